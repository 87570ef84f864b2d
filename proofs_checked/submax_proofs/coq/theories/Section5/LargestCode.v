(* The code of `largest_gains` is Algorithm 3 with no slack. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Generated Statements Common.Numbers Common.Lists Common.Submodular.
From Submax Require Import Common.Logic Common.Builtins Common.Oracle Common.Allowed.
From Submax Require Import Section5.Spec Section5.SystemCode Section5.GrowthCode.
From Submax Require Py.
Import ListNotations.

Section Largest.
  Context {enough : Prop} {s p oracle system} (R : represents s p oracle system).
  Context (λ : nat) (M ρ : Q).

  Let open A := filter (fun u => independent s (A ++ [u])) (new_in A (smalls s λ)).
  Let is_dense pick := Py.leb (summed_weight s (py_Pick_element pick) * ρ) (py_Pick_gain pick).
  Let offered := @offer (value s).

  Lemma in_eligible A pick : In pick (filter is_dense (map (offered A) (open A))) <->
    exists u, pick = offered A u /\ eligible s λ ρ A u.
  Proof.
    assert (Open : forall u, In u (open A) /\ is_dense (offered A u) = true <-> eligible s λ ρ A u).
    { intros u. unfold open, is_dense, eligible, Py.leb.
      cbn [offered offer py_Pick_element py_Pick_gain].
      rewrite filter_In, in_new_in, in_smalls, Qle_bool_iff, summed_weight_eq. tauto. }
    rewrite filter_In, in_map_iff. split.
    - intros [(u & <- & Member) Dense]. exists u. now rewrite <- Open.
    - intros (u & -> & [? ?]%Open). eauto.
  Qed.

  Lemma wp_largest_gains fuel m :
    let size := length (smalls s λ) in
    (enough -> (S size < fuel)%nat) ->
    wp enough (py_largest_gains fuel oracle system λ ρ) m (fun a later =>
      is_attempt s λ 0 M ρ a /\ charges m later (triangle size + 2) (triangle size)).
  Proof.
    intros size Fuel. pose proof (has_values R) as Serves. unfold py_largest_gains. steps.
    apply (wp_gain_floors R). steps. rewrite table_keys.
    apply (wp_select Serves); [constructor | easy |]. intros empty start Empty Selected. steps.
    apply (wp_first_tester R). intros first First. steps.
    apply (wp_empty_load R). intros nothing Nothing. steps.
    (* The turn after t picks asks about at most size - t elements. *)
    apply (wp_while (fun turns '(chosen, tester, picks, load, is_growing) now =>
      growth s oracle λ 0 ρ chosen tester picks load is_growing /\
      (if is_growing : bool then length picks = turns
       else within_budgets s (picked picks) -> forall v, ~ eligible s λ ρ (picked picks) v) /\
      (spent now + triangle (size - turns) <= spent start + triangle size /\
       tested now + triangle (size - turns) <= tested start + triangle size)%nat) (S size));
      [assumption | |].
    { split; [now apply growth_starts |]. now rewrite Nat.sub_0_r. }
    intros turns [[[[chosen tester] picks] load] [|]] now (Growth & Turns & Paid); steps.
    2: { apply (wp_finish_attempt R (λ := λ) (slack := 0) M); [apply Growth | |].
         - intros Within v Eligible. now destruct (Turns Within v).
         - unfold charges. intros a later Attempt Charged. steps. split; [assumption | lia]. }
    pose proof Growth as [Holds Keeps Load Grown Within].
    destruct (grown_is_small Grown) as [Distinct Subset].
    pose proof (new_in_count _ _ Distinct (NoDup_filter _ (universe_distinct R)) Subset) as Count.
    fold (smalls s λ) size in Count. rewrite map_length, Turns in Count.
    set (A := picked picks) in *. split; [lia |]. steps.
    apply (wp_options Serves
      (fun u => independent s (A ++ [u])) (Py.counted_fits tester) _ _ _ Holds).
    { apply incl_filter. }
    { intros u ? Member New. apply (wp_counted_fits Serves u _ _ Keeps Member New).
      unfold charges. intros. split; [easy | lia]. }
    intros next later. cbv zeta. fold (open A) offered. intros Next Asked Charged.
    assert (Total : (spent later + triangle (size - S turns) <= spent start + triangle size /\
      tested later + triangle (size - S turns) <= tested start + triangle size)%nat).
    { rewrite (triangle_step size turns) in Paid. unfold charges in Charged.
      assert (length (open A) <= length (new_in A (smalls s λ)))%nat by apply filter_shorter. lia. }
    steps. apply (wp_filter is_dense).
    { intros pick built (u & <- & [[Small _]%in_new_in _]%filter_In)%in_map_iff. steps.
      apply wp_lookup; [assumption |]. steps. fold (is_dense (offered A u)).
      destruct (is_dense _); now steps. }
    cbv beta. apply wp_bind. pose proof (in_eligible A) as Listed.
    set (listed := filter is_dense _) in *. destruct (Py.nonempty listed) eqn:Any.
    - apply wp_bind, wp_max; [assumption |]. intros best [(u & -> & Eligible)%Listed Best].
      apply (wp_pick R (λ := λ) (slack := 0) (ρ := ρ) fuel (offered A u)); [now split | easy | | |].
      + apply Asked, filter_In. rewrite in_new_in, in_smalls. unfold eligible in Eligible. tauto.
      + intros v Rival. specialize (Best (offered A v) ltac:(apply Listed; eauto)).
        cbn [offered offer py_Pick_gain py_Pick_element] in *. fold A. lra.
      + intros larger extended heavier goes_on Larger Goes. steps.
        split; [assumption |]. split; [| assumption].
        destruct goes_on; [rewrite length_snoc; lia | now intros ?%Goes].
    - steps. split; [now split |]. split; [| assumption]. intros _ v Eligible.
      destruct listed; [| easy]. apply (Listed (offered A v)). eauto.
  Qed.
End Largest.
