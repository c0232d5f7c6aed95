# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""A cubic equation as a Helmholtz energy: alphar = -ln(1 - b rho) - A(T) G(rho), where A = a / RT."""

from collections.abc import Mapping, Sequence
from typing import Any

import cython
from cython import address, cast
from cython.cimports.libc.math import INFINITY, acos, cbrt, copysign, cos, fabs, log1p, sqrt
from cython.cimports.pyprops.model.contract import Equation
from cython.cimports.pyprops.model.ideal_gas import IdealGas
from cython.cimports.pyprops.model.mixture import Mixture
from cython.cimports.pyprops.model.types import GradientsRef, IdealRef, Jet, JetRef, ScratchRef
from cython.cimports.pyprops.numerics.quad import Quad, plus, quad, scaled
from cython.cimports.pyprops.numerics.series import Series, add_scaled, monomial, times

R = 8.31446261815324


def _logarithm(u: float) -> Series:
    """ln(1 + u), where u is proportional to the density."""
    w = u / (1.0 + u)
    return Series(log1p(u), w, -w * w, 2.0 * w * w * w)


def _attraction(rho: float, b: float, d1: float, d2: float) -> Series:
    """G = ln((1 + d1 b rho) / (1 + d2 b rho)) / ((d1 - d2) b)"""
    difference = add_scaled(_logarithm(d1 * b * rho), -1.0, _logarithm(d2 * b * rho))
    return add_scaled(monomial(0.0, 0.0), 1.0 / ((d1 - d2) * b), difference)


