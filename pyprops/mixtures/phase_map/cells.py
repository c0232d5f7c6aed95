# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""The cells in which the stability test cannot change the answer.

The plane of ln T and ln p is cut into cells, and so is the inside of the envelope. A cell is proved once the full test
has found the 16 nodes around it plain: as the envelope says, with every phase far from its limit of stability, and with
no other phase anywhere near the tangent plane. Across a cell the distance of each trial phase is close to linear, so
their least is lowest at a node, and the margin covers the rest.

Nodes are tested by whichever thread is there, as far as the account allows.
"""

import cython
from cython import address, cast, declare
from cython.cimports.libc.math import exp, floor, log
from cython.cimports.pyprops.flash.starts.isobar_grid import LOW_ROWS
from cython.cimports.pyprops.mixtures.phase_map.cells import COLUMNS, LEVELS, Account
from cython.cimports.pyprops.mixtures.phase_map.isobar_table import NODES, IsobarTable, SpotRef
from cython.cimports.pyprops.mixtures.phase_map.temperature_band import TemperatureBand
from cython.cimports.pyprops.mixtures.phase_set import evaluate_split, has_vapour, unlikeness
from cython.cimports.pyprops.mixtures.system import System
from cython.cimports.pyprops.mixtures.tp_flash.driver import find_equilibrium, is_equilibrium
from cython.cimports.pyprops.mixtures.tp_flash.stability import ON_PLANE
from cython.cimports.pyprops.mixtures.tp_flash.tangent_plane import TangentPlaneTest, TangentPlaneTestRef
from cython.cimports.pyprops.mixtures.tracing import unpack
from cython.cimports.pyprops.mixtures.workspace import workspace_of
from cython.cimports.pyprops.model.types import OK, ScratchRef, State, StateRef

# The size of a cell in ln T and ln p, and the lowest pressure in Pa.
T_CELL = declare(cython.double, 0.03)
P_CELL = declare(cython.double, 0.25)
LOWEST_P = declare(cython.double, 10.0)
# A phase with a tangent-plane distance below this is near. It takes an undersaturation of a third.
MARGIN = declare(cython.double, 0.3)
# The same for a solid, whose supersaturation may peak at a dew point between the nodes.
SOLID_MARGIN = declare(cython.double, 1.0)
# A search stops once its sign is settled, so two that end this alike have found the same phase.
SAME_MINIMUM = declare(cython.double, 0.1)
# The mark of a cell counts visits up to VISITS, and then gives the verdict. That of a node is zero until it is tested.
VISITS = declare(cython.int, 2)
PLAIN = declare(cython.int, 100)
DOUBTFUL = declare(cython.int, 101)
# A map may cost this fraction of the calls that it serves, so that it never doubles the time of a run.
INVESTED_SHARE = declare(cython.double, 0.4)
# A call that has used this much effort tests no more nodes, so that its time stays bounded.
BUSY = declare(cython.long, 3000)


def can_afford(account: cython.pointer[Account]) -> bool:
    return account.invested < INVESTED_SHARE * account.spent


def _is_plain(system: System, state: StateRef, test: TangentPlaneTestRef) -> bool:
    """Of a stable state. Beside one phase, only the other of gas and liquid may be near."""
    if state.frozen or test.soft or test.least_frozen < -ON_PLANE or state.count > 2:
        return False
    if state.count == 2 and not has_vapour(system, state):
        return False
    for i in range(system.count):
        if test.supersaturations[i] > -SOLID_MARGIN:
            return False
    near = -1
    for k in range(test.found):
        if test.distances[k] < MARGIN:
            phase = address(test.minima[k])
            if state.count == 2 or system.is_gas(phase) == system.is_gas(address(state.first)):
                return False
            if near >= 0 and unlikeness(system, phase, address(test.minima[near])) > SAME_MINIMUM:
                return False
            near = k
    return True


class Cells:
    def __init__(self, system: System, band: TemperatureBand, table: IsobarTable) -> None:
        """The owner sets the account."""
        self.system = system
        self.band = band
        self.table = table
        self.log_T_low = log(system.T_floor)
        self.log_p_low = log(LOWEST_P)

    def _is_plain_at(self, level: cython.int, column: cython.int, scratch: ScratchRef) -> bool:
        state = declare(State)
        test = declare(TangentPlaneTest)
        log_T = self.log_T_low + column * T_CELL
        log_p = self.log_p_low + level * P_CELL
        if find_equilibrium(self.system, exp(log_T), exp(log_p), scratch, address(state), address(test)) != OK:
            return False
        row = self.band.row(log_p)
        if state.count > 1 and not row.T_cold < log_T < row.T_hot:
            return False
        return _is_plain(self.system, address(state), address(test))

    def _is_plain_split(self, row: cython.int, k: cython.int, scratch: ScratchRef) -> bool:
        if not self.table.filled[row]:
            return False
        state = declare(State)
        test = declare(TangentPlaneTest)
        unpack(self.system, self.table.node(row, k), address(state))
        evaluate_split(self.system, scratch, address(state))
        if not is_equilibrium(self.system, scratch, address(state), address(test)):
            return False
        return _is_plain(self.system, address(state), address(test))

    def _mark_of_node(self, split: bool, row: cython.int, column: cython.int, scratch: ScratchRef) -> cython.int:
        """Zero if it has not been tested, and cannot be now."""
        mark = address(self.nodes[_place(split, row, column)])
        if not mark[0] and scratch.effort < BUSY and can_afford(self.account):
            before = scratch.effort
            if split:
                mark[0] = PLAIN if self._is_plain_split(row, column, scratch) else DOUBTFUL
            else:
                mark[0] = PLAIN if self._is_plain_at(row, column, scratch) else DOUBTFUL
            self.account.invested += scratch.effort - before
            workspace_of(scratch).budget += scratch.effort - before
            workspace_of(scratch).invested += scratch.effort - before
        return mark[0]

    def _is_proved(self, split: bool, row: cython.int, column: cython.int, scratch: ScratchRef) -> bool:
        mark = address(self.cells[_place(split, row, column)])
        seen: cython.int = mark[0]
        if seen >= PLAIN:
            return seen == PLAIN
        if seen < VISITS:
            mark[0] = seen + 1
            return False
        for r in range(max(row - 1, 0), row + 3):
            for k in range(max(column - 1, 0), min(column + 3, NODES if split else COLUMNS)):
                verdict = self._mark_of_node(split, r, k, scratch)
                if verdict == DOUBTFUL:
                    mark[0] = DOUBTFUL
                if verdict != PLAIN:
                    return False
        mark[0] = PLAIN
        return True

    def outside_is_proved(self, log_T: float, log_p: float, scratch: ScratchRef) -> bool:
        """Whether nothing but the envelope divides the states around here."""
        column = floor((log_T - self.log_T_low) / T_CELL)
        level = floor((log_p - self.log_p_low) / P_CELL)
        if not (1.0 <= column < COLUMNS - 3 and 0.0 <= level < LEVELS - 3):
            return False
        return self._is_proved(False, cast(cython.int, level), cast(cython.int, column), scratch)

    def inside_is_proved(self, spot: SpotRef, scratch: ScratchRef) -> bool:
        """Whether the two phases of the table are the stable ones around here."""
        return spot.row < LOW_ROWS - 3 and self._is_proved(True, spot.row, spot.node, scratch)


def _place(split: bool, row: cython.int, column: cython.int) -> cython.int:
    """Of a mark. Those inside the envelope follow those of the plane."""
    return COLUMNS * LEVELS + row * NODES + column if split else row * COLUMNS + column
