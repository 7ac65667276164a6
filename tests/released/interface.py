"""
List all that a release offers, a line for each name, as ``test_released.py`` checks it.

At a release, run ``python -m released.interface > released/COMMIT.txt`` in ``tests/``.
"""

import argparse
import importlib
import inspect
import pkgutil
import re
from pathlib import Path

import sage_cyclicqec
from sage_cyclicqec import cli
from sage_cyclicqec.pickling import Picklable

ROOT = Path(sage_cyclicqec.__file__).parents[1]


def parameters(value):
    """Return the names of the arguments, with = after those that have a default."""
    value = value.__init__ if inspect.isclass(value) else value
    if not inspect.isfunction(inspect.unwrap(getattr(value, "__func__", value))):
        return []
    marks = {inspect.Parameter.VAR_POSITIONAL: "*", inspect.Parameter.VAR_KEYWORD: "**"}
    marks[inspect.Parameter.KEYWORD_ONLY] = ":"
    return [
        marks.get(each.kind, "") + name + "=" * (each.default is not each.empty)
        for name, each in inspect.signature(value).parameters.items()
        if name != "self"
    ]


def _is_ours(value):
    return getattr(value, "__module__", "").startswith("sage_cyclicqec")


def _paths():
    """Yield each name of an ``__all__``, of the manual, and of a class that pickles name."""
    names = [
        m.name for m in pkgutil.walk_packages([str(ROOT / "sage_cyclicqec")], "sage_cyclicqec.")
    ]
    manual = "".join(path.read_text() for path in ROOT.glob("docs/reference/*.rst"))
    yield from re.findall(r"auto(?:class|function|exception):: (\S+)", manual)
    yield from ["sage_cyclicqec.pickling.restore", "sage_cyclicqec.cli.main"]
    yield from (f"sage_cyclicqec.qcodes.{name}" for name in sage_cyclicqec.qcodes.__all__)
    for name in ["sage_cyclicqec", *(name for name in names if "._" not in name)]:
        module = importlib.import_module(name)
        yield from (f"{name}.{offered}" for offered in getattr(module, "__all__", ()))
        for key, value in vars(module).items():
            if inspect.isclass(value) and value.__module__ == name:
                is_stored = issubclass(value, Picklable) and not value.__subclasses__()
                if is_stored or "_state" in vars(value) or key in HANDED_OUT:
                    yield f"{name}.{key}"


# Classes that users are handed, and that pickle in Python's own way.
HANDED_OUT = {
    *("AtlasEntry", "BCHWord", "BestConvolutionalCode", "ClaimedBounds", "ClassicalCover"),
    *("CyclicModule", "Difference", "DistanceBounds", "EncodingStep", "InvalidProofError"),
    *("SinterDecoder", "UndecidedError", "WordSteps"),
}


def flags(command):
    """Return the options of a subcommand."""
    subparsers = argparse.ArgumentParser().add_subparsers()
    for module in cli._COMMANDS:
        module.add_parser(subparsers)
    return sorted(subparsers.choices[command]._option_string_actions)


def lines():
    listed = set()
    for path in sorted(set(_paths()), key=lambda path: (path.count("."), path)):
        value = pkgutil.resolve_name(path)
        is_class = inspect.isclass(value)
        yield [path, *parameters(value)]
        if is_class and value not in listed:
            listed.add(value)
            for name in dir(value):
                owner = next((base for base in value.__mro__ if name in vars(base)), None)
                is_inherited = any(
                    hasattr(base, name) and base in listed for base in value.__mro__[1:]
                )
                if name[0] != "_" and _is_ours(owner) and (owner is value or not is_inherited):
                    yield [f"{path}.{name}", *parameters(getattr(value, name))]
    for module in cli._COMMANDS:
        command = module.__name__.rpartition(".")[2]
        yield ["cyclicqec", command, *flags(command)]


if __name__ == "__main__":
    for line in lines():
        print(*line)
