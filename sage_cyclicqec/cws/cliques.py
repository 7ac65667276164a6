r"""
The largest CWS codes on given graphs, as maximum-weight cliques

By Theorem 2 of Kovalev, Dumer and Pryadko, whether a code detects all light errors depends only on
the differences of its words. So the codes are the cliques of a graph on the words; and the cyclic
codes are the cliques of a graph on the shift orbits, each weighted by its size.

The search goes in rounds of growing length. Each gives every graph that is still open some moves of
tabu search, and then some nodes of branch and bound, which closes the graph if it finishes. The
rounds are counted in steps, not in seconds, so a time limit only decides where the search ends.

A word is held as an integer whose bit `i` is its entry `i`.
"""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..algebra.arrays import Array, to_masks
from ..algebra.linear import subset_sums
from ..errors import UndecidedError
from ..kernels._cws import MAX_VERTICES, heavier_clique, join_orbits
from ..runtime.effort import Effort

#: The longest length: the search keeps a table of all words.
MAX_LENGTH = 24

_FIRST_STEPS = 500
_GROWTH = 3
# Joining more orbits than the first number takes seconds, so the second number of them go first.
_MANY_ORBITS, _FEW_ORBITS = 2**12, 2**10
_CACHE_BYTES = 2**28


def circulant_graphs(n: int) -> Iterator[Array]:
    r"""
    Yield the adjacency matrices of the circulant graphs up to multipliers, by number of jumps.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.cliques import circulant_graphs
        sage: [R[0].tolist() for R in circulant_graphs(5)]
        [[0, 0, 0, 0, 0], [0, 1, 0, 0, 1], [0, 1, 1, 1, 1]]
    """
    n = int(n)
    points = np.arange(n)
    multiples = np.array([points * unit % n for unit in range(1, n + 1) if math.gcd(unit, n) == 1])
    seen: set[bytes] = set()
    for jumps in sorted(range(2 ** (n // 2)), key=int.bit_count):
        row = 2 * jumps >> np.minimum(points, n - points) & 1
        if row.tobytes() not in seen:
            seen.update(image.tobytes() for image in row[multiples])
            yield row[(points - points[:, None]) % n]


def forbidden_differences(adjacency: Array, distance: int, effort: Effort) -> tuple[Any, bool]:
    r"""
    Return a table of the differences that no code of a distance on a graph may have, and whether
    the graph state itself has that distance.

    They are the images of light errors, and the words that anticommute with a light stabilizer.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.cliques import Effort, forbidden_differences, np
        sage: from sage_cyclicqec.cws.graph_states import read_graph
        sage: ring = read_graph(graphs.CycleGraph(5))[0]
        sage: table, is_pure = forbidden_differences(ring, 3, Effort())
        sage: np.flatnonzero(table == 0).tolist(), is_pure
        ([31], True)
    """
    n, rows = len(adjacency), to_masks(adjacency)
    steps = [step for i, row in enumerate(rows) for step in (1 << i, row, row | 1 << i)]
    forbidden = np.zeros(2**n, dtype=bool)
    forbidden[0] = True
    for _ in range(min(distance - 1, n)):
        ball = np.flatnonzero(forbidden)
        for step in steps:
            effort.check()
            forbidden[ball ^ step] = True

    weights = np.zeros(1, dtype=np.uint8)
    for _ in range(n):
        weights = np.concatenate([weights, weights + 1])
    words = np.arange(2**n, dtype=np.uint32)
    light = np.flatnonzero(weights[words | subset_sums(rows)] < min(distance, n + 1))[1:]
    is_pure = not len(light)
    while len(light):  # through a basis of the light stabilizers
        effort.check()
        support = int(light[0])
        forbidden |= (weights[words & np.uint32(support)] & 1).view(bool)
        light = np.minimum(light, light ^ support)
        light = light[light != 0]
    return forbidden.view(np.uint8), is_pure


def _shift_orbits(n: int, effort: Effort) -> tuple[Any, Array]:
    """Return the n shifts of one word from each orbit, and the sizes of the orbits."""

    def shifted(words: Any, steps: int) -> Any:
        effort.check()
        return (words << np.uint32(steps) | words >> np.uint32(n - steps)) & np.uint32(2**n - 1)

    leaders = np.arange(2**n, dtype=np.uint32)
    for steps in range(1, n):
        leaders = leaders[shifted(leaders, steps) >= leaders]
    orbits = np.stack([shifted(leaders, steps) for steps in range(n)], axis=1)
    return orbits, n // (orbits == orbits[:, :1]).sum(axis=1)


class _Problem(NamedTuple):
    """The clique problem of one graph."""

    orbits: Any
    sizes: Array
    edges: Any
    fixed: int  # 1 if the zero word is taken for granted
    is_whole: bool  # whether no orbit had to be left out
    is_pure: bool


class CliqueSearch:
    r"""
    The search for the largest code of a ``distance`` on any of some ``graphs``.

    With ``cyclic``, the graphs must be circulant, and the words are closed under the shift.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.cliques import CliqueSearch, Effort, circulant_graphs
        sage: search = CliqueSearch(list(circulant_graphs(5)), 2, True, Effort())
        sage: search.run(), len(search.words)
        (True, 6)
    """

    def __init__(self, graphs: list[Array], distance: int, cyclic: bool, effort: Effort) -> None:
        self._graphs, self._distance, self._cyclic = graphs, int(distance), cyclic
        self._n, self._effort = len(graphs[0]), effort
        self._singleton = 2 ** max(0, self._n - 2 * (self._distance - 1))
        self._problems: dict[int, _Problem] = {}
        self._cached_bytes = 0
        self._open = [i for i, graph in enumerate(graphs) if self._has_room(graph)]
        self._orbits: tuple[Any, Array] | None = None
        #: The best code so far, which has no words until there is one.
        self.adjacency, self.words = graphs[0], np.zeros((0, self._n), dtype=np.int64)

    def run(self) -> bool:
        r"""
        Search until the time is over, and return whether no larger code exists.

        EXAMPLES::

            sage: from sage_cyclicqec.cws.cliques import CliqueSearch, Effort, circulant_graphs
            sage: CliqueSearch(list(circulant_graphs(5)), 2, True, Effort(seconds=0)).run()
            False
        """
        steps, is_whole = _FIRST_STEPS, True
        try:
            while self._open:
                for index in list(self._open):
                    problem = self._problem(index)
                    if self._advance(index, problem, steps):
                        self._open.remove(index)
                        is_whole &= problem.is_whole
                    if len(self.words) >= self._singleton:
                        return True
                    self._show()
                    if self._open:
                        self._effort.check()
                steps *= _GROWTH
        except UndecidedError:
            return False
        return is_whole

    def _has_room(self, adjacency: Array) -> bool:
        """Apply Lemma 3: no code has a distance above the weight of every generator."""
        return self._distance <= adjacency.sum(axis=1).max() + 1

    def _show(self) -> None:
        settled = 1 - len(self._open) / len(self._graphs)
        self._effort.show(f"K >= {len(self.words)}, graphs settled", settled)

    def _problem(self, index: int) -> _Problem:
        if index in self._problems:
            return self._problems[index]
        effort = self._effort
        forbidden, is_pure = forbidden_differences(self._graphs[index], self._distance, effort)
        if self._cyclic:
            orbits, sizes = self._orbits = self._orbits or _shift_orbits(self._n, effort)
            allowed = np.arange(len(orbits))
            for steps in range(1, self._n // 2 + 1):
                inner = orbits[allowed, 0] ^ orbits[allowed, steps]
                allowed = allowed[(forbidden[inner] == 0) | (inner == 0)]
            orbits, sizes = orbits[allowed], sizes[allowed]
        else:  # a translate of any code holds the zero word
            orbits = np.flatnonzero(forbidden == 0).astype(np.uint32)[:, None]
            sizes = np.ones(len(orbits), dtype=np.int64)

        if len(orbits) > _MANY_ORBITS and len(self.words) <= 1:
            glance = self._joined(orbits, sizes, _FEW_ORBITS, forbidden, is_pure)
            self._advance(index, glance, _FIRST_STEPS)
        problem = self._joined(orbits, sizes, MAX_VERTICES, forbidden, is_pure)
        size = problem.edges.nbytes + problem.orbits.nbytes
        if self._cached_bytes + size <= _CACHE_BYTES:
            self._problems[index] = problem
            self._cached_bytes += size
        return problem

    def _joined(
        self, orbits: Any, sizes: Array, most: int, forbidden: Any, is_pure: bool
    ) -> _Problem:
        """Return the clique problem of the first ``most`` orbits."""
        is_whole = len(orbits) <= most
        # The bound of the branch and bound is tighter when the small orbits come first.
        order = np.argsort(sizes[:most], kind="stable")
        orbits, sizes = orbits[order], sizes[order]
        edges = np.empty((len(orbits), (len(orbits) + 63) // 64), dtype=np.uint64)
        if len(orbits) and not join_orbits(
            edges, orbits, forbidden, self._effort.seconds_left(), lambda _: self._show()
        ):
            raise UndecidedError("the time ran out before a code was found")
        return _Problem(orbits, sizes, edges, int(not self._cyclic), is_whole, is_pure)

    def _advance(self, index: int, problem: _Problem, steps: int) -> bool:
        """Spend some steps on one graph, and say whether that closed it."""
        # Theorem 2 says nothing about a single word, whose distance is that of the graph state.
        if problem.is_pure and not len(self.words):
            self._keep(index, np.zeros(1, dtype=np.uint32))
        if not len(problem.orbits):
            return True
        clique, closed = heavier_clique(
            problem.edges,
            problem.sizes,
            max(len(self.words), 1) - problem.fixed,
            self._singleton - problem.fixed,
            steps,
            steps,
            self._effort.seed + index,
            self._effort.seconds_left(),
            lambda _: self._show(),
        )
        if clique:
            self._keep(
                index, np.unique([0] * problem.fixed + problem.orbits[clique].ravel().tolist())
            )
        return closed

    def _keep(self, index: int, words: Any) -> None:
        self.adjacency = self._graphs[index]
        self.words = words.astype(np.int64)[:, None] >> np.arange(self._n) & 1
