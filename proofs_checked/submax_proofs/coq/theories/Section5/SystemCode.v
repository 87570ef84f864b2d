(* What it means for a UnitSystem to stand for a system of Spec.v, and the code of its methods. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Generated Statements Common.Numbers Common.Lists Common.Submodular.
From Submax Require Import Common.Logic Common.Builtins Common.Oracle Common.Allowed Section5.Spec.
From Submax Require Py.
Import ListNotations.

Definition per_knapsack s (x : nat -> Q) := map x (seq 0 (knapsacks s)).
Definition shares_of s u := per_knapsack s (fun i => share s i u).

Record represents s p oracle system : Prop := {
  is_valid : valid_system s p;
  has_values : serves oracle (value s) (universe s);
  has_shares : py_UnitSystem_shares system = table (shares_of s) (universe s);
  has_d : py_UnitSystem_d system = knapsacks s;
  has_tests : keeps oracle (independent s) (py_UnitSystem_independence system) [] }.
Arguments is_valid {s p oracle system}.
Arguments has_values {s p oracle system}.
Arguments has_shares {s p oracle system}.
Arguments has_d {s p oracle system}.
Arguments has_tests {s p oracle system}.

Definition summed_weight s u := Py.sum (shares_of s u) 0.

Lemma summed_weight_eq s u : summed_weight s u == weight s u.
Proof. unfold summed_weight, shares_of, per_knapsack, weight. rewrite sum_total. lra. Qed.

(* The Python's load of the set A. *)
Definition is_load s load A :=
  exists x, load = per_knapsack s x /\ forall i, x i == total (share s i) A.

Lemma shares_are_load s u : is_load s (shares_of s u) [u].
Proof. exists (fun i => share s i u). split; [easy |]. intros i. simpl. lra. Qed.

Lemma per_knapsack_at s x i :
  In i (seq 0 (knapsacks s)) -> nth_error (per_knapsack s x) i = Some (x i).
Proof.
  intros [_ Below]%in_seq. apply map_nth_error.
  rewrite (nth_error_nth' _ 0%nat), seq_nth; now rewrite ?seq_length.
Qed.

Lemma some_above_1 s (key : Q -> Q) x :
  BoolSpec (exists i, (i < knapsacks s)%nat /\ 1 < key (x i))
    (forall i, (i < knapsacks s)%nat -> key (x i) <= 1)
    (existsb (fun y => Py.ltb 1 (key y)) (per_knapsack s x)).
Proof.
  destruct (existsb _ _) eqn:Test; constructor.
  - apply existsb_exists in Test as (y & (i & <- & ?%in_seq)%in_map_iff & Above).
    exists i. split; [lia |]. now destruct (ltb_spec 1 (key (x i))).
  - intros i Below. apply Qnot_lt_le. intros Above.
    apply Bool.not_true_iff_false in Test. apply Test, existsb_exists. exists (x i).
    split; [apply in_map, in_seq; lia |]. destruct (ltb_spec 1 (key (x i))); [easy | lra].
Qed.

(** * Small and big elements *)

Definition tests_big s λ u := existsb (fun y => Py.ltb 1 (Py.rational λ * y)) (shares_of s u).
Definition bigs s λ := filter (tests_big s λ) (universe s).
Definition smalls s λ := filter (fun u => negb (tests_big s λ u)) (universe s).

Lemma in_bigs s λ u : big s λ u -> In u (bigs s λ).
Proof.
  intros (Member & i & Below & Above). apply filter_In. split; [assumption |].
  unfold tests_big, shares_of.
  destruct (some_above_1 s (Qmult (Py.rational λ)) (fun i => share s i u)) as [| Small]; [easy |].
  specialize (Small i Below). lra.
Qed.

Lemma in_smalls s λ u : In u (smalls s λ) <-> small s λ u.
Proof.
  unfold smalls, small, tests_big, shares_of. rewrite filter_In.
  destruct (some_above_1 s (Qmult (Py.rational λ)) (fun i => share s i u)) as [(i & Below & ?) |].
  - split; [easy |]. intros [_ Small]. specialize (Small i Below). lra.
  - tauto.
Qed.

Lemma bigs_and_smalls s λ : (length (bigs s λ) + length (smalls s λ) = length (universe s))%nat.
Proof.
  unfold bigs, smalls. induction (universe s) as [| u rest IH]; cbn [filter]; [easy |].
  destruct (tests_big s λ u); cbn [negb length]; lia.
Qed.

(** * The methods *)

Section Methods.
  Context {enough : Prop} {s p oracle system} (R : represents s p oracle system).

  Lemma universe_distinct : NoDup (universe s).
  Proof. now destruct (has_values R) as [_ ?%NoDup_union _]. Qed.

  Lemma wp_shares u m (post : list Q -> meter -> Prop) :
    In u (universe s) -> post (shares_of s u) m ->
    wp enough (Py.lookup (py_UnitSystem_shares system) u) m post.
  Proof. rewrite (has_shares R). apply wp_lookup. Qed.

  Lemma wp_weight fuel u m (post : Q -> meter -> Prop) :
    In u (universe s) -> post (summed_weight s u) m -> wp enough (py_weight fuel system u) m post.
  Proof. intros Member Post. unfold py_weight. steps. apply wp_shares; [easy |]. now steps. Qed.

  Lemma wp_is_big fuel u λ m (post : bool -> meter -> Prop) :
    In u (universe s) -> post (tests_big s λ u) m -> wp enough (py_is_big fuel system u λ) m post.
  Proof.
    intros Member Post. unfold py_is_big. steps. apply wp_shares; [easy |]. steps.
    apply (wp_any (fun y => Py.ltb 1 (Py.rational λ * y))); intros; now steps.
  Qed.

  Lemma wp_empty_load fuel m (post : list Q -> meter -> Prop) :
    (forall load, is_load s load [] -> post load m) -> wp enough (py_empty_load fuel system) m post.
  Proof.
    intros Post. unfold py_empty_load. rewrite (has_d R). steps.
    apply (wp_map (fun _ => 0)); intros; steps; [easy |]. apply Post. now exists (fun _ => 0).
  Qed.

  Lemma wp_load_with {load A} fuel u m (post : list Q -> meter -> Prop) :
    is_load s load A -> In u (universe s) ->
    (forall next, is_load s next (A ++ [u]) -> post next m) ->
    wp enough (py_load_with fuel system load u) m post.
  Proof.
    intros (x & -> & Totals) Member Post. unfold py_load_with. rewrite (has_d R). steps.
    apply (wp_map (fun i => x i + share s i u)).
    - intros i built Index. steps. eapply wp_index; [now apply per_knapsack_at |]. steps.
      apply wp_shares; [easy |]. steps. eapply wp_index; [now apply per_knapsack_at |]. now steps.
    - steps. apply Post. eexists. split; [reflexivity |].
      intros i. cbv beta. rewrite total_app, Totals. simpl. lra.
  Qed.

  Lemma wp_overflows {load A} fuel m (post : bool -> meter -> Prop) :
    is_load s load A ->
    (~ within_budgets s A -> post true m) -> (within_budgets s A -> post false m) ->
    wp enough (py_overflows fuel load) m post.
  Proof.
    intros (x & -> & Totals) Broken Within. unfold py_overflows. steps.
    apply (wp_any (fun y => Py.ltb 1 y)); intros; steps; [easy |].
    destruct (some_above_1 s (fun y => y) x) as [(i & Below & Above) | Each].
    - apply Broken. intros Each. specialize (Each i Below). rewrite Totals in Above. lra.
    - apply Within. intros i. rewrite <- Totals. apply Each.
  Qed.

  (** * Sets within the budgets *)

  Lemma empty_is_within : within_budgets s [].
  Proof. now intros i _. Qed.

  Lemma subset_is_within A B : NoDup A -> incl A B -> within_budgets s B -> within_budgets s A.
  Proof.
    intros Distinct Subset Within i Below. apply Qle_trans with (2 := Within i Below).
    apply total_incl; [apply (is_valid R) | assumption..].
  Qed.

  Lemma prefix_is_within A B : within_budgets s (A ++ B) -> within_budgets s A.
  Proof.
    intros Within i Below. specialize (Within i Below). rewrite total_app in Within.
    pose proof (total_nonneg (share s i) B (share_nonneg _ _ (is_valid R) i)). lra.
  Qed.
End Methods.
