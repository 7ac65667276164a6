r"""
Tables of Frobenius codes: the best BCH distance in each dimension, beside the true distance

EXAMPLES::

    sage: from sage_cyclicqec.search.frobenius_table import FrobeniusTable, cells_of_lengths
    sage: table = FrobeniusTable(cells_of_lengths([17], 2, [2]))
    sage: table.fill()
    sage: [(row["k"], row["bch_distance"], row["distance"]) for row in table.records()]
    [(1, 7, 7), (9, 3, 4)]
"""

from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..cyclic.frobenius import FrobeniusCode, frobenius_codes
from ..cyclic.frobenius_zeros import check_frobenius_length, frobenius_dimensions
from ..distance.minimum import is_searchable
from ..runtime.effort import Effort, Limit

# The dimensions in Table I of Dutta and Kurur's paper, by length and degree.
_TABLE_ONE = {
    (5, 2): [1],
    (9, 3): [3],
    (13, 2): [1],
    (17, 2): [1, 9],
    (19, 3): [1],
    (25, 2): [1, 5],
    (27, 3): [9, 21],
    (29, 2): [1],
    (37, 2): [1],
    (41, 2): [1, 21],
    (53, 2): [1],
    (57, 3): [21, 39],
    (61, 2): [1],
    (65, 2): [13, 17, 29, 41, 53],
    (65, 3): [5, 17, 29, 41, 53],
    (67, 3): [1],
    (81, 3): [21, 75],
    (97, 2): [1, 49],
    (99, 3): [69],
}
# Every code first gets this many seconds, which settles the easy ones.
_FIRST_TURN = 0.25


class Cell(NamedTuple):
    r"""
    The length, dimension, degree and prime that the codes of one table entry share.

    EXAMPLES::

        sage: from sage_cyclicqec.search.frobenius_table import cells_of_table_one
        sage: cells_of_table_one()[0]
        Cell(n=5, k=1, degree=2, p=2)
    """

    n: int
    k: int
    degree: int
    p: int


def cells_of_table_one() -> list[Cell]:
    r"""
    Return the entries of Table I in Dutta and Kurur's paper on Frobenius codes.

    EXAMPLES::

        sage: from sage_cyclicqec.search.frobenius_table import cells_of_table_one
        sage: len(cells_of_table_one())
        34
    """
    return sorted(Cell(n, k, d, 2) for (n, d), ks in _TABLE_ONE.items() for k in ks)


def cells_of_lengths(lengths: Iterable[int], p: int, degrees: Iterable[int]) -> list[Cell]:
    r"""
    Return an entry for each dimension that the given lengths have in the given degrees.

    EXAMPLES::

        sage: from sage_cyclicqec.search.frobenius_table import cells_of_lengths
        sage: [cell.k for cell in cells_of_lengths([27], 2, [2, 3])]
        [3, 9, 21]
    """
    cells = set()
    for n in lengths:
        check_frobenius_length(n, p)
        cells |= {Cell(n, k, d, p) for d in degrees for k in frobenius_dimensions(n, p, d)}
    return sorted(cells)


@dataclass
class _Row:
    code: FrobeniusCode
    lower: int
    upper: int | None = None


@dataclass
class _Entry:
    rows: list[_Row] = field(default_factory=list)
    is_complete: bool = False


