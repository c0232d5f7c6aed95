"""Pure fluids on HEOS: published tables, CoolProp and round trips."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from pyprops.crosscheck.core.comparison import PUBLISHED, Comparison, Subject, compare
from pyprops.crosscheck.core.datasets import last_digit, numbers, read_text
from pyprops.crosscheck.core.sampling import crowded, ours
from pyprops.crosscheck.validation import coolprop_checks
from pyprops.crosscheck.validation.round_trips import round_trips
from pyprops.crosscheck.validation.suites import Job, Options

from pyprops import AbstractState, PropsSI, constants, fluid_info, fluid_names

DEFAULT_FLUIDS = ("CarbonDioxide", "Water", "R134a", "R1216", "R410A")
COLUMNS = {
    "p_MPa": ("P", 1e6),
    "rho_kg_m3": ("D", 1.0),
    "u_kJ_kg": ("U", 1e3),
    "h_kJ_kg": ("H", 1e3),
    "s_kJ_kgK": ("S", 1e3),
    "cv_kJ_kgK": ("Cvmass", 1e3),
    "cp_kJ_kgK": ("Cpmass", 1e3),
    "w_m_s": ("speed_of_sound", 1.0),
}


def span_wagner_table() -> Iterator[Comparison]:
    subject = Subject(PUBLISHED, "Span and Wagner (1996), Table 35", "CarbonDioxide", "T, P")
    table = read_text("span_wagner_table35.csv")
    T, p = numbers(table.pop("T_K")), 1e6 * numbers(table.pop("p_MPa"))
    # The paper's zero of h and s is the ideal gas at 298.15 K and 101325 Pa.
    state = AbstractState("HEOS", "CO2")
    state.update(constants.DmolarT_INPUTS, 101325.0 / (state.gas_constant() * 298.15), 298.15)
    zero = {"H": state.hmass_idealgas(), "U": state.hmass_idealgas(), "S": state.smass_idealgas()}
    for header, column in table.items():
        key, unit = COLUMNS[header]
        printed = numbers(column)
        values = (ours(key, "T", T, "P", p, "CO2") - zero.get(key, 0.0)) / unit
        scale = np.maximum(abs(printed), {"H": 50.0, "U": 50.0, "S": 0.2}.get(key, 0.0))
        tolerance = (last_digit(column) + 2e-5 * abs(printed)) / scale
        note = "tolerance: one unit in the last printed digit, plus 2e-5"
        yield compare(subject, key, values, printed, tolerance, {"T": T, "P": p}, scale=scale, note=note)


def iapws95_tables() -> Iterator[Comparison]:
    table = {header: numbers(column) for header, column in read_text("iapws95_verification.csv").items()}
    saturated = np.isfinite(table["Q"])
    for number, rows, second, header in ((7, ~saturated, "D", "rho_kg_m3"), (8, saturated, "Q", "Q")):
        subject = Subject(PUBLISHED, f"IAPWS R6-95, Table {number}", "Water", f"T, {second}")
        at = {"T": table["T_K"][rows], second: table[header][rows]}
        for name, (key, unit) in COLUMNS.items():
            if name in table and key != second and np.isfinite(table[name][rows]).all():
                values = ours(key, "T", at["T"], second, at[second], "Water")
                yield compare(subject, key, values, table[name][rows] * unit, 1e-8, at)


def _round_trips(fluid: str, options: Options) -> Iterator[Comparison]:
    return round_trips(fluid, crowded(fluid, 4 * options.points, options.seed), PropsSI("Tcrit", fluid))


def chosen_fluids(options: Options) -> list[str]:
    return fluid_names() if options.full or options.fluids else list(DEFAULT_FLUIDS)


def is_from_coolprop(fluid: str) -> bool:
    """Whether its coefficients were read from there, so that the two must agree."""
    return "CoolProp" in fluid_info(fluid).citations.get("coefficients", "")


def jobs(options: Options) -> Iterator[Job]:
    yield Job("Span-Wagner Table 35", "HEOS", ("CarbonDioxide",), span_wagner_table)
    yield Job("IAPWS-95 verification values", "HEOS", ("Water",), iapws95_tables)
    for fluid in chosen_fluids(options):
        if is_from_coolprop(fluid):
            against = partial(coolprop_checks.pure_fluid, fluid, options.points, options.seed)
            yield Job(f"{fluid} against CoolProp", "HEOS", (fluid,), against)
        if fluid != "R1216-Liu2026":  # its unstable states have no way back
            yield Job(f"{fluid} round trips", "HEOS", (fluid,), partial(_round_trips, fluid, options))
