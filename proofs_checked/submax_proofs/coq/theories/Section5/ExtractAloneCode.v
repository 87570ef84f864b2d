(* `set_extract` on its own: any small elements, with no objective and no test of independence. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Generated Statements Common.Numbers Common.Lists Common.Logic.
From Submax Require Import Section5.Spec Section5.Sums Section5.Systems Section5.Overflow.
From Submax Require Import Section5.SystemCode Section5.ExtractCode.
From Submax Require Py.
Import ListNotations.

Section Alone.
  Context (part : nat -> nat -> Q) (d λ : nat) (A : list nat) (Distinct : NoDup A).
  Context (Lambda : (0 < λ)%nat) (Small : forall i u, 0 <= part i u /\
  Py.rational λ * part i u <= 1).

  Definition bare := Build_unit_system A (fun _ => 0) (fun _ => true) d part.
  Definition bare_system := Build_py_UnitSystem (map (fun u => (u, shares_of bare u)) A) d.
  Let oracle := Py.Build_oracle (fun _ => 0) (S (list_max A)) [].
  Let free := Py.Build_allowed_set (fun _ => true) [].

  Lemma bare_valid : valid_system bare 1.
  Proof.
    split; [now split | apply free_system | apply Small |].
    intros u Member. split; [apply NoDup_single |]. split; [now intros v [<- | []] |].
    split; [easy |]. intros i _. simpl. destruct (Small i u).
    assert (1 <= Py.rational λ) by now apply (rational_le 1). nra.
  Qed.

  Lemma bare_represented : represents bare 1 oracle (bare_system free).
  Proof.
    split; [exact bare_valid | | easy..]. split; [easy.. |]. intros u Member.
    apply Nat.lt_succ_r. revert u Member. now apply Forall_forall, list_max_le.
  Qed.

  Lemma bare_extracts tests fuel m :
    exists kept, py_set_extract fuel (bare_system tests) A m = Some (kept, m) /\
    extracted bare A kept.
  Proof.
    (* The code never reads the test of independence. *)
    change (py_set_extract fuel (bare_system tests)) with (py_set_extract fuel (bare_system free)).
    assert (Spec : wp True (py_set_extract fuel (bare_system free) A) m
      (fun kept later => later = m /\
      extracted bare A kept)) by now apply (wp_set_extract bare_represented).
    destruct (wp_ends Spec I) as (kept & later & Run). destruct (wp_result Spec Run) as [-> ?].
    eauto.
  Qed.

  Lemma extracted_is_heavy kept : extracted bare A kept ->
    NoDup kept /\ incl kept A /\ within_budgets bare kept /\ (within_budgets bare A -> kept = A) /\
    (~ within_budgets bare A ->
     Py.rational λ / Py.rational (λ + 1) <= total (fun i => total (part i) kept) (seq 0 d)).
  Proof.
    intros ((keep & Kept) & Within & Stop).
    assert (Once : NoDup kept) by (rewrite Kept; now apply NoDup_filter).
    assert (Subset : incl kept A) by (rewrite Kept; apply incl_filter). clear Kept.
    do 3 (split; [assumption |]).
    destruct Stop as [-> | (u & Member & Over & New & Lightest)]; [easy |].
    assert (Longer : incl (kept ++ [u]) A) by inclusion. split.
    - intros All. destruct Over. apply (within_subset bare_valid _ A); auto using NoDup_snoc.
    - intros _. rewrite <- (total_exchange part), Nat.add_1_r. pose proof (rational_nonneg λ).
      apply Qle_shift_div_r; rewrite rational_S; [lra |]. rewrite Qmult_comm.
      apply (heavy_enough bare_valid λ kept u); [| assumption..].
      intros v ?%Longer. split; [assumption | intros i _; apply Small].
  Qed.
End Alone.
