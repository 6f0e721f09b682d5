from collections.abc import Callable
from typing import Any, final

uses_fma: bool

class Bounds:
    low: float
    high: float

@final
class Twin:
    def __new__(
        cls, function: Callable[..., Any], operation: str | None, flavour: str, made: type, /
    ) -> Twin: ...
    def __call__(self, *args: Any, **kwargs: Any) -> Any: ...
    @property
    def handovers(self) -> int: ...

def adopt_interval(cls: type, /) -> None: ...
def adopt_operators(cls: type, /) -> None: ...
def estimate(name: str, x: float, y: float = ..., /) -> tuple[float, float, float, int]: ...
