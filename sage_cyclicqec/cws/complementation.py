r"""
Local complementation, and the orbits of graphs under it

EXAMPLES::

    sage: from sage_cyclicqec.cws import local_complementation_orbit
    sage: [G.size() for G in local_complementation_orbit(graphs.CycleGraph(5))]
    [5, 6, 7]
"""

from collections import deque
from collections.abc import Callable, Hashable, Iterator
from typing import Any

import numpy as np
from sage.graphs.graph import Graph

from ..algebra.arrays import Array, to_masks
from ..arguments import as_integer, excerpt
from ..errors import UndecidedError
from ..runtime.effort import Effort, Limit
from .graph_states import read_graph, sorted_vertices, to_graph

#: The rows of a binary matrix, as integers whose bit j is column j.
Masks = tuple[int, ...]


def complemented(adjacency: Array, qubit: int) -> Array:
    r"""
    Return an adjacency matrix with the edges among the neighbours of ``qubit`` inverted.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.complementation import complemented, read_graph
        sage: complemented(read_graph(graphs.PathGraph(3))[0], 1).tolist()
        [[0, 1, 1], [1, 0, 1], [1, 1, 0]]
    """
    row = adjacency[int(qubit)]
    return adjacency ^ np.outer(row, row) ^ np.diag(row)


def local_complement(graph: Any, vertex: Any) -> Any:
    r"""
    Return the graph with the edges among the neighbours of ``vertex`` inverted.

    The states of the two graphs differ by Clifford operations on single qubits.

    EXAMPLES::

        sage: from sage_cyclicqec.cws import local_complement
        sage: local_complement(graphs.StarGraph(3), 0).is_clique()
        True
    """
    vertices = sorted_vertices(graph)
    if vertex not in vertices:
        raise ValueError(f"{excerpt(repr(vertex))} is not a vertex of the graph")
    adjacency, positions = read_graph(graph)
    return to_graph(complemented(adjacency, vertices.index(vertex)), positions, vertices)


def _from_masks(masks: Masks) -> Array:
    return np.array([[mask >> j & 1 for j in range(len(masks))] for mask in masks])


def walk_orbit(
    adjacency: Array,
    words: Array,
    effort: Effort,
    invariant: Callable[[Masks], Hashable] | None = None,
) -> Iterator[tuple[Masks, Masks]]:
    r"""
    Yield the graphs that local complementations reach, nearest first.

    Each comes with the columns of what ``words`` have become on the way. Of the graphs with one
    ``invariant``, only the first is followed.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.complementation import Effort, np, read_graph, walk_orbit
        sage: path = read_graph(graphs.PathGraph(3))[0]
        sage: list(walk_orbit(path, np.array([[0, 1, 0]]), Effort()))[:2]
        [((2, 5, 2), (0, 1, 0)), ((6, 5, 3), (1, 1, 1))]
    """
    start = to_masks(adjacency), to_masks(words.T)
    queue = deque([start])
    seen: set[Hashable] = {start[0]}
    classes = {invariant(start[0])} if invariant else seen
    yield start
    while queue:
        rows, columns = queue.popleft()
        effort.check("walking the orbit", 1 - len(queue) / len(classes), f"{len(classes)} graphs")
        for vertex, row in enumerate(rows):
            effort.check()
            image = tuple(
                other ^ row ^ 1 << j if row >> j & 1 else other for j, other in enumerate(rows)
            )
            if image in seen:
                continue
            seen.add(image)
            if invariant:
                if (name := invariant(image)) in classes:
                    continue
                classes.add(name)
            moved = (c ^ columns[vertex] if row >> j & 1 else c for j, c in enumerate(columns))
            queue.append((image, tuple(moved)))
            yield queue[-1]


def _isomorphism_class(masks: Masks) -> str:
    neighbours = {i: [j for j in range(i) if mask >> j & 1] for i, mask in enumerate(masks)}
    return Graph(neighbours, format="dict_of_lists").canonical_label().graph6_string()


def local_complementation_orbit(
    graph: Any,
    up_to_isomorphism: bool = True,
    *,
    limit: Any = 10**5,
    seconds: Any = None,
    progress: bool | None = None,
) -> list[Any]:
    r"""
    Return the graphs that local complementations reach from ``graph``, which comes first.

    INPUT:

    - ``graph`` -- a simple Sage graph
    - ``up_to_isomorphism`` -- whether to list one graph of each isomorphism class, or all
    - ``limit`` -- a number of graphs, beyond which ``UndecidedError`` is raised
    - ``seconds`` -- a time limit, with the same effect
    - ``progress`` -- ``True``, ``False``, or ``None`` to show it after two seconds

    EXAMPLES::

        sage: from sage_cyclicqec.cws import local_complementation_orbit
        sage: len(local_complementation_orbit(graphs.CompleteGraph(4)))
        2
        sage: len(local_complementation_orbit(graphs.CompleteGraph(4), up_to_isomorphism=False))
        5
    """
    limit = as_integer(limit, "limit", least=1)
    vertices, (adjacency, positions) = sorted_vertices(graph), read_graph(graph)
    invariant = _isomorphism_class if up_to_isomorphism else None
    orbit: list[Any] = []
    with Limit(seconds, progress=progress) as effort:
        for masks, _ in walk_orbit(adjacency, adjacency[:0], effort, invariant):
            if len(orbit) == limit:
                raise UndecidedError(f"the orbit has more graphs than the limit of {limit}")
            orbit.append(to_graph(_from_masks(masks), positions, vertices))
    return orbit
