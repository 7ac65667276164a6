"""Nothing is lost: interruptions, full disks, dead workers, shared files and foreign files."""

import contextlib
import json
import os
import resource
import shutil
import signal
import sqlite3
import subprocess
import sys
import time
from pathlib import Path

import pytest

from sage_cyclicqec import survey
from sage_cyclicqec.cli import main
from sage_cyclicqec.distance import Effort
from sage_cyclicqec.search import workers
from sage_cyclicqec.search.schedule import Schedule
from sage_cyclicqec.search.store import SCHEMA_VERSION, Store
from sage_cyclicqec.search.units import BOUND_UNIT, Cell, Task, perform

ROOT = Path(__file__).parents[2]
SAMPLE = Path(__file__).with_name("store_v1.sqlite")


def stored_units(path):
    if not path.exists():
        return set()
    with contextlib.closing(sqlite3.connect(path, timeout=30)) as database:
        if not database.execute("SELECT * FROM sqlite_master").fetchall():
            return set()
        query = f"SELECT n, k, unit FROM units UNION SELECT n, k, {BOUND_UNIT} FROM bounds"
        return set(database.execute(query))


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


@contextlib.contextmanager
def in_background(function):
    """Run a function in a process group of its own; yield its id and a wait for its exit status."""
    pid = os.fork()
    if not pid:
        status = 99
        try:
            os.setpgid(0, 0)
            status = function()
        finally:
            os._exit(status)
    try:
        yield pid, lambda: os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
    finally:
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(pid, signal.SIGKILL)


def command(lengths, store):
    return lambda: main(["survey", *map(str, lengths), "--store", str(store), "--workers", "2"])


def before_each_task(monkeypatch, action):
    original = workers.perform
    monkeypatch.setattr(workers, "perform", lambda task: (action(task), original(task))[1])


def check_resumes(lengths, store, undisturbed, monkeypatch):
    finished, log = stored_units(store), store.with_name("log")

    def note(task):
        with log.open("a") as file:
            print(task.cell.n, task.cell.k, task.unit, file=file)

    before_each_task(monkeypatch, note)
    assert survey(lengths, store=store) == undisturbed
    done = [tuple(map(int, line.split())) for line in log.read_text().splitlines()]
    assert finished
    assert sorted(done) == sorted(stored_units(store) - finished)


@pytest.mark.slow
@pytest.mark.parametrize(("number", "status"), [(signal.SIGINT, 130), (signal.SIGKILL, -9)])
def test_resumes_after_a_signal(number, status, lengths, undisturbed, tmp_path, monkeypatch):
    store, (reading, writing) = tmp_path / "store", os.pipe()
    with monkeypatch.context() as patch:  # so that the survey cannot end before the signal
        before_each_task(patch, lambda task: task.cell.n == 33 and time.sleep(600))
        with in_background(command(lengths, store)) as (pid, wait):
            os.close(writing)
            wait_until(lambda: len(stored_units(store)) > 40)
            # A terminal sends Ctrl-C to the workers too; kill -9 leaves them orphans.
            (os.killpg if number == signal.SIGINT else os.kill)(pid, number)
            assert wait() == status
            os.set_blocking(reading, False)
            with open(reading, "rb", buffering=0) as pipe:  # it ends when the last worker does
                wait_until(lambda: pipe.read() == b"")
    check_resumes(lengths, store, undisturbed, monkeypatch)


@pytest.mark.slow
def test_resumes_after_a_full_disk(lengths, undisturbed, tmp_path, monkeypatch):
    store = tmp_path / "store"

    def on_small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (8 * 4096, 8 * 4096))
        with pytest.raises(OSError, match="The work that it holds is safe"):
            survey(lengths, store=store)
        return 0

    with in_background(on_small_disk) as (_, wait):
        assert wait() == 0
    check_resumes(lengths, store, undisturbed, monkeypatch)


