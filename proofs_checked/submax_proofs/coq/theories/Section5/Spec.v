(* Section 5 without the code: its problem, and the facts about a run from which Theorem 5.1
   follows. A set is a list, as in Statements.v. *)
From Coq Require Import QArith List.
From Submax Require Import Statements Common.Numbers Common.Lists Common.Submodular.
From Submax Require Py.
Import ListNotations.

(** * p-systems *)

(* B is an independent subset of U to which no other element of U can be added. *)
Definition is_base (independent : list nat -> bool) U B :=
  NoDup B /\ incl B U /\ independent B = true /\
  forall u, In u U -> ~ In u B -> independent (B ++ [u]) = false.

Record p_system (p : nat) (independent : list nat -> bool) : Prop := {
  empty_independent : independent [] = true;
  downward_closed : forall A B, incl A B -> independent B = true -> independent A = true;
  bases_alike : forall U A B,
    is_base independent U A -> is_base independent U B -> (length A <= p * length B)%nat }.

(** * The paper's problem *)

(* There are d knapsacks, each with a budget of 1. [share i u] is what u takes of knapsack i. *)
Record unit_system := {
  universe : list nat;
  value : list nat -> Q;
  independent : list nat -> bool;
  knapsacks : nat;
  share : nat -> nat -> Q }.

Section System.
  Variable s : unit_system.

  Definition weight u := total (fun i => share s i u) (seq 0 (knapsacks s)).
  Definition within_budgets A := forall i, (i < knapsacks s)%nat -> total (share s i) A <= 1.

  (* Feasible, in the paper's problem. *)
  Definition allowed A :=
    NoDup A /\ incl A (universe s) /\ independent s A = true /\ within_budgets A.

  Record valid_system p : Prop := {
    value_submodular : monotone_submodular (value s);
    is_p_system : p_system p (independent s);
    share_nonneg : forall i u, 0 <= share s i u;
    allowed_alone : forall u, In u (universe s) -> allowed [u] }.

  (* M, the value of the best singleton. *)
  Definition is_top M :=
    (exists u, In u (universe s) /\ M == value s [u]) /\
    forall u, In u (universe s) -> value s [u] <= M.

  Variable λ : nat.

  Definition small u :=
    In u (universe s) /\ forall i, (i < knapsacks s)%nat -> Py.rational λ * share s i u <= 1.
  Definition big u :=
    In u (universe s) /\ exists i, (i < knapsacks s)%nat /\ 1 < Py.rational λ * share s i u.

  (** * One run of Algorithm 3 *)

  Definition eligible ρ A u :=
    small u /\ ~ In u A /\ independent s (A ++ [u]) = true /\ weight u * ρ <= gain (value s) A u.

  (* Each pick gains at least 1 - slack times what any eligible element would. The slack is ε for
     passes of falling thresholds, and 0 for the largest gain. *)
  Inductive grown (slack ρ : Q) : list nat -> Prop :=
  | grown_nil : grown slack ρ []
  | grown_snoc A u : grown slack ρ A -> eligible ρ A u ->
      (forall v, eligible ρ A v -> (1 - slack) * gain (value s) A v <= gain (value s) A u) ->
      grown slack ρ (A ++ [u]).

  (* What is still eligible gains at most slack·M/n. The exact form leaves nothing eligible. *)
  Definition exhausted slack M ρ A := forall v, eligible ρ A v ->
    Py.rational (length (universe s)) * gain (value s) A v <= slack * M.

  (* SetExtract keeps all, or stops at an element that overflows and is no heavier than any kept. *)
  Definition extracted (picked kept : list nat) :=
    (exists keep, kept = filter keep picked) /\ within_budgets kept /\
    (kept = picked \/
     exists u, In u picked /\ ~ within_budgets (kept ++ [u]) /\ ~ In u kept /\
       forall v, In v kept -> weight u <= weight v).

  (* A run ends at an overflow, or else because it is exhausted. *)
  Definition algorithm_3 slack M ρ picked kept :=
    grown slack ρ picked /\ extracted picked kept /\
    (within_budgets picked -> exhausted slack M ρ picked).

  (** * BigElementsAlg *)

  (* x is as good as any big singleton for λ = 2, and as any allowed big pair too for λ = 3. *)
  Definition beats_big x := forall B,
    allowed B -> (forall u, In u B -> big u) -> (0 < length B < λ)%nat -> value s B <= x.

  (** * The search for ρ *)

  Variables slack δ : Q.

  Definition density M j := power (1 + δ) j * (Py.rational (λ + 1) / Py.rational λ * M).

  (* [found] holds what the run at ρ_j kept, and [overflowed] is the test of Attempt.overflowed. *)
  Definition ran M (found : list (list nat)) j (overflowed : bool) := exists ρ picked kept,
    ρ == density M j /\ algorithm_3 slack M ρ picked kept /\ In kept found /\
    overflowed = Nat.ltb (length kept) (length picked).

  (* The invariant of the bisection. The code never looks whether its first run overflowed. *)
  Definition brackets M found low high :=
    (low = 0%nat \/ ran M found low true) /\
    exists overflowed, ran M found high overflowed /\
      (overflowed = false \/ Py.rational (length (universe s)) < power (1 + δ) high).

  Definition searched found :=
    universe s = [] \/ exists M, is_top M /\ (M <= 0 \/ exists j, brackets M found j (S j)).

  (** * The final choice *)

  Inductive candidate : list nat -> Prop :=
  | candidate_nil : candidate []
  | candidate_single u : In u (universe s) -> candidate [u]
  | candidate_pair u v : In u (universe s) -> In v (universe s) -> u <> v ->
      independent s [u; v] = true -> within_budgets [u; v] -> candidate [u; v]
  | candidate_run M ρ picked kept : algorithm_3 slack M ρ picked kept -> candidate kept.

  Record concluded (best : list nat) : Prop := {
    is_candidate : candidate best;
    over_singletons : forall u, In u (universe s) -> value s [u] <= value s best;
    over_big : beats_big (value s best);
    over_runs : exists found, searched found /\ forall A, In A found -> value s A <= value s best }.
End System.

(** * The two algorithms of Theorem 5.1 *)

Definition fast_answer s ε := concluded s 2 ε ε.

(* The Python takes δ = ε / 2·max(1, d). Any smaller step would do. *)
Definition quadratic_answer s ε best := exists δ,
  0 < δ /\ 2 * Py.rational (knapsacks s) * δ <= ε /\ concluded s 3 0 δ best.
