"""Values as engineers type them: read rightly, read with a warning, or refused. Never misread."""

import json
import pickle

import pytest

import synth
from synth.common.text import MOST_NESTING
from synth.inputs.toml_writer import to_toml
from tests.samples import PAIR, SPEC, changed, run

pytestmark = pytest.mark.usefixtures("in_empty_folder")

INCH_POUND = "0.225969658055 N*m"  # 2 × 4.4482216152605 × 0.0254


def loaded(key, text):
    return synth.load_spec(SPEC, overrides={key: text})


def resolved(spec, key):
    section, name = key.split(".")
    return spec.to_dict()[section][name]


def cases(table):
    return [(key, text, *rest) for key, texts, *rest in table for text in texts.split(" | ")]


ORDINARY = [
    ("duty.life", "10k hours | 10 K hrs | 10kh | 10,000 h | 10 thousand hours | 10⁴ h", "10000 h"),
    ("duty.life", "100,000 cycles | 100k cycles | 0.1M cycles | 10^5 revolutions", "100000 cycles"),
    ("duty.life", "2,500 cycles | 2.5×10³ cycles | 2.5 x 10^3 load cycles", "2500 cycles"),
    ("duty.life", "2 Mio. cycles | 2m cycles | 2 Mcycles | 2.000.000 cycles", "2000000 cycles"),
    ("duty.speed", "3,000 rpm | 3k rpm | 3000 revs per minute | 3000 min^-1", "3000 rpm"),
    ("duty.speed", "0.125 rpm", "0.125 rpm"),
    ("duty.speed", "3.1250 rpm", "3.125 rpm"),
    ("duty.speed", "250.125 rpm", "250.125 rpm"),  # 250125 rpm is out of range
    ("duty.torque", "0.3 N•m | 0.3 N∙m | 0.3 newton-metres | 300 millinewton meters", "0.3 N*m"),
    ("duty.torque", "2 inch-lbs | 2 inch pounds | 2 lb.-in. | 32 ounce-inches", INCH_POUND),
    ("duty.torque", "2 pound-force inches | 2 in·lbf", INCH_POUND),
    ("duty.torque", "1.250 N*m", "1.25 N*m"),
    ("duty.power", "1.500 kW | 1.5 kilowatts | 1.5k W", "1500 W"),
    ("duty.ratio", "3 to 1 | 3-to-1 | 3 TO 1 | 3x | i = 3 | 60 to 20 | 3∶1 | 7,5/2,5", 3),
    ("duty.ratio", "3 1/2 | 3½ | 3-1/2 | 3 1/2:1 | 3 1/2 to 1 | 7/2", 3.5),
    ("duty.ratio", "1 to 4 step-up", 0.25),
    ("duty.ratio", "3.125", 3.125),
    ("duty.duty_cycle", "0.25 % | 0.25 per cent", "0.25 %"),
    ("envelope.length", "3.125 inches | 79.375 millimetres | 3 1/8''", "79.375 mm"),
    ("envelope.pinion_bore", "3.175 mm", "3.175 mm"),
    ("environment.temperature_max", "60 degrees Celsius | 60 deg. C | 60℃ | 333.15 °K", "60 degC"),
    ("environment.temperature_max", "140 degrees Fahrenheit | 60 centigrade", "60 degC"),
    ("environment.housing", "Nylon 6,6 | PA 6,6 | nylon 6/6 | Nylon-6.6", "pa66"),
    ("limits.wear", "0.2 modules", 0.2),
    ("cost.press_per_hour", "$60 | 60 USD/h | $60/hr", 60),
    ("search.gear_materials", "Nylon 6,6, POM | PA6,6,pom | Nylon 6,6; acetal", ["pa66", "pom"]),
    ("search.pinion_materials", "pa6,6061", ["pa6", "aluminum"]),
    (
        "search.modules",
        "0.5, 0.8, 1 mm | 0.5,0.8,1 mm | 0,5; 0,8; 1 mm | m0.5, m0.8, m1",
        ["0.5 mm", "0.8 mm", "1 mm"],
    ),
    ("search.modules", "0,5 mm | 50.8 DP | mod 0.5", ["0.5 mm"]),
    ("search.helix_angles", "0, 15 deg | 0; 15° | 0 deg,15 deg", ["0 deg", "15 deg"]),
    ("search.helix_angles", "0,15,30 deg", ["0 deg", "15 deg", "30 deg"]),
    ("search.diametral_pitches", "48 DP | 48DP | DP 48 | 48P | 48 pitch | 48 1/in", [48]),
    ("search.diametral_pitches", "32, 48 DP | 32,48 | 32 DP; 48 DP", [48, 32]),
    ("search.pinion_teeth", "12 to 40 teeth | z12, z40", [12, 40]),
    ("search.designs", "1,000 | 1k | 1 000", 1000),
    ("search.modules", "0.5,1 mm | 0.5 and 1 mm | 0.5 or 1 mm", ["0.5 mm", "1 mm"]),
    ("search.helix_angles", "10,15,20° | 10, 15 and 20 deg", ["10 deg", "15 deg", "20 deg"]),
    ("search.gear_materials", "Nylon 6, 6 or POM", ["pa66", "pom"]),
    ("search.pinion_teeth", "12…40 | 12—40", [12, 40]),
    ("duty.ratio", "3:1 reduction | 1:3 reduction | 3 to 1 (step-down)", 3),
    ("duty.ratio", "1:4 step-up | 4:1 step up | 15/60", 0.25),
    ("duty.speed", "3600 rph | 360 deg/s", "60 rpm"),
    ("duty.power", "0.02 PS", "14.709975 W"),  # 75 kgf·m/s
    ("duty.torque", "1 cm·kg | 10 kgf·mm | 10k g-mm", "0.0980665 N*m"),
    ("envelope.pinion_bore", "Ø6.35 mm | 1/4 in | 2/8 in", "6.35 mm"),
    ("environment.temperature_max", "60 oC | 60 Grad C | 60 C°", "60 degC"),
]


