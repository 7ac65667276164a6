"""The rebuilt bounds against exhaustive search, and the families against their formulas."""

import itertools
import math

import numpy as np
import pytest
from sage.all import GF, Graph, graphs

from sage_cyclicqec import (
    CWSCode,
    StabilizerCode,
    UndecidedError,
    best_single_generator_code,
    cws,
    gilbert_varshamov_code,
    qcodes,
)
from sage_cyclicqec.cws.bounds import counted_dimension
from sage_cyclicqec.runtime.effort import Effort

RING = GF(2)["X"]
X = RING.gen()


def divisors(n):
    powers = [[f**e for e in range(most + 1)] for f, most in (X**n - 1).factor()]
    return [RING.prod(factors) for factors in itertools.product(*powers)]


def isotropic_multipliers(n, g):
    """Return every r of lower degree than g whose code is isotropic, by the paper's equation."""
    modulus = X**n - 1
    check = modulus // g
    norm = check * check(X ** (n - 1)) % modulus
    candidates = (RING(list(digits)) for digits in itertools.product((0, 1), repeat=g.degree()))
    return [r for r in candidates if norm * (r - r(X ** (n - 1))) % modulus == 0]


def test_upper_bounds_hold_for_every_small_graph(rng):
    attained = set()
    for graph in itertools.chain(graphs(3), graphs(4), graphs(5)):
        n = graph.order()
        for size in (1, 2, 3):
            code = CWSCode(
                graph, rng.choice(2**n, size, replace=False)[:, None] >> np.arange(n) & 1
            )
            distance, bounds = code.minimum_distance(), code.upper_bounds()
            assert distance <= min(bounds.values())
            attained |= {name for name, bound in bounds.items() if bound == distance}
            assert code.is_degenerate() or distance <= cws.graph_state_distance(graph)
            if size > 1:
                pairs = itertools.combinations(code.words(), 2)
                assert bounds["Lemma 1"] == min((u - v).hamming_weight() for u, v in pairs)
                orbit = cws.local_complementation_orbit(graph)
                ranked = [member.degree_sequence()[size - 2] + 1 for member in orbit]
                assert bounds["Theorem 3"] == min(ranked)
    assert len(attained) == 6


def test_theorem_4_is_false_without_following_the_words():
    graph = Graph([(0, 3), (0, 4), (1, 4), (1, 5), (2, 4), (2, 5), (3, 5)])
    code = CWSCode(graph, ["000000", "111111"])
    printed = min(min(member.degree()) + 1 for member in cws.local_complementation_orbit(graph))
    assert (printed, code.minimum_distance(), code.upper_bounds()["Theorem 4"]) == (2, 3, 3)


def test_lemma_6_is_false_when_g_shares_a_factor_with_the_check_polynomial():
    check = (X**6 - 1) // (X**2 + X + 1)
    symmetric = [RING([a, b, c, d, c, b]) for a, b, c, d in itertools.product((0, 1), repeat=4)]
    assert {qcodes.single_generator(6, check, r).minimum_distance() for r in symmetric} == {1}
    assert qcodes.single_generator(6, check, X).minimum_distance() == 2


def test_gilbert_varshamov_codes_exist_on_every_small_graph(rng):
    others = [graphs.CycleGraph(n) for n in range(7, 14)] + [graphs.PetersenGraph()]
    for graph in itertools.chain(graphs(5), others):
        n = graph.order()
        for distance in range(1, cws.graph_state_distance(graph) + 1):
            k = cws.gilbert_varshamov_dimension(graph, distance)
            errors = sum(3**s * math.comb(n, s) for s in range(1, distance))
            assert k == max(j for j in range(n + 1) if (2**j - 1) * errors < 2**n - 1)
            assert cws.gilbert_varshamov_distance(graph, k) >= distance
            assert k == n or cws.gilbert_varshamov_distance(graph, k + 1) < distance
            code = gilbert_varshamov_code(graph, distance, seed=int(rng.integers(99)))
            assert code.dimension() == k and code.minimum_distance() >= distance
            assert code.to_cws().graph() == graph


