"""How a state of several phases changes with ln p and Q.

First derivatives are exact. Second ones are central differences of those, since the models have no third derivatives in
the composition; they are good to about 1e-7.
"""

import cython
from cython import address, declare
from cython.cimports.libc.math import NAN, fabs
from cython.cimports.pyprops.mixtures.coexistence import count_unknowns, slope_along, subtract_step, tangent
from cython.cimports.pyprops.mixtures.phase_set import evaluate_split
from cython.cimports.pyprops.mixtures.system import System
from cython.cimports.pyprops.mixtures.workspace import MAX_UNKNOWNS
from cython.cimports.pyprops.model.surface import bulk_value
from cython.cimports.pyprops.model.types import (
    NOT_IMPOSED,
    THIRD,
    VAR_P,
    VAR_Q,
    VARIABLES,
    Inputs,
    ScratchRef,
    StateRef,
)
from cython.cimports.pyprops.numerics.taylor import Taylor

# The largest change of an unknown in a difference. It balances rounding against truncation.
STEP = declare(cython.double, 3e-5)
BY_PRESSURE = declare(cython.int, 0)
BY_QUALITY = declare(cython.int, 1)


def _first(
    system: System,
    by: cython.int,
    scratch: ScratchRef,
    state: StateRef,
    direction: cython.p_double,
    out: cython.p_double,
) -> bool:
    """First derivatives by ln p or by Q.

    direction: out, those of the unknowns.
    out: out, [VARIABLES], those of the state's variables.
    """
    evaluate_split(system, scratch, state)
    inputs = Inputs(VAR_P, VAR_Q, state.p, state.Q, NOT_IMPOSED, False)
    if not tangent(system, address(inputs), by, scratch, state, direction):
        return False
    scale = 1.0 if by == BY_QUALITY else state.p / slope_along(system, VAR_P, direction, scratch, state)
    for k in range(count_unknowns(system, state)):
        direction[k] *= scale
    for variable in range(VAR_Q):
        out[variable] = slope_along(system, variable, direction, scratch, state)
    out[VAR_P] = 0.0 if by == BY_QUALITY else state.p
    out[VAR_Q] = 1.0 if by == BY_QUALITY else 0.0
    return True


def _second(
    system: System,
    by: cython.int,
    direction: cython.p_double,
    scratch: ScratchRef,
    centre: StateRef,
    out: cython.p_double,
) -> bool:
    """The central difference, along a direction, of the first derivatives by ln p or by Q.

    direction: in, one value for each unknown.
    out: out, [VARIABLES].
    """
    step = declare(cython.double[MAX_UNKNOWNS])
    slopes = declare(cython.double[VARIABLES])
    size = count_unknowns(system, centre)
    largest = 0.0
    for k in range(size):
        largest = max(largest, fabs(direction[k]))
    for variable in range(VARIABLES):
        out[variable] = 0.0
    for side in range(2):
        span = (STEP if side else -STEP) / largest
        moved = centre[0]
        for k in range(size):
            step[k] = -span * direction[k]
        subtract_step(system, step, 1.0, address(moved))
        if not _first(system, by, scratch, address(moved), step, slopes):
            return False
        for variable in range(VARIABLES):
            out[variable] += 0.5 * slopes[variable] / span
    return True


def expand_split(
    system: System, state: StateRef, order: cython.int, scratch: ScratchRef, basis: cython.pointer[Taylor]
) -> bool:
    """basis: out, [VARIABLES], each variable with t = ln p and r = Q."""
    direction = declare(cython.double[MAX_UNKNOWNS])
    slopes = declare(cython.double[VARIABLES])
    for variable in range(VARIABLES):
        basis[variable] = Taylor(bulk_value(state, variable), NAN, NAN, 0.0, 0.0, 0.0)
    for outer in range(2):
        centre = state[0]
        if not _first(system, outer, scratch, address(centre), direction, slopes):
            return False
        for variable in range(VARIABLES):
            address(basis[variable].t)[outer] = slopes[variable]  # t, then r
        if order != THIRD:
            continue
        for inner in range(outer + 1):
            if not _second(system, inner, direction, scratch, address(centre), slopes):
                return False
            for variable in range(VARIABLES):
                address(basis[variable].tt)[outer + inner] = slopes[variable]  # tt, then tr and rr
    return True
