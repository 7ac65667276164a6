r"""
Category methods for elements whose parent is Sage's own, and so does not build them
"""

from typing import Any


def join_category(element: Any) -> None:
    r"""
    Make ``element`` inherit from the element class of its parent's category, as Sage expects.

    EXAMPLES::

        sage: from sage_cyclicqec import CyclotomicRing
        sage: I = CyclotomicRing(5).ideal(1)   # calls join_category
        sage: isinstance(I, I.parent().category().element_class)
        True
    """
    parent = element.parent()
    if not isinstance(element, parent.category().element_class):
        element.__class__ = parent.__make_element_class__(type(element))
