"""The mold cavity of one gear, its electrode and the hobs that cut it. Lengths in mm.

Shrinkage s is measured on the cavity, so cavity = part / (1 − s). That scales the section and
leaves its pressure angle alone. SDP/SI equation 18-11 changes the pressure angle instead, for a
hob of the part's module. They are alternatives: doing both compensates twice.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from catalogs import Sourced
from catalogs.properties import PROPERTIES
from constraints.arrays import Floats
from constraints.geometry.bodies import Attachment
from constraints.geometry.inspection import OverPins
from constraints.geometry.involute import roll_length
from constraints.geometry.tooth import Rack, Tooth
from synth.common.errors import InputError
from synth.parts import gauges
from synth.parts.gear_data import Data, mark
from synth.parts.part import Part
from synth.parts.settings import Settings

SPARK_GAP_MM = 0.025  # ours; the toolmaker knows the real one
GREATEST_DEFAULT_GAP = 0.05  # modules
GAP_SLICES = 13
_SHRINKAGES = ("shrinkage", "axial_shrinkage")


@dataclass(frozen=True)
class Mold:
    part: Part
    shrinkage: Sourced[float]
    axial_shrinkage: Sourced[float]
    spark_gap: Sourced[float]

    @property
    def scale(self) -> float:
        return 1 / (1 - self.shrinkage.value)

    @property
    def axial_scale(self) -> float:
        return 1 / (1 - self.axial_shrinkage.value)

    @cached_property
    def rack(self) -> Rack:
        """The cavity's rack. Unequal shrinkages change the helix, and so the normal section."""
        rack = self.part.largest.rack
        helix_angle = np.arctan(rack.tan_helix * self.scale / self.axial_scale)
        depth = rack.cos_helix / np.cos(helix_angle)
        return Rack(
            rack.module * self.scale / depth,
            np.arctan(rack.tan_pressure / depth),
            rack.addendum * depth,
            rack.dedendum * depth,
            rack.root_radius * depth,
            helix_angle,
        )

    def _enlarged(self, tooth: Tooth) -> Tooth:
        thickness = tooth.thickness * self.rack.module / tooth.rack.module
        return Tooth(self.rack, tooth.teeth, thickness, tooth.tip_diameter * self.scale)

    @cached_property
    def cavity(self) -> Tooth:
        """The hollow gear that shrinks to the part at maximum material."""
        return self._enlarged(self.part.largest)

    @cached_property
    def electrode(self) -> Tooth:
        """The cavity less the gap, which is what a rack larger by the gap all round generates."""
        cavity, rack, gap = self.cavity, self.rack, self.spark_gap.value
        grown = replace(
            rack,
            dedendum=rack.dedendum + gap / rack.module * (1 - 1 / rack.sin_pressure),
            root_radius=rack.root_radius + gap / rack.module,
        )
        thickness = cavity.thickness - 2 * gap / rack.cos_pressure
        return Tooth(grown, cavity.teeth, thickness, cavity.tip_diameter - 2 * gap)

    @cached_property
    def cavity_outline(self) -> Floats:
        return self.part.outline * self.scale

    @cached_property
    def electrode_outline(self) -> Floats:
        """The centers of all balls of the gap's radius that fit inside the twisted cavity."""
        from manifold3d import CrossSection, JoinType

        gap = self.spark_gap.value
        if not gap:
            return self.cavity_outline
        twist = self.part.twist / self.axial_scale
        steepest = math.atan(abs(twist) * self.cavity.tip_radius.item())
        cavity = inside = CrossSection([self.cavity_outline])
        for latitude in np.linspace(-steepest, steepest, GAP_SLICES if twist else 1):
            ring = cavity.offset(-gap * math.cos(latitude), JoinType.Round, 2.0, 64)
            inside ^= ring.rotate(math.degrees(twist * gap * math.sin(latitude)))
        loops = inside.simplify(0.05 * self.part.chord_tolerance).to_polygons()
        if len(loops) != 1 or np.hypot(*loops[0].T).max() < self.cavity.root_radius + gap:
            raise InputError(
                f"--spark-gap: {gap:.4g} mm would cut the teeth off the {self.part.role}'s "
                "electrode. Give a smaller gap"
            )
        return np.array(loops[0], dtype=float)

    @cached_property
    def electrode_tip_diameter(self) -> float:
        """Below the cavity's less two gaps, if the gap is too wide for the tip land."""
        tooth = self.electrode
        reach = 2 * float(np.hypot(*self.electrode_outline.T).max())
        short = reach < tooth.tip_diameter.item() - 4 * self.part.chord_tolerance
        return reach if short else float(tooth.tip_diameter.item())

    def data(self) -> Data:
        return {"cavity": self._cavity(), "electrode": self._electrode(), "hobs": self._hobs()}

    def evidence(self) -> Data:
        values = {name: getattr(self, name) for name in (*_SHRINKAGES, "spark_gap")}
        return {name: mark(value.evidence, value.source) for name, value in values.items()}

    @cached_property
    def _thickness_radius(self) -> Floats:
        return np.array([gauges.thickness_circle(self.part) / 2 * self.scale])

    @property
    def _core_pin(self) -> float | None:
        """For the least bore. An insert brings its own bore, which does not shrink."""
        body = self.part.body
        if body.fit is None or body.attachment == Attachment.INSERT:
            return None
        return body.fit.least * self.scale

    def _cavity(self) -> Data:
        part, cavity, least = self.part, self.cavity, self._enlarged(self.part.smallest)
        hub, web = part.body.hub, part.body.web
        return {
            "module_mm": self.rack.module.item(),
            "pressure_angle_deg": math.degrees(self.rack.pressure_angle.item()),
            "helix_angle_deg": math.degrees(self.rack.helix_angle.item()),
            "lead_mm": part.lead * self.axial_scale if part.lead else None,
            "pitch_diameter_mm": 2 * cavity.reference_radius.item(),
            "base_diameter_mm": 2 * cavity.base_radius.item(),
            "thickness_max_mm": cavity.thickness.item(),
            "thickness_min_mm": least.thickness.item(),
            "tip_diameter_max_mm": cavity.tip_diameter.item(),
            "tip_diameter_min_mm": least.tip_diameter.item(),
            "root_diameter_max_mm": 2 * cavity.root_radius.item(),
            "face_width_mm": part.face_width * self.axial_scale,
            "core_pin_diameter_mm": self._core_pin,
            "thickness_circle_mm": 2 * self._thickness_radius.item(),
            "circle_thickness_max_mm": cavity.normal_thickness_at(self._thickness_radius).item(),
            "circle_thickness_min_mm": least.normal_thickness_at(self._thickness_radius).item(),
            "hub_diameter_mm": hub and hub.diameter * self.scale,
            "hub_length_mm": hub and hub.width * self.axial_scale,
            "rim_diameter_mm": web and web.diameter * self.scale,
            "web_thickness_mm": web and web.width * self.axial_scale,
            "tip_relief_mm": part.tip_relief * self.scale,
            "tip_relief_diameter_mm": part.relief_radius and 2 * part.relief_radius * self.scale,
            "crown_mm": part.crown * self.scale,
        }

    def _electrode(self) -> Data:
        tooth, part = self.electrode, self.part
        top = self.electrode_tip_diameter / 2
        if part.relief_radius:
            top = min(top, part.relief_radius * self.scale - self.spark_gap.value)
        flanks = gauges.Flanks(tooth, tooth, roll_length(top, tooth.base_radius).item())
        pin = gauges.stock_pin(flanks, gauges.is_inch_pitch(part.module), part.module)
        return {
            "spark_gap_mm": self.spark_gap.value,
            "thickness_mm": tooth.thickness.item(),
            "circle_thickness_mm": tooth.normal_thickness_at(self._thickness_radius).item(),
            "tip_diameter_mm": self.electrode_tip_diameter,
            "root_diameter_mm": 2 * tooth.root_radius.item(),
            "pin_diameter_mm": pin,
            "over_pins_mm": OverPins(tooth, pin).measurement.item() if pin else None,
        }

    def _hobs(self) -> Data:
        """Any hob with the cavity's normal base pitch, set to its lead, cuts the same involute."""
        rack, own = self.rack, self.part.largest.rack
        ratio = (rack.module / own.module).item()
        handbook = own.cos_pressure.item() * (1 + self.shrinkage.value)
        return {
            "enlarged_module": {
                "module_mm": rack.module.item(),
                "pressure_angle_deg": math.degrees(rack.pressure_angle.item()),
                "helix_angle_deg": math.degrees(rack.helix_angle.item()),
            },
            "same_module": {
                "module_mm": self.part.module,
                "pressure_angle_deg": _angle_of_cosine(ratio * rack.cos_pressure.item()),
                "handbook_pressure_angle_deg": (
                    None if self.part.hand else _angle_of_cosine(handbook)
                ),
                "helix_angle_deg": math.degrees(
                    math.asin(math.sin(rack.helix_angle.item()) / ratio)
                ),
            },
        }


