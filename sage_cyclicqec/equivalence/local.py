r"""
Local Clifford equivalence by linear algebra, with the qudits in a fixed order

The tuples of `2 \times 2` matrices that map one stabilizer into another form a linear space. An
invertible member is found at random, and is then corrected by an endomorphism of the target so that
every determinant is 1. The work grows only with `\log p`, and `p` must exceed twice the length.

Modulo its radical, the algebra of endomorphisms is a product of simple ones. On each qudit the
determinant is either a product of two characters, or the norm of a factor `\GF{p^2}` or
`M_2(\GF{p})`. The idempotent of such a factor would split off its qudits, so in an indecomposable
stabilizer it acts on all of them or on none.
"""

from collections.abc import Iterator

import numpy as np

from ..algebra.arrays import Array, product_mod
from ..algebra.linear import kernel, solution
from ..algebra.local_maps import determinants
from ..runtime.effort import Effort

#: A linear form on an algebra, by its values on the basis.
Form = tuple[int, ...]


def homomorphisms(source: Array, target: Array, p: int) -> Array:
    r"""
    Return a basis of the tuples of matrices that map the one span of rows into the other.

    EXAMPLES::

        sage: from sage_cyclicqec.equivalence.local import homomorphisms, np
        sage: homomorphisms(np.array([[1, 0]]), np.array([[0, 1]]), 5).shape
        (3, 1, 2, 2)
    """
    n = source.shape[1] // 2
    rows, checks = source.reshape(-1, 2, n), kernel(target, p).reshape(-1, 2, n)
    equations = np.einsum("rui,cvi->rciuv", rows, checks) % int(p)
    return kernel(equations.reshape(-1, 4 * n), p).reshape(-1, n, 2, 2)


def _determinant_forms(basis: Array, p: int) -> Array:
    """Return, for each qudit, the Gram matrix of twice the determinant."""
    (a, b), (c, d) = basis.transpose(2, 3, 1, 0)
    products = (a[:, :, None] * d[:, None, :] - b[:, :, None] * c[:, None, :]) % p
    return (products + products.transpose(0, 2, 1)) % p


def has_invertible(basis: Array, p: int) -> bool:
    r"""
    Return whether, on each qudit, some member of the span of ``basis`` is invertible.

    EXAMPLES::

        sage: from sage_cyclicqec.equivalence.local import has_invertible, homomorphisms, np
        sage: has_invertible(homomorphisms(np.array([[1, 0]]), np.array([[0, 0]]), 5), 5)
        False
    """
    return bool(_determinant_forms(basis, int(p)).any(axis=(1, 2)).all())


