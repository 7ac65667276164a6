r"""
The CWS form of a qubit code

EXAMPLES::

    sage: from sage_cyclicqec import StabilizerCode
    sage: Q, gates = StabilizerCode(["XX", "-ZZ"]).to_cws(certificate=True)
    sage: Q.graph().size(), list(gates)
    (1, [('H', 1), ('Z', 1)])
"""

from typing import Any

import numpy as np

from ..algebra.arrays import Array
from ..algebra.linear import echelon_form, kernel, solution
from ..algebra.pauli import product_signs
from ..algebra.stabilizer import Stabilizer
from ..algebra.symplectic import halves, logical_pairs
from ..circuits import Circuit
from ..circuits.action import conjugate
from ..circuits.gates import H, S, Z, gate_block, joined
from .cyclic import circulant_state
from .graph_states import graph_rows
from .unions import Union
from .words import Words, check_word_count


def cws_form(union: Union, state: Array | None, certificate: bool) -> Any:
    r"""
    Return the result of ``to_cws`` for a sum of eigenspaces.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: from sage_cyclicqec.cws.conversion import cws_form
        sage: cws_form(qcodes.rains().union, None, False) == qcodes.rains()
        True
    """
    from .code import CWSCode  # a subclass of the caller

    if union.p != 2:
        raise ValueError(f"the CWS form is for qubits, but this code is over GF({union.p})")
    adjacency, words, gates = _standard_form(union, state)
    code = CWSCode.from_arrays(adjacency, words)
    return (code, gates) if certificate else code


def stabilizer_to_cws(stabilizer: Stabilizer, certificate: bool) -> Any:
    r"""
    Return the result of ``to_cws`` for a stabilizer code.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: qcodes.shor().to_cws().minimum_distance()
        3
    """
    module = stabilizer.module if stabilizer.p == 2 else None
    trivial = np.zeros((1, stabilizer.n - stabilizer.k), dtype=np.int64)
    union = Union(stabilizer.rows, stabilizer.signs, trivial, stabilizer.p)
    return cws_form(union, None if module is None else circulant_state(module), certificate)


def _standard_form(union: Union, state: Array | None) -> tuple[Array, Words, Circuit]:
    """
    Return a graph and words, the first of them zero, and the gates that take a qubit code there.

    The graph state comes from ``state``: n commuting rows whose span holds those of the code.
    If it is None, the logical Z complete the code's own rows.
    """
    n = union.rows.shape[1] // 2
    if state is None:
        state = np.vstack([union.rows, logical_pairs(union.rows, 2)[1]])
    # The rows without X have full rank on the other qubits, so H there makes the X part invertible.
    turned = np.setdiff1d(np.arange(n), echelon_form(state[:, :n], 2)[1])
    state = state.copy()
    state[:, turned], state[:, n + turned] = state[:, n + turned], state[:, turned]
    adjacency = halves(echelon_form(state, 2)[0])[1].copy()
    loops = np.flatnonzero(adjacency.diagonal())
    adjacency[loops, loops] = 0

    gates = joined([gate_block(H, turned), gate_block(S, loops)])
    rows, signs = conjugate(gates, union.rows, union.signs, 2)
    checks = halves(rows)[0]
    in_graph_state = product_signs(graph_rows(adjacency), np.zeros(n, dtype=np.int64), checks, 2)
    offsets = solution(checks, ((signs + in_graph_state + union.characters) % 2).T, 2).T
    gates = joined([gates, gate_block(Z, np.flatnonzero(offsets[0]))])

    words = Words(echelon_form(kernel(checks, 2), 2)[0], True, 2)
    if len(offsets) > 1:
        check_word_count(len(offsets) * words.size(), n)
        words = Words((offsets[:, None] ^ offsets[0] ^ words.listed()).reshape(-1, n), False, 2)
    return adjacency, words, Circuit.from_array(n, gates, 2)
