r"""
Single-generator cyclic codes: the shifts of `(p | pr)`, where `pg = X^n - 1`

Only `r` modulo `g` matters. If `r` is symmetric and has no constant term, it is the first row of a
circulant graph, and the code is the CWS code of that graph whose words are the multiples of the
reversed `g`.

EXAMPLES::

    sage: from sage_cyclicqec.cws import symmetric_form
    sage: symmetric_form(5, "X^4 + X^3 + X^2 + X + 1", "X^3 + X^2 + 1")
    X^4 + X
"""

from typing import Any

import numpy as np
from sage.rings.finite_rings.finite_field_constructor import GF

from ..algebra.arrays import Array, product_mod
from ..algebra.cyclic_module import CyclicModule
from ..algebra.linear import first_basis, kernel, solve
from ..algebra.polynomials import (
    as_divisor,
    as_polynomial,
    coefficient_array,
    cyclic_modulus,
    fold,
    polynomial_ring,
    reflect,
)
from ..arguments import as_length, check_matrix_length, excerpt


def read_generator(n: Any, generator: Any) -> tuple[int, Any]:
    r"""
    Return a user's length, and generator polynomial of a binary cyclic code.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.cyclic import read_generator
        sage: read_generator(7, [1, 1, 0, 1])
        (7, X^3 + X + 1)
    """
    n = as_length(n)
    check_matrix_length(n)
    return n, as_divisor(generator, GF(2), "g", n)


def shifts(polynomial: Any, n: int, count: int) -> Array:
    r"""
    Return the first ``count`` rows of the circulant matrix of a binary polynomial.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.cyclic import shifts
        sage: shifts(polygen(GF(2), "X")^2 + 1, 3, 2).tolist()
        [[1, 0, 1], [1, 1, 0]]
    """
    n = int(n)
    first = coefficient_array(fold(polynomial, n), n)
    return first[(np.arange(n) - np.arange(int(count))[:, None]) % n]


def binary_basis(n: int, g: Any) -> Array:
    r"""
    Return a generator matrix of the cyclic code of `g`.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.cyclic import binary_basis
        sage: binary_basis(3, polygen(GF(2), "X") + 1).tolist()
        [[1, 1, 0], [0, 1, 1]]
    """
    return shifts(g, n, n - g.degree())


def _mirrored(rows: Array) -> Array:
    return np.roll(rows[:, ::-1], 1, axis=1)


def _symmetric_basis(n: int) -> Array:
    """Return X^j + X^-j for j = 1, 2, ... (just X^j where they coincide), and last of all 1."""
    steps = np.eye(n, dtype=np.int64)[[*range(1, n // 2 + 1), 0]]
    return steps | _mirrored(steps)


def _symmetric_multiplier(n: int, check: Any, product: Any) -> Any:
    """Return the symmetric r with the shortest jumps and check * r = product, or None."""
    basis = _symmetric_basis(n)
    multiples = product_mod(basis, shifts(check, n, n), 2)
    coefficients = solve(multiples.T, shifts(product, n, 1)[0], 2)
    if coefficients is None:
        return None
    return polynomial_ring(2)(product_mod(coefficients, basis, 2).tolist())


def symmetric_form(n: Any, generator: Any, r: Any) -> Any:
    r"""
    Return a symmetric polynomial that is congruent to `r` modulo `g`, and so gives the same code.

    It has the shortest possible jumps, and no constant term if that can be avoided.

    By Lemma 6 of Kovalev, Dumer and Pryadko (rebuilt), every isotropic `r` has one if `g` is
    palindromic and `g(1) = 1`; its jumps are then at most `\deg g / 2`. The lemma also needs `g`
    to be coprime to `(X^n - 1)/g`, as it is for odd `n`. Where there is no symmetric form,
    ``ValueError`` is raised.

    EXAMPLES::

        sage: from sage_cyclicqec.cws import symmetric_form
        sage: symmetric_form(21, "X^6 + X^4 + X^2 + X + 1", "X^2")
        X^20 + X^19 + X^18 + X^3 + X^2 + X
        sage: symmetric_form(6, "X^2 + X + 1", "X")
        Traceback (most recent call last):
        ...
        ValueError: no symmetric polynomial is congruent to r = X modulo g = X^2 + X + 1
    """
    n, g = read_generator(n, generator)
    r, check = as_polynomial(r, GF(2), "r", n), cyclic_modulus(2, n) // g
    if (symmetric := _symmetric_multiplier(n, check, check * r)) is None:
        raise ValueError(
            f"no symmetric polynomial is congruent to r = {excerpt(r)} modulo g = {excerpt(g)}"
        )
    return symmetric


def circulant_state(module: CyclicModule) -> Array | None:
    r"""
    Return rows `(1 | R)`, with `R` circulant, whose span holds a cyclic qubit stabilizer.

    Failing that, return rows `(R | 1)` that do, or ``None``.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: from sage_cyclicqec.cws.cyclic import circulant_state
        sage: circulant_state(qcodes.steane().stabilizer.module) is None
        True
    """
    n = module.n
    swapped = CyclicModule(n, 2, [(b, a) for a, b in module.generators()])
    for turns, candidate in enumerate([module, swapped]):
        check, product, _ = candidate.triple()
        if candidate.is_uniquely_cyclic():
            r = _symmetric_multiplier(n, check, product)
            if r is not None:
                rows = np.hstack([np.eye(n, dtype=np.int64), shifts(r, n, n)])
                return np.roll(rows, turns * n, axis=1)
    return None


def multiplier_basis(n: int, g: Any, circulant: bool) -> Array:
    r"""
    Return a basis, modulo `g`, of all `r` that are isotropic, or that are ``circulant`` graphs.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.cyclic import multiplier_basis, polynomial_ring
        sage: multiplier_basis(5, polynomial_ring(2)([1] * 5), True).tolist()
        [[0, 1, 0, 0, 1], [0, 0, 1, 1, 0]]
    """
    n = int(n)
    check = cyclic_modulus(2, n) // g
    if circulant:
        basis = _symmetric_basis(n)[:-1]
        return basis[first_basis(product_mod(basis, shifts(check, n, n), 2), 2)[0]]
    monomials = np.eye(g.degree(), n, dtype=np.int64)
    norm = shifts(check * reflect(check, n), n, n)
    defects = product_mod(monomials ^ _mirrored(monomials), norm, 2)
    return product_mod(kernel(defects.T, 2), monomials, 2)
