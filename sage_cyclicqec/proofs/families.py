r"""
Proofs for whole families of cyclic codes, and the conditions on unknown coefficients
"""

import math
from collections import defaultdict
from itertools import combinations_with_replacement, product
from typing import Any

from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..arguments import excerpt
from ..errors import UndecidedError
from ..runtime.effort import Limit, pulse
from .cofactors import find_cofactors, useful_period
from .counterexamples import find_counterexample
from .document import MAX_CASES, Document, write_document
from .expressions import FamilyClaim
from .proof import IsotropyProof
from .statements import as_names, as_pairs, coefficient_ring, read_family

# A quick round and a thorough one: the room for a proof, then the effort for a counterexample.
_ROUNDS = (100, 100), (5000, 2000)


def prove_isotropy(
    generators: Any,
    length: Any = None,
    parameters: Any = (),
    p: Any = None,
    *,
    unknowns: Any = (),
    hypotheses: Any = (),
    coefficients: Any = (),
    seconds: Any = 10,
    progress: bool | None = None,
) -> Any:
    r"""
    Prove that all cyclic shifts of some generators commute, for a whole family at once.

    INPUT:

    - ``generators`` -- a list of pairs (`X` part, `Z` part) of polynomials in `X` and `1/X`
    - ``length`` -- an integer or a polynomial in the parameters; by default a new parameter `n`
    - ``parameters`` -- names that range over the positive integers, in exponents and the length
    - ``p`` -- a prime: by default 2, or the characteristic of the generators
    - ``unknowns`` -- names that range over all polynomials over `\GF{p}`
    - ``hypotheses`` -- equations such as ``"r(1/X) = r(X)"``, assumed modulo `X^n - 1`
    - ``coefficients`` -- names of unknown elements of `\GF{p}`
    - ``seconds`` -- a time limit for the search, or ``None``

    OUTPUT:

    An :class:`IsotropyProof`. A false claim raises ``ValueError`` with a counterexample, and one
    that is neither proved nor refuted raises ``UndecidedError``. Generators with unknown
    coefficients give the ideal of :func:`isotropy_conditions` instead.

    EXAMPLES::

        sage: from sage_cyclicqec import prove_isotropy
        sage: toric = [("X + X^(2*t+1)", "1 + X^(2*t+2)")]
        sage: prove_isotropy(toric, length="t^2 + (t+1)^2", parameters=["t"]).verify()
        True
        sage: P = prove_isotropy([("p", "p*r")], unknowns="p, r", hypotheses=["r(1/X) = r(X)"])
        sage: P.verify()
        True
        sage: prove_isotropy([(1, "X + X^4")], length="2*t + 3", parameters=["t"])
        Traceback (most recent call last):
        ...
        ValueError: the claim is false: for t = 2 (length 7), generator 0 does not commute with
        generator 0 shifted by 1:
                0: XZIIZII
          shifted: IXZIIZI
    """
    effort = Limit(seconds, progress=progress)
    pairs = as_pairs(generators)
    declared = as_names(parameters, "parameters") + as_names(unknowns, "unknowns")
    if _coefficient_names(pairs, coefficients, declared):
        if declared or hypotheses:
            raise ValueError("unknown coefficients go with no parameters, unknowns or hypotheses")
        return isotropy_conditions(pairs, length, p, coefficients=coefficients)
    family = read_family(pairs, length, parameters, p, unknowns, hypotheses)

    period = _integral_period(family)
    with effort:
        for room, trials in _ROUNDS:
            effort.check("looking for a proof")
            if steps := _steps(family, period, room) or _steps_by_cases(family, period, room):
                proof = IsotropyProof(write_document("family", family.data(), steps))
                proof.check()
                return proof
            effort.check("looking for a counterexample")
            if counterexample := find_counterexample(family, trials):
                raise ValueError(f"the claim is false: {counterexample}")
    raise UndecidedError("found neither a proof of the claim nor a counterexample")


def _cases(family: FamilyClaim, period: int) -> list[tuple[int, ...]]:
    return list(product(range(period), repeat=len(family.parameters)))


def _integral_period(family: FamilyClaim) -> int:
    """Return a period whose cases have exponents with integer coefficients."""
    fractional = [e for e in family.exponents() if e.denominator() != 1]
    period = math.lcm(*(int(e.denominator()) for e in fractional))
    if period ** len(family.parameters) > MAX_CASES:
        raise ValueError(f"the denominators need more cases than the limit of {MAX_CASES}")
    for case, exponent in product(
        _cases(family, period) if family.parameters else [()], fractional
    ):
        values = [residue or period for residue in case]
        if exponent(*values, 0).denominator() != 1:
            where = ", ".join(map("{} = {}".format, family.parameters, values))
            raise ValueError(f"{excerpt(exponent)} is not an integer" + (where and f" for {where}"))
    return period


