"""Run C on symbols, and have Gappa and Sollya bound what comes out. It knows no kernel."""


class Unproved(Exception):
    """A claim is false, or the tools could not show it, or the source has left the proof behind."""


def require(condition: object, claim: str) -> None:
    if not condition:
        raise Unproved(claim)
