# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""One fluid's part in entropy scaling: its dilute gas, and its functions of s, the residual entropy over -R.

Viscosity follows Martinek et al., J. Chem. Eng. Data 70 (2025) 727, and conductivity Li, Duan and Yang, Ind. Eng. Chem.
Res. 63 (2024) 18160. The continuations past s_max and past the limits of temperature are ours.
"""

from collections.abc import Mapping
from typing import Any

import cython
from cython import address, declare
from cython.cimports.libc.math import NAN, exp, fabs, pow, sqrt
from cython.cimports.pyprops.backends.transport.component import THERMAL, VISCOUS
from cython.cimports.pyprops.model.contract import Correlation, Equation
from cython.cimports.pyprops.model.types import BASIC, OK, Ideal, Jet, Phase, State

from pyprops.model.physical_constants import AVOGADRO, BOLTZMANN


def collisions(t: float) -> float:
    """Neufeld's collision integral, at T over the depth of the well."""
    return 1.16145 * pow(t, -0.14874) + 0.52487 * exp(-0.7732 * t) + 2.16178 * exp(-2.43787 * t)


def thin(correlation: Correlation, equation: Equation, T: float) -> float:
    """A correlation at zero density."""
    state = declare(State)
    phase = declare(Phase)
    value = 0.0
    phase.T = T
    phase.rho = 1e-12
    phase.r = Jet(0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
    phase.i.a2 = 0.0
    if correlation.order != BASIC:
        equation.ideal(T, address(phase.i))
    return value if correlation.evaluate(address(state), address(phase), address(value)) == OK else NAN


def general_row(equation: Equation, constants: Mapping[str, float]) -> dict[str, Any]:
    """From the acentric factor, by our fits to the fluids that have a row, and Chung's estimate of the gas."""
    omega = constants["acentric"]
    T = constants["T_critical"]
    m = equation.M / AVOGADRO
    scale = (1.0 + omega) ** 1.09121
    sigma = 0.0809e-9 * (1e6 / constants["rhomolar_critical"]) ** (1.0 / 3.0)
    eta = (
        0.3125 * sqrt(m * BOLTZMANN * T / 3.141592653589793) * (1.0 - 0.2756 * omega) / (sigma**2 * collisions(1.2593))
    )
    ideal = declare(Ideal)
    equation.ideal(T, address(ideal))
    conductivity = eta * (3.75 + 1.32 * (-ideal.a2 - 1.5)) * equation.R / equation.M
    return {
        "s_ref": 3.34407 * scale,
        "s_max": 8.0 * scale,
        "T_lo": T,
        "T_hi": T,
        "a": [eta, 0, 0, 0, 0],
        "b": [conductivity, 0, 0, 0, 0],
        "v": [0.50481 / scale**1.8, -0.19914 / scale**2.4, 0.04 / scale**2.8],
        "k": [0, 2.00167 - 2.87598 * omega, 0.41610 + 1.69063 * omega, 0],
    }


class Component:
    """`gases` are reference correlations of the dilute viscosity and conductivity, or None."""

    def __init__(
        self, equation: Equation, constants: Mapping[str, float], row: Mapping[str, Any], gases: tuple[Any, Any]
    ) -> None:
        self.equation = equation
        self.M = equation.M
        self.s_ref = row["s_ref"]
        self.s_max = row["s_max"]
        self.T_critical, self.p_critical, self.rho_critical = [
            constants[f"{key}_critical"] for key in ("T", "p", "rhomolar")
        ]
        self.v = row["v"]
        self.k = row["k"]
        self.polynomials[VISCOUS] = row["a"]
        self.polynomials[THERMAL] = row["b"]
        for which in range(2):
            self.limits[which][0], self.limits[which][1] = row["T_lo"], row["T_hi"]
            for end in range(2):
                self.edges[which][end] = self._inside(which, self.limits[which][end]) / self._shape(
                    which, self.limits[which][end]
                )
        own = [[self.gas(which, constants[key]) for key in ("T_min", "T_max")] for which in range(2)]
        self.gas_viscosity, self.gas_conductivity = gases
        for which in range(2):  # a reference serves over the fluid's whole range, unless it is wild at an end
            if gases[which] is not None:
                for end in range(2):
                    T: float = constants["T_max" if end else "T_min"]
                    if fabs(self._inside(which, T) / own[which][end] - 1.0) < 0.6:
                        self.limits[which][end] = T
                    self.edges[which][end] = self._inside(which, self.limits[which][end]) / self._shape(
                        which, self.limits[which][end]
                    )

    def _shape(self, which: cython.int, T: float) -> float:
        """How a dilute gas varies with T, by kinetic theory and Eucken's factor."""
        g = sqrt(T) / collisions(1.2593 * T / self.T_critical)
        ideal = declare(Ideal)
        if which == VISCOUS:
            return g
        self.equation.ideal(T, address(ideal))
        return g * (3.75 + 1.32 * (-ideal.a2 - 1.5))

    def _polynomial(self, which: cython.int, T: float) -> float:
        c = address(self.polynomials[which][0])
        return c[0] + T * (c[1] + T * (c[2] + T * (c[3] + T * c[4])))

    def _inside(self, which: cython.int, T: float) -> float:
        if which == VISCOUS:
            return (
                self._polynomial(which, T) if self.gas_viscosity is None else thin(self.gas_viscosity, self.equation, T)
            )
        return (
            self._polynomial(which, T)
            if self.gas_conductivity is None
            else thin(self.gas_conductivity, self.equation, T)
        )

    def gas(self, which: cython.int, T: float) -> float:
        if self.limits[which][0] <= T <= self.limits[which][1]:
            return self._inside(which, T)
        return self.edges[which][1 if T > self.limits[which][1] else 0] * self._shape(which, T)

    def V(self, s: float) -> float:
        """v1 s^1.8 + v2 s^2.4 + v3 s^2.8"""
        x = min(s, self.s_max)
        fifth = pow(x, 0.2)
        first = self.v[0] / fifth
        second = self.v[1] * fifth * fifth
        third = self.v[2] * x / fifth
        return x * x * (first + second + third) + (s - x) * min(x * (1.8 * first + 2.4 * second + 2.8 * third), 1.0)

    def K(self, s: float) -> float:
        """k1 s + k2 s^1.5 + k3 s^2 + k4 s^2.5"""
        x = min(s, self.s_max)
        k = address(self.k[0])
        root = sqrt(x)
        slope = k[0] + root * (1.5 * k[1] + root * (2.0 * k[2] + root * 2.5 * k[3]))
        return x * (k[0] + root * (k[1] + root * (k[2] + root * k[3]))) + (s - x) * max(slope, 0.0)
