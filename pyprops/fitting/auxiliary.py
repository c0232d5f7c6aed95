"""The three auxiliary saturation equations."""

from typing import Any

import numpy as np
from scipy.optimize import differential_evolution

from pyprops.errors import InputError, unknown_name
from pyprops.properties.quantities import in_si

# The form of each, and the bounds of its five exponents. The vapour pressure has a finite slope at Tc.
FORMS = {
    "p": ("exp(sum*Tr/T)", [(1.0, 1.0), (1.2, 1.8), (1.9, 3.0), (3.2, 5.0), (5.5, 12.0)]),
    "rho_liquid": ("1+sum", [(0.25, 0.5), (0.55, 0.95), (1.0, 1.7), (1.8, 3.2), (3.4, 9.0)]),
    "rho_vapour": ("exp(sum*Tr/T)", [(0.25, 0.5), (0.55, 1.0), (1.1, 2.0), (2.1, 4.0), (4.2, 12.0)]),
}


def fit_auxiliary(
    kind: str, T: Any, values: Any, T_critical: float, critical_value: float, *, seed: int = 1
) -> dict[str, Any]:
    """A curve for the "auxiliary" field of a fluid file. `kind` is "p", "rho_liquid" or "rho_vapour".

    Coefficients and exponents are both fitted, to relative deviations.
    """
    if kind not in FORMS:
        raise unknown_name("auxiliary equation", kind, FORMS)
    (form, bounds), unit = FORMS[kind], "Pa" if kind == "p" else "mol/m^3"
    T, values = in_si(T, "K", "T"), in_si(values, unit, kind)
    T_critical = in_si(T_critical, "K", "T_critical")
    critical_value = in_si(critical_value, unit, "critical_value")
    T = np.asarray(T, float)
    ratio = np.asarray(values, float) / critical_value
    if (
        T.shape != ratio.shape
        or T.ndim != 1
        or not ((T > 0) & (T <= T_critical) & (ratio > 0) & (ratio < np.inf)).all()
    ):
        raise InputError("An auxiliary equation needs a value above zero at each of a list of temperatures up to Tc")
    if len(np.unique(T)) < 2 * len(bounds):
        raise InputError(f"An auxiliary equation needs {2 * len(bounds)} temperatures, not {len(np.unique(T))}")
    target, weight = (ratio - 1, 1 / ratio) if form == "1+sum" else (np.log(ratio) * T / T_critical, T_critical / T)

    def solve(t: Any) -> tuple[Any, float]:
        basis = (1 - T / T_critical)[:, None] ** t * weight[:, None]
        n = np.linalg.lstsq(basis, target * weight)[0]
        return n, float(np.sum((basis @ n - target * weight) ** 2))

    t = differential_evolution(lambda t: solve(t)[1], bounds, seed=seed, maxiter=25, popsize=6, polish=False).x.round(3)
    curve = {"base": "1-T/Tr", "form": form, "T_reducing": float(T_critical), "scale": float(critical_value)}
    return curve | {"T_min": float(T.min()), "T_max": float(T_critical), "n": solve(t)[0].tolist(), "t": t.tolist()}
