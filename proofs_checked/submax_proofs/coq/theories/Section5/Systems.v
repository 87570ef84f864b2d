(* What follows from the definition of a p-system. *)
From Coq Require Import QArith List Lia.
From Submax Require Import Common.Lists Section5.Spec Section5.Sums.
From Submax Require Py.
Import ListNotations.

(* A holds u already, or cannot take it. *)
Definition blocks (independent : list nat -> bool) A u :=
  Py.mem u A || negb (independent (A ++ [u])).

Lemma not_blocked independent A u :
  blocks independent A u = false <-> ~ In u A /\ independent (A ++ [u]) = true.
Proof.
  unfold blocks. destruct (mem_spec u A), (independent (A ++ [u])); cbn; intuition discriminate.
Qed.

Lemma p_system_same first second p :
  (forall A, first A = second A) -> p_system p first -> p_system p second.
Proof.
  intros Same [Empty Closed Alike]. unfold is_base in Alike. setoid_rewrite Same in Alike.
  setoid_rewrite Same in Closed. rewrite Same in Empty. now split.
Qed.

Section Consequences.
  Context {p independent} (P : p_system p independent).

  Lemma independent_subset A B : independent B = true -> incl A B -> independent A = true.
  Proof. intros. now apply (downward_closed _ _ P A B). Qed.

  Lemma dependent_superset A B : independent A = false -> incl A B -> independent B = false.
  Proof.
    intros Dependent Subset. apply not_true_is_false. intros Independent.
    now rewrite (independent_subset A B) in Dependent.
  Qed.

  Lemma stays_blocked A B u :
    incl A B -> blocks independent A u = true -> blocks independent B u = true.
  Proof.
    intros Subset Blocked. apply not_false_is_true. intros [New Fits]%not_blocked.
    enough (blocks independent A u = false) by congruence.
    apply not_blocked. split; [auto |]. apply (independent_subset _ _ Fits). inclusion.
  Qed.

  Lemma extends_to_base U A : NoDup A -> independent A = true ->
    exists B, incl A B /\ is_base independent (U ++ A) B.
  Proof.
    intros Distinct Independent. induction U as [| u U (B & Above & Once & Within & Free & Full)].
    - exists A. repeat split; easy.
    - destruct (blocks independent B u) eqn:Blocked.
      + exists B. repeat split; [easy | easy | now apply incl_tl | easy |].
        intros v [<- | Member] New; [| auto]. apply not_true_is_false. intros Fits.
        now rewrite (proj2 (not_blocked _ B u)) in Blocked.
      + apply not_blocked in Blocked as [New Fits]. exists (B ++ [u]).
        repeat split; [now apply incl_appl | now apply NoDup_snoc | | easy |].
        * intros v [Member%Within | ->]%in_snoc; [now right | now left].
        * intros v Member Outside. rewrite in_snoc in Outside.
          apply (dependent_superset (B ++ [v])); [| inclusion].
          apply Full; [destruct Member |]; intuition congruence.
  Qed.

  (* A is a base of T ∪ A, and T lies in another. *)
  Lemma few_blocked A T : NoDup A -> independent A = true -> NoDup T -> independent T = true ->
    (forall u, In u T -> blocks independent A u = true) -> (length T <= p * length A)%nat.
  Proof.
    intros DistinctA FreeA DistinctT FreeT Blocked.
    destruct (extends_to_base A T DistinctT FreeT) as (B & Above & Base).
    apply Nat.le_trans with (length B); [now apply NoDup_incl_length |].
    apply (bases_alike _ _ P _ _ _ Base). repeat split; [easy | inclusion | easy |].
    intros u [Member | Member%Blocked]%in_app_or New; [easy |].
    apply not_true_is_false. intros Fits. now rewrite (proj2 (not_blocked _ A u)) in Member.
  Qed.

  Lemma p_system_weaken q : (p <= q)%nat -> p_system q independent.
  Proof.
    intros Larger. split; try apply P.
    intros U A B BaseA BaseB. pose proof (bases_alike _ _ P U A B BaseA BaseB). nia.
  Qed.

  (** * The sets that may join initial elements *)

  Let outside initial := filter (fun u => negb (Py.mem u initial)).

  Lemma in_outside initial A u : In u (outside initial A) <-> In u A /\ ~ In u initial.
  Proof. unfold outside. rewrite filter_In. destruct (mem_spec u initial); now intuition. Qed.

  Lemma base_beside initial U B : NoDup initial ->
    is_base (fun A => independent (initial ++ A)) U B ->
    is_base independent (initial ++ U) (initial ++ outside initial B).
  Proof.
    intros Distinct (Once & Within & Free & Full).
    assert (Same : forall u, In u (initial ++ outside initial B) <-> In u (initial ++ B)).
    { intros u. rewrite !in_app_iff, in_outside. destruct (mem_spec u initial); tauto. }
    repeat split.
    - apply NoDup_union. repeat split; [easy | now apply NoDup_filter |].
      now intros u ? ?%in_outside.
    - intros u Member%Same. revert u Member. inclusion.
    - apply (independent_subset _ _ Free). now intros u ?%Same.
    - intros u Member Outside. rewrite Same in Outside. rewrite in_app_iff in Member, Outside.
      apply (dependent_superset (initial ++ B ++ [u])); [apply Full; tauto |].
      rewrite app_assoc. intros v. now rewrite !in_snoc, Same.
  Qed.

  (* Every base holds the initial elements of U, since adding one changes nothing. *)
  Lemma base_holds_initial initial U B u :
    is_base (fun A => independent (initial ++ A)) U B -> In u U -> In u initial -> In u B.
  Proof.
    intros (_ & _ & Free & Full) Member Initial. destruct (mem_spec u B) as [| New]; [easy |].
    specialize (Full u Member New). cbn in Full.
    rewrite (independent_subset _ _ Free) in Full; [easy | inclusion].
  Qed.

  (* This is the p that the guarantee uses for a user's own test. *)
  Theorem p_system_beside initial : (1 <= p)%nat -> NoDup initial -> independent initial = true ->
    p_system (p + (p - 1) * length initial) (fun A => independent (initial ++ A)).
  Proof.
    intros Positive Distinct Independent. split.
    - now rewrite app_nil_r.
    - intros A B Subset Free. apply (independent_subset _ _ Free). inclusion.
    - intros U A B BaseA BaseB.
      pose proof (bases_alike _ _ P _ _ _
        (base_beside _ _ _ Distinct BaseA) (base_beside _ _ _ Distinct BaseB)) as Alike.
      rewrite !app_length in Alike.
      assert (Shared : (length (filter (fun u => Py.mem u initial) A) <=
                        length (filter (fun u => Py.mem u initial) B))%nat).
      { apply NoDup_incl_length; [apply NoDup_filter, BaseA |].
        intros u [Member Initial]%filter_In. apply filter_In. split; [| easy].
        apply (base_holds_initial _ _ _ _ BaseB); [now apply BaseA | now apply mem_In]. }
      destruct B as [| v B].
      + (* Nothing of U can be added, so A is empty too. *)
        destruct A as [| u A]; [apply Nat.le_0_l | exfalso].
        destruct BaseA as (_ & Within & Free & _), BaseB as (_ & _ & _ & Full).
        specialize (Full u (Within u (in_eq _ _)) (@in_nil _ u)). cbn in Full.
        rewrite (independent_subset _ _ Free) in Full; [easy | inclusion].
      + assert (length A <= p * length (v :: B) + (p - 1) * length initial)%nat.
        { rewrite (length_split (fun u => Py.mem u initial) A).
          rewrite (length_split (fun u => Py.mem u initial) (v :: B)). unfold outside in Alike.
          destruct p; [easy |]. rewrite Nat.sub_succ, Nat.sub_0_r. nia. }
        cbn [length] in *. lia.
  Qed.
End Consequences.

(** * Several systems at once *)

Theorem free_system : p_system 1 (fun _ => true).
Proof.
  split; [easy | easy |]. intros U A B (Distinct & Within & _) (_ & _ & _ & Full).
  rewrite Nat.mul_1_l. apply NoDup_incl_length; [easy |].
  intros u Member%Within. destruct (mem_spec u B) as [| New]; [easy |].
  discriminate (Full u Member New).
Qed.

(* Their p add up, since one system or the other blocks each element of A. *)
Theorem p_system_both p q first second : p_system p first -> p_system q second ->
  p_system (p + q) (fun A => first A && second A).
Proof.
  intros P Q. split.
  - now rewrite (empty_independent _ _ P), (empty_independent _ _ Q).
  - intros A B Subset [First Second]%andb_true_iff.
    now rewrite (independent_subset P A B), (independent_subset Q A B).
  - intros U A B (DistinctA & Within & [FirstA SecondA]%andb_true_iff & _).
    intros (DistinctB & _ & [FirstB SecondB]%andb_true_iff & Full).
    rewrite (length_split (blocks first B) A), Nat.mul_add_distr_r. apply Nat.add_le_mono.
    + apply (few_blocked P); auto using NoDup_filter; [| now intros u ?%filter_In].
      apply (independent_subset P _ _ FirstA), incl_filter.
    + apply (few_blocked Q); auto using NoDup_filter.
      * apply (independent_subset Q _ _ SecondA), incl_filter.
      * intros u [Member%Within [New Fits]%negb_true_iff%not_blocked]%filter_In.
        specialize (Full u Member New). cbn in Full. rewrite Fits in Full.
        unfold blocks. cbn in Full. rewrite Full. apply orb_true_r.
Qed.
