r"""
Codeword-stabilized codes

A graph and some binary words `c` give the code spanned by the states `Z^c |G\rangle`::

    sage: from sage_cyclicqec import CWSCode
    sage: Q = CWSCode(graphs.CycleGraph(5), ["00000", "11111"])
    sage: Q.graph_image("IXIII"), Q.detects("IXIII")
    ((1, 0, 1, 0, 0), True)
    sage: Q.minimum_distance(), Q.stabilizer_code()
    (3, [[5, 1, 3]] graph code over GF(2))

REFERENCES:

- Alexey A. Kovalev, Ilya Dumer and Leonid P. Pryadko, *Low-complexity quantum codes designed via
  codeword-stabilized framework*, arXiv:1108.5490
"""

from collections.abc import Callable
from functools import partial
from typing import Any, Self

import numpy as np
from sage.rings.integer import Integer

from ..algebra.arrays import Array, frozen, to_matrix, to_vector
from ..algebra.linear import echelon_form, subset_sums
from ..algebra.pauli import as_signed_row
from ..algebra.stabilizer import Stabilizer
from ..algebra.states import state_vector
from ..arguments import as_integer
from ..circuits import Circuit
from ..circuits.gates import CX, CZ, H, X, gate_block, joined
from ..codes.stabilizer import StabilizerCode
from ..proofs.proof import IsotropyProof
from ..proofs.provers import graph_proof
from ..runtime.effort import Limit
from .complementation import complemented
from .graph_states import Positions, edge_list, graph_image, graph_rows, read_graph, to_graph
from .pseudo_stabilizer import PseudoStabilizerCode
from .upper_bounds import upper_bounds
from .words import Words, read_word, read_words


