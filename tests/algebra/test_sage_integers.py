"""At the Sage prompt every literal is a Sage integer, which NumPy and `pow` treat differently."""

import numpy as np
import pytest
from sage.all import GF, Integer

from sage_cyclicqec.algebra import (
    arrays,
    classical,
    cosets,
    cyclic_module,
    fields,
    pauli,
    polynomials,
    roots,
    stabilizer_group,
    states,
    symplectic,
)
from sage_cyclicqec.cyclic import frobenius_zeros, isotropic_generators

ROWS, SIGNS = np.array([[1, 1, 1, 0, 0, 0], [0, 0, 0, 1, 1, 1]]), np.array([1, 2])
X = GF(3)["X"].gen()

CALLS = {
    "as_residue": lambda i: [arrays.as_residue(x, i(3), "x") for x in (-1, np.uint8(5))],
    "as_vector_array": lambda i: arrays.as_vector_array(ROWS[0], i(3), "x"),
    "as_matrix_array": lambda i: arrays.as_matrix_array(ROWS, i(3), "x"),
    "logical_pairs": lambda i: symplectic.logical_pairs(ROWS, i(3)),
    "parse_pauli": lambda i: pauli.parse_pauli("w*(XZ)", i(3)),
    "format_pauli": lambda i: pauli.format_pauli(ROWS[0], i(3), i(1)),
    "literal_phases": lambda i: [pauli.literal_phases(ROWS, i(1), i(p)) for p in (2, 3)],
    "signs_in_group": lambda i: stabilizer_group.signs_in_group(ROWS, SIGNS, ROWS, i(3)),
    "logical_states": lambda i: states.logical_states(ROWS, SIGNS, i(3)),
    "as_exponents": lambda i: cosets.as_exponents([i(-1)], i(5)),
    "coset": lambda i: cosets.coset(i(3), i(7), i(2)),
    "longest_run": lambda i: cosets.longest_run(i(7), [i(1), i(2), i(4)], i(2)),
    "least_exponent": lambda i: frobenius_zeros.least_exponent(i(5), i(2)),
    "close_zeros": lambda i: frobenius_zeros.close_zeros(i(17), i(2), i(2), [i(1)]),
    "admits_degree": lambda i: frobenius_zeros.admits_degree(i(9), i(2), i(3)),
    "dimensions": lambda i: frobenius_zeros.frobenius_dimensions(i(25), i(2), i(2)),
    "zero_sets": lambda i: list(frobenius_zeros.zero_sets(i(25), i(2), i(2), i(1))),
    "count": lambda i: isotropic_generators.count_isotropic_generators(i(5), i(2), i(2)),
    "moduli": lambda i: list(fields.inequivalent_moduli(i(2), i(6))),
    "reflect": lambda i: polynomials.reflect(X**9 + X, i(5)),
    "as_polynomial": lambda i: polynomials.as_polynomial("1/X", GF(3), "f", i(5)),
    "pair_to_row": lambda i: cyclic_module.pair_to_row((X, X**7), i(5)),
    "roots": lambda i: [
        (r := roots.RootsOfUnity(i(7), i(2), (i(0), i(1)))).n,
        r.p,
        r.zeros(r.polynomial([i(3)])),
    ],
    "bch_code": lambda i: repr(
        classical.bch_code(roots.roots_of_unity(i(7), i(2)), cosets.Run(i(3), i(3), i(2)))
    ),
}


def with_types(value):
    if isinstance(value, np.ndarray):
        return value.dtype, value.tolist()
    if isinstance(value, (list, tuple)):
        return list(map(with_types, value))
    return type(value), value


@pytest.mark.parametrize("name", CALLS)
def test_sage_integers_give_the_same_values_and_types(name):
    assert with_types(CALLS[name](Integer)) == with_types(CALLS[name](int))
