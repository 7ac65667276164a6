"""Conversions, against the real packages."""

import numpy as np
import pytest
import stim
from brute import as_complex, random_code
from sage.all import GF, codes

from sage_cyclicqec import FrobeniusCode, StabilizerCode, qcodes

SIZES = [(1, 0), (2, 2), (3, 1), (4, 0), (5, 2)]


@pytest.mark.parametrize(("n", "k"), SIZES)
def test_stim(n, k, rng):
    code = random_code(rng, n, k, 2)
    projector, tableau = as_complex(code.projector()), code.to_stim_tableau()
    for string in code.to_stim():
        assert np.allclose(string.to_unitary_matrix(endian="big") @ projector, projector)
    encoded = tableau.to_unitary_matrix(endian="big")[:, : 2**k]
    assert np.allclose(encoded @ encoded.conj().T, projector, atol=1e-5)
    logicals = zip(code.logical_operators(), [tableau.x_output, tableau.z_output], strict=True)
    for rows, output in logicals:
        found = [np.concatenate(output(i).to_numpy()).tolist() for i in range(n - k, n)]
        assert found == [list(map(bool, row)) for row in rows]
    assert StabilizerCode.from_stim(code.to_stim()) == code == StabilizerCode.from_stim(tableau, k)


def test_stim_refusals():
    with pytest.raises(ValueError, match="imaginary"):
        StabilizerCode.from_stim([stim.PauliString("iX")])
    with pytest.raises(TypeError, match="Stim's"):
        StabilizerCode.from_stim(["XX"])
    with pytest.raises(ValueError, match="only qubits"):
        StabilizerCode(["XXX"], 3).to_stim()


@pytest.mark.parametrize(("n", "k"), SIZES)
def test_qiskit_and_its_order_of_qubits(n, k, rng):
    pytest.importorskip("qiskit")
    code = random_code(rng, n, k, 2)
    # Qubit 0 is the last factor of Qiskit's matrices, and the first of ours.
    order = [int(f"{i:0{n}b}"[::-1], 2) for i in range(2**n)]
    projector = as_complex(code.projector())[np.ix_(order, order)]
    for pauli in code.to_qiskit():
        assert np.allclose(pauli.to_matrix() @ projector, projector)
    assert StabilizerCode.from_qiskit(code.to_qiskit()) == code


def test_qiskit_states():
    qiskit = pytest.importorskip("qiskit")
    circuit = qiskit.QuantumCircuit(2)
    circuit.x(0)
    circuit.h(1)
    state = qiskit.quantum_info.StabilizerState(circuit)
    assert StabilizerCode.from_qiskit(state) == StabilizerCode(["-ZI", "IX"])
    with pytest.raises(ValueError, match="imaginary"):
        StabilizerCode.from_qiskit(qiskit.quantum_info.Pauli("iX"))


@pytest.mark.slow
def test_qldpc(monkeypatch):
    monkeypatch.setenv("NUMBA_DISABLE_JIT", "1")  # compiling takes longer than these small codes
    qldpc = pytest.importorskip("qldpc")
    for code in FrobeniusCode(13, [1]), qcodes.shor(), StabilizerCode(["ZZI", "IZZ"]):
        theirs = code.to_qldpc()
        assert theirs.get_code_params() == (code.length(), 1, code.minimum_distance())
        assert isinstance(theirs, qldpc.codes.CSSCode) == code.is_css()
        assert StabilizerCode.from_qldpc(theirs) == code
    qutrits = FrobeniusCode(7, [1], 3, 3)
    theirs = qutrits.to_qldpc()
    assert not theirs.is_subsystem_code and StabilizerCode.from_qldpc(theirs) == qutrits
    assert StabilizerCode.from_qldpc(qldpc.codes.ToricCode(4)).minimum_distance() == 4
    with pytest.raises(ValueError, match="subsystem"):
        StabilizerCode.from_qldpc(qldpc.codes.BaconShorCode(3))


def test_linear_codes():
    for code in FrobeniusCode(17, [1]), FrobeniusCode(5, [1], 3, modulus="X^2 + 1"):
        linear = code.to_linear_code()
        assert 2 * linear.dimension() == code.length() - code.dimension()
        assert StabilizerCode.from_linear_code(linear) == code
    simplex = codes.HammingCode(GF(4, "w"), 2).dual_code()
    back = StabilizerCode.from_linear_code(simplex).to_linear_code()
    assert back.generator_matrix().row_space() == simplex.generator_matrix().row_space()
    with pytest.raises(ValueError, match="not linear"):
        qcodes.shor().to_linear_code()
    assert StabilizerCode.from_css(*qcodes.shor().to_css()) == qcodes.shor()
