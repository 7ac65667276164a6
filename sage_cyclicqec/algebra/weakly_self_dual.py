r"""
Classical cyclic codes that lie in their duals

A cyclic code with the generator `g` and the check polynomial `h = (X^n - 1)/g` has a dual whose
generator `g^\perp` is the reverse of `h`. The code is *weakly self-dual* if `g^\perp` divides `g`.
Then `h`, times its reverse, divides `X^n - 1`. That is one independent choice for each irreducible
factor together with its reverse.

REFERENCES:

- Markus Grassl and Thomas Beth, *Cyclic Quantum Error-Correcting Codes and Quantum Shift
  Registers*, section 2
"""

import itertools
from collections import Counter
from collections.abc import Iterator
from functools import reduce
from operator import or_
from typing import Any

from sage.coding.cyclic_code import CyclicCode
from sage.coding.linear_code import AbstractLinearCode, LinearCode
from sage.matrix.constructor import matrix
from sage.misc.misc_c import prod
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..arguments import as_integer, as_length, as_prime, check_matrix_length, excerpt
from ..runtime.effort import Limit
from .classical import cyclic_code
from .cosets import cyclotomic_cosets, split_length
from .fields import default_modulus, eta_field
from .polynomials import cyclic_modulus, polynomial_ring, to_digit_lists

#: The most codes in one list.
MAX_LISTED = 20_000
# Where the characteristic divides the length, each code needs a matrix.
_MAX_ENTRIES = 2**26

#: The powers in h of a factor of X^n - 1 and of its reverse; and those that are not zero, by index.
Powers = tuple[int, ...]
Selection = tuple[tuple[int, Powers], ...]


def as_finite_field(q: Any) -> Any:
    r"""
    Return a user's finite field, or the field of order `q` with the generator ``w``.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.weakly_self_dual import as_finite_field
        sage: as_finite_field(8)
        Finite Field in w of size 2^3
        sage: as_finite_field(6)
        Traceback (most recent call last):
        ...
        ValueError: q must be a power of a prime, not 6
    """
    if isinstance(q, FiniteField):
        return q
    order = Integer(as_integer(q, "q", 2, 2**64))
    p, m = order.is_prime_power(get_data=True)
    if not m:
        raise ValueError(f"q must be a power of a prime, not {order}")
    p = as_prime(p)
    return GF(p) if m == 1 else eta_field(p, default_modulus(p, int(m)))


