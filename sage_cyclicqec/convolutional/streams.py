r"""
A convolutional code on finitely many frames: its block codes, and their decoders
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
from sage.structure.sage_object import SageObject

from ..algebra.arrays import Array, frozen
from ..algebra.linear import first_basis
from ..algebra.pauli import product_signs
from ..algebra.stabilizer import Stabilizer
from ..arguments import as_choice, as_integer, check_matrix_length, excerpt
from ..codes.stabilizer import StabilizerCode
from ..pickling import Picklable
from .laurent_matrices import Row, Rows, extent, span
from .laurent_paulis import combination_sign, to_frames, y_count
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
        rows, signs = _block_generators(self._rows, self._signs, self._n, count, True)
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
        rows, signs = _block_generators(basis, self._basis_signs, self._n, count, False)
        return StabilizerCode(Stabilizer.from_basis(rows, 2, signs))


def _block_generators(
    rows: Rows, signs: Sequence[int], n: int, frames: int, is_ring: bool
) -> tuple[Array, Array]:
    """
    Return the shifts of signed rows on ``frames`` frames, by shift and then by row, with signs.

    On a ring all shifts are wound around. Otherwise the rows must start at `D^0`, and only the
    shifts that fit are kept.
    """
    rings = [_wrapped(row, frames) for row in rows]
    kept = [
        (shift, i)
        for shift in range(frames)
        for i, row in enumerate(rows)
        if is_ring or shift + span(row) < frames
    ]
    generators = np.zeros((len(kept), 2, frames, n), dtype=np.int64)
    for generator, (shift, i) in zip(generators, kept, strict=True):
        generator[:] = np.roll(rings[i][0], shift, axis=0).reshape(frames, 2, n).swapaxes(0, 1)
    block_signs = frozen([signs[i] ^ rings[i][1] for _, i in kept])
    return generators.reshape(len(kept), 2 * frames * n), block_signs


def _wrapped(row: Row, frames: int) -> tuple[Array, int]:
    """
    Return a row wound around a ring of ``frames`` frames, and the sign that this gives it.

    Letters that land on one qubit are multiplied in order of time, which respects the products in
    a stabilizer and the action of shift-invariant gates.
    """
    n, (low, high) = len(row) // 2, extent(row)
    ring, phase = np.zeros((frames, 2 * n), dtype=np.int64), y_count(row)
    for t, frame in enumerate(to_frames(row, low, high - low + 1), low):
        phase += 2 * int(ring[t % frames, n:] @ frame[:n])
        ring[t % frames] ^= frame
    return ring, (phase - int((ring[:, :n] & ring[:, n:]).sum())) % 4 // 2
