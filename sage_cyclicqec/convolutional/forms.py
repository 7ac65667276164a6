r"""
The invariants and normal forms of a convolutional stabilizer matrix
"""

from typing import Any

from sage.rings.integer import Integer

from ..pickling import Value
from ..runtime.effort import Limit
from . import laurent_matrices
from .laurent_conversion import to_laurent_matrix, to_laurent_polynomial
from .laurent_matrices import Rows, span
from .laurent_paulis import commutant
from .row_module import RowModule


class NormalForms(Value):
    r"""
    The methods of a convolutional stabilizer matrix that follow from row and column operations.

    Where they take ``seconds``, it is a time limit, after which ``UndecidedError`` is raised.

    EXAMPLES::

        sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
        sage: S = ConvolutionalStabilizerMatrix.from_paulis(["XXX XZY", "ZZZ ZYX"])
        sage: S.rank(), S.memory(), S.degree()
        (2, 1, 2)
    """

    module: RowModule

    @classmethod
    def from_module(cls, module: RowModule) -> Any:
        r"""
        Return the matrix with these rows, which are trusted to commute.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: S = ConvolutionalStabilizerMatrix.from_paulis(["XXX XZY"])
            sage: ConvolutionalStabilizerMatrix.from_module(S.module) == S
            True
        """
        result = cls.__new__(cls)
        result.module = module
        return result

    def _row_form(self, rows: Rows, left: Rows, transformation: bool) -> Any:
        form = self.from_module(RowModule(rows, self.module.n))
        return (form, to_laurent_matrix(left, len(self.module.rows))) if transformation else form

    def rank(self) -> Any:
        r"""
        Return the number of independent rows.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: ConvolutionalStabilizerMatrix.from_paulis(["ZZ", "ZZ ZZ"]).rank()
            1
        """
        return Integer(len(self.module.basis))

    def rate(self) -> Any:
        r"""
        Return `k/n`, where `k` is the frame size less the rank.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: ConvolutionalStabilizerMatrix.from_paulis(["XXX XZY"]).rate()
            2/3
        """
        return 1 - self.rank() / self.module.n

    def memory(self) -> Any:
        r"""
        Return the largest degree of a row in a :meth:`minimal_basis`.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: ConvolutionalStabilizerMatrix.from_paulis(["XX", "ZZ II XX"]).memory()
            0
        """
        return Integer(max(map(span, self.module.basis), default=0))

    def degree(self) -> Any:
        r"""
        Return the sum `\delta` of the degrees in a minimal basis; a trellis has `2^\delta` states.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: ConvolutionalStabilizerMatrix.from_gf4([["1+D+D^2", "1+D^2", "1"]]).degree()
            4
        """
        return Integer(sum(map(span, self.module.basis)))

    def minimal_basis(
        self, transformation: bool = False, *, seconds: Any = None, progress: Any = None
    ) -> Any:
        r"""
        Return a shortest basis of the row module, with each row starting at `D^0`.

        With ``transformation=True``, also return `U` such that the basis is ``U * self.matrix()``.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: S = ConvolutionalStabilizerMatrix.from_paulis(["XX", "ZZ II XX", "YY"])
            sage: B, U = S.minimal_basis(transformation=True)
            sage: B.pauli_strings(), B.matrix() == U * S.matrix()
            (['XX', 'ZZ'], True)
        """
        with Limit(seconds, progress=progress, stage="finding a minimal basis"):
            return self._row_form(*self.module.minimal, transformation)

    def hermite_form(
        self, transformation: bool = False, *, seconds: Any = None, progress: Any = None
    ) -> Any:
        r"""
        Return the Hermite form, whose non-zero rows depend on the row module alone.

        Each pivot is a polynomial with constant term 1, and the entries above it are polynomials
        of lower degree. With ``transformation=True``, also return the invertible `U` such that
        the form is ``U * self.matrix()``.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: ConvolutionalStabilizerMatrix.from_paulis(["XX ZZ", "II YY"]).hermite_form()
            [    1     1|    1     1]
            [    0     0|1 + D 1 + D]
        """
        with Limit(seconds, progress=progress, stage="finding the Hermite form"):
            return self._row_form(*laurent_matrices.hermite_form(self.module.rows), transformation)

    def smith_form(
        self, transformation: bool = True, *, seconds: Any = None, progress: Any = None
    ) -> Any:
        r"""
        Return Sage matrices `(F, U, V)`, with `F = U S V` the Smith form and `U`, `V` invertible.

        With ``transformation=False`` only `F` is returned. As in Sage, `V` is any invertible
        matrix, and need not be the action of a circuit.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: S = ConvolutionalStabilizerMatrix.from_paulis(["XX XX", "ZZ"])
            sage: F, U, V = S.smith_form(); F
            [    1     0     0     0]
            [    0 1 + D     0     0]
            sage: F == U * S.matrix() * V
            True
        """
        with Limit(seconds, progress=progress, stage="finding the Smith form"):
            width = 2 * self.module.n
            form, left, right = laurent_matrices.smith_form(self.module.rows, width)
            result = to_laurent_matrix(form, width)
            if not transformation:
                return result
            return result, to_laurent_matrix(left, len(left)), to_laurent_matrix(right, width)

    def invariant_factors(self, *, seconds: Any = None, progress: Any = None) -> list[Any]:
        r"""
        Return the non-zero entries of the Smith form, as polynomials with constant term 1.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: ConvolutionalStabilizerMatrix.from_paulis(["XX XX", "ZZ"]).invariant_factors()
            [1, 1 + D]
        """
        with Limit(seconds, progress=progress, stage="finding the Smith form"):
            return [to_laurent_polynomial(factor) for factor in self.module.factors]

    def is_catastrophic(self, *, seconds: Any = None, progress: Any = None) -> bool:
        r"""
        Return whether an invariant factor is not 1, so that no encoder has finite depth.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: ConvolutionalStabilizerMatrix.from_paulis(["Z Z"]).is_catastrophic()
            True
        """
        with Limit(seconds, progress=progress, stage="finding the Smith form"):
            return any(factor.span for factor in self.module.factors)

    def non_catastrophic(self, *, seconds: Any = None, progress: Any = None) -> Any:
        r"""
        Return a non-catastrophic matrix with the same row space over `\GF{2}(D)`.

        It is this matrix if that will do, and otherwise a minimal basis.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: S = ConvolutionalStabilizerMatrix([["1+D^2", "1+D"]], [[0, 0]])
            sage: S.non_catastrophic()
            [1 + D     1|    0     0]
        """
        with Limit(seconds, progress=progress, stage="repairing the matrix"):
            if not self.is_catastrophic():
                return self
            return self.from_module(
                RowModule(
                    commutant(commutant(self.module.basis, self.module.n), self.module.n),
                    self.module.n,
                )
            )
