"""What the scripts that print a table of named rows share."""

import os
import platform
import sys
from pathlib import Path

from sage_cyclicqec.kernels._distance import has_avx2


def hardware():
    name, cpuinfo = platform.processor() or platform.machine(), Path("/proc/cpuinfo")
    for line in cpuinfo.read_text().splitlines() if cpuinfo.exists() else []:
        if line.startswith("model name"):
            name = line.partition(":")[2].strip()
    path = "AVX2" if has_avx2() else "portable"
    return f"{name}, {os.cpu_count()} cores, {path} path, Python {platform.python_version()}"


def chosen(rows, filters):
    """Return the names that hold one of the filters, or all of them if there is none."""
    names = [name for name in rows if not filters or any(part in name for part in filters)]
    if not names:
        sys.exit("no row matches; the rows are:\n" + "\n".join(rows))
    return names
