"""The published forms that many fluids share. Each takes the state `s` and its coefficients, and gives SI units.

`s` is a compiler.Point. A table is a list of rows (n, t, d), for the sum of n (T/T0)^t (rho/rho0)^d.
"""

from collections.abc import Sequence
from math import pi
from typing import Any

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

Numbers = Sequence[float]
Table = Sequence[Numbers]
# The value of 2010, as CoolProp has it in these correlations.
BOLTZMANN = 1.3806488e-23  # of CODATA 2010, which CoolProp's critical enhancement has


def rational(
    s: Any, T0: float, above: Table, rho0: float = 1.0, below: Table = ((1, 0, 0),), exponent: Table = ()
) -> Any:
    """above / below times exp(exponent)"""
    x, y = s.T / T0, s.rho / rho0
    return surface(above, x, y) / surface(below, x, y) * exp(surface(exponent, x, y))


def log_series(s: Any, T0: float, scale: float, power: float, n: Numbers, t: Numbers) -> Any:
    """scale T^power exp(sum n ln(T/T0)^t)"""
    return scale * s.T**power * exp(powers(n, log(s.T / T0), t))


def neufeld(T_star: Any, wave: float = 0.0) -> Any:
    """Omega22 of the Lennard-Jones potential: Neufeld et al., J. Chem. Phys. 57 (1972) 1100."""
    smooth = 1.16145 * T_star**-0.14874 + 0.52487 * exp(-0.7732 * T_star) + 2.16178 * exp(-2.43787 * T_star)
    return smooth - wave * 6.435e-4 * T_star**0.14874 * sin(18.0323 * T_star**-0.7683 - 7.27371) if wave else smooth


def lennard_jones(s: Any, T0: float, scale: float, wave: float = 0.0) -> Any:
    return scale * sqrt(s.T) / neufeld(s.T / T0, wave)


def rainwater_friend(s: Any, T0: float, volume: float, n: Numbers, t: Numbers) -> Any:
    """The viscosity's second virial term; `volume` is NA sigma^3."""
    return s.dilute * volume * s.rho * powers(n, s.T / T0, t)


def free_volume(s: Any, T0: float, rho0: float, scale: Table, above: Table, below: Table) -> Any:
    """Batschinski and Hildebrand's term, where above / below is the close-packed density."""
    x, y = s.T / T0, s.rho / rho0
    packed = surface(above, x, y) / surface(below, x, y)
    return surface(scale, x, y) * y / (packed * (packed - y))


def friction(s: Any, T0: float, offsets: Numbers, rows: Table) -> Any:
    """Quiñones-Cisneros and Deiters, J. Phys. Chem. B 110 (2006) 12820.

    A row is three coefficients, the power of T0/T, and the powers of four pressures in bar: ideal, attractive,
    repulsive, and repulsive less ideal.
    """
    tau, ideal = T0 / s.T, 1e-5 * s.rho * s.R * s.T
    repulsive = ideal * s.heating
    first = exp(tau) - offsets[0]
    second = exp(tau * tau) - offsets[1]
    attractive = ideal * s.a11
    return sum(
        (c0 + c1 * first + c2 * second) * tau**t * ideal**i * attractive**a * repulsive**r * (repulsive - ideal) ** d
        for c0, c1, c2, t, i, a, r, d in rows
    )


def chung(s: Any, T0: float, rho0: float, dense: float, A: Numbers) -> Any:
    """Chung et al., Ind. Eng. Chem. Res. 27 (1988) 671, less its dilute part. T0 is the well depth."""
    y, cold = s.rho / (6 * rho0), T0 / s.T
    contact = (1 - 0.5 * y) / (1 - y) ** 3
    filled = if_positive(y - 1e-5, (1 - exp(-A[3] * y)) / y, A[3] * (1 - 0.5 * A[3] * y))
    G = (A[0] * filled + contact * (A[1] * exp(A[4] * y) + A[2])) / (A[0] * A[3] + A[1] + A[2])
    return s.dilute * (1 / G + A[5] * y - 1) + dense * A[6] * y * y * G * exp(polynomial(A[7:], cold))


