r"""
The syndrome trellis of a stabilizer matrix, one frame at a time

A row that spans `m + 1` frames has `m` shifts under way between two frames, and a state holds their
partial products with the error. A branch is the lightest frame among those that change the state
and the syndrome alike, so the work for a frame does not grow with `4^n`.
"""

import numpy as np

from ..algebra.linear import subset_sums
from .laurent_matrices import Rows, span
from .laurent_paulis import dual_row

#: The most bits in a state and a frame's syndrome together.
MAX_LABEL_BITS = 30
#: The most states, and the most different branches, as powers of two.
MAX_TABLE_BITS = 20


class Trellis:
    r"""
    The tables of Viterbi's algorithm, for a minimal basis whose rows start at `D^0`.

    A *label* holds the products of the shifts that meet one frame. Its low bits are the state
    before the frame, row by row and oldest shift first; its high bits are the shifts that begin.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.laurent_paulis import parse_frames
        sage: from sage_cyclicqec.convolutional.trellis import Trellis
        sage: trellis = Trellis([parse_frames("XXX XZY"), parse_frames("ZZZ ZYX")], 3)
        sage: len(trellis.labels), trellis.weights.shape
        (4, (4, 4))
    """

    def __init__(self, basis: Rows, n: int) -> None:
        self.spans = [span(row) for row in basis]
        state_bits = sum(self.spans)
        label_bits = state_bits + len(basis)
        if state_bits > MAX_TABLE_BITS or label_bits > MAX_LABEL_BITS:
            raise ValueError(
                f"the trellis has 2^{state_bits} states and {len(basis)} checks in a frame, above "
                f"the limit of 2^{MAX_TABLE_BITS} states, or of {MAX_LABEL_BITS} bits for both"
            )
        #: For each row, the bits of the shifts that end 0, 1, 2, ... frames from now.
        self.bits = [
            [1 << (sum(self.spans[:i]) + k) for k in range(memory)] + [1 << (state_bits + i)]
            for i, memory in enumerate(self.spans)
        ]
        #: For each state after a frame, its part of the label.
        self.labels = subset_sums([bit for bits in self.bits for bit in bits[1:]])

        added = [0] * (2 * n)
        for row, bits, memory in zip(basis, self.bits, self.spans, strict=True):
            for j, entry in enumerate(dual_row(row)):
                added[j] |= sum(bits[exponent + memory] for exponent in entry)
        labels, weights, letters = _lightest_frames(added)
        # The first frames of a minimal basis are independent, so all groups have one size.
        shape = 2 ** len(basis), -1
        self.offsets, self.weights = labels.reshape(shape), weights.reshape(shape)
        #: For each branch, its frame as two rows a and b.
        self.frames = np.stack([letters & 1, letters >> 1], axis=1)


def _lightest_frames(added: list[int]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Return, in rising order, each label that a frame can add, with a lightest such frame."""
    n = len(added) // 2
    labels, weights = np.zeros(1, dtype=np.uint32), np.zeros(1, dtype=np.uint16)
    choices = []
    for j in range(n):
        labels = (labels[:, None] ^ subset_sums([added[j], added[n + j]])).ravel()
        weights = (weights[:, None] + np.array([0, 1, 1, 1], dtype=np.uint16)).ravel()
        order = np.lexsort((weights, labels))
        kept = order[np.unique(labels[order], return_index=True)[1]]
        if len(kept) > 2**MAX_TABLE_BITS:
            raise ValueError(f"the trellis has more branches than the limit of 2^{MAX_TABLE_BITS}")
        labels, weights = labels[kept], weights[kept]
        choices.append(kept.astype(np.uint32))
    letters, index = np.zeros((len(labels), n), dtype=np.uint8), np.arange(len(labels))
    for j in reversed(range(n)):
        index, letters[:, j] = np.divmod(choices[j][index], 4)
    return labels, weights, letters
