(* From a user's problem to the paper's, which has the elements [ground p], the objective
   [worth p], the costs [c p] and a budget of 1. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Statements Common.Numbers Common.Lists Common.Submodular Common.Problems.
From Submax Require Py.
Import ListNotations.

Definition others p := filter (fun u => negb (Py.mem u (initial p))) (seq 0 (n p)).
Definition free p := filter (fun u => Py.eqb (cost p [u]) 0) (others p).
Definition ground p :=
  filter (fun u => Py.ltb 0 (cost p [u]) && Py.leb (cost p [u]) (room p)) (others p).

Definition worth p A := f p (S_0 p ++ A).

(* Feasible, in the paper's problem. *)
Definition affordable p A := NoDup A /\ incl A (ground p) /\ c p A <= 1.

Definition fits p A u := c p A + c p [u] <= 1.
Definition all_fit p A T := forall u, In u T -> In u (ground p) /\ fits p A u.

(** * The elements *)

Lemma in_others p u : In u (others p) <-> (u < n p)%nat /\ ~ In u (initial p).
Proof.
  unfold others. rewrite filter_In, in_seq.
  destruct (mem_spec u (initial p)); cbn; intuition (discriminate || lia).
Qed.

Lemma in_free p u : In u (free p) <-> In u (others p) /\ cost p [u] == 0.
Proof. unfold free, Py.eqb. now rewrite filter_In, Qeq_bool_iff. Qed.

Lemma in_ground p u : In u (ground p) <-> undecided p u.
Proof.
  unfold ground, undecided. rewrite filter_In, in_others.
  destruct (ltb_spec 0 (cost p [u])), (leb_spec (cost p [u]) (room p)); cbn [andb].
  all: intuition (discriminate || lra).
Qed.

Lemma S_0_parts p : S_0 p = initial p ++ free p.
Proof. unfold free, others. now rewrite filter_filter. Qed.

Lemma ground_distinct p : NoDup (ground p).
Proof. apply NoDup_filter, NoDup_filter, seq_NoDup. Qed.

Lemma ground_size p : (length (ground p) <= n p)%nat.
Proof.
  rewrite <- (seq_length (n p) 0). apply NoDup_incl_length; [apply ground_distinct |].
  eapply incl_tran; apply incl_filter.
Qed.

(** * The costs *)

Lemma c_nil p : c p [] == 0.
Proof. apply Qmult_0_l. Qed.

Lemma c_app p A B : c p (A ++ B) == c p A + c p B.
Proof. unfold c, Qdiv. rewrite cost_app. ring. Qed.

Lemma c_cons p u A : c p (u :: A) == c p [u] + c p A.
Proof. apply (c_app p [u]). Qed.

Lemma c_total p w x A : (forall u, w u == c p [u] * x) -> total w A == c p A * x.
Proof.
  intros Each. induction A as [| u A IH]; simpl.
  - rewrite c_nil. ring.
  - rewrite c_cons, IH, Each. ring.
Qed.

Lemma room_positive p u : In u (ground p) -> 0 < room p.
Proof. intros (_ & _ & Range)%in_ground. lra. Qed.

Lemma c_range p u : In u (ground p) -> 0 < c p [u] <= 1.
Proof.
  intros (_ & _ & Range)%in_ground.
  split; [apply Qlt_shift_div_l | apply Qle_shift_div_r]; lra.
Qed.

(* With no room, c divides by zero, but then the ground set is empty. *)
Lemma cost_from_c p A : incl A (ground p) -> cost p A == c p A * room p.
Proof.
  destruct A as [| u A]; intros Subset.
  - now rewrite c_nil.
  - symmetry. apply div_mul, (room_positive p u), Subset, in_eq.
Qed.

Lemma cost_S_0 p : cost p (S_0 p) == budget p - room p.
Proof.
  rewrite S_0_parts, cost_app, (cost_total p (free p)), (total_constant _ 0).
  - unfold room. ring.
  - intros u [_ Free]%in_free. now rewrite <- cost_single.
Qed.

Lemma fit_beside_iff p A T : incl A (ground p) -> fit_beside p (S_0 p ++ A) T <-> all_fit p A T.
Proof.
  intros Subset.
  assert (Each : forall u, In u (ground p) ->
    cost p (S_0 p ++ A) + cost p [u] <= budget p <-> fits p A u).
  { intros u Member. pose proof (room_positive p u Member). unfold fits.
    rewrite cost_app, cost_S_0, (cost_from_c p A), (cost_from_c p [u]); [| inclusion | easy].
    split; nra. }
  split; intros Fit u [Member Fits]%Fit.
  - apply in_ground in Member. now rewrite <- Each.
  - now rewrite <- in_ground, Each.
Qed.

(** * Affordable sets *)

Lemma affordable_nil p : affordable p [].
Proof. repeat split; [constructor | easy | now rewrite c_nil]. Qed.

Lemma affordable_snoc p A u :
  affordable p A -> In u (ground p) -> ~ In u A -> fits p A u -> affordable p (A ++ [u]).
Proof.
  intros (Distinct & Subset & _) Member New Fits.
  repeat split; [now apply NoDup_snoc | inclusion | now rewrite c_app].
Qed.

Lemma affordable_single p u : In u (ground p) -> affordable p [u].
Proof. intros Member. repeat split; [apply NoDup_single | inclusion | now apply c_range]. Qed.

(* What a set holds of the ground set. *)
Definition ground_part p A := filter (fun u => Py.mem u (ground p)) A.

Lemma in_ground_part p A u : In u (ground_part p A) <-> In u A /\ undecided p u.
Proof. unfold ground_part. now rewrite filter_In, mem_In, in_ground. Qed.

Section Valid.
  Context {p} (V : valid p).

  Lemma worth_submodular : monotone_submodular (worth p).
  Proof. apply shifted_submodular, V. Qed.

  Lemma c_nonneg A : 0 <= c p A.
  Proof. apply div_nonneg; [apply (cost_nonneg V) | apply (room_nonneg V)]. Qed.

  Lemma c_member u A : In u A -> c p [u] <= c p A.
  Proof.
    intros (before & after & ->)%in_split. rewrite c_app, (c_cons p u after).
    pose proof (c_nonneg before). pose proof (c_nonneg after). lra.
  Qed.

  Lemma fits_earlier A B u : fits p (A ++ B) u -> fits p A u.
  Proof. unfold fits. rewrite c_app. pose proof (c_nonneg B). lra. Qed.

  (* A set is no denser than its densest element. *)
  Lemma sparse_set A T density :
    (forall u, In u T -> gain (worth p) A u <= c p [u] * density) ->
    worth p (A ++ T) - worth p A <= c p T * density.
  Proof.
    intros Each. rewrite <- (c_total p (fun u => c p [u] * density)) by easy.
    now apply (gains_add_up worth_submodular).
  Qed.

  Lemma affordable_prefix h A : affordable p A -> affordable p (firstn h A).
  Proof.
    rewrite <- (firstn_skipn h A) at 1. intros (Distinct%NoDup_union & Subset%incl_app_inv & Cost).
    rewrite c_app in Cost. pose proof (c_nonneg (skipn h A)).
    repeat split; [easy | easy | lra].
  Qed.

  Lemma S_0_distinct A : NoDup A -> incl A (ground p) -> NoDup (S_0 p ++ A).
  Proof.
    intros Distinct Subset. rewrite S_0_parts, !NoDup_union. repeat split.
    - apply V.
    - apply NoDup_filter, NoDup_filter, seq_NoDup.
    - now intros u Initial [[_ Other]%in_others _]%in_free.
    - assumption.
    - intros u [Initial | [_ Free]%in_free]%in_app_or (_ & Other & Range)%Subset%in_ground.
      + contradiction.
      + lra.
  Qed.

  Lemma S_0_known u : In u (S_0 p ++ ground p) -> (u < n p)%nat.
  Proof.
    rewrite S_0_parts, !in_app_iff, in_free, in_others, in_ground.
    intros [[Initial | Free] | Ground]; [now apply V | apply Free | apply Ground].
  Qed.

  (** * The two problems have the same solutions *)

  Lemma affordable_feasible A : affordable p A -> feasible p (S_0 p ++ A).
  Proof.
    intros (Distinct & Subset & Cost). repeat split.
    - now apply S_0_distinct.
    - intros u Member. apply S_0_known. revert u Member. inclusion.
    - rewrite S_0_parts. inclusion.
    - rewrite cost_app, cost_S_0, (cost_from_c p A Subset). pose proof (room_nonneg V). nra.
  Qed.

  Lemma within_room A B : feasible p A -> NoDup B ->
    (forall u, In u B -> In u A /\ ~ In u (initial p)) -> cost p B <= room p.
  Proof.
    intros (_ & _ & Initial & Fits) Distinct Each.
    assert (Both : cost p (initial p ++ B) <= cost p A).
    { apply (cost_incl V).
      - apply NoDup_union. repeat split; [apply V | easy |]. now intros u ? ?%Each.
      - apply incl_app; [easy |]. now intros u ?%Each. }
    rewrite cost_app in Both. unfold room. lra.
  Qed.

  Lemma ground_part_affordable A : feasible p A -> affordable p (ground_part p A).
  Proof.
    intros Feasible. assert (Distinct : NoDup (ground_part p A)) by apply NoDup_filter, Feasible.
    repeat split; [assumption | now intros u [_ ?%in_ground]%in_ground_part |].
    assert (Room : cost p (ground_part p A) <= room p).
    { apply (within_room A); auto. now intros u (? & _ & ? & _)%in_ground_part. }
    unfold c. destruct (Qle_lt_or_eq _ _ (room_nonneg V)) as [Positive | <-].
    - apply Qle_shift_div_r; lra.
    - unfold Qdiv. change (/ 0) with 0. lra.
  Qed.

  Lemma ground_part_worth A : feasible p A -> f p A <= worth p (ground_part p A).
  Proof.
    intros Feasible. apply (value_le (f_submodular V)). intros u Member.
    rewrite S_0_parts, !in_app_iff, in_free, in_others, in_ground_part. unfold undecided.
    destruct (mem_spec u (initial p)) as [| Other]; [tauto |].
    assert (u < n p)%nat by now apply Feasible.
    assert (cost p [u] <= room p).
    { apply (within_room A); auto using NoDup_single. now intros v [<- | []]. }
    destruct (Qle_lt_or_eq _ _ (cost_nonneg V [u])) as [| ?%Qeq_sym]; tauto.
  Qed.

  Lemma optimum_bounds {O} A : optimal p O -> affordable p A -> worth p A <= f p O.
  Proof. intros Opt Affordable. now apply Opt, affordable_feasible. Qed.

  Lemma optimum_attained {O} : optimal p O -> exists T, affordable p T /\ f p O <= worth p T.
  Proof.
    intros [Feasible _]. exists (ground_part p O).
    auto using ground_part_affordable, ground_part_worth.
  Qed.
End Valid.
