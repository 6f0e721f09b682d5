"""Right answers from MPFR, through gmpy2."""

import math

import gmpy2

from support import points


def rounded(name, *arguments):
    """MPFR's function `name` on doubles, rounded down and up to a double."""
    operands = [gmpy2.mpfr(x, 53) if isinstance(x, float) else x for x in arguments]
    results = []
    for direction in (gmpy2.RoundDown, gmpy2.RoundUp):
        context = gmpy2.ieee(64)
        context.round = direction
        results.append(float(getattr(context, name)(*operands)))
    return tuple(results)


def at(name, *doubles):
    """Both roundings of one of our elementary functions."""
    if name == "root_i":
        return rounded("rootn", doubles[0], int(doubles[1]))
    if name == "lgamma":
        return rounded("lngamma", *doubles) if doubles[0] >= 0 else (math.nan, math.nan)
    if name == "digamma":
        return rounded(name, *doubles) if doubles[0] >= 0 else (math.nan, math.nan)
    if name not in points.TRUTHS or name == "pow":
        return rounded(name, *doubles)
    # gmpy2 lacks these. No double but an exact case comes within 2**-3200 of a result.
    with gmpy2.context(precision=3400):
        value = points.truth(name, *doubles)
        quarters = gmpy2.rint(4 * value)
        if abs(4 * value - quarters) < gmpy2.exp2(-3300):
            value = quarters / 4
    return rounded("plus", value)
