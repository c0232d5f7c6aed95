# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""IF97 from pressure and one of h, s and u, on the basic equations."""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, fabs
from cython.cimports.pyprops.backends.if97.boundaries import MARGIN, P_CRITICAL, P_HIGH_5, T_25, T_HIGH, T_LOW
from cython.cimports.pyprops.backends.if97.charts import DENSE_ROWS, Chart, find_row, span
from cython.cimports.pyprops.backends.if97.isobar import IN_1, IN_2, IN_3_LIQUID, IN_5, IN_DOME
from cython.cimports.pyprops.backends.if97.regions import Regions
from cython.cimports.pyprops.model.contract import clear, refuse
from cython.cimports.pyprops.model.lanes import LANES, LanesRef, jet_at, put_jet
from cython.cimports.pyprops.model.newton import refine
from cython.cimports.pyprops.model.surface import expand, is_stable, split, value_of
from cython.cimports.pyprops.model.types import (
    NOT_IMPOSED,
    OK,
    TOO_COLD,
    TOO_HOT,
    VAR_P,
    VAR_S,
    VAR_U,
    Inputs,
    Jet,
    JetRef,
    Scratch,
    StateRef,
)
from cython.cimports.pyprops.numerics.roots import advance, begin_search

# After a relative step in T this small, a second-order expansion is exact to about 1e-13.
LAST_STEP = declare(cython.double, 1e-6)
# Closer than this (relative T) to the dome, a single phase stands only if the dome has refused the value.
NEAR_DOME = declare(cython.double, 1e-11)
# A lane that needs a longer relative step is outside its region.
LANE_REACH = declare(cython.double, 0.05)


def _halley(g: Jet, R: float, T: float, variable: cython.int, value: float) -> float:
    """The relative step in T, from the variable and its first two derivatives by T, times T and T^2."""
    work = 1.0 if variable == VAR_U else 0.0
    y = R * (g.a10 - g.a00) if variable == VAR_S else R * T * (g.a10 - work * g.a01)
    y1 = -R * g.a20 if variable == VAR_S else -R * T * (g.a20 + work * (g.a01 - g.a11))
    y2 = R * (3.0 * g.a20 + g.a30) if variable == VAR_S else R * T * (2.0 * g.a20 + g.a30 - work * g.a21)
    step = (value - y) / y1
    return step / (1.0 + min(max(0.5 * step * y2 / y1, -0.5), 0.5))


def _slide(g: JetRef, step: float) -> None:
    """Move g and its first derivatives by a last step."""
    e = -step / (1.0 + step)  # the relative change of tau
    g.a00 += e * (g.a10 + 0.5 * e * g.a20)
    g.a01 += e * (g.a11 + 0.5 * e * g.a21)
    g.a10 = (1.0 + e) * (g.a10 + e * (g.a20 + 0.5 * e * g.a30))


