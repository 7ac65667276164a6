"""Time surveys, and print a Markdown table.

    python benchmarks/survey.py [FILTER ...]

A filter keeps the rows whose name contains it. Every figure is one whole call of ``survey`` with a
new store, in a new interpreter that has imported the package.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from _rows import chosen, hardware

CALL = """
import json, resource, sys, time
from sage_cyclicqec import survey
start = time.perf_counter()
result = survey(**json.loads(sys.argv[1]), progress=False)
seconds = time.perf_counter() - start
assert result.is_complete()
processes = resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN
peaks = [resource.getrusage(who).ru_maxrss for who in processes]
print(json.dumps([seconds, sum(row.candidates for row in result), peaks]))
"""
MEGABYTE = 2**20 if sys.platform == "darwin" else 2**10  # in the units of ru_maxrss


def measure(lengths, workers, p=2):
    """Return the seconds, the number of codes, and the peak memory of caller and worker."""
    with tempfile.TemporaryDirectory() as folder:
        store = str(Path(folder) / "store")
        arguments = {"lengths": list(lengths), "p": p, "workers": workers, "store": store}
        output = subprocess.check_output([sys.executable, "-c", CALL, json.dumps(arguments)])
    seconds, codes, peaks = json.loads(output)
    return seconds, codes, [peak / MEGABYTE for peak in peaks]


def short_lengths():
    seconds, codes, _ = measure(range(2, 24), 2)
    return f"{seconds:.2f} s for {codes:,} codes", "60 s", seconds < 60


def scaling():
    (one, codes, _), (two, _, _) = (measure(range(24, 36), workers) for workers in (1, 2))
    text = f"{one:.1f} s against {two:.1f} s for {codes:,} codes: {one / two:.2f} times"
    return text, "1.8 times", one / two >= 1.8


def memory():
    runs = [measure([n], 2, p=3) for n in (13, 26)]
    text = "; ".join(
        f"{codes:,} codes in {seconds:.1f} s: {caller:.0f} MB, a worker {worker:.0f} MB"
        for seconds, codes, (caller, worker) in runs
    )
    growth = max(large / small for small, large in zip(runs[0][2], runs[1][2], strict=True))
    return text, "within 10%", growth < 1.1


ROWS = {
    "every length from 2 to 23, two workers": short_lengths,
    "one worker against two, lengths 24 to 35": scaling,
    "peak memory, qutrits of lengths 13 and 26": memory,
}


def main(filters):
    names = chosen(ROWS, filters)
    print(f"Exhaustive surveys on {hardware()}.\n")
    print("| work | measured | target | met |\n|---|---|---|---|")
    for name in names:
        result, target, met = ROWS[name]()
        print(f"| {name} | {result} | {target} | {'yes' if met else 'no'} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
