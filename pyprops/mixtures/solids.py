"""Dry ice and ice as phases of a mixture. Each is pure."""

import cython
from cython import address, cast, declare
from cython.cimports.libc.math import INFINITY, log
from cython.cimports.pyprops.mixtures.fugacity import TrialRef
from cython.cimports.pyprops.mixtures.system import IN_SOLID, System
from cython.cimports.pyprops.model.solid import Solid
from cython.cimports.pyprops.model.types import StateRef, phase_of

# In K. A liquid whose equation is not the solid's own may freeze a little above the solid's melting line.
PAST_MELTING = declare(cython.double, 3.0)
# What stands for ln(phi) of the other components in a solid.
EXCLUDED = declare(cython.double, 1e3)


def highest_freezing_point(system: System, i: cython.int, p: float) -> float:
    """A temperature above which component i has no solid at this pressure; zero if it has none with a model."""
    if not system.solids[i] or p > cast(Solid, system.solids[i]).p_max:
        return 0.0
    T = cast(Solid, system.solids[i]).T_triple + cast(Solid, system.solids[i]).melting_slope * p
    return T + PAST_MELTING


def is_past_solid(system: System, i: cython.int, T: float, p: float) -> bool:
    """Whether component i is cold enough to freeze, at a pressure above the range of its solid."""
    if not system.solids[i] or p <= cast(Solid, system.solids[i]).p_max:
        return False
    return T < highest_freezing_point(system, i, cast(Solid, system.solids[i]).p_max)


def floats(system: System, i: cython.int) -> bool:
    """Whether component i forms a solid phase that shrinks on melting."""
    return system.with_solids and system.solids[i] != cython.NULL and cast(Solid, system.solids[i]).melting_slope == 0.0


def solid_log_phi(system: System, i: cython.int, T: float, p: float) -> float:
    """ln(f / p) of the solid of component i; infinite where it cannot form."""
    if not T < highest_freezing_point(system, i, p):
        return INFINITY
    return cast(Solid, system.solids[i]).log_fugacity(T, p) - log(p)


def find_solid(system: System, i: cython.int, T: float, p: float, out: TrialRef) -> None:
    """out: out, the solid of component i as from `find_fugacities`."""
    phase = address(out.phase)
    cast(Solid, system.solids[i]).at_pressure(T, p, system.mixture.R, phase)
    phase.R = system.mixture.R
    phase.solid = i + 1
    for j in range(system.count):
        phase.x[j] = 1.0 if j == i else IN_SOLID
        out.log_phi[j] = EXCLUDED
    out.log_phi[i] = phase.r.a00 + phase.r.a01 - log(p / (phase.rho * phase.R * T))


def count_solids(state: StateRef) -> cython.int:
    count = 0
    for k in range(state.count):
        if phase_of(state, k).solid:
            count += 1
    return count


def solid_share(state: StateRef, i: cython.int) -> float:
    """Of the solid of component i; below zero if the state has no such phase."""
    for k in range(state.count):
        if phase_of(state, k).solid == i + 1:
            return state.shares[k]
    return -1.0
