# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""alphar = B rho + C rho^2 / 2 for CO2 (1) and water (2), and the rules on where that describes a gas."""

from collections.abc import Sequence
from typing import Any

import cython
from cython import address, cast, declare
from cython.cimports.libc.math import cbrt, exp, fabs, isnan, log, sqrt
from cython.cimports.pyprops.model.contract import Equation, caution, refuse_because
from cython.cimports.pyprops.model.ideal_gas import IdealGas
from cython.cimports.pyprops.model.mixture import ABSENT, Mixture
from cython.cimports.pyprops.model.types import (
    NOT_IMPOSED,
    OK,
    GradientsRef,
    IdealRef,
    Jet,
    JetRef,
    ScratchRef,
    StateRef,
)
from cython.cimports.pyprops.numerics.series import Series, add_scaled, monomial, through, times

R = 8.314463
# C222 crosses zero at 363.3 K, where its cube root has no derivative. Below this size and temperature it is smoothed.
SMOOTH_C = declare(cython.double, 1e-9)
SMOOTH_T = declare(cython.double, 450.0)
# A limit that a solver gives back with its last digits changed is still inside the range.
ROUNDING = declare(cython.double, 1.0 + 1e-9)
# Places in the scratch space: B11, B12, B22; C111, C112, C122, C222; the mixture's B and C.
AT_C = declare(cython.int, 3)
AT_MIXED = declare(cython.int, 7)


class Coefficient:
    """A sum of terms c t^m and c exp(k t^m), where t is the reduced temperature."""

    def __init__(self, T_reducing: float, scale: float, terms: Sequence[Sequence[float]]) -> None:
        self.count = len(terms)
        self.log_T = log(T_reducing)
        for i, term in enumerate(terms):
            self.c[i] = scale * term[0]
            self.m[i] = term[1]
            self.k[i] = term[2] if len(term) > 2 else 0.0

    def at(self, log_T: float) -> Series:
        total = monomial(0.0, 0.0)
        for i in range(self.count):
            term = monomial(exp(self.m[i] * (log_T - self.log_T)), -self.m[i])
            if self.k[i] != 0.0:
                k = self.k[i]
                e = exp(self.k[i] * term.v)
                term = through(term, e, k * e, k * k * e, k * k * k * e)
            total = add_scaled(total, self.c[i], term)
        return total

    def value(self, T: float) -> float:
        return self.at(log(T)).v


class IdealPart(Equation):
    def __init__(self, M: float, T: float, rho: float, data: dict[str, Any]) -> None:
        Equation.__init__(self, R, M, T, rho)
        self.ideal_gas = IdealGas(data)

    def ideal(self, T: float, out: IdealRef) -> None:
        self.ideal_gas.evaluate(self.T_reducing / T, out)


def _cube_root(C: Series, smoothed: bool) -> Series:
    if smoothed and fabs(C.v) < SMOOTH_C:
        v, scale = C.v / SMOOTH_C, cbrt(SMOOTH_C) / 9.0
        slope, bend = 14.0 - 21.0 * v**2 + 10.0 * v**4, -42.0 * v + 40.0 * v**3
        value = 14.0 * v - 7.0 * v**3 + 2.0 * v**5
        return through(
            C,
            scale * value,
            scale * slope / SMOOTH_C,
            scale * bend / SMOOTH_C**2,
            scale * (120.0 * v * v - 42.0) / SMOOTH_C**3,
        )
    g = cbrt(C.v)
    w = 1.0 / (3.0 * C.v)
    return through(C, g, g * w, -2.0 * g * w * w, 10.0 * g * w * w * w)


