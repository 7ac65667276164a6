import numpy as np
import pytest
from sage.all import GF, LinearCode, matrix, polygen, vector

from sage_cyclicqec import FieldBasis
from sage_cyclicqec.circuits import (
    cyclic_shift,
    division_register,
    multiplication_register,
    multiply_add,
    syndrome_register,
)

SHIFTS = ["relabel", "neighbours", "parallel", "swap"]
ORDERS = [2, 3, 4, 8, 9, 16, 125]


def random_word(rng, field, size):
    elements = list(field)
    return [elements[i] for i in rng.integers(len(elements), size=size)]


def random_basis(rng, field):
    while True:
        try:
            return FieldBasis(random_word(rng, field, field.degree()))
        except ValueError:
            continue


def run(register, basis, word):
    return basis.combine(register.evaluate(basis.expand(word))).list()


@pytest.mark.slow
@pytest.mark.parametrize("q", ORDERS)
@pytest.mark.parametrize("shift", SHIFTS)
def test_registers_agree_with_polynomial_arithmetic(rng, q, shift):
    field = GF(q, "a")
    ring = field["X"]
    for cells, d in [(1, 0), (1, 1), (4, 4), (5, 1), (6, 0), (7, 3), (10, 6)]:
        basis, g = random_basis(rng, field), ring(0)
        while g.degree() < d or not g[0]:
            g = ring(random_word(rng, field, d + 1))
        word = random_word(rng, field, cells)
        product = ring(word[d:]) * g + ring(word[:d]).shift(cells - d)
        assert ring(run(multiplication_register(g, cells, basis, shift), basis, word)) == product
        kept = run(syndrome_register(g, cells, basis, shift), basis, word)
        assert kept == word + (ring(word) % g).padded_list(d)
        for divisor in [g, g.shift(1)][: 1 + (d < cells)]:
            quotient, remainder = ring(word).quo_rem(divisor)
            e = divisor.degree()
            result = run(division_register(divisor, cells, basis, shift), basis, word)
            assert result == remainder.padded_list(e) + quotient.padded_list(cells - e)
        a, x, y = random_word(rng, field, 3)
        assert run(multiply_add(a, basis), basis, [x, y]) == [x, a * x + y]


@pytest.mark.parametrize("width", [1, 3])
@pytest.mark.parametrize("cells", [1, 2, 3, 4, 7, 8, 33])
def test_cyclic_shifts(rng, cells, width):
    for p in (2, 5):
        digits = rng.integers(p, size=cells * width)
        for shift in SHIFTS:
            result = cyclic_shift(cells, shift, width, p).evaluate(digits)
            assert list(result) == np.roll(digits, width).tolist()
    near, parallel = (cyclic_shift(cells, shift, width) for shift in ("neighbours", "parallel"))
    assert len(near) == len(parallel) == 3 * width * (cells - 1)
    assert {name for name, *_ in near + parallel} <= {"CX"}
    assert all(abs(a - b) == width for _, a, b in near)
    assert parallel.depth() == 3 * min(cells - 1, 2)
    assert len(cyclic_shift(cells, "relabel", width)) == 0


def test_the_field_comes_from_the_basis_or_the_polynomial():
    field = GF(8, "a")
    a, x = field.gen(), polygen(field, "X")
    expected = division_register(x + a, 3, FieldBasis.self_dual(field))
    assert division_register(x + a, 3) == division_register([a, 1], 3) == expected
    assert division_register("X + w", 3, [a**3, a**6, a**5]) == expected
    assert division_register(polygen(GF(2)) + 1, 3, [1, a, a**2]).num_qubits() == 9
    assert division_register("X + 1", 3, [1]) == division_register("X + 1", 3)
    assert division_register(polygen(GF(3)) + 1, 3, [2]).characteristic() == 3


@pytest.mark.parametrize("q", ORDERS)
def test_bases_against_their_definitions(rng, q):
    field = GF(q, "a")
    basis, m = random_basis(rng, field), field.degree()
    assert matrix([[(x * y).trace() for y in basis.dual()] for x in basis]).is_one()
    assert basis.is_self_dual() == (basis.dual() == basis)
    x, y = random_word(rng, field, 2)
    assert sum(c * b for c, b in zip(basis.expand(x), basis, strict=True)) == x
    assert basis.multiplication_matrix(x) * basis.expand(y) == basis.expand(x * y)
    assert basis.multiplication_matrix(x).trace() == x.trace()
    code = LinearCode(matrix(field, [[1, 0, *random_word(rng, field, 3)], [0, 1, x, y, 1]]))
    image = basis.image(code)
    assert (image.length(), image.dimension()) == (5 * m, 2 * m)
    assert basis.expand(vector([x, y]) * code.generator_matrix()) in image
    assert image.dual_code() == basis.dual().image(code.dual_code())


@pytest.mark.parametrize("q", [2**m for m in (1, 2, 3, 4, 5, 6, 8, 20)] + [3, 27, 7**3, 3**5])
def test_self_dual_bases(q):
    basis = FieldBasis.self_dual(GF(q, "a"))
    assert matrix([[(x * y).trace() for y in basis] for x in basis]).is_one()


A = GF(8, "a").gen()


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: FieldBasis([1, A]), ValueError, "not a basis.*dimension 3"),
        (lambda: FieldBasis([A, 0, 1]), ValueError, "element 1, 0, is zero"),
        (lambda: FieldBasis([1, 2]), TypeError, "finite field"),
        (lambda: FieldBasis("a"), TypeError, "list"),
        (lambda: FieldBasis([1, A, GF(4).gen()]), ValueError, "must be over"),
        (lambda: FieldBasis.self_dual(8), TypeError, "finite field"),
        (lambda: FieldBasis([1, A, A**2]).combine([1]), ValueError, "3 coordinates"),
        (lambda: FieldBasis([1, A, A**2]).expand("a"), TypeError, "the word"),
        (lambda: FieldBasis([1, A, A**2]).expand({1: A}), TypeError, "a list or a vector"),
        (lambda: multiplication_register("X^2 + X", 5), ValueError, "no constant term"),
        (lambda: syndrome_register("X", 5), ValueError, "no constant term"),
        (lambda: division_register(0, 5), ValueError, "zero"),
        (lambda: division_register("X^6 + 1", 5), ValueError, "more than the 5 cells"),
        (lambda: division_register([A, 1], 5, [1, A, A + 1]), ValueError, "not a basis"),
        (lambda: division_register([1] * 100, 10**6), ValueError, "limit"),
        (lambda: division_register("X + 1", 10**5, shift="swap"), ValueError, "limit"),
        (lambda: cyclic_shift(5, "fast"), ValueError, "'relabel'"),
        (lambda: cyclic_shift(10**6, width=10**6), ValueError, "limit"),
    ],
)
def test_bad_input(call, error, words):
    with pytest.raises(error, match=words):
        call()