@pytest.mark.parametrize(
    ("family", "sides", "k", "d"),
    [
        (qcodes.square_torus, (5, 5), 4, 5),
        (qcodes.square_torus, (5, 6), 8, 5),
        (qcodes.square_torus, (6, 6), 13, 5),
        (qcodes.square_torus, (6, 7), 18, 5),
        (qcodes.square_torus, (7, 7), 24, 5),
        (qcodes.triangular_torus, (6, 6), 9, 6),
        (qcodes.triangular_torus, (6, 7), 14, 6),
        (qcodes.triangular_torus, (7, 7), 20, 6),
    ],
)
def test_examples_6_and_7(family, sides, k, d):
    code = family(*sides, d)
    assert (code.dimension(), code.minimum_distance(), code.is_pure()) == (k, d, True)


def test_the_construction_refuses_or_gives_up():
    cycle = graphs.CycleGraph(9)
    with pytest.raises(ValueError, match="the graph state has distance 3"):
        gilbert_varshamov_code(cycle, 4)
    with pytest.raises(ValueError, match="Singleton"):
        gilbert_varshamov_code(cycle, 3, 6)
    with pytest.raises(UndecidedError, match="dimension 5 and distance 3"):
        gilbert_varshamov_code(cycle, 3, 5, seconds=0.2)


def test_the_construction_watches_the_clock_between_words(monkeypatch):
    looks = []
    monkeypatch.setattr(Effort, "check", lambda _, *stage: looks.append(stage))
    assert gilbert_varshamov_code(graphs.CycleGraph(40), 1).dimension() == 40 == looks.count(())


def test_asymptotic_forms_bound_the_finite_one():
    for n, distance in [(25, 5), (100, 3), (400, 40), (2000, 200)]:
        k = counted_dimension(n, distance)
        assert n - k <= math.ceil(cws.asymptotic_redundancy(n, distance))
    assert abs(k / 2000 - cws.asymptotic_rate(0.1)) < 0.01
    assert abs(cws.asymptotic_rate(cws.asymptotic_distance(0.5)) - 0.5) < 1e-12
    assert (cws.asymptotic_rate(0), cws.asymptotic_rate(1), cws.asymptotic_distance(1)) == (1, 0, 0)
    with pytest.raises(ValueError, match="between 0 and 1"):
        cws.asymptotic_rate(2)


@pytest.mark.parametrize("n", [*range(1, 24), 31])
def test_lemmas_5_and_7_against_a_search_of_every_r(n):
    for g, _ in (X**n - 1).factor():
        result = best_single_generator_code((n, g), cws.cyclic_bound(n, g), seconds=None)
        assert result.code.dimension() == n - g.degree()
        if g == g.reverse() and all((X**j - 1) % g for j in range(1, n)) and n > 2:
            bound = max(cws.palindromic_bound(n, g), cws.cyclic_bound(n, g))
            code = best_single_generator_code((n, g), bound, circulant=True, seconds=None).code
            assert code.minimum_distance() >= bound
        else:
            with pytest.raises(ValueError, match="Lemma 7 needs"):
                cws.palindromic_bound(n, g)


@pytest.mark.parametrize(("n", "k", "d"), [(21, 15, 3), (23, 12, 4), (47, 24, 6), (71, 36, 7)])
def test_examples_8_and_9(n, k, d):
    g = next(f for f, _ in (X**n - 1).factor() if f.degree() == n - k)
    assert cws.cyclic_bound(n, g) == d
    code = best_single_generator_code((n, g), d, seconds=None).code
    assert StabilizerCode(code.pauli_strings()).minimum_distance() >= d and code.dimension() == k


