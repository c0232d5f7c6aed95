# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""Starting temperatures for an isobar, tabulated from the basic equations in place of the backward equations."""

import cython
from cython import address, declare
from cython.cimports.libc.math import exp, log
from cython.cimports.pyprops.backends.if97.boundaries import MARGIN, P_HIGH, T_13, T_25, T_HIGH, T_LOW
from cython.cimports.pyprops.backends.if97.charts import CELLS, DENSE_ROWS, NODES, ROWS, Row
from cython.cimports.pyprops.backends.if97.regions import Regions
from cython.cimports.pyprops.model.surface import value_of
from cython.cimports.pyprops.model.types import Phase

# Rows run down from 100 MPa to about 100 Pa, evenly in ln p.
ROW_STEP = declare(cython.double, 0.0433)


def span(regions: Regions, region: cython.int, p: float) -> tuple[float, float]:
    """The temperatures between which an isobar lies in a region."""
    if region == 5:
        return T_25, T_HIGH * MARGIN
    if p > regions.boundaries.p_13:
        if region == 1:
            return T_LOW / MARGIN, T_13
        T_23 = regions.boundaries.temperature_23(p)
        return (T_13, T_23) if region == 3 else (T_23, T_25)
    T_saturation = regions.boundaries.saturation_temperature(max(p, regions.boundaries.p_low))
    return (T_LOW / MARGIN, T_saturation) if region == 1 else (T_saturation, T_25)


def find_row(p: float) -> Row:
    place = min(max(log(P_HIGH / p) / ROW_STEP, 0.0), ROWS - 1.001)
    index = cython.cast(cython.int, place)
    return Row(index, place - index)


def _resample(y: cython.p_double, given: cython.p_double, out: cython.p_double) -> None:
    """At evenly spaced y.

    y, given: in, [NODES].
    out: out, [NODES].
    """
    j = 0
    for k in range(NODES):
        value = y[0] + (y[CELLS] - y[0]) * k / CELLS
        while j < CELLS - 1 and y[j + 1] < value:
            j += 1
        out[k] = given[j] + (given[j + 1] - given[j]) * (value - y[j]) / (y[j + 1] - y[j])


def _interpolate(table: cython.p_double, row: Row, position: float) -> float:
    """table: in, the nodes of the chart."""
    place = min(position, 1.0 - 1e-9) * CELLS if position > 0.0 else 0.0
    k = cython.cast(cython.int, place)
    near = table + row.index * NODES + k
    far = table + (row.index + 1) * NODES + k
    first = near[0] + (place - k) * (near[1] - near[0])
    second = far[0] + (place - k) * (far[1] - far[0])
    return first + row.weight * (second - first)


class Chart:
    """T in one region, by ln p and by the position of h, s or u between its values at the region's ends.

    That of region 3 has the density too, and only the rows above the critical pressure.
    """

    def __init__(self, regions: Regions, region: cython.int, variable: cython.int) -> None:
        phase = declare(Phase)
        T = declare(cython.double[NODES])
        y = declare(cython.double[NODES])
        rho = declare(cython.double[NODES])
        for row in range(DENSE_ROWS if region == 3 else ROWS):
            p = P_HIGH * exp(-row * ROW_STEP)
            T_lo, T_hi = span(regions, region, p)
            T_hi = max(T_hi, T_lo + 0.01)
            for k in range(NODES):
                u = k / cython.cast(cython.double, CELLS)
                T[k] = T_lo + (T_hi - T_lo) * (u * u if region == 2 else u)
                if region == 3:
                    regions.dense(T[k], p, True, address(phase))
                else:
                    regions.basic(region, T[k], p, address(phase))
                y[k] = value_of(address(phase), variable)
                rho[k] = phase.rho
            self.lo[row], self.hi[row] = y[0], y[CELLS]
            _resample(y, T, self.T[row])
            if region == 3:
                _resample(y, rho, self.rho[row])

    def position(self, row: Row, value: float) -> float:
        """0 at the region's cold end and 1 at its hot end."""
        k = row.index
        lo = self.lo[k] + row.weight * (self.lo[k + 1] - self.lo[k])
        return (value - lo) / (self.hi[k] + row.weight * (self.hi[k + 1] - self.hi[k]) - lo)

    def temperature(self, row: Row, position: float) -> float:
        return _interpolate(self.T[0], row, position)

    def density(self, row: Row, position: float) -> float:
        return _interpolate(self.rho[0], row, position)
