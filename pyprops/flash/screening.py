"""Keeps the lanes whose roots are beyond doubt: stable, fluid, inside the equation's range and clear of the dome."""

import cython
from cython import address, declare
from cython.cimports.pyprops.flash.pure_fluid import PureFluid
from cython.cimports.pyprops.model.lanes import LANES, LanesRef, take_phase
from cython.cimports.pyprops.model.newton import LEAST_Z
from cython.cimports.pyprops.model.surface import heating, is_stable
from cython.cimports.pyprops.model.types import OK, VAR_D, VAR_P, VAR_S, Phase, State


def _passes_closer_look(fluid: PureFluid, T: float, p: float, rho: float) -> bool:
    state = declare(State)
    dense: cython.bint = rho > fluid.saturation.rho_critical
    return fluid.is_clear_of_dome(T, rho) and fluid.domain.check(T, p, dense, True, address(state)) == OK


def screen_lanes(fluid: PureFluid, lanes: LanesRef) -> None:
    # (p, density) has a second root in a liquid that shrinks on heating.
    least_heating = 0.0 if lanes.first == VAR_P and lanes.second == VAR_D else -1e300
    least_Z = LEAST_Z if lanes.first == VAR_S else 0.0
    T_low = fluid.domain.T_triple
    T_high = fluid.domain.T_max
    p_high = fluid.domain.p_max
    T_above_solid = fluid.domain.T_above_solid
    melting_slope = fluid.domain.melting_slope
    phase = declare(Phase)
    fluid.polygon.mark_lanes(lanes)
    for k in range(LANES):
        take_phase(lanes, k, address(phase))
        within: cython.bint = (phase.T > T_low) & (phase.T <= T_high) & (phase.p <= p_high)
        within &= phase.p > least_Z * phase.rho * phase.R * phase.T
        lanes.solved[k] &= within & is_stable(address(phase)) & (heating(address(phase)) > least_heating)
        lanes.clear[k] &= phase.T > T_above_solid + melting_slope * phase.p
    for k in range(LANES):
        if lanes.solved[k] > lanes.clear[k]:
            lanes.solved[k] = _passes_closer_look(fluid, lanes.T[k], lanes.p[k], lanes.rho[k])
