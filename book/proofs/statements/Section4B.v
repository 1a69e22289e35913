(* Section IV-B, up to Corollary 2: the formulas for the metric. *)

From MemoryConsensus Require Import Frequency Balanced ExplicitForms.

(* These come last, so that no file of proofs can change what a word means here. *)
From MemoryConsensus Require Import Notation Model Transfer Formulas.
Local Open Scope R_scope.

(* Lemma 6: wherever the network reaches consensus, even beyond the gain 2/λₙ, the full, the rotated
   and the reduced system each have exactly one squared H2 norm, and all three are ρ. *)
Theorem lemma_6_norms : forall G λ α β θ,
  has_spectrum G λ -> 0 < α -> reaches_consensus G α β θ ->
  exists ρ, has_rho G α β θ ρ /\ forall value,
    (has_squared_norm (full_system G β) α θ value <-> value = ρ) /\
    (has_squared_norm (rotated_system G λ β) α θ value <-> value = ρ) /\
    (has_squared_norm (reduced_system G λ β) α θ value <-> value = ρ).
Proof.
  intros G λ α β θ [v basis] Hα%Rgt_not_eq Hconsensus.
  exists (∑ k from 2 to size G, variance α (1 - β * λ k) θ).
  split; [now apply (rho_is_sum_of_variances G λ v)|].
  intros value.
  split; [|split].
  - now apply (full_norm G λ v).
  - now apply (rotated_norm G λ v).
  - now apply (reduced_norm G λ v).
Qed.

(* Lemma 6 in the time domain: wherever the network reaches consensus, all the series converge, and
   ρ is the sum of the variances h i of the modes 2 to n. *)
Theorem lemma_6 : forall G λ α β θ,
  has_spectrum G λ -> reaches_consensus G α β θ ->
  exists h,
    (forall i, i ∈ [2, size G] -> mode_has_variance α (1 - β * λ i) θ (h i)) /\
    has_rho G α β θ (∑ i from 2 to size G, h i).
Proof.
  intros G λ α β θ [v basis] Hconsensus.
  exists (fun i => variance α (1 - β * λ i) θ).
  split.
  - intros i Hi.
    now apply stable_mode_has_variance, (consensus_gives_stable_modes G λ v).
  - now apply (rho_is_sum_of_variances G λ v).
Qed.

(* The definition of ρ allows only one value. *)
Theorem rho_is_unique : forall G α β θ ρ ρ',
  has_rho G α β θ ρ -> has_rho G α β θ ρ' -> ρ = ρ'.
Proof.
  exact rho_unique.
Qed.

(* Below the gain 2/λₙ, ρ exists at every depth. The statements of Corollary 2 and of the depth
   limit assume that ρ exists, and this shows that it does. *)
Theorem rho_exists_at_every_depth : forall G λ α β,
  has_spectrum G λ -> 0 <= α <= 1 -> 0 < β < 2 / λ (size G) ->
  exists ρ, has_rho_by_depth G α β ρ.
Proof.
  intros G λ α β Hspectrum Hα Hβ.
  exists (fun θ => ∑ i from 2 to size G, variance α (1 - β * λ i) θ).
  intros θ _.
  now apply (rho_from_modes G λ).
Qed.

(* Theorem 2, first part: for a mode with φ ≠ 0, the denominator η is not 0, and the system (16) of
   Table I has exactly one solution. *)
Theorem theorem_2_system : forall G λ α β θ i,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < 2 / λ (size G) -> (1 <= θ)%nat -> i ∈ [2, size G] ->
  let φ := 1 - β * λ i in
  φ <> 0 ->
  η α φ <> 0 /\
  exists w, solves_table α φ θ w /\
    forall other, solves_table α φ θ other -> forall m, m ∈ [1, ι θ] -> other m = w m.
Proof.
  intros G λ α β θ i Hspectrum Hα Hβ Hθ Hi φ Hnonzero.
  assert (Hφ : -1 < φ < 1) by now apply (gain_makes_modes_small G).
  split; [now apply Rlt_not_eq, η_negative|].
  assert (Hsolves : solves_table α φ θ (last_lags θ (covariance α φ θ))).
  { apply covariances_solve_table, small_mode_solves_equations.
    all: auto.
    lra. }
  eexists.
  split; [exact Hsolves|].
  intros other Hother.
  now apply (table_solution_unique α φ).
Qed.

(* Theorem 2, (15): if w i solves the system of each mode i with φ ≠ 0, then the last components of
   those solutions give ρ. A mode with φ = 0 adds 1. *)
Theorem theorem_2 : forall G λ α β θ w,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < 2 / λ (size G) -> (1 <= θ)%nat ->
  let φ i := 1 - β * λ i in
  (forall i, i ∈ [2, size G] -> φ i <> 0 -> solves_table α (φ i) θ (w i)) ->
  has_rho G α β θ (∑ i from 2 to size G, table_variance α (φ i) (w i (ι θ))).
