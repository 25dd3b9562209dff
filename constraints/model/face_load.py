"""How unevenly the load lies along the face: from misalignment, crown, taper and warp."""

from functools import cached_property

from constraints.arrays import Floats, Real
from constraints.equations import crowning, lead, stack, stresses
from constraints.geometry.pairs import Pairs
from constraints.model.operation import Model


class FaceLoad:
    def __init__(self, model: Model, pairs: Pairs) -> None:
        self._conditions, self._table, self._pairs = model.conditions, model.table, pairs

    @cached_property
    def _lead_gaps(self) -> tuple[Floats, Floats]:
        """Of this mesh, and of an ordinary one as accurate. Cut teeth neither taper nor warp."""
        pairs = self._pairs
        own, ordinary = [], []
        for gear in pairs.gears:
            composite = gear.composite_tolerance * ~self._table.machined[gear.material]
            diameter = pairs.rack.reference_diameter(gear.teeth)
            own.append(lead.lead_gap(composite, pairs.face_width, pairs.rack.module, diameter))
            ordinary.append(lead.LEAD_SHARE * composite)
        return stack.independent_sum(*own), stack.independent_sum(*ordinary)

    @cached_property
    def _compliance(self) -> Floats:
        """In mm/N, with the moduli of the reference state, so that softening earns no credit."""
        pairs, reference = self._pairs, self._conditions.environment.temperature_reference
        pinion, gear = (self._table.modulus.at(each.material, reference) for each in pairs.gears)
        return stresses.tip_deflection(1.0, (pinion, gear), pairs.face_width, pairs.rack.cos_helix)

    def concentration(self, force: Floats) -> Real:
        """K_β under this tangential force."""
        pairs, misalignment = self._pairs, self._conditions.envelope.misalignment
        deflection = force * self._compliance
        wider = lead.widening(pairs.face_width, pairs.rack.module)
        tilt = lead.misalignment_gap(misalignment, pairs.face_width)
        gap = lead.effective_gap(self._lead_gaps, tilt, deflection, wider)
        crown = pairs.pinion.crown + pairs.gear.crown
        if not crown.any():
            return lead.straight_concentration(gap / deflection)
        return crowning.load_concentration(deflection, gap, crown)
