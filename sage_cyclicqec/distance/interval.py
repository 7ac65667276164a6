r"""
The one way to a distance: an interval that narrows from call to call
"""

import contextlib
import math
from collections.abc import Callable
from typing import Any, NamedTuple

from sage.rings.integer import Integer

from ..algebra.arrays import Array, frozen, to_vector
from ..algebra.symplectic import weight as weight_of
from ..arguments import as_choice
from ..errors import UndecidedError
from ..runtime.effort import Effort, granting


class DistanceBounds(NamedTuple):
    r"""
    A proved ``lower`` bound on a distance, an ``upper`` bound, and its ``witness``.

    The witness is a row `(a | b)` of weight ``upper``: a logical operator, or for `k = 0` a
    stabilizer. If the time ran out before any was found, it is ``None`` and ``upper`` is `n`.

    EXAMPLES::

        sage: from sage_cyclicqec import FrobeniusCode
        sage: bounds = FrobeniusCode(13, [1]).distance_bounds(); bounds
        5 <= d <= 5
        sage: bounds.lower, bounds.upper, len(bounds.witness)
        (5, 5, 26)
    """

    lower: Any
    upper: Any
    witness: Any

    def __repr__(self) -> str:
        return f"{self.lower} <= d <= {self.upper}"

    def _latex_(self) -> str:
        return rf"{self.lower} \le d \le {self.upper}"


class Proved(NamedTuple):
    r"""
    A ``lower`` bound on a distance, perhaps a ``witness`` of an upper bound, and a ``pure`` bound
    on all non-zero weights in the normalizer.

    EXAMPLES::

        sage: from sage_cyclicqec import FrobeniusCode
        sage: FrobeniusCode(17, [1, 3]).distance_search.proved()
        Proved(lower=7, witness=None, pure=7)
    """

    lower: int = 1
    witness: Array | None = None
    pure: int = 1


