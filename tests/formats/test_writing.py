"""Every format round-trips, JSON keeps the family, and a claim stays a claim."""

import json
import os
import warnings
from pathlib import Path

import numpy as np
import pytest
from brute import as_array, random_code
from sage.all import GF, Graph, codes, graphs, libgap

from sage_cyclicqec import (
    CWSCode,
    CyclicCSSCode,
    CyclicStabilizerCode,
    FrobeniusCode,
    PseudoStabilizerCode,
    StabilizerCode,
    UndecidedError,
    parse_code,
    qcodes,
    read_code,
    write_code,
)
from sage_cyclicqec.codes.files import code_text
from sage_cyclicqec.codes.methods.file import FileMethods
from sage_cyclicqec.formats.writers import FORMATS, PAIR_FORMATS

SAMPLES = Path(__file__).parent / "json_v1"


def families():
    """The codes of the committed samples; add to them, but change none."""
    field = GF(8, "a", modulus=[1, 0, 1, 1])
    a, x = field.gen(), field["x"].gen()
    repetition = CWSCode(graphs.CycleGraph(5), ["00000", "11111"])
    return {
        "stabilizer": StabilizerCode(["-XXXX", "ZZZZ"]),
        "qutrits": StabilizerCode(["w*XXX", "ZZ^2I"], 3),
        "cyclic": CyclicStabilizerCode.from_paulis(["-ZZZZZ"]),
        "frobenius": FrobeniusCode(13, [1]),
        "frobenius_odd": FrobeniusCode(7, [1], 3, 3, "X^3 + 2*X + 2", 2),
        "cyclic_css": CyclicCSSCode.from_generator(7, "X^4 + X^3 + X^2 + 1"),
        "reed_solomon": CyclicCSSCode.from_generator(
            7, (x**7 - 1) // ((x - a) * (x - a**2)), basis=[1, a, a**2]
        ),
        "cws": qcodes.rains(),
        "cws_linear": CWSCode(Graph(4), codes.ParityCheckCode(GF(2), 3)),
        "graph": repetition.stabilizer_code(),
        "pseudo_stabilizer": PseudoStabilizerCode(FrobeniusCode(5, [1]), ["0000", "1100", "0110"]),
    }


@pytest.mark.parametrize("name", families())
def test_json_keeps_the_family_and_version_one_stays_readable(name, tmp_path):
    code = families()[name]
    distance = code.minimum_distance()
    write_code(code, tmp_path / "code.json")
    for path in tmp_path / "code.json", SAMPLES / f"{name}.json":
        copy = read_code(path)
        assert type(copy) is type(code) and copy == code
        assert copy.known_bounds() is None
        assert FileMethods.claimed_bounds(copy)[:2] == (distance, distance)
        # Written again unchecked, the bounds are only passed on.
        first, second = json.loads(path.read_text()), json.loads(code_text(copy, "json"))
        assert first.pop("bounds") == second.pop("claimed") and first == second
        assert FileMethods.check_claim(copy)


def test_json_keeps_the_signs_of_cyclic_codes():
    for strings, p in [(["-XXXX", "-ZZZZ"], 2), (["III"], 2), (["w*XXX", "w^2*ZZZ"], 3)]:
        code = CyclicStabilizerCode.from_paulis(strings, p)
        assert parse_code(code.to_text()).pauli_strings() == code.pauli_strings()


def test_json_of_a_long_code_needs_no_matrix():
    code = FrobeniusCode(2**14 + 1, [1])
    assert parse_code(code.to_text()).zeros() == code.zeros()


@pytest.mark.parametrize(
    ("name", "key", "value"),
    [
        ("stabilizer", "family", "os.system"),
        ("stabilizer", "version", 2),
        ("stabilizer", "k", 1),
        ("stabilizer", "n", 5),
        ("stabilizer", "generators", ["XXXX", "ZIII"]),
        ("frobenius", "h", "X + 1"),
        ("frobenius", "g", "__import__('os')"),
        ("frobenius", "zeros", [1.5]),
        ("cyclic", "signs", [1]),
        ("cyclic", "signs", [1, 1]),
        ("cws", "edges", [[0, -1]]),
        ("cws", "words", ["00000", "00000"]),
        ("cws_linear", "words", ["1100", "0110", "1010"]),
        ("reed_solomon", "basis", ["1", "X", "w"]),
    ],
)
def test_a_tampered_document_is_refused(name, key, value):
    document = json.loads((SAMPLES / f"{name}.json").read_text())
    lines = [f'"{k}": {json.dumps(v)}' for k, v in {**document, key: value}.items()]
    with pytest.raises(ValueError, match=f"line {list(document).index(key) + 1}: "):
        parse_code("{" + ",\n".join(lines) + "}")


