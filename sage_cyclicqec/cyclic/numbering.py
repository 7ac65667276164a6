r"""
Families of cyclic codes, numbered within each dimension

A family hands out its codes in *blocks*: affine spaces that the compiled screen runs through.

EXAMPLES::

    sage: from sage_cyclicqec.cyclic.numbering import numbering_of
    sage: family = numbering_of(5, 2, "cyclic")
    sage: [(k, family.count(k)) for k in family.dimensions()]
    [(0, 15), (1, 5), (4, 3), (5, 1)]
"""

import math
import random
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np
from sage.arith.misc import divisors, moebius
from sage.rings.integer import Integer

from ..algebra.arrays import Array, frozen, product_mod
from ..algebra.cosets import coset, coset_leaders, split_length, unit_leaders
from ..algebra.cyclic_module import CyclicModule, row_to_pair
from ..algebra.fields import Modulus, modulus_orbit
from ..algebra.polynomials import polynomial_ring
from ..arguments import as_choice
from .code import CyclicStabilizerCode
from .components import Generators, Piece, components
from .frobenius import FrobeniusCode
from .frobenius_zeros import frobenius_degrees, least_exponent
from .products import Product

#: The names that ``family`` takes.
FAMILIES = ("cyclic", "linear", "frobenius", "css", "single_generator")

_NO_MULTIPLIERS = frozen([])


def _digits(number: int, p: int, count: int) -> list[int]:
    return list(map(int, Integer(number).digits(p, padto=count)))


