(* The code of `gain_thresholds` and `gains_above` is Algorithm 3 with a slack of ε. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Generated Statements Common.Numbers Common.Lists Common.Submodular.
From Submax Require Import Common.Logic Common.Builtins Common.Oracle Common.Allowed.
From Submax Require Import Section5.Spec Section5.SystemCode Section5.GrowthCode.
From Submax Require Py.
Import ListNotations.

(** * The thresholds *)

Definition most_passes N ε := (ceiling (1 / ε) * log2 (Py.rational N / ε) + 1)%nat.

Definition are_thresholds M size ε thresholds :=
  at_each (fun i τ => τ == M * power (1 - ε) i) thresholds /\
  M * power (1 - ε) (length thresholds) * Py.rational size <= (1 - ε) * ε * M.

Lemma most_passes_suffice M size N ε : 0 <= M -> 0 < ε < 1 -> (size <= N)%nat ->
  M * power (1 - ε) (most_passes N ε) * Py.rational size <= (1 - ε) * ε * M.
Proof.
  intros Top Eps Size%rational_le. unfold most_passes. rewrite Nat.add_1_r, power_S.
  pose proof (power_shrinks ε (Py.rational N / ε) Eps) as Shrinks.
  set (x := power _ _) in *. assert (0 <= x) by (apply power_nonneg; lra).
  assert (x * Py.rational N <= ε) by (rewrite <- (div_mul (Py.rational N) ε) by lra; nra).
  assert (x * Py.rational size <= ε) by (clear Shrinks; nra).
  assert (0 <= (1 - ε) * M * (ε - x * Py.rational size)) by (repeat apply Qmult_le_0_compat; lra).
  lra.
Qed.

Lemma wp_gain_thresholds {enough : Prop} N fuel M size ε m (post : list Q -> meter -> Prop) :
  0 <= M -> 0 < ε < 1 -> (size <= N)%nat -> (enough -> (most_passes N ε < fuel)%nat) ->
  (forall yielded, are_thresholds M size ε yielded -> (length yielded <= most_passes N ε)%nat ->
     post yielded m) ->
  wp enough (py_gain_thresholds fuel M size ε) m post.
Proof.
  intros Top Eps Size Fuel Post. unfold py_gain_thresholds. steps.
  apply (wp_while (fun turns '(yielded, τ) now =>
    now = m /\ length yielded = turns /\ (turns <= most_passes N ε)%nat /\
    τ == M * power (1 - ε) turns /\ at_each (fun i τ => τ == M * power (1 - ε) i) yielded)
    (most_passes N ε)); [assumption | |].
  - rewrite power_0. repeat split; [lia | lra | apply at_each_nil].
  - intros turns [yielded τ] now (-> & <- & Few & Current & Earlier). steps.
    destruct (ltb_spec ((1 - ε) * ε * M) (τ * Py.rational size)) as [High | Low].
    + assert (length yielded <> most_passes N ε).
      { intros Last. rewrite Current, Last in High.
        pose proof (most_passes_suffice M size N ε Top Eps Size). lra. }
      split; [lia |]. steps. rewrite length_snoc, power_S.
      repeat split; [lia | rewrite Current; ring | now apply at_each_snoc].
    + steps. apply Post; [| assumption]. split; [assumption | now rewrite <- Current].
Qed.

(** * The passes *)

Section Passes.
  Context {enough : Prop} {s p oracle system} (R : represents s p oracle system).
  Context (λ : nat) {ε M : Q} (ρ : Q) (Eps : 0 < ε < 1).
  Context (Top : forall u, In u (universe s) -> value s [u] <= M).

  Let G := value_submodular _ _ (is_valid R).
  Notation gains A v := (gain (value s) A v) (only parsing).

  Lemma eligible_before A u v :
    eligible s λ ρ (A ++ [u]) v -> eligible s λ ρ A v /\ gains (A ++ [u]) v <= gains A v.
  Proof.
    intros (Small & New & Independent & Dense). pose proof (gain_falls G A [u] [v]) as Falls.
    split; [| assumption]. split; [assumption |]. split; [auto using in_or_app |]. split; [| lra].
    apply (downward_closed _ _ (is_p_system _ _ (is_valid R))) with (2 := Independent). inclusion.
  Qed.

  (* In the pass at τ, what is eligible failed the last pass. What was seen failed this one too. *)
  Definition failed τ seen A := forall v, eligible s λ ρ A v ->
    (1 - ε) * gains A v <= τ /\ (In v seen -> gains A v <= τ).

  Lemma failed_first : failed M [] [].
  Proof.
    intros v ([Member%Top _] & _). split; [| easy].
    pose proof (value_nonneg G []). pose proof (value_grows G [] [v]). cbn [app] in *. nra.
  Qed.

  Lemma failed_skip τ seen A u :
    failed τ seen A -> (eligible s λ ρ A u -> gains A u <= τ) -> failed τ (seen ++ [u]) A.
  Proof.
    intros Failed Low v Eligible. destruct (Failed v Eligible). split; [assumption |].
    intros [| ->]%in_snoc; auto.
  Qed.

  Lemma failed_pick τ seen A u : failed τ seen A -> failed τ (seen ++ [u]) (A ++ [u]).
  Proof.
    intros Failed. apply failed_skip; [| intros (_ & [] & _); apply in_elt].
    intros v [[Before Seen]%Failed Falls]%eligible_before. split; [nra | intros ?%Seen; lra].
  Qed.

  Lemma failed_next τ next A : failed τ (smalls s λ) A -> next == (1 - ε) * τ -> failed next [] A.
  Proof.
    intros Failed Next v Eligible. split; [| easy].
    assert (gains A v <= τ) by apply (Failed v Eligible), in_smalls, Eligible. nra.
  Qed.

  Lemma failed_same τ other A : τ == other -> failed other [] A -> failed τ [] A.
  Proof. intros Same Failed v. rewrite Same. apply Failed. Qed.

  Lemma failed_last τ A : τ * Py.rational (length (universe s)) <= (1 - ε) * ε * M ->
    failed τ [] A -> exhausted s λ ε M ρ A.
  Proof.
    intros Low Failed v [Last _]%Failed. pose proof (rational_nonneg (length (universe s))).
    apply (Qmult_le_l _ _ (1 - ε)); [lra | nra].
  Qed.

  Definition passing τ seen '(chosen, tester, picks, load, is_growing) :=
    growth s oracle λ ε ρ chosen tester picks load is_growing /\
    (within_budgets s (picked picks) -> is_growing = true /\ failed τ seen (picked picks)).

  Lemma wp_gains_above fuel thresholds m :
    are_thresholds M (length (universe s)) ε thresholds ->
    let asked := (length thresholds * length (smalls s λ))%nat in
    wp enough (py_gains_above fuel oracle system λ thresholds ρ) m (fun a later =>
      is_attempt s λ ε M ρ a /\ charges m later (asked + 2) asked).
  Proof.
    intros [Each Last]. pose proof (has_values R) as Serves. unfold py_gains_above. steps.
    apply (wp_gain_floors R). steps.
    apply (wp_select Serves); [constructor | easy |]. intros empty start Empty Selected. steps.
    apply (wp_first_tester R). intros first First. steps.
    apply (wp_empty_load R). intros nothing Nothing. steps. set (size := length (smalls s λ)).
    apply (wp_for_enumerate (fun i state now =>
      passing (M * power (1 - ε) i) [] state /\ charges start now (i * size) (i * size)));
      unfold charges.
    - split; [| lia]. split; [now apply growth_starts |]. split; [easy |].
      apply (failed_same _ M), failed_first. rewrite power_0. ring.
    - intros i τ [[[[chosen tester] picks] load] is_growing] before Tau%Each [Passing Before].
      steps.
      apply (wp_for_map (fun seen state now =>
        passing τ seen state /\ charges before now (length seen) (length seen))); unfold charges.
      + split; [| lia]. destruct Passing as [Growth Failed]. split; [assumption |].
        intros [? ?]%Failed. eauto using failed_same.
      + clear chosen tester picks load is_growing Passing.
        intros seen u rest [[[[chosen tester] picks] load] is_growing] now Split [[Growth Failed]
          Paid].
        assert (Small : small s λ u) by (apply in_smalls; rewrite Split; apply in_elt).
        pose proof (proj1 Small) as Member. pose proof Growth as [Holds Keeps Load Grown Within].
        set (A := picked picks) in *. rewrite length_snoc.
        (* Every path but one leaves the set as it is. *)
        assert (Skip : forall next, holds oracle next A ->
          (is_growing = true -> eligible s λ ρ A u -> gains A u <= τ) ->
          passing τ (seen ++ [u]) (next, tester, picks, load, is_growing)).
        { intros next Next Low. split; [now split |]. intros [? ?]%Failed. auto using failed_skip. }
        steps. rewrite (holds_mem Serves u Holds Member).
        destruct is_growing; cbn [andb]; [| steps; split; [now apply Skip | lia]].
        destruct (mem_spec u A) as [Old | New]; cbn [negb]; steps.
        { split; [apply Skip; [easy | now intros _ (_ & ? & _)] | lia]. }
        apply (wp_counted_fits Serves u _ _ Keeps Member New). intros checked Checked. steps.
        destruct (independent s (A ++ [u])) eqn:Independent; steps.
        2: { split; [apply Skip; [easy | intros _ (_ & _ & ? & _); congruence] | lia]. }
        apply (wp_gain Serves u _ _ Holds Member New). intros next later Next Asked Charged.
        cbv beta match. apply wp_bind.
        destruct (leb_spec τ (gains A u)) as [High | Low]; cbn [andb].
        2: { steps. split; [apply Skip; [easy | lra] | lia]. }
        destruct (leb_spec (summed_weight s u * ρ) (gains A u)) as [Dense | Sparse];
          [rewrite summed_weight_eq in Dense | rewrite summed_weight_eq in Sparse].
        2: { steps. split; [apply Skip; [easy | intros _ (_ & _ & _ & ?); lra] | lia]. }
        destruct (Failed (Within eq_refl)) as [_ Earlier].
        apply (wp_pick R (λ := λ) (slack := ε) (ρ := ρ) fuel (Build_py_Pick u (gains A u) i));
          [now split | easy | assumption | |].
        * intros v [Rival _]%Earlier. cbn [py_Pick_element]. fold A. lra.
        * intros larger extended heavier goes_on Larger Goes. steps. split; [| lia].
          split; [assumption |]. split; [auto |]. rewrite map_app. now apply failed_pick.
      + intros [[[[last last_tester] all] last_load] goes_on] now [[Growth Failed] Paid]. steps.
        split; [| fold size in Paid; lia]. split; [assumption |]. intros [? Failing]%Failed.
        split; [assumption |]. apply (failed_next _ _ _ Failing). rewrite power_S, Tau. ring.
    - intros [[[[chosen tester] picks] load] is_growing] now [[Growth Failed] Paid]. steps.
      apply (wp_finish_attempt R (λ := λ) (slack := ε) M); [apply Growth | |].
      + intros [_ Failing]%Failed. apply (failed_last _ _ Last Failing).
      + unfold charges. intros a later Attempt Charged. steps. split; [assumption | lia].
  Qed.
End Passes.
