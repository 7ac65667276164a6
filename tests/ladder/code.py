"""The [[2m, 0, 2]] states of m Bell pairs, and a decoder that reads each pair's error off."""

import numpy as np

from sage_cyclicqec import StabilizerCode
from sage_cyclicqec.algebra.stabilizer import Stabilizer
from sage_cyclicqec.decoding import Decoder
from sage_cyclicqec.decoding.packed import unpack


class LadderCode(StabilizerCode):
    def __init__(self, rungs):
        self.rungs = int(rungs)
        rows = np.repeat(np.eye(2 * self.rungs, dtype=np.int64), 2, axis=1)
        super().__init__(Stabilizer.from_generators(rows, 2))

    def _state(self):
        return {"rungs": self.rungs}

    def _family(self):
        return "ladder code"


class RungDecoder(Decoder):
    _name, _title = "rungs", "Rung"

    def _radius(self, effort):
        return self._n

    def _propose(self, syndromes, effort):
        # An X check sees the Z part, and a Z check the X part.
        errors = np.zeros((len(syndromes), 2 * self._n), dtype=np.uint8)
        errors[:, ::2] = np.roll(unpack(syndromes, self._n, 2), self._n // 2, axis=1)
        return errors


def ladder(rungs):
    return LadderCode(rungs)
