"""Temperature with one of p, density, h, s and u."""

import cython
from cython import address, declare
from cython.cimports.libc.math import NAN, exp, fabs, log
from cython.cimports.pyprops.flash.pure_fluid import PureFluid
from cython.cimports.pyprops.flash.starts.isobar_grid import IsobarGrid
from cython.cimports.pyprops.flash.starts.isotherm_grid import IsothermGrid
from cython.cimports.pyprops.model.contract import refuse
from cython.cimports.pyprops.model.dome import ON_SATURATION_BAND
from cython.cimports.pyprops.model.newton import polish_density, refine
from cython.cimports.pyprops.model.surface import expand, set_split, split, value_of
from cython.cimports.pyprops.model.types import (
    GAS,
    LIQUID,
    NO_STATE,
    OK,
    ON_SATURATION,
    PAST_FREEZING,
    SOLID,
    SUPERCRITICAL,
    TOO_COLD,
    TWO_PHASE,
    UNSTABLE,
    VAR_S,
    VAR_T,
    InputsRef,
    ScratchRef,
    StateRef,
)
from cython.cimports.pyprops.numerics.roots import advance_scan, begin_scan

# Below this reduced density, h and u are those of the ideal gas to rounding, and no longer fix a state.
IDEAL_DELTA = declare(cython.double, 1e-14)
# Along an isotherm h, s and u have at most two extrema, which lie much further apart than this many steps.
SCAN_POINTS = declare(cython.int, 12)
# Within this fraction of the critical temperature the phases are one, so T and p fix the state.
AT_CRITICAL_T = declare(cython.double, 1e-10)
# A wet state this near to Q = 1 may have the same h or u as a gas of lower pressure.
NEAR_DEW = declare(cython.double, 1e-6)
# Relative. The last Newton step is taken too, so the error is near its square.
DENSITY_TOLERANCE = declare(cython.double, 1e-10)
LOG_DENSITY_TOLERANCE = declare(cython.double, 1e-9)
# An extremum within this fraction of the value touches it.
VALUE_ROUNDING = declare(cython.double, 1e-14)
# Entropy fixes the density of any gas; this is where the search for it starts.
THINNEST_DELTA = declare(cython.double, 1e-100)
# A scan that has found a solid state goes on this fraction above its density.
PAST_ROOT = declare(cython.double, 1e-7)


def flash_pressure(
    fluid: PureFluid, isobar_grid: IsobarGrid, T: float, p: float, scratch: ScratchRef, state: StateRef
) -> cython.int:
    # A root that a few short steps reach from the guess is the state, if it is clear of the dome.
    rho = exp(isobar_grid.on_isobar(p, VAR_T, T, SUPERCRITICAL).log_rho)
    if polish_density(fluid.equation, T, p, rho, scratch, address(state.first)):
        clear: cython.bint = T >= fluid.saturation.T_lowest and fluid.is_clear_of_dome(T, state.first.rho)
        if clear and fluid.checked_single(False, state) == OK:
            return OK

    dense: cython.bint = p > (fluid.saturation.p_critical if T > fluid.saturation.T_lowest else fluid.domain.p_triple)
    if fluid.has_dome(T):
        fluid.saturation.at_T(T, state)
        if state.second.p * (1.0 - ON_SATURATION_BAND) < p < state.first.p * (1.0 + ON_SATURATION_BAND):
            if state.second.p * (1.0 + ON_SATURATION_BAND) < p < state.first.p * (1.0 - ON_SATURATION_BAND):
                set_split(state, (state.first.p - p) / (state.first.p - state.second.p))  # within a blend's glide
                return OK
            if T < fluid.saturation.T_critical * (1.0 - AT_CRITICAL_T):
                return refuse(state, ON_SATURATION, state.first.p)
        dense = p > state.first.p
    status = fluid.domain.check(T, p, dense, False, state)
    if status != OK:
        return status
    side = SUPERCRITICAL if p > fluid.saturation.p_critical else LIQUID if dense else GAS
    if not fluid.from_dome(T, p, dense, isobar_grid.on_isobar(p, VAR_T, T, side).log_rho, scratch, state):
        return UNSTABLE
    return fluid.checked_single(False, state)


def flash_density(fluid: PureFluid, T: float, rho: float, scratch: ScratchRef, state: StateRef) -> cython.int:
    """Past the melting or sublimation line the fluid is extrapolated, with a flag."""
    fluid.at_density(T, rho, scratch, state)
    if state.phase == TWO_PHASE:
        return OK
    status = fluid.checked_single(False, state)
    if T < fluid.saturation.T_lowest and status != OK:
        return SOLID if status == SOLID else refuse(state, TOO_COLD, fluid.saturation.T_lowest)
    if status == SOLID and state.p > 0.0 and expand(address(state.first), VAR_S).t > 0.0:
        state.flags |= PAST_FREEZING
        return OK
    return UNSTABLE if status == OK and not state.p > 0.0 else status


