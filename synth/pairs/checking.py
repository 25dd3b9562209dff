"""Rating one given pair: the model on an array of length one."""

from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np

from constraints.arrays import Floats, Real
from constraints.checks import Verdict
from constraints.checks.declaration import ROUNDOFF, Check, Reading, Topic
from constraints.model import exact_parts
from constraints.model.rating import Rating
from synth.common.shown import Frame, data_frame
from synth.handbook.of_pair import GearOpinion, pair_opinions
from synth.inputs.pair_file import PairFile
from synth.pairs import columns
from synth.pairs.body_text import hub_cautions
from synth.pairs.capacity import Capacity
from synth.pairs.cautions import cautions, flank_cautions
from synth.pairs.duty_data import case_data, creep_data

Kind = Literal["passes", "breaks_rules", "fails"]

# Half of the last digit that a drawing or a data sheet gives: 0.0001 in, and a ratio's 0.01.
ROUNDING = {"mm": 0.00127, "": 0.005}

# The advisory bounds are round numbers of our own; so slight a miss is not worth a warning.
_NEGLIGIBLE_MARGIN = 0.002
_EXISTS = "The part exists, so it is rated as it is."


@dataclass(frozen=True)
class CheckOutcome:
    """One constraint on one pair."""

    name: str
    family: str
    value: float
    sense: str  # ">=" or "<=": how the value must stand to the limit
    limit: float
    unit: str
    passes: bool
    margin: float  # how far inside the limit, as a share; negative outside
    estimated: bool
    basis: str
    title: str = ""
    fails_at: float | None = None  # where the gears really fail; None if it is only a rule
    failure: str | None = None  # what they then do, as in "bind", if the value is past that
    topic: Topic | None = field(default=None, repr=False)

    @property
    def about_pairing(self) -> bool:
        """Of a pair or of a stage. Its value is a yes or a no."""
        return self.topic == "pairing"

    def to_dict(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "topic"}

    def with_unit(self, number: float, digits: int = 4) -> str:
        return f"{number:.{digits}g} {self.unit}".rstrip()


def _entry(values: Real, index: int) -> float:
    return float(values[index] if isinstance(values, np.ndarray) else values)


def outcome_of(
    check: Check, reading: Reading, margins: Floats, rating: Rating, index: int
) -> CheckOutcome:
    """Without the evidence."""
    value, fails_at, failure = float(reading.value[index]), None, None
    if check.failure and not np.isnan(level := _entry(check.failure.level(rating, reading), index)):
        room = (value - level) * (1 if check.sense == ">=" else -1)
        fails_at = level
        failure = None if room >= -ROUNDOFF * max(abs(level), 1) else check.failure.effect
    return CheckOutcome(
        name=check.name,
        family=check.family,
        value=value,
        sense=check.sense,
        limit=_entry(reading.limit, index),
        unit=check.unit,
        passes=bool(margins[index] >= 0),
        margin=float(margins[index]),
        estimated=False,
        basis=check.basis,
        title=check.title,
        fails_at=fails_at,
        failure=failure,
        topic=check.topic,
    )


def outcomes(verdict: Verdict, index: int, *, advisory: bool = False) -> list[CheckOutcome]:
    """The checks that apply to candidate `index`: the binding ones, or else the advisory ones."""
    usage = columns.usage(verdict.rating, index)
    found = []
    for check, reading, margins in zip(
        verdict.checks, verdict.readings, verdict.margins, strict=True
    ):
        if check.advisory != advisory or np.isinf(margins[index]):
            continue
        evidence = usage.evidence(check)
        data = ", ".join(f"{label}: {value.evidence}" for label, value in evidence.items())
        found.append(
            replace(
                outcome_of(check, reading, margins, verdict.rating, index),
                estimated=any(value.estimated for value in evidence.values()),
                basis=f"{check.basis}. Data: {data}" if data else check.basis,
            )
        )
    return found


def departures(verdict: Verdict, index: int) -> list[str]:
    """A sentence for each advisory check that candidate `index` misses."""
    waived = {check.name for check in verdict.checks if check.waived}
    return [
        f"{o.title} is {o.with_unit(o.value)}, outside the usual "
        f"{'maximum' if o.sense == '<=' else 'minimum'} of {o.with_unit(o.limit)}. "
        + (_EXISTS if o.name in waived else f"{o.basis.partition('. Data:')[0]}.")
        for o in outcomes(verdict, index, advisory=True)
        if o.margin < -_NEGLIGIBLE_MARGIN
    ]


