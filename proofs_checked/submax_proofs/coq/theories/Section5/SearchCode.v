(* The code of `search_density` ends with a bracket of width 1, after few runs. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Generated Statements Common.Numbers Common.Lists.
From Submax Require Import Common.Logic Common.Builtins Section5.Spec Section5.GrowthCode.
From Submax Require Py.
Import ListNotations.

(* (1 + δ)^j is above N at this j, and each run after the first halves the range. *)
Definition top_index N δ := (ceiling (1 / δ) * log2 (Py.rational (N + 1)))%nat.
Definition most_runs N δ := (1 + Nat.log2_up (top_index N δ))%nat.

Lemma halving low high k : (low + 1 < high -> high - low <= 2 ^ k ->
  let middle := Nat.div2 (low + high) in
  0 < k /\ low < middle < high /\ middle - low <= 2 ^ (k - 1) /\ high - middle <= 2 ^ (k - 1))%nat.
Proof.
  pose proof (Nat.div2_odd (low + high)) as Half. destruct k as [| k]; [cbn; lia |].
  replace (S k - 1)%nat with k by lia. rewrite Nat.pow_succ_r'.
  destruct (Nat.odd _); cbn [Nat.b2n] in Half; lia.
Qed.

Section Search.
  Context {enough : Prop} (s : unit_system) (λ : nat) (slack δ M : Q) (N : nat).

  Definition are_attempts attempts :=
    forall a, In a attempts -> exists ρ, is_attempt s λ slack M ρ a.
  Notation found := (map py_Attempt_kept).

  Lemma attempts_snoc attempts ρ a :
    are_attempts attempts -> is_attempt s λ slack M ρ a -> are_attempts (attempts ++ [a]).
  Proof. intros Earlier Last b [| ->]%in_snoc; eauto. Qed.

  Lemma ran_last attempts j ρ a : is_attempt s λ slack M ρ a -> ρ == density λ δ M j ->
    ran s λ slack δ M (found (attempts ++ [a])) j
      (Nat.ltb (length (py_Attempt_kept a)) (length (py_Attempt_picks a))).
  Proof.
    intros [Run _] Density. exists ρ, (picked (py_Attempt_picks a)), (py_Attempt_kept a).
    rewrite map_length. auto using in_map, in_elt.
  Qed.

  Lemma ran_earlier attempts a j overflowed : ran s λ slack δ M (found attempts) j overflowed ->
    ran s λ slack δ M (found (attempts ++ [a])) j overflowed.
  Proof.
    intros (ρ & A & kept & ? & ? & ? & ?). exists ρ, A, kept. rewrite map_app, in_app_iff. tauto.
  Qed.

  Lemma bracket_narrows attempts low middle high ρ a :
    is_attempt s λ slack M ρ a -> ρ == density λ δ M middle ->
    brackets s λ slack δ M (found attempts) low high ->
    if Nat.ltb (length (py_Attempt_kept a)) (length (py_Attempt_picks a))
    then brackets s λ slack δ M (found (attempts ++ [a])) middle high
    else brackets s λ slack δ M (found (attempts ++ [a])) low middle.
  Proof.
    intros Attempt Density [Low (overflowed & High & Why)].
    pose proof (ran_last attempts _ _ _ Attempt Density) as Last.
    destruct (Nat.ltb _ _); split; eauto using ran_earlier. destruct Low; auto using ran_earlier.
  Qed.

  Lemma wp_search_density values tests fuel attempt m (post : list py_Attempt -> meter -> Prop) :
    (0 < λ)%nat -> 0 < δ -> (length (universe s) <= N)%nat ->
    (universe s = [] /\ M == 0) \/ is_top s M -> (enough -> (top_index N δ < fuel)%nat) ->
    (forall ρ now, wp enough (attempt ρ) now (fun a later =>
       is_attempt s λ slack M ρ a /\ charges now later values tests)) ->
    (forall attempts later, are_attempts attempts -> searched s λ slack δ (found attempts) ->
       charges m later (most_runs N δ * values) (most_runs N δ * tests) -> post attempts later) ->
    wp enough (py_search_density fuel attempt M (length (universe s)) λ δ) m post.
  Proof.
    intros Lambda Step Size%rational_le Top Fuel Attempt Post. unfold py_search_density.
    destruct (leb_spec M 0) as [Nothing | Positive].
    { steps. apply Post; [easy | | unfold charges; lia].
      destruct Top as [[? _] | ?]; [now left | right; eauto]. }
    destruct Top as [[_ ?] | Top]; [lra |].
    assert (Some : 1 <= Py.rational (length (universe s))).
    { destruct Top as [(u & Member & _) _]. apply (rational_le 1).
      destruct (universe s); [easy | cbn; lia]. }
    steps. apply (wp_while (fun turns '(high, growth) now =>
      now = m /\ high = turns /\ (turns <= top_index N δ)%nat /\ growth == power (1 + δ) turns)
      (top_index N δ)); [assumption | repeat split; lia |].
    intros top [? growth] ? (-> & -> & Few & Growth). steps.
    destruct (leb_spec growth (Py.rational (length (universe s)))) as [Below | Above].
    { assert (top <> top_index N δ).
      { intros ->. pose proof (power_reaches δ (Py.rational (N + 1)) Step) as Reaches.
        fold (top_index N δ) in Reaches. rewrite Nat.add_1_r, rational_S in Reaches. lra. }
      split; [lia |]. steps. repeat split; try lia. rewrite power_S, Growth. ring. }
    assert (top <> 0%nat) by (intros ->; rewrite power_0 in Growth; lra).
    assert (1 <= Py.rational λ) by now apply (rational_le 1).
    steps. apply wp_divide; [lra |]. steps. set (lowest := _ / Py.rational λ).
    assert (Density : forall j, power (1 + δ) j * lowest == density λ δ M j).
    { intros j. unfold density, lowest. field. lra. }
    eapply wp_weaken; [apply Attempt |]. intros first started [First Started]. steps.
    set (depth := Nat.log2_up (top_index N δ)).
    apply (wp_while (fun turns '(low, high, attempts) now =>
      are_attempts attempts /\ brackets s λ slack δ M (found attempts) low high /\
      (low < high /\ high - low <= 2 ^ (depth - turns) /\ turns <= depth)%nat /\
      charges m now (S turns * values) (S turns * tests)) depth); unfold charges in *.
    - intros ?%Fuel. pose proof (Nat.log2_up_le_lin (top_index N δ)). lia.
    - split; [now apply attempts_snoc with (2 := First) |]. split.
      + split; [now left |]. eexists. split; [| right; now rewrite <- Growth].
        apply (ran_last _ _ _ _ First). now rewrite Growth.
      + pose proof (Nat.log2_log2_up_spec (top_index N δ)). rewrite !Nat.sub_0_r. unfold depth. lia.
    - intros turns [[low high] attempts] now (Attempts & Brackets & Width & Paid). steps.
      destruct (Nat.ltb_spec (low + 1) high) as [Wide | Narrow].
      + pose proof (halving low high (depth - turns) Wide ltac:(lia)) as Half. cbv zeta in Half.
        replace (depth - turns - 1)%nat with (depth - S turns)%nat in Half by lia.
        split; [lia |]. steps. eapply wp_weaken; [apply Attempt |].
        intros a later [Latest Charged]. unfold py_overflowed. steps.
        pose proof (bracket_narrows _ _ _ _ _ _ Latest (Density _) Brackets) as Narrows.
        pose proof (attempts_snoc _ _ _ Attempts Latest).
        destruct (Nat.ltb _ _); steps; repeat (split; [assumption |]); lia.
      + steps. apply Post; [assumption | |].
        * right. exists M. split; [assumption |]. right. exists low.
          now replace (S low) with high by lia.
        * assert (Runs : (S turns <= most_runs N δ)%nat) by (unfold most_runs; lia).
          pose proof (Nat.mul_le_mono_r _ _ values Runs).
          pose proof (Nat.mul_le_mono_r _ _ tests Runs).
          lia.
  Qed.
End Search.
