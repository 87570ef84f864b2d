(* Rules for Python's comprehensions and for the operations that can raise. None of them queries. *)
From Coq Require Import QArith List Lqa.
From Submax Require Import Common.Numbers Common.Lists Common.Logic.
From Submax Require Py.
Import ListNotations.

Section Rules.
  Context {enough : Prop}.

  (* [item(x) for x in items if keep(x)] *)
  Lemma wp_comprehension {X Y} (item : X -> Y) (keep : X -> bool)
      items body m (post : list Y -> meter -> Prop) :
    (forall x built, In x items ->
       wp enough (body x built) m (fun next later =>
         next = (if keep x then built ++ [item x] else built) /\ later = m)) ->
    post (map item (filter keep items)) m ->
    wp enough (Py.for_each items [] body) m post.
  Proof.
    intros Body Post.
    apply (wp_for (fun seen built later => built = map item (filter keep seen) /\ later = m)).
    - easy.
    - intros seen x built later Member [-> ->].
      eapply wp_weaken; [now apply Body |]. intros next later [-> ->].
      rewrite filter_app, map_app. cbn [filter].
      destruct (keep x); cbn [map]; now rewrite ?app_nil_r.
    - now intros built later [-> ->].
  Qed.

  (* [x for x in items if keep(x)] *)
  Lemma wp_filter {X} (keep : X -> bool) items body m (post : list X -> meter -> Prop) :
    (forall x built, In x items ->
       wp enough (body x built) m (fun next later =>
         next = (if keep x then built ++ [x] else built) /\ later = m)) ->
    post (filter keep items) m ->
    wp enough (Py.for_each items [] body) m post.
  Proof.
    intros Body Post. apply (wp_comprehension (fun x => x) keep); [assumption |].
    now rewrite map_id.
  Qed.

  (* [item(x) for x in items] *)
  Lemma wp_map {X Y} (item : X -> Y) items body m (post : list Y -> meter -> Prop) :
    (forall x built, In x items ->
       wp enough (body x built) m (fun next later => next = built ++ [item x] /\ later = m)) ->
    post (map item items) m ->
    wp enough (Py.for_each items [] body) m post.
  Proof.
    intros Body Post. apply (wp_comprehension item (fun _ => true)); [assumption |].
    replace (filter _ items) with items; [assumption |].
    clear. induction items; cbn; congruence.
  Qed.

  Lemma wp_divide x y m (post : Q -> meter -> Prop) :
    0 < y -> post (x / y) m -> wp enough (Py.divide x y) m post.
  Proof.
    intros Positive Post. unfold Py.divide.
    destruct (eqb_spec y 0); [lra | now apply wp_ret].
  Qed.

  Lemma wp_index {X} (items : list X) i x m (post : X -> meter -> Prop) :
    nth_error items i = Some x -> post x m -> wp enough (Py.index items i) m post.
  Proof. unfold Py.index. intros ->. apply wp_ret. Qed.

  Lemma wp_max {X} (key : X -> Q) items m (post : X -> meter -> Prop) :
    Py.nonempty items = true -> (forall best, is_largest key items best -> post best m) ->
    wp enough (Py.max key items) m post.
  Proof.
    destruct items as [| first later]; [easy |].
    intros _ Post. apply wp_ret, Post, largest_spec.
  Qed.

  (* any(holds(x) for x in items) *)
  Lemma wp_any {X} (holds : X -> bool) items test m (post : bool -> meter -> Prop) :
    (forall x, In x items -> wp enough (test x) m (fun b later => b = holds x /\ later = m)) ->
    post (existsb holds items) m -> wp enough (Py.any items test) m post.
  Proof.
    induction items as [| x items IH]; intros Test Post; [now apply wp_ret |].
    apply wp_bind. eapply wp_weaken; [apply Test, in_eq |]. intros b later [-> ->].
    cbn [existsb] in Post. destruct (holds x); [now apply wp_ret | auto using in_cons].
  Qed.

  (** * Dictionaries *)

  (* {u: entry(u) for u in keys} *)
  Definition table {X} (entry : nat -> X) keys := map (fun u => (u, entry u)) keys.

  Lemma table_keys {X} (entry : nat -> X) keys : map fst (table entry keys) = keys.
  Proof. unfold table. now rewrite map_map, map_id. Qed.

  Lemma wp_dict {X} (entry : nat -> X) keys m (post : list (nat * X) -> meter -> Prop) :
    NoDup keys -> post (table entry keys) m -> wp enough (Py.dict (table entry keys)) m post.
  Proof.
    intros Distinct Post. unfold Py.dict.
    rewrite table_keys, distinct_NoDup by assumption. now apply wp_ret.
  Qed.

  Lemma wp_lookup {X} (entry : nat -> X) keys u m (post : X -> meter -> Prop) :
    In u keys -> post (entry u) m -> wp enough (Py.lookup (table entry keys) u) m post.
  Proof.
    intros Member Post. unfold Py.lookup.
    induction keys as [| v keys IH]; [easy |]. cbn [table map find fst].
    destruct (Nat.eqb_spec v u) as [-> | Other].
    - now apply wp_ret.
    - apply IH. now destruct Member.
  Qed.
End Rules.
