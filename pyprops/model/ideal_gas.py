# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""The ideal-gas Helmholtz energy, in the one form that all model families share."""

from typing import Any

import cython
from cython import declare
from cython.cimports.libc.math import exp, log
from cython.cimports.pyprops.model.ideal_gas import MAX_IDEAL_TERMS
from cython.cimports.pyprops.model.lanes import LANES, LanesRef, ideal_at, put_ideal
from cython.cimports.pyprops.model.types import Ideal, IdealRef
from cython.cimports.pyprops.numerics.batch import exp_all, log_all
from cython.cimports.pyprops.numerics.elementary import exp_of, log_of


def _with_power(a: Ideal, value: float, t: float) -> Ideal:
    return Ideal(
        a.a0 + value, a.a1 + value * t, a.a2 + value * (t * (t - 1.0)), a.a3 + value * (t * (t - 1.0) * (t - 2.0))
    )


def _with_mode(a: Ideal, n: float, u: float, excited: float, logarithm: float) -> Ideal:
    """With n ln(1 + excited), where `excited` is c exp(-u)."""
    share = excited / (1.0 + excited)
    curvature = n * u * u * share * (1.0 - share)
    return Ideal(
        a.a0 + n * logarithm, a.a1 - n * u * share, a.a2 + curvature, a.a3 - curvature * u * (1.0 - 2.0 * share)
    )


class IdealGas:
    """alpha0 - ln(delta) = a1 + a2 tau + (log_tau + tau_log_tau tau) ln(tau)
    + sum n tau^t + sum n ln(1 + c exp(-theta tau)), where c = -1 gives a Planck-Einstein term.
    """

    def __init__(self, data: dict[str, Any]) -> None:
        self.a1, self.a2 = data["a1"], data["a2"]
        self.log_tau = data["log_tau"]
        self.tau_log_tau = data.get("tau_log_tau", 0.0)
        powers = data.get("power", {"n": []})
        modes = data.get("planck_einstein", {"n": []})
        self.powers, self.modes = len(powers["n"]), len(modes["n"])
        if max(self.powers, self.modes) > MAX_IDEAL_TERMS:
            raise ValueError(f"more than {MAX_IDEAL_TERMS} ideal-gas terms of one kind")
        for k in range(self.powers):
            self.power_n[k], self.power_t[k] = powers["n"][k], powers["t"][k]
        for k in range(self.modes):
            self.mode_n[k], self.mode_theta[k] = modes["n"][k], modes["theta"][k]
            self.mode_c[k] = modes["c"][k] if "c" in modes else -1.0

    def _base(self, tau: float, log_tau: float) -> Ideal:
        e = self.tau_log_tau * tau
        a0 = self.a1 + self.a2 * tau + (self.log_tau + e) * log_tau
        return Ideal(a0, self.a2 * tau + self.log_tau + e * (log_tau + 1.0), e - self.log_tau, 2.0 * self.log_tau - e)

    def evaluate(self, tau: float, out: IdealRef) -> None:
        log_tau = log(tau)
        a = self._base(tau, log_tau)
        for j in range(self.powers):
            a = _with_power(a, self.power_n[j] * exp(self.power_t[j] * log_tau), self.power_t[j])
        excited = declare(cython.double[MAX_IDEAL_TERMS])
        logarithm = declare(cython.double[MAX_IDEAL_TERMS])
        for j in range((self.modes + 3) & ~3):
            excited[j] = -self.mode_theta[j] * tau
        exp_all(excited, self.modes)
        for j in range((self.modes + 3) & ~3):
            excited[j] *= self.mode_c[j]
            logarithm[j] = 1.0 + excited[j]
        log_all(logarithm, self.modes)
        for j in range(self.modes):
            a = _with_mode(a, self.mode_n[j], self.mode_theta[j] * tau, excited[j], logarithm[j])
        out[0] = a

    def evaluate_lanes(self, lanes: LanesRef) -> None:
        for k in range(LANES):
            put_ideal(lanes, k, self._base(lanes.tau[k], lanes.log_tau[k]))
        for j in range(self.powers):
            n, t = self.power_n[j], self.power_t[j]
            for k in range(LANES):
                put_ideal(lanes, k, _with_power(ideal_at(lanes, k), n * exp_of(t * lanes.log_tau[k]), t))
        for j in range(self.modes):
            n = self.mode_n[j]
            theta = self.mode_theta[j]
            c = self.mode_c[j]
            for k in range(LANES):
                excited = c * exp_of(-theta * lanes.tau[k])
                a = _with_mode(ideal_at(lanes, k), n, theta * lanes.tau[k], excited, log_of(1.0 + excited))
                put_ideal(lanes, k, a)
