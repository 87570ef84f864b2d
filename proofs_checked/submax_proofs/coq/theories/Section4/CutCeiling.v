(* The ceiling by exact counting: a union bound for each value, summed over the values. *)
From Coq Require Import QArith Qminmax List Lqa Lia.
From Submax Require Import Common.Numbers Section4.Games Section4.Counting.
From Submax Require Import Section4.CutStatements Section4.CutPowers Section4.CutFamily.
From Submax Require Py.
Import ListNotations.
Local Coercion Py.rational : nat >-> Q.

(** * Counting secrets *)

Lemma secrets_exist h : 0 < binomial (2 * h) h.
Proof. apply rational_pos, binomial_pos. lia. Qed.

Lemma sum_point (g : nat -> Q) i n : (i < n)%nat ->
  sum (seq 0 n) (fun j => g j * indicator (i =? j)) == g i.
Proof.
  induction n as [| n IH]; intros Below; [lia |]. rewrite seq_S, sum_app. simpl.
  destruct (Nat.eqb_spec i n) as [-> |]; simpl; [| rewrite IH by lia; ring].
  rewrite (sum_eq _ _ (fun _ => 0)), sum_constant; [ring |].
  intros j Less%in_seq. destruct (Nat.eqb_spec n j); simpl; [lia | ring].
Qed.

Lemma secrets_by_overlap h A j : (j <= h)%nat ->
  sum (subsets (2 * h) h) (fun H => indicator (overlap H A =? j)) ==
  binomial (size (2 * h) A) j * binomial (2 * h - size (2 * h) A) (h - j).
Proof.
  intros Small. rewrite sum_indicator, <- rational_mul.
  fold (meeting A j (subsets (2 * h) h)). now rewrite subsets_meeting.
Qed.

(** * One value *)

Definition reaches h v H A := v <=? worth h (size (2 * h) A) (overlap H A).

Lemma reaching_counts h v A :
  sum (subsets (2 * h) h) (fun H => indicator (reaches h v H A)) == reaching h (size (2 * h) A) v.
Proof.
  set (enough j := indicator (v <=? worth h (size (2 * h) A) j)).
  rewrite (sum_eq _ _
    (fun H => sum (seq 0 (h + 1)) (fun j => enough j * indicator (overlap H A =? j)))).
  - rewrite sum_swap. apply sum_eq. intros j Small%in_seq.
    rewrite sum_scale, secrets_by_overlap by lia. unfold enough, worth.
    destruct (v <=? _); cbn [indicator]; ring.
  - intros H Regions%(regions h H A). now rewrite sum_point by lia.
Qed.

Lemma most_reaching_above h v A : reaching h (size (2 * h) A) v <= most_reaching h v.
Proof.
  assert (Listed : In (size (2 * h) A) (seq 0 (2 * h + 1))).
  { apply in_seq. pose proof (size_halves (2 * h) A). lia. }
  unfold most_reaching. induction (seq 0 (2 * h + 1)) as [| s l IH]; [easy |].
  apply Q.max_le_iff. destruct Listed as [-> |]; auto using Qle_refl.
Qed.

Lemma chance_of_reaching h q k t v : strategy q k t ->
  mean (subsets (2 * h) h) (fun H => indicator (reaches h v H (play (cut (2 * h) H) t))) <=
  Qmin 1 (power (h + 1) q * most_reaching h v / binomial (2 * h) h).
Proof.
  intros Strategy.
  assert (Fixed : forall A,
    sum (subsets (2 * h) h) (fun H => indicator (reaches h v H A)) <= most_reaching h v).
  { intros. rewrite reaching_counts. apply most_reaching_above. }
  apply Q.min_glb.
  - apply mean_at_most; [rewrite subsets_length; apply binomial_pos; lia |].
    intros. apply indicator_range.
  - unfold mean. rewrite subsets_length. apply div_le; [apply rational_nonneg |].
    apply (rare_for_strategies h q k t (reaches h v)); auto.
    eapply Qle_trans; [| apply (Fixed [])]. apply sum_nonneg. intros. apply indicator_range.
Qed.

(** * All values *)

Lemma mean_swap {X Y} (xs : list X) (ys : list Y) a :
  mean xs (fun x => mean ys (a x)) == mean ys (fun y => mean xs (fun x => a x y)).
Proof. unfold mean. rewrite !sum_div, sum_swap. unfold Qdiv. ring. Qed.

Lemma tree_under_ceiling h q k t : strategy q k t -> mean_ratio h t <= cut_ceiling h q.
Proof.
  intros Strategy.
  eapply Qle_trans; [| apply mean_le; intros v _; apply (chance_of_reaching h q k t v Strategy)].
  rewrite mean_swap. apply mean_le. intros H Secret. unfold ratio, mean, reaches.
  rewrite layers, Nat.min_l, seq_length, rational_mul, cut_worth;
    auto using worth_at_most, Qle_refl.
Qed.
