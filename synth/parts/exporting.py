"""The export of a pair, or of one gear."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from constraints.geometry.pairs import ROLES
from synth.common.display import Display
from synth.common.shown import Shown
from synth.inputs.document import Document
from synth.inputs.pair_file import lone_gear, lone_role, pair_from_document
from synth.pairs.checking import CheckResult
from synth.parts.drawing import Drawing
from synth.parts.drawing_text import export_text, failure_notice
from synth.parts.settings import Settings


@dataclass(frozen=True, repr=False)
class Export(Shown):
    """What `export` wrote. Public: `folder`, `files`, `passes`, `warnings` and `to_dict`."""

    drawing: Any
    display: Display
    folder: Path
    files: list[str]
    notes: list[str]

    @property
    def passes(self) -> bool:
        """False if a check is missed. One gear alone has no checks."""
        return self.drawing.result is None or self.drawing.result.passes

    @property
    def warnings(self) -> list[str]:
        return [*self.drawing.warnings(self.display), *self.notes]

    def to_dict(self) -> dict[str, Any]:
        """The object that `synth export --json` prints."""
        written = {"warnings": self.warnings, "out": str(self.folder), "files": self.files}
        return {**self.drawing.data, **written}


class PairExport(Export):
    drawing: Drawing

    def text(self) -> str:
        return export_text(self.drawing, self.display, self.folder, self.files)

    def alarm(self) -> str:
        return failure_notice(self.drawing.result, "pair", self.display)


def pair_drawing(document: Document, settings: Settings) -> Drawing:
    if role := lone_role(document):
        return Drawing.of_gear(lone_gear(document, role), ROLES.index(role), settings)
    return Drawing.of_pair(CheckResult(pair_from_document(document)), settings)
