(* TRUSTED: what a strategy is, in the lower bounds of Section 4.

   A set is a list of elements. A strategy may ask about any list, and compute without limit. *)
From Coq Require Import QArith List.
From Submax Require Py.
Import ListNotations.

Definition sum {X} (items : list X) (term : X -> Q) :=
  fold_right (fun x rest => term x + rest) 0 items.
Definition mean {X} (items : list X) (term : X -> Q) := sum items term / Py.rational (length items).

(** * Deterministic strategies *)

(* Either name the answer, or ask for f(A) and go on in a way that depends on the reply. *)
Inductive tree := Output (A : list nat) | Ask (A : list nat) (next : Q -> tree).

(* The answer of a tree, when f replies. *)
Fixpoint play (f : list nat -> Q) t :=
  match t with Output A => A | Ask A next => play f (next (f A)) end.

(* Whatever the replies, t makes at most q queries and names at most k elements. *)
Inductive strategy : nat -> nat -> tree -> Prop :=
| outputs q k A : (length A <= k)%nat -> strategy q k (Output A)
| asks q k A next : (forall reply, strategy q k (next reply)) -> strategy (S q) k (Ask A next).

(** * Randomized strategies *)

(* Finitely many trees, each with its probability. *)
Definition mixture := list (Q * tree).
Definition randomized q k (m : mixture) :=
  sum m fst == 1 /\ forall chance t, In (chance, t) m -> 0 <= chance /\ strategy q k t.
Definition expected (m : mixture) (score : tree -> Q) :=
  sum m (fun '(chance, t) => chance * score t).

(** * Secrets *)

(* |A ∩ B|, if A has no repeats. *)
Definition overlap (A B : list nat) := length (filter (fun u => Py.mem u B) A).

(* Each way to keep k of the items: those that keep the first, and then those that do not. *)
Fixpoint choose k (items : list nat) : list (list nat) :=
  match k, items with
  | O, _ => [[]]
  | S _, [] => []
  | S less, u :: later => map (cons u) (choose less later) ++ choose k later
  end.
Definition subsets n k := choose k (seq 0 n).

Fixpoint binomial n k : nat :=
  match k, n with
  | O, _ => 1
  | S _, O => 0
  | S j, S m => binomial m j + binomial m k
  end.
