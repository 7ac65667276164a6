r"""
Polynomials in `X` whose exponents hold parameters, and whose terms hold unknown polynomials

This is the prover's arithmetic; the checker has its own.

EXAMPLES::

    sage: from sage_cyclicqec.proofs.expressions import Expression, exponent_ring
    sage: t = exponent_ring(["t"]).gen()
    sage: a = Expression.power_of_x(t, 3) + Expression.unknown("r", t^0, 3)
    sage: a * a.at_power(-1)
    1 + X^(-t)*r(X) + X^t*r(1/X) + r(X)*r(1/X)
"""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .document import Document

#: An unknown polynomial at a power of X, as its name and the exponent.
Atom = tuple[str, Any]
#: The exponent of X, and the unknowns that multiply it, sorted.
Monomial = tuple[Any, tuple[Atom, ...]]


def exponent_ring(parameters: Sequence[str]) -> Any:
    r"""
    Return the ring of exponents. It has a last variable ``X`` that is never used, so that it is
    of one type however many parameters there are.

    EXAMPLES::

        sage: from sage_cyclicqec.proofs.expressions import exponent_ring
        sage: exponent_ring(["t"])
        Multivariate Polynomial Ring in t, X over Rational Field
    """
    return PolynomialRing(QQ, len(parameters) + 1, [*parameters, "X"])


def exponent_data(exponent: Any) -> list[Any]:
    r"""
    Return an exponent as it is stored: a numerator, a denominator and powers for each term.

    EXAMPLES::

        sage: from sage_cyclicqec.proofs.expressions import exponent_data, exponent_ring
        sage: t = exponent_ring(["t"]).gen(); exponent_data(t*(t + 1)/2)
        [[1, 2, [2]], [1, 2, [1]]]
    """
    terms: list[Any] = [
        [int(c.numerator()), int(c.denominator()), list(map(int, powers))[:-1]]
        for powers, c in exponent.dict().items()
    ]
    return sorted(terms, key=lambda term: (sum(term[2]), term[2]), reverse=True)


def read_exponent(data: list[Any], ring: Any) -> Any:
    r"""
    Undo :func:`exponent_data`.

    EXAMPLES::

        sage: from sage_cyclicqec.proofs.expressions import exponent_ring, read_exponent
        sage: read_exponent([[2, 1, [1]], [1, 1, [0]]], exponent_ring(["t"]))
        2*t + 1
    """
    terms = (ring({(*powers, 0): QQ((top, bottom))}) for top, bottom, powers in data)
    return sum(terms, ring.zero())


def power_text(exponent: Any, variable: str = "X") -> str:
    r"""
    Return a power of the variable as text that Sage reads.

    EXAMPLES::

        sage: from sage_cyclicqec.proofs.expressions import power_text
        sage: [power_text(e) for e in (0, 1, 2, -1)]
        ['1', 'X', 'X^2', 'X^(-1)']
    """
    text = str(exponent)
    if text in ("0", "1"):
        return variable if text == "1" else "1"
    return f"{variable}^{text}" if text.isdigit() or text.isidentifier() else f"{variable}^({text})"


@lru_cache(maxsize=2**14)
def _size(exponent: Any, ring: Any) -> tuple[Any, str]:
    """Order exponents as they are ordered for large parameters, the same on every Sage."""
    return exponent(*range(10**6 + ring.ngens(), 10**6, -1)), str(exponent)


def _atom_order(atom: Atom) -> tuple[Any, ...]:
    value, text = _size(atom[1], atom[1].parent())
    return atom[0], abs(value), value < 0, text


def _order(monomial: Monomial) -> tuple[Any, ...]:
    exponent, atoms = monomial
    return len(atoms), list(map(_atom_order, atoms)), _size(exponent, exponent.parent())


