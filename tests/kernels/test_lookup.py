"""The search for a light error, against planted errors. No Sage."""

import itertools
import math

import numpy as np
import pytest
from kernels import distance_cases as cases

from sage_cyclicqec.kernels._lookup import Window


def packed(residues, p):
    padded = np.pad(residues, [(0, 0), (0, -residues.shape[1] % (64 if p == 2 else 8))])
    padded = padded.astype(np.uint8, order="C")
    return (np.packbits(padded, axis=1, bitorder="little") if p == 2 else padded).view(np.uint64)


def window_of(syndromes, p, tail):
    """Row 2i of the syndromes is that of X on qudit n - 1 - i, and row 2i + 1 that of Z."""
    symbols = np.array([(a, b) for b in range(p) for a in range(p)][1:])
    columns = np.vstack(
        [symbols @ pair % p for pair in np.split(syndromes, len(syndromes) // 2)[::-1]]
    )
    checks = packed((np.arange(syndromes.shape[1])[None] >= 2 * tail) * (1 if p == 2 else 255), p)
    shift = np.zeros((checks.size * (64 if p == 2 else 8), checks.size), dtype=np.uint64)
    if tail:
        shift[: syndromes.shape[1]] = packed(np.roll(syndromes, 2, axis=0), p)[: syndromes.shape[1]]
    return Window(p, tail, packed(columns, p), shift, checks[0])


def check(syndromes, p, tail, rng):
    n = len(syndromes) // 2
    by_row = syndromes[np.arange(2 * n).reshape(n, 2)[::-1].T.ravel()]
    planted = np.zeros((20, 2, n), dtype=int)
    for error, weight in zip(planted, itertools.cycle(range(4))):
        error[:, rng.choice(n, weight, replace=False)] = divmod(rng.integers(1, p * p, weight), p)
    planted = planted.reshape(-1, 2 * n)
    for depth in range(p == 13, 3):
        window, errors = window_of(syndromes, p, tail), np.zeros_like(planted, dtype=np.uint8)
        found, given = np.zeros(len(planted), dtype=np.uint8), planted @ by_row % p
        for weight in range(4):
            assert window.search(packed(given, p), weight, depth, errors, found, math.inf, None)
        assert np.array_equal(errors @ by_row % p, given)
        assert (cases.weights(errors) <= cases.weights(planted)).all()


@pytest.mark.parametrize(
    ("p", "entries"), [(2, 6), (2, 63), (2, 64), (2, 65), (2, 129), (3, 8), (3, 9), (13, 17)]
)
def test_planted_errors_without_a_tail(p, entries):
    rng = np.random.default_rng(entries)
    check(rng.integers(p, size=(8 if p == 13 else 20, entries)), p, 0, rng)


@pytest.mark.parametrize(("p", "n"), [(2, 7), (2, 33), (2, 34), (3, 5), (3, 6), (5, 10)])
def test_planted_errors_with_a_tail(p, n):
    """The syndromes are those of the cyclic code of the words with all symbols equal."""
    syndromes = np.vstack([np.eye(2 * n - 2, dtype=int), np.tile([[p - 1, 0], [0, p - 1]], n - 1)])
    for tail in 1, n // 2, n - 1:
        check(syndromes, p, tail, np.random.default_rng(n))
