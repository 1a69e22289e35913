"""Faults to plant in the library: where, the right text, the wrong text, and who should notice."""

import ast
from functools import cache
from pathlib import Path
from typing import NamedTuple

from book_builder.contents import chapters, read_chapter
from places import ROOT

from .proofs import FOR_PROOFS
from .trial import PACKAGE, SPECTRA


class Fault(NamedTuple):
    file: str | None  # None for the chapter itself.
    function: str | None
    right: str
    wrong: str
    chapter: str
    proof: str | None = None  # The claim whose proof must catch it, with every other check muted.


_BY_FILE = {
    "paper/table_one.py": [
        ("iota", "(theta + 1) // 2", "theta // 2 + 1", "theorem-2"),
        ("zeta", "phi**2", "phi", "theorem-2"),
        ("eta", "+ alpha**2", "- alpha**2", "theorem-2"),
        ("psi", "- (1 - alpha) * phi", "- alpha * phi", "theorem-2"),
        ("chi", "if theta % 2:", "if not theta % 2:", "theorem-2"),
        ("Gamma", "(1 - 2 * alpha) * phi**2", "(2 * alpha - 1) * phi**2", "theorem-2"),
        ("Gamma", "-(1 - alpha) * psi", "(1 - alpha) * psi", "theorem-2"),
        ("xi", "phi**theta", "phi", "theorem-2"),
        ("theorem_2", "len(phis) - len(active)", "0", "theorem-2"),
        ("Gamma_bar", "+= (1 - alpha) * phi", "+= alpha * phi", "theorem-2"),
        ("xi_bar", "[-1]", "[1]", "theorem-2"),
        ("row_operations", "R1 + R2 + R3 + R4", "R2 + R1 + R3 + R4", "theorem-2"),
    ],
    "paper/explicit.py": [
        ("depth_1", "(1 + mu)", "(1 - mu)", "theorem-2"),
        ("depth_2", "(1 - 2 * alpha)", "(2 * alpha - 1)", "theorem-2"),
        ("depth_3", "- mu**2", "+ mu**2", "theorem-2"),
        ("depth_4", "(3 * alpha - 2)", "(3 * alpha - 1)", "theorem-2"),
        ("memoryless", "phi**2", "phi", "model"),
    ],
    "paper/continued_fractions.py": [
        ("approximant", "s + r / value", "s - r / value", "lemma-2"),
        ("F", "[tau**0]", "[tau]", "lemma-2"),
        ("G", "return 1 / tau", "return tau", "lemma-2"),
        ("H", "F if theta % 2 else G", "G if theta % 2 else F", "corollary-1"),
        ("varpi", "H(theta, phi)", "H(theta + 1, phi)", "corollary-1"),
        ("varpi_from", "phi**2 - 2", "phi**2 - 1", "corollary-1"),
        ("printed_depth_limit", "2 / (2 - phi**2)", "1 / (2 - phi**2)", "depth"),
    ],
    "paper/jury.py": [
        ("trinomial", "-alpha * phi", "alpha * phi", "lemma-5"),
        ("jury_table", "- row[-1]", "+ row[-1]", "theorem-1"),
        ("jury_entries", "-second * last", "second * last", "theorem-1"),
        ("jury_conditions", "in later", "in later[:-1]", "theorem-1"),
    ],
    "paper/system.py": [
        ("Psi", "else 1 / n", "else 1 / (n + 1)", "lemma-1"),
        ("augmented_system", "- beta * L", "+ beta * L", "lemma-5"),
        ("rotated_system", "[0] + [1]", "[1] + [1]", "lemma-6"),
        ("reduced_system", "alpha, theta)", "alpha, theta + 1)", "lemma-6"),
        ("transfer_function", "return z**theta", "return z", "lemma-6"),
        ("_stacked", "= remembered, current", "= current, remembered", "lemma-5"),
    ],
    "protocol/mode.py": [
        ("root_and_decay", "(theta + 1)", "theta", "closed-form"),
        ("root_and_decay", "    slack =", "    alpha = 1 - alpha\n    slack =", "closed-form"),
        ("root_and_decay", "np.sqrt(d * (2 - d))", "np.sqrt(1 - (1 - d) ** 2)", "closed-form"),
        ("variance", "(d > 1) & odd", "(d > 1) & ~odd", "closed-form"),
        # The paper's printed limit, in place of the true one, at great depth.
        (
            "variance",
            "return result",
            "return np.where(theta > 999, 2 / (2 - (1 - d) ** 2), result)",
            "depth",
        ),
        ("_past_two", "/ 4", "/ 2", "stability-region"),
        ("odd_depth_is_stable", "< np.pi", "< 3.14", "stability-region"),
    ],
    "protocol/metric.py": [("h2_metric", "total, np.inf", "total * (1 + 1e-6), np.inf", "model")],
    f"{SPECTRA}/spectrum/__init__.py": [
        ("_exact", "np.ones(nodes - 1)", "np.r_[np.ones(nodes - 2), 0]", "model")
    ],
    f"{SPECTRA}/spectrum/eigenvalues.py": [
        (
            "nonzero_eigenvalues",
            "eigvalsh(dense)[1:]",
            "eigvalsh(dense)[1:] * (1 + 1e-6)",
            "lemma-1",
        )
    ],
    f"{SPECTRA}/checking/edges.py": [("_set_weights", "float(value)", "1.0", "lemma-1")],
    "tuning/depth.py": [("optimal_depth", "order[:, 0] + 1", "order[:, 0]", "corollary-2")],
    "protocol/stability.py": [("is_stable", "is_odd(theta) & ", "", "stability-region")],
    "protocol/settling.py": [("settling_steps", ".min(axis=0)", "[1]", "noise-speed")],
    "tuning/tuner.py": [("best_pair", "else SMOOTH_STEPS", "else 0", "noise-speed")],
    "protocol/simulate.py": [
        ("simulate", "float(beta[case]), depth)", "float(beta[case]), depth + 1)", "noise-speed"),
        ("_noise_inputs", "given * generator", "1.1 * given * generator", "model"),
    ],
    f"{SPECTRA}/spectrum/estimate/sampling.py": [
        ("pooled", "modes / len(rules)", "modes / (len(rules) + 1)", "large-networks")
    ],
    "fading.py": [
        ("_mode_variances", "(2 - alpha * d)", "(2 - d)", "fading-memory"),
        ("_reaches_consensus", "alpha * beta", "beta", "fading-memory"),
        ("settling_steps", "np.where(moves, alpha * beta, 1)", "beta", "fading-memory"),
        ("simulate", "last_aim=past[0]", "last_aim=past[-1]", "fading-memory"),
        ("_best_alpha", "alpha_beta * float", "1.2 * alpha_beta * float", "fading-memory"),
        ("_least_alpha_beta", "min(just_in_time, fastest)", "fastest", "fading-memory"),
    ],
    "protocol/agents.py": [
        ("run", "readings[delay]", "readings[0]", "real-links"),
        ("run", "aim - error + noise_now", "aim + noise_now", "real-links"),
        ("momentum_weights", "-c * p", "-s * p", "comparing-rules"),
    ],
    "rules/mode.py": [
        ("loop_polynomials", "1 + delay", "1", "real-links"),
        ("variance", "(1 - loss) * eigenvalues", "eigenvalues", "real-links"),
        ("variance", "(norms[1] + g)", "norms[1]", "real-links"),
        ("variance", "total / (1 - g)", "total", "real-links"),
        ("_astrom", "at_one - multipliers", "at_one + multipliers", "real-links"),
    ],
    "rules/settling.py": [("followed_modes", "values, 0.01", "values, 0.02", "comparing-rules")],
    "oracles/moments.py": [("transition", "y[0] - last_aim", "x - last_aim", "real-links")],
    "tuning/limits.py": [("gains", "limit / self.margin", "limit * 2", "your-network")],
    "oracles/reduction.py": [
        ("closed_loop", "= alpha, 1 - alpha", "= 1 - alpha, alpha", "theorem-2")
    ],
    "oracles/frequency.py": [("frequency_h2", "z**theta", "z ** (theta + 1)", "model")],
    "oracles/rational.py": [("exact_is_stable", ">= 1:", "> 1.5:", "theorem-1")],
}
FAULTS = [Fault(file, *fields) for file, faults in _BY_FILE.items() for fields in faults]
FAULTS += [Fault(*fields) for fields in FOR_PROOFS]


@cache
def chapter_cells():
    """The code of each chapter, by its name."""
    return {
        Path(page).name: [c.source for c in read_chapter(ROOT, page).cells if c.cell_type == "code"]
        for page in chapters(ROOT)
    }


def planted(fault, cells):
    """The chapter's cells and the changed files; the fault must fit in exactly one place."""
    if fault.file:
        return cells, {fault.file: _in_library(fault)}
    assert "".join(cells).count(fault.right) == 1, fault
    return [cell.replace(fault.right, fault.wrong) for cell in cells], {}


def _in_library(fault):
    source = (PACKAGE / fault.file).read_text(encoding="utf-8")
    # The last of that name, since its overloads come before it.
    *_, function = (
        node
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.FunctionDef) and node.name == fault.function
    )
    body = ast.get_source_segment(source, function)
    assert body.count(fault.right) == 1, fault
    return source.replace(body, body.replace(fault.right, fault.wrong))
