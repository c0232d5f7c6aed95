# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""Chapman-Enskog theory with Kihara's corrections. Equation numbers are those of Wang et al. (2010)."""

from collections.abc import Mapping, Sequence
from typing import Any

import cython
from cython import address, cast, declare
from cython.cimports.libc.math import M_PI, NAN, sqrt
from cython.cimports.pyprops.backends.dilute.integrals import Integrals, Omega
from cython.cimports.pyprops.model.contract import Correlation, Flash, caution, refuse, refuse_because
from cython.cimports.pyprops.model.surface import set_single
from cython.cimports.pyprops.model.types import (
    BASIC,
    LIQUID,
    MAX_COMPONENTS,
    MAX_PAIRS,
    OK,
    PRESSURE_TOO_HIGH,
    SUPERCRITICAL_LIQUID,
    THIRD,
    TOO_COLD,
    TOO_HOT,
    TWO_PHASE,
    VAR_D,
    VAR_P,
    VAR_T,
    Ideal,
    InputsRef,
    Jet,
    PhaseRef,
    StateRef,
)
from cython.cimports.pyprops.numerics.linear import solve_linear

from pyprops.model import physical_constants

OUTPUTS = ("viscosity", "diffusion_coefficient", "thermal_diffusion_factor")
BOLTZMANN = declare(cython.double, physical_constants.BOLTZMANN)
AVOGADRO = declare(cython.double, physical_constants.AVOGADRO)
R = physical_constants.GAS_CONSTANT
# Above this number of molecules in a volume sigma^3, density changes diffusion by about 2 % and viscosity by 0.3 %.
DENSE = declare(cython.double, 0.005)
ROUNDING = declare(cython.double, 1.0 + 1e-12)


class Gas:
    """Molecular masses, and the parameters and collision integrals of every pair."""

    def __init__(
        self,
        masses: Sequence[float],
        fractions: Sequence[float],
        pairs: Mapping[tuple[int, int], Any],
        sources: Mapping[tuple[int, int], Any],
        T_max: float,
    ) -> None:
        self.count = len(masses)
        self.kept = sources
        self.T_min = 0.0
        self.T_max = T_max
        self.M = 0.0
        self.volume = 0.0
        for (i, j), pair in pairs.items():
            source: Integrals = sources[i, j]
            for place in (i * self.count + j, j * self.count + i):
                self.sigma[place] = pair["sigma"]
                self.well[place] = pair["epsilon_over_k"]
                self.sources[place] = cast(cython.p_void, source)
            # A binary's diffusion needs both gases even where one is a trace.
            if self.count == 2 or fractions[i] * fractions[j] > 0:
                self.T_min = max(self.T_min, source.lowest * pair["epsilon_over_k"])
                self.T_max = min(self.T_max, source.highest * pair["epsilon_over_k"])
        for k in range(self.count):
            self.x[k] = fractions[k]
            self.m[k] = masses[k] / AVOGADRO
            self.M += fractions[k] * masses[k]
            self.volume += self.x[k] * self.sigma[k * self.count + k] ** 3

    def omega(self, i: cython.int, j: cython.int, T: float) -> Omega:
        return cast(Integrals, self.sources[i * self.count + j]).at(T / self.well[i * self.count + j])

    def swept(self, i: cython.int, j: cython.int, T: float) -> float:
        """sqrt(kT / (2 pi mu)) / sigma^2, where mu is the reduced mass."""
        return (
            sqrt(BOLTZMANN * T * (self.m[i] + self.m[j]) / (2.0 * M_PI * self.m[i] * self.m[j]))
            / self.sigma[i * self.count + j] ** 2
        )

    def viscosity(self, T: float) -> float:
        """x' H^-1 x, eqs. 6 to 11. Each row is divided by its fraction, so a gas that is absent drops out."""
        H = declare(cython.double[MAX_PAIRS])
        y = declare(cython.double[MAX_COMPONENTS])
        n = self.count
        for i in range(n):
            y[i] = 1.0
            for j in range(n):
                H[i * n + j] = 0.0
            H[i * n + i] = 1.0
            if self.x[i] > 0.0:
                own = self.omega(i, i, T)
                H[i * n + i] = (
                    self.x[i]
                    * own.O22
                    / (0.3125 * self.m[i] * self.swept(i, i, T) * (1.0 + 3.0 / 196.0 * (8.0 * own.E - 7.0) ** 2))
                )
            for j in range(n):
                if j != i and self.x[i] * self.x[j] > 0.0:
                    pair = self.omega(i, j, T)
                    weight = self.x[j] * pair.O22 / (0.3125 * (self.m[i] + self.m[j]) * self.swept(i, j, T))
                    H[i * n + i] += weight * (5.0 / (3.0 * pair.A) + self.m[j] / self.m[i])
                    H[i * n + j] = -weight * (5.0 / (3.0 * pair.A) - 1.0)
        solve_linear(H, y, n)
        total = 0.0
        for i in range(n):
            total += self.x[i] * y[i]
        return total

    def diffusion(self, T: float, p: float) -> float:
        """Eqs. 12 to 15; for one gas, self-diffusion."""
        pair = self.omega(0, self.count - 1, T)
        first = 0.375 * self.swept(0, self.count - 1, T) * BOLTZMANN * T / (p * pair.O11)
        drift = (6.0 * pair.C - 5.0) ** 2
        if self.count == 1:
            return first * (1.0 + drift / (8.0 * (2.0 * pair.A + 5.0)))
        heavy = 0 if self.m[0] > self.m[1] else 1
        c = self.m[1 - heavy] / self.m[heavy]
        a = sqrt(2.0) * pair.O11 / (8.0 * (1.0 + 1.8 * c) ** 2 * self.omega(1 - heavy, 1 - heavy, T).O22)
        b = 10.0 * a * (1.0 + 1.8 * c + 3.0 * c * c) - 1.0
        return first * (1.0 + 1.3 * drift * a * self.x[heavy] / (1.0 + b * self.x[heavy]))

    def thermal_diffusion(self, T: float) -> float:
        """Eqs. 16 to 19, positive where the heavier gas gathers in the cold; for one gas, the isotopic factor."""
        pair = self.omega(0, self.count - 1, T)
        A, B = pair.A, pair.B
        if self.count == 1:
            return 15.0 * (6.0 * pair.C - 5.0) * (2.0 * A + 5.0) / (2.0 * A * (16.0 * A - 12.0 * B + 55.0))
        total = self.m[0] + self.m[1]
        above, below, both = 0.0, 0.0, 1.0
        for i in range(2):
            own, other = self.m[i] / total, self.m[1 - i] / total
            size = self.sigma[3 * i] ** 2 * self.omega(i, i, T).O22 / (self.sigma[1] ** 2 * pair.O11)
            S = own / other * sqrt(2.0 * other) * size - 4.0 * own * other * A + 7.5 * other * (own - other)
            Q = (
                2.0
                / other
                * sqrt(2.0 * other)
                * size
                * ((2.5 - 1.2 * B) * own * own + 3.0 * other * other + 1.6 * own * other * A)
            )
            above += self.x[i] * S * (1.0 if i == (0 if self.m[0] > self.m[1] else 1) else -1.0)
            below += self.x[i] ** 2 * Q
            both *= size
        product = self.m[0] * self.m[1] / total**2
        cross = (
            15.0 * (1.0 - 4.0 * product) * (2.5 - 1.2 * B)
            + 4.0 * product * A * (11.0 - 2.4 * B)
            + 1.6 / sqrt(product) * both
        )
        return (6.0 * pair.C - 5.0) * above / (below + self.x[0] * self.x[1] * cross)


