"""Counting, listing and sampling, against the census, formulas and brute force."""

import csv
import itertools
import math
from collections import Counter
from pathlib import Path

import brute
import pytest
from sage.all import GF, ZZ, PolynomialRing, set_random_seed

from sage_cyclicqec import (
    CyclicStabilizerCode,
    FrobeniusCode,
    UndecidedError,
    count_cyclic_stabilizer_codes,
    cyclic_stabilizer_codes,
    frobenius_codes,
    random_cyclic_stabilizer_code,
    survey,
)
from sage_cyclicqec.algebra.cyclic_module import CyclicModule

with Path(__file__).with_name("cyclic_census.csv").open() as file:
    CENSUS = [{key: int(value) for key, value in row.items()} for row in csv.DictReader(file)]
LENGTHS = sorted({row["n"] for row in CENSUS})


def space(code):
    return code.stabilizer_matrix().row_space()


@pytest.mark.slow
@pytest.mark.parametrize("n", LENGTHS)
def test_census_of_codes_and_orbits(n):
    rows = [row for row in CENSUS if row["n"] == n]
    counts = {k: count for k in range(n) if (count := count_cyclic_stabilizer_codes(n, 2, k))}
    assert counts == {row["k"]: row["codes"] for row in rows}
    assert count_cyclic_stabilizer_codes(n) == sum(counts.values()) + 1
    orbits = Counter(code.dimension() for code in cyclic_stabilizer_codes(n, up_to="multipliers"))
    assert orbits == {n: 1} | {row["k"]: row["orbits"] for row in rows}


def test_census_of_best_distances():
    found = [(row.n, row.k, row.candidates, row.distance) for row in survey(LENGTHS)]
    assert found == [(row["n"], row["k"], row["codes"], row["best_distance"]) for row in CENSUS]


