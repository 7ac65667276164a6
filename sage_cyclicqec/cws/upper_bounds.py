r"""
Upper bounds on the distance of a CWS code: section III of Kovalev, Dumer and Pryadko
"""

import itertools

import numpy as np

from ..algebra.arrays import Array
from ..algebra.linear import first_basis
from ..distance.minimum import binary_distance, least_weight
from ..runtime.effort import Effort
from .complementation import walk_orbit
from .graph_states import graph_rows
from .words import Words


def _word_distance(words: Words, effort: Effort) -> int:
    """Return the least Hamming distance between two or more binary words."""
    if words.is_span:
        return binary_distance(words.rows, effort)
    count, n = words.rows.shape
    signs, agreement = (1 - 2 * words.rows).astype(np.float32), -n
    for i in range(1, count):
        effort.check("comparing the words", (i / count) ** 2)
        agreement = max(agreement, int((signs[:i] @ signs[i]).max()))
    return (n - agreement) // 2


def upper_bounds(adjacency: Array, words: Words, graphs: int, effort: Effort) -> dict[str, int]:
    r"""
    Return the upper bounds of section III, from at most so many locally equivalent ``graphs``.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.upper_bounds import Effort, Words, np, upper_bounds
        sage: from sage_cyclicqec.cws.graph_states import read_graph
        sage: words = Words(np.array([[1, 1, 1]]), True, 2)
        sage: upper_bounds(read_graph(graphs.PathGraph(3))[0], words, 1, Effort())
        {'Lemma 1': 3, 'Lemma 3': 2, 'Theorem 3': 3, 'Theorem 4': 2}
    """
    if words.size() == 1:
        return {"Lemma 2": least_weight(graph_rows(adjacency), 2, effort)}
    bounds = {"Lemma 1": _word_distance(words, effort)}
    differences = words.differences()
    if not words.is_span:
        differences = differences[first_basis(differences, 2)[0]]
    bits = (int(words.size()) - 1).bit_length()
    ranked, involved = [], []
    for rows, columns in itertools.islice(walk_orbit(adjacency, differences, effort), graphs):
        weights = [row.bit_count() + 1 for row in rows]
        ranked.append(sorted(weights)[-bits])
        involved.append(min(itertools.compress(weights, columns)))
    bounds |= {"Lemma 3": involved[0], "Theorem 3": min(ranked), "Theorem 4": min(involved)}
    if len(degrees := set(adjacency.sum(axis=1).tolist())) == 1:
        bounds["Corollary 3.1"] = degrees.pop() + 1
    return bounds
