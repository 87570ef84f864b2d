(* What both forms of Algorithm 3 share: their floors, their state, one pick, and their end. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Generated Statements Common.Numbers Common.Lists Common.Submodular.
From Submax Require Import Common.Logic Common.Builtins Common.Oracle Common.Allowed.
From Submax Require Import Section5.Spec Section5.SystemCode Section5.ExtractCode.
From Submax Require Py.
Import ListNotations Py.Notations.

Notation picked := (map py_Pick_element).

(* The Attempt is a run of Algorithm 3 at the density ρ, and reports its value truly. *)
Definition is_attempt s λ slack M ρ a :=
  algorithm_3 s λ slack M ρ (picked (py_Attempt_picks a)) (py_Attempt_kept a) /\
  py_Attempt_value a = value s (py_Attempt_kept a).

Section Growth.
  Context {enough : Prop} {s p oracle system} (R : represents s p oracle system).
  Context {λ : nat} {slack ρ : Q}.

  Lemma wp_gain_floors fuel m (post : list (nat * Q) -> meter -> Prop) :
    post (table (fun u => summed_weight s u * ρ) (smalls s λ)) m ->
    wp enough (py_gain_floors fuel system λ ρ) m post.
  Proof.
    intros Post. unfold py_gain_floors. rewrite (has_shares R), table_keys. steps.
    apply (wp_filter (fun u => negb (tests_big s λ u))).
    { intros u built Member. steps. apply (wp_is_big R); [easy |]. steps.
      destruct (negb _); now steps. }
    steps. apply (wp_map (fun u => (u, summed_weight s u * ρ))).
    { intros u built [Member _]%filter_In. steps. apply (wp_weight R); [easy | now steps]. }
    steps. apply wp_dict; [apply NoDup_filter, (universe_distinct R) | now steps].
  Qed.

  Lemma grown_is_small {A} : grown s λ slack ρ A -> NoDup A /\ incl A (smalls s λ).
  Proof.
    induction 1 as [| A u _ [Distinct Subset] (Small%in_smalls & New & _) _].
    - split; [constructor | easy].
    - split; [now apply NoDup_snoc | inclusion].
  Qed.

  Lemma grown_is_known {A} : grown s λ slack ρ A -> incl A (universe s).
  Proof. intros [_ Subset]%grown_is_small. apply (incl_tran Subset), incl_filter. Qed.

  (** * The variables of the loop *)

  Record growth chosen tester picks load (is_growing : bool) : Prop := {
    growth_chosen : holds oracle chosen (picked picks);
    growth_tester : keeps oracle (independent s) tester (picked picks);
    growth_load : is_load s load (picked picks);
    growth_grown : grown s λ slack ρ (picked picks);
    growth_within : is_growing = true -> within_budgets s (picked picks) }.

  Lemma wp_first_tester m (post : Py.allowed_set -> meter -> Prop) :
    (forall tester, keeps oracle (independent s) tester [] -> post tester m) ->
    wp enough (Py.start (py_UnitSystem_independence system) []) m post.
  Proof.
    apply (wp_start (has_values R) [] m post (has_tests R)); [constructor | easy |].
    apply (is_valid R).
  Qed.

  Lemma growth_starts {chosen tester load} :
    holds oracle chosen [] -> keeps oracle (independent s) tester [] -> is_load s load [] ->
    growth chosen tester [] load true.
  Proof. intros. split; auto using grown_nil, empty_is_within. Qed.

  (* Taking a pick, as both forms write it. *)
  Lemma wp_pick {chosen tester picks load} fuel pick m (post : _ -> meter -> Prop) :
    let A := picked picks in let u := py_Pick_element pick in
    growth chosen tester picks load true -> eligible s λ ρ A u -> In u (Py.asked chosen) ->
    (forall v, eligible s λ ρ A v -> (1 - slack) * gain (value s) A v <= gain (value s) A u) ->
    (forall chosen tester load is_growing,
       growth chosen tester (picks ++ [pick]) load is_growing ->
       (within_budgets s (picked (picks ++ [pick])) -> is_growing = true) ->
       post (chosen, tester, picks ++ [pick], load, is_growing) m) ->
    wp enough
      (do chosen <- Py.add chosen u; do tester <- Py.extend tester u;
       do load <- py_load_with fuel system load u; do broken <- py_overflows fuel load;
       Py.ret (chosen, tester, picks ++ [pick], load, negb broken)) m post.
  Proof.
    intros A u [Holds Keeps Load Grown _] Eligible Asked Best Post.
    pose proof (grown_snoc _ _ _ _ _ _ Grown Eligible Best) as Longer.
    destruct Eligible as ([Member _] & New & Independent & _). steps.
    apply (wp_add (has_values R) u _ _ Holds Member New Asked).
    intros larger Larger. steps.
    apply (wp_start (has_values R) [u] _ _ Keeps);
      [apply (grown_is_small Longer) | apply (grown_is_known Longer) | assumption |].
    intros extended Extended. steps.
    apply (wp_load_with R _ _ _ _ Load Member). intros next Next. steps.
    apply (wp_overflows _ _ _ Next); intros Test; steps; apply Post; try split;
      now rewrite ?map_app.
  Qed.

  Lemma wp_finish_attempt M fuel picks m (post : py_Attempt -> meter -> Prop) :
    grown s λ slack ρ (picked picks) ->
    (within_budgets s (picked picks) -> exhausted s λ slack M ρ (picked picks)) ->
    (forall a later, is_attempt s λ slack M ρ a -> charges m later 1 0 -> post a later) ->
    wp enough (py_finish_attempt fuel oracle system ρ picks) m post.
  Proof.
    intros Grown Exhausted Post. destruct (grown_is_small Grown) as [Distinct _].
    pose proof (grown_is_known Grown) as Subset. unfold py_finish_attempt. steps.
    apply (wp_map py_Pick_element); [intros; now steps |]. steps.
    apply (wp_set_extract R); [assumption.. |]. intros kept Extracted. steps.
    pose proof Extracted as [[keep Kept] _]. apply (wp_select (has_values R)).
    - rewrite Kept. now apply NoDup_filter.
    - rewrite Kept. apply incl_tran with (2 := Subset), incl_filter.
    - intros chosen later Holds Charged. steps. apply Post; [| unfold charges; lia].
      split; [easy | apply (holds_value (has_values R) Holds)].
  Qed.
End Growth.
Arguments growth : clear implicits.
