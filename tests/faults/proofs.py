"""For each proved claim, a fault that its proof must catch alone: the fields of a `Fault`."""

_ECHO = ("companion/symbolic.py", "echo", "(theta + 1)")
_VARIANCE = ("companion/symbolic.py", "variance")
FOR_PROOFS = [
    # The echo's exponent off by one, which no numeric check can see.
    *(
        (*_ECHO, "theta", chapter, proof)
        for chapter, proofs in {
            "closed-form": "closed-form",
            "theorem-2": "depth-1 depth-2 depth-3 depth-4",
            "corollary-1": "corollary-1",
            "corollary-2-proof": (
                "corollary-2.1 corollary-2.2 corollary-2.3 corollary-2.4 odd-beats-even"
            ),
            "any-alpha": "any-alpha odd-depth",
            "never-rises": "never-rises families-transition unbalanced-transition",
            "families": "families-large-gain",
            "unbalanced": "unbalanced-hybrid unbalanced-corollary",
            "depth": "depth-limit depth-bounds",
        }.items()
        for proof in proofs.split()
    ),
    (*_ECHO, "(2 * theta + 1)", "closed-form", "square-root-law"),
    (*_ECHO, "(2 * theta + 1)", "depth", "depth-marginal"),
    (*_VARIANCE, "1 + self", "1 - 3 * self", "unbalanced", "unbalanced-small-gain"),
    (*_VARIANCE, "1 + self", "1 - 3 * self", "depth", "depth-small-gain"),
    (*_VARIANCE, "1 + self", "1 - 3 * self", "families", "families-small-gain"),
    (*_VARIANCE, "1 + self", "2 + self", "corollary-2-proof", "corollary-2.equality"),
    (*_VARIANCE, "self.D *", "self.D**2 *", "corollary-2-proof", "pure-memory"),
    ("companion/symbolic.py", "covariance", "+ 1 - lag", "- lag", "theorem-2", "theorem-2"),
    ("paper/table_one.py", "Gamma", "phi**2 - 1", "phi**3 - 1", "theorem-2", "theorem-2"),
    ("paper/table_one.py", "chi", "phi**2", "phi**3", "theorem-2", "theorem-2"),
    ("paper/continued_fractions.py", "G", "[-tau]", "[-(tau**2)]", "lemma-2", "lemma-2"),
    ("paper/explicit.py", "memoryless", "phi**2", "phi**3", "corollary-2-proof", "memoryless"),
    ("paper/explicit.py", "depth_1", "(1 + mu)", "(1 - mu)", "best-gain", "one-best-gain.depth-1"),
    # The edge case φ = 0.
    ("paper/table_one.py", "theorem_2", "len(phis) - len(active)", "0", "theorem-2", "theorem-2"),
    ("paper/jury.py", "trinomial", "-alpha * phi", "-2 * alpha * phi", "theorem-1", "theorem-1"),
    ("paper/jury.py", "trinomial", "-(1 - alpha)", "-(1 + alpha)", "theorem-1", "every-depth"),
    # These proofs state their own formulas, so the fault goes into the chapter.
    (None, None, "(k + 2 * cot_u)", "(k + cot_u)", "never-rises", "never-rises.high-gains"),
    (None, None, "4 * d + 2 + ", "3 * d + 2 + ", "families", "families-large-gain-graphs"),
    (
        None,
        None,
        "h = 1 + (alpha - e) ** 2",
        "h = 1 + (alpha - e)",
        "fading-memory",
        "fading-variance",
    ),
    (None, None, "h = 1 + (alpha - e) ** 2", "h = 2 + (alpha - e) ** 2", "fading-memory", "floor"),
    (None, None, "others**2: agents - 1", "others**2: agents - 2", "fading-memory", "floor"),
    (None, None, "{1: 1, own: 0,", "{1: 1, own: 1,", "fading-memory", "floor"),
    (
        None,
        None,
        "(1 + sigma + r * sigma) /",
        "(1 + sigma) /",
        "real-links",
        "loss-keeps-consensus",
    ),
    (None, None, "(e * (2 - e))\n", "(e * (2 - e) ** 2)\n", "fading-memory", "fading-blend"),
    (None, None, "(1 - alpha) * u)", "(1 + alpha) * u)", "fading-memory", "fading-stability"),
    (
        None,
        None,
        "(1 - lost) * (1 - d)",
        "(1 + lost) * (1 - d)",
        "real-links",
        "loss-keeps-consensus",
    ),
    (None, None, "+ b**2 / M", "- b**2 / M", "comparing-rules", "momentum-variance"),
    (None, None, "p * v - S * y", "p * v + S * y", "comparing-rules", "momentum-stability"),
]
