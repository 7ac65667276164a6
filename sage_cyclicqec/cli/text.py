r"""
The text that the subcommands share: lists of lengths in, aligned tables out
"""

import re
import sys

from ..arguments import as_length, excerpt


def parse_lengths(word: str) -> range:
    r"""
    Read a length, or a range of them such as ``25..35`` with both ends included.

    EXAMPLES::

        sage: from sage_cyclicqec.cli.text import parse_lengths
        sage: list(parse_lengths("5..7")), list(parse_lengths("9"))
        ([5, 6, 7], [9])
    """
    match = re.fullmatch(r"([0-9]{1,30})(?:\.\.([0-9]{1,30}))?", word.strip())
    if match is None:
        raise ValueError(f"{excerpt(repr(word))} is neither a length nor a range such as 25..35")
    first, last = as_length(int(match[1])), as_length(int(match[2] or match[1]))
    if last < first:
        raise ValueError(f"the range {word} is empty")
    return range(first, last + 1)


def print_note(text: object) -> None:
    r"""
    Print a remark on standard error, apart from the results.

    EXAMPLES::

        sage: from sage_cyclicqec.cli.text import print_note
        sage: print_note("allow more --seconds")
        note: allow more --seconds
    """
    print(f"note: {text}", file=sys.stderr)
