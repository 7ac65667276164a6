"""Every file that the package writes is replaced whole, or not at all."""

import os

import pytest
from sage.all import line

from sage_cyclicqec import survey
from sage_cyclicqec.cli import main
from sage_cyclicqec.runtime.output import write_atomically


def test_a_picture_takes_its_format_from_the_ending(tmp_path):
    write_atomically({tmp_path / "a.png": line([(0, 0), (1, 1)]), tmp_path / "b.txt": "text"})
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")
    assert sorted(os.listdir(tmp_path)) == ["a.png", "b.txt"]


@pytest.mark.parametrize("name", ["old.csv", "old.svg"])
def test_a_failed_export_keeps_the_old_file(name, tmp_path, monkeypatch, capsys):
    def full(_):
        raise OSError(28, "No space left on device")

    (path := tmp_path / name).write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    assert main(["survey", "3", "--output", str(path)]) == 2
    assert "No space left" in capsys.readouterr().err
    with pytest.raises(OSError, match=name):
        survey(3).to_json(path)
    assert (path.read_text(), os.listdir(tmp_path)) == ("old", [name])
