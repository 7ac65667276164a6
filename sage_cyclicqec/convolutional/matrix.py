r"""
Stabilizer matrices over `\GF{2}[D, 1/D]`

The coefficients of `D^t` act on frame `t` of a stream of qubits, and each row stands for all its
shifts::

    sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
    sage: S = ConvolutionalStabilizerMatrix.from_gf4([["1+D", "1+w*D", "1+w^2*D"]]); S
    [1 + D     1 1 + D|    0     D     D]
    [    0     D     D|1 + D 1 + D     1]
    sage: S.pauli_strings(), S.rate(), S.is_catastrophic()
    (['XXX XZY', 'ZZZ ZYX'], 1/3, False)
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from sage.matrix.constructor import matrix
from sage.rings.integer import Integer

from ..arguments import as_integer, check_list, excerpt
from ..errors import UndecidedError
from ..proofs import IsotropyProof
from ..proofs.provers import convolutional_proof
from ..proofs.subjects import subject_of
from ..runtime.effort import Limit, stoppable
from .circuit import ShiftInvariantCircuit
from .equivalence import find_equivalence
from .forms import NormalForms
from .gates import conjugated
from .laurent_conversion import (
    MAX_FRAME_SIZE,
    as_gf4_rows,
    as_rows,
    as_table,
    laurent_ring,
    to_laurent_matrix,
)
from .laurent_matrices import coordinates, extent
from .laurent_paulis import (
    check_isotropic,
    commutant,
    format_frames,
    from_plain,
    parse_frames,
    times_w,
    to_plain,
)
from .row_module import RowModule

if TYPE_CHECKING:
    from .code import QuantumConvolutionalCode


class ConvolutionalStabilizerMatrix(NormalForms):
    r"""
    An immutable matrix `(X(D) | Z(D))` whose rows commute with each other at every shift.

    INPUT:

    - ``X``, ``Z`` -- Sage matrices or lists of rows, of one shape; rows may be dependent

    An entry is text in ``D``, a number, a list of coefficients, or a Sage polynomial, Laurent
    polynomial or rational function. A row with rational functions is multiplied by its least
    common denominator. The matrix has no signs: they belong to its :meth:`code`. Two matrices are
    equal when their entries are; see also :meth:`same_row_module`.

    EXAMPLES::

        sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
        sage: ConvolutionalStabilizerMatrix([["1/(1+D)", 1]], [[0, 0]])
        [    1 1 + D|    0     0]
        sage: ConvolutionalStabilizerMatrix([[1, "D"], [0, 0]], [[0, 0], [0, 1]])
        Traceback (most recent call last):
        ...
        ValueError: the matrix is not isotropic: rows 0 and 1 anticommute at shift 1:
              row 0: XI IX
          D * row 1: II IZ
    """

    def __init__(self, X: Any, Z: Any) -> None:
        (x, n), (z, z_width) = as_table(X, "X"), as_table(Z, "Z")
        if (len(x), n) != (len(z), z_width):
            raise ValueError(
                f"X and Z must have one shape, not {len(x)} by {n} and {len(z)} by {z_width}"
            )
        n = as_integer(n, "the frame size", 1, MAX_FRAME_SIZE)
        self.module = RowModule(as_rows([a + b for a, b in zip(x, z, strict=True)]), n)
        check_isotropic(self.module.rows)

    @classmethod
    def from_gf4(cls, generator_matrix: Any) -> "ConvolutionalStabilizerMatrix":
        r"""
        Return the matrix of a `\GF{4}`-linear code: each given row, followed by `w` times it.

        The element `a + wb` is the pair `(a | b)`, so `1, w, w^2` are `X, Z, Y`.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: F.<w> = GF(4); R.<D> = F[]
            sage: G = matrix([[1 + D, 1 + w*D, 1 + w^2*D]])
            sage: ConvolutionalStabilizerMatrix.from_gf4(G).pauli_strings()
            ['XXX XZY', 'ZZZ ZYX']
        """
        table, n = as_table(generator_matrix, "the generator matrix")
        as_integer(n, "the frame size", 1, MAX_FRAME_SIZE)
        rows = [row for given in as_gf4_rows(table) for row in (given, times_w(given))]
        try:
            check_isotropic(rows)
        except ValueError as error:
            note = "rows 2i and 2i + 1 are row i of the generator matrix, and w times it"
            raise ValueError(f"{error}\n({note})") from None
        return cls.from_module(RowModule(rows, n))

    @classmethod
    def from_paulis(cls, strings: Any) -> "ConvolutionalStabilizerMatrix":
        r"""
        Return the matrix whose rows are Pauli frames, separated by spaces, from frame 0 on.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: ConvolutionalStabilizerMatrix.from_paulis(["Z X Z"])
            [      D|1 + D^2]
        """
        check_list(strings, "expected a list such as ['XXX XZY', 'ZZZ ZYX']", dict, set)
        rows = [parse_frames(text) for text in strings]
        if not rows:
            raise ValueError("no row gives the frame size; for the whole space use ['II...I']")
        as_integer(len(rows), "the number of rows", most=4 * MAX_FRAME_SIZE)
        sizes = [len(row) // 2 for row in rows]
        for i, size in enumerate(sizes):
            if size != sizes[0]:
                raise ValueError(
                    f"rows 0 and {i} have different frame sizes, {sizes[0]} and {size}"
                )
        check_isotropic(rows)
        return cls.from_module(RowModule(rows, sizes[0]))

    def _state(self) -> dict[str, Any]:
        return {"rows": to_plain(self.module.rows), "n": self.module.n}

    @classmethod
    def _from_state(cls, *args: Any, **state: Any) -> Any:
        return cls.from_module(RowModule(from_plain(state["rows"]), state["n"]))

    def _identity(self) -> Any:
        return self.module.n, self.module.rows

    def _repr_(self) -> str:
        return str(self.matrix().str())

    def _latex_(self) -> str:
        def term(exponent: int) -> str:
            return {0: "1", 1: "D"}.get(exponent, f"D^{{{exponent}}}")

        lines = [
            " & ".join(" + ".join(map(term, f)) or "0" for f in row) for row in self.module.rows
        ]
        columns = f"{'c' * self.module.n}|{'c' * self.module.n}"
        body = " \\\\\n".join(lines)
        return f"\\left(\\begin{{array}}{{{columns}}}\n{body}\n\\end{{array}}\\right)"

    def _matrix_(self, ring: Any = None) -> Any:
        return self.matrix() if ring is None else self.matrix().change_ring(ring)

    def base_ring(self) -> Any:
        r"""
        Return Sage's ring `\GF{2}[D, 1/D]`.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: ConvolutionalStabilizerMatrix.from_paulis(["Z X Z"]).base_ring()
            Univariate Laurent Polynomial Ring in D over Finite Field of size 2
        """
        return laurent_ring()

    def matrix(self) -> Any:
        r"""
        Return `(X | Z)` as a Sage matrix.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: ConvolutionalStabilizerMatrix.from_paulis(["Z X Z"]).matrix()[0, 1]
            1 + D^2
        """
        return to_laurent_matrix(self.module.rows, 2 * self.module.n, halved=True)

    def x_part(self) -> Any:
        r"""
        Return `X(D)`.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: ConvolutionalStabilizerMatrix.from_paulis(["XXX XZY"]).x_part()
            [1 + D     1 1 + D]
        """
        return to_laurent_matrix([row[: self.module.n] for row in self.module.rows], self.module.n)

    def z_part(self) -> Any:
        r"""
        Return `Z(D)`.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: ConvolutionalStabilizerMatrix.from_paulis(["XXX XZY"]).z_part()
            [0 D D]
        """
        return to_laurent_matrix([row[self.module.n :] for row in self.module.rows], self.module.n)

    def pauli_strings(self) -> list[str]:
        r"""
        Return the rows as Pauli frames, from frame 0, or from the first frame if that is earlier.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: ConvolutionalStabilizerMatrix([["D", "D^2"]], [[0, "D^2"]]).pauli_strings()
            ['II XI IY']
        """
        start = min(extent(entry for row in self.module.rows for entry in row)[0], 0)
        return [format_frames(row, start) for row in self.module.rows]

    def frame_size(self) -> Any:
        r"""
        Return `n`, the number of qubits in a frame.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: ConvolutionalStabilizerMatrix.from_paulis(["XXX XZY"]).frame_size()
            3
        """
        return Integer(self.module.n)

    def normalizer_matrix(self, *, seconds: Any = None, progress: Any = None) -> Any:
        r"""
        Return a minimal basis of the words of finite weight that commute with all shifts.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: ConvolutionalStabilizerMatrix.from_paulis(["ZI IZ"]).normalizer_matrix()
            [0 0|1 0]
            [0 0|0 1]
            [1 D|0 0]
        """
        with Limit(seconds, progress=progress, stage="finding the normalizer"):
            return to_laurent_matrix(
                commutant(self.module.basis, self.module.n), 2 * self.module.n, halved=True
            )

    def isotropy_proof(self, *, seconds: Any = None, progress: Any = None) -> IsotropyProof:
        r"""
        Return a checkable proof that `X(D) Z(1/D)^T = Z(D) X(1/D)^T`.

        After ``seconds``, ``UndecidedError`` is raised.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: S = ConvolutionalStabilizerMatrix.from_paulis(["XXX XZY", "ZZZ ZYX"])
            sage: S.isotropy_proof().verify(S)
            True
        """
        with Limit(seconds, progress=progress, stage="writing the proof"):
            return stoppable(convolutional_proof, self.x_part(), self.z_part())

    def apply(self, circuit: Any) -> "ConvolutionalStabilizerMatrix":
        r"""
        Return the matrix after a :class:`ShiftInvariantCircuit`, a list of its gates, or one gate.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: S = ConvolutionalStabilizerMatrix.from_paulis(["ZI"])
            sage: S.apply([("H", 0), ("CNOT", 0, 1, 2), ("P_l", 0, 1)])
            [       1      D^2|D^-1 + D        0]
        """
        if isinstance(circuit, (tuple, list)):
            is_one_gate = circuit and isinstance(circuit[0], str)
            circuit = ShiftInvariantCircuit(self.module.n, [circuit] if is_one_gate else circuit)
        if not isinstance(circuit, ShiftInvariantCircuit):
            raise TypeError(
                f"expected a ShiftInvariantCircuit or a list of gates, not {excerpt(repr(circuit))}"
            )
        if circuit.frame_size() != self.module.n:
            raise ValueError(
                f"the circuit has frames of {circuit.frame_size()} qubits, not {self.module.n}"
            )
        return self.from_module(RowModule(conjugated(circuit, self.module.rows)[0], self.module.n))

    def same_row_module(
        self,
        T: "ConvolutionalStabilizerMatrix",
        certificate: Any = False,
        *,
        seconds: Any = None,
        progress: Any = None,
    ) -> Any:
        r"""
        Return whether the rows of both matrices generate the same stabilizer, signs ignored.

        With ``certificate=True`` the result is ``(True, U)``, where ``U * self.matrix()`` is
        ``other.matrix()``, or ``(False, None)``. For independent rows, `U` is invertible.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: S = ConvolutionalStabilizerMatrix.from_paulis(["XX", "ZZ"])
            sage: T = ConvolutionalStabilizerMatrix.from_paulis(["XX ZZ", "ZZ"])
            sage: same, U = S.same_row_module(T, certificate=True); U
            [1 D]
            [0 1]
            sage: S.same_row_module(ConvolutionalStabilizerMatrix.from_paulis(["XX XX", "ZZ"]))
            False
        """
        with Limit(seconds, progress=progress, stage="comparing the matrices"):
            factors = None
            if self._has_shape_of(T) and coordinates(T.module.basis, self.module.basis) is not None:
                factors = coordinates(self.module.rows, T.module.rows)
            if not certificate:
                return factors is not None
            return (
                (False, None)
                if factors is None
                else (True, to_laurent_matrix(factors, len(self.module.rows)))
            )

    def is_equivalent(
        self,
        T: "ConvolutionalStabilizerMatrix",
        certificate: Any = False,
        seconds: Any = None,
        progress: Any = None,
    ) -> Any:
        r"""
        Return whether the row modules agree up to a permutation of the frame's qubits, a Clifford
        operation on each, and a delay of each.

        The answer is exact; if ``seconds`` pass first, ``UndecidedError`` is raised. With
        ``certificate=True`` the result is ``(True, w)``, where ``w(self)`` has the row module of
        ``T``, or ``(False, None)``.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: S = ConvolutionalStabilizerMatrix.from_gf4([["1+D", "1+w*D", "1+w^2*D"]])
            sage: T = ConvolutionalStabilizerMatrix.from_gf4([["w+D", "D^5+D^6", "1+w*D"]])
            sage: same, w = S.is_equivalent(T, certificate=True)
            sage: same, S.same_row_module(T), w(S).same_row_module(T)
            (True, False, True)
        """
        witness = None
        with Limit(seconds, progress=progress) as effort:
            if self._has_shape_of(T):
                witness = find_equivalence(self.module.basis, T.module.basis, self.module.n, effort)
        return (witness is not None, witness) if certificate else witness is not None

    def _has_shape_of(self, other: Any) -> bool:
        if not isinstance(other, ConvolutionalStabilizerMatrix):
            raise TypeError(f"expected a ConvolutionalStabilizerMatrix, not {excerpt(repr(other))}")
        return (self.module.n, len(self.module.basis)) == (other.module.n, len(other.module.basis))

    def code(self, signs: Any = None) -> "QuantumConvolutionalCode":
        r"""
        Return the code that every shift of every row fixes, with the given ``signs`` or else `+`.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: ConvolutionalStabilizerMatrix.from_paulis(["XXX XZY", "ZZZ ZYX"]).code()
            [[3, 1]] quantum convolutional code of memory 1
        """
        from .code import QuantumConvolutionalCode

        return QuantumConvolutionalCode(self, signs)


@subject_of.register
def _proof_subject(given: ConvolutionalStabilizerMatrix) -> Callable[[str, Any], bool]:
    def has_row_module(method: str, claim: Any) -> bool:
        ring, width = given.base_ring(), given.frame_size()
        if method != "convolutional" or claim["frame_size"] != width:
            return False
        x, z = (
            matrix(ring, len(rows), width, [ring(dict.fromkeys(e, 1)) for row in rows for e in row])
            for rows in (claim["x"], claim["z"])
        )
        if (x, z) == (given.x_part(), given.z_part()):
            return True
        try:
            stated = ConvolutionalStabilizerMatrix(x, z)
        except ValueError as error:  # isotropy is checked, so this is a limit on size
            raise UndecidedError(
                f"cannot compare the claim's matrix with this one: {error}"
            ) from None
        return bool(given.same_row_module(stated))

    return has_row_module
