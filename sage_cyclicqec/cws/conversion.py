r"""
The CWS form of a qubit code
"""

from typing import Any

import numpy as np

from ..algebra.arrays import Array
from ..algebra.stabilizer import Stabilizer
from .cyclic import circulant_state
from .standard_form import standard_form
from .unions import Union


def cws_form(union: Union, state: Array | None, certificate: bool) -> Any:
    r"""
    Return the result of ``to_cws`` for a sum of eigenspaces.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: from sage_cyclicqec.cws.conversion import cws_form
        sage: cws_form(qcodes.rains().union, None, False) == qcodes.rains()
        True
    """
    from .code import CWSCode  # a subclass of the caller

    if union.p != 2:
        raise ValueError(f"the CWS form is for qubits, but this code is over GF({union.p})")
    adjacency, words, gates = standard_form(union, state)
    code = CWSCode.from_arrays(adjacency, words)
    return (code, gates) if certificate else code


def stabilizer_to_cws(stabilizer: Stabilizer, certificate: bool) -> Any:
    r"""
    Return the result of ``to_cws`` for a stabilizer code.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: qcodes.shor().to_cws().minimum_distance()
        3
    """
    module = stabilizer.module if stabilizer.p == 2 else None
    trivial = np.zeros((1, stabilizer.n - stabilizer.k), dtype=np.int64)
    union = Union(stabilizer.rows, stabilizer.signs, trivial, stabilizer.p)
    return cws_form(union, None if module is None else circulant_state(module), certificate)
