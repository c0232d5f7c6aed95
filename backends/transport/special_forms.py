"""Published forms that belong to one fluid or two. The conventions are those of forms.py."""

from typing import Any

from pyprops.backends.transport.forms import Numbers, Table, correlation_length, crossover, neufeld
from pyprops.backends.transport.symbols import (
    apply,
    atan,
    exp,
    if_positive,
    larger,
    log,
    polynomial,
    powers,
    sin,
    sqrt,
    surface,
)

from pyprops.model import physical_constants

# Shared by the IAPWS releases for ordinary and heavy water. Lengths are in nm.
XI0, GAMMA0, EXPONENT, REFERENCE_T = 0.13, 0.06, 0.63 / 1.239, 1.5


def iapws_residual(s: Any, T0: float, rho0: float, rows: Table) -> Any:
    """The factor exp(delta sum n (T0/T - 1)^i (delta - 1)^j), less one, on the dilute value."""
    delta = s.rho / rho0
    return s.dilute * (exp(delta * surface(rows, T0 / s.T - 1, delta - 1)) - 1)


def iapws_critical_viscosity(s: Any, T0: float, rho0: float, p0: float, cutoff: float, short: float) -> Any:
    """IAPWS R12-08, eqs. 14 to 21. Below the length `short` a series takes over."""
    xi = XI0 * correlation_length(s, p0 / (rho0**2 * GAMMA0), REFERENCE_T * T0, EXPONENT)[1]
    c, d = xi / 1.9, xi * cutoff
    series = 0.2 * c * d**5 * (1 - c + c * c - 765 / 504 * d * d)
    psi = atan(d)
    w = sqrt(abs((c - 1) / (c + 1))) * d / (1 + sqrt(1 + d * d))
    L = if_positive(c - 1, log((1 + w) / (1 - w)), 2 * atan(w))
    waves = sin(3 * psi) / 12 - sin(2 * psi) / (4 * c) + (1 / (c * c) - 1.25) * sin(psi)
    full = waves - ((1 - 1.5 * c * c) * psi - abs(c * c - 1) ** 1.5 * L) / c**3
    return s.so_far * (exp(0.068 * if_positive(xi - short, full, series)) - 1)


def iapws_critical_conductivity(
    s: Any, T0: float, rho0: float, p0: float, amplitude: float, cutoff: float, industrial: Table = ()
) -> Any:
    """IAPWS R15-11, eqs. 18 to 24.

    The rows of `industrial`, each a density limit and a polynomial, give the reduced dp/drho at 1.5 T0 (its eq. 25).
    """
    delta = s.rho / rho0
    there = None
    for limit, *row in reversed(industrial):
        value = polynomial(row, delta) * p0 / (rho0 * s.R * REFERENCE_T * T0)
        there = value if there is None else if_positive(delta - limit, there, value)
    y = cutoff * XI0 * correlation_length(s, p0 / (rho0**2 * GAMMA0), REFERENCE_T * T0, EXPONENT, there)[1]
    return if_positive(y - 1.2e-7, amplitude * delta * s.T / T0 / s.viscosity * crossover(s, y, rho0) / y, 0.0)


def laesecke_dilute(s: Any, scale: float, a: Numbers) -> Any:
    """CO2: Laesecke and Muzny (2017), eq. 4."""
    third = s.T ** (1 / 3)
    below = (
        a[0] + a[1] * sqrt(third) + a[2] * exp(a[3] * third) + (a[4] + a[5] * third) * exp(-third) + a[6] * sqrt(s.T)
    )
    return scale * sqrt(s.T) / below


def muzny_residual(s: Any, T0: float, rho0: float, c: Numbers) -> Any:
    """Hydrogen: Muzny et al. (2013)."""
    x, square = s.T / T0, (s.rho / rho0) ** 2
    return c[0] * square * exp(c[1] * x + c[2] / x + c[3] * square / (c[4] + x) + c[5] * square**3)


