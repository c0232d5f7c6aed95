"""Ice Ih by IAPWS R10-06, with the constant g0 of 2006, and its sublimation pressure by IAPWS R14-08."""

import cmath
import math
from typing import NamedTuple

T_TRIPLE, P_TRIPLE = 273.16, 611.657
G0 = (-632020.233449497, 0.655022213658955, -1.89369929326131e-8, 3.39746123271053e-15, -5.56464869058991e-22)
S0 = -3327.33756492168
T1, R1 = 0.0368017112855051 + 0.0510878114959572j, 44.7050716285388 + 65.6876847463481j
T2 = 0.337315741065416 + 0.335449415919309j
R2 = (
    -72.5974574329220 - 78.1008427112870j,
    -5.57107698030123e-5 + 4.64578634580806e-5j,
    2.34801409215913e-11 - 2.85651142904972e-11j,
)


class Ice(NamedTuple):
    """Per kilogram."""

    g: float
    s: float
    h: float
    v: float
    compressibility: float


def _shape(t: complex, theta: float) -> tuple[complex, complex]:
    """F(t), and its derivative in theta = T / T_triple."""
    below, above = cmath.log(t - theta), cmath.log(t + theta)
    return (t - theta) * below + (t + theta) * above - 2 * t * cmath.log(
        t
    ) - theta**2 / t, above - below - 2 * theta / t


def ice(T: float, p: float) -> Ice:
    q = (p - 101325.0) / P_TRIPLE
    (F1, slope1), (F2, slope2) = _shape(T1, T / T_TRIPLE), _shape(T2, T / T_TRIPLE)
    r2 = R2[0] + q * (R2[1] + q * R2[2])
    g = G0[0] + q * (G0[1] + q * (G0[2] + q * (G0[3] + q * G0[4]))) - S0 * T + T_TRIPLE * (R1 * F1 + r2 * F2).real
    s = S0 - (R1 * slope1 + r2 * slope2).real
    g_q = G0[1] + q * (2 * G0[2] + q * (3 * G0[3] + 4 * q * G0[4])) + T_TRIPLE * ((R2[1] + 2 * q * R2[2]) * F2).real
    g_qq = 2 * G0[2] + q * (6 * G0[3] + 12 * q * G0[4]) + T_TRIPLE * (2 * R2[2] * F2).real
    return Ice(g, s, g + T * s, g_q / P_TRIPLE, -g_qq / (g_q * P_TRIPLE))


def sublimation_pressure(T: float) -> float:
    theta = T / T_TRIPLE
    total = -21.2144006 * theta**0.00333333333 + 27.3203819 * theta**1.20666667 - 6.1059813 * theta**1.70333333
    return P_TRIPLE * math.exp(total / theta)
