"""The objects in the sample pickle of CWS and pseudo-stabilizer codes."""

from sage.all import GF, Graph, codes, graphs
from sage_cyclicqec.codes.cws_search import SearchResult

from sage_cyclicqec import (
    CWSCode,
    PseudoStabilizerCode,
    StabilizerCode,
    largest_cyclic_cws_code,
    qcodes,
)


def cws_v1():
    qutrits = StabilizerCode(["ZZ^2I", "IZZ^2"], p=3)
    return [
        qcodes.rains(),
        CWSCode(graphs.CycleGraph(7), codes.HammingCode(GF(2), 3)),
        CWSCode(Graph(2), (GF(2) ** 2).subspace([])),
        CWSCode(graphs.CycleGraph(5), ["10000", "01111"]).stabilizer_code(),
        qcodes.square_lattice(5, 5),
        PseudoStabilizerCode(qutrits, ["00", "12", "20"]),
        PseudoStabilizerCode(qutrits, (GF(3) ** 2).subspace([(1, 2)])),
        PseudoStabilizerCode(StabilizerCode(["II"]), [[]]),
        SearchResult(qcodes.rains(), False),
        largest_cyclic_cws_code(3, 4),
    ]
