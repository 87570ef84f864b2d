(* Small problems on which the translated code is run, to meet the hypotheses of the theorems and to
   refute the printed Lemma 3.8. *)
From Coq Require Import QArith List Lia.
From Submax Require Import Generated Statements Common.Lists Common.Submodular Common.Problems.
Import ListNotations.

(** * Problems in which values add up *)

Definition additive values costs budget initial :=
  {| f := modular (fun u => nth u values 0) (seq 0 (length values));
     costs := costs; budget := budget; initial := initial |}.

Lemma additive_valid values costs budget initial :
  let p := additive values costs budget initial in
  forallb (Qle_bool 0) (values ++ costs) && is_feasible p initial = true -> valid p.
Proof.
  intros p [Signs Feasible%is_feasible_spec]%andb_prop.
  rewrite forallb_forall in Signs. setoid_rewrite Qle_bool_iff in Signs.
  split; [| split; [| assumption]].
  - apply modular_submodular. intros u. apply nth_nonneg. auto using in_or_app.
  - auto using in_or_app.
Qed.

(* Decides a comparison of closed numbers or lists. *)
Ltac evaluate := vm_compute; solve [reflexivity | intuition (discriminate || lia)].

(* Proves a claim about each member of a closed list. *)
Ltac each_member :=
  apply Forall_forall; vm_compute; repeat (apply Forall_cons; [evaluate |]); apply Forall_nil.

(* Proves that an algorithm runs on a valid problem, and so finds the trace. *)
Ltac execute :=
  repeat (split; [assumption || easy |]); exists 100%nat; vm_compute; reflexivity.

Lemma costliest_by_cases p O r :
  In r O /\ undecided p r -> (forall u, In u O -> c p [u] <= c p [r]) -> costliest p O r.
Proof. unfold costliest. intuition. Qed.

(** * Algorithm 1 *)

Definition two_of_three := additive [3; 2; 1] [1; 1; 1] 2 [].

Lemma cardinality_example : exists p t q O,
  algorithm_1 p (1 / 10) 1 t q /\ is_cardinality p /\ optimal p O /\
  (2 <= length (picks t) < n p)%nat /\ f p O > 0.
Proof.
  assert (V : valid two_of_three) by now apply additive_valid.
  eexists two_of_three, _, _, (optimum two_of_three). split; [execute |].
  split; [split; [each_member | now exists 2%nat] |].
  split; [now apply optimum_optimal | evaluate].
Qed.

(* Element 0 is initial, 1 is free, 4 fits but is worth nothing, and 5 is too large. *)
Definition every_kind := additive [1; 1; 10; 10; 0; 5] [1; 0; 1; 1; 1; 9] 4 [0%nat].

Lemma knapsack_example : exists p t q O u v w,
  algorithm_1 p (1 / 10) 1 t q /\ optimal p O /\ f p O > 0 /\
  initial p <> [] /\ S_0 p <> initial p /\ cost p [w] > budget p /\
  nth_error (picks t) 1 = Some u /\ ~ In v (picks t) /\
  fit_beside p (S_ p t 1) [v] /\ fit_beside p (S_ℓ p t) [v].
Proof.
  assert (V : valid every_kind) by now apply additive_valid.
  eexists every_kind, _, _, (optimum every_kind), 3%nat, 4%nat, 5%nat. split; [execute |].
  split; [now apply optimum_optimal |].
  do 6 (split; [evaluate |]).
  split; intros v [<- | []]; evaluate.
Qed.

(** * Algorithm 2 *)

(* Element 1 is picked first and shuts out the three thirds, which are optimal. *)
Definition three_thirds :=
  additive [40; 149; 100; 100; 100] [1; 69 # 100; 1 # 3; 1 # 3; 1 # 3] 1 [].

Lemma inequality_1_example : exists p ε t q O r,
  algorithm_2 p ε t q /\ ε < 1 / 2 /\ optimal p O /\ costliest p O r /\
  c p [r] <= 1 - ε /\ inequality_1 p t O.
Proof.
  assert (V : valid three_thirds) by now apply additive_valid.
  eexists three_thirds, (3 # 10), _, _, (optimum three_thirds), 2%nat. split; [execute |].
  split; [evaluate |]. split; [now apply optimum_optimal |].
  split; [apply costliest_by_cases; [evaluate | each_member] |].
  split; [evaluate | unfold inequality_1; each_member].
Qed.

(* Element 0 is picked first and shuts out element 1. So f(S_ℓ) = 21, where OPT = 1001. *)
Definition one_giant := additive [20; 1000; 1] [2; 199; 1] 200 [].

Lemma lemma_3_8_counterexample : printed_lemma_3_8_is_false.
Proof.
  assert (V : valid one_giant) by now apply additive_valid.
  eexists one_giant, (1 # 10), _, _, (optimum one_giant), 1%nat. split; [execute |].
  split; [now apply optimum_optimal |].
  split; [apply costliest_by_cases; [evaluate | each_member] |].
  split; [evaluate |]. split; [reflexivity |]. split; [each_member |]. split; [evaluate |].
  split; [unfold inequality_1; each_member | evaluate].
Qed.
