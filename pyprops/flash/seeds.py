# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""Starting points for Newton's method, interpolated in a coarse grid of exact states along isobars.

Each isobar has a cold and a hot half, which meet at the dome or at its continuation above the critical point.
A poor seed costs time and nothing else: every result is checked, and a bracketed search stands behind.
"""

import cython
from cython import address, cast, declare, sizeof
from cython.cimports.libc.math import INFINITY, NAN, exp, isfinite, log, pow
from cython.cimports.libc.string import memset
from cython.cimports.pyprops.flash.seeds import (
    AT_H,
    AT_LOG_RHO,
    AT_LOG_T,
    AT_S,
    AT_U,
    HALF,
    ISENTROPES,
    LOW_ROWS,
    ROWS,
    WIDTH,
    Isentrope,
    Place,
    PlaceRef,
    Seed,
)
from cython.cimports.pyprops.model.lanes import LANES, LanesRef
from cython.cimports.pyprops.model.surface import value_of
from cython.cimports.pyprops.model.types import GAS, LIQUID, VAR_H, VAR_P, VAR_S, VAR_T, VAR_U, PhaseRef
from cython.cimports.pyprops.numerics.elementary import exp_of, log_of
from cython.cimports.pyprops.numerics.index import build_index, locate

# d ln p / d ln T along the critical isochore, which is close to 7 for every fluid.
CRITICAL_SLOPE = declare(cython.double, 7.0)
# A liquid's u is least near zero pressure, so Newton's method starts this much higher in ln(rho).
COMPRESSION = declare(cython.double, 1.5e-3)


def _field(variable: cython.int) -> cython.int:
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


def _crossing(line: Isentrope, row: cython.int) -> float:
    """The energy at which it crosses an isobar, by the parabola through three isentropes of the table."""
    before, here, after = line.energies[row], line.energies[row + ROWS], line.energies[row + 2 * ROWS]
    return here + 0.5 * line.offset * (after - before + line.offset * (after + before - 2.0 * here))


def _climb(line: Isentrope, value: float, row: cython.int, half: cython.int) -> cython.int:
    """One step of the bisection for the last isobar below a value."""
    return row + half * cast(cython.int, value >= _crossing(line, row + half))


def _place_on(line: Isentrope, value: float, row: cython.int) -> Place:
    low = _crossing(line, row)
    weight = (value - low) / (_crossing(line, row + 1) - low)
    return Place(row, min(weight, 3.0) if weight > 0.0 else 0.0, 0.0)


def _sow(lanes: LanesRef, k: cython.int, seed: Seed) -> None:
    lanes.u[k], lanes.v[k] = seed.log_T, NAN if seed.split else seed.log_rho


class Seeds:
    def __init__(self, R: float) -> None:
        self.R = R
        memset(self.nodes, 0xFF, sizeof(self.nodes))  # NaN

    def set_node(self, row: cython.int, k: cython.int, phase: PhaseRef) -> None:
        self.nodes[row][AT_LOG_T][k], self.nodes[row][AT_LOG_RHO][k] = log(phase.T), log(phase.rho)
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

    def _at(self, place: PlaceRef, field: cython.int, k: cython.int) -> float:
        low = self.nodes[place.row][field][k]
        return low + place.weight * (self.nodes[place.row + 1][field][k] - low)

    def _descend(self, place: PlaceRef, field: cython.int, value: float, k: cython.int, half: cython.int) -> cython.int:
        """One step of a bisection, with no branch to mispredict."""
        return k + half * cast(cython.int, value >= self._at(place, field, k + half))

    def _find(self, place: PlaceRef, field: cython.int, value: float, first: cython.int, count: cython.int) -> Seed:
        """Interpolate between two of the nodes first to first + count - 1."""
        k, span = first, count - 1
        while span > 1:
            k = self._descend(place, field, value, k, span >> 1)
            span -= span >> 1
        return self._between(place, field, value, k)

    def _find_lanes(self, lanes: LanesRef, places: PlaceRef, field: cython.int, values: cython.p_double) -> None:
        """The same over all nodes. The bisections go in step, so that the processor overlaps them."""
        nodes, span = declare(cython.int[LANES]), WIDTH - 1
        memset(nodes, 0, sizeof(nodes))
        while span > 1:
            for k in range(LANES):
                nodes[k] = self._descend(places + k, field, values[k], nodes[k], span >> 1)
            span -= span >> 1
        for k in range(LANES):
            _sow(lanes, k, self._between(places + k, field, values[k], nodes[k]))

    def _between(self, place: PlaceRef, field: cython.int, value: float, k: cython.int) -> Seed:
        low = self._at(place, field, k)
        w = (value - low) / (self._at(place, field, k + 1) - low)
        w = min(max(w, -1000.0 if k == HALF else -1.0), 2.0) if isfinite(w) else 0.0
        log_T, log_rho, s = self._at(place, AT_LOG_T, k), self._at(place, AT_LOG_RHO, k), self._at(place, AT_S, k)
        s += w * (self._at(place, AT_S, k + 1) - s)
        log_T += w * (self._at(place, AT_LOG_T, k + 1) - log_T)
        log_rho += w * (self._at(place, AT_LOG_RHO, k + 1) - log_rho)
        return Seed(log_T, log_rho + place.thinner, s, k == HALF - 1 and place.row < LOW_ROWS)

    def on_isobar(self, p: float, variable: cython.int, value: float, side: cython.int) -> Seed:
        """A seed for p and one of T, h, s and u, on the LIQUID side, the GAS side or either."""
        place = self._place(log(p))
        if variable == VAR_T:
            value = log(value)
        elif variable == VAR_S:
            value += self.R * place.thinner
        if side == LIQUID or side == GAS:
            return self._find(address(place), _field(variable), value, 0 if side == LIQUID else HALF, HALF)
        return self._find(address(place), _field(variable), value, 0, WIDTH)

    def _along(self, row: cython.int, s: float, field: cython.int) -> float:
        """h or u at this entropy on one isobar, continued past its ends by the tangent."""
        entropy, energy = address(self.nodes[row][AT_S][0]), address(self.nodes[row][field][0])
        if s <= entropy[0] or s >= entropy[WIDTH - 1]:
            k = 0 if s <= entropy[0] else WIDTH - 1
            return energy[k] + exp(self.nodes[row][AT_LOG_T][k]) * (s - entropy[k])
        k, span = 0, WIDTH - 1
        while span > 1:
            half = span >> 1
            k += half if s >= entropy[k + half] else 0
            span -= half
        # The isobar sags below its chord, since its slope is the temperature.
        w = (s - entropy[k]) / (entropy[k + 1] - entropy[k])
        sag = 0.5 * (self.nodes[row][AT_LOG_T][k + 1] - self.nodes[row][AT_LOG_T][k]) * (1.0 - w)
        return energy[k] + w * (1.0 - sag) * (energy[k + 1] - energy[k])

    def cross(self) -> None:
        """Once all nodes are set: h and u of each isobar at evenly spaced entropies."""
        self.s_least, s_most = INFINITY, -INFINITY
        for row in range(ROWS):
            self.s_least = self.nodes[row][AT_S][0] if self.nodes[row][AT_S][0] < self.s_least else self.s_least
            s_most = self.nodes[row][AT_S][WIDTH - 1] if self.nodes[row][AT_S][WIDTH - 1] > s_most else s_most
        self.per_entropy = (ISENTROPES - 1) / (s_most - self.s_least)
        for j in range(ISENTROPES):
            for row in range(ROWS):
                self.crossings[0][j][row] = self._along(row, self.s_least + j / self.per_entropy, AT_H)
                self.crossings[1][j][row] = self._along(row, self.s_least + j / self.per_entropy, AT_U)

    def _isentrope(self, s: float, field: cython.int) -> Isentrope:
        place = (s - self.s_least) * self.per_entropy
        j = cast(cython.int, min(place + 0.5, ISENTROPES - 2.0) if place > 0.5 else 1.0)
        return Isentrope(address(self.crossings[1 if field == AT_U else 0][j - 1][0]), place - j)

    def _is_thin(self, place: PlaceRef, s: float) -> bool:
        return (place.weight == 0.0) & (s > self.nodes[0][AT_S][HALF])

    def _thin_gas(self, place: PlaceRef, s: float, field: cython.int, value: float) -> Seed:
        """Below the lowest isobar the energy gives T, and then the entropy gives rho."""
        seed = self._find(place, field, value, HALF, HALF)
        seed.log_rho -= (s - seed.s) / self.R
        return seed

    def _compression(self, place: PlaceRef, s: float, field: cython.int) -> float:
        return COMPRESSION * ((field == AT_U) & (place.row < LOW_ROWS) & (s < self._at(place, AT_S, HALF - 1)))

    def on_isentrope(self, s: float, variable: cython.int, value: float) -> Seed:
        """A seed for s and one of h and u, both of which rise with pressure along an isentrope."""
        field = _field(variable)
        line, row, span = self._isentrope(s, field), 0, ROWS - 1
        while span > 1:
            row = _climb(line, value, row, span >> 1)
            span -= span >> 1
        place = _place_on(line, value, row)
        if self._is_thin(address(place), s):
            return self._thin_gas(address(place), s, field, value)
        seed = self._find(address(place), AT_S, s, 0, WIDTH)
        seed.log_rho += self._compression(address(place), s, field)
        return seed

    def _isobar_lanes(self, lanes: LanesRef, p: cython.p_double, variable: cython.int, value: cython.p_double) -> None:
        for k in range(LANES):
            lanes.u[k] = log_of(p[k])
        for k in range(LANES):
            lanes.v[k] = log_of(value[k]) if variable == VAR_T else value[k]
        field, by_pressure = _field(variable), self.R if variable == VAR_S else 0.0
        places = declare(Place[LANES])
        for k in range(LANES):
            places[k] = self._place(lanes.u[k])
            lanes.v[k] += by_pressure * places[k].thinner
        self._find_lanes(lanes, places, field, lanes.v)

    def _isentrope_lanes(self, lanes: LanesRef, s: cython.p_double, field: cython.int, value: cython.p_double) -> None:
        lines, places, span = declare(Isentrope[LANES]), declare(Place[LANES]), ROWS - 1
        for k in range(LANES):
            lines[k], places[k].row = self._isentrope(s[k], field), 0
        while span > 1:
            for k in range(LANES):
                places[k].row = _climb(lines[k], value[k], places[k].row, span >> 1)
            span -= span >> 1
        for k in range(LANES):
            places[k] = _place_on(lines[k], value[k], places[k].row)
        self._find_lanes(lanes, places, AT_S, s)
        for k in range(LANES):
            lanes.v[k] += self._compression(address(places[k]), s[k], field)
            if self._is_thin(address(places[k]), s[k]):
                _sow(lanes, k, self._thin_gas(address(places[k]), s[k], field, value[k]))

    def start_lanes(self, lanes: LanesRef) -> None:
        """T and rho for p or s with another variable; NaN for a state that is probably two-phase."""
        if lanes.second == VAR_P:
            self._isobar_lanes(lanes, lanes.b, VAR_T, lanes.a)
        elif lanes.first == VAR_P:
            self._isobar_lanes(lanes, lanes.a, lanes.second, lanes.b)
        elif lanes.first == VAR_H:
            self._isentrope_lanes(lanes, lanes.b, AT_H, lanes.a)
        else:
            self._isentrope_lanes(lanes, lanes.a, AT_U, lanes.b)
        for k in range(LANES):
            lanes.T[k], lanes.rho[k] = lanes.a[k] if lanes.first == VAR_T else exp_of(lanes.u[k]), exp_of(lanes.v[k])
