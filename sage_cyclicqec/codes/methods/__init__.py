r"""
The methods of a code, one file for each kind of work
"""
