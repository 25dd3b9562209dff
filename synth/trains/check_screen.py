"""The terminal text of `synth check` for a train, and the phrases that a design run shares."""

import re
from collections.abc import Iterator, Sequence

from constraints.checks.train import TrainVerdict
from constraints.geometry.bodies import Attachment
from synth.common.display import Display, paragraphs, printable, table, wrapped
from synth.common.words import counted
from synth.pairs.check_names import plain_name
from synth.pairs.check_screen import check_screen
from synth.pairs.check_tables import checks_table
from synth.pairs.check_text import verdict_sentence
from synth.pairs.checking import CheckOutcome
from synth.pairs.columns import Row
from synth.trains.checking import TrainResult
from synth.trains.columns import stage_row

MOST_ROWS = 12


def train_screen(
    result: TrainResult, display: Display, *, full: bool = False, with_basis: bool = False
) -> str:
    """One screen; `full` adds every check of the train, and each stage's own full screen."""
    full, row, missed = full or with_basis, result.values, result.misses
    shown = result.own_checks if full else missed[:MOST_ROWS] or _tightest(result.own_checks)
    more = [] if full else missed[MOST_ROWS:]
    stages = stage_table(result.verdict, 0, row, display)
    sentences = [
        *output_sentences(row, display),
        *attachment_sentences(result.verdict, 0),
        _order(result),
    ]
    blocks = [
        f"{wrapped(train_verdict(result))}\n"
        + wrapped(f"{result.train.name}: {train_line(row, display)}"),
        checks_table(shown, None, display, with_basis=with_basis)
        + f"\n{len(more)} more are missed." * bool(more),
        stages,
        _shaft_table(result, display),
        "\n".join(map(wrapped, sentences)),
    ]
    key = ["* Rests on estimated data."] * any("*" in block for block in blocks[1:3])
    if not full:
        key.append(f"--full lists all {len(result.checks)} checks, and each stage as a pair.")
    blocks.append(" ".join(key))
    for number, stage in enumerate(result.stages if full else (), 1):
        screen = check_screen(stage, display, full=True, with_basis=with_basis)
        blocks.append(f"STAGE {number}\n{screen}")
    return paragraphs(blocks)


def train_verdict(result: TrainResult) -> str:
    verdict = verdict_sentence(result, most_named=0)
    if result.misses:
        return verdict
    limit, safety = limit_name(result.values["limiting_check"]), result.values["safety"]
    return f"{verdict} Safety {safety:.2f} (1 just passes), set by {limit}."


def limit_name(name: str) -> str:
    """A stage's check, for the middle of a sentence."""
    found = re.fullmatch(r"stage(\d)_(.*)", name)
    return f"stage {found[1]} {plain_name(found[2])}" if found else plain_name(name)


def teeth_text(row: Row) -> str:
    stages = (stage_row(row, k) for k in range(row["stage_count"]))
    return " ".join(f"{stage['pinion_teeth']}/{stage['gear_teeth']}" for stage in stages)


def box_text(row: Row, display: Display) -> str:
    """Without its unit."""
    sides = (display.convert(row[f"{side}_mm"], "mm") for side in ("length", "height", "width"))
    return " × ".join(f"{side:.{2 if display.inch else 1}f}" for side in sides)


def train_line(row: Row, display: Display) -> str:
    """A train in one line."""
    return (
        f"{counted(row['stage_count'], 'stage')}, {teeth_text(row)} teeth, "
        f"ratio {row['ratio']:.5g}, box {box_text(row, display)} {display.unit('mm')}"
    )


def _tightest(checks: Sequence[CheckOutcome]) -> list[CheckOutcome]:
    """The fit in the envelope, the least clearance, and the shaft with the least to spare."""
    fit = [each for each in checks if each.topic == "box"]
    kinds = (
        [each for each in checks if each.topic == "clearance"],
        [each for each in checks if each.family == "strength"],
    )
    return fit + [min(kind, key=lambda each: each.margin) for kind in kinds if kind]


