r"""
The words of a proof, set as plain text and as LaTeX

The LaTeX needs only ``amsmath``.
"""

import re
import textwrap
from collections.abc import Iterator

from .prose import Formula, Passage, Table, Wording

_WIDTH = 88
# The largest matrix that is set as an array: the characters in a row, and the rows.
_MAX_ARRAY_WIDTH, _MAX_ARRAY_HEIGHT = 52, 36
# What each piece of a formula is read as; an exponent in brackets holds no further brackets.
_PIECE = re.compile(r"GF\(\d+\)|\^\([^()]*\)|\^\w+|[A-Za-z]\w*|\d+/\d+|\d{40}| \* |[*|]")


def _sections(wording: Wording) -> Iterator[tuple[str, Passage]]:
    yield "Claim.", wording.claim
    yield "Proof.", wording.opening
    for number, step in enumerate(wording.steps, 1):
        yield f"{number}.", step


def _wrapped(text: str, width: int) -> list[str]:
    return textwrap.wrap(text, width, break_long_words=False, break_on_hyphens=False)


def passage_text(passage: Passage, label: str = "") -> str:
    r"""
    Return a passage as plain text. A formula is never broken, so that it can be copied.

    EXAMPLES::

        sage: from sage_cyclicqec.proofs.typesetting import passage_text
        sage: from sage_cyclicqec.proofs.prose import Formula
        sage: print(passage_text(["Over $GF(2)$,", Formula("g = X + 1")], "1."))
        1. Over GF(2),
            g = X + 1
    """
    lines = []
    for block in passage:
        if isinstance(block, str):
            glued = re.sub(r"\$(.*?)\$", lambda m: m[1].replace(" ", "~"), block)
            lines += [
                line.replace("~", " ") for line in _wrapped(f"{label} {glued}".strip(), _WIDTH)
            ]
        elif isinstance(block, Formula):
            lines.append(f"    {block.text}")
        else:
            widths = [max(map(len, column)) for column in zip(*block.rows, strict=True)]
            space = " " if max(widths, default=1) == 1 else "  "
            for i, row in enumerate(block.rows or [[]]):
                start = " " * (len(block.name) + 2) if i else f"{block.name} ="
                lines.append(f"    {start} [{space.join(map(str.rjust, row, widths))}]")
        label = ""
    return "\n".join(lines)


def as_text(wording: Wording) -> str:
    r"""
    Return a whole proof as plain text.

    EXAMPLES::

        sage: from sage_cyclicqec.proofs.typesetting import as_text
        sage: from sage_cyclicqec.proofs.prose import Wording
        sage: print(as_text(Wording(["$X$ commutes."], ["Look:"], [["$0 = 0$."]])))
        Claim. X commutes.
        Proof. Look:
        1. 0 = 0.
    """
    return "\n".join(passage_text(passage, label) for label, passage in _sections(wording))


def _piece(match: re.Match[str]) -> str:
    piece = match[0]
    if piece.startswith("GF("):
        return rf"\mathbf{{F}}_{{{piece[3:-1]}}}"
    if piece.startswith("^"):
        inner = _math(piece[1:].strip("()")).replace(" ", "").replace(r"\,", "")
        return f"^{{{inner}}}"
    if "/" in piece:
        return r"\frac{" + piece.replace("/", "}{") + "}"
    if piece.isdigit():  # a long number may be broken
        return piece + r"\allowbreak{} "
    if fixed := {"*": r"\,", " * ": r" \cdot ", "|": r"\mid", "sigma": r"{\sigma}"}.get(piece):
        return fixed
    if indexed := re.fullmatch(r"([A-Za-z])(\d*)", piece):
        return f"{{{indexed[1]}_{{{indexed[2]}}}}}" if indexed[2] else piece
    return r"\mathit{" + piece.replace("_", r"\_") + "}"


def _math(formula: str) -> str:
    return _PIECE.sub(_piece, formula)


