"""Time limits, Ctrl-C, size limits, bad input, and what a stored form promises."""

import os
import pickle
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scrambles import scrambled, sparse_code

from sage_cyclicqec import (
    CyclicStabilizerCode,
    FrobeniusCode,
    StabilizerCode,
    UndecidedError,
    qcodes,
)
from sage_cyclicqec.equivalence import CanonicalForm, blocks, words
from sage_cyclicqec.runtime.effort import Effort
from sage_cyclicqec.runtime.processes import in_child


def many_words():
    """Return a code whose lightest words are out of reach."""
    return FrobeniusCode(97, [1, 5])


def hard_graph():
    """Return a code that has few words, and a graph that keeps bliss busy for long."""
    return StabilizerCode(["X" * 2000, "Z" * 2000])


@pytest.fixture
def children(monkeypatch):
    """The processes that get forked."""
    found, fork = [], os.fork
    monkeypatch.setattr(os, "fork", lambda: found.append(fork()) or found[-1])
    return found


def assert_all_gone(children):
    assert children
    for child in children:
        with pytest.raises(ChildProcessError):
            os.waitpid(child, os.WNOHANG)


def test_a_time_limit_raises(rng):
    code = many_words()
    copy = scrambled(rng, code)
    for call in (
        lambda: code.is_equivalent(copy, seconds=0.2),
        lambda: code.distinguishing_invariant(copy, seconds=0),
        lambda: code.canonical_form(seconds=0.05),
        lambda: code.automorphism_group(seconds=0.05),
    ):
        with pytest.raises(UndecidedError, match="the time ran out"):
            call()


def test_a_time_limit_holds_inside_the_library(children):
    qcodes.five_qubit().canonical_form()  # imports it
    with pytest.raises(UndecidedError, match="the time ran out while labelling"):
        hard_graph().canonical_form(seconds=0.7)
    assert_all_gone(children)


@pytest.mark.parametrize("build", [many_words, hard_graph])
def test_ctrl_c(children, build):
    qcodes.five_qubit().canonical_form()
    code = build()
    timer = threading.Timer(0.7, os.kill, (os.getpid(), signal.SIGINT))
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            code.canonical_form(seconds=30)
    finally:
        timer.cancel()
    if build is hard_graph:
        assert_all_gone(children)


def test_ctrl_c_during_the_fork(children, monkeypatch):
    fork = os.fork

    def interrupted():
        if child := fork():
            signal.raise_signal(signal.SIGINT)
        return child

    monkeypatch.setattr(os, "fork", interrupted)
    with pytest.raises(KeyboardInterrupt):
        in_child(lambda: time.sleep(5), Effort())
    assert_all_gone(children)
    assert signal.SIGINT not in signal.pthread_sigmask(signal.SIG_BLOCK, [])


def test_the_child_ignores_ctrl_c():
    assert in_child(lambda: signal.raise_signal(signal.SIGINT) or "done", Effort()) == "done"


def test_a_refused_fork_is_reported(monkeypatch):
    def refuse():
        raise OSError("Cannot allocate memory")

    monkeypatch.setattr(os, "fork", refuse)
    with pytest.raises(UndecidedError, match=r"no process could be started.*allocate memory"):
        in_child(int, Effort())


def test_threads_may_share_a_code(rng, monkeypatch):
    code = sparse_code(rng, 16, 3, 2)
    expected = scrambled(rng, code)
    form, order = expected.canonical_form(), expected.automorphism_group().order()
    ((_, block),) = code.labelling.parts
    barrier = threading.Barrier(2, timeout=30)

    def in_step(rows, span, *arguments):
        if not len(span):
            barrier.wait()
        return words.next_layer(rows, span, *arguments)

    monkeypatch.setattr(blocks, "next_layer", in_step)
    with ThreadPoolExecutor(2) as pool:
        assert len(set(pool.map(block.lightest, [Effort(), Effort()]))) == 1
    assert (code.canonical_form(), code.automorphism_group().order()) == (form, order)
    ours, theirs = (
        [len(layer) for layer in list(each.labelling.parts[0][1]._stages(Effort()))[-1][0]]
        for each in (code, expected)
    )
    assert ours == theirs


