r"""
The search for errors of one weight, by meeting in the middle

The syndromes of all errors of a few symbols are tabled. The other symbols are listed, and what
is left of the syndrome is looked up.

A cyclic code does better. Where the errors on the last positions, the *tail*, all have different
syndromes, linear algebra finds that part of an error, and only the *window* before it is
searched. Some shift of an error of weight `w` has at most `wL/n` symbols on a window of length
`L`, so the search tries all `n` shifts of the syndrome, each against the same small table.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from ..algebra.arrays import Array
from ..algebra.linear import echelon_form
from ..kernels._lookup import MAX_DEPTH, Window
from ..runtime.effort import Effort
from .packed import Batch, LinearMap, pack, unpack
from .syndromes import symbol_syndromes

#: The largest table, in machine words of syndromes.
MAX_TABLE_WORDS = 2**21
#: The number of look-ups for each syndrome that one more entry of a table must save.
ENTRY_COST = 1 / 200


class Plan(NamedTuple):
    r"""
    How to search one weight: the ``cost`` in word operations a syndrome, the length of the
    ``tail``, and the most symbols of a tabled error, the ``depth``.

    EXAMPLES::

        sage: from sage_cyclicqec import FrobeniusCode
        sage: from sage_cyclicqec.decoding.window_search import WindowSearch
        sage: WindowSearch(FrobeniusCode(29, [1]).stabilizer.rows, 2, False).plan(4).depth
        3
    """

    cost: float
    tail: int
    depth: int


class WindowSearch:
    r"""
    The compiled search on the code of ``rows``, for primes up to 13.

    EXAMPLES::

        sage: from sage_cyclicqec import FrobeniusCode
        sage: from sage_cyclicqec.decoding.window_search import WindowSearch
        sage: rows = FrobeniusCode(61, [1]).stabilizer.rows
        sage: plain, cyclic = (WindowSearch(rows, 2, is_cyclic) for is_cyclic in (False, True))
        sage: plain.cost(8) > 1000 * cyclic.cost(8)
        True
    """

    def __init__(self, rows: Array, p: int, is_cyclic: bool) -> None:
        self._p, self._n, self._count = p, n, count = int(p), rows.shape[1] // 2, len(rows)
        self._per_word = 64 if p == 2 else 8
        self._words = max(1, -(-count // self._per_word))
        self._longest_tail = 0
        self._change: LinearMap | None = None
        self._shift = np.zeros((self._words * self._per_word, self._words), dtype=np.uint64)
        syndromes = symbol_syndromes(rows, p)
        if is_cyclic and count:
            syndromes = self._reduce(syndromes)
        z_powers, x_powers = np.divmod(np.arange(1, p * p, dtype=np.uint8)[:, None], np.uint8(p))
        x_errors, z_errors = syndromes.astype(np.uint16).reshape(2, n, 1, count)
        columns = (x_powers * x_errors + z_powers * z_errors) % p
        self._columns = self._as_words(columns.reshape(n * (p * p - 1), count))
        self._windows: dict[int, Window] = {}
        self.plan = cache(self.plan)  # type: ignore[method-assign]

    def _reduce(self, syndromes: Batch) -> Array:
        """Change the generators so that a syndrome begins with the error on the tail."""
        n, p, count = self._n, self._p, self._count
        order = np.arange(2 * n).reshape(2, n).T[::-1].ravel()  # (a, b) from the last qudit back
        equations = np.hstack([syndromes[order].T, np.eye(count, dtype=np.int64)])
        reduced, pivots = echelon_form(equations, p)
        self._longest_tail = sum(pivot == i for i, pivot in enumerate(pivots)) // 2
        self._change = LinearMap(pack(reduced[:, 2 * n :].T, p), p)
        result = reduced.T[np.argsort(order)]
        half, position = np.divmod(order[pivots], n)
        self._shift[:count] = self._as_words(result[half * n + (position + 1) % n])
        return result

    def _as_words(self, residues: Batch) -> Batch:
        padded = np.zeros((len(residues), self._words * self._per_word), dtype=np.uint8)
        padded[:, : self._count] = residues
        return (pack(padded, 2) if self._p == 2 else padded).view("<u8").astype(np.uint64)

    def _window(self, tail: int) -> Window:
        if tail not in self._windows:
            is_check = np.arange(self._count) >= 2 * tail
            checks = self._as_words(is_check[None] * (1 if self._p == 2 else 255))[0]
            self._windows[tail] = Window(self._p, tail, self._columns, self._shift, checks)
        return self._windows[tail]

    def plan(self, weight: int) -> Plan:
        r"""
        Return the cheapest way to search the errors of a weight.

        EXAMPLES::

            sage: from sage_cyclicqec import FrobeniusCode
            sage: from sage_cyclicqec.decoding.window_search import WindowSearch
            sage: WindowSearch(FrobeniusCode(61, [1]).stabilizer.rows, 2, True).plan(8).tail > 0
            True
        """
        # For each share of the weight that a window holds, the longest window has the most checks.
        n, longest = self._n, self._longest_tail
        edges = [n - (share * n - 1) // weight for share in range(1, weight + 1)]
        tails = {0, longest, *(tail for tail in edges if tail <= longest)}
        return min(
            self._priced(weight, tail, depth)
            for tail in tails
            for depth in range(min(weight * (n - tail) // n, MAX_DEPTH) + 1)
            if self._patterns(n - tail, depth) * self._words <= MAX_TABLE_WORDS
        )

    def _patterns(self, length: int, weight: int) -> int:
        return math.comb(length, weight) * (self._p**2 - 1) ** weight

    def _priced(self, weight: int, tail: int, depth: int) -> Plan:
        length, check_values = self._n - tail, self._p ** (self._count - 2 * tail)
        steps = self._count // 2 if tail else 0
        for inside in range(max(0, weight - tail), weight * length // self._n + 1):
            tabled = min(inside, depth)
            steps += self._patterns(length - tabled, inside - tabled)
            steps += self._patterns(length, inside) // check_values
        entries = sum(self._patterns(length, tabled) for tabled in range(depth + 1))
        steps = min(steps * (self._n if tail else 1), 10**300)
        return Plan((steps + entries * ENTRY_COST) * self._words, tail, depth)

    def cost(self, weight: int) -> float:
        r"""
        Return about how many word operations the search of a weight takes for one syndrome.

        EXAMPLES::

            sage: from sage_cyclicqec import FrobeniusCode
            sage: from sage_cyclicqec.decoding.window_search import WindowSearch
            sage: WindowSearch(FrobeniusCode(29, [1]).stabilizer.rows, 2, True).cost(5) < 10^4
            True
        """
        return self.plan(weight).cost

    def find(self, syndromes: Batch, weight: int, effort: Effort) -> Batch:
        r"""
        Return an error of the given weight for each packed syndrome, or else a row of zeros.

        No lighter error may have any of the syndromes.

        EXAMPLES::

            sage: from sage_cyclicqec.decoding.window_search import Effort, WindowSearch, np
            sage: search = WindowSearch(np.array([[1, 0, 0, 0]]), 3, False)
            sage: search.find(np.array([[2]]), 1, Effort())[0, 2:].tolist()
            [2, 0]
        """
        _, tail, depth = self.plan(weight)
        if self._change is not None:
            syndromes = self._change(syndromes)
        words = self._as_words(unpack(syndromes, self._count, self._p))
        errors = np.zeros((len(words), 2 * self._n), dtype=np.uint8)
        found = np.zeros(len(words), dtype=np.uint8)
        window = self._window(tail)
        while not window.search(
            words, weight, depth, errors, found, effort.seconds_left(), effort.check
        ):
            effort.check()
        return errors
