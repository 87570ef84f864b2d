(* The costs of a user's problem, and an optimal set, found by trying every subset. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Statements Common.Numbers Common.Lists Common.Submodular.
From Submax Require Py.
Import ListNotations.

(** * Costs *)

Definition price p u := nth u (costs p) 0.

Lemma cost_total p A : cost p A = total (price p) A.
Proof. reflexivity. Qed.

Lemma cost_single p u : cost p [u] == price p u.
Proof. apply Qplus_0_r. Qed.

Lemma cost_app p A B : cost p (A ++ B) == cost p A + cost p B.
Proof. apply (total_app (price p)). Qed.

Lemma nth_nonneg l u : (forall x, In x l -> 0 <= x) -> 0 <= nth u l 0.
Proof. intros Signs. destruct (nth_in_or_default u l 0) as [| ->]; [auto | easy]. Qed.

Section Costs.
  Context {p} (V : valid p).

  Lemma f_submodular : monotone_submodular (f p).
  Proof. apply V. Qed.

  Lemma price_nonneg u : 0 <= price p u.
  Proof. apply nth_nonneg, V. Qed.

  Lemma cost_nonneg A : 0 <= cost p A.
  Proof. apply (total_nonneg (price p)), price_nonneg. Qed.

  Lemma cost_incl A B : NoDup A -> incl A B -> cost p A <= cost p B.
  Proof. apply (total_incl (price p)), price_nonneg. Qed.

  Lemma room_nonneg : 0 <= room p.
  Proof. destruct V as (_ & _ & _ & _ & _ & Fits). unfold room. lra. Qed.
End Costs.

(** * An optimal set *)

Fixpoint subsets (universe : list nat) :=
  match universe with
  | [] => [[]]
  | u :: rest => map (cons u) (subsets rest) ++ subsets rest
  end.

Lemma filter_in_subsets keep universe : In (filter keep universe) (subsets universe).
Proof.
  induction universe as [| u rest IH]; cbn; [auto |].
  apply in_or_app. destruct (keep u); auto using in_map.
Qed.

Lemma distinct_spec A : Py.distinct A = true <-> NoDup A.
Proof.
  induction A as [| u A IH]; cbn [Py.distinct].
  - intuition constructor.
  - rewrite NoDup_cons_iff, <- IH. destruct (mem_spec u A); cbn; intuition discriminate.
Qed.

Definition is_feasible p A :=
  Py.distinct A && forallb (fun u => Nat.ltb u (n p)) A &&
  forallb (fun u => Py.mem u A) (initial p) && Qle_bool (cost p A) (budget p).

Lemma is_feasible_spec p A : is_feasible p A = true <-> feasible p A.
Proof.
  unfold is_feasible, feasible, incl.
  rewrite !andb_true_iff, !forallb_forall, distinct_spec, Qle_bool_iff.
  setoid_rewrite Nat.ltb_lt. setoid_rewrite mem_In. tauto.
Qed.

(* It can be computed, which is how the examples get theirs. *)
Definition optimum p := largest (f p) (initial p) (filter (is_feasible p) (subsets (seq 0 (n p)))).

(* Putting a feasible set in order makes it one of the subsets that are tried. *)
Lemma feasible_in_order p A : valid p -> feasible p A ->
  exists B, In B (subsets (seq 0 (n p))) /\ feasible p B /\ incl A B.
Proof.
  intros V (Distinct & Known & Initial & Fits).
  set (B := filter (fun u => Py.mem u A) (seq 0 (n p))).
  assert (Same : forall u, In u B <-> In u A).
  { intros u. unfold B. rewrite filter_In, mem_In, in_seq. specialize (Known u). intuition lia. }
  assert (NoDup B) by apply NoDup_filter, seq_NoDup.
  exists B. repeat split.
  - apply filter_in_subsets.
  - assumption.
  - now intros u ?%Same%Known.
  - now intros u ?%Initial%Same.
  - apply Qle_trans with (2 := Fits), (cost_incl V); [assumption |]. now intros u ?%Same.
  - now intros u ?%Same.
Qed.

Lemma optimum_optimal {p} : valid p -> optimal p (optimum p).
Proof.
  intros V. unfold optimum. set (tried := filter _ _).
  destruct (largest_spec (f p) (initial p) tried) as [Member Best]. split.
  - destruct Member as [<- | [_ Feasible]%filter_In]; [apply V | now apply is_feasible_spec].
  - intros A (B & Tried & Feasible & Subset)%feasible_in_order; [| assumption].
    apply Qle_trans with (f p B); [now apply (value_le (f_submodular V)) |].
    apply Best, in_cons, filter_In. now rewrite is_feasible_spec.
Qed.
