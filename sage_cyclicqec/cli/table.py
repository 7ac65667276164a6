r"""
``cyclicqec table``: Frobenius codes with their BCH and true distances
"""

import argparse
import json
from typing import Any

from ..arguments import as_integer, as_prime, as_seconds, excerpt
from ..cyclic.frobenius_zeros import frobenius_degrees, least_exponent
from ..runtime.output import aligned, interval_text
from ..search.frobenius_table import Cell, FrobeniusTable, cells_of_lengths, cells_of_table_one
from .text import parse_lengths, print_note

_DEFAULT_DEGREES = [2, 3]
_MAX_LENGTHS = 1000


def add_parser(subparsers: Any) -> None:
    r"""
    Add the subcommand.

    EXAMPLES::

        sage: from sage_cyclicqec.cli import main
        sage: main(["table", "7", "-p", "3"])
        n  k  degree  BCH  distance  zeros
        7  1       3    3         3  1
        0
    """
    parser = subparsers.add_parser(
        "table",
        help="build Frobenius codes and prove their distances",
        description="For each length, degree and dimension, build the Frobenius codes of best BCH "
        "distance and prove their true distances. With no length, rebuild Table I of Dutta and "
        "Kurur. A distance that is not proved in time is shown as an interval, such as 14..16.",
        epilog="example: cyclicqec table 109 113 --seconds 120",
    )
    add = parser.add_argument
    add("lengths", nargs="*", metavar="LENGTH", help="a divisor of p^t + 1, or a range like 5..65")
    add("-p", "--prime", type=int, default=2, help="the dimension of a qudit (default: 2)")
    add("--degree", type=int, action="append", help="a degree of eta; repeatable (default: 2, 3)")
    add("--dimension", type=int, metavar="K", help="only codes that encode K qudits")
    add("--all", action="store_true", help="every code, not only those of best BCH distance")
    add("--seconds", type=float, default=60, help="the time for the whole table (default: 60)")
    add("--threads", type=int, help="threads for each distance (default: one for each core)")
    add("--json", action="store_true", help="print a list of JSON objects")
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> None:
    seconds = as_seconds(options.seconds)
    if options.threads is not None:
        as_integer(options.threads, "threads", least=1)
    table = FrobeniusTable(_cells(options), keep_all=options.all)
    try:
        table.fill(seconds, options.threads, progress=True)
    except KeyboardInterrupt:
        _print(table, options.json)
        raise
    _print(table, options.json)


def _cells(options: argparse.Namespace) -> list[Cell]:
    p = as_prime(options.prime)
    degrees = [as_integer(d, "the degree", least=2) for d in options.degree or _DEFAULT_DEGREES]
    if options.lengths:
        lengths = _frobenius_lengths(options.lengths, p)
        cells = cells_of_lengths(lengths, p, degrees)
        for n in sorted(set(lengths) - {cell.n for cell in cells}):
            others = frobenius_degrees(n, p)
            hint = f"; try --degree {others[0]}" if others else ""
            print_note(f"length {n} has no code of degree {' or '.join(map(str, degrees))}{hint}")
    elif p == 2:
        cells = [cell for cell in cells_of_table_one() if cell.degree in degrees]
        if not cells:
            print_note("Table I has only the degrees 2 and 3; name some lengths for another")
    else:
        raise ValueError(f"Table I is about qubits; name some lengths for p = {p}")
    if options.dimension is not None:
        k = as_integer(options.dimension, "the dimension", least=0)
        if cells and all(cell.k != k for cell in cells):
            dimensions = excerpt(sorted({cell.k for cell in cells}))
            print_note(f"no code has dimension {k}; the dimensions are {dimensions}")
        cells = [cell for cell in cells if cell.k == k]
    return cells


def _frobenius_lengths(words: list[str], p: int) -> list[int]:
    """Return each single length, and from each range those that divide some p^t + 1."""
    ranges = list(map(parse_lengths, words))
    if sum(map(len, ranges)) > _MAX_LENGTHS:
        raise ValueError(f"more lengths than the limit of {_MAX_LENGTHS} for one table")
    return [n for span in ranges for n in span if len(span) == 1 or least_exponent(n, p)]


def _print(table: FrobeniusTable, as_json: bool) -> None:
    records = table.records()
    print(json.dumps(records, indent=1) if as_json else _as_text(records))
    if unproved := sum(record["distance"] is None for record in records):
        print_note(f"{unproved} of {len(records)} distances are not proved; allow more --seconds")
    if cells := table.incomplete_cells():
        names = excerpt(", ".join(f"[[{cell.n},{cell.k}]]" for cell in cells))
        print_note(f"not every code was listed for {names}, so better ones may exist")


def _as_text(records: list[dict[str, Any]]) -> str:
    show_modulus = any(record["degree"] > 3 for record in records)
    header = ["n", "k", "degree", "BCH", "distance", *["modulus"] * show_modulus, "zeros"]
    rows = [
        [
            *(record[key] for key in ("n", "k", "degree", "bch_distance")),
            interval_text(record["lower"], record["upper"]),
            *[record["modulus"]] * show_modulus,
            " ".join(map(str, record["zeros"])),
        ]
        for record in records
    ]
    return aligned(header, rows, left=1 + show_modulus)
