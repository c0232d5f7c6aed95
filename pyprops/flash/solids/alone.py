"""The solid alone, from any two inputs, by Newton's method in T and p."""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, fabs, sqrt
from cython.cimports.pyprops.flash.solids.line import evaluate_solid
from cython.cimports.pyprops.model.contract import Equation
from cython.cimports.pyprops.model.solid import Solid
from cython.cimports.pyprops.model.surface import expand, value_of
from cython.cimports.pyprops.model.types import VAR_P, VAR_S, VAR_T, InputsRef, PhaseRef, ScratchRef

# In ln T, and in the ln(rho) that a change of pressure makes. The step is taken, so the error is near its square.
LAST_STEP = declare(cython.double, 3e-8)
MAX_STEPS = declare(cython.int, 40)
# The longest step in ln T. The iteration keeps within the second factor of the solid's range.
T_REACH = declare(cython.double, 0.3)
PAST_RANGE = declare(cython.double, 1.2)
# In Pa. Along an isentrope u is a parabola in p, which is flat at zero, so s with u starts at the first of these and
# stays above the second.
PARABOLA_START = declare(cython.double, 5e7)
PARABOLA_END = declare(cython.double, 1e-3)


def _linearise(phase: PhaseRef, variable: cython.int, value: float, out: cython.p_double) -> None:
    """out: out, [3], the derivatives of a variable by ln T and by p, and what it lacks of the value."""
    y = expand(phase, variable)
    p = expand(phase, VAR_P)
    out[1] = y.r / p.r
    out[0] = y.t - out[1] * p.t
    out[2] = value - value_of(phase, variable)


def solve_solid(
    equation: Equation, solid: Solid, inputs: InputsRef, T: float, scratch: ScratchRef, phase: PhaseRef
) -> None:
    """From a first temperature. The caller checks the result, which may have stopped at a limit.

    phase: out.
    """
    one = declare(cython.double[3])
    other = declare(cython.double[3])
    parabola: cython.bint = inputs.first == VAR_S
    p = inputs.a if inputs.first == VAR_P else PARABOLA_START if parabola else 0.0
    # Of the two rows, this one depends on T the more surely.
    thermal = address(one[0]) if inputs.first == VAR_T else address(other[0])
    size = INFINITY
    for _ in range(MAX_STEPS):
        evaluate_solid(equation, solid, T, p, scratch, phase)
        if not size > LAST_STEP:
            return
        _linearise(phase, inputs.first, inputs.a, one)
        _linearise(phase, inputs.second, inputs.b, other)
        next_p = p + (one[0] * other[2] - one[2] * other[0]) / (one[0] * other[1] - one[1] * other[0])
        if parabola:
            next_p = sqrt(max(p * (2.0 * next_p - p), PARABOLA_END * PARABOLA_END))
        next_p = p if inputs.first == VAR_P else min(max(next_p, 0.0), PAST_RANGE * solid.p_max)
        warming = min(max((thermal[2] - thermal[1] * (next_p - p)) / thermal[0], -T_REACH), T_REACH)
        next_T = min(max(T * (1.0 + warming), solid.T_min / PAST_RANGE), PAST_RANGE * solid.T_max)
        size = max(fabs(next_T / T - 1.0), fabs(next_p - p) / expand(phase, VAR_P).r)
        T = inputs.a if inputs.first == VAR_T else next_T
        p = next_p
