import itertools
import random
import signal

import numpy as np
import pytest
from convolutional_cases import (
    KNOWN,
    PAPER,
    RATE_ONE_FIFTH,
    RING,
    D,
    commuting_words,
    contains,
    from_matrix,
    linear,
    products,
    scrambled,
    weight,
)
from sage.all import QQ, matrix
from sage.coding.decoder import DecodingError

from sage_cyclicqec import ConvolutionalStabilizerMatrix, UndecidedError, best_convolutional_code
from sage_cyclicqec.convolutional import viterbi
from sage_cyclicqec.convolutional.candidates import Candidates
from sage_cyclicqec.convolutional.row_module import RowModule
from sage_cyclicqec.kernels import _trellis
from sage_cyclicqec.runtime.effort import Effort

# Its trellis is far too large to search.
LONG = scrambled(random.Random(0), 3, 2, 150)


def check_free_distance(S):
    rows = S.minimal_basis().matrix()
    distance, word = S.code().free_distance(certificate=True)
    has_logicals = S.rate() or S.is_catastrophic()
    assert weight(word) == distance > 0 and not products(matrix([word]), rows)
    assert contains(rows, matrix([word])) != has_logicals
    # A lightest word has no gap longer than the memory: it would split into two lighter ones.
    for lighter in commuting_words(rows, distance - 1, distance * S.memory() + 1):
        assert has_logicals and contains(rows, lighter)
    assert any(commuting_words(rows, distance, distance * S.memory() + 1))
    return distance


def with_repetition(S, position):
    """Return S with one position encoded in the code of ZZ, which makes it degenerate."""
    x, z, n = S.x_part(), S.z_part(), S.frame_size()
    rows = x.augment(x[:, position]).augment(z).augment(0 * z[:, 0])
    check = matrix(RING, [[int(j in (n + 1 + position, 2 * n + 1)) for j in range(2 * n + 2)]])
    return from_matrix(rows.stack(check))


def large_code(memory):
    rows = next(Candidates(3, 2, memory, False).random_matrices(random.Random(0), Effort()))
    return ConvolutionalStabilizerMatrix.from_module(RowModule(rows, 3)).code()


@pytest.mark.parametrize(("generator", "distance", "tail_biting"), KNOWN)
def test_known_codes(generator, distance, tail_biting):
    Q = linear(generator).code()
    assert Q.free_distance() == distance
    for frames, expected in tail_biting.items():
        C = Q.tail_biting(frames)
        assert (C.length(), C.dimension(), C.minimum_distance()) == (3 * frames, frames, expected)


def test_the_rate_one_fifth_code():
    assert RATE_ONE_FIFTH.rate() == QQ((1, 5)) and check_free_distance(RATE_ONE_FIFTH) == 3


@pytest.mark.parametrize("seed", range(40))
def test_free_distance_against_enumeration(seed):
    rng = random.Random(seed)
    n = rng.randint(2, 4)
    factors = rng.choice([(), (), [1 + D], [1 + D + D**2], [1 + D, 1 + D**2]])[: n - 1]
    S = scrambled(rng, n, rng.randint(n - 1, n), rng.randint(5, 5 * n), factors=factors)
    check_free_distance(S)
    if S.code().free_distance() <= 4:  # beyond that the enumeration is slow
        check_free_distance(with_repetition(S, 0))


def test_light_stabilizers_do_not_count():
    assert check_free_distance(with_repetition(PAPER, 1)) == 3
    padded = ConvolutionalStabilizerMatrix.from_paulis(["XXXI XZYI", "ZZZI ZYXI", "IIIZ"])
    assert check_free_distance(padded) == 3
    # Here the light word is only in the stabilizer when it is taken twice.
    doubled = ConvolutionalStabilizerMatrix.from_paulis(["XXXI XZYI", "ZZZI ZYXI", "IIIZ IIIZ"])
    assert check_free_distance(doubled) == 1
    rows = padded.matrix()
    assert check_free_distance(from_matrix(matrix.diagonal(RING, [1 + D + D**3, 1, 1]) * rows)) == 3


def test_limits_give_a_bound_and_no_distance():
    Q = LONG.code()
    for limit in ({"seconds": 0.05}, {"memory": 2**20}):
        with pytest.raises(UndecidedError, match="at least"):
            Q.free_distance(**limit)
    assert str(Q).startswith("[[3, 1]]")
    with pytest.raises(ValueError, match="limit"):
        Q.decoder()
    with pytest.raises(ValueError, match="limit"):
        ConvolutionalStabilizerMatrix([[1, "1+D^99"]], [[0, 0]]).code().free_distance()


