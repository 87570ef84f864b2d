(* The paper's problem for a user's, and that the code of `normalize_system` builds it. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Generated Statements Common.Numbers Common.Lists Common.Submodular.
From Submax Require Import Common.Logic Common.Builtins Common.Oracle Common.Allowed.
From Submax Require Import Section5.Spec Section5.SystemCode Section5.SystemStatements.
From Submax Require Py.
Import ListNotations.

Lemma as_p_system {base p test} :
  p_system_beside base p test -> p_system p (fun A => test (base ++ A)).
Proof.
  intros (Hereditary & Base & Alike). split; [now rewrite app_nil_r | | assumption].
  intros A B Subset. apply Hereditary. inclusion.
Qed.

Lemma map_by_index {X Y} (view : X -> Y) l default :
  map view l = map (fun i => view (nth i l default)) (seq 0 (length l)).
Proof.
  induction l as [| x l IH]; [easy |]. cbn [length seq map]. now rewrite <- seq_shift, map_map, IH.
Qed.

Section Normalize.
  Variable P : problem.

  Definition user_oracle := {| Py.objective := f P; Py.size := n P; Py.base := initial P |}.
  Definition price b u := nth u (py_Budget_costs b) 0.
  Definition left_of b := py_Budget_limit b - Py.sum (map (price b) (initial P)) 0.
  Definition share_in b u := if Py.eqb (price b u) 0 then 0 else price b u / left_of b.
  Definition too_costly u := existsb (fun b => Py.ltb (left_of b) (price b u)) (budgets P).
  Definition is_kept u := negb (too_costly u) && independent P (initial P ++ [u]).

  Let no_budget := Build_py_Budget [] 0.

  Definition reduced := {|
    universe := filter is_kept (Py.outside user_oracle);
    value A := f P (initial P ++ A);
    Spec.independent A := independent P (initial P ++ A);
    knapsacks := d P;
    share i := share_in (nth i (budgets P) no_budget) |}.

  Definition affordable u := forall b, In b (budgets P) -> price b u <= left_of b.

  Lemma not_too_costly u : too_costly u = false <-> affordable u.
  Proof.
    unfold too_costly, affordable. rewrite <- Forall_forall.
    induction (budgets P) as [| b rest IH]; cbn [existsb]; [easy |].
    rewrite Forall_cons_iff, <- IH.
    destruct (ltb_spec (left_of b) (price b u)); cbn; intuition (easy || lra).
  Qed.

  Lemma in_universe u : In u (universe reduced) <->
    In u (Py.outside user_oracle) /\ affordable u /\ independent P (initial P ++ [u]) = true.
  Proof.
    cbn [reduced universe]. unfold is_kept.
    now rewrite filter_In, Bool.andb_true_iff, Bool.negb_true_iff, not_too_costly.
  Qed.

  Lemma cost_beside b A :
    cost b (initial P ++ A) <= py_Budget_limit b <-> total (price b) A <= left_of b.
  Proof.
    change (cost b) with (total (price b)). unfold left_of. rewrite total_app, sum_total. lra.
  Qed.

  Context (V : valid P).

  Lemma price_nonneg b u : In b (budgets P) -> 0 <= price b u.
  Proof.
    intros Member. unfold price.
    destruct (nth_in_or_default u (py_Budget_costs b) 0) as [| ->]; [| easy].
    destruct V as (_ & _ & _ & Costs). now apply (Costs b).
  Qed.

  Lemma left_nonneg b : In b (budgets P) -> 0 <= left_of b.
  Proof. intros Member. apply (cost_beside b []). rewrite app_nil_r. now apply V. Qed.

  (* This holds even if nothing is left, since every element then costs nothing. *)
  Lemma shares_fit b A : In b (budgets P) -> (forall u, In u A -> affordable u) ->
    (total (share_in b) A <= 1 <-> total (price b) A <= left_of b).
  Proof.
    intros Member Affordable. pose proof (left_nonneg b Member).
    enough (total (share_in b) A * left_of b == total (price b) A /\
      (left_of b <= 0 -> total (share_in b) A == 0)) as [Scaled Free]
      by (destruct (Qlt_le_dec 0 (left_of b)) as [| ?%Free]; split; nra).
    induction A as [| u A IH]; simpl; [lra |]. destruct IH as [Scaled Free]; [auto using in_cons |].
    pose proof (Affordable u (in_eq _ _) b Member). pose proof (price_nonneg b u Member).
    unfold share_in at 1 3. destruct (eqb_spec (price b u) 0); [lra |].
    pose proof (div_mul (price b u) (left_of b) ltac:(lra)). lra.
  Qed.

  Lemma within_reduced A : (forall u, In u A -> affordable u) ->
    (within_budgets reduced A <-> forall b, In b (budgets P) -> total (price b) A <= left_of b).
  Proof.
    intros Affordable. split.
    - intros Within b Member. apply shares_fit; [assumption.. |].
      destruct (In_nth _ _ no_budget Member) as (i & Below & <-). now apply Within.
    - intros Within i Below. apply shares_fit; auto using nth_In.
  Qed.

  Lemma reduced_valid : valid_system reduced (p P).
  Proof.
    split; [apply shifted_submodular, V | apply as_p_system, V | |].
    - intros i u. cbn [reduced share]. unfold share_in.
      destruct (nth_in_or_default i (budgets P) no_budget) as [Member | ->]; [| now destruct u].
      destruct (Py.eqb _ _); [easy |]. auto using div_nonneg, price_nonneg, left_nonneg.
    - intros u Member. split; [apply NoDup_single |]. split; [now intros v [<- | []] |].
      apply in_universe in Member as (_ & Affordable & Independent). split; [assumption |].
      apply within_reduced; [now intros v [<- | []] |]. intros b ?%Affordable. simpl. lra.
  Qed.

  Lemma oracle_serves ground : NoDup ground -> incl ground (Py.outside user_oracle) ->
    serves user_oracle (value reduced) ground.
  Proof. apply (serves_outside user_oracle); apply V. Qed.

  Lemma reduced_served : serves user_oracle (value reduced) (universe reduced).
  Proof. apply oracle_serves; [apply NoDup_filter, outside_distinct | apply incl_filter]. Qed.

  Lemma reduced_size : (length (universe reduced) <= n P)%nat.
  Proof. apply (Nat.le_trans _ _ _ (filter_shorter _ _)), (outside_size user_oracle). Qed.

  (** * Feasible sets, both ways *)

  Lemma allowed_feasible A : allowed reduced A -> feasible P (initial P ++ A).
  Proof.
    intros (Distinct & Subset & Independent & Within).
    destruct (oracle_serves A Distinct) as [_ Apart Known]; [now intros u ?%Subset%in_universe |].
    repeat (split; [assumption || inclusion |]). intros b Member. apply cost_beside.
    apply within_reduced; [now intros u ?%Subset%in_universe | assumption..].
  Qed.

  Lemma feasible_allowed A :
    feasible P A -> exists B, allowed reduced B /\ f P A <= value reduced B.
  Proof.
    intros (Distinct & Known & Initial & Independent & Within). set (B := new_in (initial P) A).
    assert (Parts : incl (initial P ++ B) A) by (apply incl_app; [assumption | apply incl_filter]).
    assert (Apart : NoDup B) by now apply NoDup_filter.
    assert (Costs : forall b, In b (budgets P) -> total (price b) B <= left_of b).
    { intros b Member. apply cost_beside, Qle_trans with (2 := Within b Member).
      apply (total_incl (price b)); [auto using price_nonneg | | assumption].
      apply NoDup_union. repeat split; [apply V | assumption | now intros u ? ?%in_new_in]. }
    assert (Affordable : forall u, In u B -> affordable u).
    { intros u Member b Budget. pose proof (Costs b Budget).
      assert (total (price b) [u] <= total (price b) B) as Alone.
      { apply total_incl; [auto using price_nonneg | apply NoDup_single | now intros v [<- | []]]. }
      simpl in Alone. lra. }
    destruct V as (F & (Hereditary & _) & _). exists B. split.
    - split; [assumption |].
      split; [| split; [now apply (Hereditary _ A) | now apply within_reduced]].
      intros u Member. apply in_universe. split; [| split; [auto |]].
      + apply in_new_in in Member as [?%Known ?]. now apply in_outside.
      + apply (Hereditary _ A); [| assumption]. apply incl_tran with (2 := Parts). inclusion.
    - apply (value_le F). intros u Member. unfold B. rewrite in_app_iff, in_new_in.
      destruct (mem_spec u (initial P)); auto.
  Qed.

  (** * The code *)

  Lemma wp_price {enough} b u m (post : Q -> meter -> Prop) :
    In b (budgets P) -> (u < n P)%nat -> post (price b u) m ->
    wp enough (Py.index (py_Budget_costs b) u) m post.
  Proof.
    intros Member Known. apply wp_index, nth_error_nth'.
    destruct V as (_ & _ & _ & Costs). now destruct (Costs b Member) as [-> _].
  Qed.

  Let room b := Build_py_Budget (py_Budget_costs b) (left_of b).

  Lemma wp_rooms_shares {enough} fuel u m (post : list Q -> meter -> Prop) :
    (u < n P)%nat -> affordable u -> post (shares_of reduced u) m ->
    wp enough (Py.for_each (map room (budgets P)) []
      (fun b built => Py.bind (py_share fuel b u) (fun x => Py.ret (built ++ [x])))) m post.
  Proof.
    intros Known Affordable Post.
    apply (wp_for_map (fun seen built now => built = map (fun b => share_in b u) seen /\ now = m)).
    - easy.
    - intros seen b rest built now Split [-> ->].
      assert (Member : In b (budgets P)) by (rewrite Split; apply in_elt).
      unfold py_share. rewrite map_app. cbn [map]. unfold share_in at 3. steps.
      apply (wp_price b); [assumption.. |]. destruct (eqb_spec (price b u) 0); steps; [easy |].
      apply (wp_price b); [assumption.. |]. steps. apply wp_divide; [| now steps].
      pose proof (Affordable b Member). pose proof (price_nonneg b u Member). cbn. lra.
    - intros built now [-> ->]. now rewrite (map_by_index _ _ no_budget).
  Qed.

  Lemma wp_normalize_system {enough} fuel m (post : py_UnitSystem -> meter -> Prop) :
    (forall system later, represents reduced (p P) user_oracle system ->
       charges m later 0 (n P) -> post system later) ->
    wp enough (py_normalize_system fuel {| Py.allows := independent P; Py.held := initial P |}
      (budgets P) (Py.outside user_oracle)) m post.
  Proof.
    intros Post. unfold py_normalize_system. set (tests := Py.Build_allowed_set _ _).
    pose proof (oracle_serves _ (outside_distinct _) (incl_refl _)) as Serves.
    assert (Tests : keeps user_oracle (Spec.independent reduced) tests []).
    { split; [easy | symmetry; apply app_nil_r]. }
    steps. apply (wp_map room).
    { intros b built Member. unfold py_beside. steps. apply (wp_map (price b)); [| now steps].
      intros u paid Initial. steps. apply wp_price; [assumption | now apply V | now steps]. }
    steps. apply (wp_start Serves [] _ _ Tests); [constructor | easy | apply reduced_valid |].
    intros empty Empty. steps.
    apply (wp_for (fun seen built now =>
      built = table (shares_of reduced) (filter is_kept seen) /\ charges m now 0 (length seen)));
      unfold charges, table in *.
    - split; [easy | lia].
    - intros seen u built now Member [-> Paid].
      pose proof (proj1 (proj1 (in_outside _ _) Member)) as Known.
      rewrite filter_app, map_app, length_snoc. cbn [filter]. unfold is_kept at 4. steps.
      apply (wp_any (fun b => Py.ltb (py_Budget_limit b) (price b u))).
      { intros ? (b & <- & ?)%in_map_iff. steps. apply (wp_price b); [assumption.. | now steps]. }
      replace (existsb _ _) with (too_costly u)
        by (unfold too_costly; clear; induction (budgets P); cbn [map existsb]; now f_equal).
      destruct (too_costly u) eqn:Costly; cbn [negb andb]; steps.
      { split; [now rewrite app_nil_r | lia]. }
      apply (wp_counted_fits Serves u _ _ Empty Member); [easy |]. intros later Checked. steps.
      cbn [reduced Spec.independent app]. destruct (independent P _); steps.
      + apply wp_rooms_shares; [assumption | now apply not_too_costly |]. steps.
        split; [easy | lia].
      + split; [now rewrite app_nil_r | lia].
    - intros built now [-> Paid]. steps. apply wp_dict; [apply NoDup_filter, outside_distinct |].
      steps. pose proof (outside_size user_oracle) as Size. cbn [Py.size user_oracle] in Size.
      apply Post; [| lia].
      split; [apply reduced_valid | apply reduced_served | easy | apply map_length | easy].
  Qed.
End Normalize.
