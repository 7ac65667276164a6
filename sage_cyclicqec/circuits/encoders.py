r"""
The Clifford encoder of a stabilizer code, and the signs and logical operators of any encoder

An encoder `U` takes `k` data qudits, with `|0\rangle` on the others, into the code. Its gates are
first found with no regard to signs. One layer of Pauli gates at the start then sets them all.
"""

import numpy as np

from ..algebra.arrays import Array
from ..algebra.linear import solution
from ..algebra.stabilizer import Stabilizer
from ..algebra.symplectic import halves, restricted
from .action import conjugate
from .circuit import Circuit
from .elimination import clear_pairs, clear_stabilizer
from .gates import X, Z, gate_block, inverted, joined, moved
from .operators import input_paulis

#: The longest code for which gates are found by elimination.
MAX_ELIMINATION_LENGTH = 2**12 + 1


def check_elimination_length(n: int) -> None:
    r"""
    Refuse a code whose encoder would take too many gates.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits.encoders import check_elimination_length
        sage: check_elimination_length(8193)
        Traceback (most recent call last):
        ...
        ValueError: the length 8193 is above the limit of 4097 for finding gates by elimination
    """
    if n > MAX_ELIMINATION_LENGTH:
        raise ValueError(
            f"the length {n} is above the limit of {MAX_ELIMINATION_LENGTH} "
            "for finding gates by elimination"
        )


def clifford_encoder(stabilizer: Stabilizer) -> Circuit:
    r"""
    Return an encoder for independent signed ``rows``; its logical operators have the sign 0.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits.encoders import clifford_encoder
        sage: from sage_cyclicqec import StabilizerCode
        sage: E = clifford_encoder(StabilizerCode(["-ZZ"]).stabilizer)
        sage: list(E), E.input_qubits()
        ([('X', 1), ('CX', 0, 1)], [0])
    """
    n, p = stabilizer.n, stabilizer.p
    gates, inputs = clear_stabilizer(stabilizer.rows, p)
    encoder = Circuit.from_array(n, inverted(gates, p), p, inputs)
    return with_signs(encoder, stabilizer)


def with_signs(encoder: Circuit, stabilizer: Stabilizer) -> Circuit:
    r"""
    Return ``encoder``, right but for signs, with Pauli gates in front that give the rows of
    ``stabilizer`` their signs, and its logical operators the sign 0.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits.encoders import Circuit, with_signs
        sage: E = Circuit(1, [("H", 0)], input_qubits=[])
        sage: from sage_cyclicqec import StabilizerCode
        sage: list(with_signs(E, StabilizerCode(["-X"]).stabilizer))
        [('X', 0), ('H', 0)]
    """
    n, p, encoding, inputs, _ = encoder.arrays
    ancillas = np.setdiff1d(np.arange(n), inputs)
    bare, bare_signs = conjugate(inverted(encoding, p), stabilizer.rows, stabilizer.signs, p)
    # The operator Z^b with the sign s fixes the basis state v if s + b.v = 0.
    start = np.zeros(len(ancillas), dtype=np.int64)
    if bare_signs.any():
        start = solution(halves(bare)[1][:, ancillas], -bare_signs % p, p)
    _, logical_signs = conjugate(encoding, *input_paulis(inputs, n), p)
    frame = [gate_block(X, ancillas, power=start), _sign_change(inputs, -logical_signs, p)]
    return Circuit.from_array(n, joined([*frame, encoding]), p, inputs)


def _sign_change(qudits: Array, changes: Array, p: int) -> Array:
    """Return the Pauli gates that add these amounts to the signs of each X, then of each Z."""
    of_x, of_z = halves(changes)
    return joined([gate_block(Z, qudits, power=of_x % p), gate_block(X, qudits, power=-of_z % p)])


def with_logical_operators(encoder: Circuit, rows: Array, signs: Array) -> Circuit:
    r"""
    Return ``encoder`` with gates on its data in front, so that it realises the signed ``rows``:
    first the logical `X`'s, then the logical `Z`'s.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits.encoders import Circuit, np, with_logical_operators
        sage: rows, signs = np.array([[0, 1], [1, 0]]), np.array([0, 1])
        sage: E = with_logical_operators(Circuit(1), rows, signs)
        sage: E.apply("X"), E.apply("Z")
        ('+Z', '-X')
    """
    n, p, encoding, inputs, _ = encoder.arrays
    bare, bare_signs = conjugate(inverted(encoding, p), rows, signs, p)
    # On the other qudits they are powers of Z, which fix |0>.
    on_data = restricted(bare, inputs)
    gates, order = clear_pairs(on_data, p)
    _, final_signs = conjugate(gates, on_data, bare_signs, p)
    front = moved(joined([_sign_change(order, final_signs, p), inverted(gates, p)]), inputs)
    return Circuit.from_array(n, joined([front, encoding]), p, inputs[order], logical=(rows, signs))


def logical_images(encoder: Circuit, circuit: Circuit) -> tuple[Array, Array]:
    r"""
    Return the signed rows that a circuit on the code makes of `X`, and then of `Z`, on each data
    qudit of ``encoder``.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits.encoders import Circuit, logical_images
        sage: E = Circuit(2, [("CX", 0, 1)], input_qubits=[0])
        sage: logical_images(E, Circuit(2, [("Z", 1)]))[1]
        array([1, 0])
    """
    n, p, encoding, inputs, _ = encoder.arrays
    gates = joined([encoding, circuit.arrays.gates, inverted(encoding, p)])
    rows, signs = conjugate(gates, *input_paulis(np.arange(n), n), p)
    checks, data = n + np.setdiff1d(np.arange(n), inputs), np.concatenate([inputs, inputs + n])
    if signs[checks].any() or np.delete(rows[checks], checks, axis=1).any():
        raise ValueError("the circuit does not map the code space to itself")
    return rows[np.ix_(data, data)], signs[data]