@pytest.mark.parametrize("p", [5, 101])
def test_away_from_the_main_thread(rng, p):
    code = CyclicStabilizerCode.from_paulis(["XZZ^-1X^-1I"], p)
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(code.is_equivalent, scrambled(rng, code)).result()


def test_progress_goes_to_standard_error(capsys):
    with pytest.raises(UndecidedError):
        many_words().canonical_form(seconds=1.3, progress=True)
    printed = capsys.readouterr()
    assert not printed.out
    assert "listing the words of weight" in printed.err


def test_a_failure_in_the_child_is_reported():
    with pytest.raises(ZeroDivisionError):
        in_child(lambda: 1 // 0, Effort())
    with pytest.raises(UndecidedError, match="was ended"):
        in_child(lambda: os._exit(1), Effort())


def test_size_limits(monkeypatch):
    with pytest.raises(ValueError, match="primes up to 61"):
        StabilizerCode(["XX"], 67).canonical_form()
    with pytest.raises(ValueError, match="limited to the length 2048"):
        CyclicStabilizerCode(100003, 1, 0).automorphism_group()
    with pytest.raises(UndecidedError, match="summands of 32 qudits"):
        StabilizerCode(["X" * 33], 67).is_equivalent(StabilizerCode(["X" * 32 + "Z"], 67))
    monkeypatch.setattr(words, "MAX_LAYER_WORDS", 1000)
    with pytest.raises(UndecidedError, match="more than the limit of 1000"):
        FrobeniusCode(17, [1, 3]).canonical_form()


def test_bad_arguments():
    code = qcodes.five_qubit()
    with pytest.raises(TypeError, match="expected a stabilizer code"):
        code.is_equivalent(["XZZXI"])
    with pytest.raises(TypeError, match="certificate must be True or False"):
        code.is_equivalent(code, "yes")
    with pytest.raises(TypeError, match="permutations_only must be True or False"):
        code.automorphism_group(permutations_only="no")
    with pytest.raises(ValueError, match="seconds"):
        code.is_equivalent(code, seconds=-1)


@pytest.mark.parametrize(
    ("other", "text"),
    [
        (StabilizerCode(["XXXX", "ZZ^2II"], 3), "characteristic: 2 against 3"),
        (StabilizerCode(["XXX"]), "length: 4 against 3"),
        (StabilizerCode(["XXXX"]), "dimension: 2 against 3"),
        (StabilizerCode(["XXII", "IIZZ"]), "summands: [(4, 2)] against [(2, 1), (2, 1)]"),
        (StabilizerCode(["XXXX", "ZZII"]), "distribution: [1, 0, 0, 0, 3] against [1, 0, 1, 0, 2]"),
    ],
)
def test_invariants(other, text):
    assert str(StabilizerCode(["XXXX", "ZZZZ"]).distinguishing_invariant(other)).endswith(text)


def test_lightest_words_tell_long_codes_apart():
    codes = [CyclicStabilizerCode(23, 1, f) for f in ("X + X^22", "X + X^2 + X^21 + X^22")]
    difference = codes[0].distinguishing_invariant(codes[1])
    assert "lightest words in the stabilizer" in difference.invariant
    for code, (weight, count) in zip(codes, difference[1:], strict=True):
        assert code.weight_distribution()[: weight + 1] == [1] + [0] * (weight - 1) + [count]


@pytest.mark.parametrize("permutations_only", [False, True])
def test_a_form_from_another_version_is_labelled_again(rng, permutations_only):
    code = qcodes.steane()
    form = code.canonical_form(permutations_only=permutations_only)
    member = scrambled(rng, code, permutations_only).stabilizer.rows
    assert not np.array_equal(member, form._rows)
    old = pickle.loads(pickle.dumps({CanonicalForm(member, 2, permutations_only, "method 0"): 1}))
    assert old[form] == 1
    assert form != code.canonical_form(permutations_only=not permutations_only)
