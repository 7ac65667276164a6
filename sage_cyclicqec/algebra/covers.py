r"""
Classical cyclic codes that bound the weights of a cyclic module

For a *slope* `\lambda` in the splitting field, a pair `(a, b)` gives the classical word
`b - \lambda a`, or `a` for the infinite slope. Over all members of a module these words share a
set of zeros. If `\lambda` lies outside `\GF{p}`, the word has the same support as the pair; that
is the case of linear and of Frobenius codes. Two slopes in `\GF{p} \cup \{\infty\}` together also
determine the pair, and neither word is heavier than it; that is the case of CSS codes.

A *cover* is one slope of the first kind or two of the second. Every non-zero member of the module
is at least as heavy as the least of the classical distances in any cover.

EXAMPLES::

    sage: from sage_cyclicqec import FrobeniusCode
    sage: from sage_cyclicqec.algebra.covers import covers
    sage: centralizer = FrobeniusCode(5, [1]).stabilizer.module.centralizer()
    sage: [[word.zeros for word in cover] for cover in covers(centralizer)]
    [[(1, 4)]]
"""

import itertools
from typing import Any, NamedTuple

from .cosets import coset
from .cyclic_module import CyclicModule
from .roots import roots_of_unity


class Projection(NamedTuple):
    r"""
    The words `b - \lambda a` of a module: their ``slope`` `\lambda` (``None`` for infinity),
    and the exponents of their common ``zeros``.

    Both refer to ``roots_of_unity(n, p)``.

    EXAMPLES::

        sage: from sage_cyclicqec import CyclicStabilizerCode
        sage: from sage_cyclicqec.algebra.covers import covers
        sage: steane = CyclicStabilizerCode.from_paulis(["XIXXXII", "ZIZZZII"])
        sage: covers(steane.stabilizer.module.centralizer())
        [(Projection(slope=0, zeros=(1, 2, 4)), Projection(slope=None, zeros=(1, 2, 4)))]
    """

    slope: Any
    zeros: tuple[int, ...]


def covers(module: CyclicModule) -> list[tuple[Projection, ...]]:
    r"""
    Return the covers of ``module`` in which every projection has a zero.

    Conjugate slopes have the same zeros up to a multiplier, and one of them is listed. The list
    is empty if `p` divides the length.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.covers import CyclicModule, covers
        sage: covers(CyclicModule(7, 2).centralizer())
        []
    """
    n, p = module.n, module.p
    if n % p == 0:
        return []
    roots = roots_of_unity(n, p)
    g, f, h = (roots.remainders(polynomial) for polynomial in module.triple())
    common: list[int] = []
    by_slope: dict[Any, list[int]] = {}
    for leader in g:
        exponents = coset(leader, n, p)
        if not g[leader] and not h[leader]:  # h divides f(X^n - 1)/g, so f vanishes as well
            common += exponents
        elif not g[leader]:
            by_slope.setdefault(None, []).extend(exponents)
        elif not h[leader]:
            root = roots.beta**leader
            slope = roots.field(f[leader](root) / g[leader](root))
            for exponent in exponents:
                by_slope.setdefault(slope, []).append(exponent)
                slope **= p

    def projection(slope: Any) -> Projection:
        return Projection(slope, tuple(sorted(common + by_slope.get(slope, []))))

    rational = [slope for slope in by_slope if slope is None or slope**p == slope]
    if common:
        rational += [slope for slope in (roots.field.zero(), None) if slope not in by_slope]
    found: list[tuple[Projection, ...]] = list(itertools.combinations(map(projection, rational), 2))
    seen = set(rational)
    for slope in by_slope:
        if slope not in seen:
            found.append((projection(slope),))
        while slope not in seen:
            seen.add(slope)
            slope **= p
    return found
