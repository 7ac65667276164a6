"""New codes from old: their code spaces, and the bounds that they carry."""

import pickle

import brute
import numpy as np
import pytest

from sage_cyclicqec import FrobeniusCode, StabilizerCode, qcodes
from sage_cyclicqec.algebra.stabilizer import Stabilizer


def projector(code):
    p = int(code.characteristic())
    strings = code.pauli_strings()
    return brute.projector(strings, p) if strings else np.eye(p ** int(code.length()))


def random_codes(rng, p, lengths, count):
    for _ in range(count):
        n = int(rng.choice(lengths))
        yield brute.random_code(rng, n, int(rng.integers(n + 1)), p)


def carried(code):
    """Return the bounds that a code starts from, after checking them against a fresh search."""
    fresh = StabilizerCode(code.stabilizer_matrix(), code.characteristic())
    distance, bounds = fresh.minimum_distance(), code.distance_bounds(seconds=0)
    assert bounds.lower <= distance <= bounds.upper == brute.weight(bounds.witness)
    assert fresh.syndrome(bounds.witness).is_zero()
    assert not code.dimension() or bounds.witness not in code.stabilizer_matrix().row_space()
    assert (code.minimum_distance(), code.is_pure()) == (distance, fresh.is_pure())
    return bounds.lower, bounds.upper


@pytest.mark.parametrize("p", [2, 3])
def test_code_spaces(rng, p):
    for code in random_codes(rng, p, [2, 3], 12):
        n, k, whole = int(code.length()), int(code.dimension()), projector(code)
        assert np.allclose(projector(code.extended()), np.kron(whole, np.diag(np.eye(p)[0])))
        other = next(random_codes(rng, p, [1, 2], 1))
        assert np.allclose(projector(code.direct_sum(other)), np.kron(whole, projector(other)))
        part = projector(code.subcode(lower := int(rng.integers(k + 1))))
        assert np.allclose(whole @ part, part)
        assert np.isclose(part.trace(), p**lower)
        # Puncturing gives the support of what is left when a qudit is traced out.
        i = int(rng.integers(n))
        rest = np.trace(whole.reshape([p] * 2 * n), axis1=i, axis2=n + i).reshape(p ** (n - 1), -1)
        punctured = projector(code.punctured(i))
        assert np.allclose(rest / rest.trace(), punctured / punctured.trace())


@pytest.mark.parametrize(("p", "outer_length", "inner_length"), [(2, 3, 2), (2, 2, 3), (3, 2, 2)])
def test_concatenation_encodes_the_outer_code_space(rng, p, outer_length, inner_length):
    for outer in random_codes(rng, p, [outer_length], 8):
        inner = brute.random_code(rng, inner_length, 1, p)
        x, z = (
            StabilizerCode(Stabilizer.from_basis(rows, p, np.zeros(1))).pauli_strings()[0]
            for rows in inner.stabilizer.logical_rows
        )
        zero = np.linalg.eigh(projector(inner) @ brute.projector([z], p))[1][:, -1]
        flip = brute.string_operator(x, p)
        encoder = np.array([np.linalg.matrix_power(flip, i) @ zero for i in range(p)]).T
        whole = encoder
        for _ in range(outer_length - 1):
            whole = np.kron(whole, encoder)
        expected = whole @ projector(outer) @ whole.conj().T
        assert np.allclose(projector(outer.concatenated(inner)), expected)


@pytest.mark.slow
@pytest.mark.parametrize("p", [2, 3])
def test_carried_bounds_are_true(rng, p):
    named = [qcodes.shor(), qcodes.five_qubit().extended(), qcodes.steane()] if p == 2 else []
    for code in [*named, *random_codes(rng, p, [2, 4, 5, 6, 7], 30)]:
        other = next(random_codes(rng, p, [2, 3, 4], 1))
        for each in (code, other):
            each.minimum_distance(), each.is_pure()
        children = [
            code.punctured(int(rng.integers(code.length()))),
            code.extended(),
            code.extended().punctured(code.length()),
            code.subcode(int(rng.integers(code.dimension() + 1))),
            code.subcode(0),
            code.direct_sum(other),
            code.direct_sum(other).punctured(0),
            *([code.concatenated(other)] if other.dimension() else []),
        ]
        for child in children:
            carried(child)


def test_guaranteed_bounds_arrive_without_a_search():
    big, small, even = FrobeniusCode(29, [1]), qcodes.five_qubit(), StabilizerCode(["XXXX", "ZZZZ"])
    for code in (big, small, even):
        code.minimum_distance(), code.is_pure()
    assert carried(big.extended()) == (11, 11)
    assert carried(big.extended().punctured(29)) == (11, 11)
    assert carried(big.direct_sum(small)) == (3, 3)
    assert carried(big.direct_sum(small.subcode(0))) == (11, 11)
    assert carried(big.punctured(3))[0] == 10
    assert carried(big.punctured(3).punctured(0))[0] == 9
    assert carried(big.subcode(0))[0] >= 11
    assert carried(small.concatenated(small))[0] == 9
    assert carried(small.concatenated(even))[0] == 6
    assert carried(qcodes.dodecacode().punctured(0).punctured(0).concatenated(even))[0] >= 2
    assert repr(big.extended()) == "[[30, 1, 11]] stabilizer code over GF(2)"


def test_parents_are_worked_on_when_the_child_is_out_of_reach():
    outer, inner = FrobeniusCode(37, [1]), FrobeniusCode(13, [1])
    assert outer.concatenated(inner).distance_bounds(seconds=0.5).lower >= 55
    assert FrobeniusCode(61, [1]).extended().extended().minimum_distance(seconds=20) == 17
    assert FrobeniusCode(53, [1]).punctured(0).minimum_distance(seconds=20) == 14


def test_designed_distance_is_carried_and_long_chains_work():
    code = FrobeniusCode(257, [1, 3, 5])
    assert code.subcode(100).distance_bounds(seconds=0).lower >= code.bch_distance() > 3
    code = qcodes.five_qubit()
    for _ in range(60):
        code = code.extended()
    assert code.minimum_distance() == 3
    assert pickle.loads(pickle.dumps(code)) == code


def test_bad_input():
    code, qutrits = qcodes.five_qubit(), StabilizerCode(["XXX"], p=3)
    for call, error, message in [
        (lambda: code.punctured(5), ValueError, "from 0 to 4"),
        (lambda: code.punctured(-1), ValueError, "from 0 to 4"),
        (lambda: code.punctured("0"), TypeError, "integer"),
        (lambda: StabilizerCode(["Z"]).punctured(0), ValueError, "length 1"),
        (lambda: code.subcode(2), ValueError, "from 0 to 1"),
        (lambda: code.direct_sum(qutrits), ValueError, r"GF\(3\)"),
        (lambda: code.direct_sum("XX"), TypeError, "stabilizer code"),
        (lambda: code.concatenated(code.subcode(0)), ValueError, "dimension is 0"),
        (
            lambda: FrobeniusCode(101, [1]).concatenated(FrobeniusCode(101, [1])),
            ValueError,
            "limit",
        ),
    ]:
        with pytest.raises(error, match=message):
            call()
