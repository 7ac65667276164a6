r"""
What gates do to signed Pauli operators, and to basis states

Stim does the work for qubits. For odd `p` the signs of :mod:`~sage_cyclicqec.algebra.pauli` are
those that only the gates `X` and `Z` change.
"""

from collections.abc import Iterator
from functools import partial
from itertools import chain
from typing import Any

import numpy as np

from ..algebra.arrays import Array
from ..algebra.symplectic import halves
from ..runtime.effort import pulse
from .export import to_stim
from .gates import CX, CZ, MUL, NAMES, SWAP, H, M, R, S, X, Z, inverted

# Gates are applied in pieces of this size, each short enough to be waited for.
_PIECE = 2**12


def conjugate(gates: Array, rows: Array, signs: Array, p: int) -> tuple[Array, Array]:
    r"""
    Return the rows and signs of `U P U^\dagger`, for each signed row `P` and unitary gates `U`.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits.action import conjugate, np
        sage: from sage_cyclicqec.circuits.gates import H, gate_block
        sage: conjugate(gate_block(H, 0), np.array([[1, 1]]), np.array([0]), 2)
        (array([[1, 1]]), array([1]))
    """
    if not len(rows) or not len(gates):
        return rows.copy(), signs.copy()

    if p == 2:
        return _conjugate_qubits(gates, rows, signs)
    return _conjugate_qudits(gates, rows, signs, int(p))


def _pieces(gates: Array) -> Iterator[Array]:
    for start in range(0, len(gates), _PIECE):
        pulse()
        yield gates[start : start + _PIECE]


def _conjugate_qubits(gates: Array, rows: Array, signs: Array) -> tuple[Array, Array]:
    import stim

    n = rows.shape[1] // 2
    # A tableau serves many operators at once, but its size is quadratic in n.
    if 64 * len(rows) > n:
        # The simulator keeps an inverse tableau, and inverting that cannot be interrupted.
        simulator = stim.TableauSimulator()
        for piece in _pieces(inverted(gates, 2)):
            simulator.do_circuit(to_stim(piece, n))
        maps = [simulator.current_inverse_tableau()]
    else:
        maps = [partial(_after, to_stim(piece, n)) for piece in _pieces(gates)]
    images, signs = np.empty(rows.shape, dtype=np.int64), signs.copy()
    for i, row in enumerate(rows):
        x, z = halves(row.astype(bool))
        pauli = stim.PauliString.from_numpy(xs=x, zs=z)
        for image_of in maps:
            pulse()
            pauli = image_of(pauli)
        images[i] = np.concatenate(pauli.to_numpy())
        signs[i] ^= pauli.sign == -1
    return images, signs


def _after(circuit: Any, pauli: Any) -> Any:
    return pauli.after(circuit)


def _conjugate_qudits(gates: Array, rows: Array, signs: Array, p: int) -> tuple[Array, Array]:
    x, z = (list(part.T.copy()) for part in halves(rows))
    for kind, i, j, c in chain.from_iterable(piece.tolist() for piece in _pieces(gates)):
        if kind == CX:
            x[j], z[i] = (x[j] + c * x[i]) % p, (z[i] + (p - c) * z[j]) % p
        elif kind == H:
            for _ in range(c):
                x[i], z[i] = (p - z[i]) % p, x[i]
        elif kind == S:
            z[i] = (z[i] + c * x[i]) % p
        elif kind == CZ:
            z[i], z[j] = (z[i] + c * x[j]) % p, (z[j] + c * x[i]) % p
        elif kind == MUL:
            x[i], z[i] = c * x[i] % p, pow(c, -1, p) * z[i] % p
        elif kind == SWAP:
            x[i], z[i], x[j], z[j] = x[j], z[j], x[i], z[i]
        elif kind == X:
            signs = (signs - c * z[i]) % p
        elif kind == Z:
            signs = (signs + c * x[i]) % p
    return np.array(x + z).T, signs


def evaluate(gates: Array, digits: list[int], p: int) -> list[int]:
    r"""
    Return the basis state that classical gates make of the basis state ``digits``.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits.action import evaluate
        sage: from sage_cyclicqec.circuits.gates import CX, gate_block
        sage: evaluate(gate_block(CX, 0, 1, 2), [1, 2], 3)
        [1, 1]
    """
    x = list(digits)
    for kind, i, j, c in zip(*gates.T.tolist(), strict=True):
        if kind == CX:
            x[j] = (x[j] + c * x[i]) % p
        elif kind == SWAP:
            x[i], x[j] = x[j], x[i]
        elif kind == MUL:
            x[i] = c * x[i] % p
        elif kind == X:
            x[i] = (x[i] + c) % p
        elif kind == R:
            x[i] = 0
        elif kind != M:
            raise ValueError(
                f"the gate {NAMES[kind]} is not classical: only X, CX, MUL, SWAP, M and R take "
                "basis states to basis states with no phase"
            )
    return x
