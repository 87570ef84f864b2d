(* Overlaps, and how many subsets have a given overlap with a fixed set. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Common.Numbers Common.Lists Section4.Games.
Import ListNotations.
Open Scope nat_scope.

(** * Overlaps *)

Lemma overlap_cons u A B : overlap (u :: A) B = (if Py.mem u B then 1 else 0) + overlap A B.
Proof. unfold overlap. simpl. now destruct (Py.mem u B). Qed.

Lemma overlap_le_left A B : overlap A B <= length A.
Proof. induction A as [| u A IH]; [easy |]. rewrite overlap_cons. destruct Py.mem; simpl; lia. Qed.

Lemma overlap_le_right A B : NoDup A -> overlap A B <= length B.
Proof.
  intros Distinct. apply NoDup_incl_length; [now apply NoDup_filter |].
  now intros u [_ Member%mem_In]%filter_In.
Qed.

Lemma overlap_whole A B : incl A B -> overlap A B = length A.
Proof.
  induction A as [| u A IH]; [easy |]. intros [Member Rest]%incl_cons_inv.
  rewrite overlap_cons, IH by assumption. now destruct (mem_spec u B).
Qed.

Lemma overlap_monotone S A B : incl A B -> overlap S A <= overlap S B.
Proof.
  intros Subset. induction S as [| u S IH]; [easy |]. rewrite !overlap_cons.
  destruct (mem_spec u A), (mem_spec u B); try lia. exfalso. auto.
Qed.

Lemma overlap_submodular S A B v :
  incl A B -> overlap S (B ++ [v]) + overlap S A <= overlap S (A ++ [v]) + overlap S B.
Proof.
  intros Subset. induction S as [| u S IH]; [easy |]. rewrite !overlap_cons. specialize (Subset u).
  destruct (mem_spec u A), (mem_spec u B), (mem_spec u (A ++ [v])), (mem_spec u (B ++ [v]));
    try lia; rewrite in_snoc in *; tauto.
Qed.

Lemma overlap_exact items A : NoDup items -> NoDup A -> incl A items -> overlap items A = length A.
Proof.
  intros Distinct Fresh Subset. apply Nat.le_antisymm; [now apply overlap_le_right |].
  apply NoDup_incl_length; [assumption |]. intros u Member. apply filter_In. rewrite mem_In. auto.
Qed.

(** * The subsets of a given size *)

Lemma choose_length items : forall k, length (choose k items) = binomial (length items) k.
Proof.
  induction items as [| u items IH]; intros [| k]; simpl; try easy.
  now rewrite app_length, map_length, !IH.
Qed.

Lemma choose_sound items : forall k s,
  In s (choose k items) -> length s = k /\ incl s items /\ (NoDup items -> NoDup s).
Proof.
  induction items as [| u items IH]; intros [| k] s; simpl; try easy.
  1, 2: intros [<- | []]; auto using incl_nil_l, NoDup_nil.
  intros [(rest & <- & Member)%in_map_iff | Member]%in_app_iff;
    apply IH in Member as (Size & Subset & Distinct); rewrite !NoDup_cons_iff; simpl.
  - intuition auto using incl_cons, in_eq, incl_tl.
  - intuition auto using incl_tl.
Qed.

(* A set that is small enough can be filled up to one of the subsets. *)
Lemma choose_covers A items : forall k, overlap items A <= k <= length items ->
  exists s, In s (choose k items) /\ forall u, In u items -> In u A -> In u s.
Proof.
  induction items as [| v items IH]; intros k Sizes.
  { exists []. replace k with 0 by (simpl in Sizes; lia). simpl. auto. }
  rewrite overlap_cons in Sizes. cbn [length] in Sizes. pose proof (overlap_le_left items A).
  assert (Skip : ~ In v A /\ k <= length items \/ exists j, k = S j /\ overlap items A <= j).
  { destruct (mem_spec v A), (le_lt_dec k (length items)); auto; right; exists (k - 1); lia. }
  destruct Skip as [[Outside Room] | (j & -> & Room)].
  - destruct (IH k) as (s & Member & Covers); [lia |]. exists s. split.
    + destruct k; [now destruct items | apply in_or_app; auto].
    + intros u [<- | ?]; [tauto | auto].
  - destruct (IH j) as (s & Member & Covers); [lia |]. exists (v :: s). split.
    + apply in_or_app. auto using in_map.
    + simpl. intuition.
Qed.

Lemma subsets_length n k : length (subsets n k) = binomial n k.
Proof. unfold subsets. now rewrite choose_length, seq_length. Qed.

Lemma subsets_sound n k s : In s (subsets n k) -> NoDup s /\ length s = k /\ incl s (seq 0 n).
Proof. intros (? & ? & ?)%choose_sound. auto using seq_NoDup. Qed.

Lemma subsets_cover n k A : length A <= k <= n ->
  exists s, In s (subsets n k) /\ forall u, u < n -> In u A -> In u s.
Proof.
  intros Sizes. destruct (choose_covers A (seq 0 n) k) as (s & Member & Covers).
  - pose proof (overlap_le_right (seq 0 n) A (seq_NoDup n 0)). rewrite seq_length. lia.
  - exists s. split; [assumption |]. intros u Inside. apply Covers, in_seq. lia.
Qed.

(** * Binomial coefficients *)

Lemma binomial_0 n : binomial n 0 = 1.
Proof. now destruct n. Qed.

Lemma binomial_above n : forall k, n < k -> binomial n k = 0.
Proof. induction n as [| n IH]; intros [| k] Above; simpl; rewrite ?IH; lia. Qed.

Lemma binomial_all n : binomial n n = 1.
Proof. induction n as [| n IH]; [easy |]. simpl. rewrite IH, binomial_above; lia. Qed.

Lemma binomial_pos n : forall k, k <= n -> 0 < binomial n k.
Proof. induction n as [| n IH]; intros [| k] Within; simpl; try specialize (IH k); lia. Qed.

Lemma binomial_step n : forall k, S k * binomial n (S k) = (n - k) * binomial n k.
Proof.
  induction n as [| n IH]; intros k; [simpl; lia |]. destruct k as [| k]; cbn [binomial].
  - specialize (IH 0). rewrite binomial_0 in *. lia.
  - pose proof (IH k). pose proof (IH (S k)). cbn [Nat.sub]. destruct (le_lt_dec n k).
    + rewrite !(binomial_above n (S _)) by lia. replace (n - k) with 0 by lia. lia.
    + replace (n - k) with (S (n - S k)) in * by lia. lia.
Qed.

(** * The hypergeometric distribution *)

Definition meeting A h (secrets : list (list nat)) :=
  length (filter (fun s => overlap s A =? h) secrets).

Lemma meeting_app A h l1 l2 : meeting A h (l1 ++ l2) = meeting A h l1 + meeting A h l2.
Proof. unfold meeting. now rewrite filter_app, app_length. Qed.

Lemma meeting_cons A h u l : meeting A h (map (cons u) l) =
  if Py.mem u A then match h with 0 => 0 | S less => meeting A less l end else meeting A h l.
Proof.
  unfold meeting. induction l as [| s l IH]; [now destruct Py.mem, h |].
  cbn [map filter]. rewrite overlap_cons.
  destruct Py.mem, h; simpl in *; try destruct (_ =? _); simpl; congruence.
Qed.

Lemma meeting_above A h k items : k < h -> meeting A h (choose k items) = 0.
Proof.
  intros Above. unfold meeting. destruct filter as [| s ?] eqn:Found; [easy |].
  pose proof (in_eq s l) as Member. rewrite <- Found in Member.
  apply filter_In in Member as [[Size _]%choose_sound Hits%Nat.eqb_eq].
  pose proof (overlap_le_left s A). lia.
Qed.

(* Choose h of the items inside A, and r of those outside. *)
Lemma hypergeometric A items : forall h r,
  meeting A h (choose (h + r) items) =
  binomial (overlap items A) h * binomial (length items - overlap items A) r.
Proof.
  induction items as [| u items IH]; intros h r; [now destruct h, r |].
  destruct (h + r) as [| k] eqn:Size.
  { replace h with 0 by lia. replace r with 0 by lia. now rewrite !binomial_0. }
  cbn [choose length]. rewrite meeting_app, meeting_cons, <- Size, IH, overlap_cons.
  destruct (Py.mem u A); cbn [Nat.add].
  - destruct h as [| h]; [now rewrite !binomial_0 |].
    replace k with (h + r) by lia. rewrite IH. simpl. lia.
  - rewrite Nat.sub_succ_l by apply overlap_le_left. destruct r as [| r].
    + rewrite meeting_above, !binomial_0; lia.
    + replace k with (h + r) by lia. rewrite IH. simpl. lia.
Qed.

Lemma subsets_meeting n k A h : h <= k ->
  let size := overlap (seq 0 n) A in
  meeting A h (subsets n k) = binomial size h * binomial (n - size) (k - h).
Proof.
  intros Within. unfold subsets. replace k with (h + (k - h)) at 1 by lia.
  now rewrite hypergeometric, seq_length.
Qed.

Open Scope Q_scope.

Lemma sum_longer a first count more :
  (forall j, 0 <= a j) -> (count <= more)%nat -> sum (seq first count) a <= sum (seq first more) a.
Proof.
  intros Signs Longer. replace more with (count + (more - count))%nat by lia.
  rewrite seq_app, sum_app. rewrite <- Qplus_0_r at 1. apply Qplus_le_r, sum_nonneg. auto.
Qed.

(* A number is in a range for at most one reason. *)
Lemma sum_equal_to x count : forall first,
  sum (seq first count) (fun h => indicator (x =? h)) ==
  indicator ((first <=? x) && (x <? first + count))%nat.
Proof.
  induction count as [| count IH]; intros first; cbn [seq]; [| rewrite sum_cons, IH].
  all: repeat (case Nat.leb_spec || case Nat.ltb_spec || case Nat.eqb_spec); intros; easy || lia.
Qed.

(* How many secrets meet A in j elements or more. *)
Lemma subsets_reaching n k A j :
  let size := overlap (seq 0 n) A in
  sum (subsets n k) (fun s => indicator (j <=? overlap s A)) ==
  sum (seq j (k + 1 - j))
    (fun h => Py.rational (binomial size h) * Py.rational (binomial (n - size) (k - h))).
Proof.
  cbv zeta. transitivity (sum (subsets n k)
    (fun s => sum (seq j (k + 1 - j)) (fun h => indicator (overlap s A =? h)))).
  - apply sum_eq. intros s (_ & Size & _)%subsets_sound. pose proof (overlap_le_left s A).
    rewrite sum_equal_to. case Nat.leb_spec; case Nat.ltb_spec; intros; easy || lia.
  - rewrite sum_swap. apply sum_eq. intros h Range%in_seq.
    rewrite sum_indicator, <- rational_mul, <- subsets_meeting by lia. reflexivity.
Qed.

(* The layer cake: a whole number is the count of the levels that it reaches. *)
Lemma layers x top :
  sum (seq 1 top) (fun j => indicator (j <=? x)) == Py.rational (min x top).
Proof.
  induction top as [| top IH]; [now rewrite Nat.min_0_r |].
  rewrite seq_S, sum_app, IH, sum_cons. cbn [sum fold_right]. case Nat.leb_spec; intros.
  - rewrite !Nat.min_r, rational_S by lia. simpl. lra.
  - rewrite !Nat.min_l by lia. simpl. lra.
Qed.
