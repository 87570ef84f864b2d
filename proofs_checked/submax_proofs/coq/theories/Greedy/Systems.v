(* Greedy reaches 1/(p + 1) on a p-system, since it is Algorithm 3 with no knapsacks and ρ = 0. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Statements Common.Numbers Common.Lists Common.Submodular.
From Submax Require Import Section5.Spec Section5.NoOverflow.
From Submax Require Py.
Import ListNotations.

Theorem greedy_system_ratio s p A O : valid_system s p -> knapsacks s = 0%nat ->
  grown s 1 0 0 A -> (forall u, ~ eligible s 1 0 A u) -> allowed s O ->
  1 / (Py.rational p + 1) * value s O <= value s A.
Proof.
  intros V None Grown Maximal (Distinct & Known & Independent & _).
  assert (Bound : value s O <=
    (1 + Py.rational p / (1 - 0)) * value s A + total (weight s) O * 0 + 0 * 0).
  { apply (exhausted_bound V 1); try easy.
    - intros u Member. split; [auto | lia].
    - now intros u ?%Maximal. }
  pose proof (rational_nonneg p). unfold Qdiv in Bound. change (/ (1 - 0)) with 1 in Bound.
  apply Qle_trans with (value s O / (Py.rational p + 1)); [unfold Qdiv; lra |].
  apply Qle_shift_div_r; lra.
Qed.
