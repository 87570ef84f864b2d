(* Theorem 3.6: under a cardinality constraint, the picks of Algorithm 1 reach 1 - 1/e - ε. *)
From Coq Require Import QArith List Lqa.
From Submax Require Import Statements Common.Numbers Common.Lists Common.Submodular Common.Euler.
From Submax Require Import Common.Problems Common.Reduction Section3.Thresholds.
From Submax Require Py.
Import ListNotations.

Section Cardinality.
  Context {p} (V : valid p) (Cardinality : is_cardinality p).
  Let G := worth_submodular V.

  Lemma cost_counts A : feasible p A -> cost p A == Py.rational (length A).
  Proof.
    intros (_ & Known & _). rewrite cost_total, (total_constant _ 1); [ring |].
    intros u Member. apply Cardinality, nth_In, Known, Member.
  Qed.

  (* The budget is a whole number, so any room at all is room for an element. *)
  Lemma room_for_any A T : affordable p A -> c p A < 1 -> incl T (ground p) -> all_fit p A T.
  Proof.
    intros Affordable Spare Subset. apply fit_beside_iff; [apply Affordable |].
    intros u Member%Subset. pose proof (room_positive p u Member).
    apply in_ground in Member. split; [assumption |].
    assert (Unit : cost p [u] == 1) by (rewrite cost_single; apply Cardinality, nth_In, Member).
    assert (Less : cost p (S_0 p ++ A) < budget p).
    { rewrite cost_app, cost_S_0, (cost_from_c p A) by apply Affordable. nra. }
    destruct Cardinality as (_ & k & Budget).
    rewrite Unit, Budget, (cost_counts _ (affordable_feasible V A Affordable)) in *.
    now apply rational_gap.
  Qed.

  Context {O ε α} (Opt : optimal p O) (Eps : 0 < ε < 1) (Alpha : 1 <= α).

  Let gap A := (1 - ε) * f p O - worth p A.

  (* An optimal set fits until the budget is spent, so each pick closes its share of the gap. *)
  Lemma pick_closes_gap A u :
    picked p O ε α (A ++ [u]) -> gap (A ++ [u]) <= (1 - c p [u]) * gap A.
  Proof.
    intros Picked. destruct (picked_last Picked) as (Earlier & Member%c_range & _).
    destruct (picked_affordable Picked) as (_ & _ & Spent). rewrite c_app in Spent.
    enough (gap A * c p [u] <= gain (worth p) A u) by (unfold gap in *; lra).
    apply (pick_is_dense V Eps _ _ _ Picked). unfold gap.
    pose proof (value_nonneg G A). pose proof (value_nonneg (f_submodular V) O).
    split; [nra |].
    destruct (optimum_attained V Opt) as (T & (_ & Subset & Cost) & Attains).
    exists T, 1. split; [| repeat split; try assumption].
    - apply room_for_any; [apply (picked_affordable Earlier) | lra | assumption].
    - assert (worth p T <= worth p (A ++ T)) by (apply (value_le G); inclusion). nra.
  Qed.

  Lemma gap_is_small A i : picked p O ε α A -> gap A * exp (c p A) i <= f p O.
  Proof.
    pose proof (value_nonneg (f_submodular V) O).
    induction A as [| u A IH] using rev_ind; intros Picked.
    - rewrite c_nil, exp_0. unfold gap. pose proof (value_nonneg G []). nra.
    - destruct (picked_last Picked) as (Earlier & Member%c_range & _).
      rewrite c_app. apply gap_decays with (gap A); auto using c_nonneg, pick_closes_gap. lra.
  Qed.

  (* Lemma 3.4 serves if the budget is not spent, and the decay of the gap if it is. *)
  Lemma cardinality_ratio A i :
    picked p O ε α A -> finished p O A -> (1 - 1 / e i - ε) * f p O <= worth p A.
  Proof.
    intros Picked Finished. pose proof (picked_affordable Picked) as Affordable.
    pose proof (e_at_least_1 i). pose proof (value_nonneg (f_submodular V) O).
    enough (gap A <= f p O / e i) by (unfold gap, Qdiv in *; lra).
    destruct (Qlt_le_dec (c p A) 1) as [Spare | Spent].
    - destruct (optimum_attained V Opt) as (T & (_ & Subset & Cost) & Attains).
      pose proof (left_is_sparse V T i Finished (room_for_any A T Affordable Spare Subset)).
      assert (0 <= f p O / e i) by (apply div_nonneg; lra).
      unfold gap. nra.
    - assert (Full : c p A == 1) by (destruct Affordable as (_ & _ & ?); lra).
      apply Qle_shift_div_l; [lra |]. rewrite e_exp, <- Full. now apply gap_is_small.
  Qed.
End Cardinality.
