(* Equation (12). Each mode gets white noise of its own, and answers each value of it with a copy of
   its impulse response. The copies are uncorrelated, so their squares add up to the variance. *)

Require Import FunctionalExtensionality.
From MemoryConsensus Require Export Noise Modes.

Section Means.
Variable Ω : sample_space.

(** * Means *)

Lemma mean_ext X Y m m' : has_mean Ω X m -> (forall o, X o = Y o) -> m = m' -> has_mean Ω Y m'.
Proof.
  now intros HX <-%functional_extensionality <-.
Qed.

Lemma mean_scale a X m : has_mean Ω X m -> has_mean Ω (fun o => a * X o) (a * m).
Proof.
  intros HX.
  apply (mean_ext _ _ _ _ (mean_is_linear Ω a _ _ _ _ HX (mean_of_constant Ω 0))).
  all: intros.
  all: ring.
Qed.

Lemma mean_of_combination first last a X m :
  (forall k, k ∈ [first, last] -> has_mean Ω (X k) (m k)) ->
  has_mean Ω (fun o => ∑ k from first to last, a k * X k o) (∑ k from first to last, a k * m k).
Proof.
  intros HX.
  apply (sum_induction (has_mean Ω)); [apply mean_of_constant| |auto using mean_scale].
  intros Y Z y z HY HZ.
  apply (mean_ext _ _ _ _ (mean_is_linear Ω 1 _ _ _ _ HY HZ)).
  all: intros.
  all: ring.
Qed.

Lemma mean_of_centred_combination first last a X :
  (forall k, k ∈ [first, last] -> has_mean Ω (X k) 0) ->
  has_mean Ω (fun o => ∑ k from first to last, a k * X k o) 0.
Proof.
  intros HX.
  apply (mean_ext _ _ _ _ (mean_of_combination first last a X _ HX)); [reflexivity|].
  apply sum_zero.
  intros.
  ring.
Qed.

(* Multiply out. Only the terms with the same index have a mean other than 0. *)
Lemma mean_of_product first last a X Y covariance :
  (forall k l, k ∈ [first, last] -> l ∈ [first, last] ->
     has_mean Ω (fun o => X k o * Y l o) (covariance * identity k l)) ->
  has_mean Ω
    (fun o => (∑ k from first to last, a k * X k o) * (∑ l from first to last, a l * Y l o))
    (covariance * (∑ k from first to last, a k ^ 2)).
Proof.
  intros HXY.
  eapply mean_ext.
  - apply (mean_of_combination first last a).
    intros k Hk.
    exact (mean_of_combination first last a _ _ (fun l => HXY k l Hk)).
  - intros o.
    rewrite <- sum_scale_right.
    apply sum_ext.
    intros k _.
    rewrite <- !sum_scale.
    apply sum_ext.
    intros.
    ring.
  - rewrite <- sum_scale.
    apply sum_ext.
    intros k Hk.
    rewrite (sum_ext _ _ _ (fun l => identity k l * (covariance * a l))) by (intros; ring).
    rewrite sum_identity by exact Hk.
    ring.
Qed.

(* The noise w t has mean 0 and this variance, and its values at two times are uncorrelated. *)
Definition white_sequence (w : nat -> outcome Ω -> R) (power : R) : Prop :=
  (forall t, has_mean Ω (w t) 0) /\
  forall s t, has_mean Ω (fun o => w s o * w t o) (power * identity s t).

Lemma mean_of_square w power c a last :
  white_sequence w power ->
  has_mean Ω (fun o => (c + (∑ s from 0 to last, a s * w s o)) ^ 2)
    (c ^ 2 + power * (∑ s from 0 to last, a s ^ 2)).
Proof.
  intros [Hcentred Hwhite].
  pose proof (mean_of_centred_combination 0 last a w (fun s _ => Hcentred s)) as Hlinear.
  pose proof (mean_of_product 0 last a w w power (fun s t _ _ => Hwhite s t)) as Hquadratic.
  apply (mean_ext _ _ _ _ (mean_is_linear Ω 1 _ _ _ _ Hquadratic
    (mean_is_linear Ω (2 * c) _ _ _ _ Hlinear (mean_of_constant Ω (c ^ 2))))).
  all: intros.
  all: ring.
