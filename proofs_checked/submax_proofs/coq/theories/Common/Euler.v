(* The exponential function and e through their partial sums, as the reals would bring axioms. *)
From Coq Require Import QArith Morphisms Factorial Lqa Lia.
From Submax Require Import Statements Common.Numbers.
From Submax Require Py.

(* x^j / j! *)
Fixpoint term x j : Q := match j with O => 1 | S i => term x i * x / Py.rational j end.

(* The series of exp(x), up to x^i / i!. *)
Fixpoint exp x i : Q := match i with O => 1 | S j => exp x j + term x i end.

#[export] Instance term_proper : Proper (Qeq ==> eq ==> Qeq) term.
Proof.
  intros x y Same j ? <-.
  induction j as [| j IH]; cbn [term]; now rewrite ?IH, ?Same.
Qed.

#[export] Instance exp_proper : Proper (Qeq ==> eq ==> Qeq) exp.
Proof.
  intros x y Same i ? <-.
  induction i as [| i IH]; cbn [exp]; now rewrite ?IH, ?Same.
Qed.

(** * The terms *)

Lemma term_S x j : term x (S j) * (Py.rational j + 1) == term x j * x.
Proof.
  cbn [term]. rewrite rational_S.
  apply div_mul. pose proof (rational_nonneg j). lra.
Qed.

Lemma term_nonneg x j : 0 <= x -> 0 <= term x j.
Proof.
  intros. induction j as [| j IH]; [easy |].
  cbn [term]. apply div_nonneg; [nra | apply rational_nonneg].
Qed.

(* Each term is convex, and its derivative is the term before. *)
Lemma term_slope x y j : 0 <= x <= y -> term y (S j) - term x (S j) <= (y - x) * term y j.
Proof.
  intros Order. induction j as [| j IH].
  - pose proof (term_S x 0) as X. pose proof (term_S y 0) as Y.
    rewrite rational_0 in X, Y. change (term _ 0) with 1 in *. lra.
  - pose proof (term_S x (S j)) as X. pose proof (term_S y (S j)) as Y.
    rewrite rational_S in X, Y. pose proof (rational_nonneg j).
    apply Qmult_le_r with (Py.rational j + 1 + 1); [lra |].
    assert (x * (term y (S j) - term x (S j)) <= x * ((y - x) * term y j)) by (clear X Y; nra).
    assert (0 <= (y - x) * (y - x) * term y j).
    { repeat apply Qmult_le_0_compat; try apply term_nonneg; lra. }
    assert ((y - x) * (term y (S j) * (Py.rational j + 1)) == (y - x) * (term y j * y)).
    { now rewrite term_S. }
    lra.
Qed.

(** * The partial sums *)

Lemma exp_0 i : exp 0 i == 1.
Proof.
  induction i as [| i IH]; cbn [exp term]; [easy |].
  rewrite IH. unfold Qdiv. ring.
Qed.

Lemma exp_rises x i j : 0 <= x -> (i <= j)%nat -> exp x i <= exp x j.
Proof.
  intros Sign. induction 1 as [| j _ IH]; cbn [exp]; [lra |].
  pose proof (term_nonneg x (S j) Sign). lra.
Qed.

Lemma exp_at_least_1 x i : 0 <= x -> 1 <= exp x i.
Proof. intros. apply (exp_rises x 0 i); [assumption | lia]. Qed.

(* The partial sums keep the inequality 1 - d ≤ exp(-d), on which every greedy analysis rests. *)
Lemma exp_step x d i : 0 <= x -> 0 <= d -> (1 - d) * exp (x + d) i <= exp x i.
Proof.
  intros X D.
  assert (exp (x + d) i - exp x i <= d * (exp (x + d) i - term (x + d) i)).
  { induction i as [| i IH]; cbn [exp].
    - cbn [term]. lra.
    - pose proof (term_slope x (x + d) i ltac:(lra)). lra. }
  pose proof (term_nonneg (x + d) i ltac:(lra)). nra.
Qed.

(* If spending d closes that share of a gap, the gap stays within exp(-spent) of a bound. *)
Lemma gap_decays gap smaller bound x d i :
  0 <= x -> 0 <= d <= 1 -> 0 <= bound -> smaller <= (1 - d) * gap ->
  gap * exp x i <= bound -> smaller * exp (x + d) i <= bound.
Proof.
  intros X D Bound Closes Before.
  pose proof (exp_at_least_1 (x + d) i ltac:(lra)).
  destruct (Qlt_le_dec gap 0).
  - assert (smaller <= 0) by nra. nra.
  - pose proof (exp_step x d i X ltac:(lra)).
    apply Qle_trans with ((1 - d) * gap * exp (x + d) i); nra.
Qed.

(** * The number e *)

Lemma e_exp i : e i == exp 1 i.
Proof.
  assert (Term : forall j, term 1 j == 1 / Py.rational (fact j)).
  { induction j as [| j IH]; [easy |].
    change (fact (S j)) with (S j * fact j)%nat. cbn [term].
    rewrite IH, rational_mul. unfold Qdiv. rewrite Qinv_mult_distr. ring. }
  induction i as [| i IH]; cbn [e exp]; now rewrite ?IH, ?Term.
Qed.

Lemma e_at_least_1 i : 1 <= e i.
Proof. rewrite e_exp. now apply exp_at_least_1. Qed.

(* The terms at least halve, so twice the next one bounds all that follow. *)
Lemma e_at_most k i : e i <= exp 1 k + 2 * term 1 (S k).
Proof.
  assert (Signs : forall j, 0 <= term 1 j) by (intros; now apply term_nonneg).
  rewrite e_exp. destruct (Nat.le_ge_cases i k) as [Early | Late].
  - pose proof (exp_rises 1 i k ltac:(lra) Early). specialize (Signs (S k)). lra.
  - enough (exp 1 i + 2 * term 1 (S i) <= exp 1 k + 2 * term 1 (S k)).
    { specialize (Signs (S i)). lra. }
    induction Late as [| i _ IH]; cbn [exp]; [lra |].
    pose proof (term_S 1 (S i)) as Next. rewrite rational_S in Next.
    pose proof (rational_nonneg i). specialize (Signs (S (S i))). nra.
Qed.
