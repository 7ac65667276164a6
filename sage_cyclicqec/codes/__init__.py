r"""
The core that all families share: ``StabilizerCode``, its methods, its files and the registry
"""

from .._moved import forwarder

__getattr__ = forwarder(__name__)
