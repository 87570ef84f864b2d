(* TRUSTED: what is proved about Theorem 4.3, the hidden cut. Each "Definition name : Prop" below is
   proved under the same name in CutTheorems.v. Model.v says what a strategy is.

   There are n = 2h elements, and the secret H is any h of them. Nothing constrains the answer, so
   the limit k on its length is arbitrary. A set is a list, ++ is union and "incl A B" is A ⊆ B.
   Natural numbers are read as rationals, and so is all arithmetic on them, unless marked %nat or
   given to something that takes a natural number. *)
From Coq Require Import QArith Qminmax List.
From Submax Require Import Section4.Model.
From Submax Require Py.
Import ListNotations.
Local Coercion Py.rational : nat >-> Q.

(** * The family *)

Definition how_many n (test : nat -> bool) := length (filter test (seq 0 n)).

(* An edge runs from each element of H to each other element. This counts those that leave A. *)
Definition cut n (H A : list nat) : Q :=
  (how_many n (fun u => Py.mem u H && Py.mem u A) *
   how_many n (fun u => negb (Py.mem u H) && negb (Py.mem u A)))%nat.

Definition cut_is_submodular : Prop := forall n H,
  (forall A, 0 <= cut n H A) /\
  forall A B u, incl A B -> ~ In u B ->
    cut n H (B ++ [u]) - cut n H B <= cut n H (A ++ [u]) - cut n H A.

(* OPT = h² = n²/4. *)
Definition cut_optimum : Prop := forall h H, In H (subsets (2 * h) h) ->
  cut (2 * h) H H == h * h /\ forall A, cut (2 * h) H A <= h * h.

(** * The game *)

Definition ratio (h : nat) H t := cut (2 * h) H (play (cut (2 * h) H) t) / (h * h).

(* Over a uniform secret: for one tree, and for a mixture of trees. *)
Definition mean_ratio h t := mean (subsets (2 * h) h) (fun H => ratio h H t).
Definition expected_ratio h m := mean (subsets (2 * h) h) (fun H => expected m (ratio h H)).

(** * The ceiling that `submax lowerbound hidden-cut` prints *)

(* The secrets on which a set of s elements is worth v or more, counted by their overlap j. *)
Definition reaching (h s v : nat) : Q := sum (seq 0 (h + 1)) (fun j =>
  if v <=? j * (h + j - s) then binomial s j * binomial (2 * h - s) (h - j) else 0).
Definition most_reaching h v :=
  fold_right Qmax 0 (map (fun s => reaching h s v) (seq 0 (2 * h + 1))).

(* The command prints this up to n = 256, and a floating-point value of it up to n = 4,096. Beyond
   that it prints an estimate from Hoeffding's inequality, which is not proved here. *)
Definition cut_ceiling (h q : nat) := mean (seq 1 (h * h)) (fun v =>
  Qmin 1 ((h + 1) ^ Z.of_nat q * most_reaching h v / binomial (2 * h) h)).

Definition cut_under_ceiling : Prop := forall h q k, (1 <= h)%nat ->
  (forall t, strategy q k t -> mean_ratio h t <= cut_ceiling h q) /\
  (forall m, randomized q k m -> expected_ratio h m <= cut_ceiling h q).

(** * A ceiling in closed form, for any w from 0 to 1/2 *)

Definition closed_ceiling (h q : nat) w :=
  (1 / 2 + w) ^ 2 + 2 * h * (h + 1) ^ Z.of_nat q / (1 + w * w) ^ Z.of_nat (2 * h).

Definition cut_under_closed_ceiling : Prop := forall h q k w, (1 <= h)%nat -> 0 <= w <= 1 / 2 ->
  (forall t, strategy q k t -> mean_ratio h t <= closed_ceiling h q w) /\
  (forall m, randomized q k m -> expected_ratio h m <= closed_ceiling h q w).

(** * Theorem 4.3 *)

(* m has an expected ratio of at least α on every instance of the family. *)
Definition guarantees h m α := forall H, In H (subsets (2 * h) h) -> expected m (ratio h H) >= α.

(* A ratio of 1/4 + ε takes ε²n / (4⌈log₂ n⌉) − 2 queries. One tree t is the mixture [(1, t)]. *)
Definition theorem_4_3 : Prop := forall h q k m ε,
  (1 <= h)%nat -> 0 < ε < 1 -> randomized q k m ->
  guarantees h m (1 / 4 + ε) \/ expected_ratio h m >= 1 / 4 + ε ->
  let n := (2 * h)%nat in q >= ε * ε * n / (4 * Nat.log2_up n) - 2.

(** * The hypotheses can be met, and the bounds say something *)

Definition cut_examples : Prop :=
  (* The instance in the docs, which is not monotone. *)
  (let H := [0; 2; 5]%nat in
   In H (subsets 6 3) /\ cut 6 H H == 9 /\ cut 6 H [0; 1; 2]%nat == 4 /\ cut 6 H (seq 0 6) == 0) /\
  (* For every n, some strategy is optimal with n queries. *)
  (forall h, (1 <= h)%nat -> exists t, strategy (2 * h) (2 * h) t /\
     randomized (2 * h) (2 * h) [(1, t)] /\ guarantees h [(1, t)] 1) /\
  (* Both ceilings can be below 1: for one query at n = 12, and for two at n = 512. *)
  cut_ceiling 6 1 < 3 / 4 /\ closed_ceiling 256 2 (1 / 5) < 3 / 5 /\
  (* At n = 4,096, a ratio of 3/4 takes 20 queries. *)
  (forall q k m, randomized q k m -> guarantees 2048 m (3 / 4) -> (20 <= q)%nat).
