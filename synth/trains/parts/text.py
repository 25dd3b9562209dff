"""What `synth export` says of a train."""

from pathlib import Path

from synth.common.display import Display, paragraphs, table, wrapped
from synth.parts.drawing_text import to_agree, written_text
from synth.trains.check_screen import holding, train_line, train_verdict
from synth.trains.parts.assembly import Assembly


def assembly_text(assembly: Assembly, display: Display, folder: Path, files: list[str]) -> str:
    result = assembly.result
    subject = f"{result.train.name}: {train_line(result.values, display)}"
    opening = "\n".join(map(wrapped, [train_verdict(result), subject]))
    names = dict.fromkeys("".join(name.partition("/")[:2]) for name in files)
    closing = to_agree(*assembly.stages), written_text(folder, list(names))
    return paragraphs([opening, _parts_table(assembly, display), *closing])


def _parts_table(assembly: Assembly, display: Display) -> str:
    rows = [["Part", "Teeth", "Material", "x", "y", "Shaft", display.unit("mm")]]
    for placed, shaft in zip(assembly.parts, assembly.shafts, strict=True):
        parts = [wheel.part for wheel in placed.wheels]
        teeth = " + ".join(f"{p.teeth}{(p.hand or '')[:1].upper()}" for p in parts)
        materials = " + ".join(dict.fromkeys(f"{part.material.id:.13}" for part in parts))
        sizes = (display.number(shaft[f"{key}_mm"], "mm") for key in ("x", "y", "diameter"))
        rows.append([placed.name, teeth, materials, *sizes, holding(assembly.result, placed.shaft)])
    return table(rows, "<<<>>><")
