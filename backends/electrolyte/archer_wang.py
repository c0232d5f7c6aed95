# mypy: disable-error-code="attr-defined, has-type, var-annotated"
"""Archer and Wang's (1990) permittivity of water, and the Debye-Hückel slopes that follow from it.

The formulas are evaluated on Taylor expansions of T, p and rho, which gives their derivatives exactly.
"""

import cython
from cython import declare
from cython.cimports.libc.math import M_PI, exp, pow, sqrt
from cython.cimports.pyprops.backends.electrolyte.archer_wang import (
    ENTHALPY,
    HEAT_CAPACITY,
    OSMOTIC,
    PERMITTIVITY,
    VOLUME,
)
from cython.cimports.pyprops.model.contract import Correlation, caution, refuse_because
from cython.cimports.pyprops.model.surface import expand
from cython.cimports.pyprops.model.types import (
    BASIC,
    GAS,
    OK,
    SECOND,
    THIRD,
    VAR_D,
    VAR_P,
    VAR_T,
    PhaseRef,
    StateRef,
    pair_code,
)
from cython.cimports.pyprops.numerics.taylor import Taylor, combine, compose, constant, partial, power, product

# The constants of 1990, to which the coefficients were fitted.
AVOGADRO = declare(cython.double, 6.0221367e23)
BOLTZMANN = declare(cython.double, 1.380658e-23)
CHARGE = declare(cython.double, 1.6021773e-19)
VACUUM = declare(cython.double, 8.8541878e-12)
POLARISABILITY = declare(cython.double, 1.81458392e-29)  # m3, with the factor 4 pi
DIPOLE = declare(cython.double, 6.1375776e-30)
MOLAR_MASS = declare(cython.double, 0.0180153)
B = declare(
    cython.double[9],
    [-0.04044525, 103.6180, 75.32165, -23.23778, -3.548184, -1246.311, 263307.7, -0.6928953, -204.4473],
)
T_MIN = declare(cython.double, 238.15)
T_MAX = declare(cython.double, 823.15)
P_MAX = declare(cython.double, 500e6)
# A limit that a flash gives back with its last digits changed is still inside the range.
ROUNDING = declare(cython.double, 1.0 + 1e-9)


def permittivity(T: Taylor, p: Taylor, rho: Taylor) -> Taylor:
    """With p in Pa and rho in kg/m3."""
    one = constant(1.0)
    over_T = power(T, -1.0)
    above = combine(1.0, T, -215.0, constant(1.0))
    p_over_T = product(p, combine(1e-6, over_T, 0.0, one))

    # Kirkwood's correlation factor g.
    u = product(over_T, combine(1.0, combine(B[5], one, B[6], over_T), B[8], p_over_T))
    u = combine(1.0, u, B[7], p_over_T)
    total = combine(B[0], p_over_T, 1.0, compose(u, exp(u.v), exp(u.v), exp(u.v)))
    total = combine(1.0, total, 1.0, combine(B[1], power(T, -0.5), B[2], power(above, -1.0)))
    total = combine(1.0, total, 1.0, combine(B[3], power(above, -0.5), B[4], power(above, -0.25)))
    g = combine(1.0, one, 1e-3, product(rho, total))

    # Kirkwood's equation, (eps - 1)(2 eps + 1) / (9 eps) = y.
    molecules = AVOGADRO / (3.0 * MOLAR_MASS)
    orientation = DIPOLE * DIPOLE / (3.0 * VACUUM * BOLTZMANN)
    y = product(rho, combine(molecules * POLARISABILITY, one, molecules * orientation, product(g, over_T)))
    eps = 0.25 * (1.0 + 9.0 * y.v + 3.0 * sqrt(9.0 * y.v * y.v + 2.0 * y.v + 1.0))
    slope = 9.0 * eps * eps / (2.0 * eps * eps + 1.0)
    return compose(y, eps, slope, 18.0 * eps * slope / (2.0 * eps * eps + 1.0) ** 2)


class ArcherWang(Correlation):
    def __init__(self, which: cython.int) -> None:
        Correlation.__init__(self, BASIC if which <= OSMOTIC else THIRD if which == HEAT_CAPACITY else SECOND)
        self.which = which

    def evaluate(self, state: StateRef, phase: PhaseRef, out: cython.p_double) -> cython.int:
        if phase.T * ROUNDING < T_MIN:
            return refuse_because(state, b"Archer and Wang's permittivity starts at {} K", T_MIN)
        if phase.T > T_MAX * ROUNDING:
            return refuse_because(state, b"Archer and Wang's permittivity ends at {} K", T_MAX)
        if phase.p > P_MAX * ROUNDING:
            return refuse_because(state, b"Archer and Wang's permittivity ends at {} Pa", P_MAX)
        if self.which != PERMITTIVITY and state.phase == GAS and state.given == pair_code(VAR_T, VAR_P):
            caution(state, b"this Debye-Huckel slope is that of vapour; for the liquid, give Q=0 or a higher pressure")

        T = constant(phase.T)
        p = constant(phase.p)
        rho = constant(phase.rho)
        if self.order != BASIC:
            T = expand(phase, VAR_T)
            p = expand(phase, VAR_P)
            rho = expand(phase, VAR_D)
            p.v = phase.p
        rho = product(rho, constant(phase.M))
        eps = permittivity(T, p, rho)
        size = CHARGE**3 * sqrt(2.0 * M_PI * AVOGADRO) * pow(4.0 * M_PI * VACUUM * BOLTZMANN, -1.5) / 3.0
        A_phi = product(constant(size), product(power(rho, 0.5), power(product(eps, T), -1.5)))

        R = AVOGADRO * BOLTZMANN
        if self.which <= OSMOTIC:
            out[0] = eps.v if self.which == PERMITTIVITY else A_phi.v
        elif self.which == VOLUME:
            out[0] = -4.0 * R * T.v * partial(A_phi, p, T).v
        else:
            A_H = product(product(constant(4.0 * R), product(T, T)), partial(A_phi, T, p))
            out[0] = A_H.v if self.which == ENTHALPY else partial(A_H, T, p).v
        return OK