def _steps(family: FamilyClaim, period: int, room: int) -> list[Document]:
    """Return the steps of a proof by cases modulo the period, or none if one is not found."""
    steps: list[Document] = [{"rule": "cases", "period": period}] if period > 1 else []
    for case in _cases(family, period):
        member = family.substitute(period, case)
        for i, j in combinations_with_replacement(range(len(family.generators)), 2):
            pulse()
            if (cofactors := find_cofactors(member, i, j, room)) is None:
                return []
            steps.append({"rule": "identity", "case": list(case), "pair": [i, j], **cofactors})
    return steps


def _steps_by_cases(family: FamilyClaim, period: int, room: int) -> list[Document]:
    """Try finer cases, for terms that cancel in different pairs as the parameters vary."""
    pulse()
    pairs = combinations_with_replacement(range(len(family.generators)), 2)
    enough = math.lcm(period, *(useful_period(family.form(*pair), family.length) for pair in pairs))
    for finer in range(2 * period, MAX_CASES + 1, period):
        is_worth_trying = enough % finer == 0 and finer ** len(family.parameters) <= MAX_CASES
        if is_worth_trying and (steps := _steps(family, finer, room)):
            return steps
    return []


def _names_in(value: Any) -> list[str]:
    """
    Return the variables of a Sage polynomial, but for the one that stands for the shift.

    That one is ``X``. Failing that, it is the outer variable of a polynomial over a polynomial
    ring, and ``x`` in a multivariate ring.
    """
    if (ring := coefficient_ring(value)) is None:
        return []
    names = ring.variable_names()
    shift = "x" if ring is value.parent() and "X" not in names else "X"
    return [name for name in names if name != shift]


def _coefficient_names(pairs: list[Any], coefficients: Any, declared: list[str]) -> list[str]:
    """Return the declared coefficients, and the variables of Sage polynomials that are others."""
    found = [name for pair in pairs for part in pair for name in _names_in(part)]
    others = [name for name in found if name not in declared]
    return list(dict.fromkeys(as_names(coefficients, "coefficients") + others))


def isotropy_conditions(
    generators: Any, length: Any, p: Any = None, *, coefficients: Any = ()
) -> Any:
    r"""
    Return the ideal of the conditions under which generators with unknown coefficients commute
    with all their shifts.

    Its zeros over `\GF{p}` are exactly the isotropic choices. The equations `c^p = c` are not
    among its generators.

    INPUT:

    - ``generators`` -- a list of pairs (`X` part, `Z` part): strings, or Sage polynomials in `X`
      over a polynomial ring
    - ``length`` -- an integer
    - ``p`` -- a prime: by default 2, or the characteristic of the generators
    - ``coefficients`` -- the names of the unknown coefficients in strings

    EXAMPLES::

        sage: from sage_cyclicqec import isotropy_conditions
        sage: isotropy_conditions([(1, "a*X + b*X^2 + c*X^4")], 5, coefficients="a, b, c")
        Ideal (a + c, b) of Multivariate Polynomial Ring in a, b, c over Finite Field of size 2
        sage: A.<a, b> = GF(3)[]; R.<X> = A[]
        sage: isotropy_conditions([(1 + a*X, b + X)], 4).gens()
        [a*b - 1]
    """
    pairs = as_pairs(generators)
    if not (names := _coefficient_names(pairs, coefficients, [])):
        raise ValueError("the generators have no unknown coefficient: name them in coefficients")
    if length is None:
        raise ValueError("the conditions on unknown coefficients need a fixed length")
    family = read_family(pairs, length, p=p, coefficients=names)
    _integral_period(family)

    field, n = GF(family.p), int(family.length.constant_coefficient())
    given = (coefficient_ring(part) for pair in pairs for part in pair)
    fitting = (
        ring
        for ring in given
        if ring is not None and ring.base_ring() is field and list(ring.variable_names()) == names
    )
    ring = next(fitting, None) or PolynomialRing(field, len(names), names)
    variables = dict(zip(names, ring.gens(), strict=True))
    conditions = []
    for pair in combinations_with_replacement(range(len(pairs)), 2):
        products: dict[int, Any] = defaultdict(ring.zero)
        for (exponent, atoms), c in family.form(*pair).terms.items():
            shift = int(exponent.constant_coefficient()) % n
            products[shift] += math.prod((variables[name] for name, _ in atoms), start=ring(c))
        conditions += [products[shift] for shift in sorted(products) if products[shift]]
    monic = dict.fromkeys(condition * ~condition.lc() for condition in conditions)
    return ring.ideal(list(monic) or [ring.zero()])
