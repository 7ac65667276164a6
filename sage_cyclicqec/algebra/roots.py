r"""
The `n`-th roots of unity over `\GF{p}(\eta)`

Exponents name roots only once a primitive root `\beta` is fixed. It is fixed by its minimal
polynomials, so that it is the same on every Sage: over `\GF{p}` it has the least irreducible
factor of the cyclotomic polynomial `\Phi_n`, and over `\GF{p}(\eta)` the least factor of that.
Polynomials are compared from the leading coefficient down, and elements of `\GF{p}(\eta)` as
polynomials in `\eta`.

PARI does the arithmetic. The order of the splitting field's group is never factored.

EXAMPLES::

    sage: from sage_cyclicqec.algebra.roots import roots_of_unity
    sage: roots = roots_of_unity(5, 2, (1, 1, 1))
    sage: roots.field, roots.beta, roots.eta
    (Finite Field in beta of size 2^4, beta, beta^3 + beta^2 + 1)
    sage: roots.minimal_polynomial(1)
    X^2 + w*X + 1
"""

import math
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from typing import Any

from sage.libs.pari import pari
from sage.misc.misc_c import prod
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod import Mod
from sage.rings.integer import Integer

from ..runtime.effort import pulse, stoppable
from .cosets import coset, coset_leaders, unit_leaders
from .fields import Modulus, check_field_size, digit_tuples, eta_field
from .polynomials import from_digits, polynomial_ring

_polynomial_of = pari("element -> element.pol")


