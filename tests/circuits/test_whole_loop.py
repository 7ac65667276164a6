"""Encode, apply an error, measure, decode, correct and un-encode, all in Stim."""

import itertools

import brute
import numpy as np
import pytest
import stim
from circuits.simulation import pauli_circuit
from sage.all import GF

from sage_cyclicqec import (
    CyclicCSSCode,
    FieldBasis,
    FrobeniusCode,
    qcodes,
    weakly_self_dual_cyclic_codes,
)


def survives(code, encoder, measure, decoder, error):
    """Each data qubit starts in a Bell pair, so the pairs come back only if any input would."""
    n, inputs, width = code.length(), encoder.input_qubits(), int(measure.num_qubits())
    pairs = stim.Circuit("".join(f"H {q}\nCX {q} {width + i}\n" for i, q in enumerate(inputs)))
    simulator = stim.TableauSimulator(seed=1)
    simulator.do(pairs + (encoder + pauli_circuit(error) + measure).to_stim())
    syndrome = measure.syndrome(simulator.current_measurement_record())
    assert syndrome == code.syndrome(error)
    correction = pauli_circuit(decoder.decode(syndrome)).inverse()
    simulator.do((correction + encoder.inverse()).to_stim() + pairs.inverse())
    return all(simulator.peek_z(q) == 1 for q in [*range(n), *range(width, width + len(inputs))])


def random_error(rng, n, weight):
    error, places = np.zeros((2, n), dtype=int), rng.permutation(n)[:weight]
    error[:, places] = np.divmod(rng.integers(1, 4, size=weight), 2)
    return error.ravel()


@pytest.mark.parametrize(
    ("build", "algorithm", "name", "radius"),
    [
        (qcodes.five_qubit, None, None, 1),
        (qcodes.steane, None, None, 1),
        (qcodes.steane, "shift_register", None, 1),
        (lambda: qcodes.quadratic_residue(17), "shift_register", "berlekamp", 1),
        (lambda: qcodes.quadratic_residue(23), "shift_register", "berlekamp", 2),
        (lambda: qcodes.quadratic_residue(23), None, "minimum_weight", 3),
        (lambda: qcodes.quantum_bch(63, 7), "shift_register", "berlekamp", 3),
        (lambda: qcodes.quantum_reed_solomon(8, 4), "shift_register", "berlekamp", 1),
        (lambda: qcodes.quantum_reed_solomon(8, 4), None, "minimum_weight", 2),
        (lambda: FrobeniusCode(17, [1, 3]), None, "berlekamp", 3),
        (lambda: FrobeniusCode(57, [3, 10], degree=3), None, "berlekamp", 2),
    ],
)
def test_the_input_comes_back(rng, build, algorithm, name, radius):
    code = build()
    n, decoder = int(code.length()), code.decoder(name)
    parts = code, code.encoding_circuit(algorithm), code.syndrome_circuit(algorithm), decoder
    assert decoder.decoding_radius() == radius
    for weight in [0, 1] + [radius] * 6:
        assert survives(*parts, random_error(rng, n, weight))
    for logical in code.logical_operators():
        assert not survives(*parts, np.array(logical[0], dtype=int))


