import random

import pytest
import stim
from convolutional_cases import (
    KNOWN,
    PAPER,
    RATE_ONE_FIFTH,
    RING,
    D,
    contains,
    from_matrix,
    linear,
    products,
    random_gates,
    random_unimodular,
    same_module,
    scrambled,
    trivial,
)
from sage.all import block_matrix, identity_matrix, matrix

from sage_cyclicqec import (
    ConvolutionalStabilizerMatrix,
    ShiftInvariantCircuit,
    StabilizerCode,
    UndecidedError,
)


def random_code(seed):
    rng = random.Random(seed)
    n = rng.randint(1, 5)
    S = scrambled(rng, n, rng.randint(1, n), rng.randint(0, 8 * n))
    return S.code([rng.choice([1, -1]) for _ in range(S.rank())])


def tableau(circuit):
    return stim.Tableau.from_circuit(
        stim.Circuit(f"I {circuit.num_qubits() - 1}") + circuit.to_stim()
    )


def check_in_stim(Q, circuit, frames):
    """Each signed generator must come from a product of +Z on the qubits that start in |0>."""
    unrolled, block = circuit.unroll(frames), Q.tail_biting(frames)
    undo, inputs = tableau(unrolled).inverse(), unrolled.input_qubits()
    assert len(inputs) == block.dimension() == frames * Q.dimension()
    for text in block.pauli_strings():
        image = undo(stim.PauliString(text))
        xs, zs = image.to_numpy()
        assert image.sign == 1 and not xs.any() and not zs[inputs].any()


@pytest.mark.parametrize("algorithm", [None, "euclid", "peeling"])
@pytest.mark.parametrize("seed", range(40))
def test_the_encoder_maps_a_scrambled_matrix_back(seed, algorithm):
    Q = random_code(seed)
    S, circuit = Q.stabilizer_matrix(), Q.encoding_circuit(algorithm)
    image = S.apply(circuit.inverse())
    assert same_module(image.matrix(), trivial(S.frame_size(), S.rank()).matrix())
    for frames in (1, 2, 3, 8):
        check_in_stim(Q, circuit, frames)


@pytest.mark.parametrize("seed", range(15))
def test_signs_are_those_of_the_written_rows(seed):
    Q = random_code(seed)
    n, frames = int(Q.frame_size()), max(len(text.split()) for text in Q.pauli_strings()) + 1
    simulator = stim.TableauSimulator()
    simulator.do(Q.encoding_circuit().unroll(frames).to_stim())
    for text in Q.pauli_strings():
        for shift in (0, 1):
            pauli = stim.PauliString(text[0] + "I" * n * shift + text[1:].replace(" ", ""))
            assert simulator.peek_observable_expectation(pauli) == 1


@pytest.mark.parametrize("seed", range(15))
def test_row_operations_carry_signs(seed):
    Q = random_code(seed)
    rows = Q.stabilizer_matrix().matrix()
    mixed = random_unimodular(random.Random(seed), rows.nrows()) * rows
    for others in (from_matrix(mixed).code(), from_matrix(rows.stack(mixed)).code()):
        assert (others == Q) == (others.tail_biting(4) == Q.tail_biting(4))
    assert from_matrix(rows.stack(mixed)).code() == from_matrix(rows).code()
    inside = Q.terminated(5).pauli_strings()
    assert StabilizerCode(Q.tail_biting(5).pauli_strings() + inside) == Q.tail_biting(5)


@pytest.mark.parametrize(
    "rows, signs, frames",
    [(["Z Z"], [-1], 3), (["Z Z"], [-1], 1), (["XX YY", "ZZ"], [1, 1], 3)],
)
def test_signs_that_contradict_each_other_around_a_ring(rows, signs, frames):
    Q = ConvolutionalStabilizerMatrix.from_paulis(rows).code(signs)
    with pytest.raises(ValueError, match="fix no state"):
        Q.tail_biting(frames)
    # One more frame makes the product +1, and then every shift holds, the dependent one included.
    n, simulator = int(Q.frame_size()), stim.TableauSimulator()
    simulator.do(Q.tail_biting(frames + 1).encoding_circuit().to_stim())
    for row, sign in zip(rows, signs, strict=True):
        letters = row.replace(" ", "").ljust(n * (frames + 1), "I")
        for cut in range(0, len(letters), n):
            shifted = stim.PauliString(letters[cut:] + letters[:cut])
            assert simulator.peek_observable_expectation(shifted) == sign


def test_a_terminated_code_has_every_stabilizer_that_fits():
    Q = ConvolutionalStabilizerMatrix.from_paulis(["XX", "ZZ XX XX"]).code()
    assert Q.terminated(1) == StabilizerCode(["XX", "ZZ"])
    assert [PAPER.code().terminated(t).dimension() for t in (1, 2, 3, 4)] == [3, 4, 5, 6]


