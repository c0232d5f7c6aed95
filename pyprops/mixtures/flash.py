# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""The flash of a mixture: it checks the limits, asks the map if there is one, and hands each pair to its search."""

from collections.abc import Mapping, Sequence
from typing import Any

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, NAN, fabs, isnan
from cython.cimports.libc.stdlib import free
from cython.cimports.pyprops.mixtures.any_pair import searches
from cython.cimports.pyprops.mixtures.any_pair.quality import (
    REMOTE,
    accept_split,
    flash_along,
    follow,
    from_wilson,
    is_retrograde,
    wilson_estimate,
)
from cython.cimports.pyprops.mixtures.any_pair.trial import at_T_and_p, branch_of
from cython.cimports.pyprops.mixtures.coexistence import count_phases, phase_of
from cython.cimports.pyprops.mixtures.derivatives import expand_split
from cython.cimports.pyprops.mixtures.envelope.boundary import Envelope
from cython.cimports.pyprops.mixtures.phase_map.map import PhaseMap
from cython.cimports.pyprops.mixtures.system import EITHER, System, is_over_budget, workspace_of
from cython.cimports.pyprops.mixtures.tp_flash.driver import find_equilibrium, set_homogeneous
from cython.cimports.pyprops.mixtures.tp_flash.freezing import MOST_FROST, thaws_at
from cython.cimports.pyprops.model import types as t
from cython.cimports.pyprops.model.contract import Flash, clear, refuse, refuse_because
from cython.cimports.pyprops.model.surface import satisfies
from cython.cimports.pyprops.model.types import (
    LIQUID,
    NOT_IMPOSED,
    OK,
    TWO_PHASE,
    VAR_D,
    VAR_P,
    VAR_Q,
    VAR_S,
    VAR_T,
    Inputs,
    InputsRef,
    PhaseRef,
    Scratch,
    ScratchRef,
    State,
    StateRef,
)
from cython.cimports.pyprops.numerics.taylor import Taylor

from pyprops.mixtures.envelope.quality_lines import quality_line
from pyprops.mixtures.single_phase import at_density

SWEEP_POINTS = declare(cython.int, 24)
# A limit that a solver gives back with its last digits changed is still inside the range.
ROUNDING = declare(cython.double, 1.0 + 1e-9)
# The map costs about as much as this many calls without it.
MAP_PAYS = declare(cython.int, 400)
SPECIALISING_PAYS = declare(cython.int, 200)


