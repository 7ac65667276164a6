r"""
A user's table of the best known codes

It is a CSV file with the columns ``q``, ``n``, ``k``, ``lower`` and ``upper``: some `[[n, k]]` code
over `\GF{q}` is known to reach the distance ``lower``, and none can exceed ``upper``.
"""

import csv
import re
from typing import Any

from ..arguments import as_path, excerpt

_COLUMNS = ("q", "n", "k", "lower", "upper")


def read_known_codes(path: Any, p: int) -> dict[tuple[int, int], tuple[int, int | None]]:
    r"""
    Return the bounds that the table at ``path`` gives over `\GF{p}`, by `(n, k)`.

    Other columns are ignored, and ``upper`` may be left blank.

    EXAMPLES::

        sage: from sage_cyclicqec.search.known_codes import read_known_codes
        sage: path = tmp_filename()
        sage: with open(path, "w") as file:
        ....:     print("q,n,k,lower,upper", "2,5,1,3,3", "3,4,0,3,3", sep="\n", file=file)
        sage: read_known_codes(path, 2)
        {(5, 1): (3, 3)}
    """
    path = as_path(path, "table")
    bounds: dict[tuple[int, int], tuple[int, int | None]] = {}
    with path.open(newline="", encoding="utf-8-sig") as file:
        try:
            reader = csv.DictReader(file, skipinitialspace=True, restval="")
            if missing := [name for name in _COLUMNS if name not in (reader.fieldnames or ())]:
                raise ValueError(
                    f"the header must name the columns {','.join(_COLUMNS)}, but lacks {missing[0]}"
                )
            for record in reader:
                q, n, k, lower = (_number(record, name) for name in _COLUMNS[:-1])
                upper = _number(record, "upper") if record["upper"].strip() else None
                if k > n or (upper is not None and upper < lower):
                    raise ValueError("k must be at most n, and lower at most upper")
                if q == p and bounds.setdefault((n, k), (lower, upper)) != (lower, upper):
                    raise ValueError(f"an earlier line has other bounds for [[{n}, {k}]]")
        except (ValueError, csv.Error) as error:
            raise ValueError(f"{path}, line {max(1, reader.line_num)}: {error}") from None
    return bounds


def _number(record: dict[str, str], name: str) -> int:
    if not re.fullmatch(r"[0-9]{1,12}", text := record[name].strip()):
        raise ValueError(f"{name} must be a whole number, not {excerpt(repr(text), 40)}")
    return int(text)
