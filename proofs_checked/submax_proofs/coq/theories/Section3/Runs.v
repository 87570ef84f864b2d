(* Whole runs, from a user's problem: that they end, and what their traces are like. *)
From Coq Require Import QArith List Lia.
From Submax Require Import Generated Statements Common.Numbers Common.Problems.
From Submax Require Import Common.Logic Common.Normalize.
From Submax Require Import Section3.FastThresholdCode Section3.PostProcessingCode.

(* Every algorithm starts on the same normalized problem, which lets two runs be compared. *)
Lemma wp_run {enough p} algorithm fuel post : valid p ->
  (forall share, are_shares p share ->
     (forall other, run p other fuel unused = other (oracle_of p) (knapsack_of p share) unused) ->
     wp enough (algorithm (oracle_of p) (knapsack_of p share)) unused post) ->
  wp enough (run p algorithm fuel) unused post.
Proof.
  intros V Post. apply wp_bind, wp_remember, (wp_normalize _ _ _ V).
  intros share Shares Normalized. apply (Post share Shares).
  intros other. unfold run. now rewrite (bind_result _ _ _ _ _ Normalized).
Qed.

(** * Algorithm 1 *)

Lemma wp_algorithm_1 {p O ε α} fuel : valid p -> optimal p O -> 0 < ε < 1 -> 1 <= α ->
  wp (passes ε α < fuel)%nat
    (run p (fun oracle knapsack => py_fast_threshold fuel oracle knapsack ε α) fuel) unused
    (fun t m => outcome_1 p O ε α t /\ py_Trace_queries t = spent m /\
       (spent m <= (passes ε α + 1) * n p + 2)%nat).
Proof.
  intros V Opt Eps Alpha. apply (wp_run _ _ _ V). intros share Shares _.
  apply (wp_fast_threshold V Opt Eps Alpha Shares); [easy |].
  rewrite spent_unused. auto.
Qed.

Lemma algorithm_1_ends p ε α : valid p -> 0 < ε < 1 -> 1 <= α -> exists t q, algorithm_1 p ε α t q.
Proof.
  intros V Eps Alpha. set (fuel := S (passes ε α)).
  pose proof (wp_algorithm_1 fuel V (optimum_optimal V) Eps Alpha) as Spec.
  destruct (wp_has_outcome Spec) as (t & q & Run); [lia |].
  exists t, q. repeat (split; [assumption |]). now exists fuel.
Qed.

Lemma algorithm_1_outcome {p ε α t q O} :
  algorithm_1 p ε α t q -> optimal p O -> outcome_1 p O ε α t.
Proof.
  intros (V & Eps & Alpha & fuel & Run) Opt.
  now destruct (wp_outcome (wp_algorithm_1 fuel V Opt Eps Alpha) Run) as (m & Post & _).
Qed.

Lemma algorithm_1_queries {p ε α t q} :
  algorithm_1 p ε α t q -> py_Trace_queries t = q /\ (q <= (passes ε α + 1) * n p + 2)%nat.
Proof.
  intros (V & Eps & Alpha & fuel & Run).
  pose proof (wp_algorithm_1 fuel V (optimum_optimal V) Eps Alpha) as Spec.
  now destruct (wp_outcome Spec Run) as (m & Post & <-).
Qed.

(** * Algorithm 2 *)

Lemma wp_algorithm_2 {p O ε} fuel : valid p -> optimal p O -> 0 < ε < 1 ->
  wp (fuel_2 p ε < fuel)%nat
    (run p (fun oracle knapsack => py_fast_threshold_post fuel oracle knapsack ε) fuel) unused
    (fun t m => outcome_2 p O ε t /\
       (exists t1 q1, algorithm_1 p ε (1 / ε) t1 q1 /\ picks t = picks t1) /\
       py_Trace_queries t = spent m /\
       (spent m <= (passes ε (1 / ε) + limits ε + 2) * n p + limits ε + 3)%nat).
Proof.
  intros V Opt Eps. apply (wp_run _ _ _ V). intros share Shares Normalized.
  apply (wp_fast_threshold_post _ _ _ V Opt Eps Shares); [easy |].
  rewrite spent_unused. intros t m t1 [q1 tests] Ran Picks Outcome Reported Spent.
  split; [assumption |]. split; [| now split].
  exists t1, q1. split; [| assumption].
  repeat (split; [now auto using inverse_at_least_1 |]).
  exists fuel. unfold Py.outcome. fold unused. now rewrite Normalized, Ran.
Qed.

Lemma algorithm_2_ends p ε : valid p -> 0 < ε < 1 -> exists t q, algorithm_2 p ε t q.
Proof.
  intros V Eps. set (fuel := S (fuel_2 p ε)).
  pose proof (wp_algorithm_2 fuel V (optimum_optimal V) Eps) as Spec.
  destruct (wp_has_outcome Spec) as (t & q & Run); [lia |].
  exists t, q. repeat (split; [assumption |]). now exists fuel.
Qed.

Lemma algorithm_2_outcome {p ε t q O} : algorithm_2 p ε t q -> optimal p O -> outcome_2 p O ε t.
Proof.
  intros (V & Eps & fuel & Run) Opt.
  now destruct (wp_outcome (wp_algorithm_2 fuel V Opt Eps) Run) as (m & Post & _).
Qed.

Lemma algorithm_2_picks {p ε t q} :
  algorithm_2 p ε t q -> exists t1 q1, algorithm_1 p ε (1 / ε) t1 q1 /\ picks t = picks t1.
Proof.
  intros (V & Eps & fuel & Run).
  now destruct (wp_outcome (wp_algorithm_2 fuel V (optimum_optimal V) Eps) Run) as (m & Post & _).
Qed.

Lemma algorithm_2_queries {p ε t q} : algorithm_2 p ε t q ->
  py_Trace_queries t = q /\ (q <= (passes ε (1 / ε) + limits ε + 2) * n p + limits ε + 3)%nat.
Proof.
  intros (V & Eps & fuel & Run).
  now destruct (wp_outcome (wp_algorithm_2 fuel V (optimum_optimal V) Eps) Run) as (m & Post & <-).
Qed.
