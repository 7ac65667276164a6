r"""
Frobenius codes: cyclic codes of length dividing `p^t + 1`

A code is chosen by the zeros of a factor `h` of `X^n - 1` over `\GF{p}(\eta)` that is coprime to
its conjugates. Its distance is at least the BCH distance of `h`, and often much more::

    sage: from sage_cyclicqec import FrobeniusCode, frobenius_codes
    sage: C = FrobeniusCode(29, [1]); C
    [[29, 1]] Frobenius code of degree 2 over GF(2)
    sage: C.bch_distance(), C.minimum_distance()
    (5, 11)

In degree 2 the codes are linear. A length such as 19 has no linear code, but has others::

    sage: list(frobenius_codes(19, degree=2)), next(frobenius_codes(19))
    ([], [[19, 1]] Frobenius code of degree 3 over GF(2))

REFERENCES:

- Sagarmoy Dutta and Piyush P Kurur, on cyclic codes of length dividing `p^t + 1`,
  Theorems IV.4 to V.3
"""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

from sage.rings.finite_rings.element_base import FiniteRingElement
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer

from ..algebra.arrays import as_residue
from ..algebra.classical import bch_code, cyclic_code
from ..algebra.cosets import Run, as_exponents, coset_leaders, longest_run
from ..algebra.cyclic_module import CyclicModule, Pair
from ..algebra.fields import as_modulus, eta_field, inequivalent_moduli
from ..algebra.polynomials import as_divisor, coefficient_field
from ..algebra.roots import RootsOfUnity, roots_of_unity
from ..algebra.stabilizer import CyclicStabilizer, Stabilizer
from ..arguments import as_integer, as_length, as_prime, excerpt
from ..codes.stabilizer import StabilizerCode
from ..decoding.words import BCHWord, ClassicalCover
from ..proofs.proof import IsotropyProof
from ..proofs.provers import frobenius_proof
from ..runtime.effort import stoppable
from .code import CyclicStabilizerCode
from .frobenius_pair import generating_pair
from .frobenius_zeros import (
    check_frobenius_degree,
    check_frobenius_length,
    close_zeros,
    frobenius_degrees,
    frobenius_dimensions,
    zero_sets,
)
from .ring import CyclotomicRing


class _Deferred(CyclicStabilizer):
    """A stabilizer whose polynomials take a splitting field, and so wait until they are needed."""

    def __init__(self, n: int, k: int, p: int, modulus: Any, pair: Callable[[], Pair]) -> None:
        Stabilizer.__init__(self, n, k, p, modulus)
        self._pair = pair

    @cached_property
    def module(self) -> CyclicModule:  # type: ignore[override]
        return CyclicModule(self.n, self.p, [stoppable(self._pair)])