class Isobars:
    def __init__(self, regions: Regions, variable: cython.int) -> None:
        self.regions, self.variable = regions, variable
        self.liquid, self.gas, self.dense, self.hot = [Chart(regions, region, variable) for region in (1, 2, 3, 5)]

    def _exists(self, piece: cython.int, p: float) -> bool:
        if piece == IN_2 or piece == IN_5:
            return piece == IN_2 or p <= P_HIGH_5 * MARGIN
        if piece == IN_1 or piece == IN_DOME:
            return p >= self.regions.boundaries.p_low and (piece == IN_1 or p < P_CRITICAL)
        return p > self.regions.boundaries.p_13 and (piece == IN_3_LIQUID or p < P_CRITICAL)

    def flash(self, p: float, value: float, state: StateRef) -> cython.int:
        """Start in the likeliest piece and walk. For a value in a gap, or past an end, the state is the edge."""
        row = find_row(p)
        in_liquid = self.liquid.position(row, value)
        in_gas = self.gas.position(row, value)
        piece: cython.int = IN_1 if in_liquid < 1.0 else IN_DOME if in_gas < 0.0 else IN_2 if in_gas < 1.0 else IN_5
        if not self._exists(piece, p):
            piece = IN_3_LIQUID if piece == IN_DOME and p >= P_CRITICAL else IN_2
        heading = 0
        for _ in range(8):
            if piece == IN_DOME:
                self.regions.at_p(p, state)
                if split(self.variable, value, state):
                    return OK
                side = -1 if value < value_of(address(state.first), self.variable) else 1
            elif piece == IN_1:
                side = self._in_gibbs(1, p, value, self.liquid.temperature(row, in_liquid), state)
            elif piece == IN_2:
                side = self._in_gibbs(2, p, value, self.gas.temperature(row, in_gas), state)
            elif piece == IN_5:
                side = self._in_gibbs(5, p, value, self.hot.temperature(row, self.hot.position(row, value)), state)
            else:
                side = self._in_3(piece == IN_3_LIQUID, p, value, state)
            if piece != IN_DOME:
                self.regions.single(state)
                if side == 0 or side == -heading:
                    return OK
            heading = side
            piece += side
            while IN_1 <= piece <= IN_5 and not self._exists(piece, p):
                piece += side
            if piece < IN_1:
                return refuse(state, TOO_COLD, T_LOW)
            if piece > IN_5:
                return refuse(state, TOO_HOT, T_HIGH if p <= P_HIGH_5 else T_25)
        return OK

    def start_lanes(self, lanes: LanesRef) -> None:
        for k in range(LANES):
            row = find_row(lanes.a[k])
            value = lanes.b[k]
            in_liquid = self.liquid.position(row, value)
            in_gas = self.gas.position(row, value)
            lanes.kind[k], lanes.T[k], lanes.rho[k] = 0, 1.0, 1.0
            if in_liquid < 1.0 and lanes.a[k] > self.regions.boundaries.p_low:
                lanes.kind[k] = 1
                lanes.T[k] = self.liquid.temperature(row, in_liquid)
            elif 0.0 <= in_gas < 1.0:
                lanes.kind[k] = 2
                lanes.T[k] = self.gas.temperature(row, in_gas)
            elif in_gas >= 1.0:
                lanes.kind[k] = 5
                lanes.T[k] = self.hot.temperature(row, self.hot.position(row, value))
            elif row.index < DENSE_ROWS - 1:
                place = self.dense.position(row, value)
                lanes.kind[k] = 3
                lanes.T[k] = self.dense.temperature(row, place)
                lanes.rho[k] = self.dense.density(row, place)

    def solve_lanes(self, region: cython.int, lanes: LanesRef) -> None:
        """One pass of Halley's method in a Gibbs region. A lane that has arrived stands still in the second turn."""
        R = self.regions.R
        variable = self.variable
        longest = LAST_STEP
        for k in range(LANES):
            lanes.p[k] = lanes.a[k]
        for _ in range(2):
            self.regions.gibbs_lanes(region, lanes, True)
            for k in range(LANES):
                step = _halley(jet_at(address(lanes.r), k), R, lanes.T[k], variable, lanes.b[k])
                arrived: cython.bint = fabs(step) < longest
                moves: cython.bint = (fabs(step) < LANE_REACH) & (not arrived)
                lanes.solved[k] = arrived
                lanes.moving[k] = moves
                lanes.u[k] = step if arrived else 0.0
                lanes.T[k] += lanes.T[k] * (step if moves else 0.0)
        for k in range(LANES):
            g = jet_at(address(lanes.r), k)
            _slide(address(g), lanes.u[k])
            put_jet(address(lanes.r), k, g)
            lanes.T[k] += lanes.T[k] * lanes.u[k]

    def _in_gibbs(self, region: cython.int, p: float, value: float, T: float, state: StateRef) -> cython.int:
        """Halley's method in T. Returns 0 for a root in the region, or the side on which it lies."""
        lo, hi = span(self.regions, region, p)
        if region == 2 and p > P_HIGH_5 * MARGIN:
            hi *= MARGIN
        g = declare(Jet)
        R = self.regions.R
        T = min(max(T, lo), hi)
        for _ in range(30):
            self.regions.gibbs(region, T, p, True, address(g))
            step = _halley(g, R, T, self.variable, value)
            side = -1 if T + T * step < lo else 1 if T + T * step > hi else 0
            if side and T == (lo if side < 0 else hi):
                break
            if not side and fabs(step) < LAST_STEP:
                _slide(address(g), step)
                T += T * step
                break
            T = min(max(T + T * step, lo), hi)
        self.regions.from_gibbs(region, T, p, address(g), address(state.first))
        if not side and self.regions.boundaries.p_low <= p <= self.regions.boundaries.p_13 and region != 5:
            if fabs(T - (hi if region == 1 else lo)) < NEAR_DOME * T:
                return 1 if region == 1 else -1
        return side

    def _in_3(self, liquid: bool, p: float, value: float, state: StateRef) -> cython.int:
        lo, hi = span(self.regions, 3, p)
        if p < P_CRITICAL and liquid:
            hi = self.regions.boundaries.saturation_temperature(p)
        elif p < P_CRITICAL:
            lo = self.regions.boundaries.saturation_temperature(p)
        phase = address(state.first)
        self.regions.dense(lo, p, liquid, phase)
        y_lo = value_of(phase, self.variable)
        rho_lo = phase.rho
        if value <= y_lo:
            return -1
        self.regions.dense(hi, p, liquid, phase)
        y_hi = value_of(phase, self.variable)
        rho_hi = phase.rho
        if value >= y_hi:
            return 1

        scratch = declare(Scratch)
        clear(address(scratch))
        inputs = Inputs(VAR_P, self.variable, p, value, NOT_IMPOSED, False)
        w = (value - y_lo) / (y_hi - y_lo)
        T, rho = lo + w * (hi - lo), rho_lo * (rho_hi / rho_lo) ** w
        found = refine(self.regions.equation, address(inputs), T, rho, False, address(scratch), phase)
        if not (found and lo <= phase.T <= hi and rho_hi <= phase.rho <= rho_lo and is_stable(phase)):
            search = begin_search(lo, hi, T, 1e-13 * hi, INFINITY)
            while True:  # the search counts its steps
                self.regions.dense(search.x, p, liquid, phase)
                y, pressure = expand(phase, self.variable), expand(phase, VAR_P)
                if advance(address(search), y.v - value, (y.t - y.r * pressure.t / pressure.r) / phase.T):
                    break
            refine(self.regions.equation, address(inputs), phase.T, phase.rho, False, address(scratch), phase)
        phase.p = p
        return 0
