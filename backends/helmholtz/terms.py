# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""Families of terms of a residual Helmholtz energy.

Each works in two stages: `prepare` keeps what depends on tau alone, and `add` finishes at a given delta.
"""

from typing import Any

import cython
from cython import address, cast, declare
from cython.cimports.libc.math import exp, fabs, log, sqrt
from cython.cimports.pyprops.backends.cubic.form import assemble
from cython.cimports.pyprops.backends.helmholtz.terms import BATCH, MAX_TERMS, Factors, PointRef, Rows, RowsRef
from cython.cimports.pyprops.model.types import Jet
from cython.cimports.pyprops.numerics.batch import exp_all
from cython.cimports.pyprops.numerics.quad import plus, quad, scaled
from cython.cimports.pyprops.numerics.series import add_scaled, monomial, times

# A bell-shaped term below exp(-56) = 5e-25 is skipped: its third derivatives, up to 1e8 times larger, are still
# below rounding.
NEGLIGIBLE = declare(cython.double, -56.0)
# Derivatives of |delta - 1|^m are formed by dividing by delta - 1, which is kept at least this large.
OFF_CRITICAL = declare(cython.double, 1e-15)


def exponential(f1: float, f2: float, f3: float) -> Factors:
    """The factors of exp(f), from x f', x^2 f'' and x^3 f'''."""
    return Factors(f1, f1 * f1 + f2, f1 * (f1 * f1 + 3.0 * f2) + f3)


def with_power(k: float, e: Factors) -> Factors:
    """The factors of x^k e(x), in a form that does not cancel as x goes to zero."""
    k2 = k * (k - 1.0)
    return Factors(k + e.y1, k2 + 2.0 * k * e.y1 + e.y2, k2 * (k - 2.0 + 3.0 * e.y1) + 3.0 * k * e.y2 + e.y3)


def decay(f: float, l: float) -> Factors:
    """The factors of exp(f), where f is a multiple of x^l."""
    return exponential(f * l, f * l * (l - 1.0), f * l * (l - 1.0) * (l - 2.0))


def bell(k: float, x: float, width: float, centre: float) -> Factors:
    """The factors of x^k exp(-width (x - centre)^2)."""
    return with_power(k, exponential(-2.0 * width * x * (x - centre), -2.0 * width * x * x, 0.0))


def add_times_delta(out: RowsRef, scale: float, a: RowsRef, y: Factors) -> None:
    """Add a(tau, delta) times a function of delta whose value is `scale`, by Leibniz's rule."""
    y1, y2, y3 = scale * y.y1, scale * y.y2, scale * y.y3
    out.d0 = plus(out.d0, scale, a.d0)
    out.d1 = plus(plus(out.d1, scale, a.d1), y1, a.d0)
    out.d2 = plus(plus(plus(out.d2, scale, a.d2), 2.0 * y1, a.d1), y2, a.d0)
    out.d3 = plus(plus(plus(plus(out.d3, scale, a.d3), 3.0 * y1, a.d2), 3.0 * y2, a.d1), y3, a.d0)


def add_separable(out: RowsRef, value: float, t: Factors, d: Factors) -> None:
    """Add a function of tau times a function of delta."""
    in_tau = scaled(value, quad(1.0, t.y1, t.y2, t.y3))
    out.d0, out.d1 = plus(out.d0, 1.0, in_tau), plus(out.d1, d.y1, in_tau)
    out.d2, out.d3 = plus(out.d2, d.y2, in_tau), plus(out.d3, d.y3, in_tau)


class Terms:
    """One family's terms, with the numbers it keeps between the stages and the highest power of delta it needs."""

    def __init__(self, n: list[float], kept_per_term: cython.int, highest_power: cython.int) -> None:
        if len(n) > MAX_TERMS:
            raise ValueError(f"more than {MAX_TERMS} terms")
        self.count, self.highest_power = len(n), highest_power
        self.scratch_size = kept_per_term * self.count
        for k in range(self.count):
            self.n[k] = n[k]

    def prepare(self, tau: float, log_tau: float, kept: cython.p_double) -> None:
        pass

    def add(self, point: PointRef, kept: cython.p_double, out: RowsRef) -> None:
        pass


def _falling(x: float, order: int) -> float:
    """x (x - 1) ... with `order` factors."""
    result = 1.0
    for k in range(order):
        result *= x - k
    return result


