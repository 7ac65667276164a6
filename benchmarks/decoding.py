"""Time the decoders on errors of the full radius, beside Sage's own BCH decoder."""

import contextlib
import time

import numpy as np

from sage_cyclicqec import FrobeniusCode, StabilizerCode
from sage_cyclicqec.algebra.classical import without_experimental_warning

RNG = np.random.default_rng(0)


def code_of_radius(n, radius):
    """The linear code with the zeros 1, 3, ..., 2 * radius - 1, and so with their negatives."""
    return FrobeniusCode(n, range(1, 2 * radius, 2))


def largest_radius(n):
    radius = 1
    with contextlib.suppress(ValueError):  # raised once two of the zeros are conjugate
        while code_of_radius(n, radius + 1):
            radius += 1
    return radius


def random_errors(code, weight, shots):
    """Return errors of exactly this weight, and their syndromes as Stim would give them."""
    n = int(code.length())
    positions = np.array([RNG.choice(n, weight, replace=False) for _ in range(shots)])
    errors, shot = np.zeros((shots, 2 * n), dtype=np.uint8), np.arange(shots)[:, None]
    symbols = RNG.integers(1, 4, positions.shape)
    errors[shot, n + positions], errors[shot, positions] = np.divmod(symbols, 2)
    columns = np.roll(code.stabilizer.rows.astype(bool), n, axis=1).T.copy()
    syndromes = [np.logical_xor.reduce(columns[np.flatnonzero(error)]) for error in errors]
    return errors, np.array(syndromes)


def best_time(function, repeats):
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = function()
        times.append(time.perf_counter() - start)
    return min(times), result


def batch_seconds(decoder, shots):
    """Return the seconds for each syndrome, having checked every answer."""
    errors, syndromes = random_errors(decoder.code(), int(decoder.decoding_radius()), shots)
    seconds, (found, ok) = best_time(lambda: decoder.decode_batch(syndromes, progress=False), 5)
    assert ok.all() and np.array_equal(found, errors)
    return seconds / shots


def sage_seconds(code, radius):
    """Time Sage's decoder alone: on a ready classical word, with its caches filled."""
    with without_experimental_warning():
        decoder = code.bch_code().decoder("UnderlyingGRS")
    word, eta = decoder.input_space().zero_vector(), code.ring().eta()
    for position in RNG.choice(len(word), radius, replace=False).tolist():
        word[position] = eta ** int(RNG.integers(3))
    seconds, codeword = best_time(lambda: decoder.decode_to_code(word), 4)
    assert codeword.is_zero()
    return seconds


def berlekamp_table():
    print("| code | radius | set-up | `decode_batch` | per n * radius | Sage's BCH | ratio |")
    print("|---|---|---|---|---|---|---|")
    for n in (65, 257, 1025, 4097):
        for radius in sorted({2, largest_radius(n)}):
            code = code_of_radius(n, radius)
            set_up, decoder = best_time(code.decoder, 1)
            radius = int(decoder.decoding_radius())
            seconds = batch_seconds(decoder, min(20000, 2**23 // n))
            beside = "| |"
            if n <= 1025:
                theirs = sage_seconds(code, radius)
                beside = f"{1e3 * theirs:.0f} ms | {theirs / seconds:,.0f} |"
            print(
                f"| [[{n},{code.dimension()}]] | {radius} | {set_up:.2f} s "
                f"| {1e6 * seconds:.2f} us | {1e9 * seconds / (n * radius):.2f} ns | {beside}",
                flush=True,
            )


def without_symmetry(code):
    order = RNG.permutation(int(code.length()))
    return StabilizerCode(code.stabilizer.rows[:, np.concatenate([order, len(order) + order])])


def minimum_weight_table():
    print("| code | BCH radius | weight | `minimum_weight`, a second | with the qubits shuffled |")
    print("|---|---|---|---|---|")
    for n, zeros, shots in [(29, [1], 5000), (41, [1, 3], 2000), (53, [1], 200), (61, [1], 50)]:
        code = FrobeniusCode(n, zeros)
        decoder = code.decoder("minimum_weight")
        cyclic = f"{1 / batch_seconds(decoder, shots):,.0f}"
        plain = ""
        if n < 50:
            plain = f"{1 / batch_seconds(without_symmetry(code).decoder(), shots):,.0f}"
        print(
            f"| [[{n},1,{code.minimum_distance()}]] | {code.decoder().decoding_radius()} "
            f"| {decoder.decoding_radius()} | {cyclic} | {plain} |",
            flush=True,
        )


if __name__ == "__main__":
    berlekamp_table()
    print()
    minimum_weight_table()
