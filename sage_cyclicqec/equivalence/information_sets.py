r"""
Information sets, and the order in which a search for light words visits them

Once all words that act on at most `t_j` qudits of set `j` have been seen, any other word meets the
sets `\sum (t_j + 1)` times at least. If no qudit lies in many sets, it must then be heavy. For
disjoint sets this is the bound of Brouwer and Zimmermann; sparse codes seldom have disjoint ones.
"""

import math

import numpy as np

from ..algebra.arrays import Array
from ..algebra.linear import echelon_form, nonzero_vectors
from ..runtime.effort import Effort

# What one step costs beside its sums, in sums.
_STEP_COST = 10**5
_LONGEST_CHAIN, _MOST_CHAINS = 24, 12


class InformationSet:
    r"""
    The first qudits in ``order`` that determine a word in the span of rows `(a | b | tag)`.

    EXAMPLES::

        sage: from sage_cyclicqec.equivalence.information_sets import InformationSet, np
        sage: InformationSet(np.array([[1, 1, 0, 0, 0, 0]]), np.array([2, 1, 0]), 2).qudits
        array([1])
    """

    def __init__(self, rows: Array, order: Array, p: int) -> None:
        n, self._p = len(order), int(p)
        pairs = np.column_stack([order, order + n]).ravel()
        columns = np.concatenate([pairs, np.arange(2 * n, rows.shape[1])])
        echelon, pivots = echelon_form(rows[:, columns], p)
        self._rows = echelon.astype(np.uint8)[:, np.argsort(columns)]
        positions, self._ranks = np.unique(np.array(pivots) // 2, return_counts=True)
        self.qudits, size = order[positions], len(positions)
        #: The words that act on at most this many of the qudits have been seen.
        self.done = 0
        terms = np.arange(1, size + 1)
        choices = self._p ** (len(rows) / size) - 1
        sums = np.log((size + 1 - terms) / terms * choices).cumsum() - math.log(self._p - 1)
        #: The logarithm of the cost of all steps up to 1, 2, ... terms.
        self.costs = np.logaddexp.accumulate(np.logaddexp(sums, math.log(_STEP_COST))).tolist()

    def table(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        r"""
        Return the words that act on just one of the qudits, on which, and one mark on each line.

        EXAMPLES::

            sage: from sage_cyclicqec.equivalence.information_sets import InformationSet, np
            sage: found = InformationSet(np.array([[2, 1]]), np.array([0]), 3)
            sage: [part.tolist() for part in found.table()]
            [[[1, 2], [2, 1]], [0, 0], [1, 0]]
        """
        words, groups, leads = [], [], []
        for i, rows in enumerate(np.split(self._rows, np.cumsum(self._ranks)[:-1])):
            vectors = nonzero_vectors(len(rows), self._p)
            words.append((vectors @ rows % self._p).astype(np.uint8))
            groups.append(np.full(len(vectors), i, dtype=np.int32))
            leads.append(np.where(vectors[:, 0], vectors[:, 0], vectors[:, -1]) == 1)
        return np.vstack(words), np.concatenate(groups), np.concatenate(leads).astype(np.uint8)


class Schedule:
    r"""
    The information sets of one search. They change its speed, and never its result.

    EXAMPLES::

        sage: from sage_cyclicqec.equivalence.information_sets import Schedule, Effort, np
        sage: schedule = Schedule(np.array([[1, 1, 1, 0, 0, 0]]), 3, 2, Effort())
        sage: schedule.next_set(3).done += 1
        sage: schedule.bound()
        4
    """

    def __init__(self, rows: Array, n: int, p: int, effort: Effort) -> None:
        self._rows, self._n, self._p, self._effort = rows, int(n), p, effort
        self._random = np.random.default_rng(0)
        # Each chain is a list of sets, and for each the most times that 0, 1, ... qudits meet the
        # sets up to it.
        self._chains: list[list[tuple[InformationSet, Array]]] = [[]]
        self._lengthen(self._chains[0])

    def _lengthen(self, chain: list[tuple[InformationSet, Array]]) -> None:
        """Add a set that prefers the qudits which the chain has used least."""
        self._effort.check()
        uses = np.zeros(self._n, dtype=np.int64)
        for earlier, _ in chain:
            uses[earlier.qudits] += 1
        order = np.argsort(uses + self._random.random(self._n))
        found = InformationSet(self._rows, order, self._p)
        uses[found.qudits] += 1
        chain.append((found, np.append(0, np.sort(uses)[::-1].cumsum())))

    def bound(self) -> int:
        r"""
        Return a lower bound on the weight of the words not yet seen; `n + 1` if there are none.

        EXAMPLES::

            sage: from sage_cyclicqec.equivalence.information_sets import Schedule, Effort, np
            sage: Schedule(np.array([[1, 1, 1, 0, 0, 0]]), 3, 2, Effort()).bound()
            1
        """
        bound = 1
        for chain in self._chains:
            meetings = 0
            for each, reach in chain:
                if each.done == len(each.qudits):
                    return self._n + 1
                meetings += each.done + 1
                bound = max(bound, int(reach.searchsorted(meetings)))
        return bound

    def _plan(self, weight: int) -> InformationSet:
        """Return the first step of the cheapest way to see all words of a weight."""
        plans = []
        for chain in self._chains:
            for count, (_, reach) in enumerate(chain, 1):
                share, extra = divmod(int(reach[weight]) + 1, count)
                steps = [
                    (each, min(share - (i >= extra), len(each.qudits)))
                    for i, (each, _) in enumerate(chain[:count])
                ]
                if steps := [(each, terms) for each, terms in steps if terms > each.done]:
                    cost = np.logaddexp.reduce([each.costs[terms - 1] for each, terms in steps])
                    plans.append((cost, min((each for each, _ in steps), key=lambda s: s.done)))
        return min(plans, key=lambda plan: plan[0])[1]

    def next_set(self, weight: int) -> InformationSet:
        r"""
        Return the set in which to take the next step, while the bound is at most ``weight``.

        EXAMPLES::

            sage: from sage_cyclicqec.equivalence.information_sets import Schedule, Effort, np
            sage: Schedule(np.array([[1, 0, 0, 0, 0, 0]]), 3, 2, Effort()).next_set(3).qudits
            array([0])
        """
        chosen = self._plan(weight)
        # Spend on new sets about as much as the step itself would take.
        affordable = math.exp(chosen.costs[chosen.done]) / (
            _STEP_COST + self._rows.size * len(self._rows)
        )
        while sum(map(len, self._chains)) < affordable and self._grow():
            pass
        # New sets can raise the bound so far that no plan has a step left.
        return chosen if self.bound() > weight else self._plan(weight)

    def _grow(self) -> bool:
        """Lengthen the first chain, and then try for luckier ones of sets that may be disjoint."""
        first = self._chains[0]
        if len(first) < min(_LONGEST_CHAIN, 2 * self._n // len(first[0][0].qudits) + 5):
            self._lengthen(first)
        elif len(self._chains) < _MOST_CHAINS:
            self._chains.append([])
            for _ in range(max(2, (len(first) - 5) // 2)):
                self._lengthen(self._chains[-1])
        else:
            return False
        return True
