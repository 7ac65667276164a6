r"""
Deciding equivalence: cheap invariants, the symmetries of cyclic codes, and then a complete test
"""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
from sage.rings.integer import Integer

from ..algebra.linear import echelon_form
from ..algebra.local_maps import LocalMap
from ..arguments import MAX_MATRIX_LENGTH
from ..distance.enumerators import span_distribution
from ..errors import UndecidedError
from ..runtime.effort import Effort
from .backtracking import matching_map
from .cyclic import cyclic_map
from .labelling import MAX_LABELLED_PRIME, Labelling, labelling_obstacle

# Weights are counted if that takes about a millisecond, and blocks are found first up to a length.
_FEW_WORDS, _SHORT_LENGTH = 2**18, 128


class Difference(NamedTuple):
    r"""
    An invariant, with the values that it takes on two codes that are not equivalent.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: difference = qcodes.five_qubit().distinguishing_invariant(qcodes.steane())
        sage: difference, difference.invariant, difference.left
        (length: 5 against 7, 'length', 5)
    """

    invariant: str
    left: Any
    right: Any

    def __repr__(self) -> str:
        if self.left is None:
            return f"{self.invariant}: no equivalence exists"
        return f"{self.invariant}: {self.left} against {self.right}"


#: The verdict of a complete test, where no simpler invariant was seen to differ.
COMPLETE_TEST = Difference("complete test", None, None)

Invariant = tuple[str, Callable[[Labelling], Any]]


def _matrix_invariants(labelling: Labelling, effort: Effort) -> Iterator[Invariant]:
    def summands(labelling: Labelling) -> list[tuple[int, int]]:
        return sorted((block.n, block.n - len(block.rows)) for _, block in labelling.parts)

    yield "parameters (n, k) of the direct summands", summands
    p, n, k = labelling.p, labelling.n, labelling.stabilizer.k
    if p ** (n - k) <= _FEW_WORDS and n <= _SHORT_LENGTH:
        yield "weight distribution", lambda each: span_distribution(each.stabilizer.rows, p, effort)


def _lightest_words(labelling: Labelling, effort: Effort) -> Iterator[Invariant]:
    """Yield the first layers, for codes whose summands have the same parameters."""
    parts = labelling.parts
    kinds = {(block.n, block.n - len(block.rows), block.uses_normalizer) for _, block in parts}
    for n, k, uses_normalizer in sorted(kinds):

        def counts(labelling: Labelling, size: tuple[int, int] = (n, n - k)) -> Any:
            blocks = [b for _, b in labelling.parts if (b.n, len(b.rows)) == size]
            found = sorted(block.lightest(effort) for block in blocks)
            return found if len(parts) > 1 else found[0]

        words = "normalizer" if uses_normalizer else "stabilizer"
        place = f" of each [[{n}, {k}]] summand" * (len(parts) > 1)
        yield f"(weight, number) of the lightest words in the {words}{place}", counts


def _first_difference(
    invariants: Iterator[Invariant], left: Labelling, right: Labelling
) -> Difference | None:
    for name, compute in invariants:
        values = compute(left), compute(right)
        if values[0] != values[1]:
            return Difference(name, *values)
    return None


def _is_for_matching(labelling: Labelling) -> bool:
    """Return whether matching qudits is the only complete test, or the quicker one."""
    longest = max(block.n for _, block in labelling.parts)
    return labelling.p > MAX_LABELLED_PRIME or (labelling.p >= 17 and longest <= 6)


def decide(
    left: Labelling, right: Labelling, permutations_only: bool, effort: Effort
) -> LocalMap | Difference:
    r"""
    Return a map from ``left`` to ``right``, or the reason why there is none.

    EXAMPLES::

        sage: from sage_cyclicqec import StabilizerCode
        sage: from sage_cyclicqec.equivalence.decision import Effort, decide
        sage: C, D = StabilizerCode(["XXX", "ZZI"]), StabilizerCode(["ZZI", "IZZ"])
        sage: decide(C.labelling, D.labelling, False, Effort())
        weight distribution: [1, 0, 1, 2] against [1, 0, 3, 0]
    """
    sizes = [(each.p, each.n, each.stabilizer.k) for each in (left, right)]
    for name, *values in zip(("characteristic", "length", "dimension"), *sizes, strict=True):
        if values[0] != values[1]:
            return Difference(name, *values)
    effort.check("comparing invariants")
    p, n = left.p, left.n
    if n <= _SHORT_LENGTH and (
        difference := _first_difference(_matrix_invariants(left, effort), left, right)
    ):
        return difference

    effort.check("testing for a cyclic code")
    source = left.stabilizer.module
    target = source and right.stabilizer.module
    if source and target and (move := cyclic_map(source, target, permutations_only, effort)):
        return move

    if n > MAX_MATRIX_LENGTH:
        raise UndecidedError(
            f"no multiplier relates the codes, and their length {n} is above the limit of "
            f"{MAX_MATRIX_LENGTH} for any other test"
        )
    effort.check("comparing invariants")
    if n > _SHORT_LENGTH and (
        difference := _first_difference(_matrix_invariants(left, effort), left, right)
    ):
        return difference
    spans = [echelon_form(each.stabilizer.rows, p)[0] for each in (left, right)]
    if np.array_equal(spans[0], spans[1]):
        return LocalMap.uniform(np.arange(n), None, p)
    if _is_for_matching(left):
        move = matching_map(left, right, permutations_only, effort)
        return move or COMPLETE_TEST
    if obstacle := labelling_obstacle(n, p):
        raise UndecidedError(f"no multiplier relates the codes, and {obstacle}")
    if difference := _first_difference(_lightest_words(left, effort), left, right):
        return difference
    there, form = left.canonical(permutations_only, effort)
    back, other_form = right.canonical(permutations_only, effort)
    return there.then(back.inverse()) if (form == other_form).all() else COMPLETE_TEST


def explained(
    left: Labelling, right: Labelling, permutations_only: bool, effort: Effort
) -> Difference | None:
    r"""
    Return the reason why two stabilizers are not equivalent, after a further look for a simple one.

    EXAMPLES::

        sage: from sage_cyclicqec import StabilizerCode
        sage: from sage_cyclicqec.equivalence.decision import Effort, explained
        sage: C, D = StabilizerCode(["XXX"]), StabilizerCode(["XXZ"])
        sage: explained(C.labelling, D.labelling, True, Effort())
        order of the automorphism group: 6 against 2
    """
    verdict = decide(left, right, permutations_only, effort)
    if verdict is not COMPLETE_TEST or _is_for_matching(left):
        return verdict if isinstance(verdict, Difference) else None
    orders = [each.group_order(permutations_only, effort) for each in (left, right)]
    if orders[0] != orders[1]:
        return Difference("order of the automorphism group", *map(Integer, orders))
    return COMPLETE_TEST
