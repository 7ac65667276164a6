"""Overlaps, orbit graphs and cliques, against brute force. No Sage."""

import itertools
import math

import numpy as np
import pytest

from sage_cyclicqec.kernels._cws import find_overlap, heavier_clique, join_orbits, lane_bits


def packed(edges):
    padded = np.pad(edges, [(0, 0), (0, -len(edges) % 64)])
    return np.packbits(padded, axis=1, bitorder="little").view(np.uint64)


@pytest.mark.parametrize("p", [2, 3, 5, 127, 2**31 - 1])
@pytest.mark.parametrize("distance", [1, 2, 3, 4])
def test_a_planted_overlap_with_every_lane_in_use(p, distance):
    rng, lanes = np.random.default_rng(distance), 64 // lane_bits(p)
    images, centres = rng.integers(p, size=(6, 2, lanes)), rng.integers(p, size=(4, 2, lanes))
    centres[3] = (centres[1] + images[:distance].sum(axis=0)) % p
    places = np.array([1 << lane_bits(p) * lane for lane in range(lanes)], dtype=np.uint64)
    images = np.stack([images, -images % p], axis=1)
    balls = [residues.astype(np.uint64) @ places for residues in (images, centres)]
    pairs = [find_overlap(*balls, p, weight, 500, math.inf) for weight in range(1, distance + 1)]
    assert list(map(sorted, pairs)) == [[]] * (distance - 1) + [[1, 3]]


@pytest.mark.parametrize("order", [1, 63, 64, 65, 129])
def test_orbits_are_joined_unless_a_difference_is_forbidden(order):
    rng = np.random.default_rng(order)
    orbits = rng.integers(256, size=(order, 1), dtype=np.uint32) ^ np.uint32([0, 255])
    forbidden = rng.random(256) < 0.3
    edges = ~forbidden[orbits[:, None, :, None] ^ orbits[:, None]].any(axis=(2, 3))
    np.fill_diagonal(edges, False)
    adjacency = ~packed(edges)
    assert join_orbits(adjacency, orbits, forbidden.view(np.uint8), math.inf)
    assert np.array_equal(adjacency, packed(edges))


def heaviest(edges, weights, vertices):
    return max(
        (
            weights[v] + heaviest(edges, weights, [u for u in vertices if u < v and edges[v][u]])
            for v in vertices
        ),
        default=0,
    )


@pytest.mark.parametrize("order", [1, 5, 20, 63, 64, 65, 129])
def test_weighted_cliques_against_all_cliques(order):
    rng = np.random.default_rng(order)
    for density in (0.1, 0.9 if order <= 20 else 0.4):
        upper = np.triu(rng.random((order, order)) < density, 1)
        edges, weights = upper | upper.T, rng.integers(1, 14, order)
        graph, best = (packed(edges), weights), heaviest(edges.tolist(), weights, range(order))
        for moves, nodes in (0, 10**9), (20000, 0):
            clique, proved = heavier_clique(*graph, 0, 10**9, moves, nodes, 1, math.inf)
            assert all(edges[pair] for pair in itertools.combinations(clique, 2))
            assert (weights[clique].sum(), proved) == (best, bool(nodes))
        assert heavier_clique(*graph, best, 10**9, 9, 10**9, 1, math.inf) == ([], True)
