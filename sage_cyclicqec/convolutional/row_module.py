r"""
The rows of a convolutional stabilizer matrix, and what has been worked out about their span
"""

from functools import cached_property

from .laurent import Laurent
from .laurent_matrices import Row, Rows, invariant_factors, minimal_basis


class RowModule:
    r"""
    Commuting ``rows`` on frames of `n` qubits. A matrix has it as its attribute ``module``.

    EXAMPLES::

        sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
        sage: ConvolutionalStabilizerMatrix.from_paulis(["Z Z"]).module.factors
        [1 + D]
    """

    def __init__(self, rows: Rows, n: int) -> None:
        self.rows, self.n = tuple(rows), n

    @cached_property
    def minimal(self) -> tuple[list[Row], list[Row]]:
        """A minimal basis, and the combinations of the rows that give it."""
        return minimal_basis(self.rows)

    @property
    def basis(self) -> list[Row]:
        """A minimal basis."""
        return self.minimal[0]

    @cached_property
    def factors(self) -> list[Laurent]:
        """The invariant factors."""
        return invariant_factors(self.basis)
