(* Comparisons, natural numbers as rationals, and how fast powers of 1 + ε grow. *)
From Coq Require Import QArith Qpower Qround Lqa Lia.
From Submax Require Import Statements.
From Submax Require Py.

(** * Comparisons *)

(* [destruct (leb_spec x y)] splits a proof along the test, with the fact that each side knows. *)
Lemma leb_spec x y : BoolSpec (x <= y) (y < x) (Py.leb x y).
Proof.
  unfold Py.leb. destruct (Qle_bool x y) eqn:Test; constructor.
  - now apply Qle_bool_iff.
  - apply Qnot_le_lt. rewrite <- Qle_bool_iff. congruence.
Qed.

Lemma ltb_spec x y : BoolSpec (x < y) (y <= x) (Py.ltb x y).
Proof.
  unfold Py.ltb. fold Py.leb.
  destruct (leb_spec y x); now constructor.
Qed.

Lemma eqb_spec x y : BoolSpec (x == y) (~ x == y) (Py.eqb x y).
Proof.
  unfold Py.eqb. destruct (Qeq_bool x y) eqn:Test; constructor.
  - now apply Qeq_bool_iff.
  - now apply Qeq_bool_neq.
Qed.

(** * Division *)

(* lra knows no division. It takes x / y as an unknown, of which these lemmas say enough. *)
Lemma div_mul x y : 0 < y -> x / y * y == x.
Proof. intros. field. lra. Qed.

Lemma div_nonneg x y : 0 <= x -> 0 <= y -> 0 <= x / y.
Proof. intros. apply Qmult_le_0_compat; auto using Qinv_le_0_compat. Qed.

