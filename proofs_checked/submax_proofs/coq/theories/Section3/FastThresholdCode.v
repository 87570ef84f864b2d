(* The code of `fast_threshold` makes the picks of Thresholds.v, with one scan for each pass. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Generated Statements Common.Numbers Common.Lists Common.Submodular.
From Submax Require Import Common.Problems Common.Reduction.
From Submax Require Import Common.Logic Common.Builtins Common.Oracle Common.Normalize.
From Submax Require Import Section3.Thresholds Section3.EstimateCode Section3.PassesCode.
From Submax Require Py.
Import ListNotations.

(* The trace answers with a feasible set, and reports its value. *)
Definition answers p t :=
  exists A, affordable p A /\ answer t = S_0 p ++ A /\ py_Trace_value t == worth p A.

(* All that the theorems need to know about a trace of Algorithm 1. *)
Record outcome_1 p O ε α t : Prop := {
  outcome_1_picked : picked p O ε α (picks t);
  outcome_1_finished : finished p O (picks t);
  outcome_1_answer : answer t = S_ℓ p t;
  outcome_1_value : py_Trace_value t == worth p (picks t);
  outcome_1_estimate : exists Γ, py_Trace_estimate t = Some Γ /\ Γ <= f p O <= 8 * Γ }.

Lemma outcome_1_answers {p O ε α t} : outcome_1 p O ε α t -> answers p t.
Proof. intros [Picked%picked_affordable _ Answer Value _]. now exists (picks t). Qed.

Section FastThreshold.
  Context {p O ε α} (V : valid p) (Opt : optimal p O) (Eps : 0 < ε < 1) (Alpha : 1 <= α).
  Context {share} (Shares : are_shares p share).

  (* The loops' variables, in a pass at threshold τ that has scanned the elements [seen]. *)
  Definition in_pass τ seen (state : Py.selection * Q * list py_Pick) :=
    let '(chosen, spare, made) := state in
    let A := map py_Pick_element made in
    holds (oracle_of p) chosen A /\ spare == 1 - c p A /\
    picked p O ε α A /\ justified p O ε α τ A /\ settled p seen τ A.

  Lemma first_pass τ chosen :
    holds (oracle_of p) chosen [] -> α * f p O <= τ -> in_pass τ [] (chosen, 1, []).
  Proof.
    intros Holds High. pose proof (value_nonneg (f_submodular V) O). cbn [in_pass map].
    split; [assumption |]. split; [now rewrite c_nil |]. split; [constructor |].
    split; [| easy]. split; [nra | now left].
  Qed.

  Lemma next_pass τ lower state :
    lower == (1 - ε) * τ -> in_pass τ (ground p) state -> in_pass lower [] state.
  Proof.
    destruct state as [[chosen spare] made].
    intros Falls (Holds & Left & Picked & [Sign _] & Settled).
    repeat (split; [assumption |]). split; [| easy].
    split; [nra | eauto].
  Qed.

  (* Passing over u is right if it is chosen already, does not fit, or is too sparse. *)
  Lemma pass_skips τ seen u chosen same spare made :
    let A := map py_Pick_element made in
    in_pass τ seen (chosen, spare, made) -> holds (oracle_of p) same A ->
    In u A \/ spare < c p [u] \/ gain (worth p) A u < c p [u] * τ ->
    in_pass τ (seen ++ [u]) (same, spare, made).
  Proof.
    intros A (_ & Left & Picked & Justified & Settled) Holds Reason. fold A in Left.
    repeat (split; [assumption |]). fold A. destruct Reason as [Chosen | Reason].
    - apply (settled_member V); [apply Justified | assumption | assumption].
    - apply settled_snoc; [assumption |]. unfold fits. lra.
  Qed.

  Lemma pass_picks τ seen chosen grown spare less made pick :
    let A := map py_Pick_element made in
    let u := py_Pick_element pick in
    in_pass τ seen (chosen, spare, made) -> holds (oracle_of p) grown (A ++ [u]) ->
    In u (ground p) -> ~ In u A -> c p [u] <= spare -> c p [u] * τ <= gain (worth p) A u ->
    less == spare - c p [u] -> in_pass τ (seen ++ [u]) (grown, less, made ++ [pick]).
  Proof.
    intros A u (_ & Left & Picked & Justified & Settled) Holds Member New Fits Dense Less.
    unfold in_pass. rewrite map_app. cbn [map]. fold A u in Left |- *.
    split; [assumption |]. split; [rewrite c_app; lra |]. split; [| split].
    - apply picked_snoc with τ; try assumption. unfold fits. lra.
    - now apply justified_stays.
    - apply (settled_member V); [apply Justified | apply in_elt | now apply settled_stays].
  Qed.

  Lemma wp_fast_threshold {enough : Prop} fuel m (post : py_Trace -> meter -> Prop) :
    (enough -> (passes ε α < fuel)%nat) ->
    (forall t later, outcome_1 p O ε α t -> py_Trace_queries t = spent later ->
       (spent later <= spent m + (passes ε α + 1) * n p + 2)%nat -> post t later) ->
    wp enough (py_fast_threshold fuel (oracle_of p) (knapsack_of p share) ε α) m post.
  Proof.
    intros Fuel Post. pose proof (oracle_serves V) as Serves. unfold py_fast_threshold. steps.
    apply (wp_estimate_optimum _ _ _ V Opt Shares). intros Γ kept estimated Brackets Estimated.
    assert (Gamma : 0 <= Γ) by lra. steps.
    apply (wp_select Serves); [constructor | easy |]. intros empty start Empty Selected. steps.
    apply (wp_thresholds Gamma Eps Alpha); [assumption |]. intros yielded Yielded Few Low. steps.
    apply (wp_for_enumerate (fun i state now =>
      in_pass (threshold Γ ε α i) [] state /\ (spent now <= spent start + i * n p)%nat)).
    - split; [| lia]. apply first_pass; [assumption |]. rewrite threshold_0. nra.

    - (* One pass. *)
      intros i τ [[chosen spare] made] before Tau%Yielded [Ready Before]. steps.
      apply (wp_scan Shares (fun seen state now =>
        in_pass (threshold Γ ε α i) seen state /\ (spent now <= spent before + length seen)%nat)).
      + split; [assumption | lia].
      + (* One element. *)
        clear chosen spare made Ready.
        intros seen u x [[chosen spare] made] now Member _ Share [Pass Spent].
        pose proof (proj1 Pass) as Holds. set (A := map py_Pick_element made) in Holds.
        rewrite length_snoc. steps. rewrite (holds_mem Serves u Holds Member).
        destruct (mem_spec u A) as [Chosen | New]; cbn [negb andb].
        { steps. split; [| lia]. apply (pass_skips _ _ _ _ _ _ _ Pass); auto. }
        destruct (leb_spec x spare) as [Fits | Large]; steps.
        2: { split; [| lia]. rewrite Share in Large. apply (pass_skips _ _ _ _ _ _ _ Pass); auto. }
        apply (wp_gain Serves u _ _ Holds Member New).
        intros asked later Still Asked Charged. steps.
        destruct (leb_spec (x * τ) (gain (worth p) A u)) as [Test | Test]; steps.
        * apply (wp_add Serves u _ _ Still Member New Asked). intros grown Grown. steps.
          split; [| lia]. rewrite Share, Tau in Test. rewrite Share in Fits.
          apply (pass_picks _ _ _ _ _ _ _ {| py_Pick_element := u |} Pass); try assumption.
          now rewrite Share.
        * split; [| lia]. rewrite Share, Tau in Test. apply (pass_skips _ _ _ _ _ _ _ Pass); auto.
      + intros [[? ?] ?] later [Pass Spent]. steps. split.
        * apply (next_pass _ _ _ (threshold_S Γ ε α i) Pass).
        * pose proof (ground_size p). lia.

    - intros [[chosen spare] made] later [(Holds & _ & Picked & Justified & _) Spent]. steps.
      rewrite (holds_elements Holds), (holds_value Serves Holds).
      apply Post; [split | reflexivity |].
      + assumption.
      + apply (low_threshold_finishes V _ _ _ _ _ Opt Eps Alpha Justified).
        intros j. apply Qle_trans with (1 := Low j), Qmult_le_l; lra.
      + reflexivity.
      + reflexivity.
      + now exists Γ.
      + pose proof (Nat.mul_le_mono_r _ _ (n p) Few). lia.
  Qed.
End FastThreshold.
