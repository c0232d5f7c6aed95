# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""The multi-fluid mixture model of Kunz and Wagner, J. Chem. Eng. Data 57 (2012) 3032."""

from collections.abc import Mapping, Sequence
from typing import Any

import cython
from cython import address, cast, declare
from cython.cimports.libc.stdlib import calloc, free
from cython.cimports.pyprops.backends.helmholtz.equation import TermSum
from cython.cimports.pyprops.backends.helmholtz.multifluid import MAX_PARTS
from cython.cimports.pyprops.model.mixture import Mixture
from cython.cimports.pyprops.model.types import (
    MAX_COMPONENTS,
    MAX_PAIRS,
    SCRATCH_SIZE,
    GradientsRef,
    Jet,
    JetRef,
    ScratchRef,
)
from pyprops.backends.helmholtz.folding import fold

from pyprops.errors import InputError
from pyprops.model.physical_constants import GAS_CONSTANT

# The scratch space holds the reducing temperature and volume, whether the parts are folded into one sum, each part's
# Jet, what each part keeps, and what that sum keeps.
HEAD = declare(cython.int, 3)
FOLDING_PAYS = 4  # parts


class Reducing:
    """Y = sum x_i^2 Y_i + sum_{i<j} 2 beta gamma Y_ij x_i x_j (x_i + x_j) / (beta^2 x_i + x_j)"""

    def __init__(self, pure: Sequence[float], pairs: Mapping[tuple[int, int], tuple[float, float, float]]) -> None:
        self.count = len(pure)
        self.cross = cast(cython.p_double, calloc(2 * self.count * self.count, cython.sizeof(cython.double)))
        if not self.cross:
            raise MemoryError
        self.beta2 = self.cross + self.count * self.count
        for i in range(self.count):
            self.pure[i] = pure[i]
        for (first, second), (beta, gamma, mean) in pairs.items():
            self.cross[first * self.count + second] = 2.0 * beta * gamma * mean
            self.beta2[first * self.count + second] = beta * beta

    def __dealloc__(self) -> None:
        free(self.cross)

    def value(self, x: cython.p_double) -> float:
        """x: in, a mole fraction for each component."""
        total = 0.0
        n = self.count
        for i in range(n):
            total += x[i] * x[i] * self.pure[i]
            for j in range(i + 1, n):
                total += self.cross[i * n + j] * x[i] * x[j] * (x[i] + x[j]) / (self.beta2[i * n + j] * x[i] + x[j])
        return total

    def differentiate(self, x: cython.p_double, value: float, first: cython.p_double, second: cython.p_double) -> None:
        """Both derivatives in the fractions, divided by the value.

        x: in, a mole fraction for each component.
        first: out, [count].
        second: out, [count, count].
        """
        n = self.count
        scale = 1.0 / value
        for i in range(n):
            first[i] = 2.0 * x[i] * self.pure[i] * scale
            second[i * n + i] = 2.0 * self.pure[i] * scale
        for i in range(n):
            for j in range(i + 1, n):
                b = self.beta2[i * n + j]
                c = self.cross[i * n + j] * scale
                below = 1.0 / (b * x[i] + x[j])
                u, w = x[i] * below, x[j] * below  # the term is x_i x_j (u + w)
                first[i] += c * x[j] * (u + w + (1.0 - b) * u * w)
                first[j] += c * x[i] * (u + w - (1.0 - b) * u * w)
                second[i * n + i] += 2.0 * c * (1.0 - b) * w * w * w
                second[j * n + j] -= 2.0 * c * (1.0 - b) * b * u * u * u
                second[i * n + j] = second[j * n + i] = c * (u + w + (1.0 - b) * u * w * (b * u - w))


def accumulate(total: JetRef, weight: float, part: JetRef) -> None:
    for k in range(10):
        address(total.a00)[k] += weight * address(part.a00)[k]


