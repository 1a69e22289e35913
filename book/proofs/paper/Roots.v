(* Lemma 5 for one mode, at any gain: it is stable exactly when its roots are in the open unit disc.
   The mode's rule says that the trinomial, acting on sequences, sends y to 0. *)

From MemoryConsensus Require Export Formulas Stability Recurrences.
From MemoryConsensus Require Import Factorisation.
From Coquelicot Require Import Complex.
Local Open Scope C_scope.

(* The trinomial is γ^θ (γ − αφ) plus a constant, so its leading coefficient is 1. *)
Theorem roots_exist α φ θ : exists root, has_roots α φ θ root.
Proof.
  apply monic_has_factors.
  rewrite Nat.add_1_r.
  destruct (power_times_factor_is_monic (RtoC (α * φ)) θ) as [c [g [Hg Hsplit]]].
  exists (c - RtoC ((1 - α) * φ)), g.
  split; [exact Hg|].
  intros γ.
  transitivity (c + γ * g γ - RtoC ((1 - α) * φ)); [|ring].
  unfold trinomial.
  rewrite <- Hsplit, Nat.add_1_r.
  simpl.
  ring.
Qed.

(** * Roots inside the unit circle make the mode stable *)

Definition trinomial_coefficients (α φ : R) (θ : nat) : list C :=
  add_multiple (add_multiple (monomial (θ + 1)) (- RtoC (α * φ)) (monomial θ))
               (- RtoC ((1 - α) * φ)) (monomial 0).

Lemma act_trinomial α φ θ y t :
  act (trinomial_coefficients α φ θ) y t
  = y (t + θ + 1)%nat - RtoC (α * φ) * y (t + θ)%nat - RtoC ((1 - α) * φ) * y t.
Proof.
  unfold trinomial_coefficients.
  rewrite !act_add_multiple, !act_monomial, Nat.add_0_r, Nat.add_assoc.
  ring.
Qed.

Lemma evaluate_trinomial α φ θ γ : evaluate (trinomial_coefficients α φ θ) γ = trinomial α φ θ γ.
Proof.
  rewrite evaluate_by_acting, act_trinomial.
  unfold trinomial.
  simpl.
  ring.
Qed.

(* A trajectory obeys the trinomial's rule, and so the factored one. *)
Theorem small_roots_give_stability α φ θ root :
  has_roots α φ θ root -> (forall k, k ∈ [1, θ + 1] -> Cmod (root k) < 1) -> mode_is_stable α φ θ.
Proof.
  intros Hfactors Hroots y Hy ε Hε.
  assert (Hdies : dies (fun t => RtoC (y t))).
  { apply (factored_rule_dies root (θ + 1) Hroots).
    intros t.
    rewrite (equal_values_act_alike _ (trinomial_coefficients α φ θ)).
    - rewrite act_trinomial, Hy, Nat.add_sub by lia.
      apply injective_projections.
      all: simpl.
      all: ring.
    - intros γ.
      now rewrite evaluate_expand, evaluate_trinomial. }
  destruct (Hdies ε Hε) as [T HT].
  exists T.
  intros t Ht.
  rewrite Rminus_0_r, <- Cmod_R.
  now apply HT.
Qed.

(** * A stable mode has no other roots *)

(* The real and imaginary parts of a root's powers are trajectories, so both die out. *)
Lemma stability_bounds_any_root α φ θ γ :
  mode_is_stable α φ θ -> trinomial α φ θ γ = 0 -> Cmod γ < 1.
Proof.
  intros Hstable Hroot.
  assert (Hparts : mode_trajectory α φ θ (fun t => fst (complex_power γ t)) /\
                   mode_trajectory α φ θ (fun t => snd (complex_power γ t))).
  { split.
    all: intros t Ht.
    all: pose proof (act_on_powers γ (trinomial_coefficients α φ θ) (t - θ)) as Hrule.
    all: rewrite act_trinomial, evaluate_trinomial, Hroot, Nat.sub_add in Hrule by exact Ht.
    all: injection Hrule as Hreal Himaginary.
    all: lra. }
  destruct Hparts as [Hreal Himaginary].
  destruct (Hstable _ Hreal (1 / 2)%R) as [S HS]; [lra|].
  destruct (Hstable _ Himaginary (1 / 2)%R) as [T HT]; [lra|].
  specialize (HS (S + T)%nat ltac:(lia)).
  specialize (HT (S + T)%nat ltac:(lia)).
  rewrite Rminus_0_r in HS, HT.
  pose proof (modulus_le_parts (complex_power γ (S + T))) as Hmodulus.
  rewrite modulus_of_power in Hmodulus.
  apply Rnot_le_lt.
  intros Houtside.
  pose proof (pow_R1_Rle _ (S + T) Houtside).
  lra.
Qed.

Theorem stability_gives_small_roots α φ θ root k :
  has_roots α φ θ root -> mode_is_stable α φ θ -> k ∈ [1, θ + 1] -> Cmod (root k) < 1.
Proof.
  intros Hfactors Hstable Hk.
  apply (stability_bounds_any_root α φ θ _ Hstable).
  rewrite Hfactors.
  now apply product_vanishes_at_root.
Qed.
