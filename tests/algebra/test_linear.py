"""The one linear algebra, against Sage's."""

import numpy as np
import pytest
from sage.all import GF, matrix

from sage_cyclicqec.algebra.linear import echelon_form, first_basis, kernel, rank, solution, solve


@pytest.mark.parametrize("p", [2, 3, 251, 2**31 - 1])
@pytest.mark.parametrize("shape", [(0, 3), (3, 0), (1, 1), (3, 8), (8, 3), (9, 9), (40, 65)])
def test_against_sage(rng, p, shape):
    def to_sage(array):
        return matrix(GF(p), *array.shape, array.ravel().tolist())

    for density in (0.1, 0.6):
        rows = rng.integers(p, size=shape) * (rng.random(shape) < density)
        theirs, (reduced, pivots) = to_sage(rows), echelon_form(rows, p)
        assert (rank(rows, p), pivots) == (theirs.rank(), list(theirs.pivots()))
        assert to_sage(reduced) == theirs.echelon_form()[: len(pivots)]

        null = to_sage(kernel(rows, p))
        assert null.row_space() == theirs.right_kernel() and null.rank() == null.nrows()
        basis, coordinates = first_basis(rows, p)
        assert basis == list(theirs.pivot_rows())
        assert to_sage(coordinates) * to_sage(rows[basis]) == theirs

        images = theirs * to_sage(rng.integers(p, size=(shape[1], 2)))
        values = np.array([int(x) for x in images.list()], dtype=np.int64).reshape(-1, 2)
        assert theirs * to_sage(solution(rows, values, p)) == images
        wanted = rng.integers(p, size=shape[0])
        is_image = theirs.augment(to_sage(wanted[:, None])).rank() == theirs.rank()
        assert (solve(rows, wanted, p) is not None) == is_image


def test_a_missing_solution_is_never_made_up():
    with pytest.raises(ArithmeticError, match="have none"):
        solution(np.array([[1], [1]]), np.array([0, 1]), 2)
