"""Frost that is no phase of the state. The state notes which components would freeze out, and how much.

Dry ice and ice have models, which decide. For any other solid there is only a rough estimate. Far below their triple
points the equations also have liquids that do not exist, and the flash leaves those out.
"""

import cython
from cython import cast, declare
from cython.cimports.libc.math import INFINITY, exp, log
from cython.cimports.pyprops.mixtures.solids import is_past_solid
from cython.cimports.pyprops.mixtures.system import System
from cython.cimports.pyprops.model.types import PhaseRef, StateRef, phase_of

# At this fraction of its triple temperature, a solid has about this fraction of its liquid's fugacity.
FROZEN_T = 0.87
FROZEN_ACTIVITY = declare(cython.double, 0.7)
# The share of the feed that may freeze out before a state is refused.
MOST_FROST = 0.02
# A liquid would be solid if frozen components make up more than the first of these fractions. A component is named if
# it makes up the second of a trial phase, or the third of a phase that was solved for.
MOSTLY = declare(cython.double, 0.5)
IN_TRIAL_PHASE = declare(cython.double, 0.1)
IN_PHASE = declare(cython.double, 0.015)
# A liquid with this fraction of an antifreeze is not frozen by its water.
THAWING = declare(cython.double, 0.1)
# A solid that is supersaturated by less than this is not noted. As for a pure fluid, that is about 0.01 K.
SUPERSATURATION_SLACK = declare(cython.double, 2.5e-4)
# The heat of vaporisation near the triple point, over its mean up to the critical point.
COLD_LATENT_FACTOR = declare(cython.double, 1.08)
# The volume of a liquid, as a fraction of R Tc / pc.
LIQUID_VOLUME = declare(cython.double, 0.09)
# A liquid may lie this far, in K, past a model's own freezing line.
SLACK = declare(cython.double, 0.01)
LARGEST_LOG = declare(cython.double, 50.0)
# Relative, in a temperature that has gone through its logarithm.
ROUNDING = declare(cython.double, 1e-9)


def liquid_fugacity(system: System, i: cython.int, T: float, p: float) -> float:
    """A rough ln f of a pure liquid: ln p linear in 1/T through the critical and triple points, and Poynting's term."""
    saturation = system.wilson(i, T, 0.0)
    if T < system.T_triple[i]:
        cooling = 1.0 / T - 1.0 / system.T_triple[i]
        saturation = log(system.p_triple[i]) - COLD_LATENT_FACTOR * system.latent[i] * cooling
    elif system.latent[i] > 0.0:
        cooling = 1.0 / T - 1.0 / system.T_critical[i]
        saturation = min(saturation, system.log_p_critical[i] - system.latent[i] * cooling)
    return saturation + LIQUID_VOLUME * p * system.T_critical[i] / (system.p_critical[i] * T)


def _activity(system: System, i: cython.int, plane: cython.p_double, state: StateRef) -> float:
    log_activity = plane[i] + log(state.p) - liquid_fugacity(system, i, state.T, state.p)
    return exp(min(log_activity, LARGEST_LOG))


def _is_frozen(system: System, i: cython.int, T: float) -> bool:
    return T < FROZEN_T * system.T_triple[i]


def is_freezing(system: System, T: float) -> bool:
    """Whether any component is frozen at T, and not as a phase."""
    for i in range(system.count):
        if _is_frozen(system, i, T) and not (system.with_solids and system.solids[i]):
            return True
    return False


def _is_estimated(system: System, i: cython.int, T: float) -> bool:
    """Whether a component is frozen, and its solid has no model."""
    return _is_frozen(system, i, T) and not system.solids[i]


def _frozen_fraction(system: System, phase: PhaseRef) -> float:
    modelled = estimated = antifreeze = 0.0
    for i in range(system.count):
        if _is_estimated(system, i, phase.T):
            estimated += phase.x[i]
        elif _is_frozen(system, i, phase.T):
            modelled += phase.x[i]
        elif system.thaws_ice[i]:
            antifreeze += phase.x[i]
    return estimated if antifreeze > THAWING else estimated + modelled


def _frozen_in(system: System, phase: PhaseRef, least: float) -> cython.uint:
    """A bit for each component whose frost is estimated, and of which a phase has more than this fraction."""
    bits: cython.uint = 0
    for i in range(system.count):
        bits |= cast(cython.uint, phase.x[i] > least and _is_estimated(system, i, phase.T)) << i
    return bits