@pytest.mark.parametrize(("key", "text", "expected"), cases(ORDINARY))
def test_an_ordinary_value_is_read_without_a_word(key, text, expected):
    spec = loaded(key, text)
    assert (resolved(spec, key), spec.warnings) == (expected, [])


@pytest.mark.parametrize(
    ("key", "text", "taken", "other"),
    [
        ("duty.speed", "3.125 rpm", "3.125 rpm", "3125 rpm"),
        ("duty.speed", "1.425 U/min", "1.425 rpm", "1425 U/min"),
        ("duty.life", "8.765 h", "8.765 h", "8765 h"),
        ("duty.life", "100.000 h", "100 h", "100000 h"),
        ("duty.life", "1.125 million cycles", "1125000 cycles", "1125 million"),
        ("duty.power", "1.500 W", "1.5 W", "1500 W"),
        ("duty.torque", "1.200 mNm", "0.0012 N*m", "1200 mNm"),
        ("search.helix_angles", "22,5 deg", ["22.5 deg"], "22 deg; 5 deg"),
        ("search.modules", "1,2 mm", ["1.2 mm"], "1 mm; 2 mm"),
        ("search.diametral_pitches", "25,4", [25, 4], "25.4"),
        ("search.modules", "1/2 mm", ["0.5 mm"], "1 mm; 2 mm"),
        ("duty.power", "3/5 W", "0.6 W", "the two values 3 and 5"),
        ("duty.speed", "101/4 rpm", "25.25 rpm", "the two values 101 and 4"),
        ("duty.life", "1500,000 cycles", "1500 cycles", "1500000 cycles"),
        ("duty.ratio", "1:4", 0.25, "not as a reduction"),
    ],
)
def test_a_value_that_may_be_meant_runs_with_both_readings_named(key, text, taken, other):
    spec = loaded(key, text)
    [warning] = spec.warnings
    assert resolved(spec, key) == taken
    assert f'{key} = "{text}"' in warning
    assert other in warning


