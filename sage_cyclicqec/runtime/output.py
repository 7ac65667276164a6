r"""
Tables as text, and files that are written whole or not at all
"""

import contextlib
import os
import stat
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any


def aligned(header: Sequence[str], rows: Sequence[Sequence[object]], left: int = 1) -> str:
    r"""
    Return a table whose last ``left`` columns are flush left, and the others flush right.

    EXAMPLES::

        sage: from sage_cyclicqec.runtime.output import aligned
        sage: aligned(["n", "zeros"], [[17, "1 3"]]).splitlines()
        [' n  zeros', '17  1 3']
    """
    lines = [list(map(str, line)) for line in [header, *rows]]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    sides = ">" * (len(header) - left) + "<" * left
    template = "  ".join(f"{{:{side}{width}}}" for side, width in zip(sides, widths, strict=True))
    return "\n".join(template.format(*line).rstrip() for line in lines)


def interval_text(lower: int | None, upper: int | None) -> str:
    r"""
    Return bounds as a number if they meet, and otherwise as an interval.

    EXAMPLES::

        sage: from sage_cyclicqec.runtime.output import interval_text
        sage: interval_text(5, 5), interval_text(14, 16), interval_text(None, None)
        ('5', '14..16', '')
    """
    return str(lower or "") if lower == upper else f"{lower}..{upper or ''}"


def write_atomically(contents: Mapping[Path, Any]) -> None:
    r"""
    Write each text or picture to its path, so that a reader finds the whole old or new file.

    No file is replaced until all are on the disk. Links and permissions are kept.

    EXAMPLES::

        sage: from sage_cyclicqec.runtime.output import Path, write_atomically
        sage: path = Path(tmp_filename()); write_atomically({path: "XX"}); path.read_text()
        'XX'
    """
    drafts: dict[Path, Path] = {}
    try:
        for path, content in contents.items():
            if path.exists() and not path.is_file():  # a pipe or a device must not be replaced
                _write(path, content)
                continue
            target = Path(os.path.realpath(path))
            # A picture takes its format from the ending.
            drafts[target] = target.with_name(f".cyclicqec-{os.urandom(8).hex()}{path.suffix[:9]}")
            try:
                _write_draft(drafts[target], target, content)
            except OSError as error:
                raise type(error)(error.errno, error.strerror, str(path)) from None
        for target, draft in drafts.items():
            os.replace(draft, target)
    finally:
        for draft in drafts.values():
            with contextlib.suppress(OSError):
                draft.unlink()


def _write(path: Path, content: Any) -> None:
    if isinstance(content, str):
        path.write_text(content, encoding="utf-8", newline="\n")
    else:
        content.save(str(path))


def _write_draft(draft: Path, target: Path, content: Any) -> None:
    with draft.open("x") as file:
        if target.exists():
            target.open("a").close()  # renaming alone would replace a read-only file
            draft.chmod(stat.S_IMODE(target.stat().st_mode))
        _write(draft, content)
        os.fsync(file.fileno())
