"""The crosscheck must fail when data are disturbed by 1e-4, and no excuse may cover a planted error."""

import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from pyprops.crosscheck.core.sampling import crowded, ours, select
from pyprops.crosscheck.validation import coolprop_checks, round_trips
from pyprops.crosscheck.validation.suites import catalogue, humid_air, if97, liquids, mixture_flash, mixtures, transport

pytest.importorskip("CoolProp")
ROWS = {
    "terms": ("Argon", "P"),
    "ideal gas": ("Argon", "Cvmass"),
    "constants": ("Argon", "acentric"),
    "limits": ("R134a", "Tmin"),
    "melting": ("Argon", "melting pressure"),
    "transport": ("Argon", "viscosity"),
    "pairs": ("Ethanol[0.4]&Water[0.6]", "P"),
    "departures": ("R125[0.4]&R32[0.6]", "P"),
    "blends": ("R454B.mix", "P"),
    "cubic": ("PR::Nitrogen", "Tcrit"),
    "liquids": ("INCOMP::AEG", "D"),
    "GERG": ("GERG2008", "P"),
    "humid air": ("HumidAir", "V, everyday air"),
}


def test_each_kind_of_disturbed_data_fails_its_row():
    script = Path(__file__).with_name("mutants.py")
    failed = json.loads(subprocess.run([sys.executable, "-P", script], capture_output=True, check=True).stdout)
    assert failed.keys() == ROWS.keys()
    for case, (fluid, quantity) in ROWS.items():
        assert any(name.startswith(fluid) and key == quantity for name, key in failed[case]), (case, failed[case])


def plant(monkeypatch, module, key, inputs, factor):
    """Scale one of our outputs from one pair of inputs."""

    def wrong(outputs, name1, values1, name2, values2, fluid):
        found = np.array(ours(outputs, name1, values1, name2, values2, fluid))
        if name1 + name2 == inputs and key in ([outputs] if isinstance(outputs, str) else outputs):
            found[... if isinstance(outputs, str) else list(outputs).index(key)] *= factor
        return found

    monkeypatch.setattr(module, "ours", wrong)


def dry(fluid):
    states = crowded(fluid, 300, 1)
    return select(states, states["Q"] < 0)


PLANTED = {
    "IF97's backward equations and seams": (if97, "T", "PH", 1.001, lambda: if97.against_coolprop(300, 1)),
    "IF97's region 3": (if97, "D", "TP", 1 + 1e-6, lambda: if97.against_coolprop(300, 1)),
    "rounding in p, and their dome": (
        coolprop_checks,
        "P",
        "TD",
        1.001,
        lambda: coolprop_checks.at_density("CO2", dry("CO2")),
    ),
    "rounding in cp": (coolprop_checks, "Cpmass", "TD", 1.01, lambda: coolprop_checks.at_density("CO2", dry("CO2"))),
    "Maxwell": (
        coolprop_checks,
        "S",
        "TQ",
        1.001,
        lambda: coolprop_checks.on_saturation("MethylOleate", np.array([255.0, 260.0])),
    ),
    "closed dome": (coolprop_checks, "D", "TQ", 0.7, lambda: coolprop_checks.on_saturation("SES36", np.array([450.2]))),
    "arbiter": (
        coolprop_checks,
        "T",
        "PH",
        1.001,
        lambda: coolprop_checks.after_flash("CO2", crowded("CO2", 100, 1), "PH"),
    ),
    "ideal-gas part": (mixtures, "H", "T|gasDmolar", 1.001, lambda: mixtures.against_coolprop("R513A.mix", 20, 1)),
    "conformal state": (transport, "viscosity", "TD", 1.1, lambda: transport.against_coolprop("R14", 200, 1)),
    "a liquid's entropy": (liquids, "S", "TP", 1.001, lambda: liquids.against_coolprop("NaK", 60, 1)),
    "a liquid's refusals": (liquids, "V", "TP", np.nan, lambda: liquids.against_coolprop("MEG", 60, 1)),
    "frost": (mixture_flash, "T", "PHmolar", 1.01, lambda: mixture_flash.there_and_back("Amarillo.mix", 40, 1)),
    "critical region": (
        mixture_flash,
        "Dmolar",
        "PSmolar",
        1.01,
        lambda: mixture_flash.there_and_back("R454B.mix", 60, 1),
    ),
    "range": (catalogue, "D", "TP", np.nan, lambda: catalogue.limits("Argon", 50, 1)),
    "mixtures": (mixture_flash, "T", "HmolarSmolar", 1.03, lambda: mixture_flash.there_and_back("R454B.mix", 60, 1)),
}


@pytest.mark.parametrize("name", PLANTED)
def test_no_excuse_covers_a_planted_error(name, monkeypatch):
    module, key, inputs, factor, run = PLANTED[name]
    assert not any(each.beyond for each in run())
    plant(monkeypatch, module, key, inputs, factor)
    failing = [each for each in run() if each.beyond]
    assert failing
    assert sum(each.explained for each in failing) <= 0.03 * sum(each.points for each in failing)


def test_the_original_state_is_no_excuse_for_another_equation(monkeypatch):
    theirs = coolprop_checks.theirs
    monkeypatch.setattr(coolprop_checks, "theirs", lambda *given: theirs(*given[:-1], "NitrousOxide"))
    for each in coolprop_checks.after_flash("CO2", dry("CO2"), "PH"):
        assert each.beyond > 50
        assert not each.explained


@pytest.mark.parametrize(("key", "factor"), [("M", 1.001), ("C", 1.001), ("B", 1.001), ("D", 1.001), ("D", np.nan)])
def test_no_excuse_covers_an_error_in_humid_air(key, factor, monkeypatch):
    right = humid_air.our_air
    monkeypatch.setattr(humid_air, "our_air", lambda name, state: right(name, state) * (factor if name == key else 1))
    row = next(each for each in humid_air.against_coolprop("whole range", 200, 1) if each.quantity[:2] == f"{key},")
    assert row.beyond > 100
    assert row.explained <= 0.03 * row.points


def test_ice_vi_is_excused_by_its_known_factor_only(monkeypatch):
    right = catalogue._melting_pressure
    monkeypatch.setattr(
        catalogue, "_melting_pressure", lambda side, *rest: right(side, *rest) * (1.001 if side is catalogue.pp else 1)
    )
    row = next(each for each in catalogue.limits("Water", 50, 1) if each.quantity == "melting pressure")
    assert (row.beyond, row.explained) == (row.points, 0)


@pytest.mark.parametrize(("fluid", "pair"), [("Water", "HS"), ("CO2", "TH"), ("R410A", "DQ")])
def test_no_excuse_covers_a_wrong_way_back(fluid, pair, monkeypatch):
    states, right = crowded(fluid, 300, 1), round_trips.complete
    monkeypatch.setattr(round_trips, "complete", lambda a, x, b, y, name: right(a, x * 0.999, b, y, name))
    (row,) = round_trips.round_trips(fluid, states, catalogue.pp.PropsSI("Tcrit", fluid), [pair])
    assert row.beyond > 0.9 * row.points