REFUSED = [
    ("duty.life", "500.000 cycles | 2.500 revs | 1.425 cycles", "could mean"),
    ("duty.life", "1,500 h | 1,500 million cycles", "could mean"),
    ("duty.life", "10k | 10 MS | 5 years", "not a unit"),
    ("duty.power", "5,000 W", "could mean 5000 or 5.000"),
    ("duty.speed", "1500/3000 rpm | 3000/1500 rpm", "the two values"),
    ("environment.temperature_min", "-20/60 °C", "the two values -20 and 60"),
    ("search.helix_angles", "0/15 deg", "the two values"),
    ("search.modules", "0,5,0,8 mm | 1,5,2 mm", "not a number"),
    ("duty.ratio", "3 to 5", "could be a range"),
    ("duty.ratio", "3-5 | 3 mm", "takes no unit"),
    ("cost.mold", "12.500", "could mean 12500"),
    ("search.designs", "1.000", "could mean 1000 or 1"),
    ("search.helix_angles", "0,15 deg | 0,20° | 0,15, 30 deg", "one number or two"),
    ("search.modules", "0.5, 0.02 in, 1 mm | 48", "needs a unit"),
    ("search.diametral_pitches", "48 mm", "takes no unit"),
    ("environment.temperature_max", "60 degrees | 0.06k degC", "not a unit"),
]


@pytest.mark.parametrize(("key", "text", "cause"), cases(REFUSED))
def test_a_value_with_no_safe_reading_is_refused(key, text, cause):
    with pytest.raises(synth.InputError, match=cause):
        loaded(key, text)


SLOW = {"duty.speed": "3.125 rpm", "duty.torque": "0.1 N*m"}
QUICK = ("--effort", "quick", "--set", "materials=pom")


@pytest.mark.usefixtures("brief_search", "no_workers")
@pytest.mark.parametrize(
    ("command", "sample", "flags"),
    [
        ("design", SPEC, QUICK),
        ("study", SPEC, QUICK),
        ("check", PAIR, ()),
        ("mesh", PAIR, ()),
        ("export", PAIR, ("--out", "parts", "--format", "json")),
    ],
)
def test_the_warning_reaches_the_user_in_every_command(in_empty_folder, command, sample, flags):
    (in_empty_folder / "in.toml").write_text(to_toml(changed(sample, SLOW | {"duty.power": None})))
    result = run(command, "in.toml", "--json", *flags)
    assert "not as 3125 rpm" in result.stderr
    assert any("not as 3125 rpm" in each for each in json.loads(result.stdout)["warnings"])


def test_the_pymoo_problem_warns_too():
    spec = changed(SPEC, SLOW | {"duty.power": None})
    assert "not as 3125 rpm" in synth.problem(spec).warnings[0]


@pytest.mark.parametrize("price", ["$12,500", "12.5k USD"])
def test_a_molds_price_is_read_as_written(price):
    assert resolved(loaded("cost.mold", price), "cost.mold") == 12_500


def test_a_calculator_warns_too():
    flags = "--material mc901 --module 1mm --teeth 30 --face-width 8mm --speed 3.125rpm"
    assert "not as 3125 rpm" in run("rate", "spur", *flags.split()).stderr


def test_in_what_we_wrote_a_point_is_a_decimal_point():
    record = synth.load_spec(SPEC, overrides=SLOW).to_dict()
    record["duty"]["life"] = "1.425 cycles"  # as the first release could write it
    spec = pickle.loads(pickle.dumps(synth.load_spec(record).replace({"duty.ratio": 2})))
    assert (resolved(spec, "duty.speed"), spec.warnings) == ("3.125 rpm", [])
    assert spec.replace({"duty.speed": "1.425 rpm"}).warnings
    assert synth.load_spec(
        {"format": 1, **SPEC, "duty": SPEC["duty"] | {"speed": "1.425 rpm"}}
    ).warnings
    record["duty"]["life"] = "500.000 cycles"
    with pytest.raises(synth.InputError, match="could mean 500000"):
        synth.load_spec(record)


