r"""
Quantum BCH, quadratic-residue and Reed--Solomon codes
"""

from typing import Any

from sage.misc.misc_c import prod
from sage.rings.integer import Integer

from ..algebra.cosets import coset_leaders
from ..algebra.polynomials import cyclic_modulus, polynomial_ring
from ..algebra.roots import roots_of_unity
from ..algebra.weakly_self_dual import as_finite_field, dual_generator
from ..arguments import as_integer, as_length
from .code import CyclicStabilizerCode
from .css import CyclicCSSCode
from .frobenius import FrobeniusCode

__all__ = ["quadratic_residue", "quantum_bch", "quantum_reed_solomon"]


def quantum_bch(n: Any, designed_distance: Any, offset: Any = 1) -> CyclicCSSCode:
    r"""
    Return the CSS code of a binary BCH code that contains its dual.

    INPUT:

    - ``n`` -- an odd length
    - ``designed_distance`` -- one more than the number of consecutive zeros
    - ``offset`` -- the exponent of the first zero

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: qcodes.quantum_bch(31, 5), qcodes.quantum_bch(127, 15)
        ([[31, 11]] cyclic CSS code over GF(2), [[127, 29]] cyclic CSS code over GF(2))
        sage: qcodes.quantum_bch(15, 5)
        Traceback (most recent call last):
        ...
        ValueError: the BCH code of length 15 and designed distance 5 does not contain its dual:
        its zeros have both the exponents 3 and -3; the designed distance can be at most 3
    """
    n = as_length(n)
    if n % 2 == 0:
        raise ValueError(f"a binary BCH code has an odd length, not {n}")
    distance = as_integer(designed_distance, "the designed distance", 1, n)
    offset, leaders = as_integer(offset, "the offset"), coset_leaders(n, 2).tolist()
    zeros: set[int] = set()
    for count in range(distance - 1):
        j = (offset + count) % n
        zeros.add(leaders[j])
        if leaders[-j % n] in zeros:
            raise ValueError(
                f"the BCH code of length {n} and designed distance {distance} does not contain its "
                f"dual: its zeros have both the exponents {j} and -{j}; the designed distance can "
                f"be at most {count + 1}"
            )
    dual = roots_of_unity(n, 2).polynomial(zeros)
    return CyclicCSSCode.from_generator(n, dual_generator(dual, n))


def quadratic_residue(n: Any) -> CyclicStabilizerCode:
    r"""
    Return the `[\![n, 1]\!]` quadratic-residue code of a prime length.

    The residue of `n` modulo 8 decides the construction:

    - 7: the :class:`CyclicCSSCode` of the even words of the binary quadratic-residue code
    - 1: the CSS code of the even words of both binary codes, one for `X` and one for `Z`
    - 5: the Frobenius code of the quadratic-residue code over `\GF{4}`
    - 3: there is none

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: [qcodes.quadratic_residue(n).minimum_distance() for n in (5, 7, 13, 17, 23, 29)]
        [3, 3, 5, 5, 7, 11]

    The default decoder stops at half the BCH distance, which for the Golay code is 5, not 7::

        sage: golay = qcodes.quadratic_residue(23)
        sage: golay.decoder().decoding_radius(), golay.decoder("minimum_weight").decoding_radius()
        (2, 3)
    """
    n = as_length(n)
    if n == 2 or not Integer(n).is_prime():
        raise ValueError(f"a quadratic-residue code has an odd prime length, not {n}")
    if n % 8 == 3:
        raise ValueError(
            f"no quadratic-residue code of length {n} gives a qubit code: "
            "the length must be 1, 5 or 7 modulo 8, not 3"
        )
    squares = sorted({j * j % n for j in range(1, n)})
    if n % 8 == 5:
        return FrobeniusCode(n, squares)
    # The sum of X^r over the squares is 0 at one class of roots of unity and 1 at the other.
    ring, modulus = polynomial_ring(2), cyclic_modulus(2, n)
    nontrivial = modulus // (ring.gen() - 1)
    first = nontrivial.gcd(ring(dict.fromkeys(squares, 1)))
    second = nontrivial // first
    if first[(first - second).degree()]:  # the smaller one, read as a binary number, comes first
        first, second = second, first
    if n % 8 == 7:
        return CyclicCSSCode.from_generator(n, modulus // second)
    return CyclicStabilizerCode(n, modulus // second, 0, modulus // first)


def quantum_reed_solomon(q: Any, distance: Any, basis: Any = None) -> CyclicCSSCode:
    r"""
    Return the quantum Reed--Solomon code on `q - 1` symbols of `\GF{q}`, where `q = 2^m`.

    Its parameters are `[\![m(q - 1), m(q + 1 - 2d)]\!]`. Its default decoder corrects errors on
    fewer than `d/2` symbols. Its distance in qubits is at least `d`.

    INPUT:

    - ``q`` -- a power of 2, or a field of that order
    - ``distance`` -- the distance `d` in symbols, at most `q/2`
    - ``basis`` -- as for :class:`CyclicCSSCode`

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: C = qcodes.quantum_reed_solomon(8, 4); C
        [[21, 3]] binary image of a cyclic CSS code over GF(8)
        sage: C.bch_distance(), C.minimum_distance()
        (4, 5)

    The default decoder corrects any error on one symbol, but not all errors on two qubits::

        sage: C.decoder().decoding_radius(), C.decoder("minimum_weight").decoding_radius()
        (1, 2)
    """
    field = as_finite_field(q)
    q = int(field.order())
    if field.characteristic() != 2:
        raise ValueError(f"q must be a power of 2, not {q}")
    as_length(field.degree() * (q - 1))
    distance = as_integer(distance, "the distance", least=1)
    if 2 * distance > q:
        raise ValueError(
            f"a Reed-Solomon code over GF({q}) contains its dual only up to the distance "
            f"{q // 2}, not {distance}"
        )
    ring, alpha = polynomial_ring(field), field.gen()
    if alpha.multiplicative_order() < q - 1:
        alpha = field.multiplicative_generator()
    dual = prod((ring([-(alpha**j), 1]) for j in range(1, distance)), ring.one())
    return CyclicCSSCode.from_generator(q - 1, dual_generator(dual, q - 1), field, basis)