class FrobeniusCode(CyclicStabilizerCode):
    r"""
    The Frobenius code of length `n` whose polynomial `h` has the given zeros.

    INPUT:

    - ``n`` -- a length that divides `p^{dm} + 1` for some `m`, where `d` is the degree
    - ``zeros`` -- exponents `j` with `h(\beta^j) = 0`; one from each coset under `p^d` will do
    - ``p`` -- a prime
    - ``degree`` -- the degree `d \ge 2` of `\eta` over `\GF{p}`
    - ``modulus`` -- the minimal polynomial of `\eta`; Conway's by default
    - ``alpha`` -- the non-zero `\alpha \in \GF{p}` of Theorem V.1

    The stabilizer is spanned by the shifts of `(g, ag)`, where `a \equiv \alpha\eta` modulo `h`,
    and `\alpha = 1` by default. Degree 2 follows Theorem V.2 instead: `a \equiv \alpha\eta^p`,
    and by default `\alpha = -1/\eta^{p+1}`, which makes the stabilizer the ideal of `gh`.

    EXAMPLES::

        sage: from sage_cyclicqec import FrobeniusCode
        sage: C = FrobeniusCode(10, [1, 2], p=3)
        sage: C.is_linear(), C.minimum_distance(), C
        (True, 4, [[10, 2, 4]] Frobenius code of degree 2 over GF(3))
        sage: FrobeniusCode(65537, [1, 3]).dimension()
        65473
        sage: FrobeniusCode(15, [1])
        Traceback (most recent call last):
        ...
        ValueError: the length 15 divides no 2^t + 1: no power of 2 is -1 modulo 15
    """

    def __init__(
        self,
        n: Any,
        zeros: Any,
        p: Any = 2,
        degree: Any = 2,
        modulus: Any = None,
        alpha: Any = None,
    ) -> None:
        n, p = as_length(n), as_prime(p)
        self._degree = degree = as_integer(degree, "the degree", least=2)
        check_frobenius_degree(n, p, degree)
        self._zeros = close_zeros(n, p, degree, as_exponents(zeros, n))
        self._modulus = as_modulus(p, degree, modulus)
        if alpha is None:
            alpha = -pow(self._modulus[0], -1, p) if degree == 2 else 1
        if not isinstance(alpha, FiniteRingElement):
            alpha = as_integer(alpha, "alpha")
        self._alpha = as_residue(alpha, p, "alpha")
        if not self._alpha:
            raise ValueError(f"alpha must not be zero in GF({p})")
        k, linear = n - degree * len(self._zeros), self._modulus if degree == 2 else None
        StabilizerCode.__init__(self, _Deferred(n, k, p, linear, self._generating_pair))

    def _generating_pair(self) -> Pair:
        return generating_pair(self._n, self._g, self._h, self._slope)

    def _provers(self) -> dict[str, Callable[[], IsotropyProof]]:
        def prove() -> IsotropyProof:
            factors = [self._roots.minimal_polynomial(int(j)) for j in self.zero_leaders()]
            return frobenius_proof(self._n, self.generating_pair(), factors, self._slope)

        return {"frobenius": prove, **super()._provers()}

    @staticmethod
    def from_factorization(
        n: Any,
        g: Any,
        h: Any,
        p: Any = None,
        degree: Any = None,
        modulus: Any = None,
        alpha: Any = None,
    ) -> "FrobeniusCode":
        r"""
        Return the code with the canonical factorization `g \cdot h`.

        The product of `g` and all conjugates of `h` must be `X^n - 1`. The prime, the degree and
        the modulus are by default those of the field of `h`, or else as in the constructor.

        EXAMPLES::

            sage: from sage_cyclicqec import FrobeniusCode
            sage: FrobeniusCode.from_factorization(5, "X + 1", "X^2 + w*X + 1").zeros()
            [1, 4]
            sage: C = FrobeniusCode(7, [1], p=3, degree=3)
            sage: FrobeniusCode.from_factorization(7, *C.canonical_factorization()) == C
            True
        """
        n = as_length(n)
        own_field = coefficient_field(h) or coefficient_field(g) or GF(2)
        p = as_prime(own_field.characteristic() if p is None else p)
        degree = max(2, own_field.degree()) if degree is None else degree
        degree = as_integer(degree, "the degree", least=2)
        if modulus is None and degree == own_field.degree():
            modulus = own_field.modulus()
        check_frobenius_degree(n, p, degree)
        modulus = as_modulus(p, degree, modulus)
        g = as_divisor(g, GF(p), "g", n).monic()
        h = as_divisor(h, eta_field(p, modulus), "h", n)
        code: FrobeniusCode = FrobeniusCode(
            n, roots_of_unity(n, p, modulus).zeros(h), p, degree, modulus, alpha
        )
        if g != (expected := code._g):
            raise ValueError(
                f"g times the conjugates of h must be X^{n} - 1, "
                f"so g must be {excerpt(expected)}, not {excerpt(g)}"
            )
        return code

    def _state(self) -> dict[str, Any]:
        return {
            "n": self._n,
            "zeros": list(map(int, self.zero_leaders())),
            "p": self._p,
            "degree": self._degree,
            "modulus": self._modulus,
            "alpha": self._alpha,
        }

    @classmethod
    def _from_state(cls, *args: Any, **state: Any) -> Any:
        return FrobeniusCode(**state)

    def _family(self) -> str:
        return f"Frobenius code of degree {self._degree}"

    @property
    def _roots(self) -> RootsOfUnity:
        return roots_of_unity(self._n, self._p, self._modulus)

    @property
    def _slope(self) -> Any:
        """The value of a modulo h: the centralizer is all (u, v) with v = slope*u modulo h."""
        eta = eta_field(self._p, self._modulus).gen()
        return self._alpha * (eta**self._p if self._degree == 2 else eta)

    @cached_property
    def _h(self) -> Any:
        return self._roots.polynomial(self._zeros)

    @cached_property
    def _g(self) -> Any:
        leaders = coset_leaders(self._n, self._p)
        unused = set(leaders.tolist()) - set(leaders[list(self._zeros)].tolist())
        return roots_of_unity(self._n, self._p).polynomial(unused)

    @cached_property
    def _longest_run(self) -> Run:
        return longest_run(self._n, self._zeros, pow(self._p, self._degree, self._n))

    def _classical_cover(self) -> ClassicalCover:
        word = BCHWord.from_slope(self._roots, self._zeros, self._slope, self._longest_run)
        return ClassicalCover([word])

    def ring(self) -> CyclotomicRing:
        r"""
        Return the ring `R(\eta)` over which `h` lives.

        EXAMPLES::

            sage: from sage_cyclicqec import FrobeniusCode
            sage: FrobeniusCode(9, [1], degree=3).ring()
            Cyclotomic ring GF(2^3)[X]/(X^9 - 1)
        """
        return CyclotomicRing(self._n, self._p, self._degree, self._modulus)

    def degree(self) -> Any:
        r"""
        Return the degree of `\eta` over `\GF{p}`.

        EXAMPLES::

            sage: from sage_cyclicqec import FrobeniusCode
            sage: FrobeniusCode(9, [1], degree=3).degree()
            3
        """
        return Integer(self._degree)

    def modulus(self) -> Any:
        r"""
        Return the minimal polynomial of `\eta`.

        EXAMPLES::

            sage: from sage_cyclicqec import FrobeniusCode
            sage: FrobeniusCode(9, [1], degree=3).modulus()
            x^3 + x + 1
        """
        return eta_field(self._p, self._modulus).modulus()

    def alpha(self) -> Any:
        r"""
        Return the `\alpha` of Theorem V.1.

        EXAMPLES::

            sage: from sage_cyclicqec import FrobeniusCode
            sage: FrobeniusCode(13, [1], p=5).alpha()
            2
        """
        return GF(self._p)(self._alpha)

    def zeros(self) -> list[Any]:
        r"""
        Return all exponents `j` with `h(\beta^j) = 0`, sorted.

        EXAMPLES::

            sage: from sage_cyclicqec import FrobeniusCode
            sage: FrobeniusCode(17, [4]).zeros()
            [1, 4, 13, 16]
        """
        return list(map(Integer, self._zeros))

    def zero_leaders(self) -> list[Any]:
        r"""
        Return the least zero of each irreducible factor of `h`, sorted.

        EXAMPLES::

            sage: from sage_cyclicqec import FrobeniusCode
            sage: FrobeniusCode(17, [4, 5]).zero_leaders()
            [1, 3]
        """
        leaders = coset_leaders(self._n, pow(self._p, self._degree, self._n))
        return [Integer(j) for j in self._zeros if leaders[j] == j]

    def canonical_factorization(self) -> tuple[Any, Any]:
        r"""
        Return `g`, over `\GF{p}` and of degree `k`, and `h`, over `\GF{p}(\eta)`.

        EXAMPLES::

            sage: from sage_cyclicqec import FrobeniusCode
            sage: FrobeniusCode(5, [1]).canonical_factorization()
            (X + 1, X^2 + w*X + 1)
        """
        return self._g, self._h

    def generating_pair(self) -> tuple[Any, Any]:
        r"""
        Return `(g, ag)` over `\GF{p}`, whose shifts span the stabilizer.

        EXAMPLES::

            sage: from sage_cyclicqec import FrobeniusCode
            sage: FrobeniusCode(5, [1]).generating_pair()
            (X + 1, X^4 + X^2)
        """
        return self.stabilizer.module.g, self.stabilizer.module.f

    def bch_distance(self) -> Any:
        r"""
        Return the BCH distance of `h` over every primitive root: a lower bound on the distance.

        EXAMPLES::

            sage: from sage_cyclicqec import FrobeniusCode
            sage: C = FrobeniusCode(17, [1]); C.bch_distance(), C.minimum_distance()
            (3, 4)
        """
        return Integer(self._longest_run.length + 1)

    def classical_code(self) -> Any:
        r"""
        Return Sage's cyclic code over `\GF{p}(\eta)` that `h` generates.

        Its ``defining_set()`` refers to Sage's own root of unity, so it is :meth:`zeros` only up
        to a multiplier.

        EXAMPLES::

            sage: from sage_cyclicqec import FrobeniusCode
            sage: FrobeniusCode(17, [1, 3]).classical_code()
            [17, 9] Cyclic Code over GF(4)
        """
        return cyclic_code(self._n, self._h)

    def bch_code(self) -> Any:
        r"""
        Return Sage's BCH code of the longest run of zeros. It contains :meth:`classical_code`.

        EXAMPLES::

            sage: from sage_cyclicqec import FrobeniusCode
            sage: FrobeniusCode(25, [1, 5]).bch_code()
            [25, 13] BCH Code over GF(4) with designed distance 4
        """
        return bch_code(self._roots, self._longest_run)


