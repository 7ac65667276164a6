r"""
The signed Pauli operators that users hand to circuits
"""

from typing import Any

import numpy as np

from ..algebra.arrays import Array
from ..algebra.pauli import as_signed_row, format_pauli
from ..algebra.stabilizer import Stabilizer
from ..algebra.stabilizer_group import listing
from ..algebra.symplectic import symplectic_products
from ..arguments import excerpt
from ..runtime.effort import pulse

# Products are taken between blocks of this many rows, each short enough to be waited for.
_BLOCK = 512


def input_paulis(qudits: Array, n: int) -> tuple[Array, Array]:
    r"""
    Return the rows and signs of `X` on each of ``qudits``, and then of `Z` on each.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits.operators import input_paulis, np
        sage: input_paulis(np.array([1]), 2)[0].tolist()
        [[0, 1, 0, 0], [0, 0, 0, 1]]
    """
    rows = np.zeros((2 * len(qudits), 2 * n), dtype=np.int64)
    rows[np.arange(len(rows)), np.concatenate([qudits, qudits + int(n)])] = 1
    return rows, np.zeros(len(rows), dtype=np.int64)


def as_logical_operators(operators: Any, stabilizer: Stabilizer) -> tuple[Array, Array]:
    r"""
    Return a user's pair (logical `X`'s, logical `Z`'s) as `2k` rows and their signs.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits.operators import as_logical_operators
        sage: from sage_cyclicqec import StabilizerCode
        sage: as_logical_operators((["XI"], ["ZI"]), StabilizerCode(["ZZ"]).stabilizer)
        Traceback (most recent call last):
        ...
        ValueError: logical X 0 does not commute with generator 0:
          logical X 0: XI
          generator 0: ZZ
    """
    n, k, p = stabilizer.n, stabilizer.k, stabilizer.p
    is_pair = isinstance(operators, (tuple, list)) and len(operators) == 2
    if not is_pair or any(isinstance(x, str) or not hasattr(x, "__iter__") for x in operators):
        raise TypeError(
            "logical_operators must be a pair of matrices or of lists, such as "
            f"(['XXX'], ['ZII']), not {excerpt(repr(operators))}"
        )
    logical_x, logical_z = map(list, operators)
    if (len(logical_x), len(logical_z)) != (k, k):
        raise ValueError(
            f"the code needs {k} logical X and {k} logical Z, "
            f"not {len(logical_x)} and {len(logical_z)}"
        )
    names = [f"logical {letter} {i}" for letter in "XZ" for i in range(k)]
    rows, signs = np.zeros((2 * k, 2 * n), dtype=np.int64), np.zeros(2 * k, dtype=np.int64)
    for i, operator in enumerate(logical_x + logical_z):
        pulse()
        rows[i], signs[i] = as_signed_row(operator, n, p, names[i])

    generator_names = [f"generator {i}" for i in range(n - k)]
    for others, other_names in (stabilizer.rows, generator_names), (rows, names):
        if fault := _wrong_product(rows, others, p):
            i, j, wanted, product = fault
            reason = f"{names[i]} does not commute with {other_names[j]}"
            if wanted:
                reason = (
                    f"the symplectic product of {names[i]} with {other_names[j]} "
                    f"must be {wanted}, not {product}"
                )
            pair = (names[i], rows[i]), (other_names[j], others[j])
            raise ValueError(f"{reason}:" + listing([(a, format_pauli(b, p)) for a, b in pair]))
    return rows, signs


def _wrong_product(rows: Array, others: Array, p: int) -> tuple[int, int, int, int] | None:
    """Find (i, j, wanted, product): rows must pair up among themselves, and commute with others."""
    k, is_self = len(rows) // 2, others is rows
    for top in range(0, len(rows), _BLOCK):
        for left in range(top if is_self else 0, len(others), _BLOCK):
            pulse()
            products = symplectic_products(
                rows[top : top + _BLOCK], others[left : left + _BLOCK], p
            )
            i, j = np.indices(products.shape)
            gaps = (left + j) - (top + i)
            wanted = np.select([gaps == k, gaps == -k], [1, p - 1]) * is_self
            if len(faults := np.argwhere(products != wanted)):
                a, b = faults[0].tolist()
                return top + a, left + b, int(wanted[a, b]), int(products[a, b])
    return None
