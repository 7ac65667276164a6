# cython: boundscheck=False, wraparound=False
"""The binding of the kernels in ``src/cws``. See ``_cws.pyi``."""

from libc.stdint cimport int64_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memset

from array import array

include "call.pxi"


cdef extern from "field.h":
    int tight_width(uint64_t)

cdef extern from "cws.h" nogil:
    ctypedef enum outcome_t:
        OUTCOME_DONE, OUTCOME_STOPPED, OUTCOME_NO_MEMORY
    ctypedef struct packed_t:
        pass
    ctypedef struct slot_t:
        pass
    ctypedef struct balls_t:
        const packed_t *images
        const packed_t *centres
        int positions, symbols
        uint32_t count
        uint64_t p
    ctypedef struct graph_t:
        const uint64_t *adjacency
        const int64_t *weights
        int order, stride
    ctypedef struct record_t:
        int *members
        int size
        int64_t weight, ceiling

    bint has_bit(const uint64_t *, int)
    outcome_t c_find_overlap "find_overlap"(const balls_t *, int, uint64_t, int64_t *, watch_t *)
    outcome_t c_join_orbits "join_orbits"(uint64_t *, const uint32_t *, int, int, const uint8_t *, watch_t *)
    outcome_t improve_clique(const graph_t *, record_t *, uint64_t, uint64_t, watch_t *)
    outcome_t prove_clique(const graph_t *, record_t *, uint64_t, watch_t *)


SLOT_BYTES = sizeof(slot_t)
MAX_VERTICES = 2**14


cdef bint finished(Call call, outcome_t outcome) except -1:
    call.finish()
    if outcome == OUTCOME_NO_MEMORY:
        raise MemoryError("the search ran out of memory")
    return outcome == OUTCOME_DONE


def lane_bits(p):
    return tight_width(p)


def find_overlap(const uint64_t[:, :, ::1] images not None, const uint64_t[:, ::1] centres not None,
                 p, int weight, uint64_t slots, double seconds, listener=None):
    if images.shape[2] != 2 or centres.shape[1] != 2:
        raise ValueError("a packed syndrome has two words")
    if not (0 < images.shape[0] < 2**16 and 0 < images.shape[1] < 2**31 - 1):
        raise ValueError("the numbers of positions and symbols are out of range")
    if not (0 < centres.shape[0] < 2**31 - 1 and 2 <= p < 2**31 and slots):
        raise ValueError("the prime, or the number of centres or slots, is out of range")
    if not 1 <= weight <= images.shape[0]:
        raise ValueError("the weight must be from 1 to the number of positions")
    cdef balls_t balls
    balls.images, balls.centres = <const packed_t *>&images[0, 0, 0], <const packed_t *>&centres[0, 0]
    balls.positions, balls.symbols, balls.count = images.shape[0], images.shape[1], centres.shape[0]
    balls.p = p
    cdef int64_t[2] pair = [-1, -1]
    cdef watch_t watch
    cdef Call call = Call().start(&watch, seconds, listener)
    cdef outcome_t outcome
    with nogil:
        outcome = c_find_overlap(&balls, weight, slots, pair, &watch)
    if not finished(call, outcome):
        return None
    return [pair[0], pair[1]] if pair[0] >= 0 else []


cdef int check_shape(const uint64_t[:, ::1] adjacency, Py_ssize_t order) except -1:
    if not 0 < order <= MAX_VERTICES:
        raise ValueError(f"the graph must have from 1 to {MAX_VERTICES} vertices, not {order}")
    if adjacency.shape[0] != order or adjacency.shape[1] != (order + 63) // 64:
        raise ValueError("the adjacency matrix needs a row of bits for each vertex")
    return 0


def join_orbits(uint64_t[:, ::1] adjacency not None, const uint32_t[:, ::1] orbits not None,
                const uint8_t[::1] forbidden not None, double seconds, listener=None):
    cdef Py_ssize_t i, j, size = forbidden.shape[0]
    check_shape(adjacency, orbits.shape[0])
    if not size or size & (size - 1) or not 0 < orbits.shape[1] < 2**16:
        raise ValueError("the table needs an entry for each word, and each orbit a word")
    for i in range(orbits.shape[0]):
        for j in range(orbits.shape[1]):
            if orbits[i, j] >= size:
                raise ValueError(f"the word {orbits[i, j]} is outside the table")
    cdef watch_t watch
    cdef Call call = Call().start(&watch, seconds, listener)
    cdef outcome_t outcome
    with nogil:
        memset(&adjacency[0, 0], 0, adjacency.shape[0] * adjacency.shape[1] * sizeof(uint64_t))
        outcome = c_join_orbits(&adjacency[0, 0], &orbits[0, 0], orbits.shape[0], orbits.shape[1],
                                &forbidden[0], &watch)
    return finished(call, outcome)


def heavier_clique(const uint64_t[:, ::1] adjacency not None, const int64_t[::1] weights not None,
                   int64_t floor, int64_t ceiling, uint64_t moves, uint64_t nodes, seed,
                   double seconds, listener=None):
    cdef int v
    check_shape(adjacency, weights.shape[0])
    cdef graph_t graph
    graph.adjacency, graph.weights = &adjacency[0, 0], &weights[0]
    graph.order, graph.stride = weights.shape[0], adjacency.shape[1]
    for v in range(graph.order):
        if not 0 < weights[v] < 2**31 - 1 or has_bit(&adjacency[v, 0], v):
            raise ValueError(f"vertex {v} has a loop, or a weight that is out of range")
    if floor < 0:
        raise ValueError("the floor must not be negative")

    members = array("i", [0]) * graph.order
    cdef int[::1] view = members
    cdef record_t record
    record.members, record.size, record.weight, record.ceiling = &view[0], 0, floor, ceiling
    cdef uint64_t stream = seed % 2**64
    cdef watch_t watch
    cdef Call call = Call().start(&watch, seconds, listener)
    cdef outcome_t outcome
    with nogil:
        outcome = improve_clique(&graph, &record, moves, stream, &watch)
        if outcome == OUTCOME_DONE and record.weight < ceiling:
            outcome = prove_clique(&graph, &record, nodes, &watch)
    proved = finished(call, outcome)
    return sorted(members[: record.size]), proved
