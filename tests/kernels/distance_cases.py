"""Random stabilizer codes and their weights by brute force, in NumPy alone."""

import functools
import itertools

import numpy as np
import pytest


def slow(*values):
    return pytest.param(*values, marks=pytest.mark.slow)


def reduce_rows(rows, p):
    """Return the reduced echelon form without zero rows, and its pivots."""
    rows = np.array(rows, dtype=np.int64 if p < 2**31 else object) % p
    pivots = []
    for column in range(rows.shape[1]):
        rank = len(pivots)
        found = np.flatnonzero(rows[rank:, column])
        if len(found):
            row = rows[rank + found[0]] * pow(int(rows[rank + found[0], column]), -1, p) % p
            rows[rank + found[0]] = rows[rank]
            rows = (rows - np.outer(rows[:, column], row)) % p
            rows[rank] = row
            pivots.append(column)
    return rows[: len(pivots)].astype(np.int64), pivots


def rank(rows, p):
    return len(reduce_rows(rows, p)[1])


def kernel(rows, p):
    reduced, pivots = reduce_rows(rows, p)
    free = [column for column in range(rows.shape[1]) if column not in pivots]
    basis = np.eye(rows.shape[1], dtype=np.int64)[free]
    basis[:, pivots] = -reduced[:, free].T % p
    return basis


def twist(rows):
    a, b = np.hsplit(rows, 2)
    return np.hstack([-b, a])


def normalizer(rows, p):
    return kernel(twist(rows), p)


def commute(rows, others, p):
    kind = np.int64 if p < 2**20 else object
    return not (twist(rows).astype(kind) @ others.T.astype(kind) % p).any()


def weights(words):
    a, b = np.hsplit(np.atleast_2d(words), 2)
    return ((a != 0) | (b != 0)).sum(axis=1)


