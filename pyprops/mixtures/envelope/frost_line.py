"""The highest temperature at which dry ice or ice forms from a mixture at one pressure.

A solid may form, dissolve in a new liquid and form again. So the isobar is scanned from above, in steps that are too
short for the supersaturation to pass zero unseen.
"""

import cython
from cython import address, cast, declare
from cython.cimports.libc.math import INFINITY, NAN, exp, isnan, log
from cython.cimports.libc.stdlib import free
from cython.cimports.pyprops.mixtures.envelope.frost_line import FrostStop, FrostStopRef
from cython.cimports.pyprops.mixtures.solids import highest_freezing_point
from cython.cimports.pyprops.mixtures.system import System
from cython.cimports.pyprops.mixtures.tp_flash.driver import find_equilibrium
from cython.cimports.pyprops.mixtures.tp_flash.tangent_plane import TangentPlaneTest
from cython.cimports.pyprops.model.types import OK, ScratchRef, State
from cython.cimports.pyprops.numerics.roots import advance, begin_search

# On cooling, ln(f / f_solid) rises by less than this for a unit of ln T. It is a heat of sublimation over RT.
STEEPEST = declare(cython.double, 45.0)
# Steps in ln T. One across a dew or bubble point is cut down to the third, if a solid is within the fourth of forming.
LONGEST = declare(cython.double, 0.03)
SHORTEST = declare(cython.double, 1e-3)
AT_BOUNDARY = declare(cython.double, 1e-6)
NEAR = declare(cython.double, 0.1)
MAX_STOPS = declare(cython.int, 3000)
TOLERANCE = declare(cython.double, 1e-11)


def _visit(system: System, log_T: float, p: float, scratch: ScratchRef, stop: FrostStopRef) -> None:
    """stop: out. Its supersaturation is NaN if the fluid has no state."""
    state = declare(State)
    test = declare(TangentPlaneTest)
    scratch.effort = 0
    stop.log_T = log_T
    stop.supersaturation = NAN
    if find_equilibrium(system, exp(log_T), p, scratch, address(state), address(test)) != OK:
        return
    stop.kind = 0 if state.count == 1 and system.delta(address(state.first)) > 1.0 else state.count
    stop.supersaturation = -INFINITY
    stop.estimated = state.frozen
    for i in range(system.count):
        if system.solids[i]:
            stop.estimated &= ~(cast(cython.uint, 1) << i)
            if test.supersaturations[i] > stop.supersaturation:
                stop.supersaturation = test.supersaturations[i]
                stop.component = i


def _bracket(system: System, p: float, scratch: ScratchRef, warm: FrostStopRef, cold: FrostStopRef) -> bool:
    """Two neighbouring stops, of which the colder has a solid or no fluid state. False at the end of the range.

    warm: in and out. cold: out.
    """
    step = LONGEST
    for _ in range(MAX_STOPS):
        step = min(step, max(-warm.supersaturation / STEEPEST, SHORTEST))
        _visit(system, max(warm.log_T - step, log(system.T_least)), p, scratch, cold)
        if not cold.supersaturation < 0.0:
            return True
        if cold.kind != warm.kind and max(warm.supersaturation, cold.supersaturation) > -NEAR and step > AT_BOUNDARY:
            step *= 0.25
            continue
        if cold.log_T <= log(system.T_least):
            break
        warm[0] = cold[0]
        step = min(2.0 * step, LONGEST)
    return False


def _find(system: System, p: float, scratch: ScratchRef, found: FrostStopRef) -> bool:
    """found: out. If there is no frost point, its supersaturation is NaN where the fluid's flash failed."""
    warm = declare(FrostStop)
    T = 0.0
    for i in range(system.count):
        T = max(T, highest_freezing_point(system, i, p))
    found.supersaturation = -INFINITY
    if T == 0.0:
        return False
    _visit(system, log(T) - AT_BOUNDARY, p, scratch, address(warm))
    if not warm.supersaturation < 0.0:
        found.supersaturation = NAN
        return False
    if not _bracket(system, p, scratch, address(warm), found):
        return False
    search = begin_search(found.log_T, warm.log_T, NAN, TOLERANCE, INFINITY)
    while True:  # the search counts its steps
        _visit(system, search.x, p, scratch, found)
        if advance(address(search), -INFINITY if isnan(found.supersaturation) else -found.supersaturation, NAN):
            break
    if not search.found:
        found.supersaturation = NAN
    found.log_T = search.x
    return search.found


def find_frost_point(system: System, p: float) -> tuple[float, int, int]:
    """The temperature, the place of the solid's component, and a bit for each other one that may have frozen by then.

    The temperature is zero if no solid forms within the model's range, and NaN if a flash failed on the way.
    """
    scratch = system.new_workspace()
    if not scratch:
        raise MemoryError
    stop = declare(FrostStop)
    with cython.nogil:
        found = _find(system, p, scratch, address(stop))
    free(scratch)
    if not found:
        return (NAN if isnan(stop.supersaturation) else 0.0), -1, 0
    return exp(stop.log_T), stop.component, stop.estimated