def _assemble(A: Series, rho: float, b: float, d1: float, d2: float, out: JetRef) -> None:
    if b * rho >= 1.0:  # past the pole, so that a search turns back
        out[0] = Jet(INFINITY, INFINITY, INFINITY, INFINITY, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
        return
    G = _attraction(rho, b, d1, d2)
    both = add_scaled(_logarithm(-b * rho), A.v, G)
    out[0] = Jet(
        -both.v,
        -both.d1,
        -both.d2,
        -both.d3,
        -A.d1 * G.v,
        -A.d1 * G.d1,
        -A.d1 * G.d2,
        -A.d2 * G.v,
        -A.d2 * G.d1,
        -A.d3 * G.v,
    )


class PureCubic(Equation):
    def __init__(
        self, M: float, T: float, rho: float, a: float, b: float, m: float, d1: float, d2: float, ideal: dict[str, Any]
    ) -> None:
        Equation.__init__(self, R, M, T, rho)
        self.a, self.b, self.m, self.d1, self.d2, self.ideal_gas = a, b, m, d1, d2, IdealGas(ideal)

    def root(self, T: float) -> Series:
        """sqrt(A), in tau."""
        scale = sqrt(self.a / (self.R * self.T_reducing))
        found = monomial(scale * (1.0 + self.m) * sqrt(self.T_reducing / T), 0.5)
        found.v -= scale * self.m
        return add_scaled(monomial(0.0, 0.0), copysign(1.0, found.v), found)

    def residual(self, T: float, rho: float, scratch: ScratchRef, out: JetRef) -> None:
        root = self.root(T)
        _assemble(times(root, root), rho, self.b, self.d1, self.d2, out)

    def ideal(self, T: float, out: IdealRef) -> None:
        self.ideal_gas.evaluate(self.T_reducing / T, out)


class CubicMixture(Mixture):
    """a = sum x_i x_j (1 - k_ij) sqrt(a_i a_j), and b = sum x_i b_i."""

    def __init__(
        self, components: Sequence[Any], fractions: Sequence[float], pairs: Mapping[tuple[int, int], Any]
    ) -> None:
        Mixture.__init__(self, R, components, fractions)
        for k in range(self.count):
            pure: PureCubic = components[k]
            self.b[k], self.d1, self.d2, self.affinity[k * self.count + k] = pure.b, pure.d1, pure.d2, 1.0
            self.level[k], self.fall[k] = sqrt(pure.a) * (1.0 + pure.m), sqrt(pure.a / pure.T_reducing) * pure.m
        for (i, j), pair in pairs.items():
            self.affinity[i * self.count + j] = self.affinity[j * self.count + i] = 1.0 - pair["kij"]
        self.finish_building()

    def covolume(self, x: cython.p_double) -> float:
        total = 0.0
        for i in range(self.count):
            total += x[i] * self.b[i]
        return total

    def densest(self, x: cython.p_double) -> float:
        return 1.0 / self.covolume(x)

    def reducing(self, x: cython.p_double, T: cython.p_double, rho: cython.p_double) -> None:
        """The critical point of the pure fluid that has this composition's a(T) and b."""
        b, n = self.covolume(x), self.count
        constant = linear = square = 0.0  # of a, in sqrt(T)
        for i in range(n):
            level = fall = 0.0
            for j in range(n):
                level += x[j] * self.affinity[i * n + j] * self.level[j]
                fall += x[j] * self.affinity[i * n + j] * self.fall[j]
            constant += x[i] * self.level[i] * level
            linear += x[i] * self.level[i] * fall
            square += x[i] * self.fall[i] * fall
        square -= cast(PureCubic, self.pure[0]).a / (self.b[0] * cast(PureCubic, self.pure[0]).T_reducing) * b
        T[0] = (constant / (linear + sqrt(max(linear * linear - square * constant, 0.0)))) ** 2
        rho[0] = self.reducing_density(x)

    def reducing_density(self, x: cython.p_double) -> float:
        return cast(PureCubic, self.pure[0]).rho_reducing * self.b[0] / self.covolume(x)

    def _prepare(self, T: float, scratch: ScratchRef) -> cython.pointer[Series]:
        """The scratch space keeps each sqrt(A_i), then each half derivative of A in x_i, then A."""
        x, n = self.fractions(scratch), self.count
        kept, quads = (
            cast(cython.pointer[Series], address(scratch.values[0])),
            cast(cython.pointer[Quad], address(scratch.values[0])),
        )
        if scratch.T != T:
            scratch.T, quads[2 * n] = T, quad(0.0, 0.0, 0.0, 0.0)
            by_RT, by_R = 1.0 / sqrt(self.R * T), 1.0 / sqrt(self.R)
            for i in range(n):
                rising, root = self.level[i] * by_RT, self.level[i] * by_RT - self.fall[i] * by_R
                quads[i] = scaled(copysign(1.0, root), quad(root, 0.5 * rising, -0.25 * rising, 0.375 * rising))
            for i in range(n):
                partners = quad(0.0, 0.0, 0.0, 0.0)
                for j in range(n):
                    partners = plus(partners, x[j] * self.affinity[i * n + j], quads[j])
                quads[n + i] = partners
                kept[n + i] = times(kept[i], kept[n + i])
                quads[2 * n] = plus(quads[2 * n], x[i], quads[n + i])
        return kept

    def residual(self, T: float, rho: float, scratch: ScratchRef, out: JetRef) -> None:
        A = self._prepare(T, scratch)[2 * self.count]
        _assemble(A, rho, self.covolume(self.fractions(scratch)), self.d1, self.d2, out)

    def roots(self, T: float, p: float, scratch: ScratchRef, rho: cython.p_double) -> cython.int:
        """A cubic in y = b rho. Cardano's root is polished, divided out, and the other two follow from a parabola."""
        b = self.covolume(self.fractions(scratch))
        A, B = self._prepare(T, scratch)[2 * self.count].v / b, p * b / (self.R * T)
        u, w = self.d1 + self.d2, self.d1 * self.d2
        c3, c2, c1 = w + A + B * w, u - A - B * (w - u), 1.0 - B * (u - 1.0)
        if not c3 > 0.1:  # far above every critical temperature, where the walk is as quick
            return 0
        q, r = (
            (c2 * c2 - 3.0 * c1 * c3) / (9.0 * c3 * c3),
            (2.0 * c2**3 - 9.0 * c1 * c2 * c3 - 27.0 * B * c3 * c3) / (54.0 * c3**3),
        )
        if r * r < q**3:
            y = 2.0 * sqrt(q) * cos(acos(-r / sqrt(q**3)) / 3.0) - c2 / (3.0 * c3)
        else:
            cube = -copysign(cbrt(fabs(r) + sqrt(r * r - q**3)), r)
            y = cube + (q / cube if cube != 0.0 else 0.0) - c2 / (3.0 * c3)
        for _ in range(2):
            slope = c1 + y * (2.0 * c2 + 3.0 * y * c3)
            if not slope > 1e-6:  # at a spinodal or the critical point
                return 0
            y -= (y * (c1 + y * (c2 + y * c3)) - B) / slope
        rho[0] = rho[1] = y / b
        linear, product = c2 + c3 * y, B / y
        square = linear * linear - 4.0 * c3 * product
        if square > 0.0 and linear < 0.0:
            rho[0] = min(2.0 * product / (sqrt(square) - linear), y) / b
        return 0 if not 0.0 < y < 1.0 else 2 if rho[0] < rho[1] else 1

    def gradients(self, T: float, rho: float, scratch: ScratchRef, a: JetRef, out: GradientsRef) -> None:
        n, b = self.count, self.covolume(self.fractions(scratch))
        kept = cast(cython.pointer[Series], address(scratch.values[0]))
        A, L, G = kept[2 * n], _logarithm(-b * rho), _attraction(rho, b, self.d1, self.d2)
        # b times a derivative in b follows from those in density, since b G depends on b rho alone.
        G_b, G_bb, by_b = G.d1 - G.v, G.d2 - 2.0 * (G.d1 - G.v), 1.0 / b
        for i in range(n):
            size, A_i = self.b[i] * by_b, 2.0 * kept[n + i].v
            out.x[i] = -size * (L.d1 + A.v * G_b) - A_i * G.v
            out.x_rho[i] = -size * (L.d1 + L.d2 + A.v * G.d2) - A_i * G.d1
            out.x_tau[i] = -size * A.d1 * G_b - 2.0 * kept[n + i].d1 * G.v
            for j in range(n if out.curved else 0):
                other = self.b[j] * by_b
                out.xx[i * n + j] = -size * other * (L.d2 + A.v * G_bb) - G_b * (
                    A_i * other + 2.0 * kept[n + j].v * size
                )
                out.xx[i * n + j] -= 2.0 * self.affinity[i * n + j] * kept[i].v * kept[j].v * G.v
