r"""
The options with which ``info`` and ``convert`` read a file
"""

import argparse
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..codes.files import read_code
from ..formats.table import LAYOUTS
from .text import print_note

# How the command line spells the options that errors name.
_SPELLINGS = [
    (r"linear=True", "--linear"),
    (r"linear=False", "--additive"),
    (r"layout='(\w+)'", r"--layout \1"),
    (r"\bp=([0-9]+)", r"-p \1"),
    (r"\bp=", "-p"),
    (r"\bz_path=", "--z-path"),
    (r"\b(index|format)=", r"--\1"),
    (r", or take all with read_codes\(\)", ""),
]


def add_reading_options(parser: argparse.ArgumentParser) -> None:
    r"""
    Add the options of :func:`~sage_cyclicqec.codes.files.read_code` to a parser.

    EXAMPLES::

        sage: from sage_cyclicqec.cli.reading import add_reading_options, argparse
        sage: parser = argparse.ArgumentParser(); add_reading_options(parser)
        sage: parser.parse_args(["--additive"]).linear
        False
    """
    group = parser.add_argument_group("reading", "needed only where the file leaves them open")
    add = group.add_argument
    add("-z", "--z-path", metavar="FILE", help="the Z checks, if the first file has the X checks")
    add("-p", "--prime", type=int, help="the dimension of a qudit (default: the file's, or 2)")
    add("--layout", choices=LAYOUTS, help="the columns are x1 z1 x2 z2 ..., or (X | Z)")
    add("--index", type=int, help="which code of a file that holds several, from 0")
    span = group.add_mutually_exclusive_group().add_argument
    span("--linear", action="store_const", const=True, help="GF(4) rows span over GF(4)")
    span("--additive", dest="linear", action="store_const", const=False, help="or over GF(2)")


@contextmanager
def in_command_words() -> Iterator[None]:
    r"""
    Let errors name the command's options, not the function's, and print warnings as notes.

    EXAMPLES::

        sage: from sage_cyclicqec.cli.reading import in_command_words
        sage: with in_command_words():
        ....:     raise ValueError("pass layout='blocks'")
        Traceback (most recent call last):
        ...
        ValueError: pass --layout blocks
    """
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        try:
            yield
        except ValueError as error:
            # What comes before the line's number is the name of a file.
            *place, reason = re.split(r"(, line [0-9]+: )", str(error), maxsplit=1)
            for option, flag in _SPELLINGS:
                reason = re.sub(option, flag, reason)
            raise ValueError("".join([*place, reason])) from None
    for warning in caught:
        print_note(warning.message)


def read(options: argparse.Namespace) -> Any:
    r"""
    Return the code that a command's arguments name.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: from sage_cyclicqec.cli.reading import add_reading_options, argparse, read
        sage: parser = argparse.ArgumentParser(); add_reading_options(parser)
        sage: options = parser.parse_args([]); options.file = tmp_filename()
        sage: qcodes.shor().write(options.file); read(options) == qcodes.shor()
        True
    """
    with in_command_words():
        return read_code(
            options.file,
            options.z_path,
            options.prime,
            options.layout,
            options.linear,
            index=options.index,
        )
