"""The pair potential from the viscosity collision integral, by the iteration of Wang et al. (2010)."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.constants import Avogadro, Boltzmann
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq

from pyprops.errors import InputError
from pyprops.kinetic.quadrature import GRID, T_RANGE, CollisionIntegrals, Potential, collision_integrals, lennard_jones
from pyprops.properties.quantities import in_si

MAX_STEPS = 20
MAX_ROWS = 256


@dataclass(frozen=True)
class Inversion:
    """`r` and `V` are the points of the potential that the input fixes, in units of sigma and epsilon."""

    r: Any
    V: Any
    potential: Potential
    """A function of arrays, which continues the points both ways."""
    integrals: CollisionIntegrals
    misfit: float
    """The largest relative deviation from the input."""
    steps: int
    sigma: float | None = None
    """In m, if viscosities were inverted."""


def _through(r: Any, V: Any) -> Potential:
    """A spline of V r^6 in ln r; further in a power law, and further out a scaled Lennard-Jones tail."""
    spline = CubicSpline(np.log(r), V * r**6)
    steepness = float(spline(np.log(r[0]), 1) / spline(np.log(r[0]))) - 6
    if not (V[0] > 0 > V[-1] and steepness < 0 and r[-1] > 1):
        raise InputError(
            "The input must reach from the well to the wall of the potential: from T* = 1.5 or less to 5 or more"
        )

    def potential(x: Any) -> Any:
        x = np.asarray(x, float)
        values = np.empty(x.shape)
        near = x < r[0]
        far = x > r[-1]
        between = x[~near & ~far]
        values[~near & ~far] = spline(np.log(between)) / (between * between * between) ** 2
        values[near] = V[0] * (x[near] / r[0]) ** steepness
        values[far] = V[-1] / lennard_jones(r[-1]) * lennard_jones(x[far])
        return values

    return potential


def invert(T_star: Any, Omega22: Any, steps: int = 4) -> Inversion:
    """The best of up to `steps` iterations from the Lennard-Jones potential. The well depth is not changed."""
    T, given = np.asarray(T_star, float), np.asarray(Omega22, float)
    if T.shape != given.shape or T.ndim != 1 or not 5 <= T.size <= MAX_ROWS or not 1 <= steps <= MAX_STEPS:
        raise InputError(
            f"An inversion takes 5 to {MAX_ROWS} values of T_star and of Omega22, and 1 to {MAX_STEPS} steps"
        )
    T, given = np.sort(T), given[np.argsort(T)]
    if not ((np.diff(given) < 0).all() and (np.diff(T) > 0).all() and 0 < given[-1] < given[0] < 100):
        raise InputError("Omega22 must be above zero, and fall as T_star rises; smooth it first")
    r = np.sqrt(given)[::-1]
    potential: Potential = lennard_jones
    integrals = collision_integrals(potential, T)
    best = None
    for step in range(1, steps + 1):
        V = potential(np.sqrt(integrals.Omega22))[::-1]  # G T*, where G is the inversion function
        potential = _through(r, V)
        integrals = collision_integrals(potential, T)
        misfit = float(abs(integrals.Omega22 / given - 1).max())
        if best is not None and misfit >= best.misfit:
            break
        best = Inversion(r, V, potential, integrals, misfit, step)
    assert best is not None
    return best


def invert_viscosity(T: Any, viscosity: Any, molar_mass: float, epsilon_over_k: float, steps: int = 4) -> Inversion:
    """From viscosities of a pure gas at zero density, in SI units. The result holds between their temperatures.

    Their ratio to the Lennard-Jones curve is smoothed by a polynomial in ln T, which is continued by its tangents.
    """
    T = np.asarray(in_si(T, "K", "T"), float)
    eta = np.asarray(in_si(viscosity, "Pa-s", "viscosity"), float)
    molar_mass = in_si(molar_mass, "kg/mol", "molar_mass")
    epsilon_over_k = in_si(epsilon_over_k, "K", "epsilon_over_k")
    if not (1e-3 <= molar_mass <= 5 and 0 < epsilon_over_k < math.inf):
        raise InputError("The molar mass must be in kg/mol, and the well depth above zero")
    if T.shape != eta.shape or T.ndim != 1 or not ((eta > 0) & (eta < 1e-3)).all() or len(np.unique(T)) < 4:
        raise InputError("An inversion needs the viscosity of a gas, in Pa s, at four temperatures or more")
    reduced = T / epsilon_over_k
    if not (reduced.min() >= GRID[0] and reduced.max() <= GRID[-1] and reduced.max() > 1.3 * reduced.min()):
        raise InputError(f"The temperatures must span 30 %, between {epsilon_over_k:g} and {100 * epsilon_over_k:g} K")
    L = np.log(reduced)
    grid = np.log(GRID)
    start = collision_integrals(lennard_jones)

    def effective(integrals: CollisionIntegrals) -> Any:
        """Omega22 over Kihara's correction."""
        return CubicSpline(grid, integrals.Omega22 / (1 + 3 / 196 * (8 * integrals.E - 7) ** 2))(L)

    area = 5 / 16 * np.sqrt(molar_mass / Avogadro * Boltzmann * T / np.pi) / eta
    ratio = np.polynomial.Polynomial.fit(L, np.log(area / effective(start)), min(3, len(np.unique(T)) // 3))
    ends = np.clip(grid, L.min(), L.max())
    smooth = ratio(ends) + ratio.deriv()(ends) * (grid - ends)
    unit = smooth[np.argmin(abs(GRID - 2))]
    found = invert(GRID, start.Omega22 * np.exp(smooth - unit), steps)
    zero = brentq(found.potential, found.r[0], found.r[-1])
    misfit = float(abs(area / (np.exp(unit) * effective(found.integrals)) - 1).max())

    def potential(r: Any) -> Any:
        return found.potential(zero * np.asarray(r, float))

    covered = np.clip(np.geomspace(reduced.min(), reduced.max(), 12), *T_RANGE)
    integrals = collision_integrals(potential, covered)
    r = np.sqrt(integrals.Omega22)[::-1]
    return replace(
        found,
        r=r,
        V=potential(r),
        potential=potential,
        integrals=integrals,
        misfit=misfit,
        sigma=zero * math.exp(unit / 2),
    )
