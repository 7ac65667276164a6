r"""
Clifford circuits whose every gate is repeated in every frame
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from sage.rings.integer import Integer
from sage.typeset.ascii_art import ascii_art

from ..algebra.arrays import Array
from ..arguments import MAX_LENGTH, as_integer, check_list
from ..circuits import gates as block
from ..circuits.circuit import Circuit
from ..pickling import Value
from .gates import Gate, as_gate, conjugated, inverted
from .laurent_conversion import MAX_FRAME_SIZE, to_laurent_matrix
from .laurent_matrices import identity

_KINDS = {"H": block.H, "P": block.S, "P_DAG": block.S_DAG, "X": block.X, "Z": block.Z}


class ShiftInvariantCircuit(Value):
    r"""
    An immutable list of gates, each applied to every frame of a stream before the next begins.

    INPUT:

    - ``frame_size`` -- the number of qubits in a frame
    - ``gates`` -- tuples ``("H", i)``, ``("P", i)``, ``("P_DAG", i)``, ``("X", i)``, ``("Z", i)``,
      ``("CNOT", i, j, delay)`` and ``("P_l", i, delay)``; see
      :mod:`sage_cyclicqec.convolutional.gates`
    - ``input_qubits`` -- the positions where data enter; the others start in `|0\rangle`
    - ``output_qubits`` -- the positions where the result leaves

    Both lists hold every position by default. A circuit can be iterated over, sliced and added.

    EXAMPLES::

        sage: from sage_cyclicqec import ShiftInvariantCircuit
        sage: E = ShiftInvariantCircuit(2, [("H", 0), ("CNOT", 0, 1, 1)]); E
        Shift-invariant circuit of 2 gates on frames of 2 qubits
        sage: E[1], len(E + E.inverse())
        (('CNOT', 0, 1, 1), 4)
    """

    def __init__(
        self, frame_size: Any, gates: Any = (), input_qubits: Any = None, output_qubits: Any = None
    ) -> None:
        self._n = n = as_integer(frame_size, "the frame size", 1, MAX_FRAME_SIZE)
        check_list(gates, "the gates must be a list of tuples", dict, set)
        self._gates = tuple(as_gate(gate, n) for gate in gates)
        frame = Circuit(n, input_qubits=input_qubits, output_qubits=output_qubits)
        self._inputs, self._outputs = tuple(frame.input_qubits()), tuple(frame.output_qubits())

    @classmethod
    def from_gates(
        cls, n: int, gates: Iterable[Gate], inputs: Any = None, outputs: Any = None
    ) -> "ShiftInvariantCircuit":
        r"""
        Return the circuit of gates that are in the form that iteration gives, unchecked.

        EXAMPLES::

            sage: from sage_cyclicqec import ShiftInvariantCircuit
            sage: ShiftInvariantCircuit.from_gates(2, [("CNOT", 0, 1, 3)])
            Shift-invariant circuit of 1 gate on frames of 2 qubits
        """
        circuit = cls(n, (), inputs, outputs)
        circuit._gates = tuple(gates)
        return circuit

    def _state(self) -> dict[str, Any]:
        return {
            "frame_size": self._n,
            "gates": self._gates,
            "input_qubits": self._inputs,
            "output_qubits": self._outputs,
        }

    def __len__(self) -> int:
        return len(self._gates)

    def __iter__(self) -> Iterator[Gate]:
        return iter(self._gates)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            inputs = None if index.indices(len(self))[0] else self._inputs
            return self.from_gates(self._n, self._gates[index], inputs)
        return self._gates[as_integer(index, "the index")]

    def __add__(self, other: "ShiftInvariantCircuit") -> "ShiftInvariantCircuit":
        if not isinstance(other, ShiftInvariantCircuit):
            return NotImplemented
        if other._n != self._n:
            raise ValueError(f"the circuits have different frame sizes, {self._n} and {other._n}")
        return self.from_gates(self._n, self._gates + other._gates, self._inputs, other._outputs)

    def _repr_(self) -> str:
        gates = f"{len(self)} gate{'s' * (len(self) != 1)}"
        frames = f"frames of {self._n} qubit{'s' * (self._n != 1)}"
        return f"Shift-invariant circuit of {gates} on {frames}"

    def _latex_(self) -> str:
        return rf"\text{{{self._repr_()}}}"

    def _ascii_art_(self) -> Any:
        return ascii_art(self._window(None))

    def frame_size(self) -> Any:
        r"""
        Return the number of qubits in a frame.

        EXAMPLES::

            sage: from sage_cyclicqec import ShiftInvariantCircuit
            sage: ShiftInvariantCircuit(3).frame_size()
            3
        """
        return Integer(self._n)

    def input_qubits(self) -> list[int]:
        r"""
        Return the positions in a frame where data enter; the others start in `|0\rangle`.

        EXAMPLES::

            sage: from sage_cyclicqec import ShiftInvariantCircuit
            sage: ShiftInvariantCircuit(3, input_qubits=[2]).input_qubits()
            [2]
        """
        return list(self._inputs)

    def output_qubits(self) -> list[int]:
        r"""
        Return the positions in a frame where the result leaves.

        EXAMPLES::

            sage: from sage_cyclicqec import ShiftInvariantCircuit
            sage: ShiftInvariantCircuit(3, input_qubits=[2]).inverse().output_qubits()
            [2]
        """
        return list(self._outputs)

    def inverse(self) -> "ShiftInvariantCircuit":
        r"""
        Return the circuit that undoes this one.

        EXAMPLES::

            sage: from sage_cyclicqec import ShiftInvariantCircuit
            sage: list(ShiftInvariantCircuit(2, [("P", 0), ("CNOT", 0, 1, 1)]).inverse())
            [('CNOT', 0, 1, 1), ('P_DAG', 0)]
        """
        return self.from_gates(self._n, inverted(self._gates), self._outputs, self._inputs)

    def depth(self) -> Any:
        r"""
        Return the number of time steps, which does not grow with the stream.

        Gates on different positions run at once. ``P_l`` takes two steps, as each of its qubits
        meets two others.

        EXAMPLES::

            sage: from sage_cyclicqec import ShiftInvariantCircuit
            sage: ShiftInvariantCircuit(2, [("H", 0), ("P_l", 1, 1), ("CNOT", 0, 1, 5)]).depth()
            3
        """
        busy = [0] * self._n
        for name, first, *rest in self._gates:
            second = rest[0] if name == "CNOT" else first
            busy[first] = busy[second] = max(busy[first], busy[second]) + 1 + (name == "P_l")
        return Integer(max(busy))

    def gate_counts(self) -> dict[str, int]:
        r"""
        Return how often each gate occurs in a frame, by name.

        EXAMPLES::

            sage: from sage_cyclicqec import ShiftInvariantCircuit
            sage: ShiftInvariantCircuit(2, [("H", 0), ("H", 1), ("CNOT", 0, 1)]).gate_counts()
            {'CNOT': 1, 'H': 2}
        """
        return dict(sorted(Counter(gate[0] for gate in self._gates).items()))

    def symplectic_matrix(self) -> Any:
        r"""
        Return the matrix `T(D)` such that the circuit takes `S(D)` to `S(D) T(D)`.

        EXAMPLES::

            sage: from sage_cyclicqec import ShiftInvariantCircuit
            sage: ShiftInvariantCircuit(2, [("CNOT", 0, 1, 2)]).symplectic_matrix()
            [   1  D^2|   0    0]
            [   0    1|   0    0]
            [   0    0|   1    0]
            [   0    0|D^-2    1]
        """
        rows, _ = conjugated(self._gates, identity(2 * self._n))
        return to_laurent_matrix(rows, 2 * self._n, halved=True)

    def unroll(self, frames: Any) -> Circuit:
        r"""
        Return the ordinary circuit on a ring of ``frames`` frames.

        Position `j` of frame `t` is qubit `tn + j`, and a gate that passes the last frame comes
        back in at the first. The encoder of a code unrolls to that of its tail-biting code.

        EXAMPLES::

            sage: from sage_cyclicqec import ShiftInvariantCircuit
            sage: print(ShiftInvariantCircuit(2, [("CNOT", 0, 1, 1)]).unroll(3).to_stim())
            CX 0 3 2 5 4 1
        """
        return self._unrolled(frames, is_ring=True)

    def _unrolled(self, frames: Any, is_ring: bool) -> Circuit:
        n = self._n
        count = as_integer(frames, "the number of frames", 1, MAX_LENGTH // n)
        block.check_gate_count(count * len(self))
        gates = block.joined(_copies(gate, n, count, is_ring) for gate in self._gates)
        starts = n * np.arange(count)[:, None]
        inputs, outputs = (
            (starts + np.array(positions, dtype=np.int64)).ravel()
            for positions in (self._inputs, self._outputs)
        )
        return Circuit.from_array(n * count, gates, 2, inputs, outputs)

    def _window(self, frames: Any) -> Circuit:
        if frames is None:
            delays = [abs(gate[-1]) for gate in self._gates if len(gate) > 2]
            frames = max(3, max(delays, default=0) + 1)
        return self._unrolled(frames, is_ring=False)

    def diagram(self, frames: Any = None, width: Any = 100) -> str:
        r"""
        Return a drawing of some frames as text, without the gates that reach outside them.

        By default there are three frames, or as many as it takes to show every gate.

        EXAMPLES::

            sage: from sage_cyclicqec import ShiftInvariantCircuit
            sage: print(ShiftInvariantCircuit(1, [("H", 0), ("P_l", 0, 1)]).diagram())
            0: --H-@---
                   |
            1: --H-Z-@-
                     |
            2: --H---Z-
        """
        return self._window(frames).diagram(width)

    def plot(self, frames: Any = None, **options: Any) -> Any:
        r"""
        Return a picture of what :meth:`diagram` shows; ``options`` are those of Sage's ``show``.

        EXAMPLES::

            sage: from sage_cyclicqec import ShiftInvariantCircuit
            sage: ShiftInvariantCircuit(2, [("H", 0), ("CNOT", 0, 1, 1)]).plot(4)
            Graphics object consisting of ... graphics primitives
        """
        return self._window(frames).plot(**options)


def _copies(gate: Gate, n: int, count: int, is_ring: bool) -> Array:
    """Return the copies of one gate in ``count`` frames, as an ordinary gate list."""
    name, position, times = gate[0], gate[1], np.arange(count)
    if name in _KINDS:
        return block.gate_block(_KINDS[name], n * times + position)
    delay = gate[-1]
    if not is_ring:
        times = times[(times + delay >= 0) & (times + delay < count)]
    if name == "CNOT":
        return block.gate_block(
            block.CX, n * times + position, (times + delay) % count * n + gate[2]
        )
    if delay % count == 0:  # a controlled sign between a qubit and itself is Z
        return block.gate_block(block.Z, n * times + position)
    # The copies form chains. Every second link goes first, so that the depth stays bounded.
    stride = min(delay % count, -delay % count) if is_ring else delay
    times = times[np.argsort(times // stride % 2, kind="stable")]
    return block.gate_block(block.CZ, n * times + position, (times + stride) % count * n + position)
