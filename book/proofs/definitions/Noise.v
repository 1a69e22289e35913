(* White noise, and the steady mean-square disagreement (12): Section III. *)

From MemoryConsensus Require Export Model.

(* A random variable X gives a number for each outcome, and "has_mean X m" says that E[X] exists and
   is m. We ask for only three rules, which the expectation on every probability space obeys. *)
Record sample_space := {
  outcome : Type;
  has_mean : (outcome -> R) -> R -> Prop;
  mean_of_constant : forall c, has_mean (fun _ => c) c;
  mean_is_linear : forall a X Y m m',
    has_mean X m -> has_mean Y m' ->
    has_mean (fun o => a * X o + Y o) (a * m + m');
  mean_is_unique : forall X m m', has_mean X m -> has_mean X m' -> m = m'
}.

(* ω o t i is the noise ωᵢ(t) in the outcome o. Each value has mean 0 and variance 1, and no two are
   correlated. They need not be independent, nor Gaussian. *)
Definition white_noise (G : network) (Ω : sample_space)
    (ω : outcome Ω -> nat -> nat -> R) : Prop :=
  forall s t i j, i ∈ [1, size G] -> j ∈ [1, size G] ->
    has_mean Ω (fun o => ω o t i) 0 /\
    has_mean Ω (fun o => ω o s i * ω o t j) (identity s t * identity i j).

(* Equations (8) and (9) with noise. The history may have any values, but is not random. *)
Definition noisy_trajectory (G : network) (α β : R) (θ : nat) (Ω : sample_space)
    (ω x : outcome Ω -> nat -> nat -> R) : Prop :=
  exists history, forall o t i, i ∈ [1, size G] ->
    ((t <= θ)%nat -> x o t i = history t i) /\
    ((θ <= t)%nat ->
     x o (t + 1)%nat i
     = α * local_update G β (x o t) i
       + (1 - α) * local_update G β (x o (t - θ)%nat) i + ω o t i).

(* (12): E[εᵀε] exists at every time, and tends to ρ. *)
Definition has_steady_disagreement (G : network) (Ω : sample_space)
    (x : outcome Ω -> nat -> nat -> R) (ρ : R) : Prop :=
  exists mean_square,
    (forall t, has_mean Ω (fun o => squared_error G (x o t)) (mean_square t)) /\
    tends_to mean_square ρ.
