"""The lightest sums, against a list of all sums. No Sage."""

import itertools

import numpy as np
import pytest

from sage_cyclicqec.kernels._equivalence import lightest_sums


@pytest.mark.parametrize(
    ("p", "n"), [(2, 5), (2, 64), (2, 65), (2, 129), (3, 5), (3, 65), (251, 3)]
)
@pytest.mark.parametrize(("threads", "portable"), [(1, True), (3, False)])
def test_sums(p, n, threads, portable):
    table = np.random.default_rng([p, n]).integers(p, size=(12, 2 * n + 1))
    groups, leads = np.array([0, 0, 0, 1, 2, 2, 3, 3, 3, 4, 5, 5]), np.arange(12) % 4 != 1
    for terms in range(1, 7):
        sums = {
            chosen: table[list(chosen)].sum(axis=0) % p
            for chosen in itertools.combinations(range(12), terms)
            if leads[chosen[0]] and len(set(groups[list(chosen)])) == terms
        }
        weights = {c: np.count_nonzero(s[:n] | s[n:-1]) for c, s in sums.items() if s[-1]}
        found = np.zeros((1000, terms), dtype=np.int32)
        arrays = table.astype(np.uint8), groups.astype(np.int32), leads.astype(np.uint8)
        weight, count = lightest_sums(*arrays, n, p, n, found, threads, None, portable)
        assert weight == min(weights.values())
        assert sorted(map(tuple, found[:count])) == [c for c in weights if weights[c] == weight]
        assert lightest_sums(*arrays, n, p, n, found[:1], threads) == (weight, count)


def test_the_buffers_are_checked():
    good = {
        "table": np.ones((2, 3), dtype=np.uint8),
        "groups": np.array([0, 1], dtype=np.int32),
        "leads": np.ones(2, dtype=np.uint8),
        "n": 1,
        "p": 2,
        "weight": 1,
        "found": np.zeros((2, 1), dtype=np.int32),
    }
    assert lightest_sums(**good) == (1, 2)
    for name, value, message in [
        ("table", 2 * good["table"], "no residue"),
        ("groups", 2 * good["groups"], "in order"),
        ("groups", 1 + good["groups"], "in order"),
        ("leads", good["leads"][:1], "one value for each"),
        ("n", 2, "does not suit"),
        ("p", 257, "up to 251"),
        ("found", np.zeros((2, 3), dtype=np.int32), "one for each group"),
    ]:
        with pytest.raises(ValueError, match=message):
            lightest_sums(**{**good, name: value})
