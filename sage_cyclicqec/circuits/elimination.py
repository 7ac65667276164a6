r"""
Gates that take commuting Pauli operators to `Z` on single qudits, with signs left aside

This is the elimination of section II of Markus Grassl's *Convolutional and Block Quantum
Error-Correcting Codes*. An operator of weight `w` costs `w - 1` two-qudit gates, so each step
clears the lightest one that it finds. On the last 128 qubits, each gate is also chosen to leave
the other operators as light as it can.
"""

from typing import Any

import numpy as np

from ..algebra.arrays import Array
from ..algebra.symplectic import supports
from ..runtime.effort import pulse
from .gates import CX, CZ, MUL, H, S, gate_block, inverses, joined

# Marks in place of a pivot, for a row that needs one and for a row that is kept as it was given.
_PENDING, _GIVEN = -1, -2
# Given rows are kept up to this weight; clearing a heavier one would disturb too many pivots.
_SPARSE_WEIGHT = 64
# The number of entries looked at in one search through sums of two rows.
_SEARCH_SIZE = 2**20
# Gates are chosen one by one once at most this many qubits are left.
_GREEDY_QUBITS = 128


class _Table:
    """Pauli operators under conjugation; ``entries[place, part, i]`` belongs to operator i."""

    def __init__(self, rows: Array, p: int) -> None:
        n = rows.shape[1] // 2
        self.p = p
        self.kind: Any = np.uint8 if p * p < 2**8 else np.uint16 if p * p < 2**16 else np.int64
        by_operator = rows.astype(self.kind).reshape(len(rows), 2, n)
        self.entries: Any = by_operator.transpose(2, 1, 0).copy()
        self.qudits = np.arange(n)  # by place
        self.blocks: list[Array] = []

    def reduced(self, values: np.ndarray) -> np.ndarray:
        p = self.kind(self.p)
        if p == 2:
            values &= self.kind(1)
        else:
            values -= values // p * p  # NumPy vectorizes division, but not the remainder
        return values

    def _add(self, target: tuple[Array, int], source: tuple[Array, int], factors: Array) -> None:
        terms = self.entries[source]
        if self.p > 2:
            terms = terms * (factors % self.p).astype(self.kind)[:, None]
        self.entries[target] = self.reduced(self.entries[target] + terms)

    def _ratios(self, numerators: np.ndarray, denominators: np.ndarray) -> Array:
        return numerators.astype(np.int64) * inverses(denominators, self.p) % self.p

    def _record(self, kind: int, first: Array, second: Array, powers: Array | int) -> None:
        self.blocks.append(gate_block(kind, self.qudits[first], self.qudits[second], powers))

    def remove_z(self, i: int, places: Array) -> None:
        """Apply S so that operator i is a power of X at those places where it has an X part."""
        places = places[self.entries[places, :, i].all(axis=1)]
        x, z = self.entries[places, :, i].T
        self._phase(places, self.p - self._ratios(z, x))

    def _phase(self, places: Array, powers: Array) -> None:
        self._add((places, 1), (places, 0), powers)
        self._record(S, places, places, powers)

    def _fourier(self, places: Array) -> None:
        x, z = self.entries[places, 0], self.entries[places, 1]
        self.entries[places, 0], self.entries[places, 1] = self.reduced(self.kind(self.p) - z), x
        self._record(H, places, places, 1)

    def _merge(self, i: int, places: Array, part: int) -> Array:
        """Fold the X part or the Z part of operator i onto the first place, in halves."""
        while len(places) > 1:
            half = len(places) // 2
            kept, cleared = places[:half], places[-half:]
            ratios = self._ratios(self.entries[cleared, part, i], self.entries[kept, part, i])
            self._add((cleared, part), (kept, part), -ratios)
            self._add((kept, 1 - part), (cleared, 1 - part), ratios)
            if part:
                self._record(CX, cleared, kept, ratios)
            else:
                self._record(CX, kept, cleared, self.p - ratios)
            places = places[:-half]
        return places

    def support(self, i: int) -> Array:
        return np.flatnonzero(self.entries[:, :, i].any(axis=1))

    def gather(self, i: int, places: Array) -> Array:
        """Turn what operator i has at these places into a power of Z at one, and return it."""
        self.remove_z(i, places)
        has_x = self.entries[places, 0, i] != 0
        last_x = self._merge(i, places[has_x], 0)
        self._fourier(last_x)
        return self._merge(i, np.concatenate([places[~has_x], last_x]), 1)

    def isolate_pair(self, x_index: int, z_index: int) -> int:
        """Turn two operators of product 1 into X and Z at one place, and return it."""
        place = self.gather(z_index, self.support(z_index))
        others = np.setdiff1d(self.support(x_index), place)
        if len(others):
            other = self.gather(x_index, others)
            z, x = self.entries[other, 1, x_index], self.entries[place, 0, x_index]
            power = self.p - self._ratios(z, x)
            self._add((other, 1), (place, 0), power)
            self._add((place, 1), (other, 0), power)
            self._record(CZ, place, other, power)
        self.remove_z(x_index, place)
        # The place is dropped next, so its entries need not follow this last gate.
        factor = self.entries[place, 1, z_index].astype(np.int64)
        self._record(MUL, place, place, factor * (factor != 1))
        return int(place[0])

    def weights(self) -> Array:
        occupied = (self.entries[:, 0] | self.entries[:, 1]) != 0
        return occupied.view(np.uint8).sum(axis=0, dtype=np.uint16).astype(np.int64)

    def drop_place(self, place: int) -> None:
        self.entries[place], self.qudits[place] = self.entries[-1], self.qudits[-1]
        self.entries, self.qudits = self.entries[:-1], self.qudits[:-1]


