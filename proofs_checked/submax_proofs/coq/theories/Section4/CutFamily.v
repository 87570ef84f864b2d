(* The hidden cut as a set function: submodular, and a product of two counts. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Common.Numbers Common.Lists Section4.Games Section4.Counting.
From Submax Require Import Section4.CutStatements Section4.CutPowers.
From Submax Require Py.
Import ListNotations.
Local Coercion Py.rational : nat >-> Q.

(** * Submodularity, edge by edge *)

Definition leaves H A u v :=
  indicator (Py.mem u H && Py.mem u A) * indicator (negb (Py.mem v H) && negb (Py.mem v A)).

Lemma cut_by_edges n H A : cut n H A == sum (seq 0 n) (fun u => sum (seq 0 n) (leaves H A u)).
Proof.
  unfold cut, how_many. rewrite rational_mul, <- !sum_indicator, Qmult_comm, <- sum_scale.
  apply sum_eq. intros u _. unfold leaves. rewrite sum_scale. ring.
Qed.

Lemma mem_snoc v A u : Py.mem v (A ++ [u]) = Py.mem v A || (v =? u).
Proof. unfold Py.mem. rewrite existsb_app. simpl. now rewrite orb_false_r. Qed.

Lemma edge_submodular H A B x u v : incl A B -> ~ In x B ->
  leaves H (B ++ [x]) u v + leaves H A u v <= leaves H (A ++ [x]) u v + leaves H B u v.
Proof.
  intros Subset New. unfold leaves. rewrite !mem_snoc.
  assert (Places : forall y, In (Py.mem y A, Py.mem y B, y =? x)
    [(true, true, false); (false, true, false); (false, false, true); (false, false, false)]).
  { intros y. specialize (Subset y).
    destruct (mem_spec y A), (mem_spec y B), (Nat.eqb_spec y x); subst; simpl; tauto. }
  destruct (Places u) as [U | [U | [U | [U | []]]]], (Places v) as [V | [V | [V | [V | []]]]];
    injection U as <- <- <-; injection V as <- <- <-; now destruct (Py.mem u H), (Py.mem v H).
Qed.

Lemma cut_submodular n H A B x : incl A B -> ~ In x B ->
  cut n H (B ++ [x]) + cut n H A <= cut n H (A ++ [x]) + cut n H B.
Proof.
  intros. rewrite !cut_by_edges, <- !sum_plus. apply sum_le. intros u _.
  rewrite <- !sum_plus. apply sum_le. intros v _. now apply edge_submodular.
Qed.

(** * Counting elements *)

Lemma how_many_hidden n k H test : In H (subsets n k) ->
  how_many n (fun u => Py.mem u H && test u) = length (filter test H).
Proof.
  intros (Distinct & _ & Inside)%subsets_sound.
  apply Nat.le_antisymm; apply NoDup_incl_length; auto using NoDup_filter, seq_NoDup.
  all: intros u; rewrite !filter_In, andb_true_iff, mem_In; intuition.
Qed.

Lemma filter_halves {X} (test : X -> bool) l :
  (length (filter test l) + length (filter (fun x => negb (test x)) l) = length l)%nat.
Proof. induction l as [| x l IH]; simpl; [| destruct (test x); simpl]; lia. Qed.

Lemma how_many_split n first second : how_many n second =
  (how_many n (fun u => first u && second u) +
   how_many n (fun u => negb (first u) && second u))%nat.
Proof.
  unfold how_many. induction (seq 0 n) as [| u l IH]; simpl; [easy |].
  destruct (first u), (second u); simpl; lia.
Qed.

(** * The value depends on the size and the overlap *)

Definition size n A := how_many n (fun u => Py.mem u A).
Definition worth h s j := (j * (h + j - s))%nat.

Lemma size_halves n A : (size n A + how_many n (fun u => negb (Py.mem u A)) = n)%nat.
Proof. unfold size, how_many. now rewrite filter_halves, seq_length. Qed.

(* H and A cut the elements into four regions, and the value is the product of two of them. *)
Lemma regions h H A : In H (subsets (2 * h) h) ->
  how_many (2 * h) (fun u => Py.mem u H && Py.mem u A) = overlap H A /\
  (how_many (2 * h) (fun u => negb (Py.mem u H) && negb (Py.mem u A)) + size (2 * h) A =
   h + overlap H A /\ overlap H A <= h /\ overlap H A <= size (2 * h) A)%nat.
Proof.
  intros Secret. pose proof (size_halves (2 * h) A) as All.
  pose proof (how_many_split (2 * h) (fun u => Py.mem u H) (fun u => Py.mem u A)) as Inside.
  pose proof (how_many_split (2 * h) (fun u => Py.mem u H) (fun u => negb (Py.mem u A))) as Outside.
  pose proof (how_many_hidden _ _ _ (fun u => Py.mem u A) Secret).
  pose proof (how_many_hidden _ _ _ (fun u => negb (Py.mem u A)) Secret).
  pose proof (filter_halves (fun u => Py.mem u A) H).
  apply subsets_sound in Secret as (_ & Size & _). unfold overlap, size in *. cbv beta in *. lia.
Qed.

Lemma cut_worth h H A : In H (subsets (2 * h) h) ->
  cut (2 * h) H A = worth h (size (2 * h) A) (overlap H A).
Proof.
  intros (Hits & Rest)%(regions h H A). unfold cut, worth. rewrite Hits. do 2 f_equal. lia.
Qed.

Lemma worth_at_most h H A : In H (subsets (2 * h) h) ->
  (worth h (size (2 * h) A) (overlap H A) <= h * h)%nat.
Proof. intros Regions%(regions h H A). apply Nat.mul_le_mono; lia. Qed.

Lemma cut_at_most h H A : In H (subsets (2 * h) h) -> cut (2 * h) H A <= h * h.
Proof. intros. rewrite cut_worth, <- rational_mul; auto using rational_le, worth_at_most. Qed.

Lemma cut_ext n H A B : (forall u, (u < n)%nat -> Py.mem u A = Py.mem u B) -> cut n H A = cut n H B.
Proof.
  intros Same. unfold cut, how_many.
  do 3 f_equal; apply filter_ext_in; intros u Inside%in_seq; now rewrite Same.
Qed.

Lemma cut_of_secret h H : In H (subsets (2 * h) h) -> cut (2 * h) H H == h * h.
Proof.
  intros Secret. destruct (subsets_sound _ _ _ Secret) as (Distinct & Size & Inside).
  rewrite cut_worth by easy. change (size (2 * h) H) with (overlap (seq 0 (2 * h)) H).
  rewrite !overlap_exact, Size by auto using seq_NoDup, incl_refl.
  unfold worth. now rewrite Nat.add_sub, rational_mul.
Qed.

(** * Few answers *)

(* A query has h + 1 replies, so what is rare for every fixed set is rare for a tree's answer. *)
Lemma rare_for_strategies h q k t event bound : strategy q k t -> 0 <= bound ->
  (forall A, sum (subsets (2 * h) h) (fun H => indicator (event H A)) <= bound) ->
  sum (subsets (2 * h) h) (fun H => indicator (event H (play (cut (2 * h) H) t))) <=
  power (h + 1) q * bound.
Proof.
  intros Strategy Sign Rare.
  destruct (few_answers (fun f => exists H, In H (subsets (2 * h) h) /\ f = cut (2 * h) H)
    (fun A => map (fun j => worth h (size (2 * h) A) j : Q) (seq 0 (h + 1))) (h + 1) q k t)
    as (answers & Few & _ & Listed); try assumption.
  - lia.
  - intros. now rewrite map_length, seq_length.
  - intros f A (H & Secret & ->). apply in_map_iff. exists (overlap H A).
    rewrite cut_worth, in_seq by easy. pose proof (regions h H A Secret). intuition lia.
  - eapply Qle_trans; [apply (union_bound _ answers); eauto |].
    apply Qmult_le_compat_r; [| easy]. apply rational_le in Few.
    now rewrite rational_power, rational_add in Few.
Qed.
