"""Every script in examples/ runs, as Sage would run it."""

import sys
from pathlib import Path

import pytest
import sage.all
from sage.repl.preparse import preparse_file

SCRIPTS = sorted((Path(__file__).parent.parent / "examples").glob("*.sage"))


@pytest.mark.slow
@pytest.mark.parametrize("script", SCRIPTS, ids=lambda path: path.stem)
def test_example_runs(script, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "argv", [script.name])
    exec(preparse_file(script.read_text()), {**vars(sage.all), "__name__": "__main__"})
    assert capsys.readouterr().out
