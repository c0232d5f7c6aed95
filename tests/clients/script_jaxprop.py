"""jaxprop ships no tests in its source package. The expected values are Span and Wagner's equation, by CoolProp 8.1."""

import jaxprop
from pytest import approx


def test_states_of_carbon_dioxide():
    fluid = jaxprop.Fluid("CO2", backend="HEOS")
    inlet = fluid.get_state(jaxprop.PT_INPUTS, 10e6, 320.0)
    assert float(inlet["rho"]) == approx(448.277, rel=1e-5)
    outlet = fluid.get_state(jaxprop.PSmass_INPUTS, 5e6, float(inlet["s"]))
    assert 0 < float(outlet["Q"]) < 1 and float(outlet["T"]) == approx(287.434, rel=1e-5)
    subcooled = fluid.get_state_metastable(
        prop_1="p", prop_1_value=7e6, prop_2="s", prop_2_value=float(inlet["s"]), rhoT_guess=[400.0, 305.0]
    )
    assert float(subcooled["p"]) == approx(7e6)
