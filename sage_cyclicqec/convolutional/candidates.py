r"""
Isotropic matrices of a given shape and memory: all of them, or random ones

A *linear* matrix is given by half of its rows; the others are `w` times those.

EXAMPLES::

    sage: from sage_cyclicqec.convolutional.candidates import Candidates, Effort
    sage: sum(1 for _ in Candidates(3, 2, 1, True).every_matrix(Effort()))
    6
"""

import itertools
import math
import random
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..algebra.arrays import Array, product_mod
from ..algebra.linear import kernel
from ..runtime.effort import Effort
from .laurent_matrices import Row, minimal_basis
from .laurent_paulis import from_frames, times_w, to_frames

# The most bits in one position's columns for which all columns are listed.
_MOST_COLUMN_BITS = 16
# The most random rows that are tested at once.
_MOST_DRAWS = 2**12


def _products(left: Array, right: Array, shift: int) -> Array:
    """Return the symplectic products of words, by frame and (a | b), with delayed words."""
    length, n = left.shape[-2], left.shape[-1] // 2
    later, earlier = left[..., shift:, :], right[..., : length - shift, :]
    return (later & np.roll(earlier, n, axis=-1)).sum(axis=(-1, -2)) & 1


def _times_w(words: Array) -> Array:
    x, z = np.split(words, 2, axis=-1)
    return np.concatenate([z, x ^ z], axis=-1)


