r"""
Bases of a finite field over its prime field, and the images of codes in them

EXAMPLES::

    sage: from sage_cyclicqec import FieldBasis
    sage: F.<a> = GF(8)
    sage: B = FieldBasis([a^3, a^6, a^5])
    sage: B.is_self_dual(), B.expand([a, 1])
    (True, (0, 1, 1, 1, 1, 1))

REFERENCES:

- Markus Grassl and Thomas Beth, *Cyclic Quantum Error-Correcting Codes and Quantum Shift
  Registers*, sections 4(b) and 5(c)
"""

import random
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
from sage.coding.linear_code import AbstractLinearCode, LinearCode
from sage.matrix.constructor import matrix
from sage.misc.latex import latex
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.structure.element import Element

from ..arguments import as_integer, as_prime, check_list, check_matrix_length, excerpt
from ..pickling import Value
from .arrays import Array, as_vector_array, frozen, product_mod, to_matrix, to_vector
from .linear import first_basis, solution
from .polynomials import as_scalar, digits_of, from_digits

#: The largest degree of a field with a basis.
MAX_BASIS_DEGREE = 128


class FieldBasis(Value):
    r"""
    An ordered basis of `\GF{p^m}` over `\GF{p}`.

    INPUT:

    - ``elements`` -- `m` linearly independent elements of the field
    - ``field`` -- the field; by default the largest that one of the elements belongs to

    EXAMPLES::

        sage: from sage_cyclicqec import FieldBasis
        sage: F.<a> = GF(8)
        sage: B = FieldBasis([1, a, a^2]); B
        Basis (1, a, a^2) of GF(8)
        sage: len(B), B[1]
        (3, a)
        sage: FieldBasis([1, a, a^3])
        Traceback (most recent call last):
        ...
        ValueError: not a basis: element 2, a + 1, is a combination over GF(2) of those before it
    """

    def __init__(self, elements: Any, field: Any = None) -> None:
        check_list(elements, "a basis is a list of field elements", dict, set, sized=True)
        elements = list(elements)
        self._field = field = _as_field(_largest_field(elements) if field is None else field)
        self.p, self._m = p, m = int(field.characteristic()), int(field.degree())
        self._elements = tuple(as_scalar(element, field, "the basis") for element in elements)
        if len(elements) != m:
            raise ValueError(
                f"not a basis: GF({field.order()}) has the dimension {m} over GF({p}), "
                f"but the list has the length {len(elements)}"
            )
        self.digits = frozen(digits_of(self._elements, field))
        if dependent := set(range(m)) - set(first_basis(self.digits, p)[0]):
            i = min(dependent)
            reason = f"a combination over GF({p}) of those before it" if elements[i] else "zero"
            raise ValueError(f"not a basis: element {i}, {excerpt(elements[i])}, is {reason}")

    @staticmethod
    def powers(field: Any) -> "FieldBasis":
        r"""
        Return the basis of the first powers of the field's generator.

        EXAMPLES::

            sage: from sage_cyclicqec import FieldBasis
            sage: FieldBasis.powers(GF(9, "a"))
            Basis (1, a) of GF(9)
        """
        field = _as_field(field)
        return FieldBasis([field.gen() ** i for i in range(field.degree())], field)

    @staticmethod
    def self_dual(field: Any) -> "FieldBasis":
        r"""
        Return a self-dual basis, always the same for one modulus.

        One exists unless `p` is odd and `m` is even.

        EXAMPLES::

            sage: from sage_cyclicqec import FieldBasis
            sage: F.<a> = GF(8)
            sage: list(FieldBasis.self_dual(F)) == [a^3, a^6, a^5]
            True
            sage: FieldBasis.self_dual(GF(9))
            Traceback (most recent call last):
            ...
            ValueError: GF(9) has no self-dual basis: its characteristic is odd and its degree even
        """
        powers = FieldBasis.powers(field)
        if powers.p > 2 and len(powers) % 2 == 0:
            raise ValueError(
                f"GF({field.order()}) has no self-dual basis: "
                "its characteristic is odd and its degree even"
            )
        rows = _orthonormal_rows(powers.trace_form, powers.p)
        rows.sort(key=lambda digits: digits[::-1])
        return FieldBasis([from_digits(digits, field) for digits in rows], field)

    def _state(self) -> dict[str, Any]:
        return {
            "p": self.p,
            "modulus": list(map(int, self._field.modulus().list())),
            "name": self._field.variable_name(),
            "digits": self.digits.tolist(),
        }

    @classmethod
    def _from_state(cls, *args: Any, **state: Any) -> Any:
        p, m = state["p"], len(state["digits"])
        field = GF(p) if m == 1 else GF(p**m, state["name"], modulus=state["modulus"])
        return cls([from_digits(digits, field) for digits in state["digits"]], field)

    def _identity(self) -> tuple[Any, ...]:
        return self.p, tuple(self._state()["modulus"]), self.digits.tobytes()

    def __len__(self) -> int:
        return self._m

    def __iter__(self) -> Iterator[Any]:
        return iter(self._elements)

    def __getitem__(self, index: Any) -> Any:
        return self._elements[index]

    def _repr_(self) -> str:
        return f"Basis ({', '.join(map(str, self))}) of GF({self._field.order()})"

    def _latex_(self) -> str:
        return str(latex(self._elements))

    def field(self) -> Any:
        r"""
        Return the field that this is a basis of.

        EXAMPLES::

            sage: from sage_cyclicqec import FieldBasis
            sage: FieldBasis.powers(GF(4, "w")).field()
            Finite Field in w of size 2^2
        """
        return self._field

    @cached_property
    def _inverse(self) -> Array:
        return solution(self.digits, np.eye(self._m, dtype=np.int64), self.p)

    def _coordinates(self, scalars: Any) -> Array:
        """Return one row of coordinates for each element of the field."""
        return product_mod(digits_of(scalars, self._field), self._inverse, self.p)

    @cached_property
    def _products(self) -> Array:
        """Entry [i, j] holds the coordinates of the product of elements i and j."""
        products = [left * right for left in self for right in self]
        return self._coordinates(products).reshape(self._m, self._m, self._m)

    @cached_property
    def trace_form(self) -> Array:
        r"""
        The traces of the products of two elements, as an array.
        """
        return product_mod(self._products, frozen([int(b.trace()) for b in self]), self.p)

    def matrices(self, scalars: Any) -> Array:
        r"""
        Return the :meth:`multiplication_matrix` of each of some field elements, as one array.

        EXAMPLES::

            sage: from sage_cyclicqec import FieldBasis
            sage: F.<w> = GF(4); FieldBasis.powers(F).matrices([w]).tolist()
            [[[0, 1], [1, 1]]]
        """
        m = self._m
        flat = product_mod(self._coordinates(scalars), self._products.reshape(m, -1), self.p)
        return flat.reshape(-1, m, m).transpose(0, 2, 1)

    def dual(self) -> "FieldBasis":
        r"""
        Return the basis `(b'_j)` with `\mathrm{tr}(b_i b'_j) = \delta_{ij}`.

        EXAMPLES::

            sage: from sage_cyclicqec import FieldBasis
            sage: FieldBasis.powers(GF(8, "a")).dual()
            Basis (1, a^2, a) of GF(8)
        """
        inverse = solution(self.trace_form, np.eye(self._m, dtype=np.int64), self.p)
        return FieldBasis(self.combine(inverse.ravel()), self._field)

    def is_self_dual(self) -> bool:
        r"""
        Return whether this basis is its own dual.

        EXAMPLES::

            sage: from sage_cyclicqec import FieldBasis
            sage: FieldBasis.powers(GF(8)).is_self_dual()
            False
        """
        return np.array_equal(self.trace_form, np.eye(self._m))

    def multiplication_matrix(self, element: Any) -> Any:
        r"""
        Return the matrix `M_B(a)` that multiplies a column of coordinates by ``element``.

        EXAMPLES::

            sage: from sage_cyclicqec import FieldBasis
            sage: F.<a> = GF(8)
            sage: FieldBasis([a^3, a^6, a^5]).multiplication_matrix(a)
            [1 1 0]
            [1 1 1]
            [0 1 0]
        """
        scalar = as_scalar(element, self._field, "the element")
        return to_matrix(self.matrices([scalar])[0], self.p)

    def expand(self, word: Any) -> Any:
        r"""
        Return the coordinates of a field element, or those of each symbol of a word in turn.

        EXAMPLES::

            sage: from sage_cyclicqec import FieldBasis
            sage: F.<a> = GF(9)
            sage: B = FieldBasis.powers(F); B.expand(2*a + 1), B.expand([a, 2])
            ((1, 2), (0, 1, 2, 0))
        """
        if isinstance(word, (str, bytes, dict, set)):
            raise TypeError(
                f"the word must be a field element, a list or a vector, not {excerpt(repr(word))}"
            )
        is_word = hasattr(word, "__len__") and _field_of(word) is None
        symbols = [as_scalar(x, self._field, "the word") for x in (word if is_word else [word])]
        return to_vector(self._coordinates(symbols).ravel(), self.p)

    def combine(self, coordinates: Any) -> Any:
        r"""
        Return the word whose symbols have these coordinates; this undoes :meth:`expand`.

        EXAMPLES::

            sage: from sage_cyclicqec import FieldBasis
            sage: FieldBasis.powers(GF(9, "a")).combine([0, 1, 2, 0])
            (a, 2)
        """
        flat = as_vector_array(coordinates, self.p, "the coordinates")
        if len(flat) % self._m:
            raise ValueError(f"each symbol has {self._m} coordinates, but there are {len(flat)}")
        digits = product_mod(flat.reshape(-1, self._m), self.digits, self.p)
        word = vector(self._field, [from_digits(row, self._field) for row in digits.tolist()])
        word.set_immutable()
        return word

    def multiples(self, word: Any) -> Array:
        r"""
        Return the expansions of a word times each element of the basis, as the rows of an array.

        EXAMPLES::

            sage: from sage_cyclicqec import FieldBasis
            sage: F.<w> = GF(4); FieldBasis.powers(F).multiples([F(1), w]).tolist()
            [[1, 0, 0, 1], [0, 1, 1, 1]]
        """
        return self.matrices(word).transpose(2, 0, 1).reshape(self._m, -1)

    def image(self, code: Any) -> Any:
        r"""
        Return the `[mN, mK]` code over `\GF{p}` of the expanded words of an `[N, K]` linear code.

        For `p = 2` this is the binary image. Its dual is the image of the dual code in the dual
        basis (Theorem 5.2 of Grassl and Beth).

        EXAMPLES::

            sage: from sage_cyclicqec import FieldBasis
            sage: C, B = codes.HammingCode(GF(4), 2), FieldBasis.powers(GF(4))
            sage: B.image(C)
            [10, 6] linear code over GF(2)
            sage: B.image(C).dual_code() == B.dual().image(C.dual_code())
            True
        """
        if not isinstance(code, AbstractLinearCode):
            raise TypeError(f"expected a Sage linear code, not {excerpt(repr(code))}")
        if code.base_ring().order() != self._field.order():
            raise ValueError(f"{self} cannot expand a code over {code.base_ring()}")
        width = self._m * int(code.length())
        check_matrix_length(width)
        blocks = [
            self.multiples([as_scalar(symbol, self._field, "the code") for symbol in word])
            for word in code.generator_matrix()
        ]
        return LinearCode(matrix(to_matrix(frozen(blocks).reshape(-1, width), self.p)))


