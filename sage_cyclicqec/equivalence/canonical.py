r"""
Canonical forms, which name the classes of equivalent codes
"""

from functools import cached_property
from typing import Any

from ..algebra.arrays import Array, frozen, to_matrix
from ..algebra.stabilizer import Stabilizer
from ..pickling import Value
from ..runtime.effort import Effort
from .graphs import labelling_scheme
from .labelling import Labelling


class CanonicalForm(Value):
    r"""
    A class of equivalent stabilizer codes, as ``canonical_form()`` returns it.

    Two forms are equal exactly when their codes are equivalent, and forms are hashable.

    Which member stands for a class depends on the versions that :meth:`scheme` names. A pickle
    records them, and where they differ it is labelled again when first used. So a stored form
    always equals a fresh one of the same class, but its matrix may change.

    EXAMPLES::

        sage: from sage_cyclicqec import StabilizerCode
        sage: form = StabilizerCode(["XX", "ZZ"]).canonical_form(); form
        Canonical form of a [[2, 0]] code over GF(2)
        sage: loads(dumps(form)) == StabilizerCode(["XZ", "ZX"]).canonical_form()
        True
    """

    def __init__(
        self, rows: Array, p: int, permutations_only: bool, scheme: str | None = None
    ) -> None:
        self._member, self._p, self._permutations_only = frozen(rows), p, permutations_only
        self._scheme = scheme or labelling_scheme()

    @cached_property
    def _rows(self) -> Array:
        if self._scheme == labelling_scheme():
            return self._member
        labelling = Labelling(Stabilizer.from_basis(self._member, self._p))
        return labelling.canonical(self._permutations_only, Effort(progress=False))[1]

    def _state(self) -> dict[str, Any]:
        return {
            "n": self._member.shape[1] // 2,
            "p": self._p,
            "rows": self._member.tolist(),
            "permutations_only": self._permutations_only,
            "scheme": self._scheme,
        }

    @classmethod
    def _from_state(cls, *args: Any, **state: Any) -> Any:
        rows = frozen(state.pop("rows")).reshape(-1, 2 * state.pop("n"))
        return cls(rows, **state)

    def _identity(self) -> Any:
        return self._p, self._member.shape, self._permutations_only, self._rows.tobytes()

    def _repr_(self) -> str:
        n = self._member.shape[1] // 2
        code = f"[[{n}, {n - len(self._member)}]] code over GF({self._p})"
        return f"Canonical form of a {code}" + " under permutations" * self._permutations_only

    def _latex_(self) -> str:
        return rf"\text{{{self._repr_()}}}"

    def stabilizer_matrix(self) -> Any:
        r"""
        Return the matrix `(X | Z)`, in echelon form, of the member that stands for the class.

        EXAMPLES::

            sage: from sage_cyclicqec import StabilizerCode, qcodes
            sage: form = qcodes.five_qubit().canonical_form()
            sage: StabilizerCode(form.stabilizer_matrix()).canonical_form() == form
            True
        """
        return to_matrix(self._rows, self._p)

    def scheme(self) -> str:
        r"""
        Return the versions on which :meth:`stabilizer_matrix` depends; store it with the matrix.

        EXAMPLES::

            sage: from sage_cyclicqec import qcodes
            sage: qcodes.five_qubit().canonical_form().scheme()
            'method 2, igraph ...'
        """
        return labelling_scheme()
