r"""
A plot that compares codes and decoders across physical error rates
"""

import itertools
import math
from collections.abc import Mapping
from typing import Any

from ..arguments import as_integer, as_probability, check_list, excerpt
from ..decoding.base import Decoder
from ..decoding.error_rates import ErrorRate, as_confidence
from ..runtime.effort import Limit
from .stabilizer import StabilizerCode

# Okabe and Ito's colours, which stay apart for colour-blind readers.
_COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]
_MARKERS = "os^Dd"


def plot_error_rates(
    decoders: Any,
    rates: Any,
    shots: Any = 10**4,
    seed: Any = None,
    *,
    confidence: Any = 0.95,
    seconds: Any = None,
    progress: bool | None = None,
    **options: Any,
) -> Any:
    r"""
    Return a plot of logical against physical error rates, on logarithmic axes.

    Bars are confidence intervals. Where no shot failed, a hollow triangle marks the interval's
    upper end. The dashed line is the error rate of one bare qudit.

    INPUT:

    - ``decoders`` -- a list of decoders, or of codes for their default decoders; or a dictionary
      from labels to those
    - ``rates`` -- the physical error rates, all positive
    - ``shots`` -- for each point
    - ``seed``, ``confidence``, ``progress`` -- as for ``code.logical_error_rate``
    - ``seconds`` -- a time limit for the whole plot, shared evenly among the points
    - ``options`` -- those of Sage's ``show``

    EXAMPLES::

        sage: from sage_cyclicqec import FrobeniusCode, plot_error_rates, qcodes
        sage: decoders = [qcodes.five_qubit(), FrobeniusCode(13, [1]).decoder("minimum_weight")]
        sage: plot_error_rates(decoders, [0.1, 0.2], shots=500, seed=1)
        Graphics object consisting of 7 graphics primitives
    """
    from sage.plot.line import line

    curves = _labelled(decoders)
    check_list(rates, "rates must be a list of numbers")
    rates = sorted({as_probability(rate, "each rate") for rate in rates})
    if not rates or not rates[0]:
        raise ValueError("a logarithmic axis needs at least one rate, and all must be positive")
    shots, confidence = as_integer(shots, "shots", least=1), as_confidence(confidence)

    diagonal = [(x, x) for x in (rates[0], rates[-1])]
    plot = line(diagonal, color="gray", linestyle="--", legend_label="no encoding")
    styles = zip(itertools.cycle(_COLOURS), itertools.cycle(_MARKERS))
    points_left, lowest = len(curves) * len(rates), rates[0]
    with Limit(seconds, progress=progress, seed=seed) as effort:
        for (label, decoder), (colour, marker) in zip(curves, styles, strict=False):
            results = {}
            for rate in rates:
                with effort.share(1 / points_left):
                    results[rate] = decoder.code().logical_error_rate(
                        rate, shots, decoder, effort.seed, confidence=confidence
                    )
                points_left -= 1
                lowest = min(lowest, results[rate].rate or results[rate].upper)
            plot += _curve(results, label, colour, marker)

    ticks = _round_numbers(rates[0], rates[-1])
    plot.set_legend_options(loc="best", font_size=9, handlelength=2, shadow=False)
    plot._extra_kwds.update(
        {
            "scale": "loglog",
            "frame": True,
            "axes": False,
            "gridlines": True,
            "axes_labels": ["physical error rate", "logical error rate"],
            "axes_labels_size": 1.1,
            "show_legend": True,
            "xmin": rates[0] / 1.1,
            "xmax": rates[-1] * 1.1,
            "ymin": lowest / 3,
            "ymax": 1,
            "ticks": [ticks, None],
            "tick_formatter": [[f"{tick:g}" for tick in ticks], None],
            **options,
        }
    )
    return plot


def _round_numbers(least: float, most: float) -> list[float]:
    """Return ticks for a logarithmic axis, which may well span less than a power of ten."""
    exponents = range(math.floor(math.log10(least)), 1)
    digits = (1,) if most > 1000 * least else (1, 2, 5)
    ticks = [float(f"{digit}e{exponent}") for exponent in exponents for digit in digits]
    ticks = [tick for tick in ticks if least <= tick <= most]
    return ticks if len(ticks) > 1 else sorted({least, most})


def _labelled(decoders: Any) -> list[tuple[str, Decoder]]:
    if isinstance(decoders, Mapping):
        return [
            (str(label), decoder)
            for label, (_, decoder) in zip(
                decoders, _labelled(list(decoders.values())), strict=True
            )
        ]
    curves = []
    for item in decoders if isinstance(decoders, (list, tuple)) else [decoders]:
        if not isinstance(item, (Decoder, StabilizerCode)):
            raise TypeError(f"expected stabilizer codes or decoders, not {excerpt(repr(item))}")
        decoder = item if isinstance(item, Decoder) else item.decoder()
        code = decoder.code()
        field = "" if code.characteristic() == 2 else f" over GF({code.characteristic()})"
        curves.append((f"{code.parameter_text()}{field}, {decoder.name()}", decoder))
    if not curves:
        raise ValueError("the plot needs at least one code or decoder")
    return curves


def _curve(results: dict[float, ErrorRate], label: str, colour: str, marker: str) -> Any:
    from sage.plot.line import line
    from sage.plot.scatter_plot import scatter_plot

    seen = [(rate, result.rate) for rate, result in results.items() if result.failures]
    unseen = [(rate, result.upper) for rate, result in results.items() if not result.failures]
    # Matplotlib reads dollars as mathematics, and hides a label that starts with an underscore.
    text = (" " if label.startswith("_") else "") + label.replace("$", r"\$")
    if seen:
        curve = line(seen, color=colour, marker=marker, markersize=4, legend_label=text)
    else:
        curve = line(unseen, color=colour, linestyle=":", legend_label=text)
    for rate, result in results.items():
        if result.failures:
            curve += line([(rate, result.lower), (rate, result.upper)], color=colour)
    if unseen:
        curve += scatter_plot(
            unseen, marker="v", markersize=25, facecolor="white", edgecolor=colour
        )
    return curve
