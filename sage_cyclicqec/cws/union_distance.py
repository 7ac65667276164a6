r"""
The exact distance of a sum of several eigenspaces of a stabilizer group

An error escapes detection in two ways. Its syndrome may be the difference of two characters; or it
has no syndrome, and yet is not a scalar on the space. Either way it is a logical operator of the
stabilizer code that some two characters span, so the distance is the least among those codes.

The weights are ruled out in turn. The codes of a basis of the differences hold all errors of the
second kind. Those of the first kind are found by one of two algorithms:

- ``"syndromes"`` -- the compiled search for an overlap between the balls of syndromes around the
  characters, whose cost is linear in their number
- ``"pairs"`` -- the distance search of stabilizer codes on every difference, which is better for
  few characters, large distances and large primes
"""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..algebra.arrays import Array
from ..algebra.linear import all_vectors
from ..algebra.symplectic import halves, symplectic_products
from ..distance import DistanceSearch
from ..distance.interval import DistanceInterval
from ..distance.minimum import check_size, least_weight
from ..errors import UndecidedError
from ..kernels._cws import SLOT_BYTES, find_overlap, lane_bits
from ..runtime.effort import Effort
from .unions import Union

# Setting up the search on one pair takes about as long as visiting so many syndromes.
_VISITS_PER_PAIR = 20_000
_MAX_IMAGES = 2**18
_MAX_REMEMBERED_DIFFERENCES = 2**18


class _Pair(NamedTuple):
    """The difference of two characters, and the search on the stabilizer code that they span."""

    difference: Array
    search: DistanceSearch


