(* Rules for independent sets and rooms, and for asking the gain of every element that fits one. *)
From Coq Require Import QArith List Lia.
From Submax Require Import Generated Common.Lists Common.Submodular Common.Logic Common.Oracle.
From Submax Require Py.
Import ListNotations Py.Notations.

(* r holds A beyond the oracle's base, and [test] says what it allows beyond that base. *)
Definition keeps oracle (test : list nat -> bool) (r : Py.allowed_set) A :=
  (forall B, Py.allows r (Py.base oracle ++ B) = test B) /\ Py.held r = Py.base oracle ++ A.

Definition new_in A (items : list nat) := filter (fun u => negb (Py.mem u A)) items.

Lemma in_new_in A items u : In u (new_in A items) <-> In u items /\ ~ In u A.
Proof. unfold new_in. rewrite filter_In. now destruct (mem_spec u A). Qed.

Lemma new_in_count A items : NoDup A -> NoDup items -> incl A items ->
  (length (new_in A items) + length A <= length items)%nat.
Proof.
  intros Distinct Items Subset. rewrite <- app_length. apply NoDup_incl_length.
  - apply NoDup_union. repeat split; [now apply NoDup_filter | assumption |].
    now intros u ?%in_new_in.
  - apply incl_app; [apply incl_filter | assumption].
Qed.

Section Rules.
  Context {enough : Prop} {oracle g ground} (Serves : serves oracle g ground).

  Lemma wp_start {test r A} B m (post : Py.allowed_set -> meter -> Prop) :
    keeps oracle test r A -> NoDup (A ++ B) -> incl (A ++ B) ground -> test (A ++ B) = true ->
    (forall next, keeps oracle test next (A ++ B) -> post next m) ->
    wp enough (Py.start r B) m post.
  Proof.
    intros [Test Held] Distinct Subset Allowed Post. unfold Py.start.
    rewrite Held, <- app_assoc, Test, Allowed, distinct_NoDup; [now apply wp_ret, Post |].
    destruct Serves as [_ (Base & _ & Disjoint)%NoDup_union _]. apply NoDup_union.
    repeat split; [assumption.. |]. intros u Old%Disjoint ?%Subset. easy.
  Qed.

  Lemma wp_fits {test r A} u m (post : bool -> meter -> Prop) :
    keeps oracle test r A -> In u ground -> ~ In u A ->
    post (test (A ++ [u])) m -> wp enough (Py.fits r u) m post.
  Proof.
    intros [Test Held] Outside%(outside_base Serves) New Post. unfold Py.fits. rewrite Held.
    destruct (mem_spec u (Py.base oracle ++ A)) as [[|]%in_app_iff |]; [easy.. |].
    rewrite <- app_assoc, Test. now apply wp_ret.
  Qed.

  Lemma wp_counted_fits {test r A} u m (post : bool -> meter -> Prop) :
    keeps oracle test r A -> In u ground -> ~ In u A ->
    (forall later, spent later = spent m /\ tested later = S (tested m) ->
       post (test (A ++ [u])) later) ->
    wp enough (Py.counted_fits r u) m post.
  Proof.
    intros Keeps Member New Post. apply wp_counted. intros later Spent Tested.
    now apply (wp_fits u later post Keeps Member New), Post.
  Qed.

  (* [Pick(u, chosen.gain(u)) for u in items if u not in chosen and fits(u)], as translated. *)
  Definition options_code (fits : nat -> Py.program bool) items chosen :=
    Py.for_each items (chosen, []) (fun u '(chosen, built) =>
      do wanted <- (if negb (Py.mem u (Py.members chosen))
                    then do fitting <- fits u; Py.ret fitting else Py.ret false);
      do '(chosen, built) <- (if wanted
        then do '(x, chosen) <- Py.gain chosen u; Py.ret (chosen, built ++ [Build_py_Pick u x 0])
        else Py.ret (chosen, built));
      Py.ret (chosen, built)).

  Definition offer A u := Build_py_Pick u (gain g A u) 0.

  Lemma wp_options (test : nat -> bool) fits items {chosen A} m (post : _ -> meter -> Prop) :
    holds oracle chosen A -> incl items ground ->
    (forall u now, In u ground -> ~ In u A ->
       wp enough (fits u) now (fun b later => b = test u /\ charges now later 0 1)) ->
    (forall next later, let open := filter test (new_in A items) in
       holds oracle next A -> incl open (Py.asked next) ->
       charges m later (length open) (length (new_in A items)) ->
       post (next, map (offer A) open) later) ->
    wp enough (options_code fits items chosen) m post.
  Proof.
    intros Holds Subset Fits Post. unfold options_code.
    apply (wp_for (fun seen '(next, built) now => let open := filter test (new_in A seen) in
      built = map (offer A) open /\ holds oracle next A /\ incl open (Py.asked next) /\
      charges m now (length open) (length (new_in A seen)))); unfold charges in *.
    - cbn. repeat (split; [easy |]). lia.
    - intros seen u [next built] now Member%Subset (-> & Still & Asked & Paid). steps.
      unfold new_in in *. rewrite (holds_mem Serves u Still Member), filter_app. cbn [filter].
      destruct (mem_spec u A) as [Old | New]; cbn [negb]; steps; [now rewrite app_nil_r |].
      eapply wp_weaken; [now apply Fits |]. intros b later [-> Tested]. steps.
      rewrite filter_app, length_snoc. cbn [filter]. destruct (test u); steps.
      + apply (wp_gain_remembered Serves u _ _ Still Member New).
        intros last final Last Remembered Charged. steps. rewrite map_app, length_snoc, Remembered.
        repeat (split; [easy |]). split; [inclusion | lia].
      + rewrite app_nil_r. repeat (split; [easy |]). lia.
    - intros [next built] later (-> & ? & ? & ?). now apply Post.
  Qed.
End Rules.
