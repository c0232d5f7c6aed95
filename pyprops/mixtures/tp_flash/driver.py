"""The stable state at given T and p, by the full test: add phases for as long as one would form."""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, NAN, fabs
from cython.cimports.pyprops.mixtures.coexistence import count_phases, has_shares, phase_of
from cython.cimports.pyprops.mixtures.system import EITHER, System, is_over_budget
from cython.cimports.pyprops.mixtures.tp_flash.freezing import (
    FROZEN_T,
    has_solid,
    is_freezing,
    note_condensate,
    note_solid,
)
from cython.cimports.pyprops.mixtures.tp_flash.stability import (
    ON_PLANE,
    TangentPlaneTest,
    TangentPlaneTestRef,
    is_unstable,
)
from cython.cimports.pyprops.mixtures.tp_flash.three_phase import add_phase
from cython.cimports.pyprops.mixtures.tp_flash.two_phase import minimise_gibbs, wilson_split
from cython.cimports.pyprops.model.surface import set_single
from cython.cimports.pyprops.model.types import (
    FOUR_PHASES,
    NOT_CONVERGED,
    OK,
    SOLID,
    TWO_PHASE,
    UNSTABLE,
    Phase,
    PhaseRef,
    ScratchRef,
    State,
    StateRef,
)

# A trial phase this near the plane that leads to no split is one that merges with its phase, at a critical point.
MERGING = declare(cython.double, -1e-8)
LONG_SEARCH = declare(cython.long, 12000)


def set_homogeneous(system: System, state: StateRef) -> None:
    set_single(state, NAN, NAN, state.first.rho > system.mixture.rho_reducing)


def _fluid_split(system: System, one: PhaseRef, other: PhaseRef, scratch: ScratchRef, state: StateRef) -> float:
    """G/RT; infinite without a split, and NaN for one with a phase that would be solid."""
    energy = minimise_gibbs(system, one, other, scratch, state)
    return NAN if energy < INFINITY and has_solid(system, state) else energy


def _replace(system: System, trial_phase: PhaseRef, scratch: ScratchRef, state: StateRef) -> bool:
    """The state may have the wrong phases. Pair the trial phase with each in turn, and keep a pair of lower Gibbs energy."""
    start, trial = state[0], state[0]
    least = before = (state.h - state.T * state.s) / (state.first.R * state.T)
    for k in range(count_phases(address(start))):
        energy = _fluid_split(system, phase_of(address(start), k), trial_phase, scratch, address(trial))
        if energy < least - 1e-13:
            least = energy
            state[0] = trial
    return least < before


def _unresolved(system: System, test: TangentPlaneTestRef, state: StateRef) -> cython.int:
    """For a trial phase that leads to no split. With frost, a second liquid may be left out, but a vapour may not."""
    if test.least > MERGING:
        return OK
    if state.T < system.T_thawed:
        return SOLID
    for i in range(system.count):
        state.frozen |= (
            cython.cast(cython.uint, test.trial_phase.x[i] > 0.1 and state.T < FROZEN_T * system.T_triple[i]) << i
        )
    return NOT_CONVERGED if not state.frozen else OK if system.delta(address(test.trial_phase)) > 1.0 else SOLID


def _settle(system: System, scratch: ScratchRef, state: StateRef) -> cython.int:
    """From some split to the stable one."""
    test = declare(TangentPlaneTest)
    trial = declare(State)
    for _ in range(6):
        if not is_unstable(system, state, scratch, address(test)):
            return OK
        if is_over_budget(scratch):
            break
        trial = state[0]
        if (
            system.count > 2
            and count_phases(state) == 2
            and add_phase(system, address(test.trial_phase), scratch, address(trial))
        ):
            if has_solid(system, address(trial)):
                note_solid(system, address(trial), state)
                return OK
            state[0] = trial
        elif not _replace(system, address(test.trial_phase), scratch, state):
            status = _unresolved(system, address(test), state)
            return FOUR_PHASES if status == NOT_CONVERGED and count_phases(state) == 3 else status
    return _unresolved(system, address(test), state)


