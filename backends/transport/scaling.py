# mypy: disable-error-code="attr-defined, has-type, var-annotated, union-attr"
"""Viscosity and conductivity by residual entropy scaling, for a pure fluid or for one phase of a mixture.

docs/transport.md has the equations, and says where they depart from the papers.
"""

from collections.abc import Sequence
from typing import Any

import cython
from cython import address, cast, declare
from cython.cimports.libc.math import M_PI, atan, cbrt, expm1, pow, sqrt
from cython.cimports.pyprops.backends.transport.component import THERMAL, VISCOUS, Component
from cython.cimports.pyprops.model.contract import Correlation, caution, clear, refuse_because
from cython.cimports.pyprops.model.mixture import compose
from cython.cimports.pyprops.model.surface import is_stable, stiffness
from cython.cimports.pyprops.model.types import (
    MAX_COMPONENTS,
    OK,
    SECOND,
    Jet,
    Phase,
    PhaseRef,
    Scratch,
    State,
    StateRef,
)

from pyprops.model import physical_constants

BOLTZMANN = declare(cython.double, physical_constants.BOLTZMANN)
AVOGADRO = declare(cython.double, physical_constants.AVOGADRO)
# From this mole fraction on, a mixture is drawn towards the reference correlation of its main component.
NEARLY_PURE = declare(cython.double, 0.9)


class Scaling(Correlation):
    def __init__(self, name: str, equation: Any, components: Sequence[Any], water: int) -> None:
        """`water` is the place of that component, or -1."""
        Correlation.__init__(self, SECOND)
        self.equation = equation
        self.mixture = equation if len(components) > 1 else None
        self.kept = tuple(components)
        self.count = len(components)
        self.water = water
        self.which = VISCOUS if name == "viscosity" else THERMAL
        for i in range(self.count):
            component: Component = components[i]
            self.components[i] = cast(cython.p_void, component)
            for j in range(self.count):
                ratio = components[j].M / component.M
                self.lighter[i * self.count + j] = ratio**0.25
                self.weights[i * self.count + j] = (8.0 + 8.0 / ratio) ** -0.5

    def _gases(self, T: float, x: cython.p_double, out: cython.p_double) -> None:
        """The dilute viscosity by Wilke's rule, and if it is needed the conductivity, with the same weights.

        x: in, a mole fraction for each component.
        out: out, the properties of the dilute gas.
        """
        n = self.count
        roots = declare(cython.double[MAX_COMPONENTS])
        inverses = declare(cython.double[MAX_COMPONENTS])
        for i in range(n):
            roots[i] = sqrt(cast(Component, self.components[i]).gas(VISCOUS, T))
            inverses[i] = 1.0 / roots[i]
        out[VISCOUS] = out[THERMAL] = 0.0
        for i in range(n):
            P = 0.0
            for j in range(n):
                factor = 1.0 + roots[i] * inverses[j] * self.lighter[i * n + j]
                P += x[j] * factor * factor * self.weights[i * n + j]
            out[VISCOUS] += x[i] * roots[i] * roots[i] / P
            if self.which == THERMAL:
                out[THERMAL] += x[i] * cast(Component, self.components[i]).gas(THERMAL, T) / P

    def _enhancement(self, phase: PhaseRef, x: cython.p_double, viscosity: float) -> float:
        """Olchowy and Sengers' simplified crossover, with the general constants of Perkins et al.

        x: in, a mole fraction for each component.
        """
        T_c = cast(Component, self.components[0]).T_critical
        rho_c = cast(Component, self.components[0]).rho_critical
        p_c = 0.0
        scratch = declare(Scratch)
        far = declare(Jet)
        clear(address(scratch))
        if self.count > 1:
            x = self.mixture.own_or(x)
            compose(address(scratch), x)
            self.mixture.reducing(x, address(T_c), address(rho_c))
        for i in range(self.count):
            p_c += x[i] * cast(Component, self.components[i]).p_critical
        self.equation.residual(1.5 * T_c, phase.rho, address(scratch), address(far))
        X = (
            p_c
            * phase.rho
            / (0.058 * rho_c * rho_c * phase.R * phase.T)
            * (1.0 / stiffness(phase) - 1.0 / (1.0 + 2.0 * far.a01 + far.a02))
        )
        if not (X > 1e-12 and stiffness(phase) > 0.0):
            return 0.0
        d = 1e9 / cbrt(AVOGADRO * rho_c)
        xi = (0.056 + 0.203 * d) * pow(X, 0.63 / 1.239)
        cv = -(phase.i.a2 + phase.r.a20)
        y = xi / (0.863 * d - 0.024)
        cp = cv + (1.0 + phase.r.a01 - phase.r.a11) ** 2 / stiffness(phase)
        crossover = (
            (1.0 - cv / cp) * atan(y) + cv / cp * y + expm1(-1.0 / (1.0 / y + (y * rho_c / phase.rho) ** 2 / 3.0))
        )
        return (
            1.02
            * BOLTZMANN
            * phase.T
            * phase.rho
            * phase.R
            * cp
            / (3.0 * M_PI * M_PI * viscosity * xi * 1e-9)
            * crossover
        )

    def evaluate(self, state: StateRef, phase: PhaseRef, out: cython.p_double) -> cython.int:
        one = declare(cython.double, 1.0)
        gases = declare(cython.double[2])
        s = phase.r.a00 - phase.r.a10
        x = address(phase.x[0]) if self.count > 1 else address(one)
        self._gases(phase.T, x, gases)
        out[0] = gases[self.which]
        if s > 0.0:
            M = root_M = s_ref = V = K = 0.0
            for i in range(self.count):
                own = x[i] * cast(Component, self.components[i]).M
                M = M + own
                root_M = root_M + own * sqrt(cast(Component, self.components[i]).M)
                s_ref += x[i] * cast(Component, self.components[i]).s_ref
            for i in range(self.count):
                V += x[i] * cast(Component, self.components[i]).V(s * cast(Component, self.components[i]).s_ref / s_ref)
                K += x[i] * cast(Component, self.components[i]).K(s)
            packing, kT = cbrt(AVOGADRO * phase.rho / s) ** 2, BOLTZMANN * phase.T
            out[0] = gases[VISCOUS] + packing * sqrt(M / AVOGADRO * kT) * expm1(V)
            if self.which == THERMAL:
                dense = packing * BOLTZMANN * sqrt(kT * AVOGADRO) * M / root_M * K
                out[0] = gases[THERMAL] + dense + self._enhancement(phase, x, out[0])
        if self.water >= 0 and s > 2.0 and 0.05 < x[self.water] < 0.99:
            caution(state, b"entropy scaling is rough for a liquid with water, and may be 20 to 50 % off")
        return OK if out[0] > 0.0 else refuse_because(state, b"entropy scaling breaks down there", 0.0)


