r"""
Quantum convolutional codes: their matrices, circuits, encoders, trellises and searches
"""

from ..codes.registry import register
from .circuit import ShiftInvariantCircuit
from .code import QuantumConvolutionalCode
from .equivalence import FrameEquivalence
from .viterbi import ViterbiDecoder

__all__ = ["FrameEquivalence", "ShiftInvariantCircuit", "ViterbiDecoder"]


register(QuantumConvolutionalCode, name="convolutional")
