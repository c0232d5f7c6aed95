# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""The flash of a mixture. Every pair comes down to (T, p) flashes in a bracket, whose results start Newton's method."""

from collections.abc import Mapping, Sequence
from typing import Any

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, NAN, exp, fabs, log
from cython.cimports.libc.stdlib import free, malloc
from cython.cimports.pyprops.mixtures.coexistence import Room, order_phases, solve_split
from cython.cimports.pyprops.mixtures.quality import (
    accept_split,
    flash_from_below,
    follow,
    is_retrograde,
    wilson_estimate,
)
from cython.cimports.pyprops.mixtures.split import flash_split, is_equilibrium
from cython.cimports.pyprops.mixtures.system import EITHER, System
from cython.cimports.pyprops.model import types as t
from cython.cimports.pyprops.model.contract import Flash, clear, refuse, refuse_because
from cython.cimports.pyprops.model.mixture import Potentials, compose
from cython.cimports.pyprops.model.newton import refine
from cython.cimports.pyprops.model.surface import bulk_value, expand, satisfies, set_single
from cython.cimports.pyprops.model.types import (
    GAS,
    LIQUID,
    NOT_IMPOSED,
    OK,
    TWO_PHASE,
    VAR_D,
    VAR_H,
    VAR_P,
    VAR_Q,
    VAR_T,
    VAR_U,
    Inputs,
    InputsRef,
    Phase,
    PhaseRef,
    Scratch,
    ScratchRef,
    State,
    StateRef,
)
from cython.cimports.pyprops.numerics.roots import advance, begin_search

# Inverse calls search down to this pressure (Pa), and up to this multiple of T_max.
THINNEST = declare(cython.double, 1e-12)
SEARCH_FACTOR = declare(cython.double, 1.5)
SWEEP_POINTS = declare(cython.int, 24)
# A limit that a solver gives back with its last digits changed is still inside the range.
ROUNDING = declare(cython.double, 1.0 + 1e-9)


