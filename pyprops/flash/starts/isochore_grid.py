# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""Starting temperatures for a density with p, h, s or u, interpolated in a grid of exact states along isochores.

The grid holds p/rho and s + R ln(rho), which stay smooth as the density goes to zero. Like the isobar grid, it proves
nothing.
"""

import cython
from cython import address, cast, declare
from cython.cimports.libc.math import NAN, log, pow
from cython.cimports.pyprops.flash.pure_fluid import PureFluid
from cython.cimports.pyprops.flash.starts.isochore_grid import ISOCHORES, NODES, OF_H, OF_P, OF_S, OF_T, OF_U
from cython.cimports.pyprops.model.lanes import LANES, LanesRef
from cython.cimports.pyprops.model.surface import value_of
from cython.cimports.pyprops.model.types import VAR_D, VAR_H, VAR_P, VAR_S, VAR_U, Phase

# These find the edge of the dome to 1e-4 of its height, which is enough for a start.
BISECTIONS = declare(cython.int, 14)


def _leaves_dome(fluid: PureFluid, rho: float) -> float:
    """Roughly the lowest temperature at which this density is one phase."""
    cold, hot = fluid.domain.T_min, fluid.saturation.T_critical
    for _ in range(BISECTIONS):
        middle = 0.5 * (cold + hot)
        if fluid.clearance(middle, rho) > 0.0:
            hot = middle
        else:
            cold = middle
    return hot


class IsochoreGrid:
    """Empty until it is filled."""

    def fill(self, fluid: PureFluid, densest: float) -> None:
        phase = declare(Phase)
        self.R = fluid.equation.R
        self.per_density = (ISOCHORES - 1) / densest
        for row in range(ISOCHORES):
            rho: cython.double = (row + 1e-9) / self.per_density
            coldest = _leaves_dome(fluid, rho)
            # Where the dome does not bound it, an isochore of a cold liquid goes on to lower pressures than its nodes.
            self.least_share[row] = -0.5 if coldest > 1.001 * fluid.domain.T_min else -30.0
            for k in range(NODES):
                T = coldest * pow(fluid.domain.T_ceiling / coldest, pow(k / (NODES - 1.0), 1.5))
                fluid.equation.phase_at(T, rho, address(phase))
                self.nodes[row][OF_T][k] = T
                self.nodes[row][OF_P][k] = phase.p / rho
                self.nodes[row][OF_H][k] = phase.h
                self.nodes[row][OF_S][k] = phase.s + self.R * log(rho)
                self.nodes[row][OF_U][k] = value_of(address(phase), VAR_U)

    def temperature(self, rho: float, variable: cython.int, value: float) -> float:
        """NaN outside the grid, and for a state that is probably in the dome."""
        place = rho * self.per_density
        if not 0.0 < place < ISOCHORES - 1:
            return NAN
        row = cast(cython.int, place)
        kind = OF_P if variable == VAR_P else OF_H if variable == VAR_H else OF_S if variable == VAR_S else OF_U
        value = value / rho if variable == VAR_P else value + self.R * log(rho) if variable == VAR_S else value
        low = address(self.nodes[row][kind][0])
        high = address(self.nodes[row + 1][kind][0])
        w = place - row
        k = 0
        span = NODES - 1
        while span > 1:
            half = span >> 1
            k += half * cast(cython.int, value >= low[k + half] + w * (high[k + half] - low[k + half]))
            span -= half
        first = low[k] + w * (high[k] - low[k])
        second = low[k + 1] + w * (high[k + 1] - low[k + 1])
        share = (value - first) / (second - first)
        if not self.least_share[row + 1] < share < 1.5:
            return NAN
        low = address(self.nodes[row][OF_T][0])
        high = address(self.nodes[row + 1][OF_T][0])
        first = low[k] + w * (high[k] - low[k])
        second = low[k + 1] + w * (high[k + 1] - low[k + 1])
        return first + max(share, -0.5) * (second - first)

    def start_lanes(self, lanes: LanesRef) -> None:
        by_first: cython.bint = lanes.first == VAR_D
        for k in range(LANES):
            lanes.rho[k] = lanes.a[k] if by_first else lanes.b[k]
            value = lanes.b[k] if by_first else lanes.a[k]
            lanes.T[k] = self.temperature(lanes.rho[k], lanes.second if by_first else VAR_P, value)
