r"""
Rows `(X(D) | Z(D))` as Pauli operators on a stream of frames

The coefficients of `D^t` act on frame `t`. A row with the *phase* `e` is the operator
`i^e X^a Z^b`; with the *sign* `s` it is `(-1)^s` times a product of the letters `I, X, Y, Z`.

EXAMPLES::

    sage: from sage_cyclicqec.convolutional.laurent_paulis import *
    sage: row = parse_frames("XXX XZY"); row
    (1 + D, 1, 1 + D, 0, D, D)
    sage: format_frames(row)
    'XXX XZY'
"""

from collections.abc import Sequence

import numpy as np

from ..algebra.arrays import Array, to_masks
from ..algebra.pauli import format_pauli, parse_pauli
from ..algebra.stabilizer_group import listing
from ..arguments import as_integer, excerpt
from .laurent import ONE, ZERO, Laurent
from .laurent_conversion import MAX_DELAY, MAX_FRAME_SIZE
from .laurent_matrices import Row, Rows, add_multiple, delayed, extent, identity, left_kernel


def to_frames(row: Row, start: int, count: int) -> Array:
    r"""
    Return ``count`` frames of ``row`` from ``start`` on, each as a row `(a | b)`.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_paulis import parse_frames, to_frames
        sage: to_frames(parse_frames("X Y"), 0, 3).tolist()
        [[1, 0], [1, 1], [0, 0]]
    """
    frames = [[entry[t] for entry in row] for t in range(start, start + count)]
    return np.array(frames, dtype=np.int64).reshape(count, len(row))


def from_frames(frames: Array) -> Row:
    r"""
    Return the row whose frames, from 0 on, are the rows `(a | b)` of ``frames``.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_paulis import from_frames, np
        sage: from_frames(np.array([[1, 0], [1, 1]]))
        (1 + D, D)
    """
    return tuple(map(Laurent, to_masks(frames.T)))


def to_plain(rows: Rows) -> list[list[tuple[int, int]]]:
    r"""
    Return ``rows`` as plain values for a pickle: each entry's bits and lowest exponent.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_paulis import parse_frames, to_plain
        sage: to_plain([parse_frames("X Y")])
        [[(3, 0), (1, 1)]]
    """
    return [[(entry.bits, entry.low) for entry in row] for row in rows]


def from_plain(rows: list[list[tuple[int, int]]]) -> list[Row]:
    r"""
    Undo :func:`to_plain`.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_paulis import from_plain
        sage: from_plain([[(3, 0), (1, 1)]])
        [(1 + D, D)]
    """
    return [tuple(Laurent(*entry) for entry in row) for row in rows]


def parse_frames(text: str) -> Row:
    r"""
    Read Pauli frames, separated by spaces or bars.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_paulis import parse_frames
        sage: parse_frames("XXX XZ")
        Traceback (most recent call last):
        ...
        ValueError: frame 1 of 'XXX XZ' has 2 letters, but frame 0 has 3
    """
    pauli = parse_pauli(text.replace("|", " ") if isinstance(text, str) else text, 2)
    if pauli.sign:
        raise ValueError(
            f"{excerpt(repr(text))} has a minus sign, and a stabilizer matrix has no signs; "
            "give them to its code, as in S.code(signs=[-1, 1])"
        )
    sizes = [len(frame) for frame in text.replace("|", " ").replace("+", "").split()]
    as_integer(sizes[0], "the frame size", most=MAX_FRAME_SIZE)
    as_integer(len(sizes), "the number of frames in a row", most=MAX_DELAY + 1)
    for t, size in enumerate(sizes):
        if size != sizes[0]:
            raise ValueError(
                f"frame {t} of {excerpt(repr(text))} has {size} letters, but frame 0 has {sizes[0]}"
            )
    return from_frames(np.hstack(list(pauli.row.reshape(2, len(sizes), -1))))


