(* p-systems of every size: limits on labels, where each element has at most p labels. Partition
   matroids, their intersections and matchings are all of this kind. *)
From Coq Require Import QArith List Permutation Lqa Lia.
From Submax Require Import Common.Numbers Common.Lists Section5.Spec Section5.Sums Section5.Systems.
From Submax Require Py.
Import ListNotations.

Section Labels.
  Variables (labels : nat -> list nat) (limit : nat -> nat).

  Definition has label u := Py.mem label (labels u).
  Definition uses label A := length (filter (has label) A).

  (* No label is on more elements of A than its limit. *)
  Definition within_limits A :=
    forallb (fun label => uses label (nodup Nat.eq_dec A) <=? limit label) (flat_map labels A).

  Lemma uses_incl label A B : NoDup A -> incl A B -> (uses label A <= uses label B)%nat.
  Proof.
    intros Distinct Subset. apply NoDup_incl_length; [now apply NoDup_filter |].
    intros u. rewrite !filter_In. intuition.
  Qed.

  Lemma within_limits_uses A B label :
    within_limits B = true -> NoDup A -> incl A B -> (uses label A <= limit label)%nat.
  Proof.
    unfold within_limits. rewrite forallb_forall. intros Within Distinct Subset.
    destruct (filter (has label) A) as [| u rest] eqn:Users.
    { unfold uses. rewrite Users. apply Nat.le_0_l. }
    assert (In u (filter (has label) A)) as [Member Has%mem_In]%filter_In.
    { rewrite Users. apply in_eq. }
    apply Nat.le_trans with (uses label (nodup Nat.eq_dec B)).
    - now apply uses_incl, nodup_incl.
    - apply Nat.leb_le, Within, in_flat_map. eauto.
  Qed.

  Lemma within_limits_iff A :
    within_limits A = true <-> forall label, (uses label (nodup Nat.eq_dec A) <= limit label)%nat.
  Proof.
    split; intros Within.
    - intros label. apply (within_limits_uses _ A _ Within); [apply NoDup_nodup |].
      now intros u ?%nodup_In.
    - apply forallb_forall. intros label _. apply Nat.leb_le, Within.
  Qed.

  Lemma full_label B u : NoDup B -> ~ In u B -> within_limits B = true ->
    within_limits (B ++ [u]) = false ->
    exists label, In label (labels u) /\ (limit label <= uses label B)%nat.
  Proof.
    intros Distinct New Within Over.
    destruct (existsb (fun label => limit label <=? uses label B) (labels u)) eqn:Full.
    { apply existsb_exists in Full as (label & ? & ?%Nat.leb_le). eauto. }
    apply not_true_iff_false in Over, Full. destruct Over. apply forallb_forall. intros label _.
    rewrite nodup_fixed_point by now apply NoDup_snoc.
    pose proof (within_limits_uses B B label Within Distinct (incl_refl _)) as Before.
    apply Nat.leb_le. unfold uses. rewrite filter_app, app_length. fold (uses label B).
    cbn [filter]. destruct (has label u) eqn:Has; cbn [length]; [| lia].
    apply Nat.nlt_ge. intros Above. apply Full, existsb_exists. exists label.
    split; [now apply mem_In | apply Nat.leb_le; lia].
  Qed.

  Variable p : nat.
  Hypothesis Few : forall u, (length (labels u) <= p)%nat.

  Lemma label_pairs L B : NoDup L ->
    total (fun label => count (has label) B) L <= Py.rational (length B) * Py.rational p.
  Proof.
    intros Distinct. rewrite <- double_counting. apply total_at_most. intros u _.
    apply rational_le, Nat.le_trans with (2 := Few u).
    apply NoDup_incl_length; [now apply NoDup_filter |].
    now intros label [_ ?%mem_In]%filter_In.
  Qed.

  (* Each element of A outside B has a label that is full in B. Such a label is on no more elements
     of A outside B than of B outside A. *)
  Lemma differences_alike U A B : is_base within_limits U A -> is_base within_limits U B ->
    (length (filter (fun u => negb (Py.mem u B)) A) <=
     length (filter (fun u => negb (Py.mem u A)) B) * p)%nat.
  Proof.
    intros (DistinctA & Known & WithinA & _) (DistinctB & _ & WithinB & Maximal).
    set (full := filter (fun label => limit label <=? uses label B)
      (nodup Nat.eq_dec (flat_map labels A))).
    apply rational_le_inv. rewrite rational_mul.
    eapply Qle_trans; [apply (count_covered has full) |].
    - intros u [Member New]%filter_In. destruct (mem_spec u B) as [| Outside]; [easy |].
      destruct (full_label B u) as (label & Has & Full); auto.
      exists label. split; [| now apply mem_In].
      apply filter_In. rewrite nodup_In, in_flat_map, Nat.leb_le. eauto.
    - eapply Qle_trans; [| apply (label_pairs full), NoDup_filter, NoDup_nodup].
      apply total_le. intros label [_ Full%Nat.leb_le]%filter_In. apply rational_le.
      assert (Split : forall test X, uses label X =
        (uses label (filter test X) + uses label (filter (fun u => negb (test u)) X))%nat).
      { intros test X. unfold uses. induction X as [| u X IH]; cbn; [easy |].
        destruct (test u); cbn; destruct (has label u); cbn; lia. }
      pose proof (Split (fun u => Py.mem u B) A). pose proof (Split (fun u => Py.mem u A) B).
      pose proof (within_limits_uses A A label WithinA DistinctA (incl_refl _)).
      assert (uses label (filter (fun u => Py.mem u A) B) <=
              uses label (filter (fun u => Py.mem u B) A))%nat.
      { apply uses_incl; [now apply NoDup_filter |]. intros u. now rewrite !filter_In, !mem_In. }
      unfold uses in *. lia.
  Qed.

  Theorem limits_p_system : (1 <= p)%nat -> p_system p within_limits.
  Proof.
    intros Positive. split.
    - reflexivity.
    - intros A B Subset Within. apply forallb_forall. intros label _.
      apply Nat.leb_le, (within_limits_uses _ B _ Within); [apply NoDup_nodup |].
      now intros u ?%nodup_In%Subset.
    - intros U A B BaseA BaseB. pose proof (differences_alike U A B BaseA BaseB).
      assert (length (filter (fun u => Py.mem u B) A) <=
              length (filter (fun u => Py.mem u A) B))%nat.
      { apply NoDup_incl_length; [apply NoDup_filter, BaseA |].
        intros u. now rewrite !filter_In, !mem_In. }
      rewrite (length_split (fun u => Py.mem u B) A), (length_split (fun u => Py.mem u A) B). nia.
  Qed.
