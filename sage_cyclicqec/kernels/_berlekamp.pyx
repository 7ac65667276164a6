# cython: boundscheck=False, wraparound=False, cdivision=True
"""The binding of ``src/berlekamp``. Callers keep each product short, since it cannot be stopped."""

from libc.stdint cimport int64_t, uint8_t, uint64_t

from array import array

include "call.pxi"


cdef extern from "bits.h" nogil:
    enum:
        ROWS "GROUP_ROWS"
        BYTES "TILE_BYTES"

    ctypedef struct product_t:
        const uint8_t *vectors
        const uint8_t *matrix
        uint8_t *products
        size_t count, length, width

    void c_multiply_bits "multiply_bits"(const product_t *, bint)


cdef extern from "solver.h" nogil:
    enum:
        BINARY_DEGREE "MAX_BINARY_DEGREE"
        ODD_ORDER "MAX_ODD_ORDER"
        SCRATCH_ROWS

    ctypedef struct field_t:
        pass

    ctypedef struct word_t:
        const uint64_t *sums
        uint64_t *locator
        const uint8_t *marks
        int64_t *positions
        uint64_t *values
        uint64_t *scratch
        watch_t *watch

    ctypedef struct solver_t

    ctypedef struct steps_t:
        uint64_t (*load)(const field_t *, uint64_t) noexcept nogil
        int (*find_locator)(const solver_t *, const word_t *) noexcept nogil
        bint (*find_errors)(const solver_t *, const word_t *, int) noexcept nogil

    ctypedef struct solver_t:
        field_t field
        const steps_t *steps
        int length, radius
        const uint64_t *points
        const uint64_t *scales

    const steps_t portable_steps, zech_steps
    const steps_t *carryless_steps()
    void binary_field(field_t *, uint64_t)
    bint odd_field(field_t *, uint64_t, int, const int64_t *, watch_t *)
    void field_free(field_t *)


GROUP_ROWS = ROWS
TILE_BYTES = BYTES


def fits(p, degree):
    """Return whether the kernel can compute in GF(p^degree)."""
    return degree >= 1 and (degree <= BINARY_DEGREE if p == 2 else 2 < p and p**degree <= ODD_ORDER)


def multiply_bits(const uint8_t[:, ::1] vectors not None, const uint8_t[:, ::1] matrix not None,
                  uint8_t[:, ::1] products not None, bint portable=False):
    """Add the product of packed ``vectors`` and ``matrix`` over GF(2) to ``products``."""
    if matrix.shape[0] % ROWS or matrix.shape[1] % BYTES:
        raise ValueError("the matrix must be padded to whole groups and tiles")
    if not 0 <= matrix.shape[0] - 8 * vectors.shape[1] < ROWS:
        raise ValueError("the matrix must have one row for each bit of a vector")
    if products.shape[0] != vectors.shape[0] or products.shape[1] != matrix.shape[1]:
        raise ValueError("the products have the wrong shape")
    cdef product_t job = product_t(&vectors[0, 0], &matrix[0, 0], &products[0, 0],
                                   vectors.shape[0], vectors.shape[1], matrix.shape[1])
    with nogil:
        c_multiply_bits(&job, portable)


