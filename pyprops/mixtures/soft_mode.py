"""The change of a phase's concentrations that costs the least Helmholtz energy. At a critical point it costs none."""

import cython
from cython import address, declare
from cython.cimports.libc.math import exp, sqrt
from cython.cimports.pyprops.mixtures.coexistence import solve_split
from cython.cimports.pyprops.mixtures.phase_set import add_phase, clip_shares, order_phases, separation, vanishing_phase
from cython.cimports.pyprops.mixtures.soft_mode import FIRM, NEAR_CRITICAL, PAST_SPINODAL, SOFT
from cython.cimports.pyprops.mixtures.system import System
from cython.cimports.pyprops.mixtures.workspace import workspace_of
from cython.cimports.pyprops.model.types import (
    MAX_COMPONENTS,
    VAR_Q,
    InputsRef,
    PhaseRef,
    ScratchRef,
    StateRef,
    phase_of,
)
from cython.cimports.pyprops.numerics.linear import exceeds, least_eigenvector

# Bounds on the least eigenvalue of a phase's stability matrix, which is one in an ideal gas and zero at a spinodal.
SOFT_EIGENVALUE = declare(cython.double, 0.12)
NEAR_CRITICAL_EIGENVALUE = declare(cython.double, 0.02)
LONGEST_LOG_SHIFT = declare(cython.double, 4.0)
# The phases of a near-critical split start this far out along the mode, and then nearer by this factor, so many times.
WIDEST_SPLIT = declare(cython.double, 0.12)
NARROWER = declare(cython.double, 0.35)
SPLIT_ATTEMPTS = declare(cython.int, 5)
# Two phases whose concentrations are this close in their logarithms lie on both sides of one critical point.
TWINS = declare(cython.double, 0.6)


def find_soft_mode(system: System, phase: PhaseRef, scratch: ScratchRef, mode: cython.p_double) -> cython.int:
    """Whether the phase is FIRM, SOFT, NEAR_CRITICAL or well PAST_SPINODAL.

    mode: out, unless it is firm: an eigenvector of the stability matrix.
    """
    n = system.count
    workspace = workspace_of(scratch)
    copy = phase[0]
    system.evaluate(address(copy), scratch, workspace.potentials)
    for i in range(n):
        for j in range(n):
            workspace.matrix[i * n + j] = sqrt(phase.x[i] * phase.x[j]) * workspace.potentials[0].mu_n[i * n + j]
        workspace.matrix[i * n + i] += 1.0
    if exceeds(workspace.matrix, n, SOFT_EIGENVALUE, workspace.factor):
        return FIRM
    softness: cython.int = PAST_SPINODAL
    if exceeds(workspace.matrix, n, NEAR_CRITICAL_EIGENVALUE, workspace.factor):
        softness = SOFT
    elif exceeds(workspace.matrix, n, -NEAR_CRITICAL_EIGENVALUE, workspace.factor):
        softness = NEAR_CRITICAL
    least_eigenvector(workspace.matrix, n, workspace.factor, mode)
    return softness


def move_along_mode(system: System, phase: PhaseRef, mode: cython.p_double, distance: float, out: PhaseRef) -> None:
    """mode: in, from `find_soft_mode`.

    out: out, the density and the mole fractions at this distance from the phase.
    """
    swelling = 0.0
    for i in range(system.count):
        shift = min(max(distance * mode[i] / sqrt(phase.x[i]), -LONGEST_LOG_SHIFT), LONGEST_LOG_SHIFT)
        out.x[i] = phase.x[i] * exp(shift)
        swelling += out.x[i]
    for i in range(system.count):
        out.x[i] /= swelling
    out.rho = phase.rho * swelling


def _has_twin(system: System, state: StateRef, place: cython.int) -> bool:
    """Whether a phase is already one of a near-critical pair."""
    for k in range(state.count):
        if k != place and separation(system, phase_of(state, k), phase_of(state, place)) < TWINS:
            return True
    return False


def has_twins(system: System, state: StateRef) -> bool:
    for place in range(state.count):
        if _has_twin(system, state, place):
            return True
    return False


def _split_phase(system: System, inputs: InputsRef, place: cython.int, scratch: ScratchRef, state: StateRef) -> bool:
    mode = declare(cython.double[MAX_COMPONENTS])
    phase = phase_of(state, place)
    if phase.solid or _has_twin(system, state, place) or find_soft_mode(system, phase, scratch, mode) != NEAR_CRITICAL:
        return False
    for attempt in range(SPLIT_ATTEMPTS):
        distance = WIDEST_SPLIT * NARROWER**attempt
        split = state[0]
        add_phase(address(split), phase)
        move_along_mode(system, phase, mode, distance, phase_of(address(split), place))
        move_along_mode(system, phase, mode, -distance, phase_of(address(split), state.count))
        split.shares[place] *= 0.5
        split.shares[state.count] = split.shares[place]
        order_phases(system, address(split))
        if solve_split(system, inputs, scratch, address(split)) and vanishing_phase(system, inputs, address(split)) < 0:
            order_phases(system, address(split))
            clip_shares(address(split))
            state[0] = split
            return True
    return False


def split_near_critical(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> bool:
    """Put two phases in the place of a near-critical one, if that gives the inputs. If not, the state stays.

    Their gain in Gibbs energy may be below rounding, so no test can decide. Each start lies on both sides of the one
    phase. Newton's method converges from one that is a few times too wide, and from others it merges the two.
    """
    if inputs.second == VAR_Q or state.count >= min(system.count, system.most_phases):
        return False
    for place in range(state.count):
        if _split_phase(system, inputs, place, scratch, state):
            return True
    return False
