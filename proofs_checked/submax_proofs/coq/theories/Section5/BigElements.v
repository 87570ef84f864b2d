(* An allowed set has few big elements, and BigElementsAlg is good against them. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Statements Common.Numbers Common.Lists Common.Submodular.
From Submax Require Import Section5.Spec Section5.Sums Section5.Overflow.
From Submax Require Py.
Import ListNotations.

Section Subadditivity.
  Context {g : list nat -> Q} (G : monotone_submodular g).

  Lemma by_singletons x A :
    A <> [] -> (forall u, In u A -> g [u] <= x) -> g A <= Py.rational (length A) * x.
  Proof.
    destruct A as [| u A]; [easy |]. intros _ Each.
    assert (Rest : g ([u] ++ A) - g [u] <= total (fun _ => x) A).
    { apply (gains_add_up G). intros v Member.
      pose proof (subadditive G [u] [v]). pose proof (Each v (in_cons _ _ _ Member)). lra. }
    pose proof (Each u (in_eq _ _)). cbn [length app] in *.
    rewrite total_same in Rest. rewrite rational_S. lra.
  Qed.

  Lemma triple_by_pairs u v w : 2 * g [u; v; w] <= g [u; v] + g [v; w] + g [u; w].
  Proof.
    assert (Falls : gain g [u; v] w <= gain g [v] w) by (apply G; inclusion).
    assert (g [u; v; w] <= g ([u; w] ++ [v])) by (apply G; inclusion).
    pose proof (subadditive G [u; w] [v]). cbn [app] in *. lra.
  Qed.

  (* Split A into pairs, and one triple if its size is odd. *)
  Lemma by_pairs x A : NoDup A -> (2 <= length A)%nat ->
    (forall B, NoDup B -> incl B A -> length B = 2%nat -> g B <= x) ->
    2 * g A <= Py.rational (length A) * x.
  Proof.
    induction A as [A IH] using (induction_ltof1 _ (@length nat)). unfold ltof in IH.
    intros Distinct Long Pairs.
    assert (Pair : forall u v, In u A -> In v A -> u <> v -> g [u; v] <= x).
    { intros u v ? ? ?. apply Pairs; [| inclusion | easy].
      apply (NoDup_snoc [u]); [apply NoDup_single | now intros [| []]]. }
    destruct A as [| u [| v rest]]; cbn [length] in *; try lia.
    apply NoDup_cons_iff in Distinct as [NewU [NewV Distinct]%NoDup_cons_iff]. cbn [In] in *.
    assert (g [u; v] <= x) by (apply Pair; intuition). rewrite !rational_S.
    destruct (Nat.le_gt_cases 2 (length rest)) as [More | Few].
    - assert (2 * g rest <= Py.rational (length rest) * x).
      { apply IH; auto. intros B ? ?. apply Pairs; auto using incl_tl. }
      pose proof (subadditive G [u; v] rest). cbn [app] in *. lra.
    - destruct rest as [| w [|]]; cbn [length In] in *; try lia; rewrite ?rational_S, rational_0.
      + lra.
      + assert (g [v; w] <= x /\ g [u; w] <= x) by (split; apply Pair; intuition).
        pose proof (triple_by_pairs u v w). lra.
  Qed.
End Subadditivity.

Section BigElements.
  Context {s p} (V : valid_system s p).

  Let G := value_submodular s p V.

  Definition big_in λ i u := Py.ltb 1 (Py.rational λ * share s i u).
  Definition is_big λ u := existsb (fun i => big_in λ i u) (seq 0 (knapsacks s)).

  Lemma big_in_iff λ i u : big_in λ i u = true <-> 1 < Py.rational λ * share s i u.
  Proof.
    unfold big_in. destruct (ltb_spec 1 (Py.rational λ * share s i u)); now split; try lra.
  Qed.

  Lemma is_big_spec λ u : In u (universe s) -> BoolSpec (big s λ u) (small s λ u) (is_big λ u).
  Proof.
    intros Known. destruct (is_big λ u) eqn:Test; constructor; split; try assumption.
    - apply existsb_exists in Test as (i & ?%in_seq & ?%big_in_iff). exists i. now split.
    - intros i Knapsack. apply Qnot_lt_le. intros Big%big_in_iff.
      apply not_true_iff_false in Test. apply Test, existsb_exists. exists i.
      rewrite in_seq. split; [lia | easy].
  Qed.

  Lemma few_big_in_one λ i B : total (share s i) B <= 1 ->
    (length (filter (big_in λ i) B) < λ)%nat \/ filter (big_in λ i) B = [].
  Proof.
    intros Within. rewrite (total_split _ (big_in λ i)) in Within.
    pose proof (total_nonneg (share s i) (filter (fun u => negb (big_in λ i u)) B)
      (share_nonneg s p V i)).
    assert (Each : forall u, In u (filter (big_in λ i) B) -> 1 < share s i u * Py.rational λ).
    { intros u [_ ?%big_in_iff]%filter_In. lra. }
    destruct (filter (big_in λ i) B) as [| u rest]; [now right | left].
    assert (Rest : Py.rational (length rest) * 1 <= total (share s i) rest * Py.rational λ).
    { rewrite <- total_scale. apply total_at_least. auto using Qlt_le_weak, in_cons. }
    specialize (Each u (in_eq _ _)). rewrite total_cons in Within. pose proof (rational_nonneg λ).
    apply rational_lt. cbn [length]. rewrite rational_S. nra.
  Qed.

  Theorem few_big λ B : within_budgets s B -> (forall u, In u B -> big s λ u) ->
    (length B <= knapsacks s * (λ - 1))%nat.
  Proof.
    intros Within Big. apply rational_le_inv.
    eapply Qle_trans; [apply (count_covered (big_in λ) (seq 0 (knapsacks s))) |].
    - intros u (_ & i & ? & ?)%Big. exists i. rewrite in_seq, big_in_iff. split; [lia | easy].
    - rewrite rational_mul. rewrite <- (seq_length (knapsacks s) 0) at 2.
      apply total_at_most. intros i ?%in_seq. apply rational_le.
      destruct (few_big_in_one λ i B) as [| ->]; [apply Within | | cbn]; lia.
  Qed.

  Lemma big_are_heavy λ B : (forall u, In u B -> big s λ u) ->
    Py.rational (length B) <= total (weight s) B * Py.rational λ.
  Proof.
    intros Big. rewrite <- total_scale, <- (Qmult_1_r (Py.rational (length B))).
    apply total_at_least. intros u (_ & i & Knapsack & ?)%Big.
    pose proof (share_le_weight V i u Knapsack). pose proof (rational_nonneg λ). nra.
  Qed.

  (* The a elements of B are worth at most a·x. *)
  Theorem big_by_singletons x B : beats_big s 2 x -> allowed s B -> B <> [] ->
    (forall u, In u B -> big s 2 u) -> value s B <= Py.rational (length B) * x.
  Proof.
    intros Beats Allowed Some Big. apply (by_singletons G); [easy |]. intros u Member.
    apply Beats; [now apply V, Allowed | intros v [<- | []]; auto | cbn; lia].
  Qed.

  (* They are worth at most max(1, a/2)·x. *)
  Theorem big_by_pairs x B : beats_big s 3 x -> allowed s B -> B <> [] ->
    (forall u, In u B -> big s 3 u) -> 2 * value s B <= Py.rational (Nat.max 2 (length B)) * x.
  Proof.
    intros Beats Allowed Some Big. destruct (Nat.max_spec 2 (length B)) as [[Long ->] | [Short ->]].
    - apply (by_pairs G); [apply Allowed | lia |]. intros A Distinct Subset Pair.
      apply Beats; [now apply (allowed_subset V A B) | auto | lia].
    - assert (value s B <= x) by (apply Beats; auto; destruct B; [easy | cbn in *; lia]).
      change (Py.rational 2) with 2. lra.
  Qed.
End BigElements.
