(* Written by `make coq` from reference/submax/plain. Do not edit. *)
From Coq Require Import QArith List.
From Coq Require String.
From Submax Require Py.
Import ListNotations String.StringSyntax Py.Notations.
Delimit Scope string_scope with string.

Record py_UnitKnapsack := {
  py_UnitKnapsack_shares : (list (nat * Q));
  py_UnitKnapsack_base : (list nat) }.

Definition py_normalize (fuel : nat) (costs' : (list Q)) (budget' : Q) (initial' : (list nat))
    : Py.program py_UnitKnapsack :=
  let t1'list' : list Q := [] in
  do t1'list' <- Py.for_each initial' (t1'list') (fun element' t1'list' => (
    do t2 <- Py.index costs' element';
    let t1'list' := t1'list' ++ [t2] in
    Py.ret (t1'list')));
  let remaining' := (budget' - (Py.sum t1'list' (0 # 1)))%Q in
  let taken' := initial' in
  let t3'list' : list nat := [] in
  do t3'list' <- Py.for_each (seq 0 (length costs')) (t3'list') (fun element' t3'list' => (
    do t3'list' <- (if (negb (Py.mem element' taken')) then (
      let t3'list' := t3'list' ++ [element'] in
      Py.ret (t3'list'))
    else (
      Py.ret (t3'list')));
    Py.ret (t3'list')));
  let undecided' := t3'list' in
  let t4'list' : list nat := [] in
  do t4'list' <- Py.for_each undecided' (t4'list') (fun element' t4'list' => (
    do t5 <- Py.index costs' element';
    do t4'list' <- (if (Py.eqb t5 0) then (
      let t4'list' := t4'list' ++ [element'] in
      Py.ret (t4'list'))
    else (
      Py.ret (t4'list')));
    Py.ret (t4'list')));
  let free' := t4'list' in
  let t6'list' : list (nat * Q) := [] in
  do t6'list' <- Py.for_each undecided' (t6'list') (fun element' t6'list' => (
    do t7 <- Py.index costs' element';
    do t6'list' <- (if (Py.ltb 0 t7 && Py.leb t7 remaining') then (
      do t8 <- Py.index costs' element';
      do t9 <- Py.divide t8 remaining';
      let t6'list' := t6'list' ++ [(element', t9)] in
      Py.ret (t6'list'))
    else (
      Py.ret (t6'list')));
    Py.ret (t6'list')));
  do t10 <- Py.dict t6'list';
  let shares' := t10 in
  Py.ret {| py_UnitKnapsack_shares := shares'; py_UnitKnapsack_base := (initial' ++ free') |}.

Record py_Pick := {
  py_Pick_element : nat;
  py_Pick_gain : Q;
  py_Pick_pass_index : nat }.

Record py_Snapshot := {
  py_Snapshot_length : nat;
  py_Snapshot_added : (option nat);
  py_Snapshot_value : Q }.

Record py_Attempt := {
  py_Attempt_density : Q;
  py_Attempt_picks : (list py_Pick);
  py_Attempt_kept : (list nat);
  py_Attempt_value : Q }.

Record py_Trace := {
  py_Trace_algorithm : String.string;
  py_Trace_elements : (list nat);
  py_Trace_value : Q;
  py_Trace_queries : nat;
  py_Trace_initial : (list nat);
  py_Trace_picks : (list py_Pick);
  py_Trace_epsilon : (option Q);
  py_Trace_alpha : (option Q);
  py_Trace_estimate : (option Q);
  py_Trace_scanned : (list nat);
  py_Trace_snapshots : (list py_Snapshot);
  py_Trace_attempts : (list py_Attempt);
  py_Trace_big_set : (list nat);
  py_Trace_independence_queries : nat;
  py_Trace_leftover : (list nat);
  py_Trace_leftover_queries : nat;
  py_Trace_accelerated : bool }.

Definition py_estimate_optimum (fuel : nat) (oracle' : Py.oracle) (knapsack' : py_UnitKnapsack)
    : Py.program (Q * (list nat)) :=
  do t1 <- Py.select oracle' [];
  let scanned' := t1 in
  do scanned' <- Py.for_each (py_UnitKnapsack_shares knapsack') (scanned') (fun '(element', share') scanned' => (
    do '(t2, scanned') <- Py.gain scanned' element';
    do scanned' <- (if (Py.leb (share' * (Py.value scanned'))%Q t2) then (
      do scanned' <- Py.add scanned' element';
      Py.ret (scanned'))
    else (
      Py.ret (scanned')));
    Py.ret (scanned')));
  do t3 <- Py.divide (Py.value scanned') 4;
  Py.ret (t3, (Py.elements scanned')).

Definition py_E_ABOVE : Q := (679570457114761309 # 250000000000000000).

Definition py_thresholds (fuel : nat) (estimate' : Q) (epsilon' : Q) (alpha' : Q)
    : Py.program (list Q) :=
  let yield' : list Q := [] in
  let threshold' := ((8 * alpha')%Q * estimate')%Q in
  do '(yield', threshold') <- Py.while fuel (yield', threshold') (fun '(yield', threshold') => (
    do t1 <- Py.divide (1 - epsilon')%Q py_E_ABOVE;
    Py.ret (Py.ltb (t1 * estimate')%Q threshold')))
  (fun '(yield', threshold') => (
    let yield' := yield' ++ [threshold'] in
    let threshold' := ((1 - epsilon')%Q * threshold')%Q in
    Py.ret (yield', threshold')));
  Py.ret yield'.

Definition py_fast_threshold (fuel : nat) (oracle' : Py.oracle) (knapsack' : py_UnitKnapsack) (epsilon' : Q) (alpha' : Q)
    : Py.program py_Trace :=
  do t1 <- py_estimate_optimum fuel oracle' knapsack';
  let '(estimate', scanned') := t1 in
  do t2 <- Py.select oracle' [];
  let '(chosen', room') := (t2, (1 # 1)) in
  let picks' : list py_Pick := [] in
  do t3 <- py_thresholds fuel estimate' epsilon' alpha';
  do '(chosen', room', picks') <- Py.for_each (Py.enumerate t3) (chosen', room', picks') (fun '(pass_index', threshold') '(chosen', room', picks') => (
    do '(chosen', room', picks') <- Py.for_each (py_UnitKnapsack_shares knapsack') (chosen', room', picks') (fun '(element', share') '(chosen', room', picks') => (
      do '(chosen', room', picks') <- (if ((negb (Py.mem element' (Py.members chosen'))) && (Py.leb share' room')) then (
        do '(t4, chosen') <- Py.gain chosen' element';
        let gain' := t4 in
        do '(chosen', room', picks') <- (if (Py.leb (share' * threshold')%Q gain') then (
          do chosen' <- Py.add chosen' element';
          let room' := (room' - share')%Q in
          let picks' := picks' ++ [{| py_Pick_element := element'; py_Pick_gain := gain'; py_Pick_pass_index := pass_index' |}] in
          Py.ret (chosen', room', picks'))
        else (
          Py.ret (chosen', room', picks')));
        Py.ret (chosen', room', picks'))
      else (
        Py.ret (chosen', room', picks')));
      Py.ret (chosen', room', picks')));
    Py.ret (chosen', room', picks')));
  do t5 <- Py.queries;
  Py.ret {| py_Trace_algorithm := "fast-threshold"%string;
     py_Trace_elements := ((py_UnitKnapsack_base knapsack') ++ (Py.elements chosen'));
     py_Trace_value := (Py.value chosen');
     py_Trace_queries := t5;
     py_Trace_initial := [];
     py_Trace_picks := picks';
     py_Trace_epsilon := (Some epsilon');
     py_Trace_alpha := (Some alpha');
     py_Trace_estimate := (Some estimate');
     py_Trace_scanned := scanned';
     py_Trace_snapshots := [];
     py_Trace_attempts := [];
     py_Trace_big_set := [];
     py_Trace_independence_queries := 0%nat;
     py_Trace_leftover := [];
     py_Trace_leftover_queries := 0%nat;
     py_Trace_accelerated := false |}.

Definition py_room_beside (fuel : nat) (self' : py_UnitKnapsack) (elements' : (list nat))
    : Py.program Q :=
  let t1'list' : list Q := [] in
  do t1'list' <- Py.for_each elements' (t1'list') (fun element' t1'list' => (
    do t2 <- Py.lookup (py_UnitKnapsack_shares self') element';
    let t1'list' := t1'list' ++ [t2] in
    Py.ret (t1'list')));
  Py.ret (1 - (Py.sum t1'list' (0 # 1)))%Q.

Definition py_augment (fuel : nat) (oracle' : Py.oracle) (knapsack' : py_UnitKnapsack) (prefix' : (list nat))
    : Py.program py_Snapshot :=
  do t1 <- Py.select oracle' prefix';
  do t2 <- py_room_beside fuel knapsack' prefix';
  let '(snapshot', room') := (t1, t2) in
  let t3'list' : list py_Pick := [] in
  do '(snapshot', t3'list') <- Py.for_each (py_UnitKnapsack_shares knapsack') (snapshot', t3'list') (fun '(element', share') '(snapshot', t3'list') => (
    do '(snapshot', t3'list') <- (if ((negb (Py.mem element' (Py.members snapshot'))) && (Py.leb share' room')) then (
      do '(t4, snapshot') <- Py.gain snapshot' element';
      let t3'list' := t3'list' ++ [{| py_Pick_element := element'; py_Pick_gain := t4; py_Pick_pass_index := 0%nat |}] in
      Py.ret (snapshot', t3'list'))
    else (
      Py.ret (snapshot', t3'list')));
    Py.ret (snapshot', t3'list')));
  let options' := t3'list' in
  if (negb (Py.nonempty options')) then (
    Py.ret {| py_Snapshot_length := (length prefix'); py_Snapshot_added := None; py_Snapshot_value := (Py.value snapshot') |})
  else
  do t5 <- Py.max (fun option' => (py_Pick_gain option')) options';
  let largest' := t5 in
  Py.ret {| py_Snapshot_length := (length prefix'); py_Snapshot_added := (Some (py_Pick_element largest')); py_Snapshot_value := ((Py.value snapshot') + (py_Pick_gain largest'))%Q |}.

Definition py_snapshot_lengths (fuel : nat) (shares' : (list Q)) (epsilon' : Q)
    : Py.program (list nat) :=
  let yield' : list nat := [] in
  let '(limit', length', cost') := (epsilon', 0%nat, (0 # 1)) in
  do '(yield', limit', length', cost') <- Py.while fuel (yield', limit', length', cost') (fun '(yield', limit', length', cost') => (
    Py.ret (Py.leb limit' 1)))
  (fun '(yield', limit', length', cost') => (
    do '(length', cost') <- Py.while fuel (length', cost') (fun '(length', cost') => (
      do t3 <- (if (Nat.ltb length' (length shares')) then (
        do t2 <- Py.index shares' length';
        Py.ret (Py.leb (cost' + t2)%Q limit')) else Py.ret false);
      Py.ret t3))
    (fun '(length', cost') => (
      do t1 <- Py.index shares' length';
      let cost' := (cost' + t1)%Q in
      let length' := (length' + 1%nat)%nat in
      Py.ret (length', cost')));
    let yield' := yield' ++ [length'] in
    let limit' := (limit' * (1 + epsilon')%Q)%Q in
    Py.ret (yield', limit', length', cost')));
  Py.ret yield'.

Definition py_best_candidate (fuel : nat) (run' : py_Trace) (base' : (list nat)) (extensions' : (list py_Snapshot))
    : Py.program py_Trace :=
  let best' := run' in
  do best' <- Py.for_each extensions' (best') (fun extension' best' => (
    do best' <- (if (Py.ltb (py_Trace_value best') (py_Snapshot_value extension')) then (
      let t1'list' : list nat := [] in
      do t1'list' <- Py.for_each (firstn (py_Snapshot_length extension') (py_Trace_picks run')) (t1'list') (fun pick' t1'list' => (
        let t1'list' := t1'list' ++ [(py_Pick_element pick')] in
        Py.ret (t1'list')));
      let prefix' := t1'list' in
      let added' := (match (py_Snapshot_added extension') with None => [] | Some present => ([present]) end) in
      let best' := {| py_Trace_algorithm := (py_Trace_algorithm run');
         py_Trace_elements := ((base' ++ prefix') ++ added');
         py_Trace_value := (py_Snapshot_value extension');
         py_Trace_queries := (py_Trace_queries run');
         py_Trace_initial := (py_Trace_initial run');
         py_Trace_picks := (py_Trace_picks run');
         py_Trace_epsilon := (py_Trace_epsilon run');
         py_Trace_alpha := (py_Trace_alpha run');
         py_Trace_estimate := (py_Trace_estimate run');
         py_Trace_scanned := (py_Trace_scanned run');
         py_Trace_snapshots := (py_Trace_snapshots run');
         py_Trace_attempts := (py_Trace_attempts run');
         py_Trace_big_set := (py_Trace_big_set run');
         py_Trace_independence_queries := (py_Trace_independence_queries run');
         py_Trace_leftover := (py_Trace_leftover run');
         py_Trace_leftover_queries := (py_Trace_leftover_queries run');
         py_Trace_accelerated := (py_Trace_accelerated run') |} in
      Py.ret (best'))
    else (
      Py.ret (best')));
    Py.ret (best')));
  Py.ret best'.

Definition py_fast_threshold_post (fuel : nat) (oracle' : Py.oracle) (knapsack' : py_UnitKnapsack) (epsilon' : Q)
    : Py.program py_Trace :=
  do t1 <- Py.divide 1 epsilon';
  do t2 <- py_fast_threshold fuel oracle' knapsack' epsilon' t1;
  let run' := t2 in
  let t3'list' : list nat := [] in
  do t3'list' <- Py.for_each (py_Trace_picks run') (t3'list') (fun pick' t3'list' => (
    let t3'list' := t3'list' ++ [(py_Pick_element pick')] in
    Py.ret (t3'list')));
  let order' := t3'list' in
  let t4'list' : list Q := [] in
  do t4'list' <- Py.for_each order' (t4'list') (fun element' t4'list' => (
    do t5 <- Py.lookup (py_UnitKnapsack_shares knapsack') element';
    let t4'list' := t4'list' ++ [t5] in
    Py.ret (t4'list')));
  let shares' := t4'list' in
  do t6 <- py_augment fuel oracle' knapsack' [];
  let singleton' := t6 in
  do t7 <- py_snapshot_lengths fuel shares' epsilon';
  let t8'list' : list py_Snapshot := [] in
  do t8'list' <- Py.for_each t7 (t8'list') (fun length' t8'list' => (
    do t9 <- py_augment fuel oracle' knapsack' (firstn length' order');
    let t8'list' := t8'list' ++ [t9] in
    Py.ret (t8'list')));
  let snapshots' := t8'list' in
  do t10 <- py_best_candidate fuel run' (py_UnitKnapsack_base knapsack') ([singleton'] ++ snapshots');
  do t11 <- Py.queries;
  Py.ret {| py_Trace_algorithm := "fast-threshold-post"%string;
     py_Trace_elements := (py_Trace_elements t10);
     py_Trace_value := (py_Trace_value t10);
     py_Trace_queries := t11;
     py_Trace_initial := (py_Trace_initial t10);
     py_Trace_picks := (py_Trace_picks t10);
     py_Trace_epsilon := (py_Trace_epsilon t10);
     py_Trace_alpha := (py_Trace_alpha t10);
     py_Trace_estimate := (py_Trace_estimate t10);
     py_Trace_scanned := (py_Trace_scanned t10);
     py_Trace_snapshots := snapshots';
     py_Trace_attempts := (py_Trace_attempts t10);
     py_Trace_big_set := (py_Trace_big_set t10);
     py_Trace_independence_queries := (py_Trace_independence_queries t10);
     py_Trace_leftover := (py_Trace_leftover t10);
     py_Trace_leftover_queries := (py_Trace_leftover_queries t10);
     py_Trace_accelerated := (py_Trace_accelerated t10) |}.
