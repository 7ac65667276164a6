r"""
The gates of a Clifford operation on each qudit and of a permutation
"""

import numpy as np

from ..algebra.arrays import Array
from ..algebra.local_maps import LocalMap
from ..algebra.symplectic import halves
from ..circuits.action import conjugate
from ..circuits.gates import MUL, SWAP, H, S, X, Z, gate_block, joined, moved


def local_gates(move: LocalMap, signs: Array, swaps: bool) -> Array:
    r"""
    Return the gates of a map whose images of each `X`, and then of each `Z`, have these signs.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits.gates import gate_tuples
        sage: from sage_cyclicqec.equivalence.synthesis import LocalMap, local_gates, np
        sage: move = LocalMap.uniform(np.arange(1), np.array([[2, 1], [0, 3]]), 5)
        sage: gate_tuples(local_gates(move, np.array([1, 0]), True))
        [('Z', 0), ('MUL', 0, 2), ('S', 0, 3)]
    """
    p, qudits = move.p, np.arange(len(move.places))
    words: dict[bytes, tuple[Array, Array]] = {}
    blocks, own_signs = [], np.zeros((2, len(qudits)), dtype=np.int64)
    for qudit, matrix in enumerate(move.matrices):
        if (key := matrix.tobytes()) not in words:
            word = _one_qudit_gates(matrix, p)
            letters = np.eye(2, dtype=np.int64)
            words[key] = word, conjugate(word, letters, np.zeros(2, dtype=np.int64), p)[1]
        word, own_signs[:, qudit] = words[key]
        blocks.append(moved(word, np.array([qudit])))
    # Beforehand, a gate Z raises the sign of X, and a gate X lowers that of Z.
    x_changes, z_changes = halves(signs - own_signs.ravel())
    paulis = [
        gate_block(X, qudits, None, -z_changes % p),
        gate_block(Z, qudits, None, x_changes % p),
    ]
    return joined([*paulis, *blocks, *(_swaps(move.places) if swaps else [])])


def _one_qudit_gates(matrix: Array, p: int) -> Array:
    """Write a matrix as MUL S, or else as S H MUL S."""
    (a, b), (c, d) = matrix.tolist()
    if c:
        inverse = pow(c, -1, p)
        steps = [(S, a * inverse % p), (H, 1), (MUL, -c % p), (S, d * inverse % p)]
    else:
        steps = [(MUL, a), (S, b * d % p)]
    kinds, powers = np.array([(kind, 0 if (kind, c) == (MUL, 1) else c) for kind, c in steps]).T
    return gate_block(kinds, 0, None, powers)


def _swaps(places: Array) -> list[Array]:
    """Shift each cycle by reversing it, and then reversing all but its first place."""
    targets, is_seen = places.tolist(), [False] * len(places)
    steps: tuple[list[tuple[int, int]], ...] = [], []
    for qudit in range(len(targets)):
        cycle = []
        while not is_seen[qudit]:
            is_seen[qudit] = True
            cycle.append(qudit)
            qudit = targets[qudit]
        for step, part in zip(steps, (cycle, cycle[1:]), strict=True):
            step += zip(part[: len(part) // 2], reversed(part), strict=False)
    return [gate_block(SWAP, *np.array(step, dtype=np.int64).reshape(-1, 2).T) for step in steps]
