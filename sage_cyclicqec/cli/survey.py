r"""
``cyclicqec survey``: the best cyclic code of each length and dimension
"""

import argparse
from pathlib import Path
from typing import Any

from ..cyclic.numbering import FAMILIES
from ..runtime.output import write_atomically
from ..search.results import Survey
from ..search.surveys import survey
from .text import parse_lengths, print_note

_WRITERS = {".csv": Survey.to_csv, ".json": Survey.to_json, ".tex": Survey.to_latex}
_PICTURES = (".png", ".svg", ".pdf")


def add_parser(subparsers: Any) -> None:
    r"""
    Add the subcommand.

    EXAMPLES::

        sage: from sage_cyclicqec.cli import main
        sage: main(["survey", "17", "--family", "linear"])
         n  k  distance  GV  LP  codes  search
        17  1         7   4   7      4  exhaustive
        17  9         4   2   4      4  exhaustive
        0
    """
    parser = subparsers.add_parser(
        "survey",
        help="find the best cyclic code of each length and dimension",
        description="Search all cyclic stabilizer codes of some lengths for the greatest distance "
        "in each dimension. What cannot be finished in time is sampled, and marked so. With a "
        "store, the same command resumes after any interruption.",
        epilog="example: cyclicqec survey 21 25..35 --store codes.sqlite --output best.csv",
    )
    add = parser.add_argument
    add("lengths", nargs="+", metavar="LENGTH", help="a length, or a range like 25..35")
    add("-p", "--prime", type=int, default=2, help="the dimension of a qudit (default: 2)")
    add("--family", default="cyclic", help=f"one of {', '.join(FAMILIES)} (default: cyclic)")
    add("--store", metavar="FILE", help="an SQLite file that keeps all finished work")
    add("--table", metavar="FILE", help="best known codes, as CSV with columns q,n,k,lower,upper")
    add("--workers", type=int, help="processes that work at once (default: one for each core)")
    add("--scheduler", metavar="ADDRESS", help="a Dask scheduler, such as tcp://127.0.0.1:8786")
    add(
        "--seconds",
        type=float,
        help="the time for the whole survey, or inf (default: no limit, but 60 if some length and "
        "dimension have over 10^10 codes)",
    )
    add("--json", action="store_true", help="print a list of JSON objects")
    add(
        "-o",
        "--output",
        action="append",
        default=[],
        type=Path,
        metavar="FILE",
        help="also write a table (.csv, .json, .tex) or a map (.png, .svg, .pdf); repeatable",
    )
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> None:
    spans = list(map(parse_lengths, options.lengths))
    for path in options.output:
        _check_output(path, [options.store, options.table])
    try:
        result = survey(
            (n for span in spans for n in span),
            *(options.prime, options.family, options.store, options.table),
            *(options.workers, options.scheduler, options.seconds),
        )
    except ModuleNotFoundError as error:
        raise ValueError(str(error)) from None
    except KeyboardInterrupt:
        if options.store:
            print_note(
                f"the finished work is in {options.store}; the same command goes on from there"
            )
        raise
    for path in options.output:
        if path.suffix in _PICTURES:
            write_atomically({path: result.plot()})
        else:
            _WRITERS[path.suffix](result, path)
    if options.json:
        print(result.to_json(), end="")
        for note in result.notes():
            print_note(note)
    else:
        print(result)


def _check_output(path: Path, inputs: list[str | None]) -> None:
    """Refuse now what would fail, or do harm, after the work."""
    if path.suffix not in (endings := (*_WRITERS, *_PICTURES)):
        raise ValueError(f"the name of the output {path} must end in one of {', '.join(endings)}")
    if not path.parent.is_dir():
        raise ValueError(f"the folder of the output {path} does not exist")
    if any(name and Path(name).resolve() == path.resolve() for name in inputs):
        raise ValueError(f"the output {path} would overwrite the store or the table")