@pytest.mark.slow
def test_dead_workers_are_replaced(lengths, undisturbed, tmp_path, monkeypatch):
    def die_once(task):
        if task.cell.n == 21 and not (grave := tmp_path / str(task.cell.k)).exists():
            grave.touch()
            os.kill(os.getpid(), signal.SIGKILL)

    before_each_task(monkeypatch, die_once)
    assert survey(lengths, workers=2) == undisturbed
    assert len(list(tmp_path.iterdir())) == 21


def test_task_that_kills_every_worker_is_reported(monkeypatch):
    before_each_task(monkeypatch, lambda task: os._exit(1))
    with pytest.raises(ChildProcessError, match=r"died on the \[\[5, "):
        survey(5)


def test_error_in_a_worker_is_raised(monkeypatch):
    before_each_task(monkeypatch, lambda task: 1 // 0)
    with pytest.raises(ZeroDivisionError):
        survey(5)


@pytest.mark.slow
def test_two_surveys_share_a_file(lengths, undisturbed, tmp_path):
    store = tmp_path / "store"
    with in_background(command(lengths[3:], store)) as (_, wait):
        assert survey(lengths, store=store) == undisturbed
        assert wait() == 0
    for other in [{"p": 3}, {"family": "css"}]:
        assert survey(14, store=store, **other) == survey(14, **other)
    assert survey(lengths, store=store, seconds=0) == undisturbed


@pytest.mark.slow
def test_script_needs_no_main_guard(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "from sage_cyclicqec import survey\nprint('start')\n"
        "print(survey(17, workers=2).best(17, 1))"
    )
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(ROOT), *sys.path])}
    output = subprocess.check_output([sys.executable, script], env=environment, text=True)
    assert output == "start\n[[17, 1, 7]], the best of 289 codes\n"


def test_released_store_opens_and_resumes(tmp_path):
    # It holds survey([5, 12]), survey(4, p=3, family="css"), and three units of the cell below.
    store = Path(shutil.copy(SAMPLE, tmp_path))
    for arguments in [([5, 12], 2, "cyclic"), (4, 3, "css")]:
        stored, fresh = survey(*arguments, store, seconds=0), survey(*arguments)
        assert stored.is_complete()
        assert [(r.k, r.distance, r.code) for r in stored] == [
            (r.k, r.distance, r.code) for r in fresh
        ]
        assert all(row.code.syndrome(row.witness).is_zero() for row in stored)
    # If a unit now stands for other codes, the store needs a new schema version.
    cell = Cell(3, "cyclic", 26, 15)
    with contextlib.closing(sqlite3.connect(store)) as database:
        triples = dict(database.execute("SELECT unit, triple FROM units WHERE n = 26"))
    assert list(triples) == [0, 1, 3]
    for unit, triple in triples.items():
        finding = perform(Task(cell, unit)).finding
        assert (triple and json.loads(triple)) == (finding and finding.triple)
    with Store(store) as opened:
        assert Schedule(opened, [cell], Effort()).next_task().unit == 2


def other_database(path, *statements):
    with contextlib.closing(sqlite3.connect(path, isolation_level=None)) as database:
        for statement in statements:
            database.execute(statement)


def newer_store(path):
    shutil.copy(SAMPLE, path)
    other_database(path, f"PRAGMA user_version = {SCHEMA_VERSION + 1}")


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda path: path.write_text("x"), "not a survey store"),
        (lambda path: path.write_text("q,n,k\n" * 1000), "not a survey store"),
        (lambda path: other_database(path, "CREATE TABLE units (x)"), "not a survey store"),
        (lambda path: other_database(path, "PRAGMA journal_mode = WAL"), "not a survey store"),
        (newer_store, "upgrade the package"),
        (lambda path: path.write_bytes(SAMPLE.read_bytes()[:5000]), "damaged"),
    ],
)
def test_foreign_file_is_refused_and_left_untouched(make, message, tmp_path):
    make(path := tmp_path / "file")
    before = path.read_bytes(), path.stat().st_mtime_ns
    with pytest.raises(ValueError, match=message):
        survey(5, store=path)
    assert (path.read_bytes(), path.stat().st_mtime_ns) == before
    assert list(tmp_path.iterdir()) == [path]
