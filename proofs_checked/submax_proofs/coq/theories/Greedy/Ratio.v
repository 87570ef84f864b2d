(* Greedy reaches 1 - 1/e under a cardinality constraint: each pick closes 1/k of the gap. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Statements Common.Numbers Common.Lists Common.Submodular Common.Euler.
From Submax Require Import Greedy.Spec.
From Submax Require Py.
Import ListNotations.

Lemma greedy_picks_distinct {g pool A} : greedy_picks g pool A -> NoDup A /\ incl A pool.
Proof.
  induction 1 as [| A u _ [Distinct Subset] Known New _]; split.
  - constructor.
  - easy.
  - now apply NoDup_snoc.
  - inclusion.
Qed.

Section Ratio.
  Context {g : list nat -> Q} (G : monotone_submodular g).
  Context {pool T : list nat} {k : nat} (Known : incl T pool) (Size : (length T <= k)%nat).

  Lemma best_gain_closes A u : (forall v, In v pool -> ~ In v A -> gain g A v <= gain g A u) ->
    g T - g A <= Py.rational k * gain g A u.
  Proof.
    intros Best. pose proof (value_grows G A [u]).
    assert (Gains : g (A ++ T) - g A <= total (fun _ => gain g A u) T).
    { apply (gains_add_up G). intros v Member. destruct (mem_spec v A) as [Old |]; [| auto].
      pose proof (member_adds_nothing G A v Old). lra. }
    rewrite (total_constant _ (gain g A u)) in Gains by easy.
    assert (g T <= g (A ++ T)) by (apply G; inclusion). pose proof (rational_le _ _ Size). nra.
  Qed.

  Lemma greedy_gap A i : (0 < k)%nat -> greedy_picks g pool A ->
    (g T - g A) * exp (Py.rational (length A) * (1 / Py.rational k)) i <= g T.
  Proof.
    intros Room%rational_le. change (Py.rational 1) with 1 in Room.
    pose proof (div_mul 1 (Py.rational k) ltac:(lra)) as Cancel. set (step := 1 / _) in *.
    assert (Step : 0 <= step <= 1) by nra.
    induction 1 as [| A u _ IH _ _ Best%best_gain_closes].
    - cbn [length]. rewrite rational_0, Qmult_0_l, exp_0. pose proof (value_nonneg G []). lra.
    - rewrite length_snoc, rational_S, Qmult_plus_distr_l, Qmult_1_l.
      apply (gap_decays (g T - g A)); [| easy | apply G | | easy].
      + apply Qmult_le_0_compat; [apply rational_nonneg | easy].
      + pose proof (Qmult_le_compat_r _ _ step Best ltac:(easy)).
        assert (step * Py.rational k * gain g A u == gain g A u) by (rewrite Cancel; ring). lra.
  Qed.

  Theorem greedy_ratio A i : greedy_run g pool k A -> (1 - 1 / e i) * g T <= g A.
  Proof.
    intros (Picks & _ & Stop). pose proof (e_at_least_1 i). pose proof (value_nonneg G T).
    assert (Covered : incl T A -> (1 - 1 / e i) * g T <= g A).
    { intros ?%(value_le G). pose proof (div_nonneg 1 (e i) ltac:(lra) ltac:(lra)). nra. }
    destruct Stop as [Full | All]; [| now apply Covered, incl_tran with pool].
    destruct (Nat.eq_0_gt_0_cases k) as [Zero | Room].
    { apply Covered. destruct T; [easy | cbn in Size; lia]. }
    pose proof (greedy_gap A i Room Picks) as Gap.
    rewrite Full, (Qmult_comm (Py.rational k)), div_mul, <- e_exp in Gap
      by (apply Qlt_le_trans with (2 := rational_le _ _ Room); easy).
    apply Qle_shift_div_l in Gap; [| lra]. unfold Qdiv in *. lra.
  Qed.
End Ratio.
