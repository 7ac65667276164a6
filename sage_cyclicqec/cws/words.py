r"""
Sets of words over `\GF{p}`: the classical part of a CWS or pseudo-stabilizer code

EXAMPLES::

    sage: from sage_cyclicqec.cws.words import read_words
    sage: words = read_words(codes.HammingCode(GF(2), 3), 7, 2, "word", "the length is 7")
    sage: words.size(), words.is_span, words.rows.shape
    (16, True, (4, 7))
"""

from typing import Any, NamedTuple

import numpy as np
from sage.coding.linear_code import AbstractLinearCode
from sage.modules.free_module import FreeModule_generic
from sage.structure.element import Matrix

from ..algebra.arrays import Array, as_matrix_array, as_vector_array, frozen, product_mod
from ..algebra.linear import all_vectors, echelon_form
from ..arguments import check_list, excerpt

#: The most entries that a list of words may have in all.
MAX_ENTRIES = 2**25


class Words(NamedTuple):
    r"""
    The distinct ``rows`` of an array, or their span if ``is_span`` (they are then independent).

    EXAMPLES::

        sage: from sage_cyclicqec.cws.words import Words, np
        sage: Words(np.array([[1, 2]]), True, 3).listed().tolist()
        [[0, 0], [1, 2], [2, 1]]
    """

    rows: Array
    is_span: bool
    p: int

    def size(self) -> int:
        r"""
        Return the number of words.

        EXAMPLES::

            sage: from sage_cyclicqec.cws.words import Words, np
            sage: Words(np.array([[1, 2], [0, 1]]), True, 3).size()
            9
        """
        return self.p ** len(self.rows) if self.is_span else len(self.rows)

    def listed(self) -> Array:
        r"""
        Return all the words; those of a span come in the order of their coordinates.

        EXAMPLES::

            sage: from sage_cyclicqec.cws.words import Words, np
            sage: Words(np.array([[1, 1], [0, 1]]), True, 2).listed().tolist()
            [[0, 0], [0, 1], [1, 1], [1, 0]]
        """
        if not self.is_span:
            return self.rows
        check_word_count(self.size(), self.rows.shape[1])
        return product_mod(all_vectors(len(self.rows), self.p), self.rows, self.p)

    def differences(self) -> Array:
        r"""
        Return rows that span the same space as the differences of the words.

        EXAMPLES::

            sage: from sage_cyclicqec.cws.words import Words, np
            sage: Words(np.array([[1, 1], [0, 1]]), False, 2).differences().tolist()
            [[1, 0]]
        """
        return self.rows if self.is_span else (self.rows[1:] - self.rows[0]) % int(self.p)


def check_word_count(count: int, length: int) -> None:
    r"""
    Refuse to list more words than fit in memory.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.words import check_word_count
        sage: check_word_count(2^24, 47)
        Traceback (most recent call last):
        ...
        ValueError: these are too many words to list: at length 47 the limit is 713924
    """
    if count * length > MAX_ENTRIES:
        raise ValueError(
            "these are too many words to list: "
            f"at length {length} the limit is {MAX_ENTRIES // length}"
        )


def read_words(words: Any, length: int, p: int, name: str, reason: str) -> Words:
    r"""
    Read a user's linear code, vector space or list of words.

    Each word is a vector, a list or a string of digits. In an error it is called ``name``, and
    ``reason`` says why it must have this ``length``.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.words import read_words
        sage: read_words(["01", [1, 1], (0, 1)], 2, 2, "word", "the length is 2")
        Traceback (most recent call last):
        ...
        ValueError: words 0 and 2 are both 01
    """
    if isinstance(words, (AbstractLinearCode, FreeModule_generic)):
        basis = words.basis_matrix() if hasattr(words, "basis_matrix") else words.generator_matrix()
        if basis.base_ring().cardinality() != p:
            raise ValueError(f"the {name}s must be over GF({p}), not over {basis.base_ring()}")
        if basis.ncols() != length:
            raise ValueError(f"the {name}s have length {basis.ncols()}, but {reason}")
        return Words(frozen(echelon_form(as_matrix_array(basis, p, name), p)[0]), True, p)
    if isinstance(words, Matrix):
        raise TypeError(
            f"a matrix M could be the {name}s or their generators: pass M.rows() or M.row_space()"
        )
    check_list(words, f"the {name}s must be a list or a Sage linear code", dict)
    places: dict[bytes, int] = {}
    for i, word in enumerate(words):
        check_word_count(i + 1, length)
        row = read_word(word, p, f"{name} {i}")
        if len(row) != length:
            raise ValueError(f"{name} {i} has length {len(row)}, but {reason}")
        if (first := places.setdefault(row.tobytes(), i)) != i:
            text = ("" if p <= 10 else " ").join(map(str, row))
            raise ValueError(f"{name}s {first} and {i} are both {excerpt(text)}")
    if not places:
        raise ValueError(f"there must be at least one {name}")
    keys = sorted(places) if isinstance(words, (set, frozenset)) else places
    return Words(np.frombuffer(b"".join(keys), np.int64).reshape(len(places), length), False, p)


def read_word(word: Any, p: int, name: str) -> Array:
    r"""
    Read one word. Its entries must lie strictly between `-p` and `p`.

    EXAMPLES::

        sage: from sage_cyclicqec.cws.words import read_word
        sage: read_word("102", 3, "the word"), read_word([1, 0, -1], 3, "the word")
        (array([1, 0, 2]), array([1, 0, 2]))
        sage: read_word("102", 2, "the word")
        Traceback (most recent call last):
        ...
        ValueError: the word must be over GF(2), but it has the entry 2
    """
    p = int(p)
    if isinstance(word, str):
        if stray := word.strip("0123456789"):
            raise ValueError(f"{name} must be a string of digits, but it has {stray[0]!r}")
        word = np.frombuffer(word.encode(), np.uint8).astype(np.int64) - ord("0")
    row = as_vector_array(word, p, name)
    for entry in word.tolist() if isinstance(word, np.ndarray) else word:
        if not -p < int(entry) < p:
            raise ValueError(f"{name} must be over GF({p}), but it has the entry {excerpt(entry)}")
    return row
