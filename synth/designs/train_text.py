"""The terminal text of `synth design` for trains."""

from collections.abc import Iterator, Sequence

from synth.common.display import Display, wrapped
from synth.common.words import capitalized
from synth.designs.diagnosis_text import diagnosis_text
from synth.designs.highlights import front_title, highlights, merit_text, ranking_sentences
from synth.designs.saved import Run
from synth.designs.text import SHOWN, fitted, merit_column
from synth.inputs.objectives import OBJECTIVES, Objective
from synth.pairs.cautions import flank_cautions
from synth.pairs.columns import Row
from synth.pairs.estimated_data import doubts, summary
from synth.trains.check_screen import (
    attachment_sentences,
    box_text,
    limit_name,
    output_sentences,
    stage_table,
    teeth_text,
    train_line,
)
from synth.trains.designs import TrainDesigns


def trains_text(result: Run, groups: Sequence[TrainDesigns], display: Display) -> str:
    if result.diagnosis:
        return diagnosis_text(result.diagnosis, display)
    rows, objectives = result.rows, result.choices.objectives
    named = highlights(rows, (OBJECTIVES["package"], *objectives))
    ranks = {row["rank"] for row in (*rows[:SHOWN], *(each.row for each in named))}
    title = front_title(result.spec.name, len(rows), "train", objectives)
    listing = _table([row for row in rows if row["rank"] in ranks], objectives, display)
    blocks = [wrapped(title), f"{listing}\nSafety 1 just passes. Cost only ranks designs."]
    if len(rows) > 1:
        leaders = "; ".join(
            f"{each.label.lower()} #{each.row['rank']}, "
            f"{merit_text(each.row, each.objective, display)}"
            for each in named
            if each.objective
        )
        sentences = ranking_sentences(rows, result.choices), f"{capitalized(leaders)}."
        blocks.append("\n".join(map(wrapped, sentences)))
    [best] = (group for group in groups if 1 in group.ranks)
    return "\n\n".join([*blocks, "\n".join(_leader(best, best.ranks.index(1), display))])


def _leader(group: TrainDesigns, index: int, display: Display) -> Iterator[str]:
    verdict, row = group.verdict, group.rows[index]
    yield wrapped(f"#1: {train_line(row, display)}")
    yield stage_table(verdict, index, row, display)
    yield from map(wrapped, output_sentences(row, display))
    sizes = (display.convert(each, "mm") for each in verdict.rating.trains.diameters[:, index])
    shafts = ", ".join(f"{size:.3g}" for size in sizes)
    shafts = f"Shafts from the input on: {shafts} {display.unit('mm')}."
    yield wrapped(" ".join([shafts, *attachment_sentences(verdict, index)]))
    entry = int(verdict.weakest_stage[index]) * len(group) + index
    [found], limit = doubts(verdict.stages, [entry]), row["limiting_check"]
    own = [datum for datum in found.estimates if limit.partition("_")[2] in datum.checks]
    if own:
        yield wrapped(f"* The limit, {limit_name(limit)}, rests on ESTIMATED {summary(own)}.")
    elif row["estimated_checks"]:
        yield "* Some checks rest on estimated material data."
    yield from map(wrapped, flank_cautions(verdict.stages.rating, entry))


def _table(rows: Sequence[Row], objectives: Sequence[Objective], display: Display) -> str:
    def column(heading: str, unit: str, cells: Iterator[str], align: str = ">") -> list[str]:
        return [align, heading, unit, *cells]

    main = (OBJECTIVES[name] for name in ("package", "cost", "safety"))
    columns = [
        column("#", "", (str(row["rank"]) for row in rows)),
        column("Teeth", "", map(teeth_text, rows), "<"),
        *(merit_column(rows, o, display) for o in dict.fromkeys([*objectives, *main])),
        column("Box", display.unit("mm"), (box_text(row, display) for row in rows), "<"),
        column("Ratio", "", (f"{row['ratio']:.4g}" for row in rows)),
        column("Eff.", "%", (f"{100 * row['efficiency']:.0f}" for row in rows)),
    ]
    if all(objective.name != "backlash" for objective in objectives):
        columns.append(column("Backlash", "deg", (f"{r['backlash_output_deg']:.2f}" for r in rows)))
    return fitted([(0, each) for each in columns])  # the last give way
