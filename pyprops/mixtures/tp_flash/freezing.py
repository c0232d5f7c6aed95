"""Components far below their triple points. There is no model of solids, and a liquid rich in them does not exist.

The flash leaves such a liquid out, and notes in the state which components would freeze out, and roughly how much.
"""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, exp, log
from cython.cimports.pyprops.mixtures.coexistence import count_phases, phase_of, share_of
from cython.cimports.pyprops.mixtures.system import System
from cython.cimports.pyprops.model.types import PhaseRef, StateRef

# At this fraction of its triple temperature, a solid has about this fraction of its liquid's fugacity.
FROZEN_T = 0.87
FROZEN_ACTIVITY = declare(cython.double, 0.7)
# The share of the feed that may freeze out before a state is refused.
MOST_FROST = 0.02


def liquid_fugacity(system: System, i: cython.int, T: float, p: float) -> float:
    """A rough ln f of a pure liquid: ln p linear in 1/T through the critical and triple points, and Poynting's term."""
    saturation = system.wilson(i, T, 0.0)
    if T < system.T_triple[i]:
        saturation = log(system.p_triple[i]) - 1.08 * system.latent[i] * (1.0 / T - 1.0 / system.T_triple[i])
    elif system.latent[i] > 0.0:
        saturation = min(
            saturation, system.log_p_critical[i] - system.latent[i] * (1.0 / T - 1.0 / system.T_critical[i])
        )
    return saturation + 0.09 * p * system.T_critical[i] / (system.p_critical[i] * T)


def is_solid(system: System, phase: PhaseRef) -> bool:
    share = 0.0
    for i in range(system.count):
        share += phase.x[i] if phase.T < FROZEN_T * system.T_triple[i] else 0.0
    return (share > 0.5 or phase.T + 0.01 < system.mixture.freezes_at(phase.x)) and system.delta(phase) > 1.0


def has_solid(system: System, state: StateRef) -> bool:
    """Of a state of several phases."""
    if is_solid(system, address(state.first)) or is_solid(system, address(state.second)):
        return True
    return state.third_share > 0.0 and is_solid(system, address(state.third))


def note_frost(system: System, log_f: cython.p_double, solid: PhaseRef, distance: float, state: StateRef) -> None:
    """`solid` is a phase that was left out, at this distance below the tangent plane; or NULL.

    The estimate from the fugacities catches what the equation has no liquid for, such as water below 235 K.
    """
    state.frozen, state.frost = 0, 0.0
    for i in range(system.count):
        if state.T < FROZEN_T * system.T_triple[i]:
            excess = exp(min(log_f[i] - liquid_fugacity(system, i, state.T, state.p), 50.0)) / FROZEN_ACTIVITY
            if solid and solid.x[i] > 0.1:
                excess = max(excess, 1.0 - distance)
            if excess > 1.0:
                state.frozen |= cython.cast(cython.uint, 1) << i
                state.frost += system.z[i] * (1.0 - 1.0 / excess)


def is_freezing(system: System, T: float) -> bool:
    highest = 0.0
    for i in range(system.count):
        highest = max(highest, system.T_triple[i])
    return T < FROZEN_T * highest


def note_solid(system: System, split: StateRef, state: StateRef) -> None:
    """The state stands for a split that has a phase which would be solid."""
    for k in range(count_phases(split)):
        phase = phase_of(split, k)
        share = 0.0
        if is_solid(system, phase):
            for i in range(system.count):
                if state.T < FROZEN_T * system.T_triple[i]:
                    share += phase.x[i] * share_of(split, k)
                    state.frozen |= cython.cast(cython.uint, phase.x[i] > 0.015) << i
        if (
            is_solid(system, phase)
            and system.mixture.freezes_at(phase.x) > 0.0
            and state.rho < system.mixture.rho_reducing
        ):
            share = 1.0  # a model with its own rule allows no frost
        state.frost = max(state.frost, share)


def note_condensate(system: System, plane: cython.p_double, state: StateRef) -> None:
    """Of a gas with frost, for which no split was found: what would condense along with the frost counts as frost."""
    for i in range(system.count):
        if FROZEN_T * system.T_triple[i] <= state.T < system.T_critical[i]:
            excess = exp(min(plane[i] + log(state.p) - liquid_fugacity(system, i, state.T, state.p), 50.0))
            state.frost += system.z[i] * max(1.0 - 1.0 / excess, 0.0)


def thaws_at(system: System, state: StateRef) -> float:
    """The lowest temperature at which one of the frozen components counts as a liquid again."""
    T = INFINITY
    for i in range(system.count):
        if state.frozen >> i & 1:
            T = min(T, FROZEN_T * system.T_triple[i])
    return T
