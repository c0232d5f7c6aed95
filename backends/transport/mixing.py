# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""An estimate for mixtures: the mean of the pure fluids at the mixture's temperature and molar density."""

from collections.abc import Sequence
from typing import Any

import cython
from cython import address, cast, declare
from cython.cimports.libc.math import exp, log
from cython.cimports.pyprops.model.contract import Correlation, Equation, caution, refuse_because
from cython.cimports.pyprops.model.surface import is_stable
from cython.cimports.pyprops.model.types import BASIC, OK, Phase, PhaseRef, StateRef

# A component with a smaller fraction than this does not spoil the mean by being outside its own range.
MINOR = declare(cython.double, 0.05)


class Mixed(Correlation):
    """The mean is of logarithms for viscosity, and plain for conductivity."""

    def __init__(self, rows: Sequence[tuple[int, Any, Any]], logarithmic: bool) -> None:
        Correlation.__init__(self, BASIC)
        self.rows = rows
        self.count = len(rows)
        self.logarithmic = logarithmic
        for k, (place, equation, part) in enumerate(rows):
            self.places[k] = place
            self.equations[k] = cast(cython.p_void, equation)
            self.parts[k] = cast(cython.p_void, part)

    def evaluate(self, state: StateRef, phase: PhaseRef, out: cython.p_double) -> cython.int:
        pure = declare(Phase)
        value = declare(cython.double)
        total = 0.0
        for k in range(self.count):
            x = phase.x[self.places[k]]
            cast(Equation, self.equations[k]).phase_at(phase.T, phase.rho, address(pure))
            if cast(Correlation, self.parts[k]).evaluate(state, address(pure), address(value)) != OK:
                return refuse_because(
                    state, b"the mixing rule needs each component at this density, where one has no value", 0.0
                )
            if x > MINOR and not is_stable(address(pure)):
                caution(state, b"the mixing rule takes a main component inside its own dome, so the estimate is poor")
            total += x * (log(value) if self.logarithmic else value)
        out[0] = exp(total) if self.logarithmic else total
        return OK
