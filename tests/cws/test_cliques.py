"""The clique search against subsets, Cliquer and integer programming."""

import itertools
import pickle

import numpy as np
import pytest
from sage.all import Graph, MixedIntegerLinearProgram, graphs

from sage_cyclicqec import CWSCode, UndecidedError, largest_cws_code, largest_cyclic_cws_code
from sage_cyclicqec.cws import cliques
from sage_cyclicqec.kernels import _cws


def compatible_differences(graph, distance):
    """Return the differences that Theorem 2 allows, from a list of all light errors."""
    n, adjacency = graph.order(), np.array(graph.adjacency_matrix().rows(), dtype=int)
    words = np.arange(2**n)[:, None] >> np.arange(n) & 1
    allowed = np.ones(2**n, dtype=bool)
    for a in words[words.sum(axis=1) < distance]:
        images = ((words + a @ adjacency) % 2 @ 2 ** np.arange(n))[
            (words | a).sum(axis=1) < distance
        ]
        allowed[images] = False
        if 0 in images:
            allowed &= words @ a % 2 == 0
    return allowed


@pytest.mark.parametrize("distance", [1, 2, 3])
def test_largest_codes_against_cliquer(distance):
    kite = Graph([(0, 3), (0, 4), (1, 4), (1, 5), (2, 4), (2, 5), (3, 5)])
    for graph in [*graphs(4), *graphs(5), kite]:
        allowed, words = compatible_differences(graph, distance), range(2 ** graph.order())
        size = Graph([words, lambda u, v, allowed=allowed: allowed[u ^ v]]).clique_number()
        if size == 1 and CWSCode(graph, [[0] * graph.order()]).minimum_distance() < distance:
            size = 0
        result = largest_cws_code(graph, distance, seconds=None)
        assert result.proved and (result.code.hilbert_dimension() if result.code else 0) == size
        assert not size or result.code.minimum_distance() >= distance


def largest_union_of_orbits(graph, distance):
    n, allowed = graph.order(), compatible_differences(graph, distance)
    allowed[0] = True
    orbits = {frozenset((w << s | w >> n - s) % 2**n for s in range(n)) for w in range(2**n)}
    orbits = [orbit for orbit in orbits if all(allowed[u ^ v] for u in orbit for v in orbit)]
    program = MixedIntegerLinearProgram(solver="GLPK")
    taken = program.new_variable(binary=True)
    program.set_objective(program.sum(len(orbit) * taken[orbit] for orbit in orbits))
    for first, second in itertools.combinations(orbits, 2):
        if not all(allowed[min(first) ^ v] for v in second):
            program.add_constraint(taken[first] + taken[second] <= 1)
    return round(program.solve())


@pytest.mark.parametrize(
    ("n", "distance"), [(4, 2), (5, 2), (6, 2), (7, 2), (7, 3), (8, 3), (9, 3)]
)
def test_cyclic_codes_against_integer_programming(n, distance):
    sizes = []
    for chosen in itertools.product((0, 1), repeat=n // 2):
        jumps = list(itertools.compress(range(1, n), chosen))
        graph = graphs.CirculantGraph(n, jumps)
        sizes.append(largest_union_of_orbits(graph, distance))
        code = largest_cws_code(graph, distance, cyclic=True, seconds=None).code
        assert (code.hilbert_dimension() if code else 1) == sizes[-1]
    result = largest_cyclic_cws_code(n, distance, seconds=None)
    assert result.proved and result.code.hilbert_dimension() == max(sizes)
    assert result.code.is_cyclic() and result.code.minimum_distance() >= distance


@pytest.mark.parametrize(("n", "distance"), [(10, 4), (12, 6), (13, 5)])
def test_best_circulant_graph_states_are_found(n, distance):
    assert largest_cyclic_cws_code(n, distance, seconds=None).code.minimum_distance() == distance
    assert largest_cyclic_cws_code(n, distance + 1, seconds=None).code is None


def test_the_nine_cycle_holds_twelve_words_but_not_cyclically():
    result = largest_cws_code(graphs.CycleGraph(9), 3, seconds=None)
    code = CWSCode(graphs.CycleGraph(9), result.code.words())
    assert result.proved and (code.hilbert_dimension(), code.minimum_distance("pairs")) == (12, 3)
    assert not code.is_additive() and not code.is_cyclic()
    assert pickle.loads(pickle.dumps(result)) == result == largest_cws_code(code.graph(), 3)


def test_an_unfinished_search_claims_no_proof(monkeypatch):
    result = largest_cws_code(graphs.CycleGraph(11), 2, seconds=0.5)
    assert not result.proved and "not proved" in repr(result)
    assert result.code.minimum_distance() >= 2
    with pytest.raises(UndecidedError):
        largest_cyclic_cws_code(13, 3, seconds=0)
    monkeypatch.setattr(cliques, "MAX_VERTICES", 4)
    assert not largest_cyclic_cws_code(7, 2, seconds=None).proved


def test_a_code_is_found_before_a_large_graph_is_prepared(monkeypatch):
    def too_slow_for_many(edges, *rest):
        return len(edges) <= 2**12 and _cws.join_orbits(edges, *rest)

    monkeypatch.setattr(cliques, "join_orbits", too_slow_for_many)
    result = largest_cyclic_cws_code(18, 3, seconds=None)
    assert not result.proved and result.code.is_cyclic()
    assert result.code.hilbert_dimension() > 18 and result.code.minimum_distance() >= 3


def test_progress_goes_to_standard_error(capsys):
    largest_cyclic_cws_code(9, 2, progress=True)
    out, err = capsys.readouterr()
    assert not out and "%" in err


def test_bad_searches_and_buffers():
    with pytest.raises(ValueError, match="above the limit of 24"):
        largest_cyclic_cws_code(25, 3)
    with pytest.raises(ValueError, match="circulant"):
        largest_cws_code(graphs.PathGraph(4), 2, cyclic=True)
    with pytest.raises(ValueError, match="at least 1"):
        largest_cyclic_cws_code(5, 0)
    one, table = np.ones((1, 1), dtype=np.uint64), np.zeros(2, dtype=np.uint8)
    with pytest.raises(ValueError, match="loop"):
        _cws.heavier_clique(one, np.ones(1, dtype=np.int64), 0, 1, 1, 1, 0, 1)
    with pytest.raises(ValueError, match="row of bits"):
        _cws.heavier_clique(one, np.ones(2, dtype=np.int64), 0, 1, 1, 1, 0, 1)
    with pytest.raises(ValueError, match="outside the table"):
        _cws.join_orbits(one, np.full((1, 1), 2, dtype=np.uint32), table, 1)
