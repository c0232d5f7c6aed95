"""Saturation of a trial equation, from that of a nearby one."""

from typing import Any

import numpy as np

from pyprops.fitting import shapes
from pyprops.model.sampling import sample

# A deviation in pressure becomes one in density on division by dp/drho, which is kept from vanishing by this much.
SOFTEST = 0.03


def density_step(a: Any, p: Any, R: float) -> Any:
    """The relative change of density that would bring the pressure to p. Near the critical point it is too small."""
    return (p - a.p) / (a.rho * R * a.T * np.hypot(np.maximum(shapes.stiffness(a), 0.0), SOFTEST))


class Dome:
    """Exact for the model that it is anchored on, and right to first order in the change from that."""

    def __init__(self, model: Any, T: Any) -> None:
        self.T = np.minimum(T, 0.9999 * model.constants["T_critical"])
        _, self.liquid, self.vapour = np.array([model.flash.saturated(each) for each in self.T]).reshape(-1, 3).T
        self.shortfall = np.log(T / self.T)

    def solve(self, equation: Any) -> tuple[Any, Any, Any]:
        """The logarithms of the vapour pressure and of both densities."""
        liquid = sample(equation, self.T, self.liquid)
        vapour = sample(equation, self.T, self.vapour)
        # By the equal-area rule, which errors in the densities do not move to first order.
        area = liquid.a00 - vapour.a00 + np.log(self.liquid / self.vapour)
        p = equation.R * self.T * area / (1 / self.vapour - 1 / self.liquid)
        rise = p / vapour.p - 1
        slope = self.T * (vapour.s - liquid.s) / (1 / self.vapour - 1 / self.liquid) / vapour.p
        return (
            np.log(abs(vapour.p)) + rise + slope * self.shortfall,
            np.log(self.liquid) + density_step(liquid, p, equation.R),
            np.log(self.vapour) + density_step(vapour, p, equation.R),
        )
