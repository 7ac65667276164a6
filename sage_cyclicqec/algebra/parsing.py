r"""
A parser for polynomials written as text

It knows integers, names, ``+ - * /``, powers (``^`` or ``**``), brackets and products by
juxtaposition. Nothing is evaluated as code, and sizes are checked before any work is done.

EXAMPLES::

    sage: from sage_cyclicqec.algebra.parsing import parse_laurent
    sage: terms = parse_laurent("2X^2 (1 + 1/X)", GF(3), ["X"], {}); sorted(terms.items())
    [(1, 2), (2, 2)]
    sage: parse_laurent("X^(10^12)", GF(3), ["X"], {})
    Traceback (most recent call last):
    ...
    ValueError: cannot read the polynomial 'X^(10^12)': its degree is above the limit of 2097154
"""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any, NoReturn

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..arguments import MAX_LENGTH, excerpt

#: The largest exponent, in absolute value, that may appear at any step.
MAX_DEGREE = 2 * MAX_LENGTH
_MAX_NESTING = 50
#: The most digits in a number.
MAX_DIGITS = 100
# The summed degrees of all the dense products, so that a short text cannot ask for hours.
_MAX_WORK = 2 * MAX_DEGREE

#: A Laurent polynomial, as its non-zero coefficients by exponent.
Terms = dict[int, Any]


def parse_laurent(
    text: str, field: Any, variables: Sequence[str], constants: Mapping[str, Any]
) -> Terms:
    r"""
    Return the non-zero coefficients, by exponent, of a Laurent polynomial over ``field``.

    INPUT:

    - ``variables`` -- the accepted spellings of the one variable
    - ``constants`` -- elements of ``field`` by name

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.parsing import parse_laurent
        sage: F.<w> = GF(4)
        sage: parse_laurent("w^2*D^-1", F, ["D"], {"w": w})
        {-1: w + 1}
    """
    names = {name: {0: value} if value else {} for name, value in constants.items()}
    names.update({name: {1: field.one()} for name in variables})
    return LaurentParser(field, names).parse(text)


class Descent:
    r"""
    The tokens, sums, products and brackets of every kind of expression, by recursive descent.

    A subclass has its own values: it defines ``_total``, ``_multiply``, ``_inverse`` and
    ``_power``. The ``known`` names are found even where nothing separates them.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.parsing import LaurentParser
        sage: LaurentParser(GF(2), {}).parse("(1")
        Traceback (most recent call last):
        ...
        ValueError: cannot read the polynomial '(1': expected ')', found the end
    """

    _noun = ""
    _total: Callable[[list[tuple[bool, Any]]], Any]  # of parts, each with whether it is negated
    _multiply: Callable[[Any, Any], Any]
    _inverse: Callable[[Any], Any]
    _power: Callable[[], Any]

    def __init__(self, known: Iterable[str] = ()) -> None:
        self._known = sorted(known, key=len, reverse=True)

    def parse(self, text: str) -> Any:
        r"""
        Return the value of a whole text.

        EXAMPLES::

            sage: from sage_cyclicqec.algebra.parsing import LaurentParser
            sage: LaurentParser(GF(5), {}).parse("2 (1 + 1) / 3")
            {0: 3}
        """
        self._text, self._depth, self._work = text, 0, 0
        self._tokens = self._split(text)[::-1]
        value = self._sum()
        if self._tokens:
            self._unexpected("an operator")
        return value

    def _split(self, text: str) -> list[str]:
        token = "|".join(["[0-9]+", *map(re.escape, self._known), r"\w+", r"\S"])
        return re.findall(token, text.replace("**", "^").replace("\N{MINUS SIGN}", "-"))

    def _fail(self, reason: str) -> NoReturn:
        raise ValueError(f"cannot read {self._noun}{excerpt(repr(self._text))}: {reason}")

    def _unexpected(self, wanted: str) -> NoReturn:
        found = excerpt(repr(self._peek()), 30) if self._tokens else "the end"
        self._fail(f"expected {wanted}, found {found}")

    def _peek(self) -> str:
        return self._tokens[-1] if self._tokens else ""

    def _take(self, *tokens: str) -> str:
        return self._tokens.pop() if self._peek() in tokens else ""

    def _close(self, opening: str) -> None:
        if not self._take(closing := {"(": ")", "{": "}"}[opening]):
            self._unexpected(repr(closing))

    def _is_name(self, token: str) -> bool:
        return token.isidentifier()

    def _sum(self) -> Any:
        parts, sign = [], self._take("+", "-") or "+"
        while sign:
            parts.append((sign == "-", self._product()))
            sign = self._take("+", "-")
        return self._total(parts)

    def _product(self) -> Any:
        value = self._power()
        while True:
            if self._take("/"):
                value = self._multiply(value, self._inverse(self._power()))
            elif self._take("*") or self._peek() == "(" or self._is_name(self._peek()):
                value = self._multiply(value, self._power())
            else:
                return value

    def _bracket(self) -> Any:
        opening, self._depth = self._tokens.pop(), self._depth + 1
        if self._depth > _MAX_NESTING:
            self._fail(f"its brackets nest deeper than the limit of {_MAX_NESTING}")
        value = self._sum()
        self._close(opening)
        self._depth -= 1
        return value

    def _integer(self, wanted: str) -> int:
        if not re.fullmatch("[0-9]+", self._peek()):
            self._unexpected(wanted)
        if len(self._peek()) > MAX_DIGITS:
            self._fail(f"a number is longer than the limit of {MAX_DIGITS} digits")
        return int(self._tokens.pop())

    def _by_squaring(self, base: Any, count: int, one: Any, multiply: Any) -> Any:
        result = one
        for bit in bin(count)[2:]:
            result = multiply(result, result)
            if bit == "1":
                result = multiply(result, base)
        return result


