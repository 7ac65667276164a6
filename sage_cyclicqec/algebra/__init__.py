r"""
What all families share: arrays, linear algebra, Paulis, fields, polynomials and stabilizers
"""

from .._moved import forwarder
from .cosets import bch_distance, cyclotomic_cosets
from .cyclic_module import CyclicModule

__getattr__ = forwarder(__name__)
__all__ = [
    "CyclicModule",
    "CyclotomicIdeal",
    "CyclotomicRing",
    "FrobeniusAutomorphism",
    "IsotropicIdeal",
    "bch_distance",
    "cyclotomic_cosets",
]
