"""Symmetries, time limits, resuming, memory and bad input in the distance kernel. No Sage."""

import itertools
import math
import threading
import time

import numpy as np
import pytest
from kernels import distance_cases as cases
from kernels.distance_cases import slow

from sage_cyclicqec.kernels._distance import LEAST_MEMORY, MAX_QUBITS, TARGETS, Search, count_lines

GENERATORS = {  # of Frobenius codes, with their distances
    "YYZIZIIIZZZIIZZIZZIIZZZIIIZIZ": 11,
    "XIYXZYYYIXZZXIYYYZXYIXZIIZZZIZIIIZIZZZIIZ": 6,
    "YYZIZZZIZZIIZZZZIIZIIIIIZIZIZIZIIIIIZIIZZZZIIZZIZZZIZ": 15,
    "YXXZYZIXXZXXZXXIZYZXXYIIZIIIZIZZIIZIZZIIIZZIZIIZZIZIIIZII": 8,
    "YZZZZYZIZZIIZZIIZIZZZZIZIZIIIIZIIIIIIIIIZIIIIZIZIZZZZIZIIZZIIZZIZ": 13,
    "XZYZYXYZIXZZIXZZXIZZXIZYXYZYZXIIIIZIIZIZZZZIZZZIZZZIZZZZIZIIZIIII": 9,
    "YYIIZZIZZIIZIZIIIIIIZIZIIIZZIZZZIIIIIZZZIZZIIIZIZIIIIIIZIZIIZZIZZII": 17,
}


def cyclic(length):
    generator = next(generator for generator in GENERATORS if len(generator) == length)
    return cases.shifts(cases.from_paulis(generator)), GENERATORS[generator]


def hard_code(n=200):
    rng = np.random.default_rng(n)
    graph = np.triu(rng.integers(2, size=(n, n)), 1)
    state = np.hstack([np.eye(n, dtype=np.int64), graph + graph.T])
    return (state[:-2] + np.outer(rng.integers(2, size=n - 2), state[-1]) + state[1:-1]) % 2


@pytest.mark.parametrize("generator", GENERATORS, ids=len)
def test_collision_alone_finds_and_proves_known_distances(generator):
    rows, distance = cases.shifts(cases.from_paulis(generator)), GENERATORS[generator]
    for portable, memory in [(False, 10**9), (True, 10**9), (False, LEAST_MEMORY)]:
        search = Search(rows, 2)
        options = {"method": "collision", "portable": portable, "memory": memory, "threads": 2}
        assert search.decide(distance - 1, **options) is False
        assert search.decide(distance, **options) is True
        assert search.report()["peak_bytes"] <= memory
        assert cases.weights(search.witness())[0] == distance
        assert cases.is_logical(search.witness(), rows, 2)


def planted(rng, p, n, k, weight):
    """Return a random code that has a given light logical operator, and that operator."""
    word = np.zeros((1, 2 * n), dtype=np.int64)
    word[0, :weight] = 1
    rows = word
    while len(rows) <= n - k:
        basis = cases.normalizer(rows, p)
        extra = rng.integers(p, size=(1, len(basis))) @ basis % p
        rows = (
            np.vstack([rows, extra])
            if cases.rank(np.vstack([rows, extra]), p) > len(rows)
            else rows
        )
    return rows


@pytest.mark.slow
@pytest.mark.parametrize(
    ("p", "n", "k", "weight"),
    [slow(2, 70, 2, 9), slow(2, 130, 70, 5), (3, 36, 2, 8), (5, 24, 4, 6)],
)
def test_a_single_planted_word_is_found_wherever_it_lies(p, n, k, weight):
    rng = np.random.default_rng(n)
    with_word = planted(rng, p, n, k, weight)
    for trial in range(24):
        word, rows = np.vsplit(cases.disguised(rng, with_word, p), [1])
        search = Search(rows, p)
        memory = LEAST_MEMORY if trial % 2 else 10**9
        assert search.decide(weight, method="block_window", memory=memory, portable=trial % 3 == 0)
        assert cases.rank(np.vstack([word, search.witness()]), p) == 1


@pytest.mark.slow
@pytest.mark.parametrize("p", [slow(2), 3])
def test_symmetries_are_seen_exactly_when_present(p):
    seen = set()
    for family in cases.FAMILIES:
        for rows in cases.small_codes(family, p, 4):
            report, dimension = Search(rows, p).report(), cases.rank(rows, p)
            shifted = np.hstack([np.roll(half, 1, axis=1) for half in np.hsplit(rows, 2)])
            assert report["cyclic"] == (cases.rank(np.vstack([rows, shifted]), p) == dimension)
            assert report["css"] == (sum(cases.rank(h, p) for h in np.hsplit(rows, 2)) == dimension)
            if "linear" in family and not report["css"]:
                assert report["linear"]
            seen |= {(name, report[name]) for name in ("cyclic", "css", "linear")}
    assert len(seen) == 6


