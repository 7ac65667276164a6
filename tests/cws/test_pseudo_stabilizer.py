"""Pseudo-stabilizer codes against their projectors as complex matrices."""

import itertools
import pickle
import time
from copy import deepcopy

import brute
import numpy as np
import pytest
from sage.all import GF, Integer, VectorSpace, latex, matrix

from sage_cyclicqec import (
    CWSCode,
    CyclicStabilizerCode,
    PseudoStabilizerCode,
    StabilizerCode,
    UndecidedError,
    qcodes,
)
from sage_cyclicqec.cws.unions import periods


def random_characters(rng, count, p, most):
    size = rng.integers(1, min(most, p**count) + 1)
    numbers = rng.choice(p**count, size, replace=False)
    return (numbers[:, None] // p ** np.arange(count) % p).tolist()


def all_errors(n, p):
    return sorted(itertools.product(range(p), repeat=2 * n), key=brute.weight)


def slow_projector(code, characters):
    """Add up the images of the code under one error for each syndrome."""
    n, p = int(code.length()), int(code.characteristic())
    rows, wanted = brute.as_array(code.stabilizer_matrix()), set(map(tuple, characters))
    base, total = brute.as_complex(code.projector()), 0
    for error in all_errors(n, p):
        syndrome = tuple(int(brute.product(row, error, p)) for row in rows)
        if syndrome in wanted:
            wanted.remove(syndrome)
            total += brute.operator(error, p) @ base @ brute.operator(error, p).conj().T
    return total


@pytest.mark.slow
@pytest.mark.parametrize(("n", "p"), [(2, 2), (3, 2), (4, 2), (2, 3), (3, 3), (1, 5), (2, 5)])
def test_everything_agrees_with_the_projector(rng, n, p):
    shift = brute.shift_operator(n, p)
    for _ in range(6 if p == 2 else 3):
        k = int(rng.integers(0, 2)) if n > 1 else 0
        base = brute.random_code(rng, n, k, p)
        characters = random_characters(rng, n - k, p, 4)
        code, projector = PseudoStabilizerCode(base, characters), slow_projector(base, characters)
        size = int(code.hilbert_dimension())
        assert np.allclose(brute.as_complex(code.projector()), projector)
        assert np.isclose(projector.trace(), size)
        states = np.array([brute.as_complex(state).ravel() for state in code.basis_states()])
        assert np.allclose(states.T @ states.conj() / np.vdot(states[0], states[0]), projector)
        assert code.is_cyclic() == np.allclose(shift @ projector, projector @ shift)

        undetected, scalars = [], []
        for error in all_errors(n, p)[1:]:
            inside = projector @ brute.operator(error, p) @ projector
            if not np.allclose(inside, inside.trace() / size * projector):
                undetected.append(error)
            elif not np.isclose(inside.trace(), 0):
                scalars.append(error)
        for error in [*undetected[:3], *scalars[:3], *map(tuple, rng.integers(0, p, (6, 2 * n)))]:
            assert code.detects(error) == (error not in undetected)
        distance = brute.weight((undetected or scalars)[0])
        assert code.minimum_distance() == distance
        assert code.is_pure() == all(brute.weight(error) >= distance for error in scalars)
        assert code.is_additive() == ((len(scalars) + 1) * size == p**n)
        if code.is_additive():
            assert np.allclose(brute.as_complex(code.stabilizer_code().projector()), projector)


def slow_distance(base, characters):
    """List the errors by weight, and apply the definition to their syndromes."""
    n, p = int(base.length()), int(base.characteristic())
    differences = {tuple((np.array(s) - t) % p) for s in characters for t in characters}
    rows = brute.as_array(base.stabilizer_matrix())
    dual = np.hstack([-rows[:, n:], rows[:, :n]]).T
    generators = base.stabilizer_matrix()
    symbols = np.array(list(itertools.product(range(p), repeat=2))[1:])
    for weight in range(1, n + 1):
        letters = symbols[list(itertools.product(range(len(symbols)), repeat=weight))]
        for support in map(np.array, itertools.combinations(range(n), weight)):
            errors = np.zeros((len(letters), 2 * n), dtype=int)
            errors[:, support], errors[:, n + support] = letters[..., 0], letters[..., 1]
            for error, syndrome in zip(errors, (errors @ dual % p).tolist(), strict=True):
                if any(syndrome):
                    if tuple(syndrome) in differences:
                        return weight
                    continue
                error = matrix(GF(p), [error.tolist()])
                if error[0] not in generators.row_space():
                    return weight
                powers = brute.as_array(generators.solve_left(error))[0]
                if len(set(np.array(characters) @ powers % p)) > 1:
                    return weight
    raise AssertionError("two characters always have an undetected error")


@pytest.mark.parametrize(("n", "p"), [(7, 2), (10, 2), (14, 2), (6, 3), (8, 3), (5, 5), (4, 7)])
def test_both_algorithms_agree_with_the_definition(rng, n, p):
    for _ in range(8):
        k = int(rng.integers(0, 2))
        base = brute.random_code(rng, n, k, p)
        characters = random_characters(rng, n - k, p, 7)
        code = PseudoStabilizerCode(base, characters)
        if code.is_additive():
            continue
        distance = slow_distance(base, characters)
        assert code.minimum_distance("syndromes") == code.minimum_distance("pairs") == distance
        witness = PseudoStabilizerCode(base, characters).distance_bounds(None).witness
        assert brute.weight(list(witness)) == distance and not code.detects(witness)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("n", "p"), [(63, 2), (64, 2), (65, 2), (128, 2), (21, 3), (22, 3), (42, 3), (17, 5), (32, 7)]
)
def test_a_planted_error_is_found_across_machine_words(rng, n, p):
    base = brute.random_code(rng, n, 0, p)
    for weight in (1, 2, 3):
        error, support = np.zeros(2 * n, dtype=int), rng.choice(n, weight, replace=False)
        error[support], error[n + support] = rng.integers(1, p, weight), rng.integers(0, p, weight)
        # The planted pair is not among the differences from the first character.
        characters = rng.integers(0, p, (4, n))
        characters[0] = 0
        characters[3] = (characters[2] + list(map(int, base.syndrome(error)))) % p
        code = PseudoStabilizerCode(base, characters)
        assert code.minimum_distance("syndromes") == weight


