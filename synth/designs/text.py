"""The terminal text of `synth design`."""

from collections.abc import Sequence
from itertools import chain

from constraints.checks import Verdict
from synth.common.display import WIDTH, Display, printable, table, wrapped
from synth.common.words import capitalized, shortened
from synth.designs.baseline import Comparison
from synth.designs.diagnosis_text import diagnosis_text
from synth.designs.highlights import (
    baseline_sentences,
    front_title,
    highlights,
    merit_text,
    ranking_sentences,
)
from synth.designs.saved import Run
from synth.inputs.objectives import OBJECTIVES, Objective, main_merits
from synth.pairs.body_text import hub_cautions, shaft_sentences
from synth.pairs.cautions import flank_cautions, unrated_pitting
from synth.pairs.check_names import plain_name
from synth.pairs.check_text import pair_line
from synth.pairs.columns import Row
from synth.pairs.estimated_data import doubts, summary
from synth.search.designs import Designs

SHOWN = 10
_HEADINGS = {"center_distance": "Centers", "contact_ratio": "Contact"}
_CENTERS = OBJECTIVES["center_distance"]


def design_text(result: Run, designs: Designs, display: Display) -> str:
    if result.diagnosis:
        blocks = [diagnosis_text(result.diagnosis, display)]
    else:
        blocks = _front_blocks(result, designs.verdict, display)
    if result.comparison:
        blocks.append(_baseline_text(result.comparison, result, display))
    return "\n\n".join(blocks)


def _front_blocks(result: Run, verdict: Verdict, display: Display) -> list[str]:
    rows, objectives = result.rows, result.spec.choices.objectives
    named = highlights(rows, objectives)
    ranks = {row["rank"] for row in (*rows[:SHOWN], *(each.row for each in named))}
    ranks.update(result.comparison.beaten_by[:3] if result.comparison else ())
    shown = [row for row in rows if row["rank"] in ranks]
    if result.comparison:
        shown.append({**result.comparison.baseline.rated.values, "rank": "base"})
    title = front_title(result.spec.name, len(rows), "design", objectives)
    key = "Safety 1 just passes. Cost only ranks designs."
    if any(row["estimated_checks"] for row in shown):
        key += " * Some checks rest on estimated material data."

    lines: list[str] = []
    # Each caution is given once, and that on pitting for all these designs together.
    material = result.spec.catalog.material
    pairings = [
        [material(each.row[f"{role}_material"]) for role in ("pinion", "gear")] for each in named
    ]
    said = {sentence for pairing in pairings for sentence in unrated_pitting(pairing)}
    for rank in dict.fromkeys(each.row["rank"] for each in named):
        row, leads = rows[rank - 1], [each for each in named if each.row["rank"] == rank]
        label = ", ".join(each.label for each in leads).capitalize()
        label = label if len(rows) > 1 else "The only design listed"
        merits = [merit_text(row, each.objective, display) for each in leads if each.objective]
        lead = f"{label}: {', '.join([f'#{rank}', *merits])}"
        limit, *rest = _limit_sentences(lead, row, verdict, rank - 1)
        lines.append(wrapped(" ".join([limit, *(each for each in rest if each not in said)])))
        said.update(rest)
    lines += map(wrapped, unrated_pitting(chain(*pairings)))
    if shafts := shaft_sentences(verdict.rating, 0, display):
        lines.append(wrapped(" ".join(["Shafts of #1:", *shafts])))
    why = [wrapped(ranking_sentences(rows, result.spec.choices))] if len(rows) > 1 else []
    return [wrapped(title), f"{_table(shown, objectives, display)}\n{key}", *why, "\n".join(lines)]


