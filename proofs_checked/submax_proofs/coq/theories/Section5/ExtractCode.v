(* The code of `set_extract` meets [extracted]. *)
From Coq Require Import QArith List Lqa Lia Permutation Sorted.
From Submax Require Import Generated Common.Numbers Common.Lists Common.Logic Common.Builtins.
From Submax Require Import Section5.Spec Section5.SystemCode.
From Submax Require Py.
Import ListNotations.

(** * Sorting *)

Section Sorting.
  Variable key : nat -> Q.
  Let keyed := map (fun u => (key u, u)).
  Let falls := StronglySorted (fun u v => key v <= key u).

  Lemma place_sorts u order : falls order ->
    exists next, Py.place (key u, u) (keyed order) = keyed next /\
      Permutation (u :: order) next /\ falls next.
  Proof.
    induction 1 as [| v order Falls (next & Placed & Same & Sorted) Top].
    - exists [u]. repeat constructor.
    - cbn [keyed map Py.place fst]. destruct (ltb_spec (key u) (key v)).
      + exists (v :: next). fold keyed. rewrite Placed. split; [easy |]. split.
        * now rewrite perm_swap, Same.
        * constructor; [assumption |]. apply (Permutation_Forall Same). constructor; [lra | easy].
      + exists (u :: v :: order). repeat (split; [easy |]). repeat constructor; try assumption.
        apply Forall_impl with (2 := Top). intros w. lra.
  Qed.

  Lemma falling_sorts items :
    exists order, Py.falling (keyed items) = keyed order /\ Permutation items order /\ falls order.
  Proof.
    induction items as [| u items (order & Sorted & Same & Falls)].
    - exists []. repeat constructor.
    - destruct (place_sorts u order Falls) as (next & Placed & Longer & ?). exists next.
      rewrite <- Placed, <- Sorted. eauto using perm_trans.
  Qed.

  Lemma earlier_is_larger before u after v :
    falls (before ++ u :: after) -> In v before -> key u <= key v.
  Proof.
    induction before as [| w before IH]; [easy |].
    intros [Falls Top]%StronglySorted_inv [-> | Later]; [| auto].
    rewrite Forall_forall in Top. apply Top, in_elt.
  Qed.
End Sorting.

Lemma filter_everything {X} (keep : X -> bool) l :
  (forall x, In x l -> keep x = true) -> filter keep l = l.
Proof.
  induction l as [| x l IH]; intros All; cbn; [easy |].
  rewrite All, IH; auto using in_eq, in_cons.
Qed.

(** * SetExtract *)

Section Extract.
  Context {enough : Prop} {s p oracle system} (R : represents s p oracle system).

  (* [kept] is the longest prefix of [order] that is within the budgets. *)
  Definition longest_prefix order kept := within_budgets s kept /\
    (kept = order \/ exists u rest, order = kept ++ u :: rest /\ ~ within_budgets s (kept ++ [u])).

  Lemma prefix_grows order kept u : longest_prefix order kept ->
    within_budgets s (order ++ [u]) -> longest_prefix (order ++ [u]) (kept ++ [u]).
  Proof.
    intros [_ [-> | (v & rest & -> & Broken)]] Within; [split; auto |].
    destruct Broken. apply (prefix_is_within R _ (rest ++ [u])). now rewrite <- !app_assoc in *.
  Qed.

  Lemma prefix_stays order kept u : longest_prefix order kept ->
    ~ within_budgets s (order ++ [u]) -> longest_prefix (order ++ [u]) kept.
  Proof.
    intros [Within [-> | (v & rest & -> & Broken)]] Over; (split; [assumption | right]).
    - now exists u, [].
    - exists v, (rest ++ [u]). now rewrite <- app_assoc.
  Qed.

  Lemma prefix_extracts picked order heaviest :
    NoDup picked -> Permutation picked order ->
    StronglySorted (fun u v => summed_weight s v <= summed_weight s u) order ->
    longest_prefix order heaviest ->
    extracted s picked (filter (fun u => Py.mem u heaviest) picked).
  Proof.
    intros Distinct Same Falls [Within Cases]. set (kept := filter _ picked).
    assert (Kept : forall u, In u kept <-> In u order /\ In u heaviest).
    { intros u. unfold kept. now rewrite filter_In, mem_In, Same. }
    split; [now eexists |]. split.
    { apply (subset_is_within R _ heaviest); [now apply NoDup_filter | | assumption].
      now intros u ?%Kept. }
    destruct Cases as [-> | (u & rest & -> & Broken)].
    - left. apply filter_everything. intros u. now rewrite mem_In, Same.
    - right. exists u. rewrite Same in Distinct. pose proof (NoDup_unseen _ _ _ Distinct) as New.
      split; [rewrite Same; apply in_elt |]. split; [| split].
      + contradict Broken. apply (subset_is_within R) with (3 := Broken).
        * apply NoDup_snoc; [now apply NoDup_union in Distinct | assumption].
        * intros v. rewrite !in_snoc, Kept, in_app_iff. tauto.
      + now intros ?%Kept.
      + intros v [_ Earlier]%Kept. rewrite <- !summed_weight_eq.
        apply (earlier_is_larger _ _ _ _ _ Falls Earlier).
  Qed.

  Lemma wp_set_extract fuel picked m (post : list nat -> meter -> Prop) :
    NoDup picked -> incl picked (universe s) ->
    (forall kept, extracted s picked kept -> post kept m) ->
    wp enough (py_set_extract fuel system picked) m post.
  Proof.
    intros Distinct Subset Post. unfold py_set_extract. steps.
    apply (wp_empty_load R). intros nothing Nothing. steps.
    apply (wp_map (fun u => (summed_weight s u, u))).
    { intros u built Member. steps. apply (wp_weight R); [auto | now steps]. }
    steps. destruct (falling_sorts (summed_weight s) picked) as (order & -> & Same & Falls).
    rewrite map_map, map_id.
    apply (wp_for (fun seen '(heaviest, load) now =>
      now = m /\ is_load s load seen /\ longest_prefix seen heaviest)).
    - repeat (split; [easy |]). now left.
    - intros seen u [heaviest load] now Member (-> & Load & Prefix). steps.
      apply (wp_load_with R _ _ _ _ Load); [apply Subset; now rewrite Same |].
      intros next Next. steps.
      apply (wp_overflows _ _ _ Next); intros Test; cbn [negb]; steps.
      + auto using prefix_stays.
      + auto using prefix_grows.
    - intros [heaviest load] now (-> & _ & Prefix). steps.
      apply (wp_filter (fun u => Py.mem u heaviest)).
      + intros u built _. steps. destruct (Py.mem u heaviest); now steps.
      + steps. now apply Post, (prefix_extracts _ order).
  Qed.
End Extract.
