"""The search for trains: its smallest against the obvious way, its seeds, its time and memory.

python -m benchmarks.trains [TRAIN ...] [--seeds N] [--known FOLDER] [--thorough] [--nsga]

The best known front is the union of every front that was found, with those that earlier runs left
in --known. Empty that folder when the model changes. Times are CPU seconds of whole commands.
"""

import argparse
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem

import synth
from benchmarks.speed import WELDED_BEAM, cost_of
from benchmarks.targets import report
from benchmarks.yardstick import Yardstick, from_scores
from constraints.arrays import Floats
from synth.inputs.objectives import OBJECTIVES
from synth.inputs.toml_writer import to_toml
from synth.search.genome import GENES, Genome
from synth.trains.designs import TrainDesigns
from synth.trains.fitting import fit_together
from synth.trains.genes import Chain
from synth.trains.library import stage_libraries, stage_search
from synth.trains.rater import TrainRater
from synth.trains.search import TRAIN_EFFORTS, TrainSearch
from synth.trains.space import TrainSpace

MOST_VOLUME, LEAST_SHARE, MOST_MB = 0.8, 0.97, 1000
MOST_YARDSTICKS = {3: 8, "auto": 20}


def _spec(stages: int, duty: dict[str, Any], envelope: dict[str, str], **environment: str) -> Any:
    return {
        "duty": duty,
        "envelope": envelope,
        "environment": environment,
        "search": {"stages": stages},
    }


TRAINS = {
    "feeder": _spec(
        2,
        {"power": "8 W", "speed": "3000 rpm", "ratio": 16, "life": "1000 h"},
        {"length": "120 mm", "pinion_bore": "3 mm"},
        temperature_max="45 degC",
        lubrication="dry",
    ),
    "coaxial": _spec(
        2,
        {"torque": "0.03 N*m", "speed": "2400 rpm", "ratio": 12, "life": "500 h"},
        {"length": "90 mm", "shaft_distance": "0 mm", "pinion_bore": "3 mm"},
    ),
    "toy": _spec(
        3,
        {"torque": "0.6 mN*m", "speed": "9000 rpm", "ratio": 48, "life": "100 h"}
        | {"peak_torque": "2.5 mN*m"},
        {"length": "37 mm", "height": "20 mm", "pinion_bore": "2 mm"},
        temperature_max="40 degC",
        housing="abs",
        enclosure="closed",
    ),
    "damper": _spec(
        3,
        {"output_torque": "1 N*m", "speed": "1300 rpm", "ratio": 100, "life": "500 h"}
        | {"reversing": True},
        {"length": "110 mm", "height": "70 mm", "shaft_distance": "40 mm", "gear_bore": "10 mm"},
        temperature_min="-20 degC",
        temperature_max="50 degC",
        housing="pbt-gf30",
    ),
    "blind": _spec(
        3,
        {"output_torque": "0.4 N*m", "speed": "2400 rpm", "ratio": 60, "life": "300 h"},
        {"length": "90 mm", "height": "45 mm", "pinion_bore": "2 mm"},
        temperature_max="55 degC",
    ),
    "dispenser": _spec(
        3,
        {"power": "6 W", "speed": "4500 rpm", "ratio": 35, "life": "800 h"},
        {"length": "120 mm", "pinion_bore": "3 mm", "gear_bore": "8 mm"},
        temperature_max="40 degC",
    ),
    "servo": _spec(
        4,
        {"output_torque": "0.15 N*m", "speed": "12000 rpm", "ratio": 250, "life": "100 h"}
        | {"output_peak_torque": "0.4 N*m"},
        {"length": "60 mm", "height": "32 mm", "pinion_bore": "1.5 mm"},
        temperature_max="50 degC",
    ),
    "timer": _spec(
        5,
        {"output_torque": "0.5 N*m", "speed": "3000 rpm", "ratio": 3000, "life": "2000 h"},
        {"length": "100 mm", "height": "70 mm", "pinion_bore": "2 mm"},
    ),
}


def obvious_volume(name: str) -> float:
    """Equal ratios, each stage the smallest by itself, in a row and stacked, in no envelope.

    It gets the hubs, pins and clearances of any train, and is not held to its checks: the ratio
    may fall short, gears may reach the next pin, and a compound gear may be of two plastics. That
    only makes it smaller.
    """
    free = {f"envelope.{key}": None for key in ("length", "height", "shaft_distance")}
    space = TrainSpace(synth.load_spec(TRAINS[name], overrides=free))
    (stages,), smallest = space.counts, []
    for k in range(stages):
        tolerance = space.conditions.duty.ratio_tolerance
        search = stage_search(space, stages, k, tolerance, [OBJECTIVES["package"]], 0)
        search.survey(20_000)
        search.refine(60_000, 4000)
        smallest.append(search.front[[0]].genes())
    genes, none = Genome.joined(smallest), np.zeros((stages, 1), bool)
    columns = (getattr(genes, gene)[:, None] for gene in GENES)
    chain = Chain(*columns, 0.0 * none, ~none, none, none, np.zeros((stages + 1, 1)))
    return float(TrainDesigns(space, chain).verdict.rating.package[0])


