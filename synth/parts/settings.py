"""What an export needs to know beyond the pair file."""

from dataclasses import dataclass
from typing import Literal

Hand = Literal["right", "left"]


@dataclass(frozen=True)
class Settings:
    """The options, in mm and N. None takes the default."""

    shrinkage: float | None = None  # of each molded gear, unless it has its own
    axial_shrinkage: float | None = None
    pinion_shrinkage: float | None = None
    gear_shrinkage: float | None = None
    pinion_axial_shrinkage: float | None = None
    gear_axial_shrinkage: float | None = None
    spark_gap: float | None = None
    tip_relief: float | Literal["auto"] = 0.0
    relieve: Literal["both", "pinion", "gear"] = "both"
    chord_tolerance: float | None = None
    master_teeth: int | None = None
    master_thickness: float | None = None
    testing_pressure: float | None = None
    close_mesh: float | None = None
    hand: Hand | None = None  # of the pinion
    pinion_number: str | None = None
    gear_number: str | None = None

    def hand_after(self, meshes: int) -> Hand:
        """Each mesh turns the hand over."""
        return "left" if (meshes + (self.hand == "left")) % 2 else "right"
