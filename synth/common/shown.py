"""What results share: they show as their command prints them, and some save as a folder."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeAlias

from synth.common.display import Display, command_line, printable
from synth.common.folder import ResultFolder
from synth.common.text import PathLike

if TYPE_CHECKING:
    import pandas as pd

Frame: TypeAlias = "pd.DataFrame"
_MOST_ROWS = 60
_PRE = '<pre style="white-space:pre;overflow-x:auto;line-height:1.3">{}</pre>'


class Shown:
    """For a result that has `warnings`. A dataclass that derives from this needs repr=False."""

    def text(self) -> str:
        """What the command prints, without the warnings."""
        raise NotImplementedError

    def alarm(self) -> str:
        """What nobody may overlook."""
        return ""

    def tables(self) -> dict[str, Frame]:
        """By their titles. A notebook shows them folded, under the text."""
        return {}

    def __repr__(self) -> str:
        return "\n\n".join(filter(None, [self.text(), "\n".join(self._warned()), self.alarm()]))

    def _repr_html_(self) -> str:
        parts = [_PRE.format(f"<b>{escape(self.alarm())}</b>")] if self.alarm() else []
        parts.append(_PRE.format(escape(self.text())))
        parts += [f"<p>{escape(warning)}</p>" for warning in self._warned()]
        parts += [
            f'<details><summary>{escape(title)}</summary><div style="overflow-x:auto">'
            f"{frame.to_html(max_rows=_MOST_ROWS, index=False, na_rep='')}</div></details>"
            for title, frame in self.tables().items()
            if len(frame)
        ]
        # The classes keep a notebook from reading users' dollar signs as mathematics.
        return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'

    def _warned(self) -> list[str]:
        result: Any = self
        return [f"Warning: {warning}" for warning in result.warnings]


@dataclass(frozen=True, repr=False, kw_only=True)
class Saved(Shown):
    """A result that makes a folder with a report, in the name of the command `owner`."""

    owner: ClassVar[str]
    display: Display = field(default_factory=Display)
    inputs: list[Path] = field(default_factory=list)
    folder: Path | None = None  # where `out` saved it
    notes: list[str] = field(default_factory=list)  # the warnings of that saving

    def files(self, display: Display | None = None) -> dict[str, str]:
        raise NotImplementedError

    def save(self, folder: PathLike, *, units: str | None = None) -> list[str]:
        """Write the folder, replacing an earlier result in it. `units` is for the report.

        Returns warnings about files that were kept.
        """
        files = self.files(None if units is None else Display.of(units))
        return ResultFolder(folder, self.owner, inputs=self.inputs).save(files)

    def saved_in(self, held: ResultFolder | None) -> Self:
        return replace(self, folder=held.path, notes=held.save(self.files())) if held else self

    def with_next_steps(self, text: str, best: str | None) -> str:
        """`best` is the path of the leading design within the folder."""
        lines = [text]
        if self.folder:
            lines.append(f"\nOpen {printable(str(self.folder / 'report.html'))}")
            if best:
                lines.append(f"Next: {command_line('check', self.folder / best)}")
        return "\n".join(lines)


def data_frame(table: Any, columns: Sequence[str] | None = None) -> Frame:
    """Of rows, or of columns by name. An empty one is numeric, as when pandas reads our CSV."""
    import pandas as pd  # slow, and the commands do without it

    frame = pd.DataFrame(table, columns=None if columns is None else list(columns))
    return frame.astype({name: float for name in frame if frame[name].isna().all()})
