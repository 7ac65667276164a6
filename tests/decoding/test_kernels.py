import numpy as np
import pytest
from sage.all import GF

from sage_cyclicqec.algebra.cosets import Run
from sage_cyclicqec.algebra.polynomials import digits_of, from_digits
from sage_cyclicqec.decoding import power_sums
from sage_cyclicqec.decoding.packed import pack, pack_elements, unpack
from sage_cyclicqec.decoding.power_sums import ClassicalErrors, CompiledSolver, PariSolver
from sage_cyclicqec.kernels._berlekamp import Solver, multiply_bits
from sage_cyclicqec.kernels._lookup import Window


@pytest.mark.parametrize("portable", [False, True])
@pytest.mark.parametrize("shots", [1, 3, 200])
@pytest.mark.parametrize("length", [1, 8, 31, 32, 33, 63, 64, 65, 127, 128, 129])
def test_bit_products(rng, length, shots, portable):
    matrix = rng.integers(0, 2, (-(-length // 32) * 32, 1024))
    for density in (0.02, 0.5):
        vectors = (rng.random((shots, length)) < density).astype(int)
        products = np.zeros((shots, 128), dtype=np.uint8)
        multiply_bits(pack(vectors, 2), pack(matrix, 2), products, portable)
        assert np.array_equal(unpack(products, 1024, 2), vectors @ matrix[:length] % 2)


# The prime, the degree of the field, and the order of the root.
BINARY = [(2, 3), (3, 7), (8, 51), (9, 73), (16, 257), (20, 25), (32, 85), (33, 89), (63, 127)]
FIELDS = [(2, degree, n) for degree, n in BINARY]
FIELDS += [(11, 1, 10), (65537, 1, 16), (3, 4, 16), (3, 5, 11), (5, 4, 13)]


@pytest.mark.parametrize("p, degree, n", FIELDS)
def test_solvers_find_planted_errors(rng, monkeypatch, p, degree, n):
    field = GF(p**degree, "b")
    root = field.multiplicative_generator() ** ((p**degree - 1) // n)
    run = Run(int(rng.integers(n)), n - 2, min(n - 1, 9))
    if np.gcd(run.step, n) > 1:
        run = run._replace(step=n - 1)
    radius, errors = run.length // 2, []
    for weight in [*range(radius + 3)] * 2:
        positions = rng.choice(n, min(weight, n), replace=False).tolist()
        values = [
            from_digits(rng.integers(0, p, field.degree()).tolist(), field) for _ in positions
        ]
        errors.append({i: value or field.one() for i, value in zip(positions, values, strict=True)})
    exponents = [run.start + k * run.step for k in range(2 * radius)]

    def sums_of(terms):
        sums = [sum((v * root ** (i * j) for i, v in terms.items()), field(0)) for j in exponents]
        return pack_elements(digits_of(sums, field), p)

    sums = np.array([sums_of(terms) for terms in errors])
    solvers = [CompiledSolver(root, n, run, portable) for portable in (False, True)]
    monkeypatch.setattr(power_sums, "MAX_SIEVE_BYTES", 0)
    solvers += [CompiledSolver(root, n, run), PariSolver(root, n, run)]
    planted = ClassicalErrors.from_terms(errors, radius, field)
    within, first = planted.counts >= 0, solvers[0].solve(sums)
    for solver in solvers:
        found = solver.solve(sums)
        for ours, theirs, other in zip(found, planted, first, strict=True):
            assert np.array_equal(ours[within], theirs[within])
            assert np.array_equal(ours[found.counts >= 0], other[first.counts >= 0])


def test_buffers_of_the_wrong_shape_are_refused():
    def zeros(*shape, kind=np.uint64):
        return np.zeros(shape, dtype=kind)

    with pytest.raises(ValueError, match="one row for each bit"):
        multiply_bits(zeros(1, 5, kind="u1"), zeros(32, 64, kind="u1"), zeros(1, 64, kind="u1"))
    with pytest.raises(ValueError, match="cannot compute"):
        Solver(2, np.ones((1, 65), dtype=np.int64), zeros(3), zeros(3), 1)
    solver = Solver(2, np.ones((1, 3), dtype=np.int64), zeros(3), zeros(3), 1)
    with pytest.raises(ValueError, match="2t sums"):
        solver.find_locators(zeros(1, 3), zeros(1, 2), zeros(1, kind=np.int64))
    with pytest.raises(ValueError, match="a column for each symbol"):
        Window(2, 0, zeros(4, 1), zeros(64, 1), zeros(1))
    window = Window(2, 0, zeros(6, 1), zeros(64, 1), zeros(1))
    with pytest.raises(ValueError, match="needs a row"):
        window.search(zeros(1, 1), 1, 1, zeros(1, 3, kind="u1"), zeros(1, kind="u1"), 1, print)
