r"""
The proof that users hold

It is its JSON text and nothing more, so a proof from a stranger is checked as one's own is::

    sage: from sage_cyclicqec import IsotropyProof, qcodes
    sage: text = qcodes.steane().isotropy_proof().to_json()
    sage: IsotropyProof.from_json(text).verify(qcodes.steane())
    True
"""

from functools import cached_property
from typing import Any

from ..arguments import excerpt
from ..display import Typeset
from ..errors import UndecidedError
from ..pickling import Value
from ..runtime.effort import Limit, stoppable
from .checker import check_document
from .document import canonical_text, read_document
from .prose import Wording, word
from .rejection import InvalidProofError
from .subjects import check_subject
from .typesetting import as_array, as_paragraphs, as_text, passage_text

# How much the prompt shows, and how many lines one LaTeX array may have.
_SHOWN_LINES, _SHOWN_WIDTH, _ARRAY_LINES = 100, 400, 500


class IsotropyProof(Typeset, Value):
    r"""
    A claim that some Pauli operators commute, and the exact identities that prove it.

    Get one from ``isotropy_proof()`` of a code, an ideal or a convolutional matrix, from
    :func:`~sage_cyclicqec.prove_isotropy`, or from :meth:`from_json`. The prompt shortens a long
    proof, and ``print`` shows all of it. One that does not verify is shown only as invalid.

    EXAMPLES::

        sage: from sage_cyclicqec import CyclicStabilizerCode
        sage: CyclicStabilizerCode.from_paulis(["XZZXI"]).isotropy_proof()
        Claim. The shifts of (g | f) span an isotropic space of length 5 over GF(2), where
            g = X + 1
            f = X^4 + X^2 + X + 1
        Proof. Modulo X^5 - 1, the coefficients of A(X)*D(1/X) - B(X)*C(1/X) are the symplectic
        products of (A | B) with the shifts of (C | D).
        1. For (g | f) and (g | f),
            g(X)*f(1/X) - f(X)*g(1/X) = (X^(-1) + X^(-2) + X^(-3) + X^(-4))*(X^5 - 1)
    """

    def __init__(self, text: str) -> None:
        self._document = read_document(text)

    @staticmethod
    def from_json(text: str) -> "IsotropyProof":
        r"""
        Read a proof from JSON text, which need not be trusted. Call :meth:`verify` next.

        Text that does not have exactly the fields of a proof raises ``ValueError``.

        EXAMPLES::

            sage: from sage_cyclicqec import IsotropyProof, qcodes
            sage: P = qcodes.five_qubit().isotropy_proof()
            sage: IsotropyProof.from_json(P.to_json()) == P
            True
            sage: IsotropyProof.from_json(P.to_json().replace('"version":1', '"version":2'))
            Traceback (most recent call last):
            ...
            ValueError: cannot read the proof: its version is 2, and this release of
            sage_cyclicqec reads version 1
        """
        return IsotropyProof(text)

    def to_json(self) -> str:
        r"""
        Return the proof as versioned JSON text, the same on every Sage.

        EXAMPLES::

            sage: import json
            sage: from sage_cyclicqec import qcodes
            sage: json.loads(qcodes.five_qubit().isotropy_proof().to_json())["claim"]
            {'generators': [[[1, 1], [1, 1, 1, 0, 1]]], 'length': 5, 'p': 2}
        """
        return canonical_text(self._document)

    def _state(self) -> dict[str, Any]:
        return {"text": self.to_json()}

    def verify(
        self, code: Any = None, values: Any = None, *, seconds: Any = None, progress: Any = None
    ) -> bool:
        r"""
        Return whether the steps prove the claim, and the claim is about ``code`` if one is given.

        INPUT:

        - ``code`` -- a code, an ideal or a convolutional matrix. The claim is about it if the
          claim's generators span its stabilizer, signs ignored; for a family, if some member's do.
        - ``values`` -- for a family, a dictionary of the member's unknown polynomials, and of any
          of its parameters. The other parameters are searched for.

        If that search stays open, a proof is past the checker's limit on work, or the ``seconds``
        run out, ``UndecidedError`` is raised.

        EXAMPLES::

            sage: from sage_cyclicqec import prove_isotropy, qcodes
            sage: P = qcodes.steane().isotropy_proof()
            sage: P.verify(), P.verify(qcodes.steane()), P.verify(qcodes.shor())
            (True, True, False)
            sage: P = prove_isotropy([("p", "p*r")], unknowns="p, r", hypotheses="r(1/X) = r(X)")
            sage: P.verify(qcodes.five_qubit(), values={"p": "1 + X", "r": "X + 1/X"})
            True
        """
        try:
            self.check(code, values, seconds=seconds, progress=progress)
        except InvalidProofError:
            return False
        return True

    def check(
        self, code: Any = None, values: Any = None, *, seconds: Any = None, progress: Any = None
    ) -> None:
        r"""
        Do what :meth:`verify` does, but raise a ``ValueError`` with the reason for a no.

        EXAMPLES::

            sage: from sage_cyclicqec import IsotropyProof, qcodes
            sage: text = qcodes.five_qubit().isotropy_proof().to_json()
            sage: IsotropyProof.from_json(text.replace('"length":5', '"length":7')).check()
            Traceback (most recent call last):
            ...
            InvalidProofError: p^t + 1 is not that multiple of the length
        """
        with Limit(seconds, progress=progress, stage="checking the proof"):
            if code is None and values is not None:
                raise ValueError(
                    "values pick the member of a family that is a code, so give the code"
                )
            stoppable(check_document, self._document)
            if code is not None:
                stoppable(check_subject, self._document, code, values)

    @cached_property
    def _wording(self) -> Wording:
        self.check()  # what is false is never put in the words of a proof
        return word(self._document)

    def claim(self) -> str:
        r"""
        Return the claim as text. An invalid proof raises ``ValueError``.

        EXAMPLES::

            sage: from sage_cyclicqec import prove_isotropy
            sage: print(prove_isotropy([(1, "X^t")], "2*t", ["t"]).claim())
            For every positive integer t, the shifts of
                (1 | X^t)
            span an isotropic space over GF(2) of length 2*t.
        """
        return passage_text(self._wording.claim)

    def steps(self) -> list[str]:
        r"""
        Return the text of each step. An invalid proof raises ``ValueError``.

        EXAMPLES::

            sage: from sage_cyclicqec import prove_isotropy
            sage: print(prove_isotropy([(1, "X^t")], "2*t", ["t"]).steps()[0])
            For the generator with itself,
                (1)*(X^(-t)) - (X^t)*(1) = X^(-t)*(X^(2*t) - 1)
        """
        return list(map(passage_text, self._wording.steps))

    def to_latex(self, standalone: bool = False) -> str:
        r"""
        Return the whole proof as LaTeX paragraphs, to paste into a paper.

        With ``standalone=True`` it is a complete document. ``latex(P)`` instead gives one array for
        math mode, as Sage expects. An invalid proof raises ``ValueError``.

        EXAMPLES::

            sage: from sage_cyclicqec import prove_isotropy
            sage: print(prove_isotropy([(1, "X^t")], "2*t", ["t"]).to_latex())
            \noindent\textbf{Claim.}
            For every positive integer $t$, the shifts of
            \begin{quote}\raggedright
            $(1 \mid X^{t})$
            \end{quote}
            span an isotropic space over $\mathbf{F}_{2}$ of length $2\,t$.
            ...
        """
        body = as_paragraphs(self._wording)
        if not standalone:
            return body
        start = "\\documentclass{article}\n\\usepackage{amsmath}\n\\begin{document}"
        return f"{start}\n{body}\n\\end{{document}}\n"

    def __str__(self) -> str:
        try:
            return as_text(self._wording)
        except InvalidProofError as error:
            return f"Invalid isotropy proof: {error}"
        except UndecidedError as error:
            return f"Unchecked isotropy proof: {error}"

    def _repr_(self) -> str:
        lines = str(self).split("\n")
        if (hidden := len(lines) - _SHOWN_LINES) > 1:
            lines[_SHOWN_LINES:] = [f"... and {hidden} more lines, which print() shows"]
        return "\n".join(excerpt(line, _SHOWN_WIDTH) for line in lines)

    def _latex_(self) -> str:
        try:
            return as_array(self._wording, _ARRAY_LINES)
        except InvalidProofError:
            return r"\text{Invalid isotropy proof}"
        except UndecidedError:
            return r"\text{Unchecked isotropy proof}"
