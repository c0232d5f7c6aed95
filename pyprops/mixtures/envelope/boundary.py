# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""The boundary of a mixture's one-phase states: up the dew line, through the critical point and down the bubble line.

Every point is tested for stability. Where another phase takes over, as water does from a condensate, the boundary has a
corner and goes on along that phase's line.
"""

from typing import Any

import cython
from cython import address, declare
from cython.cimports.libc.math import NAN, exp, fabs, log
from cython.cimports.libc.stdlib import free, malloc
from cython.cimports.pyprops.mixtures.any_pair.quality import find_lowest_state
from cython.cimports.pyprops.mixtures.coexistence import solve_split
from cython.cimports.pyprops.mixtures.envelope.boundary import MAX_STEPS, SAMPLES, Sample
from cython.cimports.pyprops.mixtures.system import System, is_over_budget, workspace_of
from cython.cimports.pyprops.mixtures.tp_flash.freezing import MOST_FROST, has_solid
from cython.cimports.pyprops.mixtures.tp_flash.stability import TangentPlaneTest, is_unstable
from cython.cimports.pyprops.mixtures.tracing import (
    POINT_SIZE,
    Trace,
    TraceRef,
    advance_trace,
    begin_trace,
    critical_place,
    interpolate,
    turn_back,
    visit,
)
from cython.cimports.pyprops.model.types import NOT_IMPOSED, VAR_P, VAR_Q, VAR_T, Inputs, ScratchRef, State, StateRef

P_LOWEST = declare(cython.double, 100.0)
MAX_CORNERS = 4
# A distance from the tangent plane that the rounding of two nearly equal phases can give.
NOISE = declare(cython.double, -1e-7)
LOW_P, LOW_T, HIGH_P, FROZEN = "lowest pressure", "lowest temperature", "highest pressure", "freezing"
THIRD_PHASE, LOST, NO_START = "third phase", "not converged", "no dew point"


class Envelope:
    """`points` and `critical` hold dicts, and `ending` says what stopped the line."""

    def __init__(self, system: System) -> None:
        self.system = system
        self.points = []
        self.critical = []
        self.steps = cython.cast(TraceRef, malloc(MAX_STEPS * cython.sizeof(Trace)))
        self.reach = cython.cast(cython.p_double, malloc(MAX_STEPS * cython.sizeof(cython.double)))
        scratch = system.new_workspace()
        try:
            if not (self.steps and self.reach and scratch):
                raise MemoryError
            workspace_of(scratch).budget *= 4
            self.ending = self._follow(scratch)
        finally:
            free(scratch)

    def __dealloc__(self) -> None:
        free(self.steps)
        free(self.reach)

    def _describe(self, state: StateRef) -> dict[str, Any]:
        """The second phase is the feed, and the first the one that is about to form."""
        n = self.system.count
        new = address(state.first)
        point = {
            "T": state.T,
            "p": state.p,
            "Q": float(self.system.delta(new) > self.system.delta(address(state.second))),
        }
        point |= {"rhomolar": state.second.rho, "hmolar": state.second.h, "smolar": state.second.s}
        return point | {"new": (new.rho, new.h, new.s), "fractions": [new.x[i] for i in range(n)]}

    def _limit(self, state: StateRef) -> str:
        if state.p > self.system.p_max:
            return HIGH_P
        return (
            LOW_T if state.T < self.system.T_min * (1.0 - 1e-9) else LOW_P if state.p < P_LOWEST * (1.0 - 1e-9) else ""
        )

    def _is_sound(self, scratch: ScratchRef, state: StateRef) -> bool:
        test = declare(TangentPlaneTest)
        if self._limit(state) or has_solid(self.system, state):
            return False
        return (
            not (is_unstable(self.system, state, scratch, address(test)) and test.least < NOISE)
            and state.frost <= MOST_FROST
        )

    def _last_sound(self, trace: TraceRef, scratch: ScratchRef, state: StateRef) -> float:
        """By bisection in the last step. The state is left just past that place."""
        lo, hi = 0.0, 1.0
        for _ in range(12):
            t = 0.5 * (lo + hi)
            if visit(self.system, trace, t, scratch, state) and self._is_sound(scratch, state):
                lo = t
            else:
                hi = t
        visit(self.system, trace, hi, scratch, state)
        return lo

    def _turn_corner(self, trace: TraceRef, t: float, scratch: ScratchRef, state: StateRef) -> bool:
        """Begin the line of the phase that takes over, in the direction in which it is stable."""
        test = declare(TangentPlaneTest)
        fresh = declare(Trace)
        if not is_unstable(self.system, state, scratch, address(test)):
            return False
        for by_T in range(2):
            corner = state[0]
            inputs = Inputs(VAR_T if by_T else VAR_P, VAR_Q, state.T if by_T else state.p, 1.0, NOT_IMPOSED, False)
            corner.first = test.trial_phase
            if not solve_split(self.system, address(inputs), scratch, address(corner)):
                continue
            if fabs(corner.first.rho / state.first.rho - 1.0) < 0.01:  # the old line again
                continue
            for backwards in range(2):
                ahead = corner
                if not begin_trace(self.system, address(inputs), scratch, address(corner), address(fresh)):
                    break
                if backwards:
                    turn_back(self.system, address(fresh))
                fresh.stride, trace[0] = 0.1, fresh
                if advance_trace(self.system, address(fresh), scratch, address(ahead)) and self._is_sound(
                    scratch, address(ahead)
                ):
                    state[0] = corner
                    return True
        return False

    def _follow(self, scratch: ScratchRef) -> str:
        state = declare(State)
        trace = declare(Trace)
        corners = 0
        inputs = Inputs(VAR_P, VAR_Q, NAN, 1.0, NOT_IMPOSED, False)
        state.guess = NAN
        self.from_dew = find_lowest_state(
            self.system, address(inputs), self.system.T_min, 1.001 * P_LOWEST, scratch, address(state)
        )
        if not self.from_dew:  # every first drop would be solid, as in air with its CO2
            inputs.b, scratch.effort = 0.0, 0
            if not find_lowest_state(
                self.system, address(inputs), self.system.T_min, 1.001 * P_LOWEST, scratch, address(state)
            ):
                return NO_START
            feed = state.first
            state.first = state.second
            inputs.b, state.second, state.Q = 1.0, feed, 1.0
        begin_trace(self.system, address(inputs), scratch, address(state), address(trace))
        self.points.append(self._describe(address(state)))
        while self.count < MAX_STEPS and not is_over_budget(scratch):
            if not advance_trace(self.system, address(trace), scratch, address(state)):
                break
            below: cython.bint = (
                self._limit(address(state)) in (LOW_P, LOW_T)
                and state.p > self.points[len(self.points) - 1]["p"]
                and self.count < 9
            )
            sound: cython.bint = trace.crossed or below or self._is_sound(scratch, address(state))
            t = 1.0 if sound else self._last_sound(address(trace), scratch, address(state))
            self.steps[self.count], self.reach[self.count] = trace, t
            self.count += 1
            past = state
            if trace.crossed:
                visit(self.system, address(trace), critical_place(self.system, address(trace)), scratch, address(state))
                self.critical.append(self._describe(address(state)) | {"Q": NAN, "index": len(self.points)})
            if not (sound or visit(self.system, address(trace), t, scratch, address(state))):
                break
            self.points.append(self._describe(address(past) if sound else address(state)))
            if sound:
                continue
            if self._limit(address(past)):
                return self._limit(address(past))
            if has_solid(self.system, address(past)) or past.frost > MOST_FROST:
                return FROZEN
            corners += 1
            # Past a critical point, the line of a second liquid would lead back up to the highest pressure.
            if (
                self.critical
                or corners > MAX_CORNERS
                or not self._turn_corner(address(trace), t, scratch, address(past))
            ):
                return THIRD_PHASE
        return LOST

    def line(self, parts: cython.int) -> list[dict[str, Any]]:
        """The points, with each step cut into parts, and with the critical points."""
        state = declare(State)
        scratch = self.system.new_workspace()
        found = self.points[:1]
        if not scratch:
            raise MemoryError
        for k in range(min(self.count, len(self.points) - 1)):
            for j in range(1, 1 if self.steps[k].crossed else parts):
                if visit(self.system, self.steps + k, self.reach[k] * j / parts, scratch, address(state)):
                    found.append(self._describe(address(state)))
            found += [each for each in self.critical if each["index"] == k + 1] + [self.points[k + 1]]
        free(scratch)
        return found

    def is_whole(self) -> bool:
        return self.ending != LOST

    def place(self, j: cython.int) -> float:
        """Where a sample is in its step."""
        return self.reach[j // SAMPLES] * (j % SAMPLES) / (SAMPLES - 1.0)

    def sample(self, j: cython.int) -> Sample:
        u = declare(cython.double[POINT_SIZE])
        n = self.system.count
        rho = 0.0
        interpolate(self.system, self.steps + j // SAMPLES, self.place(j), u)
        for i in range(n):
            rho += exp(u[n + i])
        return Sample(u[2 * n], u[2 * n + 2], log(rho))

    def highest(self, of_pressure: bool) -> dict[str, Any] | None:
        """The cricondenbar or the cricondentherm; None if the line ends there."""
        u = declare(cython.double[POINT_SIZE])
        column = 2 * self.system.count + (2 if of_pressure else 0)
        best, step, place = -1e300, 0, 0.0
        for k in range(self.count):
            for j in range(201):
                interpolate(self.system, self.steps + k, 0.005 * j * self.reach[k], u)
                if u[column] > best:
                    best = u[column]
                    step = k
                    place = 0.005 * j * self.reach[k]
        if self.count == 0 or (step == self.count - 1 and place == self.reach[step]):
            return None
        state = declare(State)
        scratch = self.system.new_workspace()
        found = visit(self.system, self.steps + step, place, scratch, address(state)) if scratch else False
        free(scratch)
        return self._describe(address(state)) if found else None
