"""The numbers of a fluid file that a fit may move, as one vector with bounds."""

import copy
from typing import Any

import numpy as np

from pyprops.resolve import building, registry

# The paper's bounds. Each gives way to a start that is outside it.
BOUNDS = {"t": (0.05, 8.0), "eta": (1.0, 3.0), "epsilon": (0.5, 1.5), "beta": (0.5, 2.0), "gamma": (0.6, 2.4)}
# A bell narrower than this shapes the critical point alone, and keeps its exponents.
SHARP = 10.0
# How far an exponent is expected to move.
EXPONENT_SCALE = 0.2


class Parameters:
    """The coefficients n come first, then the ideal-gas parameters, then the exponents."""

    def __init__(self, data: dict[str, Any], exponents: bool, ideal: bool) -> None:
        self.data = copy.deepcopy(data)
        self.slots: list[tuple[list[float], int]] = []
        rows = []

        def add(column: list[float], k: int, scale: float, low: float, high: float) -> None:
            self.slots.append((column, k))
            rows.append((column[k], scale, min(low, column[k]), max(high, column[k])))

        for family in self.data["residual"]:
            for k, n in enumerate(family["n"]):
                add(family["n"], k, 0.3 * abs(n) + 1e-3, -np.inf, np.inf)
        modes: Any = self.data["ideal"].get("planck_einstein") if ideal else None
        if modes:
            for k in range(len(modes["n"])):
                add(modes["n"], k, 5.0, 0.0, 300.0)
                add(modes["theta"], k, 0.5 * modes["theta"][k], 0.05, 1e3)
        self.linear = len(rows)
        for family in self.data["residual"] if exponents else ():
            for k in range(len(family["n"])):
                if family["type"] == "power" or (
                    family["type"] == "gaussian" and max(family["eta"][k], family["beta"][k]) < SHARP
                ):
                    for name in (name for name in BOUNDS if name in family):
                        add(family[name], k, EXPONENT_SCALE, *BOUNDS[name])
        self.start, self.scale, self.low, self.high = np.array(rows, float).T
        self._equation = registry.particular("HEOS").Equation

    def _fill(self, x: Any) -> dict[str, Any]:
        for (column, k), value in zip(self.slots, x.tolist(), strict=True):
            column[k] = value
        return self.data

    def equation(self, x: Any) -> Any:
        return self._equation(self._fill(x))

    def file(self, x: Any) -> dict[str, Any]:
        return copy.deepcopy(self._fill(x))


def model_of(data: dict[str, Any]) -> Any:
    """A model that PropsSI takes in place of a name."""
    return building.pure_model(registry.particular("HEOS").library.build(data))
