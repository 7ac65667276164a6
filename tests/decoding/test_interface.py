import itertools
import math
import pickle
import pickletools
from types import SimpleNamespace

import numpy as np
import pytest
from decoding.cases import all_errors, random_errors, syndromes_of
from sage.all import GF, QQ, RR, ZZ, Integer, Zmod, latex, matrix, vector
from samples.decoding import decoding_v1

from sage_cyclicqec import (
    DecodingError,
    FrobeniusCode,
    StabilizerCode,
    UndecidedError,
    plot_error_rates,
    qcodes,
)
from sage_cyclicqec.decoding import ErrorRate

NAMES = ["berlekamp", "sage", "minimum_weight"]


def test_the_error_is_sages_own():
    from sage.coding import decoder

    assert DecodingError is decoder.DecodingError


@pytest.mark.parametrize("name", NAMES)
def test_all_forms_of_a_syndrome(name):
    code = qcodes.five_qubit()
    decoder, syndrome = code.decoder(name), code.syndrome("IIYII")
    bits = [int(bit) for bit in syndrome]
    forms = [syndrome, list(syndrome), tuple(bits), vector(ZZ, bits), list(map(bool, bits))]
    forms += [np.array(bits, dtype=kind) for kind in (bool, "u1", "i1", ">i4", "u8", object)]
    for form in forms:
        error = decoder.decode(form)
        assert error.base_ring() is GF(2) and error.support() == [2, 7]
    wide = np.array([bits] * 3).repeat(2, axis=1)
    batches = [matrix([syndrome] * 3), matrix(ZZ, [bits] * 3), [syndrome] * 3, wide[:, ::2]]
    for batch in [*batches, np.asfortranarray(wide[:, ::2], dtype=bool)]:
        errors, ok = decoder.decode_batch(batch)
        assert ok.dtype == bool and ok.all() and errors.tolist() == [error.list()] * 3
    for empty in ([], np.zeros((0, 4), dtype=bool)):
        assert [array.shape for array in decoder.decode_batch(empty)] == [(0, 10), (0,)]


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(
    "syndrome, error, message",
    [
        ([0, 1, 0], ValueError, "4 entries"),
        ([0, 1, 0, 0, 1], ValueError, "4 entries"),
        (vector(GF(3), [0, 1, 0, 0]), ValueError, r"over GF\(2\)"),
        (vector(GF(4), [0, 1, 0, 0]), ValueError, r"over GF\(2\)"),
        (vector(Zmod(4), [0, 1, 0, 0]), ValueError, r"over GF\(2\)"),
        ([0, 2, 0, 0], ValueError, "one is 2"),
        (np.array([0, -1, 0, 0]), ValueError, "one is -1"),
        (np.array([0, 256, 0, 0]), ValueError, "one is 256"),
        (np.array([0.0, 1, 0, 0]), TypeError, "integers or booleans"),
        ([0.5, 1, 0, 0], TypeError, "integer"),
        ("0100", TypeError, "a vector or a list"),
        (None, TypeError, "a vector or a list"),
    ],
)
def test_bad_syndromes_are_refused(name, syndrome, error, message):
    decoder = qcodes.five_qubit().decoder(name)
    for method in (decoder.decode, decoder.explain):
        with pytest.raises(error, match=message):
            method(syndrome)
    with pytest.raises(error, match=message):
        decoder.decode_batch(syndrome[None] if isinstance(syndrome, np.ndarray) else [syndrome])


def test_bad_batches_and_names_are_refused():
    code = qcodes.five_qubit()
    for batch in (np.zeros(4, dtype=int), np.zeros((2, 5), dtype=int), matrix(GF(2), 2, 3)):
        with pytest.raises(ValueError, match=r"\(shots, 4\)"):
            code.decoder().decode_batch(batch)
    with pytest.raises(ValueError, match=r"over GF\(2\)"):
        code.decoder().decode_batch(matrix(GF(3), 2, 4))
    with pytest.raises(ValueError, match="decode_batch takes"):
        code.decoder().decode(np.zeros((4, 4), dtype=int))
    with pytest.raises(ValueError, match="'berlekamp', 'sage', 'minimum_weight'"):
        code.decoder("viterbi")
    with pytest.raises(ValueError, match="an option of 'minimum_weight'"):
        code.decoder("sage", max_weight=1)
    with pytest.raises(ValueError, match="has no 'sage' decoder"):
        qcodes.shor().decoder("sage")