@pytest.mark.parametrize("p", [2, 3, 5, 7])
def test_counts_match_the_product_formula(p):
    x = PolynomialRing(GF(p), "x").gen()
    for n in (n for n in [*range(1, 50), 121, 256, 341] if n % p):
        expected = 1
        factors = {factor for factor, _ in (x**n - 1).factor()}
        while factors:
            factor = factors.pop()
            if (partner := factor.reverse().monic()) != factor:
                factors.remove(partner)
                expected *= 3 * p ** factor.degree() + 6
            else:
                expected *= p ** max(1, factor.degree() // 2) + 2
        assert count_cyclic_stabilizer_codes(n, p) == expected


@pytest.mark.parametrize(("n", "p"), [(1, 2), (2, 2), (4, 2), (1, 5), (2, 3), (3, 3)])
def test_list_is_that_of_brute_force(n, p):
    listed = [space(code) for code in cyclic_stabilizer_codes(n, p)]
    assert len(listed) == len(set(listed))
    assert set(listed) == set(brute.cyclic_isotropic_spaces(n, p))


def has_single_generator(module):
    """A module is cyclic when no prime's multiples have too large an index (Nakayama)."""
    n, p = module.n, module.p
    for factor, _ in (module.g.parent().gen() ** n - 1).factor():
        multiples = CyclicModule(n, p, [(factor * a, factor * b) for a, b in module.generators()])
        if module.dimension() - multiples.dimension() > factor.degree():
            return False
    return True


@pytest.mark.slow
@pytest.mark.parametrize(("n", "p"), [(7, 2), (8, 2), (10, 2), (6, 3), (9, 3), (4, 5), (5, 5)])
def test_families_are_the_codes_with_their_property(n, p):
    codes = list(cyclic_stabilizer_codes(n, p))
    modules = {code.stabilizer.module for code in codes}
    assert len(modules) == len(codes) == count_cyclic_stabilizer_codes(n, p)
    for code in codes[:: 1 + len(codes) // 200]:  # the constructor checks isotropy
        assert CyclicStabilizerCode(n, *code.generating_triple(), p) == code
    properties = {
        "css": lambda code: code.is_css(),
        "linear": lambda code: code.is_linear(),
        "single_generator": lambda code: has_single_generator(code.stabilizer.module),
    }
    for family, holds in properties.items():
        listed = Counter(
            code.stabilizer.module for code in cyclic_stabilizer_codes(n, p, family=family)
        )
        assert listed == Counter(code.stabilizer.module for code in codes if holds(code))
        assert len(listed) == count_cyclic_stabilizer_codes(n, p, family=family)


@pytest.mark.parametrize(("n", "p"), [(14, 2), (28, 2), (24, 3), (39, 3), (15, 5), (56, 2)])
@pytest.mark.parametrize("family", ["cyclic", "css", "linear", "single_generator"])
def test_repeated_pairs_of_factors_give_valid_codes(n, p, family):
    for seed in range(8):
        code = random_cyclic_stabilizer_code(n, p, family=family, seed=seed)
        assert CyclicStabilizerCode(n, *code.generating_triple(), p) == code
        assert family != "css" or code.is_css()
        assert family != "linear" or code.is_linear()
        assert family != "single_generator" or has_single_generator(code.stabilizer.module)


def test_count_with_a_repeated_pair_is_that_of_nested_submodules():
    # The part at one factor is any submodule M, and that at its reciprocal any submodule of M's
    # dual. For e = 2 and residue field GF(q), list each type's number and its dual's submodules.
    q = 8
    whole, line, point = q * q + 3 * q + 5, 3, 2
    types = [(1, whole), (q + 1, 2 * q + 4), (q * q + q, line), (1, q + 3), (q + 1, point), (1, 1)]
    pair = sum(number * inside for number, inside in types)
    assert count_cyclic_stabilizer_codes(14) == count_cyclic_stabilizer_codes(2) * pair


@pytest.mark.parametrize(("n", "p"), [(9, 2), (13, 2), (17, 2), (10, 3), (7, 3)])
def test_frobenius_family(n, p):
    codes = list(cyclic_stabilizer_codes(n, p, family="frobenius"))
    assert all(isinstance(code, FrobeniusCode) for code in codes)
    assert len(set(codes)) == len(codes) == count_cyclic_stabilizer_codes(n, p, family="frobenius")
    assert set(frobenius_codes(n, p)) <= set(codes)
    assert {FrobeniusCode(n, c.zeros(), p, c.degree(), c.modulus(), -1) for c in codes} == set(
        codes
    )


@pytest.mark.parametrize(
    ("n", "classes"),
    [
        (5, {0: 3, 1: 2, 4: 1}),
        (7, {0: 4, 1: 3, 3: 3, 4: 2, 6: 1}),
        (9, {0: 8, 1: 3, 2: 3, 3: 2, 6: 2, 7: 1, 8: 1}),
    ],
)
def test_classes_under_equivalence(n, classes):
    codes = cyclic_stabilizer_codes(n, up_to="equivalence")
    assert Counter(code.dimension() for code in codes) == classes | {n: 1}
    assert count_cyclic_stabilizer_codes(n, dimension=0, up_to="equivalence") == classes[0]


@pytest.mark.parametrize(("n", "p"), [(4, 3), (6, 3), (3, 5)])
def test_orbits_over_odd_primes_by_burnside(n, p):
    modules = [code.stabilizer.module for code in cyclic_stabilizer_codes(n, p, dimension=1)]
    x = modules[0].g.parent().gen()
    maps = [
        m for m in itertools.product(range(p), repeat=4) if (m[0] * m[3] - m[1] * m[2]) % p == 1
    ]
    units = [u for u in range(n) if math.gcd(u, n) == 1]
    fixed = 0
    for module, u in itertools.product(modules, units):
        pairs = [(a(x**u), b(x**u)) for a, b in module.generators()]
        for r, s, t, v in maps:
            fixed += all((r * a + s * b, t * a + v * b) in module for a, b in pairs)
    assert (
        count_cyclic_stabilizer_codes(n, p, 1, up_to="multipliers") * len(maps) * len(units)
        == fixed
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("n", "dimension", "family"), [(4, None, "cyclic"), (6, 2, "cyclic"), (17, 9, "frobenius")]
)
def test_samples_are_uniform(n, dimension, family):
    codes = [
        code.stabilizer.module for code in cyclic_stabilizer_codes(n, 2, dimension, family=family)
    ]
    draws = Counter(
        random_cyclic_stabilizer_code(n, 2, dimension, family=family, seed=seed).stabilizer.module
        for seed in range(25 * len(codes))
    )
    assert set(draws) == set(codes)
    chi_square = sum((count - 25) ** 2 / 25 for count in draws.values())
    assert chi_square < len(codes) + 4 * math.sqrt(2 * len(codes))


def test_samples_repeat_with_their_seed():
    assert random_cyclic_stabilizer_code(60, seed=ZZ(3)) == random_cyclic_stabilizer_code(
        60, seed=3
    )
    assert random_cyclic_stabilizer_code(60, seed=-3) != random_cyclic_stabilizer_code(60, seed=3)
    draws = []
    for _ in range(2):
        set_random_seed(1)
        draws.append([random_cyclic_stabilizer_code(60) for _ in range(2)])
    assert draws[0] == draws[1]
    assert draws[0][0] != draws[0][1]


def test_listing_is_lazy():
    assert count_cyclic_stabilizer_codes(255) > 10**40
    for up_to in (None, "multipliers"):
        codes = list(itertools.islice(cyclic_stabilizer_codes(255, 2, 101, up_to), 2))
        assert [code.dimension() for code in set(codes)] == [101, 101]


def test_counting_classes_keeps_its_time_limit():
    with pytest.raises(UndecidedError, match="time ran out"):
        count_cyclic_stabilizer_codes(63, up_to="multipliers", seconds=0.1)


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"n": 0}, ValueError, "at least 1"),
        ({"n": 10**6}, ValueError, "limit"),
        ({"n": 7 * 256}, ValueError, "limit"),
        ({"n": 5.0}, TypeError, "integer"),
        ({"n": 5, "p": 4}, ValueError, "prime"),
        ({"n": 5, "dimension": -1}, ValueError, "dimension"),
        ({"n": 5, "family": "bch"}, ValueError, "single_generator"),
        ({"n": 5, "up_to": "shifts"}, ValueError, "multipliers"),
    ],
)
@pytest.mark.parametrize("function", [count_cyclic_stabilizer_codes, cyclic_stabilizer_codes])
def test_bad_input_is_refused_at_the_call(function, arguments, error, message):
    with pytest.raises(error, match=message):
        function(**arguments)
