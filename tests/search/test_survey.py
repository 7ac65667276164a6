"""Surveys: their rows, time limits, comparisons, exports and command."""

import csv
import io
import json
import random
import threading
import time

import brute
import pytest
from sage.all import QQ, ZZ, latex, loads, oo

from sage_cyclicqec import UndecidedError, cyclic_stabilizer_codes, survey
from sage_cyclicqec.cli import main
from sage_cyclicqec.cyclic.numbering import FAMILIES
from sage_cyclicqec.search import schedule, surveys
from sage_cyclicqec.search.store import Store
from sage_cyclicqec.search.units import Cell, Task, perform


def check_row(row):
    assert (row.code.length(), row.code.dimension()) == (row.n, row.k)
    assert row.code.generating_triple() == row.polynomials
    assert brute.weight(row.witness) == row.upper
    assert row.code.syndrome(row.witness).is_zero()
    assert not row.k or row.witness not in row.code.stabilizer_matrix().row_space()


@pytest.mark.slow
@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize(("n", "p"), [(9, 2), (10, 2), (13, 2), (6, 3), (7, 3), (4, 5), (3, 11)])
def test_best_distance_is_the_greatest_in_the_list(n, p, family):
    best = {}
    for code in cyclic_stabilizer_codes(n, p, family=family):
        if (k := code.dimension()) < n:
            best[k] = max(best.get(k, 0), code.minimum_distance(threads=1))
    result = survey(n, p, family, workers=1)
    assert {row.k: row.distance for row in result} == best
    assert result.is_complete()
    for row in result:
        check_row(row)
        assert row.code.minimum_distance() == row.lower <= row.lp_bound


@pytest.mark.slow
def test_rows_do_not_depend_on_the_workers(lengths, undisturbed):
    assert survey(lengths, workers=3, seconds=oo) == undisturbed


@pytest.mark.slow
def test_rows_do_not_depend_on_the_patience(monkeypatch):
    expected = survey([21, 29])
    monkeypatch.setattr(schedule, "_FIRST_PATIENCE", 1e-5)  # which leaves distances open at first
    assert survey([21, 29], seconds=300) == expected


@pytest.mark.slow
def test_winner_does_not_depend_on_the_order_of_the_units():
    cell = Cell(3, "cyclic", 26, 14)
    units, leaders = list(range(cell.unit_count())), []
    assert len(units) > 2
    for order in (units, units[::-1]):
        with Store(None) as store:
            for unit in order:
                task = Task(cell, unit, store.floor(cell, unit))
                store.record(task, perform(task))
            leaders.append(store.leader(cell))
    assert leaders[0] == leaders[1]


@pytest.mark.parametrize("cell", [Cell(2, "cyclic", 42, 6), Cell(2, "css", 63, 21)])
def test_units_cover_their_cell_once(cell, monkeypatch):
    family, spans = cell.codes(), []
    monkeypatch.setattr(
        family, "blocks", lambda k, start, stop, reduced: spans.append((start, stop))
    )
    for unit in range(1, cell.unit_count()):
        cell.blocks(unit)
    starts, stops = zip(*sorted(spans), strict=True)
    assert starts == (0, *stops[:-1])
    assert starts[-1] < family.size(cell.k) <= stops[-1]


def test_blocks_can_start_anywhere():
    family, source = Cell(2, "cyclic", 12, 2).codes(), random.Random(0)

    def modules(start, stop):
        blocks = family.blocks(2, start, stop)
        return [
            block.code(i).stabilizer.module
            for block in blocks
            for i in range(block.start, block.stop)
        ]

    whole = modules(0, 768)
    for start in source.sample(range(768), 10):
        assert modules(start, start + 20) == whole[start : start + 20]


def test_time_limit_gives_a_sample_and_says_so(tmp_path):
    start, store = time.monotonic(), tmp_path / "store"
    result = survey([5, 131], store=store, seconds=QQ(3) / 2)
    assert time.monotonic() - start < 10  # unlimited, it would never end
    row = result.best(131, 1)
    check_row(row)
    assert (row.exhaustive, row.distance, row.ceiling) == (False, None, None)
    assert f"{row.lower}..{row.upper}" in str(result)
    assert "sampled" in str(result)
    assert not result.is_complete()
    assert survey([5, 131], store=store, seconds=0) == result


def test_too_many_codes_get_the_default_limit(monkeypatch):
    monkeypatch.setattr(surveys, "DEFAULT_SECONDS", 0.5)
    assert not survey(131).is_complete()


def test_cell_that_was_not_reached_is_undecided():
    result = survey(5, seconds=0)
    assert "the time ran out before [[5, 0]]" in str(result)
    with pytest.raises(UndecidedError):
        result.best(5, 1)
    for n, k in [(5, 2), (5, 5), (6, 0)]:
        with pytest.raises(ValueError):
            result.best(n, k)


