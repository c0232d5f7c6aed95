"""How a state of several phases changes with ln p and Q.

First derivatives are exact. Second ones are central differences of those, since the models have no third derivatives in
the composition; they are good to about 1e-7.
"""

import cython
from cython import address, declare
from cython.cimports.libc.math import NAN, fabs
from cython.cimports.pyprops.mixtures.coexistence import (
    count_phases,
    evaluate_split,
    slope_along,
    step_back,
    tangent,
)
from cython.cimports.pyprops.mixtures.system import MAX_UNKNOWNS, System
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

STEP = declare(cython.double, 3e-5)


def _first(
    system: System,
    which: cython.int,
    scratch: ScratchRef,
    state: StateRef,
    direction: cython.p_double,
    out: cython.p_double,
) -> bool:
    """The derivatives of the unknowns and of the variables in ln p (0) or Q (1)."""
    evaluate_split(system, state.Q, scratch, state)
    inputs = Inputs(VAR_P, VAR_Q, state.p, state.Q, NOT_IMPOSED, False)
    if not tangent(system, address(inputs), which, scratch, state, direction):
        return False
    scale = 1.0 if which else state.p / slope_along(system, VAR_P, direction, scratch, state)
    for k in range(count_phases(state) * (system.count + 1)):
        direction[k] *= scale
    for variable in range(VAR_Q):
        out[variable] = slope_along(system, variable, direction, scratch, state)
    out[VAR_P] = 0.0 if which else state.p
    out[VAR_Q] = which
    return True


def expand_split(
    system: System, state: StateRef, order: cython.int, scratch: ScratchRef, basis: cython.pointer[Taylor]
) -> bool:
    direction = declare(cython.double[MAX_UNKNOWNS])
    step = declare(cython.double[MAX_UNKNOWNS])
    slopes = declare(cython.double[VARIABLES])
    size = count_phases(state) * (system.count + 1)
    for variable in range(VAR_Q + 1):
        basis[variable] = Taylor(bulk_value(state, variable), NAN, NAN, 0.0, 0.0, 0.0)
    for which in range(2):
        centre = state[0]
        largest = 0.0
        if not _first(system, which, scratch, address(centre), direction, slopes):
            return False
        for variable in range(VAR_Q + 1):
            address(basis[variable].t)[which] = slopes[variable]
        for k in range(size):
            largest = max(largest, fabs(direction[k]))
        if order == THIRD:  # tt; then tr and rr
            for turn in range(2 * (which + 1)):
                moved = centre
                span = (STEP if turn & 1 else -STEP) / largest
                for k in range(size):
                    step[k] = -span * direction[k]
                step_back(system, step, address(moved))
                if not _first(system, turn >> 1, scratch, address(moved), step, slopes):
                    return False
                for variable in range(VAR_Q + 1):
                    address(basis[variable].tt)[which + (turn >> 1)] += 0.5 * slopes[variable] / span
    return True
