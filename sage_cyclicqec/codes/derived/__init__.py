r"""
New codes from old, and the bounds that they carry over
"""
