r"""
Minimal bases, kernels and normal forms of matrices over `\GF{2}[D, 1/D]`

A matrix is a sequence of rows, each a tuple of ``Laurent`` polynomials.
Row operations work on the first ``width`` columns and carry the others along, so an appended
identity matrix records the transformation.

EXAMPLES::

    sage: from sage_cyclicqec.convolutional.laurent_conversion import as_rows
    sage: from sage_cyclicqec.convolutional.laurent_matrices import *
    sage: invariant_factors(as_rows([["1+D", "1+D^2"], ["0", "1+D"]]))
    [1 + D, 1 + D]
"""

from collections.abc import Iterable, Sequence

from ..runtime.effort import pulse
from .laurent import ONE, ZERO, Laurent

Row = tuple[Laurent, ...]
Rows = Sequence[Row]


def extent(entries: Iterable[Laurent]) -> tuple[int, int]:
    r"""
    Return the lowest and the highest exponent in ``entries``, or `(0, -1)` if all are zero.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_matrices import Laurent, extent
        sage: extent([Laurent(1, -2), Laurent(0), Laurent(3)])
        (-2, 1)
    """
    terms = [entry for entry in entries if entry.bits]
    return (min(f.low for f in terms), max(f.high for f in terms)) if terms else (0, -1)


def span(row: Row) -> int:
    r"""
    Return the highest exponent of ``row`` less its lowest.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_matrices import Laurent, span
        sage: span((Laurent(1, -2), Laurent(3)))
        3
    """
    low, high = extent(row)
    return high - low


def frame_bits(row: Row, exponent: int) -> int:
    r"""
    Return the coefficients of one power of `D`, with column `j` as bit `j`.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_matrices import Laurent, frame_bits
        sage: frame_bits((Laurent(1), Laurent(3)), 1)
        2
    """
    return sum(entry[exponent] << j for j, entry in enumerate(row))


def delayed(row: Row, delay: int) -> Row:
    r"""
    Return ``row`` times a power of `D`.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_matrices import Laurent, delayed
        sage: delayed((Laurent(1), Laurent(3)), 1)
        (D, D + D^2)
    """
    return tuple(entry << delay for entry in row)


def add_multiple(row: Row, factor: Laurent, other: Row) -> Row:
    r"""
    Return ``row + factor * other``.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_matrices import ONE, Laurent, add_multiple
        sage: add_multiple((ONE, ONE), Laurent(3), (ONE, Laurent(3)))
        (D, D^2)
    """
    pulse()
    return tuple(a + factor * b if b.bits else a for a, b in zip(row, other, strict=True))


def identity(size: int) -> list[Row]:
    r"""
    Return an identity matrix.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_matrices import identity
        sage: identity(2)
        [(1, 0), (0, 1)]
    """
    return [tuple(ONE if i == j else ZERO for j in range(size)) for i in range(size)]


def _transposed(rows: Rows) -> list[Row]:
    return list(zip(*rows, strict=True))


def _joined(left: Rows, right: Rows) -> list[Row]:
    return [a + b for a, b in zip(left, right, strict=True)]


def _split(rows: Rows, width: int) -> tuple[list[Row], list[Row]]:
    return [row[:width] for row in rows], [row[width:] for row in rows]


def shortened(rows: Rows, width: int, fixed: int = 0) -> list[Row]:
    r"""
    Return rows with the same span whose first frames, and whose last frames, are independent.

    No basis is shorter in total. Dependent rows become zero, and all keep their places. The first
    ``fixed`` rows, which must be shortened already, are left as they are.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_conversion import as_rows
        sage: from sage_cyclicqec.convolutional.laurent_matrices import shortened
        sage: shortened(as_rows([["1", "D"], ["D^3", "1+D^4"]]), 2)
        [(1, 0), (0, 1)]
    """
    result = list(rows)
    extents = [extent(row[:width]) for row in result]
    end, quiet_ends = 0, 0
    while quiet_ends < 2:
        end, quiet_ends = 1 - end, quiet_ends + 1
        # By leading bit: a row no longer than the later ones, its end frame, and where that is.
        leaders: dict[int, tuple[Row, int, int]] = {}
        for i in sorted(range(len(result)), key=lambda i: extents[i][1] - extents[i][0]):
            row, place = result[i], extents[i][end]
            bits = frame_bits(row[:width], place)
            if not bits:
                continue
            while bits.bit_length() in leaders:
                other, other_bits, other_place = leaders[bits.bit_length()]
                row = add_multiple(row, ONE << (place - other_place), other)
                bits ^= other_bits
            if bits:
                leaders[bits.bit_length()] = row, bits, place
            elif i >= fixed:
                result[i], extents[i], quiet_ends = row, extent(row[:width]), 0
    return result


def minimal_basis(rows: Rows) -> tuple[list[Row], list[Row]]:
    r"""
    Return a shortest basis `B` of the row module, and `U` with `B = U \cdot` ``rows``.

    Each row of `B` starts at `D^0`, and shorter rows come first.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_conversion import as_rows
        sage: from sage_cyclicqec.convolutional.laurent_matrices import minimal_basis
        sage: minimal_basis(as_rows([["1+D^3"], ["1+D^2"]]))[0]
        [(1 + D,)]
    """
    width = len(rows[0]) if rows else 0
    kept = [r for r in shortened(_joined(rows, identity(len(rows))), width) if any(r[:width])]
    kept.sort(key=lambda row: span(row[:width]))
    return _split([delayed(row, -extent(row[:width])[0]) for row in kept], width)


