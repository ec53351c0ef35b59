"""Exact solver for semistrong edge coloring.

>>> import semistrong
>>> cycle = [(v, (v + 1) % 7) for v in range(7)]
>>> semistrong.solve(cycle).index
4
"""

from . import _native
from ._errors import InvalidColoring
from ._reduction import Reduction, reduce
from ._schedule import Schedule, schedule
from ._solution import Solution
from ._solve import solve, solve_tree, verify

__all__ = [
    "InvalidColoring",
    "Reduction",
    "Schedule",
    "Solution",
    "reduce",
    "schedule",
    "solve",
    "solve_tree",
    "verify",
]
__version__: str = _native.VERSION
