r"""
CWS and pseudo-stabilizer codes in JSON, as their graph or base code and their words
"""

import math
from typing import Any

import numpy as np

from ..algebra.arrays import frozen
from ..algebra.linear import rank
from ..arguments import check_matrix_length
from ..codes.json_form import Values, family_code, family_values
from ..codes.stabilizer import StabilizerCode
from ..formats.documents import Document
from .code import CWSCode
from .graph_states import edge_list
from .pseudo_stabilizer import PseudoStabilizerCode
from .words import Words, read_words


def _word_values(words: Words, key: str) -> Values:
    rows = words.rows.tolist()
    written = ["".join(map(str, row)) for row in rows] if words.p < 10 else rows
    return {"span": bool(words.is_span), key: written}


def _words(document: Document, key: str, length: int, p: int) -> Words:
    rows, is_span = document.get(key, [str] if p < 10 else [[int]]), document.get("span", bool)
    with document.blaming(key):
        if is_span and not rows:
            return Words(frozen(np.zeros((0, length))), True, p)
        words = read_words(rows, length, p, key[:-1], f"it must be {length}")
        if is_span and rank(words.rows, p) < len(rows):
            raise ValueError(f"the {key} that span the others must be independent")
    return words._replace(is_span=is_span)


def _cws_values(code: CWSCode) -> Values:
    positions = {"positions": code.positions} if code.positions else {}
    return {"edges": edge_list(code.adjacency), **positions, **_word_values(code.word_set, "words")}


def _cws_code(document: Document, n: int, p: int) -> Any:
    check_matrix_length(n)
    adjacency = np.zeros((n, n), dtype=np.int64)
    with document.blaming("edges"):
        for edge in document.get("edges", [[int]]):
            if len(edge) != 2 or edge[0] == edge[1] or not all(0 <= i < n for i in edge):
                raise ValueError(f"each edge must join two different qubits from 0 to {n - 1}")
            adjacency[edge, edge[::-1]] = 1
    positions = document.get("positions", [[float]], required=False)
    with document.blaming("positions"):
        if positions is not None and (
            len(positions) != n
            or not all(len(point) == 2 and all(map(math.isfinite, point)) for point in positions)
        ):
            raise ValueError(f"the positions must be {n} points of the plane")
    positions = positions and [list(map(float, point)) for point in positions]
    return CWSCode.from_arrays(adjacency, _words(document, "words", n, 2), positions)


def _pseudo_values(code: PseudoStabilizerCode) -> Values:
    return {**_word_values(code.word_set, "characters"), "base": family_values(code.base_code())}


def _pseudo_code(document: Document, n: int, p: int) -> Any:
    base = family_code(document.get("base", dict), StabilizerCode)
    count, p = base.stabilizer.n - base.stabilizer.k, base.stabilizer.p
    return PseudoStabilizerCode(base, _words(document, "characters", count, p))


CWS_JSON = _cws_values, _cws_code
GRAPH_JSON = (
    lambda code: _cws_values(code.to_cws()),
    lambda *given: _cws_code(*given).stabilizer_code(),
)
PSEUDO_JSON = _pseudo_values, _pseudo_code
