(* White noise exists, and needs no measure theory. An outcome is one angle, drawn evenly from 0 to
   2π. Each agent at each time gets a cosine of that angle, with a frequency of its own. *)

From MemoryConsensus Require Export Noise Parseval.

Definition random_angle : sample_space := {|
  outcome := R;
  has_mean := has_average;
  mean_of_constant := average_constant;
  mean_is_linear := average_linear;
  mean_is_unique := average_unique
|}.

Definition waves (G : network) (angle : R) (t i : nat) : R :=
  sqrt 2 * cos (INR (t * size G + i) * angle).

Lemma frequencies_differ n s t i j :
  i ∈ [1, n] -> j ∈ [1, n] -> identity (s * n + i) (t * n + j) = identity s t * identity i j.
Proof.
  intros Hi Hj.
  unfold identity.
  destruct (Nat.eqb_spec s t) as [->|Hdistinct].
  - split_on_tests.
    all: ring.
  - destruct (Nat.eqb_spec (s * n + i) (t * n + j)) as [Hsame|_]; [|ring].
    destruct (le_lt_dec s t).
    all: exfalso.
    all: nia.
Qed.

Theorem waves_are_white G : white_noise G random_angle (waves G).
Proof.
  intros s t i j Hi Hj.
  unfold waves.
  split.
  - rewrite <- (Rmult_0_r (sqrt 2)).
    apply average_scale, average_of_wave.
    lia.
  - pose proof (average_of_two_waves (s * size G + i) (t * size G + j)) as Hwaves.
    apply (average_ext _ _ _ _ (Hwaves ltac:(lia) ltac:(lia))); [|now apply frequencies_differ].
    intros angle _.
    rewrite <- (sqrt_sqrt 2) at 1 by lra.
    ring.
Qed.
