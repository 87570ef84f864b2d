(* Algorithm 1: what its passes maintain. What it leaves is sparse (Lemma 3.4), and what it picks is
   dense (Lemma 3.5). *)
From Coq Require Import QArith List Lqa.
From Submax Require Import Statements Common.Numbers Common.Lists Common.Submodular Common.Euler.
From Submax Require Import Common.Problems Common.Reduction.
Import ListNotations.

(* Of the elements [seen], none that fits beside A is denser than τ. *)
Definition settled p seen τ A :=
  forall u, In u seen -> fits p A u -> gain (worth p) A u <= c p [u] * τ.

(* The threshold τ is high enough: it is at least α·OPT, or the pass before left nothing denser. *)
Definition justified p O ε α τ A :=
  0 <= τ /\ (α * f p O <= τ \/ exists last, τ == (1 - ε) * last /\ settled p (ground p) last A).

(* The sequences of picks that Algorithm 1 can make. *)
Inductive picked p O ε α : list nat -> Prop :=
| picked_nil : picked p O ε α []
| picked_snoc A u τ :
    picked p O ε α A -> In u (ground p) -> ~ In u A -> fits p A u ->
    justified p O ε α τ A -> c p [u] * τ <= gain (worth p) A u -> picked p O ε α (A ++ [u]).

(* The state in which Algorithm 1 stops. *)
Definition finished p O A := forall i, settled p (ground p) (f p O / e i) A.

(** * Sequences of picks *)

Section Picks.
  Context {p : problem} {O : list nat} {ε α : Q}.

  Lemma picked_affordable {A} : picked p O ε α A -> affordable p A.
  Proof. induction 1; auto using affordable_nil, affordable_snoc. Qed.

  Lemma picked_ground {A} : picked p O ε α A -> incl A (ground p).
  Proof. intros Picked. apply (picked_affordable Picked). Qed.

  Lemma picked_last {A u} : picked p O ε α (A ++ [u]) ->
    picked p O ε α A /\ In u (ground p) /\
    exists τ, justified p O ε α τ A /\ c p [u] * τ <= gain (worth p) A u.
  Proof.
    inversion 1 as [Empty | B v τ ? ? ? ? ? ? Same].
    - now apply app_cons_not_nil in Empty.
    - apply app_inj_tail in Same as [-> ->]. eauto.
  Qed.

  Lemma picked_prefix {A} h : picked p O ε α A -> picked p O ε α (firstn h A).
  Proof.
    rewrite <- (firstn_skipn h A) at 1.
    induction (skipn h A) as [| u later IH] using rev_ind.
    - now rewrite app_nil_r.
    - rewrite app_assoc. intros [Earlier _]%picked_last. auto.
  Qed.

  Lemma picked_through {A h u} :
    picked p O ε α A -> nth_error A h = Some u -> picked p O ε α (firstn h A ++ [u]).
  Proof. intros Picked <-%firstn_snoc. now apply picked_prefix. Qed.
End Picks.

Lemma settled_snoc p seen τ A u :
  settled p seen τ A -> (fits p A u -> gain (worth p) A u <= c p [u] * τ) ->
  settled p (seen ++ [u]) τ A.
Proof. intros Earlier Last v [Member | ->]%in_snoc; auto. Qed.

