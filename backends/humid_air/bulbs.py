"""The dew point and the wet bulb. Both equations step at the triple point, so each side is searched apart."""

import cython
import cython.cimports.pyprops.backends.humid_air.ingredients as i
from cython import address, declare
from cython.cimports.libc.math import INFINITY, NAN, exp, fabs, isnan, log
from cython.cimports.pyprops.backends.humid_air.bulbs import Wick, WickRef
from cython.cimports.pyprops.backends.humid_air.model import (
    KEY_H,
    KEY_W,
    T_HIGH,
    T_LOW,
    T_THAWED,
    Air,
    AirRef,
    HumidAir,
)
from cython.cimports.pyprops.numerics.roots import advance, begin_search

# The last step of a secant (K). What it leaves is far smaller.
LAST_STEP = declare(cython.double, 1e-9)
# -d ln p / d(1/T) of water's vapour pressure, roughly (K). It only starts the searches.
LATENT = declare(cython.double, 5400.0)
ROUNDING = declare(cython.double, 1e-12)


def _excess(model: HumidAir, air: AirRef, T: float, y: float) -> float:
    model.place(air, T)
    return log(model.saturated(air) / y)


def dew_point(model: HumidAir, p: float, y: float) -> float:
    """Where saturated air has this y: the higher of two, and -inf or inf past the range."""
    air = declare(Air)
    air.p = p
    f = _excess(model, address(air), T_THAWED, y)
    lo, hi = (T_THAWED, T_HIGH) if f <= ROUNDING else (T_LOW, i.T_TRIPLE)
    start = 1.0 / max(1.0 / T_THAWED + f / LATENT, 1.0 / T_HIGH)
    search = begin_search(-1.0 / lo, -1.0 / hi, -1.0 / start, LAST_STEP / (hi * hi), INFINITY)
    while True:  # the search counts its steps
        T = min(max(-1.0 / search.x, lo), hi)
        f = _excess(model, address(air), T, y)
        if advance(address(search), f, NAN if search.count else LATENT):
            break
    if search.found or fabs(f) < 1e-9:
        return min(max(-1.0 / search.x, lo), hi)
    return INFINITY if f < 0.0 else -INFINITY


def wick_at(model: HumidAir, p: float, T: float) -> Wick:
    """`dry` is not above zero where the water would boil."""
    air = declare(Air)
    air.p = p
    model.place(address(air), T)
    y = model.saturated(address(air))
    if y >= 1.0 or not model.moisten(address(air), y):
        return Wick(0.0 if y >= 1.0 else NAN, NAN, NAN)
    water = model.water_enthalpy(address(air))
    mass = y * i.M_WATER + (1.0 - y) * i.M_AIR
    return Wick(1.0 - y, model.enthalpy(address(air)) * (1.0 - y + i.RATIO * y) / mass - i.RATIO * y * water, water)


def imbalance(wick: WickRef, H: float, W: float) -> float:
    """Above zero if air of this enthalpy and humidity ratio has a higher wet bulb."""
    return wick.dry * (H - W * wick.water) - wick.level


def wet_bulb(model: HumidAir, air: AirRef) -> float:
    """Near 0 degrees Celsius there can be one over ice and one over water. This is the first; -inf below the range."""
    H = model.value(air, KEY_H)
    W = model.value(air, KEY_W)
    p = air.p
    wick = wick_at(model, p, i.T_TRIPLE)
    f = imbalance(address(wick), H, W)
    frozen: cython.bint = not f > 1e-7
    lo, hi = (T_LOW, i.T_TRIPLE) if frozen else (T_THAWED, T_HIGH)
    # Newton's method on ideal gases starts the secant.
    boiling = 1.0 / max(1.0 / T_THAWED - log(p / 611.657) / LATENT, 1.0 / T_HIGH)
    T = min(air.T, boiling, hi)
    slope = NAN
    for _ in range(3):
        y = 611.657 / p * exp(LATENT * (1.0 / T_THAWED - 1.0 / T))
        latent = 2.83e6 if frozen else 2.45e6
        heat = 1006.0 + 1860.0 * W
        rise = y * LATENT / (T * T)
        slope = latent * (i.RATIO + W) * rise + heat * (1.0 - y + rise * (air.T - T))
        T -= (latent * (i.RATIO * y - W * (1.0 - y)) - heat * (1.0 - y) * (air.T - T)) / slope
    search = begin_search(lo, hi, T, LAST_STEP, 30.0)
    while True:  # the search counts its steps
        wick = wick_at(model, p, search.x)
        f = INFINITY if wick.dry == 0.0 else -INFINITY if isnan(wick.dry) else -imbalance(address(wick), H, W)
        if advance(address(search), f, NAN if search.count else slope):
            break
    return min(max(search.x, lo), hi) if search.found or fabs(f) < 1e-6 else -INFINITY
