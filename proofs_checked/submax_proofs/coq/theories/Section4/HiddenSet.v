(* Theorem 4.2. A query has at most k + 1 replies, so a tree has few answers, and a fixed answer
   seldom meets the secret in much more than its share. *)
From Coq Require Import QArith Qminmax List Lqa Lia.
From Submax Require Import Statements Common.Numbers Common.Lists.
From Submax Require Import Section4.Games Section4.Counting Section4.Statements Section4.Needle.
Import ListNotations.

(** * The family *)

Lemma hidden_set_submodular secret : monotone_submodular (hidden_set secret).
Proof. apply whole_submodular; auto using overlap_monotone, overlap_submodular. Qed.

Lemma secret_allowed n k s : In s (subsets n k) -> allowed n k s.
Proof. intros (_ & Size & Inside)%subsets_sound. split; [lia |]. now intros u ?%Inside%in_seq. Qed.

Lemma secret_value n k s : In s (subsets n k) -> hidden_set s s = ℚ k.
Proof. intros (_ & <- & _)%subsets_sound. unfold hidden_set. now rewrite overlap_whole. Qed.

Lemma overlap_at_most n k s A : In s (subsets n k) -> (overlap s A <= k)%nat.
Proof. intros (_ & <- & _)%subsets_sound. apply overlap_le_left. Qed.

(** * The chance that a fixed answer does well *)

Definition ways n k h := ℚ (binomial k h) * ℚ (binomial (n - k) (k - h)).

Lemma ways_nonneg n k h : 0 <= ways n k h.
Proof. apply Qmult_le_0_compat; apply rational_nonneg. Qed.

Lemma tail_nonneg n k j : 0 <= tail n k j.
Proof. apply div_nonneg; [apply sum_nonneg; intros; apply ways_nonneg | apply rational_nonneg]. Qed.

(* An answer with fewer than k elements does no better than k elements that hold it. *)
Lemma fixed_answer n k A j : (length A <= k <= n)%nat ->
  sum (subsets n k) (fun s => indicator (j <=? overlap s A)) <= sum (seq j (k + 1 - j)) (ways n k).
Proof.
  intros (full & (Distinct & Size & Inside)%subsets_sound & Covers)%subsets_cover.
  pose proof (subsets_reaching n k full j) as Count. cbv zeta in Count.
  rewrite overlap_exact, Size in Count by auto using seq_NoDup. unfold ways. rewrite <- Count.
  apply sum_le. intros s (Fresh & _ & Within)%subsets_sound.
  assert (overlap s A <= overlap s full)%nat.
  { apply NoDup_incl_length; [now apply NoDup_filter |]. intros u. rewrite !filter_In, !mem_In.
    intros [Member ?]. pose proof (Within u Member) as Range%in_seq.
    split; [| apply Covers]; easy. }
  do 2 case Nat.leb_spec; intros; easy || lia.
Qed.

Lemma tail_at_most_1 n k j : (k <= n)%nat -> tail n k j <= 1.
Proof.
  intros Within. apply Qle_shift_div_r; [now apply rational_pos, binomial_pos |].
  pose proof (subsets_reaching n k (seq 0 k) j) as Count. cbv zeta in Count.
  rewrite overlap_exact, seq_length in Count; auto using seq_NoDup.
  - rewrite <- Count, <- subsets_length, Qmult_comm. apply sum_at_most. intros.
    apply indicator_range.
  - intros u. rewrite !in_seq. lia.
Qed.

(** * The ceiling *)

Lemma rational_pow a q : ℚ (a ^ q) == power (ℚ a) q.
Proof. induction q as [| q IH]; [easy |]. now rewrite power_S, <- IH, <- rational_mul. Qed.

Lemma chance_of_reaching n k q t j : (k <= n)%nat -> strategy q k t ->
  mean (subsets n k) (fun s => indicator (j <=? overlap s (play (hidden_set s) t))) <=
  Qmin 1 (power (ℚ (k + 1)) q * tail n k j).
