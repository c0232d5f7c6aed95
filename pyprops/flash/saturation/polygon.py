# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""A polygon around the dome, which shows most states to be outside it without evaluating the saturation curve."""

import cython
from cython import address, cast, declare
from cython.cimports.libc.math import INFINITY, fabs
from cython.cimports.pyprops.flash.saturation.polygon import CELLS, Line
from cython.cimports.pyprops.model.contract import Saturation
from cython.cimports.pyprops.model.lanes import LANES, LanesRef
from cython.cimports.pyprops.model.types import State

# Each side keeps clear of the curve by twice its own largest error, and by this fraction of the density.
CLEAR = declare(cython.double, 1e-7)
# The last cells, where the curve turns, exclude nothing.
OPEN_CELLS = declare(cython.int, 3)


def _beside(rho: cython.p_double, away: float) -> Line:
    """The chord of five evenly spaced densities, moved to one side.

    rho: in, [5].
    """
    rise = rho[4] - rho[0]
    error = 0.0
    for k in range(1, 4):
        error = max(error, fabs(rho[0] + 0.25 * k * rise - rho[k]))
    return Line(rho[0] + away * (2.0 * error + CLEAR * rho[4]), rise)


class DomePolygon:
    def __init__(self, saturation: Saturation) -> None:
        self.T_lowest = saturation.T_lowest
        self.per_kelvin = CELLS / (saturation.T_critical - saturation.T_lowest)
        dome = declare(State)
        liquid = declare(cython.double[5])
        vapour = declare(cython.double[5])
        for cell in range(CELLS):
            for k in range(5):
                saturation.at_T(self.T_lowest + (cell + 0.25 * k) / self.per_kelvin, address(dome))
                liquid[k], vapour[k] = dome.first.rho, dome.second.rho
            away = 1.0 if cell < CELLS - OPEN_CELLS else INFINITY
            self.liquid[cell] = _beside(liquid, away)
            self.vapour[cell] = _beside(vapour, -away)

    def excludes(self, T: float, rho: float) -> bool:
        """Whether a point is surely outside the dome. Below the end of the curve, none is."""
        place = (T - self.T_lowest) * self.per_kelvin
        cell = cast(cython.int, min(place, CELLS - 1.0) if place > 0.0 else 0.0)
        liquid = address(self.liquid[cell])
        vapour = address(self.vapour[cell])
        share = place - cell
        beside: cython.bint = (rho > liquid.start + share * liquid.rise) | (rho < vapour.start + share * vapour.rise)
        return (beside & (place >= 0.0)) | (place > CELLS)

    def mark_lanes(self, lanes: LanesRef) -> None:
        for k in range(LANES):
            lanes.clear[k] = self.excludes(lanes.T[k], lanes.rho[k])
