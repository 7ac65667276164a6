r"""
Row reduction that a time limit can stop

A classification reduces many small matrices, and to convert each one for Sage would cost more than
all the rest.
"""

from functools import lru_cache

import numpy as np

from ..algebra.arrays import Array, frozen
from ..algebra.symplectic import halves
from ..kernels import _linear
from .watch import Watch


def reduced(rows: Array, p: int, watch: Watch | None = None) -> tuple[Array, list[int]]:
    r"""
    Return the non-zero rows of the reduced echelon form, and their pivot columns.

    EXAMPLES::

        sage: from sage_cyclicqec.equivalence.linear import np, reduced
        sage: reduced(np.array([[0, 2, 1], [0, 1, 2]]), 3)
        (array([[0, 1, 2]]), [1])
    """
    if watch and rows.size > 2**16:  # copying and slicing around the kernel take time too
        watch()
    matrix = np.array(rows, dtype=np.int64, order="C")
    pivots = _linear.reduce_rows(matrix, p, watch)
    return matrix[: len(pivots)], pivots


def kernel(rows: Array, p: int, watch: Watch | None = None) -> Array:
    r"""
    Return a basis of the vectors whose dot product with every row is zero.

    EXAMPLES::

        sage: from sage_cyclicqec.equivalence.linear import kernel, np
        sage: kernel(np.array([[1, 1, 0], [0, 1, 1]]), 3)
        array([[1, 2, 1]])
    """
    echelon, pivots = reduced(rows, p, watch)
    is_free = np.ones(rows.shape[1], dtype=bool)
    is_free[pivots] = False
    basis = np.zeros((rows.shape[1] - len(pivots), rows.shape[1]), dtype=np.int64)
    basis[np.arange(len(basis)), np.flatnonzero(is_free)] = 1
    basis[:, pivots] = -echelon[:, is_free].T % int(p)
    return basis


def solution(rows: Array, values: Array, p: int) -> Array:
    r"""
    Return a vector whose dot products with independent ``rows`` are ``values``.

    EXAMPLES::

        sage: from sage_cyclicqec.equivalence.linear import np, solution
        sage: solution(np.array([[2, 1, 0], [0, 0, 1]]), np.array([1, 1]), 3)
        array([2, 0, 1])
    """
    echelon, pivots = reduced(np.column_stack([rows, values]), p)
    vector = np.zeros(rows.shape[1], dtype=np.int64)
    vector[pivots] = echelon[:, -1]
    return vector


def restricted(rows: Array, qudits: Array | list[int]) -> Array:
    r"""
    Return the rows `(a | b)` on some of the qudits, in the given order.

    EXAMPLES::

        sage: from sage_cyclicqec.equivalence.linear import np, restricted
        sage: restricted(np.array([[0, 1, 2, 3, 4, 5]]), [2, 0])
        array([[2, 0, 5, 3]])
    """
    places = np.asarray(qudits, dtype=np.int64)
    return rows[:, np.concatenate([places, places + rows.shape[1] // 2])]


def supports(rows: Array) -> np.ndarray:
    r"""
    Return, for each row `(a | b)` and each qudit, whether the row acts there.

    EXAMPLES::

        sage: from sage_cyclicqec.equivalence.linear import np, supports
        sage: supports(np.array([[1, 0, 0, 1, 0, 1]]))
        array([[ True, False,  True]])
    """
    return np.logical_or(*halves(rows))


@lru_cache(maxsize=32)
def nonzero_vectors(length: int, p: int) -> Array:
    r"""
    Return the non-zero vectors over `\GF{p}`; row `i - 1` has the digits of `i`, lowest first.

    EXAMPLES::

        sage: from sage_cyclicqec.equivalence.linear import nonzero_vectors
        sage: nonzero_vectors(2, 2).tolist()
        [[1, 0], [0, 1], [1, 1]]
    """
    length, p = int(length), int(p)
    return frozen(np.arange(1, p**length)[:, None] // p ** np.arange(length) % p)
