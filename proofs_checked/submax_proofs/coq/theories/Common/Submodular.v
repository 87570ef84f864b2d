(* What follows from monotonicity and submodularity, and that sums of weights have both. *)
From Coq Require Import QArith List Lqa.
From Submax Require Import Statements Common.Lists.
From Submax Require Py.
Import ListNotations.

(* g(u|A). It is a notation so that lra sees the difference. *)
Notation gain g A u := (g (A%list ++ [u]) - g A%list) (only parsing).

Section Consequences.
  Context {g : list nat -> Q} (G : monotone_submodular g).

  Lemma value_nonneg A : 0 <= g A.
  Proof. apply G. Qed.

  Lemma value_le A B : incl A B -> g A <= g B.
  Proof. apply G. Qed.

  Lemma value_grows A B : g A <= g (A ++ B).
  Proof. apply value_le. inclusion. Qed.

  Lemma member_adds_nothing A u : In u A -> g (A ++ [u]) <= g A.
  Proof. intros. apply value_le. inclusion. Qed.

  (* Submodularity holds for adding a set, as it does for one element. *)
  Lemma set_gain_falls A B T : incl A B -> g (B ++ T) - g B <= g (A ++ T) - g A.
  Proof.
    intros Subset. induction T as [| u T IH] using rev_ind.
    - rewrite !app_nil_r. lra.
    - rewrite !app_assoc.
      assert (gain g (B ++ T) u <= gain g (A ++ T) u) by (apply G; inclusion).
      lra.
  Qed.

  Lemma gain_falls A B T : g ((A ++ B) ++ T) - g (A ++ B) <= g (A ++ T) - g A.
  Proof. apply set_gain_falls. inclusion. Qed.

  Lemma subadditive A B : g (A ++ B) <= g A + g B.
  Proof.
    pose proof (gain_falls [] A B) as Falls. cbn [app] in Falls.
    pose proof (value_nonneg []). lra.
  Qed.

  (* A set gains at most the sum of what its elements gain. *)
  Lemma gains_add_up w A T :
    (forall u, In u T -> gain g A u <= w u) -> g (A ++ T) - g A <= total w T.
  Proof.
    induction T as [| u T IH] using rev_ind; intros Each.
    - rewrite app_nil_r. simpl. lra.
    - rewrite app_assoc, total_app. simpl.
      pose proof (gain_falls A T [u]). pose proof (Each u (in_elt _ _ _)).
      assert (g (A ++ T) - g A <= total w T) by auto using in_or_app.
      lra.
  Qed.

  Lemma shifted_submodular base : monotone_submodular (fun A => g (base ++ A)).
  Proof.
    split.
    - intros A. apply value_nonneg.
    - intros A B Subset. apply value_le. inclusion.
    - intros A B u Subset. rewrite !app_assoc. apply set_gain_falls. inclusion.
  Qed.
End Consequences.

(** * Modular functions *)

(* The sum of the weights of those elements of the universe that are in A. *)
Definition modular (w : nat -> Q) universe A :=
  total (fun u => if Py.mem u A then w u else 0) universe.

Lemma modular_submodular w universe :
  (forall u, 0 <= w u) -> monotone_submodular (modular w universe).
Proof.
  intros Signs. unfold modular. split.
  - intros A. apply total_nonneg. intros u. now destruct (Py.mem u A).
  - intros A B Subset. induction universe as [| v universe IH]; simpl; [lra |].
    specialize (Signs v). specialize (Subset v).
    destruct (mem_spec v A), (mem_spec v B); tauto || lra.
  - intros A B u Subset. induction universe as [| v universe IH]; simpl; [lra |].
    specialize (Signs v). specialize (Subset v).
    pose proof (in_snoc v u A). pose proof (in_snoc v u B).
    destruct (mem_spec v A), (mem_spec v B), (mem_spec v (A ++ [u])), (mem_spec v (B ++ [u])).
    all: lra || (exfalso; tauto).
Qed.
