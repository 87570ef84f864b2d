(* Lemmas 3.8 and 3.9: the two cases of Theorem 3.1, by the cost of r, which is a costliest element
   of an optimal set. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Statements Common.Numbers Common.Lists Common.Submodular.
From Submax Require Import Common.Problems Common.Reduction Section3.Thresholds.
Import ListNotations.

(** * Prefixes within a limit *)

Definition longest_prefix p A limit h :=
  (h <= length A)%nat /\ c p (firstn h A) <= limit /\
  (h = length A \/ limit < c p (firstn (h + 1) A)).

Lemma longest_prefix_exists p A limit : 0 <= limit -> exists h, longest_prefix p A limit h.
Proof.
  intros Sign. destruct (Qlt_le_dec limit (c p A)) as [Costly | Cheap].
  - destruct (sequence_crosses (fun h => c p (firstn h A)) limit (length A)) as (h & ? & ? & ?).
    + cbn [firstn]. now rewrite c_nil.
    + now rewrite firstn_all.
    + exists h. unfold longest_prefix. rewrite Nat.add_1_r. auto using Nat.lt_le_incl.
  - exists (length A). unfold longest_prefix. rewrite firstn_all. auto.
Qed.

Lemma longest_prefix_cases {p A limit h} : longest_prefix p A limit h ->
  firstn h A = A \/ exists u, nth_error A h = Some u /\ limit < c p (firstn (h + 1) A).
Proof.
  intros (_ & _ & [-> | Crosses]); [left; apply firstn_all |].
  destruct (nth_error A h) eqn:Item; [eauto |].
  left. now apply firstn_all2, nth_error_None.
Qed.

Section Knapsack.
  Context {p O} (V : valid p) (Opt : optimal p O).
  Let G := worth_submodular V.

  (** * The costliest element *)

  Lemma costliest_exists : f p O <= worth p [] \/ exists r, costliest p O r.
  Proof.
    pose proof (ground_part_worth V O (proj1 Opt)) as Attains.
    pose proof (in_ground_part p O) as Members.
    destruct (ground_part p O) as [| first later]; [now left | right].
    destruct (largest_spec (fun u => c p [u]) first later) as [[? ?]%Members Best].
    eexists. split; [eassumption |]. split; [assumption |].
    intros u ? ?. now apply Best, Members.
  Qed.

  Lemma optimum_splits r : costliest p O r -> exists rest,
    f p O <= worth p (r :: rest) /\ c p rest + c p [r] <= 1 /\
    forall u, In u rest -> In u (ground p) /\ c p [u] <= c p [r].
  Proof.
    intros (Member & Undecided & Costliest).
    pose proof (ground_part_worth V O (proj1 Opt)) as Attains.
    destruct (ground_part_affordable V O (proj1 Opt)) as (_ & _ & Cost).
    pose proof (in_ground_part p O) as Members.
    destruct (in_split r (ground_part p O)) as (before & after & Split); [now apply Members |].
    rewrite Split in *. exists (before ++ after). split; [| split].
    - apply Qle_trans with (1 := Attains), (value_le G). clear. inclusion.
    - rewrite c_app, (c_cons p r after) in Cost. rewrite c_app. lra.
    - intros u Rest. rewrite in_ground.
      assert (In u O /\ undecided p u) as [? ?]; [| now auto].
      apply Members. revert u Rest. clear. inclusion.
  Qed.

  Context {ε A} (Eps : 0 < ε < 1) (Picked : picked p O ε (1 / ε) A) (Finished : finished p O A).

  (** * Lemma 3.8 *)

  (* Either the picks catch up with a cheap set, or they trail it for the first 1-ε of the budget,
     and then all of those picks have density (1-ε)·OPT. *)
  Lemma caught_up_or_dense T : incl T (ground p) -> c p T <= ε ->
    worth p T - ε * f p O <= worth p A \/ (1 - ε) * (1 - ε) * f p O <= worth p A.
  Proof.
    intros Subset Cheap. pose proof (value_nonneg (f_submodular V) O) as Sign.
    destruct (longest_prefix_exists p A (1 - ε)) as (h & Longest); [lra |].
    assert (Fit : all_fit p (firstn h A) T).
    { intros u Member. split; [auto |]. destruct Longest as (_ & Cost & _).
      pose proof (c_member V u T Member). unfold fits. lra. }
    destruct (longest_prefix_cases Longest) as [All | (u & Item & Crosses)].
    - left. rewrite All in Fit. pose proof (left_is_sparse V T 0 Finished Fit) as Sparse.
      setoid_replace (f p O / e 0) with (f p O) in Sparse by (cbn [e]; field). nra.
    - destruct (Qlt_le_dec (worth p A) (worth p T - ε * f p O)) as [Trails |]; [right | now left].
      assert (Promised : @promised p O ε (1 / ε) (firstn h A) ((1 - ε) * f p O)).
      { split; [pose proof (inverse_at_least_1 ε Eps); nra |].
        exists T, ε. repeat (split; [easy |]).
        pose proof (value_le G _ _ (incl_firstn h A)).
        assert (worth p T <= worth p (firstn h A ++ T)) by (apply (value_le G); inclusion).
        nra. }
      pose proof (next_prefix_is_dense V Eps A h u _ Picked Item Promised).
      assert (0 <= (1 - ε) * f p O) by nra. nra.
  Qed.

  Lemma costly_case r : costliest p O r -> 1 - ε <= c p [r] ->
    (1 / 2 - ε) * f p O <= worth p A \/ (1 / 2 - ε) * f p O <= worth p [r].
  Proof.
    intros (rest & Attains & Cost & Each)%optimum_splits Costly.
    pose proof (value_nonneg (f_submodular V) O). rewrite half.
    destruct (caught_up_or_dense rest) as [Caught | Dense]; [now intros u ?%Each | lra | |].
    - assert (worth p (r :: rest) <= worth p [r] + worth p rest) by apply (subadditive G [r]).
      assert (0 <= ε * f p O) by nra.
      destruct (Qlt_le_dec (worth p [r]) ((1 # 2) * f p O)); [left | right]; lra.
    - left. assert ((1 # 2) - ε <= (1 - ε) * (1 - ε)) by nra. nra.
  Qed.

  (** * Lemma 3.9 *)

  (* If B and r fall short of OPT/2, then the rest of the optimal set still gains the other half. *)
  Lemma rest_gains_half r B : costliest p O r -> fits p B r -> worth p (B ++ [r]) < f p O / 2 ->
    exists rest, all_fit p B rest /\ c p rest + c p [r] <= 1 /\
      f p O / 2 < worth p (B ++ rest) - worth p B.
  Proof.
    intros (rest & Attains & Cost & Each)%optimum_splits Fits Short.
    exists rest. split; [| split; [assumption |]].
    - intros u [Member Cheaper]%Each. split; [assumption |]. unfold fits in *. lra.
    - assert (worth p (r :: rest) <= worth p ((B ++ [r]) ++ rest)).
      { apply (value_le G). clear. inclusion. }
      pose proof (gain_falls G B [r] rest). rewrite half in *. lra.
  Qed.

  (* The limit is the last one that leaves room for r, and S_h is its snapshot. *)
  Lemma cheap_case r limit h :
    costliest p O r -> ε <= limit -> limit <= 1 - c p [r] < (1 + ε) * limit ->
    longest_prefix p A limit h -> worth p (firstn h A ++ [r]) < f p O / 2 ->
    (1 / 2 - ε) * f p O <= worth p A.
  Proof.
    intros Costliest First Last Longest Short.
    pose proof (value_nonneg (f_submodular V) O) as Sign.
    destruct (rest_gains_half r (firstn h A)) as (rest & Fit & Cost & Gains); try assumption.
    { destruct Longest as (_ & Within & _). unfold fits. lra. }
    clear Short. rewrite half in *.
    destruct (longest_prefix_cases Longest) as [All | (u & Item & Crosses)].
    - (* S_h is not S_ℓ, beside which no feasible set gains even OPT/e. *)
      rewrite All in *. pose proof (settled_set V _ A rest (Finished 1%nat) Fit) as Sparse.
      change (e 1) with 2 in Sparse. rewrite half in Sparse.
      assert (c p rest <= 1) by (pose proof (c_nonneg V [r]); lra).
      exfalso. clear Last Cost. nra.
    - (* S_(h+1) costs more than the limit, at a density that makes the limit worth the target. *)
      set (target := ((1 # 2) * 1 - ε) * f p O).
      destruct (Qlt_le_dec target 0); [pose proof (value_nonneg G A); lra |].
      pose proof (div_mul target limit ltac:(lra)) as Density.
      assert (Dense : 0 <= target / limit) by (apply div_nonneg; lra).
      set (density := target / limit) in *.
      assert (Promised : @promised p O ε (1 / ε) (firstn h A) density).
      { split.
        - setoid_replace (1 / ε * f p O) with (f p O / ε) by (field; lra).
          apply Qle_shift_div_l; [easy |].
          apply Qle_trans with target; [| unfold target]; nra.
        - exists rest, ((1 + ε) * limit). split; [assumption |]. split; [lra |]. split; [nra |].
          setoid_replace (density * ((1 + ε) * limit)) with ((1 + ε) * target)
            by (rewrite <- Density; ring).
          assert (0 <= ε * ε * f p O) by (repeat apply Qmult_le_0_compat; lra).
          apply Qle_trans with ((1 - ε) * ((1 # 2) * f p O)); [unfold target; lra |].
          apply Qmult_le_l; lra. }
      pose proof (next_prefix_is_dense V Eps A h u _ Picked Item Promised). nra.
  Qed.
End Knapsack.
