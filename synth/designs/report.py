"""`report.html` of a design run, for pairs and for trains."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from synth.common.display import Display
from synth.common.version import __version__
from synth.common.words import counted
from synth.designs.highlights import baseline_sentences, highlights, names
from synth.designs.saved import Run, design_path
from synth.inputs.objectives import Objective
from synth.inputs.toml_writer import to_toml
from synth.pages.check_bars import describe
from synth.pages.conditions import conditions_summary
from synth.pages.page import page
from synth.pages.pair_data import RatedPairs, pair_data
from synth.pairs.check_text import outcome_numbers, pair_line
from synth.pairs.columns import Row
from synth.search.designs import Designs
from synth.search.diagnosis import Diagnosis
from synth.trains.check_screen import train_line
from synth.trains.designs import TrainDesigns
from synth.trains.diagnosis import TrainDiagnosis
from synth.trains.page_data import RatedTrains, train_data
from synth.trains.writing import train_text

_DETAIL = ("design.css", "lines.js", "pairs.js", "body.js", "mesh.js", "detail.js")
_FRONT = ("scatter.js", "parallel.js", "table.js", "front.js")
_KINDS = {"design": ("pair-kind.js",), "train": ("train.css", "train-layout.js", "train.js")}


def design_report(result: Run, designs: Designs, files: Mapping[str, str], display: Display) -> str:
    """`files` holds the text of each design's file by its path.

    The page's groups are the front, or else the nearest miss and a design for each change that
    works. The baseline comes last.
    """
    if result.diagnosis:
        groups = [
            RatedPairs(each.verdict, each.rows, {name: f"# {comment}\n{to_toml(each.pair(0))}"})
            for each, name, comment in _diagnosed(result.diagnosis, "It fails the spec.")
        ]
    else:
        groups = [RatedPairs(designs.verdict, result.rows, _named(files, result.rows))]
    data, objectives = {}, result.choices.objectives
    if comparison := result.comparison:
        baseline = comparison.baseline
        text = f"# The baseline, under the spec's conditions.\n{to_toml(baseline.pair)}"
        rated = baseline.rated
        groups.append(RatedPairs(rated.verdict, [rated.values], {"baseline.toml": text}))
        data["baseline"] = {
            "name": baseline.name,
            "beaten_by": comparison.beaten_by,
            "sentences": baseline_sentences(comparison, result.rows, objectives, display),
        }
    return _page(result, "design", data | pair_data(groups, display), display)


def train_report(
    result: Run, fronts: Sequence[TrainDesigns], files: Mapping[str, str], display: Display
) -> str:
    """Likewise, with a group of the front for each stage count."""
    found = [(each, _named(files, each.rows)) for each in fronts]
    if result.diagnosis:
        found = [
            (each, {name: train_text(each.train(0), comment)})
            for each, name, comment in _diagnosed(result.diagnosis, "It fails.")
        ]
    groups = [RatedTrains(each.verdict, each.rows, each.tooth_forms, own) for each, own in found]
    return _page(result, "train", train_data(groups, display), display)


def _named(files: Mapping[str, str], rows: Sequence[Row]) -> dict[str, str]:
    paths = (design_path(row["rank"]) for row in rows)
    return {path.rpartition("/")[2]: files[path] for path in paths}


def _diagnosed(diagnosis: Diagnosis | TrainDiagnosis, fails: str) -> Iterator[tuple[Any, str, str]]:
    """Each design, with the name of its file and the comment that heads it."""
    yield diagnosis.nearest_miss, "nearest-miss.toml", f"The nearest miss. {fails}"
    for number, (design, key) in enumerate([(r.design, r.key) for r in diagnosis.relaxations], 1):
        yield design, f"change-{number}.toml", f"It passes the spec with {key} changed."


def _page(result: Run, noun: str, own: dict[str, Any], display: Display) -> str:
    spec, objectives = result.spec, result.choices.objectives
    data = {
        "name": spec.name,
        "conditions": conditions_summary(spec, display),
        "warnings": result.warnings,
        "objectives": [objective.column for objective in objectives],
        "run": f"gearsynth {__version__}, seed {result.seed}, {result.effort} effort, "
        f"{counted(result.counts['rated'], 'candidate')} rated",
    }
    if result.diagnosis:
        data |= _diagnosis_data(result.diagnosis, display)
    else:
        data |= _front_data(result.rows, objectives, noun)
    overview = ("diagnosis.js",) if result.diagnosis else _FRONT
    assets = (*_DETAIL, *_KINDS[noun], *overview, "design.js")
    return page(f"{spec.name}: gear {noun}s", data | own, assets)


def _front_data(rows: Sequence[Row], objectives: Sequence[Objective], noun: str) -> dict[str, Any]:
    return {
        "summary": f"{counted(len(rows), noun)} on the front of {names(objectives)}. "
        f"{'Each' if len(rows) > 1 else 'It'} passes every check, in every climate and at every "
        "tolerance.",
        "highlights": [
            {"label": label, "rank": row["rank"], "key": objective and objective.column}
            for label, row, objective in highlights(rows, objectives)
        ],
    }


def _diagnosis_data(diagnosis: Diagnosis | TrainDiagnosis, display: Display) -> dict[str, Any]:
    line = pair_line if isinstance(diagnosis, Diagnosis) else train_line
    changes = [(c.text(display), line(c.design.rows[0], display)) for c in diagnosis.relaxations]
    return {
        "summary": diagnosis.headline,
        "diagnosis": {
            "nearest": line(diagnosis.nearest_miss.rows[0], display),
            "blocking": [
                describe(outcome, display) | {"numbers": outcome_numbers(outcome, display)}
                for outcome in diagnosis.blocking
            ],
            "changes": changes,
        },
    }
