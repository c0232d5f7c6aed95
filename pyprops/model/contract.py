# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""What a backend implements. All of these objects are immutable, so threads can share them."""

import cython
from cython import address
from cython.cimports.libc.math import NAN, log
from cython.cimports.pyprops.model.types import (
    BAD_PAIR,
    CAUTION,
    REFUSED,
    THIRD,
    UNDEFINED,
    Ideal,
    IdealRef,
    InputsRef,
    Jet,
    JetRef,
    PhaseRef,
    Scratch,
    ScratchRef,
    StateRef,
)
from cython.cimports.pyprops.numerics.taylor import Taylor


class Equation:
    """A Helmholtz energy of fixed composition. A subclass supplies `residual` and `ideal`."""

    def __init__(self, R: float, M: float, T_reducing: float, rho_reducing: float) -> None:
        self.R, self.M, self.T_reducing, self.rho_reducing = R, M, T_reducing, rho_reducing

    def residual(self, T: float, rho: float, scratch: ScratchRef, out: JetRef) -> None:
        """alphar to third order. While scratch.T == T, scratch.values holds what the last call left there."""
        out[0] = Jet(NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN)

    def ideal(self, T: float, out: IdealRef) -> None:
        """alpha0 - ln(delta) to third order."""
        out[0] = Ideal(NAN, NAN, NAN, NAN)

    def evaluate(self, T: float, rho: float, scratch: ScratchRef, out: PhaseRef) -> None:
        """The homogeneous phase at (T, rho), stable or not."""
        self.residual(T, rho, scratch, address(out.r))
        self.finish(T, rho, scratch, out)

    def residual_at(self, T: float, rho: float, out: JetRef) -> None:
        """With scratch space of its own, which is off the stack again when the caller goes on."""
        scratch = cython.declare(Scratch)
        clear(address(scratch))
        self.residual(T, rho, address(scratch), out)

    def phase_at(self, T: float, rho: float, out: PhaseRef) -> None:
        """The same for the whole phase."""
        scratch = cython.declare(Scratch)
        clear(address(scratch))
        self.evaluate(T, rho, address(scratch), out)

    def finish(self, T: float, rho: float, scratch: ScratchRef, out: PhaseRef) -> None:
        """Fill in a phase whose residual part is known."""
        if scratch.T_ideal != T:
            self.ideal(T, address(scratch.ideal))
            scratch.T_ideal = T
        out.i = scratch.ideal
        out.i.a0 += log(rho / self.rho_reducing)
        out.T, out.rho, out.R, out.M, out.order = T, rho, self.R, self.M, THIRD
        derive(out)


class Saturation:
    """Puts the saturated liquid and vapour into state.first and state.second, as BASIC phases."""

    def at_T(self, T: float, state: StateRef) -> None:
        pass

    def tie_line(self, T: float, state: StateRef) -> None:
        """The liquid at T and the vapour at the same pressure."""
        self.at_T(T, state)

    def at_p(self, p: float, state: StateRef) -> None:
        pass


class Flash:
    """Turns two inputs into a state. Only a backend that has no Helmholtz energy brings its own."""

    def solve(self, inputs: InputsRef, state: StateRef) -> cython.int:
        """Fill in the state, or return the cause of failure. The inputs are finite and have the right sign."""
        return BAD_PAIR

    def complete(self, phase: PhaseRef) -> None:
        """Add all derivatives to a phase that `solve` left at a lower order."""

    def saturation_slope(self, T: float, vapour: bool, order: cython.int) -> float:
        """d^order p / dT^order along a saturation line that is its own equation; NaN where Clapeyron's holds."""
        return NAN

    def freezing_temperature(self, p: float) -> float:
        """Where the fluid ends on an isobar; NaN if that is not known."""
        return NAN

    def expand_split(self, state: StateRef, order: cython.int, basis: cython.pointer[Taylor]) -> bool:
        """The variables up to Q of a state of several phases, in (ln p, Q); false if the rules of a pure fluid hold."""
        return False

    def recompose(self, z: cython.p_double) -> None:
        """Change the composition of a flash and its equation, which nothing else may be using."""

    def expect(self, points: int, tested: bool = True) -> None:
        """Told before so many states are solved for, and whether their stability will be tested."""


class Correlation:
    """A property that does not follow from the Helmholtz energy, given phases complete to `order`."""

    def __init__(self, order: cython.int) -> None:
        self.order = order

    def evaluate(self, state: StateRef, phase: PhaseRef, out: cython.p_double) -> cython.int:
        return UNDEFINED


def clear(scratch: ScratchRef) -> None:
    scratch.T = scratch.T_ideal = NAN
    scratch.x, scratch.effort = cython.NULL, 0


def derive(phase: PhaseRef) -> None:
    """p, h and s from the derivatives of the Helmholtz energy."""
    Z = 1.0 + phase.r.a01
    energy = phase.i.a1 + phase.r.a10
    phase.p = phase.rho * phase.R * phase.T * Z
    phase.h = phase.R * phase.T * (energy + Z)
    phase.s = phase.R * (energy - phase.i.a0 - phase.r.a00)


def refuse(state: StateRef, status: cython.int, limit: float) -> cython.int:
    state.limit = limit
    return status


def refuse_because(state: StateRef, reason: cython.p_const_char, limit: float) -> cython.int:
    """Refuse by a rule of one model. `reason` is a string literal, in which {} stands for the limit."""
    state.reason = reason
    return refuse(state, REFUSED, limit)


def caution(state: StateRef, reason: cython.p_const_char) -> None:
    state.flags |= CAUTION
    state.reason = reason
