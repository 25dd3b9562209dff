"""The files of an export, by format."""

from collections.abc import Collection, Iterator
from importlib import import_module
from importlib.util import find_spec

from synth.common.display import Display
from synth.common.errors import InputError, install_hint
from synth.common.text import json_text
from synth.parts.drawing import Drawing
from synth.parts.flat import dxf_file, svg_file
from synth.parts.part import Part
from synth.parts.sheet.pages import drawing_html

FORMATS = ("json", "html", "dxf", "svg", "stl", "step")
_VERDICTS = {"fails": "FAILS ITS CHECKS - ", "breaks_rules": "BREAKS A DESIGN RULE - "}
STEP_INSTALL = install_hint("step")


def _step_problem() -> str | None:
    """Why STEP cannot be written here, if it cannot."""
    if find_spec("build123d") is None:
        return f"it needs the step extra: {STEP_INSTALL}"
    try:
        import_module("build123d")
    except (ImportError, OSError) as error:  # its kernel needs system libraries
        return f"build123d does not load ({error}). Repair the step extra: {STEP_INSTALL}"
    return None


def writable(asked: set[str] | None) -> tuple[set[str], list[str]]:
    """STEP is skipped with a note by default, and is an error if it was asked for."""
    formats = asked or set(FORMATS)
    if "step" not in formats or (problem := _step_problem()) is None:
        return formats, []
    if asked:
        raise InputError(f"--format: STEP cannot be written, because {problem}")
    return formats - {"step"}, [f"STEP is skipped, because {problem}"]


def export_files(
    drawing: Drawing, formats: Collection[str], display: Display
) -> dict[str, bytes | str]:
    files: dict[str, bytes | str] = {}
    if "html" in formats:
        files["drawing.html"] = drawing_html(drawing, display)
    if "json" in formats:
        files["drawing.json"] = json_text(drawing.data)
    for index in range(len(drawing.parts)):
        files |= _gear_files(drawing, index, formats)
    return files


def _gear_files(
    drawing: Drawing, index: int, formats: Collection[str]
) -> Iterator[tuple[str, bytes | str]]:
    part, mold = drawing.parts[index], drawing.molds[index]
    name, label = part.role, _label(part, drawing.data["verdict"])
    if "dxf" in formats:
        # A bore in the envelope is only the room for a shaft, and so no curve to cut.
        cut = part.body.attachment or f"{name}.bore" in drawing.pair.document.values
        yield f"{name}.dxf", dxf_file(part.outline, label, part.body.hole if cut else None)
        if mold:
            shrunk = f"for shrinkage {mold.shrinkage.value:g}: {label}"
            yield f"{name}_cavity.dxf", dxf_file(mold.cavity_outline, f"cavity {shrunk}")
            gap = f"electrode with spark gap {mold.spark_gap.value:g} mm, {shrunk}"
            yield f"{name}_electrode.dxf", dxf_file(mold.electrode_outline, gap)
    if "svg" in formats:
        yield f"{name}.svg", svg_file(part.outline, part.body.hole, label)
    if "stl" in formats:
        from synth.parts.stl import gear_mesh, stl_bytes

        yield f"{name}.stl", stl_bytes(*gear_mesh(part), label)
    if "step" in formats:
        from synth.parts.step import gear_solid, step_bytes

        yield f"{name}.step", step_bytes(gear_solid(part), label)


def _label(part: Part, kind: str | None) -> str:
    hand = f", {part.hand} hand" if part.hand else ""
    return marked(f"{part.role}, {part.teeth} teeth, module {part.module:.5g}{hand}", kind)


def marked(label: str, kind: str | None) -> str:
    """CAD files travel without the sheet, so each carries the verdict."""
    return _VERDICTS.get(kind or "", "") + label
