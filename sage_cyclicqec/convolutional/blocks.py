r"""
Signed generators of a convolutional code, and the block codes cut from them
"""

from collections.abc import Sequence

import numpy as np

from ..algebra.arrays import Array, frozen
from ..algebra.linear import first_basis, solution
from .laurent_matrices import Rows, coordinates, span
from .laurent_paulis import combination_sign, wrapped


def basis_signs(basis: Rows, rows: Rows, signs: Sequence[int] | None) -> list[int]:
    r"""
    Return the signs of ``basis`` that give ``rows``, which generate the same module, theirs.

    With ``signs=None`` each row has the sign `+`, unless earlier ones force the other.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_paulis import parse_frames
        sage: from sage_cyclicqec.convolutional.blocks import basis_signs
        sage: xx, yy, zz = map(parse_frames, ["XX", "YY", "ZZ"])
        sage: basis_signs([xx, zz], [xx, yy, zz], None)
        [0, 1]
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


def block_generators(
    rows: Rows, signs: Sequence[int], n: int, frames: int, is_ring: bool
) -> tuple[Array, Array]:
    r"""
    Return the shifts of signed rows on ``frames`` frames, by shift and then by row, with signs.

    On a ring all shifts are wound around. Otherwise the rows must start at `D^0`, and only the
    shifts that fit are kept.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_paulis import parse_frames
        sage: from sage_cyclicqec.convolutional.blocks import block_generators
        sage: block_generators([parse_frames("X X")], [0], 1, 3, False)[0].tolist()
        [[1, 1, 0, 0, 0, 0], [0, 1, 1, 0, 0, 0]]
    """
    rings = [wrapped(row, frames) for row in rows]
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
