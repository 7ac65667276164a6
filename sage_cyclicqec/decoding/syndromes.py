r"""
The linear algebra between errors and their syndromes, and the checks on users' syndromes
"""

from functools import cached_property
from typing import Any

import numpy as np
from sage.structure.element import Element, Matrix

from ..algebra.arrays import Array, as_residue, from_matrix, product_mod
from ..algebra.linear import echelon_form
from ..algebra.symplectic import halves
from ..arguments import as_integer, check_list, excerpt
from ..runtime.effort import pulse
from .packed import Batch, LinearMap, pack, residue_type


def symbol_syndromes(rows: Array, p: int) -> Batch:
    r"""
    Return the matrix whose row `i` is the syndrome of the error with a 1 in entry `i`.

    EXAMPLES::

        sage: from sage_cyclicqec.decoding.syndromes import np, symbol_syndromes
        sage: symbol_syndromes(np.array([[1, 0, 0, 1]]), 3).T.tolist()
        [[0, 2, 1, 0]]
    """
    a, b = halves(rows.astype(residue_type(p)))
    return np.vstack([(b if p == 2 else -b % p).T, a.T])


class SyndromeEquations:
    r"""
    The equations that a syndrome puts on an error, in triangular form.

    Each syndrome has just one error that is zero outside the entries ``columns``. The shifts of
    polynomials that span a cyclic code are triangular already, and need no elimination.

    EXAMPLES::

        sage: from sage_cyclicqec.decoding.syndromes import SyndromeEquations, np
        sage: SyndromeEquations(np.array([[1, 1, 0, 0], [0, 0, 1, 1]]), 2).columns.tolist()
        [2, 0]
    """

    def __init__(self, rows: Array, p: int) -> None:
        self._p, self._n = p, n = int(p), rows.shape[1] // 2
        self._change: Array | None = None
        pivots = (rows != 0).argmax(axis=1)
        if (np.diff(pivots) <= 0).any():
            reduced, columns = echelon_form(np.hstack([rows, np.eye(len(rows), dtype=np.int64)]), p)
            rows, self._change, pivots = reduced[:, : 2 * n], reduced[:, 2 * n :], np.array(columns)
        self.columns = (pivots + n) % (2 * n)
        self._triangle = symbol_syndromes(rows, p)[self.columns]

    @cached_property
    def _inverse_diagonal(self) -> list[int]:
        return [pow(entry, -1, self._p) for entry in self._triangle.diagonal().tolist()]

    def error_with(self, syndrome: Batch) -> Array:
        r"""
        Return an error that has the given syndrome, and is usually heavy.

        EXAMPLES::

            sage: from sage_cyclicqec.decoding.syndromes import SyndromeEquations, np
            sage: SyndromeEquations(np.array([[2, 1, 0, 0]]), 3).error_with(np.array([1])).tolist()
            [0, 0, 2, 0]
        """
        p, left = self._p, syndrome.astype(np.int64)
        if self._change is not None:
            left = product_mod(self._change, left, p)
        error = np.zeros(2 * self._n, dtype=np.int64)
        for i in reversed(range(len(left))):
            if entry := int(left[i]) * self._inverse_diagonal[i] % p:
                error[self.columns[i]] = entry
                left = (left - entry * self._triangle[i]) % p
        return error

    def map_of_syndromes(self, images: Batch) -> LinearMap:
        r"""
        Return, as a map of packed syndromes, a linear map of errors that depends on them alone.

        Its packed ``images`` are those of the errors with a 1 in one of the ``columns``.

        EXAMPLES::

            sage: from sage_cyclicqec.decoding.syndromes import SyndromeEquations, np
            sage: equations = SyndromeEquations(np.array([[2, 1, 0, 0]]), 3)
            sage: equations.map_of_syndromes(np.array([[1]]))(np.array([[1]])).tolist()
            [[2]]
        """
        p, rows = self._p, images.copy()
        for i, equation in enumerate(self._triangle):
            pulse(i / len(rows))
            earlier = np.flatnonzero(equation[:i])
            if p == 2:
                rows[i] ^= np.bitwise_xor.reduce(rows[earlier], axis=0)
            else:
                known = product_mod(equation[earlier], rows[earlier], p)
                rows[i] = (rows[i] - known) * self._inverse_diagonal[i] % p
        if self._change is not None:
            rows = LinearMap(rows, p)(pack(self._change.T, p))
        return LinearMap(rows, p)


