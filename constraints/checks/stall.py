"""Whether the flanks and the mesh survive a stall. The root's own check is with its strength."""

import numpy as np

from constraints.arrays import TINY, Real
from constraints.checks.declaration import Checks, Failure, Reading
from constraints.checks.strength import without_stall_safety
from constraints.equations import stall, stresses
from constraints.geometry.mesh import Mesh
from constraints.geometry.tip_paths import jump_lag
from constraints.model.rating import Rating, Side

CHECKS = Checks("strength")


def _dents(rating: Rating, reading: Reading) -> Real:
    level: Real = reading.limit * rating.limits.peak_safety**0.5
    return level


@CHECKS.of_each_gear(
    "flanks at stall",
    "<=",
    "MPa",
    Failure("dent at stall", _dents),
    in_safety=True,
    width_power=0.5,
    uses=("yield_strength", "modulus", "saturated_stiffness"),
)
def flank_yield(rating: Rating, side: Side) -> Reading:
    """Contact stress at the peak torque, against the shakedown limit of a line contact (Johnson,
    recalled)."""
    # The gear is at its hottest, and its mate at its coldest and stiffest.
    running, material, temperature = rating.running, side.material, side.root.greatest_temperature
    own = running.softest_moduli[side.index]
    mate = running.coldest_moduli[1 - side.index]
    elasticity = stresses.elasticity_factor(
        (mate, own) if side.index else (own, mate), running.poisson_ratios
    )
    coldest = rating.conditions.environment.temperature_min
    resistance = rating.table.dent_resistance(coldest).at(material, temperature)
    strength = stall.moist_dent_strength(resistance, own, rating.table.moist_stiffness[material])
    limit = stall.denting_stress(strength, rating.limits.peak_safety)
    return Reading(running.peak_flank_load * elasticity, limit, side.plastic)


@CHECKS.of_pair(
    "Tooth bending at stall, against jumping",
    "<=",
    "mm",
    Failure("jump teeth at stall", without_stall_safety),
    in_safety=True,
    width_power=1,
    uses=("modulus", "saturated_stiffness"),
)
def tooth_jump(rating: Rating) -> Reading:
    """Lag of the bent teeth at the peak torque, against that at which two tips meet, on rigid
    shafts (ours)."""
    running, rack, mesh = rating.running, rating.rack, rating.mesh
    deflection = stresses.tip_deflection(
        running.peak_force, running.softest_moduli, rating.pairs.face_width, rack.cos_helix
    )
    opened = Mesh(mesh.pinion, mesh.gear, mesh.center_distance + rating.clearances.errors)
    room = np.maximum(jump_lag(opened), TINY)
    lag = stall.stall_lag(deflection, rack.cos_transverse)
    return Reading(lag, room / rating.limits.peak_safety, scale=np.maximum(room, lag))
