"""The largest cyclic CWS codes beside the largest cyclic stabilizer codes, and two speed ratios.

    python benchmarks/cws.py [--lengths 4 13] [--distances 2 3 4] [--seconds 10] [--no-timings]

The stabilizer column comes from the distance of every cyclic stabilizer code of the length.
"""

import argparse
import itertools
import time

import numpy as np

from sage_cyclicqec import CWSCode, largest_cws_code, largest_cyclic_cws_code
from sage_cyclicqec.algebra.cyclic_module import CyclicModule, first_clash
from sage_cyclicqec.algebra.polynomials import cyclic_modulus
from sage_cyclicqec.cws.cliques import forbidden_differences
from sage_cyclicqec.cws.graph_states import read_graph
from sage_cyclicqec.cyclic.code import CyclicStabilizerCode
from sage_cyclicqec.distance import Effort


def cyclic_stabilizer_distances(n):
    """Return the best distance for each dimension, over all triples (g, f, h)."""
    modulus = cyclic_modulus(2, n)
    ring, best = modulus.parent(), {}
    powers = [[factor**e for e in range(most + 1)] for factor, most in modulus.factor()]
    divisors = [ring.prod(factors) for factors in itertools.product(*powers)]
    for g, h in itertools.product(divisors, repeat=2):
        if g.degree() + h.degree() < n:
            continue
        step = h // h.gcd(modulus // g)  # h must divide f (X^n - 1)/g
        for digits in itertools.product((0, 1), repeat=h.degree() - step.degree()):
            pairs = [(g, step * ring(digits)), (ring.zero(), h)]
            if first_clash(pairs, n) is None:
                code = CyclicStabilizerCode.from_module(CyclicModule(n, 2, pairs))
                k = code.dimension()
                best[k] = max(best.get(k, 0), code.minimum_distance(threads=1))
    return best


def cws_cells(n, distance, seconds, additive_size):
    """Return K, in bold if no cyclic stabilizer code is as large, and the jumps of its graph."""
    result = largest_cyclic_cws_code(n, distance, seconds=seconds, progress=False)
    code = result.code
    if code is None:
        return "none", ""
    assert code.is_cyclic() and code.minimum_distance(threads=1) >= distance
    size = code.hilbert_dimension()
    text = f"{'' if result.proved else '≥ '}{size}"
    jumps = sorted(j for j in code.graph().neighbors(0) if 2 * j <= n)
    return f"**{text}**" if size > additive_size else text, ", ".join(map(str, jumps))


def print_table(lengths, distances, seconds):
    print("| n |", *(f"d ≥ {d}: CWS | jumps | stabilizer |" for d in distances))
    print("|---" * (1 + 3 * len(distances)) + "|")
    for n in lengths:
        best, cells = cyclic_stabilizer_distances(n), [str(n)]
        for d in distances:
            largest = max((2**k for k in best if best[k] >= d), default=0)
            cells += [*cws_cells(n, d, seconds, largest), str(largest or "none")]
        print("|", " | ".join(cells), "|", flush=True)


def timed(function):
    start = time.perf_counter()
    return function(), time.perf_counter() - start


def cliquer_size(graph, distance):
    """Solve the unweighted problem with Sage's own maximum clique."""
    from sage.graphs.graph import Graph

    forbidden, _ = forbidden_differences(read_graph(graph)[0], distance, Effort())
    words = np.flatnonzero(forbidden == 0)
    edges = np.argwhere(np.triu(forbidden[words[:, None] ^ words] == 0)).tolist()
    return 1 + len(Graph(edges, format="list_of_edges").clique_maximum())


def print_ratio(task, ours, rival, theirs):
    print(f"| {task} | {ours:.3f} s | {rival}: {theirs:.3f} s | {theirs / ours:.1f} |")


def print_timings():
    from sage.graphs.generators.basic import CycleGraph

    print("\n| task | this package | other way | ratio |\n|---|---|---|---|")
    cycle = CycleGraph(9)
    largest_cws_code(CycleGraph(5), 2), cliquer_size(CycleGraph(5), 2)  # load both
    result, ours = timed(lambda: largest_cws_code(cycle, 3))
    size, theirs = timed(lambda: cliquer_size(cycle, 3))
    assert result.proved and size == result.code.hilbert_dimension()
    print_ratio(f"((9, {size}, 3)), proved largest", ours, "Sage's Cliquer", theirs)

    code = largest_cyclic_cws_code(13, 3, seconds=None).code
    fresh = CWSCode(code.graph(), code.words())
    assert not fresh.is_additive()
    distance, ours = timed(lambda: fresh.minimum_distance("syndromes", 1))
    other, theirs = timed(lambda: fresh.minimum_distance("pairs", 1))
    assert distance == other
    print_ratio(f"distance of a {fresh}", ours, "a search for each pair", theirs)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--lengths", type=int, nargs=2, default=[4, 13], metavar=("FIRST", "LAST"))
    parser.add_argument("--distances", type=int, nargs="*", default=[2, 3, 4])
    parser.add_argument("--seconds", type=float, default=10, help="the limit for each entry")
    parser.add_argument("--no-timings", action="store_true")
    options = parser.parse_args()
    if options.distances:
        first, last = options.lengths
        print_table(range(first, last + 1), options.distances, options.seconds)
    if not options.no_timings:
        print_timings()
