(* The two estimates with exp that a Chernoff bound needs, over the rationals. Both come from the
   inequality of arithmetic and geometric means. *)
From Coq Require Import QArith Qpower Lqa Lia.
From Submax Require Import Common.Numbers Section4.Games.
From Submax Require Py.
Local Coercion Py.rational : nat >-> Q.

#[export] Instance power_proper : Proper (Qeq ==> eq ==> Qeq) power.
Proof. intros x y Same i ? <-. unfold power. now rewrite Same. Qed.

Lemma power_product x y i : power (x * y) i == power x i * power y i.
Proof. apply Qmult_power. Qed.

Lemma power_of_1 i : power 1 i == 1.
Proof. apply Qpower_1. Qed.

Lemma power_positive x i : 0 < x -> 0 < power x i.
Proof. intros. induction i; [easy |]. rewrite power_S. nra. Qed.

Lemma power_monotone x y i : 0 <= x <= y -> power x i <= power y i.
Proof.
  intros Order. induction i; [easy |]. rewrite !power_S.
  pose proof (power_nonneg x i (proj1 Order)). nra.
Qed.

Lemma rational_power (a i : nat) : (a ^ i)%nat == power a i.
Proof.
  induction i as [| i IH]; [easy |]. now rewrite Nat.pow_succ_r', rational_mul, power_S, IH.
Qed.

(* z^(i+1) lies above its tangent at x. *)
Lemma above_tangent x z (i : nat) :
  0 <= x -> 0 <= z -> power x i * ((i + 1) * z - i * x) <= power z (S i).
Proof.
  intros X Z. induction i as [| i IH].
  - rewrite power_S, !power_0, rational_0. lra.
  - rewrite (power_S z), (power_S x), rational_S.
    pose proof (power_nonneg x i X). pose proof (rational_nonneg i).
    assert (0 <= (z - x) * (z - x)) by (generalize (z - x); intros; nra).
    assert (0 <= power x i * (i + 1) * ((z - x) * (z - x))) by (apply Qmult_le_0_compat; nra).
    apply (Qmult_le_compat_r _ _ z) in IH; lra.
Qed.

(* For a copies of x and b copies of y, whose arithmetic mean is at most z. *)
Lemma geometric_below_arithmetic x y z (a b : nat) :
  0 <= x -> 0 <= y -> 0 <= z -> a * x + b * y <= (a + b) * z ->
  power x a * power y b <= power z (a + b).
Proof.
  intros X Y. revert z. pose proof (rational_nonneg b). induction a as [| a IH]; intros z Z Mean.
  - rewrite power_0, Qmult_1_l. destruct b; [easy |]. apply power_monotone.
    rewrite rational_0, rational_S in Mean. pose proof (rational_nonneg b). nra.
  - pose proof (rational_nonneg a). rewrite rational_S in Mean.
    assert (exists v, 0 <= v /\ a * x + b * y == (a + b) * v) as (v & V & Others).
    { destruct (Qlt_le_dec 0 (a + b)).
      - exists ((a * x + b * y) / (a + b)). split; [apply div_nonneg; nra | field; lra].
      - exists 0. assert (a == 0 /\ b == 0) as [-> ->] by lra. lra. }
    eapply Qle_trans; [| apply (above_tangent v z (a + b) V Z)].
    specialize (IH v V ltac:(lra)). pose proof (power_nonneg v (a + b) V).
    rewrite power_S, rational_add. apply Qle_trans with (power v (a + b) * x); nra.
Qed.

(* In place of (1 + x)^n ≈ exp(nx). *)
Lemma power_above_bits x (n bits : nat) :
  0 <= x <= 1 -> bits <= n * x -> power 2 bits <= power (1 + x) n.
Proof.
  intros Range Few. assert (Order : (bits <= n)%nat).
  { apply Nat.nlt_ge. intros Less%rational_le. rewrite rational_S in Less.
    pose proof (rational_nonneg n). nra. }
  replace n with (bits + (n - bits))%nat in * by lia. rewrite rational_add in Few.
  rewrite <- (Qmult_1_r (power 2 bits)), <- (power_of_1 (n - bits)) at 1.
  apply geometric_below_arithmetic; lra.
Qed.

(* A bettor who stakes the share w on each of a + b tosses, and wins 1/2 + w of them, gets rich. *)
Lemma winnings w (a b : nat) :
  0 <= w <= 1 # 2 -> ((1 # 2) + w) * (a + b) <= a ->
  power (1 + w * w) (a + b) <= power (1 + w) a * power (1 - w) b.
Proof.
  intros Range Wins. pose proof (rational_nonneg a). pose proof (rational_nonneg b).
  assert (Square : 0 <= w * w <= 1 # 4) by nra.
  assert (Opposite : power (1 - w) a * power (1 + w) b <= power (1 - 2 * w * w) (a + b)).
  { apply geometric_below_arithmetic; nra. }
  assert (Both : power (1 + w * w) (a + b) * power (1 - 2 * w * w) (a + b) <=
                 power (1 + w) (a + b) * power (1 - w) (a + b)).
  { rewrite <- !power_product. apply power_monotone. nra. }
  rewrite (power_add (1 + w)), (power_add (1 - w)) in Both.
  assert (Sign : 0 <= power (1 + w) a * power (1 - w) b).
  { apply Qmult_le_0_compat; apply power_nonneg; lra. }
  apply Qmult_lt_0_le_reg_r with (power (1 - 2 * w * w) (a + b)); [apply power_positive; lra |].
  apply (Qmult_le_compat_r _ _ _ Opposite) in Sign. lra.
Qed.
