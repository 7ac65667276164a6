"""A signal and a listener stop each kind of long work at once. No Sage."""

import functools
import math
import signal
import time

import numpy as np
import pytest

from sage_cyclicqec.kernels import (
    _berlekamp,
    _cws,
    _distance,
    _equivalence,
    _linear,
    _lookup,
    _screen,
    _trellis,
)

WORKS = []


def work(prepare):
    """Register a function that returns some long work, which waits for its listener."""
    WORKS.append(prepare)
    return prepare


def random(bound, *shape, kind=np.uint64):
    return np.random.default_rng(shape).integers(bound, size=shape, dtype=kind)


@work
def row_reduction():
    return functools.partial(_linear.reduce_rows, random(65537, 2000, 2000, kind=int), 65537)


@work
def search_set_up():
    upper = np.triu(random(65537, 1000, 1000, kind=int), 1)
    rows = np.hstack([upper + upper.T, np.eye(1000, dtype=int)])
    return lambda listener: _distance.Search(rows, 65537, listener=listener)


@work
def field_tables():
    points = random(3, 2)
    return functools.partial(
        _berlekamp.Solver, 3, random(3, 13, 13, kind=int), points, points, 1, 0
    )


@work
def one_locator():
    t, points = 2**17, random(4, 2**18)
    solver = _berlekamp.Solver(2, np.array([[1, 1, 1]]), points, points, t)
    arrays = random(4, 1, 2 * t), random(1, 1, t + 1), np.array([0])
    return functools.partial(solver.find_locators, *arrays)


@work
def one_root_search():
    t, points = 2**17, random(4, 2**18)
    solver = _berlekamp.Solver(2, np.array([[1, 1, 1]]), points, points, t)
    arrays = random(4, 1, 2 * t), random(4, 1, t + 1), np.array([t]), None
    return functools.partial(
        solver.find_errors, *arrays, random(1, 1, t, kind=int), random(1, 1, t)
    )


def look_up(depth):
    window = _lookup.Window(2, 0, random(2**64, 540, 1), random(1, 64, 1), ~random(1, 1))
    results = random(1, 1, 360, kind="u1"), random(1, 1, kind="u1")
    return functools.partial(window.search, random(2**64, 1, 1), 8, depth, *results, math.inf)


@work
def lookup_table():
    return look_up(3)


@work
def lookup_search():
    return look_up(0)


@work
def one_viterbi_frame():
    size, shot = 2**18, random(1, 1, 1, kind="u4")
    tables = random(size, size, kind="u4"), random(size, 1, size, kind="u4")
    job = "free", shot, shot[0], shot.copy(), random(1, 1, kind="u1"), math.inf, 2**20
    return functools.partial(_trellis.viterbi, *tables, random(9, 1, size, kind="u2"), *job)


@work
def lightest_word():
    syndrome = [(x, z, 0) for x, z in random(2**64, 64, 2).tolist()]
    return functools.partial(_trellis.lightest_word, syndrome, None, [], math.inf, 2**31)


@work
def overlap():
    balls = random(2**64, 200, 3, 2), random(2**64, 50, 2)
    return functools.partial(_cws.find_overlap, *balls, 2, 5, 2**24, math.inf)


def cliques(moves):
    upper = np.triu(random(10, 1024, 1024) > 0, 1)
    edges = np.packbits(upper | upper.T, axis=1, bitorder="little").view(np.uint64)
    graph = edges, np.ones(1024, dtype=int), 0, 1024
    return functools.partial(_cws.heavier_clique, *graph, moves, 10**15, 0, math.inf)


@work
def tabu_search():
    return cliques(10**15)


@work
def branch_and_bound():
    return cliques(0)


@work
def lightest_sums():
    table = random(2, 200, 401, kind="u1"), np.arange(200, dtype="i4"), np.ones(200, dtype="u1")
    return functools.partial(
        _equivalence.lightest_sums, *table, 200, 2, 0, random(1, 1, 9, kind="i4"), 2
    )


def screen():
    rows = random(2, 62, 202, kind=int)
    block = 2, rows[0], rows[1], (50, 0), rows[2:], rows[0, :0], rows[0, :101]
    sweep = {"digits": rows[0, :60], "count": 2**50, "weight": 101, "tries": 1}
    return lambda _: _screen.screen(*block, **sweep)


class Stop(BaseException):
    pass


def stop(*_):
    raise Stop


def seconds_until_stopped(run, listener):
    start = time.thread_time()
    with pytest.raises(Stop):
        run(listener)
    return time.thread_time() - start


@pytest.mark.parametrize("prepare", WORKS)
def test_a_listener_stops_the_work(prepare):
    assert seconds_until_stopped(prepare(), stop) < 1


@pytest.mark.parametrize("prepare", [*WORKS, screen])
def test_a_signal_stops_the_work(prepare):
    run, handler = prepare(), signal.signal(signal.SIGVTALRM, stop)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.02)
        assert seconds_until_stopped(run, None) < 1
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, handler)