@pytest.mark.slow
def test_survey_from_another_thread():
    results = []
    thread = threading.Thread(target=lambda: results.append(survey(7, workers=1)))
    expected = survey(7)
    thread.start()
    thread.join()
    assert results == [expected]


def test_rows_stand_beside_a_table(tmp_path):
    table = tmp_path / "known.csv"
    table.write_text(
        "q,n,k,lower,upper,who\n2,7,0,3,3\n2,7,1,2,4,<b>\n2,7,3,3,\n2,7,4,1,1\n3,7,6,1,1\n"
    )
    result = survey(7, table=table)
    assert [row.mark for row in result] == ["tie", "record?", "", "conflict", ""]
    assert [row.known_lower for row in result] == [3, 2, 3, 1, None]
    assert "1 tie it and 2 beat it" in str(result)
    assert result._repr_html_().count("<td>record?</td>") == 1
    assert len(result.plot()) == 2 * len(result) + 3


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "lacks q"),
        (b"n,k,d\n5,1,3\n", "lacks q"),
        (b"q,n,k,lower,upper\n2,5,1,3,3\n2,5,x,3,3\n", "line 3: k must be a whole number"),
        (b"q,n,k,lower,upper\n2,5\n", "line 2"),
        (b"q,n,k,lower,upper\n2,5,1,3,2\n", "lower at most upper"),
        (b"q,n,k,lower,upper\n2,5,1,3,3\n2,5,1,2,3\n", "earlier line"),
        (b"\xff\xfe\x00", "decode"),
    ],
)
def test_bad_table_is_refused_before_any_work(tmp_path, content, message):
    (tmp_path / "known.csv").write_bytes(content)
    with pytest.raises(ValueError, match=message):
        survey(5, table=tmp_path / "known.csv", store=tmp_path / "store")
    assert not (tmp_path / "store").exists()


def test_exports_agree(tmp_path):
    result = survey([ZZ(4), 6], p=ZZ(3))
    records = json.loads(result.to_json())
    assert records == result.records()
    as_text = [{key: "" if v is None else str(v) for key, v in r.items()} for r in records]
    assert list(csv.DictReader(io.StringIO(result.to_csv()))) == as_text
    for record, row in zip(records, result, strict=True):
        assert type(row.code)(row.n, *(record[name] for name in "gfh"), 3) == row.code
        assert row.code.syndrome(record["witness"]).is_zero()
    assert result.to_latex().count(r"\\") == latex(result).count(r"\\") == len(result) + 1
    assert loads(result.dumps()) == result
    result.to_csv(tmp_path / "rows.csv")
    assert (tmp_path / "rows.csv").read_text() == result.to_csv()


@pytest.mark.parametrize(
    ("arguments", "error"),
    [
        ({"lengths": []}, ValueError),
        ({"lengths": [0]}, ValueError),
        ({"lengths": range(1, 10**12)}, ValueError),
        ({"lengths": "5"}, TypeError),
        ({"lengths": 5.0}, TypeError),
        ({"p": 4}, ValueError),
        ({"p": 131}, ValueError),
        ({"family": "bch"}, ValueError),
        ({"workers": 0}, ValueError),
        ({"seconds": -1}, ValueError),
        ({"store": 3}, TypeError),
        ({"store": ""}, ValueError),
        ({"scheduler": 8786}, TypeError),
        ({"progress": "yes"}, TypeError),
    ],
)
def test_bad_arguments(arguments, error):
    with pytest.raises(error):
        survey(**{"lengths": 5} | arguments)


def test_command(tmp_path, capsys):
    outputs = [tmp_path / f"best.{ending}" for ending in ("csv", "tex", "svg")]
    options = [word for path in outputs for word in ("-o", str(path))]
    assert (
        main(["survey", "9", "5..6", "--json", "--store", str(tmp_path / "store"), *options]) == 0
    )
    expected = survey([5, 6, 9])
    assert json.loads(capsys.readouterr().out) == expected.records()
    assert [path.read_text() for path in outputs[:2]] == [expected.to_csv(), expected.to_latex()]
    assert "<svg" in outputs[2].read_text()


@pytest.mark.parametrize(
    "words",
    [
        "5..2",
        "300",
        "5 -p 6",
        "5 --family bch",
        "5 --seconds nan",
        "5 --table absent.csv",
        "5 --store absent/store",
        "5 --store .",
        "5 -o best.doc",
        "5 -o same.csv --store same.csv",
    ],
)
def test_command_refuses_bad_input(words, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["survey", *words.split()]) == 2
    assert capsys.readouterr().err.startswith("cyclicqec survey: error: ")
    assert not list(tmp_path.iterdir())
