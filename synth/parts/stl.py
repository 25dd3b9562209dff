"""A gear as a closed triangle mesh in binary STL, in mm."""

import math
import struct

import numpy as np
from manifold3d import Manifold, Mesh64, OpType, triangulate

from constraints.arrays import Floats, Ints
from constraints.geometry.profile import Points
from synth.common.errors import InputError
from synth.parts.body import circle
from synth.parts.compound import Compound
from synth.parts.part import Part
from synth.parts.sections import Sections

MOST_TRIANGLES = 6_000_000  # 300 MB
_RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])


def stl_bytes(vertices: Floats, triangles: Ints, label: str) -> bytes:
    records = np.zeros(len(triangles), _RECORD)
    records["corners"] = corners = vertices.astype("<f4")[triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    records["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)
    header = f"mm; {label}".encode()[:80].ljust(80)
    return header + struct.pack("<I", len(records)) + records.tobytes()


def gear_mesh(part: Part) -> tuple[Floats, Ints]:
    """Vertices and outward triangles of the whole gear, along Z with mid-face at z = 0."""
    sections = Sections(part)
    knots = [piece.knots(part.chord_tolerance) for piece in sections.middle]

    def tooth(z: float) -> Points:
        return np.concatenate([edge.points[:-1] for edge in sections.tooth(z, knots)])

    middle = tooth(0.0)
    layers = _layers(part, np.append(middle, middle[0] * sections.turns[1]))
    # An even number of layers puts a section at mid-face.
    heights = part.face_width * np.linspace(-0.5, 0.5, max(2 * math.ceil(layers / 2), 1) + 1)
    count = len(middle) * part.teeth
    if 2 * count * len(heights) > MOST_TRIANGLES:
        raise InputError(
            f"the {part.role}'s STL would have {2e-6 * count * len(heights):.0f} million "
            "triangles. Raise --chord-tolerance, or leave stl out of --format"
        )
    outside = np.array([np.outer(sections.turns, tooth(z)).ravel() for z in heights])
    blocks: list[Floats] = []

    def added(loops: Points, levels: Floats | list[float]) -> Ints:
        """The vertex numbers of one loop at each level."""
        points = np.broadcast_to(loops, (len(levels), loops.shape[-1]))
        first = sum(map(len, blocks))
        z = np.repeat(levels, points.shape[1])
        blocks.append(np.column_stack([points.real.ravel(), points.imag.ravel(), z]))
        return first + np.arange(points.size).reshape(points.shape)

    # Each wall stands between two flat rings, on the lower face and on the upper one.
    outer = added(outside, heights)
    walls, rings = [outer], []
    edges, half = (outer[0], outer[-1]), part.face_width / 2
    for diameter, width in sections.steps:
        loop = circle(diameter, part.chord_tolerance)
        lower, upper = added(loop, [-width / 2, -half]), added(loop, [half, width / 2])
        walls += [lower, upper]
        rings.append(([edges[0], lower[1, ::-1]], [edges[1], upper[0, ::-1]]))
        edges, half = (lower[0], upper[1]), width / 2
    rings.append(([edges[0]], [edges[1]]))
    if hole := part.body.hole:
        walls.append(added(hole.outline(part.chord_tolerance)[::-1], [-half, half]))
        for loops, inner in zip(rings[-1], walls[-1], strict=True):
            loops.append(inner)
    vertices = np.concatenate(blocks)
    caps = [(_cap(vertices, bottom)[:, ::-1], _cap(vertices, top)) for bottom, top in rings]
    return vertices, np.concatenate([*map(_wall, walls), *(cap for two in caps for cap in two)])


def compound_mesh(compound: Compound) -> tuple[Floats, Ints]:
    tolerance = compound.chord_tolerance

    def solid(vertices: Floats, triangles: Ints, z: float) -> Manifold:
        # Rounded, so that faces which meet lie in exactly one plane.
        moved = np.column_stack([vertices[:, :2], (vertices[:, 2] + z).round(6)])
        return Manifold(Mesh64(moved, triangles.astype(np.uint64)))

    def rod(diameter: float, low: float, high: float) -> Manifold:
        mesh = Manifold.cylinder(high - low, diameter / 2, -1, len(circle(diameter, tolerance)))
        found = mesh.to_mesh64()
        return solid(np.array(found.vert_properties), np.array(found.tri_verts), low)

    if not compound.rods:
        [(part, z)] = compound.gears
        vertices, triangles = gear_mesh(part)
        return vertices + np.array([0, 0, z]), triangles
    pieces = [solid(*gear_mesh(part), z) for part, z in compound.gears]
    whole = Manifold.batch_boolean([*pieces, *(rod(*each) for each in compound.rods)], OpType.Add)
    mesh = (whole - rod(*compound.bore)).to_mesh64()
    return np.array(mesh.vert_properties), np.array(mesh.tri_verts, np.intp)


def _layers(part: Part, points: Points) -> float:
    """How many layers keep the helix and the crown within the chord tolerance.

    Over n layers and a total twist θ, the sag is (h + r θ²/8) / n². The diagonal of a twisted
    quad that rises by c along the radius misses it by up to c θ / 4n.
    """
    twist, tolerance = abs(part.twist) * part.face_width, part.chord_tolerance
    sag = part.crown + np.abs(points).max() * twist**2 / 8
    warp = np.abs(np.diff(np.abs(points))).max() * twist / 4
    return float(warp + math.sqrt(warp**2 + 4 * tolerance * sag)) / (2 * tolerance)


def _wall(rings: Ints) -> Ints:
    """Triangles between stacked loops of vertex numbers. Diagonals alternate, so errors cancel."""
    following = np.roll(rings, -1, axis=1)
    quads = np.stack([rings[:-1], following[:-1], following[1:], rings[1:]], axis=-1)
    quads[1::2] = np.roll(quads[1::2], 1, axis=-1)
    triangles: Ints = quads[..., [[0, 1, 2], [0, 2, 3]]].reshape(-1, 3)
    return triangles


def _cap(vertices: Floats, loops: list[Ints]) -> Ints:
    """Triangles that face +Z, for the corners as single precision will store them."""
    stored = [vertices[loop, :2].astype("<f4").astype(float) for loop in loops if loop.size]
    triangles: Ints = np.concatenate(loops)[triangulate(stored)]
    return triangles
