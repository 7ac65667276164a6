r"""
Quantum shift registers over `\GF{p^m}`

Cell `i` of a register holds the coefficient of `X^i`, as its `m` coordinates in a basis, on the
qudits `im, \ldots, im + m - 1`. One step shifts each cell to the next, and then adds multiples of
the first cell to the others. The argument ``shift`` says how the shifting is done:

- ``"relabel"`` -- by no gates: the later gates move instead, and ``output_qubits()`` tells where
  the cells end
- ``"neighbours"`` -- by swaps of neighbouring cells, each of three ``CX`` a qudit
- ``"parallel"`` -- by as many ``CX``, in depth 6
- ``"swap"`` -- by two layers of ``SWAP`` gates

Over an odd prime, three ``CX`` swap only up to a sign, which one ``MUL`` gate restores.

The field is that of ``basis``, or else of the polynomial, or else `\GF{2}`. The default basis is
self-dual where such a basis exists, and otherwise holds the powers of the field's generator.

EXAMPLES:

`(1 + X^2)(1 + X + X^3) = 1 + X + X^2 + X^5`::

    sage: from sage_cyclicqec.circuits import multiplication_register
    sage: multiplication_register("X^3 + X + 1", 7).evaluate([0, 0, 0] + [1, 0, 1, 0])
    (1, 1, 1, 0, 0, 1, 0)

REFERENCES:

- Markus Grassl and Thomas Beth, *Cyclic Quantum Error-Correcting Codes and Quantum Shift
  Registers*, sections 3 and 4
"""

from typing import Any

import numpy as np
from sage.rings.finite_rings.finite_field_constructor import GF

from ..algebra.arrays import Array
from ..algebra.bases import FieldBasis, as_basis
from ..algebra.polynomials import as_polynomial, as_scalar, coefficient_field
from ..arguments import as_choice, as_integer, as_prime, excerpt
from .circuit import MAX_WIDTH, Circuit
from .gates import CX, MUL, SWAP, check_gate_count, gate_block, inverted, joined

SHIFTS = ("relabel", "neighbours", "parallel", "swap")


