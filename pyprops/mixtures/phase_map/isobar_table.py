# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""Two-phase states along isobars across the envelope, between which a start for Newton's method is interpolated."""

import cython
from cython import address, declare
from cython.cimports.libc.math import M_PI, NAN, cos, exp, fabs, isfinite, log, pow
from cython.cimports.libc.stdlib import free, malloc
from cython.cimports.pyprops.flash.starts.isobar_grid import LOW_ROWS
from cython.cimports.pyprops.mixtures.coexistence import order_phases, solve_split
from cython.cimports.pyprops.mixtures.envelope.boundary import SAMPLES, Envelope
from cython.cimports.pyprops.mixtures.phase_map.isobar_table import NODES, Spot
from cython.cimports.pyprops.mixtures.tp_flash.driver import find_equilibrium
from cython.cimports.pyprops.mixtures.tracing import pack, visit
from cython.cimports.pyprops.model.surface import bulk_value
from cython.cimports.pyprops.model.types import (
    NOT_IMPOSED,
    OK,
    TWO_PHASE,
    VAR_D,
    VAR_H,
    VAR_P,
    VAR_Q,
    VAR_T,
    VARIABLES,
    Inputs,
    InputsRef,
    ScratchRef,
    State,
    StateRef,
)


def scaled(variable: cython.int, value: float) -> float:
    """The form in which a variable is interpolated. It rises along an isobar."""
    return 1.0 / value if variable == VAR_D else log(value) if variable == VAR_T else value


