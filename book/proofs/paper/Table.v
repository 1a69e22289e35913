(* Theorem 2 for one mode. The covariances at the last ι lags solve the system of Table I, and
   nothing else does. *)

From MemoryConsensus Require Export Formulas Covariance.

(* Write θ + 1 as twice its quotient plus a remainder. *)
Lemma depth_from_ι θ : if Nat.odd θ then (θ + 1 = 2 * ι θ)%nat else (θ = 2 * ι θ)%nat.
Proof.
  unfold ι.
  pose proof (Nat.div_mod (θ + 1) 2 ltac:(lia)).
  pose proof (Nat.mod_upper_bound (θ + 1) 2 ltac:(lia)).
  pose proof (Nat.div2_odd θ) as Hparity.
  destruct (Nat.odd θ).
  all: simpl Nat.b2n in Hparity.
  all: lia.
Qed.

Lemma ι_bounds θ : (θ <= 2 * ι θ <= θ + 1)%nat.
Proof.
  pose proof (depth_from_ι θ).
  destruct (Nat.odd θ).
  all: lia.
Qed.

(* Both φ² and (1 − α)² + α² are below 1. *)
Lemma η_negative α φ : 0 < α < 1 -> -1 < φ < 1 -> η α φ < 0.
Proof.
  intros Hα Hφ.
  assert (0 <= φ ^ 2 < 1) by nra.
  assert (0 < (1 - α) ^ 2 + α ^ 2 < 1) by nra.
  unfold η.
  nra.
Qed.

(* Shows that a product or quotient is not zero, factor by factor. *)
Ltac factors_are_nonzero :=
  repeat apply Rmult_integral_contrapositive_currified; try apply Rinv_neq_0_compat; lra.

Section Mode.
Variables (α φ : R) (θ : nat).
Hypotheses (memory_factor : 0 < α < 1) (small : -1 < φ < 1) (depth : (1 <= θ)%nat).

(** * The rows of Γw, written out for depths from 3 *)

Definition row_times (row : nat) (w : nat -> R) : R :=
  ∑ column from 1 to ι θ, Γ α φ θ row column * w column.

(* Only the last two columns count. *)
Lemma first_row w :
  (3 <= θ)%nat -> row_times 1 w = α * φ * w (ι θ - 1)%nat + (- (1 - α) * ψ α φ * φ - 1) * w (ι θ).
Proof.
  intros Hdeep.
  pose proof (ι_bounds θ).
  unfold row_times, Γ.
  rewrite (sum_within (ι θ - 1) (ι θ)).
  all: try lia.
  - rewrite sum_first by lia.
    replace (S (ι θ - 1)) with (ι θ) by lia.
    rewrite sum_one_term.
    split_on_tests.
    ring.
  - intros column Hcolumn Houtside.
    split_on_tests.
    ring.
Qed.

(* Only the three columns from m count. *)
Lemma middle_row w m :
  (1 <= m)%nat -> (m + 2 <= ι θ)%nat ->
  row_times (ι θ - m) w = α * φ * w m + ((1 - 2 * α) * φ ^ 2 - 1) * w (S m) + α * φ * w (S (S m)).
Proof.
  intros Hfirst Hlast.
  pose proof (ι_bounds θ).
  unfold row_times, Γ.
  rewrite (sum_within m (S (S m))).
  all: try lia.
  - rewrite sum_first, sum_first, sum_one_term by lia.
    split_on_tests.
    ring.
  - intros column Hcolumn Houtside.
    split_on_tests.
    ring.
Qed.

(* Only the first two columns count. *)
Lemma last_row w : (3 <= θ)%nat -> row_times (ι θ) w = χ1 α φ θ * w 1%nat + χ2 α φ θ * w 2%nat.
Proof.
  intros Hdeep.
  pose proof (ι_bounds θ).
  unfold row_times, Γ.
  rewrite (sum_within 1 2).
  all: try lia.
  - rewrite sum_first, sum_one_term by lia.
    split_on_tests.
    ring.
  - intros column Hcolumn Houtside.
    split_on_tests.
    ring.
Qed.

Lemma ξ_below_first_row row : row ∈ [2, ι θ] -> ξ α φ θ row = 0.
Proof.
  intros Hrow.
  pose proof (ι_bounds θ).
  unfold ξ.
  now split_on_tests.
Qed.

(** * The covariances are a solution *)

Section Solution.
Variable r : nat -> R.
Hypothesis equations : covariance_equations α φ θ r.

Definition last_lags (m : nat) : R := r (θ - ι θ + m)%nat.

(* (21), in a form that fits any three lags. *)
Lemma lag_rule next previous mirrored :
  next = S previous -> (previous + mirrored = θ)%nat -> (1 <= mirrored)%nat ->
  r next = α * φ * r previous + (1 - α) * φ * r mirrored.
Proof.
  intros -> Hsum Hmirrored.
  now apply equations.
Qed.

