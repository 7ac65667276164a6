r"""
Equivalences of cyclic codes by a multiplier and one Clifford operation on every qudit

Shifts fix a cyclic code, so they need no search. All of this is done on polynomials.
"""

import itertools
import math

import numpy as np

from ..algebra.arrays import Array, product_mod
from ..algebra.cyclic_module import CyclicModule, Pair, multiplied, pair_to_row
from ..algebra.linear import kernel
from ..algebra.local_maps import LocalMap, determinants
from ..algebra.polynomials import coefficient_array
from ..runtime.effort import Effort
from .local import square_root

# Up to scalars, half of the values of a quadratic form of rank 2 or more are squares, so a few
# coefficients will do. A miss only leaves the question to the complete test.
_COEFFICIENTS_TRIED = 16


def cyclic_map(
    source: CyclicModule, target: CyclicModule, permutations_only: bool, effort: Effort
) -> LocalMap | None:
    r"""
    Return such a map between modules of one length and dimension, or ``None`` if none is found.

    EXAMPLES::

        sage: from sage_cyclicqec import CyclicStabilizerCode
        sage: from sage_cyclicqec.equivalence.cyclic import Effort, cyclic_map
        sage: codes = [CyclicStabilizerCode.from_paulis([s]) for s in ("XZZXI", "XZIZX")]
        sage: S, T = (code.stabilizer.module for code in codes)
        sage: cyclic_map(S, T, True, Effort()).places
        array([0, 2, 4, 1, 3])
    """
    n, p = source.n, source.p
    rows = [pair_to_row(pair, n) for pair in source.generators()]
    effort.check("trying multipliers")
    for multiplier in range(1, n + 1):
        if math.gcd(multiplier, n) > 1:
            continue
        effort.check(fraction=multiplier / n)
        pairs = [multiplied(row, pow(multiplier, -1, n), p) for row in rows]
        places = np.arange(n) * multiplier % n
        if all(pair in target for pair in pairs):
            return LocalMap.uniform(places, None, p)
        if not permutations_only and (matrix := _uniform_matrix(pairs, target)) is not None:
            return LocalMap.uniform(places, matrix, p)
    return None


def _remainder(pair: Pair, module: CyclicModule) -> Array:
    """Return a linear function of a pair that is zero exactly on the module."""
    quotient, x_rest = pair[0].quo_rem(module.g)
    z_rest = (pair[1] - quotient * module.f) % module.h
    return np.concatenate([coefficient_array(rest, module.n) for rest in (x_rest, z_rest)])


def _uniform_matrix(pairs: list[Pair], target: CyclicModule) -> Array | None:
    """Return a matrix of determinant 1 that takes the pairs into the target."""
    p, zero = target.p, target.g.parent().zero()
    # The image of (a, b) is linear in the four entries.
    equations = [
        np.column_stack(
            [_remainder(t, target) for t in ((a, zero), (zero, a), (b, zero), (zero, b))]
        )
        for a, b in pairs
        if a or b
    ]
    solutions = kernel(np.vstack(equations), p)
    for factors in itertools.product(range(min(p, _COEFFICIENTS_TRIED)), repeat=len(solutions)):
        matrix = product_mod(np.array(factors, dtype=np.int64), solutions, p).reshape(2, 2)
        if root := square_root(int(determinants(matrix, p)), p):
            return matrix * pow(root, -1, p) % p
        if len(solutions) == 1 and any(factors):
            break
    return None