def flash_isotherm(
    fluid: PureFluid, grid: IsothermGrid, inputs: InputsRef, scratch: ScratchRef, state: StateRef
) -> cython.int:
    """T with h, s or u. The grid says whether a state in the dome, or a root, is the first on its isotherm."""
    T = inputs.a
    phase = address(state.first)
    least = 0.0
    if fluid.has_dome(T) and grid.is_plain(T, fluid.saturation.rho_critical):
        fluid.saturation.at_T(T, state)
        if split(inputs.second, inputs.b, state) and state.Q < 1.0 - NEAR_DEW:  # closer in, the gas may have the value
            return OK
        least = phase.rho if inputs.b < value_of(phase, inputs.second) else 0.0
    fluid.equation.ideal(T, address(scratch.ideal))
    scratch.T_ideal = T
    rho = grid.density(T, grid.measure(T, inputs.b, scratch.ideal))
    rho = rho if rho > least else least
    if rho > 0.0 and refine(fluid.equation, inputs, T, rho, False, scratch, phase) and grid.holds_first_root(phase):
        if fluid.is_clear_of_dome(T, phase.rho) and fluid.checked_single(False, state) == OK:
            return OK
    return _walk(fluid, T, inputs.second, inputs.b, scratch, state)


def _lowest_root(
    fluid: PureFluid,
    T: float,
    variable: cython.int,
    value: float,
    lo: float,
    hi: float,
    scratch: ScratchRef,
    state: StateRef,
) -> bool:
    """The least density in [lo, hi] at which the homogeneous phase has this value."""
    phase = address(state.first)
    # Entropy is close to linear in ln(rho) where the gas is thin, and the energies in rho.
    logarithmic: cython.bint = variable == VAR_S and lo < 1e-3 * hi
    if logarithmic:
        scan = begin_scan(log(lo), log(hi), 2, LOG_DENSITY_TOLERANCE, 0.0)
    else:
        scan = begin_scan(lo, hi, SCAN_POINTS, 0.0, VALUE_ROUNDING * fabs(value))
    while True:  # the scan counts its steps
        rho = exp(scan.x) if logarithmic else scan.x
        fluid.equation.evaluate(T, rho, scratch, phase)
        y = expand(phase, variable)
        if not logarithmic:
            scan.tolerance = scan.search.tolerance = DENSITY_TOLERANCE * rho
        if advance_scan(address(scan), y.v - value, y.r if logarithmic else y.r / rho):
            break
    if scan.found:
        fluid.equation.evaluate(T, exp(scan.x) if logarithmic else scan.x, scratch, phase)
    return scan.found


def _walk(
    fluid: PureFluid, T: float, variable: cython.int, value: float, scratch: ScratchRef, state: StateRef
) -> cython.int:
    """Walk up the isotherm through gas, dome and liquid, so that the first state met has the lowest pressure."""
    rho_critical = fluid.saturation.rho_critical
    status = fluid.domain.check(T, 0.0, False, False, state)
    if status != OK:
        return status
    rho_gas = rho_liquid = rho_critical
    if fluid.has_dome(T):
        fluid.saturation.at_T(T, state)
        rho_gas = state.second.rho * (1.0 + fluid.uncertainty(T))
        rho_liquid = state.first.rho * (1.0 - fluid.uncertainty(T))
    if T < fluid.domain.T_triple:
        if not fluid.on_side(T, fluid.domain.frost_pressure(T), False, NAN, scratch, state):
            return UNSTABLE
        rho_gas = min(rho_gas, state.first.rho)
    thinnest = THINNEST_DELTA * rho_gas if variable == VAR_S else IDEAL_DELTA * rho_gas
    if _lowest_root(fluid, T, variable, value, thinnest, rho_gas, scratch, state):
        gas = state[0]
        if T >= fluid.domain.T_triple and fluid.clearance(T, gas.first.rho) < 1.0:
            fluid.saturation.at_T(T, state)
            if split(variable, value, state):  # the root is the saturated vapour
                return OK
            state[0] = gas
        return fluid.checked_single(False, state)
    if T < fluid.saturation.T_lowest:
        return SOLID if fluid.domain.count else refuse(state, TOO_COLD, fluid.domain.T_triple)

    if fluid.has_dome(T):
        fluid.saturation.at_T(T, state)
        if T >= fluid.domain.T_triple and split(variable, value, state):
            return OK
    # The end of the isotherm is the highest pressure that the equation reaches before it turns over.
    p_end = fluid.domain.p_ceiling
    for _ in range(8):
        if fluid.on_side(T, p_end, True, NAN, scratch, state):
            break
        p_end *= 0.5
    rho_end = state.first.rho
    status = NO_STATE
    for _ in range(3):  # cold water is solid at low pressure, liquid above, and solid again
        if not _lowest_root(fluid, T, variable, value, rho_liquid, rho_end, scratch, state):
            break
        status = fluid.checked_single(False, state)
        if status != SOLID or fabs(state.rho / rho_end - 1.0) < 1e-6:
            break
        rho_liquid = state.rho * (1.0 + PAST_ROOT)
    return status
