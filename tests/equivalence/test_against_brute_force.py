"""Each method of deciding equivalence, against trying every map and against the others."""

import math
from collections import Counter

import numpy as np
import pytest
from brute import as_array
from known_frobenius_codes import OTHERS, TABLE_ONE
from scrambles import (
    check_witness,
    count_maps,
    random_special_linear,
    scrambled,
    some_code,
    sparse_code,
    special_linear,
    transformed,
)

from sage_cyclicqec import CyclicStabilizerCode, FrobeniusCode, StabilizerCode
from sage_cyclicqec.algebra.linear import kernel
from sage_cyclicqec.equivalence import blocks, decision, graphs, thinning
from sage_cyclicqec.equivalence.backtracking import matching_map
from sage_cyclicqec.equivalence.local import local_matrices, square_root
from sage_cyclicqec.runtime.effort import Effort

BIG_PRIME = 2**31 - 1


@pytest.fixture(params=["listed", "searched"])
def method(request, monkeypatch):
    """Small codes have all their words listed, unless they are made to search as long ones do."""
    if request.param == "searched":
        monkeypatch.setattr(blocks, "_FEW_WORDS", 1)
        monkeypatch.setattr(thinning, "_MANY_WORDS", 1)


@pytest.mark.parametrize("permutations_only", [False, True])
@pytest.mark.parametrize(("p", "n"), [(2, 1), (2, 3), (2, 4), (3, 2), (3, 3), (5, 2)])
def test_answers_and_orders(rng, method, p, n, permutations_only):
    options = {"permutations_only": permutations_only}
    for k in [*range(n + 1), *range(n)]:
        code, other = some_code(rng, n, k, p), some_code(rng, n, k, p)
        order = count_maps(code, code, **options)
        assert code.automorphism_group(**options).order() == order
        assert code.labelling.group_order(permutations_only, Effort()) == order
        expected = count_maps(code, other, **options) > 0
        assert code.is_equivalent(other, **options) == expected
        assert (code.canonical_form(**options) == other.canonical_form(**options)) == expected
        assert (code.distinguishing_invariant(other, **options) is None) == expected


@pytest.mark.slow
@pytest.mark.parametrize("permutations_only", [False, True])
@pytest.mark.parametrize(("p", "longest"), [(2, 14), (3, 8), (5, 5), (7, 4)])
def test_scrambles(rng, method, p, longest, permutations_only):
    options = {"permutations_only": permutations_only}
    for _ in range(12):
        n = rng.integers(1, longest + 1)
        code = some_code(rng, n, min(rng.integers(n + 1), rng.integers(n + 1)), p)
        copy = scrambled(rng, code, permutations_only)
        same, witness = code.is_equivalent(copy, certificate=True, **options)
        assert same
        check_witness(witness, code, copy)
        assert not permutations_only or all(m.is_one() for m in witness.local_matrices())
        form, to_form = copy.canonical_form(certificate=True, **options)
        assert len({form, code.canonical_form(**options)}) == 1
        assert to_form(copy).stabilizer_matrix().echelon_form() == form.stabilizer_matrix()
        assert all(each(code) == code for each in code.automorphism_generators(**options))


def direct_sum(codes):
    n, start, rows = sum(code.length() for code in codes), 0, []
    for code in codes:
        own = as_array(code.stabilizer_matrix()).reshape(-1, 2, code.length())
        padding = [(0, 0), (0, 0), (start, n - start - code.length())]
        rows.append(np.pad(own, padding).reshape(-1, 2 * n))
        start += code.length()
    return StabilizerCode(np.vstack(rows), codes[0].characteristic())


def test_direct_sums(rng):
    five, bell = FrobeniusCode(5, [1]), StabilizerCode(["XX", "ZZ"])
    code = direct_sum([five, bell, scrambled(rng, five), StabilizerCode(["I"]), five, bell])
    copy = scrambled(rng, code)
    check_witness(code.is_equivalent(copy, certificate=True)[1], code, copy)
    assert copy.automorphism_group().order() == 360**3 * 6 * 12**2 * 2 * 6


def test_short_orbits_replace_vast_layers(rng):
    def pair(i, n):
        return "I" * i + "ZZ" + "I" * (n - i - 2)

    ghz = StabilizerCode(["X" * 30, *(pair(i, 30) for i in range(29))])
    flips = ["I" * i + "X" * 8 + "I" * (8 - i) for i in (0, 4, 8)]
    shor = StabilizerCode([*flips, *(pair(i, 16) for i in range(16) if i % 4 < 3)])
    for code, order in [(ghz, math.factorial(30) * 2**29), (shor, 24 * (24 * 8) ** 4)]:
        copy = scrambled(rng, code)
        check_witness(code.is_equivalent(copy, certificate=True)[1], code, copy)
        assert copy.automorphism_group().order() == order


def test_a_child_process_gives_the_same_form(rng, monkeypatch):
    code = some_code(rng, 7, 2, 3)
    form, order = code.canonical_form(), code.automorphism_group().order()
    monkeypatch.setattr(graphs, "_SMALL_EDGES", 0)
    copy = scrambled(rng, code)
    assert (copy.canonical_form(), copy.automorphism_group().order()) == (form, order)


