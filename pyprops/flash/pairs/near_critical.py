"""The last resort for two-phase states at the very top of the dome, given neither T nor p.

The saturated phases change so fast there that slopes mislead, and a value can fall between neighbouring floats of T.
So this bisects until T is exhausted, and then interpolates the phases.
"""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, fabs, log
from cython.cimports.pyprops.model.contract import Saturation
from cython.cimports.pyprops.model.surface import bulk_value, quality_of, satisfies, set_split
from cython.cimports.pyprops.model.types import BASIC, VAR_D, VAR_Q, VAR_S, InputsRef, PhaseRef, State, StateRef

# The search starts this far below the temperature at which the phases merge, as a fraction of it.
DEPTH = declare(cython.double, 4e-6)
POINTS = declare(cython.int, 64)
ZOOMS = declare(cython.int, 3)
# These exhaust the digits of T within one step of the scan.
BISECTIONS = declare(cython.int, 45)


def _residual(saturation: Saturation, inputs: InputsRef, T: float, state: StateRef) -> float:
    """One input places the state on the tie line at T. Returns by how much it then exceeds the other."""
    saturation.tie_line(T, state)
    by_second: cython.bint = inputs.second == VAR_Q or (inputs.second == VAR_S and inputs.first != VAR_D)
    lever = inputs.second if by_second else inputs.first
    amount = inputs.b if by_second else inputs.a
    variable = inputs.first if by_second else inputs.second
    value = inputs.a if by_second else inputs.b
    set_split(state, amount if lever == VAR_Q else quality_of(state, lever, amount))
    return log(state.rho / value) if variable == VAR_D else bulk_value(state, variable) - value


def _move(phase: PhaseRef, other: PhaseRef, weight: float) -> None:
    phase.rho += weight * (other.rho - phase.rho)
    phase.h += weight * (other.h - phase.h)
    phase.s += weight * (other.s - phase.s)
    phase.order = BASIC


def _close_in(saturation: Saturation, inputs: InputsRef, lo: float, hi: float, state: StateRef) -> bool:
    other = declare(State)
    below: cython.bint = _residual(saturation, inputs, lo, state) < 0.0
    for _ in range(BISECTIONS):
        middle = 0.5 * (lo + hi)
        if (_residual(saturation, inputs, middle, state) < 0.0) == below:
            lo = middle
        else:
            hi = middle
    f_lo = _residual(saturation, inputs, lo, state)
    f_hi = _residual(saturation, inputs, hi, address(other))
    weight = min(max(f_lo / (f_lo - f_hi), 0.0), 1.0) if f_lo != f_hi else 0.0
    _move(address(state.first), address(other.first), weight)
    _move(address(state.second), address(other.second), weight)
    set_split(state, min(max(state.Q + weight * (other.Q - state.Q), 0.0), 1.0))
    return satisfies(state, inputs.first, inputs.a) and satisfies(state, inputs.second, inputs.b)


def _temperature(saturation: Saturation, depth: float) -> float:
    """Crowded at the top, where the depth is zero."""
    return saturation.T_merged * (1.0 - DEPTH * (depth * depth) ** 2)


def flash_near_critical(saturation: Saturation, inputs: InputsRef, state: StateRef) -> bool:
    deepest = 1.0
    step = 1.0 / POINTS
    for _ in range(ZOOMS):  # two roots may lie close together, around the least miss
        f_before = _residual(saturation, inputs, _temperature(saturation, deepest), state)
        least = INFINITY
        nearest = deepest
        for k in range(1, POINTS + 1):
            lo = _temperature(saturation, deepest - (k - 1) * step)
            hi = _temperature(saturation, deepest - k * step)
            f = _residual(saturation, inputs, hi, state)
            if f * f_before <= 0.0 and _close_in(saturation, inputs, lo, hi, state):
                return True
            if fabs(f) < least:
                least = fabs(f)
                nearest = deepest - k * step
            f_before = f
        deepest, step = nearest + step, 2.0 * step / POINTS
    # What is left is a blend's critical isochore.
    return _close_in(saturation, inputs, saturation.T_merged, saturation.T_critical, state)