(* (22), solved for the variance. *)
Lemma variance_from_last_lag : r O = (-1 - ζ α φ * r θ) / η α φ.
Proof.
  destruct equations as [_ Hsquared].
  pose proof (η_negative α φ memory_factor small).
  field_simplify_eq; [|lra].
  unfold ζ, η.
  lra.
Qed.

(* (21) at lag 1, with the variance eliminated. *)
Lemma first_lag_from_last : r 1%nat = - (α * φ / η α φ) - ψ α φ * r θ.
Proof.
  pose proof (η_negative α φ memory_factor small).
  rewrite (lag_rule 1 0 θ), variance_from_last_lag by lia.
  unfold ψ.
  field.
  lra.
Qed.

(* Γ is 1 by 1. At depth 1 the last lag is the first, and at depth 2 it is φ times the first. *)
Lemma shallow_row_holds : (θ <= 2)%nat -> row_times 1 last_lags = ξ α φ θ 1.
Proof.
  intros Hshallow.
  pose proof (ι_bounds θ).
  pose proof first_lag_from_last as Hfirst.
  unfold row_times, last_lags, Γ, ξ.
  replace (ι θ) with 1%nat by lia.
  rewrite sum_one_term, Nat.sub_add by lia.
  split_on_tests.
  - replace (r 1%nat) with (r θ) in Hfirst by (f_equal; lia).
    lra.
  - pose proof (lag_rule θ 1 1 ltac:(lia) ltac:(lia) ltac:(lia)) as Hlast.
    rewrite Hfirst in Hlast.
    lra.
Qed.

(* (21) at lag θ, with lag 1 eliminated. *)
Lemma first_row_holds : (3 <= θ)%nat -> row_times 1 last_lags = ξ α φ θ 1.
Proof.
  intros Hdeep.
  pose proof (ι_bounds θ).
  pose proof (lag_rule θ (θ - 1) 1 ltac:(lia) ltac:(lia) ltac:(lia)) as Hlast.
  rewrite first_lag_from_last in Hlast.
  rewrite first_row by exact Hdeep.
  unfold last_lags, ξ.
  replace (θ - ι θ + (ι θ - 1))%nat with (θ - 1)%nat by lia.
  rewrite Nat.sub_add by lia.
  split_on_tests.
  lra.
Qed.

(* Three cases of (21) eliminate the two mirrored lags. *)
Lemma middle_row_holds m :
  (1 <= m)%nat -> (m + 2 <= ι θ)%nat -> row_times (ι θ - m) last_lags = 0.
Proof.
  intros Hfirst Hlast.
  pose proof (ι_bounds θ).
  rewrite middle_row by assumption.
  unfold last_lags.
  rewrite !Nat.add_succ_r.
  set (k := (θ - ι θ + m)%nat).
  pose proof (lag_rule (S k) k (θ - k) ltac:(lia) ltac:(lia) ltac:(lia)) as Hmiddle.
  rewrite (lag_rule (θ - k) (θ - S k) (S k)) in Hmiddle by lia.
  rewrite (lag_rule (S (S k)) (S k) (θ - S k)) by lia.
  lra.
Qed.

(* Half way to θ a lag meets its own mirror image, in a way that depends on the parity of θ. *)
Lemma last_row_holds : (3 <= θ)%nat -> row_times (ι θ) last_lags = 0.
Proof.
  intros Hdeep.
  pose proof (depth_from_ι θ) as Hparity.
  rewrite last_row by exact Hdeep.
  unfold last_lags, χ1, χ2.
  rewrite !Nat.add_succ_r, Nat.add_0_r.
  set (k := (θ - ι θ)%nat).
  destruct (Nat.odd θ).
  - pose proof (lag_rule (S k) k (S k) ltac:(lia) ltac:(lia) ltac:(lia)) as Hmiddle.
    rewrite (lag_rule (S (S k)) (S k) k) by lia.
    field_simplify_eq; [|lra].
    apply (f_equal (Rmult (1 - α))) in Hmiddle.
    lra.
  - pose proof (lag_rule (S k) k k ltac:(lia) ltac:(lia) ltac:(lia)) as Hmiddle.
    pose proof (lag_rule k (k - 1) (S k) ltac:(lia) ltac:(lia) ltac:(lia)) as Hbefore.
    rewrite (lag_rule (S (S k)) (S k) (k - 1)) by lia.
    field_simplify_eq; [|lra].
    replace (α * φ * r k + (1 - α) * φ * r k) with (φ * r k) in Hmiddle by ring.
    rewrite Hbefore in Hmiddle.
    apply (f_equal (Rmult (1 - α))) in Hmiddle.
    lra.
Qed.