Proof.
  intros Within Strategy. apply Q.min_glb.
  { apply mean_at_most; [rewrite subsets_length; now apply binomial_pos |].
    intros. apply indicator_range. }
  destruct (few_answers (fun f => exists s, In s (subsets n k) /\ f = hidden_set s)
    (fun _ => map ℚ (seq 0 (k + 1))) (k + 1) q k t) as (answers & Few%rational_le & Small & Listed).
  - lia.
  - intros _. now rewrite map_length, seq_length.
  - intros f A (s & Size%(overlap_at_most n k s A) & ->). apply (in_map ℚ), in_seq. lia.
  - assumption.
  - apply Qle_trans with (ℚ (length answers) * tail n k j).
    + unfold mean, tail, Qdiv. rewrite subsets_length, Qmult_assoc.
      apply div_le; [apply rational_nonneg |].
      apply (union_bound _ answers _ (fun s A => j <=? overlap s A)%nat); [eauto |].
      intros A Size%Small. now apply fixed_answer.
    + rewrite <- rational_pow. apply Qmult_le_compat_r; auto using tail_nonneg.
Qed.

Lemma hidden_set_tree_ceiling n k q t : (k <= n)%nat -> strategy q k t ->
  mean (subsets n k) (fun s => hidden_set_ratio k s t) <= hidden_set_ceiling n k q.
Proof.
  intros Within Strategy. eapply Qle_trans.
  2: { apply div_le; [apply rational_nonneg |]. apply sum_le. intros j _.
       apply (chance_of_reaching n k q t j Within Strategy). }
  unfold mean, hidden_set_ratio. rewrite !sum_div, sum_swap.
  rewrite (sum_eq _ (fun s => sum (seq 1 k) _) (fun s => hidden_set s (play (hidden_set s) t))).
  - unfold Qdiv. lra.
  - intros s Secret. rewrite layers, Nat.min_l; [reflexivity | now apply (overlap_at_most n)].
Qed.

Lemma hidden_set_mixture_ceiling n k q m : (k <= n)%nat -> randomized q k m ->
  mean (subsets n k) (fun s => expected m (hidden_set_ratio k s)) <= hidden_set_ceiling n k q.
Proof. intros Within. apply trees_to_mixtures. intros t. now apply hidden_set_tree_ceiling. Qed.

(** * Beyond the mean, the tail falls geometrically *)

Section Decay.
  Variables (n k : nat) (β δ : Q).
  Hypotheses (Sizes : (1 <= k <= n)%nat) (Share : ℚ k == β * ℚ n) (Delta : 0 < δ).

  (* ways (h + 1) / ways h = (k - h)² / ((h + 1)(n - 2k + h + 1)), and
     h(n - 2k + h) = (k - h)² + hn - k². *)
  Lemma ways_fall h : (h < k)%nat -> (β + δ) * ℚ k <= ℚ h -> (1 + δ) * ways n k (S h) <= ways n k h.
  Proof.
    intros Below Beyond. set (left := (k - h)%nat). set (spare := (n - k - (k - S h))%nat).
    assert (Step : ways n k (S h) * ℚ (S h * spare) == ways n k h * ℚ (left * left)).
    { unfold ways. rewrite <- !rational_mul. apply eq_subrelation; [apply _ |]. f_equal.
      pose proof (binomial_step k h) as Inside.
      pose proof (binomial_step (n - k) (k - S h)) as Outside.
      replace (S (k - S h)) with left in Outside by lia. fold left spare in Inside, Outside |- *.
      transitivity (S h * binomial k (S h) * (spare * binomial (n - k) (k - S h)))%nat; [lia |].
      rewrite Inside, <- Outside. lia. }
    assert (Gap : (left * left + h * n <= S h * spare + k * k)%nat).
    { assert (k = h + left /\ n <= spare + k + left)%nat as [Split Room] by lia.
      clearbody left spare. clear - Split Room. subst k. nia. }
    assert (Small : (left * left <= k * n)%nat) by (apply Nat.mul_le_mono; lia).
    assert (Positive : (0 < left * left)%nat) by (apply Nat.mul_pos_pos; lia).
    apply rational_le in Gap, Small. apply rational_pos in Positive.
    rewrite !rational_add, (rational_mul h), (rational_mul k) in Gap.
    rewrite (rational_mul k) in Small.
    assert (Excess : ℚ k * ℚ k + δ * (ℚ k * ℚ n) <= ℚ h * ℚ n).
    { rewrite Share at 1. pose proof (rational_nonneg n) as Sign. clear - Beyond Sign. nra. }
    assert (Ratio : (1 + δ) * ℚ (left * left) <= ℚ (S h * spare))
      by (clear - Gap Small Excess Delta; nra).
    apply (Qmult_le_r _ _ _ Positive). rewrite <- Step.
    pose proof (ways_nonneg n k (S h)) as Sign. clear - Ratio Sign. nra.
  Qed.

  Lemma tail_falls j : (β + δ) * ℚ k <= ℚ j -> (1 + δ) * tail n k (S j) <= tail n k j.
  Proof.
    intros Beyond. unfold tail, Qdiv. rewrite Qmult_assoc. apply div_le; [apply rational_nonneg |].
    fold (ways n k). rewrite <- seq_shift, sum_map, <- sum_scale.
    apply Qle_trans with (sum (seq j (k + 1 - S j)) (ways n k)).
    - apply sum_le. intros h Range%in_seq. apply ways_fall; [lia |].
      apply Qle_trans with (1 := Beyond), rational_le. lia.
    - apply sum_longer; [apply ways_nonneg | lia].
  Qed.
