r"""
Direct sums of eigenspaces of one stabilizer group

Both CWS and pseudo-stabilizer codes are such sums. One space can be written over many groups; the
least of them is spanned by the Pauli operators that occur in its projector, so it depends on the
space alone. Equality, additivity and cyclicity are all read off that form.

EXAMPLES::

    sage: from sage_cyclicqec import qcodes
    sage: union = qcodes.rains().union
    sage: len(union.rows), len(union.characters), union.is_cyclic()
    (5, 6, True)
"""

from typing import Any, NamedTuple

import numpy as np
from sage.matrix.constructor import matrix
from sage.rings.number_field.number_field import CyclotomicField

from ..algebra.arrays import Array, product_mod
from ..algebra.linear import all_vectors, echelon_form, first_basis, kernel, solve
from ..algebra.pauli import literal_phases, phase_order, product_signs
from ..algebra.stabilizer import Stabilizer
from ..algebra.symplectic import halves, restricted, symplectic_products
from .words import Words


class Union(NamedTuple):
    r"""
    The sum of the stabilizer codes that have the independent ``rows``, and ``signs`` plus one
    of the distinct ``characters``.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.unions import Union, np
        sage: Union(np.array([[0, 1]]), np.array([0]), np.array([[0], [2]]), 3).projector()
        [1 0 0]
        [0 1 0]
        [0 0 0]
    """

    rows: Array
    signs: Array
    characters: Array
    p: int

    @staticmethod
    def least(stabilizer: Stabilizer, characters: Words) -> "Union":
        r"""
        Return the sum for some ``characters``, written over the least possible group.

        It has one character exactly when it is a stabilizer code.

        EXAMPLES::

            sage: from sage_cyclicqec.cws.unions import Union, Words, np
            sage: from sage_cyclicqec import StabilizerCode
            sage: characters = Words(np.array([[0, 1], [1, 0]]), False, 2)
            sage: Union.least(StabilizerCode(["ZI", "IZ"]).stabilizer, characters).rows.tolist()
            [[0, 0, 1, 1]]
        """
        rows, signs, p = stabilizer.rows, stabilizer.signs, stabilizer.p
        if characters.is_span:
            listed, steps = np.zeros((1, len(rows)), dtype=np.int64), characters.rows
        else:
            listed, steps = characters.rows, periods(characters.rows, p)
        return _over(Union(rows, signs, listed, p), kernel(steps, p))

    @property
    def stabilizer(self) -> Stabilizer:
        """The group that fixes the space, which must be a single eigenspace."""
        (character,) = self.characters
        return Stabilizer.from_basis(self.rows, self.p, (self.signs + character) % self.p)

    def differences(self) -> Array:
        r"""
        Return differences of characters that are a basis for the span of all such.

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: qcodes.rains().union.differences().shape
            (5, 5)
        """
        differences = (self.characters - self.characters[0]) % self.p
        return differences[first_basis(differences, self.p)[0]]

    def scalars(self) -> Array:
        r"""
        Return generators of the Pauli operators that act on the space as scalars.

        EXAMPLES::

            sage: from sage_cyclicqec import CWSCode
            sage: CWSCode(Graph(3), ["000", "100", "010"]).union.scalars().tolist()
            [[0, 0, 1, 0, 0, 0]]
        """
        return product_mod(kernel(self.differences(), self.p), self.rows, self.p)

    def identity(self) -> tuple[Any, ...]:
        r"""
        Return a value that determines the space, if the group is the least possible.

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: qcodes.rains().union.identity()[:2]
            (2, (5, 10))
        """
        p, (count, width) = self.p, self.rows.shape
        tracked, _ = echelon_form(np.hstack([self.rows, np.eye(count, dtype=np.int64)]), p)
        rows, signs, characters, _ = _over(self, tracked[:, width:])
        return p, rows.shape, rows.tobytes(), _distinct((signs + characters) % p, p).tobytes()

    def is_cyclic(self) -> bool:
        r"""
        Return whether the shift keeps the space, if the group is the least possible.

        EXAMPLES::

            sage: from sage_cyclicqec import CWSCode
            sage: CWSCode(graphs.CycleGraph(5), ["11010"]).union.is_cyclic()
            False
        """
        shifted = restricted(self.rows, np.roll(np.arange(self.rows.shape[1] // 2), 1))
        return self._replace(rows=shifted).identity() == self.identity()

    def detects(self, error: Array) -> bool:
        r"""
        Return whether `PEP` is a multiple of the projector `P`, for a Pauli operator `E`.

        EXAMPLES::

            sage: from sage_cyclicqec.cws.unions import Union, np
            sage: bit = Union(np.array([[0, 1]]), np.array([0]), np.array([[0], [1]]), 2)
            sage: bit.detects(np.array([0, 1])), bit.detects(np.array([0, 0]))
            (False, True)
        """
        syndrome = symplectic_products(self.rows, error, self.p)
        if syndrome.any():
            return not _are_among(self.characters + syndrome, self.characters, self.p).any()
        return solve(self.scalars().T, error, self.p) is not None

    def projector(self) -> Any:
        r"""
        Return the exact, immutable projector onto the space.

        Each member of the group occurs in it with the sum of the characters' values there.

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: qcodes.rains().union.projector().trace()
            6
        """
        p, n = int(self.p), self.rows.shape[1] // 2
        order, points = phase_order(p), all_vectors(n, p)
        exponents = all_vectors(len(self.rows), p)
        members = product_mod(exponents, self.rows, p)
        phases = literal_phases(members, product_signs(self.rows, self.signs, exponents, p), p)

        # counts[i, j, e] is how often the e-th power of the root of unity occurs in entry (i, j).
        counts = np.zeros((p**n, p**n, order), dtype=np.int32)
        columns, places = np.arange(p**n), p ** np.arange(n - 1, -1, -1)
        for exponent, member, phase in zip(exponents, members, phases, strict=True):
            a, b = halves(member)
            values = np.bincount(self.characters @ exponent % p * (order // p), minlength=order)
            turns = phase + order // p * (points @ b)
            counts[(points + a) % p @ places, columns] += values[
                (np.arange(order) - turns[:, None]) % order
            ]

        field = CyclotomicField(order)
        result = matrix(field, p**n, p**n)
        entries: dict[tuple[int, ...], Any] = {}
        for i, row in enumerate(counts):
            coordinates = row[:, :2] - row[:, 2:] if p == 2 else row[:, :-1] - row[:, -1:]
            support = np.flatnonzero(coordinates.any(axis=1))
            for j, key in zip(
                support.tolist(), map(tuple, coordinates[support].tolist()), strict=True
            ):
                if key not in entries:
                    entries[key] = field(list(key)) / len(members)
                result[i, j] = entries[key]
        result.set_immutable()
        return result


def _over(union: Union, exponents: Array) -> Union:
    """Keep only the subgroup with these products of the rows as generators."""
    p = union.p
    return Union(
        product_mod(exponents, union.rows, p),
        product_signs(union.rows, union.signs, exponents, p),
        _distinct(product_mod(union.characters, exponents.T, p), p),
        p,
    )


def periods(rows: Array, p: int) -> Array:
    r"""
    Return a basis of the translations that map a set of distinct rows onto itself.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.unions import np, periods
        sage: periods(np.array([[0, 0, 1], [1, 1, 1], [0, 1, 0], [1, 0, 1]]), 2).tolist()
        []
        sage: periods(np.array([[0, 0, 1], [1, 1, 1]]), 2).tolist()
        [[1, 1, 0]]
    """
    p, found = int(p), []
    candidates = (rows[1:] - rows[0]) % p
    while len(candidates) and len(rows) % p == 0:
        step = candidates[0]
        stays = _are_among(rows + step, rows, p)
        if stays.all():
            found.append(step)
            rows = _distinct(_cleared_by(rows, step, p), p)
            candidates = _distinct(_cleared_by(candidates, step, p), p)
            candidates = candidates[candidates.any(axis=1)]
        else:
            # A period keeps this member inside, and its image outside: that rules out most.
            member = rows[np.argmin(stays)]
            candidates = candidates[_are_among(member + candidates, rows, p)]
            candidates = candidates[~_are_among(member + step - candidates, rows, p)]
    return np.array(found, dtype=np.int64).reshape(len(found), rows.shape[1])


def _cleared_by(rows: Array, step: Array, p: int) -> Array:
    """Subtract from each row the multiple of ``step`` that clears the leading column of it."""
    column = np.flatnonzero(step)[0]
    return (rows - rows[:, column, None] * (step * pow(int(step[column]), -1, p) % p)) % p


def _keys(rows: Array, p: int) -> Any:
    """Return one sortable value for each row, in the rows' lexicographic order."""
    width = rows.shape[1]
    if p**width < 2**63:
        return rows @ p ** np.arange(width - 1, -1, -1)
    entries = np.ascontiguousarray(rows, dtype=np.uint8 if p < 256 else ">u4")
    return entries.view(f"V{entries.itemsize * width}").ravel()


def _distinct(rows: Array, p: int) -> Array:
    """Return the distinct rows, sorted."""
    return rows[np.unique(_keys(rows, int(p)), return_index=True)[1]]


def _are_among(rows: Array, others: Array, p: int) -> Any:
    """Return, for each of ``rows``, whether it is one of ``others`` modulo `p`."""
    p = int(p)
    keys, known = _keys(rows % p, p), np.sort(_keys(others, p))
    return known[np.searchsorted(known, keys) % len(known)] == keys
