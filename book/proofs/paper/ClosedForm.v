(* The closed form of a mode's variance. A power of z and its mirror image solve the covariance
   equations, which have only one solution. *)

From MemoryConsensus Require Export Formulas Covariance.

Lemma product_is_small x y : -1 < x < 1 -> -1 <= y <= 1 -> -1 < x * y < 1.
Proof.
  intros Hx Hy.
  destruct (Rle_dec 0 x).
  all: nra.
Qed.

Lemma times_power_is_small q z n : -1 < q < 1 -> -1 < z < 1 -> -1 < q * z ^ n < 1.
Proof.
  intros Hq Hz.
  induction n as [|n IH].
  all: simpl.
  - lra.
  - replace (q * (z * z ^ n)) with (z * (q * z ^ n)) by ring.
    apply product_is_small.
    all: lra.
Qed.

Lemma rates_denominator_positive z q : -1 < z < 1 -> -1 < q < 1 -> 0 < 1 - (q * z) ^ 2.
Proof.
  intros Hz Hq.
  pose proof (product_is_small q z Hq ltac:(lra)) as Hproduct.
  clear - Hproduct.
  nra.
Qed.

(** * The numbers z and q *)

(* This is z for the coefficients a and b. With a and b exchanged, it is q. *)
Definition decay_rate (a b D : R) : R := 2 * a / (1 + a ^ 2 - b ^ 2 + D).

Section Rate.
Variables a b D : R.
Hypotheses (sum_small : -1 < a + b < 1) (difference_small : -1 < a - b < 1).
Hypotheses (D_positive : 0 < D) (D_squared : D * D = (1 - (a + b) ^ 2) * (1 - (a - b) ^ 2)).

(* Because (1 ± a)² > b². *)
Lemma rate_denominator_is_large : - (1 + a ^ 2 - b ^ 2 + D) < 2 * a < 1 + a ^ 2 - b ^ 2 + D.
Proof.
  nra.
Qed.

Lemma rate_times_denominator : decay_rate a b D * (1 + a ^ 2 - b ^ 2 + D) = 2 * a.
Proof.
  pose proof rate_denominator_is_large.
  unfold decay_rate.
  field.
  lra.
Qed.

(* The denominator exceeds the numerator in size. *)
Lemma rate_is_small : -1 < decay_rate a b D < 1.
Proof.
  pose proof rate_denominator_is_large as Hlarge.
  pose proof rate_times_denominator as Hproduct.
  set (denominator := 1 + a ^ 2 - b ^ 2 + D) in *.
  clear - Hlarge Hproduct.
  nra.
Qed.

(* The denominator is positive. *)
Lemma rate_has_sign_of_coefficient : exists factor, 0 < factor /\ decay_rate a b D = factor * a.
Proof.
  pose proof rate_denominator_is_large.
  exists (2 / (1 + a ^ 2 - b ^ 2 + D)).
  split; [apply Rdiv_lt_0_compat; lra|].
  unfold decay_rate.
  field.
  lra.
Qed.

(* Multiply by the denominator, and use the value of D². *)
Lemma coefficient_times_rate : a * decay_rate a b D = (1 + a ^ 2 - b ^ 2 - D) / 2.
Proof.
  pose proof rate_denominator_is_large.
  apply Rmult_eq_reg_r with (1 + a ^ 2 - b ^ 2 + D); [|lra].
  rewrite Rmult_assoc, rate_times_denominator.
  lra.
Qed.

End Rate.

(* All that the later proofs need to know about z and q. *)
Record rates (α φ z q : R) : Prop := {
  z_small : -1 < z < 1;
  q_small : -1 < q < 1;
  a_from_rates : α * φ = z * (1 - q ^ 2) / (1 - (q * z) ^ 2);
  b_from_rates : (1 - α) * φ = q * (1 - z ^ 2) / (1 - (q * z) ^ 2);
  radical_from_rates : radical α φ = (1 - z ^ 2) * (1 - q ^ 2) / (1 - (q * z) ^ 2);
  z_sign : exists factor, 0 < factor /\ z = factor * (α * φ);
  q_sign : exists factor, 0 < factor /\ q = factor * ((1 - α) * φ);
  echo_from_rates : forall θ, echo α φ θ = q * z ^ (θ + 1)
}.

