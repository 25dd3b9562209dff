"""What a decorated function becomes."""

import pickle
from types import SimpleNamespace

from constraints.checks import CHECKS
from constraints.checks.declaration import RULE_ONLY, Checks, Failure


def test_a_function_declares_a_check_for_each_gear():
    checks = Checks("molding")

    @checks.of_each_gear("wall", ">=", "mm", lambda index: Failure("sink", index), topic="hub")
    def thin_wall(rating, side):
        """Least wall that
        fills (ours)."""
        return side

    assert [(c.name, c.title, c.side, c.failure.at) for c in checks] == [
        ("pinion_thin_wall", "Pinion wall", 0, 0),
        ("gear_thin_wall", "Gear wall", 1, 1),
    ]
    assert {(c.kind, c.family, c.topic, c.basis) for c in checks} == {
        ("thin_wall", "molding", "hub", "Least wall that fills (ours)")
    }
    assert [c.read(SimpleNamespace(sides="ab")) for c in checks] == ["a", "b"]


def test_a_gear_that_exists_waives_only_the_rules_that_it_decides():
    checks = Checks("molding")
    checks.of_pair("Shared", ">=", "mm", RULE_ONLY, set_by_either_gear=True)(len)
    checks.of_pair("Of the rack", ">=", "mm", RULE_ONLY)(len)
    checks.of_each_gear("own", ">=", "mm", RULE_ONLY)(len)
    checks.of_each_gear("strong", ">=", "mm", RULE_ONLY, family="strength")(len)
    waived = [c.title for c in checks if c.among((False, True)).waived]
    assert waived == ["Shared", "Gear own"]
    assert not any(c.among((False, False)).waived for c in checks)


def test_every_check_has_a_basis_and_can_go_to_another_process():
    assert all(check.basis for check in CHECKS)
    assert [c.name for c in pickle.loads(pickle.dumps(CHECKS))] == [c.name for c in CHECKS]


def test_the_basis_survives_the_stripping_of_docstrings():
    def thin_wall(rating):
        """Least wall (ours)."""

    checks, thin_wall.__doc__ = Checks("molding"), None  # as `python -OO` leaves it
    checks.of_pair("Wall", ">=", "mm", RULE_ONLY)(thin_wall)
    assert checks[0].basis == "Least wall (ours)"
