"""Importing pymoo quietly, and without waiting for SciPy."""

import sys
from contextlib import suppress
from functools import partial
from importlib import import_module
from types import ModuleType
from typing import Any

_DISTANCES = "scipy.spatial.distance"


def _from_scipy(function: str, *arguments: Any, **options: Any) -> Any:
    return getattr(import_module(_DISTANCES), function)(*arguments, **options)


def import_pymoo() -> None:
    """pymoo takes two functions from SciPy, for crowding metrics that NSGA-II does not use.

    Importing them is 7 % of a design run, so it gets two that import SciPy when they are called.
    A release of pymoo that needs more of SciPy is left to the ordinary import.
    """
    # Its notice about compiled modules would land in the middle of our JSON.
    import_module("pymoo.config").Config.warnings["not_compiled"] = False
    if _DISTANCES in sys.modules:
        return
    sys.modules[_DISTANCES] = deferred = ModuleType(_DISTANCES)
    vars(deferred).update({name: partial(_from_scipy, name) for name in ("pdist", "squareform")})
    try:
        with suppress(ImportError):
            import_module("pymoo.operators.survival.rank_and_crowding.metrics")
            import_module("pymoo.functions.standard.mnn")
    finally:
        del sys.modules[_DISTANCES]
