"""A correction to the root safety where the empirical notch factor understates the stress."""

import numpy as np

from constraints.arrays import Floats

# Printed by `python -m benchmarks.root_stress_fe --fit`.
CONSTANT, PER_BLUNTNESS, PER_SLENDERNESS, PER_RADIAN = 0.970, 0.093, 0.019, -0.184

# Teeth beyond these are deeply undercut; the fit holds its value there.
LEAST_NOTCH_PARAMETER = 0.5
GREATEST_SLENDERNESS = 2.5


def notch_correction(
    notch_parameter: Floats, slenderness: Floats, pressure_angle: Floats
) -> Floats:
    """Finite-element root stress over Y_Fa Y_Sa where that exceeds 1, and 1 elsewhere.

    A long tooth on a thin root with a wide fillet, as a large negative shift makes it, carries up
    to 13 % more stress than Y_Fa Y_Sa gives it, relative to the unshifted ISO tooth. The fit is

        0.970 + 0.093 / q_s + 0.019 h_Fa / s_Fn − 0.184 α

    It is our own, made on plane models of the built-in forms: 14.5° to 25°, 10 to 250 teeth and
    shifts down to −1. docs/loaded-mesh.md gives its error on other teeth.
    """
    fit = (
        CONSTANT
        + PER_BLUNTNESS / np.maximum(notch_parameter, LEAST_NOTCH_PARAMETER)
        + PER_SLENDERNESS * np.minimum(slenderness, GREATEST_SLENDERNESS)
        + PER_RADIAN * pressure_angle
    )
    return np.maximum(fit, 1.0)
