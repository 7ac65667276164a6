r"""
The search for the cofactors of a family's identity

Two powers of `X` are taken as equal when their exponents differ by `n` times an integer
polynomial. That settles a claim with no hypothesis. With hypotheses, the search spreads out from
the monomials of the form: it takes each monomial multiple of a hypothesis that meets a monomial
already seen, and eliminates. Given room enough, it finds every identity that uses these multiples.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from typing import Any

from ..runtime.effort import pulse
from .document import Document
from .expressions import Expression, FamilyClaim, Monomial, exponent_data

# A sparse vector over GF(p).
_Vector = dict[int, int]
# A hypothesis, the power of X that is put for X in it, and the monomial that multiplies it.
_Use = tuple[int, Any, Monomial]


def _divide(exponent: Any, n: Any) -> tuple[Any, Any]:
    """Return the quotient and the remainder over the rationals. Both are linear in the exponent."""
    if n.is_constant():
        return exponent / n.constant_coefficient(), 0 * n
    remainder = exponent.reduce([n])
    return (exponent - remainder) // n, remainder


def _residue(exponent: Any, n: Any) -> Any:
    """Return the one exponent that stands for all that differ from this by integer multiples."""
    quotient, _ = _divide(exponent, n)
    return exponent - n * n.parent()({powers: c.floor() for powers, c in quotient.dict().items()})


def useful_period(form: Expression, n: Any) -> int:
    r"""
    Return a number such that the residues of the parameters modulo it decide which exponents
    of ``form`` agree modulo `n`, apart from exceptional values.

    EXAMPLES::

        sage: from sage_cyclicqec.proofs.cofactors import useful_period
        sage: from sage_cyclicqec.proofs.statements import read_family
        sage: family = read_family([(1, "X^t + X^(t + 2)")], 4, ["t"])
        sage: useful_period(family.form(0, 0), family.length)
        2
    """
    first: dict[Any, Any] = {}
    period = 1
    for exponent, atoms in form.terms:
        quotient, remainder = _divide(exponent, n)
        difference = quotient - first.setdefault((remainder, atoms), quotient)
        varying = difference - difference.constant_coefficient()
        period = math.lcm(period, *(int(c.denominator()) for c in varying.coefficients()))
    return period


def find_cofactors(family: FamilyClaim, i: int, j: int, room: int) -> Document | None:
    r"""
    Return the right side of the identity for generators `i` and `j`, or ``None`` if none is found.

    INPUT:

    - ``family`` -- one whose exponents have integer coefficients
    - ``room`` -- how many multiples of hypotheses to try

    EXAMPLES::

        sage: from sage_cyclicqec.proofs.cofactors import find_cofactors
        sage: from sage_cyclicqec.proofs.statements import read_family
        sage: family = read_family([(1, "X^(t^2)")], "2t", ["t"])
        sage: find_cofactors(family, 0, 0, 0)["multiples"][0]["multiplier"]
        [[1, 1, [1]]]
    """
    form, n, p = family.form(i, j), family.length, family.p
    search = _Search(family, form)
    uses = search.run(room)
    if uses is None:
        return None

    by_hypothesis = defaultdict(list)
    for (index, power, monomial), coefficient in uses:
        by_hypothesis[index, power].append((monomial, coefficient))
    hypotheses = []
    for (index, power), terms in by_hypothesis.items():
        cofactor = Expression(terms, p)
        form -= cofactor * search.zeros[index, power]
        hypotheses.append(
            {"index": index, "power": exponent_data(power), "cofactor": cofactor.data()}
        )

    # What is left cancels class by class: X^(e + mn) is X^e + X^e (X^(mn) - 1).
    lowest: dict[int, Any] = {}
    by_multiplier = defaultdict(list)
    for (exponent, atoms), coefficient in form.sorted_terms():
        pulse()
        base = lowest.setdefault(search.column((exponent, atoms)), exponent)
        if exponent != base:
            by_multiplier[_divide(exponent - base, n)[0]].append(((base, atoms), coefficient))
    multiples = [
        {"multiplier": exponent_data(multiplier), "cofactor": Expression(terms, p).data()}
        for multiplier, terms in by_multiplier.items()
    ]
    return {"multiples": multiples, "hypotheses": hypotheses}


class _Search:
    """Gaussian elimination whose columns are the classes of monomials, as they are met."""

    def __init__(self, family: FamilyClaim, form: Expression) -> None:
        self.p, self.form = family.p, form
        self.residue = cache(lambda exponent: _residue(exponent, family.length))
        self.columns: dict[Monomial, int] = {}
        self.monomials: list[Monomial] = []
        self.pivots: dict[int, _Vector] = {}

        inner = [e for _, atoms in form.terms for _, e in atoms]
        one = family.length.parent().one()
        powers = dict.fromkeys(sign * e for e in [one, *inner] for sign in (1, -1))
        self.zeros = {
            (index, power): (left - right).at_power(power)
            for power in powers
            for index, (left, right) in enumerate(family.hypotheses)
        }

    def column(self, monomial: Monomial) -> int:
        column = self.columns.setdefault(
            (self.residue(monomial[0]), monomial[1]), len(self.columns)
        )
        if column == len(self.monomials):
            self.monomials.append(monomial)
        return column

    def _vector(self, expression: Expression) -> _Vector:
        total: Counter[int] = Counter()
        for monomial, coefficient in expression.terms.items():
            pulse()
            total[self.column(monomial)] += coefficient
        return {column: c % self.p for column, c in total.items() if c % self.p}

    def _reduce(self, vector: _Vector) -> int:
        """Reduce in place until the last column has no pivot, and return that column."""
        while (lead := max(vector, default=-1)) in self.pivots:
            pulse()
            factor = vector[lead]
            for column, c in self.pivots[lead].items():
                if value := (vector.get(column, 0) - factor * c) % self.p:
                    vector[column] = value
                else:
                    del vector[column]
        return lead

    def _uses(self) -> Iterator[_Use]:
        """Iterate over the multiples of hypotheses that meet the growing list of monomials."""
        seen = set()
        zeros = [(key, zero.sorted_terms()) for key, zero in self.zeros.items()]
        for exponent, atoms in self.monomials:
            for (index, power), terms in zeros:
                for (e, divisor), _ in terms:
                    pulse()
                    rest = Counter(atoms)
                    rest.subtract(divisor)
                    if min(rest.values(), default=0) >= 0:
                        others = tuple(rest.elements())
                        key = index, power, self.residue(exponent - e), others
                        if key not in seen:
                            seen.add(key)
                            yield index, power, (exponent - e, others)

    def run(self, room: int) -> list[tuple[_Use, int]] | None:
        # The negative column -1 - k records how often the k-th use has been added.
        target = self._vector(self.form)
        candidates = self._uses()
        uses: list[_Use] = []
        while self._reduce(target) >= 0:
            if len(uses) >= room or (use := next(candidates, None)) is None:
                return None
            index, power, monomial = use
            row = self._vector(Expression([(monomial, 1)], self.p) * self.zeros[index, power])
            row[-1 - len(uses)] = 1
            uses.append(use)
            if (lead := self._reduce(row)) >= 0:
                inverse = pow(row[lead], -1, self.p)
                self.pivots[lead] = {column: c * inverse % self.p for column, c in row.items()}
        return [(uses[-1 - column], -c) for column, c in sorted(target.items(), reverse=True)]
