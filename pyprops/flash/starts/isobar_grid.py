# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""Starting points for Newton's method, interpolated in a coarse grid of exact states along isobars.

Each isobar has a cold and a hot half, which meet at the dome or at its continuation above the critical point.
A poor guess costs time and nothing else: every result is checked, and a bracketed search stands behind.
"""

import cython
from cython import address, cast, declare, sizeof
from cython.cimports.libc.math import INFINITY, NAN, exp, isfinite, log, pow
from cython.cimports.libc.string import memset
from cython.cimports.pyprops.flash.starts.isobar_grid import (
    AT_H,
    AT_LOG_RHO,
    AT_LOG_T,
    AT_S,
    AT_U,
    HALF,
    LOW_ROWS,
    ROWS,
    WIDTH,
    Guess,
    Place,
    PlaceRef,
)
from cython.cimports.pyprops.model.lanes import LANES, LanesRef
from cython.cimports.pyprops.model.surface import value_of
from cython.cimports.pyprops.model.types import GAS, LIQUID, VAR_H, VAR_S, VAR_T, VAR_U, PhaseRef
from cython.cimports.pyprops.numerics.elementary import exp_of, log_of
from cython.cimports.pyprops.numerics.index import build_index, locate

# d ln p / d ln T along the critical isochore, which is close to 7 for every fluid.
CRITICAL_SLOPE = declare(cython.double, 7.0)


def field_of(variable: cython.int) -> cython.int:
    if variable == VAR_T:
        return AT_LOG_T
    return AT_H if variable == VAR_H else AT_S if variable == VAR_S else AT_U


def past_critical(T_critical: float, p_reduced: float, T_cold: float, T_hot: float) -> float:
    """Where the halves of an upper row meet."""
    return max(min(T_critical * pow(p_reduced, 1.0 / CRITICAL_SLOPE), 0.9 * T_hot), 1.02 * T_cold)


def node_temperature(k: cython.int, T_cold: float, T_liquid: float, T_vapour: float, T_hot: float) -> float:
    if k < HALF:
        return T_liquid * pow(min(T_cold / T_liquid, 1.0), (1.0 - k / (HALF - 1.0)) ** 2)
    return T_vapour * pow(T_hot / T_vapour, pow((k - HALF) / (HALF - 1.0), 2.5))


def put_guess(lanes: LanesRef, k: cython.int, guess: Guess) -> None:
    """Leave ln T in lanes.u and ln(rho) in lanes.v, or NaN for a state that is probably two-phase."""
    lanes.u[k] = guess.log_T
    lanes.v[k] = NAN if guess.split else guess.log_rho


class IsobarGrid:
    def __init__(self, R: float) -> None:
        self.R = R
        memset(self.nodes, 0xFF, sizeof(self.nodes))  # NaN

    def set_node(self, row: cython.int, k: cython.int, phase: PhaseRef) -> None:
        self.nodes[row][AT_LOG_T][k] = log(phase.T)
        self.nodes[row][AT_LOG_RHO][k] = log(phase.rho)
        self.nodes[row][AT_H][k], self.nodes[row][AT_S][k] = phase.h, phase.s
        self.nodes[row][AT_U][k] = value_of(phase, VAR_U)

    def set_upper_rows(self, p_critical: float, p_top: float) -> None:
        """Their pressures, once the lower rows have theirs."""
        for row in range(LOW_ROWS, ROWS):
            u = (row - LOW_ROWS) / (ROWS - LOW_ROWS - 1.0)
            self.log_p[row] = log(p_critical * pow(p_top / p_critical, u * u * (2.0 - u) + 1e-6))
        build_index(address(self.index), self.log_p, ROWS - 1)

    def densest(self) -> float:
        most = -INFINITY
        for row in range(ROWS):
            most = self.nodes[row][AT_LOG_RHO][0] if self.nodes[row][AT_LOG_RHO][0] > most else most
        return exp(most)

    def highest_pressure(self) -> float:
        return exp(self.log_p[ROWS - 1])

    def _place(self, log_p: float) -> Place:
        if log_p < self.log_p[0]:
            return Place(0, 0.0, log_p - self.log_p[0])
        row = locate(address(self.index), self.log_p, log_p)
        return Place(row, min((log_p - self.log_p[row]) / (self.log_p[row + 1] - self.log_p[row]), 3.0), 0.0)

    def at(self, place: PlaceRef, field: cython.int, k: cython.int) -> float:
        low = self.nodes[place.row][field][k]
        return low + place.weight * (self.nodes[place.row + 1][field][k] - low)

    def _bisect(self, place: PlaceRef, field: cython.int, value: float, k: cython.int, half: cython.int) -> cython.int:
        """One step of a bisection, with no branch to mispredict."""
        return k + half * cast(cython.int, value >= self.at(place, field, k + half))

    def find(self, place: PlaceRef, field: cython.int, value: float, first: cython.int, count: cython.int) -> Guess:
        """Interpolate between two of the nodes first to first + count - 1."""
        k = first
        span = count - 1
        while span > 1:
            k = self._bisect(place, field, value, k, span >> 1)
            span -= span >> 1
        return self._between(place, field, value, k)

    def find_lanes(self, lanes: LanesRef, places: PlaceRef, field: cython.int, values: cython.p_double) -> None:
        """The same over all nodes. The bisections go in step, so that the processor overlaps them.

        places, values: in, one for each lane. The guesses go to lanes.u and lanes.v.
        """
        nodes = declare(cython.int[LANES])
        span = WIDTH - 1
        memset(nodes, 0, sizeof(nodes))
        while span > 1:
            for k in range(LANES):
                nodes[k] = self._bisect(places + k, field, values[k], nodes[k], span >> 1)
            span -= span >> 1
        for k in range(LANES):
            put_guess(lanes, k, self._between(places + k, field, values[k], nodes[k]))

    def _between(self, place: PlaceRef, field: cython.int, value: float, k: cython.int) -> Guess:
        low = self.at(place, field, k)
        w = (value - low) / (self.at(place, field, k + 1) - low)
        w = min(max(w, -1000.0 if k == HALF else -1.0), 2.0) if isfinite(w) else 0.0
        log_T = self.at(place, AT_LOG_T, k)
        log_rho = self.at(place, AT_LOG_RHO, k)
        s = self.at(place, AT_S, k)
        s += w * (self.at(place, AT_S, k + 1) - s)
        log_T += w * (self.at(place, AT_LOG_T, k + 1) - log_T)
        log_rho += w * (self.at(place, AT_LOG_RHO, k + 1) - log_rho)
        return Guess(log_T, log_rho + place.thinner, s, k == HALF - 1 and place.row < LOW_ROWS)

    def on_isobar(self, p: float, variable: cython.int, value: float, side: cython.int) -> Guess:
        """A guess for p and one of T, h, s and u, on the LIQUID side, the GAS side or either."""
        place = self._place(log(p))
        if variable == VAR_T:
            value = log(value)
        elif variable == VAR_S:
            value += self.R * place.thinner
        if side == LIQUID or side == GAS:
            return self.find(address(place), field_of(variable), value, 0 if side == LIQUID else HALF, HALF)
        return self.find(address(place), field_of(variable), value, 0, WIDTH)

    def start_lanes(self, lanes: LanesRef) -> None:
        """T and rho for p with one of T, h, s and u."""
        by_T: cython.bint = lanes.first == VAR_T
        for k in range(LANES):
            lanes.u[k] = log_of(lanes.b[k] if by_T else lanes.a[k])
            lanes.v[k] = log_of(lanes.a[k]) if by_T else lanes.b[k]
        places = declare(Place[LANES])
        by_pressure = self.R if lanes.second == VAR_S else 0.0
        for k in range(LANES):
            places[k] = self._place(lanes.u[k])
            lanes.v[k] += by_pressure * places[k].thinner
        self.find_lanes(lanes, places, field_of(VAR_T if by_T else lanes.second), lanes.v)
        for k in range(LANES):
            lanes.T[k] = lanes.a[k] if by_T else exp_of(lanes.u[k])
            lanes.rho[k] = exp_of(lanes.v[k])