class LibraryProblem(Problem):
    """For each stage: a pair from its library, its ratio and width, and its place."""

    def __init__(self, space: TrainSpace) -> None:
        (stages,), rng = space.counts, np.random.default_rng(0)
        library = stage_libraries(space, stages, TRAIN_EFFORTS["normal"].library, rng)
        self.library = [each[np.lexsort((each.pinion_teeth, each.module))] for each in library]
        self.space, self.rater = space, TrainRater(space, rng)
        self.rng, self.found = rng, [np.empty((3, 0))]
        super().__init__(n_var=7 * stages, n_obj=3, n_ieq_constr=1, xl=0.0, xu=1.0)

    def _evaluate(self, x: Floats, out: dict[str, Any], *_: object, **__: object) -> None:
        pick, ratio, width, turn, up, clear, shared = x.T.reshape(7, -1, len(x))
        picked = zip(self.library, pick, strict=True)
        genes = Genome.joined([each[(row * (len(each) - 1)).astype(int)] for each, row in picked])
        rows = (getattr(genes, gene).reshape(pick.shape) for gene in GENES)
        layout = 2 * np.pi * turn, up > 0.5, clear > 0.5, shared > 0.5
        chain = Chain(*rows, *layout, np.zeros((len(pick) + 1, len(x))))
        chain.gear_teeth *= np.exp(ratio - ratio.mean(axis=0))
        chain.width *= 4 ** (width - 0.5)
        self.space.repair(chain)
        fit_together(self.space, chain, 0.2 * chain.module, self.rng)
        rated = self.rater.rate(chain)
        out["F"], out["G"] = rated.scores.T, rated.violation
        self.found.append(rated.scores[:, rated.violation == 0])


def nsga_scores(space: TrainSpace, seconds: float) -> Floats:
    """pymoo's NSGA-II on the same libraries, decoder and model, for as long as our search took."""
    end = time.process_time() + seconds
    problem, algorithm = LibraryProblem(space), NSGA2(400, eliminate_duplicates=False)
    algorithm.setup(problem, termination=("n_gen", 10**6), seed=0)
    while time.process_time() < end:
        algorithm.next()
    return np.hstack(problem.found)


def quality(name: str, options: argparse.Namespace, known: Path) -> list[bool]:
    space = TrainSpace(synth.load_spec(TRAINS[name]))

    def kept(scores: Floats) -> Floats:
        front = from_scores(scores, space.objectives)
        np.save(known / f"{name}-{time.time_ns()}.npy", front)
        return front

    def searched(seed: int, effort: str) -> Floats:
        fronts = TrainSearch(space, seed).run(TRAIN_EFFORTS[effort]).fronts
        return kept(np.hstack([front.scores for front in fronts]))

    start = time.process_time()
    fronts = [searched(seed, "normal") for seed in range(options.seeds)]
    seconds = (time.process_time() - start) / options.seeds
    rival = kept(nsga_scores(space, seconds)) if options.nsga else None
    if options.thorough:
        searched(options.seeds, "thorough")
    yardstick = Yardstick(space.objectives, map(np.load, known.glob(f"{name}-*.npy")))
    shares = [yardstick.share(front) for front in fronts]
    if rival is not None:
        print(f"{name}, NSGA-II in the same {seconds:.0f} s: {yardstick.share(rival):.1%}")
    smallest, obvious = max(front[:, 0].min() for front in fronts), obvious_volume(name)
    return [
        report(
            f"{name}, smallest train of the worst seed",
            f"{smallest:.1f} of {obvious:.1f} cm³, {smallest / obvious:.2f}",
            f"{MOST_VOLUME} of the obvious way",
            smallest <= MOST_VOLUME * obvious,
        ),
        report(
            f"{name}, hypervolume by seed",
            ", ".join(f"{share:.1%}" for share in shares),
            f"{LEAST_SHARE:.0%} of the best known",
            min(shares) >= LEAST_SHARE,
        ),
    ]


def speed(folder: Path) -> list[bool]:
    spec, met = folder / "damper.toml", []
    spec.write_text(to_toml(TRAINS["damper"]))
    for stages, most in MOST_YARDSTICKS.items():
        command = ["-m", "synth", "design", str(spec), "--set", f"stages={stages}"]
        before = cost_of(["-c", WELDED_BEAM]).cpu_seconds
        cost = cost_of([*command, "--out", str(folder / "run")])
        ratio = 2 * cost.cpu_seconds / (before + cost_of(["-c", WELDED_BEAM]).cpu_seconds)
        measured = f"{cost.cpu_seconds:.0f} s, {ratio:.1f} yardsticks, {cost.megabytes:.0f} MB"
        within = ratio <= most and cost.megabytes <= MOST_MB
        met.append(report(f"stages = {stages}", measured, f"{most} and {MOST_MB} MB", within))
    return met


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="TRAIN", help=", ".join([*TRAINS, "speed"]))
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--known", type=Path, help="a folder that keeps fronts between runs")
    parser.add_argument("--thorough", action="store_true", help="add a thorough search to them")
    parser.add_argument("--nsga", action="store_true", help="also run pymoo's NSGA-II")
    options, met = parser.parse_args(), []
    with tempfile.TemporaryDirectory() as scratch:
        known = options.known or Path(scratch)
        known.mkdir(parents=True, exist_ok=True)
        for part in options.parts or [*TRAINS, "speed"]:
            met += speed(Path(scratch)) if part == "speed" else quality(part, options, known)
    raise SystemExit(int(not all(met)))