Section Valid.
  Context {p} (V : valid p).
  Let G := worth_submodular V.

  (** * Within a pass *)

  Lemma settled_member seen τ A u :
    0 <= τ -> In u A -> settled p seen τ A -> settled p (seen ++ [u]) τ A.
  Proof.
    intros Sign Member Settled. apply settled_snoc; [assumption |]. intros _.
    pose proof (member_adds_nothing G A u Member). pose proof (c_nonneg V [u]). nra.
  Qed.

  (* A pick only lowers gains and takes room. *)
  Lemma settled_stays seen τ A u : settled p seen τ A -> settled p seen τ (A ++ [u]).
  Proof.
    intros Settled v Member Fits%(fits_earlier V).
    specialize (Settled v Member Fits). pose proof (gain_falls G A [u] [v]). lra.
  Qed.

  Lemma justified_stays O ε α τ A u : justified p O ε α τ A -> justified p O ε α τ (A ++ [u]).
  Proof. intros [Sign [High | (last & Falls & Settled)]]; split; eauto using settled_stays. Qed.

  (** * Lemma 3.4 *)

  Lemma settled_set τ A T :
    settled p (ground p) τ A -> all_fit p A T -> worth p (A ++ T) - worth p A <= c p T * τ.
  Proof. intros Settled Fit. apply (sparse_set V). intros u [Member Fits]%Fit. auto. Qed.

  Lemma left_is_sparse {O A} T i :
    finished p O A -> all_fit p A T -> worth p T <= worth p A + c p T * (f p O / e i).
  Proof.
    intros Finished Fit. pose proof (settled_set _ A T (Finished i) Fit).
    assert (worth p T <= worth p (A ++ T)) by (apply (value_le G); inclusion).
    lra.
  Qed.

  (* A threshold as low as (1-ε)·OPT/e was reached by falling, unless OPT = 0. *)
  Lemma low_threshold_finishes O ε α τ A :
    optimal p O -> 0 < ε < 1 -> 1 <= α ->
    justified p O ε α τ A -> (forall i, τ * e i <= (1 - ε) * f p O) -> finished p O A.
  Proof.
    intros Opt Eps Alpha [Sign Justified] Low i u Member Fits.
    specialize (Low i). pose proof (e_at_least_1 i). pose proof (c_nonneg V [u]).
    destruct Justified as [High | (last & Falls & Settled)].
    - pose proof (value_nonneg (f_submodular V) O).
      assert (f p O <= τ) by nra. assert (τ <= (1 - ε) * f p O) by nra.
      assert (Zero : f p O == 0) by nra.
      assert (worth p [u] <= f p O) by now apply (optimum_bounds V), affordable_single.
      pose proof (subadditive G A [u]). unfold Qdiv. rewrite Zero. lra.
    - specialize (Settled u Member Fits). rewrite Falls in Low.
      assert (last <= f p O / e i) by (apply Qle_shift_div_l; nra).
      nra.
  Qed.

  (** * Lemma 3.5 *)

  Context {O : list nat} {ε α : Q} (Eps : 0 < ε < 1).

  (* Some set that fits beside A is so dense that Lemma 3.5 promises the next pick this density.
     Its cost enters by an upper bound, so that the set may be empty. *)
  Definition promised A density := density <= α * f p O /\
    exists T bound, all_fit p A T /\ c p T <= bound /\ 0 < bound /\
      density * bound <= (1 - ε) * (worth p (A ++ T) - worth p A).

  Lemma pick_is_dense A u density :
    picked p O ε α (A ++ [u]) -> promised A density -> density * c p [u] <= gain (worth p) A u.
  Proof.
    intros (_ & _ & τ & [Sign Justified] & Dense)%picked_last.
    intros (Capped & T & bound & Fit & Cost & Positive & Rival).
    enough (density <= τ) by (pose proof (c_nonneg V [u]); nra).
    destruct Justified as [High | (last & Falls & Settled)]; [lra |].
    pose proof (settled_set last A T Settled Fit).
    assert (density * bound <= c p T * τ) by (rewrite Falls; nra).
    apply Qmult_le_r with bound; nra.
  Qed.

  Lemma promised_earlier A u density : promised (A ++ [u]) density -> promised A density.
  Proof.
    intros (Capped & T & bound & Fit & Cost & Positive & Rival).
    split; [assumption |]. exists T, bound. split; [| repeat split; try assumption].
    - now intros v [Member Fits%(fits_earlier V)]%Fit.
    - pose proof (gain_falls G A [u] T). nra.
  Qed.

  (* So the promise was kept by every earlier pick too. *)
  Lemma picks_are_dense A density :
    picked p O ε α A -> promised A density -> density * c p A <= worth p A.
  Proof.
    induction A as [| u A IH] using rev_ind; intros Picked Promised.
    - rewrite c_nil. pose proof (value_nonneg G []). lra.
    - apply promised_earlier in Promised. pose proof (pick_is_dense A u density Picked Promised).
      apply picked_last in Picked as [Picked _]. specialize (IH Picked Promised).
      rewrite c_app. lra.
  Qed.

  (* The pick after S_h counts as well, even if the rival no longer fits beside it. *)
  Lemma next_prefix_is_dense A h u density :
    picked p O ε α A -> nth_error A h = Some u -> promised (firstn h A) density ->
    density * c p (firstn (h + 1) A) <= worth p A.
  Proof.
    intros Picked Item Promised.
    pose proof (value_le G _ _ (incl_firstn (h + 1) A)) as Grows.
    rewrite (firstn_snoc A h u Item) in *. rewrite c_app.
    pose proof (picks_are_dense _ density (picked_prefix h Picked) Promised).
    pose proof (pick_is_dense _ u density (picked_through Picked Item) Promised).
    lra.
  Qed.

  (* Lemma 3.5 as printed, with its divisions. *)
  Lemma pick_beats_rival A u T :
    picked p O ε α (A ++ [u]) -> T <> [] -> all_fit p A T ->
    let density B := (worth p (A ++ B) - worth p A) / c p B in
    (1 - ε) * density T <= density [u] \/ α * f p O <= density [u].
  Proof.
    intros Picked Nonempty Fit density.
    assert (Positive : 0 < c p T).
    { destruct T as [| v T]; [easy |]. destruct (Fit v (in_eq _ _)) as [Member%c_range _].
      pose proof (c_member V v _ (in_eq v T)). lra. }
    assert (Keeps : forall d, d <= α * f p O -> d <= (1 - ε) * density T -> d <= density [u]).
    { intros d Capped Below. destruct (picked_last Picked) as (_ & Member%c_range & _).
      apply Qle_shift_div_l; [easy |]. apply pick_is_dense; [assumption |].
      split; [assumption |]. exists T, (c p T). repeat (split; [assumption || lra |]).
      rewrite <- (div_mul (worth p (A ++ T) - worth p A) _ Positive). fold (density T). nra. }
    destruct (Qlt_le_dec (α * f p O) ((1 - ε) * density T)); [right | left]; apply Keeps; lra.
  Qed.
End Valid.