class Virial(Mixture):
    def __init__(
        self,
        ideals: Sequence[Any],
        fractions: Sequence[float],
        kinds: Sequence[int],
        coefficients: Sequence[Any],
        curves: Sequence[Any],
        smoothed: bool,
    ) -> None:
        Mixture.__init__(self, R, ideals, fractions)
        self.B11, self.B12, self.B22, self.C111, self.C222 = coefficients
        self.carbon_dioxide, self.water = curves
        self.kinds[0] = kinds[0]
        self.kinds[1] = kinds[len(kinds) - 1]
        self.smoothed = smoothed
        self.gas_only = True
        self.finish_building()

    def wetness(self, x: cython.p_double) -> float:
        """x: in, a mole fraction for each component."""
        return self.kinds[0] * x[0] + (self.kinds[1] * x[1] if self.count > 1 else 0.0)

    def _prepare(self, T: float, x: cython.p_double, kept: cython.pointer[Series]) -> None:
        """x: in, a mole fraction for each component.
        kept: out, the virial coefficients at this T.
        """
        log_T = log(T)
        zero = monomial(0.0, 0.0)
        kept[0] = self.B11.at(log_T)
        kept[1] = self.B12.at(log_T)
        kept[2] = self.B22.at(log_T)
        C = kept + AT_C
        C[0] = self.C111.at(log_T)
        C[1] = zero
        C[2] = zero
        C[3] = self.C222.at(log_T)
        if self.count > 1:
            g1 = _cube_root(C[0], False)
            g2 = _cube_root(C[3], self.smoothed and T < SMOOTH_T)
            C[1], C[2] = times(times(g1, g1), g2), times(g1, times(g2, g2))
        x2 = self.wetness(x)
        x1 = 1.0 - x2
        kept[AT_MIXED] = add_scaled(
            add_scaled(add_scaled(zero, x1 * x1, kept[0]), 2.0 * x1 * x2, kept[1]), x2 * x2, kept[2]
        )
        total = add_scaled(add_scaled(zero, x1 * x1 * x1, C[0]), 3.0 * x1 * x1 * x2, C[1])
        kept[AT_MIXED + 1] = add_scaled(add_scaled(total, 3.0 * x1 * x2 * x2, C[2]), x2 * x2 * x2, C[3])

    def residual(self, T: float, rho: float, scratch: ScratchRef, out: JetRef) -> None:
        kept = cast(cython.pointer[Series], address(scratch.values[0]))
        if scratch.T != T:
            scratch.T = T
            self._prepare(T, self.fractions(scratch), kept)
        zero = monomial(0.0, 0.0)
        B = add_scaled(zero, rho, kept[AT_MIXED])
        C = add_scaled(zero, rho * rho, kept[AT_MIXED + 1])
        out[0] = Jet(
            B.v + 0.5 * C.v,
            B.v + C.v,
            C.v,
            0.0,
            B.d1 + 0.5 * C.d1,
            B.d1 + C.d1,
            C.d1,
            B.d2 + 0.5 * C.d2,
            B.d2 + C.d2,
            B.d3 + 0.5 * C.d3,
        )

    def gradients(self, T: float, rho: float, scratch: ScratchRef, a: JetRef, out: GradientsRef) -> None:
        B = cast(cython.pointer[Series], address(scratch.values[0]))
        C = B + AT_C
        x = self.fractions(scratch)
        n = self.count
        for i in range(n):
            B_i = C_i = monomial(0.0, 0.0)
            for j in range(n):
                waters = self.kinds[i] + self.kinds[j]  # a coefficient's place is its count of water molecules
                C_ij = monomial(0.0, 0.0)
                for k in range(n):
                    C_ij = add_scaled(C_ij, x[k] * rho * rho, C[waters + self.kinds[k]])
                out.xx[i * n + j] = 2.0 * rho * B[waters].v + 3.0 * C_ij.v
                B_i = add_scaled(B_i, 2.0 * rho * x[j], B[waters])
                C_i = add_scaled(C_i, 1.5 * x[j], C_ij)
            out.x[i] = B_i.v + C_i.v
            out.x_rho[i] = B_i.v + 2.0 * C_i.v
            out.x_tau[i] = B_i.d1 + C_i.d1

    def admit(self, T: float, p: float, rho: float, imposed: cython.int, state: StateRef) -> cython.int:
        x2 = self.wetness(self.z)
        x1 = 1.0 - x2
        T_min = self.water.T_min if x2 > ABSENT else self.carbon_dioxide.T_min
        if T > 2000.0 * ROUNDING:
            return refuse_because(state, b"VEOS3 ends at {} K; HEOS extrapolates further", 2000.0)
        if p > 300e6 * ROUNDING:
            return refuse_because(state, b"VEOS3 ends at {} Pa; use HEOS", 300e6)
        if T * ROUNDING < T_min:
            return refuse_because(state, b"VEOS3 starts at {} K; use HEOS", T_min)
        if T < self.carbon_dioxide.T_max and x1 * p > self.carbon_dioxide.at(T):
            return refuse_because(
                state, b"CO2 condenses above a partial pressure of {} Pa; use HEOS", self.carbon_dioxide.at(T)
            )
        # B rho and C rho^2 of the state. The gas branch ends where 1 + 2 B rho + 3 C rho^2 first vanishes.
        B = state.first.r.a01 - state.first.r.a02
        C = state.first.r.a02
        if isnan(rho) or (B * B >= 3.0 * C and sqrt(B * B - 3.0 * C) - B >= 1.0):
            return refuse_because(state, b"VEOS3 has no gas with these inputs in its range; use HEOS", 0.0)
        if imposed == NOT_IMPOSED and T < self.water.T_max and x2 * p > self.water.at(T):
            return refuse_because(
                state,
                b"water may condense above a partial pressure of {} Pa; use HEOS, or impose the gas phase",
                self.water.at(T),
            )
        limit = 0.0
        for i in range(self.count):
            limit += 2.0 / 3.0 * self.z[i] * cast(Equation, self.pure[i]).rho_reducing
        if rho > limit * ROUNDING:
            return refuse_because(state, b"VEOS3 ends at 2/3 of the critical density, {} mol/m3; use HEOS", limit)
        stiffness = 1.0 + 2.0 * B + 3.0 * C
        if stiffness < 0.2:
            return refuse_because(
                state, b"the gas is too close to the end of its branch, with (dp/drho)/RT = {}; use HEOS", stiffness
            )
        if stiffness < 0.6:
            caution(state, b"the gas is so dense that density may be 16 % off and cp more; use HEOS")
        return OK
