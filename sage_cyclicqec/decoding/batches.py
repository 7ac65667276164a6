r"""
Cutting many shots into batches that are short enough to be waited for
"""

import time
from collections.abc import Iterator

from ..runtime.effort import Effort

#: A batch grows until it takes this long, or has this many shots.
BATCH_SECONDS, MAX_BATCH = 0.05, 1024


def batches(count: int, size: int, effort: Effort, done: int, total: int) -> Iterator[slice]:
    r"""
    Cut ``count`` shots into batches that start at ``size``, and grow while they are quick.

    Of the call's ``total`` shots, ``done`` come before these.

    EXAMPLES::

        sage: from sage_cyclicqec.decoding.batches import Effort, batches
        sage: [(part.start, part.stop) for part in batches(2000, 1024, Effort(), 0, 2000)]
        [(0, 1024), (1024, 2000)]
    """
    first = 0
    while first < count:
        effort.check("decoding", (done + first) / total, f"{done + first} of {total} syndromes")
        start, end = time.monotonic(), min(first + size, count)
        yield slice(first, end)
        first = end
        if time.monotonic() < start + BATCH_SECONDS:
            size = min(2 * size, MAX_BATCH)
