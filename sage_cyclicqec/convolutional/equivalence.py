r"""
Equivalence of stabilizer matrices under permutations, local Clifford operations and delays

The positions of one matrix are matched to those of the other by backtracking. Delays are never
guessed: they multiply the entries of the reduced echelon form over `\GF{2}(D)` by powers of `D`,
from which they are read off. That form fixes a non-catastrophic module. Otherwise, delays that it
leaves open matter only modulo the order of `D` in the last invariant factor, and all are tried.
"""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from ..arguments import excerpt
from ..pickling import Value
from ..runtime.effort import Effort
from .forms import NormalForms
from .laurent import ONE, ZERO, Laurent
from .laurent_conversion import laurent_ring
from .laurent_matrices import Row, Rows, coordinates, invariant_factors
from .row_module import RowModule

#: The images (x | z) of X and of Z.
Clifford = tuple[tuple[int, int], tuple[int, int]]
_CLIFFORDS: list[Any] = list(itertools.permutations([(1, 0), (0, 1), (1, 1)], 2))

# The most sets of positions whose invariants are computed in advance.
_MOST_SUBSETS = 500


class FrameEquivalence(Value):
    r"""
    A local Clifford operation and a delay on each position of the frame, then a permutation.

    It is the witness of :meth:`ConvolutionalStabilizerMatrix.is_equivalent
    <sage_cyclicqec.convolutional.matrix.ConvolutionalStabilizerMatrix.is_equivalent>`.
    Calling it on a matrix applies it.

    EXAMPLES::

        sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
        sage: S = ConvolutionalStabilizerMatrix.from_paulis(["XX"])
        sage: T = ConvolutionalStabilizerMatrix.from_paulis(["ZI IX"])
        sage: w = S.is_equivalent(T, certificate=True)[1]; w
        Equivalence of frames:
          0 -> 0: X -> Z, Z -> X, delay 0
          1 -> 1: X -> X, Z -> Z, delay 1
        sage: w(S).same_row_module(T)
        True
    """

    def __init__(
        self, permutation: Sequence[int], cliffords: Sequence[Clifford], delays: Sequence[int]
    ) -> None:
        self._moves = tuple(zip(permutation, cliffords, delays, strict=True))

    def _state(self) -> dict[str, Any]:
        names = "permutation", "cliffords", "delays"
        return dict(zip(names, zip(*self._moves, strict=True), strict=True))

    def _identity(self) -> Any:
        return self._moves

    def _repr_(self) -> str:
        return "Equivalence of frames:" + "".join(
            f"\n  {j} -> {place}: X -> {'IXZY'[a + 2 * b]}, Z -> {'IXZY'[c + 2 * d]}, delay {delay}"
            for j, (place, ((a, b), (c, d)), delay) in enumerate(self._moves)
        )

    def __call__(self, stabilizer_matrix: Any) -> Any:
        if not isinstance(stabilizer_matrix, NormalForms):
            shown = excerpt(repr(stabilizer_matrix))
            raise TypeError(f"expected a ConvolutionalStabilizerMatrix, not {shown}")
        if (n := stabilizer_matrix.module.n) != len(self._moves):
            raise ValueError(
                f"this equivalence is for frames of {len(self._moves)} qubits, not {n}"
            )
        return stabilizer_matrix.from_module(
            RowModule([_image(row, self._moves) for row in stabilizer_matrix.module.rows], n)
        )

    def permutation(self) -> list[int]:
        r"""
        Return the position that each position moves to.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: S, T = (ConvolutionalStabilizerMatrix.from_paulis([s]) for s in ["XI", "IX"])
            sage: S.is_equivalent(T, certificate=True)[1].permutation()
            [1, 0]
        """
        return [place for place, _, _ in self._moves]

    def local_cliffords(self) -> list[Any]:
        r"""
        Return for each position the matrix by which its columns `(x | z)` are multiplied.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: S, T = (ConvolutionalStabilizerMatrix.from_paulis([s]) for s in "XZ")
            sage: S.is_equivalent(T, certificate=True)[1].local_cliffords()[0]
            [0 1]
            [1 0]
        """
        return [matrix(GF(2), clifford, immutable=True) for _, clifford, _ in self._moves]

    def delays(self) -> list[int]:
        r"""
        Return the number of frames by which each position is delayed.

        EXAMPLES::

            sage: from sage_cyclicqec import ConvolutionalStabilizerMatrix
            sage: S, T = (ConvolutionalStabilizerMatrix.from_paulis([s]) for s in ["XX", "XI IX"])
            sage: S.is_equivalent(T, certificate=True)[1].delays()
            [0, 1]
        """
        return [delay for _, _, delay in self._moves]


