r"""
``cyclicqec info``: describe the code in a file, and check the distance that it claims
"""

import argparse
import json
from typing import Any

from ..algebra.arrays import as_vector_array
from ..algebra.pauli import format_pauli
from ..arguments import as_integer, as_seconds
from ..codes.claims import verdict
from ..codes.registry import families_of
from ..distance.minimum import check_size
from ..runtime.output import interval_text
from .reading import add_reading_options, read

_VERDICTS = {True: "confirmed", False: "FALSE", None: "not checked in the time"}


def add_parser(subparsers: Any) -> None:
    r"""
    Add the subcommand.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: from sage_cyclicqec.cli import main
        sage: path = tmp_filename(ext=".mtx"); qcodes.steane().write(path)
        sage: main(["info", path])
        [[7, 1, 3]] stabilizer code over GF(2)
        read as   MTXE
        distance  3
        ...
        0
    """
    parser = subparsers.add_parser(
        "info",
        help="describe the code in a file",
        description="Read a code in any format, prove its distance, and check the one that the "
        "file claims. A distance that is not proved in time is shown as an interval.",
        epilog="example: cyclicqec info hx.mtx hz.mtx --seconds 60",
    )
    add = parser.add_argument
    add("file", metavar="FILE", help="the code, or the X checks of a CSS code")
    add("z_file", metavar="Z_FILE", nargs="?", help="the Z checks of a CSS code")
    add("--seconds", type=float, default=10, help="the time for the distance (default: 10)")
    add("--threads", type=int, help="threads for the distance (default: one for each core)")
    add("--json", action="store_true", help="print one JSON object")
    add_reading_options(parser)
    parser.set_defaults(run=_run)


def _run(options: argparse.Namespace) -> None:
    seconds = as_seconds(options.seconds)
    if options.threads is not None:
        as_integer(options.threads, "threads", least=1)
    if options.z_file and options.z_path:
        raise ValueError("the Z checks are given twice")
    options.z_path = options.z_file or options.z_path
    code = read(options)
    try:
        check_size(code.length(), code.characteristic())
    except ValueError as error:
        _print(code, options.json, f"not computed: {error}")
        return
    try:
        code.distance_bounds(seconds, threads=options.threads)
    finally:  # after Ctrl-C too, with the bounds so far
        _print(code, options.json, "not computed")


def _record(code: Any) -> dict[str, Any]:
    bounds, claim = code.known_bounds(), code.file_claim
    additive, p = code.stabilizer_code() if code.is_additive() else None, int(code.characteristic())
    witness = bounds and as_vector_array(bounds.witness, p, "the witness")
    return {
        "n": int(code.length()),
        "k": float(code.dimension()) if additive is None else int(additive.dimension()),
        "distance": int(bounds.lower) if bounds and bounds.lower == bounds.upper else None,
        "lower": bounds and int(bounds.lower),
        "upper": bounds and int(bounds.upper),
        "witness": None if witness is None else format_pauli(witness, p),
        "p": p,
        "family": families_of(code)[0].name,
        "read_as": code.read_as,
        "additive": additive is not None,
        "css": additive is not None and bool(additive.is_css()),
        "linear": additive is not None and bool(additive.is_linear()),
        "cyclic": bool(code.is_cyclic()),
        "claimed": claim and {"lower": int(claim.lower), "upper": int(claim.upper)},
        "claim_holds": verdict(code, claim, bounds) if claim and bounds else None,
    }


def _print(code: Any, as_json: bool, excuse: str) -> None:
    record = _record(code)
    if as_json:
        print(json.dumps(record, indent=1))
        return
    lines = {"read as": record["read_as"], "distance": excuse}
    if record["lower"]:
        hint = "" if record["distance"] else " (not proved; allow more --seconds)"
        lines.update(
            distance=interval_text(record["lower"], record["upper"]) + hint,
            witness=record["witness"],
        )
    if record["claimed"]:
        lines["claimed"] = (
            f"{interval_text(**record['claimed'])} ({_VERDICTS[record['claim_holds']]})"
        )
    for key in ("additive", "CSS", "linear", "cyclic"):
        lines[key] = "yes" if record[key.lower()] else "no"
    print(code, *(f"{name:8}  {value}" for name, value in lines.items()), sep="\n")
