"""Class counts and group orders that others computed."""

import itertools
import json
import math
import os
import re
from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from known_frobenius_codes import TABLE_ONE
from sage.all import GF, graphs, prod
from scrambles import check_witness, graph_state, scrambled

from sage_cyclicqec import CyclicStabilizerCode, FrobeniusCode, StabilizerCode, qcodes
from sage_cyclicqec.runtime.effort import Effort

OUTSIDE = Path(__file__).parents[3] / "shared/reference/outside"
QISKIT = Path(os.environ.get("CYCLICQEC_OUTSIDE", OUTSIDE), "files/pauli/qiskit_codes_n_5_k_1.json")


def shifts(text):
    return CyclicStabilizerCode.from_paulis([text])


@pytest.mark.slow
def test_graph_states():
    # Danielsen and Parker; OEIS A094927. Every graph is a smaller one with a vertex added, and
    # local complementation commutes with that, so one graph from each class is enough to extend.
    counts, classes = [], [np.zeros((0, 0), dtype=int)]
    for n in range(7):
        found = {}
        for smaller, edges in itertools.product(classes, itertools.product((0, 1), repeat=n)):
            graph = np.pad(smaller, (0, 1))
            graph[n, :n] = graph[:n, n] = edges
            code = StabilizerCode(np.hstack([np.eye(n + 1, dtype=int), graph]))
            found.setdefault(code.canonical_form(), graph)
        classes = list(found.values())
        counts.append(len(classes))
    assert counts == [1, 2, 3, 6, 11, 26, 59]


@pytest.mark.parametrize("n", [4, 5])
def test_mass_formula(n):
    """The orbits of the classes must add up to the number of stabilizer states."""
    codes = {code.canonical_form(): code for code in map(graph_state, graphs(n))}.values()
    orbits = [6**n * math.factorial(n) / code.automorphism_group().order() for code in codes]
    assert sum(orbits) == math.prod(2**i + 1 for i in range(1, n + 1))


def cyclic_codes(n):
    """Return the cyclic qubit codes of odd length n with k < n, by trying every triple."""
    ring = GF(2)["X"]
    modulus, inverse = ring.gen() ** n - 1, ring.gen() ** (n - 1)
    factors = [factor for factor, _ in modulus.factor()]
    subsets = itertools.product((0, 1), repeat=len(factors))
    divisors = [prod(f**e for f, e in zip(factors, subset, strict=True)) for subset in subsets]
    codes = []
    for g, h in itertools.product(divisors, repeat=2):
        step = h // h.gcd(modulus // g)
        if 2 * n - g.degree() - h.degree() not in range(1, n + 1):
            continue
        for digits in itertools.product((0, 1), repeat=h.degree() - step.degree()):
            f = step * ring(digits)
            products = g * f(inverse) - f * g(inverse), g * h(inverse)
            if not any(product % modulus for product in products):
                codes.append(CyclicStabilizerCode(n, g, f, h))
    return codes


