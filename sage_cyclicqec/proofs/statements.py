r"""
Reading a user's claim about a family: its names, length, generators and hypotheses
"""

import re
from typing import Any

from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.structure.element import Element
from sage.structure.element import Expression as SageExpression

from ..algebra.polynomials import as_polynomial
from ..arguments import as_integer, as_prime, check_list, excerpt
from .document import MAX_GENERATORS, MAX_NUMBER, MAX_PARAMETERS, NAME
from .expressions import Expression, FamilyClaim, exponent_ring
from .symbolic_parser import SymbolicParser

# The products of terms in all the identities together, for a proof and for conditions. One form
# is multiplied out between two looks at the clock.
_MAX_PRODUCTS, _MAX_CONDITION_PRODUCTS = 10**4, 10**5


def read_family(
    generators: Any,
    length: Any = None,
    parameters: Any = (),
    p: Any = None,
    unknowns: Any = (),
    hypotheses: Any = (),
    coefficients: Any = (),
) -> FamilyClaim:
    r"""
    Return the claim that the arguments of :func:`~sage_cyclicqec.prove_isotropy` state.

    Unknown coefficients join the unknowns, each as its value at 1.

    EXAMPLES::

        sage: from sage_cyclicqec.proofs.statements import read_family
        sage: family = read_family([("p", "p*r")], unknowns="p, r", hypotheses="r(1/X) = r")
        sage: family.length, family.generators, family.hypotheses
        (n, [(p(X), p(X)*r(X))], [(r(1/X), r(X))])
    """
    pairs = as_pairs(generators)
    parameters, unknowns = as_names(parameters, "parameters"), as_names(unknowns, "unknowns")
    coefficients = as_names(coefficients, "coefficients")
    names = parameters + unknowns + coefficients
    if length is None:
        length = next(name for name in ("n" + "n" * i for i in range(99)) if name not in names)
        parameters = [*parameters, length]
    if repeated := sorted(name for name in set(names) if names.count(name) > 1):
        raise ValueError(f"the name {repeated[0]} is declared twice")
    as_integer(len(parameters), "the number of parameters", most=MAX_PARAMETERS)
    parts = [part for pair in pairs for part in pair]
    if p is None:
        primes = (part.parent().characteristic() for part in parts if isinstance(part, Element))
        p = next(filter(None, primes), 2)

    parser = SymbolicParser(exponent_ring(parameters), as_prime(p), unknowns, coefficients)
    n = _as_length(length, parser)
    family = FamilyClaim(
        parser.p,
        parameters,
        unknowns + coefficients,
        n,
        [(_as_expression(a, parser, n), _as_expression(b, parser, n)) for a, b in pairs],
        [_as_equation(item, parser) for item in _as_list(hypotheses, "hypotheses")],
    )
    x_terms, z_terms = (sum(len(pair[i].terms) for pair in family.generators) for i in (0, 1))
    most = _MAX_CONDITION_PRODUCTS if coefficients else _MAX_PRODUCTS
    as_integer(x_terms * z_terms, "the number of X terms times that of Z terms", most=most)
    return family


def as_pairs(generators: Any) -> list[Any]:
    r"""
    Return the generators as a list of pairs.

    EXAMPLES::

        sage: from sage_cyclicqec.proofs.statements import as_pairs
        sage: as_pairs(["X", "1"])
        Traceback (most recent call last):
        ...
        TypeError: each generator must be a pair (X part, Z part), not 'X'
    """
    check_list(generators, "the generators must be a list of pairs", dict)
    pairs = list(generators)
    as_integer(len(pairs), "the number of generators", 1, MAX_GENERATORS)
    for pair in pairs:
        if not isinstance(pair, (tuple, list)) or len(pair) != 2:
            error = ValueError if isinstance(pair, (tuple, list)) else TypeError
            raise error(
                f"each generator must be a pair (X part, Z part), not {excerpt(repr(pair))}"
            )
    return pairs


