r"""
The paths under which released names and pickles know what has since moved

An old path is served on demand, with the very same objects. None is ever used for anything else.

EXAMPLES::

    sage: import sage_cyclicqec.codes.frobenius
    sage: sage_cyclicqec.codes.frobenius.FrobeniusCode is sage_cyclicqec.FrobeniusCode
    True
"""

import sys
from collections.abc import Callable
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

#: Old module to new; where a module was split, or stays, its names that moved follow a colon.
MOVED = {
    "algebra:CyclotomicIdeal": "cyclic.ideals",
    "algebra:CyclotomicRing": "cyclic.ring",
    "algebra:FrobeniusAutomorphism": "cyclic.automorphism",
    "algebra:IsotropicIdeal": "cyclic.ideals",
    "algebra.frobenius": "cyclic.automorphism",
    "algebra.ideals": "cyclic.ideals",
    "algebra.ring": "cyclic.ring",
    "algebra.ring_element": "cyclic.ring_element",
    "codes.atlas": "catalogue.best_cyclic_codes",
    "codes.catalogue": "catalogue",
    "codes.convolutional": "convolutional.code",
    "codes.convolutional_matrix": "convolutional.matrix",
    "codes.convolutional_search": "convolutional.best",
    "codes.css_families": "cyclic.named",
    "codes.cws": "cws.code",
    "codes.cws_families": "cws.named",
    "codes.cws_search": "cws.searches",
    "codes.cyclic": "cyclic.code",
    "codes.cyclic_css": "cyclic.css",
    "codes.frobenius": "cyclic.frobenius",
    "codes.named": "catalogue.named",
    "codes.pseudo_stabilizer": "cws.pseudo_stabilizer",
    "decoding:plot_error_rates": "codes.error_plots",
    "decoding.plots": "codes.error_plots",
    "distance.effort": "runtime.effort",
    "search.enumeration": "cyclic.enumeration",
}

_PREFIX = f"{__package__}."


class _Finder:
    """Answers for the old paths, after Python's own finders have found no file."""

    def find_spec(self, name: str, *_: Any) -> ModuleSpec | None:
        is_old = name.startswith(_PREFIX) and name.removeprefix(_PREFIX) in MOVED
        return ModuleSpec(name, self) if is_old else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        # An import returns whatever this entry holds afterwards.
        old = module.__name__
        sys.modules[old] = import_module(_PREFIX + MOVED[old.removeprefix(_PREFIX)])


def forwarder(folder: str) -> Callable[[str], Any]:
    r"""
    Return the ``__getattr__`` by which a folder serves the names and modules that have left it.

    EXAMPLES::

        sage: from sage_cyclicqec import CyclotomicRing, algebra
        sage: algebra.CyclotomicRing is CyclotomicRing
        True
    """

    def moved(name: str) -> Any:
        if home := MOVED.get(f"{folder.removeprefix(_PREFIX)}:{name}"):
            return getattr(import_module(_PREFIX + home), name)
        if home := MOVED.get(f"{folder.removeprefix(_PREFIX)}.{name}"):
            return import_module(_PREFIX + home)
        raise AttributeError(f"module {folder!r} has no attribute {name!r}")

    return moved


sys.meta_path.append(_Finder())