class LaurentParser(Descent):
    r"""
    A reader of Laurent polynomials over ``field``, as their terms. So are the values of ``names``.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.parsing import LaurentParser
        sage: LaurentParser(GF(2), {"y": {1: GF(2)(1)}}).parse("yy/y^3")
        {-1: 1}
    """

    _noun = "the polynomial "

    def __init__(self, field: Any, names: dict[str, Terms]) -> None:
        super().__init__(names)
        self._field, self._names = field, names

    def _check_degree(self, degree: int) -> None:
        if abs(degree) > MAX_DEGREE:
            self._fail(f"its degree is above the limit of {MAX_DEGREE}")

    def _is_name(self, token: str) -> bool:
        return token in self._names

    def _total(self, parts: list[tuple[bool, Any]]) -> Any:
        total: Terms = {}
        for is_negated, terms in parts:
            for exponent, value in terms.items():
                total[exponent] = total.get(exponent, 0) + (-value if is_negated else value)
        return {exponent: value for exponent, value in total.items() if value}

    def _inverse(self, value: Any) -> Any:
        return self._raise_to(value, -1)

    def _power(self) -> Any:
        value = self._atom()
        return self._raise_to(value, self._exponent()) if self._take("^") else value

    def _atom(self) -> Any:
        if self._peek() in self._names:
            return self._names[self._tokens.pop()]
        if self._peek() == "(":
            return self._bracket()
        value = self._field(self._integer(f"a number or one of {', '.join(sorted(self._names))}"))
        return {0: value} if value else {}

    def _exponent(self) -> int:
        opening = self._take("(", "{")
        sign = -1 if self._take("+", "-") == "-" else 1
        value = self._integer("an integer exponent")
        if opening:
            if self._take("^"):
                tower = self._integer("an integer exponent")
                if value > 1 and tower > MAX_DEGREE.bit_length():
                    self._check_degree(MAX_DEGREE + 1)
                value **= tower
            self._close(opening)
        return sign * value

    def _multiply(self, left: Any, right: Any) -> Any:
        if not left or not right:
            return {}
        self._check_degree(max(left) + max(right))
        self._check_degree(low := min(left) + min(right))
        if len(left) == len(right) == 1:
            return {i + j: x * y for i, x in left.items() for j, y in right.items()}
        self._work += max(left) - min(left) + max(right) - min(right)
        if self._work > _MAX_WORK:
            self._fail(f"the degrees of its products add up to more than the limit of {_MAX_WORK}")
        product = self._dense(left) * self._dense(right)
        return {low + i: value for i, value in enumerate(product.list()) if value}

    def _dense(self, terms: Terms) -> Any:
        low = min(terms)
        return PolynomialRing(self._field, "X")({i - low: value for i, value in terms.items()})

    def _raise_to(self, terms: Any, exponent: int) -> Any:
        self._check_degree(exponent * max(map(abs, terms), default=0))
        if len(terms) == 1:
            return {i * exponent: value**exponent for i, value in terms.items()}
        if exponent < 0:
            self._fail("only a non-zero monomial can be inverted")
        multiply = partial(LaurentParser._multiply, self)  # of terms, whatever a subclass's values
        return self._by_squaring(terms, exponent, {0: self._field.one()}, multiply)
