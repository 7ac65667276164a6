r"""
From a stabilizer to a graph and words, and from those to an encoder

EXAMPLES::

    sage: from sage_cyclicqec import StabilizerCode
    sage: Q, gates = StabilizerCode(["XX", "-ZZ"]).to_cws(certificate=True)
    sage: Q.graph().size(), list(gates)
    (1, [('H', 1), ('Z', 1)])
"""

from typing import NamedTuple

import numpy as np

from ..algebra.arrays import Array
from ..algebra.linear import echelon_form, kernel, solution
from ..algebra.pauli import product_signs
from ..algebra.symplectic import halves, logical_pairs
from ..circuits import Circuit
from ..circuits.action import conjugate
from ..circuits.gates import CX, CZ, H, S, X, Z, gate_block, joined
from .graph_states import graph_rows
from .unions import Union
from .words import Words, check_word_count


class StandardForm(NamedTuple):
    r"""
    A graph's ``adjacency`` matrix and ``words``, and the ``gates`` that take some code there.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: from sage_cyclicqec.cws.standard_form import standard_form
        sage: standard_form(qcodes.rains().union).words.size()
        6
    """

    adjacency: Array
    words: Words
    gates: Circuit


def standard_form(union: Union, state: Array | None = None) -> StandardForm:
    r"""
    Return the CWS form of a qubit code, whose first word is zero.

    INPUT:

    - ``union`` -- the code
    - ``state`` -- `n` commuting rows whose span holds those of the code; their state becomes
      the graph state. By default the logical `Z` complete the code's own rows.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.standard_form import Union, np, standard_form
        sage: y = Union(np.array([[1, 1]]), np.array([0]), np.array([[0]]), 2)
        sage: list(standard_form(y).gates)
        [('S', 0), ('Z', 0)]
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
    return StandardForm(adjacency, words, Circuit.from_array(n, gates, 2))


def graph_encoder(adjacency: Array, basis: Array, offset: Array) -> Circuit:
    r"""
    Return the circuit that takes `|m\rangle` to `Z^{c + mG} |\text{graph state}\rangle`.

    Here `c` is ``offset``, and `G` is the reduced echelon form of ``basis``.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.standard_form import graph_encoder, np
        sage: list(graph_encoder(np.array([[0, 1], [1, 0]]), np.array([[1, 1]]), np.array([0, 0])))
        [('CX', 0, 1), ('H', 0), ('H', 1), ('CZ', 0, 1)]
    """
    n = len(adjacency)
    generators, pivots = echelon_form(basis, 2)
    inputs = np.array(pivots, dtype=np.int64)
    sources, targets = np.nonzero(generators * ~np.isin(np.arange(n), inputs))
    gates = [
        gate_block(CX, inputs[sources], targets),
        gate_block(X, np.flatnonzero(offset)),
        gate_block(H, np.arange(n)),
        gate_block(CZ, *np.nonzero(np.triu(adjacency))),
    ]
    return Circuit.from_array(n, joined(gates), 2, inputs)


def word_phases(adjacency: Array, words: Array) -> Array:
    r"""
    Return, for each word `c`, the sign bits of the `2^n` amplitudes of `Z^c |G\rangle`.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.standard_form import np, word_phases
        sage: word_phases(np.array([[0, 1], [1, 0]]), np.array([[0, 0], [0, 1]])).tolist()
        [[0, 0, 0, 1], [0, 1, 0, 0]]
    """
    phases = np.zeros((len(words), 1), dtype=np.int64)
    for qubit in reversed(range(len(adjacency))):
        # A 1 on this qubit costs a sign for its word bit, and for each later neighbour with a 1.
        neighbours = np.zeros(1, dtype=np.int64)
        for edge in adjacency[qubit, :qubit:-1]:
            neighbours = np.concatenate([neighbours, neighbours ^ edge])
        phases = np.hstack([phases, phases ^ neighbours ^ words[:, qubit, None]])
    return phases