End Decay.

(* Chances that shrink by 1 + δ from some level on absorb a factor of 2^bits within ⌈1/δ⌉·bits
   more levels, and what is left adds up to 1/δ. *)
Section Geometric.
  Variables (p : nat -> Q) (δ : Q) (start : nat).
  Hypotheses (Delta : 0 < δ) (Chance : forall j, 0 <= p j <= 1).
  Hypothesis Falls : forall j, (start <= j)%nat -> (1 + δ) * p (S j) <= p j.

  Lemma falls_by_powers i : power (1 + δ) i * p (start + i) <= 1.
  Proof.
    induction i as [| i IH]; [rewrite power_0, Qmult_1_l; apply Chance |].
    rewrite power_S, Nat.add_succ_r. pose proof (Falls (start + i) ltac:(lia)).
    pose proof (power_nonneg (1 + δ) i ltac:(lra)). nra.
  Qed.

  Lemma geometric_sum count : forall j, (start <= j)%nat -> δ * sum (seq (S j) count) p <= p j.
  Proof.
    induction count as [| count IH]; intros j Later; simpl.
    - pose proof (Chance j). lra.
    - pose proof (IH (S j) ltac:(lia)). pose proof (Falls j Later). lra.
  Qed.

  Lemma capped_sum factor bits top : 0 <= factor <= ℚ (2 ^ bits) ->
    sum (seq 1 top) (fun j => Qmin 1 (factor * p j)) <= ℚ (start + ceiling (1 / δ) * bits) + 1 / δ.
  Proof.
    intros Factor. set (level := (start + _)%nat).
    assert (Absorbed : factor * p level <= 1).
    { eapply Qle_trans; [| apply falls_by_powers]. apply Qmult_le_compat_r; [| apply Chance].
      pose proof (power_doubles δ bits Delta). lra. }
    eapply Qle_trans; [apply (sum_longer _ 1 top (level + top)); [| lia] |].
    { intros j. apply Q.min_glb; [lra |]. pose proof (Chance j). nra. }
    rewrite seq_app, sum_app. apply Qplus_le_compat.
    - rewrite <- (seq_length level 1) at 2. rewrite <- (Qmult_1_r (ℚ _)).
      apply sum_at_most. intros. apply Q.le_min_l.
    - eapply Qle_trans; [apply sum_le; intros; apply Q.le_min_r |]. rewrite sum_scale.
      apply Qle_shift_div_l; [assumption |]. pose proof (geometric_sum top level ltac:(lia)).
      cbn [Nat.add]. change (fun x => p x) with p. nra.
  Qed.
End Geometric.

(** * Ω(n / log n) *)

