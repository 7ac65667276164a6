r"""
The distance and the purity of a block code

EXAMPLES::

    sage: from sage_cyclicqec import FrobeniusCode
    sage: C = FrobeniusCode(29, [1])
    sage: C.bch_distance(), C.minimum_distance(), C.is_pure()
    (5, 11, True)
"""

from typing import Any

from sage.rings.integer import Integer

from ...distance import DistanceBounds
from ...errors import UndecidedError
from ...runtime.effort import Limit
from ..base import BlockCode


class DistanceMethods(BlockCode):
    r"""
    The methods of a block code, additive or not, that find its distance.

    They share these arguments:

    - ``seconds`` -- a time limit for the whole call, or ``None``
    - ``threads`` -- by default, one for each available core
    - ``progress`` -- ``True``, ``False``, or ``None`` to show it after two seconds
    - ``memory`` -- a cap in bytes on the tables of a search; 2 GB by default, at least `2^{20}`
    - ``seed`` -- for the random information sets; it can change a witness, never a distance

    The length is limited to 5000 for qubits, and to 1024 for odd primes.

    EXAMPLES::

        sage: from sage_cyclicqec import FrobeniusCode
        sage: FrobeniusCode(53, [1]).minimum_distance(threads=1, seconds=60, memory=2^20)
        15
    """

    def minimum_distance(
        self,
        algorithm: str | None = None,
        threads: Any = None,
        progress: bool | None = None,
        *,
        seconds: Any = None,
        memory: Any = None,
        seed: Any = 0,
    ) -> Any:
        r"""
        Return the least weight of an error that the code does not detect, with proof.

        For `k = 0` it is the least weight of a stabilizer other than the identity. After Ctrl-C or
        a time limit the bounds are kept, and the next call goes on from there.

        INPUT:

        - ``algorithm`` -- ``None`` to choose by estimated cost, or one of the following, which
          then proves the distance by itself even if it is known

          - ``"collision"`` -- for codes that are cyclic up to signs
          - ``"block_window"`` -- the same method for any code
          - ``"clusters"`` -- for sparse generators
          - ``"supports"`` -- linear algebra on each set of positions, for large primes

          A code that is not additive has two others instead:

          - ``"syndromes"`` -- a search for an overlap of the error balls of two characters
          - ``"pairs"`` -- the distance of the stabilizer code that each two characters span

        - ``threads`` -- by default, one for each available core
        - ``progress`` -- ``True``, ``False``, or ``None`` to show it after two seconds
        - ``seconds`` -- a time limit, after which ``UndecidedError`` states the bounds
        - ``memory`` -- a cap in bytes on the search's tables; 2 GB by default
        - ``seed`` -- for the search for light words; the distance does not depend on it

        EXAMPLES::

            sage: from sage_cyclicqec import FrobeniusCode, StabilizerCode
            sage: FrobeniusCode(61, [1]).minimum_distance()
            17
            sage: StabilizerCode(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]).minimum_distance("clusters")
            3
            sage: FrobeniusCode(181, [1]).minimum_distance(seconds=0.1)
            Traceback (most recent call last):
            ...
            UndecidedError: the time ran out before the distance was proved: ... <= d <= ...
        """
        with Limit(seconds, threads, progress, memory, seed) as effort:
            return Integer(self.distance_search.distance(effort, algorithm))

    def distance_bounds(
        self,
        seconds: Any = 10,
        algorithm: str | None = None,
        threads: Any = None,
        progress: bool | None = None,
        *,
        memory: Any = None,
        seed: Any = 0,
    ) -> DistanceBounds:
        r"""
        Return the best bounds on the distance that ``seconds`` of further work can prove.

        A cyclic code starts from the BCH, Hartmann--Tzeng and Roos bounds, and a binary image from
        its BCH bound in symbols. The arguments are those of :meth:`minimum_distance`, and
        ``algorithm="information_sets"`` spends all the time on the upper bound.

        OUTPUT: an object with ``lower``, ``upper`` and ``witness``, an undetected error `(a | b)`
        of weight ``upper``; for `k = 0`, a stabilizer

        EXAMPLES::

            sage: from sage_cyclicqec import FrobeniusCode
            sage: FrobeniusCode(37, [1]).distance_bounds()
            11 <= d <= 11
            sage: C = FrobeniusCode(181, [1])
            sage: b = C.distance_bounds(seconds=0.2)
            sage: C.bch_distance() <= b.lower < b.upper, C.syndrome(b.witness).is_zero()
            (True, True)
        """
        with Limit(seconds, threads, progress, memory, seed) as effort:
            try:
                return self.distance_search.bounds(effort, algorithm)
            except UndecidedError:  # before there even was a search
                return DistanceBounds(Integer(1), Integer(self._n), None)

    def is_pure(
        self,
        threads: Any = None,
        progress: bool | None = None,
        *,
        seconds: Any = None,
        memory: Any = None,
        seed: Any = 0,
    ) -> bool:
        r"""
        Return whether no stabilizer but the identity is lighter than the distance.

        A code with `k = 0` is pure. The arguments are those of :meth:`minimum_distance`.

        EXAMPLES::

            sage: from sage_cyclicqec import FrobeniusCode, StabilizerCode
            sage: FrobeniusCode(5, [1]).is_pure()
            True
            sage: StabilizerCode(["XZZXII", "IXZZXI", "XIXZZI", "ZXIXZI", "IIIIIZ"]).is_pure()
            False
        """
        with Limit(seconds, threads, progress, memory, seed) as effort:
            return self.distance_search.is_pure(effort)

    def is_degenerate(
        self, threads: Any = None, progress: bool | None = None, *, seconds: Any = None
    ) -> bool:
        r"""
        Return whether some error lighter than the distance acts as a scalar: the code is not pure.

        EXAMPLES::

            sage: from sage_cyclicqec import CWSCode
            sage: CWSCode(graphs.CycleGraph(5) + Graph(1), ["000000", "111110"]).is_degenerate()
            True
        """
        return not self.is_pure(threads, progress, seconds=seconds)
