"""The solver and the bit products, against schoolbook arithmetic. No Sage."""

import itertools

import numpy as np
import pytest

from sage_cyclicqec.kernels._berlekamp import Solver, multiply_bits


@pytest.mark.parametrize("portable", [False, True])
@pytest.mark.parametrize("count", [1, 100])
@pytest.mark.parametrize("length", [1, 4, 5, 8, 9])
def test_products_with_the_identity_stay_in_their_buffers(count, length, portable):
    vectors = np.random.default_rng(length).integers(256, size=(count, length), dtype=np.uint8)
    identity = np.packbits(np.eye(-(-length // 4) * 32, 1024, 508, bool), axis=1, bitorder="little")
    products = np.zeros((count, 128), dtype=np.uint8)
    multiply_bits(vectors, identity, products, portable)
    for vector, product in zip(vectors, products, strict=True):
        assert int.from_bytes(product, "little") == int.from_bytes(vector, "little") << 508


# The prime, and the lower terms of a primitive polynomial, from the constant up.
FIELDS = [(2, [1, 1, 0, 0]), (2, [1, 1] + [0] * 61), (3, [2, 1]), (11, [9])]


@pytest.mark.parametrize("portable", [False, True])
@pytest.mark.parametrize(("p", "terms"), FIELDS)
def test_every_support_within_the_radius_is_found(p, terms, portable):
    """An element is the matrix that multiplies by it, whose first row holds its digits."""
    degree, t, rng = len(terms), 2, np.random.default_rng(p)
    n = next(n for n in (15, 10, 8, 7) if (p**degree - 1) % n == 0)
    generator = np.vstack([np.eye(degree, dtype=int)[1:], -np.array(terms) % p])
    root = np.eye(degree, dtype=int)
    for bit in f"{(p**degree - 1) // n:b}":
        root = root @ root @ np.linalg.matrix_power(generator, int(bit)) % p
    powers = list(itertools.accumulate([root] * n, lambda x, y: x @ y % p))
    powers, places = np.roll(powers, 1, axis=0), p ** np.arange(degree)
    points = (powers[-np.arange(n), 0] @ places).astype(np.uint64)
    field = np.array([[*terms, 1]]) if p == 2 else generator
    solver = Solver(p, field, points, points, t, portable)

    supports = [s for weight in range(t + 1) for s in itertools.combinations(range(n), weight)]
    errors = np.zeros((len(supports), n, degree), dtype=int)
    for error, support in zip(errors, supports, strict=True):
        error[list(support)] = rng.integers(1, p**degree, (len(support), 1)) // places % p
    terms = powers[np.outer(range(n), range(1, 2 * t + 1)) % n]
    sums = (np.einsum("wid,ijde->wje", errors, terms) % p @ places).astype(np.uint64, order="C")
    for marks in None, (~errors.any(axis=2)).astype(np.uint8):
        locators, degrees = np.zeros((len(sums), t + 1), np.uint64), np.zeros(len(sums), int)
        positions, values = np.zeros((len(sums), t), int), np.zeros((len(sums), t), np.uint64)
        solver.find_locators(sums, locators, degrees)
        solver.find_errors(sums, locators, degrees, marks, positions, values)
        for i, support in enumerate(supports):
            assert tuple(positions[i, : degrees[i]]) == support
            assert values[i, : degrees[i]].tolist() == (errors[i, list(support)] @ places).tolist()