def left_kernel(rows: Rows) -> list[Row]:
    r"""
    Return a minimal basis of the vectors `v` with `v \cdot` ``rows`` zero.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_conversion import as_rows
        sage: from sage_cyclicqec.convolutional.laurent_matrices import left_kernel
        sage: left_kernel(as_rows([["1+D^3"], ["1+D^2"]]))
        [(1 + D, 1 + D + D^2)]
    """
    width = len(rows[0])
    reduced = shortened(_joined(rows, identity(len(rows))), width)
    return minimal_basis([row[width:] for row in reduced if not any(row[:width])])[0]


def _echelon(rows: Rows, width: int) -> list[Row]:
    """Return the Hermite form of the first ``width`` columns."""
    done: list[Row] = []
    rest = list(rows)
    for column in range(width):
        if not any(row[column] for row in rest):
            continue
        # Without this the degrees could double with each column.
        rest = shortened(rest, width)
        while len(live := [i for i, row in enumerate(rest) if row[column]]) > 1:
            *_, divisor, longest = sorted(live, key=lambda i: rest[i][column].span)
            quotient, _ = divmod(rest[longest][column], rest[divisor][column])
            rest[longest] = add_multiple(rest[longest], quotient, rest[divisor])
        pivot_row = rest.pop(live[0])
        pivot_row = delayed(pivot_row, -pivot_row[column].low)
        pivot = pivot_row[column]
        for i, row in enumerate(done):
            quotient, _ = divmod(row[column] + row[column] % pivot, pivot)
            done[i] = add_multiple(row, quotient, pivot_row)
        done.append(pivot_row)
    return done + rest


def hermite_form(rows: Rows) -> tuple[list[Row], list[Row]]:
    r"""
    Return the Hermite form `H`, and an invertible `U` with `H = U \cdot` ``rows``.

    Each pivot is a polynomial with constant term 1, the entries above it are polynomials of lower
    degree, and zero rows come last. So the other rows depend on the row module alone.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_conversion import as_rows
        sage: from sage_cyclicqec.convolutional.laurent_matrices import hermite_form
        sage: hermite_form(as_rows([["D", "1"], ["0", "1+D+D^2"]]))[0]
        [(1, 1 + D), (0, 1 + D + D^2)]
    """
    width = len(rows[0]) if rows else 0
    return _split(_echelon(_joined(rows, identity(len(rows))), width), width)


def coordinates(rows: Rows, members: Rows) -> list[Row] | None:
    r"""
    Return `C` with ``members`` `= C \cdot` ``rows``, or ``None`` if there is none.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_matrices import Laurent, coordinates
        sage: coordinates([(Laurent(3),)], [(Laurent(5),)])
        [(1 + D,)]
        sage: coordinates([(Laurent(5),)], [(Laurent(3),)]) is None
        True
    """
    width = len(members[0]) if members else 0
    basis = shortened(_joined(rows, identity(len(rows))), width) if members else []
    result = []
    for member in members:
        # A member of the module is no shorter than the basis rows it needs, so it shrinks to zero.
        rest = shortened([*basis, member + (ZERO,) * len(rows)], width, len(basis))[-1]
        if any(rest[:width]):
            return None
        result.append(rest[width:])
    return result


def _smith(rows: Rows, left: Rows, right: Rows) -> tuple[list[Row], list[Row], list[Row]]:
    """Return the Smith form, with ``left`` carried along its rows and ``right`` its columns."""
    height, width = len(rows), len(rows[0])
    while True:
        columns, right = _split(_echelon(_joined(_transposed(rows), right), height), height)
        rows, left = _split(_echelon(_joined(_transposed(columns), left), width), width)
        if any(entry for i, row in enumerate(rows) for j, entry in enumerate(row) if i != j):
            continue
        diagonal = [row[i] for i, row in enumerate(rows[:width]) if row[i]]
        i = next((i for i in range(len(diagonal) - 1) if diagonal[i + 1] % diagonal[i]), None)
        if i is None:
            return rows, left, right
        # The next pass over the columns then puts the two entries' gcd first.
        rows[i] = add_multiple(rows[i], ONE, rows[i + 1])
        left[i] = add_multiple(left[i], ONE, left[i + 1])


def smith_form(rows: Rows, width: int) -> tuple[list[Row], list[Row], list[Row]]:
    r"""
    Return the Smith form `F`, and invertible `U` and `V` with `F = U \cdot` ``rows`` `\cdot V`.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_conversion import as_rows
        sage: from sage_cyclicqec.convolutional.laurent_matrices import smith_form
        sage: smith_form(as_rows([["1+D", "0"], ["0", "1+D+D^2"]]), 2)[0]
        [(1, 0), (0, 1 + D^3)]
    """
    if not rows:
        return [], [], identity(width)
    form, left, right = _smith(rows, identity(len(rows)), identity(width))
    return form, left, _transposed(right)


def invariant_factors(rows: Rows) -> list[Laurent]:
    r"""
    Return the non-zero entries of the Smith form, each of which divides the next.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_matrices import Laurent, invariant_factors
        sage: invariant_factors([(Laurent(3, -1), Laurent(5))])
        [1 + D]
    """
    if not rows or not rows[0]:
        return []
    form, _, _ = _smith(rows, [()] * len(rows), [()] * len(rows[0]))
    return [entry for row in form for entry in row if entry]
