r"""
The atlas of best cyclic codes

It holds the results of this package's own surveys, as ``tools/make_atlas.py`` writes them.

EXAMPLES::

    sage: from sage_cyclicqec import qcodes
    sage: qcodes.best_cyclic(28, 2).minimum_distance()
    10
"""

import json
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from ..algebra.arrays import frozen, to_vector
from ..arguments import as_integer, as_length, as_prime, excerpt
from ..cyclic.code import CyclicStabilizerCode
from ..cyclic.ring import CyclotomicRing
from ..runtime.output import interval_text

__all__ = ["best_cyclic", "cyclic_atlas"]

#: The version of the layout of the data file.
ATLAS_VERSION = 1
ATLAS_PATH = Path(__file__).parent / "data" / "atlas.json"


class AtlasEntry(NamedTuple):
    r"""
    The best code that was found in a ``family`` with one ``p``, ``n`` and ``k``.

    Its distance is from ``lower`` to ``upper``, and no code of the family there exceeds
    ``ceiling``. The ``digits`` are those of the generating triple and of the witness.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: entry, = qcodes.cyclic_atlas(n=21, k=15); entry
        [[21, 15, 3]] over GF(2), the best cyclic code
        sage: entry.lower, entry.upper, entry.ceiling
        (3, 3, 3)
    """

    p: int
    family: str
    n: int
    k: int
    lower: int
    upper: int
    ceiling: int
    digits: str

    def __repr__(self) -> str:
        distance = interval_text(self.lower, self.upper)
        doubt = "" if self.ceiling == self.lower else f" found; none exceeds {self.ceiling}"
        name = "cyclic" if self.family == "cyclic" else "linear Frobenius"
        return f"[[{self.n}, {self.k}, {distance}]] over GF({self.p}), the best {name} code{doubt}"

    def _numbers(self) -> list[list[int]]:
        return [list(map(int, part)) for part in self.digits.split(",")]

    def code(self) -> CyclicStabilizerCode:
        r"""
        Return the code. It takes no distance on trust, and proves its own when asked.

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: qcodes.cyclic_atlas(n=113, k=85)[0].code()
            [[113, 85]] Frobenius code of degree 2 over GF(2)
        """
        g, f, h, _ = self._numbers()
        if self.family == "linear":
            ring = CyclotomicRing(self.n, self.p)
            return ring.isotropic_ideal(ring.from_pair(g, f)).code()
        return CyclicStabilizerCode(self.n, g, f, h, self.p)

    def witness(self) -> Any:
        r"""
        Return a logical operator `(a | b)` of weight ``upper``; for `k = 0`, a stabilizer.

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: entry, = qcodes.cyclic_atlas(n=21, k=15)
            sage: entry.code().syndrome(entry.witness()).is_zero()
            True
        """
        return to_vector(frozen(self._numbers()[-1]), self.p)


@cache
def _entries() -> list[AtlasEntry]:
    atlas = json.loads(ATLAS_PATH.read_text(encoding="ascii"))
    if atlas["version"] != ATLAS_VERSION:
        raise ValueError(f"{ATLAS_PATH} has version {atlas['version']}; reinstall the package")
    return [AtlasEntry(*entry) for entry in atlas["entries"]]


def cyclic_atlas(n: Any = None, k: Any = None, p: Any = 2) -> list[AtlasEntry]:
    r"""
    Return the entries of the atlas over `\GF{p}`: all, or those with the given `n` or `k`.

    An entry has the proved bounds ``lower`` and ``upper``, and the methods ``code`` and
    ``witness``.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: [(entry.k, entry.lower) for entry in qcodes.cyclic_atlas(23)]
        [(0, 8), (1, 7), (11, 4), (12, 4), (22, 1)]
        sage: qcodes.cyclic_atlas(10, 2, p=3)
        [[[10, 2, 4]] over GF(3), the best cyclic code]
    """
    n = None if n is None else as_length(n)
    k = None if k is None else as_integer(k, "the dimension", least=0)
    p = as_prime(p)
    return [e for e in _entries() if e.p == p and n in (None, e.n) and k in (None, e.k)]


def best_cyclic(n: Any, k: Any, p: Any = 2) -> CyclicStabilizerCode:
    r"""
    Return the best cyclic `[[n, k]]` code over `\GF{p}` in the atlas.

    Below length 100 no cyclic code has a greater distance. From 100 on, the atlas has only linear
    Frobenius codes, and gives that with the best proved bound; :func:`cyclic_atlas` has the bounds.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: C = qcodes.best_cyclic(35, 1)
        sage: C.minimum_distance(), C
        (11, [[35, 1, 11]] cyclic stabilizer code over GF(2))
        sage: qcodes.best_cyclic(23, 2)
        Traceback (most recent call last):
        ...
        ValueError: no cyclic code of length 23 over GF(2) has dimension 2;
        the atlas has the dimensions [0, 1, 11, 12, 22]
    """
    n, k, p = as_length(n), as_integer(k, "the dimension", least=0), as_prime(p)
    entries = {entry.k: entry for entry in cyclic_atlas(n, p=p)}
    if not entries:
        lengths = sorted({entry.n for entry in cyclic_atlas(p=p)})
        held = f"it has the lengths {_as_ranges(lengths)}" if lengths else "it has no length there"
        raise ValueError(f"the atlas lacks the length {n} over GF({p}), so try survey(); {held}")
    if k == n:
        return CyclicStabilizerCode(n, 0, 0, 0, p)
    if k not in entries:
        kind = "cyclic" if next(iter(entries.values())).family == "cyclic" else "linear Frobenius"
        raise ValueError(
            f"no {kind} code of length {n} over GF({p}) has dimension {excerpt(k)}; "
            f"the atlas has the dimensions {list(entries)}"
        )
    return entries[k].code()


def _as_ranges(numbers: list[int]) -> str:
    firsts = [number for number in numbers if number - 1 not in numbers]
    lasts = [number for number in numbers if number + 1 not in numbers]
    return ", ".join(f"{a}..{b}" if a < b else str(a) for a, b in zip(firsts, lasts, strict=True))
