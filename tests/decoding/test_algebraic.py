import numpy as np
import pytest
from decoding.cases import (
    assert_finds,
    assert_honest,
    errors_up_to,
    random_errors,
    syndromes_of,
    weights,
)
from known_frobenius_codes import TABLE_ONE

from sage_cyclicqec import (
    CyclicStabilizerCode,
    CyclotomicRing,
    DecodingError,
    FrobeniusCode,
    StabilizerCode,
    qcodes,
)
from sage_cyclicqec.algebra.roots import roots_of_unity
from sage_cyclicqec.decoding import BCHWord, ClassicalCover

ODD = [
    (3, 5, 2, [1]),
    (3, 10, 2, [1, 2]),
    (3, 7, 3, [1]),
    (3, 14, 3, [1, 2]),
    (3, 41, 2, [8]),
    (3, 17, 2, [1]),  # GF(3^16) is too large for the kernel
    (3, 82, 2, [1, 2, 4, 5, 7, 8, 11, 13, 14, 16]),
    (5, 13, 2, [4]),
    (5, 13, 2, [1, 3, 4]),
    (5, 7, 3, [1]),
    (7, 10, 2, [1, 2]),
    (2**31 - 1, 5, 2, [1]),
]


def check_radius(rng, code):
    decoder = code.decoder()
    radius = int(code.bch_distance() - 1) // 2
    assert (decoder.name(), decoder.decoding_radius()) == ("berlekamp", radius)
    most, samples = (20000, 500) if decoder.is_compiled() else (50, 15)
    assert_finds(decoder, errors_up_to(rng, code, radius, most, samples))
    beyond = syndromes_of(code, random_errors(rng, code, radius + 1, samples))
    noise = rng.integers(0, code._p, beyond.shape)
    found, _ = assert_honest(decoder, np.vstack([beyond, noise]))
    assert weights(found).max() <= radius


@pytest.mark.slow
@pytest.mark.parametrize("p, n, k, degree, zeros, bch, distance", TABLE_ONE)
def test_table_one(rng, p, n, k, degree, zeros, bch, distance):
    code = FrobeniusCode(n, zeros, p, degree)
    assert code.bch_distance() == bch
    check_radius(rng, code)


@pytest.mark.parametrize("p, n, degree, zeros", ODD)
def test_odd_primes(rng, p, n, degree, zeros):
    code = FrobeniusCode(n, zeros, p, degree)
    assert code.bch_distance() >= 3
    check_radius(rng, code)


@pytest.mark.slow
@pytest.mark.parametrize(
    "arguments",
    [
        (33, [1, 3, 5], 2, 5),
        (43, [1, 3, 7], 2, 7, "X^7 + X^3 + 1"),
        (13, [1, 3, 4], 5, 2, "X^2 + 2", 3),
        (14, [1, 2], 3, 3, None, 2),
        (101, [1]),
        (129, [57, 59, 61, 63], 2, 7),
        (257, [121, 123, 125, 127]),
        (1025, range(1, 32, 2)),
    ],
)
def test_other_degrees_moduli_and_alphas(rng, arguments):
    check_radius(rng, FrobeniusCode(*arguments))