@pytest.mark.parametrize("name", ["frobenius", "stabilizer", "cws", "cws_linear"])
def test_claims_are_checked_against_the_true_distance(name):
    document = json.loads((SAMPLES / f"{name}.json").read_text())
    d, n, true_witness = document["bounds"]["lower"], document["n"], document["bounds"]["witness"]
    for lower, upper in [(d, d), (1, n), (d + 1, n), (1, d - 1), (d + 1, d + 1)]:
        for witness in true_witness, "Y" + "I" * (n - 1), "I" * n:
            if upper:
                document["bounds"] = {"lower": lower, "upper": upper, "witness": witness}
                code = parse_code(json.dumps(document))
                assert FileMethods.check_claim(code) is (lower <= d <= upper)
                assert code.minimum_distance() == d
                assert "claimed" not in code_text(code, "json")


def test_a_claim_out_of_reach_is_undecided():
    document = json.loads(FrobeniusCode(181, [1]).to_text())
    code = parse_code(json.dumps({**document, "bounds": {"lower": 30, "upper": 181}}))
    with pytest.raises(UndecidedError):
        code.check_claim(seconds=0.05)
    assert "[[181, 1]]" in repr(code)


@pytest.mark.slow
@pytest.mark.parametrize("p", [2, 3, 13])
@pytest.mark.parametrize("format", FORMATS)
def test_every_format_round_trips(format, p, rng, tmp_path):
    path = tmp_path / f"code{FORMATS[format][0]}"
    if p != 2 and format in ("gf4", "alist"):
        with pytest.raises(ValueError, match="for qubits"):
            StabilizerCode(["X"], p).write(path)
        return
    sizes = [(n, k) for n in (1, 2, 3, 4) for k in range(n + 1)] + [(9, 2), (65, 62)]
    for n, k in sizes:
        code = random_code(rng, n, k, p)
        for layout in [None, "blocks", "interleaved"][: 3 if format in ("csv", "mtxe") else 1]:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always")
                code.write(path, layout=layout)
            copy = read_code(path, linear=False if format == "alist" else None)
            assert copy.stabilizer_matrix() == code.stabilizer_matrix()
            assert (copy == code) != bool(caught)
            assert format == "alist" or not caught


@pytest.mark.parametrize("format", PAIR_FORMATS)
def test_pairs_round_trip(format, tmp_path):
    paths = tmp_path / "x", tmp_path / "z"
    cases = [qcodes.shor(), StabilizerCode(["ZZI", "IZZ"]), StabilizerCode(["II"])]
    if format != "alist":
        cases += [StabilizerCode(["XX", "YY"]), StabilizerCode(["w*XXX", "ZZZ"], 3)]
    for code in cases:
        code.write(*paths, format=format)
        assert read_code(*paths) == code


def test_what_cannot_be_written(tmp_path):
    five, path = qcodes.five_qubit(), tmp_path / "code.mtx"
    for message, call in [
        ("not a CSS code", lambda: five.write(path, tmp_path / "z.mtx")),
        ("different files", lambda: qcodes.steane().write(path, path)),
        ("not additive", lambda: write_code(qcodes.rains(), path)),
        ("format=", lambda: five.write(tmp_path / "code.docx")),
        ("have a layout", lambda: five.write(path, format="gap", layout="blocks")),
    ]:
        with pytest.raises(ValueError, match=message):
            call()
    assert not list(tmp_path.iterdir())


def test_writing_is_atomic(tmp_path, monkeypatch):
    path, link = tmp_path / "code.mtx", tmp_path / "link.mtx"
    path.write_text("old")
    path.chmod(0o640)
    with pytest.raises(FileNotFoundError, match="absent"):
        qcodes.steane().write(path, tmp_path / "absent" / "z.mtx")

    def interrupt(descriptor):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(os, "fsync", interrupt)
        qcodes.steane().write(path)
    assert path.read_text() == "old" and list(tmp_path.iterdir()) == [path]
    link.symlink_to(path)
    qcodes.steane().write(link)
    assert link.is_symlink() and path.stat().st_mode & 0o777 == 0o640
    assert read_code(path) == qcodes.steane()


@pytest.mark.parametrize(("n", "k", "p"), [(5, 1, 2), (4, 2, 7), (2, 2, 3), (3, 0, 65537)])
def test_gap_rebuilds_the_code(n, k, p, rng, tmp_path):
    code = random_code(rng, n, k, p)
    code.write(tmp_path / "code.g")
    libgap.Read(str(tmp_path / "code.g"))
    assert libgap.eval("[Size(F), Dimension(stabilizer)]").sage() == [p, n - k]
    rows, mixed = (np.array(libgap.eval(f"List({x}, r -> List(r, Int))").sage()) for x in "SH")
    assert StabilizerCode(rows, p).stabilizer_matrix() == code.stabilizer_matrix()
    assert (np.hstack([mixed[:, ::2], mixed[:, 1::2]]) == rows).all()


def test_scipy_reads_our_matrix_market_and_we_read_its(tmp_path):
    from scipy import io, sparse

    code, path = FrobeniusCode(7, [1], 3, 3), tmp_path / "code.mtx"
    rows = as_array(code.stabilizer_matrix())
    code.write(path)
    assert (io.mmread(path).toarray() == rows[:, :7] + 1j * rows[:, 7:]).all()
    for stored in rows, sparse.coo_matrix(rows), sparse.coo_matrix(rows.astype(float)):
        io.mmwrite(str(path), stored)
        assert read_code(path, p=3, layout="blocks") == code