class FrobeniusTable:
    r"""
    The codes of best BCH distance in some cells, or with ``keep_all`` every code in them.

    What has been found stays in the table when :meth:`fill` is interrupted.

    EXAMPLES::

        sage: from sage_cyclicqec.search.frobenius_table import Cell, FrobeniusTable
        sage: table = FrobeniusTable([Cell(41, 1, 2, 2)], keep_all=True)
        sage: table.fill(); [row["zeros"] for row in table.records()]
        [[1, 3]]
    """

    def __init__(self, cells: Iterable[Cell], keep_all: bool = False) -> None:
        self._entries = {cell: _Entry() for cell in cells}
        self._keep_all = keep_all
        self._unlisted = deque(
            (entry, frobenius_codes(cell.n, cell.p, cell.degree, cell.k))
            for cell, entry in self._entries.items()
        )

    def fill(self, seconds: Any = None, threads: Any = None, progress: bool = False) -> None:
        r"""
        List the codes, in at most half of ``seconds``, and prove distances in the rest.

        EXAMPLES::

            sage: from sage_cyclicqec.search.frobenius_table import Cell, FrobeniusTable
            sage: table = FrobeniusTable([Cell(181, 1, 2, 2)])
            sage: table.fill(seconds=0.2)
            sage: row, = table.records(); row["distance"], row["lower"] >= row["bch_distance"]
            (None, True)
        """
        with Limit(seconds, threads, None if progress else False) as effort:
            self._list(effort.share(1 / 2))
            _prove([row for entry in self._entries.values() for row in entry.rows], effort)

    def _list(self, effort: Effort) -> None:
        """Take one code from each cell in turn, so that a time limit starves none."""
        while self._unlisted and effort.seconds_left():
            effort.show("listing", 1 - len(self._unlisted) / len(self._entries))
            entry, codes = self._unlisted.popleft()
            code = next(codes, None)
            if code is None:
                entry.is_complete = True
                continue
            self._unlisted.append((entry, codes))
            bch = code.bch_distance()
            best = entry.rows[0].code.bch_distance() if entry.rows else bch
            if self._keep_all or bch == best:
                entry.rows.append(_Row(code, int(bch)))
            elif bch > best:
                entry.rows = [_Row(code, int(bch))]

    def incomplete_cells(self) -> list[Cell]:
        r"""
        Return the cells whose codes have not all been listed.

        EXAMPLES::

            sage: from sage_cyclicqec.search.frobenius_table import Cell, FrobeniusTable
            sage: table = FrobeniusTable([Cell(5, 1, 2, 2)])
            sage: len(table.incomplete_cells()), table.fill(), table.incomplete_cells()
            (1, None, [])
        """
        return [cell for cell, entry in self._entries.items() if not entry.is_complete]

    def records(self) -> list[dict[str, Any]]:
        r"""
        Return the rows as plain dictionaries.

        The ``distance`` is ``None`` unless it is proved, and ``upper`` is ``None`` if no logical
        operator was found. ``exhaustive`` says whether every code of the cell was looked at.

        EXAMPLES::

            sage: from sage_cyclicqec.search.frobenius_table import Cell, FrobeniusTable
            sage: table = FrobeniusTable([Cell(19, 1, 3, 2)])
            sage: table.fill(); table.records()
            [{'bch_distance': 3, 'degree': 3, 'distance': 7, 'exhaustive': True, 'k': 1,
              'lower': 7, 'modulus': 'x^3 + x + 1', 'n': 19, 'p': 2, 'upper': 7, 'zeros': [1]}]
        """
        return [
            {
                **{name: int(value) for name, value in cell._asdict().items()},
                "modulus": str(row.code.modulus()),
                "zeros": list(map(int, row.code.zero_leaders())),
                "bch_distance": int(row.code.bch_distance()),
                "distance": row.lower if row.lower == row.upper else None,
                "lower": row.lower,
                "upper": row.upper,
                "exhaustive": entry.is_complete,
            }
            for cell, entry in self._entries.items()
            for row in entry.rows
        ]


def _prove(rows: list[_Row], effort: Effort) -> None:
    """Share the time out in rounds, the narrowest interval first."""
    rows = [row for row in rows if is_searchable(row.code.length(), row.code.characteristic())]
    longest_turn, total, proved = _FIRST_TURN, len(rows), 0
    while rows:
        for i, row in enumerate(rows):
            effort.show("distances", proved / total, f"{proved} of {total} codes")
            if not (left := effort.seconds_left()):
                return
            turn = min(longest_turn, max(left / (len(rows) - i), min(left, 0.01)))
            bounds = row.code.distance_bounds(turn, threads=effort.threads, progress=False)
            row.lower, row.upper = max(row.lower, int(bounds.lower)), int(bounds.upper)
            proved += row.lower == row.upper
        rows = [row for row in rows if row.lower != row.upper]
        rows.sort(key=lambda row: (row.upper or 0) - row.lower)
        longest_turn *= 4
