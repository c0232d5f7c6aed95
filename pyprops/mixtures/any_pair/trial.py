"""What all of a mixture's searches share: a trial at (T, p), and Newton's method from a trial to a checked result."""

import cython
from cython import address, declare
from cython.cimports.libc.math import fabs, log
from cython.cimports.pyprops.mixtures.coexistence import count_phases, order_phases, phase_of, share_of, solve_split
from cython.cimports.pyprops.mixtures.system import EITHER, LOWER, System, workspace_of
from cython.cimports.pyprops.mixtures.tp_flash.driver import find_equilibrium, is_equilibrium, set_homogeneous
from cython.cimports.pyprops.mixtures.tp_flash.freezing import MOST_FROST
from cython.cimports.pyprops.model.mixture import compose
from cython.cimports.pyprops.model.newton import refine
from cython.cimports.pyprops.model.surface import satisfies
from cython.cimports.pyprops.model.types import (
    GAS,
    LIQUID,
    NOT_IMPOSED,
    NOT_IN_PHASE,
    OK,
    SOLID,
    TWO_PHASE,
    VAR_P,
    VAR_Q,
    VAR_T,
    InputsRef,
    PhaseRef,
    ScratchRef,
    StateRef,
    is_liquid,
)


def branch_of(system: System, inputs: InputsRef) -> cython.int:
    if inputs.imposed == NOT_IMPOSED or inputs.imposed == TWO_PHASE or inputs.second == VAR_Q:
        return GAS if system.mixture.gas_only else EITHER
    return LIQUID if is_liquid(inputs.imposed) else GAS


def at_T_and_p(
    system: System, T: float, p: float, branch: cython.int, scratch: ScratchRef, state: StateRef
) -> cython.int:
    side = system.guide.side(T, p, scratch) if branch == EITHER and system.guided else branch
    if side == EITHER:
        status = find_equilibrium(system, T, p, scratch, state)
        return SOLID if state.frost > MOST_FROST else status
    if not system.root(T, p, system.z, EITHER if side == LOWER else side, scratch, address(state.first)):
        # Above the critical pressure, the one fluid phase answers to either name.
        thin: cython.bint = p < 0.3 * system.mixture.rho_reducing * system.mixture.R * system.mixture.T_reducing
        if branch != EITHER and (system.mixture.gas_only or thin):
            return NOT_IN_PHASE
        if not system.root(T, p, system.z, EITHER, scratch, address(state.first)):
            return NOT_IN_PHASE if branch != EITHER else find_equilibrium(system, T, p, scratch, state)
    set_homogeneous(system, state)
    state.frozen, state.frost = 0, 0.0
    return OK


def is_sound(system: System, branch: cython.int, scratch: ScratchRef, state: StateRef) -> bool:
    state.frozen, state.frost = 0, 0.0
    if branch != EITHER:
        return system.is_root(address(state.first), branch, scratch)
    return (system.guided and system.guide.confirms(scratch, state)) or is_equilibrium(system, scratch, state)


def _converge(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> bool:
    if state.phase == TWO_PHASE:
        if not solve_split(system, inputs, scratch, state) or (
            not order_phases(system, state) and inputs.second == VAR_Q
        ):
            return False
    else:
        compose(scratch, cython.NULL)
        scratch.effort += 12
        T = inputs.a if inputs.first == VAR_T else state.T
        if not refine(system.mixture, inputs, T, state.rho, False, scratch, address(state.first)):
            return False
        state.first.p = inputs.a if inputs.first == VAR_P else state.first.p
        set_homogeneous(system, state)
    if inputs.first != VAR_T and not workspace_of(scratch).T_cold <= state.T <= system.T_ceiling:
        return False
    return 0.0 < state.p <= system.p_ceiling


def _is_answer(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> bool:
    if not is_sound(system, branch_of(system, inputs), scratch, state):
        return False
    # A share just below zero has been removed, which in a thin vapour may be much of the volume.
    return (
        state.frost <= MOST_FROST
        and satisfies(state, inputs.first, inputs.a)
        and (inputs.second == VAR_Q or satisfies(state, inputs.second, inputs.b))
    )


def finish(system: System, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> bool:
    """From a state with the right phases."""
    return _converge(system, inputs, scratch, state) and _is_answer(system, inputs, scratch, state)


def newton_from_trials(
    system: System, inputs: InputsRef, T: float, p: float, scratch: ScratchRef, state: StateRef
) -> bool:
    """Newton's method with the wrong phases still gives a T and p at which to find better ones. It often suffices."""
    for _ in range(4):
        status = at_T_and_p(system, T, p, branch_of(system, inputs), scratch, state)
        if not ((status == OK or state.frost > MOST_FROST) and _converge(system, inputs, scratch, state)):
            return False
        T, p = state.T, state.p
        if _is_answer(system, inputs, scratch, state):
            return True
    return False


def _is_alike(system: System, one: PhaseRef, other: PhaseRef) -> bool:
    apart = fabs(log(one.rho / other.rho))
    for i in range(system.count):
        apart += fabs(one.x[i] - other.x[i])
    return apart < 0.2


def from_both_ends(system: System, inputs: InputsRef, ends: StateRef, scratch: ScratchRef, state: StateRef) -> bool:
    """Start from the phases of two states together.

    A nearly pure fluid boils over too short a span to be hit, and a binary has three phases at one temperature only.
    """
    count = 0
    shares = declare(cython.double[3])
    shares[1] = shares[2] = 0.0
    for side in range(2):
        end = ends + side
        older = count
        for k in range(count_phases(end) if end.phase == TWO_PHASE else 1):
            place = count
            if ends[0].phase == TWO_PHASE or ends[1].phase == TWO_PHASE:
                for m in range(older):
                    place = m if _is_alike(system, phase_of(state, m), phase_of(end, k)) else place
            if place == 3:
                return False
            if place == count:
                count = count + 1
                shares[place] = 0.0
                phase_of(state, place)[0] = phase_of(end, k)[0]
            shares[place] += 0.5 * share_of(end, k) if end.phase == TWO_PHASE else 0.5
    if count < 2:
        return False
    state.Q = shares[1]
    state.third_share = max(shares[2], 1e-300) if count == 3 else 0.0
    state.phase = TWO_PHASE
    order_phases(system, state)
    return finish(system, inputs, scratch, state)
