r"""
The complete test for primes that are too large for a graph

Qudits are matched one at a time. A partial matching is dropped if no invertible local map takes
the one stabilizer, cut down to those qudits, to the other; likewise for the normalizers.
"""

import numpy as np

from ..algebra.arrays import Array
from ..algebra.linear import echelon_form
from ..algebra.local_maps import LocalMap
from ..algebra.symplectic import normalizer, restricted
from ..errors import UndecidedError
from ..runtime.effort import Effort
from .blocks import Block
from .labelling import Labelling
from .local import has_invertible, homomorphisms, local_matrices

#: The most qudits in a block; twice this must be below every prime that is not labelled.
MAX_MATCHED_LENGTH = 32


def matching_map(
    source: Labelling, target: Labelling, permutations_only: bool, effort: Effort
) -> LocalMap | None:
    r"""
    Return a map between stabilizers whose summands have the same parameters, or ``None``.

    The prime must exceed twice the length of each summand.

    EXAMPLES::

        sage: from sage_cyclicqec import StabilizerCode
        sage: from sage_cyclicqec.equivalence.backtracking import Effort, matching_map
        sage: S, T = (StabilizerCode([s], 101).labelling for s in ("XX^2", "X^2X"))
        sage: matching_map(S, T, True, Effort()).places
        array([1, 0])
    """
    unmatched, parts = list(target.parts), []
    for qudits, block in sorted(source.parts, key=lambda part: part[1].n):
        if block.n > MAX_MATCHED_LENGTH:
            raise UndecidedError(
                f"over GF({block.p}) the complete test is limited to direct summands of "
                f"{MAX_MATCHED_LENGTH} qudits, but one has {block.n}"
            )
        for i, (places, other) in enumerate(unmatched):
            if other.rows.shape == block.rows.shape and (
                move := _Matching(block, other, permutations_only, effort).extend([], 0, 1)
            ):
                parts.append((qudits, move, places))
                del unmatched[i]
                break
        else:
            return None
    return LocalMap.joined(parts, source.n, source.p)


class _Matching:
    """The search for a map between two blocks of one shape."""

    def __init__(
        self, source: Block, target: Block, permutations_only: bool, effort: Effort
    ) -> None:
        self.n, self.p = source.n, source.p
        self.permutations_only, self.effort = permutations_only, effort
        self.sources, self.targets = (
            (block.rows, normalizer(block.rows, self.p)) for block in (source, target)
        )
        effort.check("matching qudits")

    def _may_match(self, source: Array, target: Array, places: list[int]) -> bool:
        left, _ = echelon_form(restricted(source, list(range(len(places)))), self.p)
        right, _ = echelon_form(restricted(target, places), self.p)
        if self.permutations_only or left.shape != right.shape or len(left) == 2 * len(places):
            return np.array_equal(left, right)
        return has_invertible(homomorphisms(left, right, self.p), self.p)

    def extend(self, places: list[int], done: float, share: float) -> LocalMap | None:
        """Return a map that takes the first qudits to ``places``, a share of the whole search."""
        if len(places) == self.n:
            if self.permutations_only:
                return LocalMap.uniform(np.array(places), None, self.p)
            target = restricted(self.targets[0], places)
            matrices = local_matrices(self.sources[0], target, self.p, self.effort)
            return None if matrices is None else LocalMap(np.array(places), matrices, self.p)
        free = [place for place in range(self.n) if place not in places]
        share /= len(free)
        for i, place in enumerate(free):
            self.effort.check(fraction=done + i * share)
            longer, pairs = [*places, place], zip(self.sources, self.targets, strict=True)
            if all(self._may_match(source, target, longer) for source, target in pairs) and (
                move := self.extend(longer, done + i * share, share)
            ):
                return move
        return None
