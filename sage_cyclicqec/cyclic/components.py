r"""
The isotropic submodules of one component of `\GF{p}[X]/(X^n - 1)`

Write `n = em`, with `e` a power of `p` and `m` coprime to it. A *component* is a self-reciprocal
irreducible factor `\pi` of `X^m - 1`, or a reciprocal pair of them. A cyclic stabilizer is the
direct sum of one isotropic submodule from each component, freely chosen.

Modulo `\pi^e`, a submodule has the Hermite form `(\pi^i, f)`, `(0, \pi^j)`. Once `i` and `j` are
fixed, isotropy is a linear condition on `f`. So the submodules fall into a few *pieces*, each an
affine space of known dimension, and none has to be tested.

EXAMPLES:

The seven isotropic submodules of length 2::

    sage: from sage_cyclicqec.cyclic.components import components
    sage: component, = components(2, 2, "cyclic")
    sage: [2^piece.dimension for piece in component.pieces if piece.rank == 2]
    [4, 2, 1]
"""

import itertools
from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from sage.misc.misc_c import prod

from ..algebra.arrays import Array, frozen, product_mod
from ..algebra.cosets import coset, coset_leaders, split_length
from ..algebra.cyclic_module import CyclicModule, Pair, pair_to_row, row_to_pair, shifted_products
from ..algebra.fields import default_modulus
from ..algebra.linear import echelon_form
from ..algebra.polynomials import (
    coefficient_array,
    cyclic_modulus,
    digits_of,
    fold,
    polynomial_ring,
)
from ..algebra.roots import roots_of_unity

#: The most combinations of exponents that are tried in one component.
MAX_PIECES = 600_000


class Piece(NamedTuple):
    r"""
    An affine space of ``dimension`` many digits, whose members are submodules of one ``rank``.

    Its ``forms`` hold the exponents of each irreducible factor; a multiplier permutes them.

    EXAMPLES::

        sage: from sage_cyclicqec.cyclic.components import components
        sage: piece = components(5, 2, "cyclic")[1].pieces[0]
        sage: piece.rank, piece.dimension
        (4, 2)
    """

    rank: int
    dimension: int
    forms: tuple[Any, ...]


class Generators(NamedTuple):
    r"""
    The rows `(a | b)` that generate the members of a piece, or of a sum of pieces.

    A member is spanned by the first ``shifts[0]`` shifts of ``first`` plus a combination of the
    ``basis``, and the first ``shifts[1]`` shifts of ``second``. Adding ``translation`` to the `Z`
    part of its first row is the map `(a, b) \to (a, a + b)`, if the piece is closed under that.

    EXAMPLES::

        sage: from sage_cyclicqec.cyclic.components import components
        sage: component = components(3, 2, "cyclic")[0]
        sage: generators = component.generators(component.pieces[0])
        sage: generators.first, generators.basis
        (array([1, 1, 1, 0, 0, 0]), array([[0, 0, 0, 1, 1, 1]]))
    """

    first: Array
    second: Array
    shifts: tuple[int, int]
    basis: Array
    translation: Array

    @staticmethod
    def of_module(module: CyclicModule) -> "Generators":
        r"""
        Return the rows of a piece whose only member is ``module``.

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: from sage_cyclicqec.cyclic.components import Generators
            sage: Generators.of_module(qcodes.steane().stabilizer.module).shifts
            (3, 3)
        """
        n = module.n
        first, second = (pair_to_row(pair, n) for pair in module.generators())
        no_basis = frozen(np.zeros((0, 2 * n)))
        return Generators(first, second, module.shift_counts(), no_basis, frozen(np.zeros(n)))


class _Form(NamedTuple):
    """(pi^i, f) and (0, pi^j) with pi^least dividing f; ``is_swapped`` exchanges X and Z."""

    i: int
    j: int
    least: int
    is_swapped: bool = False


