"""Why no design was found, and the smallest single changes that give one."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from constraints.geometry.pairs import ROLES
from synth.pairs.check_names import plain_names
from synth.pairs.checking import CheckOutcome, outcomes
from synth.pairs.columns import Row
from synth.search.designs import Designs
from synth.search.engine import Search
from synth.search.relaxation import Relaxation, advice_sentence, relaxations
from synth.search.space import Space


@dataclass(frozen=True)
class InStages:
    """A train that meets a spec for which no single pair was found."""

    row: Row
    train: dict[str, Any]
    line: str

    @property
    def sentence(self) -> str:
        return (
            f"More stages can give this ratio: search.stages = {self.row['stage_count']} works, as "
            f'a train confirms ({self.line}). With "auto" the search chooses their number.'
        )

    def to_dict(self) -> dict[str, Any]:
        """Like a relaxation."""
        count, design = self.row["stage_count"], {"values": self.row, "train": self.train}
        text = f"stages {count} instead of 1"
        return {"key": "search.stages", "from": 1, "to": count, "text": text, "design": design}


@dataclass(frozen=True)
class Diagnosis:
    proof: str | None  # why no design can exist; None if none was merely found
    blocking: list[CheckOutcome]  # what the nearest miss fails, worst first
    nearest_miss: Designs
    relaxations: list[Relaxation[Designs]]
    in_stages: InStages | None = None

    @property
    def headline(self) -> str:
        stages = [self.in_stages.sentence] if self.in_stages else []
        if self.proof:
            return " ".join([f"No design exists: {self.proof}.", *stages])
        none = "Feasible designs: none found. That does not prove that there are none."
        return " ".join([none, *stages, *self._causes()])

    def _causes(self) -> Iterator[str]:
        """What the relaxations show, where it is more than a number to change."""
        found = {relaxation.key: relaxation for relaxation in self.relaxations}
        existing = self.nearest_miss.space.conditions.conventions.existing
        contact = found.get("limits.contact_ratio")
        best = (contact.design if contact else self.nearest_miss).rows[0]["contact_ratio_min"]
        too_short = best < 1 and all(each.family == "contact" for each in self.blocking)
        if any(existing) and (contact or too_short):
            advice = "Below 1, each tooth lets go before the next takes over"
            advice = f"limits.contact_ratio = {contact.value:g} accepts it" if contact else advice
            yield (
                f"With the {ROLES[existing.index(True)]} that exists, the best mate that was found "
                f"gives a contact ratio of {math.floor(100 * best) / 100:.2f} in the worst case"
                f"{';' if contact else '.'} {advice}."
            )
        if "limits.tolerance_stack" in found:
            yield (
                "Worst-case tolerances are what blocks it: there is a design if they are stacked "
                'statistically, with limits.tolerance_stack = "statistical".'
            )

    def summary(self) -> str:
        """In one line."""
        blocked = plain_names(outcome.name for outcome in self.blocking)
        changes = (
            "" if self.in_stages and not self.relaxations else advice_sentence(self.relaxations)
        )
        return f"{self.headline} Blocked by {blocked}. {changes}".rstrip()

    def to_dict(self) -> dict[str, Any]:
        return {
            "message": self.summary(),
            "proven": self.proof is not None,
            "blocking": [outcome.to_dict() for outcome in self.blocking],
            "nearest_miss": self.nearest_miss.record(),
            "relaxations": [each.to_dict() for each in (self.in_stages, *self.relaxations) if each],
        }


def failures(designs: Designs, index: int) -> list[CheckOutcome]:
    """What a candidate fails, the search's own bounds included, worst first."""
    verdict = designs.verdict
    every = outcomes(verdict, index) + outcomes(verdict, index, advisory=True)
    waived = {check.name for check in verdict.checks if check.waived}
    failed = (outcome for outcome in every if not outcome.passes and outcome.name not in waived)
    return sorted(failed, key=lambda outcome: outcome.margin)


def disproof(space: Space, pairing: int) -> str | None:
    """Why a pairing can have no design, if that follows without a search."""
    if not space.layouts.ratio_is_possible:
        hunting = " without a common factor" * space.conditions.conventions.hunting_teeth
        return f"no allowed tooth counts{hunting} give the ratio within its tolerance"
    table, materials = space.model.table, space.pairings[:, pairing]
    weakest = materials[np.argmin(table.root_limit[materials])]
    if space.conditions.environment.temperature_max > table.root_limit[weakest] + 1e-6:
        return (
            f"the ambient is above the {table.root_limit[weakest]:g} °C "
            f"up to which {table.materials[weakest].id} is rated"
        )
    return None


def diagnose(search: Search, seed: int) -> Diagnosis:
    space, misses = search.space, search.population.members
    nearest = Designs(space, search.misses(1))
    # What rules out the most heat-resistant pairing rules out all.
    hardiest = space.model.table.root_limit[space.pairings].min(axis=0).argmax()
    proof = disproof(space, int(hardiest))
    if not space.pairing_is_possible:
        proof = "none of the listed materials may run together with this lubrication"
    return Diagnosis(proof, failures(nearest, 0), nearest, relaxations(space, misses, seed))
