# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""Starting densities for T with h, s or u, from a grid of exact states along isotherms.

The grid holds a measure y of the variable that is zero at zero density: the residual part of an energy over R, or minus
the density of the ideal gas with the same entropy. As a rule y falls through gas, dome and liquid, and may then rise
for good. As far as the grid shows that plain shape, a root at which y moves away from zero is the first.
"""

import cython
from cython import address, cast, declare
from cython.cimports.libc.math import M_PI, NAN, copysign, cos, fabs, pow, sqrt
from cython.cimports.pyprops.flash.pure_fluid import PureFluid
from cython.cimports.pyprops.flash.starts.isotherm_grid import COLD_ROWS, ISOTHERMS, POINTS, SIDE, Node, Place
from cython.cimports.pyprops.model.contract import Equation, clear
from cython.cimports.pyprops.model.lanes import LANES, LanesRef, ideal_at, take_phase
from cython.cimports.pyprops.model.surface import heating
from cython.cimports.pyprops.model.types import VAR_H, VAR_S, Ideal, Phase, PhaseRef, Scratch, State
from cython.cimports.pyprops.numerics.elementary import exp_of
from cython.cimports.pyprops.numerics.index import build_index, locate

# A residual part below this, over RT, is too near rounding to tell a gas from a wet state, or for Newton's method.
FAINT_BESIDE_DOME, FAINT = declare(cython.double, 1e-6), declare(cython.double, 1e-10)
# A value within this factor of a saturated phase's starts from there.
NEAR_EDGE = declare(cython.double, 0.97)
# Of the POINTS on an isotherm, down to one interval.
HALVINGS = declare(cython.int, 5)


def _node(phase: PhaseRef, variable: cython.int) -> Node:
    """y, and its slope in density."""
    a = address(phase.r)
    work = 1.0 if variable == VAR_H else 0.0
    if variable == VAR_S:
        excess = exp_of(a.a00 - a.a10)
        return Node(phase.rho, -phase.rho * excess, -excess * heating(phase))
    return Node(phase.rho, phase.T * (a.a10 + work * a.a01), phase.T * (a.a11 + work * (a.a01 + a.a02)) / phase.rho)


def _plain_nodes(nodes: cython.pointer[Node], has_dome: bool) -> cython.int:
    """How many, from the first, have the plain shape.

    nodes: in, [POINTS], one isotherm.
    """
    for k in range(1, POINTS):
        before, here = nodes[k - 1], nodes[k]
        if before.slope > 0.0:
            plain: cython.bint = here.slope > 0.0 and here.y >= before.y and not (has_dome and k <= SIDE)
        else:
            plain = here.y <= before.y or (here.slope > 0.0 and not (has_dome and k <= SIDE))
        if not plain:
            return k
    return POINTS


class IsothermGrid:
    """It finds nothing until it is filled."""

    def __init__(self, variable: cython.int) -> None:
        self.variable = variable

    def _fill_row(self, fluid: PureFluid, row: cython.int, p_top: float) -> float:
        """Returns the density up to which it is plain."""
        state = declare(State)
        scratch = declare(Scratch)
        T = self.T[row]
        clear(address(scratch))
        gas = liquid = fluid.saturation.rho_critical
        if fluid.has_dome(T):
            fluid.saturation.at_T(T, address(state))
            gas, liquid = state.second.rho, state.first.rho
        found = fluid.on_side(T, 2.0 * p_top, True, NAN, address(scratch), address(state))
        found = found or fluid.on_side(T, p_top, True, NAN, address(scratch), address(state))
        end = state.first.rho if found else liquid
        gas = min(gas, 0.5 * end)
        liquid = liquid if fluid.has_dome(T) else gas
        for k in range(POINTS):
            share = (k % SIDE) / (SIDE - 1.0)
            rho = gas * (share + 1e-9) if k < SIDE else liquid + gas * 2e-9 + share * (end - liquid)
            fluid.equation.evaluate(T, rho, address(scratch), address(state.first))
            self.nodes[row][k] = _node(address(state.first), self.variable)
        return self.nodes[row][_plain_nodes(self.nodes[row], fluid.has_dome(T)) - 1].rho

    def fill(self, fluid: PureFluid, p_top: float) -> None:
        T_critical = fluid.saturation.T_critical
        reach = declare(cython.double[ISOTHERMS])
        self.R = fluid.equation.R
        self.rho_reducing = fluid.equation.rho_reducing
        self.T_critical = T_critical
        for row in range(ISOTHERMS):
            if row < COLD_ROWS:
                share = 0.5 + 0.5 * cos(M_PI * row / COLD_ROWS)
                self.T[row] = T_critical - (T_critical - fluid.domain.T_min) * share
            else:
                share = pow((row - COLD_ROWS) / (ISOTHERMS - COLD_ROWS - 1.0), 1.5)
                self.T[row] = T_critical * pow(max(fluid.domain.T_ceiling / T_critical, 1.1), share)
            reach[row] = self._fill_row(fluid, row, p_top)
        build_index(address(self.index), self.T, ISOTHERMS - 1)
        for row in range(ISOTHERMS - 1):  # a row on each side is the margin for what happens between rows
            outer = min(reach[max(row - 1, 0)], reach[min(row + 2, ISOTHERMS - 1)])
            self.plain_up_to[row] = min(reach[row], reach[row + 1], outer)

    def _at(self, row: cython.int, weight: float, k: cython.int) -> Node:
        a, b = address(self.nodes[row][k]), address(self.nodes[row + 1][k])
        return Node(
            a.rho + weight * (b.rho - a.rho), a.y + weight * (b.y - a.y), a.slope + weight * (b.slope - a.slope)
        )

    def measure(self, T: float, value: float, ideal: Ideal) -> float:
        """y of a value, given the ideal part without ln(delta); NaN if it is lost in rounding."""
        if self.variable == VAR_S:
            return -self.rho_reducing * exp_of(ideal.a1 - ideal.a0 - value / self.R)
        y = value / self.R - T * (ideal.a1 + (1.0 if self.variable == VAR_H else 0.0))
        return y if fabs(y) > (FAINT if T > self.T_critical else FAINT_BESIDE_DOME) * T else NAN

    def _place(self, T: float) -> Place:
        row = locate(address(self.index), self.T, T)
        return Place(row, 0, (T - self.T[row]) / (self.T[row + 1] - self.T[row]))

    def _bisect(self, place: cython.pointer[Place], y: float, half: cython.int) -> None:
        """One step of the bisection for the last node before the root.

        place: in and out.
        """
        node = self._at(place.row, place.weight, place.node + half)
        place.node += half * cast(cython.int, ((y < node.y) & (node.slope < 0.0)) | ((y > 0.0) & (y > node.y)))

    def _between(self, place: Place, T: float, y: float) -> float:
        k = min(place.node, POINTS - 2)
        low = self._at(place.row, place.weight, k)
        high = self._at(place.row, place.weight, k + 1)
        if not self.T[0] <= T <= self.T[ISOTHERMS - 1]:
            return NAN
        if k == SIDE - 1 and T <= self.T_critical:  # in the dome, but for the error of the grid
            if y < NEAR_EDGE * high.y and high.slope < 0.0:
                return high.rho
            return low.rho if y * NEAR_EDGE > low.y else NAN
        # The parabola with the slope of the lower node, which holds near the least value too.
        rise, width = y - low.y, high.rho - low.rho
        bend = (high.y - low.y - low.slope * width) / (width * width)
        return low.rho + 2.0 * rise / (low.slope + copysign(sqrt(max(low.slope**2 + 4.0 * bend * rise, 0.0)), y))

    def density(self, T: float, y: float) -> float:
        """A start; NaN for a state that is probably in the dome, or that the grid does not hold."""
        place = self._place(T)
        for step in range(HALVINGS):
            self._bisect(address(place), y, SIDE >> step)
        return self._between(place, T, y)

    def is_plain(self, T: float, rho: float) -> bool:
        """Whether the isotherm is, up to this density."""
        within: cython.bint = self.T[0] <= T <= self.T[ISOTHERMS - 1]
        return within and rho < self.plain_up_to[locate(address(self.index), self.T, T)]

    def holds_first_root(self, phase: PhaseRef) -> bool:
        return self._moves_away(phase) and self.is_plain(phase.T, phase.rho)

    def _moves_away(self, phase: PhaseRef) -> bool:
        node = _node(phase, self.variable)
        return node.y * node.slope > 0.0

    def start_lanes(self, equation: Equation, lanes: LanesRef) -> None:
        for k in range(LANES):
            lanes.T[k] = lanes.a[k]
        equation.reduce_lanes(lanes)
        equation.ideal_lanes(lanes)
        for k in range(LANES):
            lanes.u[k] = self.measure(lanes.T[k], lanes.b[k], ideal_at(lanes, k))
        places = declare(Place[LANES])
        for k in range(LANES):
            places[k] = self._place(lanes.T[k])
        for step in range(HALVINGS):  # in step, so that the processor overlaps the lanes
            for k in range(LANES):
                self._bisect(address(places[k]), lanes.u[k], SIDE >> step)
        for k in range(LANES):
            lanes.rho[k] = self._between(places[k], lanes.T[k], lanes.u[k])

    def screen_lanes(self, lanes: LanesRef) -> None:
        phase = declare(Phase)
        for k in range(LANES):
            take_phase(lanes, k, address(phase))
            lanes.solved[k] &= self._moves_away(address(phase))
        for k in range(LANES):
            lanes.solved[k] &= self.is_plain(lanes.T[k], lanes.rho[k])
