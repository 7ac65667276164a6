r"""
Readers and writers of code files

A parser turns text into a :class:`~sage_cyclicqec.formats.table.Table` of what is written there,
and :mod:`~sage_cyclicqec.formats.generators` decides which generators that is. Users call
:func:`~sage_cyclicqec.codes.files.read_code` and the method ``write``.
"""

__all__: list[str] = []
