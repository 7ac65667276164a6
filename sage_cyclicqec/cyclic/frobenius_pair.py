r"""
The generating pair `(g, ag)` of a Frobenius code

Theorem V.1 defines `a` by Chinese remaindering: it is a constant `\lambda` modulo `h`, and
`\sigma^i(\lambda)` modulo `\sigma^i(h)`. If `e` is the idempotent that is 1 modulo `h` and 0 modulo
`u = (X^n - 1)/h`, then `a` is the trace of `\lambda e`, apart from its value modulo `g`, which `ag`
does not see. Differentiating `hu = X^n - 1` gives `e = X h' u / n`, so no gcd is needed.
"""

from typing import Any

from ..algebra.cyclic_module import Pair
from ..algebra.polynomials import cyclic_modulus, fold, map_coefficients


def generating_pair(n: int, g: Any, h: Any, slope: Any) -> Pair:
    r"""
    Return `(g, ag)` over `\GF{p}`, where `a` equals ``slope`` modulo `h`.

    EXAMPLES::

        sage: from sage_cyclicqec.cyclic.frobenius_pair import generating_pair
        sage: F.<w> = GF(4); X = polygen(F, "X")
        sage: generating_pair(5, polygen(GF(2), "X") + 1, X^2 + w*X + 1, w^2)
        (X + 1, X^4 + X^2)
    """
    field = h.base_ring()
    cofactor = cyclic_modulus(field, n) // h
    scale = slope / field(n)
    idempotent_times_n = fold((h.derivative() * cofactor).shift(1), n)
    a = map_coefficients(idempotent_times_n, lambda c: (scale * c).trace(), g.base_ring())
    return g, fold(a * g, n)
