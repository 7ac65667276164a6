"""Surveys on a real Dask scheduler, with worker processes on the loopback interface."""

import json
import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

from sage_cyclicqec import survey

distributed = pytest.importorskip("distributed")


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


@pytest.fixture
def cluster(tmp_path):
    """Yield a client, and the scheduler's process followed by those of two workers."""
    contact, processes = tmp_path / "scheduler.json", []
    paths = os.pathsep.join([str(Path(__file__).parents[2]), *sys.path])

    def start(*words):
        options = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        command = [sys.executable, "-m", "dask", *words, *options, "--scheduler-file", str(contact)]
        environment = os.environ | {"PYTHONPATH": paths}
        processes.append(subprocess.Popen(command, cwd=tmp_path, env=environment))

    try:
        start("scheduler", "--port", "0")
        for _ in range(2):
            start("worker", "--nthreads", "1", "--no-nanny", "--local-directory", str(tmp_path))
        wait_until(lambda: contact.exists() and contact.read_text().rstrip().endswith("}"))
        address = json.loads(contact.read_text())["address"]
        with distributed.Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
            yield client, processes
    finally:
        for process in processes:
            process.kill()
            process.wait()


@pytest.mark.slow
def test_survey_on_a_cluster_that_loses_a_worker(cluster, lengths, undisturbed, tmp_path):
    client, (scheduler, victim, _) = cluster
    address = client.scheduler.address

    def executed():
        """Return the tasks that each process has done, and those that it is doing."""

        def counts(dask_worker):
            return os.getpid(), (
                dask_worker.state.executed_count,
                dask_worker.state.executing_count,
            )

        return dict(client.run(counts).values())

    def kill_at_work():
        wait_until(lambda: any(done for done, _ in executed().values()))
        wait_until(lambda: executed()[victim.pid][1])
        victim.send_signal(signal.SIGKILL)

    killer = threading.Thread(target=kill_at_work)
    killer.start()
    result = survey(lengths, store=tmp_path / "store", scheduler=address)
    assert victim.poll() == -signal.SIGKILL
    killer.join()
    assert result == undisturbed

    # A client is left open, and a time limit leaves no work running.
    assert not survey(131, scheduler=client, seconds=0.5).is_complete()
    wait_until(lambda: not any(running for _, running in executed().values()))

    # So does Ctrl-C, even with tasks that have no limit.
    threading.Timer(1, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        survey(131, scheduler=client, seconds=float("inf"))
    wait_until(lambda: not any(running for _, running in executed().values()))

    threading.Timer(0.5, scheduler.kill).start()
    with pytest.raises(ConnectionError, match="scheduler"):
        survey(131, scheduler=address, seconds=100)
