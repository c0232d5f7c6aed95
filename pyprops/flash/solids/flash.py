# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""The flash of a pure fluid with its solid. The model's own lines decide, and a fluid state is left to `PureFlash`.

Where several states have the inputs, the lowest pressure wins, or at one pressure the highest temperature. But for a
quality, a liquid comes before a solid.
"""

from dataclasses import replace
from typing import Any

import cython
from cython import address, cast, declare
from cython.cimports.libc.math import NAN, exp, fabs
from cython.cimports.pyprops.flash.pure import PureFlash
from cython.cimports.pyprops.flash.solids.alone import solve_solid
from cython.cimports.pyprops.flash.solids.line import SolidLine, additive, evaluate_solid
from cython.cimports.pyprops.flash.solids.two_phase import (
    find_at_T,
    find_at_triple_point,
    find_on_line,
    is_on_triple_line,
    mix,
    share_for,
)
from cython.cimports.pyprops.model.contract import Equation, Flash, Saturation, clear, refuse, refuse_because
from cython.cimports.pyprops.model.lanes import LANES, LanesRef
from cython.cimports.pyprops.model.solid import Solid
from cython.cimports.pyprops.model.surface import bulk_value, quality_of, satisfies, set_single, set_split, value_of
from cython.cimports.pyprops.model.types import (
    BELOW_T_MIN,
    NOT_CONVERGED,
    NOT_IMPOSED,
    NOT_IN_PHASE,
    OK,
    SOLID,
    SOLID_PHASE,
    TOO_COLD,
    TWO_PHASE,
    VAR_D,
    VAR_G,
    VAR_P,
    VAR_Q,
    VAR_S,
    VAR_T,
    VAR_U,
    Inputs,
    InputsRef,
    Phase,
    PhaseRef,
    Scratch,
    State,
    StateRef,
    phase_of,
)
from cython.cimports.pyprops.numerics.taylor import Taylor, power

from pyprops.errors import ConvergenceError

# A single phase may lie this far past a line, as a fraction of T, which is the rounding of an inverse call.
PAST_LINE = declare(cython.double, 1e-10)
# (T, p) is refused this near to a line, since rounding in the caller would decide between its sides.
ON_LINE = declare(cython.double, 1e-12)
# The search for the triple point, in K.
TRIPLE_TOLERANCE = declare(cython.double, 1e-11)
TRIPLE_STEPS = declare(cython.int, 60)
# The sublimation line is fitted from this fraction of the pressure at T_min, so that T_min is on it.
BELOW_RANGE = declare(cython.double, 0.999)
# A solid alone may pass the extremes that it has at the stops of the lines, by less than this fraction of their range.
BETWEEN_STOPS = declare(cython.double, 1e-3)


def _find_triple_point(equation: Equation, saturation: Saturation, solid: Solid, state: StateRef) -> bool:
    """It is the published one only on the equation to which the solid is tied.

    state: out, the saturated liquid and vapour.
    """
    scratch = declare(Scratch)
    frozen = declare(Phase)
    clear(address(scratch))
    T = solid.T_triple
    for _ in range(TRIPLE_STEPS):
        saturation.at_T(T, state)
        evaluate_solid(equation, solid, T, state.second.p, address(scratch), address(frozen))
        step = (value_of(address(state.second), VAR_G) - value_of(address(frozen), VAR_G)) / (state.first.s - frozen.s)
        if fabs(step) < TRIPLE_TOLERANCE:
            return True
        T += step
    return False


class SolidsFlash(Flash):
    def __init__(self, substance: Any, plain: PureFlash, solid: Solid) -> None:
        self.equation = substance.equation
        self.solid = solid
        self.plain = plain
        self.has_solids = True
        dome = declare(State)
        if not _find_triple_point(self.equation, plain.fluid.saturation, solid, address(dome)):
            raise ConvergenceError(f"its equation has no triple point with {solid.name}")
        self.T_triple, self.p_triple = dome.second.T, dome.second.p
        self.p_lowest = BELOW_RANGE * exp(solid.log_fugacity(solid.T_min, 0.0))
        gas = solid.T_min, self.p_lowest / (self.equation.R * solid.T_min)
        self.sublimation = SolidLine(self.equation, solid, False, (self.p_lowest, self.p_triple), gas)
        self.melting = SolidLine(
            self.equation, solid, True, (self.p_triple, solid.p_max), (self.T_triple, dome.first.rho)
        )

        self.melting.at_p(self.p_triple, address(dome))
        self.sublimation.at_p(self.p_triple, address(self.triple))
        self.triple.others[0] = dome.second
        for k in range(3):
            phase_of(address(self.triple), k).T = self.T_triple
        self.floats = dome.first.rho < dome.second.rho
        self.T_hottest = self.melting.most[VAR_T][0]
        self.melting_slope = 0.0
        for k in range(1, self.melting.stops):  # the line is concave, so twice its steepest chord is steep enough
            chord = (self.melting.sides[VAR_T][0][k] - self.T_triple) / self.melting.places[k]
            self.melting_slope = max(self.melting_slope, 2.0 * chord)

        if not substance.melting:  # its liquid would end at T_min, at any pressure
            T_min = min(substance.constants["T_min"], self.melting.least[VAR_T][0])
            substance = replace(substance, constants={**substance.constants, "T_min": T_min})
        self.fluid = PureFlash(substance, T_coldest=solid.T_min)
        self.has_lanes = self.fluid.has_lanes

    def freezing_temperature(self, p: float) -> float:
        return self._melts_at(p)

    def pressure_range(self) -> tuple[float, float]:
        """Of the two lines together, in Pa."""
        return self.p_lowest, self.melting.x_high

    def coexisting(self, p: float) -> list[tuple[float, ...]]:
        """T, p, density, h and s of the solid and of the fluid at a pressure in that range, in SI units per mole."""
        state = declare(State)
        self._line_at(p, address(state))
        return [tuple([value_of(phase_of(address(state), k), variable) for variable in range(VAR_U)]) for k in range(2)]

    def is_fluid(self, T: float, rho: float, p: float) -> bool:
        return cast(object, self.plain).is_fluid(T, rho, p)

    def _line_at(self, p: float, state: StateRef) -> bool:
        """False, past an end of the lines."""
        if not self.p_lowest <= p <= self.melting.x_high:
            return False
        if p < self.p_triple:
            self.sublimation.at_p(p, state)
        else:
            self.melting.at_p(p, state)
        return True

    def _melts_at(self, p: float) -> float:
        """Or sublimes. Past an end of the lines, it is the temperature of that end."""
        state = declare(State)
        self._line_at(min(max(p, self.p_lowest), self.melting.x_high), address(state))
        return state.first.T

    def _may_be_alone(self, variable: cython.int, value: float) -> bool:
        """The solid has its highest T, v, h, s and u on one of the lines."""
        if variable == VAR_P or variable == VAR_Q:
            return variable == VAR_P
        least = min(self.sublimation.least[variable][0], self.melting.least[variable][0])
        most = max(self.sublimation.most[variable][0], self.melting.most[variable][0])
        return additive(variable, value) <= most + BETWEEN_STOPS * (most - least)

    def _first_temperature(self, inputs: InputsRef) -> float:
        """That at which the solid beside its vapour has the input which says most of T."""
        if inputs.first == VAR_T:
            return inputs.a
        variable = VAR_S if inputs.first == VAR_S else inputs.second
        value = additive(variable, inputs.a if inputs.first == VAR_S else inputs.b)
        values = address(self.sublimation.sides[variable][0][0])
        temperatures = address(self.sublimation.sides[VAR_T][0][0])
        k = 1
        while k < self.sublimation.stops - 1 and values[k] < value:
            k += 1
        way = (value - values[k - 1]) / (values[k] - values[k - 1])
        T = temperatures[k - 1] + way * (temperatures[k] - temperatures[k - 1])
        return min(max(T, self.solid.T_min), self.T_hottest)

    def _alone(self, inputs: InputsRef, state: StateRef) -> bool:
        if not (self._may_be_alone(inputs.first, inputs.a) and self._may_be_alone(inputs.second, inputs.b)):
            return False
        scratch = declare(Scratch)
        clear(address(scratch))
        phase = address(state.first)
        solve_solid(self.equation, self.solid, inputs, self._first_temperature(inputs), address(scratch), phase)
        T, p = phase.T, phase.p
        if not (T >= self.solid.T_min * (1.0 - PAST_LINE) and p <= self.melting.x_high * (1.0 + PAST_LINE)):
            return False
        if T > self._melts_at(p) * (1.0 + PAST_LINE) or p < self.p_lowest:
            # Most pairs fix a low pressure only roughly, so the solid may have the inputs at its vapour pressure too.
            if inputs.first == VAR_P or not find_at_T(self.sublimation, T, state):
                return False
            subliming = Inputs(VAR_P, VAR_S, state.second.p, inputs.a, NOT_IMPOSED, False)
            evaluate_solid(self.equation, self.solid, T, subliming.a, address(scratch), phase)
            if inputs.first == VAR_S:  # the pressure was off by enough to matter to T
                solve_solid(self.equation, self.solid, address(subliming), T, address(scratch), phase)
        _set_solid(state)
        return satisfies(state, inputs.first, inputs.a) and satisfies(state, inputs.second, inputs.b)

    def _at_T_and_p(self, inputs: InputsRef, state: StateRef) -> cython.int:
        T, p = inputs.a, inputs.b
        if T > self.T_hottest or not self._line_at(p, state) or T > state.first.T * (1.0 + ON_LINE):
            return self._without_solid(inputs, state)
        if T > state.first.T * (1.0 - ON_LINE):
            return refuse_because(state, b"T and P do not fix a state on the sublimation or melting line; give H", 0.0)
        if T < self.solid.T_min:
            return refuse(state, TOO_COLD, self.solid.T_min)
        scratch = declare(Scratch)
        clear(address(scratch))
        evaluate_solid(self.equation, self.solid, T, p, address(scratch), address(state.first))
        _set_solid(state)
        return OK

    def _on_isobar(self, inputs: InputsRef, state: StateRef) -> bool:
        if not self._line_at(inputs.a, state):
            return False
        share = share_for(inputs, state)
        if inputs.a < self.p_triple:
            if mix(self.sublimation, share, inputs, state):
                return True
        elif inputs.second != VAR_Q and mix(self.melting, share, inputs, state):
            return True
        return (share < 0.0 or inputs.second == VAR_D) and self._alone(inputs, state)

    def _with_solid(self, inputs: InputsRef, state: StateRef) -> bool:
        if inputs.first == VAR_P:
            return self._on_isobar(inputs, state)
        if find_on_line(self.sublimation, inputs, state):
            return True
        if inputs.first == VAR_T and inputs.a < self.T_triple:  # ice melts at a higher pressure
            return self._alone(inputs, state) or find_on_line(self.melting, inputs, state)
        if find_at_triple_point(address(self.triple), inputs, state) or find_on_line(self.melting, inputs, state):
            return True
        return self._alone(inputs, state)

    def _at_melting_point(self, inputs: InputsRef, state: StateRef) -> bool:
        """s and u fix a low pressure only roughly, so a melting state may lie at that of the triple point too."""
        self.melting.at_p(self.p_triple, state)
        share = min(max(quality_of(state, VAR_S, inputs.a), 0.0), 1.0)
        return mix(self.melting, share, inputs, state)

    def _without_solid(self, inputs: InputsRef, state: StateRef) -> cython.int:
        """The fluid's state, unless it is past a line."""
        status = self.fluid.solve(inputs, state)
        state.first.solid = state.second.solid = 0
        if status != OK or state.T > self.T_triple + self.melting_slope * state.p:
            return status
        if state.p >= self.p_lowest and state.T < self._melts_at(state.p) * (1.0 - PAST_LINE):
            state.flags = 0
            return SOLID
        state.flags &= ~BELOW_T_MIN
        return OK

    def _solid_comes_first(self, inputs: InputsRef) -> bool:
        """Whether a state with solid would be the answer even if a fluid had the same inputs."""
        if inputs.first == VAR_T and inputs.a < self.T_triple:
            return True
        if inputs.second == VAR_Q:
            return inputs.first == VAR_P and inputs.a < self.p_triple
        if inputs.first == VAR_T:
            return inputs.second == VAR_D or inputs.second == VAR_S
        return not (inputs.first == VAR_P and inputs.second == VAR_D and self.floats)

    def _with_least_solid(self, inputs: InputsRef, state: StateRef) -> cython.int:
        """For h and s at the triple point: the liquid, with as much of the solid or of the vapour as gives s."""
        liquid = phase_of(address(self.triple), 2)
        if inputs.b < liquid.s:
            self.melting.at_p(self.p_triple, state)
            return OK if mix(self.melting, share_for(inputs, state), inputs, state) else NOT_CONVERGED
        state.first = liquid[0]
        state.second = self.triple.second
        set_split(state, share_for(inputs, state))
        return OK

    def _solve(self, inputs: InputsRef, state: StateRef) -> cython.int:
        if inputs.second == VAR_P:
            return self._at_T_and_p(inputs, state)
        if is_on_triple_line(address(self.triple), inputs):
            return self._with_least_solid(inputs, state)
        if self._solid_comes_first(inputs):
            status = OK if self._with_solid(inputs, state) else self._without_solid(inputs, state)
            return OK if status == SOLID and inputs.first == VAR_S and self._at_melting_point(inputs, state) else status
        status = self._without_solid(inputs, state)
        if status == OK:
            return OK
        limit = state.limit
        state.flags = 0
        return OK if self._with_solid(inputs, state) else refuse(state, status, limit)

    def solve(self, inputs: InputsRef, state: StateRef) -> cython.int:
        if inputs.imposed != NOT_IMPOSED and inputs.imposed != TWO_PHASE and inputs.second != VAR_Q:
            status = self.plain.solve(inputs, state)
            state.first.solid = state.second.solid = 0
            return status
        status = self._solve(inputs, state)
        if status == OK and inputs.imposed == TWO_PHASE and state.phase != TWO_PHASE:
            return NOT_IN_PHASE
        return status

    def start_lanes(self, lanes: LanesRef) -> None:
        self.fluid.start_lanes(lanes)

    def solve_lanes(self, kind: cython.int, lanes: LanesRef) -> None:
        self.fluid.solve_lanes(kind, lanes)
        for k in range(LANES):
            lanes.solved[k] &= lanes.T[k] > self.T_triple + self.melting_slope * lanes.p[k]

    def complete(self, phase: PhaseRef) -> None:
        if not phase.solid:
            self.fluid.complete(phase)
            return
        scratch = declare(Scratch)
        clear(address(scratch))
        evaluate_solid(self.equation, self.solid, phase.T, phase.p, address(scratch), phase)

    def expand_split(self, state: StateRef, order: cython.int, basis: cython.pointer[Taylor]) -> bool:
        """At the triple point, in the shares of the liquid and of the vapour. T and p stay as they are."""
        if state.count < 3:
            return False
        for variable in range(VAR_Q):
            solid = additive(variable, value_of(address(state.first), variable))
            by_liquid = additive(variable, value_of(phase_of(state, 2), variable)) - solid
            by_vapour = additive(variable, value_of(address(state.second), variable)) - solid
            basis[variable] = Taylor(
                additive(variable, bulk_value(state, variable)), by_liquid, by_vapour, 0.0, 0.0, 0.0
            )
        basis[VAR_D] = power(basis[VAR_D], -1.0)
        basis[VAR_Q] = Taylor(state.Q, 0.0, 1.0, 0.0, 0.0, 0.0)
        return True


def _set_solid(state: StateRef) -> None:
    """Make state.first the whole state."""
    set_single(state, NAN, NAN, True)
    state.phase = SOLID_PHASE
