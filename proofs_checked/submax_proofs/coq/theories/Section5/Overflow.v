(* A run of Algorithm 3 keeps an allowed set, which is heavy and dense if the run overflowed. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Statements Common.Numbers Common.Lists Common.Submodular.
From Submax Require Import Section5.Spec Section5.Sums Section5.Systems.
From Submax Require Py.
Import ListNotations.

Section Overflow.
  Context {s p} (V : valid_system s p).

  Let G := value_submodular s p V.
  Let P := is_p_system s p V.

  (** * Weights and budgets *)

  Lemma weight_nonneg u : 0 <= weight s u.
  Proof. apply total_nonneg. intros i. apply V. Qed.

  Lemma share_le_weight i u : (i < knapsacks s)%nat -> share s i u <= weight s u.
  Proof.
    intros Knapsack. apply (total_member (fun i => share s i u)); [intros; apply V |].
    apply in_seq. lia.
  Qed.

  Lemma budgets_decided A :
    within_budgets s A \/ exists i, (i < knapsacks s)%nat /\ 1 < total (share s i) A.
  Proof.
    unfold within_budgets. induction (knapsacks s) as [| d [Within | (i & ? & ?)]].
    - left. lia.
    - destruct (Qlt_le_dec 1 (total (share s d) A)); [right; exists d; auto | left].
      intros i Knapsack. destruct (Nat.eq_dec i d) as [-> |]; [easy | apply Within; lia].
    - right. exists i. auto.
  Qed.

  Lemma within_subset A B : within_budgets s B -> NoDup A -> incl A B -> within_budgets s A.
  Proof.
    intros Within Distinct Subset i Knapsack.
    apply Qle_trans with (2 := Within i Knapsack), total_incl; auto. apply V.
  Qed.

  Lemma allowed_subset A B : allowed s B -> NoDup A -> incl A B -> allowed s A.
  Proof.
    intros (_ & Known & Independent & Within) Distinct Subset. repeat split.
    - assumption.
    - now apply incl_tran with B.
    - now apply (independent_subset P A B).
    - now apply within_subset with B.
  Qed.

  Lemma weight_at_most A : within_budgets s A -> total (weight s) A <= Py.rational (knapsacks s).
  Proof.
    intros Within. unfold weight. rewrite (total_exchange (share s)).
    eapply Qle_trans; [apply total_at_most with (x := 1) | rewrite seq_length; lra].
    intros i ?%in_seq. apply Within. lia.
  Qed.

  (** * The picks *)

  Lemma grown_facts {λ slack ρ A} : grown s λ slack ρ A ->
    NoDup A /\ independent s A = true /\ forall u, In u A -> small s λ u.
  Proof.
    induction 1 as [| A u _ (Distinct & _ & Small) (SmallU & New & Independent & _) _].
    - split; [constructor | split; [apply P | easy]].
    - split; [now apply NoDup_snoc | split; [easy |]]. intros v [| ->]%in_snoc; auto.
  Qed.

  (* Leaving picks out only raises the gains of the others. *)
  Lemma grown_dense {λ slack ρ A} keep : grown s λ slack ρ A ->
    total (weight s) (filter keep A) * ρ <= value s (filter keep A).
  Proof.
    induction 1 as [| A u _ IH (_ & _ & _ & Dense) _].
    - pose proof (value_nonneg G []). simpl. lra.
    - rewrite filter_app. cbn [filter]. destruct (keep u); [| now rewrite app_nil_r].
      pose proof (set_gain_falls G _ _ [u] (incl_filter keep A)). rewrite total_snoc. lra.
  Qed.

  (** * SetExtract *)

  Lemma overflowed_iff {picked kept} : NoDup picked -> extracted s picked kept ->
    Nat.ltb (length kept) (length picked) = false <-> within_budgets s picked.
  Proof.
    intros Distinct ((keep & Kept) & Within & [-> | (u & Member & Over & New & _)]).
    - now rewrite Nat.ltb_irrefl.
    - assert (Once : NoDup (kept ++ [u])) by (subst; auto using NoDup_snoc, NoDup_filter).
      assert (Subset : incl (kept ++ [u]) picked).
      { apply incl_app; [subst; apply incl_filter | inclusion]. }
      pose proof (NoDup_incl_length Once Subset) as Longer. rewrite length_snoc in Longer.
      rewrite Nat.ltb_ge. split; [lia |]. intros All. destruct Over.
      now apply within_subset with picked.
  Qed.

  Lemma nothing_extracted {picked kept} :
    NoDup picked -> extracted s picked kept -> within_budgets s picked -> incl picked kept.
  Proof.
    intros Distinct Extracted Within%(overflowed_iff Distinct Extracted)%Nat.ltb_ge.
    destruct Extracted as ((keep & ->) & _).
    apply NoDup_length_incl; auto using NoDup_filter, incl_filter.
  Qed.

  (* It takes more than λ small elements to overflow, and u is the lightest of them. *)
  Lemma heavy_enough λ kept u :
    (forall v, In v (kept ++ [u]) -> small s λ v) -> ~ within_budgets s (kept ++ [u]) ->
    (forall v, In v kept -> weight s u <= weight s v) ->
    Py.rational λ <= (Py.rational λ + 1) * total (weight s) kept.
  Proof.
    intros Small Over Lightest%total_at_least.
    pose proof (total_nonneg _ kept weight_nonneg). pose proof (weight_nonneg u).
    destruct (Qle_lt_or_eq _ _ (rational_nonneg λ)) as [Positive | <-]; [| lra].
    destruct (budgets_decided (kept ++ [u])) as [| (i & Knapsack & Broken)]; [easy |].
    assert (Many : Py.rational λ <= Py.rational (length kept)).
    { assert (Load : total (fun v => share s i v * Py.rational λ) (kept ++ [u]) <=
                     Py.rational (length (kept ++ [u])) * 1).
      { apply total_at_most. intros v Member. rewrite Qmult_comm. now apply Small. }
      rewrite total_scale, length_snoc in Load.
      apply rational_le, Nat.lt_succ_r, rational_lt. nra. }
    assert (Heavy : total (share s i) (kept ++ [u]) <= total (weight s) kept + weight s u).
    { rewrite <- total_snoc. apply total_le. auto using share_le_weight. }
    nra.
  Qed.

  Theorem kept_allowed {λ slack M ρ picked kept} :
    algorithm_3 s λ slack M ρ picked kept -> allowed s kept.
  Proof.
    intros ((Distinct & Independent & Small)%grown_facts & ((keep & ->) & Within & _) & _).
    repeat split; [now apply NoDup_filter | | | assumption].
    - intros u [Member _]%filter_In. now apply Small.
    - apply (independent_subset P _ _ Independent), incl_filter.
  Qed.

  Theorem overflow_lemma {λ slack M ρ picked kept} :
    algorithm_3 s λ slack M ρ picked kept -> ~ within_budgets s picked ->
    allowed s kept /\ Py.rational λ / Py.rational (λ + 1) <= total (weight s) kept /\
    total (weight s) kept * ρ <= value s kept.
  Proof.
    intros Run Over. split; [exact (kept_allowed Run) |].
    destruct Run as (Grown & ((keep & Kept) & Within & Stop) & _).
    split; [| subst; exact (grown_dense keep Grown)].
    destruct Stop as [-> | (u & Member & Broken & _ & Lightest)]; [easy |].
    rewrite Nat.add_1_r, rational_S. pose proof (rational_nonneg λ).
    apply Qle_shift_div_r; [lra |]. rewrite Qmult_comm. apply (heavy_enough λ kept u); auto.
    intros v Picked. apply (grown_facts Grown). subst kept.
    now apply in_snoc in Picked as [?%incl_filter | ->].
  Qed.

  Theorem answer_allowed {λ slack δ best} : concluded s λ slack δ best -> allowed s best.
  Proof.
    intros [[| u Known | u v KnownU KnownV Other Independent Within | M ρ picked kept Run] _ _ _].
    - repeat split; [constructor | easy | apply P | easy].
    - now apply V.
    - repeat split; [| inclusion | easy | easy].
      apply (NoDup_snoc [u]); [apply NoDup_single | now intros [| []]].
    - exact (kept_allowed Run).
  Qed.
End Overflow.