Lemma half x : x / 2 == (1 # 2) * x.
Proof. field. Qed.

Lemma inverse_at_least_1 ε : 0 < ε < 1 -> 1 <= 1 / ε.
Proof. intros. apply Qle_shift_div_l; lra. Qed.

(** * Natural numbers *)

Lemma rational_0 : Py.rational 0 == 0.
Proof. reflexivity. Qed.

Lemma rational_add a b : Py.rational (a + b) == Py.rational a + Py.rational b.
Proof. unfold Py.rational. now rewrite Nat2Z.inj_add, inject_Z_plus. Qed.

Lemma rational_mul a b : Py.rational (a * b) == Py.rational a * Py.rational b.
Proof. unfold Py.rational. now rewrite Nat2Z.inj_mul, inject_Z_mult. Qed.

Lemma rational_S a : Py.rational (S a) == Py.rational a + 1.
Proof. now rewrite <- Nat.add_1_r, rational_add. Qed.

Lemma rational_le a b : (a <= b)%nat -> Py.rational a <= Py.rational b.
Proof. unfold Py.rational. rewrite <- Zle_Qle. lia. Qed.

Lemma rational_nonneg a : 0 <= Py.rational a.
Proof. apply (rational_le 0). lia. Qed.

Lemma rational_gap a b : Py.rational a < Py.rational b -> Py.rational a + 1 <= Py.rational b.
Proof.
  intros Less. rewrite <- rational_S. apply rational_le.
  unfold Py.rational in Less. rewrite <- Zlt_Qlt in Less. lia.
Qed.

Lemma le_ceiling x : x <= Py.rational (ceiling x).
Proof.
  apply Qle_trans with (1 := Qle_ceiling x).
  unfold Py.rational, ceiling. rewrite <- Zle_Qle. lia.
Qed.

Lemma le_log2 x : x <= Py.rational (2 ^ log2 x).
Proof.
  apply Qle_trans with (1 := le_ceiling x), rational_le. unfold log2.
  destruct (ceiling x); [lia |].
  apply Nat.log2_log2_up_spec. lia.
Qed.

(** * Powers *)

Definition power x (i : nat) := x ^ Z.of_nat i.

Lemma power_0 x : power x 0 == 1.
Proof. reflexivity. Qed.

Lemma power_add x i j : power x (i + j) == power x i * power x j.
Proof.
  destruct i.
  - rewrite power_0. cbn [Nat.add]. ring.
  - unfold power. rewrite Nat2Z.inj_add. apply Qpower_plus'. lia.
Qed.

Lemma power_S x i : power x (S i) == x * power x i.
Proof. apply (power_add x 1 i). Qed.

Lemma power_nonneg x i : 0 <= x -> 0 <= power x i.
Proof. apply Qpower_pos. Qed.

Lemma bernoulli ε i : 0 <= ε -> 1 + Py.rational i * ε <= power (1 + ε) i.
Proof.
  intros Eps. induction i as [| i IH].
  - rewrite power_0, rational_0. lra.
  - rewrite power_S, rational_S.
    assert (0 <= Py.rational i * ε) by (pose proof (rational_nonneg i); nra).
    nra.
Qed.

Lemma power_rises ε i j : 0 <= ε -> (i <= j)%nat -> power (1 + ε) i <= power (1 + ε) j.
Proof.
  intros Eps. induction 1 as [| j _ IH]; [lra |].
  rewrite power_S. pose proof (power_nonneg (1 + ε) j ltac:(lra)). nra.
Qed.

(* Every ⌈1/ε⌉ factors of 1 + ε double the product. *)
Lemma power_doubles ε j : 0 < ε -> Py.rational (2 ^ j) <= power (1 + ε) (ceiling (1 / ε) * j).
Proof.
  intros Eps. set (period := ceiling (1 / ε)).
  assert (Doubles : 2 <= power (1 + ε) period).
  { pose proof (bernoulli ε period ltac:(lra)). pose proof (div_mul 1 ε Eps).
    assert (1 / ε <= Py.rational period) by apply le_ceiling.
    nra. }
  induction j as [| j IH].
  - now rewrite Nat.mul_0_r.
  - rewrite Nat.mul_succ_r, power_add, Nat.pow_succ_r', rational_mul.
    change (Py.rational 2) with 2. pose proof (rational_nonneg (2 ^ j)). nra.
Qed.

Lemma power_reaches ε x : 0 < ε -> x <= power (1 + ε) (ceiling (1 / ε) * log2 x).
Proof. intros. now apply Qle_trans with (1 := le_log2 x), power_doubles. Qed.

(* Factors of 1 - ε shrink a product at least as fast. *)
Lemma power_shrinks ε x : 0 < ε < 1 -> x * power (1 - ε) (ceiling (1 / ε) * log2 x) <= 1.
Proof.
  intros Eps.
  assert (Product : forall i, power (1 + ε) i * power (1 - ε) i <= 1).
  { induction i as [| i IH]; [easy |].
    rewrite !power_S. assert (0 <= 1 - ε * ε <= 1) by nra. nra. }
  eapply Qle_trans; [| apply Product].
  apply Qmult_le_compat_r; [apply power_reaches | apply power_nonneg]; lra.
Qed.

(* A sequence that starts at or below x and gets above it crosses x in one step. *)
Lemma sequence_crosses (a : nat -> Q) x k :
  a 0%nat <= x -> x < a k -> exists i, (i < k)%nat /\ a i <= x < a (S i).
Proof.
  intros Start. induction k as [| k IH]; intros Later; [lra |].
  destruct (Qlt_le_dec x (a k)) as [Above | Below].
  - destruct (IH Above) as (i & ? & ?). exists i. auto.
  - exists k. auto.
Qed.

(** * Triangular numbers *)

Fixpoint triangle (k : nat) : nat := match k with O => O | S j => (k + triangle j)%nat end.

Lemma triangle_double k : (2 * triangle k = k * (k + 1))%nat.
Proof. induction k; cbn [triangle]; lia. Qed.

Lemma triangle_step k i : (triangle (k - i) = k - i + triangle (k - S i))%nat.
Proof. replace (k - S i)%nat with (pred (k - i)) by lia. now destruct (k - i)%nat. Qed.

Lemma triangles_add a b k : (a + b <= k -> triangle a + triangle b <= triangle k)%nat.
Proof.
  pose proof (triangle_double a). pose proof (triangle_double b). pose proof (triangle_double k).
  nia.
Qed.
