r"""
The generators of a stabilizer code, and what follows from them by linear algebra
"""

from functools import cached_property
from typing import Any

import numpy as np

from ...algebra.arrays import Array, to_matrix, to_vector
from ...algebra.fields import as_modulus
from ...algebra.linear import rank
from ...algebra.pauli import as_signed_row, format_pauli
from ...algebra.stabilizer_group import signs_in_group
from ...algebra.symplectic import halves, restricted, symplectic_products, times_eta
from ..base import CodeBase


class StructureMethods(CodeBase):
    r"""
    The methods of a stabilizer code that give its matrices, syndromes and symmetries.

    EXAMPLES::

        sage: from sage_cyclicqec import StabilizerCode
        sage: C = StabilizerCode(["XXXX", "ZZZZ"])
        sage: C.is_css(), C.is_linear(), C.is_cyclic()
        (True, True, True)
    """

    @cached_property
    def _stabilizer_matrix(self) -> Any:
        return to_matrix(self.stabilizer.rows, self._p)

    def stabilizer_matrix(self) -> Any:
        r"""
        Return independent generators as the rows `(X | Z)` of a matrix over `\GF{p}`.

        They are the given generators in their order, less those that depend on earlier ones.
        For a cyclic code built from polynomials they are shifts of `(g, f)`, then of `(0, h)`.

        EXAMPLES::

            sage: from sage_cyclicqec import StabilizerCode
            sage: StabilizerCode(["ZZI", "IZZ", "ZIZ"]).stabilizer_matrix()
            [0 0 0 1 1 0]
            [0 0 0 0 1 1]
        """
        return self._stabilizer_matrix

    def normalizer_matrix(self) -> Any:
        r"""
        Return a basis of all operators that commute with the stabilizer (the papers' centralizer).

        Its rows are those of :meth:`stabilizer_matrix`, then the :meth:`logical_operators`.

        EXAMPLES::

            sage: from sage_cyclicqec import StabilizerCode
            sage: StabilizerCode(["ZZ"]).normalizer_matrix()
            [0 0 1 1]
            [1 1 0 0]
            [0 0 0 1]
        """
        return to_matrix(np.vstack([self.stabilizer.rows, *self.stabilizer.logical_rows]), self._p)

    def logical_operators(self) -> tuple[Any, Any]:
        r"""
        Return two matrices of `k` rows, the logical `\bar X_i` and `\bar Z_j`.

        The symplectic product of `\bar X_i` and `\bar Z_j` is `\delta_{ij}`, and all other pairs
        commute. For a CSS code the first hold only `X` and the second only `Z`.

        EXAMPLES::

            sage: from sage_cyclicqec import StabilizerCode
            sage: StabilizerCode(["ZZI", "IZZ"]).logical_operators()
            ([1 1 1 0 0 0], [0 0 0 0 0 1])
        """
        logical_x, logical_z = self.stabilizer.logical_rows
        return to_matrix(logical_x, self._p), to_matrix(logical_z, self._p)

    def pauli_strings(self) -> list[str]:
        r"""
        Return the rows of :meth:`stabilizer_matrix` as signed Pauli strings.

        EXAMPLES::

            sage: from sage_cyclicqec import StabilizerCode
            sage: StabilizerCode(["XX", "-ZZ", "YY"]).pauli_strings()
            ['+XX', '-ZZ']
            sage: StabilizerCode([[1, 2, 1, 0]], p=3).pauli_strings()
            ['w^2*(XZ)X^2']
        """
        signed_rows = zip(self.stabilizer.rows, self.stabilizer.signs.tolist(), strict=True)
        return [format_pauli(row, self._p, sign) for row, sign in signed_rows]

    def lm_matrices(self) -> tuple[Any, Any]:
        r"""
        Return the `n \times n` matrices `L` and `M` of Theorem 2.1 in Dutta and Kurur's
        *Quantum Cyclic Code*.

        The product `L^T M` is symmetric, and the stabilizer, without its signs, is the set of
        all `(Lv | Mv)`.

        EXAMPLES::

            sage: from sage_cyclicqec import StabilizerCode
            sage: L, M = StabilizerCode(["XZI", "ZXZ"]).lm_matrices()
            sage: L.T * M
            [0 1 0]
            [1 0 0]
            [0 0 0]
        """
        a, b = halves(np.pad(self.stabilizer.rows, [(0, self._k), (0, 0)]))
        return to_matrix(a.T, self._p), to_matrix(b.T, self._p)

    def syndrome(self, error: Any) -> Any:
        r"""
        Return the symplectic product of each row of :meth:`stabilizer_matrix` with ``error``.

        After the error, a generator with the entry `s` has the eigenvalue `\zeta^{-s}`.

        INPUT:

        - ``error`` -- a Pauli string, a row `(a | b)`, or an element `a + \eta b` of `R(\eta)`

        EXAMPLES::

            sage: from sage_cyclicqec import StabilizerCode
            sage: StabilizerCode(["ZZI", "IZZ"]).syndrome("XII")
            (1, 0)
            sage: StabilizerCode(["XXX", "ZZZ"], p=3).syndrome([1, 0, 0, 1, 0, 0])
            (1, 2)
        """
        return to_vector(
            self._syndrome(as_signed_row(error, self._n, self._p, "the error")[0]), self._p
        )

    def _syndrome(self, error: Array) -> Array:
        return symplectic_products(self.stabilizer.rows, error, self._p)

    def is_css(self) -> bool:
        r"""
        Return whether operators made only of `X` and operators made only of `Z` generate the
        stabilizer.

        EXAMPLES::

            sage: from sage_cyclicqec import StabilizerCode
            sage: StabilizerCode(["XX", "YY"]).is_css(), StabilizerCode(["XZ", "ZX"]).is_css()
            (True, False)
        """
        return self._is_css()

    def _is_css(self) -> bool:
        return sum(rank(half, self._p) for half in halves(self.stabilizer.rows)) == len(
            self.stabilizer.rows
        )

    def is_linear(self, modulus: Any = None) -> bool:
        r"""
        Return whether the words `a + \eta b` of the stabilizer form a space over `\GF{p^2}`.

        INPUT:

        - ``modulus`` -- the minimal polynomial of `\eta`, which matters for odd `p`; by default
          that of the field `\GF{p^2}` over which the code was built, or else Conway's

        EXAMPLES::

            sage: from sage_cyclicqec import StabilizerCode
            sage: StabilizerCode(["XX", "ZZ"]).is_linear(), StabilizerCode(["XX"]).is_linear()
            (True, False)
        """
        c0, c1, _ = as_modulus(self._p, 2, self.stabilizer.modulus if modulus is None else modulus)
        return self._is_linear(c0, c1)

    def _is_linear(self, c0: int, c1: int) -> bool:
        """Test closure under eta, which takes (a, b) to (-c0*b, a - c1*b)."""
        rows = self.stabilizer.rows
        return rank(np.vstack([rows, times_eta(rows, (c0, c1), self._p)]), self._p) == len(rows)

    def is_cyclic(self, up_to_signs: bool = False) -> bool:
        r"""
        Return whether the cyclic shift of the qudits maps the code space to itself.

        With ``up_to_signs``, only the unsigned stabilizer has to be shift-invariant. That is all
        that distance and decoding need.

        EXAMPLES::

            sage: from sage_cyclicqec import StabilizerCode
            sage: StabilizerCode(["ZZI", "IZZ"]).is_cyclic()
            True
            sage: C = StabilizerCode(["-ZZI", "IZZ"])
            sage: C.is_cyclic(), C.is_cyclic(up_to_signs=True)
            (False, True)
        """
        return self.stabilizer.module is not None and (
            bool(up_to_signs) or self._signs_are_cyclic()
        )

    def _signs_are_cyclic(self) -> bool:
        rows, signs = self.stabilizer.rows, self.stabilizer.signs
        shifts = restricted(rows, np.roll(np.arange(self._n), 1))
        return np.array_equal(signs_in_group(rows, signs, shifts, self._p), signs)