def _angle_of_cosine(cosine: float) -> float | None:
    return math.degrees(math.acos(cosine)) if cosine < 1 else None


def make_mold(part: Part, settings: Settings) -> Mold | None:
    """None for a gear that is not molded."""
    own, own_axial = (getattr(settings, f"{part.role}_{name}") for name in _SHRINKAGES)
    radial, axial = part.material.shrinkage, part.material.shrinkage_axial
    if radial is None or axial is None:
        if own is not None or own_axial is not None:
            flag = f"--{part.role}-{'axial-' if own is None else ''}shrinkage"
            raise InputError(f"{flag}: the {part.role} is {part.material.id}, which is not molded")
        return None
    if (given := settings.shrinkage if own is None else own) is not None:
        # Without a figure of its own, the axial shrinkage goes on following the radial one.
        if axial.estimated and axial.value == radial.value:
            axial = replace(axial, value=given)
        radial = Sourced(given, "given for this export", "user")
    if (given := settings.axial_shrinkage if own_axial is None else own_axial) is not None:
        axial = Sourced(given, "given for this export", "user")
    greatest = PROPERTIES["shrinkage"].plastic_range[1]
    if not part.material.metal and (share := max(radial.value, axial.value)) > greatest:
        raise InputError(
            f"a shrinkage of {share:g} is {100 * share:g} %, and no plastic shrinks that much. "
            f'Accepted: up to {greatest:g}, or a percentage such as "2.2 %"'
        )
    if settings.spark_gap is None:
        usual = min(SPARK_GAP_MM, round(GREATEST_DEFAULT_GAP * part.module, 3))
        gap = Sourced(usual, "our assumption; ask the toolmaker for the real gap", "estimated")
    else:
        gap = Sourced(settings.spark_gap, "given for this export", "user")
    return Mold(part, radial, axial, gap)
