r"""
Memory experiments for Stim and sinter
"""

import zlib
from typing import Any

import numpy as np

from ..algebra.arrays import Array
from ..algebra.symplectic import halves
from ..arguments import as_choice
from .export import stim_lines
from .gates import M
from .syndromes import SyndromeCircuit

#: The start of the tag on the first detector of each round.
TAG_PREFIX = "memory-"


def observed_rows(logical_rows: tuple[Array, Array], basis: Any) -> Array:
    r"""
    Return the logical operators that an experiment in the basis ``"X"``, ``"Z"`` or ``"XZ"`` keeps.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits.memory import np, observed_rows
        sage: observed_rows((np.array([[1, 0]]), np.array([[0, 1]])), "Z")
        array([[0, 1]])
    """
    letters = as_choice(basis, "basis", ["XZ", "X", "Z"])
    return np.vstack([logical_rows["XZ".index(letter)] for letter in letters])


def experiment_tag(circuit: SyndromeCircuit, observed: Array) -> str:
    r"""
    Return the Stim tag that tells a decoder which measurements and observables an experiment has.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: from sage_cyclicqec.circuits.memory import experiment_tag
        sage: C = qcodes.five_qubit(); S = C.syndrome_circuit()
        sage: len({experiment_tag(S, rows) for rows in C.stabilizer.logical_rows})
        2
    """
    checksum = zlib.crc32(observed.tobytes(), zlib.crc32(circuit.arrays.gates.tobytes()))
    return f"{TAG_PREFIX}{checksum:08x}"


def memory_experiment(
    circuit: SyndromeCircuit,
    logical_rows: tuple[Array, Array],
    basis: str,
    rounds: int,
    rates: tuple[float, float, float],
) -> Any:
    r"""
    Return a Stim circuit of ``rounds`` noisy runs of a syndrome circuit between two perfect ones.

    The ``rates`` are those of the data, the measurements and the gates.

    EXAMPLES::

        sage: from sage_cyclicqec import qcodes
        sage: from sage_cyclicqec.circuits.memory import memory_experiment
        sage: C = qcodes.five_qubit(); S = C.syndrome_circuit()
        sage: memory_experiment(S, C.stabilizer.logical_rows, "Z", 2, (0, 0, 0)).num_detectors
        12
    """
    import stim

    n, k = len(circuit.arrays.inputs), len(logical_rows[0])
    checks, (data_rate, measurement_rate, gate_rate) = n - k, map(float, rates)
    observed = observed_rows(logical_rows, basis)
    products = [_product(row) for row in observed]
    if basis == "XZ":  # Each logical qubit shares a Bell pair with a perfect reference qubit.
        products = [f"{p}*{'XZ'[i // k]}{circuit.arrays.n + i % k}" for i, p in enumerate(products)]
    observe = [
        line
        for i, product in enumerate(products)
        for line in (f"MPP {product}", f"OBSERVABLE_INCLUDE({i}) rec[-1]")
    ]
    tag = f"[{experiment_tag(circuit, observed)}]"
    detectors = [
        f"DETECTOR{'' if j else tag}({j}, 0) rec[{j - checks}] rec[{j - 2 * checks}]"
        for j in range(checks)
    ]
    detectors += ["SHIFT_COORDS(0, 1)", "TICK"]

    perfect = stim_lines(circuit.arrays.gates)
    noisy = [f"DEPOLARIZE1({data_rate!r}) {' '.join(map(str, range(n)))}"]
    for line, (kind, first, second, _) in zip(perfect, circuit.arrays.gates.tolist(), strict=True):
        noisy.append(f"M({measurement_rate!r}) {first}" if kind == M and measurement_rate else line)
        if kind != M and gate_rate:
            noisy.append(
                f"DEPOLARIZE{1 + (first != second)}({gate_rate!r}) {line.split(' ', 1)[1]}"
            )
    repeated = [f"REPEAT {rounds} {{", *noisy, *detectors, "}"]
    lines = [*observe, *perfect, "TICK", *repeated, *perfect, *detectors, *observe]
    return stim.Circuit("\n".join(lines))


def _product(row: Array) -> str:
    a, b = halves(row)
    return "*".join(f"{'IXZY'[c]}{q}" for q, c in enumerate((a + 2 * b).tolist()) if c)
