"""A whole family outside the package, to show what a new one takes: this folder and one call."""

from sage_cyclicqec.codes.registry import register
from sage_cyclicqec.distance import Proved

from .code import LadderCode, RungDecoder, ladder

register(
    LadderCode,
    name="ladder",
    json=(
        lambda code: {"rungs": code.rungs},
        lambda document, n, p: LadderCode(document.get("rungs", int)),
    ),
    decoders={"rungs": RungDecoder},
    symmetries=lambda code: [[(i + 2) % (2 * code.rungs) for i in range(2 * code.rungs)]],
    bounds=lambda code: Proved(lower=2),
    named=[ladder],
)