def _rotated(x: Any, z: Any, clifford: Clifford) -> list[Any]:
    return [x + z if a and b else x if a else z for a, b in zip(*clifford, strict=True)]


class _Projections:
    """The invariant factors of a module's projections, which no Clifford or delay changes."""

    def __init__(self, basis: Rows, n: int, effort: Effort) -> None:
        @cache
        def invariants(positions: frozenset[int]) -> tuple[int, ...]:
            effort.check("comparing the matrices")
            rows = [tuple(entry for j in positions for entry in row[j::n]) for row in basis]
            return tuple(factor.bits for factor in invariant_factors(rows))

        self.invariants = invariants
        # Sets with about as many columns as the module has rows say most.
        size = max(len(basis) // 2, 1)
        while math.comb(n, size) > _MOST_SUBSETS:
            size -= 1
        subsets = [frozenset(subset) for subset in itertools.combinations(range(n), size)]
        self.colours = [
            (
                sorted(invariants(subset) for subset in subsets if j in subset),
                invariants(frozenset([j])),
                invariants(frozenset(range(n)) - {j}),
            )
            for j in range(n)
        ]


class _Echelon(NamedTuple):
    """
    A matrix over GF(2)(D), by columns, that is reduced on the positions taken so far.

    The entries are polynomials over one denominator, as in Bareiss's elimination.
    """

    columns: list[list[Any]]
    denominator: Any
    pivots: tuple[int, ...] = ()

    def take(self, level: int, column: list[Any]) -> "_Echelon":
        """Make ``column``, which is new, the next unit vector."""
        rank = len(self.pivots)
        row = next(i for i in range(rank, len(column)) if column[i])

        def reduced(other: list[Any]) -> list[Any]:
            pairs = zip(other, column, strict=True)
            result = [(a * column[row] + b * other[row]) // self.denominator for a, b in pairs]
            result[row] = result[rank]
            result[rank] = other[row]
            return result

        columns = [reduced(other) if other else other for other in self.columns]
        return _Echelon(columns, column[row], (*self.pivots, level))

    def extend(self, level: int, position: int, clifford: Clifford) -> tuple["_Echelon", list[Any]]:
        """Take one more position; also return its columns as fractions, with None for a pivot."""
        n, entries = len(self.columns) // 2, list[Any]()
        pairs = zip(*self.columns[position::n], strict=True)
        rotated = [_rotated(x, z, clifford) for x, z in pairs]
        state = self._replace(columns=list(self.columns))
        state.columns[position::n] = [[pair[half] for pair in rotated] for half in (0, 1)]
        for index in (position, n + position):
            column, state.columns[index], rank = state.columns[index], [], len(state.pivots)
            if any(column[rank:]):
                entries.append(None)
                state = state.take(level, column)
            else:
                entries.append([(entry, state.denominator) for entry in column[:rank]])
        return state, entries


def _as_echelon(basis: Rows, n: int) -> _Echelon:
    """Convert a basis whose rows start at D^0."""
    ring = laurent_ring().polynomial_ring()
    columns = [[ring(dict.fromkeys(row[j], 1)) for row in basis] for j in range(2 * n)]
    return _Echelon(columns, ring.one())


#: For each position so far: the first position that it is tied to, and its delay after that one.
_Ties = list[tuple[int, int]]


def _tied(ties: _Ties, pivots: Sequence[int], ours: list[Any], theirs: list[Any]) -> _Ties | None:
    """Add a position whose columns must become ``theirs``; None if no delays achieve that."""
    ties = [*ties, (len(ties), 0)]
    for our_column, their_column in zip(ours, theirs, strict=True):
        if (our_column is None) != (their_column is None):
            return None
        for pivot, (a, b), (c, d) in zip(
            pivots, our_column or (), their_column or (), strict=False
        ):
            if not a and not c:
                continue
            if not a or not c:
                return None
            top, bottom = b * c, a * d
            gap = int(top.degree() - bottom.degree())
            if top.shift(max(-gap, 0)) != bottom.shift(max(gap, 0)):
                return None
            (root, delay), (other_root, other_delay) = ties[-1], ties[pivot]
            change = gap + other_delay - delay
            if root == other_root and change:
                return None
            if root < other_root:
                root, other_root, change = other_root, root, -change
            ties = [(other_root, d + change) if r == root else (r, d) for r, d in ties]
    return ties


def _period(factor: Laurent, effort: Effort) -> int:
    """Return the order of D modulo ``factor``."""
    power, period = (ONE << 1) % factor, 1
    while power != ONE % factor:
        effort.check("comparing the matrices")
        power, period = (power << 1) % factor, period + 1
    return period


def _open_delays(count: int, factor: Laurent, effort: Effort) -> Iterator[list[int]]:
    """Yield the delays to try for ``count`` groups of tied positions, the first staying put."""
    yield [0] * count
    period = _period(factor, effort) if count > 1 else 1
    for number in range(1, period ** (count - 1)):
        yield [0, *(number // period**i % period for i in range(count - 1))]


def find_equivalence(ours: Rows, theirs: Rows, n: int, effort: Effort) -> FrameEquivalence | None:
    r"""
    Return an equivalence between the modules of two minimal bases, or ``None`` if there is none.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_paulis import parse_frames
        sage: from sage_cyclicqec.convolutional.equivalence import Effort, find_equivalence
        sage: find_equivalence([parse_frames("XX")], [parse_frames("XI")], 2, Effort()) is None
        True
    """
    factors = invariant_factors(ours)
    if factors != invariant_factors(theirs):
        return None
    here, there = _Projections(ours, n, effort), _Projections(theirs, n, effort)
    if sorted(here.colours) != sorted(there.colours):
        return None
    # The form of their matrix is fixed; ours is rebuilt for each order and rotation of columns.
    state, targets = _as_echelon(theirs, n), []
    for place in range(n):
        effort.check("comparing the matrices")
        state, entries = state.extend(place, place, _CLIFFORDS[0])
        targets.append(entries)

    def finish(chosen: list[tuple[int, Clifford]], ties: _Ties) -> FrameEquivalence | None:
        places = sorted(range(n), key=lambda place: chosen[place][0])
        roots = sorted({root for root, _ in ties})
        for extra in _open_delays(len(roots), factors[-1] if factors else ONE, effort):
            effort.check("comparing the matrices")
            delays = [ties[place][1] + extra[roots.index(ties[place][0])] for place in places]
            cliffords = [chosen[place][1] for place in places]
            delays = [delay - min(delays) for delay in delays]
            moves = list(zip(places, cliffords, delays, strict=True))
            # The invariant factors agree, so one module cannot lie strictly inside the other.
            if coordinates(theirs, [_image(row, moves) for row in ours]) is not None:
                return FrameEquivalence(places, cliffords, delays)
        return None

    def search(state: _Echelon, chosen: list[Any], ties: _Ties) -> FrameEquivalence | None:
        if (place := len(chosen)) == n:
            return finish(chosen, ties)
        taken = frozenset(j for j, _ in chosen)
        wanted = there.invariants(frozenset(range(place + 1)))
        tried = set()
        for j in range(n):
            if j in taken or here.colours[j] != there.colours[place]:
                continue
            if here.invariants(taken | {j}) != wanted:
                continue
            for clifford in _CLIFFORDS:
                effort.check("comparing the matrices")
                # Choices that give the same columns, as on idle positions, are one case.
                columns = tuple(f for row in ours for f in _rotated(row[j], row[n + j], clifford))
                if columns in tried:
                    continue
                tried.add(columns)
                following, entries = state.extend(place, j, clifford)
                joined = _tied(ties, following.pivots, entries, targets[place])
                if joined and (found := search(following, [*chosen, (j, clifford)], joined)):
                    return found
        return None

    return search(_as_echelon(ours, n), [], [])


def _image(row: Row, moves: Iterable[tuple[int, Clifford, int]]) -> Row:
    n = len(row) // 2
    image = [ZERO] * (2 * n)
    for j, (place, clifford, delay) in enumerate(moves):
        image[place::n] = [f << delay for f in _rotated(row[j], row[n + j], clifford)]
    return tuple(image)
