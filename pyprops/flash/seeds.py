# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""Starting points for Newton's method, interpolated in a coarse grid of exact states along isobars.

Each isobar has a cold and a hot half, which meet at the dome or at its continuation above the critical point.
A poor seed costs time and nothing else: every result is checked, and a bracketed search stands behind.
"""

import cython
from cython import address, declare, sizeof
from cython.cimports.libc.math import INFINITY, exp, isfinite, log, pow
from cython.cimports.libc.string import memset
from cython.cimports.pyprops.flash.seeds import (
    AT_H,
    AT_LOG_RHO,
    AT_LOG_T,
    AT_S,
    AT_U,
    HALF,
    LOW_ROWS,
    ROWS,
    WIDTH,
    Place,
    PlaceRef,
    Seed,
)
from cython.cimports.pyprops.model.surface import value_of
from cython.cimports.pyprops.model.types import GAS, LIQUID, VAR_H, VAR_S, VAR_T, VAR_U, PhaseRef
from cython.cimports.pyprops.numerics.index import build_index, locate

# d ln p / d ln T along the critical isochore, which is close to 7 for every fluid.
CRITICAL_SLOPE = declare(cython.double, 7.0)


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

    def _place(self, log_p: float) -> Place:
        if log_p < self.log_p[0]:
            return Place(0, 0.0, log_p - self.log_p[0])
        row = locate(address(self.index), self.log_p, log_p)
        return Place(row, min((log_p - self.log_p[row]) / (self.log_p[row + 1] - self.log_p[row]), 3.0), 0.0)

    def _at(self, place: PlaceRef, field: cython.int, k: cython.int) -> float:
        low = self.nodes[place.row][field][k]
        return low + place.weight * (self.nodes[place.row + 1][field][k] - low)

    def _find(self, place: PlaceRef, field: cython.int, value: float, first: cython.int, count: cython.int) -> Seed:
        """Interpolate between two of the nodes first to first + count - 1."""
        k, span = first, count - 1
        while span > 1:
            half = span >> 1
            k += half * cython.cast(
                cython.int, value >= self._at(place, field, k + half)
            )  # with no branch to mispredict
            span -= half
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

    def on_isentrope(self, s: float, variable: cython.int, value: float) -> Seed:
        """A seed for s and one of h and u, both of which rise with pressure along an isentrope."""
        field = _field(variable)
        row, span = 0, ROWS - 1
        while span > 1:
            half = span >> 1
            row += half if value >= self._along(row + half, s, field) else 0
            span -= half
        low = self._along(row, s, field)
        place = Place(row, min((value - low) / (self._along(row + 1, s, field) - low), 3.0), 0.0)
        if not place.weight > 0.0:
            place.weight = 0.0
            if s > self.nodes[0][AT_S][HALF]:  # a thin gas: the energy gives T, and then the entropy gives rho
                seed = self._find(address(place), field, value, HALF, HALF)
                seed.log_rho -= (s - seed.s) / self.R
                return seed
        return self._find(address(place), AT_S, s, 0, WIDTH)

    def _at_temperature(self, row: cython.int, log_T: float) -> Seed:
        place = Place(min(row, ROWS - 2), 1.0 if row == ROWS - 1 else 0.0, 0.0)
        return self._find(address(place), AT_LOG_T, log_T, 0, WIDTH)

    def on_isotherm(self, T: float, s: float) -> float:
        """A seed of ln(rho) for T and s, which falls with pressure along an isotherm."""
        row, span, log_T = 0, ROWS - 1, log(T)
        while span > 1:
            half = span >> 1
            row += half if s <= self._at_temperature(row + half, log_T).s else 0
            span -= half
        low, high = self._at_temperature(row, log_T), self._at_temperature(row + 1, log_T)
        if s > low.s:
            return low.log_rho - (s - low.s) / self.R
        return low.log_rho + min((s - low.s) / (high.s - low.s), 2.0) * (high.log_rho - low.log_rho)
