r"""
Searches for good CWS codes

The largest cyclic CWS code of length 5 and distance 2 is not a stabilizer code::

    sage: from sage_cyclicqec import largest_cyclic_cws_code
    sage: result = largest_cyclic_cws_code(5, 2); result
    ((5, 6, 2)) CWS code over GF(2), proved best
    sage: result.code.is_additive()
    False

All searches share these arguments:

- ``seconds`` -- a time limit for the whole call, or ``None``
- ``seed`` -- an integer; with the same one, a search takes the same course on any machine
- ``progress`` -- ``True``, ``False``, or ``None`` to show it after two seconds
"""

from typing import Any

import numpy as np
from sage.coding.linear_code import AbstractLinearCode

from ..algebra.arrays import Array
from ..algebra.linear import echelon_form
from ..algebra.polynomials import cyclic_modulus
from ..algebra.weakly_self_dual import generator_of
from ..arguments import as_integer, check_matrix_length, excerpt
from ..cyclic.code import CyclicStabilizerCode
from ..distance import singleton_bound
from ..distance.minimum import least_weight
from ..errors import UndecidedError
from ..pickling import Value
from ..runtime.effort import Effort, Limit
from .bounds import check_pure_distance, counted_dimension
from .cliques import MAX_LENGTH, CliqueSearch, circulant_graphs
from .code import CWSCode
from .cyclic import read_generator
from .graph_states import Positions, graph_rows, read_graph
from .greedy import greedy_basis
from .multipliers import best_multiplier
from .words import Words


class SearchResult(Value):
    r"""
    The best ``code`` that a search found, and whether it is ``proved`` that none is better.

    The proof is about the codes that were searched. If there is none, ``code`` is ``None``.

    EXAMPLES::

        sage: from sage_cyclicqec import largest_cyclic_cws_code
        sage: result = largest_cyclic_cws_code(5, 4); result
        no code, proved
        sage: result.code is None, result.proved
        (True, True)
    """

    def __init__(self, code: Any, proved: bool) -> None:
        self.code, self.proved = code, proved

    def _state(self) -> dict[str, Any]:
        return {"code": self.code, "proved": self.proved}

    def _repr_(self) -> str:
        if self.code is None:
            return "no code, proved"
        return f"{self.code}, {'proved' if self.proved else 'not proved'} best"


def _as_distance(distance: Any) -> int:
    return as_integer(distance, "the distance", least=1)


def _largest(
    graphs: list[Array],
    positions: Positions,
    distance: Any,
    cyclic: bool,
    effort: Effort,
) -> SearchResult:
    search = CliqueSearch(graphs, _as_distance(distance), cyclic, effort)
    proved = search.run()
    if not len(search.words):
        if proved:
            return SearchResult(None, True)
        raise UndecidedError(f"the search ended before a code of distance {distance} was found")
    code = CWSCode.from_arrays(search.adjacency, Words(search.words, False, 2), positions)
    if effort.seconds_left():  # so that the code shows its distance, which may be greater
        code.distance_bounds(effort.seconds_left(), threads=1)
    return SearchResult(code, proved)


def largest_cws_code(
    graph: Any,
    distance: Any,
    *,
    cyclic: bool = False,
    seconds: Any = 10,
    seed: Any = 0,
    progress: bool | None = None,
) -> SearchResult:
    r"""
    Search for the largest CWS code on a graph whose distance is at least ``distance``.

    The code is a maximum clique of words, found by tabu search and proved by branch and bound.
    Degenerate codes are included. If more than `2^{14}` words or orbits qualify, only that many are
    used.

    INPUT:

    - ``graph`` -- a simple Sage graph with at most 24 vertices
    - ``distance`` -- the least distance
    - ``cyclic`` -- whether to close the words under the shift; the graph must then be circulant
    - ``seconds``, ``seed``, ``progress`` -- see :mod:`~sage_cyclicqec.cws.searches`

    OUTPUT: an object with the ``code``, and whether it is ``proved`` largest

    EXAMPLES::

        sage: from sage_cyclicqec import largest_cws_code
        sage: largest_cws_code(graphs.CycleGraph(9), 3)
        ((9, 12, 3)) CWS code over GF(2), proved best
    """
    with Limit(seconds, 1, progress, seed=seed) as effort:
        adjacency, positions = read_graph(graph)
        as_integer(len(adjacency), "the length", most=MAX_LENGTH)
        if cyclic and (np.roll(adjacency, 1, axis=(0, 1)) != adjacency).any():
            raise ValueError("a cyclic search needs a graph that is circulant in its sorted order")
        return _largest([adjacency], positions, distance, bool(cyclic), effort)


