r"""
Checks of the plain arguments that the whole package shares

Bad values raise ``ValueError`` and wrong types ``TypeError``::

    sage: from sage_cyclicqec.arguments import as_prime
    sage: as_prime(4)
    Traceback (most recent call last):
    ...
    ValueError: p must be prime, but 4 = 2^2
"""

import math
import operator
import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from sage.rings.integer import Integer

#: The longest code or ring that is handled as polynomials.
MAX_LENGTH = 2**20 + 1
#: The longest code that is written out as a dense matrix.
MAX_MATRIX_LENGTH = 2**13 + 1
#: The largest prime, chosen so that a product of two residues fits a 64-bit integer.
MAX_PRIME = 2**31 - 1


def as_integer(value: Any, name: str, least: int | None = None, most: int | None = None) -> int:
    r"""
    Return the argument ``name`` as a Python integer between ``least`` and ``most``.

    EXAMPLES::

        sage: from sage_cyclicqec.arguments import as_integer
        sage: as_integer(5, "shots", least=1)
        5
        sage: as_integer(5.0, "shots")
        Traceback (most recent call last):
        ...
        TypeError: shots must be an integer, not 5.00000000000000
    """
    try:
        number = operator.index(value)
    except TypeError:
        number = None
    if number is None or isinstance(value, bool):
        raise TypeError(f"{name} must be an integer, not {excerpt(repr(value))}")
    if least is not None and number < least:
        raise ValueError(f"{name} must be at least {least}, not {excerpt(Integer(number))}")
    if most is not None and number > most:
        raise ValueError(f"{name} is {excerpt(Integer(number))}, above the limit of {most}")
    return number


def as_length(value: Any) -> int:
    r"""
    Return the length of a code or a ring as a Python integer.

    EXAMPLES::

        sage: from sage_cyclicqec.arguments import as_length
        sage: as_length(10^12)
        Traceback (most recent call last):
        ...
        ValueError: the length is 1000000000000, above the limit of 1048577
    """
    return as_integer(value, "the length", 1, MAX_LENGTH)


def as_prime(value: Any) -> int:
    r"""
    Return the characteristic `p` as a Python integer.

    EXAMPLES::

        sage: from sage_cyclicqec.arguments import as_prime
        sage: as_prime(7)
        7
    """
    p = Integer(as_integer(value, "p", most=MAX_PRIME))
    if not p.is_prime():
        reason = f"{p} = {p.factor()}" if p > 1 else f"{excerpt(p)} is not"
        raise ValueError(f"p must be prime, but {reason}")
    return int(p)


def as_real(value: Any, name: str) -> float:
    r"""
    Return the argument ``name`` as a float.

    EXAMPLES::

        sage: from sage_cyclicqec.arguments import as_real
        sage: as_real(1/4, "the rate")
        0.25
    """
    if isinstance(value, (str, bytes, bool)) or not hasattr(value, "__float__"):
        raise TypeError(f"{name} must be a real number, not {excerpt(repr(value))}")
    return float(value)


def as_seconds(value: Any) -> float:
    r"""
    Return a time limit as a float; ``None`` means no limit.

    EXAMPLES::

        sage: from sage_cyclicqec.arguments import as_seconds
        sage: as_seconds(1/2), as_seconds(None)
        (0.5, inf)
    """
    if not (seconds := math.inf if value is None else as_real(value, "seconds")) >= 0:
        raise ValueError(f"seconds must be zero or more, not {seconds}")
    return seconds


def as_choice(value: Any, name: str, choices: Iterable[str]) -> str:
    r"""
    Return ``value``, which must be one of the strings ``choices``.

    EXAMPLES::

        sage: from sage_cyclicqec.arguments import as_choice
        sage: as_choice("fast", "algorithm", ["collision", "clusters"])
        Traceback (most recent call last):
        ...
        ValueError: algorithm must be one of 'collision', 'clusters', not 'fast'
    """
    names = list(choices)
    if isinstance(value, str) and value in names:
        return value
    error = ValueError if isinstance(value, str) else TypeError
    raise error(f"{name} must be one of {', '.join(map(repr, names))}, not {excerpt(repr(value))}")


def as_flag(value: Any, name: str) -> bool:
    r"""
    Return ``value``, which must be ``True`` or ``False``.

    EXAMPLES::

        sage: from sage_cyclicqec.arguments import as_flag
        sage: as_flag(1, "pure")
        True
    """
    if value not in (True, False):
        raise TypeError(f"{name} must be True or False, not {excerpt(repr(value))}")
    return bool(value)


def check_list(value: Any, demand: str, *refused: type, sized: bool = False) -> None:
    r"""
    Refuse text, the ``refused`` types, and what cannot be iterated or, if ``sized``, has no length.

    EXAMPLES::

        sage: from sage_cyclicqec.arguments import check_list
        sage: check_list({1}, "the signs must be a list", set)
        Traceback (most recent call last):
        ...
        TypeError: the signs must be a list, not {1}
    """
    is_listed = hasattr(value, "__len__" if sized else "__iter__")
    if not is_listed or isinstance(value, (str, bytes, *refused)):
        raise TypeError(f"{demand}, not {excerpt(repr(value))}")


def check_matrix_length(n: int) -> None:
    r"""
    Refuse to write out the matrices of a code that is too long for them.

    EXAMPLES::

        sage: from sage_cyclicqec.arguments import check_matrix_length
        sage: check_matrix_length(65537)
        Traceback (most recent call last):
        ...
        ValueError: this needs a dense matrix, and the length 65537 is above the limit of 8193
    """
    if n > MAX_MATRIX_LENGTH:
        raise ValueError(
            f"this needs a dense matrix, and the length {n} "
            f"is above the limit of {MAX_MATRIX_LENGTH}"
        )


def excerpt(value: Any, width: int = 160) -> str:
    r"""
    Return ``value`` as text for a message, with its middle cut out if it is too long.

    EXAMPLES::

        sage: from sage_cyclicqec.arguments import excerpt
        sage: excerpt("X" * 50 + "Z" * 50, 13)
        'XXXX ... ZZZZ'
    """
    text = str(value)
    if len(text) <= width:
        return text
    kept = (width - 5) // 2
    return f"{text[:kept]} ... {text[-kept:]}"


def as_path(value: Any, name: str = "the path") -> Path:
    r"""
    Return the path of a file, with ``~`` expanded.

    EXAMPLES::

        sage: from sage_cyclicqec.arguments import as_path
        sage: as_path("", "store")
        Traceback (most recent call last):
        ...
        ValueError: store must be a file name, but it is empty
    """
    if not isinstance(value, (str, os.PathLike)):
        raise TypeError(f"{name} must be a file name, not {excerpt(repr(value))}")
    if not os.fspath(value):
        raise ValueError(f"{name} must be a file name, but it is empty")
    return Path(os.path.expanduser(value))


def as_probability(value: Any, name: str) -> float:
    r"""
    Return the argument ``name`` as a float between 0 and 1.

    EXAMPLES::

        sage: from sage_cyclicqec.arguments import as_probability
        sage: as_probability(1/4, "the rate")
        0.25
        sage: as_probability(5, "the rate")
        Traceback (most recent call last):
        ...
        ValueError: the rate must be between 0 and 1, not 5
    """
    if not 0 <= as_real(value, name) <= 1:
        raise ValueError(f"{name} must be between 0 and 1, not {excerpt(value)}")
    return float(value)
