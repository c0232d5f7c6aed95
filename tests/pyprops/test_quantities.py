"""A value with a unit is converted or refused, never stripped."""

import astropy.units
import numpy as np
import pandas as pd
import pint
import pytest
import unyt
import xarray as xr
from pyprops.compat import CoolProp
from pyprops.crosscheck import compare_models, effective_limit
from pytest import approx

import pyprops as pp
from pyprops import PropsSI
from pyprops.fitting import Measurements

Q = pint.UnitRegistry().Quantity
STEAM = PropsSI("D", "T", 673.15, "P", 50e5, "Water")
CARRIERS = {
    "pint": (lambda x: Q(x, "degC"), lambda x: Q(x, "bar"), lambda x: Q(x, "kJ/kg/K"), lambda x: Q(x, "kJ/mol")),
    "astropy": [lambda x, u=u: astropy.units.Quantity(x, u) for u in ("deg_C", "bar", "kJ/(kg K)", "kJ/mol")],
    "unyt": [lambda x, u=u: x * unyt.Unit(u) for u in ("degC", "bar", "kJ/(kg*K)", "kJ/mol")],
}


@pytest.mark.parametrize("library", CARRIERS)
def test_scalars_arrays_and_lists(library):
    celsius, bar, entropy, molar = CARRIERS[library]
    found = PropsSI("D", "T|gas", celsius(400), "P", bar(50), "Water")
    assert type(found) is float and found == approx(STEAM)
    for T in (celsius(np.array([400.0, 400.0])), [celsius(400), 673.15], [[celsius(400)], [celsius(400)]]):
        assert np.ravel(PropsSI("D", "T", T, "P", bar(50), "Water")) == approx([STEAM] * 2)
    assert PropsSI("T", "S", entropy(7), "Hmolar", molar(55), "Water") == approx(
        PropsSI("T", "S", 7e3, "Hmolar", 55e3, "Water")
    )
    state = pp.AbstractState("HEOS", "Water")
    state.update(pp.PT_INPUTS, bar(50), celsius(400))
    assert state.rhomass() == approx(STEAM)
    for wrong in (("T", bar(50), "P", 1e5), ("H", molar(50), "P", 1e5), ("Hmolar", entropy(5), "P", 1e5)):
        with pytest.raises(pp.InputError, match="needs a value in"):
            PropsSI("D", *wrong, "Water", errors="nan")
    with pytest.raises(pp.InputError, match="P needs a value in Pa"):
        state.update(pp.PT_INPUTS, celsius(400), bar(50))
    with pytest.raises(pp.StateError):
        state.T()


def test_quantities_inside_other_containers():
    boxed = np.empty(1, object)
    boxed[0] = Q(50, "bar")
    for p in (xr.DataArray(Q(np.array([50.0]), "bar")), boxed, pd.Series(boxed), pd.Series([50e5], index=["unit"])):
        assert PropsSI("D", "T", 673.15, "P", p, "Water") == approx([STEAM])


def test_an_unknown_carrier_is_refused():
    class Bar(float):
        units = "bar"

    with pytest.raises(pp.InputError, match="cannot read"):
        PropsSI("D", "T", 300, "P", Bar(50), "Water")


def test_every_other_function_that_takes_values():
    bar, water = Q(50, "bar"), pp.AbstractState("HEOS", "Water")
    assert pp.PhaseSI("T", Q(200, "degC"), "P", bar, "Water") == "liquid"
    assert pp.PropsSImulti(["D"], "T", Q([400.0], "degC"), "P", [bar], "HEOS", ["Water"], [1]) == [[approx(STEAM)]]
    assert CoolProp.generate_update_pair(pp.iT, Q(0, "degC"), pp.iP, bar)[1:] == approx((50e5, 273.15))
    assert water.melting_line(pp.iT, pp.iP, bar) == approx(water.melting_line(pp.iT, pp.iP, 50e5))
    assert CoolProp.saturation_ancillary("Water", "P", 0, "T", Q(100, "degC")) == approx(101418, rel=1e-3)
    assert PropsSI("Q", "P", bar, "Q", Q(30, "percent"), "Water") == approx(0.3)
    pp.set_reference_state("CO2", Q(27, "degC"), Q(0.04, "mol/l"), Q(1, "kJ/mol"), 0)
    assert PropsSI("Hmolar", "T", 300.15, "Dmolar", 40, "CO2") == approx(1000)
    mixture = pp.AbstractState("PR", "CO2&Water")
    mixture.set_mole_fractions(Q([80, 20], "percent"))
    mixture.set_binary_interaction_double(0, 1, "kij", Q(10, "percent"))
    assert [*mixture.get_mole_fractions(), mixture.get_binary_interaction_double(0, 1, "kij")] == approx(
        [0.8, 0.2, 0.1]
    )
    assert Measurements("vapour_pressure", Q([0.0], "degC"), Q([1.0], "bar")).values == approx([1e5])
    report = compare_models("IF97::Water", "Water", {"T": Q([400.0], "degC"), "P": bar}, outputs=["D"])
    assert report.comparisons[0].samples.reference == approx([STEAM])
    assert effective_limit("SRK::CO2", "CO2", Q(726.85, "degC")).p == approx(effective_limit("SRK::CO2", "CO2", 1e3).p)
