"""Transport properties by entropy scaling, and the estimates of surface tension."""

import subprocess
import sys

import numpy as np
import pytest
from pyprops.crosscheck.validation.suites import scaling
from pytest import approx

import pyprops as pp
from pyprops import PropsSI
from pyprops.resolve import registry

pytestmark = pytest.mark.filterwarnings("ignore::pyprops.ModelWarning")


def test_check_values_and_errors(all_pass):
    all_pass([*scaling.check_values(), *scaling.pseudo_pure("R407C", 1), *scaling.thin_gas(), *scaling.handbooks()])
    assert PropsSI("I", "T", 250, "Q", 0, "Chlorine") == approx(0.0244135, rel=1e-5)
    assert PropsSI("I", "T", 270, "Q", 0, "R410A.mix") == approx(0.00940625, rel=1e-5)


def test_every_fluid_has_smooth_positive_values(all_pass):
    all_pass(scaling.everywhere([*pp.fluid_names(), *scaling.blends()[::15]]))


@pytest.mark.parametrize(
    ("main", "other", "T", "p"),
    [("CO2", "Nitrogen", 290, 1e7), ("Methane", "Ethane", 120, 1e6), ("Water", "Ethanol", 300, 1e5)],
)
def test_a_mixture_joins_the_reference_correlations(main, other, T, p):
    pure = PropsSI(["V", "L"], "T", T, "P", p, main)
    assert PropsSI(["V", "L"], "T", T, "P", p, f"{main}[{1 - 1e-8}]&{other}[1e-8]") == approx(pure, rel=1e-4)
    gases = [PropsSI("V", "T", 500, "P", 1e-3, each) for each in (main, other)]
    M = [PropsSI("M", each) for each in (main, other)]
    P = [
        sum(
            (1 + (gases[i] / gases[j]) ** 0.5 * (M[j] / M[i]) ** 0.25) ** 2 / (8 + 8 * M[i] / M[j]) ** 0.5
            for j in (0, 1)
        )
        for i in (0, 1)
    ]
    assert PropsSI("V", "T", 500, "P", 1e-3, f"{main}[0.5]&{other}[0.5]") == approx(
        np.sum(np.divide(gases, P)), rel=1e-6
    )


def test_each_phase_of_a_split_and_the_cubics(state_at):
    state = state_at("R407C.mix", "T", 280, "Q", 0.5)
    vapour, liquid = state.phases()
    assert liquid["V"] == state.saturated_liquid_keyed_output(pp.iviscosity) > 10 * vapour["V"]
    for fluid in ("Propane", "Propane[0.5]&n-Butane[0.5]", "R32[0.5]&Acetone[0.5]"):
        p = PropsSI("P", "T", 280, "Q", 0, f"PR::{fluid}")
        found = PropsSI(["V", "L", "I"], "T", 280, "Q", 0, f"PR::{fluid}")
        assert (found > 0).all()
        assert "Acetone" in fluid or found[:2] == approx(PropsSI(["V", "L"], "T|liquid", 280, "P", p, fluid), rel=1e-9)
    with pytest.warns(pp.RangeWarning, match="liquid with water"):
        PropsSI("V", "T", 300, "P", 1e5, "Ethanol[0.3]&Water[0.7]")


def test_a_users_fluid_gets_the_general_formulas_with_one_warning():
    def load(name):
        source = registry.find_components("HEOS", [name])[0].source
        left_out = ("aliases", "identifiers", "entropy_scaling", "viscosity", "conductivity", "surface_tension")
        return pp.load_fluid(
            {key: value for key, value in source.items() if key not in left_out} | {"name": f"Plain{name}"}
        )

    fluid = load("IsoButane")
    with pytest.warns(pp.ModelWarning, match="estimated") as caught:
        found = PropsSI(["V", "L", "I"], "T", 300, "Q", 0, fluid)
    assert len(caught) == 1 and found == approx(PropsSI(["V", "L", "I"], "T", 300, "Q", 0, "IsoButane"), rel=0.2)
    assert "typically 11 %" in pp.fluid_info(fluid).transport["viscosity"]
    with pytest.raises(pp.NotAvailableError, match="do not suit"):
        PropsSI("V", "T", 300, "Q", 0, load("Methanol"))


def test_the_flag_brings_back_coolprops_numbers(coolprop, tmp_path):
    call = "PropsSI('V', 'T', 298, 'Q', 0, 'n-Pentane')"
    (tmp_path / "old.py").write_text(f"from CoolProp.CoolProp import PropsSI; print({call})")
    found = subprocess.check_output(
        [sys.executable, "-P", "-m", "pyprops", "run", "--coolprop-transport", tmp_path / "old.py"]
    )
    assert float(found) == approx(coolprop.PropsSI("V", "T", 298, "Q", 0, "n-Pentane"), rel=1e-7)
    assert PropsSI("V", "T", 298, "Q", 0, "n-Pentane") == approx(223e-6, rel=0.02)  # Perry's table 2-313
