# cython: boundscheck=False, wraparound=False
"""The binding of the minimum-weight search in ``src/lookup``, whose header explains the arrays."""

from libc.stdint cimport uint8_t, uint64_t

from array import array
from math import comb

include "call.pxi"


cdef extern from "lookup.h" nogil:
    enum:
        PRIME "MAX_LOOKUP_PRIME"
        WEIGHT "MAX_WINDOW_WEIGHT"

    ctypedef struct window_t:
        int p, length, words, tail
        const uint64_t *columns
        const uint64_t *shift
        const uint64_t *checks

    ctypedef struct table_t:
        pass

    ctypedef struct query_t:
        const window_t *window
        const table_t *tables
        int depth, weight
        watch_t *watch
        uint64_t *scratch

    bint table_build(table_t *, const window_t *, int, size_t, watch_t *)
    void table_free(table_t *)
    bint find_error(query_t *, const uint64_t *, uint8_t *)


cdef enum:
    TABLES = 9

MAX_PRIME = PRIME
MAX_WEIGHT = WEIGHT
MAX_DEPTH = TABLES - 1


cdef class BareCall(Call):
    cdef notify(self):
        self.listener()


cdef class Window:
    """The search that leaves out the last ``tail`` positions, with the tables built so far."""

    cdef window_t window
    cdef table_t tables[TABLES]
    cdef int built
    cdef object buffers

    def __cinit__(self, int p, int tail, const uint64_t[:, ::1] columns not None,
                  const uint64_t[:, ::1] shift not None, const uint64_t[::1] checks not None):
        if not 2 <= p <= PRIME:
            raise ValueError(f"p must be between 2 and {PRIME}")
        words, room = checks.shape[0], checks.shape[0] * (64 if p == 2 else 8)
        length, extra = divmod(columns.shape[0], p * p - 1)
        if extra or not (words and 0 <= 2 * tail <= room and tail < length <= 2**20):
            raise ValueError("expected a column for each symbol, and a tail that fits")
        if columns.shape[1] != words or (tail and (shift.shape[0], shift.shape[1]) != (room, words)):
            raise ValueError("the columns, the shift and the checks differ in size")
        self.buffers = columns, shift, checks
        self.window = window_t(p, length, words, tail, &columns[0, 0], &shift[0, 0], &checks[0])

    def __dealloc__(self):
        for weight in range(self.built):
            table_free(&self.tables[weight])

    cdef build(self, int depth, watch_t *watch):
        cdef table_t table
        cdef int weight
        while self.built <= depth:
            weight = self.built
            count = comb(self.window.length - self.window.tail, weight)
            count *= int(self.window.p * self.window.p - 1) ** <object>weight
            if count >= 2**30 or not table_build(&table, &self.window, weight, count, watch):
                if watch_stopped(watch):
                    return
                raise MemoryError("no memory for the table of light errors")
            if weight < self.built:  # another thread built it while the listener ran
                table_free(&table)
            else:
                self.tables[weight], self.built = table, weight + 1

    def search(self, const uint64_t[:, ::1] syndromes not None, int weight, int depth,
               uint8_t[:, ::1] errors not None, uint8_t[::1] found not None, double seconds, listener):
        """
        Look for errors of this ``weight`` wherever none is ``found`` yet, with tables of up to
        ``depth`` symbols. Return whether that was finished within the ``seconds``.
        """
        cdef Py_ssize_t i, count = syndromes.shape[0]
        if not (0 <= weight <= WEIGHT and 0 <= depth < TABLES):
            raise ValueError(f"the weight is limited to {WEIGHT}, and the depth to {MAX_DEPTH}")
        if not (errors.shape[0] == found.shape[0] == count and syndromes.shape[1] == self.window.words
                and errors.shape[1] == 2 * self.window.length):
            raise ValueError("each syndrome needs a row (a | b) and a flag")
        cdef watch_t watch
        cdef Call call = BareCall().start(&watch, seconds, listener)
        self.build(depth, &watch)
        cdef uint64_t[::1] scratch = array("Q", bytes(8 * (WEIGHT + 3) * self.window.words))
        cdef query_t query = query_t(&self.window, &self.tables[0], depth, weight, &watch,
                                     &scratch[0])
        with nogil:
            for i in range(count):
                if not found[i] and not watch_stopped(&watch):
                    found[i] = find_error(&query, &syndromes[i, 0], &errors[i, 0])
        call.finish()
        return not watch_stopped(&watch)
