r"""
The checker's part for families

It computes with finite sums of terms `c X^e u(X^{e'}) v(X^{e''}) \cdots`, where `c \in \GF{p}`,
the exponents are polynomials over `\ZZ` in the parameters, and `u, v, \ldots` are unknowns.
Giving values to the parameters and the unknowns is a ring homomorphism to `\GF{p}[X, 1/X]`, so an
identity between such sums holds for all values. For two generators `(a, b)` and `(c, d)` it is

.. MATH::

    a(X) d(1/X) - b(X) c(1/X) = \sum q \, (X^{mn} - 1) + \sum q' \, H(X^e).

Here `X^n - 1` divides `X^{mn} - 1`. Each `H` is the difference of the two sides of a hypothesis,
so `X^n - 1` divides `H(X)`, and with it `H(X^e)`.
"""

import math
from collections import Counter
from itertools import combinations_with_replacement, product
from typing import Any

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ..errors import UndecidedError
from ..runtime.effort import pulse
from .document import MAX_CASES, MAX_EXPONENT_DEGREE, MAX_GENERATORS, MAX_PARAMETERS, Document
from .rejection import require

# Operations on the terms of exponents, so that a short proof cannot ask for hours.
_MAX_WORK = 10**7

# The coefficients, by the exponent of X and the set of ((unknown, exponent), multiplicity).
_Sum = Counter[tuple[Any, frozenset[Any]]]


