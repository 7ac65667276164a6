r"""
The versioned pickle format

A pickle holds a class, the format's version, and a state made of plain Python values and of other
such objects, so that it opens on any Sage and in every later release.
Caches are left out.

EXAMPLES::

    sage: from sage_cyclicqec import FrobeniusCode
    sage: C = FrobeniusCode(17, [1, 3])
    sage: loads(dumps(C)) == C
    True
"""

from typing import Any

from sage.structure.dynamic_class import DynamicMetaclass
from sage.structure.sage_object import SageObject

#: Raise this when a state changes shape, and convert the older states in :func:`restore`.
PICKLE_VERSION = 1


class Picklable:
    r"""
    A base class for objects that pickle as the keyword arguments of ``_from_state``.

    EXAMPLES::

        sage: from sage_cyclicqec import CyclotomicRing
        sage: CyclotomicRing(5).__reduce__()[1][1:]
        (1, {'modulus': [1, 1, 1], 'n': 5, 'p': 2})
    """

    def _state(self) -> dict[str, Any]:
        """Return the plain values that rebuild this object."""
        raise NotImplementedError

    @classmethod
    def _from_state(cls, *args: Any, **state: Any) -> Any:
        """Rebuild an object; by default the state holds the constructor's arguments."""
        return cls(*args, **state)

    def __reduce__(self) -> tuple[Any, ...]:
        # Sage derives classes at run time from its categories, which differ between Sages.
        cls = next(base for base in type(self).__mro__ if not isinstance(base, DynamicMetaclass))
        return restore, (cls, PICKLE_VERSION, self._state())


def restore(cls: type[Picklable], version: int, state: dict[str, Any]) -> Any:
    r"""
    Rebuild a pickled object.

    EXAMPLES::

        sage: from sage_cyclicqec import CyclotomicRing
        sage: from sage_cyclicqec.pickling import restore
        sage: restore(CyclotomicRing, 99, {})
        Traceback (most recent call last):
        ...
        ValueError: this pickle has format version 99, and this release of sage_cyclicqec
        reads up to version 1; upgrade the package
    """
    if version > PICKLE_VERSION:
        raise ValueError(
            f"this pickle has format version {version}, and this release of sage_cyclicqec "
            f"reads up to version {PICKLE_VERSION}; upgrade the package"
        )
    return cls._from_state(**state)


class Value(SageObject, Picklable):
    r"""
    A picklable object that is compared and hashed by its ``_identity``.

    EXAMPLES::

        sage: from sage_cyclicqec import Circuit
        sage: len({Circuit(1), Circuit(1), Circuit(2)})
        2
    """

    def _identity(self) -> Any:
        return tuple(self._state().values())

    def __eq__(self, other: object) -> bool:
        # A subclass, such as a syndrome circuit, compares with its base.
        if not (
            isinstance(other, Value)
            and (isinstance(other, type(self)) or isinstance(self, type(other)))
        ):
            return NotImplemented
        return bool(self._identity() == other._identity())

    def __hash__(self) -> int:
        return hash(self._identity())
