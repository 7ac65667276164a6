r"""
The light words of an additive code, layer by layer

The first *layer* holds the lightest non-zero words, and each later one the lightest words outside
the span of those before. An equivalence maps layers to layers, and together they span the code.

EXAMPLES::

    sage: from sage_cyclicqec import StabilizerCode
    sage: from sage_cyclicqec.equivalence.words import Effort, all_layers
    sage: C = StabilizerCode(["ZZI", "IZZ", "XXX"])
    sage: [len(layer) for layer in all_layers(C.stabilizer.rows, 2)]
    [3, 4]
"""

import math
from functools import partial

import numpy as np

from ..algebra.arrays import Array, product_mod
from ..algebra.linear import echelon_form, first_basis, nonzero_vectors
from ..algebra.symplectic import supports
from ..errors import UndecidedError
from ..kernels import _equivalence
from ..runtime.effort import Effort
from .information_sets import Schedule

#: A layer has at most this many words, and this many entries.
MAX_LAYER_WORDS, MAX_LAYER_ENTRIES = 2**20, 2**26

# Threads are started for steps with this many sums.
_MANY_SUMS = 10**6


def all_layers(rows: Array, p: int) -> list[Array]:
    r"""
    Return the layers of the span of a few independent rows, by listing all its words.

    EXAMPLES::

        sage: from sage_cyclicqec.equivalence.words import all_layers, np
        sage: all_layers(np.array([[1, 1, 0, 0], [0, 1, 0, 0]]), 2)
        [array([[0, 1, 0, 0],
                [1, 0, 0, 0]])]
    """
    if not len(rows):
        return []
    coefficients = nonzero_vectors(len(rows), p)
    words = product_mod(coefficients, rows, p)
    weights = supports(words).sum(axis=1)
    order = np.argsort(weights, kind="stable")
    words, weights = words[order], weights[order]
    # In the lightest basis, a word is new if it needs a basis word of its own weight.
    coordinates, basis = echelon_form(coefficients[order].T, p)
    is_new = ((coordinates != 0) & (weights[basis][:, None] == weights)).any(axis=0)
    return [words[is_new & (weights == weight)] for weight in sorted(set(weights[basis].tolist()))]


def _tagged(rows: Array, span: Array, p: int) -> Array:
    """Return a basis of the rows' span, and beside it the coordinates modulo a subspace."""
    stacked = np.vstack([span, rows])
    basis = stacked[first_basis(stacked, p)[0]]
    return np.hstack([basis, np.eye(len(basis), dtype=np.int64)[:, len(span) :]])


def next_layer(rows: Array, span: Array, p: int, effort: Effort) -> Array:
    r"""
    Return the lightest words that ``rows`` span and the independent rows ``span`` do not.

    EXAMPLES::

        sage: from sage_cyclicqec import FrobeniusCode
        sage: from sage_cyclicqec.equivalence.words import Effort, next_layer
        sage: rows = FrobeniusCode(17, [3]).stabilizer.rows
        sage: next_layer(rows, rows[:0], 2, Effort()).shape
        (204, 34)
    """
    n, p = rows.shape[1] // 2, int(p)
    effort.check("listing light words")
    schedule = Schedule(_tagged(rows, span, p), n, p, effort)
    threads = effort.threads
    capacity = min(MAX_LAYER_WORDS, MAX_LAYER_ENTRIES // (2 * n)) // (p - 1)
    nothing = np.zeros((0, 2 * n), dtype=np.uint8)
    weight, lines, overflowed = n, nothing, False
    while (bound := schedule.bound()) <= weight:
        chosen = schedule.next_set(weight)
        terms = chosen.done + 1
        effort.check(f"listing the words of weight up to {weight}, now at {bound}")
        table, groups, leads = chosen.table()
        found = np.empty((capacity, terms), dtype=np.int32)
        least, count = _equivalence.lightest_sums(
            *(table, groups, leads, n, p, weight, found),
            threads=threads if chosen.costs[terms - 1] > math.log(_MANY_SUMS) else 1,
            listener=partial(_report, effort, terms),
        )
        if least < weight:
            weight, lines, overflowed = least, nothing, False
        if count and not (overflowed := overflowed or count > capacity):
            lines = _distinct(np.vstack([lines, _lines(table[:, : 2 * n], found[:count], p)]))
            overflowed = len(lines) > capacity
        chosen.done = terms
    if overflowed:
        raise UndecidedError(
            f"the complete test needs all words of weight {weight}, and they are more than "
            f"the limit of {capacity * (p - 1)}"
        )
    return np.vstack([(lines.astype(np.uint16) * c % p).astype(np.uint8) for c in range(1, p)])


def _report(effort: Effort, terms: int, fraction: float) -> None:
    # The kernel counts first terms, and the early ones begin more sums.
    effort.check(fraction=1 - (1 - fraction) ** terms)


def _lines(table: np.ndarray, entries: np.ndarray, p: int) -> np.ndarray:
    """Return sums of table entries, scaled so that each begins with 1."""
    words = np.zeros((len(entries), table.shape[1]), dtype=np.uint16)
    for column in entries.T:
        words += table[column]
        words -= (words >= p) * np.uint16(p)
    if p > 2:
        inverses = np.array([0, *(pow(c, -1, p) for c in range(1, p))], dtype=np.uint16)
        leading = words[np.arange(len(words)), (words != 0).argmax(axis=1)]
        words = words * inverses[leading][:, None] % p
    return words.astype(np.uint8)


def _distinct(words: np.ndarray) -> np.ndarray:
    """Sort rows of bytes, and drop the repeats."""
    keys = np.ascontiguousarray(words).view(f"V{words.shape[1]}")
    return np.unique(keys).view(np.uint8).reshape(-1, words.shape[1])