def _lower_split(
    system: System, one: PhaseRef, other: PhaseRef, scratch: ScratchRef, state: StateRef, split: StateRef
) -> bool:
    """Whether two phases lead to a split below a homogeneous state.

    One with a solid goes down as that state's frost.
    """
    energy = _fluid_split(system, one, other, scratch, split)
    if energy != energy:
        note_solid(system, split, state)
    return energy < (state.h - state.T * state.s) / (state.first.R * state.T) + 1e-10


def find_equilibrium(system: System, T: float, p: float, scratch: ScratchRef, state: StateRef) -> cython.int:
    """A phase that would be solid is left out, however much of it there is; `state.frost` tells."""
    test = declare(TangentPlaneTest)
    liquid = declare(Phase)
    vapour = declare(Phase)
    split = state[0]
    feed = address(state.first)
    drop = address(liquid)
    bubble = address(vapour)
    if not system.root(T, p, system.z, EITHER, scratch, feed):
        state.frozen, state.frost = 0, 0.0
        energy = (
            _fluid_split(system, drop, bubble, scratch, state)
            if wilson_split(system, T, p, scratch, drop, bubble)
            else INFINITY
        )
        return _settle(system, scratch, state) if energy < INFINITY else SOLID if energy != energy else UNSTABLE
    set_homogeneous(system, state)
    unstable: cython.bint = is_unstable(system, state, scratch, address(test))
    # The first drop from a gas may be rich in what freezes, and all that condenses not.
    icy: cython.bint = test.least_solid < -ON_PLANE
    if not (unstable or icy or (state.frozen and system.delta(feed) < 1.0)):
        return OK
    if (
        (unstable and _lower_split(system, feed, address(test.trial_phase), scratch, state, address(split)))
        or (icy and _lower_split(system, feed, address(test.solid), scratch, state, address(split)))
        or (
            wilson_split(system, T, p, scratch, drop, bubble)
            and _lower_split(system, drop, bubble, scratch, state, address(split))
        )
    ):
        state[0] = split
        return _settle(system, scratch, state)
    if state.frozen and system.delta(feed) < 1.0:
        note_condensate(system, test.plane, state)
    return _unresolved(system, address(test), state)


def is_equilibrium(system: System, scratch: ScratchRef, state: StateRef) -> bool:
    """Whether the result of a local method is made of true roots, and is the state that the full test gives."""
    test = declare(TangentPlaneTest)
    other = state[0]
    if state.phase == TWO_PHASE and (not has_shares(state) or has_solid(system, state)):
        return False
    for k in range(count_phases(state) if state.phase == TWO_PHASE else 1):
        if not system.is_root(phase_of(state, k), EITHER, scratch):
            return False
    unstable: cython.bint = is_unstable(system, state, scratch, address(test))
    doubtful: cython.bint = unstable and (
        test.least > MERGING or (state.phase == TWO_PHASE and is_freezing(system, state.T))
    )
    if not (state.frozen or test.least_solid < -ON_PLANE or doubtful):
        return not unstable
    # Where phases are left out, more than one state may pass the test. The one at (T, p) counts.
    if find_equilibrium(system, state.T, state.p, scratch, address(other)) != OK:
        return False
    if not unstable and state.phase == TWO_PHASE and (state.Q == 0.0 or state.Q == 1.0):
        return True
    state.frozen, state.frost = other.frozen, other.frost
    if (other.phase == TWO_PHASE) != (state.phase == TWO_PHASE):
        # Phases that all but merge may pass as one, once a long search has not done better.
        split = address(other) if other.phase == TWO_PHASE else state
        if (
            scratch.effort < LONG_SEARCH
            or split.third_share > 0.0
            or fabs(split.first.rho / split.second.rho - 1.0) > 0.01
        ):
            return False
    return fabs(other.rho / state.rho - 1.0) < 1e-5
