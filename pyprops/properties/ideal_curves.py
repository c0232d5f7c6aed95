"""The four characteristic curves on which a real fluid shares a property with the ideal gas."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.optimize import brentq

from pyprops.errors import NotAvailableError, StateError, unknown_name
from pyprops.model.sampling import sample

# Each is positive on the hot side of its curve.
CONDITIONS: dict[str, Callable[[Any], Any]] = {
    "Ideal": lambda a: a.a01,  # Z = 1
    "Boyle": lambda a: a.a01 + a.a02,  # (dZ/dp)_T = 0
    "Joule-Thomson": lambda a: a.a01 + a.a02 + a.a11,  # (dZ/dT)_p = 0
    "Joule-Inversion": lambda a: a.a11,  # (dZ/dT)_rho = 0
}
# Reduced densities at which a curve is solved for T. It starts in the dilute gas.
DELTAS = np.concatenate([np.geomspace(1e-6, 0.02, 12, endpoint=False), np.arange(0.02, 8.0, 0.02)])


def trace(equation: Any, kind: str, is_fluid: Callable[[float, float, float], bool]) -> tuple[list[float], list[float]]:
    """Temperatures and pressures from zero density on, for as long as is_fluid(T, rho, p) holds."""
    condition = CONDITIONS[kind]
    temperatures: list[float] = []
    pressures: list[float] = []
    grid = equation.T_reducing * np.geomspace(1.2, 200.0, 200)
    for rho in DELTAS * equation.rho_reducing:
        values = condition(sample(equation, grid, rho))
        crossings = np.flatnonzero((values[:-1] < 0) & (values[1:] >= 0))
        if not crossings.size:
            break
        k = crossings[np.argmin(abs(grid[crossings] - temperatures[-1]))] if temperatures else crossings[0]
        T = brentq(lambda T, rho=rho: condition(sample(equation, T, rho)), grid[k], grid[k + 1], xtol=1e-11)
        p = float(sample(equation, T, rho).p)
        if not is_fluid(T, rho, p):
            break
        temperatures.append(T)
        pressures.append(p)
        grid = T * np.geomspace(0.7, 1.3, 25)
    return temperatures, pressures


def ideal_curve(model: Any, kind: str) -> tuple[list[float], list[float]]:
    if kind not in CONDITIONS:
        raise unknown_name("ideal curve", kind, CONDITIONS)
    if model.equation is None or model.equation.gas_only:
        raise NotAvailableError(
            f"Ideal curves need a Helmholtz energy of both gas and liquid, which {model.label} lacks"
        )
    temperatures, pressures = trace(model.equation, kind, model.flash.is_fluid)
    if not temperatures:
        raise StateError(f"The equation of {model.label} has no {kind} curve below 200 times its critical temperature")
    return temperatures, pressures
