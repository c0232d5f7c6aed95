"""A composition in steady use has its terms folded into one sum, which must change nothing but rounding."""

import numpy as np
import pytest

import pyprops as pp


def read(state):
    state.update(pp.PT_INPUTS, 2e6, 400.0)
    return [state.rhomolar(), state.hmolar(), state.cpmolar(), state.conductivity(), *state.fugacities()]


@pytest.mark.filterwarnings("ignore::pyprops.ModelWarning")
@pytest.mark.parametrize(
    ("backend", "names"),
    [
        ("HEOS", "R32&R125&R134a"),
        ("HEOS", "CO2&Nitrogen&Methane&Argon"),
        ("GERG2008", "Methane&Ethane&Propane&Hydrogen"),
    ],
)
def test_steady_use_changes_rounding_only(backend, names):
    used, rng = pp.AbstractState(backend, names), np.random.default_rng(1)
    used.specify_phase(pp.iphase_gas)
    for z in rng.dirichlet(np.ones(len(used.fluid_names())), 3):
        fresh = pp.AbstractState(backend, names)
        fresh.set_mole_fractions(z)
        expected = read(fresh)
        used.set_mole_fractions(z)
        for _ in range(250):
            np.testing.assert_allclose(read(used), expected, 1e-11)
