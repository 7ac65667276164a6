"""Row reduction against the textbook's. No Sage."""

import numpy as np
import pytest
from kernels import distance_cases as cases

from sage_cyclicqec.kernels._linear import reduce_rows

# On both sides of each change of packing, and those that leave a sum the least room.
PRIMES = [2, 3, 127, 131, 32749, 32771, 1431655777, 2**31 - 1]


def check(matrix, p):
    expected, pivots = cases.reduce_rows(matrix, p)
    for portable in (False, True):
        reduced = matrix.copy()
        assert reduce_rows(reduced, p, portable=portable) == pivots
        assert np.array_equal(reduced[: len(pivots)], expected)
        assert not reduced[len(pivots) :].any()


@pytest.mark.parametrize("p", PRIMES)
def test_dense_sparse_and_dependent_rows(p):
    rng = np.random.default_rng(p)
    shapes = [(0, 3), (3, 0), (1, 1), (3, 6), (200, 5), (9, 1025), (70, 70)]
    for shape in shapes + [(12, columns) for columns in (63, 64, 65, 127, 128, 129)]:
        dense = rng.integers(p, size=shape)
        check(dense, p)
        check(dense * (rng.random(shape) < 0.05), p)
        check(rng.integers(2, size=(shape[0], len(dense[::3]))) @ dense[::3] % p, p)


@pytest.mark.parametrize("p", PRIMES)
def test_the_largest_sums(p):
    upper = np.hstack([np.eye(40, dtype=np.int64), np.full((40, 40), p - 1)])
    check(np.vstack([upper, np.tile(np.repeat([1, p - 1], 40), (40, 1))]), p)


@pytest.mark.parametrize("shape", [(300, 63), (300, 129), (257, 320)])
def test_enough_binary_rows_for_the_tables(shape):
    check(np.random.default_rng(shape).integers(2, size=shape) * (np.arange(shape[1]) % 7 > 0), 2)


def test_binary_rows_that_are_longer_than_the_tables():
    rng = np.random.default_rng(0)
    check(rng.integers(2, size=(12, 4200))[rng.integers(12, size=(5, 256))].sum(axis=0) % 2, 2)


def test_the_listener_sees_the_fraction_rise():
    matrix, fractions = np.random.default_rng(0).integers(65537, size=(2000, 2000)), []

    def listener(fraction):
        fractions.append(fraction)
        if sum(fraction > 0 for fraction in fractions) == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        reduce_rows(matrix, 65537, listener)
    assert fractions == sorted(fractions)
    assert fractions[-1] < 1


@pytest.mark.parametrize("p", PRIMES)
def test_entries_must_be_residues(p):
    for entry in (-1, p, 2**32, -(2**63)):
        with pytest.raises(ValueError, match=f"the entry {entry} is no residue"):
            reduce_rows(np.array([[1, 0], [0, 1], [0, entry]]), p)


@pytest.mark.parametrize("p", [1, 2**31])
def test_the_prime_must_be_in_range(p):
    with pytest.raises(ValueError, match="prime below"):
        reduce_rows(np.array([[0]]), p)
