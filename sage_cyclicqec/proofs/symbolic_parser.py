r"""
A parser for polynomials with parameters in their exponents, and with unknowns

It reads what :mod:`~sage_cyclicqec.algebra.parsing` reads, and also ``X^(2t + 1)`` and ``r(1/X)``.
Nothing is evaluated as code, and sizes are checked before any work is done.
"""

from collections.abc import Sequence
from typing import Any

from ..algebra.parsing import MAX_DIGITS, Descent
from ..arguments import excerpt
from .document import MAX_EXPONENT_DEGREE, MAX_NUMBER
from .expressions import Expression

_MAX_CHARACTERS = 10**5
_MAX_UNKNOWNS_IN_TERM = 64
# The products of terms in one text, so that a short one cannot ask for hours.
_MAX_WORK = 2 * 10**5


class SymbolicParser(Descent):
    r"""
    A reader of text over `\GF{p}`, with exponents in ``ring``.

    INPUT:

    - ``unknowns`` -- the names of unknown polynomials
    - ``coefficients`` -- the names of unknown scalars; `c` is read as `c(1)`, which no
      substitution for `X` changes

    EXAMPLES::

        sage: from sage_cyclicqec.proofs.expressions import exponent_ring
        sage: from sage_cyclicqec.proofs.symbolic_parser import SymbolicParser
        sage: SymbolicParser(exponent_ring(["t"]), 2).polynomial("(1 + X)^t")
        Traceback (most recent call last):
        ...
        ValueError: cannot read '(1 + X)^t': only a power of X can have a parameter in its exponent
    """

    def __init__(
        self, ring: Any, p: int, unknowns: Sequence[str] = (), coefficients: Sequence[str] = ()
    ) -> None:
        super().__init__()
        self.ring, self.p, self.unknowns = ring, int(p), unknowns
        self.parameters = dict(zip(ring.variable_names()[:-1], ring.gens(), strict=False))
        self.declared = {*self.parameters, *unknowns, *coefficients}
        self.names = dict.fromkeys("Xx", Expression.power_of_x(ring.one(), p))
        self.names |= {name: Expression.unknown(name, ring.one(), p) for name in unknowns}
        self.names |= {name: Expression.unknown(name, ring.zero(), p) for name in coefficients}
        for name in self.parameters:
            self.names.pop(name, None)

    def polynomial(self, text: str) -> Expression:
        r"""
        Read a polynomial in `X` and `1/X`.

        EXAMPLES::

            sage: from sage_cyclicqec.proofs.expressions import exponent_ring
            sage: from sage_cyclicqec.proofs.symbolic_parser import SymbolicParser
            sage: SymbolicParser(exponent_ring(["t"]), 3, ["r"]).polynomial("X^(2t) r(1/X) - r")
            2*r(X) + X^(2*t)*r(1/X)
        """
        self._in_exponent = False
        return self.parse(text)

    def exponent(self, text: str) -> Any:
        r"""
        Read a polynomial in the parameters.

        EXAMPLES::

            sage: from sage_cyclicqec.proofs.expressions import exponent_ring
            sage: from sage_cyclicqec.proofs.symbolic_parser import SymbolicParser
            sage: SymbolicParser(exponent_ring(["t"]), 2).exponent("t^2 + (t + 1)^2")
            2*t^2 + 2*t + 1
        """
        self._in_exponent = True
        return self.parse(text)

    def _split(self, text: str) -> list[str]:
        if len(text) > _MAX_CHARACTERS:
            self._fail(f"it is longer than the limit of {_MAX_CHARACTERS} characters")
        tokens = super()._split(text)
        if {"X", "x"} <= set(tokens) - self.declared:
            self._fail("it has both X and x, and x is not among the unknowns or coefficients")
        return tokens

    def _total(self, parts: list[tuple[bool, Any]]) -> Any:
        signed = [-part if is_negated else part for is_negated, part in parts]
        if self._in_exponent:
            return self._checked(sum(signed))
        return Expression((term for part in signed for term in part.terms.items()), self.p)

    def _power(self) -> Any:
        base = self._atom()
        if not self._take("^"):
            return base
        sign = -1 if self._take("+", "-") == "-" else 1
        outer, self._in_exponent = self._in_exponent, True
        exponent, self._in_exponent = sign * self._atom(), outer
        if not outer and (inner := self._exponent_of_x(base)) is not None:
            return Expression.power_of_x(self._multiply(inner, exponent), self.p)
        if not exponent.is_constant():
            self._fail("only a power of X can have a parameter in its exponent")
        count = exponent.constant_coefficient()
        if count.denominator() != 1:
            self._fail(f"the exponent {count} is not an integer")
        base = self._inverse(base) if count < 0 else base
        return self._by_squaring(base, abs(int(count)), self._number(1), self._multiply)

    def _atom(self) -> Any:
        token, names = self._peek(), self.parameters if self._in_exponent else self.names
        if token in ("(", "{"):
            return self._bracket()
        if token in names:
            self._tokens.pop()
            if token not in self.unknowns or self._peek() != "(":
                return names[token]
            power = self._exponent_of_x(self._bracket())
            if power is None:
                self._fail(f"{token}(...) takes a power of X; write {token}*(...) for a product")
            return Expression.unknown(token, power, self.p)
        if token in self.parameters:
            self._fail(f"the parameter {token} may stand only in an exponent")
        if token.isidentifier() and token not in self.names:
            keyword = "parameters" if self._in_exponent else "unknowns or coefficients"
            self._fail(f"{excerpt(token, 30)} is not among the {keyword}")
        wanted = "a number or a parameter" if self._in_exponent else "a number or a name"
        return self._number(self._integer(wanted))

    def _number(self, value: int) -> Any:
        if self._in_exponent:
            return self.ring(value)
        return Expression.power_of_x(self.ring.zero(), self.p, value)

    def _exponent_of_x(self, value: Expression) -> Any:
        """Return e if the value is X^e, and otherwise None."""
        if len(value.terms) != 1:
            return None
        (((exponent, atoms), coefficient),) = value.terms.items()
        return None if atoms or coefficient != 1 else exponent

    def _inverse(self, value: Any) -> Any:
        if not isinstance(value, Expression):
            if not value or not value.is_constant():
                self._fail("an exponent can be divided only by a non-zero number")
            return self.ring(~value.constant_coefficient())
        if len(value.terms) != 1 or next(iter(value.terms))[1]:
            self._fail("only a non-zero multiple of a power of X can be inverted")
        (((exponent, _), coefficient),) = value.terms.items()
        return Expression.power_of_x(-exponent, self.p, pow(coefficient, -1, self.p))

    def _multiply(self, left: Any, right: Any) -> Any:
        is_polynomial = isinstance(left, Expression)
        a, b = (len(x.terms) if is_polynomial else x.number_of_terms() for x in (left, right))
        self._work += a * b
        if self._work > _MAX_WORK:
            self._fail(f"its products have more terms than the limit of {_MAX_WORK}")
        if not is_polynomial:
            return self._checked(left * right)
        depth = sum(max((len(u) for _, u in x.terms), default=0) for x in (left, right))
        if depth > _MAX_UNKNOWNS_IN_TERM:
            self._fail(f"its degree in the unknowns is above the limit of {_MAX_UNKNOWNS_IN_TERM}")
        return left * right

    def _checked(self, exponent: Any) -> Any:
        if exponent.degree() > MAX_EXPONENT_DEGREE:
            self._fail(f"an exponent has a degree above the limit of {MAX_EXPONENT_DEGREE}")
        if any(c.height() > MAX_NUMBER for c in exponent.coefficients()):
            self._fail(f"a number is longer than the limit of {MAX_DIGITS} digits")
        return exponent
