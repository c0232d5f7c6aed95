"""Classical collision integrals of a spherical potential. Distances are in units of sigma, energies of epsilon."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from pyprops.errors import InputError

Potential = Callable[[Any], Any]

GRID = 10 ** np.linspace(0, 2, 21)
T_RANGE = (0.3, 1000.0)
# Steps in ln E. Below T* = 1, orbiting collisions make the cross sections ragged.
ENERGY_STEP, COLD_STEP = 0.125, 0.03
RADII = np.geomspace(0.02, 60.0, 3000)
BISECTIONS = 22
# Collisions are followed out to where the potential is this fraction of the energy; the rest adds its square.
GRAZING = 5e-4


def _gauss(panels: int, order: int) -> tuple[Any, Any]:
    x, w = np.polynomial.legendre.leggauss(order)
    return ((np.arange(panels)[:, None] + 0.5 * (x + 1)) / panels).ravel(), np.tile(0.5 * w / panels, panels)


IMPACT, PATH = _gauss(100, 6), _gauss(1, 32)


@dataclass(frozen=True)
class CollisionIntegrals:
    """Arrays over the reduced temperature. A to F are the usual starred ratios."""

    T_star: Any
    Omega11: Any
    Omega22: Any
    A: Any
    B: Any
    C: Any
    E: Any
    F: Any


def lennard_jones(r: Any) -> Any:
    """The 12-6 potential over its depth, at a distance over its diameter."""
    sixth = 1 / (r * r * r) ** 2
    return 4 * sixth * (sixth - 1)


def _evaluate(potential: Potential, r: Any) -> Any:
    values = np.asarray(potential(r), float)
    if values.shape != r.shape or np.isnan(values).any():
        raise InputError("A potential must take an array of distances, and give a number or +inf at each")
    return values


def _cross_sections(potential: Potential, on_grid: Any, E: float) -> Any:
    """Q1, Q2 and Q3 at one energy, over those of hard spheres."""
    felt = np.flatnonzero(abs(on_grid) > GRAZING * E)
    reach = RADII[min(felt[-1] + 1, len(RADII) - 1)] if felt.size else RADII[0]
    b = reach * IMPACT[0]
    # The turning point is the outermost zero of r^2 (1 - V/E) - b^2.
    least_outside = np.minimum.accumulate((RADII**2 * (1 - on_grid / E))[::-1])[::-1]
    k = np.clip(np.searchsorted(least_outside, b * b), 1, len(RADII) - 1)
    inner, r0 = RADII[k - 1], RADII[k]
    for _ in range(BISECTIONS):
        middle = 0.5 * (inner + r0)
        allowed = middle**2 * (1 - _evaluate(potential, middle) / E) > b * b
        inner = np.where(allowed, inner, middle)
        r0 = np.where(allowed, middle, r0)
    u = 1 - PATH[0] ** 2  # r0 / r, in a variable that removes the singularity at the turning point
    radicand = 1 - np.outer(b / r0, u) ** 2 - _evaluate(potential, np.outer(r0, 1 / u)) / E
    deflection = np.pi - 4 * b / r0 * (PATH[0] * PATH[1] / np.sqrt(np.maximum(radicand, 1e-12))).sum(1)
    return [norm * reach * ((1 - np.cos(deflection) ** l) * b) @ IMPACT[1] for l, norm in ((1, 2), (2, 3), (3, 2))]


def collision_integrals(potential: Potential, T_star: Any = GRID) -> CollisionIntegrals:
    """For any potential that is repulsive at short range and fades at long range, given as a function of arrays.

    >>> collision_integrals(lennard_jones, [1.0, 10.0]).Omega22.round(3).tolist()
    [1.593, 0.824]
    """
    T = np.atleast_1d(np.asarray(T_star, float))
    if T.ndim != 1 or not T.size or not ((T >= T_RANGE[0]) & (T <= T_RANGE[1])).all():
        raise InputError(f"T_star must be a list of numbers from {T_RANGE[0]:g} to {T_RANGE[1]:g}")
    step = ENERGY_STEP if T.min() >= 1 else COLD_STEP
    energies = np.exp(np.arange(math.log(0.01 * T.min()), math.log(40 * T.max()), step))
    with np.errstate(all="ignore"):
        on_grid = _evaluate(potential, RADII)
        if not on_grid[0] > 0 or abs(on_grid[-1]) > GRAZING * energies[0] * 100:
            raise InputError(
                f"A potential must be positive at {RADII[0]:g} sigma, and have faded by {RADII[-1]:g} sigma"
            )
        Q = np.array([_cross_sections(potential, on_grid, E) for E in energies])
    x = energies / T[:, None]

    def omega(l: int, s: int) -> Any:
        return (np.exp(-x) * x ** (s + 2)) @ Q[:, l - 1] * step / math.factorial(s + 1)

    O11, O12, O22 = omega(1, 1), omega(1, 2), omega(2, 2)
    return CollisionIntegrals(
        T, O11, O22, O22 / O11, (5 * O12 - 4 * omega(1, 3)) / O11, O12 / O11, omega(2, 3) / O22, omega(3, 3) / O11
    )