def as_syndromes(syndromes: Any, count: int, p: int) -> Batch:
    r"""
    Return a user's batch of syndromes as an array of ``count`` columns.

    EXAMPLES::

        sage: from sage_cyclicqec.decoding.syndromes import as_syndromes
        sage: as_syndromes([[0, 1], [1, 2]], 2, 2)
        Traceback (most recent call last):
        ...
        ValueError: a syndrome is over GF(2), so its entries run from 0 to 1, but one is 2
    """
    if isinstance(syndromes, Matrix) and syndromes.base_ring().is_finite():
        as_residue(syndromes.base_ring().one(), p, "a syndrome")
        syndromes = from_matrix(syndromes)
    if not isinstance(syndromes, np.ndarray) or syndromes.dtype == object:
        rows = syndromes.rows() if isinstance(syndromes, Matrix) else syndromes
        check_list(
            rows, "the syndromes must be an array or a list of syndromes", dict, set, sized=True
        )
        arrays = [as_syndrome(row, count, p) for row in rows]
        return np.array(arrays, dtype=residue_type(p)).reshape(len(arrays), count)
    if syndromes.dtype.kind not in "biu":
        raise TypeError(f"a syndrome holds integers or booleans, not {syndromes.dtype}")
    if syndromes.ndim != 2 or syndromes.shape[1] != count:
        raise ValueError(
            f"a syndrome has {count} entries, one for each generator, so a batch has the shape "
            f"(shots, {count}), not {syndromes.shape}"
        )
    if syndromes.size and syndromes.dtype.kind != "b":
        # Read as unsigned, a negative entry is large: one pass finds both kinds of fault.
        largest = syndromes.view(syndromes.dtype.str.replace("i", "u")).max()
        if largest >= min(p, np.iinfo(syndromes.dtype).max + 1):
            _check_entry(int(syndromes.min()), p)
            _check_entry(int(syndromes.max()), p)
    return syndromes


def as_syndrome(syndrome: Any, count: int, p: int) -> Batch:
    r"""
    Return one syndrome of a user as an array.

    EXAMPLES::

        sage: from sage_cyclicqec.decoding.syndromes import as_syndrome
        sage: as_syndrome(vector(GF(3), [0, 1]), 2, 2)
        Traceback (most recent call last):
        ...
        ValueError: a syndrome must be over GF(2), not over Finite Field of size 3
    """
    if not isinstance(syndrome, Matrix):
        check_list(syndrome, "a syndrome must be a vector or a list", dict, set, sized=True)
    if isinstance(syndrome, Matrix) or getattr(syndrome, "ndim", 1) != 1:
        raise ValueError("a syndrome is one vector; decode_batch takes a matrix of them")
    if len(syndrome) != count:
        raise ValueError(
            f"a syndrome has {count} entries, one for each generator, "
            f"but this one has {len(syndrome)}"
        )
    if isinstance(syndrome, np.ndarray) and syndrome.dtype != object:
        return as_syndromes(syndrome[None], count, p)[0]
    return np.array([_as_entry(entry, p) for entry in syndrome], dtype=residue_type(p))


def _as_entry(entry: Any, p: int) -> int:
    if isinstance(entry, (bool, np.bool_)):
        return int(entry)
    if isinstance(entry, Element) and hasattr(entry.parent(), "multiplicative_generator"):
        return as_residue(entry, p, "a syndrome")
    return _check_entry(as_integer(entry, "each entry of a syndrome"), p)


def _check_entry(entry: int, p: int) -> int:
    if not 0 <= entry < p:
        raise ValueError(
            f"a syndrome is over GF({p}), so its entries run from 0 to {p - 1}, "
            f"but one is {excerpt(entry)}"
        )
    return entry
