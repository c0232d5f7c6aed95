"""Questions about one phase of any composition, for callers that are not compiled."""

from collections.abc import Sequence

import cython
from cython import address, cast, declare
from cython.cimports.libc.math import log
from cython.cimports.libc.stdlib import free
from cython.cimports.pyprops.mixtures.density import EITHER, find_density
from cython.cimports.pyprops.mixtures.system import System
from cython.cimports.pyprops.model.contract import clear
from cython.cimports.pyprops.model.mixture import ABSENT, Potentials
from cython.cimports.pyprops.model.types import GAS, LIQUID, MAX_COMPONENTS, Phase, Scratch


def at_density(
    system: System, T: float, rho: float, x: Sequence[float]
) -> tuple[float, list[float], list[list[float]]]:
    """The pressure, each ln f, and n dln(f_i)/dn_j at constant T and volume, scaled by sqrt(x_i x_j)."""
    scratch = declare(Scratch)
    phase = declare(Phase)
    own = declare(Potentials)
    clear(address(scratch))
    n = system.count
    phase.T = T
    phase.rho = rho
    phase.solid = 0
    for i in range(n):
        phase.x[i] = max(x[i], ABSENT)
    system.evaluate(address(phase), address(scratch), address(own))
    log_f = [log(phase.x[i] * rho * phase.R * T) + own.mu[i] for i in range(n)]
    matrix = [[(i == j) + (x[i] * x[j]) ** 0.5 * own.mu_n[i * n + j] for j in range(n)] for i in range(n)]
    return phase.p, log_f, matrix


def density(system: System, T: float, p: float, x: Sequence[float], guess: float) -> float | None:
    """Of the branch nearest to a guess above zero; without one, of the branch of lower Gibbs energy."""
    phase = declare(Phase)
    fractions = declare(cython.double[MAX_COMPONENTS])
    for i in range(system.count):
        fractions[i] = max(x[i], ABSENT)
    scratch = system.new_workspace()
    if not scratch:
        raise MemoryError
    found = []
    for branch in [GAS, LIQUID] if guess > 0.0 else [cast(cython.int, EITHER)]:
        if find_density(system, T, p, fractions, branch, scratch, address(phase)):
            found.append((abs(log(phase.rho / abs(guess or 1.0))), phase.rho))
    free(scratch)
    return min(found)[1] if found else None


def is_gas(system: System, T: float, rho: float, x: Sequence[float]) -> bool:
    """`System.is_gas` of the phase with this T in K, density in mol/m3 and mole fractions."""
    phase = declare(Phase)
    phase.T = T
    phase.rho = rho
    for i in range(system.count):
        phase.x[i] = max(x[i], ABSENT)
    return system.is_gas(address(phase))
