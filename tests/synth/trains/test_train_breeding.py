import numpy as np

import synth
from synth.search.genome import GENES, Genome
from synth.trains.breeding import Breeder
from synth.trains.fitting import fit_together
from synth.trains.genes import Chain
from synth.trains.space import TrainSpace

COUNT = 200


def space_of(stages, **duty):
    duty = {"torque": "2 mN*m", "speed": "3000 rpm", "life": "100 h"} | duty
    return TrainSpace(synth.load_spec({"duty": duty, "search": {"stages": stages}}))


def pairs_of(space, *materials):
    """Of 20/80 teeth at module 0.5."""
    ids = [material.id for material in space.table.materials]
    pairings = [
        space.stage.pairing_of[ids.index(pinion), ids.index(gear)] for pinion, gear in materials
    ]
    values = {"module": 0.5, "pinion_teeth": 20.0, "gear_teeth": 80.0, "width": 4.0}
    values |= dict.fromkeys(("helix", "form", "quality", "crowned"), 0)
    values |= dict.fromkeys(("pinion_shift", "gear_shift", "spare"), 0.0) | {"pairing": pairings}
    return Genome(**{name: np.resize(value, len(pairings)) for name, value in values.items()})


def trains_of(space, pinions, gears, shared):
    """Many alike."""
    stage, shape = pairs_of(space, ("pom", "pom")), (len(pinions), COUNT)
    genes = {name: np.resize(getattr(stage, name), shape) for name in GENES}
    given = {"pinion_teeth": np.array(pinions, float), "gear_teeth": np.array(gears, float)}
    given |= dict.fromkeys(("up", "clear", "shared"), np.array(shared, bool))
    genes |= {name: np.repeat(rows[:, None], COUNT, axis=1) for name, rows in given.items()}
    return Chain(**genes, turn=np.zeros(shape), diameters=np.zeros((len(pinions) + 1, COUNT)))


def test_stages_between_the_same_axes_take_the_teeth_of_the_first_or_of_the_last():
    space = space_of(4, ratio=256, ratio_tolerance="20 %")
    trains = trains_of(space, [14, 16, 18, 20], [56, 64, 72, 80], shared=[0, 0, 1, 1])
    assert fit_together(space, trains, 0 * trains.module, np.random.default_rng(0)).all()
    sums = {tuple(each) for each in (trains.pinion_teeth + trains.gear_teeth).T}
    assert sums == {(70, 80, 80, 80), (70, 100, 100, 100)}


def test_the_first_generation_keeps_the_pairings_of_the_output_stage():
    """The gear before it has to be of its pinion's material, unless that is an insert."""
    space = space_of(2, ratio=16)
    first = pairs_of(space, ("pom", "pom"), ("brass", "pa66"))
    last = pairs_of(space, ("peek", "pom"), ("pa66", "pom"), ("steel", "peek"))
    trains = Breeder(space, [first, last], np.random.default_rng(0)).first_generation(COUNT)
    ids = np.array([material.id for material in space.table.materials])
    pinions, gears = (ids[each] for each in space.materials(trains))
    assert set(pinions[1]) == {"peek", "pa66", "steel"}
    assert set(gears[0, pinions[1] == "peek"]) == {"peek"}
    assert set(gears[0, pinions[1] == "steel"]) == {"pom", "pa66"}
    assert (pinions[0, pinions[1] == "pa66"] == "brass").mean() > 0.9  # as the library has it


def test_a_repeated_stage_fills_a_run_of_stages_and_only_those_share_axes():
    space, teeth = space_of(4, ratio=256), np.array([14, 16, 18, 20])
    trains = trains_of(space, teeth, 4 * teeth, shared=[0, 0, 0, 0])
    breeder = Breeder(space, [trains.flat()] * 4, np.random.default_rng(0))
    breeder._repeat(trains, trains, np.full(COUNT, 1), np.arange(COUNT))
    runs = {(16, 16, 18, 20), (14, 16, 18, 20), (14, 16, 16, 20), (14, 16, 16, 16)}
    assert {tuple(each) for each in trains.pinion_teeth.T} == runs
    assert trains.shared.any()
    assert not np.diff(trains.gear_teeth, axis=0)[trains.shared[1:]].any()
