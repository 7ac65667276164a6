"""Everything that a release offered is still there, and takes the same arguments."""

import pkgutil
import subprocess
import sys
from pathlib import Path

import pytest
from released.interface import ROOT, flags, parameters

import sage_cyclicqec
from sage_cyclicqec import _moved

RELEASES = sorted(Path(__file__).parent.glob("*.txt"))


def accepts(new, old):
    """Whether every call with the arguments ``old`` is a call with the arguments ``new``."""
    positional = [
        [name.rstrip("=") for name in names if name[0] not in ":*"] for names in (new, old)
    ]
    optional = {name.strip(":=") for name in new if name.endswith("=")}
    new_names, old_names = ({name.strip(":=") for name in names} for names in (new, old))
    return (
        positional[0][: len(positional[1])] == positional[1]
        and old_names <= new_names
        and {name.strip(":=") for name in old if name.endswith("=")} <= optional
        and {name for name in new_names - old_names if name[0] != "*"} <= optional
    )


@pytest.mark.parametrize(
    ("new", "expected"),
    [("a b= c= :d=", True), ("b= a", False), ("a b", False), ("a :b=", False), ("a b= :c", False)],
)
def test_the_comparison_of_arguments(new, expected):
    assert accepts(new.split(), ["a", "b="]) == expected


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
def test_released_names_and_arguments(release):
    broken = []
    for path, *old in map(str.split, release.read_text().splitlines()):
        if path == "cyclicqec":
            holds = set(old[1:]) <= set(flags(old[0]))
        else:
            holds = accepts(parameters(pkgutil.resolve_name(path)), old)
            module, _, name = path.rpartition(".")
            holds &= module != "sage_cyclicqec" or name in sage_cyclicqec.__all__
        broken += [] if holds else [path]
    assert broken == []


def test_an_old_path_is_the_new_module_and_no_file():
    for old, new in _moved.MOVED.items():
        name, target = old.partition(":")[2], pkgutil.resolve_name(f"sage_cyclicqec.{new}")
        assert pkgutil.resolve_name(f"sage_cyclicqec.{old}") is (
            getattr(target, name) if name else target
        )
        assert not list((ROOT / "sage_cyclicqec").glob(old.replace(".", "/") + ".py"))
    with pytest.raises(ModuleNotFoundError):
        import sage_cyclicqec.codes.never_there  # noqa: F401


def test_old_paths_in_a_new_interpreter():
    script = """
from sage_cyclicqec.codes.frobenius import FrobeniusCode
from sage_cyclicqec.algebra import *
from sage_cyclicqec.codes.catalogue import *
import sage_cyclicqec
print(FrobeniusCode(5, [2]) == five_qubit(), CyclotomicRing(5).length(), rains().length())
print(sage_cyclicqec.codes.cws.CWSCode is sage_cyclicqec.CWSCode)
"""
    run = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True)
    assert run.stdout.split() == ["True", "5", "5", "True"], run.stderr