End Labels.

(* Initial elements only lower the limits, so here they leave p as it is. *)
Theorem limits_beside labels limit p initial :
  (forall u, length (labels u) <= p)%nat -> (1 <= p)%nat ->
  NoDup initial -> within_limits labels limit initial = true ->
  p_system p (fun A => within_limits labels limit (initial ++ A)).
Proof.
  intros Few Positive Distinct Within.
  set (unpaid := fun u => if Py.mem u initial then [] else labels u).
  apply (p_system_same (within_limits unpaid (fun l => limit l - uses labels l initial)%nat)).
  2: { apply limits_p_system; [| easy]. intros u. unfold unpaid. destruct (Py.mem u initial);
         [apply Nat.le_0_l | apply Few]. }
  intros A. apply eq_true_iff_eq. rewrite !within_limits_iff.
  assert (Sum : forall l, uses labels l (nodup Nat.eq_dec (initial ++ A)) =
    (uses labels l initial + uses unpaid l (nodup Nat.eq_dec A))%nat).
  { intros l. unfold uses. rewrite <- app_length.
    assert (Unpaid : forall u, has unpaid l u = true <-> has labels l u = true /\ ~ In u initial).
    { intros u. unfold has, unpaid. destruct (mem_spec u initial); now intuition. }
    apply Permutation_length, NoDup_Permutation; [apply NoDup_filter, NoDup_nodup | |].
    - apply NoDup_union. repeat split; auto using NoDup_filter, NoDup_nodup.
      now intros u [? _]%filter_In [_ ?%Unpaid]%filter_In.
    - intros u. rewrite in_app_iff, !filter_In, !nodup_In, in_app_iff, Unpaid.
      destruct (mem_spec u initial); tauto. }
  pose proof (fun l => within_limits_uses _ _ _ _ l Within Distinct (incl_refl _)) as Room.
  split; intros Each l; specialize (Each l); specialize (Sum l); specialize (Room l); lia.
Qed.

(* At most [limit c] elements of each category c. *)
Definition partition_matroid (category limit : nat -> nat) :=
  within_limits (fun u => [category u]) limit.

Theorem partition_matroid_1_system category limit : p_system 1 (partition_matroid category limit).
Proof. now apply limits_p_system. Qed.

(* The elements are edges, and no two may share an end. *)
Definition matching (ends : nat -> nat * nat) :=
  within_limits (fun u => [fst (ends u); snd (ends u)]) (fun _ => 1%nat).

Theorem matching_2_system ends : p_system 2 (matching ends).
Proof. apply limits_p_system; auto. Qed.

(* The definition tells them apart: a path of three edges has maximal matchings of 1 and 2. *)
Theorem matching_not_1_system : ~ p_system 1 (matching (fun u => (u, S u))).
Proof.
  intros [_ _ Alike]. enough (2 <= 1 * 1)%nat by lia.
  apply (Alike [0; 1; 2] [0; 2] [1])%nat; repeat split; try inclusion.
  all: repeat constructor; cbn; intuition discriminate.
Qed.
