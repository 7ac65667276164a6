r"""
Signs under which the code space of a cyclic stabilizer is itself shift-invariant

The signs are invariant when all shifts of `(g, f)` carry one sign `s` and all shifts of `(0, h)`
one sign `t`. The sign of any member `u (g, f) + v (0, h)` is then `u(1) s + v(1) t` plus a
constant, so each wish is one linear equation in `(s, t)`, and no matrix is needed.

EXAMPLES:

The product of the five shifts of `YYZIZ` decides its sign::

    sage: from sage_cyclicqec.algebra.cyclic_module import CyclicModule, row_to_pair
    sage: from sage_cyclicqec.algebra.cyclic_signs import InvariantSigns
    sage: from sage_cyclicqec.algebra.pauli import parse_pauli
    sage: pair = row_to_pair(parse_pauli("YYZIZ", 2).row, 2)
    sage: InvariantSigns(CyclicModule(5, 2, [pair])).solution()
    (0, 0)
"""

from typing import Any

import numpy as np

from .arrays import Array
from .cyclic_module import CyclicModule, Pair, pair_to_row
from .pauli import literal_phases
from .polynomials import coefficient_array, fold, reflect


class InvariantSigns:
    r"""
    The shift-invariant signs `(s, t)` of an isotropic module that meet the wishes made so far.

    The attribute ``exist`` tells whether there are any. There are whenever `p` or `n` is odd.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra import CyclicModule
        sage: from sage_cyclicqec.algebra.cyclic_signs import InvariantSigns
        sage: InvariantSigns(CyclicModule(4, 2)).exist
        True
    """

    def __init__(self, module: CyclicModule) -> None:
        self._module = module
        # Equations c*s + d*t = e in echelon form, as (c, d, e) by the position of the leading 1.
        self._equations: dict[int, tuple[int, ...]] = {}
        self.exist = all(self._impose_on(relation, 0) for relation in module.relations())

    def impose(self, member: Pair, sign: int) -> bool:
        r"""
        Give ``member`` the sign ``sign`` if that is still possible, and return whether it was.

        EXAMPLES::

            sage: from sage_cyclicqec.algebra import CyclicModule
            sage: from sage_cyclicqec.algebra.cyclic_signs import InvariantSigns
            sage: X = polygen(GF(2), "X")
            sage: zz = (0*X, 1 + X)
            sage: [InvariantSigns(CyclicModule(n, 2, [zz])).impose(zz, 1) for n in (3, 4)]
            [False, True]
        """
        coordinates = self._module.coordinates(member)
        if coordinates is None:
            raise ValueError(f"{member} is not in {self._module}")
        return self._impose_on(coordinates, sign)

    def solution(self) -> tuple[int, int]:
        r"""
        Return `(s, t)`, with zero wherever the wishes leave a choice.

        EXAMPLES::

            sage: from sage_cyclicqec.algebra import CyclicModule
            sage: from sage_cyclicqec.algebra.cyclic_signs import InvariantSigns
            sage: X = polygen(GF(2), "X")
            sage: signs = InvariantSigns(CyclicModule(4, 2, [(0*X, 1 + X)]))
            sage: signs.impose((0*X, 1 + X), 1), signs.solution()
            (True, (0, 1))
        """
        if not self.exist:
            return 0, 0
        self._add((1, 0, 0))
        self._add((0, 1, 0))
        t = self._equations[1][2]
        _, d, e = self._equations[0]
        return (e - d * t) % self._module.p, t

    def _impose_on(self, coordinates: Pair, sign: int) -> bool:
        u, v = coordinates
        return self._add((int(u(1)), int(v(1)), int(sign) - self._constant(u, v)))

    def _add(self, equation: tuple[int, ...]) -> bool:
        p = self._module.p
        for position in (0, 1):
            if lead := equation[position] % p:
                if position not in self._equations:
                    self._equations[position] = tuple(x * pow(lead, -1, p) % p for x in equation)
                    return True
                known = self._equations[position]
                equation = tuple(x - lead * y for x, y in zip(equation, known, strict=True))
        return equation[2] % p == 0

    def _constant(self, u: Any, v: Any) -> int:
        """Return the sign of the product that u and v select, when every factor has sign +."""
        n, (g, f, h) = self._module.n, self._module.triple()
        if self._module.p != 2 or not (u and f):
            return 0
        # As in pauli.product_signs, with the Z-only factors last. Two factors m shifts apart
        # cross with the coefficient of X^m in f(X)g(1/X), and u(X)u(1/X) counts such pairs.
        degree = int(u.degree())
        pairs_by_gap = coefficient_array(u * u.reverse(), 2 * degree + 1)[degree + 1 :]
        crossings = coefficient_array(fold(f * reflect(g, n), n), n)
        swaps = pairs_by_gap @ crossings[np.arange(1, degree + 1) % n]
        factors = u.hamming_weight() * _phase(pair_to_row((g, f), n))
        return int(factors + 2 * swaps - _phase(pair_to_row((u * g, u * f + v * h), n))) % 4 // 2


def _phase(row: Array) -> int:
    return int(literal_phases(row, 0, 2))
