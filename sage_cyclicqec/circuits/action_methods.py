r"""
The methods of a circuit that run it on Pauli operators and on basis states
"""

from typing import Any

import numpy as np

from ..algebra.arrays import Array, as_vector_array, frozen, to_matrix, to_vector
from ..algebra.pauli import as_signed_row, format_pauli
from ..arguments import check_matrix_length
from . import action
from .gates import check_unitary
from .operators import input_paulis


class CircuitAction:
    r"""
    What a :class:`~sage_cyclicqec.circuits.circuit.Circuit` does to operators and to states.

    EXAMPLES::

        sage: from sage_cyclicqec import Circuit
        sage: flip = Circuit(1, [("X", 0)])
        sage: flip.apply("Z"), flip.evaluate([0])
        ('-Z', (1))
    """

    _n: int
    _p: int
    _gates: Array
    _inputs: Array
    _outputs: Array
    #: The signed logical operators that an encoder was asked to realise.
    _logical: tuple[Array, Array] | None = None

    def _conjugate(self, rows: Array, signs: Array) -> tuple[Array, Array]:
        gates = check_unitary(self._gates, "action on Pauli operators")
        return action.conjugate(gates, rows, signs, self._p)

    def apply(self, pauli: Any) -> Any:
        r"""
        Return `U P U^\dagger`, where `U` is this circuit and `P` a Pauli operator.

        A Pauli string gives a signed string, and a row `(a | b)` gives a row.

        EXAMPLES::

            sage: from sage_cyclicqec import Circuit
            sage: Circuit(2, [("CX", 0, 1)]).apply("YY")
            '-XZ'
            sage: Circuit(2, [("CX", 0, 1)], p=3).apply([1, 0, 0, 1])
            (1, 1, 2, 1)
        """
        row, sign = as_signed_row(pauli, self._n, self._p, "the operator")
        (image,), (sign,) = self._conjugate(row[None], np.array([sign]))
        if isinstance(pauli, str):
            return format_pauli(image, self._p, int(sign))
        return to_vector(image, self._p)

    def symplectic_matrix(self) -> Any:
        r"""
        Return the matrix `T` such that the circuit takes the row `v = (a | b)` to `vT`.

        EXAMPLES::

            sage: from sage_cyclicqec import Circuit
            sage: Circuit(1, [("S", 0)]).symplectic_matrix()
            [1 1]
            [0 1]
        """
        check_matrix_length(self._n)
        rows, _ = self._conjugate(*input_paulis(np.arange(self._n), self._n))
        return to_matrix(rows, self._p)

    def _logical_paulis(self) -> tuple[Array, Array]:
        check_matrix_length(self._n)
        return self._logical or self._conjugate(*input_paulis(self._inputs, self._n))

    def logical_operators(self) -> tuple[Any, Any]:
        r"""
        Return what `X` and `Z` on each input qudit become, as the rows of two matrices.

        An encoder that was asked for logical operators returns those. They differ from the images
        under :meth:`apply` by stabilizers, and so act on the code in the same way.

        EXAMPLES::

            sage: from sage_cyclicqec import Circuit
            sage: Circuit(2, [("CX", 0, 1)], input_qubits=[0]).logical_operators()
            ([1 1 0 0], [0 0 1 0])
        """
        logical_x, logical_z = np.split(self._logical_paulis()[0], 2)
        return to_matrix(logical_x, self._p), to_matrix(logical_z, self._p)

    def logical_strings(self) -> tuple[list[str], list[str]]:
        r"""
        Return :meth:`logical_operators` as two lists of signed Pauli strings.

        EXAMPLES::

            sage: from sage_cyclicqec import Circuit
            sage: Circuit(2, [("CX", 0, 1), ("Z", 1)], input_qubits=[0]).logical_strings()
            (['-XX'], ['+ZI'])
        """
        rows, signs = self._logical_paulis()
        strings = [format_pauli(r, self._p, s) for r, s in zip(rows, signs.tolist(), strict=True)]
        return strings[: len(self._inputs)], strings[len(self._inputs) :]

    def evaluate(self, digits: Any) -> Any:
        r"""
        Run a classical circuit on a basis state of its inputs, and return that of its outputs.

        EXAMPLES::

            sage: from sage_cyclicqec import Circuit
            sage: Circuit(2, [("CX", 0, 1, 2)], p=5, input_qubits=[0]).evaluate([4])
            (4, 3)
        """
        given = as_vector_array(digits, self._p, "the digits")
        if len(given) != len(self._inputs):
            raise ValueError(f"the circuit has {len(self._inputs)} inputs, not {len(given)}")
        state = np.zeros(self._n, dtype=np.int64)
        state[self._inputs] = given
        result = frozen(action.evaluate(self._gates, state.tolist(), self._p))
        return to_vector(result[self._outputs], self._p)
