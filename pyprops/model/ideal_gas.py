# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""The ideal-gas Helmholtz energy, in the one form that all model families share."""

from typing import Any

import cython
from cython import declare
from cython.cimports.libc.math import exp, log
from cython.cimports.pyprops.model.ideal_gas import MAX_IDEAL_TERMS
from cython.cimports.pyprops.model.types import Ideal, IdealRef
from cython.cimports.pyprops.numerics.batch import exp_all, log_all


class IdealGas:
    """alpha0 - ln(delta) = a1 + a2 tau + (log_tau + tau_log_tau tau) ln(tau)
    + sum n tau^t + sum n ln(1 + c exp(-theta tau)), where c = -1 gives a Planck-Einstein term.
    """

    def __init__(self, data: dict[str, Any]) -> None:
        self.a1, self.a2 = data["a1"], data["a2"]
        self.log_tau, self.tau_log_tau = data["log_tau"], data.get("tau_log_tau", 0.0)
        powers, modes = data.get("power", {"n": []}), data.get("planck_einstein", {"n": []})
        self.powers, self.modes = len(powers["n"]), len(modes["n"])
        if max(self.powers, self.modes) > MAX_IDEAL_TERMS:
            raise ValueError(f"more than {MAX_IDEAL_TERMS} ideal-gas terms of one kind")
        for k in range(self.powers):
            self.power_n[k], self.power_t[k] = powers["n"][k], powers["t"][k]
        for k in range(self.modes):
            self.mode_n[k], self.mode_theta[k] = modes["n"][k], modes["theta"][k]
            self.mode_c[k] = modes["c"][k] if "c" in modes else -1.0

    def evaluate(self, tau: float, out: IdealRef) -> None:
        log_tau, e = log(tau), self.tau_log_tau * tau
        a0 = self.a1 + self.a2 * tau + (self.log_tau + e) * log_tau
        a1 = self.a2 * tau + self.log_tau + e * (log_tau + 1.0)
        a2 = e - self.log_tau
        a3 = 2.0 * self.log_tau - e
        for k in range(self.powers):
            t = self.power_t[k]
            value = self.power_n[k] * exp(t * log_tau)
            a0 += value
            a1 += value * t
            a2 += value * t * (t - 1.0)
            a3 += value * t * (t - 1.0) * (t - 2.0)
        excited, logarithm = declare(cython.double[MAX_IDEAL_TERMS]), declare(cython.double[MAX_IDEAL_TERMS])
        for k in range((self.modes + 3) & ~3):
            excited[k] = -self.mode_theta[k] * tau
        exp_all(excited, self.modes)
        for k in range((self.modes + 3) & ~3):
            excited[k] *= self.mode_c[k]
            logarithm[k] = 1.0 + excited[k]
        log_all(logarithm, self.modes)
        for k in range(self.modes):
            n, u = self.mode_n[k], self.mode_theta[k] * tau
            share = excited[k] / (1.0 + excited[k])
            curvature = n * u * u * share * (1.0 - share)
            a0 += n * logarithm[k]
            a1 -= n * u * share
            a2 += curvature
            a3 -= curvature * u * (1.0 - 2.0 * share)
        out[0] = Ideal(a0, a1, a2, a3)
