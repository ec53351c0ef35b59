"""Exact solver for semistrong edge coloring.

>>> import semistrong
>>> cycle = [(v, (v + 1) % 7) for v in range(7)]
>>> semistrong.solve(cycle).index
4
"""

from . import _native
from ._bounds import Bounds, chain, verify_certificate, verify_certificates
from ._count import Count, colorings, count
from ._critical import Critical, critical
from ._decide import Decision, Standing, decide
from ._errors import CheckUnfinished, InvalidCertificate, InvalidColoring
from ._graph import Graph
from ._lemmas import (
    Choosability,
    Fractional,
    Lemma,
    Reducibility,
    choosable,
    fractional,
    reducible,
    verify_lemma,
)
from ._matching import Matching, matching
from ._network import network
from ._pick import Picks, pick
from ._picture import Page
from ._reduction import Reduction, reduce
from ._schedule import Cell, Latency, Schedule, schedule
from ._solution import Solution
from ._solve import solve, solve_many, solve_tree, verify
from ._sources import generate, read, read_all, read_links, read_positions

__all__ = [
    "Bounds",
    "Cell",
    "CheckUnfinished",
    "Choosability",
    "Count",
    "Critical",
    "Decision",
    "Fractional",
    "Graph",
    "InvalidCertificate",
    "InvalidColoring",
    "Latency",
    "Lemma",
    "Matching",
    "Page",
    "Picks",
    "Reducibility",
    "Reduction",
    "Schedule",
    "Solution",
    "Standing",
    "chain",
    "choosable",
    "colorings",
    "count",
    "critical",
    "decide",
    "fractional",
    "generate",
    "matching",
    "network",
    "pick",
    "read",
    "read_all",
    "read_links",
    "read_positions",
    "reduce",
    "reducible",
    "schedule",
    "solve",
    "solve_many",
    "solve_tree",
    "verify",
    "verify_certificate",
    "verify_certificates",
    "verify_lemma",
]
__version__: str = _native.VERSION
