r"""
Distances, weight enumerators and bounds

Everything here takes arrays of rows `(a | b)`, sets of zeros or plain parameters.

EXAMPLES::

    sage: from sage_cyclicqec.distance import linear_programming_bound, singleton_bound
    sage: singleton_bound(13, 1), linear_programming_bound(13, 1)
    (7, 5)
"""

from ..runtime.effort import Effort, Limit
from .enumerators import macwilliams_transform
from .interval import DistanceBounds, Proved
from .minimum import DistanceSearch
from .parameter_bounds import (
    gilbert_varshamov_bound,
    hamming_bound,
    linear_programming_bound,
    singleton_bound,
)
from .zero_bounds import hartmann_tzeng_bound, roos_bound

__all__ = [
    "DistanceBounds",
    "DistanceSearch",
    "Effort",
    "Limit",
    "Proved",
    "gilbert_varshamov_bound",
    "hamming_bound",
    "hartmann_tzeng_bound",
    "linear_programming_bound",
    "macwilliams_transform",
    "roos_bound",
    "singleton_bound",
]
