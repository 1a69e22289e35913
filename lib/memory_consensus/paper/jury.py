"""The characteristic trinomial and its Jury table (Table II and Appendix C)."""

from typing import Any


def trinomial(theta: int, alpha: Any, phi: Any) -> list[Any]:
    """The coefficients of Section IV-A's polynomial P, in ascending powers."""
    return [-(1 - alpha) * phi, *[0] * (theta - 1), -alpha * phi, 1]


def jury_table(coefficients: list[Any]) -> list[list[Any]]:
    """The odd rows of any polynomial's Jury table, down to three entries.

    Each even row is the row above it, reversed.
    """
    rows = [coefficients]
    while len(row := rows[-1]) > 3:
        rows.append([row[0] * row[k] - row[-1] * row[-1 - k] for k in range(len(row) - 1)])
    return rows


def jury_entries(theta: int, alpha: Any, phi: Any) -> list[tuple[Any, Any, Any]]:
    """The three named entries of each odd row of Table II: the a's, the b's, the c's and so on."""
    a_0, *_, a_middle, a_last = trinomial(theta, alpha, phi)
    entries = [(a_0, a_middle, a_last), (a_0**2 - a_last**2, -a_middle * a_last, a_0 * a_middle)]
    while len(entries) < theta:
        first, second, last = entries[-1]
        entries.append((first**2 - last**2, first * second, -second * last))
    return entries[:theta]


def jury_conditions(theta: int, alpha: Any, phi: Any) -> list[bool]:
    """Appendix C's conditions at 1, at -1 and for each row. All hold iff P is Schur stable.

    See Also: `memory_consensus.reaches_consensus`, for a whole network.

    >>> jury_conditions(theta=2, alpha=0.5, phi=-1.2)
    [True, False, True, True]
    """
    coefficients = trinomial(theta, alpha, phi)
    at_minus_one = sum(value * (-1) ** power for power, value in enumerate(coefficients))
    (a_0, _, a_last), *later = jury_entries(theta, alpha, phi)
    return [
        bool(sum(coefficients) > 0),
        bool(at_minus_one > 0 if theta % 2 else at_minus_one < 0),
        bool(abs(a_0) < a_last),
        *(bool(abs(first) > abs(last)) for first, _, last in later),
    ]
