r"""
The free distance, as a shortest path in the syndrome trellis

The first search finds the lightest word of the normalizer. Only if that word is a stabilizer does
a second one follow, whose states also record whether a path can still end inside the stabilizer.

EXAMPLES::

    sage: from sage_cyclicqec.convolutional.laurent_paulis import parse_frames
    sage: from sage_cyclicqec.convolutional.free_distance import Effort, lightest_logical
    sage: lightest_logical([parse_frames("XXX XZY"), parse_frames("ZZZ ZYX")], 3, Effort())[0]
    3
"""

from collections.abc import Sequence

import numpy as np

from ..algebra.linear import first_basis
from ..errors import UndecidedError
from ..kernels import _trellis
from ..runtime.effort import Effort
from .laurent import Laurent
from .laurent_matrices import (
    Row,
    Rows,
    coordinates,
    delayed,
    extent,
    invariant_factors,
    minimal_basis,
    smith_form,
)
from .laurent_paulis import commutant, dual_row, from_frames

#: For each position: the bits that X adds, those that Z adds, and those that are due after it.
_Table = list[tuple[int, int, int]]


def _registers(
    rows: Rows, n: int, limit: int, remainders: Sequence[tuple[Row, Laurent]] = ()
) -> tuple[_Table, list[int]]:
    """
    Lay out a register for the syndrome of each row, and return the table and the divisors.

    Each of the ``remainders`` is a column and a polynomial. Its register holds the remainder of a
    word's product with the column.
    """
    added, due, divisors, width = [0] * (2 * n), [0] * n, [], 0
    for row in rows:
        column = dual_row(row)
        low, high = extent(column)
        for j, entry in enumerate(column):
            if entry:
                added[j] |= entry.bits << (entry.low - low + width)
        due[max(j % n for j, entry in enumerate(column) if entry[low])] |= 1 << width
        width += high - low + 1
    for column, divisor in remainders:
        for j, entry in enumerate(column):
            residue = entry % divisor
            added[j] |= residue.bits << (residue.low + width)
        divisors.append(divisor.bits << width)
        width += divisor.span + 1
    if width > limit:
        raise ValueError(
            f"a state of this code's trellis has {width} bits, above the limit of {limit}"
        )
    return list(zip(added[:n], added[n:], due, strict=True)), divisors


def _membership_checks(basis: Rows, n: int) -> tuple[_Table, list[int]]:
    """Return checks that a word of the normalizer passes if and only if it is a stabilizer."""
    remainders = []
    if any(factor.span for factor in invariant_factors(basis)):
        form, _, right = smith_form(basis, 2 * n)
        columns = zip(*right, strict=True)
        remainders = [
            (column, row[i])
            for i, (row, column) in enumerate(zip(form, columns, strict=False))
            if row[i].span
        ]
    return _registers(commutant(basis, n), n, _trellis.LOGICAL_BITS, remainders)


def _search(
    table: _Table, logical: _Table | None, divisors: list[int], effort: Effort
) -> tuple[int, Row] | None:
    """Run the kernel; ``None`` means that there is no such word."""
    outcome, weight, letters = _trellis.lightest_word(
        table,
        logical,
        divisors,
        effort.seconds_left(),
        min(effort.memory, 2**62),
        lambda weight: effort.show(f"free distance >= {weight}", 0),
    )
    if outcome == "none":
        return None
    if outcome != "found":
        raise UndecidedError(
            f"the {outcome} limit was reached; the free distance is at least {max(weight, 1)}"
        )
    frames = np.frombuffer(letters, dtype=np.uint8).reshape(-1, len(table))
    word = from_frames(np.hstack([frames & 1, frames >> 1]))
    return weight, delayed(word, -extent(word)[0])


def _may_contain(rows: Rows, word: Row) -> bool:
    """Return whether ``word`` lies in the span of ``rows`` at D = 1, as a member must."""
    values = np.array([[entry.bits.bit_count() & 1 for entry in row] for row in (*rows, word)])
    return len(rows) not in first_basis(values, 2)[0]


def lightest_logical(rows: Rows, n: int, effort: Effort) -> tuple[int, Row]:
    r"""
    Return the least weight in the normalizer outside the module of ``rows``, and such a word.

    If the two are equal, it is the least weight of a stabilizer. The trellis is smallest when the
    rows are a minimal basis.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_paulis import parse_frames
        sage: from sage_cyclicqec.convolutional.free_distance import Effort, lightest_logical
        sage: lightest_logical([parse_frames("Z X Z")], 1, Effort())
        (3, (D, 1 + D^2))
    """
    table, _ = _registers([row for row in rows if any(row)], n, _trellis.SYNDROME_BITS)
    lightest = _search(table, None, [], effort)
    assert lightest is not None  # the normalizer has rank n or more
    if not _may_contain(rows, lightest[1]) or coordinates(rows, [lightest[1]]) is None:
        return lightest
    return _search(table, *_membership_checks(minimal_basis(rows)[0], n), effort) or lightest
