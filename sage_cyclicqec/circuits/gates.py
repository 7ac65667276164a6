r"""
The gates, and lists of them as arrays

Inside the package a gate list is an array with one row ``(kind, first, second, power)`` for each
gate, in the order of time. A gate on one qudit has ``second == first``. Over `\GF{2}` every power
is 1.

EXAMPLES::

    sage: from sage_cyclicqec.circuits.gates import gate_tuples, parse_gates
    sage: gate_tuples(parse_gates([("CNOT", 0, 1), ("P", 1, -1), ("H", 0, 2)], 2, 2))
    [('CX', 0, 1), ('S_DAG', 1)]
"""

from collections.abc import Iterable
from typing import Any

import numpy as np

from ..algebra.arrays import Array, as_residue
from ..arguments import as_choice, as_integer, check_list, excerpt

#: The most gates in one circuit.
MAX_GATES = 2**24

NAMES = ("X", "Y", "Z", "H", "S", "S_DAG", "MUL", "CX", "CY", "CZ", "SWAP", "M", "R")
X, Y, Z, H, S, S_DAG, MUL, CX, CY, CZ, SWAP, M, R = range(len(NAMES))
TWO_QUDIT = (CX, CY, CZ, SWAP)
_KINDS = dict(zip(NAMES, range(len(NAMES)), strict=True), CNOT=CX, CSIGN=CZ, F=H, P=S)


def check_gate_count(count: int) -> None:
    r"""
    Refuse a circuit with too many gates for memory.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits.gates import check_gate_count
        sage: check_gate_count(10^9)
        Traceback (most recent call last):
        ...
        ValueError: the circuit would have 1000000000 gates or more, above the limit of 16777216
    """
    if count > MAX_GATES:
        raise ValueError(
            f"the circuit would have {count} gates or more, above the limit of {MAX_GATES}"
        )


def gate_block(kind: Any, first: Any, second: Any = None, power: Any = 1) -> Array:
    r"""
    Return one gate for each entry of the broadcast arguments, but none where the power is 0.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits.gates import CX, gate_block, gate_tuples
        sage: gate_tuples(gate_block(CX, 0, [1, 2, 3], [1, 0, 2]))
        [('CX', 0, 1), ('CX', 0, 3, 2)]
    """
    columns = kind, first, first if second is None else second, power
    block = np.empty((*np.broadcast(*columns).shape, 4), dtype=np.int64)
    for i, column in enumerate(columns):
        block[..., i] = column
    block = block.reshape(-1, 4)
    return block[block[:, 3] != 0]


def joined(blocks: Iterable[Array]) -> Array:
    r"""
    Return gate lists one after the other.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits.gates import H, gate_block, gate_tuples, joined
        sage: gate_tuples(joined([gate_block(H, 1), gate_block(H, 0)]))
        [('H', 1), ('H', 0)]
    """
    parts = [np.zeros((0, 4), dtype=np.int64), *blocks]
    check_gate_count(sum(map(len, parts)))
    return np.concatenate(parts)


def moved(gates: Array, places: Array) -> Array:
    r"""
    Return the gates with each qudit ``q`` replaced by ``places[q]``.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits.gates import CX, gate_block, gate_tuples, moved, np
        sage: gate_tuples(moved(gate_block(CX, 0, 1), np.array([5, 2])))
        [('CX', 5, 2)]
    """
    result = gates.copy()
    result[:, 1:3] = places[gates[:, 1:3]]
    return result


def inverses(residues: Array, p: int) -> Array:
    r"""
    Return the inverse of each non-zero residue modulo `p`.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits.gates import inverses, np
        sage: inverses(np.array([1, 2, 4]), 5).tolist()
        [1, 3, 4]
    """
    if p <= 3:
        return residues.astype(np.int64)
    return np.array([pow(value, -1, int(p)) for value in residues.tolist()], dtype=np.int64)


def inverted(gates: Array, p: int) -> Array:
    r"""
    Return the list that undoes a list of unitary gates.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits.gates import gate_tuples, inverted, parse_gates
        sage: gate_tuples(inverted(parse_gates([("H", 0), ("MUL", 0, 2)], 1, 5), 5))
        [('MUL', 0, 3), ('H', 0, 3)]
    """
    kinds, powers = gates[:, 0], gates[:, 3]
    result = gates.copy()
    if p == 2:
        result[kinds == S, 0], result[kinds == S_DAG, 0] = S_DAG, S
    else:
        result[:, 3] = np.select([kinds == H, kinds == SWAP], [4, 2], p) - powers
        result[kinds == MUL, 3] = inverses(powers[kinds == MUL], p)
    return result[::-1]


