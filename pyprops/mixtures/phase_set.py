"""The phases of a state as a set: adding, removing and ordering them, and their bulk properties."""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, NAN, fabs, log
from cython.cimports.pyprops.mixtures.system import System
from cython.cimports.pyprops.model.surface import assemble, set_single, stiffness
from cython.cimports.pyprops.model.types import (
    MAX_PHASES,
    TWO_PHASE,
    VAR_P,
    InputsRef,
    PhaseRef,
    ScratchRef,
    StateRef,
    phase_of,
)

# Phases closer than this in the logarithm of every concentration are the same phase.
SAME_PHASE = 1e-4
# A share below zero is rounding if it holds less than this fraction of each component. Where p is not given, a liquid
# turns any error in its volume into a large one in p, so the share must also take up less than the second fraction.
SHARE_ROUNDING = declare(cython.double, 1e-12)
VOLUME_ROUNDING = declare(cython.double, 1e-14)
# Solids are put in order as if their reduced density were above this, which no fluid reaches.
SOLID_DELTA = declare(cython.double, 100.0)


def set_homogeneous(system: System, state: StateRef) -> None:
    """Make state.first the whole state."""
    set_single(state, NAN, NAN, state.first.rho > system.mixture.rho_reducing)


def set_quality(state: StateRef, Q: float) -> None:
    """Of two phases."""
    state.count = 2
    state.shares[0] = 1.0 - Q
    state.shares[1] = state.Q = Q


def set_pressure(state: StateRef, p: float) -> None:
    for k in range(state.count):
        phase_of(state, k).p = p


def thinnest(state: StateRef) -> cython.int:
    """The phase whose pressure is least a small difference of large terms. It is a fluid, if the state has one."""
    found = 0
    least = INFINITY
    for k in range(state.count):
        phase = phase_of(state, k)
        modulus = stiffness(phase) * phase.rho
        if not phase.solid and modulus < least:
            found = k
            least = modulus
    return found


def evaluate_split(system: System, scratch: ScratchRef, state: StateRef) -> None:
    """Fill in a state whose T, densities, compositions and shares are taken as they are."""
    for k in range(state.count):
        system.evaluate(phase_of(state, k), scratch, cython.NULL)
    set_pressure(state, phase_of(state, thinnest(state)).p)
    assemble(state)


def separation(system: System, one: PhaseRef, other: PhaseRef) -> float:
    """The largest difference between two phases in the logarithm of a concentration."""
    ratio = 1.0
    for i in range(system.count):
        a = one.x[i] * one.rho
        b = other.x[i] * other.rho
        ratio = max(ratio, a / b if a > b else b / a)
    return log(ratio)


def unlikeness(system: System, one: PhaseRef, other: PhaseRef) -> float:
    """How far apart two phases are in density and in their main components."""
    total = fabs(log(one.rho / other.rho)) + (0.0 if one.solid == other.solid else 1.0)
    for i in range(system.count):
        total += fabs(one.x[i] - other.x[i])
    return total


def add_phase(state: StateRef, phase: PhaseRef) -> None:
    """As the last, with no share."""
    if state.count == 1:
        state.shares[0] = 1.0
    phase_of(state, state.count)[0] = phase[0]
    state.shares[state.count] = 0.0
    state.count += 1
    state.phase = TWO_PHASE


def remove_phase(state: StateRef, place: cython.int) -> None:
    """The shares of the others are scaled to a sum of one. The bulk properties are left as they were."""
    state.count -= 1
    for k in range(place, state.count):
        phase_of(state, k)[0] = phase_of(state, k + 1)[0]
        state.shares[k] = state.shares[k + 1]
    total = 0.0
    for k in range(state.count):
        state.shares[k] = max(state.shares[k], 0.0)
        total += state.shares[k]
    for k in range(state.count):
        state.shares[k] = state.shares[k] / total if total > 0.0 else 1.0 / state.count


def _swap(state: StateRef, deltas: cython.p_double, k: cython.int, m: cython.int) -> None:
    """deltas: in and out, the reduced density of each phase."""
    if k != m:
        kept = phase_of(state, k)[0]
        phase_of(state, k)[0] = phase_of(state, m)[0]
        phase_of(state, m)[0] = kept
        state.shares[k], state.shares[m] = state.shares[m], state.shares[k]
        deltas[k], deltas[m] = deltas[m], deltas[k]


def order_phases(system: System, state: StateRef) -> bool:
    """By reduced density: the highest first, and then the others from the lowest up. False if the second changed."""
    deltas = declare(cython.double[MAX_PHASES])
    densest = 0
    for k in range(state.count):
        phase = phase_of(state, k)
        deltas[k] = SOLID_DELTA + phase.solid if phase.solid else system.delta(phase)
        if deltas[k] > deltas[densest]:
            densest = k
    lightest_before = deltas[1]
    _swap(state, deltas, 0, densest)
    for k in range(1, state.count - 1):
        for m in range(k + 1, state.count):
            if deltas[m] < deltas[k]:
                _swap(state, deltas, k, m)
    state.Q = state.shares[1]
    return densest != 1 and deltas[1] == lightest_before


def vanishing_phase(system: System, inputs: InputsRef, state: StateRef) -> cython.int:
    """The phase whose share is furthest below zero, by more than rounding; or -1."""
    found = -1
    most = 1.0  # in units of rounding
    p_given: cython.bint = inputs.first == VAR_P or inputs.second == VAR_P
    for k in range(state.count):
        if state.shares[k] < 0.0:
            phase = phase_of(state, k)
            size = 0.0 if p_given else state.first.rho / phase.rho / VOLUME_ROUNDING
            for i in range(system.count):
                size = max(size, phase.x[i] / system.z[i] / SHARE_ROUNDING)
            if -state.shares[k] * size > most:
                most = -state.shares[k] * size
                found = k
    return found


def clip_shares(state: StateRef) -> None:
    """Remove what rounding leaves below zero or above one."""
    for k in range(state.count):
        state.shares[k] = min(max(state.shares[k], 0.0), 1.0)
    assemble(state)


def reduced_gibbs(state: StateRef) -> float:
    """G/RT"""
    return (state.h - state.T * state.s) / (state.first.R * state.T)


def has_vapour(system: System, state: StateRef) -> bool:
    """Whether there are several phases, of which the lightest is a gas."""
    return state.count > 1 and system.is_gas(address(state.second))


def has_quality(system: System, state: StateRef) -> bool:
    """Whether the share of the lightest phase is the state's Q. Beside a solid, only a vapour's is."""
    return state.count > 1 and (not state.first.solid or has_vapour(system, state))


def take_state(state: StateRef, found: StateRef) -> None:
    """Copy a solver's result, and keep what the caller has set."""
    flags, given = state.flags, state.given
    M, guess = state.M, state.guess
    state[0] = found[0]
    state.flags, state.given = flags, given
    state.M, state.guess = M, guess
