# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""Runs the steps of a correlation on numbers that carry their first derivatives, by the chain rule."""

from typing import Any

import cython
from cython import address, declare
from cython.cimports.libc.math import NAN, atan, copysign, cos, exp, fabs, log, sin, sqrt
from cython.cimports.pyprops.backends.transport.machine import (
    ABS,
    ADD,
    ATAN,
    CONFORMAL_RHO,
    CONFORMAL_T,
    DILUTE,
    DIVIDE,
    EXP,
    INPUT_COUNT,
    LOG,
    MAX,
    MAX_REGISTERS,
    MULTIPLY,
    SIN,
    SQRT,
    STIFFNESS_AT,
    SUBTRACT,
    Program,
)
from cython.cimports.pyprops.backends.transport.slope_machine import Dual, DualRef
from cython.cimports.pyprops.model.types import Jet, PhaseRef, StateRef
from cython.cimports.pyprops.numerics.taylor import Taylor


def _chain(v: float, by_a: float, a: Dual, by_b: float, b: Dual) -> Dual:
    """A function of a and b, from its value and its derivatives by them."""
    return Dual(v, by_a * a.t + by_b * b.t, by_a * a.r + by_b * b.r)


def _compute(operation: cython.int, a: Dual, b: Dual, c: Dual) -> Dual:
    if operation == MULTIPLY:
        return _chain(a.v * b.v, b.v, a, a.v, b)
    if operation == ADD or operation == SUBTRACT:
        sign = 1.0 if operation == ADD else -1.0
        return _chain(a.v + sign * b.v, 1.0, a, sign, b)
    if operation == DIVIDE:
        return _chain(a.v / b.v, 1.0 / b.v, a, -a.v / b.v / b.v, b)
    if operation == MAX:
        return b if b.v > a.v else a
    if operation == EXP:
        v = slope = exp(a.v)
    elif operation == LOG:
        v = log(a.v)
        slope = 1.0 / a.v
    elif operation == SQRT:
        v = sqrt(a.v)
        slope = 0.5 / sqrt(a.v)
    elif operation == SIN:
        v = sin(a.v)
        slope = cos(a.v)
    elif operation == ATAN:
        v = atan(a.v)
        slope = 1.0 / (1.0 + a.v * a.v)
    elif operation == ABS:
        v = fabs(a.v)
        slope = copysign(1.0, a.v)
    else:
        return b if a.v > 0.0 else c
    return Dual(v, slope * a.t, slope * a.r)


def _load(phase: PhaseRef, r: DualRef) -> None:
    """In the order of INPUTS. By ln rho, aij has the slope j aij + ai,j+1, and by ln T, -(i aij + ai+1,j)."""
    a = address(phase.r)
    r[0], r[1] = Dual(phase.T, phase.T, 0.0), Dual(phase.rho, 0.0, phase.rho)
    r[2] = Dual(a.a00, -a.a10, a.a01)
    r[3] = Dual(a.a01, -a.a11, a.a01 + a.a02)
    r[4] = Dual(a.a02, -a.a12, 2.0 * a.a02 + a.a03)
    r[5] = Dual(a.a10, -a.a10 - a.a20, a.a11)
    r[6] = Dual(a.a11, -a.a11 - a.a21, a.a11 + a.a12)
    r[7] = Dual(a.a20, -2.0 * a.a20 - a.a30, a.a21)
    r[8] = Dual(-phase.i.a2, 2.0 * phase.i.a2 + phase.i.a3, 0.0)


class SlopeProgram(Program):
    def __init__(self, *arguments: Any) -> None:
        Program.__init__(self, *arguments)
        self.has_slopes = True

    def expand(self, state: StateRef, phase: PhaseRef) -> Taylor:
        r = declare(Dual[MAX_REGISTERS])
        rho_conformal = Dual(NAN, NAN, NAN)
        _load(phase, r)
        for k in range(INPUT_COUNT, self.fixed):
            r[k] = Dual(self.constants[k], 0.0, 0.0)
        for k in range(self.count):
            step, out = address(self.steps[k]), address(r[self.fixed + k])
            if step.operation < STIFFNESS_AT:
                out[0] = _compute(step.operation, r[step.a], r[step.b], r[step.c])
            elif step.operation == CONFORMAL_T:
                out[0] = r[step.a]
                rho_conformal = r[step.b]
                self._conformal(phase, r, out, address(rho_conformal))
            elif step.operation == CONFORMAL_RHO:
                out[0] = rho_conformal
            else:
                out[0] = self._of_equation(step.operation, r[step.a], r[1])
        y = r[self.result]
        return Taylor(y.v, y.t, y.r, NAN, NAN, NAN)

    def _of_equation(self, operation: cython.int, T: Dual, rho: Dual) -> Dual:
        if self.equation is None:
            return Dual(NAN, NAN, NAN)
        a = declare(Jet)
        self.equation.residual_at(T.v, rho.v if operation == STIFFNESS_AT else DILUTE, address(a))
        if operation != STIFFNESS_AT:
            return _chain((a.a01 - a.a11) / DILUTE, a.a21 / (DILUTE * T.v), T, 0.0, rho)
        by_T = -(2.0 * a.a11 + a.a12) / T.v
        by_rho = (2.0 * a.a01 + 4.0 * a.a02 + a.a03) / rho.v
        return _chain(1.0 + 2.0 * a.a01 + a.a02, by_T, T, by_rho, rho)

    def _conformal(self, phase: PhaseRef, inputs: DualRef, T: DualRef, rho: DualRef) -> None:
        """From the plainly scaled state to the conformal one, which moves so that alphar and Z stay equal."""
        T_scaled = T.v
        rho_scaled = rho.v
        a = declare(Jet)
        self.conform(phase, address(T.v), address(rho.v))
        if T.v == T_scaled and rho.v == rho_scaled:
            return
        self.reference.residual_at(T.v, rho.v, address(a))
        inverse = 1.0 / (a.a01 * a.a11 - a.a10 * (a.a01 + a.a02))
        T[0] = _chain(T.v, T.v * inverse * (a.a01 + a.a02), inputs[2], -T.v * inverse * a.a01, inputs[3])
        rho[0] = _chain(rho.v, rho.v * inverse * a.a11, inputs[2], -rho.v * inverse * a.a10, inputs[3])
