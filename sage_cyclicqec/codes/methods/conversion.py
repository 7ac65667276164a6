r"""
Stabilizer codes to and from Stim, qldpc, Qiskit and Sage's linear codes

Qubit `i` here is qubit `i` there. Qiskit prints qubit 0 last, so its labels look reversed.
"""

import importlib
from typing import Any

import numpy as np
from sage.coding.linear_code import LinearCode
from sage.matrix.constructor import matrix

from ...algebra.arrays import to_matrix
from ...algebra.fields import as_modulus, eta_field
from ...algebra.pauli import format_pauli
from ...algebra.symplectic import halves
from ...arguments import as_integer, as_prime, excerpt
from .structure import StructureMethods


def _neighbour(name: str) -> Any:
    try:
        return importlib.import_module(name)
    except ImportError as error:
        package = name.partition(".")[0]
        raise ImportError(f"this needs {package}; run: sage -pip install {package}") from error


def _signed_string(bits: tuple[Any, Any], phase: complex, index: int) -> str:
    if phase not in (1, -1):
        raise ValueError(f"generator {index} has an imaginary phase, so it stabilizes no state")
    return format_pauli(np.concatenate(bits).astype(np.int64), 2, int(phase == -1))


def _members(operators: Any, kind: type, wanted: str) -> list[Any]:
    items = list(operators) if isinstance(operators, (list, tuple)) else [operators]
    for item in items:
        if not isinstance(item, kind):
            raise TypeError(f"expected {wanted}, not {excerpt(repr(item))}")
    return items


