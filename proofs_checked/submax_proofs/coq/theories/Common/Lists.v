(* Lists as sets and as sequences, sums over them, and their largest items. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Common.Numbers.
From Submax Require Py.
Import ListNotations.

(** * Lists as sets *)

(* Proves an inclusion between unions, from the inclusions and memberships at hand. *)
Ltac inclusion :=
  let u := fresh in
  intros u; repeat (rewrite in_app_iff || cbn [In]); intuition (subst; auto).

Lemma mem_In u A : Py.mem u A = true <-> In u A.
Proof.
  unfold Py.mem. rewrite existsb_exists. split.
  - now intros (v & ? & ->%Nat.eqb_eq).
  - exists u. auto using Nat.eqb_refl.
Qed.

Lemma mem_spec u A : BoolSpec (In u A) (~ In u A) (Py.mem u A).
Proof. destruct (Py.mem u A) eqn:Test; constructor; rewrite <- mem_In; congruence. Qed.

Lemma in_snoc {X} (x y : X) l : In x (l ++ [y]) <-> In x l \/ x = y.
Proof. rewrite in_app_iff. cbn. intuition. Qed.

Lemma NoDup_union {X} (A B : list X) :
  NoDup (A ++ B) <-> NoDup A /\ NoDup B /\ forall u, In u A -> ~ In u B.
Proof.
  induction A as [| v A IH]; cbn.
  - intuition constructor.
  - rewrite !NoDup_cons_iff, IH, in_app_iff. intuition (subst; eauto).
Qed.

Lemma NoDup_single {X} (u : X) : NoDup [u].
Proof. now repeat constructor. Qed.

Lemma NoDup_snoc {X} (A : list X) u : NoDup A -> ~ In u A -> NoDup (A ++ [u]).
Proof.
  intros. apply NoDup_union. repeat split; auto using NoDup_single.
  now intros v ? [<- | []].
Qed.

Lemma NoDup_unseen {X} (seen rest : list X) u : NoDup (seen ++ u :: rest) -> ~ In u seen.
Proof. intros Distinct%NoDup_remove_2. auto using in_or_app. Qed.

Lemma filter_filter {X} (first second : X -> bool) l :
  filter second (filter first l) = filter (fun x => first x && second x) l.
Proof.
  induction l as [| x l IH]; cbn; [easy |].
  destruct (first x); cbn; now rewrite IH.
Qed.

Lemma filter_shorter {X} (keep : X -> bool) l : (length (filter keep l) <= length l)%nat.
Proof. induction l as [| x l IH]; cbn; [| destruct (keep x); cbn]; lia. Qed.

Lemma distinct_NoDup A : NoDup A -> Py.distinct A = true.
Proof.
  induction 1 as [| u A New _ IH]; cbn [Py.distinct]; [easy |]. now destruct (mem_spec u A).
Qed.

(** * Lists as sequences *)

Lemma length_snoc {X} (l : list X) x : length (l ++ [x]) = S (length l).
Proof. rewrite app_length. apply Nat.add_1_r. Qed.

Lemma firstn_snoc {X} (l : list X) h x :
  nth_error l h = Some x -> firstn (h + 1) l = firstn h l ++ [x].
Proof.
  revert l. induction h as [| h IH]; intros [| y l] Item; try discriminate; cbn in *.
  - congruence.
  - now rewrite IH.
Qed.

Lemma nth_error_exists {X} (l : list X) i : (i < length l)%nat -> exists x, nth_error l i = Some x.
Proof.
  intros Inside%nth_error_Some.
  destruct (nth_error l i); [eauto | easy].
Qed.

Lemma incl_firstn {X} h (l : list X) : incl (firstn h l) l.
Proof. rewrite <- (firstn_skipn h l) at 2. apply incl_appl, incl_refl. Qed.

(* Each item has a property that depends on its position. *)
Definition at_each {X} (P : nat -> X -> Prop) l := forall i x, nth_error l i = Some x -> P i x.

Lemma at_each_nil {X} (P : nat -> X -> Prop) : at_each P [].
Proof. now intros [| i]. Qed.

Lemma at_each_snoc {X} (P : nat -> X -> Prop) l x :
  at_each P l -> P (length l) x -> at_each P (l ++ [x]).
Proof.
  intros Earlier Last i y Item. destruct (Nat.lt_ge_cases i (length l)).
  - rewrite nth_error_app1 in Item; auto.
  - rewrite nth_error_app2 in Item by assumption.
    destruct (i - length l)%nat as [| [| ?]] eqn:Offset; try discriminate.
    injection Item as <-. now replace i with (length l) by lia.
Qed.

(** * Sums *)

Definition total (w : nat -> Q) A := fold_right (fun u rest => w u + rest) 0 A.

Lemma total_app w A B : total w (A ++ B) == total w A + total w B.
Proof. induction A; simpl; lra. Qed.

Lemma total_nonneg w A : (forall u, 0 <= w u) -> 0 <= total w A.
Proof.
  intros Signs. induction A as [| u A IH]; simpl; [lra |].
  specialize (Signs u). lra.
Qed.

Lemma total_constant w x A :
  (forall u, In u A -> w u == x) -> total w A == Py.rational (length A) * x.
Proof.
  induction A as [| u A IH]; intros Same; cbn [length].
  - rewrite rational_0. simpl. lra.
  - rewrite rational_S. simpl. rewrite IH, (Same u); auto using in_eq, in_cons. lra.
Qed.

Lemma total_incl w A B : (forall u, 0 <= w u) -> NoDup A -> incl A B -> total w A <= total w B.
Proof.
  intros Signs Distinct. revert B. induction Distinct as [| u A New _ IH]; intros B Subset.
  - now apply total_nonneg.
  - destruct (in_split u B) as (before & after & ->); [apply Subset, in_eq |].
    assert (Rest : total w A <= total w (before ++ after)).
    { apply IH. intros v Member. specialize (Subset v (in_cons _ _ _ Member)).
      rewrite in_app_iff in *. destruct Subset as [| [-> |]]; tauto. }
    rewrite total_app in *. simpl. lra.
Qed.

Lemma sum_total w A start : Py.sum (map w A) start == start + total w A.
Proof.
  revert start. induction A as [| u A IH]; intros start; simpl; [| rewrite IH]; lra.
Qed.

(** * Largest items *)

Definition is_largest {X} (key : X -> Q) items best :=
  In best items /\ forall x, In x items -> key x <= key best.

Definition largest {X} (key : X -> Q) first later :=
  fold_left (fun best item => if Py.ltb (key best) (key item) then item else best) later first.

Lemma largest_spec {X} (key : X -> Q) first later :
  is_largest key (first :: later) (largest key first later).
Proof.
  unfold largest. induction later as [| x later [Member Best]] using rev_ind.
  - split; [now left |]. intros x [<- | []]. apply Qle_refl.
  - rewrite fold_left_app, app_comm_cons. cbn [fold_left].
    set (best := fold_left _ later first) in *.
    destruct (ltb_spec (key best) (key x)); split; try (apply in_snoc; now auto).
    all: intros y [Earlier%Best | ->]%in_snoc; lra.
Qed.
