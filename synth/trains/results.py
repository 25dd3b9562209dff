"""`synth.check`: the result for a pair or for a train, as scripts and notebooks get it."""

from dataclasses import dataclass, field
from typing import Any

from synth.common.display import Display
from synth.common.shown import Shown
from synth.inputs.document import CatalogSource, Overrides, Source
from synth.inputs.pair_file import pair_from_document
from synth.pairs.results import CheckedPair
from synth.trains.check_screen import train_screen
from synth.trains.checking import TrainResult
from synth.trains.train_file import TrainFile, pair_or_train


@dataclass(frozen=True, repr=False)
class CheckedTrain(Shown, TrainResult):
    """What `check` found of a train. Public: `passes`, `checks`, `table`, `values`, `shafts`,
    `pair`, `warnings` and `to_dict`."""

    display: Display = field(default_factory=Display)

    def pair(self, stage: int) -> dict[str, Any]:
        """The pair file of this stage, from 1, under the load that reaches it."""
        return self.train.stages[self.train.index_of(stage)].to_dict()

    def text(self, *, full: bool = False, with_basis: bool = False) -> str:
        return train_screen(self, self.display, full=full, with_basis=with_basis)


def check(
    pair: Source,
    *,
    overrides: Overrides | None = None,
    catalog: CatalogSource = None,
    units: str = "si",
) -> CheckedPair | CheckedTrain:
    """Rate a pair file or a train file, or a dict of the same shape, against every constraint.

    One that fails is a result; one that cannot be read or cannot mesh raises `InputError`.
    """
    found = pair_or_train(pair, overrides=overrides, catalog=catalog)
    if isinstance(found, TrainFile):
        return CheckedTrain(found, Display.of(units))
    return CheckedPair(pair_from_document(found), Display.of(units))
