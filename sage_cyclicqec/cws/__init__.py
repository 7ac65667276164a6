r"""
CWS and pseudo-stabilizer codes; local complementation, lattices and bounds

The functions here take Sage graphs, polynomials or plain parameters.

EXAMPLES::

    sage: from sage_cyclicqec import cws
    sage: torus = cws.hypercubic_graph([7, 7], torus=True)
    sage: cws.graph_state_distance(torus), cws.gilbert_varshamov_dimension(torus, 5)
    (5, 24)

REFERENCES:

- Alexey A. Kovalev, Ilya Dumer and Leonid P. Pryadko, *Low-complexity quantum codes designed via
  codeword-stabilized framework*, arXiv:1108.5490
"""

from ..codes.registry import register
from . import named
from .bounds import (
    asymptotic_distance,
    asymptotic_rate,
    asymptotic_redundancy,
    cyclic_bound,
    gilbert_varshamov_dimension,
    gilbert_varshamov_distance,
    palindromic_bound,
)
from .code import CWSCode, GraphCode
from .complementation import local_complement, local_complementation_orbit
from .cyclic import symmetric_form
from .graph_states import graph_state_distance
from .json_form import CWS_JSON, GRAPH_JSON, PSEUDO_JSON
from .lattices import hypercubic_graph, triangular_graph
from .pseudo_stabilizer import PseudoStabilizerCode

__all__ = [
    "asymptotic_distance",
    "asymptotic_rate",
    "asymptotic_redundancy",
    "cyclic_bound",
    "gilbert_varshamov_dimension",
    "gilbert_varshamov_distance",
    "graph_state_distance",
    "hypercubic_graph",
    "local_complement",
    "local_complementation_orbit",
    "palindromic_bound",
    "symmetric_form",
    "triangular_graph",
]


register(PseudoStabilizerCode, name="pseudo_stabilizer", json=PSEUDO_JSON)
register(GraphCode, name="graph", json=GRAPH_JSON)
register(CWSCode, name="cws", json=CWS_JSON, named=[getattr(named, name) for name in named.__all__])