def test_the_kernels_can_be_interrupted():
    def interrupt(*_):
        raise KeyboardInterrupt

    decoder, Q = large_code(7).decoder("tail_biting"), LONG.code()
    syndrome = np.random.RandomState(0).randint(0, 2, 2000)
    with pytest.raises(UndecidedError):
        decoder.decode(syndrome, seconds=0.05)
    before = signal.signal(signal.SIGVTALRM, interrupt)
    try:
        for work in (Q.free_distance, lambda: decoder.decode(syndrome)):
            with pytest.raises(KeyboardInterrupt):
                signal.setitimer(signal.ITIMER_VIRTUAL, 0.1)
                work()
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)


def weights(errors):
    a, b = np.split(errors, 2, axis=1)
    return (a | b).sum(axis=1)


def check_matrix(Q, boundary, frames):
    """Return the rows whose products with an error are its syndrome."""
    if boundary != "open":
        checks = getattr(Q, boundary)(frames).stabilizer_matrix()
        return np.array(checks.list(), dtype=int).reshape(checks.dimensions())
    rows, n = Q.stabilizer_matrix().matrix(), Q.frame_size()
    exponents = [i for entry in rows.list() for i in entry.exponents()]
    return np.array(
        [
            [
                int(row[half * n + j][t - shift])
                for half in (0, 1)
                for t in range(frames)
                for j in range(n)
            ]
            for shift in range(-max(exponents), frames - min(exponents))
            for row in rows
        ]
    )


