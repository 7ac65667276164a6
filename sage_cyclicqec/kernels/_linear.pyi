from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

def reduce_rows(
    matrix: NDArray[np.int64],
    p: int,
    listener: Callable[[float], None] | None = None,
    portable: bool = False,
) -> list[int]:
    """Bring a matrix over GF(p) to reduced echelon form in place, and return its pivot columns.

    The listener gets the fraction that is done. An exception from it stops the work and is raised,
    and the entries of the matrix are then unspecified.
    """
