r"""
Laurent polynomials over `\GF{2}`, as the bits of a Python integer

Encoders and trellises read and move single bits, which Sage's elements hide. Users see Sage's
elements: :mod:`~sage_cyclicqec.convolutional.laurent_conversion` passes between the two.

EXAMPLES::

    sage: from sage_cyclicqec.convolutional.laurent import Laurent
    sage: f = Laurent(0b11); f * f.reflect(), f << 2
    (D^-1 + D, D^2 + D^3)
"""

from __future__ import annotations

from collections.abc import Iterator


class Laurent:
    r"""
    The polynomial whose coefficient of `D^{low + i}` is bit `i` of ``bits``.

    It is never changed, and ``bits`` is kept odd or zero. ``f << k`` is `D^k f`, ``f[k]`` is a
    coefficient, and iteration gives the exponents. ``divmod`` leaves a shorter remainder.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent import Laurent
        sage: f = Laurent(0b1010, -2); f, list(f), f[1]
        (D^-1 + D, [-1, 1], 1)
        sage: divmod(f, Laurent(0b11))
        (D^-1 + 1, 0)
    """

    __slots__ = ("bits", "low")

    def __init__(self, bits: int, low: int = 0) -> None:
        bits = int(bits)
        if bits & 1:
            self.bits, self.low = bits, int(low)
        else:
            zeros = (bits & -bits).bit_length() - 1
            self.bits, self.low = (bits >> zeros, int(low) + zeros) if bits else (0, 0)

    @property
    def span(self) -> int:
        r"""
        The highest exponent less the lowest: 0 for the units, and -1 for zero.

        EXAMPLES::

            sage: from sage_cyclicqec.convolutional.laurent import Laurent
            sage: Laurent(0b101, 7).span
            2
        """
        return self.bits.bit_length() - 1

    @property
    def high(self) -> int:
        r"""
        The highest exponent.

        EXAMPLES::

            sage: from sage_cyclicqec.convolutional.laurent import Laurent
            sage: Laurent(0b101, 7).high
            9
        """
        return self.low + self.bits.bit_length() - 1

    def reflect(self) -> Laurent:
        r"""
        Return `f(1/D)`.

        EXAMPLES::

            sage: from sage_cyclicqec.convolutional.laurent import Laurent
            sage: Laurent(0b1011).reflect()
            D^-3 + D^-1 + 1
        """
        return Laurent(int(f"{self.bits:b}"[::-1], 2), -self.high)

    def overlap(self, other: Laurent) -> int:
        r"""
        Return the number of terms that both polynomials have.

        EXAMPLES::

            sage: from sage_cyclicqec.convolutional.laurent import Laurent
            sage: Laurent(0b111).overlap(Laurent(0b111, 1))
            2
        """
        first, second = (self, other) if self.low <= other.low else (other, self)
        return (first.bits >> (second.low - first.low) & second.bits).bit_count()

    def __bool__(self) -> bool:
        return self.bits != 0

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Laurent) and self.bits == other.bits and self.low == other.low

    def __hash__(self) -> int:
        return hash((self.bits, self.low))

    def __getitem__(self, exponent: int) -> int:
        return self.bits >> (exponent - self.low) & 1 if exponent >= self.low else 0

    def __iter__(self) -> Iterator[int]:
        digits = f"{self.bits:b}"[::-1]
        return (i for i, digit in enumerate(digits, self.low) if digit == "1")

    def __lshift__(self, delay: int) -> Laurent:
        return Laurent(self.bits, self.low + delay) if delay and self.bits else self

    def __add__(self, other: Laurent) -> Laurent:
        if not other.bits:
            return self
        if not self.bits:
            return other
        gap = other.low - self.low
        if gap >= 0:
            return Laurent(self.bits ^ other.bits << gap, self.low)
        return Laurent(other.bits ^ self.bits << -gap, other.low)

    def __mul__(self, other: Laurent) -> Laurent:
        if self.bits == 1:
            return other << self.low
        sparse, dense, product = self.bits, other.bits, 0
        if sparse.bit_count() > dense.bit_count():
            sparse, dense = dense, sparse
        while sparse:
            exponent = sparse.bit_length() - 1
            product ^= dense << exponent
            sparse ^= 1 << exponent
        return Laurent(product, self.low + other.low)

    def __divmod__(self, other: Laurent) -> tuple[Laurent, Laurent]:
        quotient, rest = _divide(self.bits, other.bits)
        return Laurent(quotient, self.low - other.low), Laurent(rest, self.low)

    def __mod__(self, modulus: Laurent) -> Laurent:
        """Return the one residue whose exponents lie in 0, ..., span - 1."""
        rest, low = self.bits << max(self.low, 0), min(self.low, 0)
        for _ in range(-low):
            rest = (rest ^ modulus.bits if rest & 1 else rest) >> 1
        return Laurent(_divide(rest, modulus.bits)[1])

    def __repr__(self) -> str:
        return " + ".join({0: "1", 1: "D"}.get(i, f"D^{i}") for i in self) or "0"


def _divide(rest: int, divisor: int) -> tuple[int, int]:
    if not divisor:
        raise ZeroDivisionError("division of a Laurent polynomial by zero")
    quotient, length = 0, divisor.bit_length()
    while (exponent := rest.bit_length() - length) >= 0:
        rest ^= divisor << exponent
        quotient |= 1 << exponent
    return quotient, rest


ZERO = Laurent(0)
ONE = Laurent(1)