def stage_table(verdict: TrainVerdict, index: int, row: Row, display: Display) -> str:
    """Candidate `index`, whose row this is. Torque and speed are those of the pinion."""
    shafts, count = verdict.rating.stages.shafts, verdict.rating.trains.x.shape[1]
    pitch, mm = display.pitch_heading, display.unit("mm")
    heads = ["Stage", "Teeth", pitch[0], "Pinion/gear", "Face", "Torque", "Speed", "Safety"]
    rows = [[*heads, "Limited by"], ["", "", pitch[1], "", mm, display.unit("N·m"), "rpm", "", ""]]
    for k in range(row["stage_count"]):
        stage, entry = stage_row(row, k), k * count + index
        limit = verdict.stages.safety_checks[verdict.stages.capacity_ratios[:, entry].argmin()].name
        estimated = f"stage{k + 1}_{limit}" in row["estimated_checks"].split(";")
        helix = f" {stage['helix_angle_deg']:g}°" if stage["helix_angle_deg"] else ""
        rows.append(
            [
                str(k + 1),
                f"{stage['pinion_teeth']}/{stage['gear_teeth']}{helix}",
                display.pitch_cell(stage["module_mm"]),
                printable(f"{stage['pinion_material']:.13}/{stage['gear_material']:.13}"),
                display.face(stage["face_width_mm"]),
                display.number(shafts.input_torque[entry], "N·m"),
                display.number(shafts.input_speed[entry]),
                f"{stage['safety']:.2f}",
                plain_name(limit) + "*" * estimated,
            ]
        )
    return table(rows, ">>><>>>><")


def holding(result: TrainResult, k: int) -> str:
    """How shaft k, from 0, is held."""
    stack = result.verdict.rating.stack
    below, above = (each[k, 0] for each in stack.held)
    if k in (0, stack.stages):
        return "output, through the upper wall" if k else "input, through the lower wall"
    if below:
        return "pin, in both walls" if above else "pin, in the lower wall only"
    return f"pin, in the {'output shaft' if stack.socketed[k, 0] else 'upper wall'} only"


def _shaft_table(result: TrainResult, display: Display) -> str:
    rows = [["Shaft", "x", "y", "Diameter", "From z", "To z", display.unit("mm")]]
    for k, shaft in enumerate(result.shafts):
        axis = result.verdict.rating.stack.axes[k, 0]
        note = holding(result, k) + f", on the axis of shaft {axis + 1}" * int(axis != k)
        rows.append([str(k + 1), *(display.number(each, "mm") for each in shaft.values()), note])
    return table(rows, ">>>>>><")


def output_sentences(row: Row, display: Display) -> Iterator[str]:
    way = {"same": "the same way as", "opposite": "the other way from"}[row["output_direction"]]
    yield (
        f"Output: {display.quantity(row['output_torque_nm'], 'N·m')} at "
        f"{display.quantity(row['output_speed_rpm'], 'rpm')}, turning {way} the input, with up to "
        f"{row['backlash_output_deg']:.2f}° of backlash."
    )
    sentence = f"That takes {display.quantity(row['input_torque_nm'], 'N·m')} at the input."
    sentence += f" It is {100 * row['efficiency']:.1f} % efficient"
    if row["stage_count"] > 1:
        sentence += (
            f" with the estimated friction on its pins, and {100 * row['mesh_efficiency']:.1f} % in"
            " the meshes alone"
        )
    yield f"{sentence}."


def attachment_sentences(verdict: TrainVerdict, index: int) -> Iterator[str]:
    rating = verdict.rating
    unstated = [
        name
        for name, side, end in zip(
            ("input pinion", "output gear"), rating.stages.sides, (0, -1), strict=True
        )
        if rating.rows(side.drawn.body.attachment)[end, index] == Attachment.UNSTATED
    ]
    if unstated:
        yield (
            f"With no attachment given, the {' and the '.join(unstated)} "
            f"{'are' if len(unstated) > 1 else 'is'} rated as splined; a D-flat is far weaker."
        )


def _order(result: TrainResult) -> str:
    order = ", ".join(str(shaft + 1) for shaft in result.assembly_order)
    return f"From z = 0 up, the parts go onto their shafts in this order: {order}."
