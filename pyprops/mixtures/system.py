# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""A mixture as its solvers see it, and the density of one phase at given T and p.

Inside its dome a multiparameter equation has loops with stable-looking roots, some of very low Gibbs energy. A true
root is reached from the dilute gas or from the compressed liquid without meeting a falling pressure.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, NAN, exp, fabs, isnan, log
from cython.cimports.libc.stdlib import malloc
from cython.cimports.pyprops.mixtures.system import EITHER, NEARBY, TrialRef, Workspace, workspace_of
from cython.cimports.pyprops.model.contract import clear
from cython.cimports.pyprops.model.mixture import PotentialsRef, compose
from cython.cimports.pyprops.model.surface import is_stable, stiffness
from cython.cimports.pyprops.model.types import GAS, LIQUID, Jet, Phase, PhaseRef, ScratchRef, StateRef
from cython.cimports.pyprops.numerics.roots import advance, begin_search

# No step is longer than this in reduced density, which is less than the width of the unstable stretch at a spinodal.
STRIDE = declare(cython.double, 0.2)
# Below this fraction of the reducing temperature, the gas branch is concave and the liquid branch convex.
COLD = declare(cython.double, 0.8)
# Above this multiple, an isotherm has no loop.
HOT = declare(cython.double, 1.4)
# A density is final once the step is this small; an equation's rounding is about a hundredth of it.
LAST_STEP = declare(cython.double, 1e-13)
# Inverse calls search up to this multiple of T_max.
SEARCH_FACTOR = declare(cython.double, 1.5)
# The evaluations that a call on 12 components may use, which take up to about 0.1 s. Fewer components get more.
BUDGET = declare(cython.long, 36000)


class Guide:
    """Knows where the stability test can be skipped."""

    def side(self, T: float, p: float, scratch: ScratchRef) -> cython.int:
        """The branch to try first, GAS, LIQUID or LOWER, if there is surely one phase; else EITHER."""
        return EITHER

    def confirms(self, scratch: ScratchRef, state: StateRef) -> bool:
        """Whether the result of Newton's method is surely the equilibrium."""
        return False