class Joined(Correlation):
    """A mixture that joins the reference correlation of each component as it becomes pure.

    The ratio of that correlation to entropy scaling is taken in the pure fluid, at the same reduced T and density.
    """

    def __init__(self, whole: Scaling, pure: Sequence[tuple[Any, Any]]) -> None:
        """For each component, its reference correlation or None, and its own scaling."""
        Correlation.__init__(self, SECOND)
        self.whole = whole
        self.kept = tuple(pure)
        for i in range(len(pure)):
            reference, alone = pure[i]
            self.references[i] = cython.NULL if reference is None else cast(cython.p_void, reference)
            self.alone[i] = cast(cython.p_void, alone)

    def _ratio(self, i: cython.int, phase: PhaseRef) -> float:
        T = declare(cython.double)
        rho = declare(cython.double)
        pure = declare(Phase)
        spare = declare(State)
        self.whole.mixture.reducing(self.whole.mixture.own_or(phase.x), address(T), address(rho))
        T = phase.T * cast(Scaling, self.alone[i]).equation.T_reducing / T
        rho = phase.rho * cast(Scaling, self.alone[i]).equation.rho_reducing / rho
        cast(Scaling, self.alone[i]).equation.phase_at(T, rho, address(pure))
        reference = scaled = 1.0
        if (
            not is_stable(address(pure))
            or cast(Correlation, self.references[i]).evaluate(address(spare), address(pure), address(reference)) != OK
        ):
            return 1.0
        return (
            reference / scaled
            if cast(Scaling, self.alone[i]).evaluate(address(spare), address(pure), address(scaled)) == OK
            else 1.0
        )

    def evaluate(self, state: StateRef, phase: PhaseRef, out: cython.p_double) -> cython.int:
        status = self.whole.evaluate(state, phase, out)
        if status == OK:
            for i in range(self.whole.count):
                t = (phase.x[i] - NEARLY_PURE) / (1.0 - NEARLY_PURE)
                if t > 0.0 and self.references[i]:
                    out[0] *= pow(self._ratio(i, phase), t * t * (3.0 - 2.0 * t))
        return status