class Expression:
    r"""
    A sum of monomials with coefficients in `\GF{p}`; ``terms`` holds the non-zero ones.

    EXAMPLES::

        sage: from sage_cyclicqec.proofs.expressions import Expression, exponent_ring
        sage: t = exponent_ring(["t"]).gen()
        sage: Expression([((2*t, ()), 1), ((t, ()), -1)], 3)
        2*X^t + X^(2*t)
    """

    def __init__(self, terms: Iterable[tuple[Monomial, int]], p: int) -> None:
        total: dict[Monomial, int] = {}
        for (exponent, atoms), coefficient in terms:
            monomial = exponent, tuple(sorted(atoms, key=_atom_order))
            total[monomial] = (total.get(monomial, 0) + int(coefficient)) % int(p)
        self.p, self.terms = int(p), {monomial: c for monomial, c in total.items() if c}

    @staticmethod
    def power_of_x(exponent: Any, p: int, coefficient: int = 1) -> "Expression":
        r"""
        Return a multiple of a power of `X`.

        EXAMPLES::

            sage: from sage_cyclicqec.proofs.expressions import Expression, exponent_ring
            sage: Expression.power_of_x(exponent_ring([])(2), 5, -1)
            4*X^2
        """
        return Expression([((exponent, ()), coefficient)], p)

    @staticmethod
    def unknown(name: str, exponent: Any, p: int) -> "Expression":
        r"""
        Return an unknown polynomial at a power of `X`.

        EXAMPLES::

            sage: from sage_cyclicqec.proofs.expressions import Expression, exponent_ring
            sage: Expression.unknown("r", exponent_ring([])(2), 5)
            r(X^2)
        """
        return Expression([((0 * exponent, ((name, exponent),)), 1)], p)

    @staticmethod
    def from_data(data: list[Document], ring: Any, p: int) -> "Expression":
        r"""
        Undo :meth:`data`.

        EXAMPLES::

            sage: from sage_cyclicqec.proofs.expressions import Expression, exponent_ring
            sage: term = {"coefficient": 2, "exponent": [], "unknowns": [["r", []]]}
            sage: Expression.from_data([term], exponent_ring([]), 3)
            2*r(1)
        """

        def monomial(term: Document) -> Monomial:
            atoms = tuple((name, read_exponent(e, ring)) for name, e in term["unknowns"])
            return read_exponent(term["exponent"], ring), atoms

        return Expression(((monomial(term), term["coefficient"]) for term in data), p)

    def __add__(self, other: "Expression") -> "Expression":
        return Expression([*self.terms.items(), *other.terms.items()], self.p)

    def __neg__(self) -> "Expression":
        return Expression(((monomial, -c) for monomial, c in self.terms.items()), self.p)

    def __sub__(self, other: "Expression") -> "Expression":
        return self + -other

    def __mul__(self, other: "Expression") -> "Expression":
        products = (
            ((e + f, u + v), x * y)
            for (e, u), x in self.terms.items()
            for (f, v), y in other.terms.items()
        )
        return Expression(products, self.p)

    def __repr__(self) -> str:
        def term_text(monomial: Monomial, coefficient: int) -> str:
            factors = [str(coefficient), power_text(monomial[0])]
            factors += [f"{u}({'1/X' if e == -1 else power_text(e)})" for u, e in monomial[1]]
            return "*".join(factor for factor in factors if factor != "1") or "1"

        return " + ".join(term_text(*term) for term in self.sorted_terms()) or "0"

    def mapped(self, function: Callable[[Any], Any]) -> "Expression":
        r"""
        Return the expression with ``function`` applied to every exponent.

        EXAMPLES::

            sage: from sage_cyclicqec.proofs.statements import read_family
            sage: read_family([(1, "X^2")]).generators[0][1].mapped(lambda exponent: 3 * exponent)
            X^6
        """
        terms = (
            ((function(exponent), tuple((u, function(e)) for u, e in atoms)), coefficient)
            for (exponent, atoms), coefficient in self.terms.items()
        )
        return Expression(terms, self.p)

    def at_power(self, power: Any) -> "Expression":
        r"""
        Return this with a power of `X` in place of `X`.

        EXAMPLES::

            sage: from sage_cyclicqec.proofs.expressions import Expression, exponent_ring
            sage: Expression.unknown("r", exponent_ring([])(1), 2).at_power(-1)
            r(1/X)
        """
        return self.mapped(lambda exponent: exponent * power)

    def sorted_terms(self) -> list[tuple[Monomial, int]]:
        r"""
        Return the monomials and their coefficients, by their unknowns and then by rising exponent.

        EXAMPLES::

            sage: from sage_cyclicqec.proofs.expressions import Expression, exponent_ring
            sage: t = exponent_ring(["t"]).gen()
            sage: Expression([((t, ()), 1), ((-t, ()), 1)], 2).sorted_terms()
            [((-t, ()), 1), ((t, ()), 1)]
        """
        return sorted(self.terms.items(), key=lambda term: _order(term[0]))

    def data(self) -> list[Document]:
        r"""
        Return the terms as they are stored in a proof.

        EXAMPLES::

            sage: from sage_cyclicqec.proofs.expressions import Expression, exponent_ring
            sage: Expression.power_of_x(exponent_ring(["t"]).gen(), 2).data()
            [{'coefficient': 1, 'exponent': [[1, 1, [1]]], 'unknowns': []}]
        """
        return [
            {
                "coefficient": coefficient,
                "exponent": exponent_data(exponent),
                "unknowns": [[name, exponent_data(e)] for name, e in atoms],
            }
            for (exponent, atoms), coefficient in self.sorted_terms()
        ]

    def evaluate(self, n: int, unknowns: dict[str, dict[int, int]]) -> dict[int, int]:
        r"""
        Return the non-zero coefficients modulo `X^n - 1`, by exponent, given those of the unknowns.
        No exponent may hold a parameter.

        EXAMPLES::

            sage: from sage_cyclicqec.proofs.expressions import Expression, exponent_ring
            sage: Expression.unknown("r", exponent_ring([])(-1), 2).evaluate(5, {"r": {1: 1}})
            {4: 1}
        """
        total: dict[int, int] = {}
        for (exponent, atoms), coefficient in self.terms.items():
            term = {int(exponent.constant_coefficient()) % n: coefficient}
            for name, power in atoms:
                step, previous, term = int(power.constant_coefficient()), term, {}
                for i, x in previous.items():
                    for j, y in unknowns[name].items():
                        k = (i + step * j) % n
                        term[k] = (term.get(k, 0) + x * y) % self.p
            for i, x in term.items():
                total[i] = (total.get(i, 0) + x) % self.p
        return {i: x for i, x in total.items() if x}