def check_family(claim: Document, steps: list[Document]) -> None:
    r"""
    Raise ``InvalidProofError`` unless ``steps`` prove the claim of a family.

    EXAMPLES::

        sage: import json
        sage: from sage_cyclicqec import prove_isotropy
        sage: from sage_cyclicqec.proofs.family_checker import check_family
        sage: proof = json.loads(prove_isotropy([(1, "X^t")], "2*t", ["t"]).to_json())
        sage: check_family(proof["claim"], proof["steps"])
        sage: proof["steps"][0]["multiples"] = []
        sage: check_family(proof["claim"], proof["steps"])
        Traceback (most recent call last):
        ...
        InvalidProofError: the identity for generators 0 and 0 is false
    """
    count, names = len(claim["parameters"]), claim["parameters"] + claim["unknowns"]
    require(count <= MAX_PARAMETERS, "there are too many parameters")
    require(len(set(names)) == len(names), "a name is declared twice")
    period = 1
    if steps and steps[0]["rule"] == "cases":
        period, steps = steps[0]["period"], steps[1:]
        require(1 < period**count <= MAX_CASES, "there are too few or too many cases")

    size = len(claim["generators"])
    require(1 <= size <= MAX_GENERATORS, "there are too few or too many generators")
    reason = "there must be one step for each case and each pair of generators, in order"
    require(len(steps) == period**count * size * (size + 1) // 2, reason)
    remaining = iter(steps)
    arithmetic = _Arithmetic(claim)
    for case in product(range(period), repeat=count):
        # Every integer is period*t + r for an integer t and one of these residues r.
        values = [period * t + r for t, r in zip(arithmetic.variables, case, strict=True)]
        n = arithmetic.exponent(claim["length"], values)
        require(not n.is_constant() or n.constant_coefficient() > 0, "the length is not positive")
        for sides in claim["hypotheses"]:  # an unused one must make sense too
            for side in sides:
                arithmetic.sum(side, values)
        for pair in combinations_with_replacement(range(size), 2):
            step = next(remaining)
            require(step["rule"] == "identity", reason)
            require((tuple(step["case"]), tuple(step["pair"])) == (case, pair), reason)
            _check_identity(arithmetic, claim, step, n, values)


def _check_identity(
    arithmetic: "_Arithmetic", claim: Document, step: Document, n: Any, values: list[Any]
) -> None:
    read, exponent, variables = arithmetic.sum, arithmetic.exponent, arithmetic.variables
    i, j = step["pair"]
    (a, b), (c, d) = claim["generators"][i], claim["generators"][j]
    total: _Sum = Counter()
    total.update(arithmetic.product(read(a, values), read(d, values, -1)))
    total.subtract(arithmetic.product(read(b, values), read(c, values, -1)))

    for use in step["multiples"] + step["hypotheses"]:
        zero: _Sum = Counter()
        if "multiplier" in use:
            zero[arithmetic.times(exponent(use["multiplier"], variables), n), frozenset()] += 1
            zero[0 * n, frozenset()] -= 1
        else:
            require(use["index"] < len(claim["hypotheses"]), "a step cites no hypothesis")
            left, right = claim["hypotheses"][use["index"]]
            power = exponent(use["power"], variables)
            zero.update(read(left, values, power))
            zero.subtract(read(right, values, power))
        term = arithmetic.product(read(use["cofactor"], variables), zero)
        require(any(value % claim["p"] for value in term.values()), "a step has an idle term")
        total.subtract(term)
    require(
        not any(value % claim["p"] for value in total.values()),
        f"the identity for generators {i} and {j} is false",
    )


class _Arithmetic:
    """Reads and multiplies sums with integer coefficients, and counts its work."""

    def __init__(self, claim: Document) -> None:
        count = len(claim["parameters"])
        self.p, self.unknowns, self.work = claim["p"], set(claim["unknowns"]), 0
        self.ring = PolynomialRing(QQ, count + 1, "t")  # one more, as there may be no parameter
        self.variables = list(self.ring.gens()[:count])

    def _spend(self, work: int) -> None:
        pulse()
        self.work += work
        if self.work > _MAX_WORK:
            raise UndecidedError("the proof is too large for the checker's limit on work")

    def exponent(self, terms: list[Any], values: list[Any]) -> Any:
        total = self.ring.zero()
        for numerator, denominator, powers in terms:
            require(
                len(powers) == len(values) and sum(powers) <= MAX_EXPONENT_DEGREE,
                "an exponent has the wrong number of parameters, or too high a degree",
            )
            require(numerator and math.gcd(numerator, denominator) == 1, "a number is not reduced")
            factors = list(zip(values, powers, strict=True))
            size = math.prod(k + 1 for t, k in factors if t.number_of_terms() > 1)
            self._spend(10 * size + total.number_of_terms())
            total += QQ((numerator, denominator)) * math.prod(t**k for t, k in factors)
        is_integral = all(c.denominator() == 1 for c in total.coefficients())
        require(is_integral, "an exponent is not an integer")
        return total

    def times(self, left: Any, right: Any) -> Any:
        self._spend(left.number_of_terms() * right.number_of_terms())
        return left * right

    def sum(self, terms: list[Document], values: list[Any], power: Any = 1) -> _Sum:
        """Read a sum at the given values of the parameters, with X^power in place of X."""

        def scaled(exponent: list[Any]) -> Any:
            self._spend(10)
            return self.times(self.exponent(exponent, values), self.ring(power))

        self._spend(10)
        total: _Sum = Counter()
        for term in terms:
            require(term["coefficient"] < self.p, "a coefficient is not reduced modulo p")
            require(all(u in self.unknowns for u, _ in term["unknowns"]), "a name is undeclared")
            unknowns = Counter((name, scaled(exponent)) for name, exponent in term["unknowns"])
            total[scaled(term["exponent"]), frozenset(unknowns.items())] += term["coefficient"]
        return total

    def product(self, left: _Sum, right: _Sum) -> _Sum:
        def size(terms: _Sum) -> int:
            return sum(
                5 + e.number_of_terms() + sum(f.number_of_terms() for (_, f), _ in u) + len(u)
                for e, u in terms
            )

        self._spend(size(left) * len(right) + size(right) * len(left))
        total: _Sum = Counter()
        for ((e, u), x), ((f, v), y) in product(left.items(), right.items()):
            total[e + f, frozenset((Counter(dict(u)) + Counter(dict(v))).items())] += x * y
        return total
