r"""
The search for errors of one weight over a large prime, by linear algebra on each support
"""

import itertools
import math

import numpy as np

from ..algebra.arrays import Array, product_mod
from ..algebra.linear import echelon_form
from ..runtime.effort import Effort
from .packed import Batch
from .syndromes import symbol_syndromes

#: The cost of one support, in the units of the compiled search.
SUPPORT_COST = 1000


class SupportSearch:
    r"""
    The search on the code of ``rows``, for an odd prime. Its time does not grow with `p`.

    EXAMPLES::

        sage: from sage_cyclicqec.decoding.support_search import SupportSearch, np
        sage: SupportSearch(np.array([[1, 1, 0, 0]]), 101).cost(1)
        2000
    """

    def __init__(self, rows: Array, p: int) -> None:
        self._p, self._n = int(p), rows.shape[1] // 2
        self._syndromes = symbol_syndromes(rows, self._p)

    def cost(self, weight: int) -> float:
        r"""
        Return the cost of the search of a weight, in the units of the compiled search.

        EXAMPLES::

            sage: from sage_cyclicqec.decoding.support_search import SupportSearch, np
            sage: SupportSearch(np.array([[1, 1, 0, 0]]), 101).cost(2)
            1000
        """
        return math.comb(self._n, weight) * SUPPORT_COST

    def find(self, syndromes: Batch, weight: int, effort: Effort) -> Batch:
        r"""
        Return an error of at most the given weight for each syndrome, or else a row of zeros.

        EXAMPLES::

            sage: from sage_cyclicqec.decoding.support_search import Effort, SupportSearch, np
            sage: search = SupportSearch(np.array([[1, 1, 0, 0]]), 101)
            sage: search.find(np.array([[77]]), 1, Effort()).tolist()
            [[0, 0, 77, 0]]
        """
        n, p = self._n, self._p
        errors = np.zeros((len(syndromes), 2 * n), dtype=np.int64)
        pending = np.arange(len(syndromes))
        for support in itertools.combinations(range(n), weight):
            effort.check()
            columns = [*support, *(n + i for i in support)]
            identity = np.eye(len(columns), dtype=np.int64)
            reduced, pivots = echelon_form(np.hstack([self._syndromes[columns], identity]), p)
            # The rows that lead within the syndrome are a basis, each followed by its error.
            pivots = [pivot for pivot in pivots if pivot < syndromes.shape[1]]
            wanted = syndromes[pending]
            nearest = product_mod(wanted[:, pivots], reduced[: len(pivots)], p)
            fits = (nearest[:, : -len(columns)] == wanted).all(axis=1)
            errors[np.ix_(pending[fits], columns)] = nearest[fits, -len(columns) :]
            if not len(pending := pending[~fits]):
                break
        return errors
