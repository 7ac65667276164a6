# cython: boundscheck=False, wraparound=False
"""The binding of the kernels in ``src/trellis``: the free distance, and Viterbi's algorithm."""

from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t
from libc.stdlib cimport free


include "call.pxi"


cdef extern from "lightest.h" nogil:
    ctypedef unsigned long long wide_t  # 128 bits in C
    ctypedef struct position_t:
        uint64_t syndrome[4]
        uint64_t syndrome_due
        wide_t logical[4]
        wide_t logical_due
    ctypedef struct word_problem_t:
        const position_t *positions
        int size
        const wide_t *divisors
        int divisor_count
        bint any_word
        size_t memory
    ctypedef struct word_t:
        int weight
        uint8_t *letters
        size_t length
    ctypedef enum word_status_t:
        WORD_FOUND
    word_status_t c_lightest_word "lightest_word"(const word_problem_t *, watch_t *, word_t *)


cdef extern from "viterbi.h" nogil:
    ctypedef struct trellis_t:
        int state_bits
        uint32_t groups, group_size
        const uint32_t *labels
        const uint32_t *offsets
        const uint16_t *weights
    ctypedef enum ends_t:
        pass
    ctypedef struct viterbi_job_t:
        ends_t ends
        size_t shots, frames
        const uint32_t *syndromes
        const uint32_t *last_states
        uint32_t *branches
        uint8_t *found
        size_t memory
    bint viterbi_decode(const trellis_t *, const viterbi_job_t *, watch_t *)


cdef enum:
    MOST_POSITIONS = 256
    MOST_DIVISORS = 64

SYNDROME_BITS = 64
LOGICAL_BITS = 128

# In the order of word_status_t and ends_t.
OUTCOMES = ("found", "none", "time", "memory")
ENDS = ("given", "free", "joined")


cdef class WordCall(Call):
    cdef const word_t *word

    cdef notify(self):
        self.listener(self.word.weight)


cdef wide_t as_wide(value) except? 0:
    cdef uint64_t low = value & 0xFFFFFFFFFFFFFFFF, high = value >> 64
    return (<wide_t>high << 64) | low


def lightest_word(syndrome, logical, divisors, double seconds, size_t memory, listener):
    """
    Return the outcome, the weight or a lower bound on it, and the letters of the word.

    ``syndrome`` and ``logical`` hold, for each position, the bits that X adds, those that Z adds,
    and those that are due after it. With ``logical=None`` any word but the identity counts.
    ``listener`` is told the weight that is being tried.
    """
    cdef position_t positions[MOST_POSITIONS]
    cdef wide_t wide_divisors[MOST_DIVISORS]
    cdef word_problem_t problem
    cdef position_t *position
    cdef int j
    problem.any_word = logical is None
    if logical is None:
        logical = [(0, 0, 0)] * len(syndrome)
    if not 1 <= len(syndrome) == len(logical) <= MOST_POSITIONS or len(divisors) > MOST_DIVISORS:
        raise ValueError("the tables of the trellis have the wrong sizes")
    problem.size, problem.divisor_count, problem.memory = len(syndrome), len(divisors), memory
    problem.positions, problem.divisors = positions, wide_divisors
    for j in range(problem.size):
        position = &positions[j]
        position.syndrome[1], position.syndrome[2], position.syndrome_due = syndrome[j]
        x, z, due = logical[j]
        position.logical[1], position.logical[2] = as_wide(x), as_wide(z)
        position.logical_due = as_wide(due)
        position.syndrome[0], position.syndrome[3] = 0, position.syndrome[1] ^ position.syndrome[2]
        position.logical[0], position.logical[3] = 0, position.logical[1] ^ position.logical[2]
    for j in range(problem.divisor_count):
        wide_divisors[j] = as_wide(divisors[j])

    cdef watch_t watch
    cdef word_t word
    cdef word_status_t status
    cdef WordCall call = WordCall().start(&watch, seconds, listener)
    call.word = &word
    with nogil:
        status = c_lightest_word(&problem, &watch, &word)
    try:
        call.finish()
        letters = word.letters[: word.length] if status == WORD_FOUND else b""
        return OUTCOMES[<int>status], word.weight, letters
    finally:
        free(word.letters)


def viterbi(const uint32_t[::1] labels not None, const uint32_t[:, ::1] offsets not None,
            const uint16_t[:, ::1] weights not None, ends,
            const uint32_t[:, ::1] syndromes not None, const uint32_t[::1] last_states not None,
            uint32_t[:, ::1] branches not None, uint8_t[::1] found not None,
            double seconds, size_t memory, listener):
    """
    Write the branches of a lightest path for each row of ``syndromes``, and whether there is one.

    Returns False if time ran out. ``listener`` is told the fraction that is done.
    """
    states, groups, group_size = labels.shape[0], offsets.shape[0], offsets.shape[1]
    if (
        any([size < 1 or size & (size - 1) for size in (states, groups, group_size)])
        or max(states, groups * group_size) > 2**30
        or (weights.shape[0], weights.shape[1]) != (groups, group_size)
        or not syndromes.shape[0] == branches.shape[0] == found.shape[0] == last_states.shape[0]
        or not 1 <= syndromes.shape[1] == branches.shape[1]
    ):
        raise ValueError("the tables of the trellis have the wrong sizes")
    if not syndromes.shape[0]:
        return True
    cdef trellis_t trellis = trellis_t(
        int(states).bit_length() - 1, groups, group_size, &labels[0], &offsets[0, 0], &weights[0, 0]
    )
    cdef viterbi_job_t job = viterbi_job_t(
        <ends_t><int>ENDS.index(ends), syndromes.shape[0], syndromes.shape[1],
        &syndromes[0, 0], &last_states[0], &branches[0, 0], &found[0], memory
    )
    cdef watch_t watch
    cdef bint allocated
    cdef Call call = Call().start(&watch, seconds, listener)
    with nogil:
        allocated = viterbi_decode(&trellis, &job, &watch)
    call.finish()
    if not allocated:
        raise MemoryError("the system has too little memory for the metrics of this trellis")
    return not watch_stopped(&watch)
