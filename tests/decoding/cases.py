"""Errors, syndromes and checks, made without the decoders' own linear algebra."""

import itertools
import math

import numpy as np


def syndromes_of(code, errors):
    rows, n = code.stabilizer.rows, code._n
    kind = float if code._p < 2**20 else object
    errors, rows = np.asarray(errors).astype(kind), rows.astype(kind)
    products = errors[:, n:] @ rows[:, :n].T - errors[:, :n] @ rows[:, n:].T
    return (products % code._p).astype(np.int64)


def weights(errors):
    n = errors.shape[1] // 2
    return ((errors[:, :n] != 0) | (errors[:, n:] != 0)).sum(axis=1)


def errors_at(positions, symbols, n, p):
    errors = np.zeros((len(positions), 2 * n), dtype=np.int64)
    shot = np.arange(len(positions))[:, None]
    errors[shot, n + positions], errors[shot, positions] = np.divmod(symbols, p)
    return errors


def random_errors(rng, code, weight, count):
    n, p = code._n, code._p
    positions = rng.random((count, n)).argsort(axis=1)[:, :weight]
    return errors_at(positions, rng.integers(1, p * p, positions.shape), n, p)


def all_errors(code, weight):
    n, p = code._n, code._p
    supports = np.array(list(itertools.combinations(range(n), weight)), dtype=int)
    symbols = np.array(list(itertools.product(range(1, p * p), repeat=weight)), dtype=int)
    positions = np.repeat(supports, len(symbols), axis=0)
    return errors_at(positions, np.tile(symbols, (len(supports), 1)), n, p)


def errors_up_to(rng, code, radius, most, samples):
    """All errors of each weight that has at most `most`, and samples of the others."""
    return np.vstack(
        [
            all_errors(code, weight)
            if math.comb(code._n, weight) * (code._p**2 - 1) ** weight <= most
            else random_errors(rng, code, weight, samples)
            for weight in range(radius + 1)
        ]
    )


def assert_finds(decoder, errors):
    """The decoder returns these very errors."""
    found, ok = decoder.decode_batch(syndromes_of(decoder.code(), errors))
    assert ok.all()
    assert np.array_equal(found, errors)


def assert_corrects(decoder, errors):
    """The decoder returns these errors up to stabilizers, and nothing heavier."""
    code = decoder.code()
    found, ok = decoder.decode_batch(syndromes_of(code, errors))
    assert ok.all()
    assert (weights(found) <= weights(errors)).all()
    stabilizer = code.stabilizer_matrix().row_space()
    for residual in np.unique((errors - found) % code._p, axis=0):
        assert stabilizer.ambient_vector_space()(residual.tolist()) in stabilizer


def assert_honest(decoder, syndromes):
    """Each answer is a failure with a zero row, or has the syndrome. Return the answers."""
    found, ok = decoder.decode_batch(syndromes)
    assert np.array_equal(syndromes_of(decoder.code(), found[ok]), syndromes[ok])
    assert not found[~ok].any()
    return found, ok
