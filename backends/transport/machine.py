# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""Runs a correlation as a list of arithmetic steps. The registers hold the inputs, the constants, then each result."""

from collections.abc import Sequence
from typing import Any

import cython
from cython import address, declare
from cython.cimports.libc.math import NAN, atan, exp, fabs, hypot, log, sin, sqrt
from cython.cimports.libc.string import memcpy
from cython.cimports.pyprops.backends.transport.machine import (
    ABS,
    ADD,
    ATAN,
    CONFORMAL_RHO,
    CONFORMAL_T,
    DIVIDE,
    EXP,
    IF_POSITIVE,
    LOG,
    MAX,
    MAX_REGISTERS,
    MULTIPLY,
    SIN,
    SQRT,
    STIFFNESS_AT,
    SUBTRACT,
    Step,
    load_inputs,
)
from cython.cimports.pyprops.model.contract import Correlation, refuse_because
from cython.cimports.pyprops.model.types import BASIC, OK, SECOND, Jet, PhaseRef, StateRef

INPUTS = ("T", "rho", "alphar", "a01", "a02", "a10", "a11", "a20", "cv0")
"""All but the first two need the equation's derivatives. cv0 is the ideal gas's, over R."""
OPERATIONS = "add subtract multiply divide exp log sqrt sin atan abs max if_positive".split()
OPERATIONS += "stiffness_at second_virial conformal_T conformal_rho".split()
"""In the order of machine.pxd."""

DILUTE = 1e-20
# In a thin gas the two conditions of a conformal state are nearly one, so the tolerance is on them and not on the step.
CONFORMAL = declare(cython.double, 1e-9)
# Below this reduced density a conformal state may not exist. The dense part is small there, and plain scaling serves.
THIN = declare(cython.double, 0.9)


class Program(Correlation):
    def __init__(
        self,
        constants: Sequence[float],
        steps: Sequence[tuple[int, int, int, int]],
        result: int,
        basic: bool,
        equation: Any,
        reference: Any,
        partial: bool = False,
    ) -> None:
        Correlation.__init__(self, BASIC if basic else SECOND)
        self.equation = equation
        self.reference = reference
        self.partial = partial
        self.fixed = len(INPUTS) + len(constants)
        self.count = len(steps)
        self.result = result
        if self.fixed + self.count > MAX_REGISTERS:
            raise ValueError("the correlation has too many terms")
        for k, value in enumerate(constants, len(INPUTS)):
            self.constants[k] = value
        for k, (operation, a, b, c) in enumerate(steps):
            self.steps[k] = Step(operation, a, b, c)

    def evaluate(self, state: StateRef, phase: PhaseRef, out: cython.p_double) -> cython.int:
        r = declare(cython.double[MAX_REGISTERS])
        memcpy(r, self.constants, self.fixed * cython.sizeof(cython.double))
        load_inputs(phase, r, 1)
        T_conformal = declare(cython.double)
        rho_conformal = declare(cython.double)
        T_conformal = rho_conformal = 0.0
        for k in range(self.count):
            step = address(self.steps[k])
            operation = step.operation
            a = r[step.a]
            if operation == MULTIPLY:
                a *= r[step.b]
            elif operation == ADD:
                a += r[step.b]
            elif operation == SUBTRACT:
                a -= r[step.b]
            elif operation == DIVIDE:
                a /= r[step.b]
            elif operation == EXP:
                a = exp(a)
            elif operation == LOG:
                a = log(a)
            elif operation == SQRT:
                a = sqrt(a)
            elif operation == SIN:
                a = sin(a)
            elif operation == ATAN:
                a = atan(a)
            elif operation == ABS:
                a = fabs(a)
            elif operation == MAX:
                a = max(a, r[step.b])
            elif operation == IF_POSITIVE:
                a = r[step.b] if a > 0.0 else r[step.c]
            elif operation == CONFORMAL_T:
                T_conformal = a
                rho_conformal = r[step.b]
                if not self.conform(phase, address(T_conformal), address(rho_conformal)):
                    return refuse_because(
                        state, b"the reference fluid of its correlation has no corresponding state", 0.0
                    )
                a = T_conformal
            elif operation == CONFORMAL_RHO:
                a = rho_conformal
            else:
                a = self.from_equation(operation, a, phase.rho)
            r[self.fixed + k] = a
        out[0] = r[self.result]
        return OK if out[0] >= 0.0 or self.partial else refuse_because(state, b"its correlation breaks down there", 0.0)

    def from_equation(self, operation: cython.int, T: float, rho: float) -> float:
        """(dp/drho)/RT at another temperature, or B + T dB/dT."""
        if self.equation is None:
            return NAN
        a = declare(Jet)
        self.equation.residual_at(T, rho if operation == STIFFNESS_AT else DILUTE, address(a))
        return 1.0 + 2.0 * a.a01 + a.a02 if operation == STIFFNESS_AT else (a.a01 - a.a11) / DILUTE

    def conform(self, phase: PhaseRef, T: cython.p_double, rho: cython.p_double) -> bool:
        """From the plainly scaled state to the conformal one, or for a thin gas that has none, no further.

        T, rho: in and out.
        """
        T_scaled, rho_scaled = T[0], rho[0]
        if self._conform(phase, T, rho):
            return True
        T[0], rho[0] = T_scaled, rho_scaled
        return phase.rho <= THIN * self.equation.rho_reducing

    def _conform(self, phase: PhaseRef, T: cython.p_double, rho: cython.p_double) -> bool:
        """The state of the reference fluid with the same alphar and Z, by Newton's method with halved steps.

        T, rho: in and out, from a start to the conformal state of the reference fluid.
        """
        a = declare(Jet)
        self.reference.residual_at(T[0], rho[0], address(a))
        for _ in range(50):
            f, g = a.a00 - phase.r.a00, a.a01 - phase.r.a01
            miss = hypot(f, g)
            determinant = a.a01 * a.a11 - a.a10 * (a.a01 + a.a02)
            dt = (g * a.a01 - f * (a.a01 + a.a02)) / determinant
            dr = (g * a.a10 - f * a.a11) / determinant
            for _ in range(10):
                if min(dt, dr) > -1.0:
                    self.reference.residual_at(T[0] * (1.0 + dt), rho[0] * (1.0 + dr), address(a))
                    if hypot(a.a00 - phase.r.a00, a.a01 - phase.r.a01) <= max(miss, 1e-13):
                        break
                dt, dr = 0.5 * dt, 0.5 * dr
            else:
                return False
            T[0], rho[0] = T[0] * (1.0 + dt), rho[0] * (1.0 + dr)
            if hypot(a.a00 - phase.r.a00, a.a01 - phase.r.a01) <= CONFORMAL:
                return True
        return False