@pytest.mark.parametrize(
    ("key", "value", "switch"),
    [
        ("handbook.safety_factor", 2, {"limits.handbook": "paquet"}),
        ("handbook.speed_factor", 0.8, {"limits.handbook": "lewis"}),
        ("duty.hours_per_day", 24, {"limits.handbook": "lewis"}),
        ("duty.hours_per_day", 8, {"limits.handbook": "lewis"}),
        ("cost.mold", 9000, {"cost.quantity": 1000}),
        ("assumptions.housing_area", "90 cm2", {"environment.enclosure": "closed"}),
        ("limits.balance_tolerance", "2 %", {"limits.balance": "strength"}),
    ],
)
def test_a_key_that_changes_no_design_is_named(key, value, switch):
    spec = loaded(key, value)
    assert f"{key} = {json.dumps(value)}: it changes no design" in spec.warnings[0]
    assert spec.replace(switch).warnings == []


HINTS = [
    ("duty.starting_torque | duty.stall torque | duty.torque_peak", "'peak_torque'"),
    ("duty.motor_speed | duty.rpm | duty.speeed", "'speed'"),
    ("duty.gear_ratio | duty.reduction", "'ratio'"),
    ("search.pressure_angle", "'tooth_forms'"),
    ("limits.pressure_angle", "'search.tooth_forms'"),
    ("limits.safety_factor", "'root_safety'"),
    ("environment.max_temp | environment.MaxTemperature | environment.t_max", "'temperature_max'"),
    ("pair.width | gear.width | pinion.tooth_width", "'face_width'"),
    ("gear.od | pinion.outside_diameter", "'tip_diameter'"),
    ("duty.output_stall_torque", "'output_peak_torque'"),
    ("duty.output_power | gear.pitch_diameter | gear.root_diameter", None),
    ("envelope.centre_distance", "'center_distance'"),
    ("duty.max_speed | duty.speed_min | limits.module_max | limits.contact_ratio_max", None),
    ("environment.motor_temperature | envelope.length_min | duty.torque_ripple", None),
]


@pytest.mark.parametrize(("key", "hint"), [(k, h) for keys, h in HINTS for k in keys.split(" | ")])
def test_a_hint_names_a_key_only_if_it_means_the_same(key, hint):
    with pytest.raises(synth.InputError, match="unknown key") as raised:
        loaded(key, 1)
    assert (f"Did you mean {hint}?" if hint else "unknown key. Accepted") in str(raised.value)


@pytest.mark.parametrize("key", ["gear.speed", "gear.torque"])
def test_a_gears_load_is_not_the_driving_shafts(key):
    with pytest.raises(synth.InputError, match=r"unknown key\. Accepted"):
        synth.check(PAIR, overrides={key: 1})


@pytest.mark.parametrize(
    "name",
    ["PLA", "Hytrel", "PET", "PETG", "PEKK", "PES", "PA11", "Nylon 11", "Ultramid T", "pa66-cf30"],
)
def test_another_polymer_is_no_misspelling(name):
    with pytest.raises(synth.InputError, match="not in the catalog; add it with --catalog"):
        loaded("environment.housing", name)


@pytest.mark.parametrize("command", ["design", "check", "study", "materials --catalog"])
@pytest.mark.parametrize("form", ["{} = 1", "[{}]", "[[{}]]", "a = {{{} = 1}}"])
@pytest.mark.parametrize("part", ["a.", '"b.c" . '])
def test_a_key_of_thousands_of_parts_is_refused_unparsed(in_empty_folder, command, form, part):
    (in_empty_folder / "deep.toml").write_text(form.format(part * 30_000 + "z"))
    result = run(*command.split(), "deep.toml")
    assert result.exit_code == 2
    assert f"the limit is {MOST_NESTING} levels" in result.stderr


def test_dots_in_text_and_comments_are_no_nesting(in_empty_folder):
    dots = "a." * 100
    entry = f'[materials.mine] # {dots}\nbase = "pom"\nsource = """it\'s "{dots}"\n{dots}"""\n'
    (in_empty_folder / "spec.toml").write_text(to_toml(SPEC) + entry)
    assert "mine" in synth.load_spec("spec.toml").catalog.materials


@pytest.mark.parametrize("key", ["search.modules", "pair.module", "duty.ratio"])
@pytest.mark.parametrize(
    "text", ["1" * 200_000, "1," * 60_000 + "x", "3" + " reduction" * 3000], ids=range(3)
)
def test_an_endless_value_is_refused(key, text):
    with pytest.raises(synth.InputError):
        loaded(key, text)
