"""Quality with any other variable."""

import cython
from cython import address, declare
from cython.cimports.libc.math import fabs, log, sqrt
from cython.cimports.pyprops.model.contract import Saturation, refuse
from cython.cimports.pyprops.model.surface import bulk_value, satisfies, set_split
from cython.cimports.pyprops.model.types import (
    ABOVE_CRITICAL_P,
    ABOVE_CRITICAL_T,
    NO_STATE,
    OK,
    PRESSURE_TOO_LOW,
    TOO_COLD,
    VAR_D,
    VAR_P,
    VAR_T,
    StateRef,
)
from cython.cimports.pyprops.numerics.roots import advance_scan, begin_scan

# (T, p) this close to saturation is refused, since rounding in the caller would decide between liquid and vapour.
# The factor lets a pressure that is 1e-9 away, to rounding, through.
ON_SATURATION_BAND = 0.999e-9
# A critical value from another library, which differs from ours by rounding, still means the critical point.
AT_CRITICAL = declare(cython.double, 1.0 + 1e-9)
# A variable has up to three extrema along a line of constant quality. They crowd at the critical point, as does z.
SCAN_POINTS = declare(cython.int, 64)
# The last part of the curve, where rounding adds wiggles of its own, gets as many points again.
Z_NEAR = declare(cython.double, -0.05)
# An extremum that misses the value by this fraction, such as water's greatest density, counts as a root.
# It covers the rounding of IF97's saturated densities near the critical point.
TOUCH = declare(cython.double, 1e-10)
# Step in z for the slope, which locates extrema. Away from the critical point, where rounding is less, it is shorter.
SLOPE_STEP = declare(cython.double, 1e-5)
Z_NOISY = declare(cython.double, -0.3)


def _miss(saturation: Saturation, z: float, variable: cython.int, value: float, Q: float, state: StateRef) -> float:
    """How far the state at z = -(1 - T/Tc)^(1/4) is from the value."""
    saturation.tie_line(saturation.T_critical * (1.0 - (z * z) ** 2), state)
    set_split(state, Q)
    return log(state.rho / value) if variable == VAR_D else bulk_value(state, variable) - value


def _scan(
    saturation: Saturation, start: float, stop: float, variable: cython.int, value: float, Q: float, state: StateRef
) -> bool:
    points = SCAN_POINTS if start == Z_NEAR else 2 + cython.cast(cython.int, SCAN_POINTS * (stop - start) / 0.8)
    scan = begin_scan(start, stop, points, 1e-12, TOUCH if variable == VAR_D else TOUCH * fabs(value))
    while True:  # the scan counts its steps
        f = _miss(saturation, scan.x, variable, value, Q, state)
        z = min(scan.x, -0.01)  # closer in, T no longer resolves the step
        step = SLOPE_STEP if z > Z_NOISY else 0.01 * SLOPE_STEP
        ahead = _miss(saturation, z + step, variable, value, Q, state)
        slope = (ahead - _miss(saturation, z - step, variable, value, Q, state)) / (2.0 * step)
        if advance_scan(address(scan), f, slope):
            break
    _miss(saturation, scan.x, variable, value, Q, state)
    return scan.found


def scan_quality(
    saturation: Saturation, T_lo: float, T_hi: float, variable: cython.int, value: float, Q: float, state: StateRef
) -> bool:
    """The coldest state between two temperatures that has this quality and this density, h, s or u."""
    z_lo = -sqrt(sqrt(1.0 - T_lo / saturation.T_critical))
    z_hi = -sqrt(sqrt(1.0 - T_hi / saturation.T_critical))
    if _scan(saturation, z_lo, min(z_hi, Z_NEAR), variable, value, Q, state):
        return True
    return (z_hi > Z_NEAR and _scan(saturation, Z_NEAR, z_hi, variable, value, Q, state)) or satisfies(
        state, variable, value
    )


def flash_quality(
    saturation: Saturation, T_triple: float, variable: cython.int, value: float, Q: float, state: StateRef
) -> cython.int:
    """With density, h, s or u, the coldest state from the triple point up, which has the lowest pressure."""
    if variable == VAR_T:
        if value > saturation.T_critical * AT_CRITICAL:
            return refuse(state, ABOVE_CRITICAL_T, saturation.T_critical)
        if value < saturation.T_lowest:
            return refuse(state, TOO_COLD, saturation.T_lowest)
        saturation.at_T(value, state)
    elif variable == VAR_P:
        if value > saturation.p_critical * AT_CRITICAL:
            return refuse(state, ABOVE_CRITICAL_P, saturation.p_critical)
        if value < saturation.p_lowest:
            return refuse(state, PRESSURE_TOO_LOW, saturation.p_lowest)
        saturation.at_p(value, state)
    else:
        T_lo = max(T_triple - Q * saturation.glide, saturation.T_lowest)
        return OK if scan_quality(saturation, T_lo, saturation.T_critical, variable, value, Q, state) else NO_STATE
    set_split(state, Q)
    return OK