class PowerTerms(Terms):
    """n tau^t delta^d exp(-c delta^l), without the exponential where l = 0."""

    def __init__(self, data: dict[str, Any]) -> None:
        scales = data.get("c", [1.0] * len(data["n"]))
        decays = [(int(l), c) if l and c else (0, 0.0) for l, c in zip(data["l"], scales, strict=True)]
        rows = sorted(zip(decays, data["d"], data["t"], data["n"], strict=True))
        Terms.__init__(self, [row[3] for row in rows], 1, int(max(*data["d"], *data["l"])))

        place = {t: k for k, t in enumerate(dict.fromkeys(data["t"]))}
        self.exponents = len(place)
        for t, k in place.items():
            self.t[k] = t

        # Terms with the same exponential are summed first. A term's derivatives are its value times fixed weights.
        self.groups = 0
        for k, (shared, d, t, _) in enumerate(rows):
            if k == 0 or shared != rows[k - 1][0]:
                self.l[self.groups], self.c[self.groups] = shared
                self.groups += 1
            self.group_end[self.groups - 1], self.d[k], self.t_index[k] = k + 1, int(d), place[t]
            in_tau = quad(1.0, t, _falling(t, 2), _falling(t, 3))
            self.weights[k] = Rows(
                in_tau, scaled(d, in_tau), scaled(_falling(d, 2), in_tau), scaled(_falling(d, 3), in_tau)
            )

    def prepare(self, tau: float, log_tau: float, kept: cython.p_double) -> None:
        powers = declare(cython.double[BATCH])
        for k in range((self.exponents + 3) & ~3):
            powers[k] = self.t[k] * log_tau
        exp_all(powers, self.exponents)
        for k in range(self.count):
            kept[k] = self.n[k] * powers[self.t_index[k]]

    def add(self, point: PointRef, kept: cython.p_double, out: RowsRef) -> None:
        decays = declare(cython.double[BATCH])
        for group in range((self.groups + 3) & ~3):
            decays[group] = -self.c[group] * point.powers[self.l[group]]
        exp_all(decays, self.groups)
        start, zero = declare(cython.int, 0), quad(0.0, 0.0, 0.0, 0.0)
        for group in range(self.groups):
            sums = Rows(zero, zero, zero, zero)
            for k in range(start, self.group_end[group]):
                value, weights = kept[k] * point.powers[self.d[k]], address(self.weights[k])
                sums.d0, sums.d1 = plus(sums.d0, value, weights.d0), plus(sums.d1, value, weights.d1)
                sums.d2, sums.d3 = plus(sums.d2, value, weights.d2), plus(sums.d3, value, weights.d3)
            start, l = self.group_end[group], self.l[group]
            add_times_delta(out, decays[group], address(sums), decay(-self.c[group] * point.powers[l], l))


class GaussianTerms(Terms):
    """n tau^t delta^d exp(-eta (delta - epsilon)^2 - beta (tau - gamma)^2)"""

    def __init__(self, data: dict[str, Any]) -> None:
        Terms.__init__(self, data["n"], 4, int(max(data["d"])))
        for k in range(self.count):
            self.d[k], self.t[k] = int(data["d"][k]), data["t"][k]
            self.eta[k], self.epsilon[k] = data["eta"][k], data["epsilon"][k]
            self.beta[k], self.gamma[k] = data["beta"][k], data["gamma"][k]
            self.cutoff[k] = NEGLIGIBLE - log(fabs(self.n[k]) + 1e-300)

    def prepare(self, tau: float, log_tau: float, kept: cython.p_double) -> None:
        for k in range(self.count):
            kept[4 * k] = self.t[k] * log_tau - self.beta[k] * (tau - self.gamma[k]) ** 2
            cast(cython.pointer[Factors], kept + 4 * k + 1)[0] = bell(self.t[k], tau, self.beta[k], self.gamma[k])

    def add(self, point: PointRef, kept: cython.p_double, out: RowsRef) -> None:
        for k in range(self.count):
            exponent = kept[4 * k] - self.eta[k] * (point.delta - self.epsilon[k]) ** 2
            if exponent > self.cutoff[k]:
                value = self.n[k] * point.powers[self.d[k]] * exp(exponent)
                in_tau = Factors(kept[4 * k + 1], kept[4 * k + 2], kept[4 * k + 3])
                add_separable(out, value, in_tau, bell(self.d[k], point.delta, self.eta[k], self.epsilon[k]))