class UnionDistance(DistanceInterval):
    r"""
    An interval around the distance of a sum of two or more eigenspaces.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: from sage_cyclicqec.cws.union_distance import Effort, UnionDistance
        sage: UnionDistance(qcodes.rains().union).bounds(Effort(), "syndromes")
        2 <= d <= 2
    """

    _exact = ("syndromes", "pairs")

    def __init__(self, union: Union, algorithm: str | None = None) -> None:
        super().__init__(union.rows.shape[1] // 2, union.p, lambda error: not union.detects(error))
        check_size(self._n, self._p)
        self._union, self._algorithm, self._basis = union, algorithm, union.differences()
        self._basis_pairs = [self._pair(self._basis[0])]
        self._take_witness(self._basis_pairs[0])

    def _narrow(self, effort: Effort, below: int | None = None) -> None:
        while self._lower < self._upper and (below is None or self._lower < below <= self._upper):
            for pair in self._suspects(effort, self._algorithm):
                try:
                    if pair.search.is_below(self._lower + 1, effort):
                        break
                finally:
                    self._take_witness(pair)
            else:
                self._record(self._lower + 1)

    def _force(self, algorithm: str, effort: Effort) -> bool:
        search = UnionDistance(self._union, algorithm)
        search.bounds(effort)
        self._record(*search.proved())
        return search.known_distance() is not None

    def _is_pure(self, effort: Effort) -> bool:
        distance = self.distance(effort)
        return least_weight(self._union.scalars(), self._p, effort, distance) == distance

    def _take_witness(self, pair: _Pair) -> None:
        """Scale the pair's witness to have the syndrome that joins its characters, or none."""
        error, (rows, _, _, p) = pair.search.proved().witness, self._union
        assert error is not None
        pivot = np.flatnonzero(pair.difference)[0]
        if entry := int(symplectic_products(rows[pivot, None], error, p)[0]):
            error = error * (int(pair.difference[pivot]) * pow(entry, -1, p) % p) % p
        self._record(witness=error)

    def _pair(self, difference: Array) -> _Pair:
        """Start the search on the subgroup on which the character ``difference`` is trivial."""
        rows, p = self._union.rows, self._union.p
        pivot = np.flatnonzero(difference)[0]
        factors = difference * pow(int(difference[pivot]), -1, p) % p
        subgroup = np.delete((rows - factors[:, None] * rows[pivot]) % p, pivot, axis=0)
        return _Pair(difference, DistanceSearch(subgroup, p))

    def _suspects(self, effort: Effort, algorithm: str | None) -> Iterator[_Pair]:
        """Yield pairs, of which one has the lower bound as its distance if any pair has."""
        for i, difference in enumerate(self._basis):
            effort.check(self._subject())
            if i == len(self._basis_pairs):
                self._basis_pairs.append(self._pair(difference))
            yield self._basis_pairs[i]
        count = len(self._union.characters)
        obstacle = self._obstacle(effort)
        if algorithm == "syndromes" and obstacle:
            raise ValueError(f"'syndromes' cannot rule out weight {self._lower}: {obstacle}")
        is_cheap = self._ball((self._lower + 1) // 2) <= _VISITS_PER_PAIR * (count - 1) // 2
        if algorithm == "syndromes" or (algorithm is None and is_cheap and not obstacle):
            yield from self._overlapping_pair(effort)
        else:
            yield from self._all_pairs(effort)

    def _subject(self) -> str:
        return f"{self._lower} <= d <= {self._upper}"

    def _all_pairs(self, effort: Effort) -> Iterator[_Pair]:
        characters, p = self._union.characters, self._union.p
        seen = {difference.tobytes() for difference in self._basis}
        for i, character in enumerate(characters):
            for difference in (characters[i + 1 :] - character) % p:
                effort.check(self._subject(), 1 - (1 - i / len(characters)) ** 2)
                if (key := difference.tobytes()) not in seen:
                    if len(seen) < _MAX_REMEMBERED_DIFFERENCES:
                        seen.add(key)
                    yield self._pair(difference)

    def _ball(self, radius: int) -> int:
        symbols = self._union.p**2 - 1
        return sum(math.comb(self._n, weight) * symbols**weight for weight in range(radius + 1))

    def _slots(self) -> int:
        rows, _, characters, p = self._union
        return 2 * min(len(characters) * self._ball(self._lower // 2), p ** len(rows))

    def _obstacle(self, effort: Effort) -> str:
        """Return why the balls of syndromes cannot be searched, if they cannot."""
        rows, _, _, p = self._union
        if self._n * p * p > _MAX_IMAGES:
            return f"there are too many errors on a qudit over GF({p})"
        if len(rows) > (most := 64 // lane_bits(p) * 2):
            return f"over GF({p}) it is limited to {most} generators"
        if self._slots() * SLOT_BYTES > effort.memory:
            return "its table is above the memory cap"
        return ""

    def _overlapping_pair(self, effort: Effort) -> Iterator[_Pair]:
        rows, _, characters, p = self._union
        a, b = halves(rows)
        # The syndromes of Z and of X on a qudit are, up to sign, its columns of the two halves.
        images = [
            _packed(all_vectors(2, p)[1:] @ np.array(columns) % p, p)
            for columns in zip(a.T, b.T, strict=True)
        ]
        pair = find_overlap(
            np.array(images),
            _packed(characters, p),
            p,
            self._lower,
            self._slots(),
            effort.seconds_left(),
            lambda fraction: effort.show(self._subject(), fraction),
        )
        if pair is None:
            raise UndecidedError("the time ran out before the distance was proved")
        if pair:
            yield self._pair((characters[pair[0]] - characters[pair[1]]) % p)
            raise ArithmeticError(f"the two searches disagree about weight {self._lower}")


def _packed(vectors: Array, p: int) -> Any:
    """Return each vector as two machine words."""
    lanes = 64 // lane_bits(p)
    words = np.zeros((len(vectors), 2), dtype=np.uint64)
    for i, column in enumerate(vectors.T):
        words[:, i // lanes] |= column.astype(np.uint64) << np.uint64(i % lanes * lane_bits(p))
    return words
