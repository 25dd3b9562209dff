"""`synth.study`: a spec in, each material pairing's standing out."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing, nullcontext
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path
from typing import Any, Literal

from synth.common.display import Display
from synth.common.errors import InputError
from synth.common.folder import ResultFolder, input_paths
from synth.common.names import folder_names
from synth.common.shown import Frame, Saved, data_frame
from synth.common.status import Status
from synth.common.text import PathLike
from synth.designs.run import spec_origin
from synth.inputs.document import CatalogSource, Overrides, Source
from synth.inputs.spec import Spec
from synth.inputs.toml_writer import as_written
from synth.studies.files import MAIN_FILES, study_files, study_record, study_rows
from synth.studies.goals import BEST, GOALS
from synth.studies.request import Request, read_request
from synth.studies.run import Study, pair_paths, run_study
from synth.studies.sweep import Setting
from synth.studies.text import study_text
from synth.studies.view import study_view

OWNER = "study"
Vary = str | Sequence[str] | Mapping[str, object]


@dataclass(frozen=True, repr=False)
class StudyResult(Saved):
    """What `study` found. Public: `table`, `feasible`, `warnings`, `pair`, `to_dict` and `save`."""

    owner = OWNER
    study: Study

    @property
    def feasible(self) -> bool:
        return any(case.winners for case in self.study.cases)

    @property
    def warnings(self) -> list[str]:
        return self.study.warnings + self.notes

    @cached_property
    def rows(self) -> list[dict[str, Any]]:
        return study_rows(self.study)

    @cached_property
    def table(self) -> Frame:
        """A row for each design, and one for each pairing that has none, as in `study.csv`."""
        return data_frame(self.rows)

    def pair(self, pair_file: str) -> dict[str, Any]:
        """The design that a row's `pair_file` names, as a dict that `check` accepts."""
        for case in self.study.cases:
            for standing in case.ranked:
                for pick in standing.picks.values():
                    if case.pair_path(standing, pick) == pair_file:
                        return pick.designs.pair(pick.index)
        raise InputError(f"{pair_file!r:.80} is not in the table's pair_file column")

    def to_dict(self) -> dict[str, Any]:
        """The content of `study.json`."""
        return study_record(self.study)

    def files(self, display: Display | None = None) -> dict[str, str]:
        return study_files(self.study, display or self.display)

    def text(self, *, every: bool = False) -> str:
        text = study_text(study_view(self.study, self.display), every=every)
        paths = (case.winning_path(BEST) for case in self.study.cases if case.winners)
        return self.with_next_steps(text, next(paths, None))

    def tables(self) -> dict[str, Frame]:
        return {"Every pairing (.table)": self.table}


def study(
    spec: Spec | Source,
    *,
    vary: Vary = (),
    seed: int | None = None,
    effort: str | None = None,
    jobs: int | None = None,
    overrides: Overrides | None = None,
    catalog: CatalogSource = None,
    out: PathLike | Literal[True] | None = None,
    units: str = "si",
    progress: bool = False,
) -> StudyResult:
    """Search each material pairing for a spec, and say which wins and how firmly.

    `vary` sweeps keys, as in {"temperature_max": ["40 degC", "80 degC"]}. `seed` and `effort` are
    0 and "normal", or those of the `study.json` that is given as `spec`.
    """
    display, inputs = Display.of(units), input_paths(spec_origin(spec), catalog)
    source = as_written(spec.document) if isinstance(spec, Spec) else spec
    request = read_request(
        source, _options(vary), seed=seed, effort=effort, overrides=overrides, catalog=catalog
    )
    if isinstance(spec, Spec):
        request = replace(request, name=spec.name)
    name = f"{request.name}-study"
    out = Path("runs", folder_names([name])[name]) if out is True else out
    folder = None if out is None else ResultFolder(out, OWNER, _names(request), inputs=inputs)
    with folder or nullcontext(), closing(Status(progress)) as status:
        found = run_study(request, partial(_tell, status, len(request.settings)), jobs)
        return StudyResult(found, display=display, inputs=inputs).saved_in(folder)


def _options(vary: Vary) -> Sequence[str]:
    """As `--vary` takes them."""
    if isinstance(vary, Mapping):
        return [f"{key}={_listed(values)}" for key, values in vary.items()]
    return [vary] if isinstance(vary, str) else vary


def _listed(values: object) -> str:
    if isinstance(values, str) or not isinstance(values, Iterable):
        return str(values)
    return "; ".join(
        f"[{', '.join(map(str, each))}]" if isinstance(each, list | tuple) else str(each)
        for each in values
    )


def _names(request: Request) -> list[str]:
    """Of every file that the study could write."""
    return [*MAIN_FILES] + [
        path
        for number, setting in enumerate(request.settings, 1)
        for paths in pair_paths(number, setting).values()
        for path in map(paths.format, GOALS)
    ]


def _tell(status: Status, cases: int, number: int, setting: Setting, stage: str) -> None:
    """A log gets a line for each stage, or for each case of a sweep."""
    if setting.label:
        case = f"Case {number} of {cases} ({setting.label})"
        status.update(f"{case}: {stage}" if status.live else case, number)
    else:
        status.update(stage.capitalize(), stage)
