# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""A mixture as its solvers see it, and the density of one phase at given T and p.

Inside its dome a multiparameter equation has loops with stable-looking roots, some of very low Gibbs energy. A true
root is reached from the dilute gas or from the compressed liquid without meeting a falling pressure.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, NAN, fabs, isnan, log
from cython.cimports.pyprops.mixtures.system import EITHER, NEARBY, TrialRef
from cython.cimports.pyprops.model.mixture import Potentials, PotentialsRef, compose
from cython.cimports.pyprops.model.surface import is_stable, stiffness
from cython.cimports.pyprops.model.types import GAS, LIQUID, Phase, PhaseRef, ScratchRef
from cython.cimports.pyprops.numerics.roots import advance, begin_search

# No step is longer than this in reduced density, which is less than the width of the unstable stretch at a spinodal.
STRIDE = declare(cython.double, 0.2)
# Below this fraction of the reducing temperature, the gas branch is concave and the liquid branch convex.
COLD = declare(cython.double, 0.8)
# Above this multiple, an isotherm has no loop.
HOT = declare(cython.double, 1.4)
# At this fraction of its triple temperature, a solid has about this fraction of its liquid's fugacity.
FROZEN_T = declare(cython.double, 0.87)
FROZEN_ACTIVITY = declare(cython.double, 0.7)
# A density is final once the step is this small; an equation's rounding is about a hundredth of it.
LAST_STEP = declare(cython.double, 1e-13)


