"""Michelsen's tangent-plane test, Fluid Phase Equilibria 9 (1982) 1."""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, exp, fabs, log
from cython.cimports.pyprops.mixtures.system import NEARBY, System, Trial, TrialRef
from cython.cimports.pyprops.model.mixture import ABSENT, Potentials
from cython.cimports.pyprops.model.types import GAS, LIQUID, MAX_COMPONENTS, MAX_PAIRS, Phase, PhaseRef, ScratchRef
from cython.cimports.pyprops.numerics.linear import descend

# A distance above minus this is zero. Fugacities are equal to about 1e-12, and a liquid's rounding is near 1e-11.
ON_PLANE = declare(cython.double, 2e-10)
# A rival this good ends the test. If a better one exists, the test of the resulting split finds it.
CLEARLY = declare(cython.double, 0.01)
SUBSTITUTIONS = declare(cython.int, 3)


def _distance(
    system: System,
    feed: PhaseRef,
    d: cython.p_double,
    log_W: cython.p_double,
    scratch: ScratchRef,
    trial: TrialRef,
    g: cython.p_double,
) -> float:
    """The modified distance of the amounts W from the tangent plane `d`, and its gradient."""
    w = declare(cython.double[MAX_COMPONENTS])
    total = 0.0
    for i in range(system.count):
        w[i] = exp(min(max(log_W[i], -300.0), 300.0))
        total += w[i]
    for i in range(system.count):
        w[i] = max(w[i] / total, 1e-60)
    if not system.trial(feed.T, feed.p, w, NEARBY, scratch, trial):
        return INFINITY
    distance = 1.0
    for i in range(system.count):
        g[i] = log_W[i] + trial.log_phi[i] - d[i]
        distance += w[i] * total * (g[i] - 1.0)
    return distance


def _minimise(
    system: System, feed: PhaseRef, d: cython.p_double, log_W: cython.p_double, scratch: ScratchRef, trial: TrialRef
) -> float:
    """Successive substitution, then Newton's method in 2 sqrt(W). Returns the least distance met."""
    n = system.count
    g, step = declare(cython.double[MAX_COMPONENTS]), declare(cython.double[MAX_COMPONENTS])
    root, scaled = declare(cython.double[MAX_COMPONENTS]), declare(cython.double[MAX_COMPONENTS])
    hessian = declare(cython.double[MAX_PAIRS])
    distance = _distance(system, feed, d, log_W, scratch, trial, g)
    best = trial.phase
    for iteration in range(60):
        if distance == INFINITY:
            break
        size = apart = bowl = 0.0
        for i in range(n):
            root[i], step[i] = trial.phase.x[i] ** 0.5, -g[i]
            scaled[i] = root[i] * g[i]
            size = max(size, fabs(g[i]))
            apart = max(apart, fabs(log(trial.phase.x[i] / feed.x[i])))
            bowl += (exp(log_W[i]) - feed.x[i]) * g[i]
        # Michelsen's sign that the feed itself is being approached: the distance is a parabola about it.
        trivial: cython.bint = apart < 1e-4 or (apart < 0.3 and fabs(2.0 * distance / bowl - 1.0) < 0.05)
        if size < 1e-7 or (trivial and fabs(trial.phase.rho / feed.rho - 1.0) < 1e-3 + 0.3 * apart):
            break
        if iteration >= SUBSTITUTIONS or size < 0.1:
            for i in range(n):
                for j in range(n):
                    hessian[i * n + j] = root[i] * root[j] * trial.log_phi_n[i * n + j] + (1.0 if i == j else 0.0)
            if descend(hessian, scaled, n, step):
                for i in range(n):
                    step[i] = min(max(step[i] / root[i], -2.0 - fabs(g[i])), 2.0 + fabs(g[i]))
        found = INFINITY
        for _ in range(8):
            for i in range(n):
                root[i] = log_W[i] + step[i]
                step[i] *= 0.3
            found = _distance(system, feed, d, root, scratch, trial, g)
            if found < distance + 1e-11:
                break
        if not found < distance + 1e-11:
            break
        distance, best = found, trial.phase
        for i in range(n):
            log_W[i] = root[i]
    trial.phase = best
    return distance


def is_unstable(system: System, feed: PhaseRef, scratch: ScratchRef, rival: PhaseRef) -> bool:
    """Whether some other phase would lower the Gibbs energy; `rival` is then such a phase.

    The starts are a vapour and a liquid by Wilson's estimate, the other branch of the feed, and each pure component.
    """
    n = system.count
    d, log_W = declare(cython.double[MAX_COMPONENTS]), declare(cython.double[MAX_COMPONENTS])
    x = declare(cython.double[MAX_COMPONENTS])
    trial, own, copy = declare(Trial), declare(Potentials), declare(Phase)
    copy = feed[0]
    system.complete(address(copy), scratch, address(own))
    for i in range(n):
        d[i] = log(feed.x[i]) + own.mu[i] - log(feed.p / (feed.rho * feed.R * feed.T))
    least = -ON_PLANE
    trial.phase = copy
    hot: cython.bint = True  # above every critical temperature, Wilson's estimate means nothing
    for i in range(n):
        hot = hot and feed.T > 1.1 * system.T_critical[i]
    for start in range(0 if hot else -3, n):
        if start < -1:
            trial.phase.x[0] = 2.0  # no composition is near this, so the search starts afresh
            for i in range(n):
                log_W[i] = log(feed.x[i]) + system.wilson(i, feed.T, feed.p) * (1.0 if start == -3 else -1.0)
        else:
            if start >= 0 and system.z[start] <= ABSENT:
                continue
            for i in range(n):
                x[i] = feed.x[i] if start < 0 else 1.0 if i == start else ABSENT
            branch = GAS if start < 0 and system.delta(feed) > 1.0 else LIQUID
            if not system.trial(feed.T, feed.p, x, branch, scratch, address(trial)):
                if start < 0 or not system.trial(feed.T, feed.p, x, GAS, scratch, address(trial)):
                    continue
            if start < 0 and fabs(trial.phase.rho / feed.rho - 1.0) < 1e-6:
                continue
            for i in range(n):
                log_W[i] = d[i] - trial.log_phi[i]
                if start >= 0 and i != start:  # the start stays rich in its component
                    log_W[i] = min(log_W[i], d[start] - trial.log_phi[start] - 3.0)
        distance = _minimise(system, feed, d, log_W, scratch, address(trial))
        # A search that kept to its branch may have followed it into a loop.
        found = address(trial.phase)
        if distance < least and (system.is_root(found, LIQUID, scratch) or system.is_root(found, GAS, scratch)):
            least, rival[0] = distance, trial.phase
        if least < -CLEARLY:
            break
    return least < -ON_PLANE
