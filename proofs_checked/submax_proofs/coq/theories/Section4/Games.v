(* What holds in every game: sums and means, how few answers a tree has, and that a mixture cannot
   beat the best of its trees. Model.v has the definitions. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Common.Numbers.
From Submax Require Export Section4.Model.
Import ListNotations.

(** * Sums *)

Section Sums.
  Context {X : Type}.
  Implicit Types (l : list X) (a b : X -> Q).

  Lemma sum_cons x l a : sum (x :: l) a = a x + sum l a.
  Proof. reflexivity. Qed.

  Lemma sum_app l1 l2 a : sum (l1 ++ l2) a == sum l1 a + sum l2 a.
  Proof. induction l1; simpl; lra. Qed.

  Lemma sum_le l a b : (forall x, In x l -> a x <= b x) -> sum l a <= sum l b.
  Proof.
    induction l as [| x l IH]; intros Each; simpl; [lra |].
    apply Qplus_le_compat; auto using in_eq, in_cons.
  Qed.

  Lemma sum_eq l a b : (forall x, In x l -> a x == b x) -> sum l a == sum l b.
  Proof. intros Each. apply Qle_antisym; apply sum_le; intros x Same%Each; lra. Qed.

  Lemma sum_constant l c : sum l (fun _ => c) == Py.rational (length l) * c.
  Proof.
    induction l; cbn [length]; [rewrite rational_0 | rewrite rational_S]; simpl; lra.
  Qed.

  Lemma sum_plus l a b : sum l (fun x => a x + b x) == sum l a + sum l b.
  Proof. induction l; simpl; lra. Qed.

  Lemma sum_scale l c a : sum l (fun x => c * a x) == c * sum l a.
  Proof. induction l; simpl; lra. Qed.

  Lemma sum_div l c a : sum l (fun x => a x / c) == sum l a / c.
  Proof. unfold Qdiv. induction l; simpl; lra. Qed.

  Lemma sum_at_most l a c : (forall x, In x l -> a x <= c) -> sum l a <= Py.rational (length l) * c.
  Proof. rewrite <- sum_constant. apply sum_le. Qed.

  Lemma sum_at_least l a c :
    (forall x, In x l -> c <= a x) -> Py.rational (length l) * c <= sum l a.
  Proof. rewrite <- sum_constant. apply sum_le. Qed.

  Lemma sum_nonneg l a : (forall x, In x l -> 0 <= a x) -> 0 <= sum l a.
  Proof. intros Each%sum_at_least. lra. Qed.

  Lemma sum_member l a x : (forall y, 0 <= a y) -> In x l -> a x <= sum l a.
  Proof.
    intros Signs (before & after & ->)%in_split. rewrite sum_app, sum_cons.
    pose proof (sum_nonneg before a (fun y _ => Signs y)).
    pose proof (sum_nonneg after a (fun y _ => Signs y)). lra.
  Qed.
End Sums.

Lemma sum_map {X Y} (g : X -> Y) l a : sum (map g l) a = sum l (fun x => a (g x)).
Proof. induction l; simpl; congruence. Qed.

Lemma sum_swap {X Y} (xs : list X) (ys : list Y) a :
  sum xs (fun x => sum ys (a x)) == sum ys (fun y => sum xs (fun x => a x y)).
Proof.
  induction xs as [| x xs IH]; simpl.
  - rewrite sum_constant. lra.
  - now rewrite sum_plus, IH.
Qed.

(* A count is a sum of indicators, and a probability is their mean. *)
Definition indicator (test : bool) : Q := if test then 1 else 0.

Lemma indicator_range test : 0 <= indicator test <= 1.
Proof. now destruct test. Qed.

Lemma sum_indicator {X} (test : X -> bool) l :
  sum l (fun x => indicator (test x)) == Py.rational (length (filter test l)).
Proof.
  induction l as [| x l IH]; [reflexivity |]. rewrite sum_cons, IH. cbn [filter].
  destruct (test x); cbn [indicator length]; rewrite ?rational_S; lra.
Qed.

(** * Means *)

Lemma rational_pos a : (0 < a)%nat -> 0 < Py.rational a.
Proof. unfold Py.rational, Qlt. simpl. lia. Qed.

Lemma div_le x y c : 0 <= c -> x <= y -> x / c <= y / c.
Proof. intros. apply Qmult_le_compat_r; auto using Qinv_le_0_compat. Qed.

Lemma mean_le {X} (l : list X) a b : (forall x, In x l -> a x <= b x) -> mean l a <= mean l b.
Proof. intros. apply div_le; auto using rational_nonneg, sum_le. Qed.

Lemma mean_at_least {X} (l : list X) a c :
  (0 < length l)%nat -> (forall x, In x l -> c <= a x) -> c <= mean l a.
Proof.
  intros Some%rational_pos Each%sum_at_least. apply Qle_shift_div_l; lra.
Qed.

Lemma mean_at_most {X} (l : list X) a c :
  (0 < length l)%nat -> (forall x, In x l -> a x <= c) -> mean l a <= c.
Proof.
  intros Some%rational_pos Each%sum_at_most. apply Qle_shift_div_r; lra.
Qed.

(** * A tree has few answers *)

(* If each query has at most r possible replies, q queries lead to at most r^q answers. *)
Lemma few_answers (family : (list nat -> Q) -> Prop) (replies : list nat -> list Q) r q k t :
  (1 <= r)%nat -> (forall A, length (replies A) <= r)%nat ->
  (forall f A, family f -> In (f A) (replies A)) ->
  strategy q k t ->
  exists answers, (length answers <= r ^ q)%nat /\ (forall A, In A answers -> length A <= k)%nat /\
    forall f, family f -> In (play f t) answers.
Proof.
  intros Positive Few Listed. induction 1 as [q k A Small | q k A next _ IH].
  - exists [A]. pose proof (Nat.pow_nonzero r q). simpl. intuition (subst; lia || auto).
  - assert (Union : forall some, exists answers,
      (length answers <= length some * r ^ q)%nat /\
      (forall B, In B answers -> length B <= k)%nat /\
      forall f reply, family f -> In reply some -> In (play f (next reply)) answers).
    { induction some as [| reply some (rest & ? & ? & ?)]; [now exists [] |].
      destruct (IH reply) as (first & ? & ? & ?). exists (first ++ rest).
      rewrite app_length. setoid_rewrite in_app_iff. simpl. intuition (subst; auto; lia). }
    destruct (Union (replies A)) as (answers & Count & Small & Covers). exists answers.
    specialize (Few A). simpl. repeat split; auto. nia.
Qed.

(* The union bound: what happens to the answer that is given happens to one of those listed. *)
Lemma union_bound {X} (secrets : list X) answers (given : X -> list nat) event bound :
  (forall s, In s secrets -> In (given s) answers) ->
  (forall A, In A answers -> sum secrets (fun s => indicator (event s A)) <= bound) ->
  sum secrets (fun s => indicator (event s (given s))) <= Py.rational (length answers) * bound.
Proof.
  intros Listed Each%sum_at_most. eapply Qle_trans; [| exact Each].
  rewrite sum_swap. apply sum_le. intros s Secret.
  apply (sum_member answers (fun A => indicator (event s A))); auto.
  intros. apply indicator_range.
Qed.

(** * From trees to mixtures *)

Lemma expected_at_most q k m score bound :
  randomized q k m -> (forall t, strategy q k t -> score t <= bound) -> expected m score <= bound.
Proof.
  intros [Whole Parts] Each. apply Qle_trans with (sum m (fun part => bound * fst part)).
  - apply sum_le. intros [chance t] [Sign Below%Each]%Parts. simpl. nra.
  - rewrite sum_scale, Whole. lra.
Qed.

Lemma expected_div m score c : expected m (fun t => score t / c) == expected m score / c.
Proof.
  unfold expected. rewrite <- sum_div. apply sum_eq. intros [chance t] _. unfold Qdiv. ring.
Qed.

(* The secret and the tree are drawn independently, so either may be drawn first. *)
Lemma mean_expected {X} (secrets : list X) m (score : X -> tree -> Q) :
  mean secrets (fun s => expected m (score s)) ==
  expected m (fun t => mean secrets (fun s => score s t)).
Proof.
  unfold mean. rewrite expected_div. apply Qdiv_comp; [| reflexivity].
  unfold expected. rewrite sum_swap. apply sum_eq. intros [chance t] _. apply sum_scale.
Qed.

(* The easy half of Yao's principle. *)
Lemma trees_to_mixtures {X} (secrets : list X) (score : X -> tree -> Q) q k bound :
  (forall t, strategy q k t -> mean secrets (fun s => score s t) <= bound) ->
  forall m, randomized q k m -> mean secrets (fun s => expected m (score s)) <= bound.
Proof. intros Each m Mixture. rewrite mean_expected. now apply (expected_at_most q k). Qed.

Lemma certain_randomized q k t : strategy q k t -> randomized q k [(1, t)].
Proof. split; [reflexivity |]. now intros chance ? [[= <- <-] | []]. Qed.

Lemma expected_certain t score : expected [(1, t)] score == score t.
Proof. unfold expected. simpl. lra. Qed.
