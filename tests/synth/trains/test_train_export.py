"""A train's files, read back and judged with other geometry than the product's."""

import csv
import json
import math
from itertools import combinations
from pathlib import Path

import ezdxf
import numpy as np
import pytest
import shapely
import trimesh
from manifold3d import Manifold, Mesh64
from shapely.affinity import rotate

import synth
from tests.samples import run
from tests.synth.parts.test_drawing_sheet import rows

SPUR, HELICAL = (Path(__file__).with_name(f"{name}.toml") for name in ("by_hand", "helical"))
COARSE = "0.008 mm"


@pytest.fixture(scope="module")
def spur(tmp_path_factory):
    return synth.export(SPUR, tmp_path_factory.mktemp("spur"), format="drawing,dxf")


@pytest.fixture(scope="module")
def helical(tmp_path_factory):
    folder = tmp_path_factory.mktemp("helical")
    return synth.export(HELICAL, folder, format="json,stl", chord_tolerance=COARSE, hand="left")


def layers(path):
    found = {}
    for entity in ezdxf.readfile(path).modelspace():
        if entity.dxftype() == "CIRCLE":
            shape = shapely.Point(entity.dxf.center.vec2).buffer(entity.dxf.radius, 64)
        else:
            shape = shapely.Polygon(entity.get_points("xy"))
        found.setdefault(entity.dxf.layer, []).append(shape)
    return found


def center(shaft):
    return shaft["x_mm"], shaft["y_mm"]


def solid(mesh):
    return Manifold(Mesh64(np.array(mesh.vertices), np.array(mesh.faces, np.uint64)))


def section(part, z):
    return shapely.Polygon(max(part.slice(z).to_polygons(), key=len))


def play(stage, distance):
    """On each flank of standard teeth: (r_b1 + r_b2)(inv α_w − inv α_t)."""
    bases = (stage["pinion"]["base_diameter_mm"] + stage["gear"]["base_diameter_mm"]) / 2
    angles = np.arccos(bases / np.array([stage["mesh"]["standard_center_distance_mm"], distance]))
    return bases * np.diff(np.tan(angles) - angles).item()


def test_the_outlines_roll_through_a_pitch_with_equal_play_on_both_flanks(spur):
    drawn, data = layers(spur.folder / "assembly.dxf"), spur.to_dict()
    for k, stage in enumerate(data["stages"]):
        [pinion], [gear] = drawn[f"STAGE{k + 1}_PINION"], drawn[f"STAGE{k + 1}_GEAR"]
        axes = [center(shaft) for shaft in data["shafts"][k : k + 2]]
        pitches = [360 / stage[role]["teeth"] for role in ("pinion", "gear")]
        near = shapely.Point(axes[0]).buffer(stage["pinion"]["tip_diameter_max_mm"] / 2 + 1)
        for share in (0, 0.3, 0.7):
            rolled = rotate(pinion, share * pitches[0], axes[0])
            mate = rotate(gear, -share * pitches[1], axes[1]) & near
            gap = play(stage, math.dist(*axes))
            assert rolled.distance(mate) == pytest.approx(gap, abs=0.002)


def test_no_outline_comes_near_another_gear_a_shaft_or_a_wall(spur):
    drawn, data = layers(spur.folder / "assembly.dxf"), spur.to_dict()
    wheels = [
        (k + step, k, drawn[f"STAGE{k + 1}_{role.upper()}"][0].convex_hull, stage, role)
        for k, stage in enumerate(data["stages"])
        for step, role in enumerate(("pinion", "gear"))
    ]
    pieces = [
        (
            shaft,
            k,
            shape,
            stage[f"{role}_z_mm"],
            stage[f"{role}_z_mm"] + stage[role]["face_width_mm"],
        )
        for shaft, k, shape, stage, role in wheels
    ]
    for *_, shape, low, high in pieces:
        assert drawn["BOX"][0].buffer(-0.499).contains(shape)
        assert 0.499 < low < high < data["width_mm"] - 0.499
    for k, (shaft, shape) in enumerate(zip(data["shafts"], drawn["SHAFTS"], strict=True)):
        pieces.append((k, f"shaft {k}", shape, shaft["z_min_mm"], shaft["z_max_mm"]))
    for a, b in combinations(pieces, 2):
        if a[0] != b[0] and a[1] != b[1]:
            assert max(a[2].distance(b[2]), a[3] - b[4], b[3] - a[4]) > 0.499


def test_the_housing_gets_each_shaft_in_the_walls_that_hold_it(spur):
    walls = layers(spur.folder / "housing.dxf")
    corners = [(26, 26), (58.3, 26), (58.3, 58.32), (26, 58.32)]
    for wall, expected in (("LOWER_WALL", corners[:3]), ("UPPER_WALL", corners[1:])):
        assert np.allclose([hole.centroid.coords[0] for hole in walls[wall]], expected)
    with (spur.folder / "shafts.csv").open() as file:
        table = [(float(row["x_mm"]), float(row["y_mm"])) for row in csv.DictReader(file)]
    assert table == corners


