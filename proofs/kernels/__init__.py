"""The proofs. Each file has `lemmas(source)`, which checks the tables and gives the rest to prove.

A kernel is cut where its argument is reduced. One lemma shows how large and how accurate the
reduced argument is, and the next takes any argument of that size and accuracy.
"""

from typing import Any

from engine import require
from engine.arithmetic import Pair
from engine.lemmas import Below
from engine.terms import Real, Term, U, real


def within_half(estimate: Any, exact: Real, slack: Real = 0) -> Below:
    """The estimate is within half of its own bound of `exact` give or take `slack`.

    The other half is for the functions that are composed from it.
    """
    return Below(exact_pair(estimate) - exact, real(estimate.error) / 2, slack)


def exact_pair(pair: Any) -> Term:
    """The sum of a pair that is normalised, as the two parts of one exact sum are."""
    lo = real(pair.lo)
    lo = lo.args[0] if lo.op == "ordered" else lo
    is_error = lo.op == "neg" and lo.args[0].op == "-" and lo.args[0].args[0] is pair.hi
    require(is_error or lo is real(0), "a pair is not normalised")
    return Pair(pair.hi, pair.lo).sum


def require_normalised(name: str, pairs: list[Pair]) -> None:
    require(all(abs(lo) <= U * abs(hi) for hi, lo in pairs), f"{name} is not normalised")
