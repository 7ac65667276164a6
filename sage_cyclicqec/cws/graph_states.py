r"""
Graphs and their states

The state of a graph with adjacency matrix `R` is fixed by the operators `S_i = X_i Z^{R_i}`.
Qubit `i` is the `i`-th vertex in sorted order.

EXAMPLES::

    sage: from sage_cyclicqec.cws import *
    sage: graph_state_distance(graphs.CycleGraph(5))
    3
"""

from typing import Any

import numpy as np
from sage.graphs.generic_graph import GenericGraph
from sage.graphs.graph import Graph
from sage.rings.integer import Integer

from ..algebra.arrays import Array, frozen, product_mod
from ..algebra.symplectic import halves
from ..arguments import check_matrix_length, excerpt
from ..distance.minimum import least_weight
from ..runtime.effort import Limit

#: Where each vertex is drawn, if the graph says.
Positions = list[list[float]] | None


def sorted_vertices(graph: Any) -> list[Any]:
    r"""
    Check that a user's graph is simple, and return its vertices in the order of the qubits.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.graph_states import sorted_vertices
        sage: sorted_vertices(Graph([("c", "a"), ("b", "a")]))
        ['a', 'b', 'c']
    """
    if not isinstance(graph, GenericGraph):
        raise TypeError(f"expected a Sage graph, not {excerpt(repr(graph))}")
    if graph.is_directed():
        raise ValueError(
            "the graph has directed edges, but a graph state needs undirected ones; "
            "see to_undirected()"
        )
    if not graph.order():
        raise ValueError("the graph must have at least one vertex")
    check_matrix_length(graph.order())
    if graph.has_loops():
        vertex = excerpt(repr(graph.loop_vertices()[0]))
        raise ValueError(f"the graph has a loop at vertex {vertex}, but it must be simple")
    if graph.has_multiple_edges():
        edge = excerpt(repr(graph.multiple_edges(labels=False)[0]))
        raise ValueError(f"the graph has the edge {edge} more than once, but it must be simple")
    try:
        return sorted(graph)
    except TypeError:
        raise ValueError(
            "the qubits are the vertices in sorted order, but these cannot be sorted; see relabel()"
        ) from None


def read_graph(graph: Any) -> tuple[Array, Positions]:
    r"""
    Return the adjacency matrix of a user's simple graph, and the positions of its vertices.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.graph_states import read_graph
        sage: read_graph(Graph({"b": ["a"]}))[0].tolist()
        [[0, 1], [1, 0]]
        sage: read_graph(Graph([(0, 1), (1, 1)], loops=True))
        Traceback (most recent call last):
        ...
        ValueError: the graph has a loop at vertex 1, but it must be simple
    """
    qubits = {vertex: i for i, vertex in enumerate(sorted_vertices(graph))}
    adjacency = np.zeros((len(qubits), len(qubits)), dtype=np.int64)
    for u, v in graph.edge_iterator(labels=False):
        adjacency[qubits[u], qubits[v]] = adjacency[qubits[v], qubits[u]] = 1
    places = graph.get_pos() or {}
    if not all(vertex in places for vertex in qubits):
        return frozen(adjacency), None
    return frozen(adjacency), [[float(x) for x in places[vertex]] for vertex in qubits]


def edge_list(adjacency: Array) -> list[list[int]]:
    r"""
    Return the edges of an adjacency matrix, in order.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.graph_states import edge_list, read_graph
        sage: edge_list(read_graph(graphs.PathGraph(3))[0])
        [[0, 1], [1, 2]]
    """
    return np.argwhere(np.triu(adjacency)).tolist()


def to_graph(adjacency: Array, positions: Positions = None, vertices: Any = None) -> Any:
    r"""
    Return an adjacency matrix as an immutable Sage graph, by default on `0, \ldots, n - 1`.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.graph_states import np, to_graph
        sage: to_graph(np.array([[0, 1], [1, 0]]), vertices="ab").has_edge("a", "b")
        True
    """
    names = list(range(len(adjacency)) if vertices is None else vertices)
    edges = [(names[i], names[j]) for i, j in edge_list(adjacency)]
    places = positions and dict(zip(names, map(tuple, positions), strict=True))
    return Graph([names, edges], format="vertices_and_edges", pos=places, immutable=True)


def graph_rows(adjacency: Array) -> Array:
    r"""
    Return the generators `(1 | R)` of a graph state.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.graph_states import graph_rows, np
        sage: graph_rows(np.array([[0, 1], [1, 0]])).tolist()
        [[1, 0, 0, 1], [0, 1, 1, 0]]
    """
    return np.hstack([np.eye(len(adjacency), dtype=np.int64), adjacency])


def graph_image(adjacency: Array, error: Array) -> Array:
    r"""
    Return `b + aR`: on the graph state, `X^a Z^b` acts as that product of `Z`, up to a phase.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.graph_states import graph_image, np
        sage: graph_image(np.array([[0, 1], [1, 0]]), np.array([1, 0, 1, 0]))
        array([1, 1])
    """
    a, b = halves(error)
    return (b + product_mod(a, adjacency, 2)) % 2


def graph_state_distance(graph: Any, *, seconds: Any = None, progress: bool | None = None) -> Any:
    r"""
    Return `d'`, the least weight of a stabilizer of a graph state other than the identity.

    No pure CWS code on the graph has a greater distance (Lemma 2 of Kovalev, Dumer and Pryadko).

    EXAMPLES::

        sage: from sage_cyclicqec.cws import graph_state_distance
        sage: graph_state_distance(graphs.PetersenGraph())
        4
    """
    with Limit(seconds, progress=progress) as effort:
        return Integer(least_weight(graph_rows(read_graph(graph)[0]), 2, effort))
