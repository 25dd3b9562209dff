"""Published drawing, crown and mold figures beside those that `synth export` gives."""

import synth
from synth.parts.drawing import Drawing
from synth.parts.settings import Settings
from tests.validation.comparison import Comparison

INCH = 25.4
# Paquet prints four decimals; one unit of the last is the tolerance.
LAST_DIGIT_IN = 0.0001
ARC_MINUTE = 1 / 60

DUTY = {"torque": "2 oz-in", "speed": "500 rpm"}
PAQUET_PAIR = {
    "duty": DUTY,
    "envelope": {"center_tolerance": "0.003 in"},
    "pair": {
        "diametral_pitch": 48,
        "tooth_form": "pgt-4",
        "face_width": "0.2 in",
        "center_distance": "0.4852 in",
        "quality": "Q7",
    },
    **{
        role: {
            "teeth": teeth,
            "material": "pom",
            "thickness": f"{thickness} in",
            "thickness_tolerance": "0.001 in",
            "tip_diameter": f"{tip} in",
            "tip_tolerance": f"{tip_tolerance} in",
            "composite_tolerance": "0.0026 in",
        }
        for role, teeth, thickness, tip, tip_tolerance in (
            ("pinion", 15, 0.0434, 0.3826, 0.003),
            ("gear", 30, 0.0310, 0.6765, 0.004),
        )
    },
}
# Appendix E, in inches: the key, its name, the pinion's value and the gear's.
APPENDIX_E = (
    ("pitch_diameter_mm", "pitch diameter", 0.3125, 0.6250),
    ("standard_addendum_mm", "standard addendum", 0.0281, 0.0281),
    ("standard_whole_depth_mm", "standard whole depth", 0.0631, 0.0631),
    ("testing_radius_max_mm", "testing radius, max", 0.1716, 0.3114),
    ("testing_radius_min_mm", "testing radius, min", 0.1677, 0.3074),
    ("tooth_to_tooth_tolerance_mm", "tooth-to-tooth composite tolerance", 0.0016, 0.0014),
    ("pin_diameter_mm", "pin chosen", 0.0400, 0.0400),
    ("over_pins_max_mm", "over two pins, max", 0.3920, 0.6851),
    ("over_pins_min_mm", "over two pins, min", 0.3903, 0.6828),
    ("root_diameter_max_mm", "root diameter, max", 0.2718, 0.5503),
)


def drawing_data(pair, **settings):
    return Drawing.of(synth.check(pair).pair.document, Settings(**settings)).data


def plain_pair(teeth, pair=None, envelope=None, pinion=None):
    """Two acetal gears of standard thickness, at module 1 unless `pair` gives a pitch."""
    pair = pair or {"module": "1 mm"}
    return {
        "duty": DUTY,
        "envelope": envelope or {},
        "pair": {"tooth_form": "iso", "face_width": "8 mm", **pair},
        "pinion": {"teeth": teeth[0], "material": "pom", **(pinion or {})},
        "gear": {"teeth": teeth[1], "material": "pom"},
    }


def paquet():
    data = drawing_data(PAQUET_PAIR, master_teeth=96, master_thickness=0.0327 * INCH)

    def compared(appendix, name, published, millimeters):
        source = f"Paquet (1989), {appendix}"
        return Comparison(source, name, "in", published, millimeters / INCH, LAST_DIGIT_IN)

    found = [
        compared("appendix E", f"{role} {name}", published, data[role][key])
        for key, name, *values in APPENDIX_E
        for role, published in zip(("pinion", "gear"), values, strict=True)
    ]
    cap = data["pinion"]["pgt_tip_diameter_cap_mm"]
    found.append(compared("appendix E", "pinion allowable outside diameter", 0.3826, cap))
    # Paquet does not give the size of this gear; only its outside diameter enters.
    pair = plain_pair((28, 56), pinion={"tip_diameter": "1.200 in"})
    cavity = drawing_data(pair, shrinkage=0.025)["pinion"]["cavity"]["tip_diameter_max_mm"]
    found.append(compared("gear cavities", "cavity of a 1.200 in gear at 0.025", 1.2308, cavity))
    return found


def crowning():
    pair = plain_pair(
        (20, 60), {"module": "1 mm", "face_width": "0.375 in"}, {"misalignment": "0.004 rad"}
    )
    gear = drawing_data(pair)["gear"]
    return [
        Comparison("ABA-PGT (2004)", name, "in", published, gear[key] / INCH, LAST_DIGIT_IN / 2)
        for key, name, published in (
            ("crown_mm", "crown height", 0.0010),
            ("crown_tolerance_mm", "crown tolerance", 0.0004),
        )
    ]


def hobs():
    gear = drawing_data(plain_pair((20, 64)), shrinkage=0.022)["gear"]
    enlarged, same = gear["hobs"]["enlarged_module"], gear["hobs"]["same_module"]
    source, printed_angle = "SDP/SI section 18.5", 16 + 11 * ARC_MINUTE
    return [
        Comparison(source, "module of the enlarged hob", "mm", 1.0225, enlarged["module_mm"], 5e-5),
        Comparison(
            source, "cavity pitch diameter", "mm", 65.44, gear["cavity"]["pitch_diameter_mm"], 0.005
        ),
        Comparison(
            source,
            "pressure angle of the hob of the part's module, by equation 18-11",
            "deg",
            printed_angle,
            same["handbook_pressure_angle_deg"],
            ARC_MINUTE / 2,
        ),
        Comparison(
            source,
            "the same angle, exact",
            "deg",
            printed_angle,
            same["pressure_angle_deg"],
            None,
            "Equation 18-11 writes 1 + s for 1 / (1 − s), which leaves the base circle 0.05 % "
            "small. The sheet gives both angles.",
        ),
        Comparison(
            source,
            "pressure angle of the enlarged hob",
            "deg",
            printed_angle,
            enlarged["pressure_angle_deg"],
            None,
            "The handbook changes the module and the pressure angle together, which compensates "
            "twice: the molded base circle would be 61.46 mm instead of 60.14 mm.",
        ),
    ]


def comparisons():
    return [*paquet(), *crowning(), *hobs()]