Qed.

End Means.

(** * One mode *)

Section Mode.
Variables (α φ : R) (θ : nat).
Hypothesis depth : (1 <= θ)%nat.

(* The response obeys the mode's rule, with the impulse as noise. Subtraction stops at 0. *)
Lemma delayed_response_step s t :
  response α φ θ (θ + t + 1 - 1 - s)
  = α * φ * response α φ θ (θ + t - 1 - s) + (1 - α) * φ * response α φ θ (t - 1 - s)
    + identity t s.
Proof.
  unfold identity.
  destruct (lt_eq_lt_dec s t) as [[Hearlier| ->]|Hlater].
  all: split_on_tests.
  - replace (θ + t + 1 - 1 - s)%nat with (θ + (t - 1 - s) + 1)%nat by lia.
    replace (θ + t - 1 - s)%nat with (θ + (t - 1 - s))%nat by lia.
    rewrite response_step.
    ring.
  - replace (θ + t + 1 - 1 - t)%nat with θ by lia.
    rewrite response_at_impulse, !response_at_rest by lia.
    ring.
  - rewrite !response_at_rest by lia.
    ring.
Qed.

(* The mode is its trajectory without noise, plus a delayed response to each value w s of the noise.
   Both sides have the same history and obey the same rule. *)
Lemma noisy_superposition y history w last :
  (forall t, (t <= θ)%nat -> y t = history t) ->
  (forall t, y (θ + t + 1)%nat = α * φ * y (θ + t)%nat + (1 - α) * φ * y t + w t) ->
  forall t, (t <= θ + last + 1)%nat ->
  y t = evolve α φ θ history t + (∑ s from 0 to last, response α φ θ (t - 1 - s) * w s).
Proof.
  intros Hhistory Hrule t.
  induction t as [t IH] using lt_wf_ind.
  intros Ht.
  destruct (le_lt_dec t θ) as [Hearly|Hlate].
  - rewrite Hhistory, evolve_history, sum_zero; [ring| |exact Hearly..].
    intros s _.
    rewrite response_at_rest by lia.
    ring.
  - assert (exists u, t = θ + u + 1)%nat as [u ->] by (exists (t - θ - 1)%nat; lia).
    rewrite Hrule, (IH (θ + u)%nat), (IH u), evolve_is_trajectory by lia.
    replace (θ + u - θ)%nat with u by lia.
    rewrite <- (sum_identity u 0 last w) by lia.
    rewrite (sum_ext _ _ (fun s => response α φ θ (θ + u + 1 - 1 - s) * w s) (fun s =>
      α * φ * (response α φ θ (θ + u - 1 - s) * w s)
      + (1 - α) * φ * (response α φ θ (u - 1 - s) * w s) + identity u s * w s)).
    + rewrite !sum_plus, !sum_scale.
      ring.
    + intros s _.
      rewrite delayed_response_step.
      ring.
Qed.

(* The mean square of the mode at time t, under white noise of this power. *)
Definition mode_mean_square (history : nat -> R) (power : R) (t : nat) : R :=
  evolve α φ θ history t ^ 2 + power * (∑ s from 0 to t - 1, response α φ θ s ^ 2).

Lemma mode_has_mean_square Ω y history w power t :
  white_sequence Ω w power -> (forall o t, (t <= θ)%nat -> y o t = history t) ->
  (forall o t, y o (θ + t + 1)%nat = α * φ * y o (θ + t)%nat + (1 - α) * φ * y o t + w t o) ->
  has_mean Ω (fun o => y o t ^ 2) (mode_mean_square history power t).
Proof.
  intros Hwhite Hhistory Hrule.
  eapply mean_ext; [eapply (mean_of_square Ω w power _ _ (t - 1) Hwhite)|intros o|].
  - rewrite (noisy_superposition _ _ _ (t - 1) (Hhistory o) (Hrule o) t) by lia.
    reflexivity.
  - unfold mode_mean_square.
    now rewrite <- (sum_reverse (t - 1) (fun s => response α φ θ s ^ 2)).
Qed.

(* The history dies out, and the sum tends to the variance. *)
Lemma mode_mean_square_settles history power :
  mode_is_stable α φ θ -> tends_to (mode_mean_square history power) (power * variance α φ θ).
Proof.
  intros Hstable.
  replace (power * _) with (0 * (0 * 1) + power * variance α φ θ) by ring.
  apply tends_to_plus; [|apply tends_to_scale].
  - pose proof (Hstable _ (evolve_is_trajectory α φ θ history)) as Hdies.
    exact (CV_mult _ _ _ _ Hdies (CV_mult _ _ _ _ Hdies (tends_to_constant 1))).
  - intros ε Hε.
    destruct (variance_converges α φ θ Hstable ε Hε) as [T HT].
    exists (S T).
    intros t Ht.
    apply HT.
    lia.
Qed.

End Mode.

(** * The network *)

Section Network.
Variables (G : network) (λ : nat -> R) (v : nat -> nat -> R).
Hypothesis basis : eigenbasis G λ v.
Variables (α β : R) (θ : nat) (Ω : sample_space) (ω : outcome Ω -> nat -> nat -> R).
Hypothesis white : white_noise G Ω ω.

(* A coordinate is a combination of the agents' noises. Its power is 1 if v k has length 1. *)
Lemma coordinate_noise_is_white k :
  k ∈ [1, size G] ->
  white_sequence Ω (fun t o => coordinate G v k (ω o (θ + t)%nat)) (/ dot G (v k) (v k)).
Proof.
  intros Hk.
  pose proof (length_nonzero G λ v basis k Hk) as Hlength.
  unfold coordinate.
  split.
  - intros t.
    assert (Hcentred : has_mean Ω (fun o => dot G (v k) (ω o (θ + t)%nat)) 0).
    { apply mean_of_centred_combination.
      intros i Hi.
      apply (white O _ i i Hi Hi). }
    apply (mean_ext Ω _ _ _ _ (mean_scale Ω (/ dot G (v k) (v k)) _ _ Hcentred)).
    all: intros.
    all: now field.
  - intros s t.
    assert (Hproduct : has_mean Ω
      (fun o => dot G (v k) (ω o (θ + s)%nat) * dot G (v k) (ω o (θ + t)%nat))
      (identity (θ + s) (θ + t) * (∑ i from 1 to size G, v k i ^ 2))).
    { apply mean_of_product.
      intros i j Hi Hj.
      now apply white. }
    apply (mean_ext Ω _ _ _ _ (mean_scale Ω (/ dot G (v k) (v k) ^ 2) _ _ Hproduct)).
    + intros o.
      now field.
    + replace (∑ i from 1 to size G, v k i ^ 2) with (dot G (v k) (v k))
        by (apply sum_ext; intros; ring).
      unfold identity.
      split_on_tests.
      all: now field.
Qed.

(* Write the next state as a combination, and read off its coordinate k. *)
Lemma noisy_step_in_coordinates next present past noise k :
  k ∈ [1, size G] ->
  (forall i, i ∈ [1, size G] ->
     next i = α * local_update G β present i + (1 - α) * local_update G β past i + noise i) ->
  coordinate G v k next
  = α * (1 - β * λ k) * coordinate G v k present + (1 - α) * (1 - β * λ k) * coordinate G v k past
    + coordinate G v k noise.
Proof.
  intros Hk Hstep.
  apply (coordinate_of_combination G λ v basis _ (fun l =>
    α * (1 - β * λ l) * coordinate G v l present + (1 - α) * (1 - β * λ l) * coordinate G v l past
    + coordinate G v l noise)); [|exact Hk].
  intros i Hi.
  rewrite Hstep, !(local_update_in_coordinates G λ v basis), (expansion G λ v basis noise) by easy.
  unfold combination.
  rewrite <- !sum_scale, <- !sum_plus.
  apply sum_ext.
  intros.
  ring.
Qed.

(* The squared error is a combination of the modes' squares, and each of those settles. *)
Theorem steady_disagreement_is_sum_of_variances x :
  (1 <= θ)%nat -> reaches_consensus G α β θ -> noisy_trajectory G α β θ Ω ω x ->
  has_steady_disagreement G Ω x (∑ k from 2 to size G, variance α (1 - β * λ k) θ).
Proof.
  intros Hθ Hconsensus [history Hx].
  set (length k := dot G (v k) (v k)).
  set (mean_square k :=
    mode_mean_square α (1 - β * λ k) θ (fun t => coordinate G v k (history t)) (/ length k)).
  exists (fun t => ∑ k from 2 to size G, length k * mean_square k t).
  split.
  - intros t.
    apply (mean_ext Ω (fun o => ∑ k from 2 to size G, length k * coordinate G v k (x o t) ^ 2))
      with (3 := eq_refl).
    + apply mean_of_combination.
      intros k Hk.
      apply (mode_has_mean_square α _ θ Hθ Ω (fun o s => coordinate G v k (x o s)) _ _ _ t
        (coordinate_noise_is_white k ltac:(lia))).
      * intros o s Hs.
        unfold coordinate.
        f_equal.
        apply dot_ext.
        intros i Hi.
        now apply Hx.
      * intros o s.
        apply noisy_step_in_coordinates; [lia|].
        intros i Hi.
        rewrite (proj2 (Hx o (θ + s)%nat i Hi)) by lia.
        now replace (θ + s - θ)%nat with s by lia.
    + intros o.
      rewrite (squared_error_ext G _ _ (expansion G λ v basis (x o t))).
      rewrite (squared_error_of_combination G λ v basis).
      apply sum_ext.
      intros k _.
      apply Rmult_comm.
  - apply tends_to_sum.
    intros k Hk.
    replace (variance _ _ _) with (length k * (/ length k * variance α (1 - β * λ k) θ))
      by (field; apply (length_nonzero G λ v basis); lia).
    now apply tends_to_scale, mode_mean_square_settles, (consensus_gives_stable_modes G λ v).
Qed.

End Network.

(* Each mean has only one value, and so has their limit. *)
Theorem steady_disagreement_unique G Ω x ρ ρ' :
  has_steady_disagreement G Ω x ρ -> has_steady_disagreement G Ω x ρ' -> ρ = ρ'.
Proof.
  intros [m [Hm Hlimit]] [m' [Hm' Hlimit']].
  apply (tends_to_unique m); [exact Hlimit|].
  apply (tends_to_ext m'); [|exact Hlimit'].
  intros t.
  exact (mean_is_unique Ω _ _ _ (Hm t) (Hm' t)).
Qed.

(** * Every noise and history give a trajectory *)

Section Run.
Variables (G : network) (α β : R) (θ : nat) (history noise : nat -> nat -> R).

(* The state at time t, as computed by at most this many steps. *)
Fixpoint run (steps t : nat) : nat -> R :=
  match steps with
  | O => history t
  | S fewer =>
      if t <=? θ then history t
      else fun i => α * local_update G β (run fewer (t - 1)) i
                    + (1 - α) * local_update G β (run fewer (t - 1 - θ)) i + noise (t - 1)%nat i
  end.

Lemma run_in_history steps t : (t <= θ)%nat -> run steps t = history t.
Proof.
  intros Ht%Nat.leb_le.
  destruct steps; [reflexivity|].
  simpl.
  now rewrite Ht.
Qed.

Lemma enough_steps steps : forall more t, (t <= steps <= more)%nat -> run more t = run steps t.
Proof.
  induction steps as [|steps IH]; intros more t Hsteps.
  - now rewrite !run_in_history by lia.
  - destruct more as [|more]; [lia|].
    simpl.
    now rewrite !(IH more) by lia.
Qed.

End Run.

Theorem noisy_trajectory_from G α β θ Ω ω history :
  exists x, noisy_trajectory G α β θ Ω ω x /\ forall o t, (t <= θ)%nat -> x o t = history t.
Proof.
  exists (fun o t => run G α β θ history (ω o) t t).
  split; [|intros o t; apply run_in_history].
  exists history.
  intros o t i _.
  split; intros Ht; [now rewrite run_in_history|].
  rewrite Nat.add_1_r.
  cbn [run].
  rewrite (proj2 (Nat.leb_gt _ _)) by lia.
  replace (S t - 1)%nat with t by lia.
  now rewrite (enough_steps _ _ _ _ _ _ (t - θ) t (t - θ)) by lia.
Qed.
