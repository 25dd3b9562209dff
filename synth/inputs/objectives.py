"""What a search can optimize."""

from collections.abc import Sequence
from dataclasses import dataclass

# Strength beyond this earns nothing: it would only fill the front with oversized gears.
SAFETY_CAP = 3.0


@dataclass(frozen=True)
class Objective:
    name: str
    column: str
    unit: str
    best: str  # the word for the design that leads in it
    maximize: bool = False
    logarithmic: bool = True  # ratios matter, not differences
    cap: float = float("inf")
    # What the search needs to know. These only steer it.
    by_face: float = 0.0  # it goes with about this power of the face width
    remote: bool = False  # its best lies far from the rest of the front
    more_work: float = 0.0  # for the larger front that it makes, as a share of the usual work
    loaded_mesh: bool = False  # it needs one, which is slow


OBJECTIVES = {
    objective.name: objective
    for objective in (
        Objective("package", "package_cm3", "cm³", "smallest", by_face=0.8),
        Objective("size", "size_cm3", "cm³", "smallest", by_face=1),
        Objective("cost", "cost_usd", "USD", "cheapest", by_face=0.35),
        Objective("safety", "safety", "", "strongest", True, logarithmic=False, cap=SAFETY_CAP),
        Objective("center_distance", "center_distance_mm", "mm", "closest centers"),
        Objective("mass", "mass_g", "g", "lightest", by_face=0.8),
        Objective("loss", "loss_w", "W", "most efficient", remote=True, more_work=1),
        Objective("backlash", "backlash_max_mm", "mm", "least backlash", remote=True),
        Objective(
            "noise",
            "transmission_error_um",
            "µm",
            "quietest",
            by_face=-0.7,
            remote=True,
            loaded_mesh=True,
        ),
        Objective(
            "contact_ratio",
            "contact_ratio_min",
            "",
            "most contact",
            True,
            logarithmic=False,
            remote=True,
        ),
    )
}


def main_merits(objectives: Sequence[Objective]) -> tuple[Objective, Objective, Objective]:
    """The room, cost and safety that every result names. The room is `size` only on request."""
    searched = {objective.name for objective in objectives}
    room = "size" if searched & {"package", "size"} == {"size"} else "package"
    return OBJECTIVES[room], OBJECTIVES["cost"], OBJECTIVES["safety"]