class ConversionMethods(StructureMethods):
    r"""
    The methods of a stabilizer code that pass it to other packages, and take it from them.

    EXAMPLES::

        sage: from sage_cyclicqec import StabilizerCode, qcodes
        sage: StabilizerCode.from_stim(qcodes.steane().to_stim()) == qcodes.steane()
        True
    """

    @staticmethod
    def _plain(generators: Any, p: int = 2) -> Any:
        from ..stabilizer import StabilizerCode  # which inherits from this class

        return StabilizerCode(generators, p)

    def _qubit_strings(self, package: str) -> list[str]:
        if self._p != 2:
            raise ValueError(f"{package} has only qubits, but this code is over GF({self._p})")
        return self.pauli_strings()

    def to_stim(self) -> list[Any]:
        r"""
        Return the signed generators as Stim's Pauli strings; for `k = n`, the identity.

        EXAMPLES::

            sage: from sage_cyclicqec import StabilizerCode
            sage: StabilizerCode(["XXI", "-ZZY"]).to_stim()
            [stim.PauliString("+XX_"), stim.PauliString("-ZZY")]
        """
        strings = self._qubit_strings("Stim") or ["I" * self._n]
        return list(map(_neighbour("stim").PauliString, strings))

    def to_stim_tableau(self) -> Any:
        r"""
        Return the Stim tableau of an encoder whose data enter on the last `k` qubits.

        It takes `Z` on the first `n - k` qubits to the signed generators, and `X` and `Z` on the
        others to the :meth:`logical_operators`.

        EXAMPLES::

            sage: from sage_cyclicqec import StabilizerCode
            sage: T = StabilizerCode(["ZZI", "-IZZ"]).to_stim_tableau()
            sage: T.z_output(1), T.x_output(2)
            (stim.PauliString("-_ZZ"), stim.PauliString("+XXX"))
        """
        stim = _neighbour("stim")
        generators = list(map(stim.PauliString, self._qubit_strings("Stim")))
        xs, zs = (
            [stim.PauliString(format_pauli(x, 2)) for x in y] for y in self.stabilizer.logical_rows
        )
        state = stim.Tableau.from_stabilizers(generators + zs)
        partners = [state.x_output(i) for i in range(len(generators))]
        for partner in partners:  # they commute with each logical Z, but not yet with each X
            for x, z in zip(xs, zs, strict=True):
                if not partner.commutes(x):
                    partner *= z
        return stim.Tableau.from_conjugated_generators(xs=partners + xs, zs=generators + zs)

    @classmethod
    def from_stim(cls, operators: Any, k: Any = None) -> Any:
        r"""
        Return the code of some of Stim's Pauli strings, or the code that a tableau encodes.

        INPUT:

        - ``operators`` -- a list of ``stim.PauliString``, of which the shorter ones are padded with
          identities; or a ``stim.Tableau``
        - ``k`` -- for a tableau: the data enter on its last `k` qubits; 0 by default

        EXAMPLES::

            sage: import stim
            sage: from sage_cyclicqec import StabilizerCode, qcodes
            sage: StabilizerCode.from_stim([stim.PauliString("Z0*Z1"), stim.PauliString("-Z1*Z2")])
            [[3, 1]] stabilizer code over GF(2)
            sage: C = qcodes.five_qubit()
            sage: StabilizerCode.from_stim(C.to_stim_tableau(), 1) == C
            True
        """
        stim = _neighbour("stim")
        if isinstance(operators, stim.Tableau):
            n = len(operators)
            count = n - as_integer(0 if k is None else k, "k", 0, n)
            operators = [operators.z_output(i) for i in range(count)] or [stim.PauliString(n)]
        elif k is not None:
            raise ValueError("k is for a tableau; Pauli strings determine it")
        strings = _members(operators, stim.PauliString, "Stim's Pauli strings or a tableau")
        identity = stim.PauliString(max(map(len, strings), default=0))
        return cls._plain(
            [_signed_string((x * identity).to_numpy(), x.sign, i) for i, x in enumerate(strings)]
        )

    def to_qiskit(self) -> Any:
        r"""
        Return the signed generators as Qiskit's ``PauliList``; for `k = n`, the identity.

        EXAMPLES::

            sage: from sage_cyclicqec import StabilizerCode
            sage: StabilizerCode(["XXI", "-ZZY"]).to_qiskit()  # optional - qiskit
            PauliList(['IXX', '-YZZ'])
        """
        strings = self._qubit_strings("Qiskit") or ["+" + "I" * self._n]
        return _neighbour("qiskit.quantum_info").PauliList([x[0] + x[:0:-1] for x in strings])

    @classmethod
    def from_qiskit(cls, operators: Any) -> Any:
        r"""
        Return the code of Qiskit's ``PauliList``, list of ``Pauli`` or ``StabilizerState``.

        EXAMPLES::

            sage: from qiskit.quantum_info import PauliList  # optional - qiskit
            sage: from sage_cyclicqec import StabilizerCode
            sage: C = StabilizerCode.from_qiskit(PauliList(["-IZX"]))  # optional - qiskit
            sage: C.pauli_strings()  # optional - qiskit
            ['-XZI']
        """
        qiskit = _neighbour("qiskit.quantum_info")
        if isinstance(operators, qiskit.StabilizerState):
            operators = qiskit.PauliList(operators.clifford.to_labels(mode="S"))
        if isinstance(operators, qiskit.PauliList):
            operators = list(operators)
        paulis = _members(operators, qiskit.Pauli, "Qiskit's PauliList or StabilizerState")
        phases = [1, -1j, -1, 1j]
        return cls._plain(
            [_signed_string((x.x, x.z), phases[x.phase], i) for i, x in enumerate(paulis)]
        )

    def to_qldpc(self) -> Any:
        r"""
        Return qldpc's ``CSSCode`` if this code is CSS, and otherwise its ``QuditCode``.

        Those have no signs.

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: qcodes.five_qubit().to_qldpc().get_code_params()  # optional - qldpc
            (5, 1, 3)
        """
        codes = _neighbour("qldpc.codes")
        if self.is_css():
            return codes.CSSCode(
                *(rows.copy() for rows, _ in self.stabilizer.css_halves(self)), self._p
            )
        return codes.QuditCode(self.stabilizer.rows.copy(), self._p)

    @classmethod
    def from_qldpc(cls, code: Any) -> Any:
        r"""
        Return a stabilizer code of qldpc, which must be over a prime field.

        EXAMPLES::

            sage: import qldpc  # optional - qldpc
            sage: from sage_cyclicqec import StabilizerCode
            sage: StabilizerCode.from_qldpc(qldpc.codes.SteaneCode())  # optional - qldpc
            [[7, 1]] stabilizer code over GF(2)
        """
        if not isinstance(code, _neighbour("qldpc.codes").QuditCode):
            raise TypeError(f"expected qldpc's QuditCode or CSSCode, not {excerpt(repr(code))}")
        p = as_prime(code.field.order)
        if code.is_subsystem_code:
            raise ValueError("this is a subsystem code: its checks do not all commute")
        return cls._plain(np.array(code.matrix, dtype=np.int64), p)

    def to_css(self) -> tuple[Any, Any]:
        r"""
        Return the matrices of the `X` checks and of the `Z` checks, as :meth:`from_css` takes them.

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: hx, hz = qcodes.steane().to_css()
            sage: LinearCode(hx).dual_code().minimum_distance()
            3
        """
        (hx, _), (hz, _) = self.stabilizer.css_halves(self)
        return to_matrix(hx, self._p), to_matrix(hz, self._p)

    def to_linear_code(self, modulus: Any = None) -> Any:
        r"""
        Return the stabilizer as Sage's linear code of the words `a + \eta b` over `\GF{p^2}`.

        The code must be linear; ``modulus`` is as in :meth:`is_linear`. For any code,
        ``LinearCode(C.stabilizer_matrix())`` is the code of the rows `(a | b)` over `\GF{p}`.

        EXAMPLES::

            sage: from sage_cyclicqec import StabilizerCode, qcodes
            sage: L = qcodes.five_qubit().to_linear_code(); L
            [5, 2] linear code over GF(4)
            sage: StabilizerCode.from_linear_code(L) == qcodes.five_qubit()
            True
        """
        if not self.is_linear(modulus):
            raise ValueError(
                f"this {self} is not linear over GF({self._p}^2); "
                f"its stabilizer_matrix() generates a linear code over GF({self._p})"
            )
        if self._k == self._n:
            raise ValueError(
                "the stabilizer is trivial, and Sage has no linear code of dimension 0"
            )
        chosen = as_modulus(self._p, 2, self.stabilizer.modulus if modulus is None else modulus)
        field = eta_field(self._p, chosen)
        a, b = (matrix(field, half.tolist()) for half in halves(self.stabilizer.rows))
        words = (a + field.gen() * b).echelon_form()
        return LinearCode(words[: len(self.stabilizer.rows) // 2])