def parse_gates(gates: Any, n: int, p: int) -> Array:
    r"""
    Return a user's tuples ``(name, qudit, ..., [power])`` as a gate list.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits.gates import parse_gates
        sage: parse_gates([("H", 0), ("CX", 1, 1)], 2, 2)
        Traceback (most recent call last):
        ...
        ValueError: gate 1, ('CX', 1, 1): its two qudits must differ
    """
    check_list(gates, "the gates must be a list such as [('H', 0), ('CX', 0, 1)]", dict)
    rows = []
    for i, gate in enumerate(gates):
        check_gate_count(i + 1)
        try:
            rows.append(_parse_gate(gate, int(n), int(p)))
        except (TypeError, ValueError) as error:
            raise type(error)(f"gate {i}, {excerpt(repr(gate))}: {error}") from None
    return gate_block(*np.array(rows, dtype=np.int64).reshape(-1, 4).T)


def _parse_gate(gate: Any, n: int, p: int) -> tuple[int, int, int, int]:
    if not isinstance(gate, (tuple, list)) or not gate:
        raise TypeError("a gate is a tuple of a name, its qudits and an optional power")
    kind = _KINDS[as_choice(gate[0], "the name", _KINDS)]
    arity = 2 if kind in TWO_QUDIT else 1
    least, most = arity + (kind == MUL), arity + (kind not in (M, R))
    if not least <= len(gate) - 1 <= most:
        extra = {MUL: " and a factor", M: "", R: ""}.get(kind, " and an optional power")
        raise ValueError(f"it takes {('one qudit', 'two qudits')[arity - 1]}{extra}")
    qudits = [as_integer(q, "a qudit", 0, n - 1) for q in gate[1 : arity + 1]]
    if len(set(qudits)) < arity:
        raise ValueError("its two qudits must differ")
    kind, power = _reduced(kind, gate[-1] if len(gate) > arity + 1 else 1, p)
    return kind, qudits[0], qudits[-1], power


def _reduced(kind: int, power: Any, p: int) -> tuple[int, int]:
    """Return the one spelling of a power of a gate; the identity has the power 0."""
    if kind == MUL:
        if not (factor := as_residue(power, p, "the factor")):
            raise ValueError(f"the factor must not be zero in GF({p})")
        return MUL, 0 if factor == 1 else factor
    if p == 2 and kind in (S, S_DAG):
        turns = as_integer(power, "the power") * (1 if kind == S else -1) % 4
        return (S, S, Z, S_DAG)[turns], int(turns > 0)
    if kind in (H, SWAP):
        return kind, as_integer(power, "the power") % (4 if kind == H and p > 2 else 2)
    if p > 2 and kind in (Y, CY):
        raise ValueError(f"Y is for qubits; over GF({p}) use X and Z")
    power = as_residue(power, p, "the power")
    return (S, -power % p) if kind == S_DAG else (kind, power)


def gate_tuples(gates: Array) -> list[tuple[Any, ...]]:
    r"""
    Undo :func:`parse_gates`.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits.gates import gate_tuples, parse_gates
        sage: gate_tuples(parse_gates([("S_DAG", 0)], 1, 3))
        [('S', 0, 2)]
    """
    return [
        (NAMES[kind], first) + (second,) * (second != first) + (power,) * (power != 1)
        for kind, first, second, power in gates.tolist()
    ]


def check_unitary(gates: Array, what: str) -> Array:
    r"""
    Return ``gates``, but refuse those that measure or reset, and so have no ``what``.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits.gates import M, check_unitary, gate_block
        sage: check_unitary(gate_block(M, 0), "inverse")
        Traceback (most recent call last):
        ...
        ValueError: a circuit that measures or resets is not unitary, and has no inverse
    """
    if np.isin(gates[:, 0], (M, R)).any():
        raise ValueError(f"a circuit that measures or resets is not unitary, and has no {what}")
    return gates
