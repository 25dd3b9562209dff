"""The terminal text of `synth export`."""

from pathlib import Path

from synth.common.display import Display, paragraphs, printable, table, wrapped
from synth.pairs.check_text import miss_text, pair_line, verdict_sentence
from synth.pairs.checking import Judged
from synth.parts.drawing import Drawing

_TO_AGREE = {
    "thickness_tolerance": "thickness tolerance",
    "tip_tolerance": "tip tolerance",
    "composite_tolerance": "composite tolerance",
    "tooth_to_tooth_tolerance": "tooth-to-tooth tolerance",
    "bore_fit": "bore fit",
    "testing_pressure": "testing pressure",
    "shrinkage": "shrinkage",
    "axial_shrinkage": "axial shrinkage",
    "spark_gap": "spark gap",
}


def failures(judged: Judged | None, display: Display) -> list[str]:
    """Each failed check with its value and its limit."""
    checks = judged.checks if judged else []
    missed = sorted((each for each in checks if not each.passes), key=lambda each: not each.failure)
    return [miss_text(each, display) for each in missed]


def failure_notice(judged: Judged | None, subject: str, display: Display) -> str:
    if judged is None or judged.passes:
        return ""
    headline = f"THIS {subject.upper()} FAILS ITS CHECKS. DO NOT CUT A MOLD FROM THESE FILES."
    if judged.kind == "breaks_rules":
        headline = f"This {subject} breaks a design rule, and its files say so:"
    return "\n".join([headline, *(wrapped(each, 2) for each in failures(judged, display))])


def written_text(folder: Path, names: list[str]) -> str:
    written = wrapped(f"Wrote to {folder}: {', '.join(names)}")
    if "drawing.html" in names:
        written += f"\nOpen {printable(str(folder / 'drawing.html'))}"
    return written


def export_text(drawing: Drawing, display: Display, folder: Path, files: list[str]) -> str:
    if result := drawing.result:
        verdict = verdict_sentence(drawing.train or result)
        subject = pair_line(result.values, display)
    else:
        [part] = drawing.parts
        verdict = "NOT RATED: one gear, with no mate. Its teeth are not thinned for backlash."
        if part.largest.shift.item() < -1e-3:
            verdict = "NOT RATED: one gear, with no mate."
        subject = (
            f"{part.teeth} teeth, {display.pitch(part.module)}, {part.tooth_form.id}, "
            f"{part.material.id}, Q{part.quality}"
        )
    opening = "\n".join(map(wrapped, [verdict, f"{drawing.pair.name}: {subject}"]))
    blocks = [opening, _summary(drawing, display), to_agree(drawing), written_text(folder, files)]
    return paragraphs(blocks)


def to_agree(*drawings: Drawing) -> str:
    """The sheet goes to the supplier without our doubts, so they are said here."""
    gears = [drawing.data[part.role] for drawing in drawings for part in drawing.parts]
    ours = [
        name
        for key, name in _TO_AGREE.items()
        for gear in gears
        if gear["evidence"].get(key, {}).get("evidence") in ("estimated", "recalled")
        and (key != "bore_fit" or gear["bore_mm"])
    ]
    if not ours:
        return ""
    return wrapped(f"Our estimates, to agree with the maker: {', '.join(dict.fromkeys(ours))}.")


def _summary(drawing: Drawing, display: Display) -> str:
    gears = [drawing.data[part.role] for part in drawing.parts]
    unit = display.unit("mm")

    def limits(data: dict[str, float | None], key: str) -> str:
        ends = data[f"{key}_min_mm"], data[f"{key}_max_mm"]
        return "-" if None in ends else " to ".join(display.number(end, "mm") for end in ends)

    def ranges(label: str, key: str) -> list[str]:
        return [label, *(limits(gear, key) for gear in gears), unit]

    def lengths(label: str, values: list[float | None]) -> list[str]:
        return [label, *(display.number(value or None, "mm") for value in values), unit]

    shrinkages = [mold.shrinkage if mold else None for mold in drawing.molds]
    rows = [
        ranges("Tooth thickness", "circle_thickness"),
        lengths("  on diameter", [gear["thickness_circle_mm"] for gear in gears]),
        ranges("Outside diameter", "tip_diameter"),
        ranges("Testing radius", "testing_radius"),
        ranges(f"Over two {gears[0]['pin_kind']}s", "over_pins"),
        lengths("  of diameter", [gear["pin_diameter_mm"] for gear in gears]),
        ranges("Span", "span"),
        ["  over teeth", *(str(gear["span_teeth"] or "-") for gear in gears), ""],
        lengths("Face width", [gear["face_width_mm"] for gear in gears]),
        ranges("Bore", "bore_limit"),
        ["Attachment", *(gear["attachment"] or "-" for gear in gears), ""],
        ["Hand", *(gear["hand"] or "-" for gear in gears), ""],
        lengths("Tip relief", [gear["tip_relief_mm"] for gear in gears]),
        lengths("Crown", [gear["crown_mm"] for gear in gears]),
        ["Shrinkage", *(f"{s.value:g} ({s.evidence})" if s else "-" for s in shrinkages), ""],
    ]
    heading = ["", *(part.role.capitalize() for part in drawing.parts), ""]
    filled = (row for row in rows if set(row[1:-1]) != {"-"})
    text = table([heading, *filled], f"<{'>' * len(gears)}<")
    if mesh := drawing.data["mesh"]:
        text += f"\nCenter distance {limits(mesh, 'center_distance')} {unit}"
    return text