@pytest.mark.parametrize(
    ("moved", "pin", "wall"),
    [({"4.x": 58.3, "4.y": 26}, 2, "lower"), ({"3.x": 26, "3.y": 26}, 3, "upper")],
)
def test_a_pin_on_the_axis_of_an_end_shaft_is_in_one_wall_wherever_it_is_shown(
    tmp_path, moved, pin, wall
):
    sets = [f"--set=shafts.{key}={value} mm" for key, value in moved.items()]
    screens = (
        run("check", SPUR, *sets),
        run("export", SPUR, *sets, "--format=drawing", "--out", tmp_path),
    )
    for text in (
        *(each.output for each in screens),
        (tmp_path / "drawing.html").read_text("utf-8"),
    ):
        assert text.count(f"pin, in the {wall} wall only") == 1
    with (tmp_path / "shafts.csv").open() as file:
        row = list(csv.DictReader(file))[pin - 1]
    assert [key for key in ("lower", "upper") if row[f"in_{key}_wall"] == "True"] == [wall]


def test_each_stage_has_its_sheet_and_a_bore_on_a_pin_runs_free(spur):
    sheet = (spur.folder / "stage2/drawing.html").read_text("utf-8")
    pinion, gear = rows(sheet, 1), rows(sheet, 2)
    assert (pinion["One part with"], gear["One part with"]) == ("stage 1 gear", "stage 3 pinion")
    assert pinion["Attachment"] == "turns on a pin"
    assert pinion["Bore, 3 D10"] == gear["Bore, 3 D10"] == "3.020 to 3.060 mm"
    whole = (spur.folder / "drawing.html").read_text("utf-8")
    assert rows(whole, 1)["Shafts 2 and 3"] == "32.320 to 32.370 mm"
    assert rows(whole, 2)["Pinion teeth"] == "5.000 to 12.000 mm"


def test_each_part_is_one_closed_solid_of_the_rated_mass(helical):
    names = [shaft["part"] for shaft in helical.to_dict()["shafts"]]
    names += ["shaft4_insert", "shaft4_molding"]
    meshes = {name: trimesh.load_mesh(helical.folder / f"{name}.stl") for name in names}
    for mesh in meshes.values():
        assert (mesh.is_volume, mesh.body_count, mesh.euler_number) == (True, 1, 0)
    halves = meshes["shaft4_insert"].volume + meshes["shaft4_molding"].volume
    assert halves == pytest.approx(meshes["shaft4_compound"].volume, rel=1e-3)
    rated = synth.check(HELICAL).verdict.rating.compounds.mass[:2, 0]
    assert [1.41e-3 * meshes[name].volume for name in names[1:3]] == pytest.approx(rated, rel=0.02)


def test_helical_teeth_mesh_over_the_whole_face(helical):
    shafts = helical.to_dict()["shafts"]
    bodies = solid(trimesh.load_mesh(helical.folder / "assembly.stl")).decompose()

    def on(shaft):
        middles = [np.reshape(body.bounding_box(), (2, 3)).mean(axis=0)[:2] for body in bodies]
        return bodies[np.linalg.norm(np.subtract(middles, center(shaft)), axis=1).argmin()]

    parts = [on(shaft) for shaft in shafts]
    assert len(bodies) == len(parts)
    for part, shaft in zip(parts, shafts, strict=True):
        ends = shaft["part_z_min_mm"], shaft["part_z_max_mm"]
        assert part.bounding_box()[2::3] == pytest.approx(ends, abs=1e-5)
    assert all((a ^ b).is_empty() for a, b in combinations(parts, 2))
    for k, stage in enumerate(helical.to_dict()["stages"]):
        gap = play(stage, math.dist(*map(center, shafts[k : k + 2])))
        for z in stage["gear_z_mm"] + np.array([0.1, 3.9]):
            pinion, gear = (section(part, z) for part in parts[k : k + 2])
            assert pinion.distance(gear) == pytest.approx(gap, abs=0.016)  # two chord tolerances


def test_the_hand_is_the_one_asked_for_and_both_halves_of_a_part_share_it(helical):
    stages = helical.to_dict()["stages"]
    hands = [stage[role]["hand"][0] for stage in stages for role in ("pinion", "gear")]
    assert "".join(hands) == "lrrllrrl"
    pinion = solid(trimesh.load_mesh(helical.folder / "shaft1_pinion.stl"))
    teeth = section(pinion, 3.5) - shapely.Point(0, 0).buffer(7, 256)  # 1 mm above mid-face
    middle = max(teeth.geoms, key=lambda tooth: tooth.centroid.x).centroid
    turn = math.atan2(middle.y, middle.x)
    assert turn == pytest.approx(-2 * math.sin(math.radians(20)) / (17 * 0.8), rel=0.05)


