(* TRUSTED: the corollary that joins Sections 3 and 4. It is proved in OptimalityTheorems.v, apart
   from the lower bounds, because it alone rests on the translated Python. *)
From Coq Require Import QArith.
From Submax Require Import Statements Section4.Model Section4.Statements.

(* Algorithm 1 makes "used" queries on a problem p, where it reaches 1 - 1/e - ε by Theorem 3.2.
   Any randomized strategy that reaches a ratio α for that n and k, such as the same ratio, has a
   budget q within a factor of it that does not depend on n. *)
Definition algorithm_1_is_optimal : Prop := forall p ε trace used k α q m,
  algorithm_1 p ε 1 trace used -> is_cardinality p -> budget p == ℚ k ->
  (1 <= k)%nat -> 0 < α <= 1 -> ℚ (n p) >= 4 * ℚ k / α ->
  randomized q k m -> reaches_on_average (n p) k α m ->
  ℚ used <= 8 * ℚ k * (5 * ℚ (ceiling (1 / ε)) + 3) / (α * α) * ℚ q.

Definition example : Prop := exists p trace used q m,
  algorithm_1 p (1 / 10) 1 trace used /\ is_cardinality p /\ budget p == ℚ 2 /\
  ℚ (n p) >= 4 * ℚ 2 / (1 / 2) /\ randomized q 2 m /\ reaches_on_average (n p) 2 (1 / 2) m.
