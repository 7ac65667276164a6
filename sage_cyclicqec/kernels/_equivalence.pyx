# cython: boundscheck=False, wraparound=False
"""The binding of the search for the lightest words in ``src/equivalence``."""

from libc.stdint cimport int32_t, uint8_t

include "call.pxi"


cdef extern from "sums.h" nogil:
    ctypedef struct sums_t:
        const uint8_t *table
        int entries, width, n, p
        const int32_t *groups
        const uint8_t *leads
        int terms, threads
        bint portable
        int weight
        int32_t *found
        size_t capacity, count

    bint c_lightest_sums "lightest_sums"(sums_t *, watch_t *)


MAX_TABLE_PRIME = 251


def lightest_sums(const uint8_t[:, ::1] table not None, const int32_t[::1] groups not None,
                  const uint8_t[::1] leads not None, int n, int p, int weight,
                  int32_t[:, ::1] found not None, threads=1, listener=None, bint portable=False):
    cdef Py_ssize_t entries = table.shape[0], width = table.shape[1], i, j
    if not 2 <= p <= MAX_TABLE_PRIME:
        raise ValueError(f"p must be a prime up to {MAX_TABLE_PRIME}, not {p}")
    if not (0 < entries < 16777216 and 0 < n <= width // 2 and width < 16777216):
        raise ValueError(f"a table of {entries} by {width} residues does not suit the length {n}")
    if groups.shape[0] != entries or leads.shape[0] != entries:
        raise ValueError("groups and leads must have one value for each entry of the table")
    for i in range(entries):
        if groups[i] != 0 if i == 0 else not groups[i - 1] <= groups[i] <= groups[i - 1] + 1:
            raise ValueError("the groups must be numbered in order, from 0")
        for j in range(width):
            if table[i, j] >= p:
                raise ValueError(f"the entry {table[i, j]} is no residue modulo {p}")
    if not found.shape[0] or not 0 < found.shape[1] <= groups[entries - 1] + 1:
        raise ValueError("found must have a row, and from one column to one for each group")

    cdef sums_t sums
    sums.table, sums.groups, sums.leads = &table[0, 0], &groups[0], &leads[0]
    sums.entries, sums.width, sums.n, sums.p = entries, width, n, p
    sums.found, sums.capacity, sums.terms = &found[0, 0], found.shape[0], found.shape[1]
    sums.threads = max(1, min(threads, MAX_THREADS))
    sums.portable, sums.weight = portable, weight
    cdef watch_t watch
    cdef Call call = Call().start(&watch, INFINITY, listener)
    cdef bint had_memory
    with nogil:
        had_memory = c_lightest_sums(&sums, &watch)
    call.finish()
    if not had_memory:
        raise MemoryError("the system ran out of memory")
    return sums.weight, sums.count
