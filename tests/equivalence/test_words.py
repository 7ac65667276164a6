"""The search for light words, against listing every word."""

import itertools

import numpy as np
import pytest
from scrambles import random_special_linear, transformed

from sage_cyclicqec.algebra.linear import echelon_form
from sage_cyclicqec.equivalence import information_sets, thinning
from sage_cyclicqec.equivalence.words import all_layers, next_layer
from sage_cyclicqec.runtime.effort import Effort


def span(rows, p):
    factors = np.array(list(itertools.product(range(p), repeat=len(rows))), dtype=np.int64)
    return set(map(tuple, (factors @ rows % p).tolist()))


@pytest.mark.parametrize(
    ("p", "n", "count"),
    [
        (2, 4, 7),
        (2, 9, 9),
        (2, 63, 7),
        (2, 64, 7),
        (2, 65, 7),
        (2, 129, 6),
        (3, 6, 6),
        (3, 65, 4),
        (5, 4, 4),
        (17, 3, 2),
    ],
)
@pytest.mark.parametrize("density", [0.3, 1])
def test_layers(rng, monkeypatch, p, n, count, density):
    monkeypatch.setattr(information_sets, "_STEP_COST", 1)
    shape = count, 2 * n
    rows, _ = echelon_form(rng.integers(p, size=shape) * (rng.random(shape) < density), p)
    basis, words = rows[:0], span(rows, p)
    for listed in all_layers(rows, p):
        outside = np.array(sorted(words - span(basis, p)))
        weights = (outside[:, :n] | outside[:, n:]).astype(bool).sum(axis=1)
        expected = outside[weights == weights.min()].tolist()
        assert sorted(listed.tolist()) == expected
        assert sorted(next_layer(rows, basis, p, Effort()).tolist()) == expected
        basis, _ = echelon_form(np.vstack([basis, listed]), p)
    assert len(basis) == len(rows)


@pytest.mark.parametrize(("p", "n", "count"), [(2, 12, 14), (2, 16, 15), (2, 30, 14), (3, 10, 9)])
@pytest.mark.parametrize("density", [0.15, 0.3, 1])
def test_overlapping_information_sets(rng, monkeypatch, p, n, count, density):
    """With every set that a long search would make, no word may be missed."""
    start = information_sets.Schedule.__init__

    def with_all_sets(schedule, *arguments):
        start(schedule, *arguments)
        while schedule._grow():
            pass

    monkeypatch.setattr(information_sets, "_STEP_COST", 1)
    monkeypatch.setattr(information_sets.Schedule, "__init__", with_all_sets)
    shape = count, 2 * n
    rows, _ = echelon_form(rng.integers(1, p, size=shape) * (rng.random(shape) < density / 2), p)
    basis = rows[:0]
    for listed in all_layers(rows, p):
        assert sorted(next_layer(rows, basis, p, Effort()).tolist()) == sorted(listed.tolist())
        basis, _ = echelon_form(np.vstack([basis, listed]), p)


@pytest.mark.parametrize(("p", "n", "weight"), [(2, 7, 5), (2, 6, 4), (3, 5, 4)])
def test_batches_of_rare_words_are_invariant(rng, monkeypatch, p, n, weight):
    monkeypatch.setattr(thinning, "_MANY_WORDS", 1)
    words = np.unique(rng.integers(p, size=(1500, 2 * n)), axis=0)
    layer = words[np.count_nonzero(words[:, :n] | words[:, n:], axis=1) == weight]
    move = rng.permutation(n), [random_special_linear(rng, p) for _ in range(n)], p
    image = rng.permutation(transformed(layer, *move))
    ours, theirs = (
        list(thinning.rarest_first(each.astype(np.uint8), p, Effort())) for each in (layer, image)
    )
    assert len(ours) > 1
    assert sorted(np.vstack(ours).tolist()) == layer.tolist()
    for batch, other in zip(ours, theirs, strict=True):
        assert sorted(transformed(batch, *move).tolist()) == sorted(other.tolist())
