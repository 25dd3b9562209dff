"""The design space as a pymoo problem."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from pymoo.core.problem import Problem

from constraints.arrays import Floats
from synth.common.errors import InputError
from synth.inputs.document import Source
from synth.inputs.spec import Spec, load_spec
from synth.pairs.columns import COLUMNS, MERITS
from synth.search.candidates import Rater
from synth.search.designs import Designs
from synth.search.genome import GENES
from synth.search.pymoo_import import import_pymoo
from synth.search.space import Space
from synth.search.unit_cube import from_unit

_WORST_MARGIN = 1e6


class GearProblem(Problem):  # type: ignore[misc]
    """Twelve variables from 0 to 1. `F` holds the objectives, and `G <= 0` is feasible."""

    def __init__(self, space: Space, warnings: Sequence[str] = ()) -> None:
        self.warnings = list(warnings)
        self._rater = Rater(space, space.choices.objectives)
        checks = self._rater.verdict(from_unit(space, np.full((len(GENES), 1), 0.5))).checks
        self.constraint_names = [check.name for check in checks]
        objectives = len(space.choices.objectives)
        super().__init__(
            n_var=len(GENES), n_obj=objectives, n_ieq_constr=len(checks), xl=0.0, xu=1.0
        )

    def _evaluate(self, x: Floats, out: dict[str, Any], *args: Any, **kwargs: Any) -> None:
        objectives = np.empty((self.n_obj, len(x)))
        # pymoo copies this twice, on its way to double precision. Single precision keeps the signs.
        constraints = np.empty((self.n_ieq_constr, len(x)), np.float32)
        for start in range(0, len(x), self._rater.block):
            block = slice(start, start + self._rater.block)
            verdict = self._rater.verdict(from_unit(self._rater.space, x[block].T.copy()))
            for row, objective in zip(objectives, self._rater.objectives, strict=True):
                merit = np.minimum(MERITS[objective.column](verdict), objective.cap)
                row[block] = -merit if objective.maximize else merit
            for column, check, margin in zip(
                constraints, verdict.checks, verdict.margins, strict=True
            ):
                column[block] = -1 if check.waived else -margin.clip(-_WORST_MARGIN, 1)
        out["F"], out["G"] = objectives.T, constraints.T

    def designs(self, x: Floats | None) -> Any:
        """The designs that rows of variables stand for, as a DataFrame like `front.csv`.

        None, which pymoo returns if nothing is feasible, gives an empty frame.
        """
        import pandas as pd

        if x is None or not np.size(x):
            return pd.DataFrame(columns=list(COLUMNS))
        if np.shape(x)[-1:] != (self.n_var,) or np.ndim(x) > 2 or not np.isfinite(x).all():
            raise InputError(
                f"X of shape {np.shape(x)}: accepted: rows of {self.n_var} finite numbers"
            )
        space = self._rater.space
        return pd.DataFrame(Designs(space, from_unit(space, np.atleast_2d(x).T)).rows)


def problem(spec: Spec | Source) -> GearProblem:
    """A vectorized pymoo `Problem` over the same design space that `design` searches.

    `F` holds the objectives' columns in order, with `safety` capped at 3 and maximized ones
    negated. `G` has a column for each of `constraint_names`. `designs(X)` decodes variables.
    `warnings` are those of the spec's values.
    """
    import_pymoo()
    loaded = load_spec(spec).of_pairs("synth.problem")
    return GearProblem(Space(loaded), loaded.warnings)
