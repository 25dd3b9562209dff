"""`synth.export`: a gear, a pair or a train in, the files to make it from out."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from synth.common.display import Display
from synth.common.errors import InputError
from synth.common.folder import Files, ResultFolder
from synth.common.shown import Shown
from synth.common.text import PathLike
from synth.inputs.document import CatalogSource, Overrides, Source
from synth.pairs.checking import Judged
from synth.parts.drawing import Drawing
from synth.parts.drawing_text import export_text, failure_notice
from synth.parts.files import FORMATS, export_files, writable
from synth.parts.options import read_options
from synth.trains.checking import TrainResult
from synth.trains.parts.assembly import Assembly, stage_drawing
from synth.trains.parts.files import SOLIDS, train_files
from synth.trains.parts.text import assembly_text
from synth.trains.train_file import TrainFile, pair_or_train


@dataclass(frozen=True, repr=False)
class Export(Shown):
    """What `export` wrote. Public: `folder`, `files`, `passes`, `warnings` and `to_dict`."""

    drawing: Drawing | Assembly
    display: Display
    folder: Path
    files: list[str]
    notes: list[str]

    @property
    def passes(self) -> bool:
        """False if a check is missed. One gear alone has no checks."""
        return self._judged is None or self._judged.passes

    @property
    def _judged(self) -> Judged | None:
        return self.drawing.result if isinstance(self.drawing, Assembly) else self.drawing.judged

    @property
    def warnings(self) -> list[str]:
        return [*self.drawing.warnings(self.display), *self.notes]

    def to_dict(self) -> dict[str, Any]:
        """The object that `synth export --json` prints."""
        written = {"warnings": self.warnings, "out": str(self.folder), "files": self.files}
        return {**self.drawing.data, **written}

    def text(self) -> str:
        if isinstance(self.drawing, Assembly):
            return assembly_text(self.drawing, self.display, self.folder, self.files)
        return export_text(self.drawing, self.display, self.folder, self.files)

    def alarm(self) -> str:
        subject = "train" if isinstance(self._judged, TrainResult) else "pair"
        return failure_notice(self._judged, subject, self.display)


def export(
    pair: Source,
    folder: PathLike,
    *,
    overrides: Overrides | None = None,
    catalog: CatalogSource = None,
    units: str = "si",
    stage: int | None = None,
    **options: object,
) -> Export:
    """Write the drawing sheet, outlines, mold cavities and solids, as `synth export` does.

    `options` are that command's: `format="dxf,html"`, `shrinkage=0.022`, `tip_relief="0.03 mm"`
    and so on. A pair or a train that fails its checks is exported all the same, and marked as
    failing. A file with one gear needs no mate and no duty. `stage` takes one stage of a train,
    with the options for one gear.
    """
    display = Display.of(units)
    settings, asked = read_options(options)
    found = pair_or_train(pair, overrides=overrides, catalog=catalog)
    drawn: Drawing | Assembly
    if not isinstance(found, TrainFile):
        if stage is not None:
            raise InputError(f"--stage: {found.name} holds a pair, not a train")
        drawn = Drawing.of(found, settings)
    elif stage is None:
        drawn = Assembly(TrainResult(found), settings)
    else:
        drawn = stage_drawing(TrainResult(found), found.index_of(stage), settings)
        asked = _flat(asked)
    with ResultFolder(folder, "export", inputs=[pair, catalog]) as results:
        drawn.data  # noqa: B018 (it refuses bad input before STEP's slow import)
        formats, notes = writable(asked)
        if isinstance(drawn, Assembly):
            files = train_files(drawn, formats, display)
        else:
            files = export_files(drawn, formats, display)
        return Export(drawn, display, results.path, list(files), notes + _replace(results, files))


def _flat(asked: set[str] | None) -> set[str]:
    if asked and asked & SOLIDS:
        raise InputError("--format: solids are of whole parts; export the train without --stage")
    return asked or set(FORMATS) - SOLIDS


def _replace(results: ResultFolder, files: Files) -> list[str]:
    """The folder holds one export, so that no file of another design can pass for this one's."""
    before = sorted([*results.path.glob("[!.]*.*"), *results.path.glob("stage[1-9]/[!.]*.*")])
    kept = results.save(files)
    gone = [
        path.relative_to(results.path).as_posix()
        for path in before
        if not path.exists() and not any(str(path) in note for note in kept)
    ]
    return [*kept, f"Removed from the earlier export: {', '.join(gone)}"] if gone else kept