class System:
    def __init__(self, substance: Any, components: Sequence[Mapping[str, float]]) -> None:
        self.mixture = substance.equation
        self.count, self.z = self.mixture.count, self.mixture.z
        for k, each in enumerate(components):
            self.T_critical[k] = each["T_critical"]
            self.p_critical[k] = each["p_critical"]
            self.log_p_critical[k] = log(self.p_critical[k])
            self.acentric[k] = each.get("acentric", 0.2)
            self.T_triple[k] = each["T_min"]
            self.p_triple[k] = each.get("P_min", INFINITY)
            self.latent[k] = log(self.p_critical[k] / self.p_triple[k]) / (
                1.0 / self.T_triple[k] - 1.0 / self.T_critical[k]
            )
            for row, key in enumerate(("T_min", "T_max", "P_max")):
                self.limits[row][k] = substance.constants[key] if key in substance.own_limits else each[key]
            if "T_triple" not in each:  # a cubic equation has only a lowest temperature, and that is a rough one
                self.T_triple[k] *= 0.8
                self.p_triple[k] *= exp(-0.25 * self.latent[k] / each["T_min"])
            if "T_triple" in substance.own_limits:  # the model has its own rule on freezing
                self.T_triple[k] = 0.0
                self.T_thawed = max(self.T_thawed, each["T_min"])
        self.set_limits()

    def set_limits(self) -> None:
        self.T_min = self.T_max = self.p_max = 0.0
        for k in range(self.count):
            self.T_min += self.z[k] * self.limits[0][k]
            self.T_max += self.z[k] * self.limits[1][k]
            self.p_max += self.z[k] * self.limits[2][k]
        self.T_floor = 0.7 * self.T_min
        self.T_ceiling = SEARCH_FACTOR * self.T_max
        self.p_ceiling = max(10.0 * self.p_max, 2e9)
        if self.mixture.freezes_at(self.z) > 0.0:
            self.T_min = self.mixture.freezes_at(self.z)
            self.T_floor = self.T_min - 0.01

    def new_workspace(self) -> ScratchRef:
        """To be given to `free`. NULL if there is no memory."""
        workspace = cython.cast(cython.pointer[Workspace], malloc(cython.sizeof(Workspace)))
        if not workspace:
            return cython.NULL
        clear(address(workspace.scratch))
        workspace.T_cold = self.T_floor
        workspace.budget = BUDGET * (8 if self.thorough else 1) * 12 // min(max(self.count, 3), 12)
        return address(workspace.scratch)

    def wilson(self, i: cython.int, T: float, log_p: float) -> float:
        """Wilson's estimate of ln(y/x), kept within what exp can take."""
        estimate = self.log_p_critical[i] - log_p + 5.373 * (1.0 + self.acentric[i]) * (1.0 - self.T_critical[i] / T)
        return min(max(estimate, -100.0), 100.0)

    def delta(self, phase: PhaseRef) -> float:
        """The reduced density, by which phases are told apart."""
        return phase.rho / self.mixture.reducing_density(phase.x)

    def _walk(
        self,
        T: float,
        p: float,
        dense: bool,
        start: float,
        reducing: cython.p_double,
        scratch: ScratchRef,
        phase: PhaseRef,
    ) -> float:
        """The first root from the reduced density `start`, which may be zero; NaN if the branch ends first."""
        T_reducing, rho_reducing = reducing[0], reducing[1]
        target = p / (self.mixture.R * T)
        a = address(phase.r)
        top = min(self.mixture.densest(scratch.x), 15.0 * rho_reducing)
        hot: cython.bint = T > HOT * T_reducing or self.mixture.gas_only
        first = start * rho_reducing if start else min(target, (1.0 if hot else 0.03) * rho_reducing)
        search = begin_search(0.0, top, min(first, 0.9 * top), 0.0, (5.0 if hot else 1.0) * STRIDE * rho_reducing)
        for _ in range(100):
            rho = search.x
            scratch.effort += 1
            self.mixture.residual(T, rho, scratch, a)
            if a.a01 == INFINITY:  # past the pole of a component that is a cubic
                search.hi = rho
                search.x = max(0.9 * rho, 0.5 * (search.lo + rho))
                continue
            f = rho * (1.0 + a.a01) - target
            slope = stiffness(phase)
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

    def _place(self, T: float, p: float, rho: float, scratch: ScratchRef, phase: PhaseRef) -> bool:
        """Fill in what tells whether a phase with a known residual part is stable, and return that."""
        if scratch.T_ideal != T:
            self.mixture.ideals(T, scratch.ideals)
            scratch.T_ideal = T
        phase.T = T
        phase.p = p
        phase.rho = rho
        phase.R = self.mixture.R
        phase.i.a2 = 0.0
        for i in range(self.count):
            phase.x[i] = scratch.x[i]
            phase.i.a2 += scratch.x[i] * scratch.ideals[i].a2
        return is_stable(phase)

    def _nearby(self, x: cython.p_double, phase: PhaseRef) -> bool:
        moved = 0.0
        for i in range(self.count):
            moved += fabs(x[i] - phase.x[i])
        return moved < 0.1

    def _closed_form(
        self,
        T: float,
        p: float,
        branch: cython.int,
        rho: cython.p_double,
        count: cython.int,
        scratch: ScratchRef,
        phase: PhaseRef,
    ) -> bool:
        """Choose among the roots of a cubic. A lone root is the gas unless it lies past a loop."""
        scratch.effort += 1
        pick = 0
        gas = declare(Jet)
        if count == 1 and branch >= 0:
            T_reducing = declare(cython.double)
            rho_reducing = declare(cython.double)
            self.mixture.reducing(scratch.x, address(T_reducing), address(rho_reducing))
            if T < T_reducing and (rho[0] > rho_reducing) != (branch == LIQUID):
                return False
        elif count == 2:
            if branch == NEARBY and self._nearby(scratch.x, phase):
                branch = LIQUID if phase.rho * phase.rho > rho[0] * rho[1] else GAS
            pick = 0 if branch == GAS else 1
        self.mixture.residual(T, rho[pick], scratch, address(phase.r))
        if count == 2 and branch < 0:
            self.mixture.residual(T, rho[0], scratch, address(gas))
            if phase.r.a00 + phase.r.a01 + log(rho[1] / rho[0]) > gas.a00 + gas.a01:
                pick = 0
                phase.r = gas
        self._place(T, p, rho[pick], scratch, phase)
        return True

    def density(
        self, T: float, p: float, x: cython.p_double, branch: cython.int, scratch: ScratchRef, phase: PhaseRef
    ) -> bool:
        """The phase on the GAS or the LIQUID branch, or on EITHER. Where there is no loop, they are the same."""
        compose(scratch, x)
        reducing = declare(cython.double[2])
        count = self.mixture.roots(T, p, scratch, reducing)
        if count:
            return self._closed_form(T, p, branch, reducing, count, scratch, phase)
        self.mixture.reducing(x, reducing, address(reducing[1]))
        T_reducing, rho_reducing = reducing[0], reducing[1]
        if branch == NEARBY:
            branch = EITHER
            if self._nearby(x, phase):
                start = self.delta(phase)
                rho = self._walk(T, p, start > 1.0, start, reducing, scratch, phase)
                if fabs(rho / rho_reducing - start) < STRIDE:
                    self._place(T, p, rho, scratch, phase)
                    return True
        gas = declare(Phase)
        thin = rho = NAN
        if branch != LIQUID or T > HOT * T_reducing:
            thin = self._walk(T, p, False, 0.0, reducing, scratch, address(gas))
        if isnan(thin) and branch == GAS:
            return False
        if isnan(thin) or (branch == EITHER and T < HOT * T_reducing and thin < 1.5 * rho_reducing):
            start = min(1.7 + 0.75 * T_reducing / T, 3.6)
            for _ in range(3):  # a very cold liquid is denser than the first start
                rho = self._walk(T, p, True, start, reducing, scratch, phase)
                if not isnan(rho) or T > 0.6 * T_reducing:
                    break
                start += 0.45
            if not isnan(rho) and self._place(T, p, rho, scratch, phase):
                if isnan(thin) or phase.r.a00 + phase.r.a01 + log(rho / thin) <= gas.r.a00 + gas.r.a01:
                    return True
            if isnan(thin):
                return False
            self.mixture.residual(T, thin, scratch, address(gas.r))  # so that the scratch space is the gas's
        phase.r = gas.r
        self._place(T, p, thin, scratch, phase)
        return True

    def root(
        self, T: float, p: float, x: cython.p_double, branch: cython.int, scratch: ScratchRef, phase: PhaseRef
    ) -> bool:
        """The same, with its energies."""
        if not self.density(T, p, x, branch, scratch, phase):
            return False
        self.mixture.finish(T, phase.rho, scratch, phase)
        phase.p = p
        return True

    def fugacities(
        self,
        T: float,
        p: float,
        x: cython.p_double,
        branch: cython.int,
        curved: bool,
        scratch: ScratchRef,
        out: TrialRef,
    ) -> bool:
        """The same, with its fugacity coefficients instead, and if `curved` their derivatives."""
        phase, found = address(out.phase), address(workspace_of(scratch).found[0])
        if not self.density(T, p, x, branch, scratch, phase):
            return False
        scratch.effort += 1
        if curved:
            self.add_fugacity_slopes(scratch, out)
        else:
            self.mixture.potentials(phase, scratch, False, found)
        log_Z = log(p / (phase.rho * phase.R * T))
        for i in range(self.count):
            out.log_phi[i] = found.mu[i] - log_Z
        return True

    def add_fugacity_slopes(self, scratch: ScratchRef, out: TrialRef) -> None:
        """Add those derivatives to the trial that was made last."""
        found = address(workspace_of(scratch).found[0])
        n = self.count
        scratch.x = out.phase.x  # the same fractions; the caller's own array may be gone
        self.mixture.potentials(address(out.phase), scratch, True, found)
        softness = 1.0 / stiffness(address(out.phase))
        for i in range(n):
            own = (1.0 + found.mu_rho[i]) * softness
            for j in range(n):
                out.log_phi_n[i * n + j] = found.mu_n[i * n + j] + 1.0 - own * (1.0 + found.mu_rho[j])

    def is_root(self, phase: PhaseRef, branch: cython.int, scratch: ScratchRef) -> bool:
        """Whether a phase that was found in some other way is the true one at its T and p."""
        true = declare(Phase)
        if not (
            phase.p > 0.0
            and is_stable(phase)
            and self.density(phase.T, phase.p, phase.x, branch, scratch, address(true))
        ):
            return False
        if fabs(true.rho / phase.rho - 1.0) < 1e-7 / min(stiffness(phase), 1.0):
            return True
        # A saturated phase of a pure fluid or an azeotrope ties with the other branch.
        lower = true.r.a00 + true.r.a01 + log(true.rho / phase.rho) - phase.r.a00 - phase.r.a01
        if branch != EITHER or fabs(lower) > 1e-8:
            return False
        return self.is_root(phase, LIQUID if phase.rho > true.rho else GAS, scratch)

    def complete(self, phase: PhaseRef, scratch: ScratchRef, out: PotentialsRef) -> None:
        """Evaluate a phase at its own T, density and composition."""
        compose(scratch, phase.x)
        scratch.effort += 3
        self.mixture.evaluate(phase.T, phase.rho, scratch, phase)
        if out:
            self.mixture.potentials(phase, scratch, True, out)
