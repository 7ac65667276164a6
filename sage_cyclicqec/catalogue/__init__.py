r"""
The catalogue of named codes

Type ``qcodes.`` and press Tab to list them::

    sage: from sage_cyclicqec import qcodes
    sage: qcodes.steane().minimum_distance()
    3
"""

from typing import Any

from ..codes.registry import FAMILIES
from .best_cyclic_codes import best_cyclic, cyclic_atlas
from .named import dodecacode, five_qubit, shor, steane


def _offered() -> dict[str, Any]:
    """Return the codes of this folder, and those that the families declare."""
    own = [best_cyclic, cyclic_atlas, dodecacode, five_qubit, shor, steane]
    declared = [build for family in FAMILIES.values() for build in family.named]
    return {build.__name__: build for build in declared + own}


def __dir__() -> list[str]:
    return sorted(_offered())


def __getattr__(name: str) -> Any:
    if name == "__all__":
        return __dir__()
    if name not in _offered():
        raise AttributeError(f"qcodes has no code named {name!r}")
    return _offered()[name]