@pytest.mark.parametrize(
    "code", [FrobeniusCode(5, []), StabilizerCode(["III"]), FrobeniusCode(5, [], 3)]
)
def test_a_code_without_generators(code):
    for decoder in (code.decoder(), code.decoder("minimum_weight")):
        assert decoder.decoding_radius() == 0 and decoder.decode([]).is_zero()
        assert decoder.explain([]).correction.is_zero()
        assert code.logical_error_rate(1, 10, decoder) == 1


def test_stims_samples_go_straight_in():
    import stim

    code = FrobeniusCode(17, [1, 3])
    checks = [stim.PauliString(text) for text in code.pauli_strings()]
    circuit, count = stim.Circuit(), len(checks)
    measure = stim.Circuit("\n".join(f"MPP {_product(check)}" for check in checks))
    circuit += measure
    circuit.append("DEPOLARIZE1", [2, 9, 16], 0.75)
    circuit += measure
    for i in range(-count, 0):
        circuit.append("DETECTOR", [stim.target_rec(i), stim.target_rec(i - count)])
    errors, ok = code.decoder().decode_batch(circuit.compile_detector_sampler(seed=1).sample(500))
    assert ok.all() and np.flatnonzero(errors.any(axis=0)).tolist() == [2, 9, 16, 19, 26, 33]


def _product(check):
    return "*".join(f"{'_XYZ'[letter]}{i}" for i, letter in enumerate(check) if letter)


def test_pickles(rng):
    code = FrobeniusCode(13, [1])
    syndrome = code.syndrome(random_errors(rng, code, 2, 1)[0])
    for decoder in [*map(code.decoder, NAMES), code.decoder(max_weight=1)]:
        copy = pickle.loads(pickle.dumps(decoder))
        assert (copy.name(), copy.decoding_radius()) == (decoder.name(), decoder.decoding_radius())
        work = decoder.explain(syndrome)
        assert repr(pickle.loads(pickle.dumps(work))) == repr(work)
        assert "decoder for" in latex(decoder)
    rate = ErrorRate(3, 70, 0.9)
    assert repr(pickle.loads(pickle.dumps(rate))) == repr(rate)


def test_the_sample_pickles_hold_plain_values():
    data = pickle.dumps(decoding_v1())
    words = [word for _, word, _ in pickletools.genops(data) if isinstance(word, str)]
    assert not [word for word in words if word.startswith(("sage.", "numpy"))]
    assert pickle.loads(data) == decoding_v1()
    assert len({*pickle.loads(data), *decoding_v1()}) == len(decoding_v1())


def test_decoders_of_other_generators_differ():
    first, second = StabilizerCode(["ZZI", "IZZ"]), StabilizerCode(["IZZ", "ZZI"])
    assert first == second and first.decoder() != second.decoder()


@pytest.mark.parametrize("name", [None, *NAMES])
def test_a_long_code_is_refused_before_any_work(name):
    code = FrobeniusCode(65537, [1])
    with pytest.raises(ValueError, match="above the limit of 8193"):
        code.decoder(name)
    assert "_cover_or_reason" not in vars(code)


@pytest.mark.parametrize("name, n", [("berlekamp", 101), ("sage", 13)])
def test_the_time_limit_is_heeded_within_a_batch(name, n, monkeypatch):
    # Trivial syndromes are quick, so a batch may have grown large when slow ones arrive.
    decoder, ticks = FrobeniusCode(n, [1]).decoder(name), itertools.count()
    monkeypatch.setattr(decoder, "_first_batch", 50)
    clock = SimpleNamespace(monotonic=lambda: next(ticks) / 10)
    monkeypatch.setattr("sage_cyclicqec.runtime.effort.time", clock)
    with pytest.raises(UndecidedError):
        decoder.decode_batch(np.ones((50, n - 1), dtype=bool), seconds=1)


def test_a_radius_under_max_weight_needs_no_distance():
    code = FrobeniusCode(181, [1])
    assert code.decoder(max_weight=2).decoding_radius() == 2
    assert code.distance_search.known_distance() is None


