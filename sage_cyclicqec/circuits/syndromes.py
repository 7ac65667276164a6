r"""
Circuits that measure a syndrome

Each generator gets an ancilla, which estimates its eigenvalue: a Fourier gate, the powers of the
generator under the ancilla's control, a Fourier gate, and a measurement. This is the phase
estimation in section VI of Dutta and Kurur's paper on codes of length dividing `p^t + 1`.
"""

from typing import Any, Self

import numpy as np

from ..algebra.arrays import Array, as_matrix_array, as_vector_array, frozen, product_mod, to_vector
from ..algebra.stabilizer import Stabilizer
from ..algebra.symplectic import halves
from .circuit import Circuit
from .gates import CX, CY, CZ, H, M, R, S, Z, check_gate_count, gate_block, joined


class SyndromeCircuit(Circuit):
    r"""
    A circuit that measures the syndrome of a code, and leaves the state of the code as it is.

    The code is on the first `n` qudits. The `n - k` ancillas follow, and are reset first, so the
    circuit can be repeated. Get one from ``syndrome_circuit()`` of a code.

    EXAMPLES::

        sage: from sage_cyclicqec import StabilizerCode
        sage: print(StabilizerCode(["XZ"]).syndrome_circuit().diagram())
        0: in0 ------+----- out0
                     |
        1: in1 ------Z----- out1
                     |
        2: |0> --R-H-@-H-M-
    """

    #: A record times this matrix is the syndrome; None stands for the identity.
    _conversion: Array | None = None

    def _state(self) -> dict[str, Any]:
        conversion = None if self._conversion is None else self._conversion.tolist()
        return super()._state() | {"conversion": conversion}

    @classmethod
    def measuring(
        cls, n: int, ancillas: Array, gates: Array, p: int, conversion: Array | None = None
    ) -> "SyndromeCircuit":
        r"""
        Return the circuit that resets ``ancillas``, applies ``gates``, and measures them in order.

        EXAMPLES::

            sage: from sage_cyclicqec.circuits.syndromes import CX, SyndromeCircuit, gate_block, np
            sage: list(SyndromeCircuit.measuring(1, np.array([1]), gate_block(CX, 0, 1), 2))
            [('R', 1), ('CX', 0, 1), ('M', 1)]
        """
        gates = joined([gate_block(R, np.sort(ancillas)), gates, gate_block(M, ancillas)])
        circuit: Self = cls.from_array(n + len(ancillas), gates, p, np.arange(n), np.arange(n))
        circuit._conversion = conversion
        return circuit

    @classmethod
    def _from_state(cls, *args: Any, **state: Any) -> Any:
        conversion = state.pop("conversion")
        circuit: Self = super()._from_state(**state)
        circuit._conversion = frozen(conversion) if conversion else None
        return circuit

    def _identity(self) -> tuple[Any, ...]:
        if self._conversion is None or not self._conversion.size:
            return super()._identity()
        return *super()._identity(), self._conversion.tobytes()

    def syndrome(self, record: Any) -> Any:
        r"""
        Return the code's ``syndrome(error)`` for a measurement record of this circuit.

        A two-dimensional NumPy array, with one record in each row, gives such an array.

        EXAMPLES::

            sage: from sage_cyclicqec import Circuit, qcodes
            sage: C = qcodes.steane(); S = C.syndrome_circuit("shift_register")
            sage: run = C.encoding_circuit() + Circuit(7, [("X", 5)]) + S
            sage: record = run.to_stim().reference_sample()
            sage: S.syndrome(record) == C.syndrome("IIIIIXI")
            True
        """
        is_batch = isinstance(record, np.ndarray) and record.ndim == 2
        entries = (as_matrix_array if is_batch else as_vector_array)(record, self._p, "the record")
        if entries.shape[-1] != (count := self._n - len(self._inputs)):
            raise ValueError(f"a record has {count} entries, not {entries.shape[-1]}")
        if self._conversion is not None:
            entries = product_mod(entries, self._conversion, self._p)
        return entries if is_batch else to_vector(entries, self._p)


def phase_estimation(stabilizer: Stabilizer) -> SyndromeCircuit:
    r"""
    Return the circuit whose record holds `s` where a signed row has the eigenvalue `\zeta^{-s}`.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits.syndromes import phase_estimation
        sage: from sage_cyclicqec import StabilizerCode
        sage: list(phase_estimation(StabilizerCode(["-Y"]).stabilizer))
        [('R', 1), ('H', 1), ('CY', 1, 0), ('Z', 1), ('H', 1), ('M', 1)]
    """
    n, p, rows, signs = stabilizer.n, stabilizer.p, stabilizer.rows, stabilizer.signs
    a, b = halves(rows)
    check_gate_count(int(np.count_nonzero(a | b)))
    ancillas = n + np.arange(len(rows))
    i, qudits = np.nonzero(a | b)
    x, z = a[i, qudits], b[i, qudits]
    if p == 2:
        controlled = [gate_block(np.array([CX, CZ, CY])[x + 2 * z - 1], n + i, qudits)]
    else:
        # The t-th power of a row is X^(ta) Z^(tb) times a phase in t^2, which S supplies.
        controlled = [
            gate_block([CZ, CX], n + i[:, None], qudits[:, None], np.column_stack([z, x])),
            gate_block(S, ancillas, power=(a * b % p).sum(axis=1) % p),
        ]
    fourier = gate_block(H, ancillas)
    gates = joined([fourier, *controlled, gate_block(Z, ancillas, power=signs), fourier])
    return SyndromeCircuit.measuring(n, ancillas, gates, p)
