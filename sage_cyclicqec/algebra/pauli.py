r"""
Signed Pauli operators, and their strings

An operator is a row `(a | b)` and a *sign* `s \in \GF{p}`, and stands for

.. MATH::

    \zeta^s \, \omega^{a \cdot b} X^a Z^b, \qquad \zeta = e^{2 \pi i / p},

where `\omega = i` for qubits and `\omega = \zeta^{1/2}` for odd `p`. For qubits that is `\pm` a
product of the letters `I, X, Y, Z`. For odd `p` the signs of commuting operators just add.

A string over an odd prime is read literally: ``w^2*X(XZ^2)Z`` is
`\zeta^2 \, X \otimes XZ^2 \otimes Z`.

EXAMPLES::

    sage: from sage_cyclicqec.algebra.pauli import format_pauli, parse_pauli
    sage: row, sign, is_written = parse_pauli("-XYZ", 2); row, sign
    (array([1, 1, 0, 0, 1, 1]), 1)
    sage: format_pauli(row, 2, sign)
    '-XYZ'
"""

import re
from functools import singledispatch
from typing import Any, NamedTuple

import numpy as np

from ..arguments import MAX_LENGTH, excerpt
from .arrays import Array, as_vector_array, product_mod
from .symplectic import halves

_POWER = r"(?:\^(-?[0-9]{1,10}))?"
_QUDIT_PHASE = re.compile(rf"\+?(w){_POWER}\*?|\+", re.IGNORECASE)
_QUDIT = re.compile(rf"[I_.]|([XZ]){_POWER}|\(X{_POWER}Z{_POWER}\)")
_QUBIT_LETTERS = np.array(list("IXZY"))


class WrittenPauli(NamedTuple):
    r"""
    A Pauli string as it was read: ``sign`` is that of ``+`` where none is written.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.pauli import parse_pauli
        sage: parse_pauli("Y", 2)
        WrittenPauli(row=array([1, 1]), sign=0, has_sign=False)
    """

    row: Array
    sign: int
    has_sign: bool


def parse_pauli(text: str, p: int) -> WrittenPauli:
    r"""
    Read one Pauli string. Case and spaces are ignored; ``_`` and ``.`` stand for ``I``.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.pauli import parse_pauli
        sage: parse_pauli("X Z Z^-1 X^2 I", 3).row
        array([1, 0, 0, 2, 0, 0, 1, 2, 0, 0])
        sage: parse_pauli("XQZ", 2)
        Traceback (most recent call last):
        ...
        ValueError: cannot read 'Q' at qubit 1 of 'XQZ': the letters are I, X, Y and Z
    """
    if not isinstance(text, str):
        raise TypeError(f"a Pauli string must be text, not {excerpt(repr(text))}")
    compact = "".join(text.split()).replace("\N{MINUS SIGN}", "-")
    # In "iXZ" the first letter is a phase, as Stim and Qiskit write it, not an identity.
    if re.match(r"[+-]?i[IXYZ_.]*[IXYZ]", compact):
        raise ValueError(f"{excerpt(repr(text))} has the phase i, so it stabilizes no state")
    pauli = _parse_qubits(compact) if p == 2 else _parse_qudits(compact, int(p))
    if not 0 < len(pauli.row) <= 2 * MAX_LENGTH:
        raise ValueError(f"{excerpt(repr(text))} must have between 1 and {MAX_LENGTH} letters")
    return pauli


def _parse_qubits(text: str) -> WrittenPauli:
    has_sign = text.startswith(("+", "-"))
    body = text[has_sign:]
    if stray := re.search("[^IXYZixyz_.]", body):
        raise ValueError(
            f"cannot read {stray[0]!r} at qubit {stray.start()} of {excerpt(repr(text))}: "
            "the letters are I, X, Y and Z"
        )
    letters = np.frombuffer(body.upper().encode(), dtype=np.uint8)
    is_y = letters == ord("Y")
    row = np.concatenate([is_y | (letters == ord("X")), is_y | (letters == ord("Z"))])
    return WrittenPauli(row.astype(np.int64), int(text.startswith("-")), has_sign)


def _parse_qudits(text: str, p: int) -> WrittenPauli:
    phase = _QUDIT_PHASE.match(text)
    body = text[phase.end() if phase else 0 :].upper()
    powers: list[tuple[int, int]] = []
    position = 0
    while position < len(body):
        qudit = _QUDIT.match(body, position)
        if qudit is None:
            raise ValueError(
                f"cannot read {body[position]!r} at qudit {len(powers)} of {excerpt(repr(text))}: "
                f"over GF({p}) write a phase such as w^2*, then I, X^a, Z^b or (X^aZ^b) a qudit"
            )
        letter, power, x_power, z_power = qudit.groups()
        if qudit[0].startswith("("):
            powers.append((int(x_power or 1), int(z_power or 1)))
        else:
            exponent = int(power or 1)
            powers.append((exponent * (letter == "X"), exponent * (letter == "Z")))
        position = qudit.end()
    row = np.array(powers, dtype=np.int64).T.ravel() % p
    exponent = int(phase[2] or 1) if phase and phase[1] else 0
    return WrittenPauli(row, (exponent - int(literal_phases(row, 0, p))) % p, phase is not None)