Section Mode.
Variables α φ : R.
Hypotheses (memory_factor : 0 <= α <= 1) (small : -1 < φ < 1).

Lemma radicand_positive : 0 < (1 - φ ^ 2) * (1 - (2 * α - 1) ^ 2 * φ ^ 2).
Proof.
  pose proof (product_is_small φ (2 * α - 1) small ltac:(lra)).
  apply Rmult_lt_0_compat.
  all: nra.
Qed.

Lemma radical_positive : 0 < radical α φ.
Proof.
  apply sqrt_lt_R0, radicand_positive.
Qed.

(* The rates obey z (1 − bq) = a, q (1 − az) = b and 1 − az − bq = D. These are linear in a, b and
   D, which can therefore be written in z and q without a square root. *)
Lemma rates_exist :
  rates α φ (decay_rate (α * φ) ((1 - α) * φ) (radical α φ))
            (decay_rate ((1 - α) * φ) (α * φ) (radical α φ)).
Proof.
  pose proof radical_positive as HD.
  pose proof (sqrt_sqrt _ (Rlt_le _ _ radicand_positive)) as Hsquare.
  fold (radical α φ) in Hsquare.
  pose proof (product_is_small φ (2 * α - 1) small ltac:(lra)) as Hdifference.
  set (z := decay_rate (α * φ) _ _).
  set (q := decay_rate ((1 - α) * φ) _ _).
  assert (Hz : -1 < z < 1) by (apply rate_is_small; lra).
  assert (Hq : -1 < q < 1) by (apply rate_is_small; lra).
  pose proof (rates_denominator_positive z q Hz Hq) as Hqz.
  pose proof (coefficient_times_rate (α * φ) ((1 - α) * φ) (radical α φ)) as Haz.
  pose proof (coefficient_times_rate ((1 - α) * φ) (α * φ) (radical α φ)) as Hbq.
  specialize (Haz ltac:(lra) ltac:(lra) HD ltac:(lra)).
  specialize (Hbq ltac:(lra) ltac:(lra) HD ltac:(lra)).
  fold z in Haz.
  fold q in Hbq.
  assert (Ha : α * φ = z * (1 - (1 - α) * φ * q)).
  { rewrite Hbq.
    pose proof (rate_times_denominator (α * φ) ((1 - α) * φ) (radical α φ)) as Hproduct.
    fold z in Hproduct.
    lra. }
  assert (Hb : (1 - α) * φ = q * (1 - α * φ * z)).
  { rewrite Haz.
    pose proof (rate_times_denominator ((1 - α) * φ) (α * φ) (radical α φ)) as Hproduct.
    fold q in Hproduct.
    lra. }
  assert (Ha_solved : α * φ = z * (1 - q ^ 2) / (1 - (q * z) ^ 2)).
  { rewrite Hb in Ha.
    field_simplify_eq.
    all: lra. }
  assert (Hb_solved : (1 - α) * φ = q * (1 - z ^ 2) / (1 - (q * z) ^ 2)).
  { rewrite Hb, Ha_solved.
    field.
    lra. }
  split.
  all: try assumption.
  - replace (radical α φ) with (1 - α * φ * z - (1 - α) * φ * q) by lra.
    rewrite Ha_solved, Hb_solved.
    field.
    lra.
  - apply rate_has_sign_of_coefficient.
    all: lra.
  - apply rate_has_sign_of_coefficient.
    all: lra.
  - reflexivity.
Qed.

Lemma echo_is_small θ : -1 < echo α φ θ < 1.
Proof.
  rewrite (echo_from_rates _ _ _ _ rates_exist).
  apply times_power_is_small.
  all: apply rates_exist.
Qed.

(** * The closed form *)

