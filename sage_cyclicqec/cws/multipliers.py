r"""
The search over `r` for the single-generator cyclic code `(p | pr)` of the greatest distance
"""

import random
from collections.abc import Iterator
from typing import Any

import numpy as np

from ..algebra.arrays import Array, product_mod
from ..algebra.polynomials import cyclic_modulus, polynomial_ring
from ..distance import DistanceSearch, singleton_bound
from ..distance.minimum import binary_distance
from ..errors import UndecidedError
from ..runtime.effort import Effort
from .cyclic import binary_basis, multiplier_basis, shifts

# How long to work on the exact distance of a code that has reached its target.
_SECONDS_TO_SHOW = 1.0


def _shuffled_span(basis: Array, seed: int) -> Iterator[Array]:
    """Yield every vector of the span once, in a scrambled order, without listing them first."""
    bits, chance = len(basis), random.Random(seed)
    factor, offset = chance.getrandbits(bits + 1) | 1, chance.getrandbits(bits + 1)
    for i in range(2**bits):
        index = (i * factor + offset) % 2**bits
        yield np.array([index >> j & 1 for j in range(bits)], dtype=np.int64) @ basis % 2


def best_multiplier(
    n: int, g: Any, target: int | None, circulant: bool, effort: Effort
) -> tuple[tuple[Any, DistanceSearch] | None, bool]:
    r"""
    Return the best `r` found with the search for its distance, and whether none is better.

    With a ``target``, the first `r` that reaches that distance is returned, or ``None``.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.multipliers import Effort, best_multiplier, polynomial_ring
        sage: g = polynomial_ring(2)([1] * 5)
        sage: (r, search), proved = best_multiplier(5, g, None, True, Effort())
        sage: search.known_distance(), proved
        (3, True)
    """
    n, k = int(n), int(n - g.degree())
    checks = shifts(cyclic_modulus(2, n) // g, n, n - k)
    basis, ring = multiplier_basis(n, g, circulant), polynomial_ring(2)

    def is_possible(distance: int) -> bool:
        if distance > singleton_bound(n, k):
            return False
        return not k or binary_distance(binary_basis(n, g), effort, distance) == distance

    best, wanted, proved = None, target or 1, False
    try:
        for tried, row in enumerate(
            _shuffled_span(basis, effort.seed) if is_possible(wanted) else ()
        ):
            effort.check(f"looking for d = {wanted}", tried / 2 ** len(basis))
            r = ring(row.tolist())
            search = DistanceSearch(np.hstack([checks, product_mod(checks, shifts(r, n, n), 2)]), 2)
            if target and not search.is_below(target, effort):
                best = r, search
                reached = search.bounds(effort.share(1, _SECONDS_TO_SHOW)).lower
                return best, not is_possible(int(reached) + 1)
            # One weight at a time, so that a code is kept even if its distance is out of reach.
            before = wanted
            while not target and not search.is_below(wanted, effort):
                wanted, best = wanted + 1, (r, search)
            if wanted > before and not is_possible(wanted):
                break
        proved = True
    except UndecidedError:
        if best is None:
            raise UndecidedError(
                f"the time ran out before a code of distance {wanted} was found"
            ) from None
    return best, proved
