"""The folder of a study: pair files, `study.csv`, `report.html` and `study.json`."""

import math
from collections.abc import Iterator
from typing import Any

from catalogs import mating
from catalogs.reading import EVIDENCE_MARKS
from synth.common.display import Display
from synth.common.text import json_text
from synth.designs.saved import versions
from synth.pages.page import page
from synth.pairs import columns
from synth.studies import words
from synth.studies.answer import answer, tests_to_run, undecided
from synth.studies.changes import handovers
from synth.studies.firmness import Firmness, Outcome
from synth.studies.goals import GOALS
from synth.studies.run import Case, Study
from synth.studies.spans import Span
from synth.studies.standings import Standing
from synth.studies.sweep import Axis
from synth.studies.view import study_view
from synth.tables.csv_text import csv_text

MAIN_FILES = ("study.csv", "report.html", "study.json")
_ASSETS = (
    *("study.css", "scatter.js", "table.js", "heatmap.js"),
    *("study-answer.js", "study-pairings.js", "study-sweep.js", "study.js"),
)
_RECORDED_VALUES = 20
_LEADING = (
    "pinion_material gear_material status rank design wins score size_cm3 cost_usd safety "
    "limiting_check limiting_evidence limiting_data also_at_limit pairing_rating reason "
    "failed_checks pair_file"
)
_SIZES = ("smallest_cautious_cm3", "smallest_likely_cm3")
ROW_COLUMNS = tuple(dict.fromkeys([*_LEADING.split(), *columns.COLUMNS, *_SIZES]))


def study_files(study: Study, display: Display) -> dict[str, str]:
    """`study.json` comes last, so it marks a folder as complete."""
    rows = study_rows(study)
    contents = (
        csv_text(list(rows[0]), (list(row.values()) for row in rows)),
        page(f"{study.request.name}: material study", study_view(study, display), _ASSETS),
        json_text(study_record(study)),
    )
    pairs = {path: text for case in study.cases for path, text in case.pair_files.items()}
    return pairs | dict(zip(MAIN_FILES, contents, strict=True))


def study_rows(study: Study) -> list[columns.Row]:
    """A row for each design, and one for each pairing that has none."""
    swept = [_swept_column(axis) for axis in study.request.axes]
    rows = []
    for case in study.cases:
        setting: columns.Row = {"case": case.number} if swept else {}
        for (header, cells), place in zip(swept, case.setting.places, strict=True):
            setting[header] = cells[place]
        sizes = {span.standing: _sizes(span) for span in case.spans}
        for rank, standing in enumerate(case.standings, 1):
            for row in _pairing_rows(case, standing, rank):
                rows.append(setting | dict.fromkeys(ROW_COLUMNS) | row | sizes.get(standing, {}))
    return rows


def _sizes(span: Span) -> columns.Row:
    return dict(zip(_SIZES, map(_finite, (span.cautious_size, span.likely_size)), strict=True))


def _swept_column(axis: Axis) -> tuple[str, list[object]]:
    """Quantities become plain numbers, under a header with their unit, so that they plot."""
    amounts, _, units = zip(*(str(value).partition(" ") for value in axis.values), strict=True)
    try:
        numbers: list[object] = [float(amount) for amount in amounts]
    except ValueError:
        numbers = []
    if numbers and len(set(units)) == 1 and axis.key != "environment.housing":
        return axis.key + f" [{units[0]}]" * bool(units[0]), numbers
    return axis.key, list(axis.texts)