class MixtureFlash(Flash):
    def __init__(self, substance: Any, components: Sequence[Mapping[str, float]]) -> None:
        self.system = System(substance, components)

    def stability_matrix(self, T: float, rho: float, x: Sequence[float]) -> tuple[float, list[list[float]]]:
        """The pressure, and n dln(f_i)/dn_j at constant T and volume, scaled by sqrt(x_i x_j)."""
        scratch, phase, found = declare(Scratch), declare(Phase), declare(Potentials)
        clear(address(scratch))
        n, phase.T, phase.rho = self.system.count, T, rho
        for i in range(n):
            phase.x[i] = x[i]
        self.system.complete(address(phase), address(scratch), address(found))
        return phase.p, [[(i == j) + (x[i] * x[j]) ** 0.5 * found.mu_n[i * n + j] for j in range(n)] for i in range(n)]

    def fractions(self) -> list[float]:
        return [self.system.z[i] for i in range(self.system.count)]

    def is_one_phase(self, T: float, rho: float) -> bool:
        inputs, state = Inputs(VAR_T, VAR_D, T, rho, NOT_IMPOSED, False), declare(State)
        return self.solve(address(inputs), address(state)) == OK and state.phase != TWO_PHASE

    def has_dome_derivatives(self) -> bool:
        return False

    def complete(self, phase: PhaseRef) -> None:
        scratch = declare(Scratch)
        clear(address(scratch))
        self.system.complete(phase, address(scratch), cython.NULL)

    def solve(self, inputs: InputsRef, state: StateRef) -> cython.int:
        """The large arrays are on the heap, since a thread's stack may have only 128 kB."""
        room = cython.cast(cython.pointer[Room], malloc(cython.sizeof(Room)))
        if not room:
            return refuse_because(state, b"there is no memory left", 0.0)
        clear(address(room.scratch))
        status = self._solve(inputs, address(room.scratch), state)
        free(room)
        return status

    def _solve(self, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> cython.int:
        T, p = (
            inputs.a if inputs.first == VAR_T else NAN,
            inputs.a if inputs.first == VAR_P else inputs.b if inputs.second == VAR_P else NAN,
        )
        if self.system.mixture.gas_only:
            if inputs.second == VAR_Q or inputs.imposed == TWO_PHASE or self._branch(inputs) == LIQUID:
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
        if status != OK:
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
        self._single(state)
        state.phase = inputs.imposed
        self._flag(state)
        if self.system.mixture.admit(state.T, state.p, state.rho, inputs.imposed, state) != OK:
            state.flags |= t.CAUTION
        return OK if fabs(state.p) < INFINITY else t.NO_STATE

    def _flag(self, state: StateRef) -> None:
        state.flags |= t.ABOVE_T_MAX if state.T > self.system.T_max * ROUNDING else 0
        state.flags |= t.ABOVE_P_MAX if state.p > self.system.p_max * ROUNDING else 0
        state.flags |= t.BELOW_T_MIN if state.T + 0.01 < self.system.T_min else 0
        if state.phase == TWO_PHASE:  # such as water that condenses from CO2 below 0 degrees Celsius
            freezing = 0.0
            for i in range(self.system.count):
                freezing += state.first.x[i] * self.system.T_triple[i]
            state.flags |= t.PAST_FREEZING if state.T + 0.01 < freezing and not state.flags & t.BELOW_T_MIN else 0

    def _branch(self, inputs: InputsRef) -> cython.int:
        if inputs.imposed == NOT_IMPOSED or inputs.imposed == TWO_PHASE or inputs.second == VAR_Q:
            return GAS if self.system.mixture.gas_only else EITHER
        return LIQUID if inputs.imposed == LIQUID or inputs.imposed == t.SUPERCRITICAL_LIQUID else GAS

    def _single(self, state: StateRef) -> None:
        set_single(state, NAN, NAN, state.first.rho > self.system.mixture.rho_reducing)

    def _any(self, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> cython.int:
        branch = self._branch(inputs)
        if inputs.second == VAR_Q:
            return self._quality(inputs, scratch, state) if inputs.first <= VAR_P else t.BAD_PAIR
        if inputs.second == VAR_P:
            if branch == EITHER:
                return flash_split(self.system, inputs.a, inputs.b, scratch, state)
            if not self.system.root(inputs.a, inputs.b, self.system.z, branch, scratch, address(state.first)):
                # Above the critical pressure, the one fluid phase answers to either name.
                if (
                    self.system.mixture.gas_only
                    or inputs.b
                    < 0.3 * self.system.mixture.rho_reducing * self.system.mixture.R * self.system.mixture.T_reducing
                ):
                    return t.NOT_IN_PHASE
                if not self.system.root(inputs.a, inputs.b, self.system.z, EITHER, scratch, address(state.first)):
                    return t.NOT_IN_PHASE
            self._single(state)
            return OK
        if inputs.first == VAR_T and inputs.second == VAR_D:
            compose(scratch, cython.NULL)
            self.system.mixture.evaluate(inputs.a, inputs.b, scratch, address(state.first))
            self._single(state)
            if (
                is_equilibrium(self.system, scratch, state)
                if branch == EITHER
                else self.system.is_root(address(state.first), branch, scratch)
            ):
                return OK
            if branch != EITHER:
                return t.NOT_IN_PHASE
        return self._search(inputs, scratch, state)

    def _quality(self, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> cython.int:
        """A retrograde solution stands only if no other is found, so that the dew point is the first one met."""
        spare = state[0]
        have_spare: cython.bint = False
        for attempt in range(5):
            if (
                flash_from_below(self.system, inputs, attempt, scratch, state)
                if attempt < 4
                else self._search(inputs, scratch, state) == OK
            ):
                if not is_retrograde(self.system, inputs, scratch, state):
                    return OK
                spare, have_spare = state[0], True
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
            if flash_split(self.system, T, p, scratch, state) == OK and self._finish(inputs, scratch, state):
                return True
        return False

    def _finish(self, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> bool:
        """Newton's method from a state with the right phases, and the check of its result."""
        branch, phase = self._branch(inputs), address(state.first)
        if inputs.second == VAR_Q:
            return (
                state.phase == TWO_PHASE
                and follow(self.system, inputs, scratch, state)
                and accept_split(self.system, inputs, scratch, state)
            )
        if state.phase == TWO_PHASE:
            if not solve_split(self.system, inputs, scratch, state):
                return False
            order_phases(self.system, state)
        else:
            compose(scratch, cython.NULL)
            if not refine(self.system.mixture, inputs, state.T, state.rho, False, scratch, phase):
                return False
            phase.p = inputs.a if inputs.first == VAR_P else phase.p
            self._single(state)
        if (
            not self.system.T_floor
            <= state.T
            <= max(SEARCH_FACTOR * self.system.T_max, inputs.a if inputs.first == VAR_T else 0.0)
        ):
            return False
        if not state.p <= self.system.p_ceiling:
            return False
        return (
            is_equilibrium(self.system, scratch, state)
            if branch == EITHER
            else self.system.is_root(phase, branch, scratch)
        )

    def _bridge(self, inputs: InputsRef, low: StateRef, high: StateRef, scratch: ScratchRef, state: StateRef) -> bool:
        """A nearly pure fluid boils over too short a span to be hit. The liquid and gas beside it start the split."""
        if low.phase == TWO_PHASE or high.phase == TWO_PHASE or self._branch(inputs) != EITHER:
            return False
        state.first, state.second = (
            low.first if low.rho > high.rho else high.first,
            high.first if low.rho > high.rho else low.first,
        )
        state.Q, state.phase = inputs.b if inputs.second == VAR_Q else 0.5, TWO_PHASE
        if inputs.second != VAR_Q:
            return self._finish(inputs, scratch, state)
        if not (solve_split(self.system, inputs, scratch, state) and order_phases(self.system, state)):
            return False
        return accept_split(self.system, inputs, scratch, state)

    def _search(self, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> cython.int:
        """One input is held and the other sought, along ln p at a given T or s, and otherwise along ln T."""
        by_pressure: cython.bint = inputs.first == VAR_T or inputs.first >= VAR_H
        held_first: cython.bint = inputs.first != VAR_H
        held, held_value = inputs.first if held_first else inputs.second, inputs.a if held_first else inputs.b
        variable, value = inputs.second if held_first else inputs.first, inputs.b if held_first else inputs.a
        moving = VAR_P if by_pressure else VAR_T
        inner = Inputs(min(held, moving), max(held, moving), held_value, held_value, inputs.imposed, False)
        if variable == VAR_Q:
            inner.imposed = NOT_IMPOSED
        lo, hi = (
            log(THINNEST if by_pressure else self.system.T_floor),
            log(self.system.p_ceiling if by_pressure else SEARCH_FACTOR * self.system.T_max),
        )
        start = (
            wilson_estimate(self.system, inputs)
            if variable == VAR_Q
            else 1e6
            if by_pressure
            else 1.5 * self.system.mixture.T_reducing
        )
        sign = -1.0 if (variable == VAR_D and not by_pressure) or (held == VAR_T and variable != VAR_D) else 1.0
        # On an isotherm h and u may fall and then rise. The thin gas tells on which stretch the first root lies.
        dipping: cython.bint = held == VAR_T and (variable == VAR_H or variable == VAR_U)
        search = begin_search(lo, hi, lo if dipping else log(start), 1e-12, 4.0 if by_pressure else 0.4)
        ends, trial = declare(State[2]), state[0]
        ends[0].phase = ends[1].phase = TWO_PHASE
        cause = t.NO_STATE
        for _ in range(120):
            address(inner.a)[1 if held < moving else 0] = exp(search.x)
            status = self._any(address(inner), scratch, state)
            if status == OK or status == t.THREE_PHASES:
                if variable == VAR_Q:
                    f = (state.Q if state.phase == TWO_PHASE else -1.0 if state.phase == LIQUID else 2.0) - value
                else:
                    f = log(state.rho / value) if variable == VAR_D else bulk_value(state, variable) - value
                    if by_pressure and held != VAR_T:  # exact across three phases, where the isobar has a step
                        f += state.T * (held_value - state.s)
                if dipping and search.count == 0:
                    sign = -1.0 if f > 0.0 else 1.0
                f *= sign
                ends[1 if f > 0.0 else 0] = state[0]
                if dipping and sign < 0.0 and f < 0.0 and state.p > 1.0:
                    inner.b *= 1.0001
                    if self._any(address(inner), scratch, address(trial)) == OK and bulk_value(
                        address(trial), variable
                    ) > bulk_value(state, variable):
                        f = INFINITY  # past the dip
                trial = state[0]
                if status == OK and (state.p > 1.0 or not dipping) and self._finish(inputs, scratch, address(trial)):
                    if not dipping or search.lo - 1e-9 <= log(trial.p) <= (search.x if f > 0.0 else search.hi) + 1e-9:
                        if (
                            not dipping
                            or sign > 0.0
                            or trial.phase == TWO_PHASE
                            or expand(address(trial.first), variable).r < 0.0
                        ):
                            state[0] = trial
                            return OK
                if (
                    search.hi - search.lo < (0.1 if by_pressure else 0.02)
                    and fabs(log(ends[0].rho / ends[1].rho)) > 1e-3
                ):
                    if self._bridge(inputs, ends, address(ends[1]), scratch, address(trial)):
                        state[0] = trial
                        return OK
                cause = t.THREE_PHASES if status != OK else cause if cause != t.THREE_PHASES else t.NO_STATE
            else:
                # Without a state, go towards gas, unless a liquid is imposed or the state is too hot.
                gasward: cython.bint = self._branch(inputs) != LIQUID and (status != t.TOO_HOT or by_pressure)
                cold: cython.bint = held != VAR_T and (status == t.TOO_COLD or status == t.SOLID)
                f = INFINITY if by_pressure and not cold else -INFINITY
                f, cause = f if gasward else -f, status
            if advance(address(search), f, NAN):
                break
        if (search.lo == lo or search.hi == hi) and cause != t.SOLID:
            limit = exp(lo if search.lo == lo else hi)
            if by_pressure:
                return refuse(state, t.PRESSURE_TOO_LOW if search.lo == lo else t.PRESSURE_TOO_HIGH, limit)
            return refuse(state, t.TOO_COLD if search.lo == lo else t.TOO_HOT, limit)
        # In a binary, three phases fill the step between two different splits.
        if not search.found or status == t.THREE_PHASES:
            return cause
        stepped: cython.bint = fabs(log(ends[0].rho / ends[1].rho)) > 1e-3 and search.hi - search.lo < 1e-9
        return t.THREE_PHASES if stepped and ends[0].phase == ends[1].phase == TWO_PHASE else t.NOT_CONVERGED
