"""Design synthesizer for plastic gears.

The names exported here and the `synth` command are the public API. Every submodule, and the
`constraints` and `catalogs` packages, are internal and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from synth.common.errors import InputError as InputError
from synth.common.shadowing import require_own_packages
from synth.common.version import __version__ as __version__

if TYPE_CHECKING:
    from synth.batches.result import batch as batch
    from synth.datasheets.listing import materials as materials
    from synth.designs.run import design as design
    from synth.fits.result import fit as fit
    from synth.inputs.spec import load_spec as load_spec
    from synth.pairs.results import mesh as mesh
    from synth.search.pymoo_problem import problem as problem
    from synth.studies.result import study as study
    from synth.trains.exporting import export as export
    from synth.trains.results import check as check

# Loaded on first use, so that `synth --help` does not wait for numpy.
_HOMES = {
    "batch": "synth.batches.result",
    "check": "synth.trains.results",
    "design": "synth.designs.run",
    "export": "synth.trains.exporting",
    "fit": "synth.fits.result",
    "load_spec": "synth.inputs.spec",
    "materials": "synth.datasheets.listing",
    "mesh": "synth.pairs.results",
    "problem": "synth.search.pymoo_problem",
    "study": "synth.studies.result",
}

if not TYPE_CHECKING:
    __all__ = ["InputError", "__version__", *_HOMES]

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module 'synth' has no attribute {name!r}")
        require_own_packages()
        return getattr(import_module(_HOMES[name]), name)

    def __dir__() -> list[str]:
        return list(__all__)
