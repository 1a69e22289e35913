"""The steps after which agents who start at rest stay within 1% of their first disagreement."""

import math

import numpy as np
from scipy import sparse

from network_spectra.spectrum import Spectrum
from network_spectra.support.blocks import blocks

from ..protocol.agents import Weights, run
from ..protocol.settling import SETTLED
from ..support.parameters import Floats
from .links import Links
from .mode import decay_rate, decays, loop_polynomials

MOST_MODES = 256
# Where only some modes or steps are seen, they must come further, since a peak may lie between.
SAMPLED_WITHIN = 0.0095
# Time is cut into at most 2¹⁰ spans, with 2⁸ steps seen in each: all, unless the spans are longer.
SPAN_BITS, STEP_BITS = 10, 8
MODES_AT_ONCE = 16


def followed_modes(modes: Spectrum) -> tuple[Floats, float]:
    """Eigenvalues from λ2 to λn, and the share within which they must come."""
    values = modes.eigenvalues[modes.eigenvalues.searchsorted(modes.lambda_2) :]
    ends = (modes.lambda_2, modes.lambda_n_bound)
    if values.size <= MOST_MODES and not modes.estimated:
        return values, 0.01
    spread = np.r_[np.geomspace(*ends, MOST_MODES * 3 // 4), np.linspace(*ends, MOST_MODES // 4)]
    nearest = values[values.searchsorted(spread).clip(max=values.size - 1)]
    return np.unique(np.r_[ends, nearest]), SAMPLED_WITHIN


def long_run_steps(rule: Weights, modes: Spectrum, links: Links) -> float:
    """The steps in which the slowest mode's root mean square shrinks a hundredfold, in the end."""
    eigenvalues, rate = followed_modes(modes)[0], math.inf
    # The slowest case is mostly at an end. Each of the others then needs one test, not a bisection.
    ends = (links.delays[0], links.delays[-1])
    for delay, loss in sorted(links.cases, key=lambda case: (case[0] not in ends, -case[1])):
        case = Links((delay,), (loss,))
        if rate == math.inf or not decays(rule, eigenvalues, case, rate).all():
            rate = float(decay_rate(rule, eigenvalues, case, halvings=26))
    return SETTLED / rate


def settling_steps(rule: Weights, modes: Spectrum, delay: int, loss: float) -> float:
    """The rule must reach consensus. With loss this is the average run's time, and an allowance.

    Single runs stray from the average one, so in mean square a mode dies out more slowly.
    """
    eigenvalues, within = followed_modes(modes)
    gains = (1 - loss) * eigenvalues  # The average run has these, and loses nothing.
    start, change = _state_space(rule, gains, delay)
    parts = blocks(gains.size, MODES_AT_ONCE)
    steps = 1 + max(_last_excess(start[part], change[part], within) for part in parts)
    if loss:
        single = decay_rate(rule, eigenvalues, Links((delay,), (loss,)), halvings=18)
        average = decay_rate(rule, gains, Links((delay,)), halvings=18)
        steps += math.ceil(SETTLED * (1 / single - 1 / average))
    return steps


@np.errstate(all="ignore")
def _last_excess(start: Floats, change: Floats, within: float) -> float:
    """The last step at which a mode that starts at 1 may be larger than `within`."""
    # changes[k] is M^(2^k) − I, which keeps the digits of a mode that hardly moves.
    changes, identity = [change], np.eye(start.shape[1])
    while not np.abs(changes[-1] + identity).max() < 1e-6:
        if len(changes) > 200:
            return math.inf
        changes.append(2 * changes[-1] + changes[-1] @ changes[-1])
    bits = len(changes) - 1
    # The work is least if there are as many spans as steps in each.
    span_bits = max(bits - SPAN_BITS, min(bits // 2, STEP_BITS))
    states, outputs = start, np.broadcast_to(identity[:1], (len(start), 1, len(identity)))
    for bit in range(span_bits, bits):
        states = np.concatenate([states, states + changes[bit] @ states], axis=2)
    # Each sixteenth of a span, and steps of every smaller scale, so that no ringing hides between.
    finer = np.linspace(0, span_bits - 5, STEP_BITS - 4).round().astype(int)
    wanted = {*finer, *range(span_bits - 4, span_bits)}
    for bit in sorted(bit for bit in wanted if 0 <= bit < span_bits):
        outputs = np.concatenate([outputs, outputs + outputs @ changes[bit]], axis=1)
    sees_every_step = span_bits <= STEP_BITS
    within = within if sees_every_step else SAMPLED_WITHIN
    bounds = (np.abs(outputs).max(axis=1, keepdims=True) @ np.abs(states)).max(axis=(0, 1))
    states = states[..., : np.flatnonzero(bounds > within)[-1] + 1]  # Most spans need no look.
    is_large = np.abs(outputs @ states).max(axis=0) > within
    span = int(np.flatnonzero(is_large.any(axis=0))[-1])
    step = np.flatnonzero(is_large[:, span])[-1] if sees_every_step else 2**span_bits
    return span * 2.0**span_bits + float(step)


def _state_space(rule: Weights, gains: Floats, delay: int) -> tuple[Floats, Floats]:
    """Each mode's first state and its M − I. A state is x and its next few differences."""
    closed, _ = loop_polynomials(rule, gains, delay)
    terms = np.array(np.broadcast_arrays(*closed.terms, 0.0))
    order = max(len(closed.terms) - 1, 2)
    first = run(sparse.diags_array(gains), rule, np.ones((order, gains.size)), delay=delay)
    change = np.tile(np.eye(order, k=1) - np.diag(np.arange(order) > 0), (gains.size, 1, 1))
    change[:, -1, 0] -= closed.at_one
    change[:, -1, 1:] -= terms.cumsum(axis=0)[order - 1 : 0 : -1].T
    return np.diff(first, axis=0, prepend=0).T[..., None], change