@pytest.mark.parametrize("boundary", ["open", "tail_biting", "terminated"])
@pytest.mark.parametrize("seed", range(25))
def test_viterbi_finds_a_lightest_error(seed, boundary, monkeypatch):
    rng = random.Random(seed)
    n = rng.randint(1, 3)
    factors = [1 + D] * (seed % 4 == 0 and boundary != "tail_biting")
    Q = scrambled(rng, n, rng.randint(1, n), rng.randint(2, 5 * n), factors=factors).code()
    if seed % 2:
        monkeypatch.setattr(viterbi, "METRIC_BYTES", 1)
    decoder = Q.decoder(boundary)
    for frames in {1, 2, 6 // n}:
        if not len(checks := check_matrix(Q, boundary, frames)):
            continue
        errors = np.array(list(itertools.product([0, 1], repeat=2 * n * frames)))
        twisted = np.roll(checks, n * frames, axis=1).T
        syndromes = errors @ twisted % 2
        assert (decoder.syndrome(errors) == syndromes).all()
        least = {}
        for syndrome, size in zip(map(tuple, syndromes.tolist()), weights(errors), strict=True):
            least[syndrome] = min(size, least.get(syndrome, size))
        asked = rng.sample(sorted(least), min(len(least), 60))
        asked += [tuple(bit ^ (rng.random() < 0.1) for bit in syndrome) for syndrome in asked]
        found, ok = decoder.decode_batch(np.array(asked))
        assert ok.tolist() == [syndrome in least for syndrome in asked] and not found[~ok].any()
        assert (found @ twisted % 2 == asked)[ok].all()
        assert weights(found)[ok].tolist() == [least[s] for s in asked if s in least]


@pytest.mark.parametrize("boundary", ["open", "tail_biting"])
def test_a_long_stream_of_sparse_errors_is_corrected(boundary, monkeypatch):
    monkeypatch.setattr(viterbi, "METRIC_BYTES", 2**14)
    decoder, numbers = linear(KNOWN[2][0]).code().decoder(boundary), np.random.RandomState(1)
    letters = np.zeros((200, 90), dtype=np.uint8)
    for burst in letters:
        burst[numbers.randint(0, 9, 2)] = numbers.randint(1, 4, 2)
    error = np.concatenate([letters.ravel() & 1, letters.ravel() >> 1])
    assert (decoder.decode(decoder.syndrome(error)) == error).all()


def test_metrics_do_not_overflow():
    decoder = PAPER.code().decoder()
    error = np.random.RandomState(2).randint(0, 2, (1, 6 * 200_000))
    found, ok = decoder.decode_batch(syndromes := decoder.syndrome(error))
    assert ok.all() and (decoder.syndrome(found) == syndromes).all()
    assert 2**16 < weights(found)[0] < weights(error)[0]


def test_bad_syndromes():
    decoder = PAPER.code().decoder()
    for syndrome in ([], [1], [1, 0], [1, 0, 1, 1, 0], np.zeros((2, 4), dtype=int)):
        with pytest.raises(ValueError, match="syndrome"):
            decoder.decode(syndrome)
    with pytest.raises(TypeError):
        decoder.decode("0101")
    with pytest.raises(ValueError, match="whole frames"):
        decoder.syndrome("XX")
    with pytest.raises(DecodingError):
        ConvolutionalStabilizerMatrix.from_paulis(["Z X Z"]).code().decoder().decode([1, 0, 0])
    syndrome = decoder.syndrome("IXI IIZ")
    assert (
        decoder.decode(syndrome)
        == decoder.decode(list(syndrome))
        == decoder.decode([*map(int, syndrome)])
    )
    assert decoder.decode_batch(np.zeros((0, 4), dtype=int))[0].shape == (0, 6)


def test_the_kernels_check_their_tables():
    with pytest.raises(ValueError, match="sizes"):
        _trellis.lightest_word([], None, [], 1, 2**20, print)
    words, halves = np.zeros((3, 3), dtype=np.uint32), np.zeros((3, 3), dtype=np.uint16)
    found = np.zeros(3, dtype=np.uint8)
    with pytest.raises(ValueError, match="sizes"):
        _trellis.viterbi(
            words[0], words, halves, "free", words, words[0], words, found, 1, 1, print
        )


@pytest.mark.parametrize(("memory", "distance"), [(0, 1), (1, 3), (2, 4), (3, 5)])
def test_the_search_reaches_the_known_codes(memory, distance):
    best = best_convolutional_code(QQ((1, 3)), memory, linear=True)
    S = best.code.stabilizer_matrix()
    assert best.is_exhaustive and S.code().free_distance() == best.free_distance == distance
    assert from_matrix(S.matrix()).memory() <= memory and not S.is_catastrophic()


@pytest.mark.parametrize(("n", "rank", "memory"), [(2, 1, 1), (1, 1, 4), (2, 2, 0)])
def test_the_listing_misses_no_class(n, rank, memory):
    listed = [
        ConvolutionalStabilizerMatrix.from_module(RowModule(rows, n))
        for rows in Candidates(n, rank, memory, False).every_matrix(Effort())
    ]
    assert all(not products(S.matrix(), S.matrix()) for S in listed)
    entries = [list(bits) for bits in itertools.product([0, 1], repeat=memory + 1)]
    choices = list(itertools.product(entries, repeat=2 * n * rank))
    for choice in random.Random(0).sample(choices, 100):
        rows = matrix(RING, rank, 2 * n, [RING(RING.polynomial_ring()(f)) for f in choice])
        if not products(rows, rows):
            assert any(from_matrix(rows).is_equivalent(S) for S in listed)


def test_the_search_knows_block_codes():
    assert best_convolutional_code(0.2, 0, linear=True, trials=10**6)[1:3] == (3, True)
    assert best_convolutional_code(0.5, 0, frame_size=4)[1:3] == (2, True)


@pytest.mark.parametrize("is_linear", [False, True])
def test_a_random_search_is_reproducible(is_linear):
    first, second = (
        best_convolutional_code(0.2, 2, linear=is_linear, trials=12, seed=3) for _ in range(2)
    )
    S = from_matrix(first.code.stabilizer_matrix().matrix())
    assert first == second and not first.is_exhaustive and first.trials == 12
    assert (S.rank(), S.is_catastrophic(), S.code().free_distance()) == (4, False, first[1])
    assert S.memory() <= 2


def test_a_found_distance_is_true():
    best = best_convolutional_code(0.2, 1, trials=50)
    assert check_free_distance(best.code.stabilizer_matrix()) == best.free_distance


def test_bad_searches():
    for arguments in [(1, 1), (0.333, 1), (0.5, 1, 3), (0.5, 1, 2, True), (0.5, 100), (0.5, -1)]:
        with pytest.raises(ValueError):
            best_convolutional_code(*arguments)
    with pytest.raises(ValueError, match="frame size times"):
        best_convolutional_code(255 / 256, 63)
    with pytest.raises(ValueError, match="seconds or trials"):
        best_convolutional_code(0.2, 5, seconds=None)
    with pytest.raises(UndecidedError):
        best_convolutional_code(0.2, 5, seconds=0)
