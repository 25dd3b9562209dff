"""`drawing.html` of a train: a page for the housing, and one for each compound gear."""

from collections.abc import Iterator

from constraints.geometry.bodies import Attachment
from constraints.geometry.layout import SLEEVE
from synth.common.display import Display
from synth.parts.sheet.frame import Page, sheet_html
from synth.parts.sheet.rows import Row, Rows
from synth.trains.check_screen import holding, train_line
from synth.trains.parts import figures
from synth.trains.parts.assembly import Assembly, Placed


def train_sheet(assembly: Assembly, display: Display) -> str:
    compounds = (_compound_page(each, display) for each in assembly.parts[1:-1])
    pages = [_layout_page(assembly, display), *compounds]
    links = [(f"stage{k}/drawing.html", f"Stage {k}") for k, _ in enumerate(assembly.stages, 1)]
    return sheet_html(assembly.result.train.name, pages, assembly.result, "train", display, links)


def _lengths(label: str, values: list[float], between: str, display: Display) -> Row:
    numbers = (display.number(value, "mm") for value in values)
    return Row(label, between.join(numbers), display.unit("mm"))


def _shaft_notes(assembly: Assembly) -> Iterator[str]:
    ends = (assembly.parts[end].wheels[0].part for end in (0, -1))
    integral = [part for part in ends if part.body.attachment == Attachment.INTEGRAL]
    for part in integral:
        yield (
            f"The {('input', 'output')[part.index]} shaft is one piece with its {part.role}, in "
            f"{part.material.name}. The CAD files leave it out."
        )
    yield f"{'The other shafts' if integral else 'Shafts'} and pins are hardened steel."
    if assembly.result.verdict.rating.stack.socketed.any():
        yield "The output shaft needs a hole for its pin, which is not drawn."


def _layout_page(assembly: Assembly, display: Display) -> Page:
    data, shafts = assembly.data, assembly.shafts

    def each(keys: str, between: str, label: str = "Shaft {shaft}") -> list[Row]:
        return [
            _lengths(
                label.format(**s, held=holding(assembly.result, k)),
                [s[key] for key in keys.split()],
                between,
                display,
            )
            for k, s in enumerate(shafts)
        ]

    centers = [
        Rows(stage["mesh"], display).limits(f"Shafts {k} and {k + 1}", "center_distance")
        for k, stage in enumerate(data["stages"], 1)
    ]
    notes = [
        "The center distances go before the places, which give their lower limits.",
        *_shaft_notes(assembly),
        "Bosses or spacers hold each part at its z; they are not drawn, and have room for a wall "
        f"of {display.quantity(SLEEVE, 'mm')} around a pin.",
        "From z = 0 up, the parts go onto their shafts in this order: "
        f"{', '.join(map(str, data['assembly_order']))}.",
        *(
            f"Shaft {s['shaft']} is on the axis of shaft {s['on_axis_of']}."
            for s in shafts
            if s["on_axis_of"]
        ),
    ]
    return Page(
        "Layout",
        f"{train_line(assembly.result.values, display)}.",
        figures.layout_views(assembly, display),
        {
            "Places, x / y": each("x_mm y_mm", " / "),
            "Center distances": centers,
            "Shaft diameters": each("diameter_mm", "", "{shaft}: {held}"),
            "Parts, from z to z": each("part_z_min_mm part_z_max_mm", " to ", "On shaft {shaft}"),
        },
        2,
        {"Warnings": assembly.making_warnings(display), "Notes": notes},
        lists_failures=True,
    )


def _compound_page(placed: Placed, display: Display) -> Page:
    gear, pinion = (wheel.part for wheel in placed.wheels)
    floor, body, solid = placed.origin[2], Rows(gear.body.data(), display), placed.solid
    faces = [
        _lengths(
            f"{wheel.part.role.capitalize()} teeth",
            [z - floor for z in wheel.faces],
            " to ",
            display,
        )
        for wheel in placed.wheels
    ]
    if solid.neck:
        tips = display.number(pinion.largest.tip_diameter.item(), "mm")
        faces.append(_lengths(f"Neck, Ø{tips}", [*solid.neck[1:]], " to ", display))
    notes = [
        f"The teeth are on the sheets of stages {placed.shaft} and {placed.shaft + 1}. Both are "
        "inspected on the one bore, and need no timing to each other.",
        "Draft and corner radii of the body are the maker's. No draft on the teeth.",
    ]
    material = f"{gear.material.name}, {gear.material.process}"
    if placed.inserted:
        material += f". Molded-in pinion: {pinion.material.name}"
        notes.append("Knurl the pinion's shank over its length. The CAD files show it plain.")
    elif pinion.material.id != gear.material.id:
        material += f". Pinion: {pinion.material.name}"
    if gear.molded and not placed.inserted and gear.hand and pinion.hand:
        notes.append("Each helix must turn on its own lead during ejection.")
    return Page(
        f"Part on shaft {placed.shaft + 1}",
        f"{material}.",
        figures.compound_views(placed, display),
        {
            "Teeth": [
                Row(
                    wheel.name.capitalize(),
                    f"{wheel.part.teeth} teeth, {display.pitch(wheel.part.module)}"
                    + f", {wheel.part.hand} hand" * bool(wheel.part.hand),
                )
                for wheel in placed.wheels
            ],
            "From the lower end": [*faces, _lengths("Upper end", [solid.ends[1]], "", display)],
            "Body": [body.bore(), body.length("Shank diameter", "insert_diameter"), *body.rings()],
        },
        2,
        {"Notes": notes},
    )