@pytest.mark.parametrize("seed", range(20))
def test_logical_operators(seed):
    Q = random_code(seed)
    S, k, n = Q.stabilizer_matrix().matrix(), Q.dimension(), Q.frame_size()
    logical_x, logical_z = Q.logical_operators()
    assert logical_x.dimensions() == logical_z.dimensions() == (k, 2 * n)
    if not k:
        return
    both, one = logical_x.stack(logical_z), identity_matrix(RING, k)
    assert products(both, both) == block_matrix([[0 * one, one], [one, 0 * one]]) and not products(
        both, S
    )
    assert same_module(S.stack(both), Q.normalizer_matrix())
    images = Q.encoding_circuit().symplectic_matrix()
    assert contains(S, images[n - k : n].stack(images[2 * n - k :]) - both)


@pytest.mark.parametrize("S", [RATE_ONE_FIFTH, *(linear(text) for text, _, _ in KNOWN)])
def test_known_codes_and_bounded_depth(S):
    circuit = S.code().encoding_circuit()
    check_in_stim(S.code(), circuit, 12)
    assert circuit.unroll(120).depth() <= circuit.depth() + circuit.gate_counts().get("P_l", 0)


@pytest.mark.parametrize("delay", [1, 2, 3, 7, 29, 30])
def test_controlled_signs_run_in_parallel(delay):
    circuit = ShiftInvariantCircuit(1, [("P_l", 0, delay)])
    assert all(circuit.unroll(frames).depth() <= 3 for frames in range(1, 100))


@pytest.mark.parametrize("seed", range(10))
def test_unrolled_circuits_act_as_their_matrices(seed):
    rng = random.Random(seed)
    circuit, frames = ShiftInvariantCircuit(2, random_gates(rng, 2, 15, 3)), rng.randint(1, 6)
    action, unrolled = circuit.symplectic_matrix(), tableau(circuit.unroll(frames))
    images = [
        unrolled.x_output(0),
        unrolled.x_output(1),
        unrolled.z_output(0),
        unrolled.z_output(1),
    ]
    for row, image in zip(action, images, strict=True):
        for column, entry in enumerate(row):
            bits = image.to_numpy()[column // 2][column % 2 :: 2].tolist()
            assert bits == [
                sum(i % frames == t for i in entry.exponents()) % 2 for t in range(frames)
            ]
    assert tableau((circuit + circuit.inverse()).unroll(frames)) == stim.Tableau(2 * frames)


def test_the_steps_are_those_of_section_5():
    seen = [step.matrix.matrix() for step in PAPER.code().encoding_steps("euclid")]
    assert seen[0] == matrix(RING, [[1 + D, 1, 0, D, D, D], [0, D, D, D, 1 + D, 1]])
    equation_8 = [[1, 0, 0, 0, 0, 0], [D**2, D + D**2 + D**3, 1 + D**3, 0, D + D**2, D]]
    assert matrix(RING, equation_8) in seen
    assert seen[-1] == matrix(RING, [[0, 0, 0, 1, 0, 0], [0, 0, 0, D**2, 1, 0]])


def test_a_catastrophic_matrix_is_refused_and_repaired():
    S = scrambled(random.Random(1), 3, 2, 12, factors=[1 + D + D**2])
    with pytest.raises(ValueError, match=r"factor 1 \+ D \+ D\^2.*non_catastrophic"):
        S.code().encoding_circuit()
    Q = S.non_catastrophic().code()
    check_in_stim(Q, Q.encoding_circuit(), 5)
    assert [S.code().tail_biting(frames).dimension() for frames in (3, 4)] == [5, 4]


def test_no_rows_at_all():
    Q = ConvolutionalStabilizerMatrix.from_paulis(["II"]).code()
    assert (Q.rate(), Q.free_distance(), len(Q.encoding_circuit())) == (1, 1, 0)
    assert Q.tail_biting(2).dimension() == Q.terminated(2).dimension() == 4
    assert Q.stabilizer_matrix().code() == Q and Q.logical_operators()[0].nrows() == 2


def test_the_time_limit(monkeypatch):
    monkeypatch.setattr("sage_cyclicqec.runtime.effort.GRACE_SECONDS", 0)
    with pytest.raises(UndecidedError):
        PAPER.code().encoding_circuit(seconds=0)
    # The limit also ends the test for a catastrophic matrix, which comes first.
    with pytest.raises(UndecidedError, match="the Smith form"):
        scrambled(random.Random(0), 3, 2, 30).code().encoding_circuit(seconds=0)
