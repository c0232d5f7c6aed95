"""Inputs that fall where two regions of IF97 overlap, or in the gap between them.

Each neighbouring region is solved for the inputs. The first that holds its own solution wins, in the order 1, 2, the
dome below 623.15 K, 3, the dome above, 5. In a gap none does, and the one that misses by least is continued.
"""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, NAN, fabs
from cython.cimports.pyprops.backends.if97.boundaries import MARGIN, P_HIGH, P_HIGH_5, SEAM, T_13, T_25, T_CRITICAL
from cython.cimports.pyprops.backends.if97.regions import Regions
from cython.cimports.pyprops.backends.if97.seams import COLD_DOME, WARM_DOME
from cython.cimports.pyprops.model.contract import clear
from cython.cimports.pyprops.model.newton import refine
from cython.cimports.pyprops.model.surface import bulk_value, expand, quality_of, set_split, split
from cython.cimports.pyprops.model.types import VAR_P, VAR_Q, VAR_T, InputsRef, Scratch, StateRef

# A solution this close to its region, in relative temperature, is in it.
ON_BOUNDARY = declare(cython.double, 1e-12)
# Within this many kelvin of 623.15 K, region 3's vapour is a sliver, and region 2 overlaps the dome itself.
CORNER = declare(cython.double, 8.0)
ORDER = declare(cython.int[6], [1, 2, COLD_DOME, 3, WARM_DOME, 5])


def _in_gibbs(regions: Regions, region: cython.int, inputs: InputsRef, state: StateRef) -> bool:
    """Newton's method in (T, p), from the state."""
    T = state.T
    p = inputs.a if inputs.first == VAR_P else state.p
    phase = address(state.first)
    last: cython.bint = False
    for _ in range(12):
        regions.full(region, T, p, phase)
        if last:
            regions.single(state)
            return True
        x = expand(phase, inputs.first)
        y = expand(phase, inputs.second)
        pressure = expand(phase, VAR_P)
        fx = inputs.a - x.v
        fy = inputs.b - y.v
        determinant = x.t * y.r - x.r * y.t
        dt = (fx * y.r - fy * x.r) / determinant
        dr = (fy * x.t - fx * y.t) / determinant
        dp = 0.0 if inputs.first == VAR_P else pressure.t * dt + pressure.r * dr
        if not (fabs(dt) < 0.01 and fabs(dp) < 0.1 * p):
            return False
        last = max(fabs(dt), fabs(dr)) < 1e-9
        T, p = T + T * dt, p + dp
    return False


def _in_dome(regions: Regions, cold: bool, inputs: InputsRef, state: StateRef) -> bool:
    if inputs.first == VAR_T or inputs.first == VAR_P:
        T = inputs.a if inputs.first == VAR_T else regions.boundaries.saturation_temperature(inputs.a)
        regions.coexisting(T, regions.boundaries.saturation_pressure(T), cold, state)
        return split(inputs.second, inputs.b, state)

    # Hold the quality, or the first input; the other is then matched in T.
    by_quality: cython.bint = inputs.second == VAR_Q
    variable = inputs.first if by_quality else inputs.second
    value = inputs.a if by_quality else inputs.b
    T = state.T
    T_last = NAN
    f_last = NAN
    for _ in range(12):
        regions.coexisting(T, regions.boundaries.saturation_pressure(T), cold, state)
        set_split(state, inputs.b if by_quality else quality_of(state, inputs.first, inputs.a))
        f = bulk_value(state, variable) - value
        if fabs(f) <= 2e-13 * fabs(value):
            return by_quality or split(inputs.first, inputs.a, state)
        T, T_last, f_last = T + 0.01 if T_last != T_last else T - f * (T - T_last) / (f - f_last), T, f
        if not fabs(T - T_13) < 2.0 * CORNER:
            break
    return False


def _outside(regions: Regions, region: cython.int, state: StateRef) -> float:
    """How far a solution lies outside its region, in relative temperature; infinite if it is metastable."""
    T, p = state.T, state.p
    if region == COLD_DOME or region == WARM_DOME:
        return (T - T_13 if region == COLD_DOME else T_13 - T) / T
    if p > (P_HIGH_5 if region == 5 else P_HIGH) * MARGIN:
        return INFINITY
    if region == 5:
        return (T_25 - T) / T
    if T < T_CRITICAL:
        excess = p / regions.boundaries.saturation_pressure(T) - 1.0
        if (-excess if state.rho > regions.rho_critical else excess) > 1e-11:
            return INFINITY
    if region == 1:
        return (T - T_13) / T
    T_23 = regions.boundaries.temperature_23(p) if p > regions.boundaries.p_13 else -INFINITY
    if region == 2:
        return max(T_23 - T, T - T_25) / T
    return max(T_13 - T, T - max(T_23, T_13)) / T


def _on_isotherm(region: cython.int, T: float) -> bool:
    """A given temperature leaves no doubt on which side of 623.15 K and 1073.15 K the state lies."""
    if region == 2 or region == 5:
        return (T > T_25) == (region == 5)
    return (T <= T_13) == (region == 1 or region == COLD_DOME)


def settle(regions: Regions, inputs: InputsRef, state: StateRef) -> None:
    """Replace a state near a seam, which a search has found or stopped at, by the documented one."""
    near = state[0]
    scratch = declare(Scratch)
    clear(address(scratch))
    liquid: cython.bint = near.rho > regions.rho_critical
    hot: cython.bint = near.T > 0.9 * T_25
    corner: cython.bint = fabs(near.T - T_13) < CORNER and near.p < 1.02 * regions.boundaries.saturation_pressure(
        near.T
    )
    least = INFINITY
    for region in ORDER:
        if inputs.first == VAR_T and not _on_isotherm(region, inputs.a):
            continue
        trial = near
        found: cython.bint = False
        if region == COLD_DOME or region == WARM_DOME:
            found = corner and _in_dome(regions, region == COLD_DOME, inputs, address(trial))
        elif inputs.second == VAR_Q:
            continue
        elif region == 3:
            if not hot:
                found = refine(
                    regions.equation, inputs, near.T, near.rho, False, address(scratch), address(trial.first)
                )
                trial.first.region = 3
                regions.single(address(trial))
                found = found and fabs(trial.rho / near.rho - 1.0) < 0.02
        elif region == 2:
            found = (not liquid or near.T > T_CRITICAL) and _in_gibbs(regions, 2, inputs, address(trial))
        elif hot if region == 5 else liquid and near.T < T_CRITICAL:
            found = _in_gibbs(regions, region, inputs, address(trial))
        miss = _outside(regions, region, address(trial)) if found else INFINITY
        if miss < least and miss < SEAM:
            least = miss
            state[0] = trial
            if miss <= ON_BOUNDARY:
                return
