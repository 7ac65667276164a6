r"""
The file in which surveys keep their finished work

It is an SQLite database with a row for each bound, and a row for each unit of work that has been
tried. A unit's row is written in one transaction, so it is there whole or not at all.

EXAMPLES::

    sage: from sage_cyclicqec.search.store import Store
    sage: from sage_cyclicqec.search.units import Cell, Task, perform
    sage: task = Task(Cell(2, "cyclic", 5, 1), 0)
    sage: with Store(None) as store:
    ....:     store.record(task, perform(task))
    ....:     store.leader(task.cell).lower
    3
"""

import json
import math
import sqlite3
import struct
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ..arguments import as_path
from .units import BOUND_UNIT, Cell, Finding, Outcome, Task

#: The version of the tables below, kept in the file as SQLite's ``user_version``.
SCHEMA_VERSION = 1

_APPLICATION_ID = int.from_bytes(b"CQEC", "big")
_SECONDS_FOR_A_LOCK = 60
_KEY = "p INTEGER NOT NULL, family TEXT NOT NULL, n INTEGER NOT NULL, k INTEGER NOT NULL"
_CELL = "p = ? AND family = ? AND n = ? AND k = ?"
_SCHEMA = [
    f"CREATE TABLE bounds ({_KEY}, lp_bound INTEGER NOT NULL, PRIMARY KEY (p, family, n, k))",
    f"""CREATE TABLE units ({_KEY}, unit INTEGER NOT NULL, ceiling INTEGER NOT NULL, patience REAL,
        seconds REAL NOT NULL, triple TEXT, lower INTEGER, upper INTEGER, witness TEXT,
        PRIMARY KEY (p, family, n, k, unit)) WITHOUT ROWID""",
    "CREATE INDEX findings ON units (p, family, n, k, lower DESC, unit) WHERE lower > 0",
    "CREATE INDEX unsettled ON units (p, family, n, k, ceiling DESC) WHERE ceiling > 0",
    f"PRAGMA application_id = {_APPLICATION_ID}",
    f"PRAGMA user_version = {SCHEMA_VERSION}",
]

# Closing a file drops every lock that this process has on it, those of other threads too.
_FILE_ACCESS = threading.RLock()