class System:
    def __init__(self, substance: Any, components: Sequence[Mapping[str, float]]) -> None:
        self.mixture = substance.equation
        self.count, self.z = self.mixture.count, self.mixture.z
        for k, each in enumerate(components):
            self.T_critical[k], self.p_critical[k] = each["T_critical"], each["p_critical"]
            self.acentric[k], self.T_triple[k] = each.get("acentric", 0.2), each["T_min"]
            self.p_triple[k] = each.get("P_min", INFINITY)
        self.T_min, self.T_max, self.p_max = [substance.constants[key] for key in ("T_min", "T_max", "P_max")]
        self.T_floor, self.p_ceiling = 0.7 * self.T_min, max(10.0 * self.p_max, 2e9)

    def wilson(self, i: cython.int, T: float, p: float) -> float:
        """Wilson's estimate of ln(y/x), kept within what exp can take."""
        estimate = log(self.p_critical[i] / p) + 5.373 * (1.0 + self.acentric[i]) * (1.0 - self.T_critical[i] / T)
        return min(max(estimate, -100.0), 100.0)

    def delta(self, phase: PhaseRef) -> float:
        """The reduced density, by which phases are told apart."""
        T, rho = declare(cython.double), declare(cython.double)
        self.mixture.reducing(phase.x, address(T), address(rho))
        return phase.rho / rho

    def _walk(self, T: float, p: float, dense: bool, start: float, scratch: ScratchRef, phase: PhaseRef) -> float:
        """The first root from the reduced density `start`, which may be zero; NaN if the branch ends first."""
        T_reducing, rho_reducing = declare(cython.double), declare(cython.double)
        self.mixture.reducing(scratch.x, address(T_reducing), address(rho_reducing))
        target, a = p / (self.mixture.R * T), address(phase.r)
        top = min(self.mixture.densest(scratch.x), 15.0 * rho_reducing)
        hot: cython.bint = T > HOT * T_reducing or self.mixture.gas_only
        first = start * rho_reducing if start else min(target, (1.0 if hot else 0.03) * rho_reducing)
        search = begin_search(0.0, top, min(first, 0.9 * top), 0.0, (5.0 if hot else 1.0) * STRIDE * rho_reducing)
        for _ in range(100):
            rho = search.x
            self.mixture.residual(T, rho, scratch, a)
            f, slope = rho * (1.0 + a.a01) - target, stiffness(phase)
            bend = (2.0 * a.a01 + 4.0 * a.a02 + a.a03) / rho
            if not slope > 0.0:
                return NAN
            if T < COLD * T_reducing and not self.mixture.gas_only and rho > 1e-6 * rho_reducing:
                if (rho < 1.5 * rho_reducing) if dense else (rho > 0.7 * rho_reducing or (bend > 0.0 and slope > 1.0)):
                    return NAN
            if fabs(f) <= LAST_STEP * rho * max(slope, 0.01):
                return rho
            if search.count > 2 and fabs(f) < 1e-10 * rho * slope and fabs(f) > 0.5 * fabs(search.f_last):
                return rho  # what is left is rounding
            # Halley's step is taken only where it cannot pass the root by much.
            bent = slope - 0.5 * f * bend / slope
            search.step_older = INFINITY if search.lo == 0.0 or search.hi == top else search.step_older
            if advance(address(search), f, bent if 0.8 * slope < bent < 2.0 * slope else slope):
                return rho if search.found else NAN
        return NAN

    def root(
        self, T: float, p: float, x: cython.p_double, branch: cython.int, scratch: ScratchRef, phase: PhaseRef
    ) -> bool:
        """The phase on the GAS or the LIQUID branch, or on EITHER. Where there is no loop, they are the same."""
        compose(scratch, x)
        T_reducing, rho_reducing = declare(cython.double), declare(cython.double)
        self.mixture.reducing(x, address(T_reducing), address(rho_reducing))
        if branch == NEARBY:
            branch, moved = EITHER, 0.0
            for i in range(self.count):
                moved += fabs(x[i] - phase.x[i])
            start = self.delta(phase)
            rho = self._walk(T, p, start > 1.0, start, scratch, phase) if moved < 0.1 else NAN
            if fabs(rho / rho_reducing - start) < STRIDE:
                self.mixture.finish(T, rho, scratch, phase)
                phase.p = p
                return True
        gas = declare(Phase)
        thin = rho = NAN
        if branch != LIQUID or T > HOT * T_reducing:
            thin = self._walk(T, p, False, 0.0, scratch, address(gas))
        if isnan(thin) and branch == GAS:
            return False
        if isnan(thin) or (branch == EITHER and T < HOT * T_reducing and thin < 1.5 * rho_reducing):
            start = min(1.7 + 0.75 * T_reducing / T, 3.6)
            for _ in range(3):  # a very cold liquid is denser than the first start
                rho = self._walk(T, p, True, start, scratch, phase)
                if not isnan(rho) or T > 0.6 * T_reducing:
                    break
                start += 0.45
        if not isnan(rho):
            self.mixture.finish(T, rho, scratch, phase)
            lower = phase.r.a00 + phase.r.a01 + log(rho / thin) - gas.r.a00 - gas.r.a01
            if is_stable(phase) and not lower > 0.0:
                phase.p = p
                return True
            if not isnan(thin):
                self.mixture.residual(T, thin, scratch, address(gas.r))  # so that the scratch space is the gas's
        if isnan(thin):
            return False
        phase.r = gas.r
        self.mixture.finish(T, thin, scratch, phase)
        phase.p = p
        return True

    def trial(
        self, T: float, p: float, x: cython.p_double, branch: cython.int, scratch: ScratchRef, out: TrialRef
    ) -> bool:
        """The same, with its fugacity coefficients."""
        phase, n = address(out.phase), self.count
        if not self.root(T, p, x, branch, scratch, phase):
            return False
        found = declare(Potentials)
        self.mixture.potentials(phase, scratch, address(found))
        log_Z, softness = log(p / (phase.rho * phase.R * T)), 1.0 / stiffness(phase)
        for i in range(n):
            out.log_phi[i] = found.mu[i] - log_Z
            for j in range(n):
                out.log_phi_n[i * n + j] = (
                    found.mu_n[i * n + j] + 1.0 - (1.0 + found.mu_rho[i]) * (1.0 + found.mu_rho[j]) * softness
                )
        return True

    def is_root(self, phase: PhaseRef, branch: cython.int, scratch: ScratchRef) -> bool:
        """Whether a phase that was found in some other way is the true one at its T and p."""
        true = declare(Phase)
        if not (
            phase.p > 0.0 and is_stable(phase) and self.root(phase.T, phase.p, phase.x, branch, scratch, address(true))
        ):
            return False
        if fabs(true.rho / phase.rho - 1.0) < 1e-7 / min(stiffness(phase), 1.0):
            return True
        # A saturated phase of a pure fluid or an azeotrope ties with the other branch.
        lower = true.r.a00 + true.r.a01 + log(true.rho / phase.rho) - phase.r.a00 - phase.r.a01
        if branch != EITHER or fabs(lower) > 1e-8:
            return False
        return self.is_root(phase, LIQUID if phase.rho > true.rho else GAS, scratch)

    def freezes(self, phase: PhaseRef, scratch: ScratchRef) -> bool:
        """Whether a component far below its triple point is near saturation, where only its solid exists.

        Its equation may have no liquid there, as water's has not, so the stability test would pass a wrong state.
        """
        copy: Phase = phase[0]
        found = declare(Potentials)
        known: cython.bint = False
        for i in range(self.count):
            if phase.T < FROZEN_T * self.T_triple[i]:
                if not known:
                    self.complete(address(copy), scratch, address(found))
                    known = True
                # The liquid's fugacity: ln p linear in 1/T through the critical and triple points, and Poynting's term.
                slope = log(self.p_critical[i] / self.p_triple[i]) / (1.0 / self.T_triple[i] - 1.0 / self.T_critical[i])
                liquid = log(self.p_triple[i]) - 1.08 * slope * (1.0 / phase.T - 1.0 / self.T_triple[i])
                liquid += 0.09 * phase.p * self.T_critical[i] / (self.p_critical[i] * phase.T)
                if log(phase.x[i] * phase.rho * phase.R * phase.T) + found.mu[i] > liquid + log(FROZEN_ACTIVITY):
                    return True
        return False

    def complete(self, phase: PhaseRef, scratch: ScratchRef, out: PotentialsRef) -> None:
        """Evaluate a phase at its own T, density and composition."""
        compose(scratch, phase.x)
        self.mixture.evaluate(phase.T, phase.rho, scratch, phase)
        if out:
            self.mixture.potentials(phase, scratch, out)
