"""The compiled screen, and the symmetries that spare it work, against exact distances."""

import random

import numpy as np
import pytest

from sage_cyclicqec.cyclic.numbering import numbering_of
from sage_cyclicqec.kernels._screen import screen


def run(block, number, count, weight, tries, **options):
    first, second, shifts, basis, translation = block.generators
    space = block.p, first, second, shifts, basis, block.multipliers, translation
    digits = block.digits(number)
    return screen(*space, digits=digits, count=count, weight=weight, tries=tries, **options)


def survivors(block, weight, tries, **options):
    number = block.start
    while number < block.stop:
        passed, survived = run(block, number, block.stop - number, weight, tries, **options)
        number += passed + survived
        if survived:
            yield number - 1


# The lengths lie on both sides of the word boundaries of each packing.
SIZES = [(2, n) for n in (1, 6, 12, 31, 32, 33, 64, 65)] + [
    (3, n) for n in (8, 9, 16, 18, 24, 26, 33)
]
SIZES += [(5, 10), (7, 8), (11, 4), (11, 5), (127, 6)]


@pytest.mark.slow
@pytest.mark.parametrize(("p", "n"), SIZES)
def test_exactly_the_codes_of_greater_distance_survive(p, n):
    family, source = numbering_of(n, p, "cyclic"), random.Random(n)
    # Only high rates keep the exact distances of the longer codes cheap.
    dimensions = [k for k in family.dimensions() if k < n and (n <= 26 or (n - k) * p <= 66)]
    for k in source.sample(dimensions, min(3, len(dimensions))):
        block = family.random_block(k, source, 6)
        distances = {i: block.code(i).minimum_distance() for i in range(block.start, block.stop)}
        for weight in {d - less for d in distances.values() for less in (0, 1)}:
            expected = [i for i, d in distances.items() if d > weight]
            for portable in (False, True):
                assert list(survivors(block, weight, 300, portable=portable)) == expected


@pytest.mark.slow
@pytest.mark.parametrize(
    ("n", "p", "name"),
    [
        *((n, 2, "cyclic") for n in (7, 8, 9, 10, 17)),
        *((n, 3, "cyclic") for n in (4, 5, 6, 7)),
        (4, 5, "cyclic"),
        (15, 2, "css"),
        (14, 2, "linear"),
        (13, 3, "linear"),
        (7, 2, "single_generator"),
        (17, 2, "frobenius"),
        (10, 3, "frobenius"),
    ],
)
def test_symmetries_keep_a_code_with_each_weight_distribution(n, p, name):
    family = numbering_of(n, p, name)

    def distributions(k, reduced):
        blocks = family.blocks(k, 0, family.size(k), reduced)
        codes = (block.code(i) for block in blocks for i in survivors(block, 0, 1))
        return [tuple(code.weight_distribution(threads=1)) for code in codes]

    kept = 0
    for k in family.dimensions():
        every, reduced = distributions(k, False), distributions(k, True)
        assert len(every) == family.count(k)
        assert set(reduced) == set(every)
        kept += len(reduced)
    assert kept < family.count()


def test_time_limit_stops_the_loop():
    block = next(numbering_of(101, 2, "cyclic").blocks(1, 0, 2**50))
    passed, survived = run(block, 0, 2**50, 101, 1, seconds=0.01)
    assert passed < 2**50
    assert not survived


@pytest.mark.parametrize(
    "change",
    [
        {"p": 131},
        {"first": np.array([1, 1, 0])},
        {"first": np.array([1, 2, 0, 0])},
        {"second": np.array([0, 0, -1, 0])},
        {"shifts": (2, 1)},
        {"shifts": (-1, 1)},
        {"basis": np.zeros((1, 3), dtype=np.int64)},
        {"multipliers": np.array([2])},
        {"translation": np.array([0])},
        {"digits": np.array([2])},
    ],
)
def test_buffers_are_checked(change):
    arguments = {
        "p": 2,
        "first": np.array([1, 1, 0, 0]),
        "second": np.array([0, 0, 1, 1]),
        "shifts": (1, 1),
        "basis": np.zeros((1, 4), dtype=np.int64),
        "digits": np.array([0]),
        "multipliers": np.array([1]),
        "translation": np.array([0, 0]),
    }
    assert screen(**arguments, count=1, weight=1, tries=1) == (0, True)
    with pytest.raises(ValueError):
        screen(**arguments | change, count=1, weight=1, tries=1)