def _pairing_rows(case: Case, standing: Standing, rank: int) -> Iterator[columns.Row]:
    shared = {
        "pinion_material": standing.pinion.id,
        "gear_material": standing.gear.id,
        "status": standing.status,
        "pairing_rating": mating.pairing(standing.pinion, standing.gear).value,
    }
    if not standing.picks:
        # No dimensions: nobody should cut a mold from a miss.
        failed = ";".join(outcome.name for outcome in standing.failed)
        reason = words.why_none(standing, Display())
        yield shared | {"reason": reason, "failed_checks": failed}
    for goal, pick in standing.picks.items():
        yield {
            **shared,
            **pick.row,
            "rank": rank,
            "design": goal,
            "wins": case.winners[goal].standing is standing,
            "score": pick.score,
            "limiting_evidence": words.weakest_mark(pick),
            "limiting_data": "; ".join(
                f"{k}: {each.evidence}" for k, each in pick.evidence.items()
            ),
            "also_at_limit": ";".join(pick.hot_checks),
            "pair_file": case.pair_path(standing, pick),
        }


def study_record(study: Study) -> dict[str, Any]:
    """The content of `study.json`."""
    request = study.request
    return {
        **request.to_dict(),
        "versions": versions(),
        "catalog_hash": request.document.catalog.digest(),
        "spreads": _spreads(study),
        "warnings": study.warnings,
        "cases": [_case_record(study, case) for case in study.cases],
        "changes": {
            goal: [
                {
                    "key": request.axes[each.axis].key,
                    "cases": [each.before.number, each.after.number],
                    "too_close_to_call": each.close,
                }
                for each in handovers(study, goal)
            ]
            for goal in GOALS
        },
    }


def _spreads(study: Study) -> dict[str, dict[str, float]]:
    """The most by which a value of each mark was moved. Only estimates are."""
    estimates = (each for case in study.cases for span in case.spans for each in span.estimates)
    most = max((max(each.factor, 1 / each.factor) for each in estimates), default=1.0)
    return {
        mark: {"factor": most if mark == "estimated" else 1.0, "kelvins": 0}
        for mark in EVIDENCE_MARKS
    }


def _case_record(study: Study, case: Case) -> dict[str, Any]:
    places = zip(study.request.axes, case.setting.places, strict=True)
    return {
        "case": case.number,
        "values": {axis.key: axis.values[place] for axis, place in places},
        "answer": answer(case, Display()),
        "undecided": [span.standing.ids for span in undecided(case)],
        "tests": tests_to_run(case, Display()),
        "sizes": [
            {"materials": span.standing.ids, **_sizes(span)}
            | {"estimates": [each.label for each in span.estimates]}
            for span in case.spans
        ],
        "counts": {"pairings": len(case.standings), "ok": len(case.ranked), "rated": case.rated},
        "winners": {
            goal: {
                "materials": standing.ids,
                "merit": standing.merit(goal),
                "pair_file": case.winning_path(goal),
                "too_close_to_call": [each.ids for each in close],
            }
            for goal, (standing, close) in case.winners.items()
        },
        "firmness": case.firmness and _firmness_record(case, case.firmness),
    }


def _firmness_record(case: Case, firm: Firmness) -> dict[str, Any]:
    return {
        "verdict": words.verdict(case),
        "lead": _finite(firm.lead),
        "most_worth_measuring": next((each.estimate.label for each in firm.sensitivities), None),
        "values_tried": len(firm.sensitivities),
        "values_that_overturn": len(firm.threats),
        "values": [
            {
                "value": each.estimate.label,
                "evidence": "estimated",
                "factor": each.factor,
                "kelvins": 0,
                "tipping_share": each.tipping_share,
                **_outcome_record(each.outcome),
            }
            for each in firm.sensitivities[:_RECORDED_VALUES]
        ],
        "together": _outcome_record(firm.together),
    }


def _outcome_record(outcome: Outcome) -> dict[str, Any]:
    return {
        "overturns": outcome.overturns,
        "score": _finite(outcome.score),
        "rival": outcome.rival and outcome.rival.ids,
        "rival_score": _finite(outcome.rival_score),
        "drawn_safety": outcome.drawn_safety,
        "drawn_failures": outcome.drawn_failures,
    }


def _finite(number: float) -> float | None:
    return number if math.isfinite(number) else None
