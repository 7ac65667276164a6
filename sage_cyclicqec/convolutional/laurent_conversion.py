r"""
From the matrices that users write to rows over `\GF{2}[D, 1/D]`, and back to Sage

An entry is a number, a list of coefficients, a Sage polynomial, Laurent polynomial or rational
function, or text such as ``"(1 + D^2)/(1 + D + D^2)"``. Each row is multiplied by its least common
denominator, in which powers of `D` do not count.

EXAMPLES::

    sage: from sage_cyclicqec.convolutional.laurent_conversion import as_rows, to_laurent_matrix
    sage: to_laurent_matrix(as_rows([["1/(1+D)", "1/D", [0, 1]]]), 3)
    [       1 D^-1 + 1  D + D^2]
"""

from functools import cache
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial_univariate
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.element import Element, Matrix

from ..algebra.arrays import as_residue
from ..algebra.parsing import LaurentParser, Terms
from ..arguments import as_integer, check_list, excerpt
from .laurent import Laurent
from .laurent_matrices import Row, Rows

#: The largest power of `D` or of `1/D` in a matrix that a user gives.
MAX_DELAY = 2**12
#: The most qubits in a frame.
MAX_FRAME_SIZE = 2**8


@cache
def laurent_ring() -> Any:
    r"""
    Return Sage's `\GF{2}[D, 1/D]`.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_conversion import laurent_ring
        sage: laurent_ring()
        Univariate Laurent Polynomial Ring in D over Finite Field of size 2
    """
    return LaurentPolynomialRing(GF(2), "D")


def to_laurent_polynomial(entry: Laurent) -> Any:
    r"""
    Return ``entry`` as an element of Sage's ring.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_conversion import *
        sage: to_laurent_polynomial(Laurent(3, -1))^2
        D^-2 + 1
    """
    ring = laurent_ring()
    coefficients = [int(digit) for digit in f"{entry.bits:b}"[::-1]]
    return ring(ring.polynomial_ring()(coefficients)).shift(entry.low)