def _shift_gates(qudits: Array, p: int, shift: str) -> Array:
    """Return the gates that move each row of qudits to the next, and the last to the first."""
    count = len(qudits)
    if shift == "neighbours":
        left, right = qudits[-2::-1], qudits[:0:-1]
    else:  # Two reflections make a rotation.
        left = np.vstack([qudits[: (count - 1) // 2], qudits[: count // 2]])
        right = np.vstack([qudits[:-1][::-1][: (count - 1) // 2], qudits[::-1][: count // 2]])
    if shift == "swap":
        return gate_block(SWAP, left, right)
    a, b = left.ravel(), right.ravel()
    first, second = np.column_stack([a, b, a, a]), np.column_stack([b, a, b, a])
    return gate_block([CX, CX, CX, MUL], first, second, [1, p - 1, 1, (p - 1) * (p > 2)])


def _additions(basis: FieldBasis, source: int, first: int, factors: list[Any]) -> Array:
    """Return the gates that add multiples of the cell source to the cells from first on."""
    m, places = len(basis), np.flatnonzero([bool(factor) for factor in factors])
    check_gate_count(len(places) * m * m // 2)
    matrices = basis.matrices([factors[i] for i in places.tolist()])
    targets = m * (first + places[:, None]) + np.arange(m)
    controls = m * source + np.arange(m)
    return gate_block(CX, controls[:, None, None], targets, matrices.transpose(2, 0, 1))


def _scaling(basis: FieldBasis, cell: int, factor: Any) -> Array:
    """Return the gates that multiply one cell by a non-zero factor, by Gauss and Jordan."""
    p, m = basis.p, len(basis)
    table, qudits, blocks = basis.matrices([factor])[0].copy(), m * cell + np.arange(m), []
    for i in range(m):
        if not table[i, i]:
            j = i + int(np.flatnonzero(table[i:, i])[0])
            table[i] = (table[i] + table[j]) % p
            blocks.append(gate_block(CX, qudits[j], qudits[i]))
        if (unit := pow(int(table[i, i]), -1, p)) != 1:
            table[i] = table[i] * unit % p
            blocks.append(gate_block(MUL, qudits[i], power=unit))
        multiples = -table[:, i] % p * (np.arange(m) != i)
        table = (table + np.outer(multiples, table[i])) % p
        blocks.append(gate_block(CX, qudits[i], qudits, multiples))
    return inverted(joined(blocks), p)


def _clocked(
    cycles: list[int], feedback: Array, steps: int, m: int, p: int, shift: Any, idle_steps: int = 0
) -> Circuit:
    """Return steps of shifting each cycle of cells and applying feedback, then of shifts alone."""
    shift = as_choice(shift, "shift", SHIFTS)
    sizes = m * np.array(cycles)
    n = as_integer(sizes.sum(), "the number of qudits", most=MAX_WIDTH)
    starts = np.cumsum(sizes) - sizes
    if shift != "relabel":
        rings = [
            np.arange(a, a + size).reshape(-1, m) for a, size in zip(starts, sizes, strict=True)
        ]
        turn = joined(_shift_gates(ring, p, shift) for ring in rings if len(ring))
        check_gate_count(steps * len(feedback) + (steps + idle_steps) * len(turn))
        step = joined([turn, feedback])
        return Circuit.from_array(
            n, joined([np.tile(step, (steps, 1)), np.tile(turn, (idle_steps, 1))]), p
        )

    start, size = np.repeat(starts, sizes), np.repeat(sizes, sizes)

    def wire(qudits: Array, turns: Any) -> Array:
        return start[qudits] + (qudits - start[qudits] - m * turns) % size[qudits]

    check_gate_count(steps * len(feedback))
    gates = np.tile(feedback, (steps, 1, 1))
    gates[:, :, 1:3] = wire(feedback[:, 1:3], np.arange(1, steps + 1)[:, None, None])
    return Circuit.from_array(n, gates, p, outputs=wire(np.arange(n), steps + idle_steps))


def _field_basis(value: Any, basis: Any) -> FieldBasis:
    if isinstance(basis, FieldBasis):
        return basis
    field = coefficient_field(value)
    if basis is not None and (field is None or field.is_prime_field()):
        is_plain = isinstance(basis, (list, tuple)) and coefficient_field(basis) is None
        return FieldBasis(basis, (field or GF(2)) if is_plain else None)
    return as_basis(basis, field or GF(2))


def _arguments(g: Any, cells: Any, basis: Any) -> tuple[Any, int, FieldBasis]:
    basis = _field_basis(g, basis)
    cells = as_integer(cells, "the number of cells", 1, MAX_WIDTH // len(basis))
    g = as_polynomial(g, basis.field(), "g")
    if not g:
        raise ValueError("g must not be zero")
    if g.degree() > cells:
        raise ValueError(f"g has the degree {g.degree()}, more than the {cells} cells")
    return g, cells, basis


def _check_constant_term(g: Any) -> None:
    if not g[0]:
        raise ValueError(
            f"g = {excerpt(g)} has no constant term, so a step of its register cannot be undone"
        )


def cyclic_shift(cells: Any, shift: str = "parallel", width: Any = 1, p: Any = 2) -> Circuit:
    r"""
    Return the circuit that moves each cell of ``width`` qudits to the next, and the last to the
    first.

    For ``shift`` see :mod:`~sage_cyclicqec.circuits.registers`.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits import cyclic_shift
        sage: cyclic_shift(4).evaluate([1, 0, 0, 1])
        (1, 1, 0, 0)
        sage: [(len(S), S.depth()) for S in (cyclic_shift(7, "neighbours"), cyclic_shift(7))]
        [(18, 18), (18, 6)]
    """
    cells = as_integer(cells, "the number of cells", 1, MAX_WIDTH)
    width = as_integer(width, "the width", 1, MAX_WIDTH)
    return _clocked([cells], joined([]), 1, width, as_prime(p), shift)


def multiply_add(factor: Any, basis: Any = None) -> Circuit:
    r"""
    Return the circuit `|x\rangle |y\rangle \mapsto |x\rangle |ax + y\rangle` on two cells, where
    `a` is ``factor``.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits import multiply_add
        sage: F.<a> = GF(8)
        sage: multiply_add(a, [a^3, a^6, a^5]).gate_counts()
        {'CX': 6}
    """
    basis = _field_basis([factor], basis)
    gates = _additions(basis, 0, 1, [as_scalar(factor, basis.field(), "the factor")])
    return Circuit.from_array(2 * len(basis), gates, basis.p)


def multiplication_register(
    g: Any, cells: Any, basis: Any = None, shift: str = "relabel"
) -> Circuit:
    r"""
    Return the register that multiplies by `g`, in `K` = ``cells`` `- \deg g` steps.

    With `j` in the first `\deg g` cells and `i` in the last `K`, it leaves `ig + X^K j`. The
    constant term of `g` must not be zero. For the other arguments see
    :mod:`~sage_cyclicqec.circuits.registers`.

    EXAMPLES::

        sage: from sage_cyclicqec import FieldBasis
        sage: from sage_cyclicqec.circuits import multiplication_register
        sage: F.<a> = GF(8); X = polygen(F, "X"); B = FieldBasis.powers(F)
        sage: register = multiplication_register(X + a, 3, B)
        sage: B.combine(register.evaluate(B.expand([0, a, 1]))), (X + a)^2
        ((a^2, 0, 1), X^2 + a^2)
    """
    g, cells, basis = _arguments(g, cells, basis)
    _check_constant_term(g)
    steps = cells - int(g.degree())
    blocks = [_additions(basis, 0, 1, g.list()[1:]), _scaling(basis, 0, g[0])] if steps else []
    return _clocked([cells], joined(blocks), steps, len(basis), basis.p, shift)


def division_register(g: Any, cells: Any, basis: Any = None, shift: str = "relabel") -> Circuit:
    r"""
    Return the register that divides by `g`.

    It leaves the remainder in the first `\deg g` cells, and the quotient in the others. All
    ``cells`` steps shift, and all but the last `\deg g` feed back. For the other arguments see
    :mod:`~sage_cyclicqec.circuits.registers`.

    EXAMPLES:

    `X^6 = (1 + X^2) + (1 + X + X^3)(1 + X + X^3)`::

        sage: from sage_cyclicqec.circuits import division_register
        sage: division_register("X^3 + X + 1", 7).evaluate([0, 0, 0, 0, 0, 0, 1])
        (1, 0, 1, 1, 1, 0, 1)
    """
    g, cells, basis = _arguments(g, cells, basis)
    degree = int(g.degree())
    steps = cells - degree
    blocks = [_scaling(basis, 0, ~g[degree]), _additions(basis, 0, steps, (-g).list()[:degree])]
    feedback = joined(blocks if steps else [])
    return _clocked([cells], feedback, steps, len(basis), basis.p, shift, idle_steps=degree)


def syndrome_register(g: Any, cells: Any, basis: Any = None, shift: str = "relabel") -> Circuit:
    r"""
    Return the register that keeps its input `r`, and leaves `r \bmod g` in `\deg g` more cells.

    Those cells start at zero. The constant term of `g` must not be zero. For the other arguments
    see :mod:`~sage_cyclicqec.circuits.registers`.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits import syndrome_register
        sage: syndrome_register("X^3 + X + 1", 7).evaluate([0, 0, 0, 0, 0, 0, 1])
        (0, 0, 0, 0, 0, 0, 1, 1, 0, 1)
    """
    g, cells, basis = _arguments(g, cells, basis)
    _check_constant_term(g)
    degree, taps, m = int(g.degree()), (-g.monic()).list(), len(basis)
    blocks = [
        _additions(basis, cells, cells + 1, taps[1:degree]),
        _scaling(basis, cells, taps[0]),
        _additions(basis, 0, cells, [basis.field().one()]),
    ]
    run = _clocked([cells, degree], joined(blocks if degree else []), cells, m, basis.p, shift)
    return Circuit.from_array(
        run.arrays.n, run.arrays.gates, run.arrays.p, np.arange(m * cells), run.arrays.outputs
    )
