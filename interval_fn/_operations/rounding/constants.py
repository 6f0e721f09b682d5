"""The constants, each between two neighbouring doubles."""

from .exact import Pair

PI: Pair = float.fromhex("0x1.921fb54442d18p1"), float.fromhex("0x1.921fb54442d19p1")
TWO_PI: Pair = PI[0] * 2.0, PI[1] * 2.0
HALF_PI: Pair = PI[0] / 2.0, PI[1] / 2.0
E: Pair = float.fromhex("0x1.5bf0a8b145769p1"), float.fromhex("0x1.5bf0a8b14576ap1")