Lemma ceiling_below x : 0 <= x -> ℚ (ceiling x) <= x + 1.
Proof.
  intros Sign. pose proof (Qround.Qceiling_lt x) as Below. unfold Py.rational, ceiling.
  rewrite Z2Nat.id by apply (Qround.Qceiling_resp_le 0 x Sign).
  unfold Z.sub in Below. rewrite inject_Z_plus in Below.
  change (inject_Z (- (1))) with (-1) in Below.
  lra.
Qed.

(* Half of ε is spent on getting beyond the mean, and half on the (k + 1)^q answers. *)
Lemma ceiling_needs_bits n k β ε q : (1 <= k <= n)%nat -> ℚ k == β * ℚ n -> 0 < ε <= 1 ->
  β + ε <= hidden_set_ceiling n k q -> ε * ε * ℚ k <= 6 * (ℚ (Nat.log2_up (n + 1) * q) + 1).
Proof.
  intros Sizes Share Eps High. set (δ := (1 # 2) * ε). set (bits := (_ * q)%nat).
  assert (Delta : 0 < δ) by (unfold δ; lra).
  pose proof (rational_pos k ltac:(lia)) as K. pose proof (rational_nonneg n) as N.
  assert (Beta : 0 <= β) by nra.
  assert (Sum : hidden_set_ceiling n k q * ℚ k <=
                ℚ (ceiling ((β + δ) * ℚ k) + ceiling (1 / δ) * bits) + 1 / δ).
  { unfold hidden_set_ceiling. rewrite div_mul by assumption. apply (capped_sum (tail n k)).
    - assumption.
    - intros j. split; [apply tail_nonneg | now apply tail_at_most_1].
    - intros j Later%rational_le. apply (tail_falls n k β); auto.
      now apply Qle_trans with (1 := le_ceiling _).
    - fold (power (ℚ (k + 1)) q). rewrite <- rational_pow. split; [apply rational_nonneg |].
      apply rational_le. unfold bits. rewrite Nat.pow_mul_r. apply Nat.pow_le_mono_l.
      pose proof (Nat.log2_up_spec (n + 1)). lia. }
  rewrite rational_add, rational_mul in Sum. pose proof (rational_nonneg bits) as Bits.
  pose proof (ceiling_below ((β + δ) * ℚ k) ltac:(nra)) as Start.
  pose proof (ceiling_below (1 / δ) ltac:(apply div_nonneg; lra)) as Period.
  assert (Levels : δ * ℚ k <= (1 / δ + 1) * (ℚ bits + 1)).
  { apply (Qmult_le_compat_r _ _ (ℚ k)) in High; [| lra].
    apply (Qmult_le_compat_r _ _ (ℚ bits)) in Period; [| lra]. unfold δ in *. lra. }
  apply (Qmult_le_compat_r _ _ δ) in Levels; [| lra].
  setoid_replace ((1 / δ + 1) * (ℚ bits + 1) * δ) with ((1 + δ) * (ℚ bits + 1)) in Levels
    by (field; lra).
  clear - Levels Bits Eps. unfold δ in Levels. nra.
Qed.

Lemma hidden_set_bound : theorem_4_2.
Proof.
  intros n k β ε q m Sizes Share Eps Mixture Reaches.
  assert (High : β + ε <= hidden_set_ceiling n k q).
  { eapply Qle_trans; [| now apply hidden_set_mixture_ceiling with (2 := Mixture)].
    apply mean_at_least; [rewrite subsets_length; now apply binomial_pos |]. intros s Secret.
    destruct Reaches as [Reaches | On_linear]; [| now apply On_linear].
    unfold hidden_set_ratio. rewrite expected_div.
    apply Qle_shift_div_l; [now apply rational_pos |].
    rewrite <- (secret_value n k s Secret).
    apply Reaches; [apply hidden_set_submodular | now apply secret_allowed]. }
  apply ceiling_needs_bits in High; try assumption. rewrite rational_mul, Share in High.
  apply Qle_shift_div_r; [apply rational_pos, Nat.log2_up_pos; lia |].
  unfold Qdiv. change (/ 6) with (1 # 6). lra.
Qed.
