r"""
The search for a convolutional code with the best free distance
"""

import itertools
import random
from collections.abc import Iterator
from fractions import Fraction
from typing import Any, NamedTuple

from sage.rings.integer import Integer

from ..arguments import as_integer, as_real, excerpt
from ..errors import UndecidedError
from ..kernels import _trellis
from ..runtime.effort import Effort, Limit
from .candidates import Candidates
from .code import QuantumConvolutionalCode
from .free_distance import lightest_logical
from .laurent import ONE
from .laurent_conversion import MAX_FRAME_SIZE
from .laurent_matrices import Row, invariant_factors
from .matrix import ConvolutionalStabilizerMatrix
from .row_module import RowModule

#: The most qubits that a row of a searched matrix may span.
MAX_ROW_QUBITS = 2**8
#: The largest family that is listed in full when no number of trials is given.
EXHAUSTIVE_SIZE = 150_000


class BestConvolutionalCode(NamedTuple):
    r"""
    The best code that a search found, its exact free distance, and how far the search went.

    If ``is_exhaustive``, no code of that kind, frame size and memory is better.

    EXAMPLES::

        sage: from sage_cyclicqec import best_convolutional_code
        sage: best = best_convolutional_code(1/3, 1, linear=True)
        sage: best.free_distance, best.is_exhaustive
        (3, True)
    """

    code: QuantumConvolutionalCode
    free_distance: Any
    is_exhaustive: bool
    trials: int

    def __repr__(self) -> str:
        extent = "an exhaustive search" if self.is_exhaustive else f"{self.trials} tried"
        return f"{self.code!r}, the best of {extent}"


class _Search:
    """The best non-catastrophic matrix seen so far, its free distance, and how many were tried."""

    def __init__(self) -> None:
        self.rows: list[Row] | None = None
        self.word: Row = ()
        self.distance = self.trials = 0

    @staticmethod
    def can_list(candidates: Candidates, trials: int | None = None) -> bool:
        """Return whether ``candidates`` is small enough to be searched exhaustively."""
        return candidates.size() <= (EXHAUSTIVE_SIZE if trials is None else trials)

    def _consider(self, rows: list[Row], n: int, effort: Effort) -> None:
        distance, word = lightest_logical(rows, n, effort)
        # The repair of a catastrophic matrix is in the family too, and is at least as good.
        if distance > self.distance and invariant_factors(rows) == [ONE] * len(rows):
            self.rows, self.word, self.distance = rows, word, distance

    def run(
        self, candidates: Candidates, trials: int | None, generator: random.Random, effort: Effort
    ) -> bool:
        """
        Try ``candidates`` while time and ``trials`` last; return whether all were tried.
        """
        is_listed = self.can_list(candidates, trials)
        matrices: Iterator[list[Row]] = (
            candidates.every_matrix(effort)
            if is_listed
            else candidates.random_matrices(generator, effort)
        )
        expected = candidates.size() if is_listed else trials
        try:
            for count, rows in enumerate(itertools.islice(matrices, trials)):
                fraction = max(count / expected if expected else 0, effort.fraction_spent)
                effort.check(f"searching, with free distance {self.distance} so far", fraction)
                self._consider(rows, candidates.n, effort)
                self.trials += 1
            return is_listed and next(matrices, None) is None and effort.seconds_left() > 0
        except UndecidedError:
            return False


def _as_rate(rate: Any) -> Fraction:
    if not 0 <= as_real(rate, "the rate") < 1:
        raise ValueError(f"the rate must be at least 0 and below 1, not {excerpt(rate)}")
    fraction = Fraction(float(rate)).limit_denominator(MAX_FRAME_SIZE)
    if abs(fraction - float(rate)) > 1e-12 or fraction == 1:
        raise ValueError(
            f"the rate must be k/n for a frame size n up to {MAX_FRAME_SIZE}, not {excerpt(rate)}"
        )
    return fraction


def _shape(rate: Fraction, frame_size: Any, linear: bool) -> tuple[int, int]:
    """Return the frame size and the number of rows."""
    if frame_size is None:
        is_odd = (rate.denominator - rate.numerator) % 2
        frame_size = rate.denominator * (2 if linear and is_odd else 1)
    n = as_integer(frame_size, "the frame size", 1, MAX_FRAME_SIZE)
    if n % rate.denominator:
        raise ValueError(
            f"the rate {rate} needs a multiple of {rate.denominator} as the frame size"
        )
    rank = int(n * (1 - rate))
    if linear and rank % 2:
        raise ValueError(f"a GF(4)-linear code has an even number of rows, but n - k is {rank}")
    return n, rank


def best_convolutional_code(
    rate: Any,
    memory: Any,
    frame_size: Any = None,
    linear: bool = False,
    seconds: Any = 60,
    trials: Any = None,
    seed: Any = 0,
    progress: Any = None,
) -> BestConvolutionalCode:
    r"""
    Search the non-catastrophic codes of a rate, and at most a memory, for the best free distance.

    A small family is searched exhaustively, and a large one at random. Without ``linear``, the
    `\GF{4}`-linear codes go first and get up to half of the effort, since they are often the best.

    INPUT:

    - ``rate`` -- a rational number `k/n`
    - ``memory`` -- the largest degree of a row
    - ``frame_size`` -- by default the smallest for which the rate is possible
    - ``linear`` -- whether to search only `\GF{4}`-linear codes
    - ``seconds``, ``trials`` -- limits on the time and on the number of matrices, or ``None``; a
      search that the time limit does not end is reproducible
    - ``seed`` -- for the random search
    - ``progress`` -- ``True``, ``False``, or ``None`` to show it after two seconds

    OUTPUT: a named tuple of ``code``, ``free_distance``, ``is_exhaustive`` and ``trials``

    EXAMPLES::

        sage: from sage_cyclicqec import best_convolutional_code
        sage: best_convolutional_code(1/3, 3, linear=True)
        [[3, 1, 5]] quantum convolutional code of memory 3, the best of an exhaustive search
        sage: best_convolutional_code(1/5, 1, trials=50)
        [[5, 1, 5]] quantum convolutional code of memory 1, the best of 50 tried
    """
    n, rank = _shape(_as_rate(rate), frame_size, linear)
    memory = as_integer(memory, "the memory", least=0)
    as_integer(
        rank * (memory + 1), "the number of rows times (memory + 1)", most=_trellis.SYNDROME_BITS
    )
    as_integer(n * (memory + 1), "the frame size times (memory + 1)", most=MAX_ROW_QUBITS)
    trials = None if trials is None else as_integer(trials, "trials", 1, 2**62)
    if (
        seconds is None
        and trials is None
        and not _Search.can_list(Candidates(n, rank, memory, linear))
    ):
        raise ValueError("this family is too large to list, so seconds or trials must be given")

    search, overall = _Search(), Limit(seconds, progress=progress, seed=seed)
    generator = random.Random(overall.seed)
    if not linear and rank % 2 == 0:
        with overall.share(1 / 2) as effort:
            search.run(Candidates(n, rank, memory, True), trials and trials // 2, generator, effort)
    with overall.share(1) as effort:
        left = trials and trials - search.trials
        is_exhaustive = search.run(Candidates(n, rank, memory, linear), left, generator, effort)
    if search.rows is None:
        if is_exhaustive:
            raise ValueError("no non-catastrophic code has this rate, frame size and memory")
        raise UndecidedError("the search reached its limit before it found a code")
    code = ConvolutionalStabilizerMatrix.from_module(RowModule(search.rows, n)).code()
    code.lightest = search.distance, search.word
    return BestConvolutionalCode(code, Integer(search.distance), is_exhaustive, search.trials)
