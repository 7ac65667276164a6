r"""
Gates that are repeated in every frame, and their action on rows `(X(D) | Z(D))`

- ``("H", i)`` is a Hadamard gate on position `i`. It swaps the columns `x_i` and `z_i`.
- ``("P", i)`` is the phase gate, and ``("P_DAG", i)`` its inverse. Both add `x_i` to `z_i`.
- ``("CNOT", i, j, l)`` leads from position `i` to position `j`, `l` frames later. It adds
  `D^l x_i` to `x_j`, and `D^{-l} z_j` to `z_i`.
- ``("P_l", i, l)`` is a controlled sign between position `i` and itself, `l` frames later. It adds
  `(D^{-l} + D^l) x_i` to `z_i`.
- ``("X", i)`` and ``("Z", i)`` change only signs.

The first four are Table 2 of Grassl, *Convolutional and Block Quantum Error-Correcting Codes*.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from ..arguments import as_choice, as_integer, excerpt
from .laurent import Laurent
from .laurent_matrices import Row, Rows
from .laurent_paulis import y_count

#: A name, one or two positions, and a delay where the gate has one.
Gate = tuple[Any, ...]

#: The longest delay of a gate.
MAX_GATE_DELAY = 2**20

_ARGUMENTS = {
    **dict.fromkeys(["H", "P", "P_DAG", "X", "Z"], "position"),
    "CNOT": "control, target, delay",
    "P_l": "position, delay",
}


def as_gate(gate: Any, n: int) -> Gate:
    r"""
    Return a user's gate on frames of `n` qubits; the delay of a ``CNOT`` is 0 by default.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.gates import as_gate
        sage: as_gate(["CNOT", 0, 1], 2)
        ('CNOT', 0, 1, 0)
        sage: as_gate(("CNOT", 0, 0, 1), 2)
        Traceback (most recent call last):
        ...
        ValueError: ('CNOT', 0, 0, 1) joins a position to itself, which would take infinite depth
    """
    shown = excerpt(repr(gate))
    if not isinstance(gate, (tuple, list)) or not gate:
        raise TypeError(f"a gate is a tuple such as ('H', 0) or ('CNOT', 0, 1, 2), not {shown}")
    name, numbers = as_choice(gate[0], "the name of a gate", _ARGUMENTS), list(gate[1:])
    if name == "CNOT" and len(numbers) == 2:
        numbers.append(0)
    roles = _ARGUMENTS[name].split(", ")
    if len(numbers) != len(roles):
        raise ValueError(f"{shown} must have the form ({name!r}, {_ARGUMENTS[name]})")
    for i, role in enumerate(roles):
        least, most = (-MAX_GATE_DELAY, MAX_GATE_DELAY) if role == "delay" else (0, n - 1)
        numbers[i] = as_integer(numbers[i], f"the {role} of {shown}", least, most)
    if name == "CNOT" and numbers[0] == numbers[1]:
        raise ValueError(f"{shown} joins a position to itself, which would take infinite depth")
    if name == "P_l":
        if not numbers[1]:
            raise ValueError(f"{shown} needs a delay other than 0; within a frame use 'P'")
        numbers[1] = abs(numbers[1])
    return name, *numbers


def inverted(gates: Sequence[Gate]) -> list[Gate]:
    r"""
    Return the gates that undo ``gates``.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.gates import inverted
        sage: inverted([("H", 0), ("P", 1)])
        [('P_DAG', 1), ('H', 0)]
    """
    inverses = {"P": "P_DAG", "P_DAG": "P"}
    return [(inverses.get(name, name), *numbers) for name, *numbers in reversed(gates)]


def act(gate: Gate, row: list[Laurent]) -> None:
    r"""
    Conjugate ``row`` by a gate, in place.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent import ONE, ZERO
        sage: from sage_cyclicqec.convolutional.gates import act
        sage: row = [ONE, ZERO]; act(("P_l", 0, 2), row); row
        [1, D^-2 + D^2]
    """
    n, name, i = len(row) // 2, gate[0], gate[1]
    if name == "CNOT":
        _, _, j, delay = gate
        row[j] += row[i] << delay
        row[n + i] += row[n + j] << -delay
    elif name == "H":
        row[i], row[n + i] = row[n + i], row[i]
    elif name == "P_l":
        row[n + i] += (row[i] << gate[2]) + (row[i] << -gate[2])
    elif name in ("P", "P_DAG"):
        row[n + i] += row[i]


def _added_phase(gate: Gate, row: list[Laurent]) -> int:
    """Return the power of i that conjugation puts in front of X^a Z^b."""
    name, x, z = gate[0], row[gate[1]], row[len(row) // 2 + gate[1]]
    if name == "CNOT":
        return 0
    if name == "H":
        return 2 * x.overlap(z)
    if name == "P_l":
        return 2 * x.overlap(x << gate[2])
    if name == "X":
        return 2 * z.bits.bit_count()
    return {"P": 1, "Z": 2, "P_DAG": 3}[name] * x.bits.bit_count()


def conjugated(gates: Iterable[Gate], rows: Rows) -> tuple[list[Row], list[int]]:
    r"""
    Return the images of ``rows`` under ``gates``, and for each 1 if its sign has changed.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent import ONE
        sage: from sage_cyclicqec.convolutional.gates import conjugated
        sage: conjugated([("P", 0)], [(ONE, ONE)])  # Y becomes -X
        ([(1, 0)], [1])
    """
    images, phases = [list(row) for row in rows], [y_count(row) for row in rows]
    for gate in gates:
        for i, row in enumerate(images):
            phases[i] += _added_phase(gate, row)
            act(gate, row)
    signs = [(phase - y_count(row)) % 4 // 2 for phase, row in zip(phases, images, strict=True)]
    return [tuple(row) for row in images], signs
