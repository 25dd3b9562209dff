"""A study as plain data in the reader's words and units. The terminal and the page show this."""

from typing import Any

from synth.common.display import Display
from synth.common.version import __version__
from synth.common.words import counted
from synth.inputs.objectives import OBJECTIVES, SAFETY_CAP
from synth.pages.conditions import conditions_summary
from synth.pages.encoding import Field, rounded, templates
from synth.pairs.cautions import flank_cautions
from synth.pairs.check_names import plain_name
from synth.pairs.check_text import pair_line
from synth.studies import answer, words
from synth.studies.changes import handovers
from synth.studies.goals import BEST, EXTREMES, GOALS, SMALLEST, extremes, searched_objectives
from synth.studies.names import pairing_name
from synth.studies.run import Case, Study
from synth.studies.standings import Standing

View = dict[str, Any]

_TITLES = {BEST: "Best compromise", **{goal: goal.capitalize() for goal in EXTREMES}}
_BARS_MEAN = (
    "Each bar runs from the smallest pair that passes on cautious estimates to the smallest on "
    "likely ones. It is no confidence interval: a value that has no likely end, and the method "
    "itself, are taken as they stand."
)
_AFTER_TESTS = (
    "`synth fit` turns life and wear tests into a catalog file, which also takes any other value. "
    "Then repeat the study with --catalog."
)


def study_view(study: Study, display: Display) -> View:
    request = study.request
    fields = {
        name: Field(o.column, name.replace("_", " ").capitalize(), o.unit).describe(display)
        for name, o in OBJECTIVES.items()
    }
    leads = extremes(request.settings[0].spec.choices)
    measures = {BEST: {"label": "Score", "decimals": 3}}
    measures |= {goal: fields[objective.name] for goal, objective in leads.items()}
    rated = sum(case.rated for case in study.cases)
    return {
        "name": request.name,
        "answer": answer.sweep_answer(study) if request.axes else None,
        "warnings": study.warnings,
        "fields": fields,
        "cap": SAFETY_CAP,
        "goals": [
            {
                "title": _TITLES[goal],
                "field": measures[goal],
                "maximize": goal != BEST and leads[goal].maximize,
                "changes": [words.handover_text(study, h, goal) for h in handovers(study, goal)],
            }
            for goal in GOALS
        ],
        "axes": [{"name": axis.name, "values": axis.texts} for axis in request.axes],
        "cases": [_case(case, display) for case in study.cases],
        "bars_mean": _BARS_MEAN,
        "after_tests": _AFTER_TESTS,
        "run": f"gearsynth {__version__}, seed {request.seed}, {request.effort} effort, "
        f"{counted(rated, 'candidate')} rated",
    }


def _case(case: Case, display: Display) -> dict[str, Any]:
    choices = case.setting.spec.choices
    files, places = templates(list(case.pair_files.values()))
    place_of = dict(zip(case.pair_files, places, strict=True))
    sources: dict[str, int] = {}
    caveats: dict[str, int] = {}

    def design(standing: Standing, goal: str) -> dict[str, Any] | int:
        """The number of another goal, if that one has the same design."""
        pick = standing.picks[goal]
        if pick.name != goal:
            return GOALS.index(pick.name)
        path = case.pair_path(standing, pick)
        evidence = (f"{k} ({each.evidence}): {each.source}" for k, each in pick.evidence.items())
        cautions = " ".join(flank_cautions(pick.designs.verdict.rating, pick.index))
        return {
            "line": pair_line(pick.row, display),
            "merits": words.merits(pick, case, display),
            "check": plain_name(pick.row["limiting_check"]),
            "limit": words.limit_text(pick),
            "caveats": caveats.setdefault(cautions, len(caveats)),
            "mark": words.weakest_mark(pick),
            "sources": [sources.setdefault(text, len(sources)) for text in evidence],
            "path": path,
            "file": place_of[path],
        }

    pairings = [
        _pairing(case, each, display) | {"designs": [design(each, goal) for goal in each.picks]}
        for each in case.standings
    ]
    return {
        "label": case.setting.label,
        "places": case.setting.places,
        "answer": answer.answer(case, display),
        "bars": _bars(case, display),
        "tests": answer.tests_to_run(case, display),
        "census": words.census(case),
        "conditions": conditions_summary(case.setting.spec, display),
        "scoring": words.score_meaning(case),
        "objectives": [objective.name for objective in searched_objectives(choices)],
        "room": extremes(choices)[SMALLEST].name,
        "pinions": [material.id for material in choices.pinion_materials],
        "gears": [material.id for material in choices.gear_materials],
        "pairings": pairings,
        "winners": [
            {"at": case.standings.index(winner.standing), "close": words.close_text(case, goal)}
            for goal, winner in case.winners.items()
        ],
        "firmness": case.firmness
        and {"verdict": words.verdict(case), "text": answer.firmness_sentence(case)},
        "files": files,
        "sources": list(sources),
        "caveats": list(caveats),
    }


def _pairing(case: Case, standing: Standing, display: Display) -> dict[str, Any]:
    data: dict[str, Any] = {
        "ids": standing.ids,
        "name": pairing_name(standing, first=True),
        "status": standing.status,
    }
    if not standing.picks:
        miss = standing.nearest_miss and pair_line(standing.nearest_miss, display)
        cause = standing.reason or f"the nearest miss fails {plain_name(standing.failed[0].name)}"
        return data | {"why": words.why_none(standing, display), "cause": cause, "miss": miss}
    choices, front = case.setting.spec.choices, case.fronts[standing]
    units = {goal: objective.unit for goal, objective in extremes(choices).items()}
    return data | {
        "rating": words.rating_text(case, standing),
        "merits": [
            rounded([standing.merit(goal)], ".5g", units.get(goal, ""), display)[0]
            for goal in GOALS
        ],
        "strength": words.strength_text(standing, display),
        "front": [
            rounded(row.tolist(), ".4g", objective.unit, display)
            for row, objective in zip(front.values, searched_objectives(choices), strict=True)
        ],
        "edges": {f"{first},{second}": edge for (first, second), edge in front.edges.items()},
    }


def _bars(case: Case, display: Display) -> list[dict[str, Any]]:
    """A size is None where there is no design."""
    spans, rivals = answer.leading(case), answer.undecided(case)
    return [
        {
            "at": case.standings.index(span.standing),
            "sizes": rounded(
                [span.likely_size, span.cautious_size], ".5g", answer.SIZE_UNIT, display
            ),
            "undecided": span in rivals,
        }
        for span in spans
    ]
