import numpy as np
import pytest
from pytest import approx

import pyprops as pp
from pyprops import PropsSI, UndefinedError
from pyprops.properties.table import ROWS

STATES = [("CO2", 320.0, 400.0), ("CO2", 250.0, 1100.0), ("Water", 500.0, 2.0), ("Water", 300.0, 1010.0)]
# CoolProp takes these at a small finite density, where rounding leaves few digits. See test_helmholtz.py.
INEXACT_IN_COOLPROP = {"Cvirial", "dCvirial_dT"}
REFUSED_BY_COOLPROP = {"Qmass", "rhomass_reducing"}


@pytest.mark.parametrize(("fluid", "T", "rho"), STATES)
def test_every_output_equals_coolprops(fluid, T, rho, coolprop):
    compared = 0
    for row in ROWS:
        if (
            row.key > 1000
            or row.name in INEXACT_IN_COOLPROP | REFUSED_BY_COOLPROP
            or row.needs not in ((), ("equation",))
        ):
            continue
        try:
            expected = coolprop.PropsSI(row.name, "T", T, "D", rho, fluid)
        except ValueError:
            with pytest.raises(ValueError):
                PropsSI(row.name, "T", T, "D", rho, fluid)
            continue
        tolerance = 1e-7 if row.name.startswith("rho") and "critical" in row.name else 1e-9
        assert PropsSI(row.name, "T", T, "D", rho, fluid) == approx(expected, rel=tolerance, abs=0), row.name
        compared += 1
    assert compared > 65


@pytest.mark.parametrize(("fluid", "T", "rho"), STATES)
def test_identities(fluid, T, rho):
    def get(key):
        return PropsSI(key, "T", T, "D", rho, fluid)

    beta, kappa = get("isobaric_expansion_coefficient"), get("isothermal_compressibility")
    assert get("C") - get("O") == approx(T * beta**2 / (rho * kappa))
    assert get("Joule_Thomson") == approx(get("d(T)/d(P)|H"), rel=1e-9, abs=0)
    assert get("Joule_Thomson") == approx((T * beta - 1) / (rho * get("C")), rel=1e-9, abs=0)
    assert get("A") ** 2 == approx(get("d(P)/d(D)|S"))
    assert (get("d(G)/d(P)|T"), get("d(G)/d(T)|P"), get("d(U)/d(S)|D")) == approx((1 / rho, -get("S"), T))
    assert get("d(Helmholtzmass)/d(D)|T") == approx(get("P") / rho**2)


def difference(output, by, held, fluid, inputs):
    x, y = PropsSI([by, held], *inputs, fluid)
    step = 2e-5 * abs(x) if by != "T" else 1e-3
    return np.diff(PropsSI(output, by, [x - step, x + step], held, y, fluid))[0] / (2 * step)


@pytest.mark.parametrize(
    ("fluid", "inputs"),
    [
        ("CO2", ("T", 320, "D", 400)),
        ("Water", ("T", 350, "P", 2e7)),
        ("Water", ("T", 450, "Q", 0.3)),
        ("CO2", ("T", 295, "Q", 0.8)),
    ],
)
@pytest.mark.parametrize(
    ("of", "by", "held"), ["DHP", "DPH", "TPS", "UDT", ("G", "Smolar", "Dmolar"), ("Helmholtzmolar", "P", "U")]
)
def test_partial_derivatives_against_finite_differences(fluid, inputs, of, by, held):
    first = f"d({of})/d({by})|{held}"
    assert PropsSI(first, *inputs, fluid) == approx(difference(of, by, held, fluid, inputs), rel=2e-6, abs=0)
    second = PropsSI(f"d({first})/d(P)|S", *inputs, fluid)
    assert second == approx(difference(first, "P", "S", fluid, inputs), rel=2e-5, abs=0)


@pytest.mark.parametrize("of", ["C", "O", "A"])
def test_derivatives_of_heat_capacities_and_sound_speed(of):
    inputs = ("T", 320, "D", 400)
    assert PropsSI(f"d({of})/d(P)|T", *inputs, "CO2") == approx(
        difference(of, "P", "T", "CO2", inputs), rel=1e-6, abs=0
    )


