# cython: boundscheck=False, wraparound=False
"""The binding of the screening loop in ``src/screen``. See ``_screen.pyi``."""

from libc.stdint cimport int64_t, uint64_t

include "call.pxi"


cdef extern from "screen.h" nogil:
    enum:
        MAX_SCREEN_LENGTH, MAX_SCREEN_PRIME
    ctypedef enum outcome_t:
        SWEEP_DONE, SWEEP_SURVIVOR, SWEEP_STOPPED, SWEEP_NO_MEMORY

    ctypedef struct block_t:
        int length, p, dimension
        int shifts[2]
        const int64_t *first
        const int64_t *second
        const int64_t *basis
        int multiplier_count
        const int64_t *multipliers
        const int64_t *translation

    ctypedef struct sweep_t:
        const int64_t *digits
        uint64_t count
        int weight, tries
        bint portable

    outcome_t screen_block(const block_t *, const sweep_t *, watch_t *, uint64_t *)


MAX_LENGTH = MAX_SCREEN_LENGTH
MAX_PRIME = MAX_SCREEN_PRIME


cdef const int64_t *checked(const int64_t[::1] entries, Py_ssize_t size, int bound, name) except? NULL:
    if entries.shape[0] != size:
        raise ValueError(f"{name} must have {size} entries, not {entries.shape[0]}")
    for i in range(size):
        if not 0 <= entries[i] < bound:
            raise ValueError(f"the entries of {name} must be from 0 to {bound - 1}")
    return &entries[0] if size else NULL


def screen(int p, const int64_t[::1] first not None, const int64_t[::1] second not None, shifts,
           const int64_t[:, ::1] basis not None, const int64_t[::1] multipliers not None,
           const int64_t[::1] translation not None, *, const int64_t[::1] digits not None,
           uint64_t count, int weight, int tries, double seconds=INFINITY, bint portable=False):
    cdef block_t block
    cdef Py_ssize_t length = first.shape[0] // 2
    if not (1 <= length <= MAX_SCREEN_LENGTH and 2 <= p <= MAX_SCREEN_PRIME):
        raise ValueError(f"screening is limited to lengths up to {MAX_LENGTH} and primes up to {MAX_PRIME}")
    block.shifts = shifts
    if min(shifts) < 0 or sum(shifts) > length or max(basis.shape[0], multipliers.shape[0]) > 2 * length:
        raise ValueError(f"the block has too many rows or multipliers for the length {length}")
    block.length, block.p, block.dimension = length, p, basis.shape[0]
    block.first = checked(first, 2 * length, p, "the first row")
    block.second = checked(second, 2 * length, p, "the second row")
    for i in range(block.dimension):
        checked(basis[i], 2 * length, p, "a row of the basis")
    block.basis = &basis[0, 0] if block.dimension else NULL
    block.multiplier_count = multipliers.shape[0]
    block.multipliers = checked(multipliers, multipliers.shape[0], length, "the multipliers")
    block.translation = checked(translation, length, p, "the translation")

    cdef sweep_t sweep = sweep_t(checked(digits, block.dimension, p, "the digits"), count, weight,
                                 tries, portable)
    cdef watch_t watch
    cdef uint64_t passed = 0
    cdef outcome_t outcome
    cdef Call call = Call().start(&watch, seconds, None)
    with nogil:
        outcome = screen_block(&block, &sweep, &watch, &passed)
    call.finish()
    if outcome == SWEEP_NO_MEMORY:
        raise MemoryError("the system ran out of memory")
    return passed, outcome == SWEEP_SURVIVOR
