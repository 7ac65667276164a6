"""The screen's search for a light word in one code, against brute force. No Sage."""

import numpy as np
import pytest
from kernels import distance_cases as cases

from sage_cyclicqec.kernels._screen import MAX_LENGTH, screen


def survives(p, first, count, weight, portable, tries=50):
    """Screen the code of the first shifts of a row, given as 0 + 1 * row."""
    block = p, 0 * first, first, (count, 0), first[None], first[:0], 0 * first[: len(first) // 2]
    sweep = {"digits": np.array([1]), "count": 1, "weight": weight, "tries": tries}
    return screen(*block, **sweep, portable=portable)[1]


@pytest.mark.parametrize("portable", [False, True])
@pytest.mark.parametrize(("p", "n"), [(2, 9), (2, 12), (3, 7), (5, 5), (11, 4)])
def test_small_cyclic_graph_states(p, n, portable):
    rng = np.random.default_rng(n)
    for _ in range(5):
        edges = rng.integers(p, size=n)
        first = np.concatenate([np.eye(n, dtype=int)[0], (edges + edges[-np.arange(n)]) % p])
        distance = cases.least_weights(cases.shifts(first), p)["logical"]
        assert survives(p, first, n, distance - 1, portable)
        assert not survives(p, first, n, distance, portable)


@pytest.mark.parametrize("portable", [False, True])
@pytest.mark.parametrize("p", [2, 3, 127])
@pytest.mark.parametrize("n", [8, 9, 24, 31, 32, 33, 64, 65, MAX_LENGTH])
def test_cycles_have_distance_three_at_every_word_boundary(p, n, portable):
    first = np.zeros(2 * n, dtype=int)
    first[[0, n + 1, -1]] = 1
    assert survives(p, first, n, 2, portable, tries=1)
    assert not survives(p, first, n, 3, portable)
