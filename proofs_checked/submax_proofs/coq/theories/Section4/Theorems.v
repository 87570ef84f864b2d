(* Each statement of Section4/Statements.v, under its own name. *)
From Coq Require Import QArith List Lia.
From Submax Require Import Common.Numbers Section4.Games Section4.Counting Section4.Statements.
From Submax Require Import Section4.Needle Section4.HiddenSet Section4.Examples.
Import ListNotations.

(** * The needle *)

Theorem needle_family : Section4.Statements.needle_family.
Proof.
  intros n k cap u Inside Some. split; [apply needle_submodular |].
  split; auto using needle_at_most.
  exists [u]. rewrite needle_alone. now split; [apply single_allowed |].
Qed.

Theorem needle_under_ceiling : Section4.Statements.needle_under_ceiling.
Proof. split; auto using needle_tree_ceiling, needle_mixture_ceiling. Qed.

Theorem needle_adversary : Section4.Statements.needle_adversary.
Proof. exact adversary_wins. Qed.

Theorem theorem_4_1_deterministic : Section4.Statements.theorem_4_1_deterministic.
Proof. exact deterministic_bound. Qed.

Theorem theorem_4_1_randomized : Section4.Statements.theorem_4_1_randomized.
Proof. exact randomized_bound. Qed.

(** * The hidden set *)

Theorem hidden_set_family : Section4.Statements.hidden_set_family.
Proof.
  intros n k s Secret. split; [apply hidden_set_submodular |]. split.
  - exists s. rewrite (secret_value n k s Secret). now split; [apply secret_allowed |].
  - intros A _. now apply rational_le, (overlap_at_most n).
Qed.

Theorem hidden_set_under_ceiling : Section4.Statements.hidden_set_under_ceiling.
Proof. intros n k q [_ Within]. auto using hidden_set_tree_ceiling, hidden_set_mixture_ceiling. Qed.

Theorem theorem_4_2 : Section4.Statements.theorem_4_2.
Proof. exact hidden_set_bound. Qed.

(** * The model *)

Theorem subsets_are_uniform : Section4.Statements.subsets_are_uniform.
Proof.
  intros n k. split; [apply subsets_length |]. split.
  - intros s Secret. destruct (subsets_sound n k s Secret) as (? & ? & _).
    auto using secret_allowed.
  - intros A Distinct Size [_ Inside]. fold (meeting A k (subsets n k)).
    rewrite subsets_meeting, overlap_exact; auto using seq_NoDup.
    + now rewrite Size, binomial_all, Nat.sub_diag, binomial_0.
    + intros u ?%Inside. apply in_seq. lia.
Qed.

Theorem limits_lose_nothing : Section4.Statements.limits_lose_nothing.
Proof. intros q k t. exists (prune q k t). auto using prune_strategy, prune_plays. Qed.

Theorem examples : Section4.Statements.examples.
Proof.
  split; [| split; [exact fair_choice | split]].
  - intros n k α Within Alpha. destruct (brute_force n k α Within Alpha) as (t & ? & ?).
    exists t, [(1, t)]. auto using certain_randomized, certain_reaches.
  - exists (try_first 2). split; [apply try_first_strategy | now vm_compute].
  - exists (try_first 1). split; [apply try_first_strategy | now vm_compute].
Qed.
