"""The table that all ratings of one model share."""

import pytest

import synth
from constraints.model.material_table import MaterialTable
from tests.samples import SPEC


def test_it_cannot_be_changed_in_place():
    environment = synth.load_spec(SPEC).conditions.environment
    table = MaterialTable([environment.housing], environment)
    with pytest.raises(ValueError, match="read-only"):
        table.price *= 10
