"""Basic racks from the catalog's tooth forms."""

from collections.abc import Sequence

import numpy as np

from catalogs import ToothForm, full_round_radius
from constraints.arrays import TINY, Floats, Ints
from constraints.geometry.tooth import Rack


def make_rack(forms: Sequence[ToothForm], form: Ints, module: Floats, helix_angle: Floats) -> Rack:
    """The racks of `forms[form]` at these modules; AGMA's dedendum deepens at fine pitches."""

    def pick(name: str) -> Floats:
        return np.array([getattr(each, name) or 0 for each in forms], float).take(form)

    angle_deg = pick("pressure_angle_deg")
    fine = module <= pick("fine_pitch_module_mm") + TINY
    fine_dedendum = pick("fine_pitch_dedendum") + pick("fine_pitch_allowance_mm") / module
    dedendum = np.where(fine, fine_dedendum, pick("dedendum"))
    root_radius = pick("root_radius")
    deepened = np.flatnonzero(fine)
    largest = np.maximum(full_round_radius(angle_deg[deepened], dedendum[deepened]), 0)
    root_radius[deepened] = np.minimum(root_radius[deepened], largest)
    return Rack(module, np.radians(angle_deg), pick("addendum"), dedendum, root_radius, helix_angle)
