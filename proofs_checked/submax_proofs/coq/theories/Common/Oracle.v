(* Rules for the oracle and its selections, in terms of what is selected beyond the base. *)
From Coq Require Import QArith List Lia.
From Submax Require Import Common.Lists Common.Submodular Common.Logic.
From Submax Require Py.
Import ListNotations.

(* The oracle answers for g, on subsets of the ground set. *)
Record serves (oracle : Py.oracle) (g : list nat -> Q) (ground : list nat) : Prop := {
  serves_values : forall A, Py.objective oracle (Py.base oracle ++ A) = g A;
  serves_distinct : NoDup (Py.base oracle ++ ground);
  serves_known : forall u, In u (Py.base oracle ++ ground) -> (u < Py.size oracle)%nat }.

Definition holds oracle (s : Py.selection) A :=
  Py.source s = oracle /\ Py.members s = Py.base oracle ++ A.

Lemma insert_new A u : ~ In u A -> Py.insert A u = A ++ [u].
Proof. unfold Py.insert. now destruct (mem_spec u A). Qed.

Lemma insert_all A : NoDup A -> fold_left Py.insert A [] = A.
Proof.
  induction A as [| u A IH] using rev_ind; intros Distinct; [easy |].
  rewrite fold_left_app, IH by now apply NoDup_union in Distinct.
  apply insert_new, (NoDup_unseen _ _ _ Distinct).
Qed.

Lemma holds_elements {oracle s A} : holds oracle s A -> Py.elements s = A.
Proof.
  unfold Py.elements. intros [-> ->].
  now rewrite skipn_app, skipn_all, Nat.sub_diag.
Qed.

Section Rules.
  Context {oracle g ground} (Serves : serves oracle g ground).

  Lemma holds_value {s A} : holds oracle s A -> Py.value s = g A.
  Proof. unfold Py.value. intros [-> ->]. apply Serves. Qed.

  Lemma outside_base u : In u ground -> ~ In u (Py.base oracle).
  Proof.
    destruct Serves as [_ (_ & _ & Disjoint)%NoDup_union _].
    intros Member Base. now apply (Disjoint u).
  Qed.

  Lemma holds_mem {s A} u : holds oracle s A -> In u ground -> Py.mem u (Py.members s) = Py.mem u A.
  Proof.
    intros [_ ->] Outside%outside_base. apply Bool.eq_true_iff_eq.
    rewrite !mem_In, in_app_iff. tauto.
  Qed.

  Lemma holds_insert {s A} u : holds oracle s A -> In u ground -> ~ In u A ->
    Py.insert (Py.members s) u = Py.base oracle ++ A ++ [u].
  Proof.
    intros [_ ->] Outside%outside_base New.
    rewrite app_assoc. apply insert_new. rewrite in_app_iff. tauto.
  Qed.

  Lemma wp_select {enough} A m (post : Py.selection -> meter -> Prop) :
    NoDup A -> incl A ground ->
    (forall s later, holds oracle s A ->
       spent later = S (spent m) /\ tested later = tested m -> post s later) ->
    wp enough (Py.select oracle A) m post.
  Proof.
    intros Distinct Subset Post. unfold Py.select.
    replace (forallb _ _) with true.
    - apply wp_charged. intros later Spent Tested. apply Post; [| easy]. split; [easy |].
      apply insert_all, NoDup_union.
      destruct Serves as [_ (Base & _ & Disjoint)%NoDup_union _]. firstorder.
    - symmetry. apply forallb_forall. intros u Member. apply Nat.ltb_lt, Serves.
      revert u Member. inclusion.
  Qed.

  Lemma wp_gain_remembered {enough s A} u m (post : Q * Py.selection -> meter -> Prop) :
    holds oracle s A -> In u ground -> ~ In u A ->
    (forall next later, holds oracle next A -> Py.asked next = u :: Py.asked s ->
       spent later = S (spent m) /\ tested later = tested m -> post (gain g A u, next) later) ->
    wp enough (Py.gain s u) m post.
  Proof.
    intros Holds Member New Post. unfold Py.gain.
    rewrite (holds_value Holds), (holds_insert u Holds Member New).
    destruct Holds as [-> Members]. rewrite (serves_values _ _ _ Serves).
    replace (Nat.ltb _ _) with true.
    - apply wp_charged. intros later Spent Tested. now apply Post.
    - symmetry. apply Nat.ltb_lt, Serves. auto using in_or_app.
  Qed.

  Lemma wp_gain {enough s A} u m (post : Q * Py.selection -> meter -> Prop) :
    holds oracle s A -> In u ground -> ~ In u A ->
    (forall next later, holds oracle next A -> In u (Py.asked next) ->
       spent later = S (spent m) /\ tested later = tested m -> post (gain g A u, next) later) ->
    wp enough (Py.gain s u) m post.
  Proof.
    intros Holds Member New Post. apply (wp_gain_remembered u m post Holds Member New).
    intros next later Still Asked. apply Post; [assumption |]. rewrite Asked. apply in_eq.
  Qed.

  (* Adding is free once the gain has been paid for. *)
  Lemma wp_add {enough s A} u m (post : Py.selection -> meter -> Prop) :
    holds oracle s A -> In u ground -> ~ In u A -> In u (Py.asked s) ->
    (forall next, holds oracle next (A ++ [u]) -> post next m) ->
    wp enough (Py.add s u) m post.
  Proof.
    intros Holds Member New Asked%mem_In Post. unfold Py.add. rewrite Asked.
    apply wp_ret, Post. split; [apply Holds | now apply holds_insert].
  Qed.
End Rules.

(** * The oracle of a user's problem, with the initial elements as its base *)

Lemma in_outside oracle u :
  In u (Py.outside oracle) <-> (u < Py.size oracle)%nat /\ ~ In u (Py.base oracle).
Proof.
  unfold Py.outside. rewrite filter_In, in_seq.
  destruct (mem_spec u (Py.base oracle)); cbn; intuition (lia || easy).
Qed.

Lemma outside_size oracle : (length (Py.outside oracle) <= Py.size oracle)%nat.
Proof. rewrite <- (seq_length (Py.size oracle) 0). apply filter_shorter. Qed.

Lemma serves_outside oracle ground :
  NoDup (Py.base oracle) -> (forall u, In u (Py.base oracle) -> (u < Py.size oracle)%nat) ->
  NoDup ground -> incl ground (Py.outside oracle) ->
  serves oracle (fun A => Py.objective oracle (Py.base oracle ++ A)) ground.
Proof.
  intros Base Known Distinct Subset. split; [easy | |].
  - apply NoDup_union. repeat split; auto. now intros u ? ?%Subset%in_outside.
  - intros u [? | ?%Subset%in_outside]%in_app_iff; [auto | easy].
Qed.

Lemma outside_distinct oracle : NoDup (Py.outside oracle).
Proof. apply NoDup_filter, seq_NoDup. Qed.