def to_laurent_matrix(rows: Rows, width: int, halved: bool = False) -> Any:
    r"""
    Return ``rows`` as an immutable Sage matrix, with a bar down its middle if ``halved``.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_conversion import Laurent, to_laurent_matrix
        sage: to_laurent_matrix([(Laurent(1), Laurent(2))], 2, halved=True)
        [1|D]
    """
    entries = [to_laurent_polynomial(entry) for row in rows for entry in row]
    result = matrix(laurent_ring(), len(rows), width, entries)
    if halved:
        result.subdivide(None, width // 2)
    result.set_immutable()
    return result


class _FractionParser(LaurentParser):
    """The grammar of Laurent polynomials, with each value a numerator and a denominator."""

    def __init__(self, field: Any) -> None:
        self._one = {0: field.one()}
        names = {"D": {1: field.one()}} | ({"w": {0: field.gen()}} if field.degree() > 1 else {})
        super().__init__(field, names)

    def _atom(self) -> Any:
        value = super()._atom()
        return value if isinstance(value, tuple) else (value, self._one)

    def _total(self, parts: list[tuple[bool, Any]]) -> Any:
        tops: list[tuple[bool, Terms]] = []  # over one denominator, and with no signs modulo 2
        bottom = self._one
        for _, (new_top, new_bottom) in parts:
            if new_bottom != bottom:
                tops = [(False, self._times(super()._total(tops), new_bottom))]
                new_top, bottom = self._times(new_top, bottom), self._times(bottom, new_bottom)
            tops.append((False, new_top))
        return super()._total(tops), bottom

    def _times(self, left: Terms, right: Terms) -> Terms:
        product = super()._multiply(left, right)
        _check_delay(max(map(abs, product), default=0))
        return product

    def _multiply(self, left: Any, right: Any) -> Any:
        return self._times(left[0], right[0]), self._times(left[1], right[1])

    def _raise_to(self, terms: Any, exponent: int) -> Any:
        top, bottom = terms
        _check_delay(abs(exponent) * max(map(abs, [*top, *bottom])))
        if exponent < 0 and not top:
            self._fail("it divides by zero")
        if exponent < 0 and len(top) > 1:
            top, bottom, exponent = bottom, top, -exponent
        if exponent < 0:
            inverse = self._times(bottom, super()._raise_to(top, -1))
            top, bottom, exponent = inverse, self._one, -exponent
        return super()._raise_to(top, exponent), super()._raise_to(bottom, exponent)


def _as_scalar(value: Any, field: Any) -> Any:
    parent = value.parent() if isinstance(value, Element) else None
    if isinstance(parent, FiniteField) and parent.order() == field.order() == 4:
        return field(value.polynomial().list())
    try:
        return field(as_residue(value, 2, "a polynomial in D"))
    except TypeError:
        raise TypeError(
            "an entry must be text such as '1 + D', an integer, a list of coefficients, or a Sage "
            "polynomial or rational function, "
            f"not the {type(value).__name__} {excerpt(repr(value))}"
        ) from None


def _terms(entry: Any, field: Any) -> Terms:
    if isinstance(entry, (Polynomial, LaurentPolynomial_univariate)):
        pairs = entry.dict().items()
    else:
        pairs = enumerate(entry if isinstance(entry, (list, tuple)) else [entry])
    return {int(exponent): _as_scalar(value, field) for exponent, value in pairs}


def _as_fraction(entry: Any, field: Any) -> Any:
    """Return one entry as a rational function over ``field``."""
    parts: Any
    if isinstance(entry, str):
        parts = _FractionParser(field).parse(entry)
    elif isinstance(entry, FractionFieldElement):
        parts = _terms(entry.numerator(), field), _terms(entry.denominator(), field)
    else:
        parts = _terms(entry, field), {0: field.one()}
    top, bottom = parts
    exponents = [*top, *bottom]
    _check_delay(max(map(abs, exponents)))
    ring, low = PolynomialRing(field, "D"), min(exponents)
    numerator, denominator = (ring({i - low: c for i, c in part.items()}) for part in (top, bottom))
    if not denominator:
        raise ValueError("the denominator of an entry is zero modulo 2")
    return numerator / denominator


def _check_delay(delay: int) -> None:
    as_integer(delay, "the largest power of D or 1/D", most=MAX_DELAY)


def _cleared(entries: list[Any], field: Any) -> list[Terms]:
    """Return a row times its least common denominator."""
    fractions = [_as_fraction(entry, field) for entry in entries]
    common = PolynomialRing(field, "D").one()
    for fraction in fractions:
        common = common.lcm(fraction.denominator())
        _check_delay(common.degree() - common.valuation())
    common = common.shift(-common.valuation())
    common = common * ~common[0]
    row = []
    for fraction in fractions:
        cleared = fraction * common
        top, bottom = cleared.numerator(), cleared.denominator()
        scale = ~bottom.leading_coefficient()
        row.append({int(i - bottom.degree()): c * scale for i, c in top.dict().items()})
    return row


def _from_exponents(exponents: list[int]) -> Laurent:
    low = min(exponents, default=0)
    return Laurent(sum(1 << (i - low) for i in exponents), low)


def as_table(value: Any, name: str) -> tuple[list[list[Any]], int]:
    r"""
    Return a user's matrix as lists of unread entries, and its number of columns.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_conversion import as_table
        sage: as_table([["1", "D"], ["1"]], "X")
        Traceback (most recent call last):
        ...
        ValueError: row 1 of X has 1 entries, but row 0 has 2
    """

    def listed(items: Any, what: str) -> list[Any]:
        check_list(items, what, dict, Polynomial, LaurentPolynomial_univariate, sized=True)
        as_integer(len(items), f"the size of {name}", most=4 * MAX_FRAME_SIZE)
        return list(items)

    if isinstance(value, Matrix):
        as_integer(max(value.dimensions()), f"the size of {name}", most=4 * MAX_FRAME_SIZE)
        return [list(row) for row in value.rows()], int(value.ncols())
    rows = listed(value, f"{name} must be a matrix or a list of rows")
    table = [listed(row, f"each row of {name} must be a list") for row in rows]
    for i, row in enumerate(table):
        if len(row) != len(table[0]):
            raise ValueError(
                f"row {i} of {name} has {len(row)} entries, but row 0 has {len(table[0])}"
            )
    return table, len(table[0]) if table else 0


def as_rows(table: list[list[Any]]) -> list[Row]:
    r"""
    Read rows over `\GF{2}(D)`, and clear their denominators.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_conversion import as_rows
        sage: as_rows([["1 + D/(1+D)", 1]])
        [(1, 1 + D)]
    """
    return [tuple(_from_exponents(list(f)) for f in _cleared(row, GF(2))) for row in table]


def as_gf4_rows(table: list[list[Any]]) -> list[Row]:
    r"""
    Read rows over `\GF{4}(D)`, clear their denominators, and write `a + w b` as `(a | b)`.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_conversion import as_gf4_rows
        sage: as_gf4_rows([["1 + w*D", "w^2"]])
        [(1, 1, D, 1)]
    """
    return [
        tuple(
            _from_exponents([i for i, c in terms.items() if c.polynomial()[part]])
            for part in (0, 1)
            for terms in row
        )
        for row in (_cleared(row, GF(4, "w")) for row in table)
    ]
