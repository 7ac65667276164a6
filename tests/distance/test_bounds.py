"""The bounds from zeros and from parameters, against their definitions."""

import itertools
import math

import numpy as np
import pytest

from sage_cyclicqec import UndecidedError, bch_distance, cyclotomic_cosets
from sage_cyclicqec.distance import (
    gilbert_varshamov_bound,
    hamming_bound,
    hartmann_tzeng_bound,
    linear_programming_bound,
    macwilliams_transform,
    roos_bound,
    simplex,
    singleton_bound,
)

# isort: split
from sage.all import GF, QQ, MixedIntegerLinearProgram, prod
from sage.numerical.mip import MIPSolverException


def sets_of_zeros(n, q):
    cosets = cyclotomic_cosets(n, q)
    for size in range(len(cosets)):
        for chosen in itertools.combinations(cosets, size):
            yield {int(j) for coset in chosen for j in coset}


def bounds_by_definition(n, zeros):
    units = [a for a in range(1, n) if math.gcd(a, n) == 1]
    tzeng = roos = 1
    for a, length in itertools.product(units, range(1, len(zeros) + 1)):
        starts = {x for x in zeros if all((x + i * a) % n in zeros for i in range(length))}
        for x, b in itertools.product(starts, range(1, n)):
            runs = gaps = 0
            for j in range(n):
                runs, gaps = (runs + 1, gaps) if (x + j * b) % n in starts else (runs, gaps + 1)
                if gaps >= length:
                    break
                if not gaps and math.gcd(b, n) <= length:
                    tzeng = max(tzeng, length + runs)
                if b in units:
                    roos = max(roos, length + runs)
    return tzeng, roos


@pytest.mark.slow
@pytest.mark.parametrize(("n", "q"), [(15, 2), (17, 4), (21, 2), (13, 3), (16, 3), (9, 1)])
def test_zero_bounds_match_their_definitions(n, q):
    for zeros in sets_of_zeros(n, q):
        found = hartmann_tzeng_bound(n, zeros), roos_bound(n, zeros)
        assert found == bounds_by_definition(n, zeros)
        assert min(found) >= bch_distance(n, zeros)
    assert roos_bound(n, range(n)) == hartmann_tzeng_bound(n, range(n)) == n + 1


@pytest.mark.slow
@pytest.mark.parametrize(("n", "p"), [(21, 2), (31, 2), (33, 2), (35, 2), (51, 2), (20, 3)])
def test_zero_bounds_hold_for_classical_codes(n, p):
    field = GF(p ** len(cyclotomic_cosets(n, p)[1]), "z")
    root, x = field.zeta(n), field["x"].gen()
    for zeros in sets_of_zeros(n, p):
        if p ** (n - len(zeros)) > 2**17:
            continue
        generator = prod((x - root**j for j in zeros), x**0).padded_list(n)
        row, words = np.array([int(c) for c in generator], np.int8), np.zeros((1, n), np.int8)
        for shift in range(n - len(zeros)):
            words = np.vstack([(words + c * np.roll(row, shift)) % p for c in range(p)])
        distance = np.count_nonzero(words[1:], axis=1).min()
        assert max(hartmann_tzeng_bound(n, zeros), roos_bound(n, zeros)) <= distance


def krawtchouk(n, j, i, x, y):
    """Return the coefficient of t^j in (x[0] + x[1] t)^(n - i) (y[0] + y[1] t)^i."""
    return sum(
        math.comb(i, s) * y[0] ** (i - s) * y[1] ** s
        * math.comb(n - i, j - s) * x[0] ** (n - i - j + s) * x[1] ** (j - s)
        for s in range(max(0, i + j - n), min(i, j) + 1)
    )  # fmt: skip


def is_feasible_by_ppl(n, k, p, d, pure):
    program = MixedIntegerLinearProgram(solver="PPL")
    a = program.new_variable(nonnegative=True)
    program.add_constraint(a[0] == 1)
    for j in range(n + 1):
        b, shadow = (
            program.sum(krawtchouk(n, j, i, x, y) * a[i] for i in range(n + 1))
            for x, y in [((1, p * p - 1), (1, -1)), ((p - 1, p + 1), (-1, 1))]
        )
        program.add_constraint(b - p ** (n - k) * a[j], min=0, max=0 if j < d or not k else None)
        program.add_constraint(shadow, min=0)
        if 0 < j < d and (pure or not k):
            program.add_constraint(a[j] == 0)
    try:
        program.solve()
    except MIPSolverException:
        return False
    return True


