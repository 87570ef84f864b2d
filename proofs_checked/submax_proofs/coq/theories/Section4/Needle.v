(* Theorem 4.1. Until a small query holds the needle, every reply is that of the function without
   one, so a tree follows one fixed path and tests few elements. *)
From Coq Require Import QArith Qminmax Qround List Lqa Lia.
From Submax Require Import Statements Common.Numbers Common.Lists.
From Submax Require Import Section4.Games Section4.Counting Section4.Statements.
Import ListNotations.

(** * The family *)

(* Whole values allow the three conditions to be checked on natural numbers. *)
Lemma whole_submodular (g : list nat -> nat) :
  (forall A B, incl A B -> g A <= g B)%nat ->
  (forall A B u, incl A B -> g (B ++ [u]) + g A <= g (A ++ [u]) + g B)%nat ->
  monotone_submodular (fun A => ℚ (g A)).
Proof.
  intros Rises Diminishes. split; auto using rational_nonneg, rational_le.
  intros A B u Subset%(Diminishes A B u)%rational_le. rewrite !rational_add in Subset. lra.
Qed.

Lemma needle_submodular n cap u : monotone_submodular (needle n cap u).
Proof.
  apply whole_submodular.
  - intros A B Subset. pose proof (overlap_monotone (seq 0 n) A B Subset).
    destruct (mem_spec u A), (mem_spec u B); try lia. exfalso. auto.
  - intros A B v Subset. pose proof (overlap_monotone (seq 0 n) A B Subset).
    pose proof (overlap_submodular (seq 0 n) A B v Subset).
    pose proof (overlap_monotone (seq 0 n) A (A ++ [v]) ltac:(inclusion)). specialize (Subset u).
    destruct (mem_spec u A), (mem_spec u B), (mem_spec u (A ++ [v])), (mem_spec u (B ++ [v]));
      rewrite in_snoc in *; tauto || lia.
Qed.

Lemma needle_at_most n cap u A : needle n cap u A <= ℚ cap.
Proof. apply rational_le. destruct Py.mem; lia. Qed.

Lemma needle_alone n cap u : needle n cap u [u] = ℚ cap.
Proof. unfold needle. simpl. now rewrite Nat.eqb_refl. Qed.

Lemma single_allowed n k u : (u < n)%nat -> (1 <= k)%nat -> allowed n k [u].
Proof. split; [assumption |]. now intros v [<- | []]. Qed.

(** * Few elements are tested *)

Lemma few_suspects n cap q k t : strategy q k t ->
  exists suspects, (length suspects <= q * (cap - 1) + k)%nat /\
    forall u, (u < n)%nat -> ~ In u suspects -> needle n cap u (play (needle n cap u) t) <= ℚ k.
Proof.
  induction 1 as [q k A Small | q k A next _ IH].
  { exists A. split; [nia |]. intros u _ Missed. apply rational_le. cbn [play].
    pose proof (overlap_le_right (seq 0 n) A (seq_NoDup n 0)).
    destruct (mem_spec u A); [easy | lia]. }
  set (size := overlap (seq 0 n) A). destruct (IH (ℚ (min size cap))) as (later & Count & Poor).
  (* A query of cap elements or more has the same reply wherever the needle is. *)
  exists (if size <? cap then filter (fun u => Py.mem u A) (seq 0 n) ++ later else later)%nat.
  destruct (Nat.ltb_spec size cap) as [Small | Large]; split.
  - rewrite app_length. change (length (filter _ _)) with size. lia.
  - intros u Inside Missed. rewrite in_app_iff, filter_In, in_seq in Missed. cbn [play].
    unfold needle at 3. destruct (Py.mem u A); [| apply Poor; tauto]. exfalso. intuition lia.
  - lia.
  - intros u Inside Missed. cbn [play].
    replace (needle n cap u A) with (ℚ (min size cap)); [now apply Poor |].
    unfold needle. destruct Py.mem; f_equal; lia.
Qed.

Lemma some_element_outside n A : (length A < n)%nat -> exists u, (u < n)%nat /\ ~ In u A.
Proof.
  intros Short.
  destruct (Forall_Exists_dec _ (fun u => in_dec Nat.eq_dec u A) (seq 0 n)) as [All | Some].
  - rewrite Forall_forall in All. apply (NoDup_incl_length (seq_NoDup n 0)) in All.
    rewrite seq_length in All. lia.
  - apply Exists_exists in Some as (u & Inside%in_seq & ?). now exists u.
Qed.

Lemma adversary_wins : needle_adversary.
Proof.
  intros n k cap q t Strategy Few.
  destruct (few_suspects n cap q k t Strategy) as (suspects & Count & Poor).
  destruct (some_element_outside n suspects) as (u & ? & ?); [lia | eauto].
Qed.

(** * The ceiling *)

Lemma needle_tree_ceiling n k cap q t : (1 <= n)%nat -> (k < cap)%nat -> strategy q k t ->
  mean (seq 0 n) (fun u => needle_ratio n cap u t) <= needle_ceiling n k cap q.