class DistanceInterval:
    r"""
    All that is known about the distance of one code. A code has it as ``distance_search``.

    A subclass does the work in ``_narrow``, ``_force`` and ``_is_pure``, and hands in what it
    proves by ``_record``.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: from sage_cyclicqec.distance import Effort
        sage: qcodes.rains().distance_search.distance(Effort())
        2
    """

    #: The algorithms that prove a distance, and those that only find upper bounds.
    _exact: tuple[str, ...] = ()
    _sampling: tuple[str, ...] = ()

    def __init__(
        self, n: int, p: int, is_witness: Callable[[Array], bool], designed: Any = None
    ) -> None:
        self._n, self._p, self.is_witness, self._designed = n, p, is_witness, designed
        self._lower, self._upper, self._pure = 1, n, 1
        self._witness: Array | None = None

    def _narrow(self, effort: Effort, below: int | None = None) -> None:
        """Narrow the interval to a point, or to one side of ``below``, if the time allows."""
        raise NotImplementedError

    def _force(self, algorithm: str, effort: Effort) -> bool:
        """Run one algorithm from nothing, and say whether it finished."""
        raise NotImplementedError

    def _is_pure(self, effort: Effort) -> bool:
        raise NotImplementedError

    def _record(self, lower: int = 1, witness: Array | None = None, pure: int = 1) -> None:
        lower, upper = max(self._lower, lower, pure), self._upper
        is_lighter = witness is not None and self._is_lighter(witness)
        if witness is not None and is_lighter:
            upper = weight_of(witness)
        if lower > upper:
            raise ArithmeticError(f"a word of weight {upper} refutes the lower bound {lower}")
        self._lower, self._upper, self._pure = int(lower), upper, int(max(self._pure, pure))
        self._witness = frozen(witness) if is_lighter else self._witness

    def _is_lighter(self, word: Array) -> bool:
        return self._witness is None or weight_of(word) < self._upper

    def _use_design(self) -> None:
        if self._designed:
            found = granting(math.inf, self._designed)
            self.offer(*(found if isinstance(found, Proved) else Proved(pure=found)))
            self._designed = None

    def proved(self) -> Proved:
        r"""
        Return what has been proved, or follows from the construction, without any search.

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: C = qcodes.shor(); C.minimum_distance(), C.distance_search.proved().lower
            (3, 3)
        """
        self._use_design()
        return Proved(self._lower, self._witness, self._pure)

    def offer(self, lower: int = 1, witness: Array | None = None, pure: int = 1) -> None:
        r"""
        Add bounds that were proved elsewhere. A ``witness`` counts only if it is found to be one.

        EXAMPLES::

            sage: from sage_cyclicqec import StabilizerCode
            sage: C = StabilizerCode(["XXXX", "ZZZZ"])
            sage: C.distance_search.offer(2, C.stabilizer.logical_rows[0][0]); C
            [[4, 2, 2]] stabilizer code over GF(2)
        """
        counts = witness is not None and self._is_lighter(witness) and self.is_witness(witness)
        self._record(lower, witness if counts else None, pure)

    def known_distance(self) -> int | None:
        r"""
        Return the distance if it has been proved, and otherwise ``None``.

        EXAMPLES::

            sage: from sage_cyclicqec import FrobeniusCode
            sage: FrobeniusCode(13, [1]).distance_search.known_distance() is None
            True
        """
        return self._lower if self._witness is not None and self._lower == self._upper else None

    def bounds(self, effort: Effort, algorithm: str | None = None) -> DistanceBounds:
        r"""
        Narrow the interval as far as ``effort`` allows, and return it.

        EXAMPLES::

            sage: from sage_cyclicqec import FrobeniusCode
            sage: from sage_cyclicqec.distance import Effort
            sage: FrobeniusCode(13, [1]).distance_search.bounds(Effort(seconds=10))
            5 <= d <= 5
        """
        if algorithm is None:
            self._try(effort)
        else:
            with contextlib.suppress(UndecidedError):
                self._force(as_choice(algorithm, "algorithm", self._exact + self._sampling), effort)
        witness = None if self._witness is None else to_vector(self._witness, self._p)
        return DistanceBounds(Integer(self._lower), Integer(self._upper), witness)

    def distance(self, effort: Effort, algorithm: str | None = None) -> int:
        r"""
        Return the distance, or raise ``UndecidedError`` when the time is over.

        EXAMPLES::

            sage: from sage_cyclicqec import FrobeniusCode
            sage: from sage_cyclicqec.distance import Effort
            sage: FrobeniusCode(13, [1]).distance_search.distance(Effort(), "clusters")
            5
        """
        if algorithm is None:
            self._try(effort)
        elif not self._force(as_choice(algorithm, "algorithm", self._exact), effort):
            raise self._undecided(f"{algorithm!r} had proved the distance")
        if self.known_distance() is None:
            raise self._undecided("the distance was proved")
        return self._lower

    def is_below(self, weight: int, effort: Effort) -> bool:
        r"""
        Return whether the distance is less than ``weight``, working no further than that needs.

        EXAMPLES::

            sage: from sage_cyclicqec import FrobeniusCode
            sage: from sage_cyclicqec.distance import Effort
            sage: search = FrobeniusCode(13, [1]).distance_search
            sage: search.is_below(5, Effort()), search.is_below(6, Effort())
            (False, True)
        """
        self._try(effort, weight)
        if self._lower < weight <= self._upper:
            raise self._undecided(f"it was known whether d < {weight}")
        return self._upper < weight

    def is_pure(self, effort: Effort) -> bool:
        r"""
        Return whether no stabilizer but the identity is lighter than the distance.

        EXAMPLES::

            sage: from sage_cyclicqec import FrobeniusCode
            sage: from sage_cyclicqec.distance import Effort
            sage: FrobeniusCode(13, [1]).distance_search.is_pure(Effort())
            True
        """
        return self._is_pure(effort)

    def _try(self, effort: Effort, below: int | None = None) -> None:
        with contextlib.suppress(UndecidedError):
            self._narrow(effort, below)

    def _undecided(self, event: str) -> UndecidedError:
        return UndecidedError(
            f"the time ran out before {event}: {self._lower} <= d <= {self._upper}; "
            "another call goes on from there"
        )