def exact_rate(code, decoder, rate):
    """Sum the probabilities of all errors that are not corrected up to a stabilizer."""
    n, p, total = code._n, code._p, 0
    stabilizers = {tuple(map(int, row)) for row in code.stabilizer_matrix().row_space()}
    for weight in range(n + 1):
        errors = all_errors(code, weight)
        found, ok = decoder.decode_batch(syndromes_of(code, errors))
        harmless = [tuple(row) in stabilizers for row in ((errors - found) % p).tolist()]
        chance = (rate / (p * p - 1)) ** weight * (1 - rate) ** (n - weight)
        total += chance * (~(ok & harmless)).sum()
    return total


@pytest.mark.slow
@pytest.mark.parametrize(
    "code, options",
    [
        (qcodes.five_qubit(), {}),
        (qcodes.steane(), {}),
        (qcodes.steane(), {"max_weight": 1}),
        (StabilizerCode(["ZZII", "IIZZ", "XXXX"]), {}),
        (FrobeniusCode(5, [1], 3), {}),
    ],
)
@pytest.mark.parametrize("rate", [0.05, 0.6])
def test_rates_agree_with_the_exact_sum(code, options, rate):
    decoder = code.decoder(**options)
    result = code.logical_error_rate(rate, 10**5, decoder, 7, confidence=0.9999)
    assert result.lower <= exact_rate(code, decoder, rate) <= result.upper
    assert result.upper - result.lower < 0.013 and result.shots == 10**5


def test_a_residual_stabilizer_is_a_success():
    assert StabilizerCode(["XX", "ZZ"]).logical_error_rate(0.9, 1000, seed=0).failures == 0


def test_seeds_and_numbers():
    code = FrobeniusCode(13, [1])
    first = code.logical_error_rate(0.125, 30, "berlekamp", 5)
    assert 0 < first.failures < 30
    assert code.logical_error_rate(QQ(1) / 8, Integer(30), "sage", Integer(5)) == first
    assert code.logical_error_rate(RR(0.125), 30, seed=5) == first
    assert len({code.logical_error_rate(0.2, 1000, seed=seed) for seed in range(-2, 3)}) > 1
    assert code.logical_error_rate(0, 10) == 0


def test_the_interval_is_clopper_and_pearsons():
    def at_most(failures, rate):
        return sum(math.comb(40, i) * rate**i * (1 - rate) ** (40 - i) for i in range(failures + 1))

    result = ErrorRate(6, 40)
    assert at_most(6, result.upper) == pytest.approx(0.025)
    assert at_most(5, result.lower) == pytest.approx(0.975)
    assert ErrorRate(0, 40).lower == 0 and ErrorRate(40, 40).upper == 1


def test_limits_progress_and_bad_arguments(capsys):
    code = qcodes.five_qubit()
    assert 0 < code.logical_error_rate(0.1, 10**15, seconds=1, progress=True).shots < 10**15
    assert "decoding" in capsys.readouterr().err
    with pytest.raises(UndecidedError):
        code.logical_error_rate(0.1, 10, seconds=0)
    for arguments in [(1.5, 10), (math.nan, 10), (0.1, 0), (0.1, 10, qcodes.steane().decoder())]:
        with pytest.raises(ValueError):
            code.logical_error_rate(*arguments)
    for arguments in [("0.1", 10), (0.1, 10.0), (0.1, 10, 3), (0.1, 10, None, "seed")]:
        with pytest.raises(TypeError):
            code.logical_error_rate(*arguments)


def test_the_plot_shows_the_simulated_rates(tmp_path):
    code, rates = qcodes.five_qubit(), [1e-6, 0.05, 0.2]
    plot = plot_error_rates({r"$\bad{$": code}, rates, 2000, 3)
    expected = [code.logical_error_rate(rate, 2000, seed=3) for rate in rates]
    assert list(plot[1].ydata) == expected[1:]
    assert list(plot[2].ydata) == list(expected[1].interval)
    assert list(plot[-1].ydata) == [expected[0].upper]
    plot.save(str(tmp_path / "plot.png"))
    for arguments in [([], rates), ([code], []), ([code], [0, 0.1])]:
        with pytest.raises(ValueError):
            plot_error_rates(*arguments)
    with pytest.raises(TypeError, match="codes or decoders"):
        plot_error_rates(["XZZXI"], rates)