(* Each row is the first, the last or a middle one. *)
Theorem covariances_solve_table : solves_table α φ θ last_lags.
Proof.
  intros row Hrow.
  fold (row_times row last_lags).
  pose proof (ι_bounds θ).
  destruct (Nat.eq_dec row 1) as [->|Hlower].
  - destruct (le_lt_dec θ 2); [now apply shallow_row_holds|now apply first_row_holds].
  - rewrite ξ_below_first_row by lia.
    destruct (Nat.eq_dec row (ι θ)) as [->|Hmiddle].
    + apply last_row_holds.
      lia.
    + replace row with (ι θ - (ι θ - row))%nat by lia.
      apply middle_row_holds.
      all: lia.
Qed.

End Solution.

(** * There is no other solution *)

Hypothesis φ_nonzero : φ <> 0.

(* From the bottom up, each row below the first gives the next component from the earlier ones. *)
Lemma lower_rows_propagate_zero w :
  (forall row, row ∈ [2, ι θ] -> row_times row w = 0) -> w 1%nat = 0 ->
  forall m, m ∈ [1, ι θ] -> w m = 0.
Proof.
  intros Hrows Hfirst m.
  pose proof (ι_bounds θ).
  induction m as [m IH] using lt_wf_ind.
  intros Hm.
  destruct m as [|[|[|m]]]; [lia|exact Hfirst| |].
  - specialize (Hrows (ι θ) ltac:(lia)).
    rewrite last_row, Hfirst in Hrows by lia.
    apply Rmult_eq_reg_l with (χ2 α φ θ); [lra|].
    unfold χ2.
    destruct (Nat.odd θ).
    all: factors_are_nonzero.
  - specialize (Hrows (ι θ - S m)%nat ltac:(lia)).
    rewrite middle_row, (IH (S m)), (IH (S (S m))) in Hrows by lia.
    apply Rmult_eq_reg_l with (α * φ); [lra|factors_are_nonzero].
Qed.

(* Γ is linear. *)
Lemma row_of_combination c w d u row :
  solves_table α φ θ w -> solves_table α φ θ u -> row ∈ [1, ι θ] ->
  row_times row (fun m => c * w m - d * u m) = (c - d) * ξ α φ θ row.
Proof.
  intros Hw Hu Hrow.
  rewrite Rmult_minus_distr_r.
  rewrite <- (Hw row Hrow) at 1.
  rewrite <- (Hu row Hrow), <- !sum_scale, <- sum_minus.
  apply sum_ext.
  intros.
  ring.
Qed.

Lemma ξ_first_nonzero : ξ α φ θ 1 <> 0.
Proof.
  pose proof (η_negative α φ memory_factor small).
  unfold ξ.
  split_on_tests.
  all: factors_are_nonzero.
Qed.

(* A combination of two solutions is 0 if its first component is. One such is u₁w − w₁u, whose first
   row is (u₁ − w₁) ξ₁. So u₁ = w₁, and then w − u is another. *)
Theorem table_solution_unique w u :
  solves_table α φ θ w -> solves_table α φ θ u -> forall m, m ∈ [1, ι θ] -> w m = u m.
Proof.
  intros Hw Hu.
  pose proof (ι_bounds θ).
  assert (Hvanish : forall c d, c * w 1%nat - d * u 1%nat = 0 ->
    forall m, m ∈ [1, ι θ] -> c * w m - d * u m = 0).
  { intros c d.
    apply (lower_rows_propagate_zero (fun m => c * w m - d * u m)).
    intros row Hrow.
    rewrite row_of_combination, ξ_below_first_row by (assumption || lia).
    ring. }
  assert (Hfirst : u 1%nat - w 1%nat = 0).
  { apply Rmult_eq_reg_r with (ξ α φ θ 1); [|exact ξ_first_nonzero].
    rewrite <- (row_of_combination _ w _ u 1 Hw Hu), Rmult_0_l by lia.
    apply sum_zero.
    intros m Hm.
    rewrite Hvanish; [ring|ring|exact Hm]. }
  intros m Hm.
  specialize (Hvanish 1 1 ltac:(lra) m Hm).
  lra.
Qed.

End Mode.

(* The solution consists of the covariances, so its last component is the one that (22) needs. *)
Theorem variance_from_table α φ θ w :
  0 < α < 1 -> -1 < φ < 1 -> (1 <= θ)%nat -> (φ <> 0 -> solves_table α φ θ w) ->
  variance α φ θ = table_variance α φ (w (ι θ)).
Proof.
  intros Hα Hφ Hθ Hw.
  pose proof (ι_bounds θ).
  unfold table_variance.
  destruct (Req_EM_T φ 0) as [->|Hnonzero]; [apply variance_at_zero; lra|].
  pose proof (small_mode_solves_equations α φ θ ltac:(lra) Hφ) as Hequations.
  pose proof (covariances_solve_table α φ θ Hα Hφ Hθ _ Hequations) as Hsolves.
  rewrite (table_solution_unique α φ θ Hα Hφ Hθ Hnonzero _ _ (Hw Hnonzero) Hsolves) by lia.
  unfold last_lags.
  rewrite Nat.sub_add by lia.
  now apply variance_from_last_lag.
Qed.