class Component:
    r"""
    One component, with its ``pieces`` in a family. Get it from :func:`components`.

    Its ``leaders`` are the least exponents of its irreducible factors.

    EXAMPLES::

        sage: from sage_cyclicqec.cyclic.components import components
        sage: [component.leaders for component in components(14, 2, "css")]
        [[0], [1, 3]]
    """

    def __init__(self, n: int, p: int, leader: int, family: str) -> None:
        self._n, self._p, self._family = n, p, family
        self._e, self._m = split_length(n, p)
        self._degree = len(coset(leader, self._m, p))
        self._factor_leaders = sorted({leader, int(coset_leaders(self._m, p)[-leader])})
        self.leaders = self._factor_leaders
        self._generators: dict[Piece, Generators] = {}

    @cached_property
    def pieces(self) -> list[Piece]:
        """The pieces, which between them hold each submodule of the family once."""
        return list(self._list_pieces())

    def generators(self, piece: Piece) -> Generators:
        r"""
        Return the rows that generate the members of ``piece``.

        EXAMPLES::

            sage: from sage_cyclicqec.cyclic.components import components
            sage: component = components(5, 2, "linear")[1]
            sage: component.generators(component.pieces[0]).shifts
            (4, 0)
        """
        if piece not in self._generators:
            self._generators[piece] = self._build(piece)
        return self._generators[piece]

    def _check_size(self, choices: int) -> None:
        if choices ** len(self.leaders) > MAX_PIECES:
            raise ValueError(
                f"the factors of X^{self._n} - 1 are repeated {self._e} times, which gives more "
                f"than the limit of {MAX_PIECES} combinations of exponents in one component"
            )

    def _list_forms(self) -> list[_Form]:
        e = self._e
        if self._family == "single_generator":
            self._check_size(2 * e + 1)
            plain = [_Form(i, e, i) for i in range(e + 1)]
            return plain + [_Form(i, e, i + 1, True) for i in range(e)]
        self._check_size((e + 1) * (e + 2) // 2)
        is_css = self._family == "css"
        return [
            _Form(i, j, j if is_css else max(0, i + j - e))
            for i in range(e + 1)
            for j in range(0 if len(self.leaders) == 2 else e - i, e + 1)
        ]

    def _list_pieces(self) -> Iterator[Piece]:
        e = self._e
        for forms in itertools.product(self._list_forms(), repeat=len(self.leaders)):
            one, other = forms[0], forms[-1]
            is_mixed = one.is_swapped != other.is_swapped
            if (one.i + other.i if is_mixed else min(one.i + other.j, other.i + one.j)) < e:
                continue
            # The generators' product takes its values in the multiples of pi^valuation.
            valuation = e if is_mixed else min(e, one.i + other.least, other.i + one.least)
            freedom = self._degree * sum(form.j - form.least for form in forms)
            rank = self._degree * sum(2 * e - form.i - form.j for form in forms)
            yield Piece(rank, freedom - self._conditions(valuation), forms)

    def _conditions(self, valuation: int) -> int:
        """Count the independent equations in w(X) = w(1/X), for multiples w of pi^valuation."""
        e, degree = self._e, self._degree
        if len(self.leaders) == 2:
            return degree * (e - valuation)
        if degree > 1:
            return degree // 2 * (e - valuation)
        # For X + 1 and X - 1, the symmetric elements have the even valuations, and e - 1.
        return len(range(valuation | 1, e - 1, 2))

    @cached_property
    def _factors(self) -> list[tuple[Any, Any]]:
        """Each irreducible factor, with the idempotent that is 1 modulo its e-th power."""
        roots, modulus = roots_of_unity(self._m, self._p), cyclic_modulus(self._p, self._n)
        result = []
        for factor in map(roots.minimal_polynomial, self._factor_leaders):
            power = factor**self._e
            cofactor = modulus // power
            result.append((factor, cofactor * cofactor.inverse_mod(power)))
        return result

    def _build(self, piece: Piece) -> Generators:
        n, zero = self._n, polynomial_ring(self._p).zero()
        x_part = z_part = second = translation = zero
        unknowns: list[Pair] = []
        for (factor, idempotent), form in zip(self._factors, piece.forms, strict=True):
            leading = fold(idempotent * factor**form.i, n)
            x_part += zero if form.is_swapped else leading
            z_part += leading if form.is_swapped else zero
            second += idempotent * factor**form.j
            translation += leading if form.i < form.j else zero
            lowest = idempotent * factor**form.least
            for shift in range(self._degree * (form.j - form.least)):
                f = fold(lowest.shift(shift), n)
                unknowns.append((f, zero) if form.is_swapped else (zero, f))
        second_shifts = self._degree * sum(self._e - form.j for form in piece.forms)
        return Generators(
            pair_to_row((x_part, z_part), n),
            pair_to_row((zero, second), n),
            (piece.rank - second_shifts, second_shifts),
            self._isotropic_directions((x_part, z_part), unknowns),
            coefficient_array(translation, n),
        )

    def _isotropic_directions(self, first: Pair, unknowns: list[Pair]) -> Array:
        """Return a basis of the combinations whose sum with ``first`` commutes with its shifts."""
        n, p = self._n, self._p
        rows = frozen([pair_to_row(pair, n) for pair in unknowns]).reshape(-1, 2 * n)
        if not unknowns:
            return rows
        products = [shifted_products(first, v, n) + shifted_products(v, first, n) for v in unknowns]
        equations = np.array([coefficient_array(product, n) for product in products])
        reduced, pivots = echelon_form(np.hstack([equations, np.eye(len(rows), dtype=int)]), p)
        return frozen(product_mod(reduced[np.array(pivots) >= n, n:], rows, p))


class _LinearComponent(Component):
    """The ideals over GF(p^2): the forms are the exponents of the generator's factors there."""

    def __init__(self, n: int, p: int, leader: int, family: str) -> None:
        super().__init__(n, p, leader, family)
        self._leader_of = coset_leaders(self._m, p * p)
        exponents = [j for first in self._factor_leaders for j in coset(first, self._m, p)]
        self.leaders = sorted(set(self._leader_of[exponents].tolist()))

    def _list_pieces(self) -> Iterator[Piece]:
        e, leaders = self._e, self.leaders
        self._check_size(e + 1)
        size = len(coset(leaders[0], self._m, self._p**2))
        # The Hermitian product pairs the zero j with the zero -pj.
        partners = [leaders.index(self._leader_of[-self._p * j % self._m]) for j in leaders]
        for exponents in itertools.product(range(e + 1), repeat=len(leaders)):
            if all(a + exponents[i] >= e for a, i in zip(exponents, partners, strict=True)):
                yield Piece(2 * size * sum(e - a for a in exponents), 0, exponents)

    def _build(self, piece: Piece) -> Generators:
        n, p = self._n, self._p
        roots = roots_of_unity(self._m, p, default_modulus(p, 2))
        field = roots.base_field
        check = prod(
            roots.minimal_polynomial(leader) ** (self._e - exponent)
            for leader, exponent in zip(self.leaders, piece.forms, strict=True)
        )
        generator = cyclic_modulus(field, n) // check
        words = generator, field.gen() * generator
        pairs = [row_to_pair(digits_of(word.list(), field).T.ravel(), p) for word in words]
        return Generators.of_module(CyclicModule(n, p, pairs))


def components(n: int, p: int, family: str) -> list[Component]:
    r"""
    Return the components of `X^n - 1` over `\GF{p}`, by their least exponent.

    INPUT:

    - ``family`` -- ``"cyclic"``, ``"css"``, ``"single_generator"`` or ``"linear"``

    EXAMPLES::

        sage: from sage_cyclicqec.cyclic.components import components
        sage: [sum(2^piece.dimension for piece in c.pieces) for c in components(15, 2, "cyclic")]
        [4, 54, 6, 4]
    """
    n, p = int(n), int(p)
    _, m = split_length(n, p)
    leaders = coset_leaders(m, p)
    kind = _LinearComponent if family == "linear" else Component
    return [kind(n, p, j, family) for j in np.unique(leaders).tolist() if j <= leaders[-j]]
