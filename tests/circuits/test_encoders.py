import itertools

import brute
import numpy as np
import pytest
import stim
from circuits import simulation
from known_frobenius_codes import TABLE_ONE
from sage.all import GF

from sage_cyclicqec import (
    Circuit,
    CyclicStabilizerCode,
    FieldBasis,
    FrobeniusCode,
    StabilizerCode,
    UndecidedError,
    qcodes,
)
from sage_cyclicqec.algebra.pauli import format_pauli
from sage_cyclicqec.circuits import operators


def check_encoder(code, encoder, logical=None):
    """The signed group must come from Z on the ancillas, and each logical from its input."""
    n, p, inputs = int(code.length()), int(code.characteristic()), encoder.input_qubits()
    assert len(inputs) == code.dimension()
    ancillas = [
        format_pauli(np.eye(1, 2 * n, n + q, dtype=int)[0], p, 0)
        for q in range(n)
        if q not in inputs
    ]
    assert StabilizerCode([encoder.apply(z) for z in ancillas] or ["I" * n], p) == code
    for part, strings in enumerate(logical or encoder.logical_strings()):
        for q, text in zip(inputs, strings, strict=True):
            image = encoder.apply(format_pauli(np.eye(1, 2 * n, part * n + q, dtype=int)[0], p, 0))
            with_each = [StabilizerCode([*code.pauli_strings(), x], p) for x in (text, image)]
            assert with_each[0] == with_each[1]


def check_on_states(code, encoder):
    p, k = int(code.characteristic()), int(code.dimension())
    states = np.array(
        [simulation.as_complex(simulation.encoded(encoder, x)) for x in np.ndindex(*[p] * k)]
    ).T
    for text in code.pauli_strings():
        assert np.allclose(brute.string_operator(text, p) @ states, states)
    for i, text in enumerate(itertools.chain(*encoder.logical_strings())):
        bare = brute.operator(np.eye(2 * k, dtype=int)[i], p)
        assert np.allclose(brute.string_operator(text, p) @ states, states @ bare)


def random_logicals(rng, code):
    """Return signed logical operators that share nothing but the code with any encoder's own."""
    p, k = int(code.characteristic()), int(code.dimension())
    rows = np.vstack([brute.as_array(part) for part in code.logical_operators()]).astype(object)
    n = rows.shape[1] // 2
    normalizer = brute.as_array(code.normalizer_matrix()).astype(object)
    for _ in range(3 * k):
        v = rng.integers(p, size=len(normalizer)).astype(object) @ normalizer % p
        rows = (rows + np.outer(rows[:, :n] @ v[n:] - rows[:, n:] @ v[:n], v)) % p
    strings = [format_pauli(row.astype(np.int64), p, int(rng.integers(p))) for row in rows]
    return strings[:k], strings[k:]


@pytest.mark.parametrize(("p", "n"), [(2, 5), (3, 4), (5, 3)])
def test_encoders_on_state_vectors(rng, p, n):
    for k in (0, 1, 2):
        code = brute.random_code(rng, n, k, p)
        check_on_states(code, code.encoding_circuit())
        if k:
            logical = random_logicals(rng, code)
            encoder = code.encoding_circuit(logical_operators=logical)
            assert encoder.logical_strings() == logical
            check_on_states(code, encoder)


def test_qutrit_encoder_gives_the_exact_basis_states():
    code = FrobeniusCode(5, [1], p=3)
    encoder = code.encoding_circuit(logical_operators=code.logical_operators())
    states = [simulation.as_exact(simulation.encoded(encoder, [x])) for x in range(3)]
    expected = code.basis_states()
    first = expected[0].support()[0]
    scale = states[0][first] / expected[0][first]
    assert scale != 0
    assert states == [scale * state for state in expected]
    plain = simulation.as_exact(simulation.encoded(code.encoding_circuit(), [2]))
    assert code.projector() * plain == plain != 0


@pytest.mark.parametrize("p", [2, 3, 13, 17, 251, 257, 65537])
def test_random_codes_over_each_size_of_prime(rng, p):
    for n, k in [(1, 0), (1, 1), (4, 4), (9, 3), (12, 0)]:
        code = brute.random_code(rng, n, k, p)
        check_encoder(code, code.encoding_circuit())
        if k:
            logical = random_logicals(rng, code)
            check_encoder(code, code.encoding_circuit(logical_operators=logical), logical)


def test_the_largest_prime():
    p = 2**31 - 1
    code = StabilizerCode(["w^5*(X^-2Z^-3)(X^-5Z^7)Z^-11"], p)
    check_encoder(code, code.encoding_circuit(logical_operators=code.logical_operators()))


