"""Progress on stderr: one line that updates on a terminal, and chosen lines in a log."""

import sys

from synth.common.display import WIDTH, printable


class Status:
    """Close it when the work ends."""

    def __init__(self, shown: bool) -> None:
        self._shown = shown
        self.live = shown and sys.stderr.isatty()
        self._width = 0  # of the line that is open
        self._step: object = None

    def update(self, line: str, step: object) -> None:
        """A log gets only the first line of each step."""
        if self.live:
            # Spaces clear the last line, as the old Windows console knows no escape codes.
            line = printable(line)[: WIDTH - 21]
            print(f"\r{line:{self._width}}", end="", file=sys.stderr, flush=True)
            self._width = len(line)
        elif step != self._step:
            self.say(printable(line))
        self._step = step

    def say(self, text: str) -> None:
        if self._shown:
            self.close()
            print(text, file=sys.stderr, flush=True)

    def close(self) -> None:
        if self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)
        self._width = 0