Proof.
  intros Some Above Strategy.
  destruct (few_suspects n cap q k t Strategy) as (suspects & Count & Poor).
  pose proof (rational_pos n Some) as N. pose proof (rational_pos cap ltac:(lia)) as Cap.
  unfold needle_ceiling. set (low := ℚ k / ℚ cap).
  assert (Low : low <= 1)
    by (apply Qle_shift_div_r; pose proof (rational_le k cap ltac:(lia)); lra).
  apply Qle_trans with (mean (seq 0 n) (fun u => low + (1 - low) * indicator (Py.mem u suspects))).
  { apply mean_le. intros u Inside%in_seq. destruct (mem_spec u suspects); cbn [indicator].
    - apply Qle_shift_div_r; [assumption |]. eapply Qle_trans; [apply needle_at_most | lra].
    - apply Qle_trans with low; [| lra]. apply div_le; [lra | now apply Poor]. }
  unfold mean. rewrite sum_plus, sum_constant, sum_scale, sum_indicator, seq_length.
  fold (overlap (seq 0 n) suspects). set (found := overlap _ _).
  assert (Found : ℚ found / ℚ n <= Qmin 1 (ℚ (q * (cap - 1) + k) / ℚ n)).
  { apply Q.min_glb.
    - apply Qle_shift_div_r; [assumption |]. rewrite Qmult_1_l. apply rational_le.
      rewrite <- (seq_length n 0). apply overlap_le_left.
    - apply div_le; [lra |]. apply rational_le.
      pose proof (overlap_le_right (seq 0 n) suspects (seq_NoDup n 0)). lia. }
  setoid_replace ((ℚ n * low + (1 - low) * ℚ found) / ℚ n) with (low + (1 - low) * (ℚ found / ℚ n))
    by (field; lra).
  nra.
Qed.

Lemma needle_mixture_ceiling n k cap q m : (1 <= n)%nat -> (k < cap)%nat -> randomized q k m ->
  mean (seq 0 n) (fun u => expected m (needle_ratio n cap u)) <= needle_ceiling n k cap q.
Proof. intros Some Above. apply trees_to_mixtures. intros t. now apply needle_tree_ceiling. Qed.

(** * Choosing the cap *)

Lemma whole_part x : 0 <= x -> exists j, ℚ j <= x < ℚ j + 1.
Proof.
  intros Sign. destruct (sequence_crosses ℚ x (S (ceiling x))) as (j & _ & Between).
  - assumption.
  - rewrite rational_S. pose proof (le_ceiling x). lra.
  - exists j. now rewrite <- rational_S.
Qed.

(* With cap = ⌊k/α⌋ + 1, missing the needle is worth less than α. *)
Lemma deterministic_bound : theorem_4_1_deterministic.
Proof.
  intros n k α q t Some Alpha Strategy Reaches. pose proof (rational_pos k Some) as K.
  destruct (whole_part (ℚ k / α)) as (j & Between); [apply div_nonneg; lra |].
  pose proof (div_mul (ℚ k) α Alpha) as Quotient.
  destruct (le_lt_dec n (q * (S j - 1) + k)) as [Many | Few].
  - replace (S j - 1)%nat with j in Many by lia. apply rational_le in Many.
    rewrite rational_add, rational_mul in Many. apply Qle_shift_div_r; [assumption |].
    assert (α * ℚ j <= ℚ k) by nra. pose proof (rational_nonneg q). nra.
  - destruct (adversary_wins n k (S j) q t Strategy Few) as (u & Inside & Poor).
    specialize (Reaches _ [u] (needle_submodular n (S j) u) (single_allowed n k u Inside Some)).
    rewrite needle_alone, rational_S in Reaches. nra.
Qed.

(* With cap = ⌊2k/α⌋ + 1, missing it is worth less than α/2, so it is found with chance α/2. *)
Lemma randomized_bound : theorem_4_1_randomized.
Proof.
  intros n k α q m Sizes Alpha Mixture Reaches.
  pose proof (rational_pos k ltac:(lia)) as K. pose proof (rational_pos n ltac:(lia)) as N.
  destruct (whole_part (2 * ℚ k / α)) as (j & Between); [apply div_nonneg; lra |].
  pose proof (div_mul (2 * ℚ k) α ltac:(lra)) as Quotient.
  assert (Cap : α * ℚ j <= 2 * ℚ k < α * ℚ (S j)) by (rewrite rational_S; nra).
  pose proof (rational_pos (S j) ltac:(lia)) as Positive. clear Between Quotient.
  assert (Above : (k < S j)%nat).
  { destruct (le_lt_dec (S j) k) as [Below%rational_le |]; [nra | assumption]. }
  assert (Ceiling : α <= needle_ceiling n k (S j) q).
  { eapply Qle_trans; [| apply needle_mixture_ceiling; eassumption || lia].
    apply mean_at_least; [rewrite seq_length; lia |]. intros u Inside%in_seq.
    unfold needle_ratio. rewrite expected_div. apply Qle_shift_div_l; [assumption |].
    rewrite <- (needle_alone n (S j) u).
    apply Reaches; [apply needle_submodular | apply single_allowed; lia]. }
  unfold needle_ceiling in Ceiling. replace (S j - 1)%nat with j in Ceiling by lia.
  set (low := ℚ k / ℚ (S j)) in *. set (found := ℚ (q * j + k) / ℚ n) in *.
  assert (Low : 0 <= low <= (1 # 2) * α)
    by (split; [apply div_nonneg | apply Qle_shift_div_r]; lra).
  assert (Found : (1 # 2) * α <= found).
  { pose proof (Q.le_min_r 1 found).
    assert (0 <= found) by (apply div_nonneg; apply rational_nonneg).
    nra. }
  assert (Tested : α * ℚ n <= 2 * (ℚ q * ℚ j + ℚ k)).
  { rewrite <- rational_mul, <- rational_add, <- (div_mul (ℚ (q * j + k)) (ℚ n) N). fold found.
    nra. }
  rewrite half. enough (α * α * ℚ n / (4 * ℚ k) <= ℚ q + (1 # 2) * α) by lra.
  apply Qle_shift_div_r; [lra |]. pose proof (rational_nonneg q). clear Ceiling Low Found. nra.
Qed.