(* Written in z and q, each equation is an identity between rational functions. *)
Lemma mirrored_powers_solve_equations z q θ :
  rates α φ z q ->
  covariance_equations α φ θ
    (fun k => (z ^ k + q * z ^ (S θ - k)) / (1 - q * z ^ S θ) / radical α φ).
Proof.
  intros [Hz Hq Ha Hb HD _ _ _].
  pose proof (times_power_is_small q z (S θ) Hq Hz) as Hecho.
  pose proof (product_is_small q z Hq ltac:(lra)) as Hqz.
  unfold covariance_equations.
  rewrite Ha, Hb, HD.
  clear Ha Hb HD.
  split.
  - intros k j Hkj _.
    replace (S θ - S k)%nat with j by lia.
    replace (S θ - k)%nat with (S j) by lia.
    replace (S θ - j)%nat with (S k) by lia.
    set (p := q * z ^ S θ) in *.
    simpl.
    field.
    repeat split.
    all: nra.
  - replace (S θ - θ)%nat with 1%nat by lia.
    simpl in *.
    field.
    repeat split.
    all: nra.
Qed.

(* The covariances and the mirrored powers solve the same equations, so they agree at lag 0. *)
Theorem variance_closed_form θ : variance α φ θ = closed_variance α φ θ.
Proof.
  unfold variance, closed_variance.
  rewrite (equations_determine_variance α φ θ _ _ memory_factor small
    (small_mode_solves_equations α φ θ memory_factor small)
    (mirrored_powers_solve_equations _ _ θ rates_exist)).
  rewrite (echo_from_rates _ _ _ _ rates_exist), Nat.add_1_r, Nat.sub_0_r, pow_O.
  unfold Rdiv.
  ring.
Qed.

(** * Infinite depth *)

(* The echo is a constant times a power of z. *)
Lemma echo_dies : tends_to (echo α φ) 0.
Proof.
  eapply tends_to_ext.
  - intros θ.
    rewrite (echo_from_rates _ _ _ _ rates_exist), Nat.add_comm, pow_add.
    symmetry.
    apply Rmult_assoc.
  - apply tends_to_zero_scale, powers_tend_to_zero, rates_exist.
Qed.

(* The closed form is a continuous function of the echo. *)
Theorem variance_limit : tends_to (variance α φ) (1 / radical α φ).
Proof.
  set (of_echo := fun p => 1 / radical α φ * ((1 + p) / (1 - p))).
  apply tends_to_ext with (fun θ => of_echo (echo α φ θ)); [exact variance_closed_form|].
  pose proof radical_positive.
  replace (1 / radical α φ) with (of_echo 0) by (unfold of_echo; field; lra).
  apply continuity_seq; [|exact echo_dies].
  unfold of_echo.
  reg.
  lra.
Qed.

End Mode.

Lemma radical_at_half φ : radical (1 / 2) φ = sqrt (1 - φ ^ 2).
Proof.
  unfold radical.
  f_equal.
  field.
Qed.

(* Squaring, (2 − φ²)² exceeds 4 (1 − φ²) by φ⁴. *)
Lemma printed_limit_is_below φ : -1 < φ < 1 -> φ <> 0 -> 2 / (2 - φ ^ 2) < 1 / sqrt (1 - φ ^ 2).
Proof.
  intros Hφ Hnonzero.
  assert (Hsquare : 0 < φ ^ 2 < 1) by nra.
  pose proof (sqrt_lt_R0 (1 - φ ^ 2) ltac:(lra)) as Hroot.
  pose proof (sqrt_sqrt (1 - φ ^ 2) ltac:(lra)) as Hroot_squared.
  set (root := sqrt (1 - φ ^ 2)) in *.
  apply Rminus_gt.
  replace (1 / root - 2 / (2 - φ ^ 2)) with ((2 - φ ^ 2 - 2 * root) / (root * (2 - φ ^ 2)))
    by (field; lra).
  assert (root < 1) by nra.
  apply Rdiv_lt_0_compat.
  all: nra.
Qed.
