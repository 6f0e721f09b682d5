"""Right answers from MPFR, through gmpy2."""

import gmpy2


def rounded(name, *arguments):
    """MPFR's function `name` on doubles, rounded down and up to a double."""
    operands = [gmpy2.mpfr(x, 53) if isinstance(x, float) else x for x in arguments]
    results = []
    for direction in (gmpy2.RoundDown, gmpy2.RoundUp):
        context = gmpy2.ieee(64)
        context.round = direction
        results.append(float(getattr(context, name)(*operands)))
    return tuple(results)
