"""What a pair must do, and where. Units: mm, N·m, rpm, °C, radians; shares run from 0 to 1."""

import math
from dataclasses import dataclass, field, replace
from typing import Literal

from catalogs import MOLDED_QUALITIES, Estimates, Lubrication, Material

Shock = Literal["uniform", "light", "medium", "heavy"]
Enclosure = Literal["open", "vented", "closed"]
Balance = Literal["none", "root_thickness", "strength"]
Stack = Literal["worst", "statistical"]
Geometry = Literal["conventional", "stock", "free"]
Handbook = Literal["none", "lewis", "hertz", "paquet"]

# K_A: the 8-10 hour column of SDP/SI table 18-17 (printed).
APPLICATION_FACTORS: dict[Shock, float] = {
    "uniform": 1.0,
    "light": 1.25,
    "medium": 1.5,
    "heavy": 1.75,
}


@dataclass(frozen=True)
class Case:
    """One running load, as it was given."""

    load: float  # N·m or W; negative on the other flank
    speed: float
    quantity: Literal["torque", "power", "output_torque"] = "torque"
    speed_at_output: bool = False
    share: float = 1.0  # of the running time
    temperature: float | None = None  # the highest ambient; None takes the environment's
    duration: float | None = None  # the most seconds that it lasts at a time
    numbers: tuple[int, ...] = (1,)  # its places in the spectrum; equal cases count as one


@dataclass(frozen=True)
class Duty:
    """The load as it was given. `Load` has it at the driving shaft of each candidate."""

    cases: tuple[Case, ...]
    life: float = 1000.0  # hours of running, or turns of the driving shaft
    life_in_cycles: bool = False
    ratio: float | None = None  # driving over driven speed
    ratio_tolerance: float = 0.02
    shock: Shock = "uniform"  # with a service factor, the class that covers it
    service_factor: float | None = None
    reversing: bool = False
    hours_per_day: float = 8.0
    duty_cycle: float = 1.0
    peak_torque: float | None = None
    peak_at_output: bool = False
    holding_torque: float | None = None
    holding_at_output: bool = False
    holding_hours: float = 0.0

    @property
    def pinion_drives(self) -> bool:
        return self.ratio is None or self.ratio >= 1

    @property
    def application_factor(self) -> float:
        return self.service_factor or APPLICATION_FACTORS[self.shock]

    @property
    def stands(self) -> bool:
        """It only holds, or turns so seldom that no speed was given."""
        return not any(case.speed for case in self.cases)

    @property
    def at_output(self) -> bool:
        """Whether some torque depends on the drive's efficiency."""
        running = any(case.quantity == "output_torque" for case in self.cases)
        return running or self.peak_at_output or self.holding_at_output

    def scaled(self, factor: float) -> "Duty":
        """With every running load multiplied."""
        return replace(self, cases=tuple(replace(c, load=c.load * factor) for c in self.cases))


@dataclass(frozen=True)
class Envelope:
    length: float | None = None
    height: float | None = None
    width: float | None = None
    center_distance: float | None = None
    center_tolerance: float = 0.05
    bearing_runout: float = 0.01
    misalignment: float = 0.0
    pinion_bore: float | None = None
    gear_bore: float | None = None

    @property
    def bores(self) -> tuple[float, float]:
        return self.pinion_bore or 0.0, self.gear_bore or 0.0


@dataclass(frozen=True)
class Environment:
    housing: Material
    temperature_min: float = 0.0
    temperature_max: float = 60.0
    temperature_reference: float = 23.0
    humidity: float = 0.5  # 1 when immersed
    lubrication: Lubrication = "grease"
    enclosure: Enclosure = "open"


