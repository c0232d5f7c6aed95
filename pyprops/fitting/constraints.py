"""The paper's thermodynamic constraints. Each is an array of margins, of order one, that must be above zero."""

from typing import Any

import numpy as np

from pyprops.fitting import shapes
from pyprops.fitting.dome import Dome
from pyprops.model.sampling import sample

# On the critical isotherm. In good equations the fourth derivative changes sign near 1, and again below 0.15.
DELTAS = np.concatenate([np.linspace(0.2, 0.9, 8), [0.94, 0.97, 1.0001, 1.03, 1.06], np.linspace(1.1, 2.8, 12)])
STEP = 0.02
# Reduced temperatures: below the first maxima of B, C and D, and above their zeros.
COLD, HOT = np.linspace(0.45, 0.57, 5), np.geomspace(1.0, 100.0, 16)
DIAMETER_TOLERANCE = 0.015


def critical_conditions(equation: Any, p_critical: float | None) -> Any:
    """Zero when the reducing point is the critical point."""
    a = sample(equation, equation.T_reducing, equation.rho_reducing)
    return np.array([shapes.stiffness(a), shapes.curvature(a), *([a.p / p_critical - 1] if p_critical else [])])


class Constraints:
    def __init__(self, model: Any, cp0_limit: float | None) -> None:
        T_c, rho_c = model.equation.T_reducing, model.equation.rho_reducing
        T_min = model.constants["T_min"]
        self.cp0_limit = cp0_limit
        self.line = Dome(model, np.linspace(max(T_min, 0.5 * T_c), 0.98 * T_c, 10))
        dome = Dome(model, T_c - (T_c - T_min) * np.linspace(0.05, 1, 16) ** 2)
        above = np.meshgrid(T_c * np.array([1.002, 1.01, 1.03, 1.1, 1.3, 2, 5]), rho_c * np.linspace(0.2, 2.6, 13))
        dense = np.outer([1.0, 1.04, 1.1], dome.liquid).ravel()
        self.T = np.concatenate([np.tile(dome.T, 5), above[0].ravel()])
        self.rho = np.concatenate([dense, np.outer([1.0, 0.5], dome.vapour).ravel(), above[1].ravel()])

    def margins(self, equation: Any) -> dict[str, Any]:
        T_c, rho_c = equation.T_reducing, equation.rho_reducing
        around = DELTAS + STEP * np.array([[-1], [0], [1]])
        isotherm = sample(equation, T_c, rho_c * around)
        second, side = shapes.curvature(isotherm) / around, DELTAS - 1
        away = abs(side) > 0.09  # closer in, a positive third derivative implies the first two
        a = sample(equation, self.T, self.rho)
        below = self.T < T_c
        # (PIP - 1) times two positive factors, over the density, which keeps it finite and away from zero.
        pip = (shapes.phase_identification(a) - 1) * shapes.stiffness(a) * shapes.heating(a) * np.sign(a.rho - rho_c)
        _, liquid, vapour = self.line.solve(equation)
        middle = 0.5 * (np.exp(liquid) + np.exp(vapour)) / rho_c
        u = self.line.T - self.line.T.mean()
        bend = middle - middle.mean() - u * (u @ middle) / (u @ u)
        found = {
            "density derivatives on the critical isotherm": np.concatenate(
                [
                    (shapes.stiffness(isotherm)[1] / side**2)[away],
                    (second[1] / side)[away],
                    0.1 * (second[2] - second[0]) / (2 * STEP),
                    (0.01 * np.diff(second, 2, 0)[0] / STEP**2 / side)[away],
                ]
            ),
            "stability": np.concatenate(
                [shapes.stiffness(a) / abs(self.T / T_c - 1), -a.a20 * np.maximum(rho_c / a.rho, 1)]
            ),
            "isolines do not cross": shapes.heating(a),
            "phase identification parameter": (pip * np.maximum(rho_c / a.rho, 1))[below],
            "straight diameter": 1 - (bend / DIAMETER_TOLERANCE) ** 2,
        }
        for name, values in zip("BCD", shapes.virials(equation, T_c * np.concatenate([COLD, HOT])), strict=True):
            cold, hot = values[: len(COLD)], values[len(COLD) :]
            signs = [(-1) ** (k + 1) * np.diff(cold, k) * 5.0**k for k in range(4)]
            positive = (hot * HOT)[HOT > (4 if name == "B" else 0)] * 10
            found[f"shape of {name}"] = np.arcsinh(np.concatenate([*signs, positive, [30 * (hot[-2] - hot[-1])]]))
        if self.cp0_limit:
            found["limit of cp0"] = self.cp0_limit + 0.02 - 1 + sample(equation, [1e4 * T_c], rho_c).i2
        return found
