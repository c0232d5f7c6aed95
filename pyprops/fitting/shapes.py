"""Reduced properties of a Sample, on which both the vetting and the fit's constraints are built."""

from typing import Any

import numpy as np

from pyprops.model.sampling import sample

# The reduced density at which virial coefficients are read off.
DILUTE = 1e-20


def stiffness(a: Any) -> Any:
    """(dp/drho)_T / RT"""
    return 1 + 2 * a.a01 + a.a02


def curvature(a: Any) -> Any:
    """rho (d2p/drho2)_T / RT"""
    return 2 * a.a01 + 4 * a.a02 + a.a03


def heating(a: Any) -> Any:
    """(dp/dT)_rho / (rho R)"""
    return 1 + a.a01 - a.a11


def cv(a: Any) -> Any:
    """cv / R"""
    return -(a.i2 + a.a20)


def cp(a: Any) -> Any:
    """cp / R"""
    return cv(a) + heating(a) ** 2 / stiffness(a)


def sound(a: Any) -> Any:
    """M w^2 / RT"""
    return stiffness(a) + heating(a) ** 2 / cv(a)


def phase_identification(a: Any) -> Any:
    return 2 - (stiffness(a) - 2 * a.a11 - a.a12) / heating(a) + curvature(a) / stiffness(a)


def virials(equation: Any, T: Any) -> tuple[Any, Any, Any]:
    """B, C and D, reduced by powers of the reducing density."""
    a = sample(equation, T, DILUTE * equation.rho_reducing)
    return a.a01 / DILUTE, a.a02 / DILUTE**2, 0.5 * a.a03 / DILUTE**3


def sign_changes(values: Any, noise: float = 0.0) -> Any:
    """The places after which the sign differs from the last one seen. Values within `noise` of zero have none."""
    places = np.flatnonzero(abs(values) > noise)
    return places[1:][np.diff(np.sign(values[places])) != 0]
