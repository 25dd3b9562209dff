"""Tips that leave the path of contact, against outlines that are rolled through the mesh."""

import numpy as np
import pytest
import shapely
from shapely import affinity

from constraints.geometry.mesh import Mesh
from constraints.geometry.profile import gear_outline
from constraints.geometry.states import Scales, State
from constraints.geometry.tip_paths import jump_lag
from tests.constraints.teeth import make_mesh, make_tooth

UNGROWN = Scales(*np.ones((3, 1, 1)))


def rolled(mesh, lag=0.0, steps=60):
    """Both outlines at each step of a pitch. Without `lag`, one side's flanks touch."""
    distance, teeth = mesh.center_distance.item(), (mesh.pinion.teeth / mesh.gear.teeth).item()
    pinion, gear = (shapely.Polygon(gear_outline(t, 2e-5)) for t in (mesh.pinion, mesh.gear))
    roll = (mesh.tan_working * mesh.pinion.base_radius, mesh.tan_working * mesh.gear.base_radius)
    first, second = mesh.pinion.half_angle(roll[0]).item(), mesh.gear.half_angle(roll[1]).item()
    for turn in np.linspace(0, 2 * np.pi / mesh.pinion.teeth.item(), steps, endpoint=False):
        back = np.pi - second - turn * teeth + lag / mesh.gear.base_radius.item()
        yield (
            affinity.rotate(pinion, turn - first, (0, 0), use_radians=True),
            affinity.translate(affinity.rotate(gear, back, (0, 0), use_radians=True), distance),
        )


def deepest_overlap(mesh, lag=0.0):
    window = 0, -6, mesh.pinion.tip_radius.item() + 1, 6
    depths = [0.0]
    for pinion, gear in rolled(mesh, lag):
        corners = shapely.points(shapely.get_coordinates(shapely.clip_by_rect(gear, *window)))
        shapely.prepare(pinion)
        inside = corners[shapely.contains(pinion, corners)]
        depths += shapely.distance(pinion.boundary, inside).tolist()
    return max(depths)


@pytest.mark.parametrize(
    ("teeth", "lengthening", "clear"),
    [((10, 50), 0, True), ((8, 30), 0, True), ((13, 120), 0.3, False)],
)
def test_a_tip_in_an_undercut_binds_only_if_the_outlines_overlap(teeth, lengthening, clear):
    pinion = make_tooth("iso", teeth[0])
    gear = make_tooth("iso", teeth[1], -0.15, shortening=-lengthening)
    distance = np.array([sum(teeth) / 2 - 0.02])
    state = State(pinion, gear, UNGROWN, distance)
    mesh = Mesh(pinion, gear, distance)
    margin, overlap = state.fillet_margin(1).item(), deepest_overlap(mesh)
    assert state.roll_margin(1).item() < 0
    assert (margin >= 0, overlap < 1e-4) == (clear, clear)
    if not clear:
        # The margin is an arc between the root and base circles, and a lag one on the base circle.
        greatest = margin * (pinion.base_radius / pinion.root_radius).item()
        assert deepest_overlap(mesh, greatest) < 1e-4 < deepest_overlap(mesh, margin)


def test_contact_on_an_undercut_pinion_ends_where_the_involute_does():
    """The share of a pitch in which two pairs of flanks touch, on the outlines."""
    mesh = make_mesh("iso", (10, 50), spread=0.05)
    touching = [
        len(shapely.get_parts(pinion.intersection(gear)))
        for pinion, gear in rolled(mesh, lag=6e-5, steps=100)
    ]
    # Corners close to the flank also touch, so the outlines show a little more.
    assert mesh.contact_ratio.item() == pytest.approx(np.mean(touching) - 0.02, abs=0.02)
    assert mesh.contact_ratio.item() < 1.1


def test_the_lag_at_which_two_tips_meet():
    """By hand, for 20 and 60 standard teeth at module 1.

    The tip circles cross 0.5284 and 0.1799 rad from the line of centers, and the corners stand
    0.0469 and 0.0135 rad behind the pitch points:
    9.397 (0.5284 + 0.0469) − 28.191 (0.1799 − 0.0135).
    """
    assert jump_lag(make_mesh("iso", (20, 60))).item() == pytest.approx(0.715, abs=0.003)