def css(n, zeros_x, zeros_z, p=2):
    """The CSS code whose X errors and Z errors are decoded in the codes of these zeros."""
    roots = roots_of_unity(n, p)
    whole = roots.polynomial(range(n))
    checks = [whole // roots.polynomial([-j % n for j in zeros]) for zeros in (zeros_z, zeros_x)]
    return CyclicStabilizerCode(n, checks[0], 0, checks[1], p)


def linear(n, zeros, p=2):
    """The linear code whose centralizer is the ideal of these zeros."""
    ring = CyclotomicRing(n, p)
    roots = roots_of_unity(n, p, ring.eta_modulus)
    generator = roots.polynomial(range(n)) // roots.polynomial([-p * j % n for j in zeros])
    return ring.isotropic_ideal(generator).code()


def scrambled(code, rng):
    """The code after one Clifford gate on every qudit, from a matrix of other generators."""
    count, p = len(code.stabilizer.rows), code._p
    change = np.tril(rng.integers(0, p, (count, count)), -1) + np.eye(count, dtype=int)
    a, b = np.hsplit(change @ code.stabilizer.rows % p, 2)
    b = b + rng.integers(1, p) * a
    a = a + rng.integers(p) * b
    return StabilizerCode(rng.permutation(np.hstack([a, b]) % p), p)


OTHERS = {
    "steane": (qcodes.steane, 1),
    "golay": (lambda: css(23, [1], [1]), 2),
    "bch 31": (lambda: css(31, [1, 3, 5], [1, 3, 5]), 3),
    "lopsided css": (lambda: css(31, [1], [1, 3, 5]), 1),
    "ternary golay": (lambda: css(11, [1], [1], 3), 1),
    "reed-solomon 11": (lambda: css(10, [1, 2, 3, 4], [1, 2, 3, 4], 11), 2),
    "linear 15": (lambda: linear(15, [1, 2, 3]), 2),
    "linear 63": (lambda: linear(63, [1, 2, 3, 5, 6]), 3),
    "linear 85": (lambda: linear(85, [1, 2, 3]), 2),
    "linear ternary": (lambda: linear(80, [1, 2, 3, 4], 3), 2),
    "frobenius 13": (lambda: FrobeniusCode(13, [1]), 2),
    "frobenius 19": (lambda: FrobeniusCode(19, [1], degree=3), 1),
    "frobenius 13 over 5": (lambda: FrobeniusCode(13, [1, 3, 4], 5), 2),
    "frobenius 14 over 3": (lambda: FrobeniusCode(14, [1, 2], 3, 3), 1),
}


@pytest.mark.parametrize("name", OTHERS)
def test_other_cyclic_codes_with_any_generators(rng, name):
    make, radius = OTHERS[name]
    for code in (make(), scrambled(make(), rng)):
        decoder = code.decoder()
        assert (decoder.name(), decoder.decoding_radius()) == ("berlekamp", radius)
        assert decoder.is_compiled()
        assert_finds(decoder, errors_up_to(rng, code, radius, 5000, 300))
        assert_honest(decoder, rng.integers(0, code._p, (300, len(code.stabilizer.rows))))


def test_css_halves_are_decoded_separately(rng):
    code = css(31, [1], [1, 3, 5])
    errors = random_errors(rng, code, 3, 100)
    errors[:, :31] = random_errors(rng, code, 1, 100)[:, :31]
    assert_finds(code.decoder(), errors)


SMALL = {
    **{name: OTHERS[name][0] for name in OTHERS if not name.startswith("linear") or "15" in name},
    "five": qcodes.five_qubit,
    "odd run": lambda: FrobeniusCode(25, [1, 5]),
    "radius zero": lambda: FrobeniusCode(27, [3], degree=3),
    "ternary": lambda: FrobeniusCode(10, [1, 2], 3),
    "large field": lambda: FrobeniusCode(17, [1], 3),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", SMALL)
def test_sage_gives_the_same_answers(rng, name):
    for code in (SMALL[name](), scrambled(SMALL[name](), rng)):
        if name == "radius zero" and not isinstance(code, FrobeniusCode):
            assert code.decoder().name() == "minimum_weight"
            continue
        fast, slow = code.decoder(), code.decoder("sage")
        radius = int(fast.decoding_radius())
        assert slow.decoding_radius() == radius
        errors = [random_errors(rng, code, weight, 2) for weight in range(radius + 3)]
        syndromes = syndromes_of(code, np.vstack(errors))
        for ours, theirs in zip(*(d.decode_batch(syndromes) for d in (fast, slow)), strict=True):
            assert np.array_equal(ours, theirs)


@pytest.mark.parametrize(
    "arguments", [(13, [1]), (19, [1], 2, 3), (13, [1, 3, 4], 5), (67, [1], 2, 3)]
)
def test_explanations_are_true(rng, arguments):
    code = FrobeniusCode(*arguments)
    n, decoder, roots = code._n, code.decoder(), code._roots
    (error,) = random_errors(rng, code, int(decoder.decoding_radius()), 1)
    work = decoder.explain(code.syndrome(error))
    h = code.canonical_factorization()[1]
    word = h.parent()([int(a) - int(b) / code._slope for a, b in error.reshape(2, n).T])
    assert work.correction.list() == error.tolist()
    assert (work.generator, work.remainder) == (h, word % h)
    assert dict(zip(work.positions, work.values, strict=True)) == word.dict()
    sums = [
        sum(roots.embed(value) * roots.beta ** (i * j) for i, value in word.dict().items())
        for j in work.exponents
    ]
    assert work.syndrome_polynomial.padded_list(len(sums)) == sums
    step = work.exponents[1] - work.exponents[0]
    assert work.locator.degree() == len(work.positions) and work.locator(0) == 1
    assert not any(work.locator(roots.beta ** (-i * step)) for i in work.positions)


@pytest.mark.parametrize("name", SMALL)
def test_any_syndrome_can_be_explained(rng, name):
    code = SMALL[name]()
    decoder = code.decoder()
    for syndrome in rng.integers(0, code._p, (6, len(code.stabilizer.rows))):
        work = decoder.explain(syndrome)
        assert "locator" in repr(work) and "locator" in work._latex_()
        if work.correction is None:
            with pytest.raises(DecodingError, match="no error of weight at most"):
                decoder.decode(syndrome)
        else:
            assert work.correction == decoder.decode(syndrome)


def test_a_subclass_supplies_words_of_larger_symbols(rng):
    field = roots_of_unity(7, 2).field
    a, x = field.gen(), field["X"].gen()
    basis = [a**3, a**6, a**5]
    parities = [
        [int((scale * a ** (i * j) * b).trace()) for i in range(7) for b in basis]
        for j in (1, 2)
        for scale in basis
    ]

    class ReedSolomon(StabilizerCode):
        def _classical_cover(self):
            h = (x - a) * (x - a**2)
            words = [BCHWord.from_generator(7, h, c) for c in (basis + [0] * 3, [0] * 3 + basis)]
            return ClassicalCover(words, np.hstack(np.arange(42).reshape(2, 7, 3)))

    code = ReedSolomon(StabilizerCode.from_css(parities, parities).stabilizer.rows)
    errors = np.zeros((20, 2, 7, 3), dtype=int)
    errors[np.arange(20), :, rng.integers(0, 7, 20)] = rng.integers(0, 2, (20, 2, 3))
    for name in ("berlekamp", "sage"):
        assert_finds(code.decoder(name), errors.reshape(20, 42))
    assert code.decoder().explain(code.syndrome("IIIXXX" + "I" * 15)).words[0].positions == [1]