class Store:
    r"""
    The store at ``path``, which is made if it is absent or empty; for ``None``, a temporary one.

    A file that cannot be used raises ``ValueError``, and one that cannot be written ``OSError``.

    EXAMPLES::

        sage: from sage_cyclicqec.search.store import Store
        sage: path = tmp_filename()
        sage: with open(path, "w") as file:
        ....:     _ = file.write("my thesis")
        sage: Store(path)
        Traceback (most recent call last):
        ...
        ValueError: ... is not a survey store; it was left untouched
    """

    def __init__(self, path: Any) -> None:
        self._name = "the temporary store"
        location = ""
        if path is not None:
            path = as_path(path, "store")
            self._name, location = str(path), str(path.absolute())
            self._check_header(path)
        with self._translated_errors():
            self._connection = sqlite3.connect(location, timeout=0.1, isolation_level=None)
        try:
            if not self._is_set_up():
                with self.transaction():
                    for statement in [] if self._is_set_up() else _SCHEMA:
                        self._run(statement)
        except BaseException:
            self._connection.close()
            raise

    def __enter__(self) -> "Store":
        return self

    def __exit__(self, *exception: object) -> None:
        self._connection.close()

    def _check_header(self, path: Path) -> None:
        """Look before SQLite does, since it may write to a database that it only opens."""
        if not path.exists():
            if not path.parent.is_dir():
                raise FileNotFoundError(f"the folder of the store {path} does not exist")
            return
        header = b"not a regular file"
        if path.is_file():
            with _FILE_ACCESS, path.open("rb") as file:
                header = file.read(72)
        if header:
            is_database = len(header) == 72 and header.startswith(b"SQLite format 3\0")
            self._check_kind(*(struct.unpack(">i4xi", header[60:]) if is_database else (0, 0)))

    def _check_kind(self, version: int, application: int) -> None:
        if application != _APPLICATION_ID or version < 1:
            raise ValueError(f"{self._name} is not a survey store; it was left untouched")
        if version > SCHEMA_VERSION:
            raise ValueError(
                f"{self._name} has schema version {version}, and this release of sage_cyclicqec "
                f"reads up to version {SCHEMA_VERSION}; it was left untouched: upgrade the package"
            )

    def _is_set_up(self) -> bool:
        [(version, application, tables)] = self._run(
            "SELECT user_version, application_id, (SELECT count(*) FROM sqlite_master) "
            "FROM pragma_user_version, pragma_application_id"
        )
        if tables:
            self._check_kind(version, application)
        return bool(tables)

    @contextmanager
    def _translated_errors(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.DatabaseError as error:
            kind = getattr(error, "sqlite_errorcode", 0) & 0xFF
            if kind in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR):
                raise ValueError(f"{self._name} is a damaged survey store: {error}") from None
            raise OSError(
                f"cannot use {self._name}: {error}. The work that it holds is safe; once the cause "
                "is removed, the same survey goes on from there"
            ) from None

    def _run(self, statement: str, *values: Any) -> list[Any]:
        """Run one statement. Locks are awaited in short turns, so that Ctrl-C gets through."""
        give_up = time.monotonic() + _SECONDS_FOR_A_LOCK
        with self._translated_errors(), _FILE_ACCESS:
            while True:
                try:
                    return self._connection.execute(statement, values).fetchall()
                except sqlite3.OperationalError as error:
                    if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > give_up:
                        raise

    @contextmanager
    def transaction(self) -> Iterator[None]:
        r"""
        Keep all that is recorded in a ``with`` statement, or none of it.

        EXAMPLES::

            sage: from sage_cyclicqec.search.store import Store
            sage: from sage_cyclicqec.search.units import Cell, Task, perform
            sage: store, task = Store(None), Task(Cell(2, "cyclic", 5, 1), 0)
            sage: with store.transaction():
            ....:     store.record(task, perform(task))
            sage: store.has_tried(task.cell, 0)
            True
        """
        with _FILE_ACCESS:
            self._run("BEGIN IMMEDIATE")
            try:
                yield
                self._run("COMMIT")
            finally:
                with self._translated_errors():
                    self._connection.rollback()

    def record(self, task: Task, outcome: Outcome) -> None:
        r"""
        Add an outcome to what is known of its unit.

        EXAMPLES::

            sage: from sage_cyclicqec.search.store import Store
            sage: from sage_cyclicqec.search.units import BOUND_UNIT, Cell, Task, perform
            sage: store, task = Store(None), Task(Cell(2, "cyclic", 5, 1), BOUND_UNIT)
            sage: store.record(task, perform(task)); store.lp_bound(task.cell)
            3
        """
        key, (finding, ceiling, seconds) = _key(task.cell), outcome
        if task.unit == BOUND_UNIT:
            if ceiling:
                self._run("INSERT OR IGNORE INTO bounds VALUES (?, ?, ?, ?, ?)", *key, ceiling)
            return
        patience = min(task.patience, task.seconds)
        for old_ceiling, old_patience, old_seconds, *old in self._run(
            "SELECT ceiling, patience, seconds, triple, lower, upper, witness FROM units "
            f"WHERE {_CELL} AND unit = ?",
            *key,
            int(task.unit),
        ):
            if not old_ceiling:  # another survey has settled it
                return
            seconds += old_seconds
            if ceiling:
                finding = _merged(_finding(*old), finding)
                ceiling, patience = min(ceiling, old_ceiling), max(patience, old_patience or 0)
        columns: tuple[Any, ...] = (None,) * 4
        if finding is not None:
            triple, lower, upper, witness = finding
            columns = _as_json(triple), lower, upper, _as_json(witness)
        self._run(
            f"INSERT OR REPLACE INTO units VALUES ({', '.join('?' * 12)})",
            *(
                *key,
                int(task.unit),
                int(ceiling),
                None if math.isinf(patience) else float(patience),
            ),
            *(seconds, *columns),
        )

    def has_tried(self, cell: Cell, unit: int) -> bool:
        r"""
        Return whether a unit has a row.

        EXAMPLES::

            sage: from sage_cyclicqec.search.store import Cell, Store
            sage: Store(None).has_tried(Cell(2, "cyclic", 5, 1), 0)
            False
        """
        query = f"SELECT 1 FROM units WHERE {_CELL} AND unit = ?"
        return bool(self._run(query, *_key(cell), int(unit)))

    def tried_cells(self, p: int, family: str) -> set[tuple[int, int]]:
        r"""
        Return each `(n, k)` of a family in which some unit has a row.

        EXAMPLES::

            sage: from sage_cyclicqec.search.store import Store
            sage: Store(None).tried_cells(2, "cyclic")
            set()
        """
        query = "SELECT DISTINCT n, k FROM units WHERE p = ? AND family = ?"
        return set(self._run(query, int(p), family))

    def first_gap(self, cell: Cell) -> int:
        r"""
        Return the first unit that has no row.

        EXAMPLES::

            sage: from sage_cyclicqec.search.store import Cell, Store
            sage: Store(None).first_gap(Cell(2, "cyclic", 5, 1))
            0
        """
        if not self.has_tried(cell, 0):
            return 0
        query = (
            f"SELECT unit + 1 FROM units AS own WHERE {_CELL} AND NOT EXISTS "
            f"(SELECT 1 FROM units WHERE {_CELL} AND unit = own.unit + 1) ORDER BY unit LIMIT 1"
        )
        return int(self._run(query, *_key(cell), *_key(cell))[0][0])

    def _first_best(self, cell: Cell) -> tuple[int, int]:
        """Return the best proved distance, and the first unit that has it."""
        query = f"SELECT lower, unit FROM units INDEXED BY findings WHERE {_CELL} AND lower > 0"
        best = self._run(f"{query} ORDER BY lower DESC, unit LIMIT 1", *_key(cell))
        return best[0] if best else (0, -1)

    def floor(self, cell: Cell, unit: int) -> int:
        r"""
        Return the distance that a code in ``unit`` has to exceed to be the best of its cell.

        A tie goes to the earlier unit, so the winner does not depend on the order of the work.

        EXAMPLES::

            sage: from sage_cyclicqec.search.store import Store
            sage: from sage_cyclicqec.search.units import Cell, Task, perform
            sage: store, task = Store(None), Task(Cell(2, "cyclic", 40, 24), 1)
            sage: store.record(task, perform(Task(task.cell, 0)))
            sage: store.floor(task.cell, 2) - store.floor(task.cell, 0)
            1
        """
        lower, holder = self._first_best(cell)
        return lower - bool(unit <= holder)

    def open_units(self, cell: Cell, most: int) -> list[tuple[int, int, float]]:
        r"""
        Return the ``most`` most promising units that were tried and may still hold the best code.

        Each comes as its number, its ceiling, and the patience that it has had.

        EXAMPLES::

            sage: from sage_cyclicqec.search.store import Store
            sage: from sage_cyclicqec.search.units import Cell, Task, perform
            sage: store, task = Store(None), Task(Cell(2, "cyclic", 5, 1), 0, seconds=0)
            sage: store.record(task, perform(task)); store.open_units(task.cell, 1)
            [(0, 6, 0.0)]
        """
        lower, holder = self._first_best(cell)
        query = (
            f"SELECT unit, ceiling, patience FROM units INDEXED BY unsettled WHERE {_CELL} "
            "AND ceiling > 0 AND ceiling > ? - (unit < ?) "
            "ORDER BY ceiling DESC, lower DESC, unit LIMIT ?"
        )
        return self._run(query, *_key(cell), lower, holder, int(most))

    def leader(self, cell: Cell) -> Finding | None:
        r"""
        Return the code with the best proved distance; of several, that with the best prospects.

        EXAMPLES::

            sage: from sage_cyclicqec.search.store import Cell, Store
            sage: Store(None).leader(Cell(2, "cyclic", 5, 1)) is None
            True
        """
        rows = self._run(
            f"SELECT triple, lower, upper, witness FROM units INDEXED BY findings WHERE {_CELL} "
            "AND lower > 0 ORDER BY lower DESC, upper DESC, unit LIMIT 1",
            *_key(cell),
        )
        return _finding(*rows[0]) if rows else None

    def totals(self, cell: Cell) -> tuple[int, int, float]:
        r"""
        Return how many units were screened to their end, their top ceiling, and the seconds spent.

        EXAMPLES::

            sage: from sage_cyclicqec.search.store import Cell, Store
            sage: Store(None).totals(Cell(2, "cyclic", 5, 1))
            (0, 0, 0.0)
        """
        query = f"SELECT sum(ceiling <= n), max(ceiling), total(seconds) FROM units WHERE {_CELL}"
        [(screened, ceiling, seconds)] = self._run(query, *_key(cell))
        return screened or 0, ceiling or 0, seconds

    def lp_bound(self, cell: Cell) -> int | None:
        r"""
        Return the linear-programming bound of a cell, if it has been found.

        EXAMPLES::

            sage: from sage_cyclicqec.search.store import Cell, Store
            sage: Store(None).lp_bound(Cell(2, "cyclic", 5, 1)) is None
            True
        """
        rows = self._run(f"SELECT lp_bound FROM bounds WHERE {_CELL}", *_key(cell))
        return rows[0][0] if rows else None


def _key(cell: Cell) -> tuple[int, str, int, int]:
    return int(cell.p), cell.family, int(cell.n), int(cell.k)


def _as_json(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"))


def _finding(triple: str | None, lower: int, upper: int, witness: str) -> Finding | None:
    return (
        None if triple is None else Finding(json.loads(triple), lower, upper, json.loads(witness))
    )


def _merged(old: Finding | None, new: Finding | None) -> Finding | None:
    """Keep the better proved code, and of one code the better bounds."""
    if old is None or new is None:
        return old or new
    if old.triple != new.triple:
        return old if old.lower > new.lower else new
    return (old if old.upper < new.upper else new)._replace(lower=max(old.lower, new.lower))
