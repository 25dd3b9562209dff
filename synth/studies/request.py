"""What a study is asked to do, validated before any search, and how a record repeats it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from synth.common.errors import InputError
from synth.designs.run import require_run_options
from synth.inputs.document import (
    FORMAT,
    CatalogSource,
    Document,
    Overrides,
    Source,
    load,
    read_document,
)
from synth.inputs.duty import with_cases
from synth.inputs.keys import SPEC_KEYS
from synth.inputs.toml_writer import as_written
from synth.studies.sweep import Axis, Setting, read_axes, settings, swept_spectra


@dataclass(frozen=True)
class Request:
    name: str
    document: Document
    axes: list[Axis]
    settings: list[Setting]
    seed: int
    effort: str

    def to_dict(self) -> dict[str, Any]:
        """What `read_request` needs to ask for the same again."""
        return {
            "format": FORMAT,
            "name": self.name,
            "spec": as_written(self.document),
            "vary": [axis.option for axis in self.axes],
            **(
                {"spectra": spectra} if (spectra := swept_spectra(self.axes, self.settings)) else {}
            ),
            "seed": self.seed,
            "effort": self.effort,
        }


def read_request(
    source: Source,
    vary: Sequence[str] = (),
    *,
    seed: int | None = None,
    effort: str | None = None,
    overrides: Overrides | None = None,
    catalog: CatalogSource = None,
) -> Request:
    """`source` is a spec, or the record of a study, whose options then stand unless given anew."""
    loaded = load(source, "spec")
    document = read_document(loaded, SPEC_KEYS, overrides, catalog)
    record = loaded.data if "vary" in loaded.data else {}
    name = record.get("name", document.name)
    spectra = {} if vary else record.get("spectra", {})
    vary = vary or record.get("vary", ())
    if not isinstance(vary, list | tuple) or not all(isinstance(t, str) for t in (name, *vary)):
        raise InputError(f"{document.origin}: `name` must be text, and `vary` a list of texts")
    if not isinstance(spectra, Mapping):
        raise InputError(f"{document.origin}: `spectra` must give the load cases of each file")
    seed = record.get("seed", 0) if seed is None else seed
    effort = record.get("effort", "normal") if effort is None else effort
    require_run_options(seed, effort)
    axes = read_axes(vary, document)
    found = settings(replace(document, name=name), axes, spectra)
    return Request(name, with_cases(document), axes, found, seed, effort)