@dataclass(frozen=True)
class Limits:
    """The limit of each check; docs/method.md gives the evidence for the defaults."""

    root_safety: float = 2.0
    flank_safety: float = 1.4
    peak_safety: float = 1.5
    hub_safety: float = 3.0
    wear: float = 0.1  # modules
    deflection: float = 0.07  # modules
    root_temperature: float | None = None  # a cap below the material's own limit
    flank_temperature: float | None = None
    backlash: float = 0.0
    backlash_max: float | None = None
    tip_clearance: float = 0.05  # modules
    contact_ratio: float = 1.2
    contact_ratio_with_errors: float = 1.0
    tip_land: float = 0.2  # modules
    tip_land_min: float = 0.05
    module_min: float = 0.2
    root_radius_min: float = 0.05
    face_width_min_modules: float = 3.0
    face_width_max_modules: float = 12.0
    face_width_min: float = 2.0
    face_width_max_molded: float = 25.0
    rim: float = 1.0  # whole depths
    helix_angle: float = math.radians(30)
    quality_min_molded: int = MOLDED_QUALITIES[0]
    quality_max_molded: int = MOLDED_QUALITIES[1]
    profile_shift: float = 1.0
    pressure_angle_rise: float = math.radians(6)
    pitch_line_speed: float = 25.0  # m/s
    pitch_mismatch: bool = True  # must the backlash also cover unequal growth?
    tolerance_stack: Stack = "worst"
    balance: Balance = "none"
    balance_tolerance: float = 0.05
    handbook: Handbook = "none"  # a handbook rating that must carry the load as well


@dataclass(frozen=True)
class Assumptions:
    """Model constants that a user with better data may replace. None takes the built-in rule."""

    friction: float | None = None
    wear_coefficient: float | None = None  # 10⁻⁶ mm³/(N·m)
    root_heat_coefficient: float | None = None
    flank_heat_coefficient: float | None = None
    housing_area: float | None = None  # m²
    thickness_tolerance: float | None = None
    tip_tolerance: float | None = None
    composite_tolerance: float | None = None
    estimates: Estimates = "cautious"


@dataclass(frozen=True)
class Charts:
    """Values that the user has read from the handbooks' charts. None takes our stand-in."""

    mc901_stress: float | None = None  # σ_b in MPa, SDP/SI figure 18-1
    duracon_stress: float | None = None  # σ_b′ in MPa, figure 18-2
    speed_factor: float | None = None  # this and the next two are Duracon's
    temperature_factor: float | None = None
    lubrication_factor: float | None = None
    surface_stress: float | None = None  # MPa, figure 18-6; it has no stand-in
    service_factor: float | None = None  # C_S, for Duracon and for Paquet
    paquet_temperature_factor: float | None = None
    life_factor: float | None = None  # this and the next are Paquet's
    safety_factor: float | None = None


@dataclass(frozen=True)
class CostRates:
    """Our own rates, in USD. They rank designs; they are not a quote."""

    press_per_hour: float = 40.0
    cavities: int = 4
    cycle_seconds: float = 10.0
    cooling_seconds_per_mm2: float = 1.2
    runner_grams: float = 1.5  # the least for each part
    sintering_per_part: float = 0.10
    machining_per_part: float = 0.30
    machining_per_meter: float = 0.60  # of tooth space cut
    quality_premium: float = 0.12  # for each step above Q7
    helical_premium: float = 0.20
    crown_premium: float = 0.08
    hot_mold_premium: float = 0.50
    fine_pitch_premium: float = 0.30  # for each halving of the module below 32 DP
    insert: float = 0.10  # each, besides its brass
    mold: float = 5000.0  # with one cavity, for a very small spur gear at Q7
    quantity: int | None = None  # of pairs, which share the molds


@dataclass(frozen=True)
class Conventions:
    """What kind of gears these are. A pair file states only which of them exist."""

    existing: tuple[bool, ...] = (False, False)  # finished parts: the pinion, the gear
    reference_on_tooth: bool = False
    stock: bool = False  # standard tips and centers; teeth may be thinner, but never thicker
    hunting_teeth: bool = False


@dataclass(frozen=True)
class Conditions:
    duty: Duty
    envelope: Envelope
    environment: Environment
    limits: Limits = field(default_factory=Limits)
    assumptions: Assumptions = field(default_factory=Assumptions)
    cost: CostRates = field(default_factory=CostRates)
    handbook: Charts = field(default_factory=Charts)
    conventions: Conventions = Conventions()
