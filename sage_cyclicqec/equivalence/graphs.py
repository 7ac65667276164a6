r"""
The coloured graph of a set of words, and what bliss finds in it

There is a vertex for each qudit, for each non-zero pair `(a, b)` on it (a *symbol*), and for each
word. A qudit is joined to its symbols, and a word to those that it holds.

Every permutation of the three symbols of a qubit is a Clifford operation. For odd `p` an arc leads
from each symbol `u` to those `v` with the symplectic product 1. They form an affine line, so a
permutation that keeps the arcs is linear, and then its determinant is 1. To allow only
permutations of the qudits, each symbol gets its own colour instead.

For `p > 3` a path also leads from each symbol to its multiple by a primitive root. That rules out
no symmetry, but without it bliss may try every order of the multiples of a symbol.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from ..algebra.arrays import Array, frozen
from ..algebra.linear import nonzero_vectors
from ..algebra.local_maps import LocalMap, adjugates
from ..algebra.symplectic import halves, symplectic_products
from ..runtime.effort import Effort
from ..runtime.processes import Result, in_child

#: Raise this whenever a change to this package can alter a canonical form.
METHOD_VERSION = 2

# bliss's rule for the cell to split: the first, and so qudits and symbols before words.
_SPLITTING = "f"
# A graph within both sizes takes bliss less time than a fork.
_SMALL_QUDITS, _SMALL_EDGES = 24, 10_000


def _igraph() -> Any:
    """Import the library, which is slow to load and so waits until it is needed."""
    import igraph  # type: ignore[import-untyped, import-not-found, unused-ignore]

    return igraph


def labelling_scheme() -> str:
    r"""
    Return the versions on which canonical forms depend.

    EXAMPLES::

        sage: from sage_cyclicqec.equivalence.graphs import labelling_scheme
        sage: labelling_scheme()
        'method 2, igraph ...'
    """
    return f"method {METHOD_VERSION}, igraph {_igraph().__igraph_version__}"


@lru_cache(maxsize=4)
def _unit_products(p: int) -> Array:
    """Return the pairs of indices of symbols with the symplectic product 1."""
    symbols = nonzero_vectors(2, p)
    partners = [np.flatnonzero(symplectic_products(u, symbols, p) == 1) for u in symbols]
    return frozen(np.column_stack([np.arange(len(symbols)).repeat(p), np.concatenate(partners)]))


def _primitive_root(p: int) -> int:
    """Return the least one. Sage would ask PARI, which is unsafe away from the main thread."""
    return next(g for g in range(1, p) if len({pow(g, e, p) for e in range(p)}) == p - 1)


class WordGraph:
    r"""
    The graph of some layers of words on `n` qudits.

    EXAMPLES::

        sage: from sage_cyclicqec.equivalence.graphs import Effort, WordGraph, np
        sage: graph = WordGraph([np.array([[1, 0, 0, 1]])], 2, 2, False)
        sage: len(graph.generators(Effort())) > 1
        True
    """

    def __init__(self, layers: list[Array], n: int, p: int, permutations_only: bool) -> None:
        self._layers, self._n, self._p = layers, int(n), int(p)
        self._permutations_only = permutations_only
        self._symbols = nonzero_vectors(2, p)
        self._has_arcs = p > 2 and not permutations_only
        # The qudits come first, then the symbols of each in turn, then the words.
        self._starts = self._n + len(self._symbols) * np.arange(self._n)
        self._first_word = self._n * self._p**2

    def _build(self) -> tuple[Any, list[int]]:
        n, p, count = self._n, self._p, len(self._symbols)
        edges = [np.column_stack([np.arange(n).repeat(count), np.arange(n, self._first_word)])]
        if self._has_arcs:
            edges.append((self._starts[:, None, None] + _unit_products(p)).reshape(-1, 2))
        colours = [0] * n + (
            list(range(1, count + 1)) if self._permutations_only else [1] * count
        ) * n
        for i, layer in enumerate(self._layers):
            a, b = halves(layer)
            words, qudits = np.nonzero(a | b)
            symbols = a[words, qudits] + p * b[words, qudits].astype(np.int64) - 1
            edges.append(np.column_stack([len(colours) + words, self._starts[qudits] + symbols]))
            colours += [count + 1 + i] * len(layer)
        if self._has_arcs and p > 3:
            multiples = self._symbols * _primitive_root(p) % p @ np.array([1, p]) - 1
            middles = len(colours) + np.arange(n * count)
            edges.append(np.column_stack([np.arange(n, self._first_word), middles]))
            edges.append(np.column_stack([middles, (self._starts[:, None] + multiples).ravel()]))
            colours += [count + 1 + len(self._layers)] * len(middles)
        # Given an array, igraph makes a list for each edge, which keeps the garbage collector busy.
        pairs = zip(*np.vstack(edges).T.tolist(), strict=True)
        return _igraph().Graph(len(colours), pairs, directed=self._has_arcs), colours

    def _run(self, work: Callable[[Any, list[int]], Result], effort: Effort) -> Result:
        _igraph()  # once, rather than in each child
        edges = sum(int(np.count_nonzero(layer)) for layer in self._layers)
        edges += self._first_word * (self._p if self._has_arcs else 1)
        effort.check(f"labelling a graph of {sum(map(len, self._layers))} words")
        if self._n <= _SMALL_QUDITS and edges <= _SMALL_EDGES:
            return work(*self._build())
        return in_child(lambda: work(*self._build()), effort)

    def canonical_map(self, effort: Effort) -> LocalMap:
        r"""
        Return a map that takes equivalent sets of words to one and the same set.

        EXAMPLES::

            sage: from sage_cyclicqec.equivalence.graphs import Effort, WordGraph, np
            sage: def image(word):
            ....:     words = np.array([word])
            ....:     return WordGraph([words], 2, 2, False).canonical_map(Effort()).apply(words)
            sage: image([1, 0, 0, 0]).tolist() == image([0, 1, 0, 1]).tolist()
            True
        """

        def label(graph: Any, colours: list[int]) -> Array:
            permutation = graph.canonical_permutation(_SPLITTING, colours)
            # igraph 1.0 inverted the meaning of this list, so let the library apply it.
            vertices = _igraph().Graph(len(colours), vertex_attrs={"old": range(len(colours))})
            return np.argsort(vertices.permute_vertices(permutation).vs["old"])[: self._first_word]

        n, p = self._n, self._p
        labels = self._run(label, effort)
        places = np.argsort(np.argsort(labels[:n]))
        if self._permutations_only:
            return LocalMap.uniform(places, None, p)
        # The first symbol of each qudit becomes X, and the first that may then become Z does so.
        symbol_labels = labels[n:].reshape(n, -1)
        new_x = self._symbols[symbol_labels.argmin(axis=1)]
        is_partner = symplectic_products(new_x, self._symbols, p) == 1
        new_z = self._symbols[np.where(is_partner, symbol_labels, labels.max() + 1).argmin(axis=1)]
        return LocalMap(places, adjugates(np.stack([new_x, new_z], axis=1), p), p)

    def generators(self, effort: Effort) -> list[LocalMap]:
        r"""
        Return generators of the group of maps that keep each layer.

        EXAMPLES::

            sage: from sage_cyclicqec.equivalence.graphs import Effort, WordGraph, np
            sage: graph = WordGraph([np.array([[1, 0, 1, 0, 1, 0]])], 3, 2, True)
            sage: [move.places.tolist() for move in graph.generators(Effort())]
            [[2, 1, 0]]
        """
        n, p = self._n, self._p
        x_and_z = (self._starts[:, None] + np.array([0, p - 1])).ravel()

        def search(graph: Any, colours: list[int]) -> Array:
            found = graph.automorphism_group(_SPLITTING, colours)
            images = [np.array(each[: self._first_word])[x_and_z] for each in found]
            return np.array(images, dtype=np.int64).reshape(-1, n, 2)

        qudits, symbols = np.divmod(self._run(search, effort) - n, len(self._symbols))
        return [
            LocalMap(places[:, 0], self._symbols[images], p)
            for places, images in zip(qudits, symbols, strict=True)
        ]

    def group_order(self, effort: Effort) -> int:
        r"""
        Return the number of maps that keep each layer.

        EXAMPLES::

            sage: from sage_cyclicqec.equivalence.graphs import Effort, WordGraph
            sage: WordGraph([], 1, 5, False).group_order(Effort()) == SL(2, 5).order()
            True
        """
        return self._run(
            lambda graph, colours: graph.count_automorphisms(_SPLITTING, colours), effort
        )