class MultiFluid(Mixture):
    """alphar = sum x_i alphar_i + sum_{i<j} x_i x_j F_ij alphar_ij, all at the mixture's tau and delta."""

    def __init__(
        self,
        components: Sequence[Any],
        fractions: Sequence[float],
        pairs: Mapping[tuple[int, int], Any],
        functions: Mapping[str, Any],
        R: float = GAS_CONSTANT,
    ) -> None:
        Mixture.__init__(self, R, components, fractions)
        T = [each.T_reducing for each in components]
        v = [1.0 / each.rho_reducing for each in components]
        self.temperature = Reducing(
            T, {(i, j): (p["betaT"], p["gammaT"], (T[i] * T[j]) ** 0.5) for (i, j), p in pairs.items()}
        )
        self.volume = Reducing(
            v,
            {
                (i, j): (p["betaV"], p["gammaV"], (v[i] ** (1.0 / 3.0) + v[j] ** (1.0 / 3.0)) ** 3 / 8)
                for (i, j), p in pairs.items()
            },
        )
        names = list(functions)
        self.sums = (*[each.terms for each in components], *functions.values())
        self.parts = len(self.sums)
        used = HEAD + 10 * self.parts
        for k in range(min(self.parts, MAX_PARTS)):
            part: TermSum = self.sums[k]
            self.terms[k] = cast(cython.p_void, part)
            self.offset[k] = used
            used += part.scratch_size
        if self.parts > MAX_PARTS or used > SCRATCH_SIZE:
            raise InputError("The components of this mixture have too many terms in all")
        for (i, j), pair in pairs.items():
            if pair["function"]:
                self.F[i * self.count + j] = pair["Fij"]
                self.departure[i * self.count + j] = self.count + names.index(pair["function"])
        self.parts_size = used
        self.finish_building()

    def can_specialise(self) -> bool:
        """A cubic's repulsion does not scale with its coefficient, so it cannot be folded."""
        cubic = [data for each in self.sums for data in each.families if data["type"] == "cubic"]
        return self.parts >= FOLDING_PAYS and not cubic

    def specialise(self) -> None:
        n, used = self.count, self.parts_size
        weights = [self.z[k] if k < n else 0.0 for k in range(self.parts)]
        for i in range(n):
            for j in range(i + 1, n):
                weights[self.departure[i * n + j]] += self.z[i] * self.z[j] * self.F[i * n + j]
        families = [each.families for each in self.sums]
        self.whole = TermSum(fold(zip(weights, families, strict=True)))
        self.whole_offset = used if used + self.whole.scratch_size <= SCRATCH_SIZE else 0

    def recompose(self, z: cython.p_double) -> None:
        """z: in, the new mole fractions."""
        self.whole_offset = 0
        Mixture.recompose(self, z)

    def reducing(self, x: cython.p_double, T: cython.p_double, rho: cython.p_double) -> None:
        """x: in, a mole fraction for each component.
        T, rho: out, in K and mol/m3.
        """
        if self.whole_offset and x == address(self.z[0]):
            T[0], rho[0] = self.T_reducing, self.rho_reducing
        else:
            T[0] = self.temperature.value(x)
            rho[0] = 1.0 / self.volume.value(x)

    def reducing_density(self, x: cython.p_double) -> float:
        """x: in, a mole fraction for each component."""
        return 1.0 / self.volume.value(x)

    def _prepare_parts(self, tau: float, kept: cython.p_double) -> None:
        """kept: out, each part's values at this tau, from its offset on."""
        for k in range(self.parts):
            cast(TermSum, self.terms[k]).prepare(tau, kept + self.offset[k])

    def _evaluate_parts(self, tau: float, delta: float, kept: cython.p_double) -> None:
        """kept: in and out. It reads what `_prepare_parts` left, and writes each part's Jet after the head."""
        for k in range(self.parts):
            cast(TermSum, self.terms[k]).evaluate(tau, delta, kept + self.offset[k], cast(JetRef, kept + HEAD) + k)

    def residual(self, T: float, rho: float, scratch: ScratchRef, out: JetRef) -> None:
        x = self.fractions(scratch)
        kept = address(scratch.values[0])
        n = self.count
        if scratch.T != T:
            scratch.T = T
            kept[2] = 1.0 if self.whole_offset and x == address(self.z[0]) else 0.0
            if kept[2]:
                kept[0] = self.T_reducing
                kept[1] = 1.0 / self.rho_reducing
                self.whole.prepare(kept[0] / T, kept + self.whole_offset)
            else:
                kept[0] = self.temperature.value(x)
                kept[1] = self.volume.value(x)
                self._prepare_parts(kept[0] / T, kept)
        if kept[2]:
            self.whole.evaluate(kept[0] / T, rho * kept[1], kept + self.whole_offset, out)
            return
        self._evaluate_parts(kept[0] / T, rho * kept[1], kept)
        jets = cast(JetRef, kept + HEAD)
        out[0] = Jet(0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
        for i in range(n):
            accumulate(out, x[i], jets + i)
            for j in range(i + 1, n):
                if self.F[i * n + j] != 0.0:
                    accumulate(out, x[i] * x[j] * self.F[i * n + j], jets + self.departure[i * n + j])

    def gradients(self, T: float, rho: float, scratch: ScratchRef, a: JetRef, out: GradientsRef) -> None:
        x = self.fractions(scratch)
        kept = address(scratch.values[0])
        n = self.count
        if kept[2]:
            self._prepare_parts(kept[0] / T, kept)
            self._evaluate_parts(kept[0] / T, rho * kept[1], kept)
        jets = cast(JetRef, kept + HEAD)
        t = declare(cython.double[MAX_COMPONENTS])
        d = declare(cython.double[MAX_COMPONENTS])
        tt = declare(cython.double[MAX_PAIRS])
        dd = declare(cython.double[MAX_PAIRS])
        self.temperature.differentiate(x, kept[0], t, tt)
        self.volume.differentiate(x, kept[1], d, dd)
        A = declare(Jet[MAX_COMPONENTS])  # derivatives in each fraction at constant tau and delta
        for i in range(n):
            A[i] = jets[i]
            for j in range(n):
                pair = min(i, j) * n + max(i, j)
                out.xx[i * n + j] = 0.0
                if self.F[pair] != 0.0:
                    accumulate(address(A[i]), x[j] * self.F[pair], jets + self.departure[pair])
                    out.xx[i * n + j] = self.F[pair] * jets[self.departure[pair]].a00
        for i in range(n):
            out.x[i] = A[i].a00 + a.a10 * t[i] + a.a01 * d[i]
            out.x_rho[i] = A[i].a01 + a.a11 * t[i] + (a.a01 + a.a02) * d[i]
            out.x_tau[i] = A[i].a10 + (a.a10 + a.a20) * t[i] + a.a11 * d[i]
            if out.curved:
                for j in range(n):
                    out.xx[i * n + j] += (A[i].a10 + a.a20 * t[i] + a.a11 * d[i]) * t[j] + A[j].a10 * t[i]
                    out.xx[i * n + j] += (A[i].a01 + a.a02 * d[i] + a.a11 * t[i]) * d[j] + A[j].a01 * d[i]
                    out.xx[i * n + j] += a.a10 * tt[i * n + j] + a.a01 * dd[i * n + j]
