"""The default number of threads."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from sage_cyclicqec.distance import Effort
from sage_cyclicqec.runtime import cores


@pytest.fixture
def machine(tmp_path, monkeypatch):
    """Set up 16 cores with the given files and variables, and return the default threads."""
    quota = cores._quota
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(16), raising=False)
    monkeypatch.setattr(cores, "_quota", lambda _: quota(tmp_path))

    def threads(files, **variables):
        for name in ("SAGE_NUM_THREADS", "SAGE_NUM_THREADS_PARALLEL"):
            monkeypatch.delenv(name, raising=False)
        for name, value in variables.items():
            monkeypatch.setenv(name, value)
        for name, text in files.items():
            path = tmp_path / ("proc/self/cgroup" if name == "own" else f"sys/fs/cgroup/{name}")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text + "\n")
        return Effort().kernel_options("d")["threads"]

    return threads


VERSION_1 = {"own": "3:cpuset:/\n2:cpu,cpuacct:/docker/abc", "cpu/cpu.cfs_period_us": "100000"}


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({}, 16),
        ({"own": "0::/", "cpu.max": "max 100000"}, 16),
        ({"own": "0::/", "cpu.max": "250000 100000"}, 3),
        ({"own": "0::/", "cpu.max": "10000 100000"}, 1),
        ({"own": "0::/", "cpu.max": "6400000 100000"}, 16),
        ({"own": "0::/a/b", "a/b/cpu.max": "800000 100000", "a/cpu.max": "400000 100000"}, 4),
        ({"own": "0::/a", "other/cpu.max": "100000 100000"}, 16),
        ({**VERSION_1, "cpu/cpu.cfs_quota_us": "200000"}, 2),
        ({**VERSION_1, "cpu/cpu.cfs_quota_us": "-1"}, 16),
    ],
)
def test_the_quota_of_a_container(machine, files, expected):
    assert machine(files) == expected


@pytest.mark.parametrize(
    ("threads", "parallel", "expected"),
    [
        ("1", "8", 16),
        ("1", "1", 1),
        ("1", None, 1),
        ("3", "3", 3),
        ("3", "8", 3),
        ("0", None, 16),
        ("many", None, 16),
    ],
)
def test_sage_num_threads(machine, threads, parallel, expected):
    variables = {"SAGE_NUM_THREADS_PARALLEL": parallel} if parallel else {}
    assert machine({}, SAGE_NUM_THREADS=threads, **variables) == expected


@pytest.mark.parametrize("chosen", [None, "1", "5"])
def test_under_sages_own_launcher(chosen, monkeypatch):
    beside = Path(sys.executable).with_name("sage")
    if not beside.exists():
        pytest.skip("no launcher stands beside this Python")
    for name in ("SAGE_NUM_THREADS", "SAGE_NUM_THREADS_PARALLEL", "MAKEFLAGS", "SAGE_ENV_SOURCED"):
        monkeypatch.delenv(name, raising=False)
    expected = int(chosen or cores.available_cores())
    if chosen:
        monkeypatch.setenv("SAGE_NUM_THREADS", chosen)
    script = f"import runpy; print(runpy.run_path({cores.__file__!r})['available_cores']())"
    assert int(subprocess.check_output([beside, "-python", "-c", script])) == expected
