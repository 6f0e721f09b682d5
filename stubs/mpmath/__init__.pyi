# Only the part of mpmath that this project uses. stubtest checks it against the real one.

from typing import Any

iv: Any
