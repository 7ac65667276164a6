"""The atlas: what it covers, and a new proof of a sample of its entries."""

import csv
import json
import os
import subprocess
import sys
from pathlib import Path

import brute
import pytest

from sage_cyclicqec import (
    FrobeniusCode,
    count_cyclic_stabilizer_codes,
    frobenius_codes,
    qcodes,
    survey,
)
from sage_cyclicqec.cyclic.frobenius_zeros import admits_degree

ROOT = Path(__file__).parents[2]
ENTRIES = qcodes.cyclic_atlas() + qcodes.cyclic_atlas(p=3)
LONG = [entry for entry in ENTRIES if entry.n >= 100]
SHORT = [entry for entry in ENTRIES if entry.n < 100]


def sample(rng, entries, count):
    return [entries[i] for i in rng.permutation(len(entries))[:count]]


def test_every_promised_cell_is_there():
    lengths = {(entry.p, entry.n) for entry in SHORT}
    assert {(2, n) for n in range(2, 36)} | {(3, n) for n in range(2, 24)} <= lengths
    for p, n in lengths:
        dimensions = [k for k in range(n) if count_cyclic_stabilizer_codes(n, p, k)]
        assert [entry.k for entry in qcodes.cyclic_atlas(n, p=p)] == dimensions
    assert all(entry.lower == entry.upper == entry.ceiling for entry in SHORT)
    assert {(entry.n, entry.k) for entry in LONG} == {
        (n, code.dimension())
        for n in range(100, 201)
        if admits_degree(n, 2, 2)
        for code in frobenius_codes(n, degree=2)
    }


@pytest.mark.slow
def test_witnesses_and_distances(rng):
    for entry in sample(rng, SHORT, 50) + sample(rng, LONG, 8):
        code, witness = qcodes.best_cyclic(entry.n, entry.k, entry.p), entry.witness()
        assert (code.length(), code.dimension()) == (entry.n, entry.k)
        assert isinstance(code, FrobeniusCode) == (entry.n >= 100)
        assert code.syndrome(witness).is_zero()
        assert not entry.k or witness not in code.stabilizer_matrix().row_space()
        assert entry.lower <= entry.upper == brute.weight(witness) <= entry.ceiling
        if entry.upper <= (13 if entry.n < 100 else 9):
            assert entry.lower <= code.minimum_distance() <= entry.upper
        else:
            assert code.distance_bounds(seconds=0.05).upper >= entry.lower


@pytest.mark.parametrize(("p", "lengths"), [(2, [12, 21, 27, 31]), (3, [8, 12, 17])])
def test_no_code_is_better(p, lengths):
    expected = [(e.n, e.k, e.lower) for n in lengths for e in qcodes.cyclic_atlas(n, p=p)]
    assert [(row.n, row.k, row.distance) for row in survey(lengths, p)] == expected


def test_no_entry_exceeds_a_published_upper_bound():
    path = ROOT.parent / "shared/reference/outside/best_known.csv"
    if not path.exists():
        pytest.skip("the table of best known codes is absent")
    with path.open() as file:
        upper = {
            (int(r["q"]), int(r["n"]), int(r["k"])): int(r["upper"]) for r in csv.DictReader(file)
        }
    assert [e for e in ENTRIES if e.lower > upper.get((e.p, e.n, e.k), e.n)] == []


def test_missing_entries():
    assert qcodes.best_cyclic(5, 5).minimum_distance() == 1
    with pytest.raises(ValueError, match=r"lacks the length 99 .* survey.* 2\.\.3"):
        qcodes.best_cyclic(99, 1)
    with pytest.raises(ValueError, match="no linear Frobenius code of length 101"):
        qcodes.best_cyclic(101, 0)
    with pytest.raises(ValueError, match="no length there"):
        qcodes.best_cyclic(5, 1, p=5)


@pytest.mark.slow
def test_command_makes_the_start_of_the_atlas(tmp_path):
    limits = ["--qubits", "0.5", "--qutrits", "0", "--frobenius", "0"]
    command = [ROOT / "tools/make_atlas.py", "--store", tmp_path / "store", "--root", tmp_path]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(ROOT), *sys.path])}
    subprocess.run([sys.executable, *command, *limits], env=environment, check=True)
    made = json.loads((tmp_path / "sage_cyclicqec/catalogue/data/atlas.json").read_text())[
        "entries"
    ]
    assert made
    assert {tuple(entry[:7]) for entry in made} <= {entry[:7] for entry in ENTRIES}
