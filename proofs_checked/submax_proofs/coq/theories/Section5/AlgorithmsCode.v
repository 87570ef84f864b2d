(* The code of `conclude`, `system_fast` and `system_quadratic` gives the answers of Spec.v. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Generated Statements Common.Numbers Common.Lists Common.Submodular.
From Submax Require Import Common.Logic Common.Builtins Common.Oracle Section5.Spec.
From Submax Require Import Section5.SystemCode Section5.GrowthCode Section5.PassesCode.
From Submax Require Import Section5.LargestCode Section5.SearchCode Section5.CandidatesCode.
From Submax Require Py.
Import ListNotations.

(* The trace answers with the base and A, and tells the truth about its value and its queries. *)
Definition reports s oracle t A m :=
  py_Trace_elements t = Py.base oracle ++ A /\ py_Trace_value t == value s A /\
  py_Trace_queries t = spent m /\ py_Trace_independence_queries t = tested m.

Definition listed {X} (x : option X) := match x with None => [] | Some present => [present] end.
Definition quadratic_step d ε := ε / Py.rational (2 * Nat.max 1 d).

Lemma quadratic_step_spec d ε : 0 < ε ->
  0 < quadratic_step d ε /\ 2 * Py.rational d * quadratic_step d ε <= ε.
Proof.
  intros Eps. unfold quadratic_step. set (parts := Py.rational (2 * _)).
  assert (1 <= parts) by (apply (rational_le 1); lia).
  assert (Py.rational (2 * d) <= parts) as Many by (apply rational_le; lia).
  rewrite rational_mul in Many. change (Py.rational 2) with 2 in Many.
  pose proof (div_mul ε parts ltac:(lra)). assert (0 < ε / parts) by nra. split; nra.
Qed.

Section Algorithms.
  Context {enough : Prop} {s p oracle system} (R : represents s p oracle system).

  Lemma best_is_sound {λ slack candidates best} :
    is_best_of candidates best -> are_sound s λ slack candidates ->
    are_sound s λ slack (listed best).
  Proof. destruct best; [| easy]. intros [Member _] Sound c [<- | []]. auto. Qed.

  Lemma best_matches {candidates best A} :
    is_best_of candidates best -> matched s candidates A -> matched s (listed best) A.
  Proof.
    intros Best (c & Member & Value). destruct best as [best |]; [| now rewrite Best in Member].
    exists best. split; [apply in_eq |]. apply Best in Member. lra.
  Qed.

  Lemma wp_value_of fuel best m (post : Q -> meter -> Prop) :
    is_best_of (singles s (universe s)) best ->
    (forall M, (universe s = [] /\ M == 0) \/ is_top s M -> post M m) ->
    wp enough (py_value_of fuel best) m post.
  Proof.
    intros Best Post. apply wp_ret, Post. destruct best as [best |].
    - right. destruct Best as [(u & <- & Member)%in_map_iff Best]. split.
      + exists u. split; [assumption | cbn; lra].
      + intros v Other%(in_map (extension s []))%Best. cbn in *. lra.
    - left. split; [apply (map_eq_nil _ _ Best) | easy].
  Qed.

  Lemma wp_conclude {λ slack δ M candidates attempts big best} fuel name tester ε m :
    are_attempts s λ slack M attempts -> searched s λ slack δ (map py_Attempt_kept attempts) ->
    is_best_of candidates big -> are_sound s λ slack candidates -> match_big s λ candidates ->
    is_best_of (singles s (universe s)) best ->
    wp enough (py_conclude fuel name oracle tester ε attempts big best) m (fun t later =>
      exists A, concluded s λ slack δ A /\ reports s oracle t A later /\ charges m later 1 0).
  Proof.
    intros Attempts Searched Big Candidates Matches Best. unfold py_conclude. steps.
    set (run := fun a => Build_py_Candidate (py_Attempt_kept a) (py_Attempt_value a)).
    apply (wp_map run); [intros; now steps |]. cbv beta. apply wp_bind.
    fold (listed big) (listed best). set (found := map run attempts ++ _).
    apply wp_weaken with (fun all later => Py.nonempty all = true /\ incl found all /\
      are_sound s λ slack all /\ charges m later 1 0); unfold charges.
    - destruct (Py.nonempty found) eqn:Any; cbn [negb]; steps.
      + repeat (split; [easy |]). split; [| lia]. repeat apply sound_app.
        * intros c (a & <- & (ρ & Run & Value)%Attempts)%in_map_iff. cbn. rewrite Value.
          split; [apply (candidate_run _ _ _ _ _ _ _ Run) | easy].
        * apply (best_is_sound Big Candidates).
        * now apply (best_is_sound Best), singles_sound.
      + apply (wp_select (has_values R)); [constructor | easy |]. intros empty later Empty Charged.
        steps. rewrite (holds_value (has_values R) Empty). destruct found; [| easy].
        repeat (split; [easy |]). split; [| lia]. intros c [<- | []]. split; [constructor | easy].
    - intros all later (Any & Subset & Sound & Charged). steps. apply wp_max; [assumption |].
      intros answer [[Candidate Value]%Sound Largest]. steps.
      exists (py_Candidate_elements answer). split; [| easy].
      assert (Beats : forall some A, incl some found -> matched s some A ->
        value s A <= value s (py_Candidate_elements answer)).
      { intros some A Part (c & ?%Part%Subset%Largest & ?). lra. }
      unfold found in Beats. split; [assumption | | |].
      + intros u Member. apply (Beats (listed best)); [inclusion |].
        now apply (best_matches Best), singles_match.
      + intros B ? ? ?. apply (Beats (listed big)); [inclusion |].
        now apply (best_matches Big), Matches.
      + exists (map py_Attempt_kept attempts). split; [assumption |].
        intros A (a & <- & Member)%in_map_iff. apply (Beats (map run attempts)); [inclusion |].
        exists (run a). split; [now apply in_map |].
        destruct (Attempts a Member) as (ρ & _ & Same). cbn. rewrite Same. lra.
  Qed.

  Lemma top_bounds M : (universe s = [] /\ M == 0) \/ is_top s M ->
    0 <= M /\ forall u, In u (universe s) -> value s [u] <= M.
  Proof.
    intros [[-> ?] | [(u & _ & Top) ?]]; [split; [lra | easy] |]. split; [| assumption].
    rewrite Top. apply (is_valid R).
  Qed.

  Lemma shares_size : length (py_UnitSystem_shares system) = length (universe s).
  Proof. rewrite (has_shares R). apply map_length. Qed.

  Context (N : nat) (ε : Q) (Size : (length (universe s) <= N)%nat) (Eps : 0 < ε < 1).

  Lemma wp_system_fast fuel m :
    let runs := most_runs N ε in let asked := (most_passes N ε * N)%nat in
    (enough -> (most_passes N ε + top_index N ε < fuel)%nat) ->
    wp enough (py_system_fast fuel oracle system ε) m (fun t later => exists A,
      fast_answer s ε A /\ reports s oracle t A later /\
      charges m later (runs * (asked + 2) + N + 2) (runs * asked)).
  Proof.
    intros runs asked Fuel. unfold py_system_fast. rewrite shares_size. steps.
    apply (wp_singletons s R). intros start Started. steps. apply (wp_big_ones s R). steps.
    apply wp_best_of. intros big Big. steps. apply wp_best_of. intros best Best. steps.
    apply (wp_value_of _ _ _ _ Best). intros M Top. destruct (top_bounds M Top) as [Sign Above].
    steps.
    apply (wp_gain_thresholds N); [assumption.. | intros ?%Fuel; lia |].
    intros thresholds Thresholds Few. steps.
    apply (wp_search_density s 2 ε ε M N (asked + 2) asked); [lia | easy..
    | intros ?%Fuel; lia | |].
    - intros ρ now. eapply wp_weaken; [apply (wp_gains_above R 2 ρ Eps Above _ _ _ Thresholds) |].
      intros a later [Attempt Charged]. split; [assumption |]. pose proof (bigs_and_smalls s 2).
      assert (length thresholds * length (smalls s 2) <= asked)%nat by (apply Nat.mul_le_mono; lia).
      unfold charges in *. lia.
    - intros attempts later Attempts Searched Charged. steps. eapply wp_weaken.
      + apply (wp_conclude _ _ _ _ _ Attempts Searched Big);
          [apply singles_sound, incl_filter | apply singles_match_big | assumption].
      + intros t last (A & Concluded & Reports & Last). steps. exists A.
        repeat (split; [assumption |]). unfold charges, runs in *. lia.
  Qed.

  Lemma wp_system_quadratic fuel m :
    let δ := quadratic_step (knapsacks s) ε in let runs := most_runs N δ in
    (enough -> (S N + top_index N δ < fuel)%nat) ->
    wp enough (py_system_quadratic fuel oracle system ε) m (fun t later => exists A,
      quadratic_answer s ε A /\ reports s oracle t A later /\
      charges m later (runs * (triangle N + 2) + N + 2) (runs * triangle N)).
  Proof.
    intros δ runs Fuel. unfold py_system_quadratic. rewrite shares_size, (has_d R). steps.
    destruct (quadratic_step_spec (knapsacks s) ε (proj1 Eps)) as [Step Short].
    pose proof (bigs_and_smalls s 3) as Parts.
    apply (wp_singletons s R). intros start Started. steps. apply (wp_big_ones s R). steps.
    apply (wp_best_pair s R 0). intros candidates big paired Big Sound Matches Paired. steps.
    apply wp_best_of. intros best Best. steps.
    apply wp_divide; [apply Qlt_le_trans with 1; [easy | apply (rational_le 1); lia] |]. steps.
    apply (wp_value_of _ _ _ _ Best). intros M Top. steps.
    set (asked := triangle (length (smalls s 3))).
    apply (wp_search_density s 3 0 δ M N (asked + 2) asked); [lia | easy..
    | intros ?%Fuel; lia | |].
    - intros ρ now. apply (wp_largest_gains R). intros ?%Fuel. lia.
    - intros attempts later Attempts Searched Charged. steps.
      eapply wp_weaken; [apply (wp_conclude _ _ _ _ _ Attempts Searched Big Sound Matches Best) |].
      intros t last (A & Concluded & Reports & Last). steps. exists A.
      split; [now exists δ |]. split; [assumption |].
      (* The pairs are of big elements and the runs of small ones, so they share one triangle. *)
      pose proof (triangles_add (length (bigs s 3)) (length (smalls s 3)) N ltac:(lia)) as Shared.
      apply (Nat.mul_le_mono_l _ _ runs) in Shared. unfold charges, runs, most_runs, asked in *.
      lia.
  Qed.
End Algorithms.
