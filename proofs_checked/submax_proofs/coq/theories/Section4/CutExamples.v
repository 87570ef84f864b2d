(* A strategy that finds every secret, so that the hypotheses of Theorem 4.3 can be met at any n. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Common.Numbers Common.Lists Section4.Games Section4.Counting.
From Submax Require Import Section4.CutStatements Section4.CutFamily.
From Submax Require Py.
Import ListNotations.
Local Coercion Py.rational : nat >-> Q.

(* Ask about each element alone, and keep those that are worth something. *)
Fixpoint one_by_one items kept :=
  match items with
  | [] => Output kept
  | u :: later =>
    Ask [u] (fun reply => one_by_one later (if Py.ltb 0 reply then u :: kept else kept))
  end.

Lemma one_by_one_strategy k items : forall kept,
  (length items + length kept <= k)%nat -> strategy (length items) k (one_by_one items kept).
Proof.
  induction items as [| u later IH]; intros kept Room; constructor; [easy |].
  intros reply. apply IH. destruct (Py.ltb 0 reply); simpl in *; lia.
Qed.

Lemma one_by_one_keeps f u items : forall kept,
  In u (play f (one_by_one items kept)) <-> In u kept \/ In u items /\ 0 < f [u].
Proof.
  induction items as [| v later IH]; intros kept; cbn [one_by_one play In]; [tauto |].
  rewrite IH. destruct (ltb_spec 0 (f [v])); cbn [In]; intuition (subst; auto; lra).
Qed.

Lemma singleton_tells h H u : (1 <= h)%nat -> In H (subsets (2 * h) h) -> (u < 2 * h)%nat ->
  0 < cut (2 * h) H [u] <-> In u H.
Proof.
  intros Some Secret Inside. destruct (subsets_sound _ _ _ Secret) as (Distinct & _).
  pose proof (overlap_le_right (seq 0 (2 * h)) [u] (seq_NoDup _ _) : size _ _ <= 1)%nat.
  rewrite cut_worth by easy. unfold worth, overlap.
  destruct (filter _ H) as [| v rest] eqn:Hits; split; try easy.
  - intros Hidden. destruct (in_nil (a := u)). rewrite <- Hits, filter_In, mem_In. auto using in_eq.
  - intros _. pose proof (in_eq v rest) as Hit. rewrite <- Hits, filter_In, mem_In in Hit.
    now destruct Hit as [? [-> | []]].
  - intros _. apply rational_pos, Nat.mul_pos_pos; cbn [length]; lia.
Qed.

Lemma one_by_one_optimal h H : (1 <= h)%nat -> In H (subsets (2 * h) h) ->
  ratio h H (one_by_one (seq 0 (2 * h)) []) == 1.
Proof.
  intros Some Secret. unfold ratio. rewrite (cut_ext _ H _ H), cut_of_secret; try easy.
  - apply rational_pos in Some. field. lra.
  - intros u Inside. apply eq_iff_eq_true.
    rewrite !mem_In, one_by_one_keeps, singleton_tells, in_seq by easy. cbn [In]. intuition lia.
Qed.