class FamilyClaim(NamedTuple):
    r"""
    The claim that the shifts of ``generators`` commute wherever the two sides of each of the
    ``hypotheses`` agree modulo `X^n - 1`, with `n` the ``length``.

    EXAMPLES::

        sage: from sage_cyclicqec.proofs.statements import read_family
        sage: read_family([(1, "X^t")], "2t", ["t"]).generators
        [(1, X^t)]
    """

    p: int
    parameters: list[str]
    unknowns: list[str]
    length: Any
    generators: list[tuple[Expression, Expression]]
    hypotheses: list[tuple[Expression, Expression]]

    @staticmethod
    def from_data(claim: Document) -> "FamilyClaim":
        r"""
        Undo :meth:`data`.

        EXAMPLES::

            sage: from sage_cyclicqec.proofs.statements import read_family
            sage: family = read_family([(1, "X^t")], "2t", ["t"])
            sage: family.from_data(family.data()).length
            2*t
        """
        ring, p = exponent_ring(claim["parameters"]), claim["p"]
        generators, hypotheses = (
            [(Expression.from_data(a, ring, p), Expression.from_data(b, ring, p)) for a, b in pairs]
            for pairs in (claim["generators"], claim["hypotheses"])
        )
        length = read_exponent(claim["length"], ring)
        return FamilyClaim(
            p, claim["parameters"], claim["unknowns"], length, generators, hypotheses
        )

    def data(self) -> Document:
        r"""
        Return the claim as it is stored in a proof.

        EXAMPLES::

            sage: from sage_cyclicqec.proofs.statements import read_family
            sage: read_family([(1, "X^t")], "2t", ["t"]).data()["length"]
            [[2, 1, [1]]]
        """
        return self._asdict() | {
            "length": exponent_data(self.length),
            "generators": [[a.data(), b.data()] for a, b in self.generators],
            "hypotheses": [[a.data(), b.data()] for a, b in self.hypotheses],
        }

    def exponents(self) -> list[Any]:
        r"""
        Return the length and every exponent.

        EXAMPLES::

            sage: from sage_cyclicqec.proofs.statements import read_family
            sage: read_family([(1, "X^t")], "2t", ["t"]).exponents()
            [2*t, 0, t]
        """
        parts = [part for pair in self.generators + self.hypotheses for part in pair]
        monomials = [monomial for part in parts for monomial in part.terms]
        inner = [e for _, atoms in monomials for _, e in atoms]
        return [self.length, *(exponent for exponent, _ in monomials), *inner]

    def substitute(self, period: int, residues: Sequence[int]) -> "FamilyClaim":
        r"""
        Put ``period * t + r`` for each parameter `t`, with `r` its entry of ``residues``.

        The period 0 gives one member of the family.

        EXAMPLES::

            sage: from sage_cyclicqec.proofs.statements import read_family
            sage: family = read_family([(1, "X^t")], "2t", ["t"])
            sage: family.substitute(2, [1]).generators, family.substitute(0, [3]).length
            ([(1, X^(2*t + 1))], 6)
        """
        ring = self.length.parent()
        values = [period * t + r for t, r in zip(ring.gens(), [*residues, 0], strict=True)]

        def image(exponent: Any) -> Any:
            return exponent if exponent.is_constant() else ring(exponent(*values))

        return self._replace(
            length=image(self.length),
            generators=[(a.mapped(image), b.mapped(image)) for a, b in self.generators],
            hypotheses=[(a.mapped(image), b.mapped(image)) for a, b in self.hypotheses],
        )

    def form(self, i: int, j: int) -> Expression:
        r"""
        Return `a(X) d(1/X) - b(X) c(1/X)` for the generators `(a, b)` and `(c, d)` of these
        indices. Its coefficient of `X^s` is the product of the first with shift `s` of the second.

        EXAMPLES::

            sage: from sage_cyclicqec.proofs.statements import read_family
            sage: read_family([(1, "X^t")], "2t", ["t"]).form(0, 0)
            X^(-t) + X^t
        """
        (a, b), (c, d) = self.generators[i], self.generators[j]
        return a * d.at_power(-1) - b * c.at_power(-1)
