r"""
Automorphisms as Sage's permutation groups
"""

from typing import Any

import numpy as np

from ..algebra.linear import nonzero_vectors
from ..algebra.local_maps import LocalMap
from ..algebra.pauli import format_pauli


def permutation_group(generators: list[LocalMap], n: int, p: int, permutations_only: bool) -> Any:
    r"""
    Return the group of some maps, acting on the qudits or else on the operators of weight one.

    EXAMPLES::

        sage: from sage_cyclicqec.equivalence.groups import LocalMap, np, permutation_group
        sage: move = LocalMap.uniform(np.arange(1), np.array([[0, 1], [1, 0]]), 2)
        sage: permutation_group([move], 1, 2, False)
        Permutation Group with generators [('X0','Z0')]
    """
    from sage.groups.perm_gps.permgroup import PermutationGroup

    if permutations_only:
        domain: list[Any] = list(range(n))
        images = [move.places for move in generators]
    else:
        symbols = nonzero_vectors(2, p)
        # Brackets keep the qudit's number apart from an exponent.
        letters = [format_pauli(symbol, p) for symbol in symbols]
        letters = [f"({text})" if text[-1].isdigit() else text for text in letters]
        domain = [f"{letter}{qudit}" for qudit in range(n) for letter in letters]
        images = [
            len(symbols) * move.places[:, None] + symbols @ move.matrices % p @ np.array([1, p]) - 1
            for move in generators
        ]
    permutations = [[domain[i] for i in image.ravel().tolist()] for image in images]
    return PermutationGroup(permutations or [domain], domain=domain)
