r"""
Vectors over `\GF{p}` in the form that batches travel in, and linear maps of them

A *packed* vector has eight entries to the byte for `p = 2`, and is a row of residues otherwise.
A field element is the vector of its *digits*, its coefficients in the field's generator.

EXAMPLES::

    sage: from sage_cyclicqec.decoding.packed import LinearMap, np, pack, unpack
    sage: parity = LinearMap(pack(np.array([[1, 0], [1, 1], [0, 1]]), 2), 2)
    sage: unpack(parity(pack(np.array([[1, 1, 0]]), 2)), 2, 2).tolist()
    [[0, 1]]
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..algebra.arrays import Array, product_mod
from ..algebra.polynomials import digits_of
from ..kernels._berlekamp import GROUP_ROWS, TILE_BYTES, multiply_bits

#: Residues or packed vectors: bytes for qubits, and 64-bit integers for odd primes.
Batch = NDArray[Any]


def residue_type(p: int) -> Any:
    r"""
    Return the NumPy type of a batch of residues modulo `p`.

    EXAMPLES::

        sage: from sage_cyclicqec.decoding.packed import residue_type
        sage: residue_type(2), residue_type(3)
        (<class 'numpy.uint8'>, <class 'numpy.int64'>)
    """
    return np.uint8 if p == 2 else np.int64


def pack(residues: Batch, p: int) -> Batch:
    r"""
    Return ``residues`` packed along their last axis.

    EXAMPLES::

        sage: from sage_cyclicqec.decoding.packed import np, pack
        sage: pack(np.array([1, 0, 1]), 2).tolist()
        [5]
    """
    if p != 2:
        return residues.astype(np.int64, copy=False)
    if residues.itemsize > 1:
        residues = residues.astype(np.uint8)
    return np.packbits(residues, axis=-1, bitorder="little")


def unpack(packed: Batch, count: int, p: int) -> Batch:
    r"""
    Return the first ``count`` entries of each packed vector.

    EXAMPLES::

        sage: from sage_cyclicqec.decoding.packed import np, unpack
        sage: unpack(np.array([5], dtype=np.uint8), 3, 2).tolist()
        [1, 0, 1]
    """
    if p != 2:
        return packed[..., :count]
    return np.unpackbits(packed, axis=-1, count=int(count), bitorder="little")


def multiplication_matrix(element: Any) -> Array:
    r"""
    Return the matrix that multiplies a row of digits by ``element``.

    EXAMPLES::

        sage: from sage_cyclicqec.decoding.packed import multiplication_matrix
        sage: multiplication_matrix(GF(4).gen()).tolist()
        [[0, 1], [1, 1]]
    """
    field = element.parent()
    return digits_of((element * power for power in field.gen().powers(field.degree())), field)


def power_digits(element: Any, count: int) -> Array:
    r"""
    Return the digits of the first ``count`` powers of ``element``, from the zeroth on.

    EXAMPLES::

        sage: from sage_cyclicqec.decoding.packed import power_digits
        sage: power_digits(GF(4).gen(), 3).tolist()
        [[1, 0], [0, 1], [1, 1]]
    """
    field = element.parent()
    p, jump = int(field.characteristic()), multiplication_matrix(element)
    powers = digits_of([field.one()], field)
    while len(powers) < count:
        powers = np.vstack([powers, product_mod(powers[: count - len(powers)], jump, p)])
        jump = product_mod(jump, jump, p)
    return powers


def pack_elements(digits: Batch, p: int) -> Batch:
    r"""
    Return field elements packed. Binary ones of up to 64 digits fill one machine integer.

    EXAMPLES::

        sage: from sage_cyclicqec.decoding.packed import np, pack_elements
        sage: pack_elements(np.ones(17, dtype=int), 2).tolist()
        [255, 255, 1, 0]
    """
    packed = pack(digits, p)
    width = packed.shape[-1]
    if p != 2 or width > 8:
        return packed
    padding = (1 << (width - 1).bit_length()) - width
    return np.pad(packed, [(0, 0)] * (packed.ndim - 1) + [(0, padding)])


class LinearMap:
    r"""
    The product on the right by a matrix, whose ``rows`` are packed, for batches of packed vectors.

    Entries of a binary vector beyond the last row are ignored, up to a multiple of 32.

    EXAMPLES::

        sage: from sage_cyclicqec.decoding.packed import LinearMap, np
        sage: LinearMap(np.array([[1, 2], [1, 1]]), 3)(np.array([[1, 1]])).tolist()
        [[2, 0]]
    """

    def __init__(self, rows: Batch, p: int) -> None:
        self._p, self._width = p, rows.shape[1]
        if p == 2:
            rows = np.pad(rows, [(0, -len(rows) % GROUP_ROWS), (0, -self._width % TILE_BYTES)])
        self._rows = np.ascontiguousarray(rows)

    def __call__(self, vectors: Batch) -> Batch:
        if self._p != 2:
            return product_mod(vectors, self._rows, self._p)
        products = np.zeros((len(vectors), self._rows.shape[1]), dtype=np.uint8)
        if products.size and len(self._rows):
            vectors = np.ascontiguousarray(vectors[:, : len(self._rows) // 8])
            multiply_bits(vectors, self._rows, products)
        return products[:, : self._width]
