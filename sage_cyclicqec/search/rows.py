r"""
One row of a survey: the best code found for a length and a dimension

EXAMPLES::

    sage: from sage_cyclicqec import survey
    sage: row = survey(12).best(12, 0); row
    [[12, 0, 6]], the best of 589 codes
    sage: row.code.minimum_distance()
    6
"""

from dataclasses import asdict, dataclass, fields
from functools import cached_property
from typing import Any

from sage.rings.integer import Integer

from ..algebra.arrays import frozen, to_vector
from ..algebra.pauli import format_pauli
from ..algebra.polynomials import polynomial_ring
from ..cyclic.code import CyclicStabilizerCode
from ..pickling import Picklable
from ..runtime.output import interval_text


@dataclass(frozen=True, repr=False)
class SurveyRow(Picklable):
    r"""
    The best code that a survey found for one length ``n`` and dimension ``k``.

    - ``code``, ``polynomials`` -- the code, and its generating triple `(g, f, h)`
    - ``lower``, ``upper`` -- proved bounds on its distance; ``distance`` is ``None`` unless they
      meet
    - ``witness`` -- a logical operator `(a | b)` of weight ``upper``; for `k = 0`, a stabilizer
    - ``candidates`` -- how many codes the family has with this `n` and `k`
    - ``exhaustive`` -- whether all of them were screened, and not just a sample
    - ``ceiling`` -- if so, a distance that none of them exceeds; the row is proved to be the best
      of its family if this equals ``lower``
    - ``gv_bound``, ``lp_bound`` -- the Gilbert--Varshamov bound, and the linear-programming bound
      if there was time for it
    - ``known_lower``, ``known_upper`` -- the bounds in the user's table, if it has any
    - ``mark`` -- ``"tie"`` or ``"record?"`` if ``lower`` meets or beats the table's best code, and
      ``"conflict"`` if it exceeds the table's upper bound; otherwise empty

    EXAMPLES::

        sage: from sage_cyclicqec import survey
        sage: row = survey(10).best(10, 1)
        sage: row.distance, row.exhaustive, row.gv_bound, row.lp_bound
        (4, True, 3, 4)
        sage: row.code.syndrome(row.witness).is_zero()
        True
    """

    p: int
    n: int
    k: int
    lower: int
    upper: int
    candidates: int
    exhaustive: bool
    ceiling: int | None
    gv_bound: int
    lp_bound: int | None
    known_lower: int | None
    known_upper: int | None
    _triple: tuple[tuple[int, ...], ...]
    _witness: tuple[int, ...]

    def _state(self) -> dict[str, Any]:
        return asdict(self)

    @property
    def distance(self) -> int | None:
        """The code's distance, if it is proved."""
        return self.lower if self.lower == self.upper else None

    @property
    def polynomials(self) -> tuple[Any, ...]:
        """The code's generating triple."""
        return tuple(polynomial_ring(self.p)(list(part)) for part in self._triple)

    @cached_property
    def code(self) -> CyclicStabilizerCode:
        """The code itself."""
        g, f, h = self.polynomials
        return CyclicStabilizerCode(self.n, g, f, h, self.p)

    @property
    def witness(self) -> Any:
        """An operator that shows the distance to be at most ``upper``."""
        return to_vector(frozen(self._witness), self.p)

    @property
    def mark(self) -> str:
        """How the code stands to the user's table."""
        if self.known_lower is None or self.lower < self.known_lower:
            return ""
        if self.known_upper is not None and self.lower > self.known_upper:
            return "conflict"
        return "tie" if self.lower == self.known_lower else "record?"

    @property
    def search_text(self) -> str:
        r"""
        How far the search went, in words.
        """
        if self.ceiling is None:
            return "sampled"
        return "exhaustive" + (f", none above {self.ceiling}" if self.ceiling > self.upper else "")

    def __repr__(self) -> str:
        standing = "the best of" if self.ceiling == self.lower else "the best found among"
        parameters = f"{self.n}, {self.k}, {interval_text(self.lower, self.upper)}"
        return f"[[{parameters}]], {standing} {count_text(self.candidates)} codes"

    @property
    def record(self) -> dict[str, Any]:
        r"""
        The row as plain values, by the names of its columns.
        """
        return {
            **{name: getattr(self, name) for name in PLAIN_COLUMNS},
            **dict(zip("gfh", map(str, self.polynomials), strict=True)),
            "witness": format_pauli(frozen(self._witness), self.p),
        }


PLAIN_COLUMNS = [field.name for field in fields(SurveyRow) if not field.name.startswith("_")]
PLAIN_COLUMNS[3:3] = ["distance"]
PLAIN_COLUMNS += ["mark"]


def count_text(number: int) -> str:
    r"""
    Return a count in full, or rounded if it is long.

    EXAMPLES::

        sage: from sage_cyclicqec.search.rows import count_text
        sage: count_text(589), count_text(2^50)
        ('589', '1.1e15')
    """
    return str(number) if number < 10**12 else str(Integer(number).n(digits=2))
