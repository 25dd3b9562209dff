"""Whether the winner keeps its lead when an estimate moves to its other end."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from constraints.checks import Verdict
from constraints.model.rating import Rating
from synth.pairs.checking import outcomes
from synth.studies.goals import BEST, CLOSE_SCORE
from synth.studies.searching import Findings
from synth.studies.spans import Estimate, Span
from synth.studies.standings import Standing


@dataclass(frozen=True)
class Outcome:
    """The study's result with some pairings at the other end of their estimates."""

    score: float  # the winner's; infinite if it has no design left
    rival: Standing | None  # the best other pairing with a design
    rival_score: float
    # The winner's design as it is drawn; None if the winner is not among those pairings.
    drawn_safety: float | None = None
    drawn_failures: tuple[str, ...] = ()

    @property
    def lead(self) -> float:
        """By how much the winner is still ahead."""
        return self.rival_score - self.score if math.isfinite(self.score) else -math.inf

    @property
    def holds(self) -> bool:
        """Between this and `overturns` lies a tie."""
        return self.lead >= CLOSE_SCORE

    @property
    def overturns(self) -> bool:
        return self.lead < -CLOSE_SCORE


@dataclass(frozen=True)
class Sensitivity:
    """One estimate, with every pairing that it holds back at the other end."""

    estimate: Estimate
    factor: float  # the other end over the study's own
    outcome: Outcome
    tipping_share: float | None  # of the way there, where the winner is overtaken; interpolated


@dataclass(frozen=True)
class Firmness:
    lead: float  # with the study's own values
    sensitivities: list[Sensitivity]  # the greatest threat first
    together: Outcome  # with all of the winner's own estimates at their cautious ends

    @property
    def threats(self) -> list[Sensitivity]:
        return [each for each in self.sensitivities if each.outcome.overturns]


def firmness(spans: Sequence[Span], own: Findings, other: Findings) -> Firmness:
    """The winner's span comes first. `other` is the search at the other end of the estimates."""
    is_cautious = own.space.conditions.assumptions.estimates == "cautious"
    winner, *rivals = spans
    design = own.champions[BEST][own.champions[BEST].pairing == winner.standing.position]
    drawn = Verdict(Rating(other.space.model, own.space.pairs(design)))
    failed = sorted((o for o in outcomes(drawn, 0) if not o.passes), key=lambda o: o.margin)

    def outcome(moved: Collection[Estimate]) -> Outcome:
        def is_moved(span: Span) -> bool:
            return any(each in moved for each in span.estimates)

        def score(span: Span) -> float:
            return span.other_score if is_moved(span) else span.score

        rival = min(
            (each for each in rivals if math.isfinite(score(each))), key=score, default=None
        )
        result = (
            score(winner),
            rival.standing if rival else None,
            score(rival) if rival else math.inf,
        )
        if is_moved(winner):
            return Outcome(*result, float(drawn.safety[0]), tuple(each.name for each in failed))
        return Outcome(*result)

    nominal, found = outcome(()), []
    by_promise = sorted(spans, key=lambda span: span.other_score)
    for estimate in dict.fromkeys(span.estimates[0] for span in by_promise if span.estimates):
        moved = outcome([estimate])
        factor = estimate.factor if is_cautious else 1 / estimate.factor
        found.append(Sensitivity(estimate, factor, moved, _tipping_share(spans, moved)))
    found.sort(key=lambda each: round(each.outcome.lead, 6))
    return Firmness(nominal.lead, found, nominal if is_cautious else outcome(winner.estimates))


def _tipping_share(spans: Sequence[Span], moved: Outcome) -> float | None:
    if not moved.overturns:
        return None
    rival = next((each for each in spans if each.standing is moved.rival), None)
    lead = rival.score - spans[0].score if rival else math.inf
    # Where a design appears or vanishes on the way, only the end is known.
    return (lead + CLOSE_SCORE) / (lead - moved.lead) if math.isfinite(lead - moved.lead) else 1.0