def square_root(value: int, p: int) -> int | None:
    r"""
    Return the lesser square root of a residue, or ``None`` if it has none.

    EXAMPLES::

        sage: from sage_cyclicqec.equivalence.local import square_root
        sage: square_root(2, 7), square_root(3, 7)
        (3, None)
    """
    # Tonelli and Shanks. Sage would ask PARI, which crashes away from the main thread.
    p, value = int(p), int(value) % int(p)
    if value < 2:
        return value
    if pow(value, p // 2, p) != 1:
        return None
    order = (p - 1) & (1 - p)
    odd = (p - 1) // order
    unity = pow(next(z for z in range(2, p) if pow(z, p // 2, p) != 1), odd, p)
    root, excess = pow(value, (odd + 1) // 2, p), pow(value, odd, p)
    # Throughout, root^2 = value * excess, unity has this order, and excess a lower one.
    while excess != 1:
        if pow(excess, order // 4, p) != 1:
            root, excess = root * unity % p, excess * unity**2 % p
        unity, order = unity**2 % p, order // 2
    return min(root, p - root)


def _combination(factors: Array, basis: Array, p: int) -> Array:
    return product_mod(factors, basis.reshape(len(basis), -1), p).reshape(-1, 2, 2)


def _invertible_members(basis: Array, p: int, effort: Effort) -> Iterator[Array]:
    """Yield them for ever: the product of the determinants has a degree below p and is not zero."""
    random = np.random.default_rng(0)
    while True:
        effort.check()
        member = _combination(random.integers(p, size=len(basis)), basis, p)
        if determinants(member, p).all():
            yield member


def _characters(algebra: Array, p: int) -> list[tuple[Form, ...]] | None:
    """Return the two eigenvalues on each qudit as linear forms, or None if they are not linear."""
    traces = (algebra[:, :, 0, 0] + algebra[:, :, 1, 1]).T % p
    pairs = []
    for trace, form in zip(traces, _determinant_forms(algebra, p), strict=True):
        # The discriminant must be the square of a linear form, the eigenvalues' difference.
        discriminant = (np.outer(trace, trace) - 2 * form) % p
        j = discriminant.diagonal().argmax()
        root = square_root(discriminant[j, j], p)
        gap = discriminant[j] * (pow(root, -1, p) if root else 0) % p
        if (np.outer(gap, gap) % p != discriminant).any():
            return None
        eigenvalues = [(trace + sign * gap) % p * ((p + 1) // 2) % p for sign in (1, -1)]
        pairs.append(tuple(tuple(each.tolist()) for each in eigenvalues))
    return pairs


def _with_products(
    pairs: list[tuple[Form, ...]], wanted: list[int], p: int
) -> dict[Form, int] | None:
    """Give each character a value, so that each pair of a connected graph has its product."""
    # Every value is c * s^e, with e = 1 or -1, where s is that of the first character.
    terms = {pairs[0][0]: (1, 1)}
    for pair, product in list(zip(pairs, wanted, strict=True)) * len(pairs):
        for known, other in (pair, pair[::-1]):
            if known in terms and other not in terms:
                terms[other] = product * pow(terms[known][0], -1, p) % p, -terms[known][1]
    s: int | None = 1
    for (first, second), product in zip(pairs, wanted, strict=True):
        (c, e), (d, f) = terms[first], terms[second]
        if e == f:
            s = square_root(pow(product * pow(c * d, -1, p), e, p), p)
    if s is None:
        return None
    values = {character: c * pow(s, e, p) % p for character, (c, e) in terms.items()}
    return values if [values[u] * values[v] % p for u, v in pairs] == wanted else None


def _with_determinants(algebra: Array, wanted: list[int], p: int, effort: Effort) -> Array | None:
    """Return an endomorphism with these non-zero determinants, or None if there is none."""
    if (pairs := _characters(algebra, p)) is not None:
        if (values := _with_products(pairs, wanted, p)) is None:
            return None
        factors = solution(np.array(list(values)), np.array(list(values.values())), p)
        return _combination(factors, algebra, p)
    # One norm is the determinant on every qudit, and it takes every value.
    if len(set(wanted)) > 1:
        return None
    members = _invertible_members(algebra, p, effort)
    while True:
        member = next(members)
        if scale := square_root(wanted[0] * pow(int(determinants(member[0], p)), -1, p), p):
            return member * scale % p


def local_matrices(source: Array, target: Array, p: int, effort: Effort) -> Array | None:
    r"""
    Return matrices of determinant 1 that take one indecomposable stabilizer to another of the same
    dimension, or ``None`` if there are none.

    EXAMPLES::

        sage: from sage_cyclicqec.equivalence.local import Effort, local_matrices, np
        sage: matrix, = local_matrices(np.array([[1, 0]]), np.array([[0, 1]]), 65537, Effort())
        sage: int(matrix[0, 0]), int(-matrix[0, 1] * matrix[1, 0] % 65537)
        (0, 1)
    """
    p = int(p)
    basis = homomorphisms(source, target, p)
    if not has_invertible(basis, p):
        return None
    first = next(_invertible_members(basis, p, effort))
    wanted = [pow(value, -1, p) for value in determinants(first, p).tolist()]
    correction = _with_determinants(homomorphisms(target, target, p), wanted, p, effort)
    return None if correction is None else first @ correction % p
