"""A batch's progress and warnings. A log gets a line for each row."""

import math

from synth.common.display import printable
from synth.common.status import Status


class BatchProgress(Status):
    def __init__(self, shown: bool) -> None:
        super().__init__(shown)
        self.warnings: list[str] = []
        self.total = self._done = self._timed = 0
        self._seconds = 0.0

    def begin(self, total: int, plan: str) -> None:
        self.total = total
        if total:
            self.say(plan)

    def row(self, id: str, status: str, seconds: float, slots: int) -> None:
        self._done += 1
        self._timed += seconds > 0
        self._seconds += seconds
        line = f"{self._done:,}/{self.total:,} {printable(id):.30}: {status}"
        if self._timed and self._done < self.total:
            rounds = math.ceil((self.total - self._done) / max(slots, 1))
            line += f"; about {duration(rounds * self._seconds / self._timed)} left"
        self.update(line, self._done)

    def warn(self, warning: str) -> None:
        self.warnings.append(printable(warning))
        self.say(f"Warning: {self.warnings[-1]}")


def duration(seconds: float) -> str:
    if seconds < 90:
        return f"{math.ceil(seconds)} s"
    hours, minutes = divmod(round(seconds / 60), 60)
    return f"{hours} h {minutes} min" if hours else f"{minutes} min"
