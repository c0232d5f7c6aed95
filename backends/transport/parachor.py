# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""A mixture's surface tension by Macleod and Sugden's rule: sigma^(1/3.87) = sum P_i (x_i rho' - y_i rho'')."""

from collections.abc import Sequence
from typing import Any

import cython
from cython import address, cast, declare
from cython.cimports.libc.math import pow
from cython.cimports.pyprops.model.contract import Correlation, Flash, caution, refuse_because
from cython.cimports.pyprops.model.types import BASIC, NOT_IMPOSED, OK, VAR_Q, VAR_T, Inputs, PhaseRef, State, StateRef

POWER = declare(cython.double, 3.87)


class Parachors(Correlation):
    def __init__(self, pure: Sequence[tuple[Any, Any, float, float]], water: int) -> None:
        """For each component its flash, its surface tension, and the limits of the T at which P_i is taken."""
        Correlation.__init__(self, BASIC)
        self.kept = tuple(pure)
        self.count = len(pure)
        self.water = water
        for i in range(self.count):
            flash, tension, self.limits[i][0], self.limits[i][1] = pure[i]
            self.flashes[i] = cast(cython.p_void, flash)
            self.tensions[i] = cast(cython.p_void, tension)

    def evaluate(self, state: StateRef, phase: PhaseRef, out: cython.p_double) -> cython.int:
        if state.count > 2:
            return refuse_because(state, b"three phases have more than one interface", 0.0)
        inputs = Inputs(VAR_T, VAR_Q, 0.0, 0.0, NOT_IMPOSED, False)
        pure = declare(State)
        sigma = 0.0
        total = 0.0
        for i in range(self.count):
            inputs.a = max(min(state.T, self.limits[i][1]), self.limits[i][0])
            pure.flags = 0
            if (
                cast(Flash, self.flashes[i]).solve(address(inputs), address(pure)) != OK
                or cast(Correlation, self.tensions[i]).evaluate(address(pure), address(pure.first), address(sigma))
                != OK
            ):
                return refuse_because(state, b"a component has no surface tension at {} K", inputs.a)
            excess = state.first.x[i] * state.first.rho - state.second.x[i] * state.second.rho
            total += pow(sigma, 1.0 / POWER) * excess / (pure.first.rho - pure.second.rho)
        if self.water >= 0 and 0.05 < state.first.x[self.water] < 0.9999:
            caution(state, b"the parachor rule misses what gathers at the surface of water, and may be far too high")
        out[0] = pow(max(total, 0.0), POWER)
        return (
            OK if total > -1e-6 else refuse_because(state, b"the parachor rule has no value for these two phases", 0.0)
        )
