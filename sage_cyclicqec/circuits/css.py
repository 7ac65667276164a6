r"""
The shift-register encoder and syndrome circuit of a cyclic CSS code

The `X` checks are the words of one classical cyclic code, expanded in a basis. The `Z` checks are
those of another, expanded in the dual basis. The paper takes one code for both, and a self-dual
basis.

REFERENCES:

- Markus Grassl and Thomas Beth, *Cyclic Quantum Error-Correcting Codes and Quantum Shift
  Registers*, section 5(b)
"""

from typing import Any, NamedTuple

import numpy as np

from ..algebra.arrays import Array, frozen
from ..algebra.bases import FieldBasis
from ..algebra.linear import solution
from ..algebra.pauli import literal_phases, phase_order
from ..algebra.stabilizer import Stabilizer
from ..algebra.symplectic import halves
from ..algebra.weakly_self_dual import dual_generator
from .circuit import Circuit
from .gates import H, X, gate_block, inverted, joined, moved
from .registers import multiplication_register, syndrome_register
from .syndromes import SyndromeCircuit


class CyclicChecks(NamedTuple):
    r"""
    The generator polynomials of the `X` checks and the `Z` checks, on ``cells`` symbols.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: checks = qcodes.steane()._cyclic_checks(); checks.cells, checks.x_generator
        (7, X^4 + X^3 + X^2 + 1)
    """

    cells: int
    x_generator: Any
    z_generator: Any
    basis: FieldBasis


def register_encoder(checks: CyclicChecks, shift: str) -> Circuit:
    r"""
    Return the encoder of Figure 11, for the code whose checks all have the sign `+`.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: from sage_cyclicqec.circuits.css import register_encoder
        sage: register_encoder(qcodes.steane()._cyclic_checks(), "relabel").gate_counts()
        {'CX': 11, 'H': 3}
    """
    cells, g, h, basis = checks
    m, p = len(basis), basis.p
    outer = dual_generator(h, cells)
    inner = g // outer
    zeros, data = int(outer.degree()), int(inner.degree())
    n, qudits = m * cells, np.arange(m * cells)
    blocks = [gate_block(H, qudits[m * (zeros + data) :])]
    wires = qudits.copy()  # where each coordinate is by now
    for factor, first in (inner, zeros), (outer, 0):
        if first < cells:
            register = multiplication_register(factor * ~factor[0], cells - first, basis, shift)
            blocks.append(moved(register.arrays.gates, wires[m * first :]))
            wires[m * first :] = wires[m * first :][register.arrays.outputs]
    # Relabel the inputs, as in Figure 15, so that the code comes out in its own order.
    names = np.argsort(wires)
    inputs = names[m * zeros : m * (zeros + data)]
    return Circuit.from_array(n, moved(joined(blocks), names), p, inputs)


def sign_offsets(stabilizer: Stabilizer) -> Array:
    r"""
    Return how the signs of the generators of a CSS code differ from those that they have when
    every `X` check and every `Z` check has the sign `+`.

    EXAMPLES:

    `XX \cdot ZZ = -YY`::

        sage: from sage_cyclicqec.circuits.css import sign_offsets
        sage: from sage_cyclicqec import StabilizerCode
        sage: sign_offsets(StabilizerCode(["XX", "-YY"]).stabilizer)
        array([0, 0])
    """
    p = stabilizer.p
    return literal_phases(stabilizer.rows, stabilizer.signs, p) // (phase_order(p) // p)


def register_syndrome_circuit(
    checks: CyclicChecks, shift: str, stabilizer: Stabilizer
) -> SyndromeCircuit:
    r"""
    Return the two stages of Figure 12, which record the remainders of both parts of an error.

    The code has the signed generators ``rows``, to whose syndromes the records convert.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: from sage_cyclicqec.circuits.css import register_syndrome_circuit
        sage: C = qcodes.steane()
        sage: register_syndrome_circuit(C._cyclic_checks(), "relabel", C.stabilizer)
        Circuit of 54 gates on 13 qubits
    """
    cells, g, h, basis = checks
    p, n = basis.p, len(basis) * cells
    first = syndrome_register(dual_generator(h, cells), cells, basis, shift)
    second = syndrome_register(dual_generator(g, cells), cells, basis.dual(), shift)
    bit_flips, phase_flips = first.arrays.n - n, second.arrays.n - n
    places = np.concatenate([np.arange(n), first.arrays.n + np.arange(phase_flips)])
    ancillas = np.concatenate([first.arrays.outputs[n:], places[second.arrays.outputs[n:]]])
    fourier = gate_block(H, np.arange(n))
    gates = [
        first.arrays.gates,
        inverted(fourier, p)[::-1],
        moved(second.arrays.gates, places),
        fourier,
    ]

    # A remainder, read as an error on the first cells, has the syndrome of the error itself.
    a, b = halves(stabilizer.rows)
    conversion = np.hstack([-b[:, :bit_flips] % p, a[:, :phase_flips]])
    if (offsets := sign_offsets(stabilizer)).any():
        remainders = solution(conversion, offsets, p)
        gates.append(gate_block(X, ancillas, power=-remainders % p))
    return SyndromeCircuit.measuring(n, ancillas, joined(gates), p, frozen(conversion.T))
