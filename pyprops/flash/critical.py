"""The critical point of an equation: the highest temperature at which (dp/drho)_T touches zero."""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, NAN
from cython.cimports.pyprops.model.contract import Equation, clear
from cython.cimports.pyprops.model.surface import stiffness
from cython.cimports.pyprops.model.types import Phase, PhaseRef, Scratch
from cython.cimports.pyprops.numerics.roots import advance, begin_search

# Reduced densities searched. Some equations have several minima here, so a local method will not do.
DELTA_LOW = declare(cython.double, 0.5)
DELTA_STEP = declare(cython.double, 0.0125)
DELTA_COUNT = declare(cython.int, 88)
# The least stiffness is stationary, so its density needs no more digits than this.
DELTA_TOLERANCE = declare(cython.double, 1e-13)
# Relative. The saturation fits are in sqrt(1 - T/Tc), which magnifies any error in Tc.
T_TOLERANCE = declare(cython.double, 2e-15)
# A least stiffness above this is a step between two minima, and no critical point.
TOUCHES_ZERO = declare(cython.double, 1e-9)
# In reducing temperatures: where the search starts, its fine step, and where the fine steps begin.
T_START = declare(cython.double, 1.252)
T_STEP = declare(cython.double, 0.004)
T_FINE_BELOW = declare(cython.double, 1.03)
MAX_STEPS = declare(cython.int, 80)


def _least_stiffness(equation: Equation, T: float, out: PhaseRef) -> float:
    """The least stiffness on an isotherm, and the phase that has it."""
    scratch = declare(Scratch)
    phase = declare(Phase)
    clear(address(scratch))
    a = address(phase.r)
    least, before = INFINITY, 1.0
    for k in range(DELTA_COUNT + 1):
        delta = DELTA_LOW + k * DELTA_STEP
        equation.evaluate(T, delta * equation.rho_reducing, address(scratch), address(phase))
        rise = 2.0 * a.a01 + 4.0 * a.a02 + a.a03
        if before < 0.0 <= rise:
            search = begin_search(delta - DELTA_STEP, delta, NAN, DELTA_TOLERANCE, INFINITY)
            while True:  # the search counts its steps
                equation.evaluate(T, search.x * equation.rho_reducing, address(scratch), address(phase))
                if advance(address(search), 2.0 * a.a01 + 4.0 * a.a02 + a.a03, NAN):
                    break
        before = rise
        if stiffness(address(phase)) < least - 1e-15:
            least = stiffness(address(phase))
            out[0] = phase
    return least


def find_critical(equation: Equation, out: PhaseRef) -> bool:
    """Look within 25 % of the reducing temperature, from above."""
    step = T_STEP * equation.T_reducing
    T = T_START * equation.T_reducing
    stride = 8.0 * step
    for _ in range(MAX_STEPS):
        if _least_stiffness(equation, T - stride, out) > 0.0:
            T -= stride
            stride = step if T < T_FINE_BELOW * equation.T_reducing else stride
            continue
        search = begin_search(T - stride, T, equation.T_reducing, T_TOLERANCE * T, INFINITY)
        while not advance(address(search), _least_stiffness(equation, search.x, out), NAN):
            pass
        return _least_stiffness(equation, search.x, out) < TOUCHES_ZERO and out.p > 0.0
    return False
