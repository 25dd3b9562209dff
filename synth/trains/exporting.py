"""`synth.export`: a gear, a pair or a train in, the files to make it from out."""

from synth.common.display import Display
from synth.common.folder import Files, ResultFolder
from synth.common.text import PathLike
from synth.inputs.document import CatalogSource, Overrides, Source
from synth.parts.exporting import Export, PairExport, pair_drawing
from synth.parts.files import export_files, writable
from synth.parts.options import read_options
from synth.trains.checking import TrainResult
from synth.trains.parts.assembly import Assembly
from synth.trains.parts.files import train_files
from synth.trains.parts.result import TrainExport
from synth.trains.train_file import TrainFile, pair_or_train


def export(
    pair: Source,
    folder: PathLike,
    *,
    overrides: Overrides | None = None,
    catalog: CatalogSource = None,
    units: str = "si",
    **options: object,
) -> Export:
    """Write the drawing sheet, outlines, mold cavities and solids, as `synth export` does.

    `options` are that command's: `format="dxf,html"`, `shrinkage=0.022`, `tip_relief="0.03 mm"`
    and so on. A pair or a train that fails its checks is exported all the same, and marked as
    failing. A file with one gear needs no mate and no duty.
    """
    display = Display.of(units)
    settings, asked = read_options(options)
    found = pair_or_train(pair, overrides=overrides, catalog=catalog)
    drawn = (
        Assembly(TrainResult(found), settings)
        if isinstance(found, TrainFile)
        else pair_drawing(found, settings)
    )
    with ResultFolder(folder, "export", inputs=[pair, catalog]) as results:
        drawn.data  # noqa: B018 (it refuses bad input before STEP's slow import)
        formats, notes = writable(asked)
        if isinstance(drawn, Assembly):
            files = train_files(drawn, formats, display)
            notes += _replace(results, files)
            return TrainExport(drawn, display, results.path, list(files), notes)
        files = export_files(drawn, formats, display)
        notes += _replace(results, files)
        return PairExport(drawn, display, results.path, list(files), notes)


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