def test_weights_of_the_wrong_residue_are_skipped():
    golay = np.array([1, 1, 1, 1, 1, 0, 0, 1, 0, 0, 1, 0, 1] + [0] * 33)
    css = np.vstack([cases.shifts(golay), cases.shifts(np.roll(golay, 23))])
    for rows, ruled_out, lower, distance in [(cyclic(29)[0], 7, 9, 11), (css, 3, 7, 7)]:
        search = Search(rows, 2)
        assert search.decide(ruled_out) is False
        assert search.lower == lower
        assert search.run()
        assert search.lower == distance


@pytest.mark.parametrize("method", ["collision", "block_window", "clusters", "supports"])
def test_a_stopped_method_goes_on_and_misses_nothing(method):
    rows, distance = {
        "collision": cyclic(67),
        "block_window": cyclic(53),
        "clusters": (cases.cyclic_toric(5), 11),
        "supports": cyclic(41),
    }[method]
    whole = Search(rows, 2)
    assert whole.decide(distance, method=method)
    search, stops, seconds = Search(rows, 2), 0, 1e-5
    for weight, expected in [(distance - 1, False), (distance, True)]:
        while (
            found := search.decide(weight, method=method, seconds=seconds, memory=2**23)
        ) is None:
            stops, seconds = stops + 1, seconds * 1.1
        assert found is expected
    assert stops > 5
    assert search.lower == search.upper == whole.upper == distance


@pytest.mark.slow
def test_a_planted_word_survives_stops_on_two_threads():
    rng = np.random.default_rng(1)
    with_word = planted(rng, 2, 80, 2, 11)
    for _ in range(6):
        search, seconds = Search(cases.disguised(rng, with_word, 2)[1:], 2), 2e-4
        while (found := search.decide(11, seconds=seconds, threads=2)) is None:
            seconds *= 1.1
        assert found
        assert search.upper == 11


@pytest.mark.parametrize("method", ["block_window", "clusters", "supports"])
def test_a_stop_before_any_progress_skips_nothing(method):
    rng = np.random.default_rng(2)
    with_word = planted(rng, 2, 24, 1, 4)
    for scramble in range(101, 107):
        search, seconds = Search(cases.disguised(rng, with_word, 2)[1:], 2), 1e-6
        options = {"method": method, "scramble": scramble}
        for call in itertools.count():
            seconds *= 1.02
            found = search.decide(4, seconds=0 if call % 20 else seconds, **options)
            if found is not None:
                break
        assert found


def test_short_calls_narrow_the_interval_to_the_distance():
    rows, distance = cyclic(67)
    search, intervals = Search(rows, 2), []
    for call in itertools.count():
        finished = search.run(seconds=1e-4 * 1.1**call, threads=1 + call % 2, seed=call)
        intervals.append((search.lower, -search.upper))
        if finished:
            break
    assert len(intervals) > 5
    assert all(x[0] <= y[0] and x[1] <= y[1] for x, y in itertools.pairwise(intervals))
    assert intervals[-1] == (distance, -distance)


def test_a_leap_that_is_not_as_cheap_as_it_looks_leaves_a_lower_bound():
    rows = cases.disguised(np.random.default_rng(5), cases.cyclic_toric(6), 2)
    search = Search(rows, 2)

    def listener(report):
        if report["lower"] >= 5:
            raise StopIteration

    with pytest.raises(StopIteration):
        search.run(listener=listener)
    assert 5 <= search.lower < search.upper == 13


def test_calls_too_short_to_plan_the_last_weight_still_make_progress():
    rows = cases.disguised(np.random.default_rng(5), cases.cyclic_toric(7), 2)
    search, timed = Search(rows, 2), Search(rows, 2)
    timed.run(seconds=0.002)
    start = time.thread_time()
    timed.estimate()
    seconds = (time.thread_time() - start) / 6
    assert any(search.run(seconds=seconds) or search.lower >= 5 for _ in range(200))


def test_the_witness_of_an_exhaustive_search_does_not_depend_on_the_threads():
    rows, distance = cyclic(65)
    witnesses = []
    for threads in [1, 2, 5]:
        search = Search(rows, 2)
        assert search.decide(distance + 1, threads=threads)
        witnesses.append(search.witness())
    assert witnesses[0] == witnesses[1] == witnesses[2]


def test_sparse_checks_are_recovered_from_dense_generators():
    rng = np.random.default_rng(0)
    sparse = cases.disguised(rng, cases.cyclic_toric(4), 2)
    dense = rng.integers(2, size=(60, len(sparse))) @ sparse % 2
    assert cases.weights(dense).min() > 15
    search = Search(dense, 2)
    assert search.run(method="clusters", seconds=120)
    assert search.lower == 9


def test_asking_only_about_lighter_words():
    rows, distance = cyclic(53)
    for below in [0, 1, 5, distance, distance + 1, 30, 10**9]:
        search = Search(rows, 2)
        assert search.run(below)
        assert search.upper < below if distance < below else search.lower >= below
    search = Search(hard_code(), 2)
    assert search.run(5)
    assert search.lower == 5
    assert search.estimate(5) == 0 < search.estimate(8) < search.estimate(16) < math.inf


