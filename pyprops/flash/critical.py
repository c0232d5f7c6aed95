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


def _least_stiffness(equation: Equation, T: float, out: PhaseRef) -> float:
    """The least stiffness on an isotherm, and the phase that has it."""
    scratch, phase = declare(Scratch), declare(Phase)
    clear(address(scratch))
    a = address(phase.r)
    least, before = INFINITY, 1.0
    for k in range(DELTA_COUNT + 1):
        delta = DELTA_LOW + k * DELTA_STEP
        equation.evaluate(T, delta * equation.rho_reducing, address(scratch), address(phase))
        rise = 2.0 * a.a01 + 4.0 * a.a02 + a.a03
        if before < 0.0 <= rise:
            search = begin_search(delta - DELTA_STEP, delta, NAN, 1e-13, INFINITY)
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
    step = 0.004 * equation.T_reducing
    T = 1.252 * equation.T_reducing
    stride = 8.0 * step
    for _ in range(80):
        if _least_stiffness(equation, T - stride, out) > 0.0:
            T -= stride
            stride = step if T < 1.03 * equation.T_reducing else stride
            continue
        search = begin_search(T - stride, T, equation.T_reducing, 2e-15 * T, INFINITY)
        while not advance(address(search), _least_stiffness(equation, search.x, out), NAN):
            pass
        return _least_stiffness(equation, search.x, out) < 1e-9 and out.p > 0.0
    return False
