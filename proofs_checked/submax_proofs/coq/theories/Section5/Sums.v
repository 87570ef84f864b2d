(* Sums that are compared term by term, split, scaled and exchanged. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Common.Numbers Common.Lists.
From Submax Require Py.
Import ListNotations.

Lemma total_cons w u A : total w (u :: A) = w u + total w A.
Proof. reflexivity. Qed.

Lemma total_snoc w A u : total w (A ++ [u]) == total w A + w u.
Proof. rewrite total_app. simpl. lra. Qed.

Lemma total_le v w A : (forall u, In u A -> v u <= w u) -> total v A <= total w A.
Proof.
  induction A as [| u A IH]; intros Each; simpl; [lra |].
  apply Qplus_le_compat; auto using in_eq, in_cons.
Qed.

Lemma total_plus v w A : total (fun u => v u + w u) A == total v A + total w A.
Proof. induction A; simpl; lra. Qed.

Lemma total_scale w x A : total (fun u => w u * x) A == total w A * x.
Proof. induction A; simpl; lra. Qed.

Lemma total_same x A : total (fun _ => x) A == Py.rational (length A) * x.
Proof. now apply total_constant. Qed.

Lemma total_at_most w x A :
  (forall u, In u A -> w u <= x) -> total w A <= Py.rational (length A) * x.
Proof. rewrite <- total_same. apply total_le. Qed.

Lemma total_at_least w x A :
  (forall u, In u A -> x <= w u) -> Py.rational (length A) * x <= total w A.
Proof. rewrite <- total_same. apply total_le. Qed.

Lemma total_member w u A : (forall v, 0 <= w v) -> In u A -> w u <= total w A.
Proof.
  intros Signs Member. rewrite <- (Qplus_0_r (w u)).
  apply (total_incl w [u]); [assumption | apply NoDup_single | inclusion].
Qed.

Lemma total_split w test A :
  total w A == total w (filter test A) + total w (filter (fun u => negb (test u)) A).
Proof. induction A as [| u A IH]; simpl; [| destruct (test u); simpl]; lra. Qed.

Lemma total_filter w (test : nat -> bool) A :
  total w (filter test A) == total (fun u => if test u then w u else 0) A.
Proof. induction A as [| u A IH]; simpl; [| destruct (test u); simpl]; lra. Qed.

Lemma total_exchange (w : nat -> nat -> Q) I A :
  total (fun u => total (fun i => w i u) I) A == total (fun i => total (w i) A) I.
Proof.
  induction A as [| u A IH]; simpl.
  - rewrite total_same. ring.
  - now rewrite total_plus, IH.
Qed.

Lemma rational_lt a b : Py.rational a < Py.rational b <-> (a < b)%nat.
Proof. unfold Py.rational. now rewrite <- Zlt_Qlt, <- Nat2Z.inj_lt. Qed.

(** * Counting *)

Definition count (test : nat -> bool) A := Py.rational (length (filter test A)).

Lemma count_total test A : count test A == total (fun u => if test u then 1 else 0) A.
Proof. unfold count. rewrite <- total_filter, total_same. ring. Qed.

Lemma count_witness test A u : In u A -> test u = true -> 1 <= count test A.
Proof.
  intros Member Test. apply (rational_le 1), (NoDup_incl_length (NoDup_single u)).
  intros v [<- | []]. now apply filter_In.
Qed.

Lemma double_counting (related : nat -> nat -> bool) I A :
  total (fun u => count (fun i => related i u) I) A == total (fun i => count (related i) A) I.
Proof.
  assert (Same : forall v w B, (forall u, v u == w u) -> total v B == total w B).
  { intros v w B Each. apply Qle_antisym; apply total_le; intros u _; rewrite Each; lra. }
  rewrite (Same _ _ A (fun u => count_total _ I)), (Same _ _ I (fun i => count_total _ A)).
  apply (total_exchange (fun i u => if related i u then 1 else 0)).
Qed.

(* If every element of A is related to some i, there are at least as many pairs as elements. *)
Lemma count_covered (related : nat -> nat -> bool) I A :
  (forall u, In u A -> exists i, In i I /\ related i u = true) ->
  Py.rational (length A) <= total (fun i => count (related i) A) I.
Proof.
  intros Covered. rewrite <- double_counting, <- (Qmult_1_r (Py.rational _)).
  apply total_at_least. intros u (i & Member & Related)%Covered. now apply count_witness with i.
Qed.

Lemma rational_le_inv a b : Py.rational a <= Py.rational b -> (a <= b)%nat.
Proof. unfold Py.rational. now rewrite <- Zle_Qle, <- Nat2Z.inj_le. Qed.

Lemma length_split (test : nat -> bool) A :
  length A = (length (filter test A) + length (filter (fun u => negb (test u)) A))%nat.
Proof. induction A as [| u A IH]; cbn; [| destruct (test u); cbn]; lia. Qed.