def as_basis(basis: Any, field: Any) -> FieldBasis:
    r"""
    Return a user's basis of ``field``. The default is self-dual, or where none is, the powers.

    EXAMPLES::

        sage: from sage_cyclicqec.algebra.bases import as_basis
        sage: as_basis(None, GF(4, "w")), as_basis([2], GF(3))
        (Basis (w, w + 1) of GF(4), Basis (2) of GF(3))
    """
    if isinstance(basis, FieldBasis) and basis.field() is field:
        return basis
    if basis is not None:
        return FieldBasis(basis, field)
    has_self_dual = field.characteristic() == 2 or field.degree() % 2
    return FieldBasis.self_dual(field) if has_self_dual else FieldBasis.powers(field)


def _field_of(element: Any) -> Any:
    parent = element.parent() if isinstance(element, Element) else None
    return parent if isinstance(parent, FiniteField) else None


def _largest_field(elements: list[Any]) -> Any:
    fields = [field for field in map(_field_of, elements) if field is not None]
    if not fields:
        raise TypeError(
            f"a basis is a list of elements of a finite field, not {excerpt(repr(elements))}"
        )
    return max(fields, key=lambda field: field.order())


def _as_field(field: Any) -> Any:
    if not isinstance(field, FiniteField):
        raise TypeError(f"expected a finite field, such as GF(8), not {excerpt(repr(field))}")
    as_prime(field.characteristic())
    as_integer(field.degree(), "the degree of the field", most=MAX_BASIS_DEGREE)
    return field


def _orthonormal_rows(form: Array, p: int) -> list[list[int]]:
    """Return an orthonormal basis for a symmetric form that has one, by Gram and Schmidt."""
    m, prime_field, draw = len(form), GF(p), random.Random(0)
    found = np.zeros((0, m), dtype=np.int64)
    projection = np.eye(m, dtype=np.int64)  # onto the space orthogonal to what is found
    while len(found) < m:
        row = product_mod(frozen([int(draw.random() * p) for _ in range(m)]), projection, p)
        norm = prime_field(int(product_mod(product_mod(row, form, p), row, p)))
        if not norm or not norm.is_square():
            continue
        row = row * min(map(int, (~norm).sqrt(all=True))) % p
        rest = (projection - np.outer(product_mod(form, row, p), row)) % p
        # Over GF(2) the rest must keep a vector of norm 1, and the norm is linear there.
        if p == 2 and len(found) + 1 < m and not (rest @ form.diagonal() % 2).any():
            continue
        found, projection = np.vstack([found, row]), rest
    return found.tolist()
