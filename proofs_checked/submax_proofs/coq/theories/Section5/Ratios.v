(* Theorem 5.1. The search gives a run without an overflow whose ρ is not much above the answer.
   That run bounds the small elements of a rival, and BigElementsAlg bounds the big ones. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Statements Common.Numbers Common.Lists Common.Submodular.
From Submax Require Import Section5.Spec Section5.Sums Section5.Overflow Section5.NoOverflow.
From Submax Require Import Section5.BigElements.
From Submax Require Py.
Import ListNotations.

Section Ratios.
  Context {s p} (V : valid_system s p).

  Let G := value_submodular s p V.
  Notation d := (Py.rational (knapsacks s)).

  Lemma top_nonneg {M} : is_top s M -> 0 <= M.
  Proof. intros [(u & _ & ->) _]. apply G. Qed.

  Lemma at_most_all_tops {M A} :
    is_top s M -> allowed s A -> value s A <= Py.rational (length (universe s)) * M.
  Proof.
    intros [(u & Known & _) Top] Allowed.
    apply Qle_trans with (value s (universe s)); [apply G, Allowed |].
    apply (by_singletons G); [| assumption]. now destruct (universe s).
  Qed.

  (** * The search *)

  Section Search.
    Context {λ : nat} {slack δ : Q} (Smallness : (0 < λ)%nat) (Slack : 0 <= slack < 1).
    Context (Step : 0 <= δ).

    Let spare := Py.rational (λ + 1) / Py.rational λ.

    Lemma spare_nonneg : 0 <= spare.
    Proof. apply div_nonneg; apply rational_nonneg. Qed.

    Lemma density_nonneg M j : 0 <= M -> 0 <= density λ δ M j.
    Proof.
      intros. pose proof spare_nonneg.
      apply Qmult_le_0_compat; [apply power_nonneg; lra | now apply Qmult_le_0_compat].
    Qed.

    Lemma overflow_worth {M found j} : 0 <= M -> ran s λ slack δ M found j true ->
      exists kept, In kept found /\ allowed s kept /\ power (1 + δ) j * M <= value s kept.
    Proof.
      intros Top (ρ & picked & kept & Density & Run & Found & Test). exists kept.
      destruct (overflow_lemma V Run) as (Allowed & Heavy & Dense).
      { destruct Run as ((Distinct & _)%(grown_facts V) & Extracted & _).
        rewrite <- (overflowed_iff V Distinct Extracted). congruence. }
      do 2 (split; [assumption |]). rewrite Density in Dense. apply Qle_trans with (2 := Dense).
      apply Qle_trans with (2 := Qmult_le_compat_r _ _ _ Heavy (density_nonneg M j Top)).
      apply Qle_lteq. right. unfold density. pose proof (proj2 (rational_lt 0 λ) Smallness) as Sign.
      rewrite rational_0 in Sign. rewrite Nat.add_1_r, rational_S. field. lra.
    Qed.

    (* An overflow would be worth more than all the elements together. *)
    Lemma no_overflow_at_top {M found j} : is_top s M -> 0 < M ->
      Py.rational (length (universe s)) < power (1 + δ) j -> ~ ran s λ slack δ M found j true.
    Proof.
      intros Top Positive High (kept & _ & Allowed & Worth)%overflow_worth; [| lra].
      pose proof (at_most_all_tops Top Allowed). nra.
    Qed.

    Lemma search_result {best M found j} : is_top s M -> 0 < M -> M <= value s best ->
      (forall A, In A found -> value s A <= value s best) ->
      brackets s λ slack δ M found j (S j) ->
      exists ρ picked kept, algorithm_3 s λ slack M ρ picked kept /\ within_budgets s picked /\
        value s kept <= value s best /\ 0 <= ρ <= (1 + δ) * spare * value s best.
    Proof.
      intros Top Positive OverTop OverRuns (Low & overflowed & High & Why).
      assert (Worth : power (1 + δ) j * M <= value s best).
      { destruct Low as [-> | (kept & ?%OverRuns & _ & ?)%overflow_worth]; rewrite ?power_0; lra. }
      destruct overflowed.
      { destruct Why as [| Beyond]; [easy |].
        now destruct (no_overflow_at_top Top Positive Beyond High). }
      destruct High as (ρ & picked & kept & Density & Run & Found & Test).
      exists ρ, picked, kept. split; [assumption |]. split; [| split; [auto |]].
      - destruct Run as ((Distinct & _)%(grown_facts V) & Extracted & _).
        now apply (overflowed_iff V Distinct Extracted).
      - rewrite Density. split; [apply density_nonneg; lra |].
        unfold density. fold spare. rewrite power_S.
        assert (Sign : 0 <= (1 + δ) * spare) by (pose proof spare_nonneg; nra).
        pose proof (Qmult_le_compat_r _ _ _ Worth Sign). lra.
    Qed.

    Lemma small_part_bound {best T} :
      concluded s λ slack δ best -> allowed s T -> (forall u, In u T -> small s λ u) ->
      value s T <= (1 + slack + Py.rational p / (1 - slack)) * value s best +
        total (weight s) T * ((1 + δ) * spare * value s best).
    Proof.
      intros [_ OverSingletons _ (found & Searched & OverRuns)] Allowed Small.
      pose proof (total_nonneg _ T (weight_nonneg V)) as Weight. pose proof (value_nonneg G best).
      pose proof (div_nonneg (Py.rational p) (1 - slack) (rational_nonneg p) ltac:(lra)).
      assert (Trivial : value s T <= value s best -> value s T <=
        (1 + slack + Py.rational p / (1 - slack)) * value s best +
        total (weight s) T * ((1 + δ) * spare * value s best)).
      { assert (0 <= total (weight s) T * ((1 + δ) * spare * value s best)); [| nra].
        pose proof spare_nonneg. do 3 (apply Qmult_le_0_compat; try lra). }
      destruct Searched as [Empty | (M & Top & Search)].
      { apply Trivial, G. intros u Member%Allowed. now rewrite Empty in Member. }
      destruct (Qlt_le_dec 0 M) as [Positive | Zero].
      2: { apply Trivial. pose proof (at_most_all_tops Top Allowed).
           pose proof (rational_nonneg (length (universe s))). nra. }
      destruct Search as [| (j & Brackets)]; [lra |]. clear Trivial.
      assert (OverTop : M <= value s best) by (destruct Top as [(u & ? & ->) _]; auto).
      destruct (search_result Top Positive OverTop OverRuns Brackets)
        as (ρ & picked & kept & Run & Within & Kept & Sign & Density).
      eapply Qle_trans; [apply (no_overflow_lemma V T Slack Sign (top_nonneg Top) Run Within) |];
        try apply Allowed; [assumption |].
      pose proof (Qmult_le_compat_r _ _ _ Density Weight). clear Density. nra.
    Qed.

    (* Each big element of O takes 1/λ of the weight that its small elements could have. *)
    Lemma rival_bound {best O} : concluded s λ slack δ best -> allowed s O ->
      exists B, allowed s B /\ (forall u, In u B -> big s λ u) /\
        value s O <= value s B - value s [] +
          (1 + slack + Py.rational p / (1 - slack)) * value s best +
          (d - Py.rational (length B) / Py.rational λ) * ((1 + δ) * spare * value s best).
    Proof.
      intros Concluded Allowed. set (test := @is_big s λ).
      pose proof (total_split (weight s) test O) as Split.
      set (B := filter test O) in *. set (T := filter _ O) in Split.
      assert (Parts : forall keep, allowed s (filter keep O)).
      { intros keep. apply (allowed_subset V _ O Allowed); [apply NoDup_filter, Allowed |].
        apply incl_filter. }
      assert (Sorted : forall u, In u O -> BoolSpec (big s λ u) (small s λ u) (test u)).
      { intros u Member. now apply is_big_spec, Allowed. }
      assert (Big : forall u, In u B -> big s λ u) by now intros u [[]%Sorted ?]%filter_In.
      assert (Small : forall u, In u T -> small s λ u) by now intros u [[]%Sorted ?]%filter_In.
      exists B. split; [apply Parts |]. split; [assumption |].
      assert (value s O <= value s (B ++ T)).
      { apply G. intros u Member. unfold B, T. rewrite in_app_iff, !filter_In.
        destruct (test u); auto. }
      pose proof (gain_falls G [] B T) as Falls. cbn [app] in Falls.
      pose proof (small_part_bound (T := T) Concluded (Parts _) Small).
      assert (Light : total (weight s) T <= d - Py.rational (length B) / Py.rational λ).
      { pose proof (weight_at_most (s := s) O ltac:(apply Allowed)).
        enough (Py.rational (length B) / Py.rational λ <= total (weight s) B) by lra.
        apply Qle_shift_div_r; [now apply (rational_lt 0) | now apply (big_are_heavy V)]. }
      assert (Sign : 0 <= (1 + δ) * spare * value s best).
      { pose proof spare_nonneg. pose proof (value_nonneg G best).
        do 2 (apply Qmult_le_0_compat; try lra). }
      pose proof (Qmult_le_compat_r _ _ _ Light Sign). lra.
    Qed.
  End Search.

  (** * The two ratios *)

  (* The worst rival has d big elements. *)
  Lemma fast_factor {ε best O} : 0 < ε < 1 -> fast_answer s ε best -> allowed s O ->
    value s O <= (1 + ε + Py.rational p / (1 - ε) + (1 + ε) * 7 * d / 4) * value s best.
  Proof.
    intros Eps Concluded Allowed.
    destruct (rival_bound (λ := 2) (slack := ε) (δ := ε) ltac:(lia) ltac:(lra) ltac:(lra)
      Concluded Allowed) as (B & AllowedB & Big & Bound).
    pose proof (few_big V 2 B ltac:(apply AllowedB) Big) as Few%rational_le.
    rewrite Nat.mul_1_r in Few. pose proof (value_nonneg G best) as Sign.
    assert (Worth : value s B - value s [] <= Py.rational (length B) * value s best).
    { pose proof (value_nonneg G []).
      destruct B as [| u B]; [cbn [length]; rewrite rational_0; lra |].
      pose proof (big_by_singletons V _ _ (over_big _ _ _ _ _ Concluded) AllowedB ltac:(easy) Big).
      lra. }
    set (a := Py.rational (length B)) in *. set (x := value s best) in *.
    assert (0 <= a) by apply rational_nonneg.
    assert (0 <= a * x <= d * x) by (clear Bound; nra).
    assert (0 <= ε * (a * x) <= ε * (d * x)) by (clear Bound; nra).
    change (Py.rational (2 + 1) / Py.rational 2) with (3 # 2) in Bound.
    unfold Qdiv in *. change (/ Py.rational 2) with (1 # 2) in Bound.
    change (/ 4) with (1 # 4). lra.
  Qed.

  (* One big element gives the 14/9, and 2d of them give the 13d/9. *)
  Lemma quadratic_factor {ε best O} : quadratic_answer s ε best -> allowed s O ->
    value s O <= (Py.rational p + (14 + 13 * d) / 9 + ε) * value s best.
  Proof.
    intros (δ & Step & Fine & Concluded) Allowed.
    destruct (rival_bound (λ := 3) (slack := 0) (δ := δ) ltac:(lia) ltac:(lra) ltac:(lra)
      Concluded Allowed) as (B & AllowedB & Big & Bound).
    pose proof (few_big V 3 B ltac:(apply AllowedB) Big) as Few%rational_le.
    rewrite rational_mul in Few. change (Py.rational (3 - 1)) with 2 in Few.
    pose proof (value_nonneg G best) as Sign. pose proof (value_nonneg G []).
    assert (Worth : 2 * (value s B - value s []) <= (Py.rational (length B) + 1) * value s best /\
      (length B <> 1%nat -> 2 * (value s B - value s []) <= Py.rational (length B) * value s best)).
    { pose proof (big_by_pairs V _ _ (over_big _ _ _ _ _ Concluded) AllowedB) as Pairs.
      destruct B as [| u [| v B]]; cbn [length Nat.max] in *; rewrite ?rational_S, ?rational_0 in *.
      - split; intros; lra.
      - specialize (Pairs ltac:(easy) Big). split; [lra | easy].
      - specialize (Pairs ltac:(easy) Big). split; intros; lra. }
    assert (One : length B = 1%nat -> Py.rational (length B) * value s best == value s best).
    { intros ->. apply Qmult_1_l. }
    set (a := Py.rational (length B)) in *. set (x := value s best) in *.
    assert (0 <= a) by apply rational_nonneg.
    assert (0 <= a * x <= 2 * d * x) by (clear Bound Worth One; nra).
    assert (0 <= δ * (a * x) /\ 0 <= δ * (d * x)) by (clear Bound Worth One; split; nra).
    pose proof (Qmult_le_compat_r _ _ _ Fine Sign).
    change (Py.rational (3 + 1) / Py.rational 3) with (4 # 3) in Bound. unfold Qdiv in *.
    change (/ Py.rational 3) with (1 # 3) in Bound. change (/ (1 - 0)) with 1 in Bound.
    change (/ 9) with (1 # 9). destruct Worth as [Single Others].
    destruct (Nat.eq_dec (length B) 1) as [?%One | ?%Others]; clear One Others; lra.
  Qed.

  Lemma share_of_rival factor rival x :
    0 < factor -> rival <= factor * x -> 1 / factor * rival <= x.
  Proof.
    intros Positive Bound. apply Qle_trans with (rival / factor); [unfold Qdiv; lra |].
    apply Qle_shift_div_r; lra.
  Qed.

  Theorem fast_ratio {ε best O} : 0 < ε < 1 -> fast_answer s ε best -> allowed s O ->
    1 / (1 + ε + Py.rational p / (1 - ε) + (1 + ε) * 7 * d / 4) * value s O <= value s best.
  Proof.
    intros Eps Answer Allowed. apply share_of_rival; [| now apply fast_factor].
    pose proof (div_nonneg (Py.rational p) (1 - ε) (rational_nonneg p) ltac:(lra)).
    pose proof (rational_nonneg (knapsacks s)).
    pose proof (div_nonneg ((1 + ε) * 7 * d) 4 ltac:(nra) ltac:(lra)). lra.
  Qed.

  Theorem quadratic_ratio {ε best O} : 0 < ε -> quadratic_answer s ε best -> allowed s O ->
    1 / (Py.rational p + (14 + 13 * d) / 9 + ε) * value s O <= value s best.
  Proof.
    intros Eps Answer Allowed. apply share_of_rival; [| now apply quadratic_factor].
    pose proof (rational_nonneg p). pose proof (rational_nonneg (knapsacks s)).
    pose proof (div_nonneg (14 + 13 * d) 9 ltac:(lra) ltac:(lra)). lra.
  Qed.
End Ratios.