@pytest.mark.parametrize(
    "method", [None, "block_window", "clusters", "supports", "information_sets"]
)
def test_an_exception_from_the_listener_stops_the_work(method):
    search, reports = Search(hard_code(), 2), []

    def listen(report):
        reports.append(report)
        with pytest.raises(RuntimeError, match="already running"):
            search.run()
        if len(reports) == 3:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        search.run(method=method, threads=2, listener=listen)
    assert len(reports) == 3
    assert all(0 <= report["fraction"] <= 1 for report in reports)
    assert reports[-1]["lower"] <= search.lower < search.upper <= reports[-1]["upper"]


def test_a_long_set_up_runs_out_of_time():
    upper = np.triu(np.random.default_rng(0).integers(65537, size=(1000, 1000)), 1)
    rows, reports = np.hstack([upper + upper.T, np.eye(1000, dtype=np.int64)]), []
    with pytest.raises(TimeoutError):
        Search(rows, 65537, seconds=0, listener=reports.append)
    assert {(report["lower"], report["upper"]) for report in reports} == {(1, 1001)}


def test_a_short_set_up_needs_no_time():
    assert Search(hard_code(), 2, seconds=0).witness() == Search(hard_code(), 2).witness()


@pytest.mark.parametrize("p", [2, 3])
@pytest.mark.parametrize("target", TARGETS)
def test_exactly_the_words_of_the_target_can_be_offered(p, target):
    rng = np.random.default_rng(p)
    for rows in (rows for family in cases.FAMILIES for rows in cases.small_codes(family, p, 1)):
        search, n, rank = Search(rows, p, target), rows.shape[1] // 2, cases.rank(rows, p)
        for basis in 2 * [rows, cases.normalizer(rows, p), np.eye(2 * n, dtype=int), 0 * rows]:
            word = rng.integers(p, size=(1, len(basis))) @ basis % p
            inside = cases.rank(np.vstack([rows, word]), p) == rank
            allowed = {"logical": rank == n or not inside, "stabilizer": inside, "normalizer": True}
            upper, witness, weight = search.upper, search.witness(), cases.weights(word)[0]
            if weight and cases.commute(rows, word, p) and allowed[target]:
                search.offer(word[0] - p)
                if weight < upper:
                    upper, witness = weight, word[0].tolist()
            else:
                with pytest.raises(ValueError, match="not in the target"):
                    search.offer(word[0])
            assert (search.upper, search.witness()) == (upper, witness)


def test_an_offered_word_lowers_the_upper_bound_or_refutes_the_lower():
    rng = np.random.default_rng(0)
    word, rows = np.vsplit(cases.disguised(rng, planted(rng, 2, 50, 2, 5), 2), [1])
    search, mistaken = Search(rows, 2), Search(rows, 2)
    assert search.upper > 5
    search.offer(word[0].tolist())
    assert search.run()
    assert (search.lower, search.witness()) == (5, word[0].tolist())
    mistaken.raise_lower(6)
    with pytest.raises(ArithmeticError, match="refutes"):
        mistaken.offer(word[0])
    with pytest.raises(ValueError, match="100 entries"):
        search.offer([])


def test_searches_run_side_by_side():
    rows, distance = cyclic(65)
    searches = [Search(rows, 2) for _ in range(3)]
    threads = [threading.Thread(target=search.run) for search in searches]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert {(search.lower, search.upper) for search in searches} == {(distance, distance)}


def test_a_long_code():
    rows = hard_code(1100)
    search = Search(rows, 2)
    assert search.run(4)
    assert not search.run(seconds=0.2, threads=2)
    assert 4 <= search.lower < search.upper == cases.weights(search.witness())[0]
    assert cases.commute(rows, np.array([search.witness()]), 2)


def test_the_smallest_codes():
    for p, method in itertools.product([2, 3], [None, "collision", "clusters", "supports"]):
        for rows in [cases.no_rows(1), cases.no_rows(70), np.array([[1, 1]]), np.array([[0, 1]])]:
            search = Search(rows, p)
            assert search.decide(1, method=method)
            assert search.lower == search.upper == 1
    empty = Search(cases.no_rows(3), 2, "stabilizer")
    assert empty.run()
    assert empty.lower == empty.upper == 4


def test_bad_input():
    rows, distance = cyclic(29)
    with pytest.raises(ValueError, match="even number"):
        Search(np.ones((1, 3), dtype=np.int64), 2)
    with pytest.raises(ValueError, match="limited to lengths"):
        Search(cases.no_rows(MAX_QUBITS + 1), 2)
    with pytest.raises(ValueError, match="needs a cyclic code"):
        Search(hard_code(), 2).run(method="collision")
    with pytest.raises(ValueError, match="memory must be"):
        Search(rows, 2).run(memory=1000)
    with pytest.raises(ArithmeticError, match="refutes"):
        Search(rows, 2).raise_lower(30)
    with pytest.raises(ValueError, match="too many"):
        count_lines(hard_code(), 2)
    assert count_lines(hard_code()[:50], 2, seconds=0.01, threads=2) is None
    unreduced = Search(3 * rows - 4, 2)
    assert unreduced.run()
    assert unreduced.lower == distance
