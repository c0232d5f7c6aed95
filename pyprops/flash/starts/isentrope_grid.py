# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""Guesses for s with h or u, from a table of both on the isobars of the isobar grid, at evenly spaced entropies.

h and u rise with pressure along an isentrope, so the table gives the isobar, and the isobar gives the guess.
"""

import cython
from cython import address, cast, declare
from cython.cimports.libc.math import INFINITY, exp
from cython.cimports.pyprops.flash.starts.isentrope_grid import ISENTROPES, Isentrope
from cython.cimports.pyprops.flash.starts.isobar_grid import (
    AT_H,
    AT_LOG_T,
    AT_S,
    AT_U,
    HALF,
    LOW_ROWS,
    ROWS,
    WIDTH,
    Guess,
    IsobarGrid,
    Place,
    PlaceRef,
    field_of,
    put_guess,
)
from cython.cimports.pyprops.model.lanes import LANES, LanesRef
from cython.cimports.pyprops.model.types import VAR_H, VAR_U
from cython.cimports.pyprops.numerics.elementary import exp_of

# A liquid's u is least near zero pressure, so Newton's method starts this much higher in ln(rho).
COMPRESSION = declare(cython.double, 1.5e-3)


def _crossing(line: Isentrope, row: cython.int) -> float:
    """The energy at which it crosses an isobar, by the parabola through three isentropes of the table."""
    before = line.energies[row]
    here = line.energies[row + ROWS]
    after = line.energies[row + 2 * ROWS]
    return here + 0.5 * line.offset * (after - before + line.offset * (after + before - 2.0 * here))


def _climb(line: Isentrope, value: float, row: cython.int, half: cython.int) -> cython.int:
    """One step of the bisection for the last isobar below a value."""
    return row + half * cast(cython.int, value >= _crossing(line, row + half))


def _place_on(line: Isentrope, value: float, row: cython.int) -> Place:
    low = _crossing(line, row)
    weight = (value - low) / (_crossing(line, row + 1) - low)
    return Place(row, min(weight, 3.0) if weight > 0.0 else 0.0, 0.0)


class IsentropeGrid:
    def __init__(self, isobar_grid: IsobarGrid) -> None:
        self.isobar_grid = isobar_grid

    def _along(self, row: cython.int, s: float, field: cython.int) -> float:
        """h or u at this entropy on one isobar, continued past its ends by the tangent."""
        entropy = address(self.isobar_grid.nodes[row][AT_S][0])
        energy = address(self.isobar_grid.nodes[row][field][0])
        if s <= entropy[0] or s >= entropy[WIDTH - 1]:
            k = 0 if s <= entropy[0] else WIDTH - 1
            return energy[k] + exp(self.isobar_grid.nodes[row][AT_LOG_T][k]) * (s - entropy[k])
        k = 0
        span = WIDTH - 1
        while span > 1:
            half = span >> 1
            k += half if s >= entropy[k + half] else 0
            span -= half
        # The isobar sags below its chord, since its slope is the temperature.
        w = (s - entropy[k]) / (entropy[k + 1] - entropy[k])
        sag = (
            0.5 * (self.isobar_grid.nodes[row][AT_LOG_T][k + 1] - self.isobar_grid.nodes[row][AT_LOG_T][k]) * (1.0 - w)
        )
        return energy[k] + w * (1.0 - sag) * (energy[k + 1] - energy[k])

    def fill(self) -> None:
        """Once the isobar grid are filled."""
        self.s_least = INFINITY
        s_most = -INFINITY
        for row in range(ROWS):
            entropies = address(self.isobar_grid.nodes[row][AT_S][0])
            if entropies[0] < self.s_least:  # a node without a state is NaN, and is passed over
                self.s_least = entropies[0]
            if entropies[WIDTH - 1] > s_most:
                s_most = entropies[WIDTH - 1]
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
        return (place.weight == 0.0) & (s > self.isobar_grid.nodes[0][AT_S][HALF])

    def _thin_gas(self, place: PlaceRef, s: float, field: cython.int, value: float) -> Guess:
        """Below the lowest isobar the energy gives T, and then the entropy gives rho."""
        guess = self.isobar_grid.find(place, field, value, HALF, HALF)
        guess.log_rho -= (s - guess.s) / self.isobar_grid.R
        return guess

    def _compression(self, place: PlaceRef, s: float, field: cython.int) -> float:
        return COMPRESSION * (
            (field == AT_U) & (place.row < LOW_ROWS) & (s < self.isobar_grid.at(place, AT_S, HALF - 1))
        )

    def guess(self, s: float, variable: cython.int, value: float) -> Guess:
        field = field_of(variable)
        line = self._isentrope(s, field)
        row = 0
        span = ROWS - 1
        while span > 1:
            row = _climb(line, value, row, span >> 1)
            span -= span >> 1
        place = _place_on(line, value, row)
        if self._is_thin(address(place), s):
            return self._thin_gas(address(place), s, field, value)
        guess = self.isobar_grid.find(address(place), AT_S, s, 0, WIDTH)
        guess.log_rho += self._compression(address(place), s, field)
        return guess

    def start_lanes(self, lanes: LanesRef) -> None:
        by_h: cython.bint = lanes.first == VAR_H
        s = address(lanes.b[0]) if by_h else address(lanes.a[0])
        value = address(lanes.a[0]) if by_h else address(lanes.b[0])
        field = field_of(VAR_H if by_h else VAR_U)
        lines = declare(Isentrope[LANES])
        places = declare(Place[LANES])
        span = ROWS - 1
        for k in range(LANES):
            lines[k] = self._isentrope(s[k], field)
            places[k].row = 0
        while span > 1:
            for k in range(LANES):
                places[k].row = _climb(lines[k], value[k], places[k].row, span >> 1)
            span -= span >> 1
        for k in range(LANES):
            places[k] = _place_on(lines[k], value[k], places[k].row)
        self.isobar_grid.find_lanes(lanes, places, AT_S, s)
        for k in range(LANES):
            lanes.v[k] += self._compression(address(places[k]), s[k], field)
            if self._is_thin(address(places[k]), s[k]):
                put_guess(lanes, k, self._thin_gas(address(places[k]), s[k], field, value[k]))
        for k in range(LANES):
            lanes.T[k], lanes.rho[k] = exp_of(lanes.u[k]), exp_of(lanes.v[k])
