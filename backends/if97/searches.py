"""IF97 from the pairs that have no pressure. Each search passes over the small steps between regions."""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, NAN, exp, fabs, log
from cython.cimports.pyprops.backends.if97.boundaries import (
    MARGIN,
    P_HIGH,
    P_HIGH_5,
    T_13,
    T_25,
    T_CRITICAL,
    T_HIGH,
    T_LOW,
)
from cython.cimports.pyprops.backends.if97.isobar import Isobars
from cython.cimports.pyprops.backends.if97.regions import Regions
from cython.cimports.pyprops.model.contract import refuse
from cython.cimports.pyprops.model.surface import bulk_value, expand, split
from cython.cimports.pyprops.model.types import (
    NO_STATE,
    OK,
    PRESSURE_TOO_HIGH,
    TOO_COLD,
    TOO_HOT,
    TWO_PHASE,
    VAR_D,
    VAR_H,
    VAR_P,
    VAR_S,
    StateRef,
)
from cython.cimports.pyprops.numerics.roots import advance, advance_scan, begin_scan, begin_search

# Region 2 is scanned this far past the B23 pressure, which covers every gap between it and region 3.
OVERSHOOT = declare(cython.double, 1.003)
# The lowest pressure searched (Pa), and the one below which h and u no longer depend on it to rounding.
THINNEST = declare(cython.double, 1e-30)
IDEAL = declare(cython.double, 1e-9)


def _scan(
    regions: Regions,
    region: cython.int,
    T: float,
    variable: cython.int,
    value: float,
    lo: float,
    hi: float,
    state: StateRef,
) -> bool:
    """The lowest root between two pressures, or for region 3 two densities."""
    phase = address(state.first)
    # In a gas, s and ln(rho) are close to linear in ln p.
    logarithmic: cython.bint = region != 1 and region != 3 and (variable == VAR_D or variable == VAR_S)
    points = 1 if logarithmic or variable == VAR_D else 6
    touch = 1e-14 * fabs(value)
    scan = begin_scan(log(lo), log(hi), points, 1e-9, touch) if logarithmic else begin_scan(lo, hi, points, 0.0, touch)
    over: cython.bint = False
    while True:  # the scan counts its steps
        x = exp(scan.x) if logarithmic else scan.x
        if region == 3:
            regions.at_density(T, x, phase)
        else:
            regions.full(region, T, x, phase)
        if over:
            break
        y = expand(phase, variable)
        f = y.v - value
        slope = y.r / (x if region == 3 else expand(phase, VAR_P).r)
        if variable == VAR_D:
            f = log(y.v / value)
            slope = slope / y.v
        if logarithmic:
            slope *= x
        else:
            scan.tolerance = scan.search.tolerance = 1e-10 * x + (1e-3 if region == 1 else 0.0)
        over = advance_scan(address(scan), f, slope)
        if over and not scan.found:
            return False
    regions.single(state)
    return True


def flash_isotherm(regions: Regions, T: float, variable: cython.int, value: float, state: StateRef) -> cython.int:
    """Walk up the isotherm, so that the first state met has the lowest pressure."""
    thinnest = THINNEST if variable == VAR_D or variable == VAR_S else IDEAL
    p_end = (P_HIGH_5 if T > T_25 else P_HIGH) * MARGIN
    dome = state[0]
    wet: cython.bint = False
    if T < T_CRITICAL:
        regions.at_T(T, address(dome))
        wet = split(variable, value, address(dome))

    # Density and entropy fall steadily through the gas, so a wet value has no rival there.
    if not (wet and thinnest == THINNEST):
        p_gas = dome.first.p * (1.0 - 1e-13) if T <= T_13 else min(OVERSHOOT * regions.boundaries.pressure_23(T), p_end)
        if _scan(regions, 5 if T > T_25 else 2, T, variable, value, thinnest, p_gas, state):
            return OK
        if T > T_13 and regions.boundaries.pressure_23(T) < p_end:
            regions.dense(T, regions.boundaries.pressure_23(T) / OVERSHOOT, False, address(state.first))
            rho_lo = state.first.rho
            if T >= T_CRITICAL:
                regions.dense(T, p_end, True, address(state.first))
            rho_hi = state.first.rho if T >= T_CRITICAL else dome.second.rho * (1.0 - 1e-13)
            if _scan(regions, 3, T, variable, value, rho_lo, rho_hi, state):
                return OK
    if wet:
        state[0] = dome
        return OK
    if T <= T_13:
        if _scan(regions, 1, T, variable, value, dome.first.p * (1.0 - 1e-13), p_end, state):
            return OK
    elif T < T_CRITICAL:
        regions.dense(T, p_end, True, address(state.first))
        if _scan(regions, 3, T, variable, value, dome.first.rho * (1.0 - 1e-13), state.first.rho, state):
            return OK
    return refuse(state, PRESSURE_TOO_HIGH, p_end / MARGIN) if variable == VAR_D and value > 1.0 else NO_STATE


def flash_isochore(regions: Regions, rho: float, variable: cython.int, value: float, state: StateRef) -> cython.int:
    """A bracketed search in T. Of the two roots that pressure has in cold water, the warmer."""
    if variable == VAR_P and regions.p_lowest <= value < regions.p_critical:
        regions.at_p(value, state)
        if split(VAR_D, rho, state):
            return OK
    search = begin_search(T_LOW / MARGIN, T_HIGH * MARGIN, 500.0, 1e-10, INFINITY)
    above, limit = TOO_HOT, T_HIGH
    while True:  # the search counts its steps
        status = flash_isotherm(regions, search.x, VAR_D, rho, state)
        f = bulk_value(state, variable) - value
        slope = NAN
        if status != OK:
            f = INFINITY
            above = status
            limit = state.limit
        elif state.phase != TWO_PHASE:
            slope = expand(address(state.first), variable).t / search.x
            f = -INFINITY if slope < 0.0 else f
        if advance(address(search), f, slope):
            break
    if search.found:
        status = flash_isotherm(regions, search.x, VAR_D, rho, state)
        return status if status == OK else flash_isotherm(regions, search.lo, VAR_D, rho, state)
    if search.f_hi == INFINITY:
        return refuse(state, above, limit)
    return NO_STATE if search.lo > T_LOW else refuse(state, TOO_COLD, T_LOW)


def flash_isentrope(by_entropy: Isobars, s: float, variable: cython.int, value: float, state: StateRef) -> cython.int:
    """A bracketed search in ln p. An isobar that ends short of the entropy is continued by its tangent."""
    top = log(P_HIGH * MARGIN)
    search = begin_search(log(THINNEST), top, log(1e6), 1e-13, 10.0)
    above, limit = PRESSURE_TOO_HIGH, P_HIGH
    while True:  # the search counts its steps
        status = by_entropy.flash(exp(search.x), s, state)
        f = bulk_value(state, variable) + state.T * (s - state.s) - value
        if status == TOO_HOT:  # and hotter still at higher pressure
            f = INFINITY
            above = status
            limit = state.limit
        if advance(address(search), f, state.p / state.rho if variable == VAR_H else NAN):
            break
    if search.found:
        return status
    return refuse(state, above, limit) if search.f_hi == INFINITY else NO_STATE
