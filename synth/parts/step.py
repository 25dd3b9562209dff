"""A gear as a smooth solid in STEP, in mm. It needs the `step` extra.

Each smooth stretch of a tooth is one Bézier curve or patch. They interpolate the true profile at
Chebyshev nodes, so neighbors share their boundaries exactly and the shell closes.
"""

import math
import re
import tempfile
from collections.abc import Callable, Mapping
from itertools import count, pairwise
from pathlib import Path
from typing import Any

import build123d as cad
import numpy as np

from constraints.arrays import Floats
from constraints.geometry.profile import Points
from synth.common.errors import InputError
from synth.parts.body import Hole
from synth.parts.compound import Compound, Rod
from synth.parts.part import Part
from synth.parts.sections import Edge, Sections

FIT = 0.1  # how close a curve keeps to the true one, in chord tolerances
LOWEST_DEGREE, HIGHEST_DEGREE = 3, 24
ARC_DEGREE = 5
NO_DATE = "2000-01-01T00:00:00"
_OCCURRENCE = re.compile(rb"(NEXT_ASSEMBLY_USAGE_OCCURRENCE\(')\d+([^;]*)")


def step_bytes(shape: Any, label: str) -> bytes:
    """Of any build123d shape. The date is fixed, so that the same shape gives the same bytes."""
    shape.label = label
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "gear.step"
        cad.export_step(shape, path, write_pcurves=False, timestamp=NO_DATE)
        written, numbers = path.read_bytes(), count(1)
    # The kernel counts an assembly's parts over the life of the process, and wraps lines to suit.
    return _OCCURRENCE.sub(
        lambda found: b"%b%d%b" % (found[1], next(numbers), b"".join(found[2].split())), written
    )


def gear_solid(part: Part) -> Any:
    """The whole gear as a build123d solid, along Z with mid-face at z = 0."""
    sections = Sections(part)
    knots = [_nodes(_degree(piece.at, part)) for piece in sections.middle]
    solid = _swept(sections, knots) if part.twist or part.crown else _prism(sections, knots)
    width = part.face_width
    for step in sections.steps:
        disk = cad.Wire([cad.Edge.make_circle(step.diameter / 2)])
        solid = solid.cut(_extruded(disk, 2 * max(width, part.face_width)))
        solid, width = solid.fuse(_extruded(disk, step.width)), step.width
    if part.body.hole:
        solid = solid.cut(_extruded(_hole_wire(part.body.hole), 2 * max(width, part.face_width)))
    return _one_solid(solid, part)


def compound_solid(compound: Compound) -> Any:
    def rod(each: Rod) -> Any:
        length = each.high - each.low
        return cad.Solid.make_cylinder(each.diameter / 2, length).translate((0, 0, each.low))

    solid, *others = (gear_solid(part).translate((0, 0, z)) for part, z in compound.gears)
    if compound.rods:
        solid = solid.fuse(*map(rod, compound.rods), *others).cut(rod(compound.bore))
    return _one_solid(solid, compound.gears[0][0])


def assembly_shape(placed: Mapping[str, tuple[Any, Floats, float]]) -> Any:
    """By name: a solid, where its origin goes, and its turn about Z in radians."""
    children = []
    for name, (solid, origin, turn) in placed.items():
        children.append(solid.moved(cad.Location(origin.tolist(), (0, 0, math.degrees(turn)))))
        children[-1].label = name
    return cad.Compound(children=children)


def _one_solid(shape: Any, part: Part) -> Any:
    solids = shape.solids()
    if len(solids) != 1 or not solids[0].is_valid:
        raise _no_solid(part)
    return solids[0]


def _extruded(wire: Any, length: float) -> Any:
    """Centered on z = 0."""
    return cad.Solid.extrude(cad.Face(wire.translate((0, 0, -length / 2))), (0, 0, length))


def _hole_wire(hole: Hole) -> Any:
    if not hole.corners:
        return cad.Wire([cad.Edge.make_circle(hole.diameter / 2)])
    corners = _located(np.array(hole.corners), 0)
    arc = cad.Edge.make_three_point_arc(corners[-1], (-hole.diameter / 2, 0, 0), corners[0])
    return cad.Wire([*(cad.Edge.make_line(*ends) for ends in pairwise(corners)), arc])