def dual_generator(g: Any, n: int) -> Any:
    r"""
    Return the monic generator of the dual of the cyclic code of `g`.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.weakly_self_dual import dual_generator
        sage: X = polygen(GF(2), "X")
        sage: dual_generator(X^4 + X^3 + X^2 + 1, 7)
        X^3 + X + 1
    """
    return (cyclic_modulus(g.base_ring(), n) // g).reverse().monic()


def generator_of(code: Any) -> Any:
    r"""
    Return the monic generator polynomial of any Sage linear code that is cyclic.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.weakly_self_dual import generator_of
        sage: generator_of(codes.ParityCheckCode(GF(2), 3))
        X + 1
        sage: generator_of(codes.HammingCode(GF(2), 3))
        Traceback (most recent call last):
        ...
        ValueError: [7, 4] Hamming Code over GF(2) is not cyclic in this order of its positions
    """
    if not isinstance(code, AbstractLinearCode):
        raise TypeError(f"expected a Sage cyclic code, not {excerpt(repr(code))}")
    n, ring = as_length(code.length()), polynomial_ring(code.base_ring())
    if isinstance(code, CyclicCode):
        return ring(code.generator_polynomial().list()).monic()
    g = cyclic_modulus(code.base_ring(), n)
    for word in code.generator_matrix():
        g = g.gcd(ring(word.list())).monic()
    if n - g.degree() != code.dimension():
        raise ValueError(f"{code} is not cyclic in this order of its positions")
    return g


def code_of(g: Any, n: int) -> Any:
    r"""
    Return Sage's cyclic code of `g`; or a linear code, where the characteristic divides `n`.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.weakly_self_dual import code_of
        sage: X = polygen(GF(2), "X")
        sage: code_of(X + 1, 3), code_of(X + 1, 4)
        ([3, 2] Cyclic Code over GF(2), [4, 3] linear code over GF(2))
    """
    if n % g.base_ring().characteristic():
        return cyclic_code(n, g)
    check_matrix_length(n)
    words, terms = matrix(g.base_ring(), n - g.degree(), n), g.dict()
    for i in range(words.nrows()):
        for exponent, coefficient in terms.items():
            words[i, i + exponent] = coefficient
    return LinearCode(words)


def weakly_self_dual_cyclic_codes(
    n: Any, q: Any = 2, dimension: Any = None, *, seconds: Any = None, progress: bool = True
) -> list[Any]:
    r"""
    Return all non-zero cyclic codes of length `n` that lie in their duals, by rising dimension.

    INPUT:

    - ``n`` -- the length, at most 8193
    - ``q`` -- a finite field, or its order
    - ``dimension`` -- if given, only the classical codes of this dimension are listed
    - ``seconds`` -- a time limit, after which ``UndecidedError`` is raised
    - ``progress`` -- whether to show progress after two seconds

    OUTPUT: Sage's cyclic codes, or linear codes if the characteristic divides `n`. A list of more
    than 20000 is refused, and so is one of more than `2^{26}/n^2` linear codes.

    EXAMPLES::

        sage: from sage_cyclicqec import CyclicCSSCode, weakly_self_dual_cyclic_codes
        sage: [C.generator_polynomial() for C in weakly_self_dual_cyclic_codes(7)]
        [X^4 + X^3 + X^2 + 1, X^4 + X^2 + X + 1]
        sage: {CyclicCSSCode(C).minimum_distance() for C in weakly_self_dual_cyclic_codes(23)}
        {7}
        sage: len(weakly_self_dual_cyclic_codes(7, 8, dimension=3))
        8
    """
    effort = Limit(seconds, progress=None if progress else False)
    n, field = as_length(n), as_finite_field(q)
    check_matrix_length(n)
    if dimension is not None:
        dimension = as_integer(dimension, "the dimension", least=0)
    dimensions = range(1, n // 2 + 1) if dimension is None else range(dimension, dimension + 1)
    count = _count_generators(n, field, dimensions)
    limit = MAX_LISTED if n % field.characteristic() else min(MAX_LISTED, _MAX_ENTRIES // n**2)
    if count > limit:
        raise ValueError(
            f"there are {excerpt(Integer(count), 30)} such codes, above the limit of {limit}"
            + "; choose a dimension" * (dimension is None)
        )
    codes: list[Any] = []
    with effort:
        for g in _list_generators(n, field, dimensions) if count else ():
            effort.check("listing", len(codes) / count, f"{len(codes)} of the {count} codes")
            codes.append(code_of(g, n))
    return codes


def _count_generators(n: int, field: Any, dimensions: range) -> int:
    """Return the number of non-zero weakly self-dual cyclic codes of these dimensions."""
    repeats, core = split_length(n, field.characteristic())
    ring = ZZ["t"]
    factors = []
    for coset in cyclotomic_cosets(core, int(field.order())):
        mirror = min(-j % core for j in coset)
        if mirror >= min(coset):
            options = _powers(1 + (mirror > min(coset)), repeats)
            factors.append(ring(dict(Counter(len(coset) * sum(powers) for powers in options))))
    counts = prod(factors)
    return int(sum(counts[k] for k in dimensions if 0 < k <= counts.degree()))


def _list_generators(n: int, field: Any, dimensions: range) -> Iterator[Any]:
    """
    Yield the generators of the weakly self-dual cyclic codes of these dimensions, smallest first.
    """
    repeats, core = split_length(n, field.characteristic())
    factors = [factor for factor, _ in cyclic_modulus(field, core).factor()]
    factors.sort(key=lambda factor: (factor.degree(), to_digit_lists(factor)[::-1]))
    ranks = {factor: i for i, factor in enumerate(factors)}
    pairs = [(i, ranks[factor.reverse().monic()]) for i, factor in enumerate(factors)]
    mirrors = [[factors[i], factors[j]][: 1 + (i < j)] for i, j in pairs if i <= j]
    choices = [
        [
            (int(mirror[0].degree()) * sum(powers), powers)
            for powers in _powers(len(mirror), repeats)
        ]
        for mirror in mirrors
    ]
    modulus = cyclic_modulus(field, n)
    for chosen in _selections(choices, dimensions):
        yield modulus // prod(
            f**e for i, powers in chosen for f, e in zip(mirrors[i], powers, strict=True)
        )


def _powers(size: int, repeats: int) -> list[Powers]:
    """List the powers in h of a factor and its reverse, such that h h^rev divides X^n - 1."""
    if size == 1:
        return [(power,) for power in range(repeats // 2 + 1)]
    return [(a, b) for a in range(repeats + 1) for b in range(repeats + 1 - a)]


def _selections(choices: list[list[tuple[int, Powers]]], degrees: range) -> list[Selection]:
    """List the ways to take one option from each list with a total among the degrees, by total."""
    # Bit d of reach[i] tells whether the lists from i on can make up the degree d.
    reach = [1]
    for options in reversed(choices):
        reach.insert(0, reduce(or_, {reach[0] << degree for degree in dict(options)}))
    wanted = (1 << degrees.stop) - (1 << degrees.start)
    partial: list[tuple[int, Selection]] = [(0, ())]
    for i, options in enumerate(choices):
        partial = [
            (total + degree, (*chosen, (i, powers)) if degree else chosen)
            for (total, chosen), (degree, powers) in itertools.product(partial, options)
            if reach[i + 1] << (total + degree) & wanted
        ]
    return [chosen for _, chosen in sorted(partial, key=lambda entry: entry[0])]
