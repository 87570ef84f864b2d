(* The code of `greedy`, under any constraint: each pick is the best that fits, until none does. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Generated Statements Common.Numbers Common.Lists Common.Submodular.
From Submax Require Import Common.Logic Common.Builtins Common.Oracle Common.Allowed.
From Submax Require Py.
Import ListNotations.

Section Greedy.
  Variables (oracle : Py.oracle) (constraint : Py.constraint).

  Let g A := Py.objective oracle (Py.base oracle ++ A).
  Let test A := constraint (Py.base oracle ++ A).

  Definition may_join A u := In u (Py.outside oracle) /\ ~ In u A /\ test (A ++ [u]) = true.

  Inductive best_picks : list nat -> Prop :=
  | best_nil : best_picks []
  | best_snoc A u : best_picks A -> may_join A u ->
      (forall v, may_join A v -> gain g A v <= gain g A u) -> best_picks (A ++ [u]).

  Lemma best_picks_distinct {A} : best_picks A -> NoDup A /\ incl A (Py.outside oracle).
  Proof.
    induction 1 as [| A u _ [Distinct Subset] (Member & New & _) _].
    - split; [constructor | easy].
    - split; [now apply NoDup_snoc | inclusion].
  Qed.

  Context (Serves : serves oracle g (Py.outside oracle)) (Base : constraint (Py.base oracle) =
    true).

  Lemma best_picks_allowed {A} : best_picks A -> test A = true.
  Proof. intros [| B u _ (_ & _ & ?) _]; [| assumption]. unfold test. now rewrite app_nil_r. Qed.

  Let open A := filter (fun u => test (A ++ [u])) (new_in A (Py.outside oracle)).

  Lemma in_open A u : In u (open A) <-> may_join A u.
  Proof. unfold open, may_join. rewrite filter_In, in_new_in. tauto. Qed.

  Lemma open_size A : (length (open A) <= Py.size oracle)%nat.
  Proof. do 2 apply (Nat.le_trans _ _ _ (filter_shorter _ _)). apply outside_size. Qed.

  Lemma wp_offers {enough chosen room A} m (post : _ -> meter -> Prop) :
    holds oracle chosen A -> keeps oracle test room A ->
    (forall next later, holds oracle next A -> incl (open A) (Py.asked next) ->
       (spent later <= spent m + length (open A))%nat ->
       post (next, map (@offer g A) (open A)) later) ->
    wp enough (options_code (Py.fits room) (Py.outside oracle) chosen) m post.
  Proof.
    intros Holds Keeps Post. apply (wp_options Serves (fun u => test (A ++ [u])) _ _ _ _ Holds).
    - easy.
    - intros u now Member New. apply (wp_fits Serves u _ _ Keeps Member New).
      unfold charges. split; [easy | lia].
    - intros next later fitting Next Asked [Spent _]. now apply Post.
  Qed.

  Lemma wp_greedy fuel :
    wp (Py.size oracle < fuel)%nat (py_greedy fuel oracle constraint) unused (fun t m =>
      best_picks (picks t) /\ (forall u, ~ may_join (picks t) u) /\
      answer t = Py.base oracle ++ picks t /\ py_Trace_value t = g (picks t) /\
      py_Trace_queries t = spent m /\ (spent m <= length (picks t) * Py.size oracle + 1)%nat).
  Proof.
    unfold py_greedy. steps.
    apply (wp_select Serves); [constructor | easy |]. intros empty start Empty [Selected _]. steps.
    rewrite spent_unused in Selected. unfold Py.room_beside, Py.start. cbn [Py.held Py.allows app].
    rewrite Base, distinct_NoDup by now destruct Serves as [_ ?%NoDup_union _]. cbn [andb]. steps.
    set (whole := Py.Build_allowed_set _ _).
    assert (Whole : keeps oracle test whole []) by (split; [easy | symmetry; apply app_nil_r]).
    apply (wp_offers _ _ Empty Whole). intros first started First Asked Started. steps.
    apply (wp_while (fun turns '(chosen, room, taken, options) now =>
      let A := map py_Pick_element taken in
      options = map (@offer g A) (open A) /\ length A = turns /\ best_picks A /\
      holds oracle chosen A /\ keeps oracle test room A /\ incl (open A) (Py.asked chosen) /\
      (spent now <= turns * Py.size oracle + 1 + length (open A))%nat) (Py.size oracle));
        [easy | |].
    { cbn [map]. repeat (split; [easy || constructor |]). lia. }
    clear Asked. intros turns [[[chosen room] taken] options] now. cbv zeta.
    set (A := map py_Pick_element taken). intros (-> & <- & Picks & Holds & Keeps & Asked & Paid).
    steps.
    destruct (Py.nonempty _) eqn:Any.
    - assert (Longer : forall u, may_join A u ->
      NoDup (A ++ [u]) /\ incl (A ++ [u]) (Py.outside oracle)).
      { destruct (best_picks_distinct Picks). intros u (? & ? & _).
        split; [now apply NoDup_snoc | inclusion]. }
      split.
      { destruct (open A) as [| u rest] eqn:Open; [easy |].
        destruct (Longer u) as [Distinct Subset]; [apply in_open; rewrite Open; apply in_eq |].
        pose proof (NoDup_incl_length Distinct Subset) as Size. rewrite length_snoc in Size.
        pose proof (outside_size oracle). lia. }
      steps. apply wp_max; [assumption |]. intros best [(u & <- & Open)%in_map_iff Best].
      pose proof (proj1 (in_open A u) Open) as Joins. pose proof Joins as (Member & New & Fits).
      steps.
      apply (wp_add Serves u _ _ Holds Member New (Asked u Open)). intros larger Larger. steps.
      apply (wp_start Serves [u] _ _ Keeps); [now apply Longer.. | assumption |].
      intros smaller Smaller. steps.
      apply (wp_offers _ _ Larger Smaller). intros next later Next Again Spent. steps.
      rewrite map_app. cbn [map offer py_Pick_element]. fold A. rewrite length_snoc.
      do 2 (split; [easy |]). split.
      + apply best_snoc; [assumption.. |]. now intros v ?%in_open%(in_map (@offer g A))%Best.
      + repeat (split; [assumption |]). pose proof (open_size A). lia.
    - steps. unfold answer, picks.
      cbn [py_Trace_picks py_Trace_elements py_Trace_value py_Trace_queries].
      fold A. rewrite (holds_elements Holds), (holds_value Serves Holds).
      destruct (open A) eqn:Open; [| easy]. split; [assumption |].
      split; [intros u; now rewrite <- in_open, Open |]. repeat (split; [easy |]).
      cbn [length] in Paid. lia.
  Qed.
End Greedy.
