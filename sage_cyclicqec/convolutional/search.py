r"""
The search for the best free distance among isotropic matrices
"""

import itertools
import random
from collections.abc import Iterator

from ..errors import UndecidedError
from ..runtime.effort import Effort
from .candidates import Candidates
from .free_distance import lightest_logical
from .laurent import ONE
from .laurent_matrices import Row, invariant_factors

#: The largest family that is listed in full when no number of trials is given.
EXHAUSTIVE_SIZE = 150_000


class Search:
    r"""
    The best non-catastrophic matrix seen so far, its free distance, and how many were tried.

    EXAMPLES::

        sage: import random
        sage: from sage_cyclicqec.convolutional.search import Candidates, Search, Effort
        sage: search = Search()
        sage: search.run(Candidates(3, 2, 1, True), None, random.Random(), Effort())
        True
        sage: search.distance
        3
    """

    def __init__(self) -> None:
        self.rows: list[Row] | None = None
        self.word: Row = ()
        self.distance = self.trials = 0

    @staticmethod
    def can_list(candidates: Candidates, trials: int | None = None) -> bool:
        r"""
        Return whether ``family`` is small enough to be searched exhaustively.

        EXAMPLES::

            sage: from sage_cyclicqec.convolutional.search import Candidates, Search
            sage: [Search.can_list(Candidates(3, 2, 4, linear)) for linear in (True, False)]
            [True, False]
        """
        return candidates.size() <= (EXHAUSTIVE_SIZE if trials is None else trials)

    def _consider(self, rows: list[Row], n: int, effort: Effort) -> None:
        distance, word = lightest_logical(rows, n, effort)
        # The repair of a catastrophic matrix is in the family too, and is at least as good.
        if distance > self.distance and invariant_factors(rows) == [ONE] * len(rows):
            self.rows, self.word, self.distance = rows, word, distance

    def run(
        self, candidates: Candidates, trials: int | None, generator: random.Random, effort: Effort
    ) -> bool:
        r"""
        Try matrices of ``family`` while time and ``trials`` last; return whether all were tried.

        EXAMPLES::

            sage: import random
            sage: from sage_cyclicqec.convolutional.search import Candidates, Search, Effort
            sage: Search().run(Candidates(3, 2, 4, False), 5, random.Random(), Effort())
            False
        """
        is_listed = self.can_list(candidates, trials)
        matrices: Iterator[list[Row]] = (
            candidates.every_matrix(effort)
            if is_listed
            else candidates.random_matrices(generator, effort)
        )
        expected = candidates.size() if is_listed else trials
        try:
            for count, rows in enumerate(itertools.islice(matrices, trials)):
                fraction = max(count / expected if expected else 0, effort.fraction_spent)
                effort.check(f"searching, with free distance {self.distance} so far", fraction)
                self._consider(rows, candidates.n, effort)
                self.trials += 1
            return is_listed and next(matrices, None) is None and effort.seconds_left() > 0
        except UndecidedError:
            return False