def is_frozen_liquid(system: System, phase: PhaseRef) -> bool:
    frozen: cython.bint = _frozen_fraction(system, phase) > MOSTLY or phase.T + SLACK < system.mixture.freezes_at(
        phase.x
    )
    return frozen and not phase.solid and system.delta(phase) > 1.0


def has_frozen_liquid(system: System, state: StateRef) -> bool:
    """Of a state of several phases. A lone liquid is extrapolated instead."""
    if state.count > 1:
        for k in range(state.count):
            if is_frozen_liquid(system, phase_of(state, k)):
                return True
    return False


def note_frost(system: System, plane: cython.p_double, liquid: PhaseRef, distance: float, state: StateRef) -> None:
    """Of the solids that have no model. The estimate from the fugacities also holds where the equation has no liquid.

    plane: in, each ln(f / p).
    liquid: in, a trial phase that was left out, at this distance from the tangent plane; or NULL.
    """
    state.frozen = 0
    state.frost = 0.0
    for i in range(system.count):
        if _is_estimated(system, i, state.T):
            supersaturation = _activity(system, i, plane, state) / FROZEN_ACTIVITY
            if liquid and liquid.x[i] > IN_TRIAL_PHASE:
                supersaturation = max(supersaturation, 1.0 - distance)
            if supersaturation > 1.0:
                state.frozen |= cast(cython.uint, 1) << i
                state.frost += system.z[i] * (1.0 - 1.0 / supersaturation)


def note_supersaturations(system: System, supersaturations: cython.p_double, state: StateRef) -> None:
    """Of the solids that have a model. The amount is that in an ideal solution, until `weigh_frost` has the true one.

    supersaturations: in, as a test has them.
    """
    for i in range(system.count):
        if supersaturations[i] > SUPERSATURATION_SLACK:
            dissolved = system.z[i] * exp(-supersaturations[i])
            state.frozen |= cast(cython.uint, 1) << i
            state.frost += (system.z[i] - dissolved) / (1.0 - dissolved)


def note_solids_past_range(system: System, state: StateRef) -> None:
    """Above the pressures of its model, all of a cold component may be solid."""
    for i in range(system.count):
        if is_past_solid(system, i, state.T, state.p):
            state.frozen |= cast(cython.uint, 1) << i
            state.frost += system.z[i]


def note_frozen_trial(system: System, phase: PhaseRef, state: StateRef) -> None:
    """A trial phase led to no split, which frozen components in it may explain."""
    state.frozen |= _frozen_in(system, phase, IN_TRIAL_PHASE)


def note_frozen_liquid(system: System, split: StateRef, state: StateRef) -> None:
    """The state stands for a split that has a phase which would be solid."""
    for k in range(split.count):
        phase = phase_of(split, k)
        if is_frozen_liquid(system, phase):
            state.frozen |= _frozen_in(system, phase, IN_PHASE)
            if state.frozen:
                state.frost = max(state.frost, split.shares[k] * _frozen_fraction(system, phase))
            if system.mixture.freezes_at(phase.x) > 0.0 and state.rho < system.mixture.rho_reducing:
                state.frost = 1.0  # a model with its own rule allows no frost


def note_condensate(system: System, plane: cython.p_double, state: StateRef) -> None:
    """Of a gas with frost, for which no split was found: what would condense along with the frost counts as frost.

    plane: in, each ln(f / p).
    """
    for i in range(system.count):
        if not _is_frozen(system, i, state.T) and state.T < system.T_critical[i]:
            state.frost += system.z[i] * max(1.0 - 1.0 / _activity(system, i, plane, state), 0.0)


def thaws_at(system: System, state: StateRef) -> float:
    """The lowest temperature at which one of the frozen components counts as a liquid again."""
    T = INFINITY
    for i in range(system.count):
        if state.frozen >> i & 1 and _is_frozen(system, i, state.T):
            T = min(T, FROZEN_T * system.T_triple[i])
    return T


def surely_fluid_above(system: System) -> float:
    """The temperature above which no component is frozen that could alone be too much frost; zero without one."""
    T = 0.0
    for i in range(system.count):
        if system.z[i] > MOST_FROST and not (system.with_solids and system.solids[i]):
            T = max(T, FROZEN_T * system.T_triple[i] * (1.0 + ROUNDING))
    return T