def plus_scaling(s: Any, scale: float, n: Numbers, t: Numbers) -> Any:
    """Krypton: Polychroniadou et al. (2022), with the viscosity scaled by the residual entropy to the 2/3."""
    entropy, avogadro = s.alphar - s.a10, s.R / physical_constants.BOLTZMANN
    dense = (s.rho * avogadro / entropy) ** (2 / 3) * sqrt(s.M * s.R * s.T) / avogadro
    thin = (s.rho * apply("second_virial", s.T) / entropy) ** (2 / 3)
    return dense * scale * (exp(powers(n, entropy, t)) - 1) + s.dilute * (thin - 1)


def bell(s: Any, T0: float, rho0: float, height: float, T_width: float, rho_width: float) -> Any:
    """R123: Laesecke et al. (1996)."""
    return height * exp(-T_width * (T0 / s.T - 1) ** 4 - rho_width * (s.rho / rho0 - 1) ** 2)


def shan_residual(s: Any, rho0: float, power: float, scale: float, energy: float) -> Any:
    """R23: Shan et al. (2000). A blend of the dilute value with an activated liquid's; `energy` is in K."""
    full = s.rho / rho0
    liquid = scale / (1 - full) * sqrt(s.T) * exp(full / (1 - full) * energy / s.T)
    return s.dilute * ((1 - full) ** power - 1) + full**power * liquid


def shan_critical(s: Any, T0: float, rho0: float, height: float) -> Any:
    """A peak that is 1 K and 1 mol/l wide."""
    warm, dense = exp(-abs(s.T - T0)), exp(-1e-3 * abs(s.rho - rho0))
    return 4 * height * warm * dense / ((1 + warm * warm) * (1 + dense * dense))


def stockmayer(s: Any, T0: float, scale: float, polarity: float, a: Numbers) -> Any:
    """Methanol: Xiang et al. (2006), dilute gas."""
    x = s.T / T0
    polar = a[1] * x ** a[2] + a[3] * exp(a[4] * x) + a[5] * exp(a[6] * x)
    return scale * sqrt(s.T) / (neufeld(x) * (1 + polarity**2 / (1 + a[0] * polarity**6) * polar))


def xiang_residual(
    s: Any, T0: float, rho0: float, well: float, volume: float, third: Numbers, core: float, diameter: Table
) -> Any:
    """Methanol: a blend of the virial series so far, with its third term, and Enskog's hard spheres."""
    x, delta = s.T / well, s.rho / rho0
    gas = s.so_far + s.dilute * (volume * s.rho) ** 2 * third[0] * x**3 * exp(third[1] / sqrt(x))
    b = core * s.rho * surface(diameter, s.T / T0, delta) ** 3
    contact = (1 - b / 8) / (1 - b / 4) ** 3
    liquid = s.dilute * (1 / contact + 0.8 * b + 0.761 * contact * b * b)
    return liquid + (gas - liquid) / (1 + exp(5 * (delta - 1))) - s.so_far


def _arp_series(s: Any, row: Numbers) -> Any:
    x = -larger(-log(s.T), -log(300.0))
    return polynomial(row, x) / x


def arp_dilute(s: Any, cold: Numbers, hot: Numbers) -> Any:
    """Helium: Arp et al. (1998), with separate equations below and above 100 K."""
    above = hot[0] * s.T ** hot[1] * exp(polynomial(hot[2:], 1 / s.T))
    return 1e-7 * if_positive(s.T - 100, above, exp(_arp_series(s, cold)))


def arp_residual(s: Any, cold: Numbers, rho0: float, rows: Table) -> Any:
    excess = polynomial([0.0, *(_arp_series(s, row) for row in rows)], s.rho / rho0)
    return 1e-7 * exp(_arp_series(s, cold)) * (exp(excess) - 1)


def logarithmic(s: Any, T0: float, rho0: float, rho_zero: float, above: Table) -> Any:
    """Helium: the term of Hands and Arp (1981) in ln(density)."""
    return surface(above, s.T / T0, s.rho / rho0) * log(s.rho / rho_zero)


