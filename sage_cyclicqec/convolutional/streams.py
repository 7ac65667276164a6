r"""
A convolutional code on finitely many frames: its block codes, and their decoders
"""

from functools import cached_property
from typing import Any

from sage.structure.sage_object import SageObject

from ..algebra.linear import first_basis
from ..algebra.pauli import product_signs
from ..algebra.stabilizer import Stabilizer
from ..arguments import as_choice, as_integer, check_matrix_length, excerpt
from ..codes.stabilizer import StabilizerCode
from ..pickling import Picklable
from .blocks import block_generators
from .laurent_matrices import Row
from .laurent_paulis import combination_sign
from .matrix import ConvolutionalStabilizerMatrix
from .viterbi import BOUNDARIES, ViterbiDecoder


class FiniteStreams(SageObject, Picklable):
    r"""
    The methods of a quantum convolutional code that cut its stream to a number of frames.

    EXAMPLES::

        sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
        sage: Q = ConvolutionalStabilizerMatrix.from_paulis(["XXX XZY", "ZZZ ZYX"]).code()
        sage: Q.tail_biting(4).dimension(), Q.terminated(4).dimension()
        (4, 6)
    """

    _matrix: ConvolutionalStabilizerMatrix
    _rows: tuple[Row, ...]
    _signs: list[int]
    _n: int

    def _refuse_catastrophic(self, consequence: str) -> None:
        if self._matrix.is_catastrophic():
            raise ValueError(
                f"the matrix is catastrophic, with the invariant factor "
                f"{excerpt(self._matrix.module.factors[-1])}, so {consequence}; "
                "S.non_catastrophic() repairs it, and keeps its rational row space"
            )

    def decoder(self, boundary: str = "open") -> ViterbiDecoder:
        r"""
        Return a Viterbi decoder, which finds a lightest error for any number of frames.

        INPUT:

        - ``boundary`` -- one of

          - ``"open"``: the stream is free of errors outside the given frames, and the syndrome
            holds every shift of the matrix that meets them
          - ``"tail_biting"``, ``"terminated"``: the syndrome is that of :meth:`tail_biting` or
            :meth:`terminated`

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: Q = ConvolutionalStabilizerMatrix.from_paulis(["XXX XZY", "ZZZ ZYX"]).code()
            sage: Q.decoder("tail_biting")
            Viterbi decoder with 4 states for tail-biting codes
        """
        if as_choice(boundary, "boundary", BOUNDARIES) == "tail_biting":
            self._refuse_catastrophic("its shifts around a ring may be dependent")
        return ViterbiDecoder(self._rows, self._n, boundary)

    def _as_frames(self, frames: Any) -> int:
        count = as_integer(frames, "the number of frames", least=1)
        check_matrix_length(count * self._n)
        return count

    def tail_biting(self, frames: Any) -> StabilizerCode:
        r"""
        Return the block code of all shifts of the generators around a ring of ``frames`` frames.

        Position `j` of frame `t` is qubit `tn + j`, and the generators go by shift and then by
        row. The distance can be below the free distance, even for many frames.

        The shifts of a catastrophic matrix may be dependent on a ring. The first independent ones
        are then kept, and ``ValueError`` is raised if their signs contradict those of the others.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: Q = ConvolutionalStabilizerMatrix.from_paulis(["XXX XZY", "ZZZ ZYX"]).code()
            sage: C = Q.tail_biting(3)
            sage: C.minimum_distance(), C.pauli_strings()[-2:]
            (3, ['+XZYIIIXXX', '+ZYXIIIZZZ'])
        """
        count = self._as_frames(frames)
        rows, signs = block_generators(self._rows, self._signs, self._n, count, True)
        if self._matrix.is_catastrophic():
            independent, coordinates = first_basis(rows, 2)
            forced = product_signs(rows[independent], signs[independent], coordinates, 2)
            if (forced != signs).any():
                raise ValueError(
                    f"on a ring of {count} frame{'s' * (count != 1)}, a product of the generators "
                    "of this catastrophic matrix is -1, so they fix no state; choose other signs "
                    "or another number of frames, or use S.non_catastrophic()"
                )
            rows, signs = rows[independent], signs[independent]
        return StabilizerCode(Stabilizer.from_basis(rows, 2, signs))

    @cached_property
    def _basis_signs(self) -> list[int]:
        return [
            combination_sign(f, self._rows, self._signs) for f in self._matrix.module.minimal[1]
        ]

    def terminated(self, frames: Any) -> StabilizerCode:
        r"""
        Return the block code of all stabilizers that lie within ``frames`` frames.

        Its generators are the shifts of a minimal basis that fit. Fewer of them meet the first
        and the last frames, so its distance is usually far below that of :meth:`tail_biting`.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: Q = ConvolutionalStabilizerMatrix.from_paulis(["XXX XZY", "ZZZ ZYX"]).code()
            sage: Q.terminated(3).pauli_strings()
            ['+XXXXZYIII', '+ZZZZYXIII', '+IIIXXXXZY', '+IIIZZZZYX']
        """
        basis, count = self._matrix.module.basis, self._as_frames(frames)
        rows, signs = block_generators(basis, self._basis_signs, self._n, count, False)
        return StabilizerCode(Stabilizer.from_basis(rows, 2, signs))