def test_what_the_compiled_search_cannot_hold_goes_to_the_pairs(rng):
    characters = rng.integers(0, 2, (3, 129))
    base = brute.random_code(rng, 129, 0, 2)
    characters[2] = (characters[1] + list(map(int, base.syndrome("XY" + "I" * 127)))) % 2
    with pytest.raises(ValueError, match="limited to 128 generators"):
        PseudoStabilizerCode(base, characters).minimum_distance("syndromes")
    assert PseudoStabilizerCode(base, characters).minimum_distance() == 2
    p = 2**31 - 1
    bell = StabilizerCode([[1, 1, 0, 0], [0, 0, 1, -1]], p)
    assert PseudoStabilizerCode(bell, [(0, 0), (1, 2), (p - 1, 5)]).minimum_distance() == 1


def test_a_time_limit_leaves_true_bounds(rng):
    code = PseudoStabilizerCode(brute.random_code(rng, 120, 0, 2), rng.integers(0, 2, (40, 120)))
    start = time.monotonic()
    with pytest.raises(UndecidedError, match="<= d <="):
        code.minimum_distance(seconds=0.2)
    assert time.monotonic() - start < 10
    bounds = code.distance_bounds(0)
    assert bounds.lower < bounds.upper == brute.weight(list(bounds.witness))
    assert not code.detects(bounds.witness) and repr(code).startswith("((120, 40))")


@pytest.mark.parametrize("p", [2, 3])
def test_periods_against_every_translation(rng, p):
    space = VectorSpace(GF(p), 4)
    for _ in range(40):
        subspace = space.span(rng.integers(0, p, (rng.integers(0, 4), 4)).tolist())
        members = {tuple(space(c) + v) for c in random_characters(rng, 4, p, 6) for v in subspace}
        slow = [t for t in space if all(tuple(space(m) + t) in members for m in members)]
        found = periods(np.array([list(map(int, m)) for m in members]), p)
        assert space.span(found.tolist()) == space.span(slow) and p ** len(found) == len(slow)


