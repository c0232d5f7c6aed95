# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""The parts of the model that depend on temperature alone, from the equations of air, water and ice. Per mole."""

from typing import Any

import cython
from cython import address, declare
from cython.cimports.libc.math import exp, log
from cython.cimports.pyprops.backends.if97.flash import IF97Flash
from cython.cimports.pyprops.model.contract import Equation
from cython.cimports.pyprops.model.surface import stiffness
from cython.cimports.pyprops.model.types import Ideal, Phase, State
from pyprops.backends.humid_air.ice import ice, sublimation_pressure

# The report has three gas constants, and a ratio of molar masses that is not exactly that of its own two.
R, R_WATER, R_AIR = 8.314472, 8.314371, 8.314510
M_WATER, M_AIR, RATIO = 0.018015268, 0.028966, 0.621945
T_TRIPLE = 273.16
STEP = 5e6  # Pa
T_ZERO = 473.15
# Mole fraction in dry air, and the constants of Henry's law: nitrogen, oxygen and argon.
GASES = (
    (0.7812, -9.67578, 4.72162, 11.70585),
    (0.2095, -9.44833, 4.43822, 11.42005),
    (0.0093, -8.40954, 4.29587, 10.52779),
)
# Sums of n (T / T_r)^t, as T_r and the pairs (n, t).
CROSS_B = 100.0, ((66.5687e-6, -0.237), (-238.834e-6, -1.048), (-176.755e-6, -3.183))
CROSS_C = 1.0, ((482.737e-12, 0), (105678e-12, -1), (-6.56394e-5, -2), (2.94442e-2, -3), (-3.19317, -4))
CROSS_EXPONENT = 1.0, ((-10.72887, 0), (3478.04, -1), (-383383.0, -2), (3.3406e7, -3))


def _limits(data: Any) -> list[Any]:
    """B and C of a pure fluid as such sums: the limits of its power terms. Its other terms are below rounding."""
    T, rho = data["reducing"]["T"], data["reducing"]["rhomolar"]
    families = [each for each in data["residual"] if each["type"] == "power"]
    terms = [row for each in families for row in zip(each["n"], each["t"], each["d"], each["l"], strict=True)]
    second = [(n / rho, -t) for n, t, d, l in terms if d == 1]
    third = [((2 if d == 2 else -2) * n / rho**2, -t) for n, t, d, l in terms if d == 2 or d == l == 1]
    return [(T, second), (T, third)]


@cython.cfunc
def _sum(series: Any, T: float) -> tuple[float, float, float]:
    """The value, and T and T^2 times its first two derivatives."""
    log_T = log(T / series[0])
    total = 0.0
    first = 0.0
    second = 0.0
    t: cython.double
    n: cython.double
    for n, t in series[1]:
        term = n * exp(t * log_T)
        total = total + term
        first = first + term * t
        second = second + term * t * (t - 1.0)
    return total, first, second


@cython.cfunc
def _ideal(equation: Equation, T: float) -> Ideal:
    out = declare(Ideal)
    equation.ideal(T, address(out))
    return out


class Ingredients:
    """Takes the substances Air and Water of HEOS, the saturation curve of that water, and the flash of IF97."""

    def __init__(self, air: Any, water: Any, saturation: Any, industrial: IF97Flash) -> None:
        self.air = air.equation
        self.water = water.equation
        self.saturation = saturation
        self.industrial = industrial.regions
        (B_air, C_air), (B_water, C_water) = _limits(air.source), _limits(water.source)
        self.series = [B_air, CROSS_B, B_water, C_air, CROSS_C, CROSS_EXPONENT, C_water]

    def virials(self, T: float) -> list[list[float]]:
        """Baa, Baw, Bww, Caaa, Caaw, Caww and Cwww; then T and T^2 times their derivatives."""
        rows = [_sum(each, T) for each in self.series]
        e, e1, e2 = rows[5]
        C = -1e-6 * exp(e)
        rows[5] = C, C * e1, C * (e2 + e1 * e1)
        return [[row[order] for row in rows] for order in range(3)]

    def ideal_gases(self, T: float) -> list[float]:
        """h, s and cp of air and of water. The entropies lack their terms in volume and in pressure."""
        a, w = _ideal(self.air, T), _ideal(self.water, T)
        a0, w0 = _ideal(self.air, T_ZERO), _ideal(self.water, T_ZERO)
        return [
            13782.240592933371 - 7914.149298 + R_AIR * (T * (1.0 + a.a1) - T_ZERO * (1.0 + a0.a1)),
            51885.582451893446 - 0.01102303806 + R * (T * (1.0 + w.a1) - T_ZERO * (1.0 + w0.a1)),
            212.22365283759311 - 196.1375815 + R_AIR * (a.a1 - a.a0 - a0.a1 + a0.a0 - log(0.038837605637863169)),
            141.18297895840303 + R_WATER * (w.a1 - w.a0 - w0.a1 + w0.a0 + log(101325.0 * T / T_ZERO)),
            R_AIR * (1.0 - a.a2),
            R * (1.0 - w.a2),
        ]

    def liquid(self, T: float, p: float) -> tuple[float, float]:
        """The compressibility and h (J/kg) of IAPWS-95, at the density of IF97."""
        phase = declare(Phase)
        self.industrial.basic(1, T, p, address(phase))
        self.water.phase_at(T, phase.rho, address(phase))
        return 1.0 / (phase.rho * phase.R * T * stiffness(address(phase))), phase.h / M_WATER

    def condensed(self, T: float, frozen: bool) -> list[list[float]]:
        """Two rows: the columns that ingredients.pxd names, and h (J/kg) at the three pressures."""
        if frozen:
            p = sublimation_pressure(T)
            solids = [ice(T, p + k * STEP) for k in range(3)]
            volumes = [each.v * M_WATER for each in solids]
            return [
                [p, p, 0.0, *volumes, solids[0].compressibility, solids[2].compressibility],
                [each.h for each in solids],
            ]
        dome = declare(State)
        self.saturation.at_T(T, address(dome))
        p = self.industrial.boundaries.saturation_pressure(T)
        r = T / 647.096
        henry = sum([z / (p * exp((A + B * (1 - r) ** 0.355) / r + C * r**-0.41 * exp(1 - r))) for z, A, B, C in GASES])
        liquids = [self.liquid(T, p + k * STEP) for k in range(3)]
        volumes = [1.0 / dome.first.rho] * 3
        return [
            [p, dome.first.p, henry / 1.01325, *volumes, liquids[0][0], liquids[2][0]],
            [each[1] for each in liquids],
        ]
