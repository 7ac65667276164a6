r"""
CSS codes from weakly self-dual cyclic codes

A cyclic `[N, K]` code over `\GF{2^m}` that lies in its dual gives an `[\![mN, m(N - 2K)]\!]` qubit
code. Its generator is `g = \tilde g g^\perp`, where `g^\perp` generates the dual::

    sage: from sage_cyclicqec import CyclicCSSCode
    sage: hamming = codes.CyclicCode(generator_pol=GF(2)["X"]("X^4 + X + 1"), length=15)
    sage: C = CyclicCSSCode(hamming.dual_code()); C
    [[15, 7]] cyclic CSS code over GF(2)
    sage: C.dual_generator_polynomial(), C.quotient_polynomial()
    (X^4 + X + 1, X^7 + X^6 + X^5 + X^2 + X + 1)

REFERENCES:

- Markus Grassl and Thomas Beth, *Cyclic Quantum Error-Correcting Codes and Quantum Shift
  Registers*, section 5
"""

from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
from sage.coding.linear_code import LinearCode
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer

from ..algebra.arrays import Array, frozen, to_matrix
from ..algebra.bases import FieldBasis, as_basis
from ..algebra.cyclic_module import CyclicModule
from ..algebra.linear import rank
from ..algebra.pauli import format_pauli
from ..algebra.polynomials import (
    as_divisor,
    coefficient_field,
    fold,
    from_digit_lists,
    reflect,
    to_digit_lists,
)
from ..algebra.stabilizer import CyclicStabilizer, Stabilizer
from ..algebra.weakly_self_dual import as_finite_field, code_of, dual_generator, generator_of
from ..arguments import as_length, check_matrix_length, excerpt
from ..circuits import Circuit
from ..circuits.css import CyclicChecks
from ..circuits.gates import S, gate_block
from ..codes.stabilizer import StabilizerCode
from ..decoding import BCHWord, ClassicalCover
from .code import CyclicStabilizerCode


class _Image(Stabilizer):
    """The X checks in a basis and the Z checks in its dual, written out on demand."""

    def __init__(self, n: int, k: int, basis: FieldBasis, checks: Callable[..., Array]) -> None:
        super().__init__(n, k, 2)
        self._basis, self._checks, self.signs = basis, checks, frozen(np.zeros(n - k))

    @cached_property
    def rows(self) -> Array:
        x_checks, z_checks = self._checks(self._basis), self._checks(self._basis.dual())
        return frozen(np.block([[x_checks, 0 * x_checks], [0 * z_checks, z_checks]]))


