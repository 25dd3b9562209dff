"""One gear as it is to be made. Lengths in mm."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from catalogs import Material, ToothForm
from constraints.arrays import Floats
from constraints.geometry import profile
from constraints.geometry.involute import roll_length
from constraints.geometry.pairs import ROLES, Gear
from constraints.geometry.tooth import Tooth
from synth.common.errors import InputError
from synth.inputs.pair_file import PairFile
from synth.pairs.checking import CheckResult
from synth.pairs.loaded_mesh import MeshResult
from synth.parts.body import PartBody
from synth.parts.settings import Hand, Settings

# In modules.
CHORD_TOLERANCE, FINEST_CHORD, COARSEST_CHORD = 1e-3, 5e-5, 0.02
GREATEST_RELIEF = 0.25
COARSEST_DEFAULT_CHORD_MM = 0.002


@dataclass(frozen=True)
class Part:
    role: str
    number: str | None
    material: Material
    tooth_form: ToothForm
    quality: int
    drawn: Gear
    largest: Tooth
    smallest: Tooth
    face_width: float
    body: PartBody
    crown: float
    tip_relief: float
    hand: Hand | None  # None for a spur gear
    chord_tolerance: float
    joined_to: str | None = None  # the other half of a compound gear, in words

    @property
    def index(self) -> int:
        return ROLES.index(self.role)

    @property
    def teeth(self) -> int:
        return round(self.largest.teeth.item())

    @property
    def module(self) -> float:
        return float(self.largest.rack.module.item())

    @property
    def molded(self) -> bool:
        return self.material.process == "molded"

    @property
    def twist(self) -> float:
        """Radians for each mm along +Z, counter-clockwise: positive for a right hand."""
        rate = float((self.largest.rack.tan_helix / self.largest.reference_radius).item())
        return -rate if self.hand == "left" else rate

    @property
    def lead(self) -> float | None:
        return 2 * math.pi / abs(self.twist) if self.hand else None

    @cached_property
    def form_radius(self) -> float:
        return profile.form_radius(self.largest)

    @cached_property
    def relief_radius(self) -> float | None:
        """Where the tip relief starts."""
        if not self.tip_relief:
            return None
        return max(float(profile.relief_start_radius(self.largest).item()), self.form_radius)

    @cached_property
    def outline(self) -> Floats:
        """The transverse section at mid-face and maximum material."""
        return profile.gear_outline(self.largest, self.chord_tolerance, self.tip_relief)

    def tip_land(self, removed: float = 0.0) -> float:
        """At the least thickness and the largest tip, with `removed` taken off each flank."""
        tooth = self.largest
        thickness = self.smallest.thickness - 2 * removed / tooth.rack.cos_pressure
        thinnest = Tooth(tooth.rack, tooth.teeth, thickness, tooth.tip_diameter)
        return max(float(thinnest.normal_thickness_at(tooth.tip_radius).item()), 0.0)

    @property
    def highest_true_roll(self) -> float:
        """Roll length up to which the flank is a true involute at both ends of the tolerances."""
        radius = min(self.smallest.tip_radius.item(), self.relief_radius or np.inf)
        return float(roll_length(radius, self.largest.base_radius).item())


def _part(pair: PairFile, index: int, settings: Settings, tip_relief: float) -> Part:
    """The pinion (0) or the gear (1). Mating helical gears get opposite hands."""
    pairs, role = pair.pairs, ROLES[index]
    drawn, material = pairs.gears[index], pair.materials[index]
    part = Part(
        role=role,
        number=getattr(settings, f"{role}_number"),
        material=material,
        tooth_form=pair.tooth_form,
        quality=int(pairs.quality.item()),
        drawn=drawn,
        largest=drawn.largest(pairs.rack),
        smallest=drawn.smallest(pairs.rack),
        face_width=drawn.face_width.item(),
        body=PartBody.of(pairs.blanks[index], material),
        crown=drawn.crown.item(),
        tip_relief=tip_relief if settings.relieve in ("both", role) else 0.0,
        hand=settings.hand_after(index) if pairs.rack.helix_angle.item() else None,
        chord_tolerance=_chord_tolerance(settings, pairs.rack.module.item()),
    )
    _require_teeth(part, pair.document.origin)
    return part


def make_parts(result: CheckResult, settings: Settings) -> tuple[Part, Part]:
    relief = _tip_relief(result.pair, result, settings)
    return _part(result.pair, 0, settings, relief), _part(result.pair, 1, settings, relief)


def make_lone_part(pair: PairFile, role: str, settings: Settings) -> Part:
    """A gear without a mate takes the hand that is asked for."""
    part = _part(pair, ROLES.index(role), settings, _tip_relief(pair, None, settings))
    return replace(part, hand=part.hand and settings.hand_after(0))


def _tip_relief(pair: PairFile, result: CheckResult | None, settings: Settings) -> float:
    module = pair.pairs.rack.module.item()
    if settings.tip_relief != "auto":
        relief, origin = settings.tip_relief, "--tip-relief"
    elif result is None:
        raise InputError("--tip-relief auto: it needs a mate and a load. Give a length")
    else:
        relief, origin = _relief_against_scraping(result, settings), "--tip-relief auto"
    if relief > GREATEST_RELIEF * module:
        raise InputError(
            f"{origin}: {relief:.4g} mm would remove the tips. Accepted: up to "
            f"{GREATEST_RELIEF * module:.4g} mm, a quarter of the module"
        )
    return relief


def _relief_against_scraping(result: CheckResult, settings: Settings) -> float:
    driven = "gear" if result.pair.model.conditions.duty.pinion_drives else "pinion"
    if settings.relieve not in ("both", driven):
        raise InputError(
            f"--tip-relief auto: it is the driven {driven}'s tips that scrape. Use --relieve "
            f"{driven} or --relieve both, or give a length"
        )
    key = "tip_relief_um" if settings.relieve == "both" else "tip_relief_driven_only_um"
    if (microns := MeshResult(result).values[key]) is None:
        raise InputError(
            "--tip-relief auto: no relief keeps this pair's tips free of load, because too few "
            "teeth share it (see `synth mesh`). Give a length, or raise the contact ratio"
        )
    return math.ceil(float(microns)) / 1000


def _chord_tolerance(settings: Settings, module: float) -> float:
    given = settings.chord_tolerance
    if given is None:
        return min(CHORD_TOLERANCE * module, COARSEST_DEFAULT_CHORD_MM)
    low, high = min(FINEST_CHORD * module, 1e-4), COARSEST_CHORD * module
    if not low * (1 - 1e-9) <= given <= high * (1 + 1e-9):
        raise InputError(
            f"--chord-tolerance: {given:.4g} mm does not suit this module. Accepted: "
            f"{low:.3g} to {high:.3g} mm"
        )
    return given


def _require_teeth(part: Part, origin: str) -> None:
    """The weakest section is at the ends of the face, where crown has thinned it."""
    try:
        ends = profile.profile_pieces(part.largest, part.tip_relief, part.crown)
        reach = abs(ends[-1].ends[1])
    except profile.ProfileError as error:
        problem = str(error)
    else:
        if reach > part.form_radius + 0.01 * part.module:
            return
        problem = "its teeth end before the involute starts"
    keys = "teeth, thickness, tip or crown" if part.crown else "teeth, thickness or tip"
    raise InputError(f"{origin}: the {part.role} cannot be drawn: {problem}. Change its {keys}")
