r"""
How many threads or workers to use when the caller does not say
"""

import contextlib
import math
import os
from functools import cache
from pathlib import Path


def available_cores() -> int:
    r"""
    Return ``SAGE_NUM_THREADS`` if the user has set it, and otherwise the number of cores that this
    process may use, within the CPU quota of its container.

    EXAMPLES::

        sage: from sage_cyclicqec.runtime.cores import available_cores
        sage: available_cores() >= 1
        True
    """
    chosen = os.environ.get("SAGE_NUM_THREADS", "").strip()
    # Sage's launcher makes both variables the user's number, or else this one 1 and the other more.
    is_launchers = chosen == "1" and os.environ.get("SAGE_NUM_THREADS_PARALLEL", "1") != "1"
    if chosen.isdecimal() and int(chosen) and not is_launchers:
        return int(chosen)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return math.ceil(min(cores or 1, _quota(Path("/"))))


@cache
def _quota(root: Path) -> float:
    """Return the least CPU quota, in cores, of this process's control groups and their parents."""
    quotas, lines = [math.inf], []
    with contextlib.suppress(OSError):
        lines = (root / "proc/self/cgroup").read_text().splitlines()
    for _, controllers, group in (line.split(":", 2) for line in lines):
        if controllers and "cpu" not in controllers.split(","):
            continue
        # Version 2 of the control groups names no controllers, and has one file for both numbers.
        names = ["cpu.cfs_quota_us", "cpu.cfs_period_us"] if controllers else ["cpu.max"]
        own = Path(group.lstrip("/"))
        for place in (own, *own.parents):
            folder = root / "sys/fs/cgroup" / ("cpu" if controllers else "") / place
            with contextlib.suppress(OSError, ValueError):  # no such group, or the quota "max"
                quota, period = " ".join((folder / name).read_text() for name in names).split()
                quotas.append(int(quota) / int(period))
    return min(quota for quota in quotas if quota > 0)