def as_names(names: Any, what: str) -> list[str]:
    r"""
    Return a list of names or of Sage's variables, or one string of names, as a list of strings.

    EXAMPLES::

        sage: from sage_cyclicqec.proofs.statements import as_names
        sage: as_names("s, t", "parameters"), as_names([polygen(ZZ, "t")], "parameters")
        (['s', 't'], ['t'])
    """
    items = names.replace(",", " ").split() if isinstance(names, str) else _as_list(names, what)
    for item in items:
        if not isinstance(item, (str, Element)):
            raise TypeError(f"the {what} must be names, not {excerpt(repr(item))}")
        if not NAME.fullmatch(str(item)):
            raise ValueError(
                f"{excerpt(repr(item))} cannot be one of the {what}: a name is not X, starts "
                "with a letter, and has at most 20 letters, digits and underscores"
            )
    return list(map(str, items))


def coefficient_ring(value: Any) -> Any:
    r"""
    Return the ring of a Sage polynomial that holds its unknown coefficients, or ``None``.

    EXAMPLES::

        sage: from sage_cyclicqec.proofs.statements import coefficient_ring
        sage: coefficient_ring(polygen(GF(2)["a, b"], "X")), coefficient_ring("X")
        (Multivariate Polynomial Ring in a, b over Finite Field of size 2, None)
    """
    if not isinstance(value, Element) or isinstance(value, SageExpression):
        return None
    for ring in (value.base_ring(), value.parent()):
        if isinstance(ring, MPolynomialRing_base):
            return ring
    return value.base_ring() if isinstance(value.base_ring().one(), Polynomial) else None


def _as_list(items: Any, what: str) -> list[Any]:
    if isinstance(items, (str, Element)):
        return [items]
    if items is None:
        return []
    if not isinstance(items, (list, tuple)):
        raise TypeError(f"the {what} must be a list, not {excerpt(repr(items))}")
    return list(items)


def _as_length(length: Any, parser: SymbolicParser) -> Any:
    if isinstance(length, (str, SageExpression)) or hasattr(length, "variables"):
        n = parser.exponent(str(length))
    else:
        n = parser.ring(as_integer(length, "the length", most=MAX_NUMBER))
    if all(c < 0 for c in n.coefficients()):
        raise ValueError(f"the length must be positive, but it is {excerpt(n)}")
    return n


def _as_expression(value: Any, parser: SymbolicParser, n: Any) -> Expression:
    if isinstance(value, (str, SageExpression)):
        return parser.polynomial(str(value))
    if (ring := coefficient_ring(value)) is not None:
        if ring.characteristic() not in (0, parser.p) or not (
            ring.characteristic() == 0 or ring.base_ring().is_prime_field()
        ):
            raise ValueError(f"a generator must be over GF({parser.p}), not in {value.parent()}")
        inner = ring.variable_names()
        if isinstance(value, Polynomial) and "X" not in inner:
            if (outer := value.variable_name()) in parser.declared and outer not in inner:
                raise ValueError(f"{outer} is declared, so it cannot be a generator's variable")
            value = value.change_variable_name("X")
        return parser.polynomial(str(value))
    # A Laurent polynomial keeps its negative powers, as the length may be a parameter.
    low = int(value.valuation()) if hasattr(value, "polynomial_construction") and value else 0
    fixed_length = int(n.constant_coefficient()) if n.is_constant() else None
    polynomial = as_polynomial(
        value.shift(-low) if low else value, GF(parser.p), "a generator", fixed_length
    )
    terms = (((parser.ring(e + low), ()), int(c)) for e, c in polynomial.dict().items())
    return Expression(terms, parser.p)


def _as_equation(hypothesis: Any, parser: SymbolicParser) -> tuple[Expression, Expression]:
    if not isinstance(hypothesis, (str, SageExpression)):
        raise TypeError(
            "a hypothesis must be a string such as 'r(1/X) = r(X)', "
            f"not {excerpt(repr(hypothesis))}"
        )
    sides = re.split("==?", str(hypothesis))
    if len(sides) != 2 or re.search("[<>!]", str(hypothesis)):
        raise ValueError(f"a hypothesis must be one equation, not {excerpt(repr(hypothesis))}")
    return parser.polynomial(sides[0].strip()), parser.polynomial(sides[1].strip())