@pytest.mark.slow
@pytest.mark.parametrize(
    ("p", "lengths"), [(2, [1, 2, 4, 6, 7, 12, 18]), (3, [3, 8, 12]), (5, [9])]
)
def test_linear_programs_agree_with_sage(p, lengths):
    for n, pure in itertools.product(lengths, [False, True]):
        for k in range(n + 1):
            d = int(linear_programming_bound(n, k, p, pure))
            assert is_feasible_by_ppl(n, k, p, d, pure)
            assert d == singleton_bound(n, k) or not is_feasible_by_ppl(n, k, p, d + 1, pure)


@pytest.mark.slow
def test_the_simplex_method_on_degenerate_systems():
    rng, answers = np.random.default_rng(0), set()
    for _ in range(150):
        forms = rng.integers(-2, 3, size=(5, 5)).tolist()
        program = MixedIntegerLinearProgram(solver="PPL")
        x = program.new_variable(nonnegative=True)
        program.add_constraint(x[0] == 1)
        quantities = [program.sum(c * x[i] for i, c in enumerate(form)) for form in forms]
        quantities += [x[i] for i in range(1, 5)]
        for quantity in quantities:
            program.add_constraint(quantity, min=0)
        system = simplex.Inequalities(forms, rng.integers(1, 1000, size=9))
        feasible = system.is_feasible()
        for zero in rng.permutation(9).tolist():
            answers.add(feasible)
            if not feasible:
                with pytest.raises(MIPSolverException):
                    program.solve()
                break
            program.solve()
            program.add_constraint(quantities[zero], max=0)
            feasible = system.make_zero(zero)
    assert answers == {True, False}


def test_linear_programming_meets_the_best_known_codes():
    optimal = [(5, 1, 3), (6, 0, 4), (8, 3, 3), (12, 0, 6), (17, 9, 4), (29, 1, 11), (30, 0, 12)]
    for n, k, d in optimal:
        assert gilbert_varshamov_bound(n, k) <= linear_programming_bound(n, k) == d
    assert (singleton_bound(4, 0), linear_programming_bound(4, 0)) == (3, 2)  # by the shadow alone
    with pytest.raises(UndecidedError, match="from 1 to 100"):
        linear_programming_bound(200, 2, seconds=0)


@pytest.mark.parametrize("p", [2, 3, 7])
def test_counting_bounds_match_their_definitions(p):
    for n in range(1, 22):
        balls = list(itertools.accumulate(math.comb(n, j) * (p * p - 1) ** j for j in range(n + 1)))
        for k in range(n + 1):
            packed = [d for d in range(1, n + 1) if balls[(d - 1) // 2] <= p ** (n - k)]
            assert hamming_bound(n, k, p) == max(packed)
            chance = QQ((p ** (n + k) - p ** (n - k) if k else p**n - 1, p ** (2 * n) - 1))
            likely = [d for d in range(1, n + 1) if (balls[d - 1] - 1) // (p - 1) * chance < 1]
            assert gilbert_varshamov_bound(n, k, p) == max(likely)
            assert max(likely) <= min(hamming_bound(n, k, p), singleton_bound(n, k))


def test_the_macwilliams_transform_is_an_involution():
    assert macwilliams_transform([1, 0, 0, 30, 15, 18]) == [1, 0, 0, 0, 15, 0]
    assert macwilliams_transform([1, 2]) == [1, QQ((1, 3))]


@pytest.mark.parametrize(
    ("function", "arguments", "error"),
    [
        (singleton_bound, (5, 6), ValueError),
        (singleton_bound, (0, 0), ValueError),
        (hamming_bound, (5, 1, 4), ValueError),
        (gilbert_varshamov_bound, (10**9, 1), ValueError),
        (hamming_bound, (2**17, 0, 2**31 - 1), ValueError),
        (gilbert_varshamov_bound, (2**17, 0, 2**31 - 1), ValueError),
        (linear_programming_bound, (5, 1, 2, "no"), TypeError),
        (linear_programming_bound, (257, 1), ValueError),
        (linear_programming_bound, (5.0, 1), TypeError),
        (roos_bound, (10**6, [1]), ValueError),
        (hartmann_tzeng_bound, (7, "124"), TypeError),
        (macwilliams_transform, ([],), ValueError),
        (macwilliams_transform, ([1, -1],), ValueError),
        (macwilliams_transform, (5,), TypeError),
    ],
)
def test_bad_input(function, arguments, error):
    with pytest.raises(error):
        function(*arguments)
