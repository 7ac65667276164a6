from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

MAX_TABLE_PRIME: int

# A listener gets the fraction that is done. An exception from it stops the work and is raised.

def lightest_sums(
    table: NDArray[np.uint8],
    groups: NDArray[np.int32],
    leads: NDArray[np.uint8],
    n: int,
    p: int,
    weight: int,
    found: NDArray[np.int32],
    threads: int = 1,
    listener: Callable[[float], None] | None = None,
    portable: bool = False,
) -> tuple[int, int]:
    """Return the least weight, up to ``weight``, of a sum with a non-zero tag, and their number.

    The table has rows (a | b | tag). A sum takes one entry for each column of ``found``, from
    rising groups, and begins with a lead. Each row of ``found`` receives the entries of one sum.
    """
