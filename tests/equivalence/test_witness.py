"""Witnesses as operations: their signs, products, inverses and circuits."""

import pickle

import numpy as np
import pytest
from brute import projector, random_code
from sage.all import latex
from scrambles import random_special_linear, scrambled, special_linear

from sage_cyclicqec import CodeEquivalence, StabilizerCode
from sage_cyclicqec.algebra.pauli import format_pauli
from sage_cyclicqec.algebra.stabilizer import Stabilizer


def random_witness(rng, n, k, p):
    """Return two codes with random signs, and a witness between them."""
    code = random_code(rng, n, k, p)
    rows = scrambled(rng, code).stabilizer.rows
    other = StabilizerCode(Stabilizer.from_basis(rows, p, rng.integers(p, size=len(rows))))
    return code, other, code.is_equivalent(other, certificate=True)[1]


def random_string(rng, n, p):
    return format_pauli(rng.integers(p, size=2 * n), p, int(rng.integers(p)))


def unitary(circuit, p):
    """Multiply out the gates, from their definitions."""
    n, x, zeta = int(circuit.num_qubits()), np.arange(p), np.exp(2j * np.pi / p)
    result = np.eye(p**n, dtype=complex).reshape([p] * n + [p**n])
    for name, qudit, *rest in circuit:
        if name == "SWAP":
            result = result.swapaxes(qudit, rest[0])
            continue
        power = rest[0] if rest else 1
        gate = {
            "X": np.roll(np.eye(p), 1, axis=0),
            "Z": np.diag(zeta**x),
            "H": zeta ** np.outer(x, x) / p**0.5,
            "S": np.diag(1j**x if p == 2 else zeta ** (x * x * (p + 1) // 2)),
            "MUL": np.eye(p)[:, x * power % p],
        }[name]
        gate = gate if name == "MUL" else np.linalg.matrix_power(gate, power)
        result = np.moveaxis(np.tensordot(gate, result, (1, qudit)), 0, qudit)
    return result.reshape(p**n, p**n)


@pytest.mark.parametrize(("p", "n"), [(2, 5), (3, 3), (5, 2)])
def test_the_circuit_maps_the_code_space(rng, p, n):
    for k in [0, 0, 1, 1, n - 1]:
        code, other, witness = random_witness(rng, n, k, p)
        gate = unitary(witness.circuit(), p)
        image = gate @ projector(code.pauli_strings(), p) @ gate.conj().T
        assert np.allclose(image, projector(other.pauli_strings(), p))


@pytest.mark.parametrize("p", [2, 3, 5])
def test_every_clifford_operation_on_one_qudit(p):
    for entries in special_linear(p):
        witness = CodeEquivalence([0], [entries], p)
        circuit = witness.circuit()
        assert circuit.symplectic_matrix() == witness.symplectic_matrix()
        for row in ([1, 0], [0, 1], [1, 1]):
            text = format_pauli(np.array(row), p, 0)
            assert circuit.apply(text) == witness(text)


@pytest.mark.parametrize("p", [2, 3, 7, 2**31 - 1])
def test_products_and_inverses(rng, p):
    n = 5
    for _ in range(5):
        first, second = (
            CodeEquivalence._from_state(
                p=p,
                permutation=rng.permutation(n),
                matrices=[random_special_linear(rng, p) for _ in range(n)],
                signs=rng.integers(p, size=2 * n),
                ends=None,
            )
            for _ in range(2)
        )
        assert first * ~first == ~first * first == CodeEquivalence(range(n), p=p)
        for _ in range(5):
            text = random_string(rng, n, p)
            assert (second * first)(text) == second(first(text))
            assert first.circuit().apply(text) == first(text)


def test_swaps_take_two_steps(rng):
    places = rng.permutation(40).tolist()
    witness = CodeEquivalence(places)
    assert witness.circuit().depth() == 2
    assert witness.circuit().symplectic_matrix() == witness.symplectic_matrix()
    unmoved = witness.circuit(swaps=False)
    assert len(unmoved) == 0
    assert [places[qubit] for qubit in unmoved.output_qubits()] == list(range(40))


@pytest.mark.parametrize("p", [2, 3])
def test_a_witness_goes_back_and_pickles(rng, p):
    code, other, witness = random_witness(rng, 5, 2, p)
    early = pickle.loads(pickle.dumps(witness))  # before its signs are worked out
    assert witness.inverse()(other).pauli_strings() == code.pauli_strings()
    assert len({witness, early, pickle.loads(pickle.dumps(witness))}) == 1
    assert early(code) == other
    assert latex(witness).count(r"\\") == 6


def test_latex_sets_exponents_as_mathematics():
    move = CodeEquivalence([0], [[[12, 0], [0, 12]]], 13)
    signed = CodeEquivalence.from_map(move._map, np.array([0, 2]))
    lines = str(latex(signed)).splitlines()
    assert lines[0].startswith(r"\begin{array}")
    assert lines[1] == r"0 & 0 & +X^{12} & \omega^{2} Z^{12} \\"


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        (([0, 0],), ValueError, "each of 0, ..., 1 once"),
        (([1, 2],), ValueError, "each of 0, ..., 1 once"),
        (([],), ValueError, "at least 1"),
        (("01",), TypeError, "must be a list"),
        (([0.0],), TypeError, "must be an integer"),
        (([0, 1], [[[1, 0], [0, 1]]]), ValueError, "each of the 2 qudits"),
        (([0], [[[1, 0, 0], [0, 1, 0]]]), ValueError, "2 by 2"),
        (([0], [[[0, 1], [1, 0]]], 3), ValueError, "determinant 2"),
        (([0], None, 4), ValueError, "prime"),
    ],
)
def test_bad_arguments(arguments, error, message):
    with pytest.raises(error, match=message):
        CodeEquivalence(*arguments)


def test_bad_operands():
    swap = CodeEquivalence([1, 0])
    for operand in (StabilizerCode(["XXX"]), StabilizerCode(["XX"], 3), "XXX"):
        with pytest.raises(ValueError, match="2 qudits"):
            swap(operand)
    with pytest.raises(ValueError, match="cannot compose"):
        swap * CodeEquivalence([0])
