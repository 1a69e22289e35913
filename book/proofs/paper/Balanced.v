(* Corollary 1 for one mode. At α = ½ the rates z and q coincide. The continued fraction ℋ is then a
   ratio of powers of z, which turns ϖ into the closed form. *)

From MemoryConsensus Require Export ClosedForm Fractions Table.

(* Two more steps of depth add one fraction bar. *)
Lemma H_step θ φ :
  (1 <= θ)%nat -> φ <> 0 -> fraction_H (S (S θ)) φ = fraction_step φ (fraction_H θ φ).
Proof.
  intros Hθ Hφ.
  pose proof (ι_bounds θ).
  pose proof (ι_bounds (S (S θ))).
  unfold fraction_H.
  replace (ι (S (S θ)) - 1)%nat with (S (ι θ - 1)) by lia.
  rewrite Nat.odd_succ_succ, F_step, G_step by exact Hφ.
  now destruct (Nat.odd θ).
Qed.

Section Rate.
Variable z : R.
Hypotheses (small : -1 < z < 1) (z_nonzero : z <> 0).

Lemma powers_do_not_cancel n : z + z ^ n <> 0.
Proof.
  destruct n as [|[|n]].
  all: simpl.
  all: try lra.
  pose proof (times_power_is_small z z n small small).
  nra.
Qed.

(* Both sides agree at depths 1 and 2, and obey the same step. *)
Lemma H_as_powers n : fraction_H (S n) (2 * z / (1 + z ^ 2)) = (1 + z ^ S n) / (z + z ^ n).
Proof.
  assert (Hdenominator : 0 < 1 + z ^ 2) by nra.
  induction n as [n IH] using lt_wf_ind.
  destruct n as [|[|n]].
  - change (1 = (1 + z * 1) / (z + 1)).
    field.
    lra.
  - change (1 / (2 * z / (1 + z ^ 2)) = (1 + z ^ 2) / (z + z * 1)).
    field.
    lra.
  - rewrite H_step, IH; [|lia|lia|factors_are_nonzero].
    pose proof (times_power_is_small z z n small small).
    pose proof (powers_do_not_cancel n).
    pose proof (powers_do_not_cancel (S (S n))).
    unfold fraction_step.
    simpl in *.
    field.
    repeat split.
    all: lra.
Qed.

End Rate.

(* At α = ½ the coefficients a and b are equal, and so are z and q. *)
Lemma balanced_rate φ :
  -1 < φ < 1 ->
  exists z, -1 < z < 1 /\ φ = 2 * z / (1 + z ^ 2) /\
    radical (1 / 2) φ = (1 - z ^ 2) / (1 + z ^ 2) /\ forall θ, echo (1 / 2) φ θ = z * z ^ (θ + 1).
Proof.
  intros Hφ.
  pose proof (rates_exist (1 / 2) φ ltac:(lra) Hφ) as Hrates.
  replace (1 - 1 / 2) with (1 / 2) in Hrates by lra.
  set (z := decay_rate _ _ _) in Hrates.
  destruct Hrates as [Hz _ Ha _ HD _ _ Hecho].
  assert (Hsquare : 0 <= z * z < 1) by (clear - Hz; nra).
  exists z.
  split; [exact Hz|split; [|split; [|exact Hecho]]].
  - replace φ with (2 * (1 / 2 * φ)) at 1 by field.
    rewrite Ha.
    clear - Hsquare.
    field.
    split.
    all: nra.
  - rewrite HD.
    clear - Hsquare.
    field.
    split.
    all: nra.
Qed.

(* Corollary 1 with its denominator multiplied out: an identity between rational functions of z. *)
Lemma variance_times_denominator φ θ :
  -1 < φ < 1 -> φ <> 0 -> (1 <= θ)%nat ->
  variance (1 / 2) φ θ * ((φ ^ 2 - 2) * fraction_H θ φ + φ) = φ - 2 * fraction_H θ φ.
Proof.
  intros Hφ Hnonzero Hθ.
  rewrite variance_closed_form by lra.
  destruct (balanced_rate φ Hφ) as [z [Hz [Hφ_from_z [HD Hecho]]]].
  assert (Hz_nonzero : z <> 0) by (intros ->; lra).
  destruct θ as [|n]; [lia|].
  unfold closed_variance.
  rewrite HD, Hecho, Hφ_from_z, H_as_powers, Nat.add_1_r by assumption.
  pose proof (powers_do_not_cancel z Hz Hz_nonzero n).
  pose proof (times_power_is_small z z (S (S n)) Hz Hz).
  assert (0 <= z * z < 1) by (clear - Hz; nra).
  simpl in *.
  field.
  repeat split.
  all: lra.
Qed.

(* If the denominator were 0, the numerator would be too, and the two together force φ³ = 0. *)
Lemma denominator_nonzero φ θ :
  -1 < φ < 1 -> φ <> 0 -> (1 <= θ)%nat -> (φ ^ 2 - 2) * fraction_H θ φ + φ <> 0.
Proof.
  intros Hφ Hnonzero Hθ Hzero.
  pose proof (variance_times_denominator φ θ Hφ Hnonzero Hθ) as Hnumerator.
  rewrite Hzero in Hnumerator.
  replace (fraction_H θ φ) with (φ / 2) in Hzero by lra.
  apply (pow_nonzero φ 3 Hnonzero).
  lra.
Qed.

(* Divide by the denominator. *)
Theorem variance_is_ϖ φ θ : -1 < φ < 1 -> (1 <= θ)%nat -> variance (1 / 2) φ θ = ϖ θ φ.
Proof.
  intros Hφ Hθ.
  unfold ϖ.
  destruct (Req_EM_T φ 0) as [->|Hnonzero]; [apply variance_at_zero; lra|].
  rewrite <- variance_times_denominator by assumption.
  field.
  now apply denominator_nonzero.
Qed.
