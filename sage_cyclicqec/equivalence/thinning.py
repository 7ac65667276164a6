r"""
Sorting a vast layer of words by an invariant, so that a graph needs only the rarest of them

The words of a good code form a design, in which all pairs of symbols are equally frequent. Triples
seldom are. No equivalence changes how many words hold each triple of a word.
"""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from ..algebra.arrays import Array
from ..algebra.symplectic import halves
from ..runtime.effort import Effort

# Canonical forms depend on these: the least layer that is sorted, the most triples in all its
# words, and the most symbols on all qudits.
_MANY_WORDS, _MOST_TRIPLES, _MOST_SYMBOLS = 2**12, 2**28, 384


def rarest_first(layer: Array, p: int, effort: Effort) -> Iterator[Array]:
    r"""
    Yield the words of one weight in batches, which every equivalence maps to the same batches.

    EXAMPLES::

        sage: from sage_cyclicqec import FrobeniusCode
        sage: from sage_cyclicqec.equivalence.thinning import Effort, rarest_first
        sage: from sage_cyclicqec.equivalence.words import next_layer
        sage: rows = FrobeniusCode(17, [3]).stabilizer.rows
        sage: layer = next_layer(rows, rows[:0], 2, Effort())
        sage: [len(batch) for batch in rarest_first(layer, 2, Effort())]
        [204]
    """
    p, (a, b) = int(p), halves(layer)
    count, weight = a.shape[1] * (p * p - 1), int(np.count_nonzero(a[0] | b[0]))
    triples = len(layer) * math.comb(weight, 3)
    if len(layer) < _MANY_WORDS or count > _MOST_SYMBOLS or triples > _MOST_TRIPLES:
        yield layer
        return
    effort.check(f"sorting {len(layer)} words")
    words, qudits = np.nonzero(a | b)
    symbols = qudits * (p * p - 1) + a[words, qudits] + p * b[words, qudits].astype(np.int64) - 1
    marks = _marks(np.ascontiguousarray(symbols.reshape(-1, weight).T), count, effort)
    _, kinds, sizes = np.unique(marks, return_inverse=True, return_counts=True)
    order = np.lexsort((kinds, sizes[kinds]))
    ends, start = np.sort(sizes).cumsum(), 0
    while start < len(layer):
        # Batches hold whole kinds of words, and at least double what came before.
        end = int(ends[ends.searchsorted(min(2 * start + 1, len(layer)))])
        yield layer[order[start:end]]
        start = end


def _marks(symbols: Array, count: int, effort: Effort) -> np.ndarray:
    """Return for each column of rising symbols a digest of how many columns hold its triples."""
    second, third = (np.array([math.comb(s, i) for s in range(count)])[symbols] for i in (2, 3))

    def triples(done: float) -> Iterator[Array]:
        """Yield their places in the list of all triples."""
        for j, k in itertools.combinations(range(1, len(symbols)), 2):
            effort.check(fraction=done + j / len(symbols) / 2)
            yield symbols[:j] + (second[j] + third[k])

    counts = np.zeros(math.comb(count, 3), dtype=np.int64)
    waiting: list[Array] = []
    for places in triples(0):
        waiting.append(places.ravel())
        if sum(map(len, waiting)) > len(counts):  # each count takes a pass over the whole list
            counts += np.bincount(np.concatenate(waiting), minlength=len(counts))
            waiting = []
    if waiting:
        counts += np.bincount(np.concatenate(waiting), minlength=len(counts))
    # An overflow, or one digest for two kinds, only makes the batches coarser.
    cubes, marks = counts.astype(np.uint64) ** 3, np.zeros(symbols.shape[1], dtype=np.uint64)
    for places in triples(0.5):
        marks += cubes[places].sum(axis=0)
    return marks
