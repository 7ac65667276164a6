r"""
The small codes that everybody knows by name
"""

from ..codes.stabilizer import StabilizerCode
from ..cyclic.code import CyclicStabilizerCode
from ..cyclic.frobenius import FrobeniusCode


def five_qubit() -> FrobeniusCode:
    r"""
    Return the `[\![5, 1, 3]\!]` code, whose stabilizer holds the shifts of `XZZXI`.

    EXAMPLES::

        sage: from sage_cyclicqec import CyclicStabilizerCode, qcodes
        sage: qcodes.five_qubit() == CyclicStabilizerCode.from_paulis(["XZZXI"])
        True
    """
    return FrobeniusCode(5, [2])


def steane() -> CyclicStabilizerCode:
    r"""
    Return Steane's `[\![7, 1, 3]\!]` code, in its cyclic form.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: qcodes.steane().pauli_strings()
        ['+XIXXXII', '+IXIXXXI', '+IIXIXXX', '+ZIZZZII', '+IZIZZZI', '+IIZIZZZ']
    """
    return CyclicStabilizerCode.from_paulis(["XIXXXII", "ZIZZZII"])


def shor() -> StabilizerCode:
    r"""
    Return Shor's `[\![9, 1, 3]\!]` code, which has stabilizers of weight 2.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: qcodes.shor().minimum_distance()
        3
    """
    z_checks = ["I" * i + "ZZ" + "I" * (7 - i) for i in (0, 1, 3, 4, 6, 7)]
    return StabilizerCode([*z_checks, "XXXXXXIII", "IIIXXXXXX"])


def dodecacode() -> CyclicStabilizerCode:
    r"""
    Return the `[\![12, 0, 6]\!]` dodecacode, which is cyclic and not linear.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: C = qcodes.dodecacode(); C.minimum_distance(), C.is_linear()
        (6, False)
    """
    return CyclicStabilizerCode.from_paulis(["XZIZIIZIIZIZ"])