class AssociationTerms(GaussianTerms):
    """n tau^t delta^d exp(-eta (delta - epsilon)^2 + 1 / (beta (tau - gamma)^2 + b)), of Gao et al. for ammonia"""

    def __init__(self, data: dict[str, Any]) -> None:
        GaussianTerms.__init__(self, data)
        for k in range(self.count):
            self.b[k] = data["b"][k]

    def prepare(self, tau: float, log_tau: float, kept: cython.p_double) -> None:
        for k in range(self.count):
            f = 1.0 / (self.beta[k] * (tau - self.gamma[k]) ** 2 + self.b[k])
            u1, u2 = 2.0 * f * self.beta[k] * tau * (tau - self.gamma[k]), 2.0 * f * self.beta[k] * tau * tau
            factors = exponential(-f * u1, f * (2.0 * u1 * u1 - u2), 6.0 * f * u1 * (u2 - u1 * u1))
            kept[4 * k] = self.t[k] * log_tau + f
            cast(cython.pointer[Factors], kept + 4 * k + 1)[0] = with_power(self.t[k], factors)


class DoubleExponentialTerms(Terms):
    """n tau^t delta^d exp(-c delta^l - g tau^m)"""

    def __init__(self, data: dict[str, Any]) -> None:
        Terms.__init__(self, data["n"], 4, int(max(*data["d"], *data["l"])))
        for k in range(self.count):
            self.d[k], self.l[k], self.t[k] = int(data["d"][k]), int(data["l"][k]), data["t"][k]
            self.c[k], self.g[k], self.m[k] = data["c"][k], data["g"][k], data["m"][k]

    def prepare(self, tau: float, log_tau: float, kept: cython.p_double) -> None:
        for k in range(self.count):
            f = -self.g[k] * exp(self.m[k] * log_tau)
            kept[4 * k] = self.t[k] * log_tau + f
            cast(cython.pointer[Factors], kept + 4 * k + 1)[0] = with_power(self.t[k], decay(f, self.m[k]))

    def add(self, point: PointRef, kept: cython.p_double, out: RowsRef) -> None:
        for k in range(self.count):
            f = -self.c[k] * point.powers[self.l[k]]
            value = self.n[k] * point.powers[self.d[k]] * exp(kept[4 * k] + f)
            in_tau = Factors(kept[4 * k + 1], kept[4 * k + 2], kept[4 * k + 3])
            add_separable(out, value, in_tau, with_power(self.d[k], decay(f, self.l[k])))