@pytest.mark.slow
@pytest.mark.parametrize(
    ("n", "counts"),
    [
        (5, {0: 3, 1: 2, 4: 1}),
        (7, {0: 4, 1: 3, 3: 3, 4: 2, 6: 1}),
        (9, {0: 8, 1: 3, 2: 3, 3: 2, 6: 2, 7: 1, 8: 1}),
    ],
)
def test_cyclic_classes(n, counts):
    classes = {}
    for code in cyclic_codes(n):
        assert code.is_equivalent(classes.setdefault(code.canonical_form(), code))
    assert Counter(code.dimension() for code in classes.values()) == counts
    assert not any(C.is_equivalent(D) for C, D in itertools.combinations(classes.values(), 2))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("n", "distance", "count"),
    [
        (10, 4, 8),
        (12, 6, 1),
        (13, 5, 2),
        (14, 6, 3),
        (15, 6, 2),
        (16, 6, 6),
        (17, 7, 1),
    ],
)
def test_best_circulant_graph_codes(n, distance, count):
    # Saito, 2019.
    forms = set()
    for half in itertools.product("IZ", repeat=n // 2):
        code = shifts("X" + "".join(half + half[::-1][1 - n % 2 :]))
        if code.minimum_distance(threads=1) >= distance:
            forms.add(code.canonical_form())
    assert len(forms) == count


def test_group_orders():
    codes = [qcodes.five_qubit(), qcodes.steane(), shifts("XZIZXII"), shifts("XZIZIIZIIZIZ")]
    codes.append(FrobeniusCode(17, [3]))
    assert [code.automorphism_group().order() for code in codes] == [360, 1008, 42, 648, 48960]


@pytest.mark.slow
@pytest.mark.parametrize("p", [5, 13, 17, 31])
def test_group_orders_for_larger_primes(rng, p):
    special = p**3 - p
    for generators, order in [
        (["I"], special),
        (["X"], p * (p - 1)),
        (["XX", "ZZ^-1"], 2 * special),
        (["XXX"], 6 * p**3 * (p - 1)),
    ]:
        code = scrambled(rng, StabilizerCode(generators, p))
        assert code.labelling.group_order(False, Effort(30, progress=False)) == order
        assert all(w(code) == code for w in code.automorphism_generators(seconds=30))
        assert p > 17 or code.automorphism_group().order() == order


def test_equal_weights_do_not_make_codes_equivalent():
    steane, other = qcodes.steane(), shifts("XZIZXII")
    assert steane.weight_distribution() == other.weight_distribution()
    assert steane.is_equivalent(other, certificate=True) == (False, None)
    assert steane.distinguishing_invariant(other)[1:] == (1008, 42)


def test_the_frobenius_is_no_clifford_operation():
    code = CyclicStabilizerCode(7, "X + 2", "X^6 + 2X^2", p=3)
    conjugate = CyclicStabilizerCode(7, "X + 2", "-X^6 - 2X^2", p=3)
    assert code.weight_distribution() == conjugate.weight_distribution()
    assert not code.is_equivalent(conjugate)
    assert code.canonical_form() != conjugate.canonical_form()
    assert str(code.distinguishing_invariant(conjugate)) == "complete test: no equivalence exists"


@pytest.mark.skipif(not QISKIT.exists(), reason="needs the list from qiskit-qec")
def test_all_codes_of_five_qubits_and_dimension_one():
    def dense(text):
        letters = {int(i): letter for letter, i in re.findall(r"([XYZ])(\d)", text)}
        return "".join(letters.get(i, "I") for i in range(5))

    entries = list(json.loads(QISKIT.read_text()).values())
    codes = [StabilizerCode(list(map(dense, entry["isotropic_generators"]))) for entry in entries]
    orders = [code.automorphism_group().order() for code in codes]
    assert orders == [entry["aut_group_size"] for entry in entries]
    assert len({code.canonical_form() for code in codes}) == len(codes) == 36
    assert not any(C.is_equivalent(D) for C, D in itertools.combinations(codes, 2))


def test_a_vast_layer_is_thinned():
    code = FrobeniusCode(29, [1])
    # The shifts, 28 multipliers, and the three scalars of GF(4).
    assert code.automorphism_group().order() == 29 * 28 * 3
    ((_, block),) = code.labelling.parts
    (kept,) = block._settled(False, Effort())[0]._layers
    assert 10 * len(kept) < block.lightest(Effort())[1]


@pytest.mark.slow
@pytest.mark.parametrize("entry", [entry for entry in TABLE_ONE if entry[1] <= 41], ids=str)
def test_scrambled_table_one(rng, entry):
    p, n, _, degree, zeros, _, _ = entry
    code = FrobeniusCode(n, zeros, p, degree)
    copy = scrambled(rng, code)
    same, witness = code.is_equivalent(copy, certificate=True)
    assert same
    check_witness(witness, code, copy)
