"""Outlines as DXF and SVG, in mm, centered on the origin with a tooth on +X."""

import io
import math
from collections.abc import Mapping, Sequence
from html import escape
from typing import Any, NamedTuple

import numpy as np

from constraints.arrays import Floats
from synth.parts.body import Hole

LAYER, BORE_LAYER = "OUTLINE", "BORE"
SVG_LINE = 0.002  # of the picture's width


class Curves(NamedTuple):
    """What one layer of a DXF holds. A hole stands on its center, with its keyway or flat on +X."""

    loops: Sequence[Floats] = ()
    holes: Sequence[tuple[complex, Hole]] = ()


def dxf_file(outline: Floats, label: str, hole: Hole | None = None) -> str:
    bore = {BORE_LAYER: Curves(holes=[(0j, hole)])} if hole else {}
    return layered_dxf({LAYER: Curves([outline]), **bore}, label)


def layered_dxf(layers: Mapping[str, Curves], label: str) -> str:
    """Closed curves and nothing else, so that CAM picks them up as they are. Old programs read
    R2000 too."""
    import ezdxf
    from ezdxf.filemanagement import new
    from ezdxf.units import MM

    # Without dates and random ids, the same gear gives the same file.
    options = ezdxf.options  # type: ignore[attr-defined]
    dated, options.write_fixed_meta_data_for_testing = (
        options.write_fixed_meta_data_for_testing,
        True,
    )
    try:
        document = new("R2000", units=MM)
        space = document.modelspace()
        for layer, (loops, holes) in layers.items():
            document.layers.add(layer)
            for loop in loops:
                # All at once, with no widths and no bulge: point by point takes quadratic time.
                line = space.add_lwpolyline([], close=True, dxfattribs={"layer": layer})
                line.lwpoints.extend(np.pad(loop.round(8), ((0, 0), (0, 3))).tolist())
            for center, hole in holes:
                _add_hole(space, hole, center, layer)
        corners = np.concatenate([loop for curves in layers.values() for loop in curves.loops])
        low, high = corners.min(axis=0), corners.max(axis=0)
        space.reset_extents((*low, 0), (*high, 0))
        document.set_modelspace_vport(1.1 * float((high - low).max()), ((low + high) / 2).tolist())
        text = io.StringIO()
        text.write(f"999\n{label}\n")  # a comment; R2000 has no custom properties
        document.write(text)
    finally:
        options.write_fixed_meta_data_for_testing = dated
    return text.getvalue()


def _add_hole(space: Any, hole: Hole, center: complex, layer: str) -> None:
    on_layer = {"layer": layer}
    if not (corners := hole.corners):
        space.add_circle((center.real, center.imag), hole.diameter / 2, dxfattribs=on_layer)
        return
    # The rest of the circle closes the loop, as two arcs; a bulge is the tangent of a quarter arc.
    bulge = math.tan((math.pi - float(np.angle(corners[-1]))) / 4)
    points = [center + each for each in (*corners, -hole.diameter / 2)]
    rows = [(p.real, p.imag, bulge * (i >= len(points) - 2)) for i, p in enumerate(points)]
    space.add_lwpolyline(np.round(rows, 10).tolist(), format="xyb", close=True, dxfattribs=on_layer)


def svg_path(points: Floats, decimals: int) -> str:
    """An open path; append Z to close it."""
    return "M" + " ".join(f"{x:.{decimals}f},{y:.{decimals}f}" for x, y in points.tolist())


def _svg_hole(hole: Hole) -> str:
    radius = f"{hole.diameter / 2:.6f}"
    if not hole.corners:
        return f'<circle id="bore" r="{radius}"/>'
    corners = np.array([(corner.real, corner.imag) for corner in hole.corners])
    back = f"A{radius},{radius} 0 1 1 {corners[0, 0]:.6f},{corners[0, 1]:.6f}"
    return f'<path id="bore" d="{svg_path(corners, 6)} {back}Z"/>'


def svg_file(outline: Floats, hole: Hole | None, label: str) -> str:
    """At full size: one user unit is one mm."""
    half = round(1.04 * float(outline.max()), 3)
    size = f"{2 * half:.3f}"
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{size}mm" height="{size}mm" '
        f'viewBox="{-half} {-half} {size} {size}" fill="none" stroke="black" '
        f'stroke-width="{SVG_LINE * 2 * half:.3g}" stroke-linejoin="round">',
        f"<title>{escape(label)}</title>",
        f'<path id="outline" d="{svg_path(outline * [1, -1], 6)}Z"/>',
        *([_svg_hole(hole)] if hole else []),
        "</svg>",
    ]
    return "\n".join(lines) + "\n"
