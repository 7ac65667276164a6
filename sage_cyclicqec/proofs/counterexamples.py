r"""
The search for a member of a family that is not isotropic

It tries small values of the parameters in order, and then large ones at random, with a fixed seed.
Unknowns are drawn at random too, and solved for where the hypotheses are linear in them.
"""

import random
from collections.abc import Iterator
from itertools import combinations_with_replacement, count, islice, product

import numpy as np

from ..algebra.linear import echelon_form, kernel, solve
from ..algebra.pauli import format_pauli
from ..algebra.stabilizer_group import listing
from ..arguments import excerpt
from ..runtime.effort import pulse
from .expressions import Expression, FamilyClaim

# A polynomial, as its non-zero coefficients by exponent.
_Sparse = dict[int, int]

# The most coefficients of unknowns that are solved for, and the longest Pauli string shown.
_MAX_SOLVED, _MAX_SHOWN = 64, 150
# The most terms that a product of unknowns may come to.
_MAX_TERMS = 2000


def find_counterexample(family: FamilyClaim, effort: int) -> str | None:
    r"""
    Return the description of a counterexample, or ``None`` if none is found.

    INPUT:

    - ``effort`` -- about how many choices of parameters and unknowns to try

    EXAMPLES::

        sage: from sage_cyclicqec.proofs.counterexamples import find_counterexample
        sage: from sage_cyclicqec.proofs.statements import read_family
        sage: print(find_counterexample(read_family([(1, "X")]), 10))
        for n = 3 (length 3), generator 0 does not commute with generator 0 shifted by 1:
              0: XZI
        shifted: IXZ
    """
    rng = random.Random(0)
    trials = 1
    if family.unknowns:
        trials = int(effort**0.5) if family.parameters else effort
    for values in _points(len(family.parameters), int(effort) // trials, rng):
        pulse()
        member = family.substitute(0, values)
        if (n := int(member.length.constant_coefficient())) < 1:
            continue
        pairs = combinations_with_replacement(range(len(member.generators)), 2)
        forms = {pair: member.form(*pair) for pair in pairs}
        zeros = [left - right for left, right in member.hypotheses]
        for trial in range(trials):
            pulse()
            unknowns = _draw(member, zeros, n, trial, rng)
            if any(zero.evaluate(n, unknowns) for zero in zeros):
                continue
            for pair, form in forms.items():
                if products := form.evaluate(n, unknowns):
                    return _describe(member, values, unknowns, pair, min(products))
    return None


def _points(size: int, total: int, rng: random.Random) -> Iterator[tuple[int, ...]]:
    if not size:
        yield ()
        return
    shells = (
        point
        for top in count(1)
        for point in product(range(1, top + 1), repeat=size)
        if top in point
    )
    yield from islice(shells, total - total // 4)
    for i in range(total // 4):
        yield tuple(rng.randint(1, 10 ** (1 + i % 12)) for _ in range(size))


def _draw(
    member: FamilyClaim,
    zeros: list[Expression],
    n: int,
    trial: int,
    rng: random.Random,
) -> dict[str, _Sparse]:
    """Return values for the unknowns: light ones at first, so that a counterexample is short."""
    p, weight = member.p, min(n, 1 + trial // 2, 12)
    parts = [part for pair in member.generators + member.hypotheses for part in pair]
    degree = max((len(atoms) for part in parts for _, atoms in part.terms), default=0)
    while min(n, weight ** (2 * degree)) > _MAX_TERMS:
        weight -= 1
    unknowns = {
        name: {rng.randrange(n): rng.randrange(1, p) for _ in range(rng.randint(1, weight))}
        for name in member.unknowns
    }
    if not any(zero.evaluate(n, unknowns) for zero in zeros):
        return unknowns

    terms = [[name for name, _ in atoms] for zero in zeros for _, atoms in zero.terms]
    linear: list[str] = []
    for name in rng.sample(member.unknowns, len(member.unknowns)):
        degrees = [sum(u == name or u in linear for u in term) for term in terms]
        fits = (len(linear) + 1) * n <= _MAX_SOLVED
        if fits and any(name in term for term in terms) and max(degrees) == 1:
            linear.append(name)
    if not linear:
        return unknowns

    def image(values: dict[str, _Sparse]) -> list[int]:
        pulse()
        results = [zero.evaluate(n, unknowns | values) for zero in zeros]
        return [result.get(i, 0) for result in results for i in range(n)]

    solved: dict[str, _Sparse] = {name: {} for name in linear}
    offset, basis = np.array(image(solved)), list(product(linear, range(n)))
    system = (np.array([image(solved | {u: {i: 1}}) for u, i in basis]) - offset).T % p
    if (found := solve(system, -offset % p, p)) is None:
        return unknowns
    directions = list(echelon_form(kernel(system, p), p)[0])
    for direction in rng.sample(directions, min(len(directions), rng.randint(1, weight))):
        found = (found + rng.randrange(1, p) * direction) % p
    for (name, i), value in zip(basis, found.tolist(), strict=True):
        if value:
            solved[name][i] = value
    return unknowns | solved


def _describe(
    member: FamilyClaim,
    values: tuple[int, ...],
    unknowns: dict[str, _Sparse],
    pair: tuple[int, int],
    shift: int,
) -> str:
    n, (i, j), ring = int(member.length.constant_coefficient()), pair, member.length.parent()

    def text(polynomial: _Sparse) -> str:
        return str(Expression((((ring(e), ()), c) for e, c in polynomial.items()), member.p))

    choices = [f"{name} = {value}" for name, value in zip(member.parameters, values, strict=True)]
    choices += [f"{name} = {text(value)}" for name, value in unknowns.items()]
    where = f"for {', '.join(choices)} (length {n})" if choices else f"at length {n}"

    def operator(index: int, steps: int) -> str:
        parts = [
            {(e + steps) % n: c for e, c in part.evaluate(n, unknowns).items()}
            for part in member.generators[index]
        ]
        if n > _MAX_SHOWN:
            return excerpt(f"({text(parts[0])} | {text(parts[1])})")
        return format_pauli(
            np.array([part.get(e, 0) for part in parts for e in range(n)]), member.p
        )

    return f"{where}, generator {i} does not commute with generator {j} shifted by {shift}:" + (
        listing([(i, operator(i, 0)), ("shifted", operator(j, shift))])
    )
