r"""
The circuits of a stabilizer code
"""

from typing import Any

import numpy as np
from sage.rings.finite_rings.finite_field_constructor import GF

from ...algebra.bases import FieldBasis
from ...algebra.pauli import format_pauli
from ...arguments import MAX_MATRIX_LENGTH, as_choice, as_integer, as_probability, excerpt
from ...circuits import Circuit, SyndromeCircuit, css, encoders, memory
from ...circuits.gates import check_unitary
from ...circuits.operators import as_logical_operators
from ...circuits.registers import SHIFTS
from ...circuits.sinter_decoder import SinterDecoder
from ...circuits.syndromes import phase_estimation
from ...decoding import Decoder
from ...runtime.effort import Limit
from ..base import CodeBase


class CircuitMethods(CodeBase):
    r"""
    The methods of a stabilizer code that build circuits.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: C = qcodes.five_qubit()
        sage: run = C.encoding_circuit() + C.syndrome_circuit()
        sage: run.to_stim().reference_sample().tolist()
        [False, False, False, False]
    """

    def _cyclic_checks(self) -> css.CyclicChecks:
        """Return the polynomials for the shift registers, or say why there are none."""
        module = self.stabilizer.module
        if module is None or module.f:
            raise ValueError(
                f"shift registers need a cyclic CSS code, and the {self} is not "
                + ("cyclic" if module is None else "CSS")
            )
        return css.CyclicChecks(self._n, module.g, module.h, FieldBasis.powers(GF(self._p)))

    def encoding_circuit(
        self,
        algorithm: str | None = None,
        logical_operators: Any = None,
        *,
        shift: str = "relabel",
        seconds: Any = None,
        progress: bool | None = None,
    ) -> Circuit:
        r"""
        Return a circuit that takes `k` data qudits, with `|0\rangle` on the others, into the code.

        The data enter at ``input_qubits()`` of the circuit. Its ``logical_operators()`` are what
        `X` and `Z` on them become, with the sign `+`.

        INPUT:

        - ``algorithm`` -- ``"clifford"`` (the default), for any code of length up to 4097; or
          ``"shift_register"``, for cyclic CSS codes
        - ``logical_operators`` -- optionally, the logical `X`'s and the logical `Z`'s to realise,
          as two matrices or two lists of signed Pauli strings. This takes more gates.
        - ``shift`` -- how registers shift; see :mod:`~sage_cyclicqec.circuits.registers`
        - ``seconds`` -- a time limit, after which ``UndecidedError`` is raised
        - ``progress`` -- ``True``, ``False``, or ``None`` to show it after two seconds

        EXAMPLES::

            sage: from sage_cyclicqec import StabilizerCode
            sage: C = StabilizerCode(["-ZZI", "IZZ"])
            sage: C.encoding_circuit().logical_strings()
            (['+XXX'], ['+IIZ'])
            sage: E = C.encoding_circuit(logical_operators=(["-ZII"], ["YYY"]))
            sage: E.logical_strings()
            (['-ZII'], ['+YYY'])
        """
        by_registers = _uses_registers(algorithm, "clifford", shift)
        if logical_operators is not None or not by_registers:
            encoders.check_elimination_length(self._n)
        with Limit(seconds, progress=progress, stage="building the encoder") as effort:
            effort.check()
            if logical_operators is not None:
                wanted = as_logical_operators(logical_operators, self.stabilizer)
            if by_registers:
                encoder = css.register_encoder(self._cyclic_checks(), shift)
                # A longer code has no matrix, but holds only X checks and Z checks.
                if self._n > MAX_MATRIX_LENGTH and not self.stabilizer.signs.any():
                    return encoder
                if css.sign_offsets(self.stabilizer).any():
                    encoder = encoders.with_signs(encoder, self.stabilizer)
            else:
                encoder = encoders.clifford_encoder(self.stabilizer)
            if logical_operators is None:
                return encoder
            return encoders.with_logical_operators(encoder, *wanted)

    def syndrome_circuit(
        self, algorithm: str | None = None, *, shift: str = "relabel"
    ) -> SyndromeCircuit:
        r"""
        Return a circuit that measures the syndrome, with `n - k` ancillas after the code's qudits.

        INPUT:

        - ``algorithm`` -- one of:

          - ``"generators"`` (the default), which records ``syndrome(error)``
          - ``"shift_register"``, for cyclic CSS codes, which records the `X` part and then the
            `Z` part of the error modulo `g^\perp`, from the constant term up. The circuit's
            ``syndrome(record)`` converts that to ``syndrome(error)``.

        - ``shift`` -- how registers shift; see :mod:`~sage_cyclicqec.circuits.registers`

        EXAMPLES::

            sage: from sage_cyclicqec import Circuit, qcodes
            sage: C = qcodes.five_qubit()
            sage: run = C.encoding_circuit() + Circuit(5, [("Y", 2)]) + C.syndrome_circuit()
            sage: vector(GF(2), run.to_stim().reference_sample().tolist()) == C.syndrome("IIYII")
            True
        """
        if not _uses_registers(algorithm, "generators", shift):
            return phase_estimation(self.stabilizer)
        return css.register_syndrome_circuit(self._cyclic_checks(), shift, self.stabilizer)

    def logical_action(
        self, circuit: Circuit, *, seconds: Any = None, progress: bool | None = None
    ) -> tuple[list[str], list[str]]:
        r"""
        Return what a circuit that keeps the code space does to the encoded qudits.

        For ``seconds`` and ``progress`` see :meth:`encoding_circuit`.

        OUTPUT: the images of each logical `X`, and of each logical `Z`, of
        :meth:`logical_operators`, as signed Pauli strings on `k` qudits

        EXAMPLES::

            sage: from sage_cyclicqec import Circuit, qcodes
            sage: hadamards = Circuit(7, [("H", i) for i in range(7)])
            sage: qcodes.steane().logical_action(hadamards)
            (['+Z'], ['+X'])
            sage: qcodes.steane().logical_action(hadamards[:6])
            Traceback (most recent call last):
            ...
            ValueError: the circuit does not map the code space to itself
        """
        if not isinstance(circuit, Circuit):
            raise TypeError(f"expected a Circuit, not {excerpt(repr(circuit))}")
        if circuit.arrays[:2] != (self._n, self._p):
            raise ValueError(f"a {circuit} does not act on the {self}")
        encoders.check_elimination_length(self._n)
        _check_acts_in_place(circuit)
        with Limit(seconds, progress=progress, stage="building the encoder") as effort:
            effort.check()
            encoder = encoders.clifford_encoder(self.stabilizer)
            logical, plus = (
                np.vstack(self.stabilizer.logical_rows),
                np.zeros(2 * self._k, dtype=np.int64),
            )
            encoder = encoders.with_logical_operators(encoder, logical, plus)
            rows, signs = encoders.logical_images(encoder, circuit)
        images = [format_pauli(r, self._p, s) for r, s in zip(rows, signs.tolist(), strict=True)]
        return images[: self._k], images[self._k :]

    def memory_experiment(
        self,
        rate: Any,
        rounds: Any = 1,
        basis: str = "XZ",
        *,
        measurement_rate: Any = 0,
        gate_rate: Any = 0,
        algorithm: str | None = None,
    ) -> Any:
        r"""
        Return a ``stim.Circuit`` that stores the encoded qubits under noise, ready for sinter.

        Noisy rounds of :meth:`syndrome_circuit` stand between a perfect first and a perfect last
        round. Detector ``(j, t)`` compares measurement ``j`` of rounds ``t`` and ``t + 1``.

        INPUT:

        - ``rate`` -- the depolarizing rate of each data qubit before each noisy round
        - ``rounds`` -- the number of noisy rounds
        - ``basis`` -- the observables: each logical ``"X"``, each logical ``"Z"``, or ``"XZ"`` for
          both in turn, by way of `k` perfect reference qubits
        - ``measurement_rate`` -- the chance that a measurement is misread
        - ``gate_rate`` -- the depolarizing rate after each gate and each reset
        - ``algorithm`` -- as for :meth:`syndrome_circuit`

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: experiment = qcodes.five_qubit().memory_experiment(1/100, rounds=3)
            sage: experiment.num_detectors, experiment.num_observables
            (16, 2)
        """
        self._check_qubits()
        rates = (
            _as_depolarizing_rate(rate, "rate"),
            as_probability(measurement_rate, "measurement_rate"),
            _as_depolarizing_rate(gate_rate, "gate_rate"),
        )
        rounds = as_integer(rounds, "rounds", 1, 10**9)
        circuit = self.syndrome_circuit(algorithm)
        return memory.memory_experiment(circuit, self.stabilizer.logical_rows, basis, rounds, rates)

    def sinter_decoder(
        self, decoder: Any = None, basis: str = "XZ", *, algorithm: str | None = None
    ) -> SinterDecoder:
        r"""
        Return a decoder of :meth:`memory_experiment`, for sinter's ``custom_decoders``.

        It decodes the syndrome of the last round only, so it corrects the errors of all rounds
        together, up to its radius.

        INPUT:

        - ``decoder`` -- a decoder of this code, or the name of one
        - ``basis``, ``algorithm`` -- those of the experiment

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: qcodes.shor().sinter_decoder()
            Minimum-weight decoder for the [[9, 1]] stabilizer code over GF(2), for sinter
        """
        self._check_qubits()
        code: Any = self
        if not isinstance(decoder, Decoder):
            decoder = code.decoder(decoder)
        elif not np.array_equal(decoder.code().stabilizer.rows, self.stabilizer.rows):
            raise ValueError(f"the decoder is for other generators, those of the {decoder.code()}")
        observed = memory.observed_rows(self.stabilizer.logical_rows, basis)
        return SinterDecoder(decoder, self.syndrome_circuit(algorithm), observed)

    def _check_qubits(self) -> None:
        if self._p != 2:
            raise ValueError(f"Stim has only qubits, and this code is over GF({self._p})")


def _check_acts_in_place(circuit: Circuit) -> None:
    """Refuse a circuit that cannot have a logical action, before an encoder is built for it."""
    n, _, gates, inputs, outputs = circuit.arrays
    check_unitary(gates, "logical action")
    if not all(np.array_equal(ends, np.arange(n)) for ends in (inputs, outputs)):
        raise ValueError("the circuit must have all its qudits, in order, as inputs and as outputs")


def _as_depolarizing_rate(value: Any, name: str) -> float:
    """Stim's error models stop at the rate that erases a qubit."""
    if (rate := as_probability(value, name)) > 0.75:
        raise ValueError(f"{name} must be between 0 and 0.75, not {rate:g}")
    return rate


def _uses_registers(algorithm: Any, default: str, shift: Any) -> bool:
    as_choice(shift, "shift", SHIFTS)
    name = default if algorithm is None else algorithm
    if as_choice(name, "algorithm", [default, "shift_register"]) != default:
        return True
    if shift != "relabel":
        raise ValueError("shift is an option of algorithm='shift_register' only")
    return False