class _Stabilizer(_Table):
    """
    A stabilizer with a stock of light members: a reduced basis, and its sparse given rows.

    The pivots of the basis fill as few qudits as they can, which keeps its rows light.
    Operator 0 is spare room for the member that is being cleared.
    """

    def __init__(self, rows: Array, p: int) -> None:
        n = rows.shape[1] // 2
        sparse = rows[supports(rows).sum(axis=1) <= _SPARSE_WEIGHT]
        super().__init__(np.vstack([rows[:1], sparse, rows]), p)
        self.pivots = np.repeat([_GIVEN, _PENDING], [1 + len(sparse), len(rows)])  # their qudits
        self.n = n

    def _drop_row(self, i: int) -> None:
        self.entries[:, :, i], self.pivots[i] = self.entries[:, :, -1], self.pivots[-1]
        self.entries, self.pivots = self.entries[:, :, :-1], self.pivots[:-1]

    def _restore_pivots(self) -> None:
        has_pivot = np.zeros(self.n, dtype=bool)
        has_pivot[self.pivots[self.pivots >= 0]] = True
        for i in np.flatnonzero(self.pivots == _PENDING)[::-1].tolist():
            pulse()
            row = self.entries[:, :, i].copy()
            places, parts = np.nonzero(row)
            if not len(places):
                self._drop_row(i)
                continue
            best = has_pivot[self.qudits[places]].argmax()
            place, part = places[best], parts[best]
            self.pivots[i] = self.qudits[place]
            has_pivot[self.pivots[i]] = True
            factors = self.entries[place, part].astype(np.int64) * (self.pivots != _GIVEN)
            factors[i] = 0
            factors = (-factors * pow(int(row[place, part]), -1, self.p) % self.p).astype(self.kind)
            if self.p == 2:
                self.entries[places, parts] ^= factors
            else:
                terms = np.outer(row[places, parts], factors)
                self.entries[places, parts] = self.reduced(self.entries[places, parts] + terms)

    def _lightest(self) -> np.ndarray:
        """Return the lightest of the rows, and of the sums of two light ones."""
        weights = self.weights()
        useless = (self.pivots == _GIVEN) & ((weights == 0) | (weights > _SPARSE_WEIGHT))
        for i in np.flatnonzero(useless[1:])[::-1].tolist():
            self._drop_row(i + 1)
            weights[i + 1], weights = weights[-1], weights[:-1]
        factors = range(1, min(self.p, 7))
        count = int((_SEARCH_SIZE / len(factors) / len(self.qudits)) ** 0.5)
        order = 1 + np.argsort(weights[1:], kind="stable")[:count]
        light = np.ascontiguousarray(self.entries[:, :, order].transpose(2, 1, 0))
        best, least = light[0], weights[order[0]]
        for factor in factors if least > 1 else ():
            sums = self.reduced(light[:, None] + light * self.kind(factor))
            occupied = (sums[:, :, 0] | sums[:, :, 1]) != 0
            sizes = occupied.view(np.uint8).sum(axis=-1, dtype=np.uint16)
            sizes[sizes == 0] = least
            if sizes.min() < least:
                best, least = sums[divmod(sizes.argmin(), len(light))], sizes.min()
        return best.T

    def _best_gate(self, places: Array, worth: Array, ready: Array) -> tuple[int, ...]:
        """
        Price each gate that clears a qubit of operator 0, and return the cheapest (s, i, j).

        In a basis where operator 0 is all Z, that is S^s on places[j], then CX from places[i].
        """
        is_x = self.entries[places, 0, :1, None] != 0
        x, z = np.where(is_x, self.entries[places, ::-1], self.entries[places]).transpose(1, 0, 2)
        x, z = x.astype(float), z.astype(float)
        # CX adds x_i to x_j and z_j to z_i. The prices are integers, so ties fall alike everywhere.
        controls = np.hstack([(1 - x) * (1 - 2 * z) * worth, x * worth])
        prices = np.stack(
            [controls @ np.hstack([t, (1 - t) * (1 - 2 * x)]).T for t in (z, abs(x - z))]
        )
        prices = prices * _GREEDY_QUBITS + np.maximum.outer(ready, ready)
        prices[:, np.eye(len(places), dtype=bool)] = np.inf
        return tuple(map(int, np.unravel_index(prices.argmin(), prices.shape)))

    def _gather_greedily(self, places: Array) -> Array:
        """Do what gather does for operator 0 on qubits, with the light rows in mind."""
        self.remove_z(0, places)
        worth = 2**30 // (self.weights() + 1) ** 4  # a light row is likely to be cleared soon
        worth[0] = 0
        ready = np.zeros(len(places), dtype=np.int64)  # among equal prices, the least depth wins
        while len(places) > 1:
            twisted, i, j = self._best_gate(places, worth, ready)
            pair = places[[j, i]]
            is_x = self.entries[pair, 0, 0] != 0
            if is_x.all() and not twisted:
                self._merge(0, pair, 0)
            else:
                self._fourier(pair[is_x])
                if twisted:
                    self._phase(pair[:1], np.array([1]))
                self._merge(0, pair, 1)
            ready[j] = max(ready[i], ready[j]) + 1
            places, ready = np.delete(places, i), np.delete(ready, i)
        return self.gather(0, places)

    def clear_one(self) -> None:
        self._restore_pivots()
        member = self._lightest()
        self.entries[:, :, 0] = member
        support = self.support(0)
        self.pivots[np.isin(self.pivots, self.qudits[support])] = _PENDING
        is_greedy = self.p == 2 and len(self.qudits) <= _GREEDY_QUBITS
        (place,) = self._gather_greedily(support) if is_greedy else self.gather(0, support)
        self.drop_place(place)


