r"""
Linear algebra over `\GF{p}`, on arrays of residues

All of it is one compiled elimination, on packed bits for `p = 2`, which the time limit of the
running call and Ctrl-C can stop.
"""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from ..kernels._linear import reduce_rows
from ..runtime.effort import pulse
from .arrays import Array, frozen

# Copying a matrix of more entries takes long enough to look at the clock first.
_MANY_ENTRIES = 2**16


def echelon_form(rows: Array, p: int) -> tuple[Array, list[int]]:
    r"""
    Return the non-zero rows of the reduced echelon form, and their pivot columns.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.linear import echelon_form, np
        sage: echelon_form(np.array([[0, 2, 1], [0, 1, 2]]), 3)
        (array([[0, 1, 2]]), [1])
    """
    if rows.size > _MANY_ENTRIES:
        pulse()
    matrix = np.array(rows, dtype=np.int64, order="C")
    pivots = reduce_rows(matrix, int(p), pulse)
    return matrix[: len(pivots)], pivots


def rank(rows: Array, p: int) -> int:
    r"""
    Return the rank of ``rows`` over `\GF{p}`.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.linear import np, rank
        sage: rank(np.array([[1, 1, 0], [0, 1, 1], [1, 0, 1]]), 2)
        2
    """
    return len(echelon_form(rows, p)[1])


def first_basis(rows: Array, p: int) -> tuple[list[int], Array]:
    r"""
    Return the indices of the rows that are independent of those before them, and the
    coordinates of every row in that basis.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.linear import first_basis, np
        sage: basis, coordinates = first_basis(np.array([[1, 1], [2, 2], [0, 1]]), 3)
        sage: basis, coordinates.tolist()
        ([0, 2], [[1, 0], [2, 0], [0, 1]])
    """
    reduced, basis = echelon_form(rows.T, p)
    return basis, reduced.T


def kernel(rows: Array, p: int) -> Array:
    r"""
    Return a basis of the vectors that are orthogonal to all ``rows``.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.linear import np, kernel
        sage: kernel(np.array([[1, 1, 1]]), 3).tolist()
        [[2, 1, 0], [2, 0, 1]]
    """
    reduced, pivots = echelon_form(rows, p)
    free = np.delete(np.arange(rows.shape[1]), pivots)
    basis = np.zeros((len(free), rows.shape[1]), dtype=np.int64)
    basis[np.arange(len(free)), free] = 1
    basis[:, pivots] = -reduced[:, free].T % int(p)
    return basis


def solve(rows: Array, values: Array, p: int) -> Array | None:
    r"""
    Return `x` with ``rows @ x == values``, or ``None``; ``values`` is a vector or a matrix.

    Only the columns of ``rows`` that are independent of those before them are used.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.linear import np, solve
        sage: solve(np.array([[2, 1, 0], [0, 0, 1]]), np.array([1, 1]), 3)
        array([2, 0, 1])
    """
    width = rows.shape[1]
    reduced, pivots = echelon_form(np.column_stack([rows, values]), p)
    if pivots and pivots[-1] >= width:
        return None
    found = np.zeros((width, reduced.shape[1] - width), dtype=np.int64)
    found[pivots] = reduced[:, width:]
    return found.reshape(width, *values.shape[1:])


def solution(rows: Array, values: Array, p: int) -> Array:
    r"""
    Return what :func:`solve` does, for equations that are known to have a solution.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.linear import np, solution
        sage: solution(np.array([[2, 1], [0, 1]]), np.eye(2, dtype=np.int64), 3).tolist()
        [[2, 1], [0, 1]]
    """
    if (found := solve(rows, values, p)) is None:
        raise ArithmeticError("equations that must have a solution have none")
    return found


def all_vectors(length: int, p: int) -> Array:
    r"""
    Return all vectors of a length over `\GF{p}`, in lexicographic order.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.linear import all_vectors
        sage: all_vectors(2, 2).tolist()
        [[0, 0], [0, 1], [1, 0], [1, 1]]
    """
    length, p = int(length), int(p)
    return np.arange(p**length)[:, None] // p ** np.arange(length - 1, -1, -1) % p


@lru_cache(maxsize=32)
def nonzero_vectors(length: int, p: int) -> Array:
    r"""
    Return the non-zero vectors over `\GF{p}`; row `i - 1` has the digits of `i`, lowest first.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.linear import nonzero_vectors
        sage: nonzero_vectors(2, 2).tolist()
        [[1, 0], [0, 1], [1, 1]]
    """
    return frozen(all_vectors(length, p)[1:, ::-1])


def subset_sums(masks: Iterable[int]) -> np.ndarray:
    r"""
    Return the sum over `\GF{2}` of each subset of 32-bit ``masks``, indexed by that subset.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.linear import subset_sums
        sage: subset_sums([3, 6]).tolist()
        [0, 3, 6, 5]
    """
    sums = np.zeros(1, dtype=np.uint32)
    for mask in masks:
        sums = np.concatenate([sums, sums ^ np.uint32(mask)])
    return sums
