"""The shell of a report, and values as it gets them."""

import math
import re
from importlib.resources import files

import pytest

import synth
from synth.common.display import Display
from synth.pages.conditions import conditions_summary
from synth.pages.encoding import Field, rounded
from synth.pages.page import page
from tests.synth.design_runs import SPEC, page_data

ASSETS = [each.name for each in (files("synth.pages") / "assets").iterdir()]


def test_users_text_stays_text():
    name = "</script><!--<img src=x>"
    written = page(name, {"name": name}, ())
    assert page_data(written) == {"name": name}
    assert "<img" not in written
    assert written.count("</script>") == 2


def test_a_page_loads_nothing():
    written = page("all", {}, ASSETS)
    assert "default-src 'none'" in written
    assert set(re.findall(r"https?://[^\s\"']+", written)) == {"http://www.w3.org/2000/svg"}


def test_a_number_that_json_lacks_never_reaches_the_page():
    assert rounded([1.26, 2.0, None, math.inf, math.nan], ".1f") == [1.3, 2, None, None, None]
    with pytest.raises(ValueError, match="JSON"):
        page("", {"safety": math.nan}, ())


def test_a_length_comes_at_drawing_precision_in_the_readers_unit():
    field, inch = Field("bore_mm", "Bore", "mm"), Display(inch=True)
    assert field.describe(inch) == {"label": "Bore", "unit": "in", "decimals": 4}
    assert field.column([25.4, 10.0], inch) == [1, 0.3937]


def test_the_conditions_read_as_they_were_given():
    summary = dict(conditions_summary(synth.load_spec(SPEC), Display(inch=True)))
    assert summary["Envelope"] == "length ≤ 3.543 in, width ≤ 0.4724 in"
    assert summary["Environment"].startswith("14 to 158 °F, ")
