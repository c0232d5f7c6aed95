# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""The contract for a pure solid, and the form in which the solvers take it.

A solid's model is a Gibbs energy, tied to the reference equation of its own fluid. Its difference from that fluid's
ideal gas, as a residual Helmholtz energy, then joins the ideal gas of any backend. So a solid is a `Phase` like any
other, has the same fugacity on every backend, and follows every reference state.
"""

from collections.abc import Mapping
from typing import Any

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, NAN, exp, fabs, log
from cython.cimports.pyprops.model.contract import Equation
from cython.cimports.pyprops.model.solid import PRODUCTS, Gibbs, GibbsRef, SeriesRef
from cython.cimports.pyprops.model.types import Ideal, Jet, JetRef, Phase, PhaseRef
from cython.cimports.pyprops.numerics.series import Series

# A pressure is final after a step that changes the volume by less than this fraction. The next would be its square.
LAST_STEP = declare(cython.double, 1e-9)
MAX_STEPS = declare(cython.int, 20)


class Solid:
    """g is a sum of products of a function of T and one of p. A subclass supplies those, as `thermal` and `baric`."""

    def __init__(self, data: Mapping[str, Any]) -> None:
        self.name = data["name"]
        self.citation = data["citation"]
        self.T_triple = data["T_triple"]
        self.T_min, self.T_max = data["T_range"]
        self.p_max = data["p_max"]
        self.p_sound_in_mixtures = data.get("p_sound_in_mixtures", INFINITY)
        self.melting_enthalpy = data["melting_enthalpy"]
        self.melting_slope = data["melting_slope"]
        self.g_offset = self.s_offset = 0.0

    def thermal(self, T: float, out: SeriesRef) -> None:
        """out: out, [PRODUCTS], with plain derivatives by T. The first has no function of p beside it."""

    def baric(self, p: float, out: SeriesRef) -> None:
        """out: out, [PRODUCTS], with plain derivatives by p. The first is one."""

    def tie_to(self, fluid: Equation, p_triple: float, rho_liquid: float, rho_vapour: float) -> None:
        """Part of building: put the solid on the fluid's reference state, so that the three phases meet at T_triple."""
        liquid = declare(Phase)
        vapour = declare(Phase)
        fluid.phase_at(self.T_triple, rho_liquid, address(liquid))
        fluid.phase_at(self.T_triple, rho_vapour, address(vapour))
        own = self.properties(self.T_triple, p_triple)
        self.fluid = fluid
        self.g_offset += vapour.h - self.T_triple * vapour.s - own["g"]
        self.s_offset += liquid.s - self.melting_enthalpy / self.T_triple - own["s"]

    def properties(self, T: float, p: float) -> dict[str, float]:
        """g, v, s, h, cp, the expansion and the compressibility at T in K and p in Pa, in SI units per mole."""
        thermal = declare(Series[PRODUCTS])
        self._tied_thermal(T, thermal)
        gibbs = self._gibbs(thermal, p)
        return {
            "g": gibbs.g,
            "v": gibbs.p,
            "s": -gibbs.T,
            "h": gibbs.g - T * gibbs.T,
            "cp": -T * gibbs.TT,
            "expansion": gibbs.Tp / gibbs.p,
            "compressibility": -gibbs.pp / gibbs.p,
        }

    def fugacity(self, T: float, p: float) -> float:
        """In Pa, of a solid that has been tied."""
        return exp(self.log_fugacity(T, p))

    def _tied_thermal(self, T: float, out: SeriesRef) -> None:
        """out: out, as from `thermal`."""
        self.thermal(T, out)
        out[0].v += self.g_offset - self.s_offset * (T - self.T_triple)
        out[0].d1 -= self.s_offset

    def _gibbs(self, thermal: SeriesRef, p: float) -> Gibbs:
        """thermal: in, from `_tied_thermal`."""
        baric = declare(Series[PRODUCTS])
        self.baric(p, baric)
        total = Gibbs(0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
        for k in range(PRODUCTS):
            a, b = thermal[k], baric[k]
            total.g += a.v * b.v
            total.T += a.d1 * b.v
            total.p += a.v * b.d1
            total.TT += a.d2 * b.v
            total.Tp += a.d1 * b.d1
            total.pp += a.v * b.d2
            total.TTT += a.d3 * b.v
            total.TTp += a.d2 * b.d1
            total.Tpp += a.d1 * b.d2
            total.ppp += a.v * b.d3
        return total

    def _residual(self, T: float, p: float, gibbs: GibbsRef, out: JetRef) -> None:
        """The Legendre transform to A(T, v), less the fluid's ideal gas.

        gibbs: in, at this T and p.
        out: out.
        """
        v = gibbs.p
        p_T = -gibbs.Tp / gibbs.pp  # at constant volume
        A_TT = gibbs.TT + gibbs.Tp * p_T
        A_vv = -1.0 / gibbs.pp
        A_TTT = gibbs.TTT + p_T * (3.0 * gibbs.TTp + p_T * (3.0 * gibbs.Tpp + p_T * gibbs.ppp))
        A_TTv = (gibbs.TTp + p_T * (2.0 * gibbs.Tpp + p_T * gibbs.ppp)) / gibbs.pp
        A_Tvv = (gibbs.Tpp + p_T * gibbs.ppp) * A_vv * A_vv
        A_vvv = -gibbs.ppp * A_vv * A_vv * A_vv

        ideal = declare(Ideal)
        self.fluid.ideal(T, address(ideal))
        RT = self.fluid.R * T
        A = gibbs.g - p * v
        curvature = v * v * A_vv - 2.0 * p * v  # delta^2 times the second derivative of A by delta
        out.a00 = A / RT - ideal.a0 + log(v * self.fluid.rho_reducing)
        out.a01 = p * v / RT - 1.0
        out.a02 = curvature / RT + 1.0
        out.a03 = -v * (v * v * A_vvv + 6.0 * v * A_vv - 6.0 * p) / RT - 2.0
        out.a10 = (A - T * gibbs.T) / RT - ideal.a1
        out.a11 = v * (p - T * p_T) / RT
        out.a12 = (curvature - T * v * (v * A_Tvv - 2.0 * p_T)) / RT
        out.a20 = T * T * A_TT / RT - ideal.a2
        out.a21 = -T * T * v * A_TTv / RT
        out.a30 = -T * T * (3.0 * A_TT + T * A_TTT) / RT - ideal.a3

    def log_fugacity(self, T: float, p: float) -> float:
        """ln of the fugacity in Pa."""
        thermal = declare(Series[PRODUCTS])
        ideal = declare(Ideal)
        self._tied_thermal(T, thermal)
        self.fluid.ideal(T, address(ideal))
        RT = self.fluid.R * T
        return self._gibbs(thermal, p).g / RT - ideal.a0 - 1.0 + log(self.fluid.rho_reducing * RT)

    def at_pressure(self, T: float, p: float, R: float, phase: PhaseRef) -> None:
        """phase: out, T, p, the density and the residual part, beside an ideal gas whose gas constant is R."""
        thermal = declare(Series[PRODUCTS])
        self._tied_thermal(T, thermal)
        gibbs = self._gibbs(thermal, p)
        self._residual(T, p, address(gibbs), address(phase.r))
        phase.T = T
        phase.p = p
        phase.rho = self.fluid.R / (R * gibbs.p)

    def at_density(self, R: float, phase: PhaseRef) -> None:
        """phase: in and out. It gets the residual part at its T and density, which is NaN if the solid has none."""
        thermal = declare(Series[PRODUCTS])
        self._tied_thermal(phase.T, thermal)
        volume = self.fluid.R / (R * phase.rho)
        p = 0.0
        gibbs = self._gibbs(thermal, p)
        for _ in range(MAX_STEPS):
            miss = volume - gibbs.p
            p += miss / gibbs.pp
            gibbs = self._gibbs(thermal, p)
            if not fabs(miss) > LAST_STEP * volume:
                self._residual(phase.T, p, address(gibbs), address(phase.r))
                return
        phase.r = Jet(NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN)