class CyclicCSSCode(StabilizerCode):
    r"""
    The CSS code whose `X` checks and `Z` checks are the words of a weakly self-dual cyclic code.

    INPUT:

    - ``code`` -- a Sage linear code over `\GF{2^m}` that is cyclic and lies in its dual
    - ``basis`` -- a basis of `\GF{2^m}` over `\GF{2}`, by default a self-dual one

    Symbol `i` is on the qubits `im, \ldots, im + m - 1`. The `X` checks are expanded in ``basis``
    and the `Z` checks in its dual, so any basis will do. Over `\GF{2}` the code is also a
    :class:`~sage_cyclicqec.cyclic.code.CyclicStabilizerCode`.

    The algebraic decoders work symbol by symbol, on the `X` part and on the `Z` part of an error.
    Each part may touch ``decoding_radius()`` symbols, on any number of their qubits. That radius
    is ``(bch_distance() - 1) // 2``, which can be less than the distance allows;
    ``decoder("minimum_weight")`` corrects all errors on fewer than `d/2` qubits.

    EXAMPLES::

        sage: from sage_cyclicqec import CyclicCSSCode
        sage: F.<a> = GF(8); X = polygen(F, "X")
        sage: g = prod(X - a^i for i in range(4))
        sage: C = CyclicCSSCode(codes.CyclicCode(generator_pol=g, length=7))
        sage: C.minimum_distance(), C
        (5, [[21, 3, 5]] binary image of a cyclic CSS code over GF(8))
        sage: CyclicCSSCode(codes.CyclicCode(generator_pol=GF(2)["X"]("X^3 + X + 1"), length=7))
        Traceback (most recent call last):
        ...
        ValueError: the [7, 4] code is not weakly self-dual: the word g is not orthogonal to
        itself, where g = X^3 + X + 1; its dual is, so use code.dual_code()
    """

    def __init__(self, code: Any, basis: Any = None) -> None:
        g = generator_of(code)
        self._set_generator(int(code.length()), g, basis)

    def _set_generator(self, cells: int, g: Any, basis: Any) -> None:
        field = g.base_ring()
        if field.characteristic() != 2:
            raise ValueError(f"the code must be over GF(2) or GF(2^m), not GF({field.order()})")
        _check_weakly_self_dual(g, cells)
        self._cells, self._g, self._basis = cells, g, as_basis(basis, field)
        m = len(self._basis)
        n, k = as_length(m * cells), m * (2 * int(g.degree()) - cells)
        stabilizer: Stabilizer = _Image(n, k, self._basis, self._checks)
        if m == 1:
            self.__class__ = BinaryCyclicCSSCode
            stabilizer = CyclicStabilizer(CyclicModule(n, 2, [(g, 0 * g), (0 * g, g)]), (0, 0))
        StabilizerCode.__init__(self, stabilizer)

    @staticmethod
    def from_generator(n: Any, g: Any, q: Any = None, basis: Any = None) -> "CyclicCSSCode":
        r"""
        Return the code of the cyclic code with the length `n` and the generator polynomial `g`.

        The field ``q``, or its order, is by default that of `g`, or else `\GF{2}`.

        EXAMPLES::

            sage: from sage_cyclicqec import CyclicCSSCode, qcodes
            sage: CyclicCSSCode.from_generator(7, "X^4 + X^3 + X^2 + 1") == qcodes.steane()
            True
        """
        n = as_length(n)
        field = (coefficient_field(g) or GF(2)) if q is None else as_finite_field(q)
        code: CyclicCSSCode = CyclicCSSCode.__new__(CyclicCSSCode)
        code._set_generator(n, as_divisor(g, field, "g", n).monic(), basis)
        return code

    def _state(self) -> dict[str, Any]:
        return {"n": self._cells, "g": to_digit_lists(self._g), "basis": self._basis}

    @classmethod
    def _from_state(cls, *args: Any, **state: Any) -> Any:
        field = state["basis"].field()
        g = from_digit_lists(state["g"], field)
        return CyclicCSSCode.from_generator(state["n"], g, field, state["basis"])

    def _checks(self, basis: FieldBasis) -> Array:
        """Return the expansions of the multiples of g by X^i times each element of the basis."""
        check_matrix_length(self._n)
        m, count = len(basis), self._cells - int(self._g.degree())
        block = basis.multiples(self._g.list())
        checks = np.zeros((m * count, self._n), dtype=np.int64)
        for start in range(0, m * count, m):
            checks[start : start + m, start : start + block.shape[1]] = block
        return checks

    def _is_css(self) -> bool:
        return True

    def _family(self) -> str:
        return f"binary image of a cyclic CSS code over GF({self._basis.field().order()})"

    def _repr_(self) -> str:
        return (
            super()._repr_()
            if len(self._basis) == 1
            else f"{self.parameter_text()} {self._family()}"
        )

    def _cyclic_checks(self) -> CyclicChecks:
        return CyclicChecks(self._cells, self._g, self._g, self._basis)

    def generator_polynomial(self) -> Any:
        r"""
        Return `g`, the monic generator of the weakly self-dual code.

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: qcodes.quantum_bch(7, 3).generator_polynomial()
            X^4 + X^3 + X^2 + 1
        """
        return self._g

    def dual_generator_polynomial(self) -> Any:
        r"""
        Return `g^\perp`, the monic generator of the dual code.

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: qcodes.quantum_bch(7, 3).dual_generator_polynomial()
            X^3 + X + 1
        """
        return dual_generator(self._g, self._cells)

    def quotient_polynomial(self) -> Any:
        r"""
        Return `\tilde g = g/g^\perp`, whose degree is the number of encoded symbols.

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: qcodes.quantum_bch(7, 3).quotient_polynomial()
            X + 1
        """
        return self._g // self.dual_generator_polynomial()

    def classical_code(self) -> Any:
        r"""
        Return the weakly self-dual code: Sage's cyclic code, or at an even length a linear code.

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: qcodes.quantum_reed_solomon(8, 4).classical_code()
            [7, 3] Cyclic Code over GF(8)
        """
        return code_of(self._g, self._cells)

    def basis(self) -> FieldBasis:
        r"""
        Return the basis in which the `X` checks are expanded.

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: qcodes.quantum_reed_solomon(8, 4).basis()
            Basis (w + 1, w^2 + 1, w^2 + w + 1) of GF(8)
        """
        return self._basis

    def binary_image(self) -> Any:
        r"""
        Return the binary linear code of the `X` checks.

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: qcodes.quantum_reed_solomon(8, 4).binary_image()
            [21, 9] linear code over GF(2)
        """
        return LinearCode(matrix(to_matrix(self._checks(self._basis), 2)))

    @cached_property
    def _x_word(self) -> BCHWord:
        """The X part of an error, read as symbols; on the normalizer it lies in the dual code."""
        coefficients = [*self._basis, *[0] * len(self._basis)]
        return BCHWord.from_generator(self._cells, self.dual_generator_polynomial(), coefficients)

    def _classical_cover(self) -> ClassicalCover | None:
        if self._cells % 2 == 0 or not self._x_word.radius:
            return None
        x, m = self._x_word, len(self._basis)
        z = BCHWord(x.roots, x.zeros, [*[0] * m, *self._basis.dual()], x.run)
        qubits = np.arange(self._n).reshape(-1, m)
        return ClassicalCover([x, z], np.hstack([qubits, self._n + qubits]))

    def bch_distance(self) -> Any:
        r"""
        Return the BCH bound of the dual code, in symbols: a lower bound on the distance.

        The number of symbols must be odd.

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: golay = qcodes.quadratic_residue(23)
            sage: golay.bch_distance(), golay.minimum_distance()
            (5, 7)
        """
        if self._cells % 2 == 0:
            raise ValueError(f"the BCH bound needs an odd number of symbols, not {self._cells}")
        return Integer(self._x_word.run.length + 1)

    def _phase_obstacle(self) -> str | None:
        """Say why the X checks are not doubly even, or return None if they are."""
        # The shifts of these words span the image, and all weights are multiples of 4 exactly
        # when theirs are and any two words are orthogonal.
        m, words = len(self._basis), self._basis.multiples(self._g.list())
        if self._g.degree() == self._cells:
            return None
        for word in words[words.sum(axis=1) % 4 != 0]:
            check = format_pauli(np.pad(word, (0, 2 * self._n - len(word))), 2)
            return f"the check {excerpt(check)} has the weight {word.sum()}"
        if m > 1 and not self._basis.is_self_dual():
            checks = self._checks(self._basis)
            if (checks[:m] @ checks.T % 2).any():
                return "two X checks overlap in an odd number of qubits"
        return None

    def is_doubly_even(self) -> bool:
        r"""
        Return whether the weight of every word of :meth:`binary_image` is divisible by 4.

        By Theorem 2.1 of Grassl and Beth this is so for every binary code of odd length.

        EXAMPLES::

            sage: from sage_cyclicqec import CyclicCSSCode, qcodes
            sage: qcodes.quadratic_residue(23).is_doubly_even()
            True
            sage: CyclicCSSCode.from_generator(6, "X^3 + 1").is_doubly_even()
            False
        """
        return self._phase_obstacle() is None

    def transversal_phase_gate(self) -> Circuit:
        r"""
        Return the circuit of one phase gate ``S`` on each qubit, which must keep the code space.

        It does so when the code is doubly even and its `X` checks are also `Z` checks, as they
        are in a self-dual basis. :meth:`logical_action` tells what it does to the encoded qubits.

        EXAMPLES:

        On Steane's code it is the inverse of the phase gate::

            sage: from sage_cyclicqec import qcodes
            sage: C = qcodes.quantum_bch(7, 3)
            sage: C.logical_action(C.transversal_phase_gate())
            (['-Y'], ['+Z'])
        """
        obstacle = self._phase_obstacle()
        if not obstacle and not self._basis.is_self_dual():
            x_checks, z_checks = self._checks(self._basis), self._checks(self._basis.dual())
            if rank(np.vstack([x_checks, z_checks]), 2) > len(z_checks):
                obstacle = "its X checks are not Z checks, as they are in a self-dual basis"
        if obstacle:
            raise ValueError(f"phase gates on all qubits do not keep the code: {obstacle}")
        return Circuit.from_array(self._n, gate_block(S, np.arange(self._n)), 2)


class BinaryCyclicCSSCode(CyclicCSSCode, CyclicStabilizerCode):
    r"""
    A :class:`CyclicCSSCode` over `\GF{2}`, which is cyclic qubit by qubit.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: qcodes.quantum_bch(7, 3).generating_triple()
        (X^4 + X^3 + X^2 + 1, 0, X^4 + X^3 + X^2 + 1)
    """

    def _family(self) -> str:
        return "cyclic CSS code"


def _check_weakly_self_dual(g: Any, n: int) -> None:
    """Refuse a cyclic code that does not lie in its dual, and name two words that show it."""
    products = fold(reflect(fold(g, n), n) * g, n)
    if not products:
        return
    shift = products.valuation()
    reason = f"the words g and X^{shift}*g are not orthogonal"
    if not shift:
        reason = "the word g is not orthogonal to itself"
    hint = "; its dual is, so use code.dual_code()" if g.divides(dual_generator(g, n)) else ""
    raise ValueError(
        f"the [{n}, {n - g.degree()}] code is not weakly self-dual: {reason}, "
        f"where g = {excerpt(g)}{hint}"
    )