def _limit_sentences(lead: str, row: Row, verdict: Verdict, index: int) -> list[str]:
    """What limits a design and whether that rests on an estimate; then each of its cautions."""
    [found], limit = doubts(verdict, [index]), row["limiting_check"]
    estimated, recalled = (
        [datum for datum in data if limit in datum.checks]
        for data in (found.estimates, found.recalled)
    )
    sentences = [f"{lead}, limited by {plain_name(limit)}."]
    if estimated:
        sentences.append(f"That limit rests on ESTIMATED {summary(estimated)}.")
    elif recalled:
        sentences.append(f"That limit rests on recalled {summary(recalled)}.")
    cautions = *flank_cautions(verdict.rating, index), *hub_cautions(verdict.rating, index)
    return [" ".join(sentences), *cautions]


def _baseline_text(comparison: Comparison, result: Run, display: Display) -> str:
    rated, objectives = comparison.baseline.rated, result.spec.choices.objectives
    lead = capitalized(", ".join(merit_text(rated.values, o, display) for o in objectives))
    rating, *sentences = baseline_sentences(comparison, result.rows, objectives, display)
    return "\n".join(
        [
            wrapped(f"Baseline {comparison.baseline.name}: {pair_line(rated.values, display)}"),
            wrapped(rating, 2),
            wrapped(" ".join(_limit_sentences(lead, rated.values, rated.verdict, 0)), 2),
            *(wrapped(sentence, 2) for sentence in sentences),
        ]
    )


def _cut(name: str, most: int) -> str:
    return shortened(printable(name), most)


def _table(rows: Sequence[Row], objectives: Sequence[Objective], display: Display) -> str:
    """Objectives first; other columns join while there is room, and long names are cut."""

    def text(heading: str, unit: str, template: str, align: str = "<") -> list[str]:
        return [align, heading, unit, *(template.format(**row) for row in rows)]

    materials = [
        f"{_cut(row['pinion_material'], 13)}/{_cut(row['gear_material'], 13)}"
        + "*" * bool(row["estimated_checks"])
        for row in rows
    ]
    helical = any(row["helix_angle_deg"] for row in rows)
    with_centers = _CENTERS not in objectives and len({row[_CENTERS.column] for row in rows}) > 1
    merits = dict.fromkeys([*objectives, *main_merits(objectives)])
    columns = [
        (9, text("#", "", "{rank}", ">")),
        (9, text("Teeth", "", "{pinion_teeth}/{gear_teeth}", ">")),
        (9, [">", *display.pitch_heading, *(display.pitch_cell(r["module_mm"]) for r in rows)]),
        (5, ["<", "Form", "", *(_cut(row["tooth_form"], 15) for row in rows)]),
        *([(4, text("Helix", "deg", "{helix_angle_deg:.3g}", ">"))] if helical else []),
        (9, ["<", "Pinion/gear", "", *materials]),
        (6, [">", "Face", display.unit("mm"), *(display.face(r["face_width_mm"]) for r in rows)]),
        *([(0, merit_column(rows, _CENTERS, display))] if with_centers else []),
        (1, text("Q", "", "{quality}")),
        *((7 if o in objectives else 2, merit_column(rows, o, display)) for o in merits),
        (3, ["<", "Limited by", "", *(plain_name(row["limiting_check"]) for row in rows)]),
    ]
    return fitted(columns)


def merit_column(rows: Sequence[Row], objective: Objective, display: Display) -> list[str]:
    heading = _HEADINGS.get(objective.name, objective.name.capitalize())
    values = [display.number(row[objective.column], objective.unit) for row in rows]
    return [">", heading, display.unit(objective.unit), *values]


def fitted(columns: list[tuple[int, list[str]]]) -> str:
    """Each column is < or >, then its cells, and has a claim on the room: the lowest goes first."""
    while True:
        align, *lines = zip(*(column for _, column in columns), strict=True)
        weakest = min(reversed(columns), key=lambda claimed: claimed[0])
        for gap in (2, 1) if weakest[0] else (2,):
            rendered = table(lines, "".join(align), gap=gap)
            if max(map(len, rendered.split("\n"))) <= WIDTH:
                return rendered
        columns.remove(weakest)
