import itertools

import brute
import numpy as np
import pytest
from sage.all import GF, ZZ, LinearCode, TestSuite, identity_matrix, latex, matrix, polygen, vector

from sage_cyclicqec import CyclotomicRing, StabilizerCode, qcodes

SMALL = [(n, k, p) for p, most in [(2, 5), (3, 3), (5, 2)] for n in (1, most) for k in range(n)]


def products(left, right, p):
    return matrix(GF(p), [[brute.product(u, v, p) for v in right] for u in left])


@pytest.mark.parametrize("n, k, p", SMALL)
def test_projector_and_states_against_dense_operators(n, k, p, rng):
    for _ in range(3):
        code = brute.random_code(rng, n, k, p)
        expected = brute.projector(code.pauli_strings(), p)
        assert np.allclose(brute.as_complex(code.projector()), expected)
        states = np.array([brute.as_complex(state) for state in code.basis_states()])
        assert np.allclose(states.T @ states.conj() / np.vdot(states[0], states[0]), expected)
        labels = np.array(list(itertools.product(range(p), repeat=k)))
        for j, row in enumerate(code.logical_operators()[1]):
            eigenvalues = np.exp(2j * np.pi * labels[:, j] / p)
            assert np.allclose(brute.operator(row, p) @ states.T, states.T * eigenvalues)


@pytest.mark.parametrize("n, k, p", SMALL)
def test_equality_is_that_of_code_spaces(n, k, p, rng):
    code = brute.random_code(rng, n, k, p)
    projector = brute.projector(code.pauli_strings(), p)
    mixed = matrix(GF(p), rng.integers(p, size=(n - k + 2, n - k)).tolist())
    rows = (mixed * code.stabilizer_matrix()).stack(code.stabilizer_matrix())
    bodies = [s.split("*")[-1].lstrip("+-") for s in StabilizerCode(rows).pauli_strings()]
    signs = ["+", "-"] if p == 2 else [f"w^{i}*" for i in range(p)]
    matches = 0
    for choice in itertools.product(signs, repeat=n - k):
        other = StabilizerCode([s + body for s, body in zip(choice, bodies, strict=True)], p)
        same = np.allclose(brute.projector(other.pauli_strings(), p), projector)
        assert (other == code) == same != (other != code)
        assert not same or hash(other) == hash(code)
        matches += same
    assert matches == 1


@pytest.mark.slow
@pytest.mark.parametrize(
    "n, k, p",
    [(1, 1, 2), (6, 0, 2), (7, 3, 3), (5, 2, 5), (4, 2, 2**31 - 1)]
    + [(n, 2, 2) for n in (63, 64, 65, 127, 128, 129)],
)
def test_matrices(n, k, p, rng):
    rows = brute.random_rows(rng, n, k, p) if p < 100 else np.eye(n - k, 2 * n, dtype=int) * (p - 2)
    code = StabilizerCode(rows, p)
    stabilizer, (x, z) = code.stabilizer_matrix(), code.logical_operators()
    assert (code.length(), code.dimension(), code.hilbert_dimension()) == (n, k, p**k)
    assert code.normalizer_matrix().nrows() == n + k
    assert code.normalizer_matrix().row_space() == brute.centralizer(stabilizer.row_space())
    assert x.dimensions() == z.dimensions() == (k, 2 * n)
    assert products(x, z, p) == identity_matrix(k)
    assert products(x, x, p).is_zero() and products(z, z, p).is_zero()
    assert all(m.is_immutable() for m in (stabilizer, x, z, code.normalizer_matrix()))
    left, right = code.lm_matrices()
    assert (left.T * right).is_symmetric()
    assert left.stack(right).column_space() == stabilizer.row_space()
    error = rng.integers(p, size=2 * n)
    assert list(code.syndrome(error)) == [brute.product(row, error, p) for row in stabilizer]


def test_syndrome_gives_the_eigenvalues(rng):
    code = brute.random_code(rng, 3, 1, 3)
    error = rng.integers(3, size=6)
    state = brute.operator(error, 3) @ brute.as_complex(code.basis_states()[0])
    for text, entry in zip(code.pauli_strings(), code.syndrome(error), strict=True):
        eigenvalue = np.exp(-2j * np.pi * int(entry) / 3)
        assert np.allclose(brute.string_operator(text, 3) @ state, eigenvalue * state)


def test_every_form_of_an_error():
    code, row = qcodes.five_qubit(), [1, 1, 0, 0, 0, 0, 1, 1, 0, 0]
    element = CyclotomicRing(5).from_pair("1 + X", "X + X^2")
    forms = ["XYZII", row, vector(GF(2), row), vector(ZZ, row), np.array(row, bool), element]
    assert len({code.syndrome(form) for form in forms}) == 1
    for bad in ("XX", [1, 0], vector(GF(3), row), CyclotomicRing(5, 3).gen()):
        with pytest.raises(ValueError, match="the error must"):
            code.syndrome(bad)


