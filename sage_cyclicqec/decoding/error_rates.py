r"""
Logical error rates that were found by simulation, with their confidence intervals
"""

from typing import Any

from sage.rings.integer import Integer
from sage.rings.real_double import RDF

from ..arguments import as_integer, as_probability
from ..pickling import Picklable


def as_confidence(value: Any) -> float:
    r"""
    Return a level of confidence as a float strictly between 0 and 1.

    EXAMPLES::

        sage: from sage_cyclicqec.decoding.error_rates import as_confidence
        sage: as_confidence(99/100)
        0.99
    """
    confidence = as_probability(value, "the confidence")
    if confidence in (0, 1):
        raise ValueError(f"the confidence must be strictly between 0 and 1, not {confidence:g}")
    return confidence


class ErrorRate(Picklable, float):
    r"""
    The share of failed shots: a float that also knows its confidence interval.

    Its attributes are ``rate``, the plain float; ``failures`` and ``shots``; and ``lower`` and
    ``upper``, the ends of Clopper and Pearson's ``interval``. That holds the true rate with a
    probability of at least ``confidence``, however few failures there are.

    EXAMPLES::

        sage: from sage_cyclicqec.decoding import ErrorRate
        sage: r = ErrorRate(0, 1000); r
        0 (95% interval 0 to 0.00368; 0 failures in 1000 shots)
        sage: r = ErrorRate(1, 8)
        sage: 2 * r, r + 1, r < 1/4, 0.1 < r, r == 1/8
        (0.25, 1.125, True, True, True)
    """

    def __new__(cls, failures: Any, shots: Any, confidence: Any = 0.95) -> "ErrorRate":
        shots = as_integer(shots, "shots", least=1)
        return float.__new__(cls, as_integer(failures, "failures", 0, shots) / shots)

    def __init__(self, failures: Any, shots: Any, confidence: Any = 0.95) -> None:
        from scipy.special import betaincinv

        self.failures, self.shots = Integer(failures), Integer(shots)
        self.rate, self.confidence = float(self), as_confidence(confidence)
        bad, good, side = int(failures), int(shots) - int(failures), (1 - self.confidence) / 2
        self.lower = float(betaincinv(bad, good + 1, side)) if bad else 0.0
        self.upper = float(betaincinv(bad + 1, good, 1 - side)) if good else 1.0
        self.interval = self.lower, self.upper

    def _state(self) -> dict[str, Any]:
        counts = {"failures": int(self.failures), "shots": int(self.shots)}
        return {**counts, "confidence": self.confidence}

    def _sage_(self) -> Any:
        """Let Sage's numbers compute with this, as they do with a plain float."""
        return RDF(self.rate)

    def __repr__(self) -> str:
        noun = "failure" if self.failures == 1 else "failures"
        return (
            f"{self.rate:.3g} ({100 * self.confidence:g}% interval {self.lower:.3g} to "
            f"{self.upper:.3g}; {self.failures} {noun} in {self.shots} shots)"
        )
