import itertools
import os
import signal
import threading

import brute
import numpy as np
import pytest
from decoding.cases import (
    all_errors,
    assert_corrects,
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
    DecodingError,
    FrobeniusCode,
    StabilizerCode,
    UndecidedError,
    qcodes,
)
from sage_cyclicqec.decoding.packed import pack
from sage_cyclicqec.decoding.support_search import SupportSearch
from sage_cyclicqec.decoding.window_search import Plan, WindowSearch
from sage_cyclicqec.runtime.effort import Effort


def least_weights(code):
    """Return every syndrome, and the least weight of an error that has it."""
    least = {}
    for weight in range(code._n + 1):
        for syndrome in np.unique(syndromes_of(code, all_errors(code, weight)), axis=0):
            least.setdefault(tuple(syndrome), weight)
        if len(least) == code._p ** len(code.stabilizer.rows):
            break
    return np.array(list(least)), np.array(list(least.values()))


def toric(t):
    text = "ZX" + "I" * (2 * t - 1) + "XZ"
    return CyclicStabilizerCode.from_paulis([text.ljust(t * t + (t + 1) ** 2, "I")])


SMALL = {
    "five": qcodes.five_qubit,
    "steane": qcodes.steane,
    "shor": qcodes.shor,
    "nine": lambda: FrobeniusCode(9, [1], degree=3),
    "repetition": lambda: StabilizerCode(["ZZI", "IZZ"]),
    "bell": lambda: StabilizerCode(["XX", "ZZ"]),
    "one qubit": lambda: StabilizerCode(["Y"]),
    "even length": lambda: CyclicStabilizerCode.from_paulis(["XZIZIZIZ"]),
    "ternary": lambda: FrobeniusCode(7, [1], 3, 3),
    "quinary": lambda: StabilizerCode(["XXXXX", "ZZZZZ"], 5),
}


@pytest.mark.parametrize("name", SMALL)
def test_every_syndrome_gets_a_lightest_error(name):
    code = SMALL[name]()
    syndromes, least = least_weights(code)
    found, ok = assert_honest(code.decoder("minimum_weight"), syndromes)
    assert ok.all() and np.array_equal(weights(found), least)


@pytest.mark.parametrize(
    "n, k, p", [(8, 1, 2), (10, 3, 2), (7, 0, 2), (6, 1, 3), (4, 1, 5), (3, 1, 13)]
)
def test_random_codes(rng, n, k, p):
    code = brute.random_code(rng, n, k, p)
    syndromes, least = least_weights(code)
    found, ok = assert_honest(code.decoder(), syndromes)
    assert ok.all() and np.array_equal(weights(found), least)
    if p > 2:
        search = SupportSearch(code.stabilizer.rows, p)
        for weight in range(1, least.max() + 1):
            wanted = syndromes[least >= weight]
            found = search.find(wanted, weight, Effort())
            is_light = least[least >= weight] == weight
            assert np.array_equal(weights(found), weight * is_light)
            assert np.array_equal(syndromes_of(code, found[is_light]), wanted[is_light])


@pytest.mark.parametrize("name", ["steane", "nine", "even length", "ternary"])
def test_every_plan_finds_the_same_weights(name):
    code = SMALL[name]()
    syndromes, least = least_weights(code)
    search = WindowSearch(code.stabilizer.rows, code._p, True)
    assert search._longest_tail
    for tail, depth in itertools.product(range(search._longest_tail + 1), range(4)):
        search.plan = lambda weight, tail=tail, depth=depth: Plan(0, tail, depth)
        for weight in range(1, least.max() + 1):
            wanted = syndromes[least >= weight]
            found = search.find(pack(wanted, code._p), weight, Effort())
            is_light = least[least >= weight] == weight
            assert np.array_equal(weights(found), weight * is_light)
            assert np.array_equal(syndromes_of(code, found[is_light]), wanted[is_light])


@pytest.mark.slow
@pytest.mark.parametrize("p, n, k, degree, zeros, bch, distance", TABLE_ONE)
def test_table_one_to_half_the_true_distance(rng, p, n, k, degree, zeros, bch, distance):
    code, radius = FrobeniusCode(n, zeros, p, degree), (distance - 1) // 2
    decoder = code.decoder("minimum_weight")
    if n <= 65:
        assert decoder.decoding_radius() == radius
    assert_corrects(decoder, errors_up_to(rng, code, radius, 5000, 100 if radius < 6 else 3))


def test_without_symmetry(rng):
    rows = FrobeniusCode(29, [1]).stabilizer.rows
    order = rng.permutation(29)
    code = StabilizerCode(rows[:, np.concatenate([order, 29 + order])])
    decoder = code.decoder()
    assert (decoder.name(), decoder.decoding_radius()) == ("minimum_weight", 5)
    assert_finds(decoder, errors_up_to(rng, code, 5, 5000, 200))


@pytest.mark.parametrize("code, radius", [(qcodes.shor(), 1), (toric(2), 2), (toric(4), 4)])
def test_degenerate_codes(rng, code, radius):
    decoder = code.decoder("minimum_weight")
    assert decoder.decoding_radius() == radius
    assert_corrects(decoder, errors_up_to(rng, code, radius, 10000, 300))


@pytest.mark.parametrize("count", [63, 64, 65, 127, 128, 129])
def test_machine_word_boundaries(rng, count):
    code = StabilizerCode(brute.random_rows(rng, count + 1, 1, 2))
    assert_finds(code.decoder(), errors_up_to(rng, code, 3, 400, 20))


@pytest.mark.parametrize(
    "arguments, radius",
    [((14, [1, 2], 3, 3), 2), ((13, [1, 3, 4], 5), 3), ((5, [1], 17), 1), ((5, [1], 2**31 - 1), 1)],
)
def test_odd_primes(rng, arguments, radius):
    code = FrobeniusCode(*arguments)
    decoder = code.decoder("minimum_weight")
    assert decoder.decoding_radius() == radius
    assert_finds(decoder, errors_up_to(rng, code, radius, 10000, 100))


def test_costly_weights_past_the_radius_are_left(rng):
    code = FrobeniusCode(65, [1, 3, 5, 7, 11], degree=3)
    syndrome = code.syndrome(random_errors(rng, code, 20, 1)[0])
    with pytest.raises(DecodingError, match="no error of weight at most"):
        code.decoder("minimum_weight").decode(syndrome)


def test_max_weight(rng):
    code = FrobeniusCode(29, [1])
    decoder = code.decoder(max_weight=3)
    errors = errors_up_to(rng, code, 5, 0, 20)
    assert decoder.decoding_radius() == 3
    assert np.array_equal(decoder.decode_batch(syndromes_of(code, errors))[1], weights(errors) <= 3)


@pytest.mark.parametrize("arguments", [(101, [1]), (29, [1], 19)])
def test_a_hopeless_search_can_be_stopped(rng, arguments):
    code = FrobeniusCode(*arguments)
    decoder = code.decoder(max_weight=25)
    syndrome = rng.integers(0, code._p, len(code.stabilizer.rows))
    with pytest.raises(UndecidedError, match="0 of 1 syndromes"):
        decoder.decode(syndrome, seconds=0.3)
    timer = threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT])
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        decoder.decode(syndrome, seconds=30, progress=False)
    assert_finds(decoder, random_errors(rng, code, 1, 3))