def rescaled(rng, code):
    """Return a code that differs by local maps of any determinants, where its rows commute."""
    n, p = int(code.length()), int(code.characteristic())
    rows = as_array(code.stabilizer_matrix())
    for scales in (rng.integers(1, p, size=n), np.full(n, rng.integers(1, p))):
        try:
            return scrambled(rng, StabilizerCode(rows * np.append(np.ones(n, int), scales) % p, p))
        except ValueError:
            continue
    raise AssertionError("one scale on every qudit keeps the rows commuting")


@pytest.mark.slow
def test_matching_agrees_with_labelling(rng):
    answers = Counter()
    for _ in range(60):
        n = rng.integers(4, 6)
        code = some_code(rng, n, rng.integers(3), 5)
        other = rescaled(rng, code)
        move = matching_map(code.labelling, other.labelling, False, Effort())
        assert (move is not None) == (code.canonical_form() == other.canonical_form())
        answers[move is not None] += 1
    assert min(answers[True], answers[False]) >= 3


@pytest.mark.parametrize("p", [2, 3, 5, 7, 17, 41, 97, 257, 769])
def test_square_roots(p):
    roots = {root * root % p: root for root in reversed(range(p))}
    assert [square_root(value, p) for value in range(p)] == [roots.get(v) for v in range(p)]


def test_determinants_in_a_fixed_order(rng):
    """Where local maps exist, their determinants can sometimes be made 1, and sometimes not."""
    answers, p, n = Counter(), 5, 3
    group = np.array(special_linear(p))
    for _ in range(60):
        code = sparse_code(rng, n, rng.integers(1, n), p)
        if len(code.labelling.parts) > 1:
            continue
        rows = code.stabilizer.rows
        target = rows * np.append(np.ones(n, int), rng.integers(1, p, size=n)) % p
        checks = kernel(target, p)
        terms = [rows[:, [i, n + i]] @ group @ checks[:, [i, n + i]].T % p for i in range(n)]
        sums = {each.tobytes() for each in ((terms[0][:, None] + terms[1]) % p).reshape(120**2, -1)}
        expected = any((-each % p).tobytes() in sums for each in terms[2])
        assert (local_matrices(rows, target, p, Effort()) is not None) == expected
        answers[expected] += 1
    assert min(answers[True], answers[False]) >= 3


@pytest.mark.parametrize("p", [17, 67, 65537, BIG_PRIME])
@pytest.mark.parametrize("permutations_only", [False, True])
def test_large_primes(rng, p, permutations_only):
    for n, k in [(1, 0), (2, 0), (2, 2), (3, 1), (4, 0), (4, 2), (5, 1), (5, 4), (6, 3)]:
        edges = np.triu(rng.integers(p, size=(n, n)) * (rng.random((n, n)) < 0.7), 1)
        code = StabilizerCode(np.hstack([np.eye(n, dtype=int), edges + edges.T])[k:], p)
        copy = scrambled(rng, code, permutations_only)
        same, witness = code.is_equivalent(copy, True, permutations_only=permutations_only)
        assert same
        check_witness(witness, code, copy)


@pytest.mark.parametrize("p", [67, 101, BIG_PRIME])
def test_large_primes_with_many_endomorphisms(rng, p):
    five = CyclicStabilizerCode.from_paulis(["XZZ^-1X^-1I"], p)
    css = StabilizerCode.from_css([[1, 1, 1, 1]], [[1, -1, 2, -2]], p)
    ghz = StabilizerCode.from_css([[1, 1, 1]], [[1, -1, 0], [0, 1, -1]], p)
    for code in (five, css, ghz, direct_sum([ghz, css, ghz])):
        copy = scrambled(rng, code)
        check_witness(code.is_equivalent(copy, certificate=True)[1], code, copy)
    assert not css.is_equivalent(StabilizerCode.from_css([[1, 1, 1, 1]], [[1, -1, 3, -3]], p))


def multiplier_image(rng, code):
    n, p = int(code.length()), int(code.characteristic())
    unit = rng.choice([m for m in range(1, n) if math.gcd(m, n) == 1])
    places = (np.arange(n) * unit + rng.integers(n)) % n
    matrices = [random_special_linear(rng, p)] * n
    return StabilizerCode(transformed(as_array(code.stabilizer_matrix()), places, matrices, p), p)


def test_multipliers_need_no_labelling(rng, monkeypatch):
    monkeypatch.setattr(decision, "_is_for_matching", lambda *_: pytest.fail("no multiplier found"))
    codes = [FrobeniusCode(n, zeros, p, d) for p, n, _, d, zeros, _, _ in TABLE_ONE[::5] + OTHERS]
    codes.append(CyclicStabilizerCode.from_paulis(["XZIZIIZIIZIZ"]))
    codes.append(CyclicStabilizerCode.from_paulis(["XXXXXXXXX", "ZZ^-1IIIIIII"], 3))
    codes.append(CyclicStabilizerCode.from_paulis(["XZZ^-1X^-1III"], BIG_PRIME))
    for code in codes:
        image = multiplier_image(rng, code)
        same, witness = code.is_equivalent(image, certificate=True)
        assert same
        check_witness(witness, code, image)


def test_long_cyclic_codes_need_no_matrix():
    n = 10007
    code = CyclicStabilizerCode(n, 1, f"X + X^{n - 1}")
    image = CyclicStabilizerCode(n, 1, f"1 + X^5 + X^{n - 5}")
    same, witness = code.is_equivalent(image, certificate=True)
    assert same
    assert witness.permutation()[:3] == [0, 5, 10]
