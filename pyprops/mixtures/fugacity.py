"""The fugacity coefficients of one phase at given T, p and composition, and their derivatives in the amounts."""

import cython
from cython import address, declare
from cython.cimports.libc.math import log
from cython.cimports.pyprops.mixtures.density import find_density
from cython.cimports.pyprops.mixtures.fugacity import TrialRef
from cython.cimports.pyprops.mixtures.system import System
from cython.cimports.pyprops.model.mixture import Potentials, PotentialsRef
from cython.cimports.pyprops.model.surface import stiffness
from cython.cimports.pyprops.model.types import ScratchRef


def find_fugacities(
    system: System, T: float, p: float, x: cython.p_double, branch: cython.int, scratch: ScratchRef, out: TrialRef
) -> bool:
    """False if the branch has no root.

    x: in, the mole fractions.
    out: out. For the branch NEARBY, its phase is read first.
    """
    phase = address(out.phase)
    if not find_density(system, T, p, x, branch, scratch, phase):
        return False
    potentials = declare(Potentials)
    scratch.effort += 1
    system.mixture.potentials(phase, scratch, False, address(potentials))
    log_Z = log(p / (phase.rho * phase.R * T))
    for i in range(system.count):
        out.log_phi[i] = potentials.mu[i] - log_Z
    return True


def fugacity_slopes(system: System, trial: TrialRef, scratch: ScratchRef, out: PotentialsRef) -> None:
    """Of the trial that was found last.

    out: out. Its mu_n becomes n dln(phi_i)/dn_j at constant T and p.
    """
    n = system.count
    scratch.x = trial.phase.x  # the same fractions; the caller's own array may be gone
    scratch.effort += 1
    system.mixture.potentials(address(trial.phase), scratch, True, out)
    compressibility = 1.0 / stiffness(address(trial.phase))
    for i in range(n):
        volume = (1.0 + out.mu_rho[i]) * compressibility
        for j in range(n):
            out.mu_n[i * n + j] += 1.0 - volume * (1.0 + out.mu_rho[j])
