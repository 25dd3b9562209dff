"""Everything that `drawing.json` holds."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from constraints.checks.molding import least_land
from constraints.equations import crowning
from constraints.geometry.pairs import ROLES
from constraints.geometry.tolerances import STEPS_PER_MM
from synth.common.display import Display
from synth.common.version import __version__
from synth.inputs.document import Document
from synth.inputs.pair_file import PairFile, lone_gear, lone_role, pair_from_document
from synth.pairs.checking import CheckResult, Judged
from synth.parts.gauges import choose_master
from synth.parts.gear_data import Data, gear_data
from synth.parts.mesh_data import mesh_data
from synth.parts.mold import Mold, make_mold
from synth.parts.molding_advice import molding_advice
from synth.parts.part import Part, make_lone_part, make_parts
from synth.parts.settings import Settings

FORMAT = 1
_MOLD_KEYS = ("shrinkage", "axial_shrinkage", "cavity", "electrode", "hobs", "molding")


@dataclass(frozen=True)
class Drawing:
    """Of a rated pair, or of one gear alone, which has no `result`."""

    pair: PairFile
    parts: tuple[Part, ...]
    settings: Settings
    result: CheckResult | None
    train: Judged | None = None  # if the pair is a stage of one

    @property
    def judged(self) -> Judged | None:
        """Whose verdict the files carry: no stage of a failing train is fit to mold."""
        return self.train or self.result

    @staticmethod
    def of(document: Document, settings: Settings) -> "Drawing":
        if role := lone_role(document):
            pair = lone_gear(document, role)
            return Drawing(pair, (make_lone_part(pair, role, settings),), settings, None)
        result = CheckResult(pair_from_document(document))
        return Drawing(result.pair, make_parts(result, settings), settings, result)

    @cached_property
    def molds(self) -> list[Mold | None]:
        return [make_mold(part, self.settings) for part in self.parts]

    @cached_property
    def data(self) -> Data:
        """In SI at full precision; None where a value does not apply."""
        result, settings = self.result, self.settings
        master = choose_master(self.parts, settings)
        gears: Data = dict.fromkeys(ROLES)
        for part, mold in zip(self.parts, self.molds, strict=True):
            mate = self.parts[1 - part.index] if result else None
            gear = gear_data(self.pair, part, mate, master, settings)
            evidence = gear.pop("evidence")
            gear |= dict.fromkeys(_MOLD_KEYS)
            if mold:
                gear["shrinkage"] = mold.shrinkage.value
                gear["axial_shrinkage"] = mold.axial_shrinkage.value
                gear |= mold.data() | {"molding": molding_advice(part, Display())}
                evidence |= mold.evidence()
            gears[part.role] = gear | {"evidence": evidence}
        judged = self.judged
        checks = judged.checks if judged else []
        data: Data = {
            "format": FORMAT,
            "version": __version__,
            "name": self.pair.name,
            "passes": judged and judged.passes,
            "verdict": judged and judged.kind,
            "failed_checks": judged.failed if judged else [],
            "estimated_checks": [check.name for check in checks if check.estimated],
            "safety": result and result.values["safety"],
            "limiting_check": result and result.values["limiting_check"],
            "chord_tolerance_mm": self.parts[0].chord_tolerance,
            **gears,
            "mesh": result and mesh_data(result, settings),
            "warnings": self.warnings(Display()),
        }
        return {key: tidied(value) for key, value in data.items()}

    def warnings(self, display: Display) -> list[str]:
        """For the engineer."""
        rating = self.result.warnings if self.result else self.pair.document.warnings
        return rating + self.unused_settings() + self.making_warnings(display)

    def making_warnings(self, display: Display) -> list[str]:
        """Those that concern the supplier too, and so stand on the sheet."""
        found = self._crown_warnings(self.result, display) if self.result else []
        for part, mold in zip(self.parts, self.molds, strict=True):
            found += self._tip_warnings(part, display)
            if mold:
                found += _mold_warnings(mold)
        return found

    def unused_settings(self) -> list[str]:
        settings, found = self.settings, []
        if settings.hand and not self.parts[0].hand:
            found.append("--hand has no effect: these are spur gears.")
        if settings.relieve != "both" and not settings.tip_relief:
            found.append("--relieve has no effect without --tip-relief.")
        if self.result is None:
            if self.pair.document.section("duty"):
                found.append("[duty] has no effect: a gear without a mate is not rated.")
            if settings.close_mesh is not None:
                found.append("--close-mesh has no effect without a mate.")
        if not any(self.molds):
            for name in ("shrinkage", "axial_shrinkage", "spark_gap"):
                if getattr(settings, name) is not None:
                    found.append(f"--{name.replace('_', '-')} has no effect: no gear is molded.")
        return found

    def _crown_warnings(self, result: CheckResult, display: Display) -> list[str]:
        misalignment = self.pair.model.conditions.envelope.misalignment
        wanted = crowning.crown_height(self.pair.pairs.face_width, misalignment).item()
        drawn = sum(part.crown for part in self.parts)
        # The search rounds each gear's crown down to drawing precision.
        if drawn >= wanted - 2 / STEPS_PER_MM:
            return []
        return [
            f"The misalignment calls for {display.quantity(wanted, 'mm')} of crown, and the pair "
            f"has {display.quantity(drawn, 'mm') if drawn else 'none'}. The checks count the "
            f"resulting load concentration of {result.values['load_concentration']:.2f}."
        ]

    def _tip_warnings(self, part: Part, display: Display) -> list[str]:
        """The checks rate the tip without relief and crown."""
        limits = self.pair.model.conditions.limits
        least = least_land(limits, part.largest.rack.module).item()
        land = part.tip_land(part.tip_relief)
        if np.hypot(*part.outline.T).max() < part.largest.tip_radius * (1 - 1e-9):
            return [f"The {part.role}'s teeth come to a point below the drawn outside diameter."]
        if part.tip_relief and land < least:
            return [
                f"Tip relief leaves the {part.role} a tip land of {display.quantity(land, 'mm')}, "
                f"under the limit of {display.quantity(least, 'mm')}."
            ]
        if part.crown and not part.tip_land(part.tip_relief + part.crown):
            return [f"Crown brings the {part.role}'s tips to a point at the ends of the face."]
        return []


def _mold_warnings(mold: Mold) -> list[str]:
    part, found = mold.part, []
    for name, used, usual in (
        ("shrinkage", mold.shrinkage, part.material.shrinkage),
        ("axial shrinkage", mold.axial_shrinkage, part.material.shrinkage_axial),
    ):
        if (
            usual
            and used.evidence == "user"
            and not 0.5 * usual.value <= used.value <= 2 * usual.value
        ):
            found.append(
                f"The {part.role}'s {name} of {100 * used.value:.3g} % is far from the catalog's "
                f"{100 * usual.value:.3g} % for {part.material.id}."
            )
    if mold.electrode_tip_diameter < mold.electrode.tip_diameter.item():
        found.append(
            f"The spark gap is too wide for the {part.role}'s tip land: the electrode's teeth are "
            "pointed, and would burn the cavity's tips short."
        )
    rack = part.largest.rack
    capacity = crowning.crown_capacity(
        rack.module,
        part.largest.reference_radius,
        (rack.pressure_angle, rack.helix_angle),
        np.array(part.face_width),
        np.array(True),
        np.array(mold.shrinkage.value),
    )
    if mold.shrinkage.evidence == "user" and part.crown > capacity.item() + 1e-9:
        found.append(f"At this shrinkage the crowned {part.role} may not clear its cavity.")
    return found


def tidied(value: object) -> object:
    """Numbers to 12 digits, so that 20° does not read 19.999999999999996."""
    if isinstance(value, dict):
        return {key: tidied(each) for key, each in value.items()}
    if isinstance(value, list):
        return [tidied(each) for each in value]
    return float(f"{value:.12g}") if isinstance(value, float) else value
