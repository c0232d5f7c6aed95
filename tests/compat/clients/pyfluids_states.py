"""States and processes in pyfluids, written for CoolProp. Prints their properties as JSON."""

import json

import CoolProp
from pyfluids import Fluid, FluidsList, Input, Mixture

vapour = Fluid(FluidsList.R32).dew_point_at_temperature(5)
compressed = vapour.compression_to_pressure(3e6, 80)
states = [
    vapour,
    compressed,
    Fluid(FluidsList.Water).with_state(Input.pressure(101325), Input.temperature(20)),
    Fluid(FluidsList.Air).with_state(Input.pressure(2e5), Input.temperature(100)),
    Fluid(FluidsList.R410A).bubble_point_at_pressure(2e6),
    Fluid(FluidsList.Ammonia).two_phase_point_at_pressure(1e6, 40),
    Mixture([FluidsList.Nitrogen, FluidsList.Oxygen], [70, 30]).with_state(Input.pressure(2e5), Input.temperature(20)),
]
names = "temperature pressure density enthalpy quality molar_mass dynamic_viscosity conductivity prandtl".split()
names.append("sound_speed")
found = [getattr(state, name) for state in states for name in names]
found += [
    value
    for state in states[:5]
    for value in (state.entropy, state.specific_heat, state.critical_pressure, state.surface_tension)
]
found = [float("nan") if value is None else value for value in found]
print(json.dumps([CoolProp.__name__, found, [state.phase.name for state in states]]))
