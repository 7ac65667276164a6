r"""
Distances that some CWS code is sure to reach, by counting

The numbering is that of Kovalev, Dumer and Pryadko, *Low-complexity quantum codes designed via
codeword-stabilized framework*. Our copy of it has lost its formulas, so each counting bound here is
rebuilt from the prose, and says so.

EXAMPLES::

    sage: from sage_cyclicqec.cws import *
    sage: gilbert_varshamov_dimension(hypercubic_graph([5, 5], torus=True), 5)
    4
    sage: cyclic_bound(23, "X^11 + X^9 + X^7 + X^6 + X^5 + X + 1")
    4
"""

import itertools
import math
from collections.abc import Iterable
from typing import Any

from sage.rings.integer import Integer
from sage.rings.real_double import RDF

from ..algebra.arrays import Array
from ..algebra.polynomials import cyclic_modulus
from ..arguments import as_integer, as_length, as_probability, excerpt
from ..distance.minimum import binary_distance, least_weight
from ..runtime.effort import Effort, Limit
from .cyclic import binary_basis, read_generator
from .graph_states import graph_rows, read_graph


def counted_dimension(n: int, distance: int) -> int:
    r"""
    Return the largest `k` that meets the inequality of :func:`gilbert_varshamov_dimension`.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.bounds import counted_dimension
        sage: counted_dimension(49, 5), counted_dimension(49, 6), counted_dimension(49, 1)
        (24, 20, 49)
    """
    n = int(n)
    errors = sum(3**s * math.comb(n, s) for s in range(1, distance))
    return ((2**n - 2) // errors + 1).bit_length() - 1 if errors else n


def check_pure_distance(adjacency: Array, distance: int, effort: Effort) -> None:
    r"""
    Refuse a distance that no pure code on a graph has, by Lemma 2.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.bounds import Effort, check_pure_distance, read_graph
        sage: check_pure_distance(read_graph(graphs.CycleGraph(9))[0], 4, Effort())
        Traceback (most recent call last):
        ...
        ValueError: no pure code on this graph has distance 4: the graph state has distance 3
    """
    cap = min(distance, len(adjacency) + 1)
    if (most := least_weight(graph_rows(adjacency), 2, effort, cap)) < distance:
        raise ValueError(
            f"no pure code on this graph has distance {distance}: "
            f"the graph state has distance {most}"
        )


def gilbert_varshamov_dimension(
    graph: Any, distance: Any, *, seconds: Any = None, progress: bool | None = None
) -> Any:
    r"""
    Return the largest `k` for which counting proves a pure `[\![n, k, \ge d]\!]` code on a graph.

    The distance `d` may not exceed that of the graph state. The inequality (equation 25, rebuilt)
    is

    .. MATH::

        (2^k - 1) \sum_{s=1}^{d-1} 3^s \binom{n}{s} < 2^n - 1.

    EXAMPLES::

        sage: from sage_cyclicqec.cws import gilbert_varshamov_dimension, triangular_graph
        sage: gilbert_varshamov_dimension(triangular_graph(6, 6, torus=True), 6)
        9
    """
    adjacency, distance = read_graph(graph)[0], as_integer(distance, "the distance", least=1)
    with Limit(seconds, progress=progress) as effort:
        check_pure_distance(adjacency, distance, effort)
    return Integer(counted_dimension(len(adjacency), distance))


def gilbert_varshamov_distance(
    graph: Any, dimension: Any, *, seconds: Any = None, progress: bool | None = None
) -> Any:
    r"""
    Return `\min(d_{GV}, d')`, a distance that some pure code of this dimension on a graph reaches.

    Here `d'` is the distance of the graph state, and `d_{GV}` the largest that meets the inequality
    of :func:`gilbert_varshamov_dimension` (equations 26 and 27, rebuilt).

    EXAMPLES::

        sage: from sage_cyclicqec.cws import gilbert_varshamov_distance, hypercubic_graph
        sage: torus = hypercubic_graph([6, 6], torus=True)
        sage: [gilbert_varshamov_distance(torus, k) for k in (1, 13, 14)]
        [5, 5, 4]
    """
    adjacency = read_graph(graph)[0]
    n = len(adjacency)
    k = as_integer(dimension, "the dimension", 0, n)
    spoiled = ((2**k - 1) * 3**s * math.comb(n, s) for s in range(1, n + 1))
    distance = 1 + _count_below(spoiled, 2**n - 1) if k else n
    with Limit(seconds, progress=progress) as effort:
        return Integer(least_weight(graph_rows(adjacency), 2, effort, distance))


def _count_below(terms: Iterable[Any], limit: Any) -> int:
    """Count the partial sums of the terms that are below the limit."""
    totals = itertools.accumulate(terms)
    return sum(1 for _ in itertools.takewhile(lambda total: total < limit, totals))


def _ball_exponent(delta: float) -> float:
    """Return the limit of log2(errors of weight at most delta n) / n."""
    delta = min(delta, 3 / 4)
    return delta * math.log2(3) - sum(x * math.log2(x) for x in (delta, 1 - delta) if x)


def asymptotic_rate(relative_distance: Any) -> Any:
    r"""
    Return `1 - \delta \log_2 3 - H_2(\delta)`, or 0 if that is negative (equation 23, rebuilt).

    Long pure codes reach this rate at the relative distance `\delta`, on any graphs whose states
    have that relative distance.

    EXAMPLES::

        sage: from sage_cyclicqec.cws import asymptotic_rate
        sage: round(asymptotic_rate(1/10), 4)
        0.3725
    """
    return RDF(
        max(0, 1 - _ball_exponent(as_probability(relative_distance, "the relative distance")))
    )


def asymptotic_distance(rate: Any) -> Any:
    r"""
    Return the least relative distance at which :func:`asymptotic_rate` has fallen to ``rate``.

    EXAMPLES:

    At rate 0 it is that of equation 28::

        sage: from sage_cyclicqec.cws import asymptotic_distance
        sage: round(asymptotic_distance(0), 4)
        0.1893
    """
    exponent, low, high = 1 - as_probability(rate, "the rate"), 0.0, 0.75
    for _ in range(64):
        middle = (low + high) / 2
        low, high = (middle, high) if _ball_exponent(middle) < exponent else (low, middle)
    return RDF(low)


def asymptotic_redundancy(n: Any, distance: Any) -> Any:
    r"""
    Return `d \log_2 3 + n H_2(d/n)` (equation 29, rebuilt), which is about `d \log_2 n`.

    Rounded up, it bounds `n - k` for the codes of :func:`gilbert_varshamov_dimension`.

    EXAMPLES::

        sage: from sage_cyclicqec.cws import asymptotic_redundancy
        sage: round(asymptotic_redundancy(10^4, 5), 1)
        70.0
    """
    n = as_length(n)
    return RDF(n * _ball_exponent(as_integer(distance, "the distance", 1, n) / n))


def _irreducible_generator(n: Any, generator: Any) -> tuple[int, Any]:
    n, g = read_generator(n, generator)
    if not g.is_irreducible():
        raise ValueError(f"the bound needs an irreducible generator, but g = {excerpt(g.factor())}")
    return n, g


def _within_binary_distance(n: int, g: Any, distance: int, seconds: Any, progress: Any) -> Any:
    with Limit(seconds, progress=progress) as effort:
        return Integer(
            binary_distance(binary_basis(n, g), effort, distance) if g.degree() < n else 1
        )


def cyclic_bound(
    n: Any, generator: Any, *, seconds: Any = None, progress: bool | None = None
) -> Any:
    r"""
    Return a distance that a single-generator cyclic code reaches, for an irreducible `g`.

    The code is `[\![n, n - m]\!]`, where `m = \deg g`. By Lemma 5 (rebuilt), `d` may be anything up
    to the distance of the binary code for which

    .. MATH::

        \sum_{s=1}^{d-1} (3^s - 3) \frac{\gcd(s, n)}{n} \binom{n}{s} < 2^m - 2.

    The left side counts the values of `r` that some light error spoils, and the right side all
    values but 0 and 1. If `g` is palindromic, `r` must be symmetric, and `m/2` replaces `m`
    (equation 41, rebuilt); see also :func:`palindromic_bound`.

    INPUT:

    - ``n`` -- the length
    - ``generator`` -- `g`, an irreducible divisor of `X^n - 1` over `\GF{2}`
    - ``seconds``, ``progress`` -- for the distance of the binary code

    EXAMPLES::

        sage: from sage_cyclicqec.cws import cyclic_bound
        sage: cyclic_bound(21, "X^6 + X^4 + X^2 + X + 1")
        3
    """
    n, g = _irreducible_generator(n, generator)
    bits = int(g.degree()) // (2 if g == g.reverse() else 1)
    spoiled = ((3**s - 3) * math.gcd(s, n) * math.comb(n, s) for s in range(1, n + 1))
    distance = 1 + _count_below(spoiled, n * (2**bits - 2))
    return _within_binary_distance(n, g, distance, seconds, progress)


def palindromic_bound(
    n: Any, generator: Any, *, seconds: Any = None, progress: bool | None = None
) -> Any:
    r"""
    Return a distance that a code on a circulant graph reaches, for an irreducible palindromic `g`.

    This is Lemma 7, rebuilt. The binary code must have a distance of at least 3, which makes `n`
    odd; with `m = \deg g`, the distance `d` may be anything up to that one for which

    .. MATH::

        \sum_{t=1}^{d-2} (3^t - 3) \binom{(n - 1)/2}{t} < 2^{m/2} - 2.

    For, add an undetected error of weight below `d` to its mirror image about one of its own
    positions. The sum is symmetric, has at most `d - 2` pairs of positions, and for a suitable
    mirror it still determines `r`. The arguments are those of :func:`cyclic_bound`.

    EXAMPLES::

        sage: from sage_cyclicqec.cws import cyclic_bound, palindromic_bound
        sage: palindromic_bound(19, [1] * 19), cyclic_bound(19, [1] * 19)
        (4, 3)
    """
    n, g = _irreducible_generator(n, generator)
    if g != g.reverse():
        raise ValueError(f"Lemma 7 needs a palindromic generator, not g = {excerpt(g)}")
    order = next(e for e in Integer(n).divisors() if not cyclic_modulus(2, e) % g)
    if order < n or n < 3:
        raise ValueError(
            f"Lemma 7 needs a binary distance of at least 3, but g divides X^{order} - 1"
        )
    spoiled = ((3**t - 3) * math.comb(n // 2, t) for t in range(n // 2 + 1))
    distance = 1 + _count_below((max(0, count) for count in spoiled), 2 ** (g.degree() // 2) - 2)
    return _within_binary_distance(n, g, distance, seconds, progress)
