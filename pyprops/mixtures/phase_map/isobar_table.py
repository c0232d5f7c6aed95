# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""Two-phase states along isobars across the envelope, between which a start for Newton's method is interpolated."""

import cython
from cython import address, cast, declare, sizeof
from cython.cimports.libc.math import M_PI, NAN, cos, exp, isfinite, isnan, log, pow
from cython.cimports.libc.stdlib import free, malloc
from cython.cimports.pyprops.flash.starts.isobar_grid import LOW_ROWS
from cython.cimports.pyprops.mixtures.coexistence import solve_split
from cython.cimports.pyprops.mixtures.envelope.boundary import SAMPLES, Envelope
from cython.cimports.pyprops.mixtures.phase_map.isobar_table import NODES, SpotRef
from cython.cimports.pyprops.mixtures.phase_set import order_phases
from cython.cimports.pyprops.mixtures.system import System
from cython.cimports.pyprops.mixtures.tp_flash.driver import find_equilibrium
from cython.cimports.pyprops.mixtures.tp_flash.tangent_plane import TangentPlaneTest
from cython.cimports.pyprops.mixtures.tracing import pack, point_size, visit
from cython.cimports.pyprops.model.surface import bulk_value
from cython.cimports.pyprops.model.types import (
    NOT_IMPOSED,
    OK,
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

# The rows crowd towards the highest pressure by this power, and keep clear of it by this fraction of their span.
CROWDING = declare(cython.double, 2.4)
TOP_CLEARANCE = declare(cython.double, 2e-4)
# A move to the next node has so many steps, and one that fails is cut by this factor.
MAX_STEPS = declare(cython.int, 12)
CUT = declare(cython.double, 0.3)
# The effort that looking through the samples of one step of the envelope stands for.
SAMPLING_EFFORT = declare(cython.int, 1)
# Far outside the rows an interpolated volume may be negative. Its ratio to the given one is kept above this.
LEAST_RATIO = declare(cython.double, 1e-3)


def _scaled(variable: cython.int, value: float) -> float:
    """The form in which a variable is interpolated. It rises along an isobar."""
    return 1.0 / value if variable == VAR_D else log(value) if variable == VAR_T else value


class IsobarTable:
    def __init__(self, system: System, low: float, high: float) -> None:
        """Between two ln p. The rows are empty until they are filled."""
        self.system = system
        self.size = point_size(system)
        self.points = cast(cython.p_double, malloc(LOW_ROWS * NODES * self.size * sizeof(cython.double)))
        if not self.points:
            raise MemoryError
        for row in range(LOW_ROWS):
            depth = 0.999 * pow(1.0 - row / (LOW_ROWS - 1.0), CROWDING) + TOP_CLEARANCE
            self.log_p[row] = high - (high - low) * depth
            self.T_ends[row][0] = self.T_ends[row][1] = NAN

    def __dealloc__(self) -> None:
        free(self.points)

    def fill_row(self, envelope: Envelope, row: cython.int, scratch: ScratchRef) -> None:
        """From the hottest crossing of the envelope to the next, or else to the lowest temperature."""
        level = self.log_p[row]
        crossings = []
        last = envelope.sample(0)
        for j in range(1, envelope.count * SAMPLES):
            here = envelope.sample(j)
            if (last.log_p < level) != (here.log_p < level):
                crossings.append((-last.log_T, j - 1))
            last = here
        crossings.sort()
        scratch.effort += SAMPLING_EFFORT * envelope.count
        p = exp(level)
        hot = declare(State)
        cold = declare(State)
        test = declare(TangentPlaneTest)
        if not (crossings and self._end(envelope, crossings[0][1], p, scratch, address(hot))):
            return
        self.T_ends[row][1] = hot.T
        if len(crossings) > 1 and self._end(envelope, crossings[1][1], p, scratch, address(cold)):
            self.T_ends[row][0] = cold.T
        elif find_equilibrium(self.system, self.system.T_min, p, scratch, address(cold), address(test)) != OK:
            return
        self.filled[row] = cold.count > 1 and cold.h < hot.h and self._march(row, cold.h, scratch, address(hot))

    def _end(self, envelope: Envelope, j: cython.int, p: float, scratch: ScratchRef, state: StateRef) -> bool:
        """The point of the envelope at p, from its sample j."""
        inputs = Inputs(VAR_P, VAR_Q, p, 1.0, NOT_IMPOSED, False)
        if not visit(self.system, envelope.steps + j // SAMPLES, envelope.place(j), scratch, state):
            return False
        if not solve_split(self.system, address(inputs), scratch, state):
            return False
        order_phases(self.system, state)
        return True

    def _move(self, h: float, scratch: ScratchRef, state: StateRef) -> bool:
        """Along the isobar to an enthalpy."""
        inputs = Inputs(VAR_P, VAR_H, state.p, h, NOT_IMPOSED, False)
        way = 1.0
        for _ in range(MAX_STEPS):
            trial = state[0]
            inputs.b = state.h + way * (h - state.h)
            if solve_split(self.system, address(inputs), scratch, address(trial)):
                if order_phases(self.system, address(trial)):
                    state[0] = trial
                    if way == 1.0:
                        return True
                    way = min(way / CUT, 1.0)
                    continue
            way *= CUT
        return False

    def _march(self, row: cython.int, h_cold: float, scratch: ScratchRef, state: StateRef) -> bool:
        """From the hot end, by enthalpy, with the nodes crowded at both ends."""
        h_hot = state.h
        ordinary: cython.bint = state.Q == 1.0
        for k in range(NODES - 1, -1, -1):
            if k < NODES - 1:
                x = k / (NODES - 1.0)
                way = 0.3 * x + 0.35 * (1.0 - cos(M_PI * x))
                if not self._move(h_cold + (h_hot - h_cold) * way, scratch, state):
                    return False
                ordinary = ordinary and state.Q < self.values[row][VAR_Q][k + 1]
            pack(self.system, state, self.node(row, k))
            for variable in range(VARIABLES):
                self.values[row][variable][k] = _scaled(variable, bulk_value(state, variable))
        self.ordinary[row] = ordinary
        return True

    def node(self, row: cython.int, k: cython.int) -> cython.p_double:
        """Its point, as `pack` writes it."""
        return self.points + (row * NODES + k) * self.size

    def _at(self, spot: SpotRef, variable: cython.int, k: cython.int) -> float:
        low = self.values[spot.row][variable][k]
        high = self.values[spot.row + 1][variable][k]
        if variable == VAR_D and spot.up != 0.0:  # the volume of a gas falls as 1/p
            return low * pow(high / low, spot.up)
        return low + spot.up * (high - low)

    def _find(self, spot: SpotRef, variable: cython.int, value: float, other: cython.int) -> float:
        """Complete a spot on its isobar, and return another variable there; NaN if its rows cannot be used."""
        row = spot.row
        if not (self.filled[row] and self.filled[row + 1]):
            return NAN
        if variable == VAR_Q and not (self.ordinary[row] and self.ordinary[row + 1]):
            return NAN
        k = 0
        span = NODES - 1
        while span > 1:
            half = span >> 1
            k += half if value >= self._at(spot, variable, k + half) else 0
            span -= half
        low = self._at(spot, variable, k)
        spot.node = k
        spot.along = (value - low) / (self._at(spot, variable, k + 1) - low)
        low = self._at(spot, other, k)
        return low + spot.along * (self._at(spot, other, k + 1) - low)

    def on_isobar(self, log_p: float, variable: cython.int, value: float, spot: SpotRef) -> bool:
        """spot: out, where p and one more variable put a state."""
        if not self.log_p[0] <= log_p <= self.log_p[LOW_ROWS - 1]:
            return False
        row = 0
        span = LOW_ROWS - 1
        while span > 1:
            half = span >> 1
            row += half if log_p >= self.log_p[row + half] else 0
            span -= half
        spot.row = row
        spot.up = (log_p - self.log_p[row]) / (self.log_p[row + 1] - self.log_p[row])
        return isfinite(self._find(spot, variable, _scaled(variable, value), VAR_T))

    def across(self, inputs: InputsRef, spot: SpotRef) -> bool:
        """For a pair without p: the lowest pressure at which the isobars, continued past their ends, have both.

        spot: out.
        """
        a = _scaled(inputs.first, inputs.a)
        b = _scaled(inputs.second, inputs.b)
        residual = NAN
        for row in range(LOW_ROWS - 1):
            before = residual
            spot.row = row
            spot.up = 0.0
            found = self._find(spot, inputs.second, b, inputs.first)
            residual = log(max(found / a, LEAST_RATIO)) if inputs.first == VAR_D and not isnan(found) else found - a
            if before * residual <= 0.0:
                spot.row = row - 1
                spot.up = before / (before - residual)
                self._find(spot, inputs.second, b, inputs.first)
                if is_beside_dome(spot):
                    return True
        return False

    def interpolate(self, spot: SpotRef, u: cython.p_double) -> None:
        """u: out, the point at a spot, or at the nearer end of its isobar."""
        low = self.node(spot.row, spot.node)
        high = self.node(spot.row + 1, spot.node)
        along = min(max(spot.along, 0.0), 1.0)
        for j in range(self.size):
            below = low[j] + along * (low[j + self.size] - low[j])
            above = high[j] + along * (high[j + self.size] - high[j])
            u[j] = below + spot.up * (above - below)


def is_beside_dome(spot: SpotRef) -> bool:
    """Whether a spot is inside the dome, or no more than one interval outside it."""
    return -1.0 < spot.along < 2.0
