(* Each statement of OptimalityStatements.v, under its own name. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Statements Common.Numbers Section3.Examples.
From Submax Require Import Section4.Games Section4.Statements Section4.Needle Section4.Examples.
From Submax Require Theorems Section4.OptimalityStatements.
Import ListNotations.

Theorem algorithm_1_is_optimal : OptimalityStatements.algorithm_1_is_optimal.
Proof.
  intros p ε trace used k α q m Run Cardinality _ Some Alpha Large Mixture Reaches.
  pose proof (rational_le 1 k Some) as K. change (ℚ 1) with 1 in K.
  assert (Many : 4 * ℚ k <= α * ℚ (n p)) by (pose proof (div_mul (4 * ℚ k) α); nra).
  assert (N : 4 * ℚ k <= ℚ (n p)) by (pose proof (rational_nonneg (n p)); nra).
  assert (Within : (k <= n p)%nat).
  { destruct (Nat.le_ge_cases k (n p)) as [| Above%rational_le]; [assumption | lra]. }
  (* Theorem 3.2 gives at most a multiple of n queries, and Theorem 4.1 at least one. *)
  set (factor := 5 * ℚ (ceiling (1 / ε)) + 3).
  assert (Upper : ℚ used <= factor * ℚ (n p)).
  { destruct (Submax.Theorems.theorem_3_2 _ _ _ _ Run Cardinality) as [Count%rational_le _].
    rewrite rational_add, rational_mul, rational_add, rational_mul in Count.
    change (ℚ 5) with 5 in Count. change (ℚ 2) with 2 in Count. unfold factor. lra. }
  assert (Lower : α * α * ℚ (n p) <= 8 * ℚ k * ℚ q).
  { pose proof (randomized_bound (n p) k α q m (conj Some Within) Alpha Mixture Reaches) as Bound.
    rewrite half in Bound. apply (Qmult_le_compat_r _ _ (4 * ℚ k)) in Bound; [| lra].
    pose proof (div_mul (α * α * ℚ (n p)) (4 * ℚ k) ltac:(lra)).
    apply (Qmult_le_compat_r _ _ α) in Many; lra. }
  assert (Factor : 0 <= factor)
    by (pose proof (rational_nonneg (ceiling (1 / ε))); unfold factor; lra).
  assert (Square : 0 < α * α) by (clear - Alpha; nra).
  setoid_replace (8 * ℚ k * factor / (α * α) * ℚ q) with (8 * ℚ k * ℚ q * factor / (α * α))
    by (field; lra).
  apply Qle_shift_div_l; [assumption |].
  apply (Qmult_le_compat_r _ _ factor) in Lower; [| assumption].
  apply (Qmult_le_compat_r _ _ (α * α)) in Upper; lra.
Qed.

Definition two_of_sixteen := additive (map ℚ (seq 0 16)) (repeat 1 16) 2 [].

Theorem example : OptimalityStatements.example.
Proof.
  assert (V : valid two_of_sixteen) by now apply additive_valid.
  destruct (Submax.Theorems.termination _ (1 / 10) 1 V) as [(trace & used & Run) _]; try easy.
  destruct (brute_force 16 2 (1 / 2)) as (t & Strategy & Reaches); [lia | easy |].
  exists two_of_sixteen, trace, used, (binomial 16 2), [(1, t)].
  split; [assumption |]. split; [split; [now intros x ->%repeat_spec | now exists 2%nat] |].
  do 2 (split; [easy |]). auto using certain_randomized, certain_reaches.
Qed.
