"""Drawn changes that no check can catch, each with the reason why it changes no result."""

_BROADCAST = "α and β have been broadcast to one shape"
_LEADING = "the leading coefficient is 1"

HARMLESS = {
    "jury.jury_conditions: value * (-1) ** power → value / (-1) ** power": "±1 is its own inverse",
    "jury.jury_entries: -a_middle * a_last → -a_middle / a_last": _LEADING,
    "jury.jury_entries: a_last ** 2 → a_last ** 3": _LEADING,
    "table_one.theorem_2: phi != 0 → phi != 1": "φ is never 1, and at 0 the general term is 1 too",
    "simulate.simulate: alpha.shape → beta.shape": _BROADCAST,
    "simulate.simulate: alpha.shape → beta.shape (2)": _BROADCAST,
    "fading.simulate: alpha.shape → beta.shape": _BROADCAST,
    "fading.simulate: alpha.shape → beta.shape (2)": _BROADCAST,
    "stability.mode_limit: two + 2 → two + 3": "it widens a bracket, and no mode is stable past 4",
    "mode._slack: 2 - d → 2 + d": "it swaps the two factors of D², which changes only round-off",
    "simulate.prepare_run: laplacian.shape[0] → laplacian.shape[1]": "a Laplacian is square",
    "fading.settling_steps: theta=1 → theta=2": "at α = 1 the depth plays no part",
    "fading.settling_steps: alpha * beta → alpha / beta": "only its sign is used, and β > 0",
    "fading.settling_steps: np.where(moves, alpha * beta, 1) → np.where(moves, alpha * beta, 2)": (
        "the result for that stand-in is discarded"
    ),
}
