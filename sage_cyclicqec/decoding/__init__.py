r"""
Decoders, and the simulation of logical error rates

Users get a decoder from ``code.decoder()``. Everything here takes arrays of rows `(a | b)`.

EXAMPLES::

    sage: from sage_cyclicqec import FrobeniusCode
    sage: C = FrobeniusCode(13, [1]); D = C.decoder()
    sage: D.decoding_radius(), D.decode(C.syndrome("IXIIIIIIIIIZI")).support()
    (2, [1, 24])
"""

from .._moved import forwarder
from .algebraic import BerlekampDecoder, SageDecoder
from .base import Decoder
from .error_rates import ErrorRate
from .explanation import Explanation
from .minimum_weight import MinimumWeightDecoder
from .words import BCHWord, ClassicalCover

__getattr__ = forwarder(__name__)
__all__ = [
    "BCHWord",
    "BerlekampDecoder",
    "ClassicalCover",
    "Decoder",
    "ErrorRate",
    "Explanation",
    "MinimumWeightDecoder",
    "SageDecoder",
    "plot_error_rates",
]
