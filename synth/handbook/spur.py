"""The calculator for one spur gear: Lewis, Hertz or Paquet."""

from dataclasses import replace

import numpy as np

from catalogs import Material
from constraints.arrays import one
from constraints.geometry.root_section import root_section
from constraints.handbook import hertz, lewis, paquet
from constraints.handbook.factors import Factor, Origin
from constraints.model.conditions import Environment
from constraints.model.material_table import MaterialTable
from synth.common.units import HORSEPOWER_W
from synth.handbook import methods
from synth.handbook.calculation import Calculation, Figure
from synth.handbook.flags import Flags, spelled
from synth.handbook.opinion import Term
from synth.handbook.teeth import RatedGear, read_tooth


def spur(flags: Flags) -> Calculation:
    material = flags.required("material")
    if material.metal:
        flags.refuse("material", "the handbook ratings are for plastics")
    by_lewis = flags.has("stress") or lewis.grade_of(material)
    method = flags.get("method") or ("lewis" if by_lewis else "paquet")
    shift = 0.0 if method == "hertz" else flags.get("profile_shift")
    tooth = read_tooth(flags, flags.required("teeth"), shift)
    gear = RatedGear(flags, material, tooth, 2 * tooth.reference_radius.item(), flags.get("speed"))
    return {"lewis": _lewis, "hertz": _hertz, "paquet": _paquet}[method](gear)


def _lewis(gear: RatedGear) -> Calculation:
    title = methods.LEWIS_TITLES.get(lewis.grade_of(gear.material) or "", "Lewis (18-2)")
    return gear.calculation(gear.opinion("lewis", title, gear.by_lewis()))


def _modulus(flags: Flags, flag: str, symbol: str, material: Material) -> Term:
    if (given := flags.get(flag)) is not None:
        return Term(symbol, "Modulus", given, "MPa", "given", "your input")
    temperature, curve = flags.get("temperature"), material.modulus.value
    if not material.metal and temperature > curve.temperatures_c[-1]:
        flags.refuse(
            "temperature",
            f"the modulus of {material.id} is known up to {curve.temperatures_c[-1]:g} °C; "
            f"give {spelled(flag)}",
        )
    return methods.modulus_term(symbol, material, curve.at(temperature).item(), temperature)


def _hertz(gear: RatedGear) -> Calculation:
    flags = gear.flags
    if not lewis.is_grade(gear.material, "duracon"):
        flags.refuse("material", methods.COVERS["hertz"])
    teeth = gear.tooth, replace(gear.tooth, teeth=one(flags.required("mate_teeth")))
    terms = (
        _modulus(flags, "modulus", "E₁", gear.material),
        _modulus(flags, "mate_modulus", "E₂", gear.mate),
    )
    moduli = one(terms[0].value), one(terms[1].value)
    allowable = hertz.hertz(teeth, gear.face_width, moduli, flags.get("surface_stress"))
    rated = gear.opinion("hertz", methods.HERTZ_TITLE, allowable)
    if rated.force is None and rated.gaps:
        flags.required("torque", "surface_stress")
    rated = methods.with_surface_stress(rated, teeth, gear.face_width, moduli, terms)
    stress = Figure("surface_stress_mpa", "Surface stress S_c", rated.surface_stress, "MPa")
    return gear.calculation(rated, stress)


def _paquet(gear: RatedGear) -> Calculation:
    flags = gear.flags
    table = MaterialTable([gear.material], Environment(gear.material))
    geometry_factor = flags.get("geometry_factor")
    allowable = paquet.paquet(
        gear.tooth,
        root_section(gear.tooth),
        gear.face_width,
        table,
        np.array([0]),
        table.root_fatigue,
        gear.service(
            life=("life_factor", "temperature_factor"),
            temperature=("temperature_factor",),
            shock=("service_factor",),
            hours_per_day=("service_factor",),
        ),
        flags.charts("paquet_temperature_factor", "life_factor", "service_factor", "safety_factor"),
        geometry_factor,
        flags.get("tensile_strength"),
    )
    if geometry_factor and (diameter := flags.get("operating_diameter")):
        if not gear.tooth.base_radius.item() < diameter / 2 < gear.tooth.tip_radius.item():
            flags.refuse("operating_diameter", "it must lie between the base and tip diameters")
        given = (Origin("given", "your input"),)
        factor = Factor("D", "Operating pitch diameter", diameter, "mm", given)
        force = allowable.force * diameter / gear.diameter
        allowable = replace(allowable, force=force, factors=(factor, *allowable.factors))
    result = gear.calculation(gear.opinion("paquet", methods.PAQUET_TITLE, allowable))
    rack = gear.tooth.rack
    if not geometry_factor and (gear.tooth.shift < rack.undercut_shift(gear.tooth.teeth)).item():
        result.warnings.append("These teeth are undercut, where J from the tooth's form is rough.")
    power = next(each.value for each in result.figures if each.key == "allowable_power_w")
    result.figures.append(Figure("allowable_hp", "Horsepower", power and power / HORSEPOWER_W))
    return result
