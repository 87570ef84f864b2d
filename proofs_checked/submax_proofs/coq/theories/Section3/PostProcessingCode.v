(* The code of `fast_threshold_post` answers with the best of its candidates. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Generated Statements Common.Numbers Common.Lists Common.Reduction.
From Submax Require Import Common.Logic Common.Builtins Common.Normalize.
From Submax Require Import Section3.Thresholds Section3.Snapshots.
From Submax Require Import Section3.FastThresholdCode Section3.SnapshotsCode.
Import ListNotations.

(** * The best candidate *)

(* The trace t is the run's, with an answer as good as the run's own and as each candidate. *)
Record improves p run candidates t : Prop := {
  improves_answers : answers p t;
  improves_picks : picks t = picks run;
  improves_run : py_Trace_value run <= py_Trace_value t;
  improves_candidates : forall s, In s candidates -> py_Snapshot_value s <= py_Trace_value t }.

Lemma wp_best_candidate {enough p} run candidates fuel m (post : py_Trace -> meter -> Prop) :
  answers p run -> (forall s, In s candidates -> extends p (picks run) s) ->
  (forall t, improves p run candidates t -> post t m) ->
  wp enough (py_best_candidate fuel run (S_0 p) candidates) m post.
Proof.
  intros Answers Extend Post. unfold py_best_candidate. steps.
  apply (wp_for (fun seen t now => now = m /\ improves p run seen t)).
  - repeat split; easy || apply Qle_refl.
  - intros seen s t now [Affordable Value _]%Extend [-> [Honest Picks Run Seen]]. steps.
    destruct (ltb_spec (py_Trace_value t) (py_Snapshot_value s)) as [Better | Worse]; steps.
    + apply (wp_map py_Pick_element); [intros; now steps |]. steps.
      rewrite <- firstn_map, <- app_assoc. repeat split; cbn [py_Trace_value].
      * now exists (firstn (py_Snapshot_length s) (picks run) ++ added s).
      * lra.
      * intros other [Earlier%Seen | ->]%in_snoc; lra.
    + repeat split; try assumption. intros other [Earlier%Seen | ->]%in_snoc; lra.
  - intros t now [-> Improves]. steps. auto.
Qed.

(** * Algorithm 2 *)

(* All that the theorems need to know about a trace of Algorithm 2. *)
Record outcome_2 p O ε t : Prop := {
  outcome_2_picked : picked p O ε (1 / ε) (picks t);
  outcome_2_finished : finished p O (picks t);
  outcome_2_snapshots : are_snapshots p ε (picks t) (py_Trace_snapshots t);
  outcome_2_answers : answers p t;
  beats_picks : worth p (picks t) <= py_Trace_value t;
  beats_singletons : forall u, In u (ground p) -> worth p [u] <= py_Trace_value t;
  beats_snapshots : forall s, In s (py_Trace_snapshots t) ->
    py_Snapshot_value s <= py_Trace_value t }.

(* The final trace t takes its picks and its answer from the best candidate. *)
Lemma best_is_outcome_2 {p O ε run singleton shots best} t :
  outcome_1 p O ε (1 / ε) run -> augments p [] singleton -> are_snapshots p ε (picks run) shots ->
  improves p run (singleton :: shots) best ->
  picks t = picks best -> answer t = answer best -> py_Trace_value t = py_Trace_value best ->
  py_Trace_snapshots t = shots -> outcome_2 p O ε t.
Proof.
  intros [Picked Finished _ Worth _] Singleton Shots [Answers Same Run Candidates].
  intros Picks Answer Value Snapshots.
  split; unfold answers; rewrite ?Picks, ?Same, ?Answer, ?Value, ?Snapshots; try assumption.
  - lra.
  - intros u Member. apply Qle_trans with (2 := Candidates singleton (in_eq _ _)).
    apply (augments_best _ _ _ Singleton u Member).
    unfold fits. rewrite c_nil. pose proof (c_range p u Member). lra.
  - auto using in_cons.
Qed.

(* Any more fuel than this is enough for each of the three while loops. *)
Definition fuel_2 p ε := (passes ε (1 / ε) + limits ε + n p)%nat.

Lemma wp_fast_threshold_post {enough : Prop} {p O ε share} fuel m
    (post : py_Trace -> meter -> Prop) :
  valid p -> optimal p O -> 0 < ε < 1 -> are_shares p share ->
  (enough -> (fuel_2 p ε < fuel)%nat) ->
  (forall t later run between,
     py_fast_threshold fuel (oracle_of p) (knapsack_of p share) ε (1 / ε) m = Some (run, between) ->
     picks t = picks run -> outcome_2 p O ε t -> py_Trace_queries t = spent later ->
     (spent later <= spent m + (passes ε (1 / ε) + limits ε + 2) * n p + limits ε + 3)%nat ->
     post t later) ->
  wp enough (py_fast_threshold_post fuel (oracle_of p) (knapsack_of p share) ε) m post.
Proof.
  unfold fuel_2. intros V Opt Eps Shares Fuel Post. unfold py_fast_threshold_post. steps.
  apply wp_divide; [easy |]. steps.
  apply wp_remember, (wp_fast_threshold V Opt Eps (inverse_at_least_1 ε Eps) Shares).
  { intros ?%Fuel. lia. }
  intros run between Outcome _ Between Ran.
  pose proof (picked_affordable (outcome_1_picked _ _ _ _ _ Outcome)) as Affordable. steps.
  apply (wp_map py_Pick_element); [intros; now steps |]. fold (picks run). steps.
  apply (wp_map share).
  { intros u built Member. steps. apply wp_lookup; [now apply Affordable | now steps]. }
  steps. apply (wp_augment _ _ _ _ V Shares (affordable_nil p)).
  intros singleton start Singleton Empty Start. steps.
  apply (wp_snapshot_lengths _ _ _ _ Shares (proj1 Eps)).
  { intros ?%Fuel. destruct Affordable as (Distinct & Subset & _).
    pose proof (NoDup_incl_length Distinct Subset). pose proof (ground_size p). lia. }
  intros lengths Cuts. steps.

  apply (wp_for (fun seen shots now =>
    map py_Snapshot_length shots = seen /\ (forall s, In s shots -> extends p (picks run) s) /\
    (spent now <= spent start + length seen * (n p + 1))%nat)).
  - split; [easy |]. split; [easy | lia].
  - intros seen h shots now (i & Item)%In_nth_error (Lengths & Extend & Spent). steps.
    destruct (cuts_longest _ _ _ _ Cuts i h Item) as (_ & Inside & _).
    apply (wp_augment _ _ _ _ V Shares (affordable_prefix V h _ Affordable)).
    intros s later Augments Length Charged. rewrite firstn_length_le in Length by assumption.
    steps. rewrite map_app, length_snoc. subst seen h. split; [easy |]. split; [| lia].
    intros other [Earlier | ->]%in_snoc; auto.
  - intros shots later (<- & Extend & Spent). steps.
    apply (wp_best_candidate (p := p)).
    { apply (outcome_1_answers Outcome). }
    { intros s [<- | Member]; [| auto]. unfold extends. now rewrite Empty. }
    intros best Improves. steps. apply (Post _ _ _ _ Ran).
    + apply Improves.
    + now apply (best_is_outcome_2 _ Outcome Singleton (conj Cuts Extend) Improves).
    + reflexivity.
    + pose proof (Nat.mul_le_mono_r _ _ (n p + 1) (cuts_few _ _ _ _ Cuts)). lia.
Qed.