class NonAnalyticTerms(Terms):
    """n Delta^b delta exp(-C (delta - 1)^2 - D (tau - 1)^2), eq. 6.5 of Span and Wagner (1996), with

    Delta = theta^2 + B |delta - 1|^(2a)  and  theta = 1 - tau + A |delta - 1|^(1/beta).
    """

    def __init__(self, data: dict[str, Any]) -> None:
        Terms.__init__(self, data["n"], 0, 1)
        shapes = list(zip(data["a"], data["beta"], data["A"], data["B"], strict=True))
        for k in range(self.count):
            self.a[k], self.beta[k], self.A[k], self.B[k] = shapes[k]
            self.b[k], self.C[k], self.D[k] = data["b"][k], data["C"][k], data["D"][k]
            self.repeats[k] = k > 0 and shapes[k] == shapes[k - 1]

    def add(self, point: PointRef, kept: cython.p_double, out: RowsRef) -> None:
        tau, delta = point.tau, point.delta
        x = delta - 1.0 if fabs(delta - 1.0) > OFF_CRITICAL else OFF_CRITICAL
        g = declare(Jet)  # derivatives of Delta, divided by Delta
        f = declare(Jet)
        known: cython.bint = False
        log_Delta = 0.0
        for k in range(self.count):
            known = known and self.repeats[k]
            exponent = -self.C[k] * x * x - self.D[k] * (tau - 1.0) ** 2
            if exponent < NEGLIGIBLE:
                continue
            if not known:
                known = True
                log_x, w = log(fabs(x)), delta / x
                m, q = 1.0 / self.beta[k], 2.0 * self.a[k]
                bend, tail = self.A[k] * exp(m * log_x), self.B[k] * exp(q * log_x)
                theta = 1.0 - tau + bend
                theta1, tail1 = bend * m * w, tail * q * w
                theta2, tail2 = theta1 * (m - 1.0) * w, tail1 * (q - 1.0) * w
                theta3, tail3 = theta2 * (m - 2.0) * w, tail2 * (q - 2.0) * w
                log_Delta = log(theta * theta + tail)
                twice = 2.0 / (theta * theta + tail)
                g.a01 = twice * (theta * theta1 + 0.5 * tail1)
                g.a02 = twice * (theta1 * theta1 + theta * theta2 + 0.5 * tail2)
                g.a03 = twice * (3.0 * theta1 * theta2 + theta * theta3 + 0.5 * tail3)
                g.a10, g.a11, g.a12 = -twice * tau * theta, -twice * tau * theta1, -twice * tau * theta2
                g.a20 = twice * tau * tau

            # Delta^b by the chain rule, then times the bell in tau, then times the bell in delta.
            b1 = self.b[k]
            b2 = b1 * (b1 - 1.0)
            b3 = b2 * (b1 - 2.0)
            y = bell(0.0, tau, self.D[k], 1.0)
            f10, f11, f20 = b1 * g.a10, b1 * g.a11 + b2 * g.a10 * g.a01, b1 * g.a20 + b2 * g.a10 * g.a10
            f.a00, f.a01, f.a02 = 1.0, b1 * g.a01, b1 * g.a02 + b2 * g.a01 * g.a01
            f.a03 = b1 * g.a03 + g.a01 * (3.0 * b2 * g.a02 + b3 * g.a01 * g.a01)
            f.a10, f.a11, f.a20 = f10 + y.y1, f11 + f.a01 * y.y1, f20 + 2.0 * f10 * y.y1 + y.y2
            f.a12 = b1 * g.a12 + b2 * (2.0 * g.a11 * g.a01 + g.a10 * g.a02) + b3 * g.a10 * g.a01 * g.a01 + f.a02 * y.y1
            f.a21 = b2 * (2.0 * g.a11 * g.a10 + g.a20 * g.a01) + b3 * g.a10 * g.a10 * g.a01
            f.a21 += 2.0 * f11 * y.y1 + f.a01 * y.y2
            f.a30 = g.a10 * (3.0 * b2 * g.a20 + b3 * g.a10 * g.a10) + 3.0 * (f20 * y.y1 + f10 * y.y2) + y.y3
            scale = self.n[k] * delta * exp(exponent + b1 * log_Delta)
            rows = Rows(
                quad(f.a00, f.a10, f.a20, f.a30),
                quad(f.a01, f.a11, f.a21, 0.0),
                quad(f.a02, f.a12, 0.0, 0.0),
                quad(f.a03, 0.0, 0.0, 0.0),
            )
            add_times_delta(out, scale, address(rows), bell(1.0, delta, self.C[k], 1.0))


class CubicTerms(Terms):
    """-ln(1 - b delta) - n tau (1 + m (1 - tau^-0.5))^2 ln((1 + d1 b delta) / (1 + d2 b delta)) / ((d1 - d2) b)"""

    def __init__(self, data: dict[str, Any]) -> None:
        self.count, self.highest_power, self.n[0] = 1, 1, data["n"][0]
        self.b, self.m, self.d1, self.d2 = [data[key][0] for key in ("b", "m", "d1", "d2")]

    def add(self, point: PointRef, kept: cython.p_double, out: RowsRef) -> None:
        a, root = declare(Jet), monomial((1.0 + self.m) * sqrt(point.tau), 0.5)
        root.v -= self.m
        assemble(
            add_scaled(monomial(0.0, 0.0), self.n[0], times(root, root)),
            point.delta,
            self.b,
            self.d1,
            self.d2,
            address(a),
        )
        out.d0, out.d1 = (
            plus(out.d0, 1.0, quad(a.a00, a.a10, a.a20, a.a30)),
            plus(out.d1, 1.0, quad(a.a01, a.a11, a.a21, 0.0)),
        )
        out.d2, out.d3 = plus(out.d2, 1.0, quad(a.a02, a.a12, 0.0, 0.0)), plus(out.d3, 1.0, quad(a.a03, 0.0, 0.0, 0.0))
