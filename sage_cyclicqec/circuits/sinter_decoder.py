r"""
The decoder that sinter runs on a memory experiment
"""

import copy
from typing import Any

import numpy as np

from ..algebra.arrays import Array
from ..algebra.symplectic import symplectic_products
from .memory import TAG_PREFIX, experiment_tag
from .syndromes import SyndromeCircuit


class SinterDecoder:
    r"""
    A code's decoder in the form that sinter takes. Get one from ``sinter_decoder()`` of a code.

    The detectors of all rounds add up to the record of the last, perfect one, which is decoded.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: qcodes.steane().sinter_decoder()
        Berlekamp decoder for the [[7, 1]] cyclic stabilizer code over GF(2), for sinter
    """

    def __init__(self, decoder: Any, circuit: SyndromeCircuit, observed: Array) -> None:
        self._decoder, self._circuit, self._observed = decoder, circuit, observed
        self._checks = circuit.arrays.n - len(circuit.arrays.inputs)
        self._detectors = 0

    def __repr__(self) -> str:
        return f"{self._decoder}, for sinter"

    def compile_decoder_for_dem(self, *, dem: Any) -> "SinterDecoder":
        r"""
        Return this decoder, set up for the detector error model of a memory experiment.

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: C = qcodes.steane(); model = C.memory_experiment(0.1).detector_error_model()
            sage: C.sinter_decoder(basis="Z").compile_decoder_for_dem(dem=model)
            Traceback (most recent call last):
            ...
            ValueError: the experiment has 12 detectors and 2 observables, but this decoder is for
            rounds of 6 detectors, and 1 observables; use one code and one basis for both
        """
        detectors, checks = dem.num_detectors, self._checks
        if (detectors % checks if checks else detectors) or dem.num_observables != len(
            self._observed
        ):
            raise ValueError(
                f"the experiment has {detectors} detectors and {dem.num_observables} observables, "
                f"but this decoder is for rounds of {checks} detectors, and {len(self._observed)} "
                "observables; use one code and one basis for both"
            )
        text = str(dem)
        if TAG_PREFIX in text and experiment_tag(self._circuit, self._observed) not in text:
            raise ValueError(
                "the experiment has other measurements or observables than this decoder is for; "
                "use one code, one basis and one algorithm for both"
            )
        compiled: SinterDecoder = copy.copy(self)
        compiled._detectors = detectors
        return compiled

    def decode_shots_bit_packed(self, *, bit_packed_detection_event_data: Any) -> Any:
        r"""
        Return the predicted flips of the observables, eight to the byte; none where decoding fails.

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: C = qcodes.steane(); model = C.memory_experiment(0.1).detector_error_model()
            sage: events, flips, _ = model.compile_sampler().sample(100r, bit_packed=True)
            sage: D = C.sinter_decoder().compile_decoder_for_dem(dem=model)
            sage: D.decode_shots_bit_packed(bit_packed_detection_event_data=events).shape
            (100, 1)
        """
        if self._checks and not self._detectors:
            raise ValueError("the number of rounds is not known yet: call compile_decoder_for_dem")
        packed = bit_packed_detection_event_data
        events = np.unpackbits(packed, axis=1, count=self._detectors, bitorder="little")
        rounds = events.reshape(len(events), self._detectors // max(self._checks, 1), self._checks)
        syndromes = self._circuit.syndrome(np.bitwise_xor.reduce(rounds, axis=1))
        errors, _ = self._decoder.decode_batch(syndromes, progress=False)
        flips = symplectic_products(errors, self._observed, 2)
        return np.packbits(flips.astype(bool), axis=1, bitorder="little")