@pytest.mark.parametrize("name", ["berlekamp", "sage"])
@pytest.mark.parametrize(
    ("build", "radius"),
    [
        (lambda: qcodes.quantum_reed_solomon(8, 4), 1),
        (lambda: qcodes.quantum_reed_solomon(16, 7), 3),
        (lambda: qcodes.quantum_reed_solomon(16, 5, FieldBasis.powers(GF(16))), 2),
        (lambda: qcodes.quantum_reed_solomon(GF(16, "b", modulus=[1] * 5), 5), 2),
        (lambda: CyclicCSSCode.from_generator(7, "X^4 + X^3 + X^2 + 1", 4), 1),
    ],
)
def test_whole_symbols_are_corrected(rng, build, radius, name):
    code = build()
    m, decoder = len(code.basis()), code.decoder(name)
    circuits = code.encoding_circuit("shift_register"), code.syndrome_circuit("shift_register")
    assert decoder.decoding_radius() == radius
    for _ in range(3):
        error = np.zeros((2, code.length() // m, m), dtype=int)
        for part in error:
            part[rng.permutation(len(part))[:radius]] = rng.random((radius, m)) < 0.8
        assert list(decoder.decode(code.syndrome(error.ravel()))) == error.ravel().tolist()
        assert survives(code, *circuits, decoder, error.ravel())


@pytest.mark.parametrize(
    ("build", "m", "radius"),
    [
        (lambda: qcodes.quadratic_residue(23), 1, 2),
        (lambda: qcodes.quantum_reed_solomon(8, 4), 3, 1),
    ],
)
def test_the_default_decoder_stops_exactly_at_its_radius(build, m, radius):
    code = build()
    n, checks = int(code.length()), brute.as_array(code.stabilizer_matrix())
    supports = [s for w in (1, 2, 3) for s in itertools.combinations(range(n), w)]
    flips = np.array([np.bincount(support, minlength=n) for support in supports])
    symbols = flips.reshape(len(flips), -1, m).any(axis=2).sum(axis=1)
    assert code.decoder().decoding_radius() == radius
    for x, z in [(1, 0), (0, 1), (1, 1)]:
        errors = np.hstack([x * flips, z * flips])
        syndromes = np.roll(errors, n, axis=1) @ checks.T % 2
        found, ok = code.decoder().decode_batch(syndromes)
        assert np.array_equal((found == errors).all(axis=1), symbols <= radius)
        assert not ok[symbols == radius + 1].any()
        light = flips.sum(axis=1) <= radius + 1
        found, _ = code.decoder("minimum_weight").decode_batch(syndromes[light])
        assert np.array_equal(found, errors[light])


@pytest.mark.parametrize("basis", ["X", "Z", "XZ"])
@pytest.mark.parametrize("algorithm", ["generators", "shift_register"])
def test_the_sinter_decoder_corrects_every_single_fault(basis, algorithm):
    code = qcodes.quantum_bch(15, 3)
    experiment = code.memory_experiment(
        0.003, 3, basis, measurement_rate=0.003, algorithm=algorithm
    )
    model = experiment.detector_error_model()
    events, flips, faults = model.compile_sampler(seed=1).sample(
        3000, bit_packed=True, return_errors=True
    )
    decoder = code.sinter_decoder(basis=basis, algorithm=algorithm).compile_decoder_for_dem(
        dem=model
    )
    predicted = decoder.decode_shots_bit_packed(bit_packed_detection_event_data=events)
    single = np.unpackbits(faults, axis=1).sum(axis=1) <= 1
    assert flips[single].any()
    assert np.array_equal(predicted[single], flips[single])


@pytest.mark.parametrize("options", [{}, {"decompose_errors": True}, {"flatten_loops": True}])
def test_the_sinter_decoder_refuses_another_experiment_of_the_same_size(options):
    code, mirrored = map(CyclicCSSCode, weakly_self_dual_cyclic_codes(7))
    experiment = code.memory_experiment(0.01, 20, "Z", gate_rate=0.001)
    model = experiment.detector_error_model(**options, ignore_decomposition_failures=True)
    code.sinter_decoder(basis="Z").compile_decoder_for_dem(dem=model)
    for decoder in (
        code.sinter_decoder(basis="X"),
        code.sinter_decoder(basis="Z", algorithm="shift_register"),
        mirrored.sinter_decoder(basis="Z"),
    ):
        with pytest.raises(ValueError, match="one code, one basis and one algorithm"):
            decoder.compile_decoder_for_dem(dem=model)


@pytest.mark.slow
def test_sinter_collects_the_rate_of_the_five_qubit_code():
    sinter = pytest.importorskip("sinter")
    code, rate, shots = qcodes.five_qubit(), 0.1, 20000
    (result,) = sinter.collect(
        num_workers=1,
        tasks=[sinter.Task(circuit=code.memory_experiment(rate))],
        decoders=["algebraic"],
        custom_decoders={"algebraic": code.sinter_decoder()},
        max_shots=shots,
    )
    # The corrected errors, by weight: the stabilizers, and their products with one letter.
    corrected = {0: 1, 1: 15, 3: 60, 4: 135, 5: 45}
    success = sum(c * (rate / 3) ** w * (1 - rate) ** (5 - w) for w, c in corrected.items())
    assert result.shots == shots
    assert abs(result.errors / shots - (1 - success)) < 0.012  # six standard deviations
