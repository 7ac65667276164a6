r"""
The decoder that returns a lightest error with the given syndrome

It works for any stabilizer code, and reaches half the true distance where Berlekamp's algorithm
stops at half the BCH distance::

    sage: from sage_cyclicqec import FrobeniusCode
    sage: C = FrobeniusCode(29, [1])
    sage: syndrome = C.syndrome("XIIIIYIIIIIZIIIIIIXIIIIIIIYII")
    sage: C.decoder("minimum_weight").explain(syndrome).positions
    [0, 5, 11, 18, 26]
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..algebra.arrays import Array
from ..distance import DistanceSearch
from ..errors import UndecidedError
from ..kernels._lookup import MAX_PRIME, MAX_WEIGHT
from ..runtime.effort import Effort
from .base import Decoder
from .packed import Batch, residue_type
from .support_search import SupportSearch
from .window_search import WindowSearch

#: A weight whose search costs no more than this is searched whatever the distance is.
CHEAP_SEARCH = 10**5
#: The time that may go into showing that a costly weight is beyond the radius.
DISTANCE_SECONDS = 2.0


class MinimumWeightDecoder(Decoder):
    r"""
    A search through the errors by rising weight.

    It searches up to ``max_weight`` if that is given. Otherwise it searches up to the radius, and
    on through any weights that take less than about a millisecond. So it decodes every syndrome of
    a short code, and never waits long for the distance of a long one.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: C = qcodes.shor()
        sage: C.decoder().explain(C.syndrome("XIIXIIXII")).positions
        [0, 3, 6]
        sage: C.decoder(max_weight=2).decode(C.syndrome("XIIXIIXII"))
        Traceback (most recent call last):
        ...
        DecodingError: no error of weight at most 2 has this syndrome
    """

    _name, _title = "minimum_weight", "Minimum-weight"
    _first_batch = 16

    def __init__(
        self,
        code: Any,
        rows: Array,
        p: int,
        is_cyclic: bool,
        distance: Callable[[], DistanceSearch],
        max_weight: int | None = None,
    ) -> None:
        super().__init__(code, rows, p)
        self._distance, self._max_weight = distance, max_weight
        self._search: WindowSearch | SupportSearch = (
            WindowSearch(rows, p, is_cyclic) if p <= MAX_PRIME else SupportSearch(rows, p)
        )
        #: The heaviest errors that are searched, and the heaviest that are known to be.
        self._limit = min(self._n, MAX_WEIGHT if max_weight is None else max_weight)
        self._settled = 0 if max_weight is None else self._limit

    def _state(self) -> dict[str, Any]:
        return super()._state() | {"max_weight": self._max_weight}

    def _radius(self, effort: Effort) -> int:
        # The radius can be known long before the distance is, above all under a max_weight.
        radius = self._limit
        while radius and self._distance().is_below(2 * radius + 1, effort):
            radius -= 1
        return radius

    def _failure(self) -> str:
        return f"no error of weight at most {self._limit} has this syndrome"

    def _reaches(self, weight: int, effort: Effort) -> bool:
        """Return whether this weight is searched, given that all lighter ones are."""
        if self._settled < weight <= self._limit:
            if self._search.cost(weight) > CHEAP_SEARCH and self._is_past_radius(weight, effort):
                self._limit = weight - 1
            self._settled = weight
        return weight <= self._limit

    def _is_past_radius(self, weight: int, effort: Effort) -> bool:
        """Return True only with a proof; disproving it can cost far more than the search."""
        try:
            return self._distance().is_below(2 * weight + 1, effort.share(1, DISTANCE_SECONDS))
        except UndecidedError:
            effort.check()
        except ValueError:  # the code is too long for the distance search
            pass
        return False

    def _propose(self, syndromes: Batch, effort: Effort) -> Batch:
        errors = np.zeros((len(syndromes), 2 * self._n), dtype=residue_type(self._p))
        pending, weight = np.flatnonzero(syndromes.any(axis=1)), 1
        while len(pending) and self._reaches(weight, effort):
            errors[pending] = found = self._search.find(syndromes[pending], weight, effort)
            pending, weight = pending[~found.any(axis=1)], weight + 1
        return errors
