import itertools

import brute
import numpy as np
import pytest
from sage.all import GF, matrix, polygen

from sage_cyclicqec import CyclicStabilizerCode, StabilizerCode
from sage_cyclicqec.algebra import CyclicModule
from sage_cyclicqec.algebra.covers import covers
from sage_cyclicqec.algebra.cyclic_module import row_to_pair
from sage_cyclicqec.algebra.pauli import format_pauli
from sage_cyclicqec.algebra.roots import roots_of_unity

# The number of cyclic stabilizer codes, k = n included.
COUNTS = {(1, 2): 4, (2, 2): 11, (3, 2): 16, (4, 2): 45, (5, 2): 24, (2, 3): 25}


def span_of(triple, n, p):
    g, f, h = triple
    return brute.cyclic_span([brute.row_of(g, f, n), brute.row_of(0 * h, h, n)], p)


def commutes_with_shift(strings, n, p):
    projector, shift = brute.projector(strings, p), brute.shift_operator(n, p)
    return np.allclose(shift @ projector, projector @ shift)


@pytest.mark.parametrize("n, p", [(1, 2), (6, 2), (7, 2), (8, 2), (12, 2), (6, 3), (8, 3), (5, 5)])
def test_canonical_triples_against_linear_algebra(n, p, rng):
    x = polygen(GF(p), "X")
    modulus = x**n - 1

    def random_multiple():
        factors = [f ** int(rng.integers(e + 1)) for f, e in modulus.factor()]
        return np.prod([*factors, x.parent()(rng.integers(p, size=n).tolist())])

    for count in [1, 2, 3] * 5:
        pairs = [(random_multiple(), random_multiple()) for _ in range(count)]
        module = CyclicModule(n, p, pairs)
        span = brute.cyclic_span([brute.row_of(a, b, n) for a, b in pairs], p)
        g, f, h = module.triple()
        assert g.is_monic() and h.is_monic() and f.degree() < h.degree()
        assert modulus % g == modulus % h == f * (modulus // g) % h == 0
        assert span_of(module.triple(), n, p) == span
        assert len(module.rows()) == span.dimension()
        assert matrix(GF(p), len(module.rows()), 2 * n, module.rows().tolist()).row_space() == span
        assert span_of(module.centralizer().triple(), n, p) == brute.centralizer(span)
        assert CyclicModule.from_rows(brute.as_array(span.basis_matrix()), p) == module


@pytest.mark.slow
@pytest.mark.parametrize("n, p", [*COUNTS, (3, 3)])
def test_every_small_cyclic_code(n, p, rng):
    spaces = brute.cyclic_isotropic_spaces(n, p)
    assert (n, p) not in COUNTS or len(spaces) == COUNTS[n, p]
    for space in spaces:
        plain = StabilizerCode(space.basis_matrix())
        code = CyclicStabilizerCode(n, *plain.stabilizer.module.triple(), p)
        assert code.stabilizer_matrix().row_space() == space
        assert code == plain and hash(code) == hash(plain)
        assert code.is_cyclic() and plain.is_cyclic()
        assert (code.is_css(), code.is_linear()) == (plain.is_css(), plain.is_linear())
        assert code.is_uniquely_cyclic() == all(word[:n] or not word for word in space)
        assert span_of(code.centralizer_triple(), n, p) == brute.centralizer(space)
        error = rng.integers(p, size=2 * n)
        expected = [brute.product(row, error, p) for row in code.stabilizer_matrix()]
        assert list(code.syndrome(error)) == expected
        assert code.minimum_distance() == brute.distance(code)
        if space.dimension():
            assert commutes_with_shift(code.pauli_strings(), n, p)
            assert CyclicStabilizerCode.from_paulis(plain.pauli_strings(), p) == code


@pytest.mark.slow
@pytest.mark.parametrize("n, p", [(2, 2), (3, 2), (4, 2), (2, 3)])
def test_cyclicity_of_every_choice_of_signs(n, p):
    signs = ["+", "-"] if p == 2 else [f"w^{i}*" for i in range(p)]
    for space in filter(lambda s: s.dimension(), brute.cyclic_isotropic_spaces(n, p)):
        bodies = [format_pauli(row, p) for row in brute.as_array(space.basis_matrix())]
        for choice in itertools.product(signs, repeat=len(bodies)):
            strings = [sign + body for sign, body in zip(choice, bodies, strict=True)]
            code = StabilizerCode(strings, p)
            assert code.is_cyclic(up_to_signs=True)
            assert code.is_cyclic() == commutes_with_shift(strings, n, p)
            if code.is_cyclic():
                assert CyclicStabilizerCode.from_paulis(strings, p) == code
            else:
                with pytest.raises(ValueError, match="contradict"):
                    CyclicStabilizerCode.from_paulis(strings, p)


@pytest.mark.slow
@pytest.mark.parametrize("n", [6, 9, 12, 15, 16, 24, 63, 64, 65])
def test_polynomial_signs_agree_with_multiplying_all_shifts(n, rng):
    x = polygen(GF(2), "X")
    for _ in range(10):
        half, scale = (x.parent()(rng.integers(2, size=n).tolist()) for _ in range(2))
        symmetric = half + half(x ** (n - 1)) % (x**n - 1) + int(rng.integers(2))
        scale *= np.prod([f ** int(rng.integers(e + 1)) for f, e in (x**n - 1).factor()])
        text = format_pauli(np.array(brute.row_of(scale, scale * symmetric, n)), 2)
        shifts = [text[-i:] + text[:-i] for i in range(n)]
        allowed = []
        for sign in "+-":
            try:
                allowed.append(StabilizerCode([sign + shift for shift in shifts]))
            except ValueError:
                with pytest.raises(ValueError, match="contradict"):
                    CyclicStabilizerCode.from_paulis([sign + text])
            else:
                assert CyclicStabilizerCode.from_paulis([sign + text]) == allowed[-1]
        assert CyclicStabilizerCode.from_paulis([text]) == allowed[0]


@pytest.mark.parametrize("n, p", [(5, 2), (7, 2), (9, 2), (15, 2), (4, 3), (8, 3), (6, 5)])
def test_covers_have_exactly_the_common_zeros(n, p, rng):
    roots, x = roots_of_unity(n, p), polygen(GF(p), "X")
    for _ in range(8):
        scales = [
            np.prod([f ** int(rng.integers(2)) for f, _ in (x**n - 1).factor()]) for _ in "ab"
        ]
        pairs = [row_to_pair(rng.integers(p, size=2 * n), p) for _ in scales]
        module = CyclicModule(
            n, p, [(s * a, s * b) for s, (a, b) in zip(scales, pairs, strict=True)]
        )
        for cover in covers(module):
            rational = [slope is None or slope**p == slope for slope, _ in cover]
            assert rational in ([False], [True, True])
            assert len({slope for slope, _ in cover}) == len(cover)
            for slope, zeros in cover:
                values = [
                    [a(z) if slope is None else b(z) - slope * a(z) for a, b in module.generators()]
                    for z in (roots.beta**j for j in range(n))
                ]
                assert zeros == tuple(j for j in range(n) if not any(values[j]))


def test_a_code_that_is_not_cyclic():
    assert not StabilizerCode(["XXI"]).is_cyclic(up_to_signs=True)


def test_published_cyclic_codes_of_even_length():
    dodecacode = CyclicStabilizerCode.from_paulis(["XZIZIIZIIZIZ"])
    assert dodecacode.weight_distribution()[6::2] == [396, 1485, 1980, 234]


def test_a_triple_is_made_canonical():
    code = CyclicStabilizerCode(7, "2X + 1", "2X^6 + X^2 + X^7 - 1", p=3)
    assert code == CyclicStabilizerCode(7, "X + 2", "X^6 + 2X^2", "X^7 - 1", 3)
    assert CyclicStabilizerCode(3, 0, "X + X^2") == StabilizerCode(["ZZI", "IZZ"])


@pytest.mark.parametrize(
    "arguments, error, cause",
    [
        ((5, "X^2 + 1", 0), ValueError, r"g = X\^2 \+ 1 does not divide X\^5 - 1"),
        ((5, "X^6 + 1", 0), ValueError, "does not divide"),
        ((5, 0, 0, "X"), ValueError, "h = X does not divide"),
        ((5, 1, 0, 1), ValueError, r"\(g, f\) shifted by 0 does not commute with \(0, h\)"),
        ((5, 1, "w"), ValueError, "found 'w'"),
        ((0, 1, 0), ValueError, "at least 1"),
        ((10**12, 1, 0), ValueError, "above the limit"),
        ((5.0, 1, 0), TypeError, "must be an integer"),
        ((5, None, 0), TypeError, "g must be a polynomial"),
    ],
)
def test_bad_input(arguments, error, cause):
    with pytest.raises(error, match=cause):
        CyclicStabilizerCode(*arguments)
