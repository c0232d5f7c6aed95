"""A whole line of constant quality, for charts."""

import cython
from cython import address, declare
from cython.cimports.libc.math import NAN
from cython.cimports.libc.stdlib import free
from cython.cimports.pyprops.mixtures.any_pair.quality_line import begin_line, find_lowest_state
from cython.cimports.pyprops.mixtures.system import System
from cython.cimports.pyprops.mixtures.tp_flash.driver import is_equilibrium
from cython.cimports.pyprops.mixtures.tp_flash.tangent_plane import TangentPlaneTest
from cython.cimports.pyprops.mixtures.tracing import Trace, advance_trace, critical_place, visit
from cython.cimports.pyprops.mixtures.workspace import is_over_budget, workspace_of
from cython.cimports.pyprops.model.types import NOT_IMPOSED, VAR_P, VAR_Q, Inputs, State

PARTS = cython.declare(cython.int, 3)
# A line may use the effort of this many flashes.
BUDGETS = cython.declare(cython.int, 4)


def quality_line(system: System, Q: float, p_least: float) -> list[tuple[float, ...]]:
    """T, p, density, h and s up to the critical point. Where a third phase would form, they are NaN."""
    inputs = Inputs(VAR_P, VAR_Q, NAN, Q, NOT_IMPOSED, False)
    state = declare(State)
    trace = declare(Trace)
    test = declare(TangentPlaneTest)
    scratch = system.new_workspace()
    if not scratch:
        raise MemoryError
    workspace_of(scratch).budget *= BUDGETS
    points: list[tuple[float, ...]] = []
    going: cython.bint = find_lowest_state(system, address(inputs), system.T_min, p_least, scratch, address(state))
    going = going and begin_line(system, address(inputs), scratch, address(state), address(trace))
    while going and not is_over_budget(scratch) and advance_trace(system, address(trace), scratch, address(state)):
        going = not trace.crossed and state.p < system.p_max and state.T > system.T_floor
        stable: cython.bint = trace.crossed or is_equilibrium(system, scratch, address(state), address(test))
        top = critical_place(system, address(trace)) if trace.crossed else 1.0
        for j in range(1, PARTS + 1):
            if stable and visit(system, address(trace), top * j / PARTS, scratch, address(state)):
                points.append((state.T, state.p, state.rho, state.h, state.s))
            else:
                points.append((NAN, NAN, NAN, NAN, NAN))
    free(scratch)
    return points
