(* A run of Algorithm 3 that does not overflow is good against every independent set T of small
   elements. Those of T that the picks block are charged to the picks, p to each. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Statements Common.Numbers Common.Lists Common.Submodular.
From Submax Require Import Section5.Spec Section5.Sums Section5.Systems Section5.Overflow.
From Submax Require Py.
Import ListNotations.

Section NoOverflow.
  Context {s p} (V : valid_system s p).

  Let G := value_submodular s p V.
  Let P := is_p_system s p V.
  Notation blocked := (blocks (independent s)).

  Section Charging.
    Variables (λ : nat) (slack ρ : Q) (final T : list nat).
    Hypothesis Slack : 0 <= slack < 1.
    Hypothesis Distinct : NoDup T.
    Hypothesis Independent : independent s T = true.
    Hypothesis Small : forall u, In u T -> small s λ u.

    (* An element that is still dense at the end was eligible for as long as it was not blocked. *)
    Definition claim u :=
      if Py.leb (weight s u * ρ) (gain (value s) final u)
      then (1 - slack) * gain (value s) final u else 0.

    Definition over_blocked A w := total (fun u => if blocked A u then w u else 0) T.

    Lemma blocked_count A : grown s λ slack ρ A ->
      over_blocked A (fun _ => 1) <= Py.rational p * Py.rational (length A).
    Proof.
      intros (DistinctA & IndependentA & _)%(grown_facts V).
      unfold over_blocked. rewrite <- total_filter, total_same, Qmult_1_r, <- rational_mul.
      apply rational_le, (few_blocked P); auto using NoDup_filter.
      - apply (independent_subset P _ _ Independent), incl_filter.
      - now intros u ?%filter_In.
    Qed.

    Lemma claim_at_most u : In u T -> claim u <= value s T.
    Proof.
      intros Member. unfold claim. destruct (Py.leb _ _); [| apply G].
      pose proof (subadditive G final [u]). pose proof (value_grows G final [u]).
      assert (value s [u] <= value s T) by (apply G; inclusion). nra.
    Qed.

    Lemma claim_below_pick A u v : incl A final -> In v T -> blocked A v = false ->
      (forall v, eligible s λ ρ A v -> (1 - slack) * gain (value s) A v <= gain (value s) A u) ->
      claim v <= gain (value s) A u.
    Proof.
      intros Subset Member [New Fits]%not_blocked Best. unfold claim.
      pose proof (value_grows G A [u]). pose proof (set_gain_falls G A final [v] Subset).
      destruct (leb_spec (weight s v * ρ) (gain (value s) final v)); [| lra].
      apply Qle_trans with ((1 - slack) * gain (value s) A v); [nra |].
      apply Best. split; [auto |]. repeat split; [easy | easy | lra].
    Qed.

    (* Each pick brings p places for claims. [cap] is the least gain so far. It bounds the claims
       still to come, and it is set aside for every place, so that any claim can fill any place. *)
    Lemma charging_invariant A : grown s λ slack ρ A -> incl A final ->
      exists cap, 0 <= cap /\ (forall v, In v T -> blocked A v = false -> claim v <= cap) /\
        over_blocked A (fun v => claim v - cap) + cap * (Py.rational p * Py.rational (length A)) <=
        Py.rational p * value s A.
    Proof.
      pose proof (rational_nonneg p) as Sign.
      induction 1 as [| A u Grown IH _ Best]; intros Subset.
      - exists (value s T). repeat split; [apply G | auto using claim_at_most |].
        assert (None : over_blocked [] (fun v => claim v - value s T) <=
          Py.rational (length T) * 0).
        { apply total_at_most. intros v Member%claim_at_most. destruct (blocked [] v); lra. }
        pose proof (value_nonneg G []). cbn [length]. rewrite rational_0. nra.
      - apply incl_app_inv in Subset as [Subset _].
        destruct (IH Subset) as (cap & Cap & Capped & Paid). pose proof (value_grows G A [u]).
        assert (exists low, 0 <= low <= cap /\ low <= gain (value s) A u /\
          forall v, In v T -> blocked A v = false -> claim v <= low) as (low & Low & Gain & Below).
        { destruct (Qlt_le_dec cap (gain (value s) A u));
            [exists cap | exists (gain (value s) A u)].
          all: repeat split; try lra; eauto using claim_below_pick. }
        pose proof (fun v => stays_blocked P A (A ++ [u]) v (incl_appl _ (incl_refl _))) as Stays.
        exists low. repeat split; [easy | |].
        + intros v Member Free. apply Below; [easy |]. apply not_true_is_false.
          now intros ?%Stays; congruence.
        + assert (Step : over_blocked (A ++ [u]) (fun v => claim v - low) <=
            over_blocked A (fun v => claim v - cap) + over_blocked A (fun _ => 1) * (cap - low)).
          { unfold over_blocked. rewrite <- total_scale, <- total_plus. apply total_le.
            intros v Member. destruct (blocked A v) eqn:Before; [rewrite (Stays v Before); lra |].
            specialize (Below v Member Before). destruct (blocked (A ++ [u]) v); lra. }
          pose proof (Qmult_le_compat_r _ _ (cap - low) (blocked_count A Grown) ltac:(lra)).
          pose proof (Qmult_le_compat_r _ _ _ Gain Sign).
          rewrite length_snoc, rational_S. lra.
    Qed.

    Lemma charging :
      grown s λ slack ρ final -> over_blocked final claim <= Py.rational p * value s final.
    Proof.
      intros Grown. destruct (charging_invariant _ Grown (incl_refl _)) as (cap & Cap & _ & Paid).
      assert (over_blocked final claim <=
        over_blocked final (fun v => claim v - cap) + over_blocked final (fun _ => 1) * cap).
      { unfold over_blocked. rewrite <- total_scale, <- total_plus. apply total_le.
        intros v _. destruct (blocked final v); lra. }
      pose proof (Qmult_le_compat_r _ _ cap (blocked_count _ Grown) Cap). lra.
    Qed.

    (* An element of T is blocked, or not dense, or of negligible gain. *)
    Lemma gain_accounted negligible u : 0 <= ρ -> 0 <= negligible -> In u T ->
      (eligible s λ ρ final u -> gain (value s) final u <= negligible) ->
      gain (value s) final u <=
      (if blocked final u then claim u else 0) * / (1 - slack) + weight s u * ρ + negligible.
    Proof.
      intros Density Sign Member Left. unfold claim.
      assert (0 <= weight s u * ρ) by (pose proof (weight_nonneg V u); nra).
      destruct (leb_spec (weight s u * ρ) (gain (value s) final u)), (blocked final u) eqn:Blocked.
      - assert (Cancel : forall x, (1 - slack) * x * / (1 - slack) == x) by (intros; field; lra).
        rewrite Cancel. lra.
      - apply not_blocked in Blocked as [New Fits].
        enough (gain (value s) final u <= negligible) by lra. apply Left. split; auto.
      - lra.
      - lra.
    Qed.

    Lemma exhausted_bound M : 0 <= ρ -> 0 <= M ->
      grown s λ slack ρ final -> exhausted s λ slack M ρ final ->
      value s T <=
      (1 + Py.rational p / (1 - slack)) * value s final + total (weight s) T * ρ + slack * M.
    Proof.
      intros Density Top Grown Exhausted.
      set (size := Py.rational (length (universe s))). set (negligible := slack * M / size).
      assert (Size : Py.rational (length T) <= size).
      { apply rational_le, NoDup_incl_length; [easy |]. intros u Member. now apply Small. }
      assert (Sign : 0 <= negligible) by (apply div_nonneg; [nra | apply rational_nonneg]).
      assert (Together : Py.rational (length T) * negligible <= slack * M).
      { destruct (Qlt_le_dec 0 size) as [Positive |]; [| nra].
        pose proof (div_mul (slack * M) size Positive) as Cancel. fold negligible in Cancel. nra. }
      assert (Gains : value s (final ++ T) - value s final <=
        over_blocked final claim * / (1 - slack) + total (weight s) T * ρ +
        Py.rational (length T) * negligible).
      { unfold over_blocked. rewrite <- total_same, <- !total_scale, <- !total_plus.
        apply (gains_add_up G). intros u Member. apply gain_accounted; auto.
        intros Eligible%Exhausted. apply Qle_shift_div_l; [| now rewrite Qmult_comm].
        apply Qlt_le_trans with (2 := Size), (rational_lt 0). destruct T; [easy | cbn; lia]. }
      assert (value s T <= value s (final ++ T)) by (apply G; inclusion).
      assert (Inverse : 0 <= / (1 - slack)) by (apply Qinv_le_0_compat; lra).
      pose proof (Qmult_le_compat_r _ _ _ (charging Grown) Inverse). unfold Qdiv. lra.
    Qed.
  End Charging.

  Theorem no_overflow_lemma {λ slack M ρ picked kept} T : 0 <= slack < 1 -> 0 <= ρ -> 0 <= M ->
    algorithm_3 s λ slack M ρ picked kept -> within_budgets s picked ->
    NoDup T -> independent s T = true -> (forall u, In u T -> small s λ u) ->
    value s T <=
    (1 + Py.rational p / (1 - slack)) * value s kept + total (weight s) T * ρ + slack * M.
  Proof.
    intros Slack Density Top (Grown & Extracted & Exhausted) Within Distinct Independent Small.
    eapply Qle_trans; [apply (exhausted_bound λ slack ρ picked T); eauto |].
    assert (value s picked <= value s kept).
    { apply G, (nothing_extracted V); auto. apply (grown_facts V Grown). }
    pose proof (div_nonneg (Py.rational p) (1 - slack) (rational_nonneg p) ltac:(lra)). nra.
  Qed.
End NoOverflow.
