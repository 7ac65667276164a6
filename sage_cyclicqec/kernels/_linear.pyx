# cython: boundscheck=False, wraparound=False
"""The binding of the row reduction in ``src/linear``. See ``_linear.pyi``."""

from libc.stdint cimport int64_t

include "call.pxi"


cdef extern from "echelon.h" nogil:
    enum:
        NO_MEMORY, NO_RESIDUE
    Py_ssize_t c_reduce_rows "reduce_rows"(int64_t *, size_t, size_t, int64_t, bint, watch_t *)


def reduce_rows(int64_t[:, ::1] matrix not None, int64_t p, listener=None, bint portable=False):
    cdef Py_ssize_t rows = matrix.shape[0], columns = matrix.shape[1], rank, row, column = 0
    if not 2 <= p < 2147483648:
        raise ValueError(f"p must be a prime below 2^31, not {p}")
    if not rows or not columns:
        return []
    cdef watch_t watch
    cdef Call call = Call().start(&watch, INFINITY, listener)
    with nogil:
        rank = c_reduce_rows(&matrix[0, 0], rows, columns, p, portable, &watch)
    call.finish()
    if rank == NO_MEMORY:
        raise MemoryError("the system ran out of memory")
    if rank == NO_RESIDUE:
        for row in range(rows):
            for column in range(columns):
                if not 0 <= matrix[row, column] < p:
                    raise ValueError(f"the entry {matrix[row, column]} is no residue modulo {p}")
    pivots = []
    for row in range(rank):
        while column < columns and not matrix[row, column]:
            column += 1
        pivots.append(column)
    return pivots
