"""Both searches of a trellis, against lists of all paths. No Sage."""

import itertools
import math

import numpy as np
import pytest

from sage_cyclicqec.kernels._trellis import lightest_word, viterbi


@pytest.mark.parametrize("memory", [1, 2**20])
@pytest.mark.parametrize("ends", ["given", "free", "joined"])
@pytest.mark.parametrize("states", [1, 4, 32])
def test_viterbi_finds_a_lightest_path(states, ends, memory):
    rng, shots, frames = np.random.default_rng(states), 4, 5
    labels, offsets, syndromes, last_states = (
        rng.integers(bound, size=shape, dtype=np.uint32)
        for bound, shape in zip(
            [2 * states, states, 2 * states, states],
            [states, (2, 2), (shots, frames), shots],
            strict=True,
        )
    )
    weights = rng.integers(5, size=(2, 2), dtype=np.uint16)
    branches, found = np.zeros_like(syndromes), np.zeros(shots, dtype=np.uint8)
    tables = labels, offsets, weights, ends
    assert viterbi(*tables, syndromes, last_states, branches, found, math.inf, memory, None)
    for shot in range(shots):
        paths = {}
        for last, choices in itertools.product(
            range(states), itertools.product([0, 1], repeat=frames)
        ):
            state, path = last, []
            for syndrome, choice in zip(syndromes[shot, ::-1], choices, strict=True):
                group, low = divmod(int(labels[state] ^ syndrome), states)
                state, path = low ^ offsets[group, choice], [2 * group + choice, *path]
            given = (state, last) == (0, last_states[shot])
            if {"given": given, "free": True, "joined": state == last}[ends]:
                paths[tuple(path)] = weights.ravel()[path].sum()
        assert found[shot] == bool(paths)
        assert not paths or paths[tuple(branches[shot])] == min(paths.values())


def test_a_frame_that_is_long_enough_to_be_watched():
    rng, size = np.random.default_rng(0), 2**13
    labels, offsets = rng.permutation(size).astype("u4"), rng.permutation(size).astype("u4")[None]
    weights, shot = rng.integers(1, 9, size=(1, size), dtype="u2"), np.zeros((1, 1), dtype="u4")
    branches, found = shot.copy(), np.zeros(1, dtype="u1")
    assert viterbi(labels, offsets, weights, "given", shot, shot[0], branches, found, 60, 1, None)
    assert found[0]
    assert offsets[0, branches[0, 0]] == labels[0]


@pytest.mark.parametrize("bit", [0, 63, 64, 127])
@pytest.mark.parametrize("size", [5, 7])
def test_the_lightest_word_of_a_block_code(size, bit):
    """All checks are due at the end of the frame, so no word needs a second one."""
    rng = np.random.default_rng([size, bit])
    syndrome, logical = (rng.integers(bound, size=(size, 2)) for bound in (2 ** (size + 1), 2))
    words = np.array(list(itertools.product(range(4), repeat=size)))
    bits = np.stack([words & 1, words >> 1], axis=2).reshape(len(words), -1)
    allowed = np.bitwise_xor.reduce(bits * syndrome.ravel(), axis=1) == 0

    def table(entries, shift, due):
        dues = [0] * (size - 1) + [due]
        return [
            (x << shift, z << shift, due)
            for (x, z), due in zip(entries.tolist(), dues, strict=True)
        ]

    checks = table(syndrome, min(bit, 63 - size), 2**64 - 1)
    outside = bits @ logical.ravel() % 2 == 1
    for registers, counts in (None, words.any(axis=1)), (table(logical, bit, 1 << bit), outside):
        outcome, weight, letters = lightest_word(checks, registers, [], math.inf, 2**20, None)
        assert outcome == "found"
        assert list(letters) in words[allowed & counts].tolist()
        assert weight == np.count_nonzero(list(letters))
        assert weight == np.count_nonzero(words[allowed & counts], axis=1).min()
    assert lightest_word(checks, None, [], math.inf, 100, None)[0] == "memory"
