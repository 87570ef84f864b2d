(* From the steps that the Python takes to the facts that Spec.v asks for. *)
From Coq Require Import QArith List Permutation Sorted Lqa Lia.
From Submax Require Import Statements Common.Numbers Common.Lists Common.Submodular.
From Submax Require Import Section5.Spec Section5.Systems Section5.Overflow.
From Submax Require Py.
Import ListNotations.

Lemma sorted_before {X} (R : X -> X -> Prop) before u after v :
  StronglySorted R (before ++ u :: after) -> In v before -> R v u.
Proof.
  induction before as [| x before IH]; [easy |]. intros [Later First]%StronglySorted_inv [<- |].
  - rewrite Forall_forall in First. apply First, in_elt.
  - auto.
Qed.

Section Steps.
  Context {s p} (V : valid_system s p).

  Let G := value_submodular s p V.
  Let P := is_p_system s p V.

  (** * Passes of falling thresholds *)

  (* No gain is above M, so this holds for the first threshold. *)
  Lemma gain_at_most_top M A u : is_top s M -> In u (universe s) -> gain (value s) A u <= M.
  Proof. intros [_ Top] Known%Top. pose proof (subadditive G A [u]). lra. Qed.

  (* What a pass has learnt about an element stays true as the set grows. *)
  Lemma eligible_earlier λ ρ A B u : eligible s λ ρ (A ++ B) u ->
    eligible s λ ρ A u /\ gain (value s) (A ++ B) u <= gain (value s) A u.
  Proof.
    intros (Small & New & Independent & Dense). pose proof (gain_falls G A B [u]).
    split; [split; [easy |] | easy]. repeat split; [auto using in_or_app | | lra].
    apply (independent_subset P _ _ Independent). inclusion.
  Qed.

  (** * SetExtract *)

  (* The longest prefix that fits, of the picks sorted by falling weight. *)
  Lemma extracted_prefix picked before after :
    NoDup picked -> Permutation picked (before ++ after) ->
    StronglySorted (fun u v => weight s v <= weight s u) (before ++ after) ->
    within_budgets s before ->
    (forall u, hd_error after = Some u -> ~ within_budgets s (before ++ [u])) ->
    extracted s picked (filter (fun u => Py.mem u before) picked).
  Proof.
    intros Distinct Same Sorted Within Longest. set (kept := filter _ picked).
    pose proof (Permutation_NoDup Same Distinct) as Once.
    assert (Picked : forall u, In u picked <-> In u (before ++ after)).
    { split; apply Permutation_in; easy. }
    assert (Kept : forall u, In u kept <-> In u before).
    { intros u. unfold kept. rewrite filter_In, mem_In, Picked, in_app_iff. tauto. }
    split; [eexists; reflexivity |]. split.
    { apply (within_subset V _ _ Within); [now apply NoDup_filter | now intros u ?%Kept]. }
    destruct after as [| u after]; [left | right].
    - unfold kept. rewrite (filter_ext_in _ (fun _ => true)).
      + clear. induction picked; cbn; congruence.
      + intros u Member%Picked. apply mem_In. now rewrite app_nil_r in Member.
    - pose proof (NoDup_unseen _ _ _ Once) as New. exists u. rewrite Picked, Kept.
      repeat split; [apply in_elt | | easy |].
      + intros Fits. apply (Longest u eq_refl), (within_subset V _ _ Fits).
        * apply NoDup_snoc; [now apply NoDup_union in Once | easy].
        * intros v. now rewrite !in_snoc, Kept.
      + intros v Member%Kept. exact (sorted_before _ _ _ _ _ Sorted Member).
  Qed.

  (** * BigElementsAlg *)

  Lemma beats_big_singletons x : (forall u, big s 2 u -> value s [u] <= x) -> beats_big s 2 x.
  Proof. intros Singles [| u [|]] _ Big Size; cbn in Size; try lia. auto using in_eq. Qed.

  (* The Python tries each pair in one order only. *)
  Lemma beats_big_pairs bigs x : (forall u, big s 3 u -> In u bigs) ->
    (forall u, In u bigs -> value s [u] <= x) ->
    (forall before u after v, bigs = before ++ u :: after -> In v after ->
       allowed s [u; v] -> value s [u; v] <= x) ->
    beats_big s 3 x.
  Proof.
    intros All Singles Pairs [| u [| v [|]]] Allowed Big Size; cbn in Size; try lia.
    { auto using in_eq. }
    assert (Other : u <> v).
    { intros ->. destruct Allowed as [[New _]%NoDup_cons_iff _]. apply New, in_eq. }
    destruct (in_split u bigs) as (before & after & ->); [auto using in_eq |].
    destruct (in_app_or _ _ v (All v (Big v (in_cons _ _ _ (in_eq _ _))))) as [Earlier | [| Later]].
    - apply in_split in Earlier as (first & between & ->).
      apply Qle_trans with (value s [v; u]); [apply G; inclusion |].
      apply (Pairs first v (between ++ u :: after)); [now rewrite <- app_assoc | apply in_elt |].
      apply (allowed_subset V _ _ Allowed); [| inclusion].
      apply (NoDup_snoc [v]); [apply NoDup_single | now intros [-> | []]].
    - easy.
    - now apply (Pairs before u after).
  Qed.
End Steps.
