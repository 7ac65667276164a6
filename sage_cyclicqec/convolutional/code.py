r"""
Quantum convolutional codes

EXAMPLES::

    sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
    sage: Q = ConvolutionalStabilizerMatrix.from_gf4([["1+D", "1+w*D", "1+w^2*D"]]).code()
    sage: Q.free_distance(), Q
    (3, [[3, 1, 3]] quantum convolutional code of memory 1)
    sage: Q.encoding_circuit()
    Shift-invariant circuit of 19 gates on frames of 3 qubits
    sage: Q.tail_biting(3)
    [[9, 3]] stabilizer code over GF(2)
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from sage.modules.free_module_element import vector
from sage.rings.integer import Integer

from ..algebra.arrays import frozen
from ..algebra.linear import first_basis, solution
from ..arguments import as_choice, as_integer, check_list, excerpt
from ..proofs import IsotropyProof
from ..proofs.subjects import subject_of
from ..runtime.effort import Limit
from .circuit import ShiftInvariantCircuit
from .encoder import ALGORITHMS, unencoding_gates
from .free_distance import lightest_logical
from .gates import Gate, conjugated, inverted
from .laurent_conversion import laurent_ring, to_laurent_matrix, to_laurent_polynomial
from .laurent_matrices import Row, Rows, coordinates, identity, shortened
from .laurent_paulis import combination_sign
from .matrix import ConvolutionalStabilizerMatrix
from .streams import FiniteStreams


class EncodingStep(NamedTuple):
    r"""
    A gate of the inverse encoder, and the stabilizer matrix after it.

    EXAMPLES::

        sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
        sage: ConvolutionalStabilizerMatrix.from_paulis(["X"]).code().encoding_steps()[0]
        After ('H', 0):
        [0|1]
    """

    gate: Gate
    matrix: ConvolutionalStabilizerMatrix

    def __repr__(self) -> str:
        return f"After {self.gate}:\n{self.matrix!r}"


class QuantumConvolutionalCode(FiniteStreams):
    r"""
    The states of a stream of frames that every shift of every row of a matrix fixes.

    INPUT:

    - ``stabilizer_matrix`` -- a :class:`ConvolutionalStabilizerMatrix`
    - ``signs`` -- 1 or -1 for each row; by default 1, unless earlier rows force the other

    It prints as ``[[n, k]]``, for `k` data qubits in each frame of `n`, and with the free distance
    once that is known. Codes are immutable, and are equal when their signed stabilizers are.

    EXAMPLES::

        sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix, QuantumConvolutionalCode
        sage: S = ConvolutionalStabilizerMatrix.from_paulis(["XX", "ZZ"])
        sage: T = ConvolutionalStabilizerMatrix.from_paulis(["XX", "YY"])
        sage: QuantumConvolutionalCode(S) == QuantumConvolutionalCode(T, signs=[1, -1])
        True
    """

    def __init__(self, stabilizer_matrix: ConvolutionalStabilizerMatrix, signs: Any = None) -> None:
        given = stabilizer_matrix
        if not isinstance(given, ConvolutionalStabilizerMatrix):
            raise TypeError(f"expected a ConvolutionalStabilizerMatrix, not {excerpt(repr(given))}")
        bits = None if signs is None else _sign_bits(signs, len(given.module.rows))
        if given.rank() == len(given.module.rows):
            self._matrix, self._signs = given, bits or [0] * len(given.module.rows)
        else:
            self._matrix = given.minimal_basis()
            self._signs = _signs_of_basis(self._matrix.module.rows, given.module.rows, bits)
        self._n, self._rows = given.module.n, self._matrix.module.rows
        self._encoders: dict[str | None, ShiftInvariantCircuit] = {}
        #: The free distance and a word of that weight, once they are proved.
        self.lightest: tuple[int, Row] | None = None

    def _state(self) -> dict[str, Any]:
        return {"stabilizer_matrix": self._matrix, "signs": [1 - 2 * s for s in self._signs]}

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, QuantumConvolutionalCode):
            return NotImplemented
        if not self._matrix.same_row_module(other._matrix):
            return False
        factors = coordinates(self._rows, other._rows) or []
        return other._signs == [combination_sign(f, self._rows, self._signs) for f in factors]

    def __hash__(self) -> int:
        return hash((self._n, len(self._rows), self._matrix.degree()))

    def _parameters(self) -> str:
        known = [self._n, self.dimension(), *(self.lightest or ())[:1]]
        return ", ".join(map(str, known))

    def _repr_(self) -> str:
        return f"[[{self._parameters()}]] quantum convolutional code of memory {self.memory()}"

    def _latex_(self) -> str:
        family = f"quantum convolutional code of memory {self.memory()}"
        return rf"[\![{self._parameters()}]\!] \text{{ {family}}}"

    def stabilizer_matrix(self) -> ConvolutionalStabilizerMatrix:
        r"""
        Return independent generators: the given matrix, or else a minimal basis of its rows.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: S = ConvolutionalStabilizerMatrix.from_paulis(["ZZ ZZ", "ZZ"])
            sage: S.code().stabilizer_matrix()
            [0 0|1 1]
        """
        return self._matrix

    def pauli_strings(self) -> list[str]:
        r"""
        Return the rows of :meth:`stabilizer_matrix` as signed Pauli frames.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: ConvolutionalStabilizerMatrix.from_paulis(["Z X Z"]).code([-1]).pauli_strings()
            ['-Z X Z']
        """
        signed = zip(self._signs, self._matrix.pauli_strings(), strict=True)
        return ["+-"[sign] + frames for sign, frames in signed]

    def frame_size(self) -> Any:
        r"""
        Return `n`, the number of qubits in a frame.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: ConvolutionalStabilizerMatrix.from_paulis(["XXX XZY"]).code().frame_size()
            3
        """
        return Integer(self._n)

    def dimension(self) -> Any:
        r"""
        Return `k`, the number of data qubits in a frame.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: ConvolutionalStabilizerMatrix.from_paulis(["XXX XZY"]).code().dimension()
            2
        """
        return Integer(self._n - len(self._rows))

    def rate(self) -> Any:
        r"""
        Return `k/n`.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: ConvolutionalStabilizerMatrix.from_paulis(["XXX XZY"]).code().rate()
            2/3
        """
        return self._matrix.rate()

    def memory(self) -> Any:
        r"""
        Return the largest degree of a row in a minimal basis of the stabilizer.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: ConvolutionalStabilizerMatrix.from_paulis(["XXX XZY"]).code().memory()
            1
        """
        return self._matrix.memory()

    def normalizer_matrix(self, *, seconds: Any = None, progress: Any = None) -> Any:
        r"""
        Return a minimal basis, of `n + k` rows, of the words that commute with the stabilizer.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: Q = ConvolutionalStabilizerMatrix.from_paulis(["XXX XZY", "ZZZ ZYX"]).code()
            sage: Q.normalizer_matrix().dimensions()
            (4, 6)
        """
        return self._matrix.normalizer_matrix(seconds=seconds, progress=progress)

    def isotropy_proof(self, *, seconds: Any = None, progress: Any = None) -> IsotropyProof:
        r"""
        Return a checkable proof that all shifts of the rows of :meth:`stabilizer_matrix` commute.

        After ``seconds``, ``UndecidedError`` is raised.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: Q = ConvolutionalStabilizerMatrix.from_paulis(["Z X Z"]).code()
            sage: Q.isotropy_proof().verify(Q)
            True
        """
        return self._matrix.isotropy_proof(seconds=seconds, progress=progress)

    def encoding_circuit(
        self, algorithm: str | None = None, seconds: Any = None, progress: Any = None
    ) -> ShiftInvariantCircuit:
        r"""
        Return an encoder of finite depth. Data enter at the last `k` positions of each frame.

        INPUT:

        - ``algorithm`` -- ``"euclid"`` for Grassl's Algorithm 5, ``"peeling"`` for a method whose
          circuits stay short on large matrices, or ``None`` for the shorter of the two
        - ``seconds`` -- a time limit, after which ``UndecidedError`` is raised
        - ``progress`` -- ``True``, ``False``, or ``None`` to show it after two seconds

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: Q = ConvolutionalStabilizerMatrix.from_paulis(["Z X Z"]).code()
            sage: list(Q.encoding_circuit())
            [('H', 0), ('P_l', 0, 1)]
            sage: ConvolutionalStabilizerMatrix.from_paulis(["Z Z"]).code().encoding_circuit()
            Traceback (most recent call last):
            ...
            ValueError: the matrix is catastrophic, with the invariant factor 1 + D, so no encoder
            has finite depth; S.non_catastrophic() repairs it, and keeps its rational row space
        """
        algorithm = None if algorithm is None else as_choice(algorithm, "algorithm", ALGORITHMS)
        with Limit(seconds, progress=progress) as effort:
            if algorithm not in self._encoders:
                self._refuse_catastrophic("no encoder has finite depth")
                gates = unencoding_gates(self._rows, self._signs, self._n, algorithm, effort)
                self._encoders[algorithm] = ShiftInvariantCircuit.from_gates(
                    self._n, inverted(gates), range(len(self._rows), self._n)
                )
        return self._encoders[algorithm]

    def encoding_steps(self, algorithm: str | None = None) -> list[EncodingStep]:
        r"""
        Return each gate of the inverse of :meth:`encoding_circuit`, with the matrix after it.

        The last matrix is `(0 | L\,0)` with `L` invertible, since no rows are combined.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: Q = ConvolutionalStabilizerMatrix.from_paulis(["Z X Z"]).code()
            sage: for step in Q.encoding_steps():
            ....:     print(step)
            After ('P_l', 0, 1):
            [D|0]
            After ('H', 0):
            [0|D]
        """
        steps, matrix = [], self._matrix
        for gate in self.encoding_circuit(algorithm).inverse():
            matrix = matrix.apply(gate)
            steps.append(EncodingStep(gate, matrix))
        return steps

    def logical_operators(self, algorithm: str | None = None) -> tuple[Any, Any]:
        r"""
        Return two matrices of `k` rows, the logical `\bar X_i` and `\bar Z_j` of frame 0.

        Shifts of them commute, except for `\bar X_i` and `\bar Z_i` of the same frame. They are
        what :meth:`encoding_circuit` makes of `X` and `Z` on its inputs, shortened by stabilizers.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: ConvolutionalStabilizerMatrix.from_paulis(["XI IX"]).code().logical_operators()
            ([0 1|0 0], [   0    0|D^-1    1])
        """
        n, basis, units = self._n, self._matrix.module.basis, identity(2 * self._n)
        encoder = self.encoding_circuit(algorithm)

        def images(rows: list[Row]) -> Any:
            found, _ = conjugated(encoder, rows)
            short = [shortened([*basis, row], 2 * n, len(basis))[-1] for row in found]
            return to_laurent_matrix(short, 2 * n, halved=True)

        return images(units[len(basis) : n]), images(units[n + len(basis) :])

    def free_distance(
        self,
        certificate: Any = False,
        seconds: Any = None,
        progress: Any = None,
        memory: Any = None,
    ) -> Any:
        r"""
        Return the least weight of a word of the normalizer that is not in the stabilizer.

        If there is none, it is the least weight of a stabilizer other than the identity.

        INPUT:

        - ``certificate`` -- if ``True``, also return such a word, as a vector `(X(D) | Z(D))`
        - ``seconds``, ``memory`` -- limits, the second in bytes and 2 GB by default; when one is
          reached, ``UndecidedError`` is raised with the lower bound that was proved
        - ``progress`` -- ``True``, ``False``, or ``None`` to show it after two seconds

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: S = ConvolutionalStabilizerMatrix.from_gf4([["1+D+D^2", "1+w*D+D^2", "1+D"]])
            sage: S.code().free_distance(certificate=True)
            (4, (0, D, 1 + D, D, D, 0))
        """
        with Limit(seconds, progress=progress, memory=memory) as effort:
            self.lightest = self.lightest or lightest_logical(
                self._matrix.module.basis, self._n, effort
            )
        weight, word = self.lightest
        if not certificate:
            return Integer(weight)
        entries = [to_laurent_polynomial(entry) for entry in word]
        return Integer(weight), vector(laurent_ring(), entries, immutable=True)


def _signs_of_basis(basis: Rows, rows: Rows, signs: Sequence[int] | None) -> list[int]:
    """
    Return the signs of ``basis`` that give ``rows``, which generate the same module, theirs.

    With ``signs=None`` each row has the sign `+`, unless earlier ones force the other.
    """
    factors, rank = coordinates(basis, rows), len(basis)
    assert factors is not None
    # Flipping the sign of a basis row flips that of a row once for each shift of it that is used.
    uses = frozen([[f.bits.bit_count() % 2 for f in row] for row in factors]).reshape(
        len(rows), rank
    )
    wanted = frozen([combination_sign(row, basis, [0] * rank) for row in factors])
    wanted = wanted ^ frozen(signs or [0] * len(rows))
    leaders, _ = first_basis(uses, 2)
    flips = solution(uses[leaders], wanted[leaders], 2)
    if signs is not None and len(clashes := np.flatnonzero(uses @ flips % 2 != wanted)):
        raise ValueError(
            "the signs contradict each other: the rows before it force the other sign "
            f"on row {clashes[0]}"
        )
    return flips.tolist()


def _sign_bits(signs: Any, count: int) -> list[int]:
    check_list(signs, "signs must be a list of 1 and -1", dict, set)
    values = [as_integer(sign, "each sign") for sign in signs]
    if len(values) != count or not set(values) <= {1, -1}:
        raise ValueError(f"signs must hold 1 or -1 for each of {count} rows, not {excerpt(values)}")
    return [int(value < 0) for value in values]


subject_of.register(QuantumConvolutionalCode, lambda code: subject_of(code.stabilizer_matrix()))
