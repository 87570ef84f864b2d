(* Each statement of CutStatements.v, under its own name. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Common.Numbers Section4.Games Section4.Counting Section4.CutStatements.
From Submax Require Import Section4.CutFamily Section4.CutCeiling Section4.CutTail.
From Submax Require Import Section4.CutExamples.
From Submax Require Py.
Import ListNotations.
Local Coercion Py.rational : nat >-> Q.

Theorem cut_is_submodular : CutStatements.cut_is_submodular.
Proof.
  intros n H. split; [intros; apply rational_nonneg |].
  intros A B u Subset New. pose proof (cut_submodular n H A B u Subset New). lra.
Qed.

Theorem cut_optimum : CutStatements.cut_optimum.
Proof. intros h H Secret. auto using cut_of_secret, cut_at_most. Qed.

Theorem cut_under_ceiling : CutStatements.cut_under_ceiling.
Proof. intros h q k _. split; [| apply trees_to_mixtures]; apply tree_under_ceiling. Qed.

Theorem cut_under_closed_ceiling : CutStatements.cut_under_closed_ceiling.
Proof.
  intros h q k w Some Stake.
  split; [| apply trees_to_mixtures]; intros t; now apply tree_under_closed_ceiling.
Qed.

Theorem theorem_4_3 : CutStatements.theorem_4_3.
Proof.
  intros h q k m ε Some Eps Mixture Good n. change (1 / 4) with (1 # 4) in Good.
  assert (Mean : (1 # 4) + ε <= expected_ratio h m).
  { destruct Good; [| easy]. apply mean_at_least; [| easy].
    rewrite subsets_length. apply binomial_pos. lia. }
  assert (Bits : 0 < Nat.log2_up n) by (apply rational_pos, Nat.log2_up_pos; lia).
  enough (ε * ε * n / (4 * Nat.log2_up n) <= q + 2) by lra.
  apply Qle_shift_div_r; [lra |]. apply Qnot_lt_le. intros Few%Qlt_le_weak.
  pose proof (closed_ceiling_small h q ε Some Eps Few).
  destruct (cut_under_closed_ceiling h q k ((1 # 2) * ε) Some) as [_ Ceiling].
  - change (1 / 2) with (1 # 2). lra.
  - specialize (Ceiling m Mixture). lra.
Qed.

Theorem cut_examples : CutStatements.cut_examples.
Proof.
  split; [| split; [| split; [| split]]].
  - vm_compute. tauto.
  - intros h Some. exists (one_by_one (seq 0 (2 * h)) []).
    pose proof (one_by_one_strategy (2 * h) (seq 0 (2 * h)) []) as Strategy.
    rewrite seq_length in Strategy. specialize (Strategy ltac:(cbn [length]; lia)).
    split; [| split]; auto using certain_randomized.
    intros H Secret. now rewrite expected_certain, one_by_one_optimal.
  - now vm_compute.
  - now vm_compute.
  - intros q k m Mixture Good.
    assert (Bound : (58 # 3) <= q).
    { eapply Qle_trans; [| apply (theorem_4_3 2048%nat q k m (1 / 2)); try easy].
      - now vm_compute.
      - now apply Nat.leb_le.
      - left. intros H Secret%Good. now apply Qle_trans with (2 := Secret). }
    unfold Qle in Bound. simpl in Bound. lia.
Qed.
