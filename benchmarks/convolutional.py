"""Time the work on convolutional codes, and print a Markdown table.

    python benchmarks/convolutional.py

Each time is the median of three calls on new objects, on one thread. The matrices are
random or searched for, with fixed seeds, and each decoding and each encoder is checked.
"""

import random
import statistics
import time

import numpy as np
from sage.all import GF, QQ, vector

from sage_cyclicqec import ConvolutionalStabilizerMatrix, best_convolutional_code
from sage_cyclicqec.convolutional.candidates import Candidates
from sage_cyclicqec.convolutional.row_module import RowModule
from sage_cyclicqec.runtime.effort import Effort

PAPER = ["XXX XZY", "ZZZ ZYX"]


def timed(work):
    times = []
    while len(times) < 3 and sum(times) < 10:
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return statistics.median(times), result


def report(task, seconds, result, target=None):
    verdict = f"{target} s, {'met' if seconds < target else 'MISSED'}" if target else ""
    print(f"| {task} | {seconds:.3g} | {verdict} | {result} |", flush=True)


def code(strings):
    return ConvolutionalStabilizerMatrix.from_paulis(strings).code()


def best_strings(memory, trials):
    """Return a good linear code of rate 1/3: the larger the distance, the longer its proof."""
    best = best_convolutional_code(QQ((1, 3)), memory, linear=True, trials=trials, progress=False)
    return best.code.pauli_strings()


def free_distances():
    for memory, trials, target in [(6, 1000, 10), (8, 30, None)]:
        strings = best_strings(memory, trials)
        seconds, distance = timed(lambda strings=strings: code(strings).free_distance())
        task = f"free distance, GF(4)-linear, rate 1/3, memory {code(strings).memory()}"
        report(task, seconds, f"d = {distance}", target)


def decoding():
    numbers = np.random.RandomState(0)
    for strings, frames, target in [(PAPER, 10**5, None), (PAPER, 10**6, 1), (PAPER, 10**7, None)]:
        decode(strings, frames, numbers, target)
    decode(PAPER, 10**6, numbers, 1, as_vector=True)
    decode(best_strings(3, None), 10**6, numbers, None)


def decode(strings, frames, numbers, target, as_vector=False):
    letters = (numbers.random_sample(3 * frames) < 0.01) * numbers.randint(1, 4, 3 * frames, "u1")
    error, decoder = np.concatenate([letters & 1, letters >> 1]), code(strings).decoder()
    syndrome = decoder.syndrome(error)
    given = vector(GF(2), syndrome.tolist()) if as_vector else syndrome
    seconds, found = timed(lambda: code(strings).decoder().decode(given, progress=False))
    if as_vector:
        ones, found = found.nonzero_positions(), np.zeros_like(error)
        found[ones] = 1
    if (decoder.syndrome(found) != syndrome).any():
        raise AssertionError("the decoder returned an error with another syndrome")
    wrong = (found != error).reshape(2, frames, 3).any(axis=(0, 2)).mean()
    task = f"decode {frames:,} frames, {decoder.number_of_states()} states, 1% depolarizing"
    task += ", Sage vectors" * as_vector
    report(task, seconds, f"{wrong:.3%} of frames differ from the error", target)


def encoders():
    matrices = (
        ConvolutionalStabilizerMatrix.from_module(RowModule(rows, 8))
        for rows in Candidates(8, 6, 6, False).random_matrices(random.Random(0), Effort())
    )
    S = next(S for S in matrices if S.degree() == 36 and not S.is_catastrophic())
    trivial = ConvolutionalStabilizerMatrix(np.zeros((6, 8), int), np.eye(6, 8, dtype=int))
    for algorithm in (None, "euclid"):
        seconds, E = timed(lambda a=algorithm: code(S.pauli_strings()).encoding_circuit(a))
        if not S.apply(E.inverse()).same_row_module(trivial):
            raise AssertionError("the encoder is wrong")
        task = f"encoder, frame size 8, 6 random rows of degree 6, {algorithm or 'default'}"
        report(task, seconds, f"{len(E)} gates a frame, depth {E.depth()}", 5)

    numbers = random.Random(0)
    order = numbers.sample(range(8), 8)
    delays = [S.base_ring().gen() ** numbers.randrange(9) for _ in order]
    x, z = (
        [[row[j] * delays[j] for j in order] for row in part] for part in (S.x_part(), S.z_part())
    )
    T = ConvolutionalStabilizerMatrix(x, z).apply(
        [(name, j) for j in order for name in numbers.choice(["H", "P", "HP", "PH", "HPH"])]
    )
    seconds, same = timed(lambda: S.is_equivalent(T, progress=False))
    report("is_equivalent, that matrix and a moved copy", seconds, same)


def searches():
    for memory in (4, 5):
        seconds, best = timed(
            lambda m=memory: best_convolutional_code(QQ((1, 3)), m, linear=True, progress=False)
        )
        extent = "exhaustive" if best.is_exhaustive else "not exhaustive"
        result = f"d = {best.free_distance}, {best.trials} matrices, {extent}"
        report(f"search, GF(4)-linear, rate 1/3, memory {memory}", seconds, result)


if __name__ == "__main__":
    print("| task | seconds | target | result |\n|---|---|---|---|")
    free_distances()
    decoding()
    encoders()
    searches()