class MixtureFlash(Flash):
    def __init__(self, substance: Any, components: Sequence[Mapping[str, float]]) -> None:
        self.system = System(substance, components)
        self.learns = self.recomposes = not self.system.mixture.gas_only

    def expect(self, points: int, tested: bool = True) -> None:
        self.uses += points
        if self.learns and self.uses - points < SPECIALISING_PAYS <= self.uses:
            self.system.mixture.specialise()
        self.calls += points if tested else 0
        if self.learns and self.calls >= MAP_PAYS:
            self.learns = False
            envelope = Envelope(self.system)
            if envelope.count and envelope.from_dew:
                self.system.guide = self.phase_map = PhaseMap(envelope)
                self.system.guided = True

    def use_full_test(self) -> None:
        """From now on there is no map, and the stability test tries every start. This is what the map is checked by."""
        self.system.thorough = True
        self.system.guided = False
        self.learns = False

    def recompose(self, z: cython.p_double) -> None:
        self.system.mixture.recompose(z)
        self.system.set_limits()
        self.system.guided = False
        self.calls = 0
        self.uses = 0
        self.learns = not self.system.thorough

    def envelope(self) -> Any:
        """The traced boundary of the one-phase states."""
        return Envelope(self.system)

    def quality_line(self, Q: float, p_least: float) -> list[tuple[float, ...]]:
        """T, p, density, h and s along a line of constant quality, from a pressure in Pa up to the critical point."""
        return quality_line(self.system, Q, p_least)

    def stability_matrix(self, T: float, rho: float, x: Sequence[float]) -> list[list[float]]:
        return at_density(self.system, T, rho, x)[2]

    def is_one_phase(self, T: float, rho: float) -> bool:
        inputs = Inputs(VAR_T, VAR_D, T, rho, NOT_IMPOSED, False)
        state = declare(State)
        state.flags, state.guess = 0, NAN
        return self.solve(address(inputs), address(state)) == OK and state.phase != TWO_PHASE

    def is_fluid(self, T: float, rho: float, p: float) -> bool:
        return self.system.T_min <= T and 0.0 < p <= self.system.p_ceiling and self.is_one_phase(T, rho)

    def expand_split(self, state: StateRef, order: cython.int, basis: cython.pointer[Taylor]) -> bool:
        scratch = self.system.new_workspace()
        if not (scratch and expand_split(self.system, state, order, scratch, basis)):
            for variable in range(VAR_Q + 1):
                basis[variable] = Taylor(NAN, NAN, NAN, NAN, NAN, NAN)
        free(scratch)
        return True

    def complete(self, phase: PhaseRef) -> None:
        scratch = declare(Scratch)
        clear(address(scratch))
        self.system.complete(phase, address(scratch), cython.NULL)

    def solve(self, inputs: InputsRef, state: StateRef) -> cython.int:
        scratch = self.system.new_workspace()
        if not scratch:
            return refuse_because(state, b"there is no memory left", 0.0)
        state.frozen, state.frost, state.third_share = 0, 0.0, 0.0
        status = self._solve(inputs, scratch, state)
        free(scratch)
        return status

    def _solve(self, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> cython.int:
        T = inputs.a if inputs.first == VAR_T else NAN
        p = inputs.a if inputs.first == VAR_P else inputs.b if inputs.second == VAR_P else NAN
        if self.system.mixture.gas_only:
            if inputs.second == VAR_Q or inputs.imposed == TWO_PHASE or branch_of(self.system, inputs) == LIQUID:
                return refuse_because(state, b"this model describes gas only; use HEOS for liquid and two phases", 0.0)
        elif T < self.system.T_floor:
            return refuse(state, t.TOO_COLD, self.system.T_floor)
        elif T > 50.0 * self.system.T_max:
            return refuse(state, t.TOO_HOT, 50.0 * self.system.T_max)
        elif p > self.system.p_ceiling:
            return refuse(state, t.PRESSURE_TOO_HIGH, self.system.p_ceiling)
        if (
            inputs.first == VAR_T
            and inputs.second == VAR_D
            and inputs.imposed != NOT_IMPOSED
            and inputs.imposed != TWO_PHASE
        ):
            return self._bare(inputs, scratch, state)
        status = self._any(inputs, scratch, state)
        if status == OK and state.frozen and inputs.first != VAR_T:
            self._prefer_thawed(inputs, scratch, state)
        if status == OK and state.frost > MOST_FROST:
            return t.SOLID
        if status != OK:
            state.frozen = state.frozen if inputs.second == VAR_P else 0
            return self.system.mixture.admit(T, p, NAN, inputs.imposed, state) or status
        if inputs.imposed == TWO_PHASE and state.phase != TWO_PHASE:
            return t.NOT_IN_PHASE
        if not (
            satisfies(state, inputs.first, inputs.a)
            and (inputs.second == VAR_Q or satisfies(state, inputs.second, inputs.b))
        ):
            return t.NOT_CONVERGED
        if state.phase != TWO_PHASE and inputs.imposed != NOT_IMPOSED:
            state.phase = inputs.imposed
        self._flag(state)
        return self.system.mixture.admit(state.T, state.p, state.rho, inputs.imposed, state)

    def _bare(self, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> cython.int:
        """The equation at (T, rho). What the model would refuse is a warning here."""
        self.system.mixture.evaluate(inputs.a, inputs.b, scratch, address(state.first))
        set_homogeneous(self.system, state)
        state.phase = inputs.imposed
        self._flag(state)
        if self.system.mixture.admit(state.T, state.p, state.rho, inputs.imposed, state) != OK:
            state.flags |= t.CAUTION
        return OK if fabs(state.p) < INFINITY else t.NO_STATE

    def _flag(self, state: StateRef) -> None:
        state.flags |= t.ABOVE_T_MAX if state.T > self.system.T_max * ROUNDING else 0
        state.flags |= t.ABOVE_P_MAX if state.p > self.system.p_max * ROUNDING else 0
        state.flags |= t.BELOW_T_MIN if state.T + 0.01 < self.system.T_min else 0
        state.flags |= t.FROST if state.frozen else 0
        # Such as water that condenses from CO2 below 0 degrees Celsius.
        if state.phase == TWO_PHASE and (not state.flags & t.BELOW_T_MIN):
            for k in range(count_phases(state)):
                freezing = 0.0
                for i in range(self.system.count):
                    freezing += phase_of(state, k).x[i] * self.system.T_triple[i]
                state.flags |= t.PAST_FREEZING if k != 1 and state.T + 0.01 < freezing else 0

    def _any(self, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> cython.int:
        branch = branch_of(self.system, inputs)
        if self.system.guided and branch == EITHER and self.phase_map.solve(inputs, scratch, state):
            return OK
        if inputs.second == VAR_P:
            return at_T_and_p(self.system, inputs.a, inputs.b, branch, scratch, state)
        if inputs.second == VAR_Q:
            return self._quality(inputs, scratch, state)
        if inputs.first != VAR_T and searches.from_standard_starts(self.system, inputs, scratch, state):
            return OK
        if inputs.first == VAR_P:
            return searches.on_isobar(self.system, inputs, 1.2 * self.system.mixture.T_reducing, scratch, state)
        if inputs.first == VAR_D:
            return searches.on_isochore(self.system, inputs, scratch, state)
        if inputs.first != VAR_T:
            return searches.on_isentrope(self.system, inputs, scratch, state)
        if inputs.second == VAR_D:
            return searches.at_T_and_density(self.system, inputs, scratch, state)
        if inputs.second == VAR_S:
            return searches.on_isotherm(self.system, inputs, 1e6, scratch, state)
        return searches.on_isotherm_for_energy(self.system, inputs, scratch, state)

    def _prefer_thawed(self, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> None:
        """Frost is left dissolved, so a warmer state in which it is a liquid may have the same h or s.

        That one counts.
        """
        other = state[0]
        T = thaws_at(self.system, state) * ROUNDING
        if T < 1.1 * state.T or state.frost > MOST_FROST:
            workspace_of(scratch).T_cold = T
            if self._any(inputs, scratch, address(other)) == OK and other.T >= T and other.frost <= MOST_FROST:
                state[0] = other

    def _quality(self, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> cython.int:
        """A retrograde solution stands only if no other is found, so that the dew point is the first one met."""
        if inputs.first > VAR_P or not isnan(state.guess):
            if flash_along(self.system, inputs, scratch, state):
                return OK
            if inputs.first > VAR_P:
                return t.NO_SPLIT
        spare = state[0]
        found = declare(cython.bint)
        have_spare: cython.bint = False
        for attempt in range(3):
            if attempt == 0:
                found = from_wilson(self.system, inputs, scratch, state) and accept_split(
                    self.system, inputs, scratch, state
                )
            elif attempt == 1:
                found = flash_along(self.system, inputs, scratch, state)
            elif inputs.first == VAR_T:
                found = (
                    searches.on_isotherm(self.system, inputs, wilson_estimate(self.system, inputs), scratch, state)
                    == OK
                )
            else:
                found = (
                    searches.on_isobar(self.system, inputs, wilson_estimate(self.system, inputs), scratch, state) == OK
                )
            remote: cython.bint = inputs.first == VAR_T and state.p > REMOTE
            if found and (attempt == 1 or not (remote or is_retrograde(self.system, inputs, scratch, state))):
                return OK
            if found:
                spare = state[0]
                have_spare = True
        state[0] = spare
        return OK if have_spare or self._sweep(inputs, scratch, state) else t.NO_SPLIT

    def _sweep(self, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> bool:
        """Between two liquids the quality may rise and fall. Start from each two-phase state along a coarse line."""
        hottest = 0.0
        for i in range(self.system.count):
            hottest = max(hottest, self.system.T_critical[i])
        for k in range(SWEEP_POINTS):
            share = (k + 0.5) / SWEEP_POINTS
            T = inputs.a if inputs.first == VAR_T else self.system.T_floor + share * (hottest - self.system.T_floor)
            p = inputs.a if inputs.first == VAR_P else 1e5 * (self.system.p_max / 1e5) ** share
            if (
                not is_over_budget(scratch)
                and find_equilibrium(self.system, T, p, scratch, state) == OK
                and state.phase == TWO_PHASE
            ):
                if follow(self.system, inputs, scratch, state) and accept_split(self.system, inputs, scratch, state):
                    return True
        return False
