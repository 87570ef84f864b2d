(* The hypotheses of both ratios can be met, by a search that sees an overflow and by a big pair.
   There are three disjoint edges, each worth 1 and costing half of the one budget. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Statements Common.Numbers Common.Lists Common.Submodular.
From Submax Require Import Section5.Spec Section5.Examples.
From Submax Require Py.
Import ListNotations.

Definition edges := {|
  universe := [0; 1; 2]%nat;
  value := modular (fun _ => 1) [0; 1; 2]%nat;
  independent := matching (fun u => (2 * u, 2 * u + 1)%nat);
  knapsacks := 1;
  share := fun _ _ => 1 # 2 |}.

Ltac each_edge Known := destruct Known as [<- | [<- | [<- | []]]].

Lemma edges_valid : valid_system edges 2.
Proof.
  split; [now apply modular_submodular | apply matching_2_system | easy |].
  intros u Known. split; [apply NoDup_single | split; [now intros v [<- | []] |]].
  now each_edge Known.
Qed.

Lemma edges_top : is_top edges 1.
Proof. split; [exists 0%nat; now split; [left |] | intros u Known; now each_edge Known]. Qed.

Lemma edges_small u : In u (universe edges) -> small edges 2 u.
Proof. easy. Qed.

Lemma edges_overflow : algorithm_3 edges 2 (1 # 4) 1 (15 # 8) [0; 1; 2]%nat [0; 1]%nat.
Proof.
  assert (Over : ~ within_budgets edges [0; 1; 2]%nat) by (intros All; now apply (All 0%nat); auto).
  split; [| split; [| easy]].
  - change [0; 1; 2]%nat with ((([] ++ [0]) ++ [1]) ++ [2])%nat.
    repeat apply grown_snoc; try apply grown_nil.
    1, 3, 5: split; [apply edges_small | split; [| easy]]; cbn; intuition discriminate.
    all: intros v [[Known _] _]; now each_edge Known.
  - split; [now exists (fun u => u <? 2) | split; [easy | right]].
    exists 2%nat. repeat split; [cbn; auto | easy | cbn; lia | easy].
Qed.

Lemma nothing_picked s λ slack M ρ :
  (forall u, ~ eligible s λ ρ [] u) -> algorithm_3 s λ slack M ρ [] [].
Proof.
  intros None. split; [constructor | split; [| now intros _ u ?%None]].
  split; [now exists (fun _ => true) | split; [easy | now left]].
Qed.

Lemma edges_fast : fast_answer edges (1 # 4) [0; 1]%nat.
Proof.
  split.
  - exact (candidate_run _ _ _ _ _ _ _ edges_overflow).
  - intros u Known. now each_edge Known.
  - intros [| u B] _ Big Size; [easy |]. now destruct (Big u (in_eq _ _)) as (_ & i & _ & ?).
  - exists [[0; 1]; []]%nat. split; [right | now intros A [<- | [<- | []]]].
    exists 1. split; [exact edges_top | right]. exists 1%nat. split.
    + right. exists (15 # 8), [0; 1; 2]%nat, [0; 1]%nat.
      split; [easy | split; [exact edges_overflow | cbn; auto]].
    + exists false. split; [| now left]. exists (75 # 32), [], [].
      split; [easy | split; [| cbn; auto]]. apply nothing_picked.
      intros u ([Known _] & _ & _ & Dense). each_edge Known; now apply Dense.
Qed.

Lemma edges_quadratic : quadratic_answer edges (1 # 4) [0; 1]%nat.
Proof.
  exists (1 # 8). do 2 (split; [easy |]). split.
  - apply candidate_pair; cbn [universe edges In]; auto; easy.
  - intros u Known. now each_edge Known.
  - intros [| u [| v [|]]] (_ & Known & _) _ Size; cbn in Size; try lia.
    all: apply incl_cons_inv in Known as [KnownU Known].
    + now each_edge KnownU.
    + apply incl_cons_inv in Known as [KnownV _]. each_edge KnownU; now each_edge KnownV.
  - exists [[]]. split; [right | now intros A [<- | []]].
    exists 1. split; [exact edges_top | right]. exists 0%nat. split; [now left |].
    exists false. split; [| now left]. exists (3 # 2), [], [].
    split; [easy | split; [| cbn; auto]]. apply nothing_picked.
    intros u [[_ Small] _]. now apply (Small 0%nat); auto.
Qed.
