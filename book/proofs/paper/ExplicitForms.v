(* The four explicit forms after Theorem 2. Written in z and q, each is an identity between rational
   functions. Its numerator is positive, so its denominator cannot be 0. *)

From MemoryConsensus Require Export Gain ClosedForm.

Section Mode.
Variables α φ : R.
Hypotheses (memory_factor : 0 < α < 1) (small : -1 < φ < 1).

(* A fraction in the coefficients a and b is the variance if it equals the closed form. *)
Lemma variance_by_rates θ (numerator denominator : R -> R -> R) :
  (forall z q, 1 - (q * z) ^ 2 <> 0 ->
     let a := z * (1 - q ^ 2) / (1 - (q * z) ^ 2) in
     let b := q * (1 - z ^ 2) / (1 - (q * z) ^ 2) in
     let D := (1 - z ^ 2) * (1 - q ^ 2) / (1 - (q * z) ^ 2) in
     (1 + q * z ^ S θ) * denominator a b = D * (1 - q * z ^ S θ) * numerator a b) ->
  variance α φ θ * denominator (α * φ) (μ α φ) = numerator (α * φ) (μ α φ).
Proof.
  intros Hidentity.
  pose proof (radical_positive α φ ltac:(lra) small) as Hradical.
  pose proof (echo_is_small α φ ltac:(lra) small θ) as Hsmall.
  destruct (rates_exist α φ ltac:(lra) small) as [Hz Hq Ha Hb HD _ _ Hecho].
  set (z := decay_rate (α * φ) _ _) in *.
  set (q := decay_rate ((1 - α) * φ) _ _) in *.
  specialize (Hidentity z q (Rgt_not_eq _ _ (rates_denominator_positive z q Hz Hq))).
  cbv zeta in Hidentity.
  rewrite <- Ha, <- Hb, <- HD, <- Nat.add_1_r, <- Hecho in Hidentity.
  rewrite variance_closed_form by lra.
  unfold closed_variance, μ.
  clear - Hidentity Hradical Hsmall.
  field_simplify_eq.
  all: lra.
Qed.

Lemma coefficients_are_small : -1 < μ α φ < 1 /\ 0 <= φ ^ 2 < 1.
Proof.
  unfold μ.
  nra.
Qed.

(* h is this fraction, multiplied out, and the numerator is positive. *)
Definition is_fraction (h numerator denominator : R) : Prop :=
  h * denominator = numerator /\ 0 < numerator.

Theorem depth_1_fraction :
  is_fraction (variance α φ 1) (1 - μ α φ) ((1 - φ) * (1 + μ α φ) * ((2 * α - 1) * φ + 1)).
Proof.
  split; [|pose proof coefficients_are_small; lra].
  rewrite <- (variance_by_rates 1 (fun a b => 1 - b)
    (fun a b => (1 - a - b) * (1 + b) * (a - b + 1))) by (intros; subst a b D; now field).
  unfold μ.
  ring.
Qed.

Theorem depth_2_fraction :
  is_fraction (variance α φ 2) (1 - μ α φ * φ) ((1 - φ ^ 2) * (1 - (1 - 2 * α) * μ α φ * φ)).
Proof.
  pose proof (variance_by_rates 2 (fun a b => 1 - b * (a + b))
    (fun a b => (1 - (a + b) ^ 2) * (1 - (b - a) * b))
    ltac:(cbv beta zeta; intros; now field)) as Hform.
  destruct coefficients_are_small as [_ Hsquare].
  unfold μ in *.
  split; [lra|].
  clear Hform.
  nra.
Qed.

(* The numerator is (1 − b)²(1 + b) − a²b, and |a| < 1 − b. *)
Theorem depth_3_fraction :
  is_fraction (variance α φ 3) ((1 - 2 * α) * μ α φ * φ ^ 2 - μ α φ ^ 2 - μ α φ + 1)
    ((1 - φ) * ((1 - 2 * α) * φ - 1) * ((1 - 2 * α) * μ α φ * φ ^ 2 + μ α φ ^ 2 - μ α φ - 1)).
Proof.
  split.
  - pose proof (variance_by_rates 3 (fun a b => b * (b ^ 2 - a ^ 2) - b ^ 2 - b + 1)
      (fun a b => (1 - a - b) * (b - a - 1) * (b * (b ^ 2 - a ^ 2) + b ^ 2 - b - 1))
      ltac:(cbv beta zeta; intros; now field)) as Hform.
    unfold μ in *.
    lra.
  - destruct coefficients_are_small as [Hb _].
    assert (Ha : - (1 - μ α φ) < α * φ < 1 - μ α φ) by (unfold μ; clear Hb; nra).
    replace (_ + 1) with ((1 - μ α φ) ^ 2 * (1 + μ α φ) - (α * φ) ^ 2 * μ α φ) by (unfold μ; ring).
    generalize dependent (μ α φ).
    generalize (α * φ).
    clear.
    intros a b Hb Ha.
    assert (Hsquares : 0 <= a ^ 2 < (1 - b) ^ 2) by nra.
    generalize dependent (a ^ 2).
    generalize ((1 - b) ^ 2).
    intros outer inner Hsquares.
    destruct (Rle_dec 0 b).
    all: nra.
Qed.

(* The numerator is (1 − μφ)² + α(1 − α)φ²(1 − φ²). *)
Theorem depth_4_fraction :
  is_fraction (variance α φ 4) ((1 - 2 * α) * μ α φ * φ ^ 3 - (2 - α) * μ α φ * φ + 1)
    ((1 - φ ^ 2) * ((1 - 2 * α) ^ 2 * μ α φ * φ ^ 3 + (3 * α - 2) * μ α φ * φ + 1)).
Proof.
  split.
  - pose proof (variance_by_rates 4 (fun a b => (b - a) * b * (a + b) ^ 2 - (a + 2 * b) * b + 1)
      (fun a b => (1 - (a + b) ^ 2) * ((b - a) ^ 2 * b * (a + b) + (a - 2 * b) * b + 1))
      ltac:(cbv beta zeta; intros; now field)) as Hform.
    unfold μ in *.
    lra.
  - destruct coefficients_are_small as [_ Hsquare].
    replace (_ + 1) with ((1 - μ α φ * φ) ^ 2 + α * (1 - α) * φ ^ 2 * (1 - φ ^ 2))
      by (unfold μ; ring).
    apply Rplus_lt_le_0_compat; [apply pow_lt, depth_2_fraction|].
    do 3 (apply Rmult_le_pos; [|lra]).
    lra.
Qed.

End Mode.

Theorem rho_from_fractions G λ α β θ numerator denominator :
  has_spectrum G λ -> 0 < α < 1 -> 0 < β < 2 / λ (size G) ->
  (forall φ, 0 < α < 1 -> -1 < φ < 1 ->
     is_fraction (variance α φ θ) (numerator φ) (denominator φ)) ->
  has_rho_as_fractions G λ α β θ numerator denominator.
Proof.
  intros Hspectrum Hα Hβ Hfraction.
  assert (Hnonzero : forall φ, -1 < φ < 1 -> denominator φ <> 0).
  { intros φ Hφ Hzero.
    destruct (Hfraction φ Hα Hφ) as [Hproduct Hpositive].
    rewrite Hzero in Hproduct.
    lra. }
  split.
  - apply (rho_from_modes G λ β Hspectrum); [lra|exact Hβ|].
    intros k _ Hφ.
    rewrite <- (proj1 (Hfraction _ Hα Hφ)).
    field.
    now apply Hnonzero.
  - intros k Hk.
    now apply Hnonzero, (gain_makes_modes_small G).
Qed.