def format_frames(row: Row, start: int | None = None) -> str:
    r"""
    Return the frames of ``row`` as text, from ``start`` (by default its first) to its last.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_paulis import format_frames, parse_frames
        sage: row = parse_frames("II XY II"); format_frames(row), format_frames(row, 0)
        ('XY', 'II XY')
    """
    low, high = extent(row)
    start = low if start is None else start
    frames = to_frames(row, start, max(high - start + 1, 1))
    return " ".join(format_pauli(frame, 2) for frame in frames)


def dual_row(row: Row) -> Row:
    r"""
    Return `(Z(1/D) | X(1/D))`, the column whose product with a word is its syndrome.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_paulis import dual_row, parse_frames
        sage: dual_row(parse_frames("X Z"))
        (D^-1, 1)
    """
    n = len(row) // 2
    return tuple(entry.reflect() for entry in row[n:] + row[:n])


def check_isotropic(rows: Rows) -> None:
    r"""
    Refuse rows unless `X(D) Z(1/D)^t - Z(D) X(1/D)^t = 0`, and show two shifts that anticommute.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_paulis import check_isotropic, parse_frames
        sage: check_isotropic([parse_frames("XI IX"), parse_frames("IZ")])
        Traceback (most recent call last):
        ...
        ValueError: the matrix is not isotropic: rows 0 and 1 anticommute at shift 1:
              row 0: XI IX
          D * row 1: II IZ
    """
    duals = [dual_row(row) for row in rows]
    for i, row in enumerate(rows):
        for j in range(i, len(rows)):
            if clashes := sum((a * b for a, b in zip(row, duals[j], strict=True) if a), ZERO):
                shift = min(clashes, key=lambda shift: (abs(shift), -shift))
                moved = delayed(rows[j], shift)
                start = extent(row + moved)[0]
                label = f"{ONE << shift} * row {j}" if shift else f"row {j}"
                lines = [(f"row {i}", row), (label, moved)]
                raise ValueError(
                    f"the matrix is not isotropic: rows {i} and {j} anticommute at shift {shift}:"
                    + listing([(name, format_frames(line, start)) for name, line in lines])
                )


def commutant(rows: Rows, n: int) -> list[Row]:
    r"""
    Return a minimal basis of the words that commute with every shift of ``rows``.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_paulis import commutant, parse_frames
        sage: commutant([parse_frames("Z Z")], 1)
        [(0, 1)]
    """
    if not rows:
        return identity(2 * n)
    return left_kernel(list(zip(*map(dual_row, rows), strict=True)))


def times_w(row: Row) -> Row:
    r"""
    Return ``row`` times the generator of `\GF{4}`, which takes `X` to `Z` and `Z` to `Y`.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_paulis import *
        sage: format_frames(times_w(parse_frames("XXX XZY")))
        'ZZZ ZYX'
    """
    x, z = row[: len(row) // 2], row[len(row) // 2 :]
    return z + add_multiple(x, ONE, z)


def y_count(row: Sequence[Laurent]) -> int:
    r"""
    Return the number of letters `Y`, which is the phase of the row with the sign `+`.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_paulis import parse_frames, y_count
        sage: y_count(parse_frames("XY YZ"))
        2
    """
    n = len(row) // 2
    return sum(row[j].overlap(row[n + j]) for j in range(n))


def combination_sign(factors: Row, rows: Rows, signs: Sequence[int]) -> int:
    r"""
    Return the sign of the product of the shifts of signed, commuting rows that ``factors`` picks.

    EXAMPLES:

    `XX \cdot ZZ = -YY`::

        sage: from sage_cyclicqec.convolutional.laurent_paulis import *
        sage: combination_sign((ONE, ONE), [parse_frames("XX"), parse_frames("ZZ")], [0, 0])
        1
    """
    n = len(rows[0]) // 2 if rows else 0
    total, phase = (ZERO,) * (2 * n), 0
    for factor, row, sign in zip(factors, rows, signs, strict=True):
        own_phase = y_count(row) + 2 * sign
        for delay in factor:
            moved = delayed(row, delay)
            phase += own_phase + 2 * y_count(moved[:n] + total[n:])
            total = add_multiple(total, ONE, moved)
    return (phase - y_count(total)) % 4 // 2