class CWSCode(PseudoStabilizerCode):
    r"""
    The qubit code spanned by `Z^c |G\rangle`, for the state of a graph and some binary words `c`.

    INPUT:

    - ``graph`` -- a simple Sage graph; its vertices, in sorted order, are the qubits
    - ``words`` -- a Sage linear code or vector space over `\GF{2}`, or a list of distinct words:
      vectors, lists or strings such as ``"0110"``

    It is the pseudo-stabilizer code of the graph state whose characters are the words. A linear
    code is never listed, so it may be large.

    EXAMPLES::

        sage: from sage_cyclicqec import CWSCode
        sage: CWSCode(graphs.CycleGraph(7), codes.HammingCode(GF(2), 3))
        ((7, 16)) CWS code over GF(2)
        sage: CWSCode(graphs.CycleGraph(5), ["00000", "1111"])
        Traceback (most recent call last):
        ...
        ValueError: word 1 has length 4, but the graph has 5 vertices
    """

    def __init__(self, graph: Any, words: Any) -> None:
        adjacency, positions = read_graph(graph)
        n = len(adjacency)
        reason = f"the graph has {n} {'vertex' if n == 1 else 'vertices'}"
        self._set_graph(adjacency, read_words(words, n, 2, "word", reason), positions)

    def _set_graph(self, adjacency: Array, words: Words, positions: Positions) -> None:
        state = Stabilizer.from_basis(graph_rows(adjacency), 2, np.zeros(len(adjacency)))
        super().__init__(StabilizerCode(state), words)
        self.adjacency, self.positions = state.rows[:, self._n :], positions

    @classmethod
    def from_arrays(cls, adjacency: Array, words: Words, positions: Positions = None) -> "CWSCode":
        r"""
        Return the code with this ``adjacency``, ``word_set`` and ``positions``, unchecked.

        EXAMPLES::

            sage: from sage_cyclicqec import CWSCode, qcodes
            sage: C = qcodes.rains(); CWSCode.from_arrays(C.adjacency, C.word_set) == C
            True
        """
        code: Self = cls.__new__(cls)
        code._set_graph(adjacency, words, positions)
        return code

    def _state(self) -> dict[str, Any]:
        return {
            "n": self._n,
            "edges": edge_list(self.adjacency),
            "words": self.word_set.rows.tolist(),
            "is_span": self.word_set.is_span,
            "positions": self.positions,
        }

    @classmethod
    def _from_state(cls, *args: Any, **state: Any) -> Any:
        n = state["n"]
        adjacency = np.zeros((n, n), dtype=np.int64)
        for i, j in state["edges"]:
            adjacency[i, j] = adjacency[j, i] = 1
        words = Words(frozen(state["words"]).reshape(-1, n), state["is_span"], 2)
        return CWSCode.from_arrays(adjacency, words, state["positions"])

    def _family(self) -> str:
        return "CWS code"

    def _as_stabilizer_code(self) -> StabilizerCode:
        return GraphCode(self)

    def graph(self) -> Any:
        r"""
        Return the graph, immutable and with the qubits `0, \ldots, n - 1` as its vertices.

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: qcodes.rains().graph() == graphs.CycleGraph(5)
            True
        """
        return to_graph(self.adjacency, self.positions)

    def words(self) -> list[Any]:
        r"""
        Return the words, as vectors over `\GF{2}`. Their entries are limited to `2^{25}` in all.

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: qcodes.rains().words()[:2]
            [(0, 0, 0, 0, 0), (1, 1, 0, 1, 0)]
        """
        return self.characters()

    def _word_basis(self) -> Array:
        """Return the reduced echelon basis of the differences of the words."""
        return echelon_form(self.word_set.differences(), 2)[0]

    def word_space(self) -> Any:
        r"""
        Return the vector space that the differences of the words span.

        For a linear code it is the code itself, however large.

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: qcodes.square_lattice(10, 10).to_cws().word_space().dimension()
            49
        """
        return to_matrix(self._word_basis(), 2).row_space()

    def graph_image(self, error: Any) -> Any:
        r"""
        Return the word `b + aR`, which the error `X^a Z^b` adds to each word of the code.

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: qcodes.rains().graph_image("YIIII")
            (1, 1, 0, 0, 1)
        """
        return to_vector(
            graph_image(self.adjacency, as_signed_row(error, self._n, self._p, "the error")[0]), 2
        )

    def local_complement(self, qubit: Any, certificate: bool = False) -> Any:
        r"""
        Return the equivalent code whose graph is the local complement at ``qubit``.

        Each word that has a 1 there changes on the neighbours. With ``certificate``, also return
        a :class:`Circuit` of gates on single qubits that takes this code onto the other.

        EXAMPLES::

            sage: from sage_cyclicqec import CWSCode
            sage: Q = CWSCode(graphs.CycleGraph(5), ["00000", "11111"]).local_complement(0)
            sage: Q.graph().size(), Q.words()[1], Q.minimum_distance()
            (6, (1, 0, 1, 1, 0), 3)
        """
        qubit = as_integer(qubit, "the qubit", 0, self._n - 1)
        neighbours, rows = self.adjacency[qubit], self.word_set.rows
        rows = rows ^ np.outer(rows[:, qubit], neighbours)
        words = self.word_set._replace(
            rows=echelon_form(rows, 2)[0] if self.word_set.is_span else rows
        )
        code = CWSCode.from_arrays(complemented(self.adjacency, qubit), words, self.positions)
        if not certificate:
            return code
        gates = [("H", qubit), ("S", qubit), ("H", qubit)]
        return code, Circuit(self._n, gates + [("S_DAG", j) for j in np.flatnonzero(neighbours)])

    def upper_bounds(
        self, graphs: Any = 10**4, *, seconds: Any = None, progress: bool | None = None
    ) -> dict[str, Any]:
        r"""
        Return the paper's upper bounds on the distance, by name.

        A bit is *involved* if two words differ in it, and the generator `S_j` of the graph state
        weighs one more than the degree of `j`. The formulas are rebuilt from the prose.

        - Lemma 1: the distance of the words.
        - Lemma 3: the least weight of an `S_j` whose bit is involved.
        - Theorem 3: the `\lceil \log_2 K \rceil`-th largest weight of the `S_j`, at its least over
          the locally equivalent graphs.
        - Theorem 4: Lemma 3, at its least over the locally equivalent codes. The paper takes every
          `S_j` there if all bits are involved here; that is wrong, since the words change too.
        - Corollary 3.1, for a regular graph: its degree plus one.

        Lemma 2 holds for pure codes only, so it is listed only for `K = 1`, and then alone; see
        :func:`~sage_cyclicqec.cws.graph_state_distance`.

        INPUT:

        - ``graphs`` -- how many locally equivalent graphs to visit at most, nearest first; the
          bounds hold for any number, and can only fall as it grows
        - ``seconds`` -- a time limit, after which ``UndecidedError`` is raised
        - ``progress`` -- ``True``, ``False``, or ``None`` to show it after two seconds

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: qcodes.rains().upper_bounds()
            {'Corollary 3.1': 3, 'Lemma 1': 2, 'Lemma 3': 3, 'Theorem 3': 3, 'Theorem 4': 3}
        """
        graphs = as_integer(graphs, "graphs", 1, 10**7)
        with Limit(seconds, progress=progress) as effort:
            bounds = upper_bounds(self.adjacency, self.word_set, graphs, effort)
        return {name: Integer(bounds[name]) for name in sorted(bounds)}

    def basis_states(self) -> list[Any]:
        r"""
        Return the states `Z^c |G\rangle` in the order of :meth:`words`, with amplitudes `\pm 1`.

        The limit is `n + \log_2 K \le 22`.

        EXAMPLES::

            sage: from sage_cyclicqec import CWSCode
            sage: CWSCode(graphs.PathGraph(2), ["00", "01"]).basis_states()
            [(1, 1, 1, -1), (1, -1, 1, 1)]
        """
        self._check_basis_size()
        phases = _word_phases(self.adjacency, self.word_set.listed())
        return [state_vector((np.arange(2**self._n), 2 * row), self._n, 2) for row in phases]

    def encoding_circuit(self) -> Circuit:
        r"""
        Return the encoder of an additive code: the classical encoder, ``H``, and ``CZ`` on edges.

        It takes `|m\rangle` to `Z^{c + mB} |G\rangle`, where `c` is the first word and `B` the
        basis of :meth:`word_space`. The :meth:`stabilizer_code` has other encoders.

        EXAMPLES::

            sage: from sage_cyclicqec import CWSCode
            sage: E = CWSCode(graphs.CycleGraph(5), ["00000", "11111"]).encoding_circuit()
            sage: E.input_qubits(), E.gate_counts()
            ([0], {'CX': 4, 'CZ': 5, 'H': 5})
        """
        if not self.is_additive():
            raise ValueError(f"this {self} is not additive, so no Clifford circuit encodes it")
        first = (
            np.zeros(self._n, dtype=np.int64) if self.word_set.is_span else self.word_set.rows[0]
        )
        return _graph_encoder(self.adjacency, self._word_basis(), first)

    def plot(self, word: Any = None, **options: Any) -> Any:
        r"""
        Return a drawing of the graph, with the ones of a word filled in.

        INPUT:

        - ``word`` -- any binary word, such as a graph image; by default the code's first non-zero
          word, or first generator
        - ``options`` -- those of Sage's ``Graph.plot``

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: qcodes.rains().plot("01101")
            Graphics object consisting of 11 graphics primitives
        """
        if word is None:
            row = next(
                (row for row in self.word_set.rows if row.any()), np.zeros(self._n, np.int64)
            )
        elif len(row := read_word(word, 2, "the word")) != self._n:
            raise ValueError(f"the word must have length {self._n}, not {len(row)}")
        fills = {"white": np.flatnonzero(row == 0), "#fdae61": np.flatnonzero(row)}
        colours = {fill: qubits.tolist() for fill, qubits in fills.items() if len(qubits)}
        defaults: dict[str, Any] = {"vertex_colors": colours}
        if not self.positions:
            defaults["layout"] = "circular"
        return self.graph().plot(**(defaults | options))

    def to_cws(self, certificate: bool = False) -> Any:
        r"""
        Return this code, and with ``certificate`` the empty circuit as well.

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: qcodes.rains().to_cws(certificate=True)
            (((5, 6)) CWS code over GF(2), Circuit of 0 gates on 5 qubits)
        """
        return (self, Circuit(self._n)) if certificate else self


