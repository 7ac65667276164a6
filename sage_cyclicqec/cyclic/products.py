r"""
Numbering the ways to choose one member from each of several lists of pieces

EXAMPLES:

Two lists, each with one member of rank 0 and three of rank 1::

    sage: from sage_cyclicqec.cyclic.products import Product
    sage: Product([[(0, 1), (1, 3)]] * 2).count(1)
    6
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

from sage.rings.integer_ring import ZZ


class Product:
    r"""
    The choices of one member from each list, numbered within each total rank.

    A list holds the ``(rank, size)`` of its pieces. The choices that come from the same pieces have
    consecutive numbers, and any number is reached without passing those before it.

    EXAMPLES::

        sage: from sage_cyclicqec.cyclic.products import Product
        sage: Product([[(0, 1), (1, 3)], [(0, 1), (2, 5)]]).count()
        24
    """

    def __init__(self, lists: Sequence[Sequence[tuple[int, int]]]) -> None:
        self._lists = lists
        self._options: dict[tuple[int, int], list[tuple[int, int, int, int]]] = {}

    @cached_property
    def _tails(self) -> list[Any]:
        """Entry i counts the choices from list i on, as a polynomial in the rank."""
        ring = ZZ["t"]
        tails = [ring.one()]
        for pieces in reversed(self._lists):
            totals: Counter[int] = Counter()
            for rank, size in pieces:
                totals[rank] += size
            tails.append(tails[-1] * ring(dict(totals)))
        return tails[::-1]

    def _options_at(self, level: int, total: int) -> list[tuple[int, int, int, int]]:
        """List the index, rank, size and number of completions of each piece that has some."""
        if (level, total) not in self._options:
            tail = self._tails[level + 1]
            self._options[level, total] = [
                (index, rank, size, size * int(tail[total - rank]))
                for index, (rank, size) in enumerate(self._lists[level])
                if rank <= total and tail[total - rank]
            ]
        return self._options[level, total]

    def ranks(self) -> list[int]:
        r"""
        Return the total ranks that occur, rising.

        EXAMPLES::

            sage: from sage_cyclicqec.cyclic.products import Product
            sage: Product([[(0, 1), (1, 3)], [(0, 1), (4, 5)]]).ranks()
            [0, 1, 4, 5]
        """
        return list(map(int, self._tails[0].exponents()))

    def count(self, rank: int | None = None) -> int:
        r"""
        Return the number of choices with this total rank, or of all choices.

        EXAMPLES::

            sage: from sage_cyclicqec.cyclic.products import Product
            sage: Product([[(0, 1), (1, 3)], [(0, 1), (4, 5)]]).count(5)
            15
        """
        if rank is None:
            return math.prod(sum(size for _, size in pieces) for pieces in self._lists)
        return int(self._tails[0][rank]) if rank >= 0 else 0

    def walk(self, rank: int, start: int, stop: int) -> Iterator[tuple[tuple[int, ...], int, int]]:
        r"""
        Iterate over the choices of this total rank that are numbered from ``start`` to ``stop``.

        OUTPUT: the indices of the pieces, and the range of numbers among those pieces' own choices

        EXAMPLES::

            sage: from sage_cyclicqec.cyclic.products import Product
            sage: list(Product([[(0, 1), (1, 3)]] * 2).walk(1, 1, 5))
            [((0, 1), 1, 3), ((1, 0), 0, 2)]
        """
        if not self.count(rank):
            return
        # Each entry: the pieces so far, their choices, the rank that is left, the first number.
        stack: list[tuple[tuple[int, ...], int, int, int]] = [((), 1, rank, 0)]
        while stack:
            chosen, weight, total, first = stack.pop()
            if len(chosen) == len(self._lists):
                yield chosen, max(start - first, 0), min(stop - first, weight)
                continue
            children = []
            for index, own_rank, size, completions in self._options_at(len(chosen), total):
                if first >= stop:
                    break
                after = first + weight * completions
                if after > start:
                    children.append(((*chosen, index), weight * size, total - own_rank, first))
                first = after
            stack += reversed(children)
