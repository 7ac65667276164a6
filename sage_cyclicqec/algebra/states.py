r"""
Exact state vectors and projectors of small stabilizer codes

Entries lie in `\QQ(i)` for qubits and in `\QQ(\zeta_p)` otherwise. The basis vector
`|x_0 x_1 \ldots\rangle` has the index `x_0 p^{n-1} + x_1 p^{n-2} + \cdots`, so qudit 0 is the
leftmost tensor factor. `X|x\rangle = |x + 1\rangle` and `Z|x\rangle = \zeta^x |x\rangle`.
"""

from collections.abc import Iterable
from functools import cache
from typing import Any

import numpy as np
from sage.matrix.matrix0 import unpickle
from sage.matrix.matrix_space import MatrixSpace
from sage.modules.free_module import VectorSpace
from sage.rings.number_field.number_field import CyclotomicField

from .arrays import Array
from .linear import echelon_form, solution
from .pauli import literal_phases, phase_order
from .stabilizer_group import signs_in_group
from .symplectic import halves, logical_pairs

#: The most rational numbers that a projector, or all basis states together, may hold.
MAX_RATIONALS = 2**23

#: A state whose non-zero amplitudes are roots of unity: their indices, and their exponents.
SparseState = tuple[Array, Array]


def check_state_size(p: int, exponent: int, what: str) -> None:
    r"""
    Refuse an exact object of `p^{exponent}` entries if it is too large for memory.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.states import check_state_size
        sage: check_state_size(2, 34, "the projector")
        Traceback (most recent call last):
        ...
        ValueError: the projector would hold 2^34 exact entries, too many for memory:
        over GF(2) the limit is 4194304
    """
    limit = MAX_RATIONALS // max(2, p - 1)
    if exponent > limit.bit_length() or p**exponent > limit:
        raise ValueError(
            f"{what} would hold {p}^{exponent} exact entries, too many for memory: "
            f"over GF({p}) the limit is {limit}"
        )


def _spread(digits: Array, phases: Array, row: Array, sign: int, p: int) -> tuple[Array, Array]:
    """List the images of the given basis vectors under each power of a signed operator."""
    a, b = halves(row)
    order, own_phase = phase_order(p), literal_phases(row, sign, p)
    all_digits, all_phases = [digits], [phases]
    for _ in range(p - 1):
        phases = (phases + own_phase + order // p * (digits @ b)) % order
        digits = ((digits + a) % p).astype(digits.dtype)
        all_digits.append(digits)
        all_phases.append(phases)
    return np.concatenate(all_digits), np.concatenate(all_phases)


def logical_states(rows: Array, signs: Array, p: int) -> list[SparseState]:
    r"""
    Return the states `\bar X^x |\bar 0\rangle` of a stabilizer code, by rising `x`.

    Their supports are disjoint, because the `\bar Z_j` are diagonal.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.states import logical_states, np
        sage: logical_states(np.array([[1, 1, 0, 0]]), np.array([1]), 2)   # -XX
        [(array([0, 3]), array([0, 2])), (array([1, 2]), array([0, 2]))]
    """
    n = rows.shape[1] // 2
    reduced, pivots = echelon_form(rows, p)
    reduced_signs = signs_in_group(rows, signs, reduced, p)
    logical_x, logical_z = logical_pairs(rows, p)
    x_rank = sum(column < n for column in pivots)

    # Start from a basis vector that every diagonal stabilizer and every logical Z fixes.
    diagonal = np.vstack([reduced[x_rank:], logical_z])[:, n:]
    wanted = np.concatenate([-reduced_signs[x_rank:] % p, np.zeros(len(logical_z), np.int64)])
    digits: Any = solution(diagonal, wanted, p).astype(np.int16)[None]

    phases = np.zeros(1, dtype=np.int64)
    for row, sign in zip(reduced[:x_rank], reduced_signs, strict=False):
        digits, phases = _spread(digits, phases, row, sign, p)
    for row in logical_x[::-1]:
        digits, phases = _spread(digits, phases, row, 0, p)
    indices = digits @ p ** np.arange(n - 1, -1, -1)
    shape = p ** len(logical_x), -1
    return list(zip(indices.reshape(shape), phases.reshape(shape), strict=True))


def _roots(p: int) -> list[Any]:
    root = CyclotomicField(phase_order(p)).gen()
    return [root**exponent for exponent in range(phase_order(p))]


def state_vector(state: SparseState, n: int, p: int) -> Any:
    r"""
    Return a sparse state as an immutable Sage vector of `p^n` amplitudes.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.states import np, state_vector
        sage: state_vector((np.array([0, 3]), np.array([0, 1])), 2, 2)
        (1, 0, 0, zeta4)
    """
    roots = _roots(p)
    field = roots[0].parent()
    amplitudes = [field.zero()] * p**n
    for index, exponent in zip(*(part.tolist() for part in state), strict=True):
        amplitudes[index] = roots[exponent]
    result = VectorSpace(field, p**n)(amplitudes)
    result.set_immutable()
    return result


def projector(states: Iterable[SparseState], n: int, p: int) -> Any:
    r"""
    Return the immutable projector onto the span of states with disjoint supports.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.states import np, projector
        sage: projector([(np.array([0, 1]), np.array([0, 1]))], 1, 2)
        [       1/2 -1/2*zeta4]
        [ 1/2*zeta4        1/2]
    """
    roots, size = _roots(p), int(p**n)
    space = MatrixSpace(roots[0].parent(), size, size)
    digits = np.full((space.base_ring().degree(), size, size), "0", dtype=object)
    texts = cache(
        lambda count: (
            np.array([[c.str(32) for c in (root / count).list()] for root in roots], dtype=object).T
        )
    )
    for indices, exponents in states:
        digits[:, indices[:, None], indices] = texts(len(indices))[
            :, exponents[:, None] - exponents
        ]
    # Sage's constructor handles every entry in Python, even for a zero matrix. Its pickle format,
    # which all later versions must read, is the rational coordinates in base 32.
    text = " ".join(digits.ravel().tolist())
    return unpickle(space.Element, space, True, {}, (text, 0), 0)