Proof.
  intros G λ α β θ w Hspectrum Hα Hβ Hθ φ Hw.
  apply (rho_from_modes G λ β Hspectrum); [lra|exact Hβ|].
  intros i Hi Hφ.
  apply variance_from_table.
  all: auto.
Qed.

(* After Theorem 2: the explicit form at depth 1, by each mode's numerator and denominator. *)
Theorem depth_1 : forall G λ α β,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < 2 / λ (size G) ->
  has_rho_as_fractions G λ α β 1
    (fun φ => 1 - μ α φ)
    (fun φ => (1 - φ) * (1 + μ α φ) * ((2 * α - 1) * φ + 1)).
Proof.
  intros G λ α β Hspectrum Hα Hβ.
  exact (rho_from_fractions G λ α β 1 _ _ Hspectrum Hα Hβ (depth_1_fraction α)).
Qed.

(* After Theorem 2: the explicit form at depth 2, by each mode's numerator and denominator. *)
Theorem depth_2 : forall G λ α β,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < 2 / λ (size G) ->
  has_rho_as_fractions G λ α β 2
    (fun φ => 1 - μ α φ * φ)
    (fun φ => (1 - φ ^ 2) * (1 - (1 - 2 * α) * μ α φ * φ)).
Proof.
  intros G λ α β Hspectrum Hα Hβ.
  exact (rho_from_fractions G λ α β 2 _ _ Hspectrum Hα Hβ (depth_2_fraction α)).
Qed.

(* After Theorem 2: the explicit form at depth 3, by each mode's numerator and denominator. *)
Theorem depth_3 : forall G λ α β,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < 2 / λ (size G) ->
  has_rho_as_fractions G λ α β 3
    (fun φ => (1 - 2 * α) * μ α φ * φ ^ 2 - μ α φ ^ 2 - μ α φ + 1)
    (fun φ => (1 - φ) * ((1 - 2 * α) * φ - 1)
              * ((1 - 2 * α) * μ α φ * φ ^ 2 + μ α φ ^ 2 - μ α φ - 1)).
Proof.
  intros G λ α β Hspectrum Hα Hβ.
  exact (rho_from_fractions G λ α β 3 _ _ Hspectrum Hα Hβ (depth_3_fraction α)).
Qed.

(* After Theorem 2: the explicit form at depth 4, by each mode's numerator and denominator. *)
Theorem depth_4 : forall G λ α β,
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < 2 / λ (size G) ->
  has_rho_as_fractions G λ α β 4
    (fun φ => (1 - 2 * α) * μ α φ * φ ^ 3 - (2 - α) * μ α φ * φ + 1)
    (fun φ => (1 - φ ^ 2) * ((1 - 2 * α) ^ 2 * μ α φ * φ ^ 3 + (3 * α - 2) * μ α φ * φ + 1)).
Proof.
  intros G λ α β Hspectrum Hα Hβ.
  exact (rho_from_fractions G λ α β 4 _ _ Hspectrum Hα Hβ (depth_4_fraction α)).
Qed.

(* Corollary 1, (26): at α = ½, ρ is the sum of the terms ϖ. Each is at least 1, and has a
   denominator that is not 0. *)
Theorem corollary_1 : forall G λ β θ,
  has_spectrum G λ -> 0 < β < 2 / λ (size G) -> (1 <= θ)%nat ->
  let φ i := 1 - β * λ i in
  has_rho G (1 / 2) β θ (∑ i from 2 to size G, ϖ θ (φ i)) /\
  forall i, i ∈ [2, size G] ->
    1 <= ϖ θ (φ i) /\ (φ i <> 0 -> (φ i ^ 2 - 2) * fraction_H θ (φ i) + φ i <> 0).
Proof.
  intros G λ β θ Hspectrum Hβ Hθ φ.
  split.
  - apply (rho_from_modes G λ β Hspectrum); [lra|exact Hβ|].
    intros i _ Hφ.
    now apply variance_is_ϖ.
  - intros i Hi.
    assert (Hφ : -1 < φ i < 1) by now apply (gain_makes_modes_small G).
    split; [|intros; now apply denominator_nonzero].
    rewrite <- variance_is_ϖ by assumption.
    apply variance_at_least_one, small_mode_is_stable.
    all: lra.
Qed.

(* The formula above Corollary 2: without memory, at α = 1, the depth makes no difference. *)
Theorem memoryless_metric : forall G λ β θ,
  has_spectrum G λ -> 0 < β < 2 / λ (size G) ->
  has_rho G 1 β θ (∑ i from 2 to size G, 1 / (1 - (1 - β * λ i) ^ 2)).
Proof.
  intros G λ β θ Hspectrum Hβ.
  apply (rho_from_modes G λ β Hspectrum); [lra|exact Hβ|].
  intros i _ Hφ.
  apply memoryless_variance.
  all: auto.
  lra.
Qed.
