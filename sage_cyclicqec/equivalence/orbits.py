r"""
The orbit of a stabilizer under the symmetries of some of its words

Where the orbit is short, listing it stands in for the later layers of words, which may be vast:
the last layer of a GHZ state has `2^{n-1}` words, but its orbit has two members.
"""

import numpy as np

from ..algebra.arrays import Array
from ..algebra.linear import echelon_form
from ..algebra.local_maps import LocalMap
from ..runtime.effort import Effort


class Orbit:
    r"""
    The images of a span of rows under a group, each with a map to it.

    The listing stops after more than ``limit`` of them, and then ``is_complete`` is false.

    EXAMPLES::

        sage: from sage_cyclicqec.equivalence.orbits import LocalMap, Orbit, Effort, np
        sage: shift = LocalMap.uniform(np.array([1, 2, 0]), None, 2)
        sage: orbit = Orbit(np.array([[1, 0, 0, 0, 0, 0]]), 2, [shift], 10, Effort())
        sage: orbit.is_complete, len(orbit.maps), orbit.stabilizer_generators()
        (True, 3, [])
    """

    def __init__(
        self, rows: Array, p: int, generators: list[LocalMap], limit: int, effort: Effort
    ) -> None:
        self._rows, self._p = rows, p
        self.maps = [LocalMap.uniform(np.arange(rows.shape[1] // 2), None, p)]
        self._returns: list[tuple[LocalMap, LocalMap, LocalMap]] = []
        self.is_complete = False
        effort.check("following the symmetries of the light words")
        seen = {self._key(self.maps[0]): self.maps[0]}
        for i, earlier in enumerate(self.maps):
            for generator in generators:
                effort.check(fraction=i / len(self.maps))
                move = earlier.then(generator)
                if (known := seen.setdefault(self._key(move), move)) is not move:
                    self._returns.append((earlier, generator, known))
                    continue
                self.maps.append(move)
                if len(self.maps) > limit:
                    return
        self.is_complete = True

    def _key(self, move: LocalMap) -> bytes:
        return echelon_form(move.apply(self._rows), self._p)[0].astype(np.uint8).tobytes()

    def least(self, last: LocalMap) -> LocalMap:
        r"""
        Return a map to the least of the images of the orbit under ``last``.

        EXAMPLES::

            sage: from sage_cyclicqec.equivalence.orbits import LocalMap, Orbit, Effort, np
            sage: shift = LocalMap.uniform(np.array([1, 2, 0]), None, 2)
            sage: rows = np.array([[1, 0, 0, 0, 0, 0]])
            sage: Orbit(rows, 2, [shift], 10, Effort()).least(shift).apply(rows)
            array([[0, 0, 1, 0, 0, 0]])
        """
        return min((move.then(last) for move in self.maps), key=self._key)

    def stabilizer_generators(self) -> list[LocalMap]:
        r"""
        Return Schreier's generators of the subgroup that keeps the span.

        EXAMPLES::

            sage: from sage_cyclicqec.equivalence.orbits import LocalMap, Orbit, Effort, np
            sage: shift = LocalMap.uniform(np.array([1, 2, 3, 0]), None, 2)
            sage: orbit = Orbit(np.array([[1, 0, 1, 0, 0, 0, 0, 0]]), 2, [shift], 10, Effort())
            sage: [move.places for move in orbit.stabilizer_generators()]
            [array([2, 3, 0, 1])]
        """
        loops = (there.then(step).then(known.inverse()) for there, step, known in self._returns)
        distinct = {
            (move.places.tobytes(), move.matrices.tobytes()): move
            for move in (self.maps[0], *loops)
        }
        return list(distinct.values())[1:]
