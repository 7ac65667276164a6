r"""
The canonical form and the automorphisms of a stabilizer, put together from those of its blocks
"""

import itertools
import math
from functools import cached_property

import numpy as np

from ..algebra.arrays import Array, frozen
from ..algebra.linear import echelon_form
from ..algebra.local_maps import LocalMap
from ..algebra.stabilizer import Stabilizer
from ..algebra.symplectic import restricted, supports
from ..runtime.effort import Effort, pulse
from .blocks import Block

#: The longest code that is labelled.
MAX_LABELLED_LENGTH = 2048
#: The largest prime: the graph has `p^3` arcs for each qudit.
MAX_LABELLED_PRIME = 61
#: The most that `n^2 p^2` may be, which is about the size of the table of a search for words.
MAX_TABLE_SIZE = 2**25


def labelling_obstacle(n: int, p: int) -> str | None:
    r"""
    Return why codes of this size are not labelled, or ``None`` if they are.

    EXAMPLES::

        sage: from sage_cyclicqec.equivalence.labelling import labelling_obstacle
        sage: labelling_obstacle(2000, 5)
        'canonical labelling over GF(5) is limited to the length 1158, and this code has 2000'
    """
    if p > MAX_LABELLED_PRIME:
        return f"canonical labelling is limited to primes up to {MAX_LABELLED_PRIME}, and p is {p}"
    if n > (limit := min(MAX_LABELLED_LENGTH, int(MAX_TABLE_SIZE**0.5 / p))):
        return (
            f"canonical labelling over GF({p}) is limited to the length {limit}, "
            f"and this code has {n}"
        )
    return None


class Labelling:
    r"""
    The work on one stabilizer, which is kept so that no finished step is done twice.

    EXAMPLES::

        sage: from sage_cyclicqec import StabilizerCode
        sage: len(StabilizerCode(["XI"]).labelling.parts)
        2
    """

    def __init__(self, stabilizer: Stabilizer) -> None:
        self.stabilizer, self.n, self.p = stabilizer, stabilizer.n, stabilizer.p
        self._canonical: dict[bool, tuple[LocalMap, Array]] = {}

    @cached_property
    def parts(self) -> list[tuple[Array, Block]]:
        """The direct summands, each with its qudits."""
        return _split(self.stabilizer.rows, self.p)

    def _classes(
        self, permutations_only: bool, effort: Effort
    ) -> list[list[tuple[Array, Block, LocalMap]]]:
        """Return the summands with their canonical maps, by class and in a canonical order."""
        classes: dict[tuple[int, bytes], list[tuple[Array, Block, LocalMap]]] = {}
        for qudits, block in self.parts:
            move = block.canonical_map(permutations_only, effort)
            form, _ = echelon_form(move.apply(block.rows), self.p)
            key = -block.n, form.astype(np.uint8).tobytes()
            classes.setdefault(key, []).append((qudits, block, move))
        return [classes[key] for key in sorted(classes)]

    def canonical(self, permutations_only: bool, effort: Effort) -> tuple[LocalMap, Array]:
        r"""
        Return a map to the canonical member of the class, and the echelon form of that member.

        EXAMPLES::

            sage: from sage_cyclicqec import StabilizerCode
            sage: from sage_cyclicqec.distance import Effort
            sage: StabilizerCode(["IZZ"]).labelling.canonical(True, Effort())[1]
            array([[0, 0, 0, 1, 1, 0]])
        """
        if permutations_only not in self._canonical:
            parts, start = [], 0
            for qudits, block, move in itertools.chain(*self._classes(permutations_only, effort)):
                parts.append((qudits, move, start + np.arange(block.n)))
                start += block.n
            whole = LocalMap.joined(parts, self.n, self.p)
            form, _ = echelon_form(whole.apply(self.stabilizer.rows), self.p)
            self._canonical[permutations_only] = whole, frozen(form)
        return self._canonical[permutations_only]

    def generators(self, permutations_only: bool, effort: Effort) -> list[LocalMap]:
        r"""
        Return generators of the automorphism group, a product of wreath products.

        EXAMPLES::

            sage: from sage_cyclicqec import StabilizerCode
            sage: from sage_cyclicqec.distance import Effort
            sage: labelling = StabilizerCode(["III"]).labelling
            sage: [move.places.tolist() for move in labelling.generators(True, Effort())]
            [[1, 0, 2], [1, 2, 0]]
        """
        generators = []
        for members in self._classes(permutations_only, effort):
            qudits, block, _ = members[0]
            parts = [[(qudits, own, qudits)] for own in block.generators(permutations_only, effort)]
            # A swap and a cycle generate all permutations of the equivalent summands.
            for size in sorted({min(2, len(members)), len(members)} - {1}):
                pairs = itertools.pairwise([*members[:size], members[0]])
                parts.append([(a, u.then(v.inverse()), b) for (a, _, u), (b, _, v) in pairs])
            generators += [LocalMap.joined(each, self.n, self.p) for each in parts]
        return generators

    def group_order(self, permutations_only: bool, effort: Effort) -> int:
        r"""
        Return the order of the automorphism group.

        EXAMPLES::

            sage: from sage_cyclicqec import StabilizerCode
            sage: from sage_cyclicqec.distance import Effort
            sage: StabilizerCode(["III"]).labelling.group_order(False, Effort())
            1296
        """
        return math.prod(
            members[0][1].group_order(permutations_only, effort) ** len(members)
            * math.factorial(len(members))
            for members in self._classes(permutations_only, effort)
        )


def _split(rows: Array, p: int) -> list[tuple[Array, Block]]:
    """Return the qudits and the block of each summand of a stabilizer; equal blocks are shared."""
    # The echelon form of a direct sum is made of those of its summands.
    echelon, _ = echelon_form(rows, p)
    acts = supports(echelon)
    names = np.arange(acts.shape[1])
    for support in acts:
        pulse()
        is_met = np.zeros(len(names), dtype=bool)
        is_met[names[support]] = True
        names[is_met[names]] = is_met.argmax()
    row_names = names[acts.argmax(axis=1)]
    blocks: dict[tuple[int, bytes], Block] = {}
    parts = []
    for name in sorted(set(names.tolist())):
        qudits = np.flatnonzero(names == name)
        own = restricted(echelon[row_names == name], qudits)
        parts.append((qudits, blocks.setdefault((len(qudits), own.tobytes()), Block(own, p))))
    return parts