def _no_solid(part: Part) -> InputError:
    return InputError(
        f"the {part.role} cannot be made into a STEP solid within the chord tolerance. Raise "
        "--chord-tolerance, or leave step out of --format"
    )


def _prism(sections: Sections, knots: list[Floats]) -> Any:
    """Straight teeth, with true cylinders at the tips and roots."""
    part = sections.part
    z = -part.face_width / 2

    def curve(edge: Edge, turn: complex) -> Any:
        if not edge.circular:
            return cad.Edge.make_bezier(*_located(_poles(edge.points) * turn, z))
        middle = len(edge.points) // 2
        return cad.Edge.make_three_point_arc(*_located(edge.points[[0, middle, -1]] * turn, z))

    edges = sections.tooth(z, knots)
    face = cad.Face(cad.Wire([curve(edge, turn) for turn in sections.turns for edge in edges]))
    return cad.Solid.extrude(face, (0, 0, part.face_width))


def _swept(sections: Sections, knots: list[Floats]) -> Any:
    """Helical or crowned teeth: patches for the sides, sewn to the two faces."""
    part = sections.part
    radius, twist = part.largest.tip_radius.item(), part.twist * part.face_width
    # Crown is a parabola, which adds two to the degree that the helix needs.
    degree = _degree(lambda t: radius * np.exp(1j * twist * t), part) + (2 if part.crown else 0)
    if degree > HIGHEST_DEGREE:
        raise _no_solid(part)
    heights = part.face_width * (_nodes(degree) - 0.5)
    rows = [[_poles(_at_nodes(edge)) for edge in sections.tooth(z, knots)] for z in heights]
    grids = [_poles(np.array(grid)) for grid in zip(*rows, strict=True)]
    grids = [grid * turn for turn in sections.turns for grid in grids]
    levels = np.linspace(heights[0], heights[-1], degree + 1).tolist()
    faces = [cad.Face.make_bezier_surface(list(map(_located, grid, levels))) for grid in grids]
    for end in (0, -1):
        curves = [cad.Edge.make_bezier(*_located(grid[end], levels[end])) for grid in grids]
        faces.append(cad.Face(cad.Wire(curves)))
    return cad.Solid(cad.Shell(faces))


def _located(points: Points, z: float) -> list[tuple[float, float, float]]:
    return [(point.real, point.imag, z) for point in points.tolist()]


def _at_nodes(edge: Edge) -> Points:
    """An arc comes as two halves, so it is sampled afresh."""
    if not edge.circular:
        return edge.points
    sweep = np.angle(edge.points[-1] / edge.points[0])
    points: Points = edge.points[0] * np.exp(1j * sweep * _nodes(ARC_DEGREE))
    points[-1] = edge.points[-1]
    return points


def _nodes(degree: int) -> Floats:
    nodes: Floats = (1 - np.cos(np.linspace(0, np.pi, degree + 1))) / 2
    return nodes


def _bernstein(degree: int, at: Floats) -> Floats:
    terms = [math.comb(degree, k) * at**k * (1 - at) ** (degree - k) for k in range(degree + 1)]
    return np.column_stack(terms)


def _poles(points: Points) -> Points:
    """Control points of the curve, or of each column's, that passes through points at `_nodes`."""
    degree = len(points) - 1
    return np.linalg.solve(_bernstein(degree, _nodes(degree)), points).astype(np.complex128)


def _degree(curve: Callable[[Floats], Points], part: Part) -> int:
    """The lowest that fits the curve."""
    probes = np.linspace(0, 1, 101)
    for degree in range(LOWEST_DEGREE, HIGHEST_DEGREE + 1):
        fitted = _bernstein(degree, probes) @ _poles(curve(_nodes(degree)))
        if np.abs(fitted - curve(probes)).max() <= FIT * part.chord_tolerance:
            return degree
    raise _no_solid(part)