def clear_stabilizer(rows: Array, p: int) -> tuple[Array, Array]:
    r"""
    Return gates that take the span of independent commuting ``rows`` to that of `Z` on some
    qudits, and the other qudits.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits.elimination import clear_stabilizer, np
        sage: from sage_cyclicqec.circuits.gates import gate_tuples
        sage: gates, others = clear_stabilizer(np.array([[1, 1, 0, 0]]), 2)
        sage: gate_tuples(gates), others
        ([('CX', 1, 0), ('H', 1)], array([0]))
    """
    table = _Stabilizer(rows, int(p))
    for i in range(len(rows)):
        pulse(i / len(rows))
        table.clear_one()
    return joined(table.blocks), np.sort(table.qudits)


def clear_pairs(rows: Array, p: int) -> tuple[Array, Array]:
    r"""
    Return gates that take a symplectic basis to `X` and `Z` on single qudits, and those qudits.

    Rows `i` and `k + i` of the `2k` rows are a pair.

    EXAMPLES::

        sage: from sage_cyclicqec.circuits.elimination import clear_pairs, np
        sage: from sage_cyclicqec.circuits.gates import gate_tuples
        sage: gates, qudits = clear_pairs(np.array([[0, 1], [1, 0]]), 2)
        sage: gate_tuples(gates), qudits
        ([('H', 0)], array([0]))
    """
    k = len(rows) // 2
    table, qudits = _Table(rows, int(p)), np.full(k, -1)
    for done in range(k):
        pulse(done / k)
        waiting = np.flatnonzero(qudits < 0)
        weights = table.weights()
        i = int(waiting[(weights[waiting] + weights[k + waiting]).argmin()])
        place = table.isolate_pair(i, k + i)
        qudits[i] = table.qudits[place]
        table.drop_place(place)
    return joined(table.blocks), qudits
