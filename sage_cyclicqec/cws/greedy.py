r"""
Additive codes on a given graph that meet the Gilbert--Varshamov bound

The code starts as the graph state and gains random generators, which stay if the distance survives
them: first all at once, and after each failure half as many. With `k` generators, the `V` light
errors rule out at most `2^k (V + 1)` of the `2^n` candidates for the next, so below the bound the
code can always grow.
"""

import random

import numpy as np

from ..algebra.arrays import Array
from ..algebra.linear import kernel
from ..distance import DistanceSearch
from ..errors import UndecidedError
from ..runtime.effort import Effort
from .graph_states import graph_rows

# Past the bound a code may be unable to grow, and is given up after so many tries in a row.
_TRIES_PER_WORD = 200


def greedy_basis(adjacency: Array, dimension: int, distance: int, effort: Effort) -> Array:
    r"""
    Return a basis of words for a code with these parameters, on a graph whose state has at least
    this distance.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.graph_states import read_graph
        sage: from sage_cyclicqec.cws.greedy import Effort, greedy_basis
        sage: greedy_basis(read_graph(graphs.CycleGraph(5))[0], 1, 3, Effort()).tolist()
        [[1, 1, 1, 1, 1]]
    """
    n, chance = len(adjacency), random.Random(effort.seed)
    state = rows = graph_rows(adjacency)
    tries, reached, stride = 0, 0, dimension
    try:
        while (k := n - len(rows)) < dimension:
            effort.check("adding words", k / dimension, f"{k} of {dimension}")
            stride = min(stride, dimension - k)
            smaller = _with_random_words(rows, stride, chance, effort)
            if not DistanceSearch(smaller, 2).is_below(distance, effort):
                rows, tries, reached = smaller, 0, max(reached, k + stride)
            elif stride > 1:
                stride //= 2
            elif (tries := tries + 1) == _TRIES_PER_WORD:
                rows, tries, stride = state, 0, dimension
    except UndecidedError:
        raise UndecidedError(
            f"the time ran out before a code of dimension {dimension} and distance {distance} was "
            f"found; the dimension had reached {reached}"
        ) from None
    return kernel(rows[:, :n], 2)


def _with_random_words(rows: Array, count: int, chance: random.Random, effort: Effort) -> Array:
    """Shrink a stabilizer to the kernel of ``count`` random characters, which are new words."""
    kept = rows.astype(np.uint8)
    for _ in range(count):
        effort.check()
        bits = chance.randrange(1, 2 ** len(kept))
        pivot, *others = (i for i in range(len(kept)) if bits >> i & 1)
        kept[others] ^= kept[pivot]
        kept = np.delete(kept, pivot, axis=0)
    return kept.astype(np.int64)
