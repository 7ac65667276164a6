"""The globals of Sage's doctests, with the slow imports done once, before the runner forks."""

import importlib

from sage.repl.ipython_kernel.all_jupyter import *  # noqa: F403

for _name in ("sage_cyclicqec.cli", "igraph", "matplotlib.figure", "scipy.special", "stim"):
    importlib.import_module(_name)
del importlib