class GraphCode(StabilizerCode):
    r"""
    The stabilizer code of an additive :class:`CWSCode`, which remembers its graph.

    It comes from :meth:`CWSCode.stabilizer_code`.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: C = qcodes.square_lattice(5, 6); C
        [[30, 6]] graph code over GF(2)
    """

    def __init__(self, code: CWSCode) -> None:
        super().__init__(code.union.stabilizer)
        self._cws = code

    def _provers(self) -> dict[str, Callable[[], IsotropyProof]]:
        prove = partial(graph_proof, self.stabilizer.rows, self._cws.adjacency)
        return {"graph": prove, **super()._provers()}

    def _state(self) -> dict[str, Any]:
        return {"code": self._cws}

    @classmethod
    def _from_state(cls, *args: Any, **state: Any) -> Any:
        return state["code"].stabilizer_code()

    def _family(self) -> str:
        return "graph code"

    def to_cws(self, certificate: bool = False) -> Any:
        r"""
        Return the CWS code that this code came from, and with ``certificate`` the empty circuit.

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: qcodes.square_lattice(5, 6).to_cws().graph().size()
            49
        """
        return self._cws.to_cws(certificate)


def _graph_encoder(adjacency: Array, basis: Array, offset: Array) -> Circuit:
    r"""
    Return the circuit that takes `|m\rangle` to `Z^{c + mG} |\text{graph state}\rangle`.

    Here `c` is ``offset``, and `G` is the reduced echelon form of ``basis``.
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


def _word_phases(adjacency: Array, words: Array) -> Array:
    r"""Return, for each word `c`, the sign bits of the `2^n` amplitudes of `Z^c |G\rangle`."""
    phases = np.zeros((len(words), 1), dtype=np.int64)
    for qubit in reversed(range(len(adjacency))):
        # A 1 on this qubit costs a sign for its word bit, and for each later neighbour with a 1.
        neighbours = subset_sums(adjacency[qubit, :qubit:-1])
        phases = np.hstack([phases, phases ^ neighbours ^ words[:, qubit, None]])
    return phases
