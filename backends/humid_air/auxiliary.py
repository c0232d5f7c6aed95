"""The parts of the model by name, as CoolProp's HAProps_Aux gives them."""

import math
from collections.abc import Callable
from typing import Any

from pyprops.backends.humid_air.ice import T_TRIPLE, ice, sublimation_pressure
from pyprops.backends.humid_air.model import virial_density

from pyprops.errors import StateError, unknown_name

VIRIALS = ("Baa", "Baw", "Bww", "Caaa", "Caaw", "Caww", "Cwww")
B_UNIT, C_UNIT = "m^3/mol", "m^6/mol^2"
T_CRITICAL = 647.096
Part = tuple[Callable[[], float], str]


def _mixed(row: list[float], y: float) -> tuple[float, float]:
    a = 1 - y
    B = a * a * row[0] + 2 * a * y * row[1] + y * y * row[2]
    return B, a**3 * row[3] + 3 * a * a * y * row[4] + 3 * a * y * y * row[5] + y**3 * row[6]


def _of_gas(parts: Any, T: float, p: float, y: float) -> dict[str, Part]:
    values, slopes, _ = parts.virials(T)
    (B, C), (B1, C1) = _mixed(values, y), _mixed(slopes, y)

    def real_enthalpy() -> float:
        rho = virial_density(B, C, p / (8.314472 * T))
        return 8.3145 * T * rho * (B - B1 + rho * (C - C1 / 2))

    numbers = dict(zip(VIRIALS, values, strict=True)) | {"Bm": B, "Cm": C}
    numbers |= {f"d{name}": each / T for name, each in zip(VIRIALS, slopes, strict=True)}
    return {name: (value.__float__, B_UNIT if "B" in name else C_UNIT) for name, value in numbers.items()} | {
        "hbaro_a": (lambda: parts.ideal_gases(T)[0], ""),
        "hbaro_w": (lambda: parts.ideal_gases(T)[1], ""),
        "hvirial": (real_enthalpy, ""),
    }


def _of_water(parts: Any, model: Any, T: float, p: float) -> dict[str, Part]:
    frozen = T <= T_TRIPLE

    def column(place: int) -> float:
        return parts.condensed(T, frozen)[0][place] if T < T_CRITICAL else math.nan

    return {
        "p_ws": (lambda: column(0), "Pa"),
        "psub_Ice": (lambda: sublimation_pressure(T), "Pa"),
        "beta_H": (lambda: math.inf if frozen else column(2), "1/Pa"),
        "vbar_ws": (lambda: ice(T, p).v * 0.018015268 if frozen else column(3), B_UNIT),
        "kT": (lambda: ice(T, p).compressibility if frozen else parts.liquid(T, max(p, column(0)))[0], "1/Pa"),
        "f": (lambda: model.enhancement_factor(T, p) if 130 <= T <= 623.15 else math.nan, "-"),
        "h_Ice": (lambda: ice(T, p).h, "J/kg"),
        "g_Ice": (lambda: ice(T, p).g, "J/kg"),
        "s_Ice": (lambda: ice(T, p).s, "J/kg/K"),
        "rho_Ice": (lambda: 1 / ice(T, p).v, "kg/m^3"),
    }


def auxiliary(parts: Any, model: Any, name: str, T: float, p: float, W: float) -> tuple[float, str]:
    if not (1 <= T <= 1e4 and math.isfinite(p + W) and W > -0.6):
        raise StateError(
            f"No {name} of humid air at T={T!r}, P={p!r}, W={W!r}: they must be finite, with T from 1 to 1e4 K"
        )
    known = _of_gas(parts, T, p, W / (0.621945 + W)) | _of_water(parts, model, T, p)
    if name not in known:
        raise unknown_name("part of humid air", name, known)
    value = known[name][0]()
    if math.isnan(value):
        raise StateError(f"No {name} of humid air at T={T!r}, P={p!r}: it is not defined there")
    return value, known[name][1]


def saturated_heat_capacity(T: float) -> float:
    """The slope of saturated air's enthalpy at 1 atm, in kJ/(kg K): a fit for 250 to 300 K."""
    return 2146.27073 + T * (-32.8917768 + T * (0.189471075 + T * (-4.86290986e-4 + T * 4.69540143e-7)))
