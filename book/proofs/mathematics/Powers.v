(* Moduli, powers and k-th roots of complex numbers. *)

From MemoryConsensus Require Export ComplexNumbers Sums.
From Coquelicot Require Import Complex.
Local Open Scope R_scope.

Lemma modulus_of_power γ t : Cmod (complex_power γ t) = (Cmod γ ^ t)%R.
Proof.
  induction t as [|t IH].
  all: simpl.
  - apply Cmod_1.
  - now rewrite Cmod_mult, IH.
Qed.

(* The triangle inequality, for the real and imaginary parts. *)
Lemma modulus_le_parts (γ : C) : Cmod γ <= Rabs (fst γ) + Rabs (snd γ).
Proof.
  replace γ with (RtoC (fst γ) + Ci * RtoC (snd γ))%C at 1
    by (apply injective_projections; simpl; ring).
  eapply Rle_trans; [apply Cmod_triangle|].
  rewrite Cmod_mult, !Cmod_R.
  replace (Cmod Ci) with 1%R; [lra|].
  unfold Cmod.
  rewrite <- sqrt_1 at 1.
  f_equal.
  simpl.
  ring.
Qed.

Lemma squared_modulus z : Cmod z ^ 2 = fst z ^ 2 + snd z ^ 2.
Proof.
  apply pow2_sqrt, Rplus_le_le_0_compat.
  all: apply pow2_ge_0.
Qed.

Lemma reverse_triangle c z : Cmod z - Cmod c <= Cmod (c + z)%C.
Proof.
  pose proof (Cmod_triangle (c + z)%C (- c)%C) as Htriangle.
  replace (c + z + - c)%C with z in Htriangle by ring.
  rewrite Cmod_opp in Htriangle.
  lra.
Qed.

Lemma moduli_differ_less w z : Rabs (Cmod w - Cmod z) <= Cmod (w - z)%C.
Proof.
  pose proof (reverse_triangle w (- z)%C) as Hbelow.
  pose proof (reverse_triangle (- z)%C w) as Habove.
  rewrite Cplus_comm in Habove.
  rewrite Cmod_opp in Hbelow, Habove.
  apply Rabs_le.
  unfold Cminus.
  lra.
Qed.

Lemma power_of_multiple (t : R) u k :
  complex_power (RtoC t * u)%C k = (RtoC (t ^ k) * complex_power u k)%C.
Proof.
  induction k as [|k IH].
  all: simpl.
  all: rewrite ?IH, ?RtoC_mult.
  all: ring.
Qed.

(** * The unit circle *)

Lemma circle_modulus υ : Cmod (circle υ) = 1.
Proof.
  unfold Cmod.
  cbn [circle fst snd].
  rewrite <- !Rsqr_pow2, Rplus_comm, sin2_cos2.
  apply sqrt_1.
Qed.

Lemma de_moivre υ k : complex_power (circle υ) k = circle (INR k * υ).
Proof.
  unfold circle.
  induction k as [|k IH].
  - simpl.
    now rewrite Rmult_0_l, cos_0, sin_0.
  - cbn [complex_power].
    rewrite IH, S_INR, Rmult_plus_distr_r, Rmult_1_l, cos_plus, sin_plus.
    apply injective_projections.
    all: simpl.
    all: ring.
Qed.

(* The angle is the arc cosine of the real part, with the sign of the imaginary part. *)
Lemma angle_exists c s : c ^ 2 + s ^ 2 = 1 -> exists υ, circle υ = (c, s).
Proof.
  intros Hunit.
  assert (Hsine : 1 - c² = s²) by (unfold Rsqr; lra).
  assert (Hcosine : -1 <= c <= 1) by (clear Hsine; nra).
  unfold circle.
  destruct (Rle_dec 0 s); [exists (acos c)|exists (- acos c); rewrite cos_neg, sin_neg].
  all: rewrite cos_acos, sin_acos, Hsine, sqrt_Rsqr_abs by exact Hcosine.
  all: f_equal.
  all: split_Rabs.
  all: lra.
Qed.

(* Take the root of the modulus, and divide the angle. *)
Lemma kth_root_exists z k : z <> RtoC 0 -> exists u, complex_power u (S k) = z.
Proof.
  intros Hz.
  apply Cmod_gt_0 in Hz.
  assert (Hk : INR (S k) <> 0) by now apply not_0_INR.
  destruct (angle_exists (fst z / Cmod z) (snd z / Cmod z)) as [υ Hυ].
  { pose proof (squared_modulus z).
    field_simplify_eq.
    all: lra. }
  exists (RtoC (Rpower (Cmod z) (/ INR (S k))) * circle (υ / INR (S k)))%C.
  rewrite power_of_multiple, de_moivre, <- Rpower_pow by apply exp_pos.
  rewrite Rpower_mult, Rinv_l, Rpower_1 by assumption.
  replace (INR (S k) * _) with υ by now field.
  rewrite Hυ.
  apply injective_projections.
  all: simpl.
  all: field.
  all: lra.
Qed.