class IsobarTable:
    def __init__(self, envelope: Envelope, low: float, high: float) -> None:
        self.system = envelope.system
        self.size = 2 * envelope.system.count + 3
        self.unknowns = cython.cast(
            cython.p_double, malloc(LOW_ROWS * NODES * self.size * cython.sizeof(cython.double))
        )
        scratch = self.system.new_workspace()
        hot = declare(State)
        cold = declare(State)
        if not (scratch and self.unknowns):
            free(scratch)
            raise MemoryError
        levels: list[float] = [envelope.sample(j).log_p for j in range(envelope.count * SAMPLES)]
        for row in range(LOW_ROWS):
            level = self.log_p[row] = high - (high - low) * (pow(1.0 - row / (LOW_ROWS - 1.0), 2.4) * 0.999 + 2e-4)
            cuts = [j for j in range(len(levels) - 1) if (levels[j] < level) != (levels[j + 1] < level)]
            cuts.sort(key=lambda j: -envelope.sample(j).log_T)
            self.T_ends[row][0] = self.T_ends[row][1] = NAN
            self.filled[row] = self.plain[row] = False
            p = exp(level)
            scratch.effort = 0
            if not (cuts and self._end(envelope, cuts[0], p, scratch, address(hot))):
                continue
            self.T_ends[row][1] = hot.T
            if len(cuts) > 1 and self._end(envelope, cuts[1], p, scratch, address(cold)):
                self.T_ends[row][0] = cold.T
            elif (
                find_equilibrium(self.system, self.system.T_min, p, scratch, address(cold)) != OK
                or cold.phase != TWO_PHASE
            ):
                continue
            self.filled[row] = cold.h < hot.h and self._march(row, cold.h, scratch, address(hot))
        free(scratch)

    def __dealloc__(self) -> None:
        free(self.unknowns)

    def _end(self, envelope: Envelope, j: cython.int, p: float, scratch: ScratchRef, state: StateRef) -> bool:
        inputs = Inputs(VAR_P, VAR_Q, p, 1.0, NOT_IMPOSED, False)
        if not visit(self.system, envelope.steps + j // SAMPLES, envelope.place(j), scratch, state):
            return False
        if not solve_split(self.system, address(inputs), scratch, state):
            return False
        order_phases(self.system, state)
        return True

    def _march(self, row: cython.int, h_cold: float, scratch: ScratchRef, state: StateRef) -> bool:
        """From the hot end, by enthalpy, with the nodes crowded at both ends."""
        inputs = Inputs(VAR_P, VAR_H, state.p, 0.0, NOT_IMPOSED, False)
        h_hot = state.h
        rising = declare(cython.bint, True)
        for k in range(NODES - 1, -1, -1):
            x = k / (NODES - 1.0)
            share = 1.0
            h = h_cold + (h_hot - h_cold) * (0.3 * x + 0.35 * (1.0 - cos(M_PI * x)))
            if k < NODES - 1:
                for _ in range(12):
                    trial = state[0]
                    inputs.b = state.h + share * (h - state.h)
                    if not (
                        solve_split(self.system, address(inputs), scratch, address(trial))
                        and order_phases(self.system, address(trial))
                    ):
                        share *= 0.3
                        continue
                    state[0] = trial
                    if share == 1.0:
                        break
                    share = min(3.0 * share, 1.0)
            if fabs(state.h - h) > 1e-6 * (h_hot - h_cold):
                return False
            pack(self.system, state, self.node(row, k))
            for variable in range(VARIABLES):
                self.values[row][variable][k] = scaled(variable, bulk_value(state, variable))
            rising = rising and (state.Q == 1.0 if k == NODES - 1 else state.Q < self.values[row][VAR_Q][k + 1])
        self.plain[row] = rising
        return True

    def node(self, row: cython.int, k: cython.int) -> cython.p_double:
        return self.unknowns + (row * NODES + k) * self.size

    def _at(self, spot: cython.pointer[Spot], variable: cython.int, k: cython.int) -> float:
        low = self.values[spot.row][variable][k]
        high = self.values[spot.row + 1][variable][k]
        if variable == VAR_D and spot.w != 0.0:  # the volume of a gas falls as 1/p
            return low * pow(high / low, spot.w)
        return low + spot.w * (high - low)

    def _find(self, spot: cython.pointer[Spot], variable: cython.int, value: float, other: cython.int) -> float:
        """Complete a spot on its isobar, and return another variable there; NaN if its rows cannot be used."""
        row = spot.row
        k = 0
        span = NODES - 1
        if not (
            self.filled[row]
            and self.filled[row + 1]
            and (variable != VAR_Q or (self.plain[row] and self.plain[row + 1]))
        ):
            return NAN
        while span > 1:
            half = span >> 1
            k += half if value >= self._at(spot, variable, k + half) else 0
            span -= half
        low = self._at(spot, variable, k)
        spot.k, spot.t = k, (value - low) / (self._at(spot, variable, k + 1) - low)
        low = self._at(spot, other, k)
        return low + spot.t * (self._at(spot, other, k + 1) - low)

    def on_isobar(self, log_p: float, variable: cython.int, value: float, spot: cython.pointer[Spot]) -> bool:
        if not self.log_p[0] <= log_p <= self.log_p[LOW_ROWS - 1]:
            return False
        row = 0
        span = LOW_ROWS - 1
        while span > 1:
            half = span >> 1
            row += half if log_p >= self.log_p[row + half] else 0
            span -= half
        spot.row = row
        spot.w = (log_p - self.log_p[row]) / (self.log_p[row + 1] - self.log_p[row])
        return isfinite(self._find(spot, variable, scaled(variable, value), VAR_T))

    def across(self, inputs: InputsRef, spot: cython.pointer[Spot]) -> bool:
        """For a pair without p: the lowest pressure at which the isobars, continued past their ends, have both."""
        a = scaled(inputs.first, inputs.a)
        b = scaled(inputs.second, inputs.b)
        f_b = NAN
        for row in range(LOW_ROWS - 1):
            spot.row = row
            spot.w = 0.0
            f_a = f_b
            f_b = self._find(spot, inputs.second, b, inputs.first)
            f_b = log(max(f_b / a, 1e-3)) if inputs.first == VAR_D and f_b == f_b else f_b - a
            if f_a * f_b <= 0.0:
                spot.row, spot.w = row - 1, f_a / (f_a - f_b)
                self._find(spot, inputs.second, b, inputs.first)
                if -1.0 < spot.t < 2.0:
                    return True
        return False

    def interpolate(self, spot: cython.pointer[Spot], u: cython.p_double) -> None:
        low = self.node(spot.row, spot.k)
        high = self.node(spot.row + 1, spot.k)
        t = min(max(spot.t, 0.0), 1.0)
        for j in range(self.size):
            below = low[j] + t * (low[j + self.size] - low[j])
            u[j] = below + spot.w * (high[j] + t * (high[j + self.size] - high[j]) - below)
