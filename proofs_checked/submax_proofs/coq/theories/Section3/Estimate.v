(* Algorithm 4: why a quarter of the value of the scanned set brackets the optimum. *)
From Coq Require Import QArith List Lqa.
From Submax Require Import Statements Common.Lists Common.Submodular Common.Reduction.
Import ListNotations.

(* The scan has passed the elements [seen], and has kept A. *)
Record scanned p seen A : Prop := {
  scanned_distinct : NoDup A;
  scanned_seen : incl A seen;
  scanned_gain_little : forall u, In u seen -> gain (worth p) A u <= c p [u] * worth p A;
  value_grows_with_cost : forall head tail, A = head ++ tail ->
    (1 + c p tail) * worth p head <= worth p A }.

Lemma scan_starts p : scanned p [] [].
Proof.
  split; [constructor | easy | easy |].
  intros head tail [-> ->]%eq_sym%app_eq_nil. rewrite c_nil. lra.
Qed.

Lemma scan_skips p seen A u :
  scanned p seen A -> gain (worth p) A u <= c p [u] * worth p A -> scanned p (seen ++ [u]) A.
Proof.
  intros [Distinct Seen Little Grows] Sparse. split; [easy | inclusion | | easy].
  intros v [Earlier | ->]%in_snoc; auto.
Qed.

(* A set is within the budget, or ends in an element that takes a tail within it up to 1. *)
Lemma costly_tail p A : c p A <= 1 \/
  exists head u tail, A = head ++ u :: tail /\ c p tail <= 1 <= c p (u :: tail).
Proof.
  induction A as [| u A [Cheap | (head & v & tail & -> & Costs)]].
  - left. now rewrite c_nil.
  - destruct (Qlt_le_dec 1 (c p (u :: A))); [right | now left].
    exists [], u, A. repeat split; lra.
  - right. now exists (u :: head), v, tail.
Qed.

Section Valid.
  Context {p} (V : valid p).
  Let G := worth_submodular V.

  Lemma scan_keeps seen A u :
    scanned p seen A -> ~ In u A -> c p [u] * worth p A <= gain (worth p) A u ->
    scanned p (seen ++ [u]) (A ++ [u]).
  Proof.
    intros [Distinct Seen Little Grows] New Dense.
    pose proof (value_grows G A [u]). split.
    - now apply NoDup_snoc.
    - inclusion.
    - intros v Member. pose proof (c_nonneg V [v]). apply in_snoc in Member as [Earlier | ->].
      + specialize (Little v Earlier). pose proof (gain_falls G A [u] [v]). nra.
      + pose proof (member_adds_nothing G (A ++ [u]) u (in_elt _ _ _)).
        pose proof (value_nonneg G (A ++ [u])). nra.
    - intros head tail. destruct tail as [| v tail _] using rev_ind.
      + rewrite app_nil_r, c_nil. intros <-. lra.
      + rewrite app_assoc, c_app. intros [-> <-]%app_inj_tail.
        specialize (Grows head tail eq_refl).
        pose proof (value_grows G head tail). pose proof (c_nonneg V [u]). nra.
  Qed.

  Context {O} (Opt : optimal p O).

  (* An optimal set costs at most 1, so it gains at most the value of the scanned set. *)
  Lemma scanned_covers A : scanned p (ground p) A -> f p O <= 2 * worth p A.
  Proof.
    intros [_ _ Little _]. destruct (optimum_attained V Opt) as (T & (_ & Subset & Cost) & Attains).
    assert (worth p (A ++ T) - worth p A <= c p T * worth p A) by (apply (sparse_set V); auto).
    assert (worth p T <= worth p (A ++ T)) by (apply (value_le G); inclusion).
    pose proof (value_nonneg G A). nra.
  Qed.

  (* The costly tail holds half of the value, and is one element plus a feasible set. *)
  Lemma scanned_is_modest A : scanned p (ground p) A -> worth p A <= 4 * f p O.
  Proof.
    intros [Distinct Subset _ Grows].
    destruct (costly_tail p A) as [Cheap | (head & u & tail & -> & Cheap & Costly)].
    - assert (worth p A <= f p O) by now apply (optimum_bounds V).
      pose proof (value_nonneg G A). lra.
    - apply incl_app_inv in Subset as [_ [Member Subset]%incl_cons_inv].
      apply NoDup_union in Distinct as (_ & [_ Distinct]%NoDup_cons_iff & _).
      assert (worth p [u] <= f p O) by now apply (optimum_bounds V), affordable_single.
      assert (worth p tail <= f p O) by now apply (optimum_bounds V).
      assert (worth p (u :: tail) <= worth p [u] + worth p tail) by apply (subadditive G [u]).
      specialize (Grows head (u :: tail) eq_refl).
      pose proof (subadditive G head (u :: tail)). pose proof (value_nonneg G head). nra.
  Qed.

  Lemma estimate_brackets A :
    scanned p (ground p) A -> worth p A / 4 <= f p O <= 8 * (worth p A / 4).
  Proof.
    intros Scanned. pose proof (scanned_covers A Scanned). pose proof (scanned_is_modest A Scanned).
    unfold Qdiv. change (/ 4) with (1 # 4). lra.
  Qed.
End Valid.
