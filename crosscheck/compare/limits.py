"""How far along an isotherm one model stays with another."""

import math
from typing import Any, NamedTuple

import numpy as np
from pyprops.crosscheck.core.sampling import ours, quiet
from scipy.optimize import brentq

from pyprops import InputError, PropsSI
from pyprops.model.physical_constants import GAS_CONSTANT
from pyprops.properties.catalog import in_unit_of

POINTS = 160


class Limit(NamedTuple):
    """Both are infinite if the deviation stays below the threshold."""

    p: float
    rhomolar: float
    """Of the reference."""


def effective_limit(
    model: str, reference: str, T: float, output: str = "D", *, threshold: float = 0.01, p_max: float = 400e6
) -> Limit:
    """The lowest pressure on an isotherm at which `model` deviates from `reference` by the threshold.

    The model is followed along its gas branch, past its own rules on range. Where that branch ends, or the reference
    condenses or refuses, the limit is reached too.

    >>> round(effective_limit("VEOS3::CO2", "CO2", 2000).p / 1e6)
    160
    """
    T, p_max, threshold = in_unit_of(T, "T"), in_unit_of(p_max, "P"), in_unit_of(threshold, "Z")
    if not (0 < threshold < 1 and 0 < p_max < math.inf):
        raise InputError("The threshold must be between 0 and 1, and p_max above zero")
    thin = 1.0 / (GAS_CONSTANT * T) if T > 0 else 1.0  # at 1 Pa
    with quiet():  # raises for a bad fluid, key or temperature
        PropsSI(output, "T|gas", T, "Dmolar", thin, model), PropsSI(output, "T", T, "P", 1.0, reference)

    def along(rho: Any) -> tuple[Any, Any]:
        p, values = ours(("P", output), "T|gas", T, "Dmolar", rho, model)
        with quiet():
            excess = abs(values / ours(output, "T", T, "P", p, reference) - 1) - threshold
        return p, np.nan_to_num(excess, nan=1.0)

    rho = np.geomspace(thin, 1e5, POINTS)
    rho = np.unique([*rho[rho < 300], *np.geomspace(300, 1e5, POINTS)])
    p, excess = along(rho)
    k = int(np.argmax((excess > 0) | ~(p <= p_max) | (np.diff(p, prepend=0) < 0)))
    if k == 0:
        return Limit(0.0, 0.0) if excess[0] > 0 else Limit(math.inf, math.inf)
    found = brentq(lambda x: along([x])[1][0], rho[k - 1], rho[k], rtol=1e-9) if excess[k] > 0 else rho[k]
    limit = float(along([found * (1 - 1e-8)])[0][0])
    if not limit <= p_max:
        return Limit(math.inf, math.inf)
    return Limit(limit, float(ours("Dmolar", "T", T, "P", limit, reference)))
