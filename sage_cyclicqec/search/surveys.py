r"""
Surveys: the best cyclic code of each length and dimension

EXAMPLES::

    sage: from sage_cyclicqec import survey
    sage: s = survey(range(9, 13))
    sage: s.best(10, 1)
    [[10, 1, 4]], the best of 63 codes
"""

from collections.abc import Mapping
from typing import Any

from ..arguments import as_integer, as_prime, check_list
from ..cyclic.numbering import as_family, numbering_of
from ..distance import gilbert_varshamov_bound
from ..kernels._screen import MAX_LENGTH, MAX_PRIME
from ..runtime.cores import available_cores
from ..runtime.effort import Effort
from .cluster import ClusterPool
from .known_codes import read_known_codes
from .results import Survey
from .rows import SurveyRow
from .schedule import Schedule
from .store import Store
from .units import Cell
from .workers import LocalPool

#: With no time limit given, a survey of more codes than this in one cell gets the default limit.
TOO_MANY_CODES = 10**10
DEFAULT_SECONDS = 60
MAX_WORKERS = 2**16

# Listing the cells may take half of the time limit, or this long. Those in the store always are.
_SECONDS_TO_LIST_CELLS = 0.25


def survey(
    lengths: Any,
    p: Any = 2,
    family: str = "cyclic",
    store: Any = None,
    table: Any = None,
    workers: Any = None,
    scheduler: Any = None,
    seconds: Any = None,
    *,
    progress: bool | None = None,
) -> Survey:
    r"""
    Find the code of greatest distance for each of the ``lengths`` and each dimension `k < n`.

    INPUT:

    - ``lengths`` -- a length or several, up to 256
    - ``p`` -- a prime, up to 127
    - ``family`` -- ``"cyclic"``, ``"linear"``, ``"frobenius"``, ``"css"`` or
      ``"single_generator"``, as in :func:`~sage_cyclicqec.cyclic_stabilizer_codes`
    - ``store`` -- the path of an SQLite file that keeps all finished work, so that the same call
      resumes after any interruption; surveys may share it
    - ``table`` -- the path of a CSV file of best known codes, with the columns
      ``q,n,k,lower,upper``
    - ``workers`` -- how many processes work at once; by default, one for each core
    - ``scheduler`` -- the address of a Dask scheduler, or a client, to work on its cluster
    - ``seconds`` -- a time limit for the whole call; what cannot be finished within it is sampled.
      By default there is none, unless some `(n, k)` has over `10^{10}` codes: then it is 60.
      Pass ``oo`` for no limit in any case.
    - ``progress`` -- ``True``, ``False``, or ``None`` to show it after two seconds

    OUTPUT: a :class:`~sage_cyclicqec.search.results.Survey`. The rows of a survey that finishes do
    not depend on the workers, or on interruptions.

    EXAMPLES::

        sage: from sage_cyclicqec import survey
        sage: survey(23)
         n   k  distance  GV  LP  codes  search
        23   0         8   5   9   6153  exhaustive
        23   1         7   5   9   2051  exhaustive
        23  11         4   3   5  12294  exhaustive
        23  12         4   2   4   4098  exhaustive
        23  22         1   1   1      3  exhaustive
        sage: survey(10, p=3, family="linear").best(10, 2)
        [[10, 2, 4]], the best of 4 codes

    A time limit turns the search into a sample::

        sage: survey(131, seconds=0.2).is_complete()
        False
    """
    effort = Effort(seconds, progress=progress)
    listing = Effort(max(effort.limit / 2, _SECONDS_TO_LIST_CELLS))
    lengths, family = _as_lengths(lengths), as_family(family)
    p = as_prime(as_integer(p, "p", most=MAX_PRIME))
    if workers is not None:
        workers = as_integer(workers, "workers", 1, MAX_WORKERS)
    known = {} if table is None else read_known_codes(table, p)
    pool: LocalPool | ClusterPool
    if scheduler is None:
        pool = LocalPool(workers or available_cores())
    else:
        pool = ClusterPool(scheduler, workers)

    with Store(store) as results, pool:
        stored = {n for n, _ in results.tried_cells(p, family)}
        cells: list[Cell] = []
        unlisted: list[tuple[int, int | None]] = []
        for n in lengths:
            if not listing.seconds_left() and cells and n not in stored:
                unlisted.append((n, None))
                continue
            cells += (new := cells_of(n, p, family))
            if seconds is None and any(c.codes().size(c.k) > TOO_MANY_CODES for c in new):
                effort = effort.share(1, DEFAULT_SECONDS)
                listing = listing.share(1, max(DEFAULT_SECONDS / 2, _SECONDS_TO_LIST_CELLS))
        with effort:
            Schedule(results, cells, effort).run(pool)
        tried = results.tried_cells(p, family)
        rows = {c: row_of(results, c, known) if (c.n, c.k) in tried else None for c in cells}
    unreached = [(cell.n, cell.k) for cell, row in rows.items() if row is None]
    return Survey(p, family, lengths, filter(None, rows.values()), [*unreached, *unlisted])


def cells_of(n: int, p: int, family: str) -> list[Cell]:
    r"""
    Return the cells that a survey of one length has.

    EXAMPLES::

        sage: from sage_cyclicqec.search.surveys import cells_of
        sage: [cell.k for cell in cells_of(5, 2, "cyclic")]
        [0, 1, 4]
    """
    n, p = int(n), int(p)
    return [Cell(p, family, n, k) for k in numbering_of(n, p, family).dimensions() if k < n]


def row_of(
    store: Store, cell: Cell, known: Mapping[tuple[int, int], tuple[int, int | None]]
) -> SurveyRow | None:
    r"""
    Return what a store holds on a cell, or ``None`` if it has no code for it.

    EXAMPLES::

        sage: from sage_cyclicqec.search.surveys import Cell, Store, row_of
        sage: row_of(Store(None), Cell(2, "cyclic", 5, 1), {}) is None
        True
    """
    p, _, n, k = cell
    # In this order, another survey's writes cannot make an old leader look like the winner.
    screened, ceiling, _ = store.totals(cell)
    if (leader := store.leader(cell)) is None:
        return None
    exhaustive = screened == cell.unit_count()
    known_lower, known_upper = known.get((n, k), (None, None))
    return SurveyRow(
        *(p, n, k, leader.lower, leader.upper, cell.codes().count(k), exhaustive),
        ceiling=max(ceiling, leader.upper) if exhaustive else None,
        gv_bound=int(gilbert_varshamov_bound(n, k, p)),
        lp_bound=store.lp_bound(cell),
        known_lower=known_lower,
        known_upper=known_upper,
        _triple=tuple(map(tuple, leader.triple)),
        _witness=tuple(leader.witness),
    )


def _as_lengths(lengths: Any) -> list[int]:
    if hasattr(lengths, "__index__") and not getattr(lengths, "ndim", 0):
        lengths = [lengths]
    check_list(lengths, "lengths must be an integer or several")
    if not (result := sorted({as_integer(n, "a length", 1, MAX_LENGTH) for n in lengths})):
        raise ValueError("a survey needs at least one length")
    return result
