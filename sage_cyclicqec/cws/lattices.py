r"""
Lattice graphs, open or wrapped into a torus, and the words made of a pattern's translates

The vertices are tuples of coordinates, so the last coordinate runs fastest along the qubits.

EXAMPLES::

    sage: from sage_cyclicqec.cws import *
    sage: [graph_state_distance(hypercubic_graph([5, 5], torus)) for torus in (False, True)]
    [3, 5]
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..algebra.arrays import Array
from ..arguments import MAX_MATRIX_LENGTH, as_integer, check_list, check_matrix_length, excerpt
from .graph_states import to_graph


def _as_list(value: Any, name: str) -> list[Any]:
    check_list(value, f"{name} must be a list", dict)
    if not (items := list(value)):
        raise ValueError(f"{name} must not be empty")
    return items


def read_sides(sides: Any, torus: bool) -> list[int]:
    r"""
    Return the side lengths of a user's lattice. A torus needs 3, to be a simple graph.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.lattices import read_sides
        sage: read_sides([5, 2], True)
        Traceback (most recent call last):
        ...
        ValueError: each side of a torus must be at least 3, not 2
    """
    name, least = ("each side of a torus", 3) if torus else ("each side", 1)
    lengths = [as_integer(x, name, least, MAX_MATRIX_LENGTH) for x in _as_list(sides, "the sides")]
    as_integer(len(lengths), "the number of sides", most=MAX_MATRIX_LENGTH.bit_length())
    check_matrix_length(math.prod(lengths))
    return lengths


def _points(sides: Sequence[int]) -> Array:
    return np.indices(sides).reshape(len(sides), -1).T


def _lattice_graph(sides: list[int], steps: Array, torus: bool, axes: Any) -> Any:
    points = _points(sides)
    adjacency = np.zeros((len(points), len(points)), dtype=np.int8)
    for step in steps:
        ends = (points + step) % sides if torus else points + step
        starts = np.flatnonzero((ends < sides).all(axis=1))
        adjacency[starts, np.ravel_multi_index(tuple(ends[starts].T), sides)] = 1
    positions = None if axes is None else (points @ np.array(axes)).tolist()
    return to_graph(adjacency | adjacency.T, positions, map(tuple, points.tolist()))


def hypercubic_graph(sides: Any, torus: bool = False) -> Any:
    r"""
    Return the lattice with these side lengths: a path or a ring, a square lattice, and so on.

    EXAMPLES::

        sage: from sage_cyclicqec.cws import hypercubic_graph
        sage: hypercubic_graph([3, 4]).size(), hypercubic_graph([3, 4, 5], torus=True).is_regular(6)
        (17, True)
    """
    sides = read_sides(sides, torus)
    axes = {2: [[1, 0], [0, 1]], 3: [[1, 0], [0, 1], [0.35, 0.25]]}.get(len(sides))
    return _lattice_graph(sides, np.eye(len(sides), dtype=np.int64), torus, axes)


def triangular_graph(lx: Any, ly: Any, torus: bool = False) -> Any:
    r"""
    Return the square lattice with the diagonals from `(x, y)` to `(x + 1, y + 1)`.

    EXAMPLES::

        sage: from sage_cyclicqec.cws import triangular_graph
        sage: triangular_graph(4, 5, torus=True).is_regular(6)
        True
    """
    steps, axes = np.array([[1, 0], [0, 1], [1, 1]]), [[1, 0], [-0.5, math.sqrt(3) / 2]]
    return _lattice_graph(read_sides([lx, ly], torus), steps, torus, axes)


def _read_pattern(pattern: Any, axes: int) -> Array:
    points = [
        tuple(as_integer(x, "a coordinate", 0, MAX_MATRIX_LENGTH) for x in _as_list(at, "a point"))
        for at in _as_list(pattern, "the pattern")
    ]
    if wrong := [point for point in points if len(point) != axes]:
        raise ValueError(f"the point {excerpt(wrong[0])} must have {axes} coordinates")
    if len(set(points)) < len(points):
        raise ValueError("the pattern holds a point twice")
    return np.array(points)


def translates(sides: Sequence[int], pattern: Any) -> Array:
    r"""
    Return the translates of a user's list of points that fit in an open lattice, as words.

    The pattern's least coordinate on an axis is the margin that they keep from both ends.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.lattices import translates
        sage: translates([6], [(1,), (3,)]).tolist()
        [[0, 1, 0, 1, 0, 0], [0, 0, 1, 0, 1, 0]]
    """
    sides, points = list(map(int, sides)), _read_pattern(pattern, len(sides))
    needed = points.min(axis=0) + points.max(axis=0) + 1
    if (sides < needed).any():
        raise ValueError(f"the pattern needs sides of at least {needed.tolist()}, not {sides}")
    offsets = _points((sides - needed + 1).tolist())
    words = np.zeros((len(offsets), math.prod(sides)), dtype=np.int64)
    for point in points:
        words[np.arange(len(offsets)), np.ravel_multi_index(tuple((offsets + point).T), sides)] = 1
    return words