@pytest.mark.parametrize("Q", [0, 0.4, 1])
@pytest.mark.parametrize(("of", "by"), ["PT", "HP", "DT", "SP"])
def test_saturation_derivatives(Q, of, by, state_at):
    inputs, first = ("T", 280, "Q", Q), f"d({of})/d({by})|sigma"
    state, keys = state_at("CO2", *inputs), [pp.get_parameter_index(key) for key in (of, by)]
    assert state.first_saturation_deriv(*keys) == PropsSI(first, *inputs, "CO2")
    assert state.first_saturation_deriv(*keys) == approx(difference(of, by, "Q", "CO2", inputs), rel=1e-6, abs=0)
    assert state.second_saturation_deriv(*keys, keys[1]) == approx(
        difference(first, by, "Q", "CO2", inputs), rel=1e-5, abs=0
    )


def test_two_phase_derivatives_equal_coolprops(coolprop, state_at):
    ours, theirs = state_at("Water", "P", 1e6, "Q", 0.05), coolprop.AbstractState("HEOS", "Water")
    theirs.update(pp.PQ_INPUTS, 1e6, 0.05)
    D, H, P = pp.iDmass, pp.iHmass, pp.iP
    for method, arguments in [
        ("first_two_phase_deriv", (D, H, P)),
        ("first_two_phase_deriv", (D, P, H)),
        ("second_two_phase_deriv", (D, H, P, P, H)),
        ("first_two_phase_deriv_splined", (D, H, P, 0.1)),
        ("first_two_phase_deriv_splined", (D, D, D, 0.1)),
    ]:
        assert getattr(ours, method)(*arguments) == approx(getattr(theirs, method)(*arguments), rel=1e-8, abs=0)


@pytest.mark.parametrize(
    "key", ["C", "O", "A", "Z", "isothermal_compressibility", "Joule_Thomson", "alphar", "d(C)/d(T)|D"]
)
def test_one_phase_properties_are_refused_inside_the_dome_only(key):
    with pytest.raises(UndefinedError):
        PropsSI(key, "T", 280, "Q", 0.5, "CO2")
    for Q, phase in ((0, "T|liquid"), (1, "T|gas")):
        rho = PropsSI("D", "T", 280, "Q", Q, "CO2")
        assert PropsSI(key, "T", 280, "Q", Q, "CO2") == approx(
            PropsSI(key, phase, 280, "D", rho, "CO2"), rel=1e-9, abs=0
        )


@pytest.mark.filterwarnings("ignore::pyprops.RangeWarning")
@pytest.mark.parametrize("fluid", ["CO2", "Water"])
@pytest.mark.parametrize(
    ("kind", "condition"),
    [
        ("Ideal", lambda s: s.compressibility_factor() - 1),
        ("Boyle", lambda s: s.p() * s.isothermal_compressibility() - 1),
        ("Joule-Thomson", lambda s: s.T() * s.isobaric_expansion_coefficient() - 1),
        ("Joule-Inversion", lambda s: s.T() * s.first_partial_deriv(pp.iP, pp.iT, pp.iDmass) / s.p() - 1),
    ],
)
def test_ideal_curves_meet_their_definitions(fluid, kind, condition, state_at):
    T, p = pp.AbstractState("HEOS", fluid).ideal_curve(kind)
    assert len(T) > 40
    for point in zip(T, p, strict=True):
        if point[1] < 8e8:
            assert condition(state_at(fluid, "T", point[0], "P", point[1])) == approx(0, abs=1e-9)


def test_the_joule_inversion_curve_of_co2_starts_where_the_paper_says():
    assert pp.AbstractState("HEOS", "CO2").ideal_curve("Joule-Inversion")[0][0] / 304.1282 == approx(26.9, abs=0.05)


def test_the_pressure_derivative_of_the_spline_against_finite_differences(state_at):
    """CoolProp 8.1 is 0.9 % off here."""
    D, h = pp.iDmass, PropsSI("H", "P", 1e6, "Q", 0.05, "Water")
    low, middle, high = (state_at("Water", "P", p, "H", h) for p in (1e6 - 1, 1e6, 1e6 + 1))
    expected = (high.first_two_phase_deriv_splined(D, D, D, 0.1) - low.first_two_phase_deriv_splined(D, D, D, 0.1)) / 2
    assert middle.first_two_phase_deriv_splined(D, pp.iP, pp.iHmass, 0.1) == approx(expected, rel=1e-7)