@pytest.mark.parametrize(
    "base", [qcodes.five_qubit(), CyclicStabilizerCode.from_paulis(["ZZ^2I"], p=3)]
)
def test_cyclic_exactly_when_the_shift_keeps_the_projector(base):
    n, p = int(base.length()), int(base.characteristic())
    shift, answers = brute.shift_operator(n, p), []
    syndromes = list(itertools.product(range(p), repeat=int(n - base.dimension())))
    for characters in [[s] for s in syndromes[:16]] + [syndromes[1:], syndromes[2:]]:
        code = PseudoStabilizerCode(base, characters)
        projector = brute.as_complex(code.projector())
        answers.append(code.is_cyclic())
        assert answers[-1] == np.allclose(shift @ projector, projector @ shift)
    assert len(set(answers)) == 2


def test_a_cyclic_space_over_a_stabilizer_that_is_not_cyclic():
    base = StabilizerCode(["ZZZ", "XXI"])
    assert not base.is_cyclic(up_to_signs=True)
    assert PseudoStabilizerCode(base, ["00", "01"]).is_cyclic()
    # Here the extra generator does not occur in the projector, which is not additive.
    base = StabilizerCode(["ZIZIII", "IZIZII", "IIZIZI", "IIIZIZ", "XIXIXI"])
    flips = ["I" * 6] + ["I" * i + "X" + "I" * (5 - i) for i in range(6)]
    words = [[*base.syndrome(flip)[:4], sign] for flip in flips for sign in (0, 1)]
    code = PseudoStabilizerCode(base, words)
    assert not base.is_cyclic(up_to_signs=True) and code.is_cyclic() and not code.is_additive()


def test_equality_is_that_of_code_spaces():
    from sage.all import graphs

    rains = qcodes.rains()
    strings = rains.base_code().pauli_strings()
    other = StabilizerCode(["-" + strings[0][1:], *strings[:0:-1]])
    words = [[w[0] + 1, *list(w)[:0:-1]] for w in rains.words()]
    same = PseudoStabilizerCode(other, words)
    assert same == rains and hash(same) == hash(rains)
    assert PseudoStabilizerCode(other, words[1:]) != rains != qcodes.five_qubit()
    ring = CWSCode(graphs.CycleGraph(5), ["00000", "11111"])
    assert ring == qcodes.ring(5) == ring and hash(ring) == hash(qcodes.ring(5))
    assert rains != 5


def test_edge_sizes_pickles_and_printing():
    whole = PseudoStabilizerCode(StabilizerCode(["II"]), [[]])
    assert (whole.hilbert_dimension(), whole.minimum_distance(), whole.is_cyclic()) == (4, 1, True)
    assert whole.projector() == 1 and whole.detects("II") and not whole.detects("XI")
    linear = PseudoStabilizerCode(StabilizerCode(["ZII", "IZI"], p=3), GF(3) ** 2)
    assert linear.dimension() == 3 and isinstance(linear.dimension(), Integer)
    large = PseudoStabilizerCode(
        StabilizerCode(["ZZ" + "I" * 40, "XX" + "I" * 40]), ["00", "01", "10"]
    )
    assert repr(large) == "((42, 2^40 * 3)) pseudo-stabilizer code over GF(2)"
    assert r"2^{40} \cdot 3" in latex(large)
    for code in whole, linear, large:
        assert pickle.loads(pickle.dumps(code)) == code and b"numpy" not in pickle.dumps(code)
    for method in large.projector, large.basis_states:
        with pytest.raises(ValueError, match="too many for memory"):
            method()


@pytest.mark.parametrize(
    ("characters", "error", "message"),
    [
        (["000"], ValueError, "character 0 has length 3, but the stabilizer has 4"),
        (["0000", [0, 0, 0, 0]], ValueError, "characters 0 and 1 are both 0000"),
        ([], ValueError, "at least one"),
        (GF(3) ** 4, ValueError, "over GF\\(2\\)"),
        ("0000", TypeError, "must be a list"),
    ],
)
def test_bad_characters(characters, error, message):
    with pytest.raises(error, match=message):
        PseudoStabilizerCode(qcodes.five_qubit(), characters)


class WithItsOwnConstructor(PseudoStabilizerCode):
    def __init__(self):
        super().__init__(StabilizerCode(["XXXX", "ZZZZ"]), ["00", "10", "01"])


def test_a_subclass_is_copied_as_itself():
    code = WithItsOwnConstructor()
    assert type(deepcopy(code)) is WithItsOwnConstructor and deepcopy(code) == code
