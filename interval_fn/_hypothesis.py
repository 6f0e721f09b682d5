"""Teach Hypothesis's `from_type` our records. Hypothesis calls this, through an entry point."""

from math import inf


def register() -> None:
    from hypothesis import strategies as st

    from . import D, Decorated, Interval, ops

    ends = st.tuples(st.floats(allow_nan=False), st.floats(allow_nan=False)).map(sorted)
    bare = ends.filter(lambda x: x[0] < inf and x[1] > -inf).map(lambda x: Interval(*x))
    decorations = st.sampled_from([d for d in D.Decoration if d is not D.Decoration.ILL])
    decorated = st.builds(D.set_dec, bare, decorations) | st.sampled_from([D.empty, D.nai])
    st.register_type_strategy(Interval, bare)
    st.register_type_strategy(Decorated, decorated)
    st.register_type_strategy(ops.Interval, bare.map(ops.lift))
    st.register_type_strategy(ops.Decorated, decorated.map(ops.lift))
