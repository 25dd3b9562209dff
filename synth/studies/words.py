"""Phrases about a study's pairings and designs."""

from collections import Counter

from catalogs import mating
from synth.common.display import Display
from synth.common.words import counted
from synth.designs.highlights import merit_text, names
from synth.inputs.objectives import SAFETY_CAP, main_merits
from synth.pairs.check_names import plain_name, plain_names
from synth.pairs.check_text import miss_text
from synth.studies.changes import Handover
from synth.studies.goals import BEST
from synth.studies.names import listed, pairing_name
from synth.studies.run import Case, Study
from synth.studies.standings import Pick, Standing

_MOST_SPELLED_OUT = 2
_DOUBT = {"second-hand": 1, "recalled": 2, "estimated": 3}  # every other mark is 0


def census(case: Case) -> str:
    counts = Counter(each.status for each in case.standings)
    words = {"ok": "with a design", "none found": "with none found", "forbidden": "ruled out"}
    parts = ", ".join(f"{count:,} {words.get(status, status)}" for status, count in counts.items())
    return f"{counted(len(case.standings), 'pairing')}: {parts}"


def score_meaning(case: Case) -> str:
    choices = case.setting.spec.choices
    weights = " : ".join(f"{weight:g}" for weight in choices.weights)
    weighted = f", weighted {weights}" * (len(set(choices.weights)) > 1)
    return (
        f"The score says how far a pairing's best compromise is from the ideal in "
        f"{names(choices.objectives)}{weighted}; the lowest wins."
    )


def merits(pick: Pick, case: Case, display: Display) -> str:
    searched = case.setting.spec.choices.objectives
    objectives = dict.fromkeys([*main_merits(searched), *searched])
    return ", ".join(merit_text(pick.row, objective, display) for objective in objectives)


def weakest_mark(pick: Pick) -> str:
    """Of the data behind the limiting check."""
    marks = (each.evidence for each in pick.evidence.values())
    return max(marks, key=lambda mark: _DOUBT.get(mark, 0), default="")


def limit_text(pick: Pick) -> str:
    mark = weakest_mark(pick)
    data = f", on {mark} data" * (mark in _DOUBT)
    limit = f"Limited by {plain_name(pick.row['limiting_check'])}{data}."
    if pick.hot_checks:
        limit += f" It also runs at its highest {listed([*map(plain_name, pick.hot_checks)])}."
    return limit


def strength_text(standing: Standing, display: Display) -> str:
    """Safety past the cap earns nothing, so there the size that it takes is what tells."""
    row = standing.picks["strongest"].row
    safety = f"{SAFETY_CAP:g}+" if row["safety"] >= SAFETY_CAP else f"{row['safety']:.2f}"
    return f"{safety} at {display.number(standing.room('strongest'), 'cm³')}"


def close_text(case: Case, goal: str) -> str:
    close = [pairing_name(each) for each in case.winners[goal].close]
    return f"Too close to call: {listed(close)}." if close else ""


def rating_text(case: Case, standing: Standing) -> str:
    """How well the two materials wear together."""
    spec = case.setting.spec
    dry = spec.conditions.environment.lubrication == "dry"
    if dry and standing.pinion.family == standing.gear.family:
        return "Like runs on like without a lubricant, which is best avoided: test the wear."
    rating = mating.pairing(standing.pinion, standing.gear)
    if rating.value == "unrated":
        return "No source rates how these two wear together."
    article = "An" if rating.value == "excellent" else "A"
    return f"{article} {rating.value} pairing for wear{', by estimate' * rating.estimated}."


def why_none(standing: Standing, display: Display) -> str:
    if standing.nearest_miss is None:
        return standing.reason
    failures = [
        miss_text(outcome, display) + " on estimated data" * outcome.estimated
        for outcome in standing.failed[:_MOST_SPELLED_OUT]
    ]
    if others := [outcome.name for outcome in standing.failed[_MOST_SPELLED_OUT:]]:
        failures.append(f"it also fails {plain_names(others)}")
    # A miss that is too large, say, does not show what made it so.
    limit = standing.nearest_miss["limiting_check"]
    if all(outcome.name != limit for outcome in standing.failed):
        failures.append(f"{plain_name(limit)} limits its load")
    return f"in the nearest miss, {'; '.join(failures)}"


def verdict(case: Case) -> str:
    """How firm the winner is, in a few words."""
    assert case.firmness is not None
    if case.firmness.threats:
        return "not firm"
    if len(case.spans) == 1:
        return "no rival"
    if case.winners[BEST].close:
        return "too close to call"
    outcomes = [case.firmness.together, *(each.outcome for each in case.firmness.sensitivities)]
    return "firm" if all(outcome.holds for outcome in outcomes) else "fairly firm"


def winner_name(case: Case, goal: str) -> str:
    return pairing_name(case.winners[goal].standing) if case.winners else "no design"


def handover_text(study: Study, handover: Handover, goal: str) -> str:
    axes, (axis, before, after, close) = study.request.axes, handover
    first, second = (axes[axis].texts[case.setting.places[axis]] for case in (before, after))
    others = [
        f"{other.name} = {other.texts[place]}"
        for other, place in zip(axes, before.setting.places, strict=True)
        if other is not axes[axis]
    ]
    where = f", at {', '.join(others)}" * bool(others)
    return (
        f"Between {first} and {second} of {axes[axis].name}{where}, {winner_name(before, goal)} "
        f"gives way to {winner_name(after, goal)}{', though by too little to call' * close}."
    )
