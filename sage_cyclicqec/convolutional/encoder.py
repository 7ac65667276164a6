r"""
Encoders of finite depth

Both methods find gates that take a non-catastrophic matrix to the row module of `(0 | I\,0)`, one
row at a time; the encoder is their inverse.

- ``"euclid"`` is Algorithm 5 of Grassl, *Convolutional and Block Quantum Error-Correcting Codes*.
  Euclid's algorithm gathers a row in one column, and Lemma 4 clears that column's `Z` part. Each
  row can multiply the degrees of those below it.
- ``"peeling"`` shortens a row by one frame at a time, and keeps the other rows from growing where
  it can. It uses the same gates, and Lemma 4 once a row has only one column left.

EXAMPLES::

    sage: from sage_cyclicqec.convolutional.laurent_paulis import parse_frames
    sage: from sage_cyclicqec.convolutional.encoder import Effort, unencoding_gates
    sage: unencoding_gates([parse_frames("Z X Z")], [0], 1, "euclid", Effort())
    [('P_l', 0, 1), ('H', 0)]
"""

import contextlib
import math
from collections.abc import Iterator, Sequence

from ..algebra.arrays import frozen
from ..algebra.linear import echelon_form
from ..runtime.effort import Effort
from .gates import Gate, act, conjugated
from .laurent import ZERO
from .laurent_matrices import Rows, extent, frame_bits, shortened, span

ALGORITHMS = ("euclid", "peeling")

#: The most gates for each frame of an encoder.
MAX_ENCODER_GATES = 2**20


class _TooLongError(ValueError):
    """A method needs more gates than it was allowed."""


class _Reduction:
    """
    The rows that are still to be reduced, the first being in work, and the gates so far.

    A position may be viewed some frames early or late. That takes no gate: it only changes the
    delays of the later ones.
    """

    def __init__(self, rows: Rows, n: int, effort: Effort, limit: float) -> None:
        self.rows, self.n, self.effort, self.limit = [list(row) for row in rows], n, effort, limit
        self.rank, self.offsets = len(rows), [0] * n
        self.gates: list[Gate] = []

    def apply(self, *gate: str | int) -> None:
        self.record(gate)
        if len(self.gates) > min(self.limit, MAX_ENCODER_GATES):
            raise _TooLongError(
                f"the encoder has more gates for each frame than the limit of {MAX_ENCODER_GATES}"
            )
        if len(self.gates) % 16 == 1:
            self.effort.check("building the encoder", 1 - len(self.rows) / self.rank)
        for row in self.rows:
            act(gate, row)

    def record(self, gate: Gate) -> None:
        if gate[0] == "CNOT":
            _, i, j, delay = gate
            gate = "CNOT", i, j, delay + self.offsets[i] - self.offsets[j]
        self.gates.append(gate)

    def delay(self, position: int, frames: int) -> None:
        self.offsets[position] += frames
        for row in self.rows:
            row[position] <<= frames
            row[self.n + position] <<= frames

    def make_x(self, position: int, x: int, z: int) -> None:
        """Turn the letter X^x Z^z into X."""
        if z:
            self.apply("P" if x else "H", position)

    def clear_z(self, i: int) -> None:
        """Lemma 4. As x and z are symmetric about one centre, z loses both its ends at once."""
        row = self.rows[0]
        while z := row[self.n + i]:
            if not row[i] or row[i].span > z.span:
                self.apply("H", i)
            elif delay := z.high - row[i].high:
                self.apply("P_l", i, delay)
            else:
                self.apply("P", i)

    def retire(self, pivot: int) -> None:
        """Drop the first row, now a single X, after using it to clear its column."""
        for row in self.rows:
            row[pivot] = ZERO
        rest = shortened([tuple(row) for row in self.rows[1:]], 2 * self.n)
        self.rows = [list(row) for row in rest]


class _Euclid(_Reduction):
    def reduce_row(self) -> None:
        i, row = self.rank - len(self.rows), self.rows[0]
        self.gather_x(i)
        self.clear_z(i)
        for j in range(i + 1, self.n):
            if row[self.n + j]:
                self.apply("H", j)
        self.gather_x(i)
        self.retire(i)

    def gather_x(self, i: int) -> None:
        """Leave the gcd of the X part in column i, cancelling one leading term with each gate."""
        row = self.rows[0]
        for j in reversed(range(i + 1, self.n)):
            while row[j]:
                if not row[i]:
                    self.apply("CNOT", j, i, 0)
                elif row[j] == row[i] or row[j].high > row[i].high:
                    self.apply("CNOT", i, j, row[j].high - row[i].high)
                else:
                    self.apply("CNOT", j, i, row[i].high - row[j].high)


