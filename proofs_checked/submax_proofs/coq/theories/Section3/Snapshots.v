(* Algorithm 2: its limits and its snapshots, and why the best candidate reaches 1/2 - ε. *)
From Coq Require Import QArith List Lqa Lia.
From Submax Require Import Generated Statements Common.Numbers Common.Lists Common.Submodular.
From Submax Require Import Common.Problems Common.Reduction Section3.Thresholds Section3.Knapsack.
Import ListNotations.

(** * The limits *)

Definition limit ε i := ε * power (1 + ε) i.

Lemma limit_0 ε : limit ε 0 == ε.
Proof. apply Qmult_1_r. Qed.

Lemma limit_S ε i : limit ε (S i) == (1 + ε) * limit ε i.
Proof. unfold limit. rewrite power_S. ring. Qed.

Lemma limit_rises ε i j : 0 < ε -> (i <= j)%nat -> limit ε i <= limit ε j.
Proof. intros. apply Qmult_le_l, power_rises; assumption || lra. Qed.

Lemma limits_are_few ε i : 0 < ε -> limit ε i <= 1 -> (i < limits ε)%nat.
Proof.
  intros Eps Within. apply Nat.nle_gt. intros Many%(limit_rises ε _ _ Eps).
  unfold limits in Many. rewrite Nat.add_1_r, limit_S in Many.
  pose proof (power_reaches ε (1 / ε) Eps) as Reaches. set (k := (_ * _)%nat) in *.
  assert (1 <= limit ε k) by (pose proof (div_mul 1 ε Eps); unfold limit; nra).
  nra.
Qed.

(* The lengths of the longest prefixes of A, one for each limit up to 1. *)
Record cuts p ε A lengths : Prop := {
  cuts_longest : at_each (fun i h => limit ε i <= 1 /\ longest_prefix p A (limit ε i) h) lengths;
  cuts_all : 1 < limit ε (length lengths);
  cuts_few : (length lengths <= limits ε)%nat }.

(** * The snapshots *)

Definition added s := match py_Snapshot_added s with Some u => [u] | None => [] end.

(* The snapshot s adds to B the best element that fits, if there is one. *)
Record augments p B s : Prop := {
  augments_affordable : affordable p (B ++ added s);
  augments_value : py_Snapshot_value s == worth p (B ++ added s);
  augments_best : forall u, In u (ground p) -> fits p B u ->
    worth p (B ++ [u]) <= py_Snapshot_value s }.

Definition extends p A s := augments p (firstn (py_Snapshot_length s) A) s.

Definition are_snapshots p ε A shots :=
  cuts p ε A (map py_Snapshot_length shots) /\ forall s, In s shots -> extends p A s.

Lemma added_fits {p B s} : augments p B s -> all_fit p B (added s).
Proof.
  intros [(_ & [_ Subset]%incl_app_inv & Cost) _ _] u Member. split; [auto |].
  unfold added in *. destruct (py_Snapshot_added s); [| easy].
  destruct Member as [-> | []]. now rewrite c_app in Cost.
Qed.

Lemma snapshot_at {p ε A shots} i : 0 < ε -> are_snapshots p ε A shots ->
  match nth_error shots i with
  | None => 1 < limit ε i
  | Some s =>
    limit ε i <= 1 /\ longest_prefix p A (limit ε i) (py_Snapshot_length s) /\ extends p A s
  end.
Proof.
  intros Eps [[Longest All _] Extend]. destruct (nth_error shots i) as [s |] eqn:Item.
  - destruct (Longest i _ (map_nth_error py_Snapshot_length _ _ Item)).
    eauto using nth_error_In.
  - apply Qlt_le_trans with (1 := All), limit_rises; [assumption |].
    rewrite map_length. now apply nth_error_None.
Qed.

Section Guarantee.
  Context {p O ε} (V : valid p) (Opt : optimal p O) (Eps : 0 < ε < 1).
  Context {A} (Picked : picked p O ε (1 / ε) A) (Finished : finished p O A).
  Context {shots} (Shots : are_snapshots p ε A shots).

  (* Lemma 3.9, from the snapshot at the last limit that leaves room for r. *)
  Lemma poor_snapshots r : costliest p O r -> c p [r] <= 1 - ε ->
    (forall s, In s shots -> py_Snapshot_value s < f p O / 2) -> (1 / 2 - ε) * f p O <= worth p A.
  Proof.
    intros Costliest Cheap Poor. pose proof (c_nonneg V [r]).
    destruct (sequence_crosses (limit ε) (1 - c p [r]) (length shots)) as (i & Inside & Last).
    { rewrite limit_0. lra. }
    { destruct Shots as [[_ All _] _]. rewrite map_length in All. lra. }
    destruct (nth_error_exists shots i Inside) as (s & Item).
    pose proof (snapshot_at i (proj1 Eps) Shots) as Shot. rewrite Item in Shot.
    destruct Shot as (_ & Longest & Extends).
    apply (cheap_case V Opt Eps Picked Finished r (limit ε i) (py_Snapshot_length s)); auto.
    - rewrite <- (limit_0 ε) at 1. apply limit_rises; [easy | lia].
    - now rewrite <- limit_S.
    - apply Qle_lt_trans with (2 := Poor s (nth_error_In _ _ Item)), Extends.
      + apply in_ground, Costliest.
      + destruct Longest as (_ & Within & _). unfold fits. lra.
  Qed.

  (* Theorem 3.1, for any value that is as good as the three kinds of candidate. *)
  Lemma knapsack_ratio best :
    worth p A <= best -> (forall u, In u (ground p) -> worth p [u] <= best) ->
    (forall s, In s shots -> py_Snapshot_value s <= best) -> (1 / 2 - ε) * f p O <= best.
  Proof.
    intros Picks Singletons Snapshots. pose proof (value_nonneg (f_submodular V) O).
    destruct (Qlt_le_dec best (f p O / 2)) as [Poor | Good]; [| rewrite half in *; nra].
    destruct (costliest_exists V Opt) as [Empty | (r & Costliest)].
    - assert (worth p [] <= worth p A) by apply (value_grows (worth_submodular V) []).
      rewrite half in Poor. lra.
    - destruct (Qlt_le_dec (1 - ε) (c p [r])) as [Costly%Qlt_le_weak | Cheap].
      + assert (worth p [r] <= best) by apply Singletons, in_ground, Costliest.
        destruct (costly_case V Opt Eps Picked Finished r Costliest Costly); lra.
      + apply Qle_trans with (2 := Picks), (poor_snapshots r Costliest Cheap).
        intros s Member%Snapshots. lra.
  Qed.
End Guarantee.
