(* Greedy under a cardinality constraint, without the code. The objective is g, the elements are
   [pool], and there is room for k of them. *)
From Coq Require Import QArith List.
From Submax Require Import Common.Submodular.
Import ListNotations.

Section Greedy.
  Variables (g : list nat -> Q) (pool : list nat).

  (* Each pick is new, and has the largest gain of all that are new. *)
  Inductive greedy_picks : list nat -> Prop :=
  | greedy_nil : greedy_picks []
  | greedy_snoc A u : greedy_picks A -> In u pool -> ~ In u A ->
      (forall v, In v pool -> ~ In v A -> gain g A v <= gain g A u) ->
      greedy_picks (A ++ [u]).

  (* It stops when the room or the elements are used up. *)
  Definition greedy_run (k : nat) A :=
    greedy_picks A /\ (length A <= k)%nat /\ (length A = k \/ incl pool A).
End Greedy.
