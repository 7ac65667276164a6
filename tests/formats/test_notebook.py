"""The notebook runs in Sage's own shell for Jupyter, and what it shows is typeset."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from sage.repl.rich_output import get_display_manager

from sage_cyclicqec import CyclotomicRing, FrobeniusCode

ROOT = Path(__file__).parents[2]

# A shell takes over its process, so it gets one of its own. It needs no kernel and no sockets.
RUNNER = """
import json, sys
import sage.all
from IPython.core.interactiveshell import InteractiveShell
from sage.repl.rich_output import get_display_manager
from sage.repl.rich_output.backend_ipython import BackendIPythonNotebook

shell = InteractiveShell.instance()
shell.extension_manager.load_extension("sage")
get_display_manager().switch_backend(BackendIPythonNotebook(), shell=shell)
shown = []
shell.displayhook.write_format_data = lambda data, metadata=None: shown.append(data)
for cell in json.load(open(sys.argv[1]))["cells"]:
    if cell["cell_type"] == "code":
        shell.run_cell("".join(cell["source"])).raise_error()
json.dump(shown, open("shown.json", "w"), default=repr)
"""


@pytest.mark.slow
def test_the_tour_runs_and_is_typeset(tmp_path):
    environment = {
        **os.environ,
        "PYTHONPATH": os.pathsep.join([str(ROOT), *sys.path]),
        "IPYTHONDIR": str(tmp_path),
    }
    command = [sys.executable, "-c", RUNNER, ROOT / "examples" / "tour.ipynb"]
    result = subprocess.run(
        command, cwd=tmp_path, env=environment, capture_output=True, text=True, timeout=300
    )
    assert result.returncode == 0, result.stdout + result.stderr
    shown = {data["text/plain"]: data for data in json.loads((tmp_path / "shown.json").read_text())}
    code = shown["[[17, 1, 7]] Frobenius code of degree 2 over GF(2)"]
    ideal = shown[repr(CyclotomicRing(5).isotropic_ideals()[0])]
    assert r"\(\displaystyle [\![17, 1, 7]\!]" in code["text/html"]
    assert r"\subseteq" in ideal["text/html"]
    pages = "".join(data.get("text/html", "") for data in shown.values())
    assert "Claim." in pages and "<pre>Circuit of" in pages and r"(\!(5, 6, 2)\!)" in pages
    assert "True" in shown and "False" not in shown and "(True, 360)" in shown
    assert any("image/png" in data for data in shown.values())


def test_plain_display_and_long_formulas_are_not_typeset(monkeypatch):
    ring, code = CyclotomicRing(2501), FrobeniusCode(5, [1])
    assert ring.gen()._repr_latex_() == r"$\displaystyle X$"
    assert ring([1] * 2500)._repr_latex_() is None
    monkeypatch.setattr(get_display_manager().preferences, "text", "plain")
    assert code._repr_latex_() is None
