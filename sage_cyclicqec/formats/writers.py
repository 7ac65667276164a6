r"""
The text of a stabilizer matrix in each format but JSON

Formats without signs carry them in a comment, which other programs skip. Only alist has none.
"""

import numpy as np

from ..algebra.arrays import Array
from ..algebra.pauli import format_pauli, literal_phases
from ..algebra.symplectic import halves
from .alist import alist_text
from .mtxe import mtxe_text

#: The formats, each with the endings of a file name that choose it.
FORMATS = {
    "json": (".json",),
    "pauli": (".txt", ".pauli", ".stab"),
    "indexed": (".indexed",),
    "codetables": (".codetables",),
    "matrix": (".matrix", ".dat"),
    "csv": (".csv",),
    "gf4": (".gf4",),
    "mtxe": (".mtx", ".mtxe"),
    "alist": (".alist",),
    "magma": (".m", ".mag", ".magma"),
    "gap": (".g", ".gap"),
}
#: The formats in which a CSS code can be a pair of files.
PAIR_FORMATS = ("matrix", "csv", "mtxe", "alist")
#: The formats in which the order of the columns can be chosen.
LAYOUT_FORMATS = ("matrix", "csv", "mtxe")


class Sheet:
    r"""
    The rows that go into one file, their signs, and a title.

    ``needs_signs`` tells whether a reader would give the bare rows other signs.

    EXAMPLES::

        sage: from sage_cyclicqec.formats.writers import Sheet, np
        sage: Sheet(np.array([[1, 1]]), np.array([1]), 2, "a state", True).text("pauli")
        '# a state\n-Y\n'
    """

    def __init__(self, rows: Array, signs: Array, p: int, title: str, needs_signs: bool) -> None:
        if not len(rows):  # the identity stands in, since a row is what gives the length
            rows, signs = np.zeros((1, rows.shape[1]), dtype=np.int64), np.zeros(1, dtype=np.int64)
        self.rows, self.signs, self.p = rows, signs, p
        self.title, self.needs_signs = title, needs_signs

    def _check_field(self, format: str) -> None:
        if format in ("gf4", "alist") and self.p != 2:
            raise ValueError(f"the format {format!r} is for qubits; over GF({self.p}) use 'mtxe'")

    def _comments(self, *remarks: str) -> list[str]:
        signs = " ".join(map(str, self.signs.tolist()))
        return [self.title, *remarks, *[f"signs: {signs}"] * self.needs_signs]

    def text(self, format: str, layout: str | None = None) -> str:
        r"""
        Return the file of the rows `(a | b)`.

        EXAMPLES::

            sage: from sage_cyclicqec import StabilizerCode
            sage: print(StabilizerCode(["XXI", "-ZZZ"]).to_text("codetables"))
            # [[3, 1]] stabilizer code over GF(2)
            # signs: 0 1
            [1 1 0|0 0 0]
            [0 0 0|1 1 1]
        """
        self._check_field(format)
        p = self.p
        a, b = halves(self.rows)
        if format in ("pauli", "indexed"):
            write = format_pauli if format == "pauli" else _indexed
            pairs = zip(self.rows, self.signs.tolist(), strict=True)
            return _lines("#", [self.title], [write(row, p, sign) for row, sign in pairs])
        if format == "codetables":
            parts = zip(_joined(a, " "), _joined(b, " "), strict=True)
            return _lines("#", self._comments(), [f"[{x}|{z}]" for x, z in parts])
        if format == "gf4":
            words = np.array(["0", "1", "w", "w^2"])[a + 2 * b]
            return _lines("#", self._comments("span: additive"), _joined(words, " "))
        if format == "alist":
            return alist_text(a + 2 * b, True)
        if format == "magma":
            return self._magma()
        if format == "gap":
            return self._gap()
        if format == "mtxe" and layout is None:
            return mtxe_text([a, b], p, self._comments())
        rows = (
            np.stack([a, b], axis=-1).reshape(len(a), -1) if layout == "interleaved" else self.rows
        )
        return Sheet(rows, self.signs, p, self.title, self.needs_signs).plain_text(
            format, f"layout: {layout or 'blocks'}"
        )

    def plain_text(self, format: str, remark: str) -> str:
        r"""
        Return the file of the rows as they stand, such as half of a CSS code.

        EXAMPLES::

            sage: from sage_cyclicqec.formats.writers import Sheet, np
            sage: Sheet(np.array([[1, 1]]), np.array([0]), 2, "Bell", False).plain_text("csv", "X")
            '# Bell\n# X\n1,1\n'
        """
        self._check_field(format)
        if format == "mtxe":
            return mtxe_text([self.rows], self.p, self._comments(remark))
        if format == "alist":
            return alist_text(self.rows, False)
        rows = _joined(self.rows, "," if format == "csv" else " ")
        return _lines("#", self._comments(remark), rows)

    def _magma(self) -> str:
        height, width = self.rows.shape
        statements = [
            f"S := Matrix(GF({self.p}), {height}, {width}, [",
            ",\n".join(f"  {row}" for row in _joined(self.rows, ",")),
            "]);",
            "Q := QuantumCode(LinearCode(S) : ExtendedFormat := true);",
        ]
        return _lines("//", self._comments(), statements)

    def _gap(self) -> str:
        n = self.rows.shape[1] // 2
        statements = [
            f"F := GF({self.p});;",
            "S := One(F) * [",
            ",\n".join(f"  [{row}]" for row in _joined(self.rows, ",")),
            "];;",
            "stabilizer := VectorSpace(F, S);;",
            "# H has the columns x1 z1 x2 z2 ..., as the package QDistRnd takes them.",
            f"H := List(S, row -> row{{Concatenation(List([1..{n}], i -> [i, i + {n}]))}});;",
        ]
        return _lines("#", self._comments("layout: blocks"), statements)


def _joined(rows: Array, separator: str) -> list[str]:
    return [separator.join(map(str, row)) for row in rows.tolist()]


def _lines(mark: str, comments: list[str], lines: list[str]) -> str:
    return "\n".join([*(f"{mark} {comment}" for comment in comments), *lines]) + "\n"


def _indexed(row: Array, p: int, sign: int) -> str:
    a, b = halves(row)
    factors = []
    for i in np.flatnonzero(a | b).tolist():
        powers = [("Y", 1)] if p == 2 and a[i] and b[i] else [("X", a[i]), ("Z", b[i])]
        factors += [f"{letter}{i}" + f"^{e}" * (int(e) > 1) for letter, e in powers if e]
    phase = int(literal_phases(row, sign, p))
    prefix = "+-"[sign] if p == 2 else f"w^{phase}*" if phase else "+"
    return prefix + (" ".join(factors) or "I0")
