r"""
Clifford circuits over `\GF{p}`

With `\zeta = e^{2 \pi i / p}`, the gates act on basis states like this:

========================  ==========================================================
``("X", q)``              `|x\rangle \mapsto |x + 1\rangle`
``("Z", q)``              `|x\rangle \mapsto \zeta^x |x\rangle`
``("H", q)``              `|x\rangle \mapsto p^{-1/2} \sum_y \zeta^{xy} |y\rangle`
``("S", q)``              `|x\rangle \mapsto \zeta^{x^2/2} |x\rangle`; `i^x` for qubits
``("MUL", q, c)``         `|x\rangle \mapsto |cx\rangle`
``("CX", q, r)``          `|x, y\rangle \mapsto |x, y + x\rangle`
``("CZ", q, r)``          `|x, y\rangle \mapsto \zeta^{xy} |x, y\rangle`
``("SWAP", q, r)``        `|x, y\rangle \mapsto |y, x\rangle`
``("M", q)``              appends `x` to the measurement record
``("R", q)``              resets the qudit to `|0\rangle`
========================  ==========================================================

A last entry is a power, so ``("CX", 0, 1, -1)`` subtracts. ``S_DAG`` is the inverse of ``S``, and
qubits also have ``Y`` and ``CY``. The papers' names ``F``, ``P``, ``CNOT`` and ``CSIGN`` are read
as ``H``, ``S``, ``CX`` and ``CZ``.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple, Self

import numpy as np
from sage.rings.integer import Integer

from ..algebra.arrays import Array, frozen
from ..arguments import MAX_LENGTH, as_integer, as_prime, check_list, excerpt
from ..pickling import Value
from . import export
from .action_methods import CircuitAction
from .gates import (
    NAMES,
    TWO_QUDIT,
    check_unitary,
    gate_tuples,
    inverted,
    joined,
    moved,
    parse_gates,
)
from .views import CircuitViews

#: The most qudits in a circuit: those of the longest code, and an ancilla for each.
MAX_WIDTH = 2 * MAX_LENGTH


class _Arrays(NamedTuple):
    n: int
    p: int
    gates: Array  # a row for each: its kind, two qudits and a power
    inputs: Array
    outputs: Array


class Circuit(CircuitViews, CircuitAction, Value):
    r"""
    An immutable list of Clifford gates, measurements and resets on `n` qudits of dimension `p`.

    INPUT:

    - ``n`` -- the number of qudits
    - ``gates`` -- tuples such as ``("H", 0)`` and ``("CX", 0, 1)``, in the order of time; see
      :mod:`sage_cyclicqec.circuits.circuit`
    - ``p`` -- a prime
    - ``input_qubits`` -- where the data enter, in order; the other qudits start in `|0\rangle`
    - ``output_qubits`` -- where the result leaves, in order

    Both lists hold every qudit by default. A circuit can be iterated over and sliced; a slice from
    the start keeps the inputs, and one to the end the outputs. Two circuits are equal when their
    gates and both lists are, and so is anything else that they report.

    EXAMPLES::

        sage: from sage_cyclicqec import Circuit
        sage: E = Circuit(3, [("CX", 0, 1), ("CX", 0, 2)], input_qubits=[0]); E
        Circuit of 2 gates on 3 qubits
        sage: E.apply("XII"), E[0], len(E + E.inverse())
        ('+XXX', ('CX', 0, 1), 4)
    """

    def __init__(
        self,
        n: Any,
        gates: Any = (),
        p: Any = 2,
        input_qubits: Any = None,
        output_qubits: Any = None,
    ) -> None:
        self._n, self._p = n, p = as_integer(n, "the number of qudits", 1, MAX_WIDTH), as_prime(p)
        self._gates = frozen(parse_gates(gates, n, p))
        self._inputs = _as_qudits(input_qubits, n, "input_qubits")
        self._outputs = _as_qudits(output_qubits, n, "output_qubits")

    @classmethod
    def from_array(
        cls,
        n: int,
        gates: Array,
        p: int,
        inputs: Any = None,
        outputs: Any = None,
        logical: Any = None,
    ) -> Any:
        r"""
        Return the circuit with these :attr:`arrays`, which are not checked.

        An encoder that was asked for certain logical operators has their rows and signs as
        ``logical``.

        EXAMPLES::

            sage: from sage_cyclicqec import Circuit
            sage: list(Circuit.from_array(3, Circuit(2, [("CX", 0, 1)]).arrays.gates, 2))
            [('CX', 0, 1)]
        """
        circuit: Self = cls.__new__(cls)
        circuit._n, circuit._p, circuit._gates = int(n), int(p), frozen(gates).reshape(-1, 4)
        circuit._inputs = frozen(np.arange(n) if inputs is None else inputs)
        circuit._outputs = frozen(np.arange(n) if outputs is None else outputs)
        circuit._logical = logical and (frozen(logical[0]).reshape(-1, 2 * n), frozen(logical[1]))
        return circuit

    @property
    def arrays(self) -> "_Arrays":
        """The width ``n``, the prime ``p``, and the ``gates``, ``inputs`` and ``outputs``."""
        return _Arrays(self._n, self._p, self._gates, self._inputs, self._outputs)

    @staticmethod
    def from_stim(circuit: Any) -> "Circuit":
        r"""
        Return the circuit of a ``stim.Circuit`` of unitary gates, ``M`` and ``R``.

        EXAMPLES::

            sage: import stim
            sage: from sage_cyclicqec import Circuit
            sage: list(Circuit.from_stim(stim.Circuit("H 0\nCNOT 0 1")))
            [('H', 0), ('CX', 0, 1)]
        """
        import stim

        if not isinstance(circuit, stim.Circuit):
            raise TypeError(f"expected a stim.Circuit, not {excerpt(repr(circuit))}")
        return Circuit(max(circuit.num_qubits, 1), export.from_stim(circuit))

    def _state(self) -> dict[str, Any]:
        return {
            "n": self._n,
            "p": self._p,
            "gates": self._gates.ravel().tolist(),
            "inputs": self._inputs.tolist(),
            "outputs": self._outputs.tolist(),
            "logical": self._logical and [part.tolist() for part in self._logical],
        }

    @classmethod
    def _from_state(cls, *args: Any, **state: Any) -> Any:
        return cls.from_array(**state)

    def _identity(self) -> tuple[Any, ...]:
        parts = self._gates, self._inputs, self._outputs, *(self._logical or ())
        return self._n, self._p, *(part.tobytes() for part in parts)

    def __len__(self) -> int:
        return len(self._gates)

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        return iter(gate_tuples(self._gates))

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            start, stop, step = index.indices(len(self))
            inputs = self._inputs if (start, step) == (0, 1) else None
            outputs = self._outputs if (stop, step) == (len(self), 1) else None
            return Circuit.from_array(self._n, self._gates[index], self._p, inputs, outputs)
        if not -len(self) <= (position := as_integer(index, "the index")) < len(self):
            raise IndexError(f"the index {excerpt(Integer(position))} is out of range for a {self}")
        return gate_tuples(self._gates[[position]])[0]

    def __add__(self, other: "Circuit") -> "Circuit":
        return self.compose(other) if isinstance(other, Circuit) else NotImplemented

    def _repr_(self) -> str:
        gates = f"{len(self)} gate{'s' * (len(self) != 1)}"
        qudits = f"{self._n} {'qubit' if self._p == 2 else 'qudit'}{'s' * (self._n != 1)}"
        return f"Circuit of {gates} on {qudits}" + f" over GF({self._p})" * (self._p != 2)

    def _latex_(self) -> str:
        return rf"\text{{{self._repr_()}}}"

    def num_qubits(self) -> Any:
        r"""
        Return the number of qudits, ancillas included.

        EXAMPLES::

            sage: from sage_cyclicqec import Circuit
            sage: Circuit(4, [("H", 0)]).num_qubits()
            4
        """
        return Integer(self._n)

    def characteristic(self) -> Any:
        r"""
        Return `p`, the dimension of one qudit.

        EXAMPLES::

            sage: from sage_cyclicqec import Circuit
            sage: Circuit(1, p=3).characteristic()
            3
        """
        return Integer(self._p)

    def input_qubits(self) -> list[int]:
        r"""
        Return where the data qudits enter, in their order; the others start in `|0\rangle`.

        EXAMPLES::

            sage: from sage_cyclicqec import Circuit
            sage: Circuit(3, input_qubits=[2, 0]).input_qubits()
            [2, 0]
        """
        return self._inputs.tolist()

    def output_qubits(self) -> list[int]:
        r"""
        Return where the qudits of the result leave, in their order.

        EXAMPLES::

            sage: from sage_cyclicqec import Circuit
            sage: Circuit(3, input_qubits=[2, 0]).inverse().output_qubits()
            [2, 0]
        """
        return self._outputs.tolist()

    def depth(self) -> Any:
        r"""
        Return the number of time steps, when gates on disjoint qudits run at once.

        The order of the gates on each qudit is kept, even where they commute.

        EXAMPLES::

            sage: from sage_cyclicqec import Circuit
            sage: Circuit(3, [("H", 0), ("CX", 0, 1), ("H", 2)]).depth()
            2
        """
        busy = [0] * self._n  # the last time step in which each qudit is used
        for first, second in zip(*self._gates.T[1:3].tolist(), strict=True):
            busy[first] = busy[second] = max(busy[first], busy[second]) + 1
        return Integer(max(busy))

    def gate_counts(self) -> dict[str, int]:
        r"""
        Return how often each gate occurs, by name; a power of a gate counts once.

        EXAMPLES::

            sage: from sage_cyclicqec import Circuit
            sage: Circuit(3, [("H", 0), ("CX", 0, 1), ("CX", 0, 2)]).gate_counts()
            {'CX': 2, 'H': 1}
        """
        counts = np.bincount(self._gates[:, 0]).tolist()
        return dict(sorted((NAMES[kind], count) for kind, count in enumerate(counts) if count))

    def two_qubit_gate_count(self) -> Any:
        r"""
        Return the number of gates on two qudits.

        EXAMPLES::

            sage: from sage_cyclicqec import Circuit
            sage: Circuit(3, [("H", 0), ("CX", 0, 1), ("CZ", 0, 2)]).two_qubit_gate_count()
            2
        """
        return Integer(int(np.isin(self._gates[:, 0], TWO_QUDIT).sum()))

    def compose(self, other: Self, qubits: Any = None) -> "Circuit":
        r"""
        Return this circuit followed by ``other``; ``self + other`` does the same.

        Qudit ``i`` of ``other`` is ``qubits[i]``, by default ``i``, and new qudits start in
        `|0\rangle`. The inputs are those of this circuit. The outputs are those of ``other``, in
        its order, if it covers all outputs of this circuit. Otherwise the earlier outputs keep
        their order, and new ones follow.

        EXAMPLES::

            sage: from sage_cyclicqec import Circuit
            sage: bell = Circuit(2, [("H", 0), ("CX", 0, 1)])
            sage: list(bell.compose(bell, [3, 1]))
            [('H', 0), ('CX', 0, 1), ('H', 3), ('CX', 3, 1)]
        """
        if not isinstance(other, Circuit):
            raise TypeError(f"expected a Circuit, not {excerpt(repr(other))}")
        if other._p != self._p:
            raise ValueError(f"cannot compose circuits over GF({self._p}) and GF({other._p})")
        places = _as_qudits(qubits, other._n if qubits is None else MAX_WIDTH, "qubits")
        if len(places) != other._n:
            raise ValueError(f"qubits must place all {other._n} qudits, not {len(places)}")
        gates = joined([self._gates, moved(other._gates, places)])
        outputs = places[other._outputs]
        if (untouched := ~np.isin(self._outputs, places)).any():
            kept = self._outputs[untouched | np.isin(self._outputs, outputs)]
            outputs = np.concatenate([kept, outputs[~np.isin(outputs, kept)]])
        n = max(self._n, places.max() + 1)
        return Circuit.from_array(n, gates, self._p, self._inputs, outputs)

    def inverse(self) -> "Circuit":
        r"""
        Return the circuit that undoes this one; its inputs are the outputs of this one.

        EXAMPLES::

            sage: from sage_cyclicqec import Circuit
            sage: list(Circuit(2, [("H", 0), ("CX", 0, 1)], p=3).inverse())
            [('CX', 0, 1, 2), ('H', 0, 3)]
        """
        gates = inverted(check_unitary(self._gates, "inverse"), self._p)
        return Circuit.from_array(self._n, gates, self._p, self._outputs, self._inputs)


def _as_qudits(qudits: Any, n: int, name: str) -> Array:
    if qudits is None:
        return frozen(np.arange(n))
    check_list(qudits, f"{name} must be a list of qudits", dict, set, sized=True)
    found: dict[int, None] = {}
    for entry in qudits:
        if (qudit := as_integer(entry, f"an entry of {name}", 0, n - 1)) in found:
            raise ValueError(f"{name} holds the qudit {qudit} twice")
        found[qudit] = None
    return frozen(list(found))