class Kinetic(Correlation):
    def __init__(self, gas: Any, which: cython.int) -> None:
        Correlation.__init__(self, BASIC)
        self.gas, self.which = gas, which

    def evaluate(self, state: StateRef, phase: PhaseRef, out: cython.p_double) -> cython.int:
        if self.which == 0:
            out[0] = self.gas.viscosity(phase.T)
        else:
            out[0] = self.gas.diffusion(phase.T, phase.p) if self.which == 1 else self.gas.thermal_diffusion(phase.T)
        return OK


class IdealFlash(Flash):
    """p = rho R T, and no caloric properties."""

    def __init__(self, gas: Any, p_max: float) -> None:
        self.gas, self.p_max = gas, p_max

    def solve(self, inputs: InputsRef, state: StateRef) -> cython.int:
        if (
            inputs.second > VAR_D
            or inputs.imposed == LIQUID
            or inputs.imposed == SUPERCRITICAL_LIQUID
            or inputs.imposed == TWO_PHASE
        ):
            return refuse_because(state, b"DILUTE describes a gas, from two of T, P and D; use HEOS for the rest", 0.0)
        phase = address(state.first)
        R_gas = BOLTZMANN * AVOGADRO
        phase.T = inputs.a if inputs.first == VAR_T else inputs.a / (inputs.b * R_gas)
        phase.p = inputs.b if inputs.second == VAR_P else inputs.b * R_gas * phase.T
        if phase.T * ROUNDING < self.gas.T_min:
            return refuse(state, TOO_COLD, self.gas.T_min)
        if phase.T > self.gas.T_max * ROUNDING:
            return refuse(state, TOO_HOT, self.gas.T_max)
        if phase.p > self.p_max:
            return refuse(state, PRESSURE_TOO_HIGH, self.p_max)
        phase.rho = phase.p / (R_gas * phase.T)
        phase.h = NAN
        phase.s = NAN
        phase.R = R_gas
        phase.M = self.gas.M
        phase.order = THIRD
        phase.r = Jet(0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
        phase.i = Ideal(NAN, NAN, NAN, NAN)
        set_single(state, NAN, NAN, False)
        if phase.rho * AVOGADRO * self.gas.volume > DENSE:
            caution(state, b"the gas is not dilute at this pressure, and the result is that for zero density")
        return OK
