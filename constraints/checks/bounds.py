"""What can be said of a pair's strength before its teeth are drawn."""

import numpy as np

from constraints.arrays import Floats, highest
from constraints.equations import stresses
from constraints.equations.fatigue import root_strength
from constraints.model.operation import Operation

# Y_Fa Y_Sa Y_ε Y_β is above this for every tooth that the search allows.
LEAST_STRESS_FACTOR = 1.0


def least_overload(operation: Operation) -> Floats:
    """A lower bound on demand over capacity: no self-heating, and the best tooth there could be."""
    table, limits = operation.model.table, operation.model.conditions.limits
    rack, width, ambient = operation.rack, operation.face_width, operation.load.ambient
    pinion, gear = (table.modulus.at(material, ambient) for material in operation.materials)
    deflection = stresses.tip_deflection(operation.forces, (pinion, gear), width, rack.cos_helix)
    overload = deflection / (limits.deflection * rack.module)
    stress = stresses.root_stress(operation.forces, width, rack.module, LEAST_STRESS_FACTOR)
    for index, material in enumerate(operation.materials):
        strength = root_strength(table.root_fatigue.at(material, ambient, operation.cycles(index)))
        overload = np.maximum(overload, limits.root_safety * stress / strength)
    return highest(overload)
