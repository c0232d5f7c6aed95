"""Iterations on one homogeneous phase, in t = ln T and r = ln rho. They know nothing of saturation."""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, exp, fabs
from cython.cimports.pyprops.model.contract import Equation, derive
from cython.cimports.pyprops.model.surface import expand, is_stable, stiffness
from cython.cimports.pyprops.model.types import SECOND, VAR_T, InputsRef, PhaseRef, ScratchRef
from cython.cimports.pyprops.numerics.roots import advance, begin_search

# A step this small leaves an error near its square, 1e-15, and is taken without evaluating the equation again.
LAST_STEP = 3e-8
# Below this stiffness the critical point is near, and fourth derivatives are too large for that short cut.
NEAR_CRITICAL = declare(cython.double, 0.02)


def nudge(equation: Equation, dt: float, dr: float, scratch: ScratchRef, phase: PhaseRef) -> None:
    """Move a phase by a step of at most LAST_STEP."""
    T, rho = phase.T + phase.T * dt * (1.0 + 0.5 * dt), phase.rho + phase.rho * dr * (1.0 + 0.5 * dr)
    if stiffness(phase) < NEAR_CRITICAL:
        equation.evaluate(T, rho, scratch, phase)
        return
    a, i = address(phase.r), address(phase.i)
    a.a00 += dr * a.a01 - dt * a.a10
    a.a01 += dr * (a.a01 + a.a02) - dt * a.a11
    a.a10 += dr * a.a11 - dt * (a.a10 + a.a20)
    a.a02 += dr * (2.0 * a.a02 + a.a03) - dt * a.a12
    a.a11 += dr * (a.a11 + a.a12) - dt * (a.a11 + a.a21)
    a.a20 += dr * a.a21 - dt * (2.0 * a.a20 + a.a30)
    i.a0 += dr - dt * i.a1
    i.a1 -= dt * (i.a1 + i.a2)
    i.a2 -= dt * (2.0 * i.a2 + i.a3)
    phase.T, phase.rho, phase.order = T, rho, SECOND
    derive(phase)


def refine(
    equation: Equation, inputs: InputsRef, T: float, rho: float, careful: bool, scratch: ScratchRef, phase: PhaseRef
) -> bool:
    """Newton's method with Chebyshev's third-order correction, for any two variables.

    A careful run takes short steps and gives up at the first unstable point, so it stays on one branch.
    """
    for _ in range(200 if careful else 16):
        equation.evaluate(T, rho, scratch, phase)
        if careful and not is_stable(phase):
            return False
        x, y = expand(phase, inputs.first), expand(phase, inputs.second)
        inverse = 1.0 / (x.t * y.r - x.r * y.t)
        fx, fy = inputs.a - x.v, inputs.b - y.v
        dt, dr = (fx * y.r - fy * x.r) * inverse, (fy * x.t - fx * y.t) * inverse
        size = max(fabs(dt), fabs(dr))
        if not size < INFINITY:
            return False

        fx = -0.5 * (x.tt * dt * dt + x.rr * dr * dr) - x.tr * dt * dr
        fy = -0.5 * (y.tt * dt * dt + y.rr * dr * dr) - y.tr * dt * dr
        ct, cr = (fx * y.r - fy * x.r) * inverse, (fy * x.t - fx * y.t) * inverse
        if max(fabs(ct), fabs(cr)) < 0.3 * size:
            dt, dr = dt + ct, dr + cr
        # Near the critical point, cv changes over a distance in T as small as the stiffness.
        if size < LAST_STEP and fabs(dt) < LAST_STEP * max(stiffness(phase) / NEAR_CRITICAL, 1e-4):
            nudge(equation, dt, dr, scratch, phase)
            return True
        dense: cython.bint = rho > equation.rho_reducing
        reach = (0.01 if dense else 0.1) if careful else (0.15 if dense else 1.0)
        damping = min(1.0, reach / max(2.0 * fabs(dt), fabs(dr)))
        if inputs.first != VAR_T:
            T *= exp(damping * dt)
        rho *= exp(damping * dr)
    return False


def find_density(
    equation: Equation, T: float, p: float, lo: float, hi: float, start: float, scratch: ScratchRef, phase: PhaseRef
) -> bool:
    """The phase at (T, p), by Halley's method inside a bracket on ln(rho) over which p rises.

    Where p falls instead, the isotherm has turned over, and the root is taken to lie below;
    or above, in the loop at the foot of a bracket that starts at the critical density.
    """
    search = begin_search(lo, hi, start, LAST_STEP, 0.3)
    target = p / (equation.R * T)
    a = address(phase.r)
    while True:  # the search counts its steps
        r = search.x
        rho = exp(r)
        equation.residual(T, rho, scratch, a)
        f, slope = rho * (1.0 + a.a01) - target, rho * stiffness(phase)
        bent = slope - 0.5 * f * (slope + rho * (2.0 * a.a01 + 4.0 * a.a02 + a.a03)) / slope
        if slope < -1e-6 * rho:
            f = -INFINITY if exp(lo) <= rho < 1.5 * equation.rho_reducing < 1.6 * exp(lo) else INFINITY
        search.reach = 0.3 if rho > 0.1 * equation.rho_reducing else 3.0
        if advance(address(search), f, bent if 0.5 * slope < bent < 2.0 * slope else slope):
            break
    if not search.found:
        return False
    equation.finish(T, rho, scratch, phase)
    nudge(equation, 0.0, search.x - r, scratch, phase)
    phase.p = p
    return True