def format_pauli(row: Array, p: int, sign: int | None = None) -> str:
    r"""
    Return the string of a row, led by its sign if one is given.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.pauli import format_pauli, np
        sage: format_pauli(np.array([1, 1, 0, 0, 2, 1]), 3, 0)
        'w*X(XZ^2)Z'
    """
    a, b = halves(row)
    if p == 2:
        prefix = "" if sign is None else "+-"[sign]
        return prefix + "".join(_QUBIT_LETTERS[a + 2 * b].tolist())
    qudits = [
        f"({_power('X', x)}{_power('Z', z)})" if x and z else _power("X", x) + _power("Z", z) or "I"
        for x, z in zip(a.tolist(), b.tolist(), strict=True)
    ]
    if sign is None:
        return "".join(qudits)
    exponent = int(literal_phases(row, sign, p))
    return (f"{_power('w', exponent)}*" if exponent else "+") + "".join(qudits)


def _power(letter: str, exponent: int) -> str:
    return {0: "", 1: letter}.get(exponent, f"{letter}^{exponent}")


def phase_order(p: int) -> int:
    r"""
    Return the order of the root of unity that the phases of Pauli operators need.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.pauli import phase_order
        sage: phase_order(2), phase_order(3)
        (4, 3)
    """
    return 4 if p == 2 else int(p)


def literal_phases(rows: Array, signs: Array | int, p: int) -> Array:
    r"""
    Return `e` such that each signed row is the operator `\tau^e X^a Z^b`, where `\tau` is
    the root of unity of order :func:`phase_order`.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.pauli import literal_phases, np
        sage: literal_phases(np.array([[1, 1], [1, 1]]), np.array([0, 1]), 2)  # Y, -Y
        array([1, 3])
    """
    p = int(p)
    a, b = halves(rows)
    overlap = (a * b % p).sum(axis=-1)
    if p == 2:
        return (overlap + 2 * signs) % 4
    return (overlap % p * ((p + 1) // 2) + signs) % p


def product_signs(rows: Array, signs: Array, exponents: Array, p: int) -> Array:
    r"""
    Return the signs of products of commuting signed rows, one for each row of ``exponents``.

    EXAMPLES:

    `XX \cdot ZZ = -YY`::

        sage: from sage_cyclicqec.algebra.pauli import np, product_signs
        sage: rows = np.array([[1, 1, 0, 0], [0, 0, 1, 1]])
        sage: product_signs(rows, np.array([0, 0]), np.array([[1, 1]]), 2)
        array([1])
    """
    if p != 2:
        return product_mod(exponents, signs, p)
    a, b = halves(rows)
    # Moving the Z part of each factor past the X part of each later one costs a sign.
    crossings = np.triu(product_mod(b, a.T, 2), 1)
    swaps = (product_mod(exponents, crossings, 2) * exponents).sum(axis=-1)
    phases = exponents @ literal_phases(rows, signs, 2) + 2 * swaps
    return (phases - literal_phases(product_mod(exponents, rows, 2), 0, 2)) % 4 // 2


@singledispatch
def operator_row(operator: Any, p: int, name: str) -> Array:
    r"""
    Return a user's vector as a row. A family registers its own ways to write an operator here.

    EXAMPLES::

        sage: from sage_cyclicqec import CyclotomicRing
        sage: from sage_cyclicqec.algebra.pauli import operator_row
        sage: operator_row(CyclotomicRing(3)("1 + w*X"), 2, "the error")
        array([1, 0, 0, 0, 1, 0])
    """
    return as_vector_array(operator, p, name)


def as_signed_row(operator: Any, n: int, p: int, name: str) -> tuple[Array, int]:
    r"""
    Return the row and the sign of a user's operator on `n` qudits.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.pauli import as_signed_row
        sage: as_signed_row("-XZ", 2, 2, "the operator")
        (array([1, 0, 0, 1]), 1)
    """
    if isinstance(operator, str):
        row, sign, _ = parse_pauli(operator, p)
        fault = f"but {excerpt(repr(operator))} acts on {len(row) // 2}"
    else:
        row, sign = operator_row(operator, p, name), 0
        fault = f"as a row (a | b) of {2 * n} entries, but it has {len(row)}"
    if len(row) != 2 * n:
        raise ValueError(f"{name} must act on {n} qudits, {fault}")
    return row, sign