def frobenius_codes(
    n: Any, p: Any = 2, degree: Any = None, dimension: Any = None
) -> Iterator[FrobeniusCode]:
    r"""
    Iterate lazily over the Frobenius codes of length `n` with `k < n`.

    They come by rising degree, and within a degree and a choice of `\eta` by rising dimension.
    Zeros are taken up to multipliers, and `\eta` up to `\mathrm{PGL}_2(p)` and conjugation, which
    leaves one choice in degrees 2 and 3. High degrees have very many, so name the degree
    before making a list.

    INPUT:

    - ``n`` -- a length that divides some `p^t + 1`
    - ``p`` -- a prime
    - ``degree``, ``dimension`` -- if given, only codes of this degree, or with this `k`

    EXAMPLES::

        sage: from sage_cyclicqec import frobenius_codes
        sage: [(C.dimension(), C.zero_leaders()) for C in frobenius_codes(25, degree=2)]
        [(1, [1, 5]), (1, [1, 10]), (5, [1]), (21, [5])]

    From degree 4 on, the distance can depend on `\eta`::

        sage: codes = frobenius_codes(43, degree=7, dimension=1)
        sage: sorted({C.minimum_distance() for C in codes if C.zero_leaders() == [1, 3, 7]})
        [9, 11]
    """
    n, p = as_length(n), as_prime(p)
    check_frobenius_length(n, p)
    degrees = frobenius_degrees(n, p)
    if degree is not None:
        degree = as_integer(degree, "the degree", least=2)
        degrees = [degree] if degree in degrees else []
    if dimension is not None:
        dimension = as_integer(dimension, "the dimension", least=0)
    return (
        FrobeniusCode(n, zeros, p, d, modulus)
        for d in degrees
        if dimension is None or dimension in frobenius_dimensions(n, p, d)
        for modulus in inequivalent_moduli(p, d)
        for zeros in zero_sets(n, p, d, dimension)
    )
