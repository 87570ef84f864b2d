(* The ceiling in closed form. A set is worth much only if it agrees with the secret on many
   elements, and a Chernoff bound says that few secrets do. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Common.Numbers Common.Lists Section4.Games Section4.Counting.
From Submax Require Import Section4.CutStatements Section4.CutPowers Section4.CutFamily.
From Submax Require Import Section4.CutCeiling.
From Submax Require Py.
Import ListNotations.
Local Coercion Py.rational : nat >-> Q.

(** * At least one set in n is a secret *)

Lemma binomial_next n k : (S k * binomial n (S k) + k * binomial n k = n * binomial n k)%nat.
Proof.
  rewrite binomial_step. destruct (le_lt_dec k n); [nia |]. rewrite binomial_above; lia.
Qed.

Lemma binomial_absorbs n k : (S k * binomial (S n) (S k) = S n * binomial n k)%nat.
Proof. pose proof (binomial_next n k). cbn [binomial]. lia. Qed.

Lemma central_binomial_step h :
  (S h * binomial (2 * S h) (S h) = 2 * S (2 * h) * binomial (2 * h) h)%nat.
Proof.
  replace (2 * S h)%nat with (S (S (2 * h))) by lia. rewrite binomial_absorbs.
  pose proof (binomial_next (S (2 * h)) h). pose proof (binomial_absorbs (2 * h) h). lia.
Qed.

Lemma central_binomial h : (1 <= h -> 2 ^ (2 * h) <= 2 * h * binomial (2 * h) h)%nat.
Proof.
  induction 1 as [| h _ IH]; [easy |]. pose proof (central_binomial_step h).
  replace (2 ^ (2 * S h))%nat with (2 ^ (2 + 2 * h))%nat by (f_equal; lia).
  rewrite Nat.pow_add_r. change (2 ^ 2)%nat with 4%nat. lia.
Qed.

(** * The Chernoff bound *)

Definition agrees H A u := Bool.eqb (Py.mem u H) (Py.mem u A).

Section Betting.
  Variables (w : Q) (A : list nat).
  Hypothesis Stake : 0 <= w <= 1 # 2.

  (* Bet the share w, on each item in turn, that H and A agree about it. *)
  Definition factor (wins : bool) := if wins then 1 + w else 1 - w.
  Fixpoint wealth items H :=
    match items with [] => 1 | u :: later => factor (agrees H A u) * wealth later H end.

  Lemma wealth_powers items H : wealth items H ==
    power (1 + w) (length (filter (agrees H A) items)) *
    power (1 - w) (length (filter (fun u => negb (agrees H A u)) items)).
  Proof.
    induction items as [| u later IH]; [easy |]. cbn [wealth filter]. rewrite IH.
    destruct (agrees H A u); cbn [factor negb length]; rewrite power_S; ring.
  Qed.

  Lemma wealth_ignores items u H : ~ In u items -> wealth items (u :: H) = wealth items H.
  Proof.
    induction items as [| v later IH]; [easy |]. intros [Other Later]%not_in_cons.
    cbn [wealth]. rewrite IH by easy. unfold agrees. simpl.
    now destruct (Nat.eqb_spec v u); [congruence |].
  Qed.

  (* The bet is fair over all 2^n sets, and the secrets are some of those. *)
  Lemma total_wealth items : NoDup items ->
    forall k, sum (choose k items) (wealth items) <= power 2 (length items).
  Proof.
    induction 1 as [| u later New _ IH]; intros k; [now destruct k |].
    assert (Without : forall k, sum (choose k later) (wealth (u :: later)) ==
      factor (Bool.eqb false (Py.mem u A)) * sum (choose k later) (wealth later)).
    { intros j. rewrite <- sum_scale. apply sum_eq. intros H (_ & Inside & _)%choose_sound.
      cbn [wealth]. unfold agrees. destruct (mem_spec u H); [exfalso; auto | easy]. }
    assert (With : forall k, sum (choose k later) (fun H => wealth (u :: later) (u :: H)) ==
      factor (Bool.eqb true (Py.mem u A)) * sum (choose k later) (wealth later)).
    { intros j. rewrite <- sum_scale. apply sum_eq. intros H _. cbn [wealth].
      rewrite wealth_ignores by easy. unfold agrees. now rewrite (proj2 (mem_In u _) (in_eq u H)). }
    cbn [length]. rewrite power_S. pose proof (IH k). destruct k as [| k].
    - replace (choose 0 (u :: later)) with (choose 0 later) by now destruct later.
      rewrite Without. pose proof (power_nonneg 2 (length later) ltac:(lra)).
      destruct (Py.mem u A); cbn [Bool.eqb factor]; nra.
    - cbn [choose]. rewrite sum_app, sum_map, With, Without. pose proof (IH k).
      destruct (Py.mem u A); cbn [Bool.eqb factor]; nra.
  Qed.

  Definition close (n : nat) H := Py.leb (((1 # 2) + w) * n) (how_many n (agrees H A)).

  Lemma close_is_rich n H : power (1 + w * w) n * indicator (close n H) <= wealth (seq 0 n) H.
  Proof.
    rewrite wealth_powers. unfold close.
    destruct (leb_spec (((1 # 2) + w) * n) (how_many n (agrees H A))).
    - pose proof (filter_halves (agrees H A) (seq 0 n)) as All. rewrite seq_length in All.
      rewrite Qmult_1_r. rewrite <- All at 1. apply winnings; [easy |].
      now rewrite <- rational_add, All.
    - rewrite Qmult_0_r. apply Qmult_le_0_compat; apply power_nonneg; lra.
  Qed.

  Lemma few_are_close n k :
    sum (subsets n k) (fun H => indicator (close n H)) <= power 2 n / power (1 + w * w) n.
  Proof.
    apply Qle_shift_div_l; [apply power_positive; nra |]. rewrite Qmult_comm, <- sum_scale.
    eapply Qle_trans; [apply sum_le; intros H _; apply close_is_rich |].
    pose proof (total_wealth _ (seq_NoDup n 0) k) as Total. now rewrite seq_length in Total.
  Qed.
End Betting.

(** * The ceiling *)

(* The two factors of the value add up to the number of agreements. *)
Lemma cut_below_agreements n H A :
  4 * cut n H A <= how_many n (agrees H A) * how_many n (agrees H A).
Proof.
  unfold cut. set (x := how_many n _). set (y := how_many n _).
  assert (how_many n (agrees H A) = x + y)%nat as ->.
  { rewrite (how_many_split n (fun u => Py.mem u H)). unfold x, y, how_many, agrees.
    do 2 f_equal; apply filter_ext; intros u; now destruct (Py.mem u H), (Py.mem u A). }
  rewrite rational_mul, rational_add.
  assert (0 <= (x - y) * (x - y)) by (generalize (x - y); intros; nra). lra.
Qed.

Lemma ratio_unless_close h w H A : (1 <= h)%nat -> In H (subsets (2 * h) h) ->
  cut (2 * h) H A / (h * h) <= ((1 # 2) + w) * ((1 # 2) + w) + indicator (close w A (2 * h) H).
Proof.
  intros Some%rational_pos Secret. apply Qle_shift_div_r; [nra |]. unfold close.
  generalize ((1 # 2) + w). intros share. set (a := how_many _ _).
  destruct (leb_spec (share * (2 * h)%nat) a) as [_ | Far]; cbn [indicator].
  - pose proof (cut_at_most h H A Secret).
    assert (0 <= (share * h) * (share * h)) by (generalize (share * h); intros; nra). lra.
  - pose proof (cut_below_agreements (2 * h) H A) as Below. fold a in Below.
    rewrite rational_mul in Far. change (Py.rational 2) with 2 in Far.
    pose proof (rational_nonneg a).
    assert (a * a <= (share * (2 * h)) * (share * (2 * h))); [| lra].
    revert Far. generalize (share * (2 * h)). intros. nra.
Qed.

Lemma closed_ceiling_eq h q w : closed_ceiling h q w ==
  ((1 # 2) + w) * ((1 # 2) + w) + 2 * h * power (h + 1) q / power (1 + w * w) (2 * h).
Proof. reflexivity. Qed.

Lemma tree_under_closed_ceiling h q k w t : (1 <= h)%nat -> 0 <= w <= 1 # 2 ->
  strategy q k t -> mean_ratio h t <= closed_ceiling h q w.
Proof.
  intros Some Stake Strategy.
  eapply Qle_trans; [apply mean_le; intros H; now apply (ratio_unless_close h w) |].
  unfold mean. rewrite sum_plus, sum_constant, subsets_length, closed_ceiling_eq.
  apply Qle_shift_div_r; [apply secrets_exist |].
  assert (Growth : 0 < power (1 + w * w) (2 * h)) by (apply power_positive; nra).
  pose proof (rare_for_strategies h q k t (fun H A => close w A (2 * h) H) _ Strategy
    (div_nonneg _ _ (power_nonneg 2 (2 * h) ltac:(lra)) (Qlt_le_weak _ _ Growth))
    (fun A => few_are_close w A Stake (2 * h) h)) as Rare.
  pose proof (rational_le _ _ (central_binomial h Some)) as Central.
  rewrite rational_power, !rational_mul in Central. change (Py.rational 2) with 2 in Central.
  assert (Sign : 0 <= power (h + 1) q / power (1 + w * w) (2 * h)).
  { pose proof (rational_nonneg h). apply div_nonneg; [apply power_nonneg |]; lra. }
  apply (Qmult_le_compat_r _ _ _ Central) in Sign. unfold Qdiv in *. lra.
Qed.

(** * Few queries keep it near 1/4 *)

(* Take w = ε/2. Then (1 + w²)^n exceeds n^(q+2), and the second term is at most 1/n. *)
Lemma closed_ceiling_small (h q : nat) ε : (1 <= h)%nat -> 0 < ε < 1 ->
  (q + 2) * (4 * Nat.log2_up (2 * h)) <= ε * ε * (2 * h)%nat ->
  closed_ceiling h q ((1 # 2) * ε) < (1 # 4) + ε.
Proof.
  intros Some Eps Few. rewrite closed_ceiling_eq. set (w := (1 # 2) * ε).
  assert (N : (2 * h)%nat == 2 * h) by apply rational_mul. rewrite <- N.
  set (n := (2 * h)%nat) in *. set (bits := Nat.log2_up n) in *.
  assert (1 <= h) by now apply (rational_le 1).
  assert (1 <= bits) by (apply (rational_le 1), Nat.log2_up_pos; lia).
  pose proof (rational_nonneg q).
  assert (Large : 8 <= ε * n) by (assert (8 <= ε * ε * n) by nra; nra).
  assert (Growth : power n (2 + q) <= power (1 + w * w) n).
  { apply Qle_trans with (power 2 (bits * (2 + q))).
    - rewrite <- (rational_power 2), <- rational_power, Nat.pow_mul_r.
      apply rational_le, Nat.pow_le_mono_l, Nat.log2_log2_up_spec. lia.
    - apply power_above_bits; unfold w; [nra |]. rewrite rational_mul, rational_add.
      change (Py.rational 2) with 2. lra. }
  cbn [Nat.add] in Growth. rewrite !power_S in Growth.
  assert (Answers : power (h + 1) q <= power n q) by (apply power_monotone; lra).
  assert (0 < power n q) by (apply power_positive; lra).
  assert (Second : n * power (h + 1) q / power (1 + w * w) n <= (1 # 8) * ε).
  { apply Qle_shift_div_r; [apply power_positive; nra |].
    assert (0 <= n * power n q) by nra.
    apply Qle_trans with (n * power n q); [nra |].
    apply Qle_trans with ((1 # 8) * ε * (n * (n * power n q))); [| nra].
    generalize dependent (n * power n q). intros. nra. }
  assert (((1 # 2) + w) * ((1 # 2) + w) <= (1 # 4) + (3 # 4) * ε) by (unfold w; nra). lra.
Qed.
