"""pyfluids ships no tests in its source package. The expected values are CoolProp 8.1's."""

from pyfluids import Fluid, FluidsList, HumidAir, Input, InputHumidAir, Mixture
from pytest import approx


def test_a_refrigeration_cycle_many_times():
    total = 0.0
    for k in range(2000):
        suction = Fluid(FluidsList.R32).dew_point_at_temperature(-10 + k / 200)
        liquid = Fluid(FluidsList.R32).bubble_point_at_temperature(40)
        discharge = suction.compression_to_pressure(liquid.pressure, 75)
        total += (suction.enthalpy - liquid.enthalpy) / (discharge.enthalpy - suction.enthalpy)
    assert total / 2000 == approx(3.4407866, rel=1e-6)


def test_a_brine_a_mixture_and_air():
    brine = Fluid(FluidsList.MPG, 40).with_state(Input.pressure(1e5), Input.temperature(-10))
    mixture = Mixture([FluidsList.Water, FluidsList.Ethanol], [60, 40]).with_state(
        Input.pressure(2e5), Input.temperature(4)
    )
    air = HumidAir().with_state(
        InputHumidAir.altitude(300), InputHumidAir.temperature(30), InputHumidAir.relative_humidity(50)
    )
    assert (brine.dynamic_viscosity, mixture.density, air.wet_bulb_temperature) == approx(
        (0.022241366, 943.04834, 21.917569), rel=1e-6
    )
