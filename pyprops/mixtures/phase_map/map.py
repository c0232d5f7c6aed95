# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""What is learnt about a composition that is used often: starts for Newton's method, and where the test can be skipped.

The envelope says which states have one phase, but not whether a second liquid or frost appears elsewhere. So the plane
of ln T and ln p is cut into cells, and so is the inside of the envelope. A cell is proved once the full test has agreed
with the map at the 16 nodes around it. That is done when the cell has been visited a few times, by whichever thread is
there. A proof only spares a test, so which cells have one changes a result in its last digits at most.
"""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, NAN, exp, fabs, floor, isnan, log
from cython.cimports.libc.stdlib import free
from cython.cimports.pyprops.flash.starts.isentrope_grid import IsentropeGrid
from cython.cimports.pyprops.flash.starts.isobar_grid import (
    HALF,
    LOW_ROWS,
    ROWS,
    WIDTH,
    IsobarGrid,
    node_temperature,
    past_critical,
)
from cython.cimports.pyprops.mixtures.any_pair.trial import finish
from cython.cimports.pyprops.mixtures.coexistence import evaluate_split, has_shares
from cython.cimports.pyprops.mixtures.envelope.boundary import Envelope
from cython.cimports.pyprops.mixtures.phase_map.isobar_table import NODES, IsobarTable, Spot
from cython.cimports.pyprops.mixtures.phase_map.map import COLUMNS, LEVELS
from cython.cimports.pyprops.mixtures.phase_map.temperature_band import TemperatureBand
from cython.cimports.pyprops.mixtures.system import EITHER, LOWER, Guide, workspace_of
from cython.cimports.pyprops.mixtures.tp_flash.driver import find_equilibrium, is_equilibrium
from cython.cimports.pyprops.mixtures.tracing import POINT_SIZE, unpack
from cython.cimports.pyprops.model.surface import is_stable
from cython.cimports.pyprops.model.types import (
    GAS,
    LIQUID,
    OK,
    SUPERCRITICAL,
    TWO_PHASE,
    VAR_D,
    VAR_H,
    VAR_P,
    VAR_Q,
    VAR_S,
    VAR_T,
    VAR_U,
    InputsRef,
    Phase,
    ScratchRef,
    State,
    StateRef,
)

T_CELL, P_CELL = declare(cython.double, 0.03), declare(cython.double, 0.25)
# A mark counts visits up to VISITS, and then gives the test.
VISITS, GOOD, BAD = declare(cython.int, 3), declare(cython.int, 100), declare(cython.int, 101)
# A call that has used this much effort proves no more cells, so that its time stays bounded.
BUSY = declare(cython.long, 2000)
# A phase is that of the map if its main concentrations are this close to it, in their logarithms.
NEAR = declare(cython.double, 0.2)


class PhaseMap(Guide):
    def __init__(self, envelope: Envelope) -> None:
        self.system = envelope.system
        self.band = TemperatureBand(envelope)
        self.log_T_low, self.log_p_low = log(self.system.T_floor), log(10.0)
        high = min(self.band.high, log(0.5 * self.system.p_max))
        self.isobar_table = IsobarTable(envelope, min(self.band.low, high - 1.0), high)
        self.isobar_grid = IsobarGrid(self.system.mixture.R)
        for row in range(LOW_ROWS):
            self.isobar_grid.log_p[row] = self.isobar_table.log_p[row]
        self.isobar_grid.set_upper_rows(exp(high), self.system.p_max)
        scratch = self.system.new_workspace()
        if not scratch:
            raise MemoryError
        for row in range(ROWS):
            self._fill_row(row, scratch)
        free(scratch)
        self.isentrope_grid = IsentropeGrid(self.isobar_grid)
        self.isentrope_grid.fill()

    def _fill_row(self, row: cython.int, scratch: ScratchRef) -> None:
        """A node without a root repeats its hotter neighbour."""
        phase = declare(Phase)
        p = exp(self.isobar_grid.log_p[row])
        T_cold = self.system.T_min
        T_hot = self.system.T_ceiling
        T_liquid = T_vapour = past_critical(exp(self.band.T_top), p / exp(self.band.high), T_cold, T_hot)
        if row < LOW_ROWS and not isnan(self.isobar_table.T_ends[row][1]):
            T_liquid = self.isobar_table.T_ends[row][0]
            T_vapour = self.isobar_table.T_ends[row][1]
        phase.T = phase.rho = phase.h = phase.s = NAN
        for k in range(WIDTH - 1, -1, -1):
            T = node_temperature(k, T_cold, T_liquid, T_vapour, T_hot)
            last = phase
            if isnan(T) or not self.system.root(
                T, p, self.system.z, EITHER if k >= HALF else LIQUID, scratch, address(phase)
            ):
                phase = last
            self.isobar_grid.set_node(row, k, address(phase))

    def _agrees(self, level: cython.int, column: cython.int, scratch: ScratchRef) -> bool:
        state = declare(State)
        log_T = self.log_T_low + column * T_CELL
        log_p = self.log_p_low + level * P_CELL
        if find_equilibrium(self.system, exp(log_T), exp(log_p), scratch, address(state)) != OK or state.frozen:
            return False
        row = self.band.row(log_p)
        return state.phase != TWO_PHASE or (state.third_share == 0.0 and row.T_cold < log_T < row.T_hot)

    def _is_stable(self, row: cython.int, k: cython.int, scratch: ScratchRef) -> bool:
        if not self.isobar_table.filled[row]:
            return False
        state = declare(State)
        unpack(self.system, self.isobar_table.node(row, k), address(state))
        evaluate_split(self.system, min(max(state.Q, 0.0), 1.0), scratch, address(state))
        state.frozen = 0
        return is_equilibrium(self.system, scratch, address(state)) and not state.frozen

    def _is_proved(self, split: bool, row: cython.int, column: cython.int, scratch: ScratchRef) -> bool:
        first = COLUMNS * LEVELS if split else 0
        width = NODES if split else COLUMNS
        place = first + row * width + column
        mark: cython.int = self.cells[place]
        if mark >= GOOD or scratch.effort > BUSY:
            return mark == GOOD
        if mark < VISITS:
            self.cells[place] = mark + 1
            return False
        mark = GOOD
        before = scratch.effort
        for r in range(max(row - 1, 0), row + 3):
            for k in range(max(column - 1, 0), min(column + 3, width)):
                node = address(self.nodes[first + r * width + k])
                if mark == GOOD and not node[0]:
                    node[0] = (
                        GOOD if (self._is_stable(r, k, scratch) if split else self._agrees(r, k, scratch)) else BAD
                    )
                mark = max(mark, node[0])
        self.cells[place] = mark
        workspace_of(scratch).budget += scratch.effort - before
        return mark == GOOD

    def _is_clear(self, log_T: float, log_p: float, scratch: ScratchRef) -> bool:
        """Whether nothing but the envelope divides the states around here."""
        column = floor((log_T - self.log_T_low) / T_CELL)
        level = floor((log_p - self.log_p_low) / P_CELL)
        if not (0.0 <= column < COLUMNS - 3 and 0.0 <= level < LEVELS - 3):
            return False
        return self._is_proved(False, cython.cast(cython.int, level), cython.cast(cython.int, column), scratch)

    def side(self, T: float, p: float, scratch: ScratchRef) -> cython.int:
        log_T, log_p = log(T), log(p)
        row = self.band.row(log_p)
        if row.T_cold <= log_T <= row.T_hot or not self._is_clear(log_T, log_p, scratch):
            return EITHER
        if row.T_cold > row.T_hot:
            return LIQUID if T < self.system.mixture.T_reducing else GAS
        return LIQUID if log_T < row.T_cold else GAS if self._is_gas(T, row.rho_hot) else LOWER

    def _is_gas(self, T: float, log_rho: float) -> bool:
        """Of the hot side of the envelope, at this density.

        Where that is a liquid, the gas branch may be a false one.
        """
        return T > 1.05 * self.system.mixture.T_reducing or exp(log_rho) < self.system.mixture.rho_reducing

    def _confirms_split(self, scratch: ScratchRef, state: StateRef) -> bool:
        spot = declare(Spot)
        u = declare(cython.double[POINT_SIZE])
        n = self.system.count
        if not (
            state.third_share == 0.0
            and has_shares(state)
            and is_stable(address(state.first))
            and is_stable(address(state.second))
        ):
            return False
        if not (
            self.isobar_table.on_isobar(log(state.p), VAR_H, state.h, address(spot))
            and -0.5 < spot.t < 1.5
            and spot.row < LOW_ROWS - 3
        ):
            return False
        self.isobar_table.interpolate(address(spot), u)
        apart = gap = 0.0
        for i in range(n):
            if max(state.first.x[i], state.second.x[i]) > 0.02:
                gap = max(gap, fabs(u[i] - u[n + i]))
                if state.first.x[i] > 0.02:
                    apart = max(apart, fabs(log(state.first.x[i] * state.first.rho) - u[i]))
                if state.second.x[i] > 0.02:
                    apart = max(apart, fabs(log(state.second.x[i] * state.second.rho) - u[n + i]))
        return apart < NEAR * min(gap, 1.0) and self._is_proved(True, spot.row, spot.k, scratch)

    def confirms(self, scratch: ScratchRef, state: StateRef) -> bool:
        if state.phase == TWO_PHASE:
            return self._confirms_split(scratch, state)
        if not (state.p > 0.0 and is_stable(address(state.first))):
            return False
        log_T = log(state.T)
        log_p = log(state.p)
        log_rho = log(state.rho)
        row = self.band.row(log_p)
        if row.T_cold <= log_T <= row.T_hot or not self._is_clear(log_T, log_p, scratch):
            return False
        # The equation also has false roots, in the loops of its isotherms.
        if row.T_cold < row.T_hot < log_T and log_rho < row.rho_hot < INFINITY and self._is_gas(state.T, row.rho_hot):
            return True
        if fabs(self.isobar_grid.on_isobar(state.p, VAR_T, state.T, SUPERCRITICAL).log_rho - log_rho) < 0.05:
            return True
        return self.system.is_root(address(state.first), EITHER, scratch)

    def _from_isobars(
        self, inputs: InputsRef, spot: cython.pointer[Spot], scratch: ScratchRef, state: StateRef
    ) -> bool:
        u = declare(cython.double[POINT_SIZE])
        self.isobar_table.interpolate(spot, u)
        unpack(self.system, u, state)
        state.phase = TWO_PHASE
        return finish(self.system, inputs, scratch, state)

    def _from_grid(self, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> bool:
        state.phase = GAS
        state.T = self.system.mixture.T_reducing
        if inputs.first == VAR_D or inputs.second == VAR_D:
            state.rho = inputs.a if inputs.first == VAR_D else inputs.b
        elif inputs.first == VAR_T:
            return False
        else:
            if inputs.first == VAR_P:
                guess = self.isobar_grid.on_isobar(inputs.a, inputs.second, inputs.b, SUPERCRITICAL)
            elif inputs.first == VAR_H:
                guess = self.isentrope_grid.guess(inputs.b, VAR_H, inputs.a)
            else:
                guess = self.isentrope_grid.guess(inputs.a, VAR_U, inputs.b)
            state.T, state.rho = exp(guess.log_T), exp(guess.log_rho)
        return finish(self.system, inputs, scratch, state)

    def solve(self, inputs: InputsRef, scratch: ScratchRef, state: StateRef) -> bool:
        """False leaves the state to the searches, as are all pairs that may have several states."""
        spot = declare(Spot)
        near = declare(cython.bint)
        if inputs.second == VAR_P:
            log_p = log(inputs.b)
            row = self.band.row(log_p)
            near = row.T_cold <= log(inputs.a) <= row.T_hot and self.isobar_table.on_isobar(
                log_p, VAR_T, inputs.a, address(spot)
            )
            return near and -2.0 < spot.t < 3.0 and self._from_isobars(inputs, address(spot), scratch, state)
        if inputs.first == VAR_P:
            near = (
                self.isobar_table.on_isobar(log(inputs.a), inputs.second, inputs.b, address(spot))
                and -1.0 < spot.t < 2.0
            )
        elif inputs.second == VAR_Q:
            near = inputs.first == VAR_T and self.isobar_table.across(inputs, address(spot)) and spot.row < LOW_ROWS - 3
            near = (
                near
                and self.isobar_table.plain[spot.row + 2]
                and self.isobar_table.T_ends[spot.row + 2][1] > self.isobar_table.T_ends[spot.row + 1][1]
            )
        elif inputs.first == VAR_T and inputs.second != VAR_D and inputs.second != VAR_S:
            return False
        else:
            near = self.isobar_table.across(inputs, address(spot))
        if inputs.second == VAR_Q:
            return near and isnan(state.guess) and self._from_isobars(inputs, address(spot), scratch, state)
        inside: cython.bint = near and 0.0 <= spot.t <= 1.0
        if inside and self._from_isobars(inputs, address(spot), scratch, state):
            return True
        return self._from_grid(inputs, scratch, state) or (
            near and not inside and self._from_isobars(inputs, address(spot), scratch, state)
        )
