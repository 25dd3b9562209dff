"""What a spec lists or fixes holds in its own place of a train, and only there."""

import numpy as np
import pytest

import synth
from synth.search.genome import Genome
from synth.trains.breeding import Breeder
from synth.trains.rater import TrainRater
from synth.trains.space import TrainSpace
from tests.samples import changed

SPEC = {"duty": {"torque": "5 mN*m", "speed": "3000 rpm", "ratio": 27}, "search": {"stages": 3}}


def drawn(changes):
    """Trains from stages with every pairing, form and helix of their space."""
    space, rng = TrainSpace(synth.load_spec(changed(SPEC, changes))), np.random.default_rng(0)
    genes, choices = Genome.zeros(300), space.choices
    genes.module[:], genes.pinion_teeth[:], genes.gear_teeth[:], genes.width[:] = 0.5, 20, 60, 4
    genes.pairing = rng.integers(space.stage.pairing_count, size=300)
    for gene, listed in (("helix", choices.helix_angles), ("form", choices.tooth_forms)):
        setattr(genes, gene, rng.integers(len(listed), size=300))
    return space, Breeder(space, [genes] * 3, rng).first_generation(300)


def materials(space, trains):
    ids = np.array([material.id for material in space.table.materials])
    return [[set(row) for row in ids[each]] for each in space.materials(trains)]


def test_a_compound_gear_is_of_a_material_that_both_lists_have():
    lists = {"search.pinion_materials": ["pom"], "search.gear_materials": ["pom", "pa66"]}
    pinions, gears = materials(*drawn(lists))
    assert (pinions, gears) == ([{"pom"}] * 3, [{"pom"}, {"pom"}, {"pom", "pa66"}])


def test_lists_that_leave_no_compound_gear_are_refused():
    with pytest.raises(synth.InputError, match="one molding"):
        drawn({"search.pinion_materials": ["pa66"], "search.gear_materials": ["pom"]})


def test_a_metal_output_gear_gets_no_insert_to_mesh_with():
    pinions, gears = materials(
        *drawn({"gear.material": "brass", "search.materials": ["pom", "steel"]})
    )
    assert (pinions[1:], gears[2]) == ([{"pom", "steel"}, {"pom"}], {"brass"})


def test_a_train_with_a_material_out_of_its_place_is_not_feasible():
    space, trains = drawn({"pinion.material": "brass", "search.materials": ["pom"]})
    assert not space.unlisted(trains).any()
    trains.pairing[0] = trains.pairing[1]
    assert space.unlisted(trains).all()
    assert TrainRater(space, np.random.default_rng(0)).rate(trains).violation.min() >= 1


def test_the_first_stage_keeps_its_helix_and_its_form_to_itself():
    space, trains = drawn(
        {"pair.helix_angle": "20 deg", "pair.tooth_form": "iso", "search.tooth_forms": ["pgt-2"]}
    )
    angles = np.degrees(space.choices.helix_angles).round()[trains.helix]
    forms = np.array([form.id for form in space.choices.tooth_forms])[trains.form]
    assert [set(row) for row in angles] == [{20}, {0}, {0}]
    assert [set(row) for row in forms] == [{"iso"}, {"pgt-2"}, {"pgt-2"}]


def test_the_motor_pinion_need_not_be_among_the_lists():
    motor = {"pinion.teeth": 12, "pinion.material": "brass"}
    lists = {"search.pinion_teeth": [14, 30], "search.pinion_materials": ["pom"]}
    space, trains = drawn(motor | lists)
    assert set(trains.pinion_teeth[0]) == {12} and trains.pinion_teeth[1:].min() >= 14
    assert materials(space, trains)[0] == [{"brass"}, {"pom"}, {"pom"}]
