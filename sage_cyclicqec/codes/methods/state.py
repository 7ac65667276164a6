r"""
The code space itself: exact projector and basis states, for small lengths
"""

from typing import Any

from ...algebra.states import check_state_size, logical_states, projector, state_vector
from ..base import CodeBase


class StateMethods(CodeBase):
    r"""
    The methods of a stabilizer code that work in its Hilbert space.

    Qudit 0 is the leftmost tensor factor.

    EXAMPLES::

        sage: from sage_cyclicqec import StabilizerCode
        sage: C = StabilizerCode(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"])
        sage: all(C.projector() * state == state for state in C.basis_states())
        True
    """

    def projector(self) -> Any:
        r"""
        Return the orthogonal projector onto the code space, the average of the stabilizer group.

        It is exact, over `\QQ(i)` for qubits and `\QQ(\zeta_p)` otherwise, and is limited to
        11 qubits, 6 qutrits, and in general `2^{23}` rational numbers.

        EXAMPLES::

            sage: from sage_cyclicqec import StabilizerCode
            sage: StabilizerCode(["-XX", "ZZ"]).projector()
            [ 1/2    0    0 -1/2]
            [   0    0    0    0]
            [   0    0    0    0]
            [-1/2    0    0  1/2]
        """
        n, p = self._n, self._p
        check_state_size(p, 2 * n, f"the projector on {n} qudits")
        return projector(logical_states(self.stabilizer.rows, self.stabilizer.signs, p), n, p)

    def basis_states(self) -> list[Any]:
        r"""
        Return the `p^k` logical basis states `\bar X^x |\bar 0\rangle`, as exact vectors.

        They are orthogonal and of equal norm, but not normalized: each non-zero amplitude is a
        root of unity, and the square root of their number is seldom in the field. The logical
        operators are those of :meth:`logical_operators`. For qubits the limit is `n + k \le 22`.

        EXAMPLES::

            sage: from sage_cyclicqec import StabilizerCode
            sage: StabilizerCode(["-XX"]).basis_states()
            [(1, 0, 0, -1), (0, 1, -1, 0)]
        """
        n, p = self._n, self._p
        check_state_size(p, n + self._k, f"the basis states of {n} qudits")
        return [
            state_vector(state, n, p)
            for state in logical_states(self.stabilizer.rows, self.stabilizer.signs, p)
        ]