cdef class Solver:
    """
    The solver of ``solver.h``, for the given ``points`` x^(-i) and ``scales`` c^(-i).

    For p = 2 ``field`` has one row, the digits of the modulus; else it is the ``generator``.
    """

    cdef solver_t solver
    cdef uint64_t[::1] constants

    def __cinit__(self, p, const int64_t[:, ::1] field not None, const uint64_t[::1] points not None,
                  const uint64_t[::1] scales not None, int radius, bint portable=False,
                  listener=None):
        cdef Py_ssize_t i, n = points.shape[0]
        if not (0 < 2 * radius <= n < 2**29 and scales.shape[0] == n):
            raise ValueError("expected a point and a scale for each of at least 2t > 0 positions")
        cdef watch_t watch
        cdef Call call = Call().start(&watch, INFINITY, listener)
        self.set_field(p, field, portable, &watch)
        call.finish()
        self.constants = array("Q", bytes(16 * n))
        for i in range(n):
            self.constants[i] = self.solver.steps.load(&self.solver.field, points[i])
            self.constants[n + i] = self.solver.steps.load(&self.solver.field, scales[i])
        self.solver.length, self.solver.radius = n, radius
        self.solver.points, self.solver.scales = &self.constants[0], &self.constants[n]

    cdef set_field(self, p, const int64_t[:, ::1] field, bint portable, watch_t *watch):
        cdef Py_ssize_t degree = field.shape[1] - (p == 2)
        if not fits(p, degree) or field.shape[0] != (1 if p == 2 else degree):
            raise ValueError(f"the kernel cannot compute in GF({p}^{degree})")
        digits = [field[i, j] for i in range(field.shape[0]) for j in range(field.shape[1])]
        if min(digits) < 0 or max(digits) >= p or (p == 2 and not field[0, degree]):
            raise ValueError("the field must be given by residues, and a modulus must be monic")
        if p == 2:
            binary_field(&self.solver.field, int("".join(map(str, reversed(digits))), 2))
            self.solver.steps = carryless_steps()
            if portable or not self.solver.steps:
                self.solver.steps = &portable_steps
        elif odd_field(&self.solver.field, p, degree, &field[0, 0], watch):
            self.solver.steps = &zech_steps
        else:
            raise MemoryError("no memory for the logarithms of the field")

    def __dealloc__(self):
        field_free(&self.solver.field)

    cdef uint64_t[::1] scratch_for(self, const uint64_t[:, ::1] sums, uint64_t[:, ::1] locators,
                                   int64_t[::1] degrees):
        cdef int t = self.solver.radius
        if not (sums.shape[0] == locators.shape[0] == degrees.shape[0]
                and sums.shape[1] == 2 * t and locators.shape[1] == t + 1):
            raise ValueError("each word needs 2t sums, t + 1 coefficients and a degree")
        return array("Q", bytes(8 * SCRATCH_ROWS * (t + 1)))

    def find_locators(self, const uint64_t[:, ::1] sums not None,
                      uint64_t[:, ::1] locators not None, int64_t[::1] degrees not None, listener=None):
        """Write each word's locator and its degree, which is -1 if it exceeds the radius."""
        cdef uint64_t[::1] scratch = self.scratch_for(sums, locators, degrees)
        cdef word_t word
        cdef Py_ssize_t i
        cdef watch_t watch
        cdef Call call = Call().start(&watch, INFINITY, listener)
        word.scratch, word.watch = &scratch[0], &watch
        locators[:, :] = 0
        with nogil:
            for i in range(sums.shape[0]):
                if watch_stopped(&watch):
                    break
                watch_stage(&watch, <double>i / sums.shape[0], 0)
                word.sums, word.locator = &sums[i, 0], &locators[i, 0]
                degrees[i] = self.solver.steps.find_locator(&self.solver, &word)
        call.finish()

    def find_errors(self, const uint64_t[:, ::1] sums not None, uint64_t[:, ::1] locators not None,
                    int64_t[::1] degrees not None, const uint8_t[:, :] marks,
                    int64_t[:, ::1] positions not None, uint64_t[:, ::1] values not None,
                    listener=None):
        """Write the positions and values; set the degree to -1 where there are too few roots."""
        cdef uint64_t[::1] scratch = self.scratch_for(sums, locators, degrees)
        cdef Py_ssize_t i, count = sums.shape[0], t = self.solver.radius
        if not (positions.shape[0] == values.shape[0] == count
                and positions.shape[1] == values.shape[1] == t):
            raise ValueError("each word needs room for t positions and t values")
        cdef bint marked = marks is not None
        if marked and (marks.shape[0] != count or marks.shape[1] != self.solver.length
                       or marks.strides[1] != 1):
            raise ValueError("each word needs a contiguous row with a mark for each position")
        cdef word_t word
        cdef watch_t watch
        cdef Call call = Call().start(&watch, INFINITY, listener)
        word.scratch, word.watch = &scratch[0], &watch
        with nogil:
            for i in range(count):
                if watch_stopped(&watch):
                    break
                watch_stage(&watch, <double>i / sums.shape[0], 0)
                word.sums, word.locator = &sums[i, 0], &locators[i, 0]
                word.positions, word.values = &positions[i, 0], &values[i, 0]
                word.marks = &marks[i, 0] if marked else NULL
                if not (0 <= degrees[i] <= t
                        and self.solver.steps.find_errors(&self.solver, &word, degrees[i])):
                    degrees[i] = -1
        call.finish()
