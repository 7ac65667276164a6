r"""
The methods of a circuit that export it and draw it
"""

import html
from typing import Any

import numpy as np
from sage.structure.sage_object import SageObject

from ..algebra.arrays import Array
from ..arguments import as_integer
from . import drawing, export
from .gates import NAMES, S_DAG, SWAP, M, R


class CircuitViews(SageObject):
    r"""
    The ways to show a :class:`~sage_cyclicqec.circuits.circuit.Circuit`.

    EXAMPLES::

        sage: from sage_cyclicqec import Circuit
        sage: ascii_art(Circuit(1, [("H", 0), ("M", 0)]))
        0: --H-M-
    """

    _n: int
    _p: int
    _gates: Array
    _inputs: Array
    _outputs: Array

    def _ascii_art_(self) -> Any:
        from sage.typeset.ascii_art import AsciiArt

        return AsciiArt(self.diagram().split("\n"))

    def _repr_html_(self) -> str | None:
        """Show the diagram in Jupyter, if it is small enough to read."""
        if len(self._gates) > 500 or self._n > 40:
            return None
        return f"<pre>{html.escape(repr(self))}\n\n{html.escape(self.diagram())}</pre>"

    def _qubit_gates(self, target: str) -> Array:
        if self._p != 2:
            raise ValueError(
                f"{target} has only qubits, and this circuit is over GF({self._p}); "
                "iterate over the circuit to list its gates"
            )
        return self._gates

    def to_stim(self) -> Any:
        r"""
        Return a qubit circuit as a ``stim.Circuit``.

        EXAMPLES::

            sage: from sage_cyclicqec import Circuit
            sage: print(Circuit(2, [("H", 0), ("CX", 0, 1), ("M", 1)]).to_stim())
            H 0
            CX 0 1
            M 1
            sage: Circuit(1, p=3).to_stim()
            Traceback (most recent call last):
            ...
            ValueError: Stim has only qubits, and this circuit is over GF(3); iterate over the
            circuit to list its gates
        """
        return export.to_stim(self._qubit_gates("Stim"), self._n)

    def to_qasm(self, version: Any = 2) -> str:
        r"""
        Return a qubit circuit as a program in OpenQASM 2 or 3; bit ``c[i]`` is measurement ``i``.

        EXAMPLES::

            sage: from sage_cyclicqec import Circuit
            sage: print(Circuit(2, [("H", 0), ("CX", 0, 1)]).to_qasm())
            OPENQASM 2.0;
            include "qelib1.inc";
            qreg q[2];
            h q[0];
            cx q[0], q[1];
        """
        version = as_integer(version, "the version of OpenQASM", 2, 3)
        gates, n = self._qubit_gates("OpenQASM"), self._n
        if version == 2:
            lines = ["OPENQASM 2.0;", 'include "qelib1.inc";', f"qreg q[{n}];"]
            bits, measure = "creg c[{}];", "measure {0} -> c[{1}];"
        else:
            lines = ["OPENQASM 3.0;", 'include "stdgates.inc";', f"qubit[{n}] q;"]
            bits, measure = "bit[{}] c;", "c[{1}] = measure {0};"
        if count := int((gates[:, 0] == M).sum()):
            lines.append(bits.format(count))
        names = dict(enumerate(map(str.lower, NAMES))) | {S_DAG: "sdg", R: "reset"}
        record = iter(range(count))
        for kind, first, second, _ in gates.tolist():
            a, b = f"q[{first}]", f"q[{second}]"
            if kind == M:
                lines.append(measure.format(a, next(record)))
            elif kind == SWAP and version == 2:  # the standard qelib1.inc has no swap
                lines += [f"cx {a}, {b};", f"cx {b}, {a};", f"cx {a}, {b};"]
            else:
                lines.append(f"{names[kind]} {a};" if a == b else f"{names[kind]} {a}, {b};")
        return "\n".join(lines) + "\n"

    def _wire_labels(self) -> tuple[list[str], list[str]]:
        starts = _numbered(self._inputs, self._n, "in", "|0>")
        return starts, _numbered(self._outputs, self._n, "out", "")

    def diagram(self, width: Any = 100) -> str:
        r"""
        Return a drawing as text, folded to ``width`` columns; ``ascii_art(circuit)`` shows it too.

        A control is ``@``, the target of ``CX`` is ``+``, and the ends of ``SWAP`` are ``x``.

        EXAMPLES::

            sage: from sage_cyclicqec import Circuit
            sage: E = Circuit(3, [("H", 0), ("CX", 0, 1), ("CZ", 0, 2)], input_qubits=[1])
            sage: print(E.diagram())
            0: |0> --H-@-
                       |
            1: in0 ----+-
                       |
            2: |0> ----Z-
        """
        width = as_integer(width, "the width", least=40)
        return drawing.text_drawing(self._gates, *self._wire_labels(), width)

    def plot(self, **options: Any) -> Any:
        r"""
        Return a picture of the circuit; ``options`` are those of Sage's ``show``.

        EXAMPLES::

            sage: from sage_cyclicqec import Circuit
            sage: Circuit(2, [("H", 0), ("CX", 0, 1)]).plot()
            Graphics object consisting of ... graphics primitives
        """
        return drawing.picture(self._gates, *self._wire_labels(), **options)


def _numbered(qudits: Array, n: int, prefix: str, other: str) -> list[str]:
    """Label the listed wires by their place in the list, unless it is all wires in order."""
    if np.array_equal(qudits, np.arange(n)):
        return [""] * n
    labels = {q: f"{prefix}{i}" for i, q in enumerate(qudits.tolist())}
    return [labels.get(q, other) for q in range(n)]