class _Peeling(_Reduction):
    def __init__(self, rows: Rows, n: int, effort: Effort, limit: float) -> None:
        super().__init__(shortened(rows, 2 * n), n, effort, limit)
        self.unused = list(range(self.rank))

    def reduce_row(self) -> None:
        self.rows.sort(key=lambda row: span(tuple(row)))
        row, n = self.rows[0], self.n
        while span(tuple(row)):
            self.effort.check("building the encoder", 1 - len(self.rows) / self.rank)
            self.peel()
        support = [j for j in range(n) if row[j] or row[n + j]]
        pivot = next((j for j in support if j in self.unused), self.unused[0])
        self.gather_last_frame(pivot)
        self.unused.remove(pivot)
        self.retire(pivot)

    def end_frame(self, row: list, end: int) -> int:
        return frame_bits(tuple(row), extent(row)[end])

    def support(self, frame: int) -> list[int]:
        return [j for j in range(self.n) if (frame | frame >> self.n) >> j & 1]

    def gather_last_frame(self, pivot: int) -> None:
        """Turn the last frame of the row into a single X."""
        last = self.end_frame(self.rows[0], 1)
        support = self.support(last)
        for j in support:
            self.make_x(j, last >> j & 1, last >> (self.n + j) & 1)
        if pivot not in support:
            self.apply("CNOT", support[0], pivot, 0)
        for j in support:
            if j != pivot:
                self.apply("CNOT", pivot, j, 0)

    def peel(self) -> None:
        """Shorten the row, or else make its ends differ, so that the next call does."""
        row, n = self.rows[0], self.n
        first, last = self.end_frame(row, 0), self.end_frame(row, 1)
        pivot = self.support(last)[0]
        others = [j for j in range(n) if j != pivot and (row[j] or row[n + j])]
        if first != last:
            self.gather_last_frame(pivot)
            self.clear_first_frames(pivot)
            self.delay(pivot, -1)
        elif not others:
            self.clear_z(pivot)
        else:
            self.gather_last_frame(pivot)
            # Any other column now lies strictly inside the row, and can be moved up to its end.
            if inner := [j for j in others if row[j] or row[n + j]]:
                self.delay(inner[0], extent(row)[1] - extent(row[inner[0] :: n])[1])

    def clear_first_frames(self, pivot: int) -> None:
        """
        Remove the pivot from the first frame of the row, and of as many others as possible.

        These frames commute with the row's last one, so they hold I or X there. CNOTs into the
        pivot add a linear form in the other positions, which is found by elimination.
        """
        n, form = self.n, 0
        equations: dict[int, tuple[int, int]] = {}
        for row in self.rows:
            first = self.end_frame(row, 0)
            bits, value = first & ~(1 << pivot), first >> pivot & 1
            while (lead := bits.bit_length()) in equations:
                other_bits, other_value = equations[lead]
                bits, value = bits ^ other_bits, value ^ other_value
            if bits:
                equations[lead] = bits, value
        for lead, (bits, value) in sorted(equations.items()):
            form |= ((bits & form).bit_count() + value) % 2 << (lead - 1)
        for j in self.support(form):
            if form >> (n + j) & 1:
                if form >> j & 1:
                    self.apply("P", j)
                self.apply("H", j)
            self.apply("CNOT", j, pivot, 0)


def _reduce(
    rows: Rows, n: int, algorithm: str, effort: Effort, limit: float = math.inf
) -> list[Gate]:
    reduction = (_Euclid if algorithm == "euclid" else _Peeling)(rows, n, effort, limit)
    while reduction.rows:
        reduction.reduce_row()
    return reduction.gates


def _without_pairs(gates: Sequence[Gate], n: int) -> list[Gate]:
    """Drop each two Hadamard gates that follow each other on one position."""
    kept: dict[int, Gate] = {}
    history: list[list[int]] = [[] for _ in range(n)]
    for index, gate in enumerate(gates):
        earlier = history[gate[1]]
        if gate[0] == "H" and earlier and kept[earlier[-1]] == gate:
            del kept[earlier.pop()]
            continue
        kept[index] = gate
        for position in gate[1 : 3 if gate[0] == "CNOT" else 2]:
            history[position].append(index)
    return list(kept.values())


def unencoding_gates(
    rows: Rows, signs: Sequence[int], n: int, algorithm: str | None, effort: Effort
) -> list[Gate]:
    r"""
    Return gates that take the group of the signed ``rows`` to `+Z` on the first positions.

    The rows must be isotropic, independent and not catastrophic. With ``algorithm=None`` the result
    is the shorter of the two methods'.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_paulis import parse_frames
        sage: from sage_cyclicqec.convolutional.encoder import Effort, unencoding_gates
        sage: unencoding_gates([parse_frames("XI IX")], [1], 2, None, Effort())
        [('CNOT', 0, 1, 1), ('H', 0), ('X', 0)]
    """
    rank = len(rows)
    to_z: list[Gate] = [("H", i) for i in range(rank)]
    first = _reduce(rows, n, algorithm or "peeling", effort)
    candidates = [first]
    if algorithm is None:
        with contextlib.suppress(_TooLongError):
            candidates.insert(0, _reduce(rows, n, "euclid", effort, len(first)))
    gates = min((_without_pairs(candidate + to_z, n) for candidate in candidates), key=len)

    def watched() -> Iterator[Gate]:
        for index, gate in enumerate(gates):
            if index % 16 == 0:
                effort.check("finding the signs of the encoder", index / len(gates))
            yield gate

    # Each row is now a product of Zs, and an X on a position flips it once for each Z there.
    images, flips = conjugated(watched(), rows)
    system = [
        [*(entry.bits.bit_count() % 2 for entry in image[n : n + rank]), sign ^ flip]
        for image, sign, flip in zip(images, signs, flips, strict=True)
    ]
    solved, _ = echelon_form(frozen(system).reshape(rank, rank + 1), 2)
    return gates + [("X", i) for i in range(rank) if solved[i, rank]]
