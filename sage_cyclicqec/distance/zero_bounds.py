r"""
Lower bounds from the zeros of a cyclic code: BCH, Hartmann--Tzeng and Roos

Both later bounds start from runs: `\ell` zeros in a progression whose step is coprime to `n`.
If `m` such runs, of one step, begin at the members of a second progression, the distance is at
least `\ell + m` in two cases. For Hartmann and Tzeng the second step has a gcd of at most `\ell`
with `n`, and no member is left out. For Roos it is coprime to `n`, and fewer than `\ell` are.

EXAMPLES::

    sage: from sage_cyclicqec import bch_distance
    sage: from sage_cyclicqec.distance import hartmann_tzeng_bound, roos_bound
    sage: zeros = [1, 2, 4, 8, 16, 11, 3, 6, 12, 7, 14, 9, 18, 15]
    sage: bch_distance(21, zeros), hartmann_tzeng_bound(21, zeros), roos_bound(21, zeros)
    (5, 6, 8)
"""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np
from sage.rings.integer import Integer

from ..algebra.arrays import Array
from ..algebra.cosets import (
    BLOCK,
    as_exponents,
    coset,
    fixing_multiplier,
    longest_run,
    unit_leaders,
)
from ..algebra.covers import covers
from ..algebra.cyclic_module import CyclicModule
from ..arguments import as_integer
from ..runtime.effort import Effort

#: The longest length for the Hartmann--Tzeng and Roos bounds, whose cost grows as its cube.
MAX_ZERO_BOUND_LENGTH = 5000

# A distance search spends at most this long on them.
_MOST_SECONDS = 1.0
# And on a splitting field. Large fields have few cosets, whose bounds a search soon passes.
_MOST_FIELD_SECONDS = 3.0

# Given runs' length, their starts, some second steps and a count of runs, return a larger count.
_Counter = Callable[[int, Array, Array, int, int], int]


def _unbroken_runs(n: int, starts: Array, steps: Array, length: int, known: int) -> int:
    is_start = np.zeros(n, dtype=bool)
    is_start[starts] = True
    steps = steps[np.gcd(steps, n) <= length]
    ends, strides = np.tile(starts, len(steps)), np.repeat(steps, len(starts))
    count = 0
    while len(ends):
        ends = (ends + strides) % n
        ends, strides, count = ends[is_start[ends]], strides[is_start[ends]], count + 1
    return max(count, known)


def _runs_with_gaps(n: int, starts: Array, steps: Array, length: int, known: int) -> int:
    # Multiplying by a unit puts the progressions with the inverse step in order.
    places = np.sort(np.outer(steps[np.gcd(steps, n) == 1], starts) % n)
    gaps = np.hstack([places, places + n]) - np.arange(2 * len(starts))
    count = known
    while count < len(starts) and (gaps[:, count:] - gaps[:, : -count or None] < length).any():
        count += 1
    return count


def _rising_bounds(n: int, zeros: Iterable[int], q: int, *counters: _Counter) -> Iterator[int]:
    """Yield the BCH bound, then the best so far after each short piece of work."""
    is_zero = np.zeros(n, dtype=bool)
    is_zero[list(zeros)] = True
    best = longest_run(n, np.flatnonzero(is_zero), q).length + 1
    yield best
    if best > n:
        return
    for step in unit_leaders(n, q).tolist():
        levels = [np.flatnonzero(is_zero)]  # the starts of the runs of length 1, 2, ...
        while len(levels[-1]):
            levels.append(levels[-1][is_zero[(levels[-1] + len(levels) * step) % n]])
        for length in range(len(levels) - 1, 1, -1):
            starts = levels[length - 1]
            if length + len(starts) <= best:
                continue
            for steps in np.array_split(np.arange(1, n // 2 + 1), 1 + n * len(starts) // BLOCK):
                for counter in counters:
                    best = length + counter(n, starts, steps, length, best - length)
                yield best


def _bound(n: Any, zeros: Any, counter: _Counter) -> Any:
    n = as_integer(n, "the length", 1, MAX_ZERO_BOUND_LENGTH)
    members = set(as_exponents(zeros, n))
    return Integer(max(_rising_bounds(n, members, fixing_multiplier(n, members), counter)))


def hartmann_tzeng_bound(n: Any, zeros: Any) -> Any:
    r"""
    Return the Hartmann--Tzeng bound on the distance of a cyclic code with these zeros.

    The zeros are exponents of a primitive `n`-th root of unity, and every such root is tried.

    EXAMPLES::

        sage: from sage_cyclicqec.distance import hartmann_tzeng_bound
        sage: hartmann_tzeng_bound(17, [1, 2, 4, 8, 16, 15, 13, 9])   # the BCH bound is 4
        5
    """
    return _bound(n, zeros, _unbroken_runs)


def roos_bound(n: Any, zeros: Any) -> Any:
    r"""
    Return the Roos bound on the distance of a cyclic code with these zeros.

    The zeros are exponents of a primitive `n`-th root of unity, and every such root is tried.

    EXAMPLES::

        sage: from sage_cyclicqec.distance import roos_bound
        sage: roos_bound(21, [1, 2, 4, 8, 16, 11, 3, 6, 12, 7, 14, 9, 18, 15])
        8
    """
    return _bound(n, zeros, _runs_with_gaps)


def _field_seconds(n: int, p: int) -> float:
    """Estimate, generously, the time to find zeros in the splitting field."""
    return 4e-9 * p.bit_length() ** 2 * len(coset(1, n, p)) ** 3


def module_bound(
    n: int, p: int, stabilizer: Callable[[], CyclicModule | None], effort: Effort
) -> tuple[int, bool]:
    r"""
    Return a bound on all non-zero weights in the centralizer of a cyclic stabilizer.

    INPUT:

    - ``stabilizer`` -- a function that returns the module
    - ``effort`` -- the time to spend; the BCH bound is found even in none, if its field is small

    OUTPUT: the bound, and whether it is final, so that more time would not be used

    EXAMPLES::

        sage: from sage_cyclicqec import FrobeniusCode
        sage: from sage_cyclicqec.distance.zero_bounds import Effort, module_bound
        sage: module_bound(17, 2, lambda: FrobeniusCode(17, [3]).stabilizer.module, Effort(60))
        (4, True)
    """
    n, p, seconds = int(n), int(p), effort.seconds_left()
    if n % p == 0:
        return 1, True
    if _field_seconds(n, p) > min(max(seconds, 0.1), _MOST_FIELD_SECONDS):
        return 1, seconds >= _MOST_FIELD_SECONDS
    effort = effort.share(1, _MOST_SECONDS)
    module = stabilizer()
    best, finished = 1, True
    for cover in covers(module.centralizer()) if module is not None else []:
        bounds = []
        for zeros in {projection.zeros for projection in cover}:
            q = next(q for q in coset(p, n, p) if {j * q % n for j in zeros} == set(zeros))
            for bound in _rising_bounds(n, zeros, q, _unbroken_runs, _runs_with_gaps):  # noqa: B007
                if not effort.seconds_left():
                    finished = False
                    break
            bounds.append(bound)
        best = max(best, min(bounds))
    return best, finished or seconds >= _MOST_SECONDS
