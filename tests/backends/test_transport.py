import numpy as np
import pytest
from pyprops.backends.helmholtz import library
from pyprops.crosscheck.validation.suites import transport
from pytest import approx

import pyprops as pp
from pyprops import PropsSI


def test_iapws_verification_values(all_pass):
    all_pass(transport.verification())
    assert PropsSI("I", "T", 373.15, "Q", 0, "IF97::Water") == approx(58.91e-3, abs=5e-6)


@pytest.mark.parametrize("fluid", ["CO2", "Water", "IF97::Water"])
def test_against_coolprop_over_the_whole_range(fluid, all_pass):
    assert len(all_pass(transport.against_coolprop(fluid, 1500, seed=2))) == 4


def test_every_fluid_has_what_coolprop_has(coolprop):
    checked = 0
    for fluid in coolprop.FluidsList():
        found = list(transport.against_coolprop(fluid, 60, seed=3))
        assert [each for each in found if each.verdict != "pass"] == []
        checked += sum(each.quantity != "Prandtl" for each in found)
    assert checked == 76 - 4 + 72 + 109  # four viscosities are replaced


@pytest.mark.parametrize(
    ("fluid", "T", "p"),
    [("CO2[0.8]&Water[0.2]", 900, 2e7), ("Propane[0.5]&n-Butane[0.5]", 270, 3e6), ("Air.mix", 300, 1e5)],
)
def test_mixtures_can_follow_coolprops_rules(fluid, T, p, coolprop, coolprops_transport):
    assert PropsSI(["V", "L"], "T", T, "P", p, fluid) == approx(
        coolprop.PropsSI(["V", "L"], "T", T, "P", p, fluid), rel=1e-6
    )


def test_where_there_is_no_value(coolprops_transport):
    with pytest.raises(pp.UndefinedError, match="two-phase"):
        PropsSI("V", "T", 280, "Q", 0.5, "CO2")
    with pytest.raises(pp.UndefinedError, match="saturated"):
        PropsSI("I", "T", 320, "P", 1e7, "CO2")
    with pytest.raises(pp.NotAvailableError, match="R1216 has no model for viscosity"):
        PropsSI("V", "T", 300, "P", 1e5, "R1216")
    with pytest.raises(pp.NotAvailableError, match="Neon has no model"):
        PropsSI("V", "T", 300, "P", 1e5, "Neon[0.5]&Argon[0.5]")


def test_a_thin_gas_by_corresponding_states_tends_to_its_dilute_value():
    values = PropsSI("L", "T", np.linspace(200, 430, 200), "P", 1000, "R32", errors="raise")
    assert (np.diff(values) > 0).all()


def test_a_users_correlation():
    data = library.read("R1216") | {"name": "Mine", "aliases": []}
    part = {"form": "rational", "T0": 300, "above": [[1e-5, 0.5, 0]]}
    pp.load_fluid(data | {"viscosity": {"dilute": [part]}})
    assert PropsSI("V", "T", 363, "P", 1e5, "Mine") == approx(1.1e-5)
    for wrong, words in (
        (part | {"form": "ratio"}, "did you mean"),
        (part | {"T1": 1}, "T1"),
        (part | {"T0": "x"}, "T0"),
    ):
        with pytest.raises(pp.FluidFileError, match=rf"viscosity\.dilute\[0\].*{words}"):
            pp.load_fluid(data | {"viscosity": {"dilute": [wrong]}})
