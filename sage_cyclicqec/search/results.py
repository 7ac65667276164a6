r"""
The result of a survey: its table, its exports and its map

EXAMPLES::

    sage: from sage_cyclicqec import survey
    sage: list(survey(13))
    [[[13, 0, 5]], the best of 195 codes,
     [[13, 1, 5]], the best of 65 codes,
     [[13, 12, 1]], the best of 3 codes]
"""

import csv
import html
import io
import json
from collections.abc import Iterable, Iterator
from typing import Any

from ..arguments import as_integer, as_path, excerpt
from ..cyclic.enumeration import missing_dimension
from ..errors import UndecidedError
from ..pickling import Value
from ..runtime.output import aligned, interval_text, write_atomically
from .rows import PLAIN_COLUMNS, SurveyRow, count_text


class Survey(Value):
    r"""
    The rows that :func:`~sage_cyclicqec.survey` found, by rising length and dimension.

    It is a sequence of :class:`SurveyRow`, and shows as a table. A distance that is not proved is
    shown as an interval, such as ``14..16``.

    EXAMPLES::

        sage: from sage_cyclicqec import survey
        sage: s = survey([5, 7]); s
        n  k  distance  GV  LP  codes  search
        5  0         3   2   3     15  exhaustive
        5  1         3   2   3      5  exhaustive
        5  4         1   1   1      3  exhaustive
        7  0         3   2   4     33  exhaustive
        7  1         3   2   3     11  exhaustive
        7  3         2   1   2     54  exhaustive
        7  4         2   1   2     18  exhaustive
        7  6         1   1   1      3  exhaustive
        sage: [(row.n, row.k) for row in s if row.lower < row.lp_bound]
        [(7, 0)]
    """

    def __init__(
        self,
        p: int,
        family: str,
        lengths: Iterable[int],
        rows: Iterable[SurveyRow],
        unreached: Iterable[tuple[int, int | None]] = (),
    ) -> None:
        self._p, self._family, self._lengths = p, family, tuple(lengths)
        self._rows, self._unreached = tuple(rows), tuple(unreached)

    def _state(self) -> dict[str, Any]:
        names = "p", "family", "lengths", "rows", "unreached"
        return {name: getattr(self, f"_{name}") for name in names}

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[SurveyRow]:
        return iter(self._rows)

    def __getitem__(self, index: Any) -> Any:
        return self._rows[index]

    def best(self, n: Any, k: Any) -> SurveyRow:
        r"""
        Return the row of length `n` and dimension `k`.

        If the time ran out before any such code was tried, it raises ``UndecidedError``.

        EXAMPLES::

            sage: from sage_cyclicqec import survey
            sage: s = survey(17)
            sage: s.best(17, 9).lower, s.best(17, 9).code
            (4, [[17, 9]] cyclic stabilizer code over GF(2))
            sage: s.best(17, 2)
            Traceback (most recent call last):
            ...
            ValueError: no code of length 17 in the family 'cyclic' has dimension 2;
            the dimensions are [0, 1, 8, 9, 16]
        """
        n, k = as_integer(n, "the length"), as_integer(k, "the dimension")
        if n not in self._lengths:
            raise ValueError(f"the survey has the lengths {excerpt(list(self._lengths))}, not {n}")
        if not 0 <= k < n:
            raise ValueError(f"a survey has the dimensions from 0 to n - 1 = {n - 1}, not {k}")
        rows = {row.k: row for row in self._rows if row.n == n}
        if k in rows:
            return rows[k]
        unreached = [k for length, k in self._unreached if length == n]
        if k in unreached or None in unreached:
            raise UndecidedError(f"the time ran out before any [[{n}, {k}]] code was tried")
        dimensions = sorted([*rows, *(k for k in unreached if k is not None)])
        raise ValueError(missing_dimension(n, k, self._family, dimensions))

    def is_complete(self) -> bool:
        r"""
        Return whether every cell has a row that is proved to be the best of its family.

        EXAMPLES::

            sage: from sage_cyclicqec import survey
            sage: survey(9).is_complete(), survey(131, seconds=0.1).is_complete()
            (True, False)
        """
        return not self._unreached and all(row.ceiling == row.lower == row.upper for row in self)

    def notes(self) -> list[str]:
        r"""
        Return what the table leaves open, and how it stands to the user's table, in sentences.

        EXAMPLES::

            sage: from sage_cyclicqec import survey
            sage: survey([13, 15], family="frobenius").notes()
            ["the family 'frobenius' has no code with k < n of length 15"]
        """
        total, notes = len(self), []
        if sampled := sum(not row.exhaustive for row in self):
            notes.append(f"{sampled} of {total} rows come from a sample, so better codes may exist")
        if unproved := sum(row.distance is None for row in self):
            notes.append(f"{unproved} of {total} distances are not proved")
        if self._unreached:
            names = (f"[[{n}, {'k' if k is None else k}]]" for n, k in self._unreached)
            notes.append(f"the time ran out before {excerpt(', '.join(names))}")
        if not self.is_complete():
            notes.append("allow more seconds to go further; a store keeps the finished work")
        if empty := set(self._lengths) - {row.n for row in self} - {n for n, _ in self._unreached}:
            lengths = excerpt(", ".join(map(str, sorted(empty))))
            notes.append(f"the family {self._family!r} has no code with k < n of length {lengths}")
        if marks := [row.mark for row in self if row.known_lower is not None]:
            ties, conflicts = marks.count("tie"), marks.count("conflict")
            notes.append(
                f"of {len(marks)} rows in the table of known codes, {ties} tie it and "
                f"{marks.count('record?') + conflicts} beat it"
                + (f"; {conflicts} exceed its upper bound" if conflicts else "")
            )
        return notes

    def _table(self) -> tuple[list[str], list[list[str]], int]:
        """Return the header, the rows, and how many columns at the end hold words."""
        compares = any(row.known_lower is not None for row in self)
        header = ["n", "k", "distance", "GV", "LP", *["known"] * compares, "codes", "search"]
        rows = [
            [
                *(str(row.n), str(row.k), interval_text(row.lower, row.upper), str(row.gv_bound)),
                str(row.lp_bound or ""),
                *[interval_text(row.known_lower, row.known_upper)] * compares,
                *(count_text(row.candidates), row.search_text, *[row.mark] * compares),
            ]
            for row in self
        ]
        return header + ["mark"] * compares, rows, 1 + compares

    def _repr_(self) -> str:
        header, rows, words = self._table()
        return "\n".join(
            [aligned(header, rows, words), *(f"note: {note}" for note in self.notes())]
        )

    def _repr_html_(self) -> str:
        header, rows, _ = self._table()

        def line(tag: str, entries: list[str]) -> str:
            return f"<tr>{''.join(f'<{tag}>{html.escape(e)}</{tag}>' for e in entries)}</tr>"

        body = "\n".join(line("td", entries) for entries in rows)
        notes = "".join(f"\n<p>Note: {html.escape(note)}.</p>" for note in self.notes())
        head = f"<thead>{line('th', header)}</thead>"
        return f"<table>\n{head}\n<tbody>\n{body}\n</tbody>\n</table>{notes}"

    def _latex_(self) -> str:
        return self._as_latex("array", r"\text{{{}}}")

    def _as_latex(self, environment: str, text: str) -> str:
        header, rows, words = self._table()
        lines = [
            " & ".join(e if e.isdigit() else text.format(e.replace("..", "--")) for e in entries)
            + r" \\"
            for entries in [header, *rows]
        ]
        begin = rf"\begin{{{environment}}}{{{'r' * (len(header) - words)}{'l' * words}}}"
        return "\n".join([begin, lines[0], r"\hline", *lines[1:], rf"\end{{{environment}}}"])

    def records(self) -> list[dict[str, Any]]:
        r"""
        Return the rows as dictionaries of plain values, with polynomials and witness as text.

        EXAMPLES::

            sage: from sage_cyclicqec import survey
            sage: record = survey(5).records()[1]
            sage: [record[key] for key in ("n", "k", "distance", "g", "exhaustive")]
            [5, 1, 3, 'X + 1', True]
        """
        return [{"family": self._family, **row.record} for row in self]

    def to_csv(self, path: Any = None) -> str | None:
        r"""
        Return the :meth:`records` as CSV, or write that to ``path``.

        EXAMPLES::

            sage: from sage_cyclicqec import survey
            sage: print(survey(2).to_csv())
            family,p,n,k,distance,lower,upper,candidates,exhaustive,ceiling,gv_bound,...,g,f,h,witness
            cyclic,2,2,0,2,2,2,7,True,2,...
        """
        text = io.StringIO()
        columns = ["family", *PLAIN_COLUMNS, "g", "f", "h", "witness"]
        writer = csv.DictWriter(text, columns, lineterminator="\n")
        writer.writeheader()
        writer.writerows(self.records())
        return _deliver(text.getvalue(), path)

    def to_json(self, path: Any = None) -> str | None:
        r"""
        Return the :meth:`records` as JSON, or write that to ``path``.

        EXAMPLES::

            sage: import json
            sage: from sage_cyclicqec import survey
            sage: [record["distance"] for record in json.loads(survey(5).to_json())]
            [3, 3, 1]
        """
        return _deliver(json.dumps(self.records(), indent=1) + "\n", path)

    def to_latex(self, path: Any = None) -> str | None:
        r"""
        Return the table as a LaTeX ``tabular``, or write that to ``path``.

        EXAMPLES::

            sage: from sage_cyclicqec import survey
            sage: print(survey(2).to_latex())
            \begin{tabular}{rrrrrrl}
            n & k & distance & GV & LP & codes & search \\
            \hline
            2 & 0 & 2 & 1 & 2 & 7 & exhaustive \\
            2 & 1 & 1 & 1 & 1 & 3 & exhaustive \\
            \end{tabular}
        """
        return _deliver(self._as_latex("tabular", "{}") + "\n", path)

    def plot(self, **options: Any) -> Any:
        r"""
        Return a map of the best proved distance, with `n` across and `k` upwards.

        A sampled cell or an open distance has a plus sign. Ties with the user's table are framed in
        black, and rows that beat it in red. The ``options`` are those of Sage's ``show``.

        EXAMPLES::

            sage: from sage_cyclicqec import survey
            sage: survey(5).plot()
            Graphics object consisting of 6 graphics primitives
        """
        from sage.plot.all import Graphics, colormaps, polygon, text

        picture, top = Graphics(), max((row.lower for row in self), default=1)
        for row in self:
            shade = row.lower / top
            corners = [(row.n + x, row.k + y) for x, y in _SQUARE]
            picture += polygon(
                corners, color=colormaps["YlGnBu"](0.08 + 0.85 * shade)[:3], zorder=1
            )
            label = f"{row.lower}{'' if row.ceiling == row.lower else '+'}"
            ink = "white" if shade > 0.55 else "black"
            picture += text(label, (row.n, row.k), color=ink, fontsize=7, zorder=3)
            if row.mark:
                frame = "black" if row.mark == "tie" else "red"
                picture += polygon(corners, color=frame, fill=False, thickness=1, zorder=2)
        spans = [
            (min(values, default=0) - 1, max(values, default=0) + 1)
            for values in ([row.n for row in self], [row.k for row in self])
        ]
        picture.set_axes_range(*spans[0], *spans[1])
        picture.set_aspect_ratio("automatic")
        picture._extra_kwds = {
            "frame": True,
            "axes": False,
            "axes_labels": ["$n$", "$k$"],
            "ticks": [_ticks(*span) for span in spans],
            "figsize": [min(20, 1.5 + 0.22 * (high - low)) for low, high in spans],
            **options,
        }
        return picture


_SQUARE = [(-0.46, -0.46), (0.46, -0.46), (0.46, 0.46), (-0.46, 0.46)]


def _ticks(low: int, high: int) -> list[int]:
    step = 1 if high - low <= 12 else 5 if high - low <= 60 else 10
    return [value for value in range(low + 1, high) if value % step == 0]


def _deliver(text: str, path: Any) -> str | None:
    if path is None:
        return text
    write_atomically({as_path(path, "path"): text})
    return None
