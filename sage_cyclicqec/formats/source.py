r"""
From a file to its text, and back

This is the one place that decodes. It also holds the limits on what a file may announce.
"""

import codecs
import os
import re
from pathlib import Path
from typing import NamedTuple

from ..arguments import MAX_MATRIX_LENGTH

#: The largest file that is read.
MAX_BYTES = 2**28
#: The most rows, columns and entries of a matrix in a file.
MAX_ROWS, MAX_COLUMNS, MAX_ENTRIES = 2**16, 2 * MAX_MATRIX_LENGTH, 2 * MAX_MATRIX_LENGTH**2

# The mark of UTF-32 begins with that of UTF-16, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


class Source(NamedTuple):
    r"""
    A text, and the name by which errors call it.

    If the text was cut out of a larger one, all its errors point to ``line`` there.

    EXAMPLES::

        sage: from sage_cyclicqec.formats.source import Source
        sage: Source("XX\nZZ", "bell.txt").name
        'bell.txt'
    """

    text: str
    name: str = "the text"
    line: int | None = None

    def error(self, line: int, reason: object) -> ValueError:
        r"""
        Return the error for a fault in a line, counted from 1.

        EXAMPLES::

            sage: from sage_cyclicqec.formats.source import Source
            sage: Source("XX\nZ", "bell.txt").error(2, "too short")
            ValueError('bell.txt, line 2: too short')
        """
        return ValueError(f"{self.name}, line {self.line or line}: {reason}")

    def check_shape(self, line: int, rows: int, columns: int) -> None:
        r"""
        Refuse a matrix that is too large, before any of it is stored.

        EXAMPLES::

            sage: from sage_cyclicqec.formats.source import Source
            sage: Source("").check_shape(1, 4, 10^9)
            Traceback (most recent call last):
            ...
            ValueError: the text, line 1: 1000000000 columns are above the limit of 16386
        """
        if rows < 0 or columns < 1:
            raise self.error(line, f"a matrix cannot have {rows} rows and {columns} columns")
        for count, what, limit in [
            (columns, "columns", MAX_COLUMNS),
            (rows, "rows", MAX_ROWS),
            (rows * columns, "entries", MAX_ENTRIES),
        ]:
            if count > limit:
                raise self.error(line, f"{count} {what} are above the limit of {limit}")


def read_source(path: Path) -> Source:
    r"""
    Return the text of a file in UTF-8, UTF-16, UTF-32 or a Windows code page.

    EXAMPLES::

        sage: from sage_cyclicqec.formats.source import Path, read_source
        sage: path = Path(tmp_filename())
        sage: _ = path.write_bytes("XX\r\nZZ".encode("utf-16"))
        sage: read_source(path).text
        'XX\nZZ'
    """
    with path.open("rb") as file:
        is_large = os.fstat(file.fileno()).st_size > MAX_BYTES
        data = b"" if is_large else file.read(MAX_BYTES + 1)  # a pipe has no size
    if is_large or len(data) > MAX_BYTES:
        raise ValueError(f"{path} is larger than the limit of {MAX_BYTES} bytes")
    source = text_source(_decoded(data), str(path))
    if control := re.search("[\x00-\x08]", source.text):
        line = source.text.count("\n", 0, control.start()) + 1
        raise source.error(line, "this is not text; unpack the file, or export it as text")
    return source


def _decoded(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    even, odd = data[:4096:2], data[1:4096:2]
    if encoding is None and 2 * max(even.count(0), odd.count(0)) > len(even):
        encoding = "utf-16-le" if odd.count(0) > even.count(0) else "utf-16-be"
    if encoding:
        return data.decode(encoding, "replace")
    try:
        return data.decode()
    except UnicodeDecodeError:
        # The code pages agree on ASCII, dashes and quotes. All else matters only in comments.
        return data.decode("cp1252", "replace")


def text_source(text: str, name: str = "the text") -> Source:
    r"""
    Return a text with plain line ends, and without byte-order marks or other invisible signs.

    EXAMPLES::

        sage: from sage_cyclicqec.formats.source import text_source
        sage: text_source("XX\rZZ").text
        'XX\nZZ'
    """
    return Source(re.sub("[\ufeff\u200b\x1a]", "", re.sub("\r+\n|\r", "\n", text)), name)
