r"""
The units of work of a survey, and what a worker does with one

The codes of a cell `(n, k)` are cut into units by their numbers, in a way that depends on the cell
alone. A store names its results by these units, so a change to them raises both
``LAYOUT_VERSION`` and the store's schema version.

EXAMPLES::

    sage: from sage_cyclicqec.search.units import Cell, Task, perform
    sage: perform(Task(Cell(2, "cyclic", 12, 0), 0)).finding.lower
    6
"""

import contextlib
import math
import random
import time
from collections.abc import Iterator
from typing import Any, NamedTuple

from ..cyclic.code import CyclicStabilizerCode
from ..cyclic.numbering import Block, Numbering, numbering_of
from ..distance import linear_programming_bound
from ..distance.minimum import DistanceSearch
from ..errors import UndecidedError
from ..kernels._screen import screen
from ..runtime.effort import Effort, Limit

#: The version of the way that codes are numbered and cut into units.
LAYOUT_VERSION = 1
#: The number of the task that finds a cell's linear-programming bound.
BOUND_UNIT = -1
#: A cell with more numbers than this is only ever sampled.
MAX_SWEPT_SIZE = 2**48

_DRAWS, _RUN_LENGTH = 16, 64


class Cell(NamedTuple):
    r"""
    The codes with one prime, family, length and dimension.

    If it has several units of many codes, unit 0 is a small sample that sets the first mark to
    beat. The others come in a scattered order, so that any first few of them are a fair spread.

    EXAMPLES::

        sage: from sage_cyclicqec.search.units import Cell
        sage: Cell(2, "cyclic", 40, 1).unit_count(), Cell(2, "cyclic", 131, 1).unit_count()
        (9, None)
    """

    p: int
    family: str
    n: int
    k: int

    def codes(self) -> Numbering:
        r"""
        Return the family that holds this cell.

        EXAMPLES::

            sage: from sage_cyclicqec.search.units import Cell
            sage: Cell(2, "cyclic", 5, 1).codes().count(1)
            5
        """
        return numbering_of(self.n, self.p, self.family)

    def _layout(self) -> tuple[int, int, int]:
        """Return the numbers in a unit, the units that sweep them, and the samples before those."""
        size = self.codes().size(self.k)
        if self.n > 64 and size <= 2**12:  # here a single distance can be the work of hours
            return 1, size, 0
        if self.family in ("cyclic", "single_generator"):
            width = 2**20 if self.n <= 48 else 2**17 if self.n <= 64 else 2**13
            width *= 4 if self.p > 2 else 1  # the symmetries leave fewer codes to screen
        else:
            width = 2**8 if self.family == "frobenius" else 2**12
        return width, -(-size // width), int(size > width)

    def unit_count(self) -> int | None:
        r"""
        Return the number of units, or ``None`` if each is a sample and there is no last.

        EXAMPLES::

            sage: from sage_cyclicqec.search.units import Cell
            sage: Cell(2, "linear", 113, 57).unit_count()
            24
        """
        _, sweeps, samples = self._layout()
        return None if self.codes().size(self.k) > MAX_SWEPT_SIZE else samples + sweeps

    def blocks(self, unit: int) -> Iterator[Block]:
        r"""
        Iterate over the blocks of a unit.

        EXAMPLES::

            sage: from sage_cyclicqec.search.units import Cell
            sage: len(list(Cell(2, "cyclic", 131, 1).blocks(0)))
            16
        """
        family, (width, sweeps, samples) = self.codes(), self._layout()
        # The first numbers hold the few Frobenius codes of low degree, which no sample would meet.
        is_first_sweep = unit == samples and self.family == "frobenius"
        if unit < samples or (self.unit_count() is None and not is_first_sweep):
            source = random.Random(f"{self.n} {self.k} {unit}")
            draws = _DRAWS * min(1 + unit, 16)
            return (family.random_block(self.k, source, _RUN_LENGTH) for _ in range(draws))
        stride = next(
            s for s in range(sweeps * 618 // 1000, sweeps + 2) if math.gcd(s, sweeps) == 1
        )
        start = (unit - samples) * stride % sweeps * width
        return family.blocks(self.k, start, start + width, reduced=True)


class Task(NamedTuple):
    r"""
    The order to search one ``unit`` of a ``cell`` for a code of distance above ``floor``.

    It may take ``seconds`` in all, and ``patience`` seconds for one distance.

    EXAMPLES::

        sage: from sage_cyclicqec.search.units import Cell, Task, perform
        sage: perform(Task(Cell(2, "cyclic", 12, 0), 0, floor=6)).finding is None
        True
    """

    cell: Cell
    unit: int
    floor: int = 0
    patience: float = math.inf
    seconds: float = math.inf


class Finding(NamedTuple):
    r"""
    A code's ``triple``, bounds on its distance, and a ``witness`` of weight ``upper``.

    EXAMPLES::

        sage: from sage_cyclicqec.search.units import Cell, Task, perform
        sage: perform(Task(Cell(2, "cyclic", 2, 0), 0)).finding
        Finding(triple=[[1, 1], [], [1, 1]], lower=2, upper=2, witness=[1, 1, 0, 0])
    """

    triple: list[list[int]]
    lower: int
    upper: int
    witness: list[int]


class Outcome(NamedTuple):
    r"""
    What a task found, and the processor's ``seconds`` that it took.

    The ``ceiling`` is zero if the unit is settled: no code in it beats both the floor and the
    ``finding``. Otherwise no code in it has a distance above the ceiling, which is `n + 1` if some
    were not reached. For the task ``BOUND_UNIT`` it is the bound, or zero if the time ran out.

    EXAMPLES::

        sage: from sage_cyclicqec.search.units import BOUND_UNIT, Cell, Task, perform
        sage: perform(Task(Cell(2, "cyclic", 13, 1), BOUND_UNIT)).ceiling
        5
    """

    finding: Finding | None
    ceiling: int
    seconds: float


def perform(task: Task) -> Outcome:
    r"""
    Carry out a task.

    Unless time runs out, the finding is the unit's first code of the greatest distance, with a
    witness that depends on the code alone. So the floor decides only whether it is reported.

    EXAMPLES::

        sage: from sage_cyclicqec.search.units import Cell, Task, perform
        sage: task = Task(Cell(2, "cyclic", 21, 6), 0)
        sage: perform(task).finding == perform(task._replace(floor=4)).finding
        True
    """
    start = time.process_time()
    if task.unit != BOUND_UNIT:
        return Outcome(*_Sweep(task).run(), time.process_time() - start)
    p, _, n, k = task.cell
    bound = 0
    with contextlib.suppress(UndecidedError):
        bound = linear_programming_bound(n, k, p, seconds=task.seconds, progress=False)
    return Outcome(None, int(bound), time.process_time() - start)


class _Sweep:
    def __init__(self, task: Task) -> None:
        self._task, self._clock = task, Limit(task.seconds, 1, False)
        # No code so far has a greater distance, so a logical operator this light rules a code out.
        self._mark = int(task.floor)
        self._best: Finding | None = None
        self._best_code: Any = None

    def run(self) -> tuple[Finding | None, int]:
        try:
            for block in self._task.cell.blocks(self._task.unit):
                self._screen(block)
        except UndecidedError:
            return self._best, self._task.cell.n + 1
        if self._best is None:
            return None, 0
        if self._best.lower < self._mark:
            return self._best, self._mark
        return self._with_repeatable_witness(self._best), 0

    def _screen(self, block: Block) -> None:
        first, second, shifts, basis, translation = block.generators
        space = block.p, first, second, shifts, basis, block.multipliers, translation
        number = block.start
        while number < block.stop:
            self._clock.check()
            passed, survived = screen(
                *space,
                digits=block.digits(number),
                count=block.stop - number,
                weight=self._mark,
                tries=16 + self._task.cell.n**2 // 8 if self._mark else 1,
                seconds=self._clock.seconds_left(),
            )
            number += passed
            if survived:
                self._measure(block.code(number))
                number += 1

    def _measure(self, code: CyclicStabilizerCode) -> None:
        effort = self._clock.share(1, self._task.patience)
        with contextlib.suppress(UndecidedError):
            if code.distance_search.is_below(self._mark + 1, effort):
                return
        lower, upper, witness = code.distance_search.bounds(effort)
        if upper <= self._mark:
            return
        self._mark = int(upper)
        if self._best is None or lower >= self._best.lower:
            triple = [list(map(int, part.list())) for part in code.generating_triple()]
            self._best = Finding(triple, int(lower), int(upper), list(map(int, witness)))
            self._best_code = code

    def _with_repeatable_witness(self, finding: Finding) -> Finding:
        """Find a witness anew, since the first depends on the mark and on the clock."""
        search = DistanceSearch(self._best_code.stabilizer)
        search.offer(finding.lower)
        with self._clock:  # the search itself is given no limit, since that would change its plans
            lower, upper, witness = search.bounds(Effort(threads=1, progress=False))
        return finding._replace(witness=list(map(int, witness))) if lower == upper else finding