def _array(table: Table) -> str | None:
    """Return a matrix as an array, or None if it is too large for a page."""
    if len(table.rows) > _MAX_ARRAY_HEIGHT:
        return None
    widths = [max(map(len, column)) + 1 for column in zip(*table.rows, strict=True)]
    if sum(widths) > _MAX_ARRAY_WIDTH:
        return None
    body = " \\\\\n".join(" & ".join(map(_math, row)) for row in table.rows)
    columns = "c" * max(len(widths), 1)
    return f"{table.name} = \\left(\\begin{{array}}{{{columns}}}\n{body}\n\\end{{array}}\\right)"


def _formulas(block: Formula | Table) -> list[str]:
    """Return a block as formulas that can be broken at their spaces: a row each, for a matrix."""
    if isinstance(block, Formula):
        return [_math(block.text)]
    return [
        rf"{block.name}_{{{i}}} = (" + r",\allowbreak{} ".join(map(_math, row)) + ")"
        for i, row in enumerate(block.rows)
    ]


def _sentence(text: str) -> str:
    return re.sub(r"\$(.*?)\$", lambda match: f"${_math(match[1])}$", text)


def as_paragraphs(wording: Wording) -> str:
    r"""
    Return a whole proof as LaTeX paragraphs, which break across lines and pages.

    EXAMPLES::

        sage: from sage_cyclicqec.proofs.typesetting import as_paragraphs
        sage: from sage_cyclicqec.proofs.prose import Wording
        sage: print(as_paragraphs(Wording(["$X^(2*t)$ commutes."], ["Look."], [])))
        \noindent\textbf{Claim.}
        $X^{2t}$ commutes.
        <BLANKLINE>
        \noindent\textbf{Proof.}
        Look.
    """
    paragraphs = []
    for label, passage in _sections(wording):
        lines, quoted = [rf"\noindent\textbf{{{label}}}"], []
        for block in [*passage, ""]:
            array = _array(block) if isinstance(block, Table) else None
            if not isinstance(block, str) and not array:
                # TeX reads a line at a time, and holds only so long a one.
                quoted += ["\n".join(_wrapped(f"${text}$", _WIDTH)) for text in _formulas(block)]
                continue
            if quoted:
                lines += [r"\begin{quote}\raggedright", "\n\n".join(quoted), r"\end{quote}"]
                quoted = []
            lines += (
                _wrapped(_sentence(block), _WIDTH) if isinstance(block, str) else [rf"\[{array}\]"]
            )
        paragraphs.append("\n".join(lines))
    return "\n\n".join(paragraphs)


def _array_lines(wording: Wording) -> Iterator[str]:
    for label, passage in _sections(wording):
        start = rf"\textbf{{{label} }}"
        for block in passage:
            if isinstance(block, str):
                glued = re.sub(r"\$.*?\$", lambda match: match[0].replace(" ", "~"), block)
                for line in _wrapped(glued, 66):
                    parts = enumerate(line.replace("~", " ").split("$"))
                    yield start + "".join(
                        _math(part) if i % 2 else rf"\text{{{part}}}" for i, part in parts if part
                    )
                    start = ""
            elif isinstance(block, Table) and (array := _array(block)):
                yield rf"\quad {array}"
            else:
                for text in _formulas(block):
                    lines = _wrapped(text.replace(r"\allowbreak{}", ""), 70)
                    yield rf"\quad {lines[0]}"
                    yield from (rf"\qquad {line}" for line in lines[1:])


def as_array(wording: Wording, most_lines: int) -> str:
    r"""
    Return a proof as one LaTeX array, for math mode, cut off after ``most_lines``.

    EXAMPLES::

        sage: from sage_cyclicqec.proofs.typesetting import as_array
        sage: from sage_cyclicqec.proofs.prose import Wording
        sage: print(as_array(Wording(["$X$ commutes."], ["Look."], []), 10))
        \begin{array}{l}
        \textbf{Claim. }X\text{ commutes.} \\
        \textbf{Proof. }\text{Look.}
        \end{array}
    """
    lines: list[str] = []
    for line in _array_lines(wording):
        if len(lines) == most_lines:
            lines.append(r"\vdots \quad \text{(cut short: the whole proof is longer)}")
            break
        lines.append(line)
    return "\\begin{array}{l}\n" + " \\\\\n".join(lines) + "\n\\end{array}"
