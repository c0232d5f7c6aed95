"""Pair potentials: their collision integrals, their inversion from viscosity, and transport properties from them."""

from pyprops.kinetic.inversion import Inversion, invert, invert_viscosity
from pyprops.kinetic.quadrature import CollisionIntegrals, collision_integrals, lennard_jones
from pyprops.kinetic.sources import correlation_integrals, table2_integrals, use_integrals

__all__ = [
    "CollisionIntegrals",
    "Inversion",
    "collision_integrals",
    "correlation_integrals",
    "invert",
    "invert_viscosity",
    "lennard_jones",
    "table2_integrals",
    "use_integrals",
]