def entropy_scaling(s: Any, scale: float, critical: float, crossover: float, liquid: Numbers, vapour: Numbers) -> Any:
    """Bell and Laesecke, Int. Refrig. Air Cond. Conf. (2016), in density times residual entropy."""
    x = s.rho * s.R * (s.a10 - s.alphar) / critical
    share = 1 / (1 + exp(-100 * (x - crossover)))
    return s.dilute * scale * (exp(share * polynomial(liquid, x) + (1 - share) * polynomial(vapour, x)) - 1)


def eucken(s: Any, T0: float, translation: float, internal: Table, stretch: float = 1.0) -> Any:
    """Conductivity from the dilute viscosity and the heat capacity of the internal motions.

    `stretch` is the square of the correlation's reducing temperature over that of the equation.
    """
    return s.dilute_viscosity * (translation + surface(internal, s.T / T0, 1.0) * (stretch * s.cv0 - 1.5))


def kinetic_eucken(s: Any, T0: float, translation: float, internal: Table, well: float, scale: float) -> Any:
    """The same, on a Lennard-Jones viscosity in place of the fluid's own."""
    return lennard_jones(s, well, scale) * (translation + surface(internal, s.T / T0, 1.0) * (s.cv0 - 1.5))


def corresponding_states(
    s: Any, reference: str, T_ratio: float, rho_ratio: float, mass_power: float, rho0: float, psi: Table
) -> Any:
    """Huber et al., Ind. Eng. Chem. Res. 42 (2003) 3163. The ratios are the reference's critical values over ours."""
    T = apply("conformal_T", s.T * T_ratio, s.rho * rho_ratio)
    rho = apply("conformal_rho", T)
    dense, M = s.background(reference, T, rho * surface(psi, 1.0, s.rho / rho0))
    return dense * sqrt(s.T / T) * (s.rho / rho) ** (2 / 3) * (s.M / M) ** mass_power


def correlation_length(
    s: Any, scale: float, T_ref: float, exponent: float, stiffness_ref: Any = None
) -> tuple[Any, Any]:
    """The excess susceptibility, and xi / xi0. `scale` is pc / (rho_c^2 Gamma)."""
    there = apply("stiffness_at", T_ref, s.rho) if stiffness_ref is None else stiffness_ref
    excess = scale * s.rho / (s.R * s.T) * (1 / s.stiffness - 1 / there)
    return excess, larger(excess, 1e-300) ** exponent


def crossover(s: Any, y: Any, rho0: float) -> Any:
    """cp/R times Omega less Omega0, where y is the correlation length times the cutoff."""
    settled = 1 - exp(-1 / (1 / y + (y * rho0 / s.rho) ** 2 / 3))
    return 2 / pi * ((s.cp - s.cv) * atan(y) + s.cv * y - s.cp * settled)


def olchowy_sengers(
    s: Any,
    rho0: float,
    p0: float,
    T_ref: float,
    amplitude: float,
    exponent: float,
    Gamma: float,
    xi0: float,
    cutoff: float,
) -> Any:
    """The simplified critical enhancement of conductivity: Int. J. Thermophys. 10 (1989) 417."""
    excess, xi = correlation_length(s, p0 / (rho0**2 * Gamma), T_ref, exponent)
    diffusion = amplitude * BOLTZMANN * s.T / (6 * pi * xi0 * s.viscosity * xi)
    return if_positive(excess - 1e-13, s.rho * s.R * diffusion * crossover(s, cutoff * xi0 * xi, rho0), 0.0)


def tension(s: Any, T0: float, n: Numbers, t: Numbers) -> Any:
    """sum n (1 - T/T0)^t"""
    return powers(n, larger(1 - s.T / T0, 0.0), t)


FORMS = (
    rational,
    log_series,
    lennard_jones,
    rainwater_friend,
    free_volume,
    friction,
    chung,
    entropy_scaling,
    eucken,
    kinetic_eucken,
    corresponding_states,
    olchowy_sengers,
    tension,
)