class RootsOfUnity:
    r"""
    The splitting field of `X^n - 1` over `\GF{p}(\eta)`, for `n` coprime to `p`.

    Get it from :func:`roots_of_unity`. Its attributes are the ``base_field``
    `\GF{p}(\eta)`, the splitting ``field``, and in that field ``beta`` and ``eta``.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.roots import roots_of_unity
        sage: roots = roots_of_unity(101, 2, (1, 1, 1))
        sage: roots.field.degree(), roots.beta^101
        (100, 1)
    """

    def __init__(self, n: int, p: int, modulus: Modulus) -> None:
        self.n, self.p = n, p = int(n), int(p)
        self.base_field = eta_field(p, modulus)
        self._q = int(self.base_field.order())
        order = int(Mod(p, n).multiplicative_order())
        self._degree = math.lcm(order, len(modulus) - 1)
        check_field_size(p, self._degree, f"the splitting field of X^{n} - 1")

        self._generator = pari.ffinit(p, self._degree).ffgen("y")
        self._beta = self._least_primitive_root()
        self._name = "z"
        if order == self._degree:
            self._name = "beta"
            self._beta = self._generator = self._beta.minpoly().ffgen("y")
        self._embed_eta(modulus)
        self._factors: dict[int, Any] = {}

    def _least_primitive_root(self) -> Any:
        n = self.n
        maximal_divisors = [n // prime for prime in Integer(n).prime_divisors()]
        powers = self._powers(n)
        root = next(x for x in powers if all(x**divisor != 1 for divisor in maximal_divisors))
        primitive = [root**unit for unit in unit_leaders(n, self.p).tolist()]
        return min(primitive, key=lambda x: [int(c) for c in x.minpoly().lift().Vec()])

    def _powers(self, order: int) -> Iterator[Any]:
        """Iterate, with repeats and in a fixed order, over the subgroup of the given order."""
        cofactor, one = (self.p**self._degree - 1) // order, self._generator**0
        for digits in digit_tuples(self.p, self._degree):
            if any(digits):
                yield (pari(list(digits)).Polrev().subst("x", self._generator) * one) ** cofactor

    def _embed_eta(self, modulus: Modulus) -> None:
        """Choose among the roots of the modulus, and set up the map back to the base field."""
        small = (pari(list(modulus)).Polrev() * pari.Mod(1, self.p)).ffgen("y")
        degree = len(modulus) - 1
        # Root finding in the whole splitting field can exhaust PARI's stack; use the subfield.
        norms = self._powers(self.p**degree - 1)
        gamma = next(x for x in norms if x.minpoly().poldegree() == degree)
        subfield = gamma.minpoly().ffgen("y")
        images = [pari([subfield, gamma]).ffmap(small.ffembed(subfield)[1])]
        while len(images) < degree:
            images.append(images[-1] ** self.p)
        eta = min(images, key=_digits)
        self._set_eta(eta)

        # Replacing eta by eta^p conjugates the factor of beta the other way round.
        factor = self._factor(1).list()[::-1]
        conjugates = []
        for _ in range(degree):
            conjugates.append([_sort_key(coefficient) for coefficient in factor])
            factor = [coefficient**self.p for coefficient in factor]
        turns = -conjugates.index(min(conjugates)) % len(conjugates)
        self._set_eta(eta ** (self.p**turns))

    def _set_eta(self, eta: Any) -> None:
        self._eta = eta
        # PARI's ffinvmap factors the large modulus; linear algebra on the powers of eta is quicker.
        degree = self.base_field.degree()
        entries = [c for i in range(degree) for c in self._padded(eta**i)]
        powers = pari.matrix(degree, self._degree, entries)
        self._eta_powers = powers.mattranspose() * pari.Mod(1, self.p)
        self._elements: dict[str, Any] = {}

    def _padded(self, element: Any) -> list[int]:
        digits = _digits(element)
        return digits + [0] * (self._degree - len(digits))

    def _descend(self, element: Any) -> Any:
        """Return a PARI element of the subfield as an element of the base field."""
        key = str(element)
        if key not in self._elements:
            column = pari(self._padded(element * self._generator**0)).Col()
            digits = [int(c) for c in self._eta_powers.matinverseimage(column).lift()]
            self._elements[key] = from_digits(digits, self.base_field)
        return self._elements[key]

    def _factor(self, exponent: int) -> Any:
        """Compute the minimal polynomial of a power of beta over the base field."""
        exponents = coset(exponent, self.n, self._q)
        factor = pari([pari.Pol([1, -(self._beta**j)]) for j in exponents]).vecprod()
        return polynomial_ring(self.base_field)([self._descend(c) for c in factor.Vecrev()])

    @cached_property
    def field(self) -> Any:
        """The splitting field, as a Sage field."""
        if self._degree == 1:
            return GF(self.p)
        modulus = GF(self.p)["x"]([int(c) for c in self._generator.minpoly().lift().Vecrev()])
        order = Integer(self.p) ** self._degree
        return GF(order, self._name, modulus=modulus, check_irreducible=False)

    @cached_property
    def beta(self) -> Any:
        """The primitive root of unity whose powers the exponents name."""
        return from_digits(_digits(self._beta), self.field)

    @cached_property
    def eta(self) -> Any:
        """The image of eta in the splitting field."""
        return from_digits(_digits(self._eta), self.field)

    def embed(self, scalar: Any) -> Any:
        r"""
        Return an element of `\GF{p}(\eta)` as an element of the splitting field.

        EXAMPLES::

            sage: from sage_cyclicqec.algebra.roots import roots_of_unity
            sage: roots = roots_of_unity(5, 2, (1, 1, 1))
            sage: roots.embed(roots.base_field.gen() + 1)
            beta^3 + beta^2
        """
        if self.base_field.is_prime_field():
            return self.field(scalar)
        return self.field(self.base_field(scalar).polynomial()(self.eta))

    def minimal_polynomial(self, exponent: int) -> Any:
        r"""
        Return the minimal polynomial of `\beta^{exponent}` over `\GF{p}(\eta)`.

        EXAMPLES::

            sage: from sage_cyclicqec.algebra.roots import roots_of_unity
            sage: roots_of_unity(5, 2, (1, 1, 1)).minimal_polynomial(2)
            X^2 + (w + 1)*X + 1
        """
        leader = int(coset_leaders(self.n, self._q)[exponent % self.n])
        if leader not in self._factors:
            pulse()
            self._factors[leader] = stoppable(self._factor, leader)
        return self._factors[leader]

    def polynomial(self, zeros: Iterable[int]) -> Any:
        r"""
        Return the least monic polynomial over `\GF{p}(\eta)` with the given zeros.

        EXAMPLES::

            sage: from sage_cyclicqec.algebra.roots import roots_of_unity
            sage: roots_of_unity(5, 2, (1, 1, 1)).polynomial([1, 2])
            X^4 + X^3 + X^2 + X + 1
        """
        leaders = sorted(set(coset_leaders(self.n, self._q)[list(zeros)].tolist()))
        one = polynomial_ring(self.base_field).one()
        return prod([self.minimal_polynomial(leader) for leader in leaders], one)

    def factors(self) -> dict[int, Any]:
        r"""
        Return the irreducible factors of `X^n - 1` over `\GF{p}(\eta)`, by coset leader.

        EXAMPLES::

            sage: from sage_cyclicqec.algebra.roots import roots_of_unity
            sage: roots_of_unity(3, 2).factors()
            {0: X + 1, 1: X^2 + X + 1}
        """
        leaders = sorted(set(coset_leaders(self.n, self._q).tolist()))
        return {leader: self.minimal_polynomial(leader) for leader in leaders}

    def remainders(self, polynomial: Any) -> dict[int, Any]:
        r"""
        Return ``polynomial`` modulo each irreducible factor of `X^n - 1`, by coset leader.

        EXAMPLES::

            sage: from sage_cyclicqec.algebra.roots import roots_of_unity
            sage: roots = roots_of_unity(5, 2, (1, 1, 1))
            sage: roots.remainders(roots.minimal_polynomial(2))
            {0: w + 1, 1: X, 2: 0}
        """
        leaders, tree = self._factor_tree
        remainders = [polynomial]
        for level in tree:
            remainders = [remainders[i // 2] % node for i, node in enumerate(level)]
        return dict(zip(leaders, remainders, strict=True))

    @cached_property
    def _factor_tree(self) -> tuple[list[int], list[list[Any]]]:
        """The coset leaders, and their factors multiplied in pairs, from X^n - 1 down."""
        factors = self.factors()
        tree = [list(factors.values())]
        while len(level := tree[0]) > 1:
            tree.insert(0, [prod(level[i : i + 2]) for i in range(0, len(level), 2)])
        return list(factors), tree

    def zeros(self, polynomial: Any) -> list[int]:
        r"""
        Return the exponents of the `n`-th roots of unity at which ``polynomial`` vanishes.

        EXAMPLES::

            sage: from sage_cyclicqec.algebra.roots import roots_of_unity
            sage: roots = roots_of_unity(5, 2, (1, 1, 1))
            sage: roots.zeros(roots.polynomial([0, 2]))
            [0, 2, 3]
        """
        leaders = [j for j, remainder in self.remainders(polynomial).items() if not remainder]
        return sorted(j for leader in leaders for j in coset(leader, self.n, self._q))


def _digits(element: Any) -> list[int]:
    """Return the coefficients of a PARI field element in its field's generator."""
    return [int(c) for c in _polynomial_of(element).Vecrev()]


def _sort_key(scalar: Any) -> tuple[int, list[int]]:
    digits = [int(c) for c in scalar.polynomial().list()]
    return len(digits), digits[::-1]


@lru_cache(maxsize=32)
def roots_of_unity(n: int, p: int, modulus: Modulus = (0, 1)) -> RootsOfUnity:
    r"""
    Return the `n`-th roots of unity over `\GF{p}(\eta)`, or over `\GF{p}` with no ``modulus``.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.roots import roots_of_unity
        sage: roots_of_unity(7, 2).minimal_polynomial(1)
        X^3 + X + 1
    """
    if n % p == 0:
        raise ValueError(f"GF({p}) has no primitive root of unity of order {n}, a multiple of {p}")
    return stoppable(RootsOfUnity, n, p, tuple(map(int, modulus)))