def test_step_gives_the_same_part_and_the_same_bytes_again(tmp_path):
    cad = pytest.importorskip("build123d", reason="the step extra is not installed")
    gear = {"teeth": 19, "material": "pom"}
    stage = {"module": "1 mm", "tooth_form": "iso", "face_width": "3 mm"}
    train = {
        "stages": [
            stage | {"pinion": gear | {"teeth": 12, "z": z}, "gear": gear | {"z": z}}
            for z in ("1 mm", "5 mm")
        ],
        "shafts": [{"x": f"{x} mm", "y": "12 mm", "diameter": "3 mm"} for x in (9, 24.8, 40.6)],
        "duty": {"torque": "0.01 N*m", "speed": "100 rpm"},
    }
    for folder in ("a", "b"):
        synth.export(train, tmp_path / folder, format="step,stl", chord_tolerance=COARSE)
    first, second = (tmp_path / folder / "assembly.step" for folder in ("a", "b"))
    assert first.read_bytes() == second.read_bytes()
    solids = cad.import_step(first).solids()
    mesh = trimesh.load_mesh(tmp_path / "a/assembly.stl")
    assert len(solids) == 3
    assert sum(each.volume for each in solids) == pytest.approx(mesh.volume, rel=3e-3)
    corners = np.array([tuple(vertex) for each in solids for vertex in each.vertices()])
    outside = corners[np.hypot(corners[:, 0] - 40.6, corners[:, 1] - 12).round(3) == 10.5]
    assert len(outside) == 4 * 19
    assert mesh.kdtree.query(outside)[0].max() < 0.01


def test_a_collision_marks_the_files_of_every_stage(tmp_path):
    moved = "--set", "stages.3.gear.z=4 mm", "--set", "stages.3.pinion.z=3 mm"
    result = run("export", SPUR, "--out", tmp_path, "--format", "drawing,dxf", *moved)
    assert result.exit_code == 1
    assert "THIS TRAIN FAILS" in result.stderr
    assert "clearance, stage 1 pinion to stage 3 gear" in result.stderr
    assert json.loads((tmp_path / "stage2/drawing.json").read_text())["passes"] is False
    assert "This train fails" in (tmp_path / "stage2/drawing.html").read_text("utf-8")
    assert "FAILS ITS CHECKS" in (tmp_path / "stage2/gear_cavity.dxf").read_text()[:200]


def test_one_stage_takes_the_options_for_one_gear_and_keeps_its_hands_and_fits(helical, tmp_path):
    options = "--stage=2", "--hand=left", f"--chord-tolerance={COARSE}", "--gear-shrinkage=1.1 %"
    alone = json.loads(run("export", HELICAL, "--out", tmp_path, "--json", *options).stdout)
    within = helical.to_dict()["stages"][1]
    assert (alone["pinion"]["hand"], alone["pinion"]["bore_fit"]) == ("right", "D10")
    assert alone["pinion"] == within["pinion"]
    assert alone["gear"]["shrinkage"] == pytest.approx(0.011) != within["gear"]["shrinkage"]
    assert not list(tmp_path.glob("*.st*"))


def test_one_stage_carries_the_verdict_of_its_train(tmp_path):
    result = run("export", SPUR, "--out", tmp_path, "--stage=1", "--set=length=60 mm")
    assert result.exit_code == 1
    assert "PASSES" not in result.stdout
    assert "train" in result.stderr and "box length" in result.stderr


@pytest.mark.parametrize(
    ("options", "message"),
    [({"stage": 4}, "the stages are 1 to 3"), ({"stage": 1, "format": "stl"}, "whole parts")],
)
def test_a_stage_that_cannot_be_exported_is_refused(tmp_path, options, message):
    with pytest.raises(synth.InputError, match=message):
        synth.export(SPUR, tmp_path, **options)


def test_the_sheet_says_what_each_shaft_is_made_of(spur, tmp_path):
    assert "Shafts and pins are hardened steel" in (spur.folder / "drawing.html").read_text("utf-8")
    synth.export(SPUR, tmp_path, format="html", overrides={"stages.3.gear.attachment": "integral"})
    assert "output shaft is one piece with its gear" in (tmp_path / "drawing.html").read_text(
        "utf-8"
    )


def test_an_option_for_one_gear_is_refused(tmp_path):
    with pytest.raises(synth.InputError, match=r"--gear-shrinkage.*train"):
        synth.export(SPUR, tmp_path, gear_shrinkage=0.02)
