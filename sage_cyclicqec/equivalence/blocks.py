r"""
The indecomposable blocks of a stabilizer, each with its canonical labelling

Layers of light words are added to a block's graph until the block has a short orbit under the
symmetries of the graph. At the latest when the words span, it is the only member. The graph's
canonical labelling takes the orbit to one that depends on the block's class alone, and the least
member of that is the canonical form. Every choice on the way depends on the class alone, too.
"""

from collections.abc import Iterator

import numpy as np

from ..algebra.arrays import Array
from ..algebra.linear import echelon_form
from ..algebra.local_maps import LocalMap
from ..algebra.symplectic import normalizer, weight
from ..runtime.effort import Effort
from .graphs import WordGraph
from .orbits import Orbit
from .thinning import rarest_first
from .words import all_layers, next_layer

# A stabilizer with at most this many words is listed whole.
_FEW_WORDS = 2**10
_LONGEST_ORBIT = 256


class Block:
    r"""
    A stabilizer in reduced echelon form that is no direct sum. It keeps what it has worked out.

    EXAMPLES::

        sage: from sage_cyclicqec.equivalence.blocks import Block, Effort, np
        sage: Block(np.array([[1, 1, 0, 0], [0, 0, 1, 1]]), 2).lightest(Effort())
        (2, 3)
    """

    def __init__(self, rows: Array, p: int) -> None:
        self.rows, self.n, self.p = rows, rows.shape[1] // 2, int(p)
        self._is_listed = self.p ** len(rows) <= _FEW_WORDS
        # With k = 1 the normalizer is as quick to search, and concatenated codes and others that
        # are degenerate have far fewer words in its last layer.
        self.uses_normalizer = not self._is_listed and len(rows) == self.n - 1
        # Each layer and the span up to it, by number, since two threads may find the same one.
        self._found: dict[int, tuple[Array, Array]] = {}
        self._listed: list[Array] | None = None
        self._graphs: dict[bool, tuple[WordGraph, Orbit | None]] = {}
        self._maps: dict[bool, LocalMap] = {}
        self._generators: dict[bool, list[LocalMap]] = {}

    def _stages(self, effort: Effort) -> Iterator[tuple[list[Array], bool]]:
        """Yield ever longer lists of layers, and whether they span."""
        if self._is_listed:
            if self._listed is None:
                self._listed = all_layers(self.rows, self.p)
            yield self._listed, True
            return
        rows = normalizer(self.rows, self.p) if self.uses_normalizer else self.rows
        span = rows[:0]
        layers: list[Array] = []
        while len(span) < len(rows):
            if len(layers) not in self._found:
                layer = next_layer(rows, span, self.p, effort)
                self._found[len(layers)] = layer, _widened(span, layer, len(rows), self.p, effort)
            layer, span = self._found[len(layers)]
            layers = [*layers, layer]
            yield layers, len(span) == len(rows)

    def lightest(self, effort: Effort) -> tuple[int, int]:
        r"""
        Return the weight and the size of the first layer.

        EXAMPLES::

            sage: from sage_cyclicqec.equivalence.blocks import Block, Effort, np
            sage: Block(np.array([[1, 1, 1, 0, 0, 0]]), 3).lightest(Effort())
            (3, 2)
        """
        layers, _ = next(self._stages(effort))
        return (weight(layers[0][0]), len(layers[0])) if layers else (0, 0)

    def _thinned(self, layers: list[Array], effort: Effort) -> list[Array]:
        """Cut the last of some spanning layers down to its rarest words that still span."""
        if self._is_listed:
            return layers
        *earlier, last = layers
        span = self._found[len(earlier) - 1][1] if earlier else self.rows[:0]
        rank, kept = len(self._found[len(earlier)][1]), []
        for batch in rarest_first(last, self.p, effort):
            kept.append(batch)
            if len(batch) == len(last):
                break
            if len(span := _widened(span, batch, rank, self.p, effort)) == rank:
                break
        return [*earlier, np.vstack(kept)]

    def _settled(self, permutations_only: bool, effort: Effort) -> tuple[WordGraph, Orbit | None]:
        """Return the first graph that is enough, and the block's orbit unless the words span."""
        if permutations_only not in self._graphs:
            # An orbit is followed only while that is likely to be quicker than more words are.
            words = self.p ** len(self.rows)
            limit = max(2, min(_LONGEST_ORBIT, words // _FEW_WORDS, 2**22 // self.n**2))
            for layers, is_spanning in self._stages(effort):
                chosen = self._thinned(layers, effort) if is_spanning else layers
                graph, orbit = WordGraph(chosen, self.n, self.p, permutations_only), None
                if not is_spanning:
                    orbit = Orbit(self.rows, self.p, graph.generators(effort), limit, effort)
                if orbit is None or orbit.is_complete:
                    self._graphs[permutations_only] = graph, orbit
                    break
        return self._graphs[permutations_only]

    def canonical_map(self, permutations_only: bool, effort: Effort) -> LocalMap:
        r"""
        Return a map to the canonical member of the block's class.

        EXAMPLES::

            sage: from sage_cyclicqec.equivalence.blocks import Block, Effort, np
            sage: blocks = [Block(np.array([row]), 2) for row in ([1, 0], [1, 1])]
            sage: len({str(B.canonical_map(False, Effort()).apply(B.rows)) for B in blocks})
            1
        """
        if permutations_only not in self._maps:
            graph, orbit = self._settled(permutations_only, effort)
            move = graph.canonical_map(effort)
            self._maps[permutations_only] = orbit.least(move) if orbit else move
        return self._maps[permutations_only]

    def generators(self, permutations_only: bool, effort: Effort) -> list[LocalMap]:
        r"""
        Return generators of the block's automorphism group.

        EXAMPLES::

            sage: from sage_cyclicqec.equivalence.blocks import Block, Effort, np
            sage: block = Block(np.array([[0, 1]]), 2)
            sage: [move.matrices.tolist() for move in block.generators(False, Effort())]
            [[[[1, 1], [0, 1]]]]
        """
        if permutations_only not in self._generators:
            graph, orbit = self._settled(permutations_only, effort)
            found = orbit.stabilizer_generators() if orbit else graph.generators(effort)
            self._generators[permutations_only] = found
        return self._generators[permutations_only]

    def group_order(self, permutations_only: bool, effort: Effort) -> int:
        r"""
        Return the order of the block's automorphism group.

        EXAMPLES::

            sage: from sage_cyclicqec.equivalence.blocks import Block, Effort, np
            sage: Block(np.array([[1, 1, 0, 0]]), 2).group_order(False, Effort())
            8
        """
        graph, orbit = self._settled(permutations_only, effort)
        return graph.group_order(effort) // (len(orbit.maps) if orbit else 1)


def _widened(span: Array, words: Array, most: int, p: int, effort: Effort) -> Array:
    """Return a basis of the span with more words, whose dimension is at most ``most``."""
    batch = max(most, 2**19 // words.shape[1])
    for start in range(0, len(words), batch):
        effort.check(fraction=start / len(words))
        span, _ = echelon_form(np.vstack([span, words[start : start + batch]]), p)
        if len(span) == most:
            break
    return span