@pytest.mark.slow
@pytest.mark.parametrize("n", [63, 64, 65, 127, 128, 129, 150])
def test_every_signed_generator_is_plus_one_in_stim(rng, n):
    code = brute.random_code(rng, n, int(rng.integers(n // 2)), 2)
    encoder, simulator = code.encoding_circuit(), stim.TableauSimulator()
    simulator.h(*encoder.input_qubits())
    simulator.do(encoder.to_stim())
    for text in code.pauli_strings() + encoder.logical_strings()[0]:
        assert simulator.peek_observable_expectation(stim.PauliString(text)) == 1


@pytest.mark.parametrize("strings", [["ZZI", "IZZ", "ZIZ"], ["XX", "-ZZ"], ["-Y"], ["IIZ"], ["II"]])
def test_corner_cases(strings):
    code = StabilizerCode(strings)
    check_encoder(code, code.encoding_circuit())


def test_a_sparse_code_gets_a_sparse_encoder():
    chain = CyclicStabilizerCode.from_paulis(["ZXZ" + "I" * 197])
    assert chain.encoding_circuit().two_qubit_gate_count() <= 2 * 200


def test_fewer_gates_than_stim_on_the_short_codes_of_table_one():
    for p, n, _, degree, zeros, *_ in TABLE_ONE:
        if n <= 41:
            code = FrobeniusCode(n, zeros, p, degree)
            paulis = list(map(stim.PauliString, code.pauli_strings()))
            tableau = stim.Tableau.from_stabilizers(paulis, allow_underconstrained=True)
            steps = tableau.to_circuit("elimination")
            theirs = sum(len(step.target_groups()) for step in steps if step.name == "CX")
            assert code.encoding_circuit().two_qubit_gate_count() <= 0.7 * theirs


SIGNED_CSS = [
    lambda: CyclicStabilizerCode.from_paulis(["-XXXX", "-ZZII"]),
    lambda: StabilizerCode(["-YYYYYY", "ZZZZZZ"]),
    lambda: StabilizerCode(["+YYYYYY", "ZZZZZZ"]),
    lambda: StabilizerCode(["-ZZI", "IZZ"]),
    lambda: StabilizerCode(["XI", "-IX"]),
    lambda: StabilizerCode(["-ZI", "IZ"]),
    lambda: StabilizerCode(["III"]),
    lambda: StabilizerCode(["w*(XZ)(XZ)(XZ)", "w^2*ZZZ"], 3),
    lambda: StabilizerCode(["w^3*XX^2X^4X^3", "w*ZZZZ"], 5),
    lambda: qcodes.quadratic_residue(17),
    lambda: qcodes.quantum_reed_solomon(4, 2, basis=FieldBasis.powers(GF(4))),
]


@pytest.mark.parametrize("build", SIGNED_CSS)
@pytest.mark.parametrize("shift", ["relabel", "neighbours", "parallel", "swap"])
def test_register_encoders_of_any_cyclic_css_code(rng, build, shift):
    code = build()
    check_encoder(code, code.encoding_circuit("shift_register", shift=shift))
    if code.dimension() and shift == "relabel":
        logical = random_logicals(rng, code)
        check_encoder(code, code.encoding_circuit("shift_register", logical), logical)


def measured(code, circuit, error):
    """Return the record of a syndrome circuit on an exact state, which must be certain."""
    n, p, k = int(code.length()), int(code.characteristic()), int(code.dimension())
    start = code.encoding_circuit() + simulation.pauli_circuit(error, p)
    gates = [gate for gate in circuit if gate[0] not in ("M", "R")]
    before = simulation.run(start, simulation.basis_state([0] * (2 * n - k), p), p)
    after = simulation.as_complex(simulation.run(gates, before, p)).reshape(p**n, -1)
    (outcome,) = np.flatnonzero(np.linalg.norm(after, axis=0) > 1e-9)
    kept = np.vdot(after[:, outcome], simulation.as_complex(before).reshape(p**n, -1)[:, 0])
    assert np.isclose(abs(kept), 1)
    digits = np.unravel_index(outcome, [p] * (n - k))
    return [digits[gate[1] - n] for gate in circuit if gate[0] == "M"]


@pytest.mark.parametrize(("p", "n", "k"), [(2, 5, 1), (3, 4, 1), (5, 3, 1)])
def test_phase_estimation_records_the_syndrome(rng, p, n, k):
    for _ in range(4):
        code, error = brute.random_code(rng, n, k, p), rng.integers(p, size=2 * n)
        assert measured(code, code.syndrome_circuit(), error) == list(code.syndrome(error))


@pytest.mark.parametrize("build", [*SIGNED_CSS[:-2], SIGNED_CSS[-1]])
@pytest.mark.parametrize("shift", ["relabel", "parallel"])
def test_register_records_convert_to_the_syndrome(rng, build, shift):
    code = build()
    circuit = code.syndrome_circuit("shift_register", shift=shift)
    for _ in range(2):
        error = rng.integers(int(code.characteristic()), size=2 * code.length())
        assert circuit.syndrome(measured(code, circuit, error)) == code.syndrome(error)


def test_logical_action_of_the_logical_operators():
    code = FrobeniusCode(5, [1], p=3)
    x, z = (simulation.pauli_circuit(part[0], 3) for part in code.logical_operators())
    assert code.logical_action(x) == (["+X"], ["w^2*Z"])
    assert code.logical_action(z) == (["w*X"], ["+Z"])
    with pytest.raises(ValueError, match="code space"):
        code.logical_action(simulation.pauli_circuit([1] + [0] * 9, 3))


@pytest.mark.parametrize("p", [2, 5])
def test_logical_operators_are_checked_block_by_block(rng, monkeypatch, p):
    monkeypatch.setattr(operators, "_BLOCK", 2)
    code = brute.random_code(rng, 6, 3, p)
    rows, stabilizer = np.vstack(code.stabilizer.logical_rows), code.stabilizer
    ticks = []
    monkeypatch.setattr(operators, "pulse", lambda: ticks.append(None))
    operators.as_logical_operators(np.split(rows, 2), stabilizer)
    assert len(ticks) == 6 + 3 * 2 + 6  # each row, and each pair of blocks but for their order
    for i, j in itertools.product(range(6), repeat=2):
        spoilt = rows.copy()
        spoilt[i] = (rows[i] - rows[j]) % p
        if abs(i - j) != 3:  # adding its own partner keeps a pair canonical
            with pytest.raises(ValueError, match=r"does not commute|must be 1"):
                operators.as_logical_operators(np.split(spoilt, 2), stabilizer)


def test_the_time_limit_covers_the_check_of_logical_operators():
    with pytest.raises(UndecidedError):
        FIVE.encoding_circuit(logical_operators=(["XXXXX"], ["XXXXX"]), seconds=0)


def test_progress_goes_to_standard_error(capsys):
    qcodes.steane().encoding_circuit(progress=True)
    out, err = capsys.readouterr()
    assert not out and "%" in err


FIVE = qcodes.five_qubit()


def with_logicals(*pair):
    return lambda: FIVE.encoding_circuit(logical_operators=pair)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: FIVE.encoding_circuit("fast"), ValueError, "'clifford', 'shift_register'"),
        (lambda: FIVE.syndrome_circuit("fast"), ValueError, "'generators', 'shift_register'"),
        (lambda: FIVE.encoding_circuit("shift_register"), ValueError, "not CSS"),
        (lambda: qcodes.shor().syndrome_circuit("shift_register"), ValueError, "not cyclic"),
        (lambda: FIVE.encoding_circuit(shift="swap"), ValueError, "option of"),
        (lambda: FIVE.encoding_circuit(seconds=0), UndecidedError, "time limit"),
        (lambda: FIVE.logical_action(Circuit(5), seconds=0), UndecidedError, "time limit"),
        (lambda: FIVE.logical_action(Circuit(5, [("M", 0)]), seconds=0), ValueError, "unitary"),
        (lambda: FIVE.logical_action(FIVE.encoding_circuit()), ValueError, "all its qudits"),
        (lambda: FIVE.encoding_circuit(progress="yes"), TypeError, "progress"),
        (lambda: FrobeniusCode(65537, [1]).encoding_circuit(), ValueError, "limit of 4097"),
        (lambda: FIVE.syndrome_circuit().syndrome([0]), ValueError, "4 entries"),
        (with_logicals("XXXXX", "ZZZZZ"), TypeError, "pair of"),
        (with_logicals(["XXXXX"], []), ValueError, "needs 1"),
        (with_logicals(["XXXXX"], ["ZZZZ"]), ValueError, "logical Z 0 must act on 5"),
        (with_logicals(["XXXXX"], ["XXXXX"]), ValueError, "must be 1, not 0"),
        (with_logicals(["XXXXX"], ["ZIIII"]), ValueError, "Z 0 does not commute with generator 0"),
    ],
)
def test_bad_input(call, error, words):
    with pytest.raises(error, match=words):
        call()
