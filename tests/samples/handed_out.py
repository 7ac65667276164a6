"""The objects that users are handed, and that pickle in Python's own way."""

from sage_cyclicqec import ConvolutionalStabilizerMatrix, parse_code, qcodes
from sage_cyclicqec.convolutional.best import BestConvolutionalCode


def handed_out_v1():
    stream = ConvolutionalStabilizerMatrix.from_paulis(["XXX XZY", "ZZZ ZYX"]).code()
    return [
        qcodes.cyclic_atlas(5, 1)[0],
        stream.encoding_steps()[0],
        BestConvolutionalCode(stream, 3, True, 10),
        parse_code("# [[4,2,2]]\nXXXX\nZZZZ").claimed_bounds()._replace(lower=2, upper=2),
        qcodes.steane().distinguishing_invariant(qcodes.shor()),
    ]