class Judged:
    """A rated pair or train. Each part is computed when it is first read."""

    verdict: Any

    @property
    def checks(self) -> list[CheckOutcome]:
        raise NotImplementedError

    @property
    def values(self) -> columns.Row:
        raise NotImplementedError

    @property
    def passes(self) -> bool:
        return bool(self.verdict.passes[0])

    @property
    def kind(self) -> Kind:
        """It "fails" if it will bind or break, and "breaks_rules" if it works all the same."""
        if self.passes:
            return "passes"
        return "fails" if any(outcome.failure for outcome in self.checks) else "breaks_rules"

    @property
    def failed(self) -> list[str]:
        return [outcome.name for outcome in self.checks if not outcome.passes]

    @property
    def misses(self) -> list[CheckOutcome]:
        """Worst first. One that passes only by a loose limit is among them."""
        missed = (each for each in self.checks if each.failure or not each.passes)
        return sorted(missed, key=lambda each: (not each.failure, each.margin))

    @property
    def table(self) -> Frame:
        """One row for each check."""
        return data_frame(map(asdict, self.checks))

    def to_dict(self) -> dict[str, Any]:
        """The object that `synth check --json` prints."""
        checks = [outcome.to_dict() for outcome in self.checks]
        return {**self.values, "passes": self.passes, "verdict": self.kind, "checks": checks}


@dataclass(frozen=True)
class CheckResult(Judged):
    pair: PairFile = field(repr=False)

    @cached_property
    def verdict(self) -> Verdict:
        return Verdict(Rating(self.pair.model, self.pair.pairs))

    @cached_property
    def checks(self) -> list[CheckOutcome]:
        return outcomes(self.verdict, 0)

    @cached_property
    def nominal(self) -> dict[str, CheckOutcome]:
        """The same checks on parts in the middle of every tolerance, still in every climate."""
        middle = Verdict(exact_parts.nominal(self.verdict.rating))
        return {outcome.name: outcome for outcome in outcomes(middle, 0)}

    @cached_property
    def values(self) -> columns.Row:
        """The columns of `front.csv`, without `rank`."""
        return columns.rows(self.verdict, [self.pair.tooth_form.id])[0]

    @cached_property
    def warnings(self) -> list[str]:
        outside = departures(self.verdict, 0)
        excused = [
            f"{o.title} passes only because its limit is set so loosely: at "
            f"{o.with_unit(o.value)} the gears will {o.failure}."
            for o in self.checks
            if o.passes and o.failure
        ]
        flanks = flank_cautions(self.verdict.rating, 0)
        hubs = hub_cautions(self.verdict.rating, 0)
        general = cautions(self.pair.model.conditions)
        return [*self.pair.document.warnings, *excused, *outside, *flanks, *hubs, *general]

    @cached_property
    def near_misses(self) -> dict[str, str]:
        """For each failed check that rounded figures would hide, a sentence that says so."""
        found = {}
        for o in (each for each in self.checks if not each.passes):
            if (miss := abs(o.value - o.limit)) < ROUNDING.get(o.unit, 0):
                by = o.with_unit(miss, 2)
                found[o.name] = f"{o.title} misses its limit only by rounding: {by}."
            elif o.topic == "contact ratio":
                drawn = self.values["contact_ratio_drawing"]
                if 0 < o.limit - drawn < ROUNDING[""]:
                    found[o.name] = (
                        f"The contact ratio as drawn, {drawn:.4f}, misses {o.limit:g} only by "
                        f"rounding; in the worst climate it is {o.value:.3f}."
                    )
        return found

    @cached_property
    def capacity(self) -> Capacity:
        return Capacity(self.pair, self.verdict)

    @cached_property
    def handbook(self) -> list[GearOpinion]:
        return pair_opinions(self.verdict.rating)

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {
            "near_misses": list(self.near_misses),
            "cases": case_data(self.verdict.rating, 0),
            "creep": creep_data(self.verdict.rating, 0),
            "capacity": self.capacity.to_dict(),
            "handbook": [each.to_dict() for each in self.handbook],
            "warnings": self.warnings,
        }
