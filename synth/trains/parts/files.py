"""The files of a train's export, by format."""

import math
from collections.abc import Collection, Iterator

import numpy as np

from constraints.arrays import Floats
from synth.common.display import Display
from synth.common.text import json_text
from synth.parts.body import Hole
from synth.parts.compound import Compound
from synth.parts.files import export_files, marked
from synth.parts.flat import Curves, layered_dxf
from synth.tables.csv_text import csv_text
from synth.trains.parts.assembly import Assembly, Placed
from synth.trains.parts.sheet import train_sheet

File = tuple[str, bytes | str]
SOLIDS = {"stl", "step"}  # a stage has none, as half of a compound gear is no part


def train_files(
    assembly: Assembly, formats: Collection[str], display: Display
) -> dict[str, bytes | str]:
    shafts = assembly.data["shafts"]
    files: dict[str, bytes | str] = {}
    if "html" in formats:
        files["drawing.html"] = train_sheet(assembly, display)
    if "json" in formats:
        files["drawing.json"] = json_text(assembly.data)
    files["shafts.csv"] = csv_text(list(shafts[0]), (list(each.values()) for each in shafts))
    for name, write in (("dxf", _outlines), ("stl", _meshes), ("step", _solids)):
        if name in formats:
            files |= write(assembly)
    flat = set(formats) - SOLIDS
    for k, drawing in enumerate(assembly.stages, 1):
        made = export_files(drawing, flat, display)
        files |= {f"stage{k}/{name}": content for name, content in made.items()}
    return files


def _label(assembly: Assembly, text: str) -> str:
    return marked(text, assembly.result.kind)


def _turned(points: Floats, placed: Placed) -> Floats:
    """From a part's own frame to the box's, for points of two coordinates or of three."""
    cos, sin, size = math.cos(placed.turn), math.sin(placed.turn), points.shape[1]
    matrix = np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])
    return np.asarray(points @ matrix[:size, :size] + placed.origin[:size])


def _outlines(assembly: Assembly) -> Iterator[File]:
    row = assembly.result.values
    inside = np.array([[0, 0], [1, 0], [1, 1], [0, 1]]) * [row["length_mm"], row["height_mm"]]
    box = {"BOX": Curves([inside])}

    def shafts(wall: str | None = None) -> Curves:
        held = (each for each in assembly.shafts if wall is None or each[wall])
        places = ((complex(s["x_mm"], s["y_mm"]), Hole(s["diameter_mm"])) for s in held)
        return Curves(holes=list(dict.fromkeys(places)))

    walls = {"LOWER_WALL": shafts("in_lower_wall"), "UPPER_WALL": shafts("in_upper_wall")}
    yield "housing.dxf", layered_dxf(box | walls, _label(assembly, "the box and its shafts"))
    wheels = {
        f"STAGE{wheel.stage + 1}_{wheel.part.role.upper()}": Curves(
            [_turned(wheel.part.outline, placed)]
        )
        for placed in assembly.parts
        for wheel in placed.wheels
    }
    layers = box | {"SHAFTS": shafts()} | wheels
    yield "assembly.dxf", layered_dxf(layers, _label(assembly, "every gear at its mid-face"))


def _pieces(assembly: Assembly) -> Iterator[tuple[str, Compound, str]]:
    """Each with its name and its label."""
    for placed in assembly.parts:
        teeth = " and ".join(str(wheel.part.teeth) for wheel in placed.wheels)
        for kind, solid in ({placed.kind: placed.solid} | placed.halves).items():
            name = f"shaft{placed.shaft + 1}_{kind}"
            yield name, solid, _label(assembly, f"{name}, {teeth} teeth")


def _meshes(assembly: Assembly) -> Iterator[File]:
    from synth.parts.stl import compound_mesh, stl_bytes

    meshes = {}
    for name, solid, label in _pieces(assembly):
        meshes[name] = compound_mesh(solid)
        yield f"{name}.stl", stl_bytes(*meshes[name], label)
    vertices: list[Floats] = []
    triangles = []
    for placed in assembly.parts:
        points, corners = meshes[placed.name]
        triangles.append(corners + sum(map(len, vertices)))
        vertices.append(_turned(points, placed))
    whole = np.concatenate(vertices), np.concatenate(triangles)
    yield "assembly.stl", stl_bytes(*whole, _label(assembly, "assembly"))


def _solids(assembly: Assembly) -> Iterator[File]:
    from synth.parts.step import assembly_shape, compound_solid, step_bytes

    solids = {}
    for name, solid, label in _pieces(assembly):
        solids[name] = compound_solid(solid)
        yield f"{name}.step", step_bytes(solids[name], label)
    whole = assembly_shape({p.name: (solids[p.name], p.origin, p.turn) for p in assembly.parts})
    yield "assembly.step", step_bytes(whole, _label(assembly, "assembly"))
