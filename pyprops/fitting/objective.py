"""The sum of squares that a fit makes least: the data, and a weak pull towards the start."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from pyprops.fitting import shapes
from pyprops.fitting.constraints import Constraints, critical_conditions
from pyprops.fitting.dome import Dome, density_step
from pyprops.fitting.measurements import Measurements
from pyprops.fitting.parameters import Parameters, model_of
from pyprops.model.sampling import sample

# Every property contributes this much at the anchor, whatever its count of points and its scatter.
SHARE = 100.0
# No property is weighted as if its scatter were outside these bounds. A larger one is more likely the start's fault.
BEST_SCATTER, WORST_SCATTER = 1e-4, 5e-3
# Constraints are kept with this much to spare.
MARGIN = 0.003
# Where there are no data, the equation stays like the start: these changes of density and cv/R, everywhere, cost 1.
PULL_DENSITY, PULL_CV = 0.01, 0.1
RIDGE = 0.1


def _deviations(data: Measurements, model: Any) -> Callable[[Any], Any]:
    """Relative deviations as a function of a trial equation, without a flash."""
    if data.property == "density":
        return lambda equation: density_step(sample(equation, data.T, data.values), data.p, equation.R)
    if data.property == "cp0":
        return lambda equation: equation.R * (1 - sample(equation, data.T, 1.0).i2) / data.values - 1
    if data.property == "speed_of_sound":
        anchor = data.densities(model)
        anchor = np.where(np.isnan(anchor), model.equation.rho_reducing, anchor)

        def sound(equation: Any) -> Any:
            step = density_step(sample(equation, data.T, anchor), data.p, equation.R)
            a = sample(equation, data.T, anchor * np.exp(np.clip(step, -0.2, 0.2)))
            return 0.5 * (shapes.sound(a) * equation.R * data.T / (equation.M * data.values**2) - 1)

        return sound
    dome = Dome(model, data.T)
    which = ["vapour_pressure", "liquid_density", "vapour_density"].index(data.property)
    return lambda equation: dome.solve(equation)[which] - np.log(data.values)


class Objective:
    def __init__(
        self, parameters: Parameters, data: Sequence[Measurements], p_critical: float | None, cp0_limit: float | None
    ) -> None:
        self.parameters = parameters
        self.data = data
        self.p_critical = p_critical
        self.cp0_limit = cp0_limit
        self.anchor(parameters.start)
        self.origin = sample(parameters.equation(parameters.start), self.constraints.T, self.constraints.rho)

    def anchor(self, x: Any) -> None:
        """Solve the equation at x exactly, and weight the properties so that they contribute equally there."""
        model = model_of(self.parameters.file(x))
        self.constraints = Constraints(model, self.cp0_limit)
        self.functions = [_deviations(each, model) for each in self.data]
        self.weights = []
        for each, function in zip(self.data, self.functions, strict=True):
            scatter = np.sqrt(np.average(function(model.equation) ** 2, weights=each.weight))
            self.weights.append(
                np.sqrt(SHARE * each.weight / each.weight.sum()) / np.clip(scatter, BEST_SCATTER, WORST_SCATTER)
            )

    def residuals(self, x: Any) -> list[Any]:
        """Those whose squares are summed, those that must be zero, and those that must not be negative."""
        equation = self.parameters.equation(x)
        origin = self.origin
        margins = np.concatenate(list(self.constraints.margins(equation).values()))
        a = sample(equation, origin.T, origin.rho)
        pull = [
            (a.a01 - origin.a01) / (1 + abs(shapes.stiffness(origin))) / PULL_DENSITY,
            (a.a20 - origin.a20) / PULL_CV,
        ]
        parts = [
            *(weight * function(equation) for weight, function in zip(self.weights, self.functions, strict=True)),
            np.concatenate(pull) / np.sqrt(origin.T.size),
            RIDGE * (x - self.parameters.start) / self.parameters.scale,
        ]
        found = np.concatenate(parts), critical_conditions(equation, self.p_critical), margins - MARGIN
        return [np.where(np.isfinite(each), each, -1e6) for each in found]

    def linearised(self, x: Any, count: int) -> list[tuple[Any, Any]]:
        """Each kind of residual, with its Jacobian in the first `count` parameters over their scales."""
        here = self.residuals(x)
        step = 1e-7
        moved = [self.residuals(x + step * row) for row in np.diag(self.parameters.scale)[:count]]
        return [(base, np.transpose([each[k] - base for each in moved]) / step) for k, base in enumerate(here)]