def hands_critical(
    s: Any, T0: float, rho0: float, p0: float, scale: float, exponents: Numbers, E: Numbers, x0: float
) -> Any:
    """Helium, from 3.5 to 12 K. Near the critical point a scaled equation gives the compressibility."""
    beta, gamma, delta = exponents
    warm = abs(1 - s.T / T0)
    dense = larger(abs(1 - s.rho / rho0), 1e-12)
    x = larger(warm / dense, 1e-30) ** (1 / beta)
    bend = E[1] * (1 + x / x0) ** (2 / beta)
    h = E[0] * (1 + x / x0) * (1 + bend) ** ((gamma - 1) / (2 * beta))
    slope = h / (x + x0) * (1 + (gamma - 1) / beta**2 * bend / (1 + bend))
    scaled = 1 / (p0 * (s.rho / rho0) ** 2 * dense ** (delta - 1) * (delta * h - x * slope / beta))
    classical = 1 / (s.rho * s.R * s.T * s.stiffness)
    distance = (warm / 0.2) ** 2 + (dense / 0.25) ** 2
    soft = if_positive(distance - 1, classical, scaled + distance * (classical - scaled))
    peak = sqrt(soft) * (s.T * s.rho * s.R * s.heating) ** 2 / (s.rho * s.M * s.viscosity)
    return if_positive((s.T - 3.5) * (12 - s.T), scale * peak * exp(-18.66 * warm**2 - 4.25 * dense**4), 0.0)


def friend_dilute(s: Any, T0: float, viscosity: Table, internal: Table) -> Any:
    """Methane: Friend et al. (1989), on that paper's own dilute viscosity."""
    x = s.T / T0
    return surface(viscosity, x, 1.0) * (3.75 + surface(internal, x, 1.0) * (s.cv0 - 1.5))


def friend_vapour(
    s: Any, T0: float, rho0: float, scale: float, T_curve: float, ratio: float, n: Numbers, t: Numbers
) -> Any:
    """A term in density squared, over the saturated vapour's reduced density where the state is vapour."""
    saturated = ratio * exp(T_curve / s.T * powers(n, larger(1 - s.T / T_curve, 0.0), t))
    return scale * (s.rho / rho0) ** 2 / if_positive(larger(s.T - T0, s.rho - rho0), 1.0, saturated)


def friend_critical(
    s: Any,
    T0: float,
    rho0: float,
    scale: float,
    well: float,
    viscosity: Table,
    above: Table,
    below: Table,
    damping: Numbers,
    scaled: Numbers,
    stretch: Numbers,
) -> Any:
    """Within 3 % of the critical point, a scaled equation gives the susceptibility.

    `stretch` has this correlation's tau and delta over those of the equation, whose derivatives they multiply.
    """
    a01 = stretch[1] * s.a01
    stiffness = 1 + 2 * a01 + stretch[1] ** 2 * s.a02
    heating = 1 + a01 - stretch[0] * stretch[1] * s.a11
    x, delta = s.T / T0, s.rho / rho0
    eta = surface(viscosity, s.T / well, 1.0) + surface(above, x, delta) / surface(below, x, delta)
    cold, thin = 1 - x, 1 - delta
    beta, W, S, E, a, b, R, Q, Z = scaled
    gap = larger(abs(thin), 1e-14)
    u = cold * gap ** (-1 / beta)
    theta = 1 + E * larger(1 + S * u, 0.0) ** (2 * beta)
    near = Q * gap**-a * theta**b / (theta + W * u * (theta + R))
    chi = if_positive(0.03 - larger(abs(cold), gap), near, Z * delta / (x * stiffness))
    fading = exp(-damping[0] * sqrt(abs(cold)) - damping[1] * thin * thin - damping[2] * thin)
    return scale * (x * heating) ** 2 / eta * chi**0.4681 * fading


FORMS = (
    iapws_residual,
    iapws_critical_viscosity,
    iapws_critical_conductivity,
    laesecke_dilute,
    muzny_residual,
    plus_scaling,
    bell,
    shan_residual,
    shan_critical,
    stockmayer,
    xiang_residual,
    arp_dilute,
    arp_residual,
    logarithmic,
    hands_critical,
    friend_dilute,
    friend_vapour,
    friend_critical,
)
