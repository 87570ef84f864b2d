(* Strategies that meet the hypotheses of the lower bounds, and the pruning of a tree into one. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Statements Common.Numbers.
From Submax Require Import Section4.Games Section4.Counting Section4.Statements.
Import ListNotations.

(** * Pruning *)

Fixpoint prune q k t :=
  match t, q with
  | Output A, _ => Output (firstn k A)
  | Ask A next, S less => Ask A (fun reply => prune less k (next reply))
  | Ask _ _, O => Output []
  end.

Lemma prune_strategy k t : forall q, strategy q k (prune q k t).
Proof.
  induction t; intros [| q]; constructor; auto using firstn_le_length, Nat.le_0_l.
Qed.

Lemma prune_plays f k t : forall q,
  (queries f t <= q)%nat -> (length (play f t) <= k)%nat -> play f (prune q k t) = play f t.
Proof.
  induction t as [A | A next IH]; intros [| q] Few Small; simpl in *; auto using firstn_all2.
  - lia.
  - apply IH; lia.
Qed.

(** * Brute force *)

Fixpoint search candidates best value :=
  match candidates with
  | [] => Output best
  | A :: later =>
    Ask A (fun reply =>
      if Py.leb value reply then search later A reply else search later best value)
  end.

Lemma search_strategy k candidates : (forall A, In A candidates -> length A <= k)%nat ->
  forall best value, (length best <= k)%nat ->
  strategy (length candidates) k (search candidates best value).
Proof.
  induction candidates as [| A later IH]; intros Small best value Fits; constructor; [assumption |].
  intros reply. destruct Py.leb; auto 6 using in_eq, in_cons.
Qed.

Lemma search_finds f candidates : forall best value, value <= f best ->
  let found := f (play f (search candidates best value)) in
  value <= found /\ forall A, In A candidates -> f A <= found.
Proof.
  induction candidates as [| A later IH]; intros best value Known; simpl; [easy |].
  destruct (leb_spec value (f A)).
  - destruct (IH A (f A) (Qle_refl _)). split; [lra |]. intros B [<- | ?]; auto.
  - destruct (IH best value Known). split; [lra |]. intros B [<- | ?]; [lra | auto].
Qed.

Lemma brute_force n k α : (k <= n)%nat -> α <= 1 ->
  exists t, strategy (binomial n k) k t /\ reaches n k α t.
Proof.
  intros Within Alpha. exists (search (subsets n k) [] 0). split.
  - rewrite <- subsets_length. apply search_strategy; [| apply Nat.le_0_l].
    intros A (_ & Size & _)%subsets_sound. lia.
  - intros f O [Signs Rises _] [Small Inside].
    destruct (subsets_cover n k O) as (s & Member & Covers); [lia |].
    pose proof (proj2 (search_finds f (subsets n k) [] 0 (Signs _)) s Member).
    assert (f O <= f s) by (apply Rises; intros u; auto). pose proof (Signs O). nra.
Qed.

Lemma certain_reaches n k α t : reaches n k α t -> reaches_on_average n k α [(1, t)].
Proof. intros Reaches f O Objective Allowed. rewrite expected_certain. auto. Qed.

(** * Small games *)

Lemma fair_choice : exists m, randomized 0 1 m /\ reaches_on_average 2 1 (1 / 2) m.
Proof.
  exists [(1 # 2, Output [0%nat]); (1 # 2, Output [1%nat])]. split.
  - split; [reflexivity |]. intros chance t [[= <- <-] | [[= <- <-] | []]]; now repeat constructor.
  - intros f O [Signs Rises _] [Small Inside]. unfold expected. simpl. rewrite half.
    pose proof (Signs [0%nat]). pose proof (Signs [1%nat]).
    destruct O as [| u [| ? ?]]; [| | simpl in Small; lia].
    + pose proof (Rises [] [0%nat] (incl_nil_l _)). lra.
    + specialize (Inside u (in_eq _ _)). assert (u = 0 \/ u = 1)%nat as [-> | ->] by lia; lra.
Qed.

(* Ask about element 0. Name it if it is worth the optimum, and otherwise name element 1. *)
Definition try_first best :=
  Ask [0%nat] (fun reply => Output [if Py.eqb reply best then 0 else 1]%nat).

Lemma try_first_strategy best : strategy 1 1 (try_first best).
Proof. repeat constructor. Qed.