@dataclass(frozen=True)
class Candidates:
    r"""
    The isotropic matrices with ``rank`` rows of at most ``memory + 1`` frames of `n` qubits.

    EXAMPLES::

        sage: from sage_cyclicqec.convolutional.candidates import Candidates
        sage: Candidates(3, 2, 1, True)
        Candidates(n=3, rank=2, memory=1, is_linear=True)
    """

    n: int
    rank: int
    memory: int
    is_linear: bool

    @property
    def _given_rows(self) -> int:
        return self.rank // 2 if self.is_linear else self.rank

    def _completed(self, words: list[Array]) -> list[Row]:
        rows = [from_frames(word) for word in words]
        return [r for row in rows for r in (row, times_w(row))] if self.is_linear else rows

    def size(self) -> float:
        r"""
        Estimate the cost of :meth:`every_matrix`, in matrices; it is infinite if out of reach.

        EXAMPLES::

            sage: from sage_cyclicqec.convolutional.candidates import Candidates
            sage: Candidates(3, 2, 3, True).size() < 1000, Candidates(8, 6, 6, False).size()
            (True, inf)
        """
        given, frames = self._given_rows, self.memory + 1
        if 2 * given * frames > _MOST_COLUMN_BITS or self.n > 4 * _MOST_COLUMN_BITS:
            return math.inf
        columns = (4 ** (given * frames) - 4 ** (given * self.memory)) // (
            3 if self.is_linear else 6
        )
        conditions = given * self.memory + math.comb(given, 2) * (2 * self.memory + 1)
        if self.is_linear:
            conditions = 2 * conditions + given
        matrices = math.comb(columns + self.n + 1, self.n) / 2**conditions
        return matrices + math.comb(columns + self.n, self.n - 1) / 200

    def _columns(self) -> Array:
        """Return one position's columns, by row, frame and (x, z), up to rotations and delays."""
        shape = self._given_rows, self.memory + 1, 2
        numbers, bits = np.arange(2 ** math.prod(shape)), np.arange(math.prod(shape))
        columns = (numbers[:, None] >> bits & 1).reshape(-1, *shape)
        images = [columns, _times_w(columns), _times_w(_times_w(columns))]
        if not self.is_linear:
            images += [image[..., ::-1] for image in images]
        least = np.min([image.reshape(len(numbers), -1) @ (1 << bits) for image in images], axis=0)
        starts_at_zero = columns[:, :, 0].any(axis=(1, 2)) | (numbers == 0)
        # Dense columns go first: a search that is cut short has then seen the likelier ones.
        return columns[(least == numbers) & starts_at_zero][::-1]

    def every_matrix(self, effort: Effort) -> Iterator[list[Row]]:
        r"""
        Iterate over a set that holds each matrix up to permutations, rotations and delays.

        Each position adds its own term to the products of the rows. So the last position is looked
        up by the sum of the others' terms. The rows may be dependent. It ends early if time is up.

        EXAMPLES::

            sage: from sage_cyclicqec.convolutional.candidates import Candidates, Effort
            sage: next(Candidates(2, 1, 0, False).every_matrix(Effort()))
            [(1, 1, 0, 0)]
        """
        columns = self._columns()
        rows = np.concatenate([columns, _times_w(columns)], axis=1) if self.is_linear else columns
        products = [
            _products(rows[:, :, None], rows[:, None], shift).reshape(len(rows), -1)
            for shift in range(self.memory + 1)
        ]
        terms = [int.from_bytes(np.packbits(bits).tobytes(), "big") for bits in np.hstack(products)]
        by_term = defaultdict(list)
        for index, term in enumerate(terms):
            by_term[term].append(index)
        others = itertools.combinations_with_replacement(range(len(terms)), self.n - 1)
        for count, chosen in enumerate(others):
            if count % 1024 == 0 and not effort.seconds_left():
                return
            total = 0
            for index in chosen:
                total ^= terms[index]
            for last in by_term.get(total, ()):
                if not chosen or last >= chosen[-1]:
                    words = np.moveaxis(columns[[*chosen, last]], 0, -1)
                    yield self._completed(list(words.reshape(-1, self.memory + 1, 2 * self.n)))

    def random_matrices(self, generator: random.Random, effort: Effort) -> Iterator[list[Row]]:
        r"""
        Iterate over random matrices with independent rows, until the time is up.

        EXAMPLES::

            sage: import random
            sage: from sage_cyclicqec.convolutional.candidates import Candidates, Effort
            sage: len(next(Candidates(5, 4, 2, False).random_matrices(random.Random(), Effort())))
            4
        """
        numbers = np.random.RandomState(generator.getrandbits(32))
        first_rows = self._isotropic_words(self._commuting_space([]), numbers, effort)
        for word in first_rows:
            words = [word]
            # A row may turn out dependent; a few tries keep the earlier ones from being wasted.
            for _ in range(4 * self._given_rows):
                if len(words) == self._given_rows:
                    yield self._completed(words)
                    break
                space = self._commuting_space(self._completed(words))
                if (more := next(self._isotropic_words(space, numbers, effort), None)) is None:
                    return
                rows = self._completed([*words, more])
                if len(minimal_basis(rows)[0]) == len(rows):
                    words.append(more)

    def _commuting_space(self, rows: list[Row]) -> Array:
        """Return a basis of the words of this memory that commute with all shifts of ``rows``."""
        frames, width = self.memory + 1, (self.memory + 1) * 2 * self.n
        checks = [
            np.roll(to_frames(row, start, frames), self.n, axis=1).ravel()
            for row in rows
            for start in range(-self.memory, frames)
        ]
        return kernel(np.array(checks, dtype=np.int64).reshape(-1, width), 2)

    def _isotropic_words(
        self, space: Array, numbers: np.random.RandomState, effort: Effort
    ) -> Iterator[Array]:
        """Yield random non-zero words of ``space`` that commute with their own shifts."""
        conditions = 2 * self.memory + 1 if self.is_linear else self.memory
        draws = min(2 ** (conditions + 2), _MOST_DRAWS, 2**22 // space.shape[1] + 1)
        while effort.seconds_left():
            words = product_mod(numbers.randint(0, 2, (draws, len(space))), space, 2)
            words = words[words.any(axis=1)].reshape(-1, self.memory + 1, 2 * self.n)
            for shift in range(self.memory + 1):
                words = words[_products(words, words, shift) == 0]
                if self.is_linear:
                    words = words[_products(words, _times_w(words), shift) == 0]
            yield from words