@pytest.mark.parametrize("n", range(2, 10))
def test_lemma_6_and_the_search_over_every_r(n):
    modulus = X**n - 1
    for g in divisors(n):
        check, distances = modulus // g, {False: [], True: []}
        for r in isotropic_multipliers(n, g):
            code = qcodes.single_generator(n, check, r)
            distances[False].append(code.minimum_distance())
            try:
                symmetric = cws.symmetric_form(n, g, r)
            except ValueError:
                assert not (g == g.reverse() and g(1) == 1 and g.gcd(check) == 1)
                continue
            assert (symmetric - r) % g == 0 == (symmetric - symmetric(X ** (n - 1))) % modulus
            if not symmetric[0]:
                distances[True].append(distances[False][-1])
            if g == g.reverse() and g(1) == 1 and g.gcd(check) == 1:
                assert all(0 < min(j, n - j) <= g.degree() // 2 for j in symmetric.exponents())
        for circulant, found in distances.items():
            result = best_single_generator_code((n, g), circulant=circulant, seconds=None)
            assert result.proved and result.code.minimum_distance() == max(found)
            beyond = best_single_generator_code((n, g), max(found) + 1, circulant=circulant)
            assert beyond.code is None and beyond.proved


def test_a_long_search_keeps_a_code_whose_distance_is_out_of_reach():
    result = best_single_generator_code((127, [1] * 127), seconds=0.5)
    assert result.code.dimension() == 1 and not result.proved
    assert result.code.distance_bounds(0).lower >= 3


def test_circulant_codes_are_the_cws_codes_of_their_graphs():
    for n, jumps in [(5, [1]), (6, [1, 3]), (7, [1, 2]), (8, [1, 2]), (4, [])]:
        graph = graphs.CirculantGraph(n, jumps)
        for g in divisors(n):
            words = [(g.reverse() * X**i).padded_list(n) for i in range(n - g.degree())]
            expected = CWSCode(graph, (GF(2) ** n).span(words))
            assert qcodes.circulant(n, jumps, (X**n - 1) // g) == expected and expected.is_cyclic()


def test_open_lattices_and_the_toric_family():
    def parameters(code):
        assert isinstance(code, StabilizerCode)
        return code.length(), code.dimension(), code.minimum_distance()

    for lx, ly in itertools.product(range(5, 10), repeat=2):
        assert parameters(qcodes.square_lattice(lx, ly)) == (lx * ly, (lx - 3) * (ly - 3), 4)
        assert parameters(qcodes.triangular_lattice(lx, ly)) == (lx * ly, (lx - 2) * (ly - 4), 4)
    for sides in [7], [4, 4], [4, 4, 4], [6, 5, 4], [4, 4, 4, 4]:
        expected = math.prod(sides), math.prod(side - 3 for side in sides), 2 * len(sides)
        assert parameters(qcodes.hypercubic_lattice(sides)) == expected
    for t in range(1, 6):
        assert parameters(qcodes.cyclic_toric(t)) == (t**2 + (t + 1) ** 2, 1, 2 * t + 1)
    assert cws.hypercubic_graph([3, 4, 2]).is_isomorphic(graphs.GridGraph([3, 4, 2]))
    assert cws.hypercubic_graph([4, 5], True).is_isomorphic(graphs.ToroidalGrid2dGraph(4, 5))


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: qcodes.square_lattice(3, 5), ValueError, "sides of at least \\[4, 4\\]"),
        (lambda: qcodes.square_lattice(1000, 1000), ValueError, "above the limit"),
        (lambda: qcodes.square_lattice(5, 5, [(0, 0, 1)]), ValueError, "2 coordinates"),
        (lambda: qcodes.square_torus(2, 5), ValueError, "at least 3"),
        (lambda: qcodes.hypercubic_lattice(5), TypeError, "must be a list"),
        (lambda: qcodes.cyclic_toric(0), ValueError, "at least 1"),
        (lambda: qcodes.cyclic_toric(10**5), ValueError, "above the limit"),
        (lambda: qcodes.circulant(5, [5]), ValueError, "loop"),
        (lambda: qcodes.single_generator(5, "X + 1", "X"), ValueError, "does not commute"),
        (lambda: qcodes.single_generator(5, "X^2 + 1", "X"), ValueError, "does not divide"),
        (lambda: cws.cyclic_bound(7, "X^4 + X^3 + X^2 + 1"), ValueError, "irreducible"),
        (lambda: best_single_generator_code("X + 1"), TypeError, "pair"),
    ],
)
def test_bad_parameters(call, error, message):
    with pytest.raises(error, match=message):
        call()
