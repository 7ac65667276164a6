"""Make the atlas that ``qcodes.best_cyclic`` reads, and the manual's tables and pictures of it.

    python tools/make_atlas.py --store atlas.sqlite

The work is kept in the store, so the same command resumes it. The limits are seconds of one core,
summed over all runs on the store. Every run ends by writing out what the store then holds.
"""

import argparse
import json
import re
from pathlib import Path

from sage.all import euler_phi

from sage_cyclicqec.catalogue.best_cyclic_codes import ATLAS_VERSION
from sage_cyclicqec.cyclic.frobenius_zeros import admits_degree
from sage_cyclicqec.cyclic.numbering import numbering_of
from sage_cyclicqec.distance import Effort
from sage_cyclicqec.runtime.output import interval_text, write_atomically
from sage_cyclicqec.search.results import Survey
from sage_cyclicqec.search.rows import SurveyRow
from sage_cyclicqec.search.schedule import Schedule
from sage_cyclicqec.search.store import Store
from sage_cyclicqec.search.surveys import cells_of, row_of
from sage_cyclicqec.search.units import Cell
from sage_cyclicqec.search.workers import LocalPool

# For each part: the prime, the family and the lengths.
PARTS = {
    "qubits": (2, "cyclic", [*range(2, 40), 41, 43]),
    "qutrits": (3, "cyclic", list(range(2, 44))),
    "frobenius": (2, "linear", [n for n in range(100, 201) if admits_degree(n, 2, 2)]),
}


def work_on(part: str, store: Store, limit: float, clock: Effort, workers: int) -> None:
    """Finish one length after another, the cheapest first; Frobenius lengths share their time."""
    p, family, lengths = PARTS[part]
    # The screen makes full use of the multipliers only where X^n - 1 has no repeated factor.
    by_size = sorted(
        lengths, key=lambda n: numbering_of(n, p, family).count() // (euler_phi(n) if n % p else 1)
    )
    stages = [([n], ["new", "again"]) for n in by_size]
    if part == "frobenius":
        stages = [(lengths, ["new"]), (lengths, ["again"])]
    for stage, kinds in stages:
        seconds = min(clock.seconds_left(), (limit - seconds_spent(part, store)) / workers)
        if seconds <= 0:
            return
        with LocalPool(workers) as pool, Effort(seconds) as effort:
            Schedule(store, cells(part, stage), effort, kinds).run(pool)


def cells(part: str, lengths: list[int]) -> list[Cell]:
    p, family, _ = PARTS[part]
    return [cell for n in lengths for cell in cells_of(n, p, family)]


def seconds_spent(part: str, store: Store) -> float:
    return sum(store.totals(cell)[2] for cell in cells(part, PARTS[part][2]))


def finished_rows(part: str, store: Store) -> list[SurveyRow]:
    """Return the rows of the lengths that are done: only Frobenius codes may have intervals."""
    finished = []
    for n in PARTS[part][2]:
        rows = [row_of(store, cell, {}) for cell in cells(part, [n])]
        if all(row and row.exhaustive for row in rows) and (
            part == "frobenius" or all(row.lower == row.ceiling for row in rows)
        ):
            finished += rows
    return finished


def entry(row: SurveyRow, family: str) -> str:
    digits = ",".join("".join(map(str, part)) for part in (*row.polynomials, row.witness))
    values = [row.p, family, row.n, row.k, row.lower, row.upper, row.ceiling, digits]
    return json.dumps(values, separators=(",", ":"))


def markdown(rows: list[SurveyRow]) -> str:
    lines = ["| n | k: distance |", "|---|---|"]
    for n in sorted({row.n for row in rows}):
        texts = [
            f"{row.k}: **{interval_text(row.lower, row.upper)}**"
            + (f" (≤ {row.ceiling})" if row.ceiling > row.upper else "")
            for row in rows
            if row.n == n and row.ceiling > 1
        ]
        lines.append(f"| {n} | {', '.join(texts)} |")
    return "\n".join(lines)


def write(store: Store, root: Path) -> None:
    rows = {part: finished_rows(part, store) for part in PARTS}
    entries = ",\n".join(entry(row, PARTS[part][1]) for part in PARTS for row in rows[part])
    data = root / "sage_cyclicqec/catalogue/data/atlas.json"
    images, page = root / "docs/images", root / "docs/atlas.md"
    for folder in (data.parent, images):
        folder.mkdir(parents=True, exist_ok=True)
    files: dict[Path, object] = {
        data: f'{{"version": {ATLAS_VERSION}, "entries": [\n{entries}\n]}}\n'
    }
    text = page.read_text(encoding="utf-8") if page.exists() else ""
    for part, (p, family, _) in PARTS.items():
        lengths = sorted({row.n for row in rows[part]})
        print(
            f"{part}: {seconds_spent(part, store):.0f} s, {len(rows[part])} entries, n = {lengths}"
        )
        if family == "cyclic":
            files[images / f"atlas_{part}.png"] = Survey(p, family, lengths, rows[part]).plot()
        else:
            table = f"\n\n{markdown(rows[part])}\n\n"
            text = re.sub(rf"(?s)(?<=<!-- {part} -->).*?(?=<!-- end -->)", table, text)
    write_atomically(files | ({page: text} if text else {}))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    add = parser.add_argument
    add("--store", required=True, help="the SQLite file that keeps the work")
    for part, limit in {"qubits": 600, "qutrits": 1800, "frobenius": 900}.items():
        add(f"--{part}", type=float, default=limit, help=f"this part's limit (default: {limit})")
    add("--seconds", type=float, help="stop this run after so long; another goes on from there")
    add("--workers", type=int, default=1, help="processes that work at once (default: 1)")
    add("--root", type=Path, default=Path(__file__).parents[1], help="the project to write into")
    options = parser.parse_args()
    clock = Effort(options.seconds)
    with Store(options.store) as store:
        for part in PARTS:
            work_on(part, store, getattr(options, part), clock, options.workers)
        write(store, options.root)


if __name__ == "__main__":
    main()