@pytest.mark.parametrize(
    "generators, k, distance",
    [
        (["YYI", "IYY"], 1, 1),
        (["ZZI", "IZZ"], 1, 1),
        (["XXI", "IXX"], 1, 1),
        (["Z", "Z"], 0, 1),
        (["ZZI", "IZZ", "ZIZ"], 1, 1),
        (["XX", "ZZ"], 0, 2),
        (["III"], 3, 1),
        (qcodes.shor().pauli_strings(), 1, 3),
    ],
)
def test_cases_that_are_easy_to_get_wrong(generators, k, distance):
    code = StabilizerCode(generators)
    assert (code.dimension(), code.minimum_distance()) == (k, distance)
    assert code.logical_operators()[0].nrows() == k
    assert code.projector().trace() == 2**k


def test_unwritten_signs_give_way():
    assert StabilizerCode(["XX", "ZZ", "YY"]) == StabilizerCode(["XX", "ZZ"])
    assert StabilizerCode(["+XX", "+ZZ", "-YY"]) == StabilizerCode(["XX", "ZZ"])
    assert StabilizerCode(["(XZ)", "(X^2Z^2)"], 3) == StabilizerCode(["(XZ)"], 3)


@pytest.mark.parametrize(
    "arguments, error, cause",
    [
        ((["YY", "YX"],), ValueError, "0 and 1 do not commute"),
        ((["+XX", "+ZZ", "+YY"],), ValueError, "contradict"),
        ((["-II"],), ValueError, "contradict"),
        ((["+(XZ)", "+(X^2Z^2)"], 3), ValueError, "contradict"),
        ((["XX", "ZZ"], 3), ValueError, "do not commute"),
        (([],), ValueError, "no generator"),
        (([[1, 0, 1]],), ValueError, "2n columns"),
        ((["X"], 4), ValueError, "must be prime"),
        ((["X"], -3), ValueError, "must be prime"),
        ((["X"], 2**61 - 1), ValueError, "above the limit"),
        ((matrix(GF(3), [[1, 0]]), 2), ValueError, r"over GF\(2\)"),
        ((matrix(GF(4), [[1, 0]]),), ValueError, r"over GF\(2\)"),
        ((["X" * 9000],), ValueError, "above the limit"),
        (("XX",), TypeError, "must be a list"),
        ((5,), TypeError, "list of Pauli strings"),
        ((["X", 1],), TypeError, "must be text"),
        (([[0.5, 1]],), TypeError, "must be an integer"),
        ((["X"], 2.0), TypeError, "must be an integer"),
    ],
)
def test_bad_input(arguments, error, cause):
    with pytest.raises(error, match=cause):
        StabilizerCode(*arguments)


def test_large_states_are_refused():
    code = StabilizerCode(["Z" * 12])
    for method in (code.projector, code.basis_states):
        with pytest.raises(ValueError, match="too many for memory"):
            method()


def test_css_codes():
    code = StabilizerCode.from_css(matrix(GF(3), [[1, 1, 1], [2, 2, 2]]), [[1, 2, 0]])
    assert code.pauli_strings() == ["+XXX", "+ZZ^2I"]
    assert code.is_css()
    x, z = code.logical_operators()
    assert x[:, 3:].is_zero() and z[:, :3].is_zero()
    assert StabilizerCode.from_css([], [[1, 1]]) == StabilizerCode(["ZZ"])
    with pytest.raises(ValueError, match="number of columns"):
        StabilizerCode.from_css([[1, 1]], [[1, 1, 0]])


def test_linear_codes_keep_their_field():
    field = GF(9, "i", modulus=polygen(GF(3)) ** 2 + 1)
    words = matrix(field, [[1, 1 + field.gen()]])
    code = StabilizerCode.from_linear_code(LinearCode(words))
    assert brute.as_array(code.stabilizer_matrix()).tolist() == [[1, 1, 0, 1], [0, 2, 1, 1]]
    assert code.is_linear() and code.is_linear("X^2 + 1")
    with pytest.raises(ValueError, match="not Hermitian self-orthogonal"):
        StabilizerCode.from_linear_code(matrix(field, [[1, 1]]))
    with pytest.raises(ValueError, match=r"GF\(p\^2\)"):
        StabilizerCode.from_linear_code(matrix(GF(2), [[1, 1]]))


def test_codes_are_sage_objects():
    code = qcodes.shor()
    TestSuite(code).run(catch=False)
    assert repr(code) == "[[9, 1]] stabilizer code over GF(2)"
    code.minimum_distance()
    assert latex(code) == r"[\![9, 1, 3]\!]_{2} \text{ stabilizer code}"
    assert code != "shor"


def test_a_code_does_not_share_the_users_array():
    rows = np.array([[1, 1, 0, 0]])
    code = StabilizerCode(rows)
    rows[0] = [0, 0, 1, 1]
    assert code.pauli_strings() == ["+XX"]