class Block(NamedTuple):
    r"""
    The members numbered from ``start`` to ``stop`` of an affine space of codes.

    If it has ``multipliers``, they and the local maps that fix `Z` permute the space. A block of
    one code may hold it, ready built, as ``only``.

    EXAMPLES::

        sage: from sage_cyclicqec.cyclic.numbering import numbering_of
        sage: [(block.start, block.stop) for block in numbering_of(5, 2, "cyclic").blocks(1, 1, 5)]
        [(1, 4), (0, 1)]
    """

    p: int
    generators: Generators
    start: int
    stop: int
    multipliers: Array = _NO_MULTIPLIERS
    only: CyclicStabilizerCode | None = None

    def digits(self, number: int) -> Array:
        r"""
        Return the combination of the basis that the member ``number`` uses.

        EXAMPLES::

            sage: from sage_cyclicqec.cyclic.numbering import numbering_of
            sage: next(numbering_of(9, 2, "cyclic").blocks(3, 0, 8)).digits(6)
            array([0, 1, 1])
        """
        return frozen(_digits(number, self.p, len(self.generators.basis)))

    def code(self, number: int) -> CyclicStabilizerCode:
        r"""
        Return the member ``number``.

        EXAMPLES::

            sage: from sage_cyclicqec.cyclic.numbering import numbering_of
            sage: next(numbering_of(9, 2, "cyclic").blocks(3, 0, 8)).code(6)
            [[9, 3]] cyclic stabilizer code over GF(2)
        """
        if self.only is not None:
            return self.only
        p, (first, second, _, basis, _) = self.p, self.generators
        row = (first + product_mod(self.digits(number), basis, p)) % p
        module = CyclicModule(len(row) // 2, p, [row_to_pair(row, p), row_to_pair(second, p)])
        return CyclicStabilizerCode.from_module(module)


class Numbering:
    r"""
    The codes of one length that are cyclic, CSS, linear, or have a single generator.

    Get it from :func:`numbering_of`.

    EXAMPLES::

        sage: from sage_cyclicqec.cyclic.numbering import numbering_of
        sage: numbering_of(12, 2, "css").count()
        225
    """

    def __init__(self, n: int, p: int, name: str) -> None:
        self.n, self.p, self.name = n, p, name
        self._set_up()

    def _set_up(self) -> None:
        self._components = components(self.n, self.p, self.name)
        self._product = Product(
            [
                [(piece.rank, self.p**piece.dimension) for piece in component.pieces]
                for component in self._components
            ]
        )

    def dimensions(self) -> list[int]:
        r"""
        Return the dimensions `k` that occur, rising.

        EXAMPLES::

            sage: from sage_cyclicqec.cyclic.numbering import numbering_of
            sage: numbering_of(17, 2, "linear").dimensions()
            [1, 9, 17]
        """
        return [self.n - rank for rank in reversed(self._product.ranks())]

    def count(self, k: int | None = None) -> int:
        r"""
        Return the number of codes of dimension `k`, or of all codes.

        EXAMPLES::

            sage: from sage_cyclicqec.cyclic.numbering import numbering_of
            sage: numbering_of(17, 2, "frobenius").count(1)
            52
        """
        return self._product.count(None if k is None else self.n - k)

    def size(self, k: int) -> int:
        r"""
        Return how many numbers the codes of dimension `k` take up; some may be left unused.

        EXAMPLES::

            sage: from sage_cyclicqec.cyclic.numbering import numbering_of
            sage: numbering_of(17, 2, "cyclic").size(1)
            289
        """
        return self.count(k)

    def blocks(self, k: int, start: int, stop: int, reduced: bool = False) -> Iterator[Block]:
        r"""
        Iterate over the codes of dimension `k` that are numbered from ``start`` to ``stop``.

        If ``reduced``, some codes are left out, but over all numbers no distance is.

        EXAMPLES::

            sage: from sage_cyclicqec.cyclic.numbering import numbering_of
            sage: family = numbering_of(7, 2, "cyclic")
            sage: [len(list(family.blocks(3, 0, 54, reduced))) for reduced in (False, True)]
            [8, 2]
        """
        for indices, first, last in self._product.walk(self.n - k, start, stop):
            pieces = [c.pieces[i] for c, i in zip(self._components, indices, strict=True)]
            multipliers = self._stabilizer_if_least(pieces) if reduced else _NO_MULTIPLIERS
            if multipliers is not None:
                yield Block(self.p, self._sum(pieces), first, last, multipliers)

    def random_block(self, k: int, source: random.Random, length: int = 1) -> Block:
        r"""
        Return a block of at most ``length`` codes that starts at a uniformly random code.

        EXAMPLES::

            sage: import random
            sage: from sage_cyclicqec.cyclic.numbering import numbering_of
            sage: block = numbering_of(101, 2, "cyclic").random_block(1, random.Random())
            sage: block.code(block.start)
            [[101, 1]] cyclic stabilizer code over GF(2)
        """
        while True:
            start = source.randrange(self.size(k))
            for block in self.blocks(k, start, start + self._run(length)):
                return block

    def _run(self, length: int) -> int:
        return length

    def _sum(self, pieces: list[Piece]) -> Generators:
        parts = (c.generators(piece) for c, piece in zip(self._components, pieces, strict=True))
        firsts, seconds, shifts, bases, translations = zip(*parts, strict=True)
        return Generators(
            sum(firsts) % self.p,
            sum(seconds) % self.p,
            (sum(one for one, _ in shifts), sum(other for _, other in shifts)),
            np.concatenate(bases),
            sum(translations) % self.p,
        )

    @cached_property
    def _permutations(self) -> dict[tuple[int, ...], list[int]]:
        """The multipliers, by the way they permute the irreducible factors."""
        _, m = split_length(self.n, self.p)
        leader_of = coset_leaders(m, self.p**2 if self.name == "linear" else self.p).tolist()
        leaders = [leader for component in self._components for leader in component.leaders]
        place = {leader: i for i, leader in enumerate(leaders)}
        permutations = defaultdict(list)
        for unit in range(self.n):
            if math.gcd(unit, self.n) == 1:
                permutations[tuple(place[leader_of[unit * j % m]] for j in leaders)].append(unit)
        return permutations

    def _stabilizer_if_least(self, pieces: list[Piece]) -> Array | None:
        """Return the multipliers for the screen, or None if a symmetry makes these pieces idle."""
        if self.name == "cyclic" and self._has_line_off_z(pieces):
            return None
        forms = [form for piece in pieces for form in piece.forms]
        fixing = []
        for permutation, units in self._permutations.items():
            image = [forms[i] for i in permutation]
            if image < forms:
                return None
            if image == forms:
                fixing += units
        if self.name != "cyclic":
            return _NO_MULTIPLIERS
        # With repeated factors a multiplier does not keep the first generator's X part.
        return frozen(fixing if self.n % self.p else [1])

    def _has_line_off_z(self, pieces: list[Piece]) -> bool:
        """
        Say whether the part at X - 1, or if that is zero the part at X + 1, has no word made of Z.

        Its least submodule is then one line of GF(p)^2, which a local Clifford operation takes to
        Z.
        """
        e, m = split_length(self.n, self.p)
        for component, piece in zip(self._components, pieces, strict=True):
            if piece.rank and 2 * component.leaders[0] % m == 0:
                return bool(piece.forms[0].j == e)
        return False


class _FrobeniusNumbering(Numbering):
    """
    The Frobenius codes of all degrees, for every eta and every set of zeros.

    Each monic polynomial of a degree has its stretch of numbers, used if it is irreducible.
    """

    def _set_up(self) -> None:
        n, p = self.n, self.p
        self._parts: dict[int, list[list[int]]] = {}
        self._products: dict[int, Product] = {}
        for degree in frobenius_degrees(n, p) if least_exponent(n, p) else []:
            cosets = [coset(j, n, p) for j in np.unique(coset_leaders(n, p)).tolist()]
            cosets = [exponents for exponents in cosets if len(exponents) % degree == 0]
            self._parts[degree] = [exponents[:degree] for exponents in cosets]
            self._products[degree] = Product([[(0, 1), (len(c), degree)] for c in cosets])

    def dimensions(self) -> list[int]:
        ranks = {rank for product in self._products.values() for rank in product.ranks()}
        return sorted(self.n - rank for rank in ranks if rank)

    def _zero_sets(self, degree: int, k: int | None) -> int:
        product = self._products[degree]
        return product.count() - 1 if k is None else product.count(self.n - k) * (k < self.n)

    def count(self, k: int | None = None) -> int:
        def irreducibles(degree: int) -> int:
            return int(sum(moebius(degree // d) * self.p**d for d in divisors(degree))) // degree

        return sum(irreducibles(d) * self._zero_sets(d, k) for d in self._products)

    def size(self, k: int) -> int:
        return sum(self.p**d * self._zero_sets(d, k) for d in self._products)

    def _run(self, length: int) -> int:
        return 1  # or a code that follows unused numbers would be drawn more often

    def blocks(self, k: int, start: int, stop: int, reduced: bool = False) -> Iterator[Block]:
        p = self.p
        for degree in self._products:
            if not (each := self._zero_sets(degree, k)):
                continue
            for number in range(max(start // each, 0), min(-(-stop // each), p**degree)):
                modulus = (*_digits(number, p, degree), 1)
                if not polynomial_ring(p)(list(modulus)).is_irreducible():
                    continue
                if reduced and modulus != min(modulus_orbit(p, modulus)):
                    continue
                for zeros in self._zeros(degree, k, start - number * each, stop - number * each):
                    if not reduced or self._is_least(zeros, degree):
                        yield self._block(zeros, modulus)
            start, stop = start - each * p**degree, stop - each * p**degree

    def _zeros(self, degree: int, k: int, start: int, stop: int) -> Iterator[list[int]]:
        for used, first, last in self._products[degree].walk(self.n - k, start, stop):
            parts = [
                part for part, is_used in zip(self._parts[degree], used, strict=True) if is_used
            ]
            for number in range(first, last):
                digits = _digits(number, degree, len(parts))
                yield [part[digit] for part, digit in zip(parts, digits, strict=True)]

    def _is_least(self, zeros: list[int], degree: int) -> bool:
        q = pow(self.p, degree, self.n)
        leaders = coset_leaders(self.n, q)
        images = np.sort(leaders[np.outer(unit_leaders(self.n, q), zeros) % self.n])
        return bool(min(images.tolist()) == sorted(leaders[zeros].tolist()))

    def _block(self, zeros: list[int], modulus: Modulus) -> Block:
        code = FrobeniusCode(self.n, zeros, self.p, len(modulus) - 1, list(modulus))
        return Block(self.p, Generators.of_module(code.stabilizer.module), 0, 1, only=code)


def as_family(name: Any) -> str:
    r"""
    Return the name of a family; case is ignored, and a hyphen may stand for the underscore.

    EXAMPLES::

        sage: from sage_cyclicqec.cyclic.numbering import as_family
        sage: as_family("CSS"), as_family("single-generator")
        ('css', 'single_generator')
    """
    if isinstance(name, str):
        name = name.lower().replace("-", "_")
    return as_choice(name, "family", FAMILIES)


@lru_cache(maxsize=256)
def numbering_of(n: int, p: int, name: str) -> Numbering:
    r"""
    Return the family with one of the names in ``FAMILIES``.

    EXAMPLES::

        sage: from sage_cyclicqec.cyclic.numbering import numbering_of
        sage: numbering_of(15, 2, "frobenius").dimensions()
        []
    """
    return (_FrobeniusNumbering if name == "frobenius" else Numbering)(int(n), int(p), name)
