"""`synth rate`."""

from collections.abc import Callable

import click

from synth.cli import options
from synth.common.display import Display
from synth.handbook import drives, spur
from synth.handbook.calculation import Calculation
from synth.handbook.flags import FLAGS, Flags, spelled
from synth.handbook.text import rate_text
from synth.inputs.document import load_catalog

_GEAR = "material module diametral_pitch teeth face_width tooth_form"
_LOAD = "speed torque power"
_LEWIS = "temperature lubrication form_factor stress"
_DURACON = """life shock hours_per_day speed_factor temperature_factor lubrication_factor
    service_factor"""
_HERTZ = "surface_stress modulus mate_modulus"
_PAQUET = "geometry_factor operating_diameter tensile_strength life_factor safety_factor"


@click.group("rate")
def command() -> None:
    """Handbook calculators, after SDP/SI section 18.4 and Paquet.

    Quantities take a unit, as in --module "1 mm". Exit status: 1 if a given load or the sliding
    speed is too high; 2 for bad input, or input outside the method's range.
    """


def _add(calculate: Callable[[Flags], Calculation], summary: str, *groups: str) -> None:
    def run(as_json: bool, catalog: tuple[str, ...], units: str, **written: str | None) -> None:
        flags = Flags(written, load_catalog(catalog))
        result = calculate(flags)
        result.defaults = {spelled(name): value for name, value in flags.defaults.items()}
        result.warnings += flags.warnings
        result.warnings += [f"{flag} does not enter {result.title}." for flag in flags.unused]
        shown = result.to_dict() if as_json else rate_text(result, Display.of(units))
        options.finish(shown, result.warnings, result.passes is not False)

    callback = options.json_option(options.catalog_option(options.units_option(run)))
    for name in reversed(" ".join(groups).split()):
        flag = FLAGS[name]
        default = f"  [default: {flag.default}]" if flag.default else ""
        callback = click.option(spelled(name), metavar="X", help=flag.help + default)(callback)
    command.command(calculate.__name__, help=summary)(callback)


_add(
    spur.spur,
    "Rate a spur gear by Lewis, Hertz or Paquet.",
    f"method {_GEAR} profile_shift mate_teeth mate_material",
    *(_LOAD, _LEWIS, _DURACON, _HERTZ, _PAQUET),
)
_add(
    drives.bevel,
    "Rate a straight bevel gear by Lewis.",
    f"{_GEAR} mate_teeth mate_material shaft_angle",
    *(_LOAD, _LEWIS, _DURACON),
)
_add(
    drives.worm,
    "Rate an MC901 worm gear, and its sliding speed.",
    f"{_GEAR} mate_material worm_diameter starts lead_angle worm_speed",
    *(_LOAD, _LEWIS),
)
_add(
    drives.keyway,
    "Rate a keyway in a plastic gear.",
    f"material shaft_diameter length depth {_LOAD} allowable_pressure root_diameter whole_depth",
)
