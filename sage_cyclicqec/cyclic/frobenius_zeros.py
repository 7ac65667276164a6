r"""
Which lengths, degrees and sets of zeros give Frobenius codes

Let `n` divide `p^{dm} + 1`. Over `\GF{p^d}`, each coset under `p` whose size is divisible by `d`
splits into `d` conjugate cosets under `p^d`. The zeros of `h` take at most one of those from each,
and every exponent with no conjugate among them is a zero of `g`. This is Theorem V.1 of Dutta and
Kurur's paper on codes of length dividing `p^t + 1`, said in exponents.

EXAMPLES::

    sage: from sage_cyclicqec.cyclic.frobenius_zeros import frobenius_degrees, zero_sets
    sage: frobenius_degrees(17, 2)
    [2, 4]
    sage: list(zero_sets(17, 2, 2))
    [[1, 3], [1]]
"""

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np
from sage.rings.finite_rings.integer_mod import Mod
from sage.rings.integer import Integer

from ..algebra.arrays import Array
from ..algebra.cosets import BLOCK, coset, coset_leaders, unit_leaders


def least_exponent(n: int, p: int) -> int | None:
    r"""
    Return the least `t > 0` such that `n` divides `p^t + 1`, or ``None`` if there is none.

    EXAMPLES::

        sage: from sage_cyclicqec.cyclic.frobenius_zeros import least_exponent
        sage: [least_exponent(n, 2) for n in (5, 6, 7, 9)]
        [2, None, None, 3]
    """
    if n % p == 0:
        return None
    t = max(1, int(Mod(p, n).multiplicative_order()) // 2)
    return t if (pow(p, t, n) + 1) % n == 0 else None


def check_frobenius_length(n: int, p: int) -> int:
    r"""
    Return the least `t` such that `n` divides `p^t + 1`, and refuse a length with none.

    EXAMPLES::

        sage: from sage_cyclicqec.cyclic.frobenius_zeros import check_frobenius_length
        sage: check_frobenius_length(10, 2)
        Traceback (most recent call last):
        ...
        ValueError: the length 10 divides no 2^t + 1: it is a multiple of 2
    """
    t = least_exponent(n, p)
    if t is None:
        reason = f"it is a multiple of {p}" if n % p == 0 else f"no power of {p} is -1 modulo {n}"
        raise ValueError(f"the length {n} divides no {p}^t + 1: {reason}")
    return t


def frobenius_degrees(n: int, p: int) -> list[int]:
    r"""
    Return the degrees in which there is a Frobenius code of length `n` with `k < n`.

    EXAMPLES::

        sage: from sage_cyclicqec.cyclic.frobenius_zeros import frobenius_degrees
        sage: frobenius_degrees(65, 2), frobenius_degrees(3, 2)
        ([2, 3, 6], [])
    """
    return [int(d) for d in Integer(check_frobenius_length(n, p)).divisors()[1:]]


def admits_degree(n: int, p: int, degree: int) -> bool:
    r"""
    Return whether `n` divides `p^{dm} + 1` for some `m`, where `d` is ``degree``.

    EXAMPLES::

        sage: from sage_cyclicqec.cyclic.frobenius_zeros import admits_degree
        sage: admits_degree(9, 2, 2), admits_degree(9, 2, 3)
        (False, True)
    """
    t = least_exponent(n, p)
    # For n > 2 the exponents that work are the odd multiples of t.
    return t is not None and (n <= 2 or degree // math.gcd(degree, t) % 2 == 1)


def check_frobenius_degree(n: int, p: int, degree: int) -> None:
    r"""
    Refuse a length and a degree that Theorem V.1 does not cover, and say why.

    EXAMPLES::

        sage: from sage_cyclicqec.cyclic.frobenius_zeros import check_frobenius_degree
        sage: check_frobenius_degree(9, 2, 2)
        Traceback (most recent call last):
        ...
        ValueError: the length 9 divides 2^t + 1 only for odd t, so it has no linear cyclic code
        (Dutta and Kurur's Corollary IV.5) and none of degree 2; its degrees are [3]
    """
    t = check_frobenius_length(n, p)
    if admits_degree(n, p, degree):
        return
    if degree == 2:
        reason = (
            "only for odd t, so it has no linear cyclic code "
            "(Dutta and Kurur's Corollary IV.5) and none of degree 2"
        )
    else:
        reason = f"only for odd multiples t of {t}, and the degree {degree} divides none of them"
    degrees = frobenius_degrees(n, p)
    others = f"its degrees are {degrees}" if degrees else "it has no Frobenius code with k < n"
    raise ValueError(f"the length {n} divides {p}^t + 1 {reason}; {others}")


def close_zeros(n: int, p: int, degree: int, exponents: list[int]) -> tuple[int, ...]:
    r"""
    Return all zeros of `h` from at least one in each coset, and refuse a forbidden choice.

    EXAMPLES::

        sage: from sage_cyclicqec.cyclic.frobenius_zeros import close_zeros
        sage: close_zeros(17, 2, 2, [1])
        (1, 4, 13, 16)
        sage: close_zeros(17, 2, 2, [1, 8])
        Traceback (most recent call last):
        ...
        ValueError: the zeros 1 and 8 are conjugate (8 = 1 * 2^3 modulo 17), but h must be
        coprime to its conjugates: keep one of them
    """
    leaders = coset_leaders(n, p)
    chosen: dict[int, int] = {}
    zeros: set[int] = set()
    for exponent in exponents:
        if exponent in zeros:
            continue
        if (first := chosen.setdefault(int(leaders[exponent]), exponent)) != exponent:
            power = coset(first, n, p).index(exponent)
            raise ValueError(
                f"the zeros {first} and {exponent} are conjugate ({exponent} = {first} * "
                f"{p}^{power} modulo {n}), but h must be coprime to its conjugates: "
                "keep one of them"
            )
        conjugates = coset(exponent, n, p)
        if len(conjugates) % degree:
            raise ValueError(
                f"{exponent} cannot be a zero of h: its factor of X^{n} - 1 over GF({p}) has "
                f"degree {len(conjugates)}, which is no multiple of {degree}, so it must divide g"
            )
        zeros.update(conjugates[::degree])
    return tuple(sorted(zeros))


def frobenius_dimensions(n: int, p: int, degree: int) -> list[int]:
    r"""
    Return the dimensions `k < n` of the Frobenius codes of a length and a degree.

    EXAMPLES::

        sage: from sage_cyclicqec.cyclic.frobenius_zeros import frobenius_dimensions
        sage: frobenius_dimensions(25, 2, 2), frobenius_dimensions(25, 2, 3)
        ([1, 5, 21], [])
    """
    if not admits_degree(n, p, degree):
        return []
    totals = _choices(int(n), int(p), int(degree)).totals[0]
    return [k for k, bit in enumerate(format(totals, f"0{n + 1}b")[:-1]) if bit == "1"]


def zero_sets(n: int, p: int, degree: int, dimension: int | None = None) -> Iterator[list[int]]:
    r"""
    Iterate over the non-empty sets of zeros up to multipliers, by rising dimension.

    Each is a sorted list of coset leaders.

    EXAMPLES::

        sage: from sage_cyclicqec.cyclic.frobenius_zeros import zero_sets
        sage: list(zero_sets(25, 2, 2, dimension=1))
        [[1, 5], [1, 10]]
    """
    for k in frobenius_dimensions(n, p, degree):
        if dimension in (None, k):
            yield from _choices(int(n), int(p), int(degree)).covering(int(n) - k)


class _CosetChoices:
    """
    A search through the choices of at most one part from each coset that splits.

    Part ``i`` belongs to the coset ``i // degree``. A choice is a rising list of parts, and is
    kept if no multiplier makes it lexicographically smaller. Every prefix of such a list has the
    same property, so the search may prune on prefixes.
    """

    def __init__(self, n: int, p: int, degree: int) -> None:
        self.n, self.degree = n, degree
        q = pow(p, degree, n)
        part_leaders = coset_leaders(n, q)
        leaders, sizes = np.unique(coset_leaders(n, p), return_counts=True)
        splits = sizes % degree == 0
        self.sizes = sizes[splits].tolist()
        turns = np.array([pow(p, i, n) for i in range(degree)])
        self.parts = np.sort(part_leaders[np.outer(leaders[splits], turns) % n]).ravel()
        index = np.zeros(n, dtype=np.int64)
        index[self.parts] = np.arange(len(self.parts))
        self.part_of = index[part_leaders]
        self.multipliers = unit_leaders(n, q)
        # Bit s of totals[i] says that cosets from i on can cover exactly s exponents.
        self.totals = [1]
        for size in reversed(self.sizes):
            self.totals.append(self.totals[-1] | self.totals[-1] << size)
        self.totals.reverse()

    def covering(self, total: int) -> Iterator[list[int]]:
        """Iterate over the least choices whose cosets hold ``total`` exponents in all."""
        chosen: list[int] = []
        part = 0
        while True:
            index = part // self.degree
            if index < len(self.sizes) and self.totals[index] >> total & 1:
                rest = total - self.sizes[index]
                if rest < 0 or not self.totals[index + 1] >> rest & 1:
                    part = (index + 1) * self.degree
                    continue
                longer = [*chosen, part]
                # Testing prefixes only at lengths 1, 2, 4, ... costs no more than the last test.
                is_due = rest == 0 or len(longer).bit_count() == 1
                if is_due and not self.is_least(np.array(longer)):
                    part += 1
                elif rest == 0:
                    yield sorted(self.parts[longer].tolist())
                    part += 1
                else:
                    chosen, total, part = longer, rest, (index + 1) * self.degree
            elif chosen:
                part = chosen.pop() + 1
                total += self.sizes[(part - 1) // self.degree]
            else:
                return

    def is_least(self, choice: Array) -> bool:
        step = max(1, BLOCK // len(choice))
        for start in range(0, len(self.multipliers), step):
            images = np.outer(self.multipliers[start : start + step], self.parts[choice]) % self.n
            differences = np.sort(self.part_of[images]) - choice
            first = np.argmax(differences != 0, axis=1)
            if (differences[np.arange(len(first)), first] < 0).any():
                return False
        return True


_choices = lru_cache(maxsize=8)(_CosetChoices)