def distribution(rows, p):
    """Count the words of the span by weight, by listing them all."""
    words = np.zeros((1, rows.shape[1]), dtype=np.int16)
    for row in reduce_rows(rows, p)[0]:
        multiples = (np.outer(range(p), row) % p).astype(np.int16)
        words = (multiples[:, None] + words).reshape(-1, rows.shape[1])
        words[words >= p] -= p
    return np.bincount(weights(words), minlength=rows.shape[1] // 2 + 1).tolist()


def least_weights(rows, p):
    """Return the least weight in each target of the kernel; n + 1 if it is empty."""
    inner, outer = np.array(distribution(rows, p)), np.array(distribution(normalizer(rows, p), p))

    def least(counts):
        return next((w for w in range(1, len(counts)) if counts[w]), len(counts))

    return {
        "logical": least(outer - inner if (outer != inner).any() else inner),
        "stabilizer": least(inner),
        "normalizer": least(outer),
    }


def is_logical(word, rows, p):
    word = np.array([word], dtype=np.int64)
    if not word.any() or not commute(rows, word, p):
        return False
    dimension = rank(rows, p)
    return 2 * dimension == rows.shape[1] or rank(np.vstack([rows, word]), p) > dimension


def light_distance(rows, p, most):
    """Return the distance if it is at most ``most``, by matching halves of errors."""
    n = rows.shape[1] // 2
    maximal = rank(rows, p) == n
    tests = np.eye(2 * n, dtype=np.int64) if maximal else twist(normalizer(rows, p))
    columns = np.vstack([twist(rows), tests]).T
    symbols = np.array(list(itertools.product(range(p), repeat=2))[1:])
    singles = np.vstack([symbols @ columns[[i, n + i]] for i in range(n)]) % p
    singles = singles.astype(np.int16)
    seen, best = {}, most + 1
    layer = [(-1, np.zeros((1, columns.shape[1]), dtype=np.int16))]
    for weight in range((most + 1) // 2 + 1):
        if weight:
            layer = [
                (i, (singles.reshape(n, len(symbols), -1)[i][:, None] + np.vstack(earlier)) % p)
                for i in range(n)
                if (earlier := [block for last, block in layer if last < i])
            ]
            layer = [(i, block.reshape(-1, columns.shape[1])) for i, block in layer]
        for _, block in layer:
            for image in block.astype(np.int8):
                syndrome, action = image[: len(rows)].tobytes(), image[len(rows) :].tobytes()
                first_weight, first_action = seen.setdefault(syndrome, (weight, action))
                if first_action != action:
                    best = min(best, weight + first_weight)
    return best if best <= most else None


def from_paulis(*strings):
    bits = [[c in "XY" for c in s] + [c in "ZY" for c in s] for s in strings]
    return np.array(bits, dtype=np.int64)


def shifts(word):
    halves = np.reshape(word, (2, -1))
    return np.array([np.roll(halves, i, axis=1).ravel() for i in range(halves.shape[1])])


def cyclic_toric(t):
    n = t**2 + (t + 1) ** 2
    word = np.zeros(2 * n, dtype=np.int64)
    word[[1, 2 * t + 1, n, n + 2 * t + 2]] = 1
    return shifts(word)


def times_scalar(rows, p):
    """Multiply by a root of the first irreducible t^2 - y t - x."""
    x, y = next(
        (x, y)
        for x, y in itertools.product(range(p), repeat=2)
        if all((t * t - y * t - x) % p for t in range(p))
    )
    a, b = np.hsplit(rows, 2)
    return np.hstack([x * b, a + y * b]) % p


def extended_by(rows, extra, p):
    both = np.vstack([rows, extra])
    return reduce_rows(both, p)[0] if commute(both, extra, p) else rows


def no_rows(n):
    return np.zeros((0, 2 * n), dtype=np.int64)


def random_code(rng, p, n, k, linear=False):
    rows = no_rows(n)
    for _ in range(20 * n):
        if len(rows) >= n - k:
            break
        basis = normalizer(rows, p)
        factors = rng.integers(p, size=(1, len(basis))).astype(np.int64 if p < 2**20 else object)
        word = (factors @ basis % p).astype(np.int64)
        rows = extended_by(rows, np.vstack([word, times_scalar(word, p)]) if linear else word, p)
    return rows


def random_css_code(rng, p, n, k):
    x = rng.integers(p, size=((n - k + rng.integers(2)) // 2, n))
    dual = kernel(x, p)
    z = rng.integers(p, size=(n - k - rank(x, p) + 2 * (k == 0), len(dual))) @ dual % p
    return np.block([[x, 0 * x], [0 * z, z]])


def even_code(rng, n, k):
    """Return a qubit code whose stabilizers all have even weight."""
    rows = no_rows(n)
    while len(rows) < n - k:
        basis = normalizer(rows, 2)
        word = rng.integers(2, size=(1, len(basis))) @ basis % 2
        rows = rows if weights(word)[0] % 2 else extended_by(rows, word, 2)
    return rows


def divisible_css_code(rng, n):
    """Return a qubit CSS code whose X stabilizers have weights divisible by 4, or else by 2."""
    x, divisor = np.zeros((0, n), dtype=np.int64), rng.choice([2, 4, 4])
    for _ in range(10 * n):
        dual = kernel(x, 2)
        word = rng.integers(2, size=(1, len(dual))) @ dual % 2
        x = x if word.sum() % divisor else reduce_rows(np.vstack([x, word]), 2)[0]
    z = x
    if rng.integers(2):
        x = x[:-1]
        z = rng.integers(2, size=(n - 1 - len(x), n - len(x))) @ kernel(x, 2) % 2
    return np.block([[x, 0 * x], [0 * z, z]])


def disguised(rng, rows, p):
    """Permute the positions and apply a random Clifford operation to each."""
    a, b = np.hsplit(rows, 2)
    for _ in range(3):
        a, b = b, (rng.integers(p, size=a.shape[1]) * b - a) % p
    order = rng.permutation(a.shape[1])
    return np.ascontiguousarray(np.hstack([a[:, order], b[:, order]]))


def direct_sum(first, second):
    (a, b), (c, d) = np.hsplit(first, 2), np.hsplit(second, 2)
    upper, lower = np.zeros((len(a), c.shape[1]), int), np.zeros((len(c), a.shape[1]), int)
    return np.block([[a, upper, b, upper], [lower, c, lower, d]])


def degenerate_code(rng, p, n, k):
    """Replace some positions of a shorter code by repetition codes, and add an idle one."""
    repeated = int(rng.integers(1, 1 + max(1, (n - k) // 3)))
    rows = direct_sum(random_code(rng, p, n - repeated - 1, k), np.array([[1, 0]]))
    for i in rng.integers(n - repeated - 1, size=repeated):
        rows = direct_sum(rows, np.array([[0, 1]]))
        length = rows.shape[1] // 2
        rows[:, length - 1] = rows[:, i]
        rows[-1, length + i] = p - 1
    return disguised(rng, rows, p)


def interleaved(rows, copies):
    """Return copies of a code, which make a cyclic code with periodic words if it is cyclic."""
    return np.kron(rows, np.eye(copies, dtype=np.int64))


@functools.cache
def minimal_ideals(n, p):
    """Return bases of the ideals that f(X) or its square kills, for the factors of X^n - 1."""
    shift = np.roll(np.eye(n, dtype=np.int64), 1, axis=1)
    powers = np.array([np.linalg.matrix_power(shift, i) for i in range(n)])
    ideals, covered = [], np.zeros((0, n), dtype=np.int64)
    for degree in range(1, n // 2 + 1):
        for lower in itertools.product(range(p), repeat=degree):
            value = np.tensordot((*lower, 1), powers[: degree + 1], 1) % p
            ideal = kernel(value, p) if lower[0] and len(covered) < n else []
            if len(ideal) == degree and rank(np.vstack([covered, ideal]), p) > len(covered):
                ideals += [ideal, kernel(value @ value, p)]
                covered = reduce_rows(np.vstack([covered, ideal]), p)[0]
                if n % p == 0:
                    ideals.append(kernel(np.linalg.matrix_power(value, 3), p))
        if p**degree > 60:
            break
    return [*ideals, kernel(covered, p)] if n % p else ideals


def random_cyclic_code(rng, p, n, kind="additive"):
    rows, ideals = no_rows(n), minimal_ideals(n, p)
    for attempt in range(6 * len(ideals)):
        ideal = ideals[rng.integers(len(ideals))]
        word = rng.integers(p, size=(2, len(ideal))) @ ideal % p
        if attempt % 2:
            word = (word + np.roll(word[:, ::-1], 1, axis=1)) % p
        if kind == "css":
            word[rng.integers(2)] = 0
        extra = shifts(word)
        if kind == "linear":
            extra = np.vstack([extra, times_scalar(extra, p)])
        larger = extended_by(rows, extra, p)
        if len(larger) < n or rng.random() < 0.15:
            rows = larger
    return rows


FAMILIES = {
    "plain": lambda rng, p, n: random_code(rng, p, n, int(rng.integers(1, 3))),
    "high rate": lambda rng, p, n: random_code(rng, p, n - 2, int(rng.integers(n // 3, n - 1))),
    "state": lambda rng, p, n: random_code(rng, p, n + 2, 0),
    "linear": lambda rng, p, n: random_code(rng, p, n, n % 2, linear=True),
    "css": lambda rng, p, n: random_css_code(rng, p, n, int(rng.integers(3))),
    "degenerate": lambda rng, p, n: degenerate_code(rng, p, n, 1),
    "cyclic": random_cyclic_code,
    "cyclic linear": lambda rng, p, n: random_cyclic_code(rng, p, n, "linear"),
    "cyclic css": lambda rng, p, n: random_cyclic_code(rng, p, n, "css"),
}


def small_codes(family, p, count, seed=0):
    """Yield codes whose normalizers are small enough to list."""
    rng = np.random.default_rng([seed, p, list(FAMILIES).index(family)])
    digits = int(17 / np.log2(p))
    while count:
        n = int(rng.integers(max(4, digits // 2), digits))
        rows = np.ascontiguousarray(FAMILIES[family](rng, p, n))
        if rows.shape[1] - rank(rows, p) <= digits:
            count -= 1
            yield rows
