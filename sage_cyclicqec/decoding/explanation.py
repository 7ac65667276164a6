r"""
A decoder's work on one syndrome, laid out for reading
"""

from typing import Any, NamedTuple

from sage.misc.latex import latex
from sage.rings.integer import Integer

from ..algebra.arrays import Array, to_vector
from ..algebra.pauli import format_pauli
from ..algebra.symplectic import halves
from ..pickling import Value


class WordSteps(NamedTuple):
    r"""
    The steps of Berlekamp's algorithm on one classical word `e(X)` of the error.

    - ``coefficients`` -- the word is this combination of `a(X)` and `b(X)`
    - ``generator``, ``remainder`` -- `h`, and `e` modulo `h`, which the syndrome gives
    - ``exponents`` -- the run `j_0, j_1, \ldots` of zeros `\beta^j` of `h`
    - ``syndrome_polynomial`` -- `\sum_k e(\beta^{j_k}) z^k`
    - ``locator`` -- the product of `1 - \beta^{i (j_1 - j_0)} z` over the positions `i`
    - ``evaluator`` -- the product of those two, cut off where the first ends
    - ``positions``, ``values`` -- the terms of `e`; no values if the locator does not split

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: C = qcodes.steane()
        sage: [word.positions for word in C.decoder().explain(C.syndrome("IXIIZII")).words]
        [[4], [1]]
    """

    coefficients: tuple[Any, ...]
    generator: Any
    remainder: Any
    exponents: list[Any]
    syndrome_polynomial: Any
    locator: Any
    evaluator: Any
    positions: list[Any]
    values: list[Any] | None


class Explanation(Value):
    r"""
    How a decoder treats one syndrome. Get it from ``decoder.explain(syndrome)``.

    Its attributes are the ``syndrome``, the ``correction`` (``None`` if there is none), and
    ``words``, with the :class:`WordSteps` of each classical word that is decoded. If there is just
    one, as for a Frobenius code, its steps are attributes too. Otherwise ``positions`` are the
    qudits that the correction acts on, and ``values`` its pairs `(a, b)` there.

    EXAMPLES::

        sage: from sage_cyclicqec import FrobeniusCode
        sage: C = FrobeniusCode(13, [1])
        sage: work = C.decoder().explain(C.syndrome("IIYIIIIZIIIII"))
        sage: work.locator.degree(), work.positions, work.values
        (2, [2, 7], [w + 1, w])
    """

    def __init__(
        self, decoder: Any, syndrome: Array, error: Array | None, words: list[WordSteps], p: int
    ) -> None:
        self._decoder, self.words = decoder, words
        self.syndrome = to_vector(syndrome, p)
        self.correction = self.positions = self.values = self._pauli = None
        if error is not None:
            self.correction, self._pauli = to_vector(error, p), format_pauli(error, p)
            pairs = list(zip(*(to_vector(half, p) for half in halves(error)), strict=True))
            self.positions = [Integer(i) for i, pair in enumerate(pairs) if any(pair)]
            self.values = [pair for pair in pairs if any(pair)]
        if len(words) == 1:
            self.__dict__.update(words[0]._asdict())

    def _state(self) -> dict[str, Any]:
        return {"decoder": self._decoder, "syndrome": list(map(int, self.syndrome))}

    @classmethod
    def _from_state(cls, *args: Any, **state: Any) -> Any:
        return state["decoder"].explain(state["syndrome"])

    def _identity(self) -> Any:
        return self._decoder, self.syndrome

    def _lines(self) -> list[tuple[str, Any]]:
        lines: list[tuple[str, Any]] = [("syndrome", self.syndrome)]
        for word in self.words:
            lines += [
                ("word e", _combination(word.coefficients)),
                ("h", word.generator),
                ("e mod h", word.remainder),
                ("run of zeros", word.exponents),
                ("syndrome polynomial", word.syndrome_polynomial),
                ("locator", word.locator),
                ("evaluator", word.evaluator),
                ("positions", word.positions),
                ("values", "none: too many errors" if word.values is None else word.values),
            ]
        if not self.words and self._pauli:
            lines += [("positions", self.positions), ("values", self.values)]
        return [*lines, ("correction", self._pauli or "none found")]

    def _repr_(self) -> str:
        lines = self._lines()
        width = max(len(label) for label, _ in lines)
        return "\n".join(f"{label + ':':<{width + 1}} {value}" for label, value in lines)

    def _latex_(self) -> str:
        rows = [rf"\text{{{label}}} & {latex(value)}" for label, value in self._lines()]
        return "\\begin{array}{rl}\n" + " \\\\\n".join(rows) + "\n\\end{array}"


def _combination(coefficients: tuple[Any, ...]) -> str:
    """Write a word in terms of the entries of a symbol: a and b, or a0, a1, ..., b0, b1, ..."""
    half = len(coefficients) // 2
    names = [f"{part}{i if half > 1 else ''}" for part in "ab" for i in range(half)]
    return " + ".join(
        name if c == 1 else f"({c})*{name}" if " " in str(c) else f"{c}*{name}"
        for c, name in zip(coefficients, names, strict=True)
        if c
    )
