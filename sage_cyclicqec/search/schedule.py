r"""
Which unit of work comes next, and the loop that keeps the workers busy

Without a time limit every unit is done once, to its end. Under a limit the cells share the time
evenly. A cell splits its share between new units and those that left a distance open, which are
tried again with more and more patience.

EXAMPLES::

    sage: from sage_cyclicqec.distance import Effort
    sage: from sage_cyclicqec.search.schedule import Schedule
    sage: from sage_cyclicqec.search.store import Cell, Store
    sage: from sage_cyclicqec.search.workers import LocalPool
    sage: cell = Cell(2, "cyclic", 17, 1)
    sage: with Store(None) as store, LocalPool(1) as pool:
    ....:     Schedule(store, [cell], Effort()).run(pool)
    ....:     store.leader(cell).lower
    7
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field

from ..runtime.effort import GRACE_SECONDS, Effort
from .cluster import ClusterPool
from .store import Store
from .units import BOUND_UNIT, Cell, Outcome, Task
from .workers import LocalPool

_FIRST_PATIENCE, _GROWTH = 0.1, 4
_SHORTLIST = 32
# The kinds of task, with the share of a cell's time that each gets while the others have work.
_SHARES = {"new": 1, "again": 2, "bound": 0.25}


@dataclass
class _Account:
    cell: Cell
    unit_count: float
    next_unit: int
    bound_patience: float | None  # None once the bound is known
    spent: dict[str, float] = field(default_factory=lambda: dict.fromkeys(_SHARES, 0.0))
    running: dict[int, str] = field(default_factory=dict)
    load: float = 0


class Schedule:
    r"""
    The work that ``store`` still lacks for some cells, within the time limit of ``effort``.

    Its tasks are of the given ``kinds``: ``"new"`` units, open units tried ``"again"``, and the
    linear-programming ``"bound"``.

    EXAMPLES::

        sage: from sage_cyclicqec.distance import Effort
        sage: from sage_cyclicqec.search.schedule import Schedule
        sage: from sage_cyclicqec.search.store import Cell, Store
        sage: Schedule(Store(None), [Cell(2, "cyclic", 5, 1)], Effort()).next_task()
        Task(cell=Cell(p=2, family='cyclic', n=5, k=1), unit=0, floor=0, patience=inf, seconds=inf)
    """

    def __init__(
        self, store: Store, cells: Iterable[Cell], effort: Effort, kinds: Iterable[str] = _SHARES
    ) -> None:
        self._store, self._effort, self._kinds = store, effort, list(kinds)
        self._limit = effort.seconds_left()
        self._first_patience = math.inf if math.isinf(self._limit) else _FIRST_PATIENCE
        self._accounts = {
            cell: _Account(
                cell,
                cell.unit_count() or math.inf,
                store.first_gap(cell),
                self._first_patience if store.lp_bound(cell) is None else None,
                load=store.totals(cell)[2],  # so that many short runs share time as one long one
            )
            for cell in cells
            if effort.seconds_left() >= self._limit / 2 > 0  # the other half is for the work
        }
        self._active = dict(self._accounts)  # those that may have a task to give
        self._running = 0
        self._total = sum(account.unit_count for account in self._accounts.values())
        self._started = sum(account.next_unit for account in self._accounts.values())

    def next_task(self) -> Task | None:
        r"""
        Return a task of the cell that has had the least time, or ``None`` if there is none for now.

        EXAMPLES::

            sage: from sage_cyclicqec.distance import Effort
            sage: from sage_cyclicqec.search.schedule import Schedule
            sage: from sage_cyclicqec.search.store import Cell, Store
            sage: schedule = Schedule(Store(None), [Cell(2, "cyclic", 5, 1)], Effort())
            sage: [task.unit for task in iter(schedule.next_task, None)]
            [0, -1]
        """
        choosers = {"new": self._new, "again": self._again, "bound": self._bound}
        while self._active and (seconds := self._effort.seconds_left()):
            account = min(self._active.values(), key=lambda account: account.load)
            for kind in sorted(self._kinds, key=lambda kind: account.spent[kind] / _SHARES[kind]):
                if choice := choosers[kind](account):
                    unit, patience = choice
                    account.running[unit] = kind
                    account.load += self._advance(patience)
                    self._running += 1
                    if kind == "bound":
                        return Task(account.cell, unit, 0, patience, min(patience, seconds))
                    floor = self._store.floor(account.cell, unit)
                    return Task(account.cell, unit, floor, patience, seconds)
            del self._active[account.cell]
        return None

    @staticmethod
    def _advance(patience: float) -> float:
        """Return what a running task is charged, so that the next worker turns to another cell."""
        return _FIRST_PATIENCE if math.isinf(patience) else patience

    def _new(self, account: _Account) -> tuple[int, float] | None:
        """Choose a unit that a time limit cut short, or else the next that was never tried."""
        for unit, ceiling, _ in self._store.open_units(account.cell, 1 + len(account.running)):
            if ceiling > account.cell.n and unit not in account.running:
                return unit, self._first_patience
        while account.next_unit < account.unit_count:
            unit = account.next_unit
            account.next_unit += 1
            self._started += 1
            if not self._store.has_tried(account.cell, unit):
                return unit, self._first_patience
        return None

    def _again(self, account: _Account) -> tuple[int, float] | None:
        """Choose among the open units; the less promising one is, the less patience it gets."""
        left, choices = self._effort.seconds_left(), []
        units = self._store.open_units(account.cell, _SHORTLIST + len(account.running))
        for place, (unit, ceiling, patience) in enumerate(units, 1):
            if ceiling <= account.cell.n and unit not in account.running and left > 1.5 * patience:
                patience = max(self._first_patience, patience * _GROWTH)
                choices.append((patience * place, unit, patience))
        return min(choices)[1:] if choices else None

    def _bound(self, account: _Account) -> tuple[int, float] | None:
        if account.bound_patience is None or BOUND_UNIT in account.running:
            return None
        return BOUND_UNIT, account.bound_patience

    def _finish(self, task: Task, outcome: Outcome) -> None:
        self._store.record(task, outcome)
        account = self._active[task.cell] = self._accounts[task.cell]
        account.spent[account.running.pop(task.unit)] += outcome.seconds
        account.load += outcome.seconds - self._advance(task.patience)
        self._running -= 1
        if task.unit == BOUND_UNIT:
            account.bound_patience = None if outcome.ceiling else task.patience * _GROWTH

    def _fill(self, pool: LocalPool | ClusterPool) -> None:
        while pool.has_room() and (task := self.next_task()):
            pool.submit(task)

    def run(self, pool: LocalPool | ClusterPool) -> None:
        r"""
        Work until nothing is left to do, or the time is over.

        EXAMPLES::

            sage: from sage_cyclicqec.distance import Effort
            sage: from sage_cyclicqec.search.schedule import Schedule
            sage: from sage_cyclicqec.search.store import Cell, Store
            sage: from sage_cyclicqec.search.workers import LocalPool
            sage: with Store(None) as store, LocalPool(1) as pool:
            ....:     Schedule(store, [Cell(2, "cyclic", 131, 1)], Effort(seconds=0.1)).run(pool)
        """
        patience = Effort(self._effort.seconds_left() + GRACE_SECONDS)  # to hand in the work
        self._fill(pool)
        while self._running and patience.seconds_left():
            if results := pool.collect(0.1):
                with self._store.transaction():
                    for task, outcome in results:
                        self._finish(task, outcome)
                    self._fill(pool)  # before the commit, which waits for the disk
            else:
                self._fill(pool)
            self._show_progress()

    def _show_progress(self) -> None:
        done = max(0, self._started - self._running)
        fraction = done / max(1, self._total)
        if 0 < self._limit < math.inf:
            fraction = max(fraction, 1 - self._effort.seconds_left() / self._limit)
        of_total = "" if math.isinf(self._total) else f" of {self._total}"
        self._effort.show("survey", fraction, f"{done}{of_total} units")
