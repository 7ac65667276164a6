from collections.abc import Callable
from typing import Any

GROUP_ROWS: int
TILE_BYTES: int

def fits(p: int, degree: int) -> bool: ...
def multiply_bits(vectors: Any, matrix: Any, products: Any, portable: bool = ...) -> None: ...

class Solver:
    """A listener gets the fraction of the words that are done. Its exception stops the work."""

    def __init__(
        self,
        p: int,
        field: Any,
        points: Any,
        scales: Any,
        radius: int,
        portable: bool = ...,
        listener: Callable[[float], object] | None = None,
    ) -> None: ...
    def find_locators(
        self,
        sums: Any,
        locators: Any,
        degrees: Any,
        listener: Callable[[float], object] | None = None,
    ) -> None: ...
    def find_errors(
        self,
        sums: Any,
        locators: Any,
        degrees: Any,
        marks: Any,
        positions: Any,
        values: Any,
        listener: Callable[[float], object] | None = None,
    ) -> None: ...