def largest_cyclic_cws_code(
    n: Any, distance: Any, *, seconds: Any = 10, seed: Any = 0, progress: bool | None = None
) -> SearchResult:
    r"""
    Search for the largest cyclic CWS code of length `n \le 24` and at least this distance.

    It runs :func:`largest_cws_code` with ``cyclic=True`` on all circulant graphs at once. A proof
    covers the codes of a circulant graph and a shift-invariant set of words. Other cyclic codes
    exist, such as Steane's.

    EXAMPLES::

        sage: from sage_cyclicqec import largest_cyclic_cws_code
        sage: result = largest_cyclic_cws_code(7, 2); result
        ((7, 22, 2)) CWS code over GF(2), proved best
        sage: result.code.is_cyclic()
        True
    """
    with Limit(seconds, 1, progress, seed=seed) as effort:
        graphs = list(circulant_graphs(as_integer(n, "the length", 1, MAX_LENGTH)))
        return _largest(graphs, None, distance, True, effort)


def gilbert_varshamov_code(
    graph: Any,
    distance: Any = None,
    dimension: Any = None,
    *,
    seconds: Any = 60,
    seed: Any = 0,
    progress: bool | None = None,
) -> Any:
    r"""
    Return a stabilizer code on a graph that meets the Gilbert--Varshamov bound.

    Random words are added while the distance survives them. The result's ``to_cws()`` has the
    graph and the words. When the time runs out, ``UndecidedError`` is raised.

    INPUT:

    - ``graph`` -- a simple Sage graph
    - ``distance`` -- the least distance; at most, and by default, that of the graph state
    - ``dimension`` -- by default :func:`~sage_cyclicqec.cws.gilbert_varshamov_dimension`; a
      slightly greater one is often found too
    - ``seconds``, ``seed``, ``progress`` -- see :mod:`~sage_cyclicqec.cws.searches`

    EXAMPLES::

        sage: from sage_cyclicqec import cws, gilbert_varshamov_code
        sage: C = gilbert_varshamov_code(cws.hypercubic_graph([5, 5], torus=True))
        sage: C.minimum_distance(), C
        (5, [[25, 4, 5]] graph code over GF(2))
    """
    with Limit(seconds, progress=progress, seed=seed) as effort:
        adjacency, positions = read_graph(graph)
        n = len(adjacency)
        if distance is None:
            distance = least_weight(graph_rows(adjacency), 2, effort)
        else:
            check_pure_distance(adjacency, distance := _as_distance(distance), effort)
        if dimension is None:
            dimension = counted_dimension(n, distance)
        dimension = as_integer(dimension, "the dimension", 0, n)
        if distance > singleton_bound(n, dimension):
            raise ValueError(f"the Singleton bound rules out [[{n}, {dimension}, {distance}]]")
        basis = echelon_form(greedy_basis(adjacency, dimension, distance, effort), 2)[0]
        return CWSCode.from_arrays(adjacency, Words(basis, True, 2), positions).stabilizer_code()


def _generator_polynomial(code: Any) -> tuple[int, Any]:
    """Return the length and the generator polynomial of a user's binary cyclic code."""
    if isinstance(code, (tuple, list)) and len(code) == 2:
        return read_generator(*code)
    if not isinstance(code, AbstractLinearCode):
        raise TypeError(f"expected a Sage linear code or a pair (n, g), not {excerpt(repr(code))}")
    if code.base_ring().cardinality() != 2:
        raise ValueError(f"the code must be over GF(2), not over {code.base_ring()}")
    check_matrix_length(code.length())
    return int(code.length()), generator_of(code)


def best_single_generator_code(
    code: Any,
    distance: Any = None,
    *,
    circulant: bool = False,
    seconds: Any = 10,
    seed: Any = 0,
    progress: bool | None = None,
) -> SearchResult:
    r"""
    Search over `r` for the cyclic code `(p | pr)` of the greatest distance.

    Here `p` is the check polynomial of a binary cyclic code, whose dimension the quantum code
    shares. Every isotropic `r` modulo `g` is tried once, in a random order.

    INPUT:

    - ``code`` -- a binary cyclic Sage code, or the pair of its length and generator polynomial `g`
    - ``distance`` -- if given, stop at the first code that reaches it
    - ``circulant`` -- whether to try only the `r` of circulant graphs
    - ``seconds``, ``seed``, ``progress`` -- see :mod:`~sage_cyclicqec.cws.searches`

    OUTPUT: an object with the ``code``, and whether it is ``proved`` that no `r` is better. The
    code's ``generating_triple()`` starts with `p` and `pr`.

    EXAMPLES::

        sage: from sage_cyclicqec import best_single_generator_code
        sage: best_single_generator_code((21, "X^6 + X^4 + X^2 + X + 1"))
        [[21, 15, 3]] cyclic stabilizer code over GF(2), proved best
        sage: best_single_generator_code(codes.GolayCode(GF(2), extended=False), 4).code
        [[23, 12, 4]] cyclic stabilizer code over GF(2)
    """
    with Limit(seconds, progress=progress, seed=seed) as effort:
        n, g = _generator_polynomial(code)
        target = None if distance is None else _as_distance(distance)
        best, proved = best_multiplier(n, g, target, bool(circulant), effort)
    if best is None:
        return SearchResult(None, proved)
    check = cyclic_modulus(2, n) // g
    found = CyclicStabilizerCode(n, check, check * best[0])
    found.distance_search.offer(*best[1].proved())
    return SearchResult(found, proved)
