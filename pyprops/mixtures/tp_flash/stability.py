"""Michelsen's tangent-plane test, Fluid Phase Equilibria 9 (1982) 1."""

import cython
from cython import address, declare
from cython.cimports.libc.math import INFINITY, fabs, log, sqrt
from cython.cimports.pyprops.mixtures.system import NEARBY, System, Trial, TrialRef, workspace_of
from cython.cimports.pyprops.mixtures.tp_flash.freezing import is_solid, liquid_fugacity, note_frost
from cython.cimports.pyprops.mixtures.tp_flash.stability import TangentPlaneTestRef
from cython.cimports.pyprops.model.mixture import ABSENT
from cython.cimports.pyprops.model.surface import stiffness
from cython.cimports.pyprops.model.types import (
    GAS,
    LIQUID,
    MAX_COMPONENTS,
    MORE_COMPONENTS,
    TWO_PHASE,
    Phase,
    PhaseRef,
    ScratchRef,
    StateRef,
)
from cython.cimports.pyprops.numerics.batch import exp_all
from cython.cimports.pyprops.numerics.linear import descend, exceeds

# A distance above minus this is zero. Fugacities are equal to about 1e-12, and a liquid's rounding is near 1e-11.
ON_PLANE = 2e-10
# That of a lone gas or a near-critical fluid, whose split may lower the Gibbs energy by very little.
ON_SOFT_PLANE = declare(cython.double, 2e-13)
# A trial phase this good ends the test. If a better one exists, the test of the resulting split finds it.
CLEARLY_UNSTABLE = declare(cython.double, 0.01)
NEAR_CRITICAL_EIGENVALUE = declare(cython.double, 0.02)
SUBSTITUTIONS = declare(cython.int, 3)
# A phase rich in one component needs an activity of it near one. The estimate of that is good to a factor of three.
LOG_ACTIVITY_OF_RICH = declare(cython.double, -2.3)
# Below this ln(activity), not even the likeliest component starts a liquid.
LOG_ACTIVITY_OF_ANY = declare(cython.double, -6.0)


def _tangent_plane_distance(
    system: System,
    test: TangentPlaneTestRef,
    log_W: cython.p_double,
    scratch: ScratchRef,
    trial: TrialRef,
    g: cython.p_double,
) -> float:
    """The modified distance of the amounts W from the tangent plane, and its gradient."""
    w = declare(cython.double[MAX_COMPONENTS])
    n = system.count
    total = 0.0
    for i in range((n + 3) & ~3):
        w[i] = min(max(log_W[i], -300.0), 300.0) if i < n else 0.0
    exp_all(w, n)
    for i in range(n):
        total += w[i]
    for i in range(n):
        w[i] = max(w[i] / total, 1e-60)
    if not system.fugacities(test.T, test.p, w, NEARBY, False, scratch, trial):
        return INFINITY
    distance = 1.0
    for i in range(n):
        g[i] = log_W[i] + trial.log_phi[i] - test.plane[i]
        distance += w[i] * total * (g[i] - 1.0)
    g[n] = total
    return distance


def _is_trivial(
    system: System,
    test: TangentPlaneTestRef,
    log_W: cython.p_double,
    g: cython.p_double,
    distance: float,
    phase: PhaseRef,
) -> bool:
    """Michelsen's sign that one of the state's own phases is being approached: the distance is a parabola about it."""
    for k in range(test.count):
        own = test.known + k
        apart = 0.0
        curvature = 0.0
        for i in range(system.count):
            apart = max(apart, fabs(phase.x[i] - own.x[i]) / (min(phase.x[i], own.x[i]) + 1e-3))
            curvature += (phase.x[i] * g[system.count] - own.x[i]) * g[i]
        if apart < 1e-5 or (
            apart < 0.3 and distance > 0.0 and not test.near_critical and fabs(2.0 * distance / curvature - 1.0) < 0.05
        ):
            if fabs(phase.rho / own.rho - 1.0) < 1e-3 + 0.3 * apart:
                return True
    return False


def _limit_step(system: System, test: TangentPlaneTestRef, phase: PhaseRef, step: cython.p_double) -> None:
    """Cover only part of the way to the state's own phases, so as not to jump a shallow minimum beside them."""
    mean, move, apart = 0.0, 0.0, INFINITY
    for i in range(system.count):
        mean += phase.x[i] * step[i]
    for i in range(system.count):
        move += phase.x[i] * fabs(step[i] - mean)
    for k in range(test.count):
        own = 0.0
        for i in range(system.count):
            own += fabs(phase.x[i] - test.known[k].x[i])
        apart = min(apart, own)
    if move > 0.3 * apart > 1e-09:
        for i in range(system.count):
            step[i] = mean + (step[i] - mean) * 0.3 * apart / move


def _descend(
    system: System, test: TangentPlaneTestRef, log_W: cython.p_double, scratch: ScratchRef, trial: TrialRef
) -> None:
    """Successive substitution, then Newton's method in 2 sqrt(W).

    What it finds below the plane goes into the test.
    """
    n = system.count
    hessian = address(workspace_of(scratch).matrix[0])
    g = declare(cython.double[MORE_COMPONENTS])
    step = declare(cython.double[MAX_COMPONENTS])
    root = declare(cython.double[MAX_COMPONENTS])
    scaled = declare(cython.double[MAX_COMPONENTS])
    distance = _tangent_plane_distance(system, test, log_W, scratch, trial, g)
    best = trial.phase
    before = INFINITY
    for iteration in range(90):
        if distance == INFINITY or _is_trivial(system, test, log_W, g, distance, address(trial.phase)):
            break
        size = weighted = 0.0
        for i in range(n):
            step[i] = -g[i]
            size = max(size, fabs(g[i]))
            weighted += trial.phase.x[i] * g[i] * g[i]
        # The distance can fall by little more than the square of the gradient, over the rate of convergence.
        quick: cython.bint = size < 0.3 * before and not test.near_critical
        if size < (1e-7 if quick and iteration > 1 else 1e-11) or (
            quick and iteration > 0 and size < 0.1 and fabs(distance) > 100.0 * weighted * g[n]
        ):
            break
        before = size
        if iteration >= SUBSTITUTIONS or (iteration > 0 and not quick and size < 0.3):
            system.add_fugacity_slopes(scratch, trial)
            for i in range(n):
                root[i] = sqrt(trial.phase.x[i])
                scaled[i] = root[i] * g[i]
            for i in range(n):
                for j in range(n):
                    hessian[i * n + j] = root[i] * root[j] * trial.log_phi_n[i * n + j]
                hessian[i * n + i] += 1.0
            if descend(hessian, scaled, n, step):
                for i in range(n):
                    step[i] = min(max(step[i] / root[i], -2.0 - fabs(g[i])), 2.0 + fabs(g[i]))
        if test.near_critical:
            _limit_step(system, test, address(trial.phase), step)
        found = INFINITY
        for _ in range(8):
            for i in range(n):
                root[i] = log_W[i] + step[i]
                step[i] *= 0.3
            found = _tangent_plane_distance(system, test, root, scratch, trial, g)
            if found < distance + 1e-11:
                break
        if not found < distance + 1e-11:
            break
        distance = found
        best = trial.phase
        for i in range(n):
            log_W[i] = root[i]
    if not distance < test.least and not distance < test.least_solid:
        return
    # A search that kept to its branch may have followed it into a loop.
    dense: cython.bint = system.delta(address(best)) > 1.0
    if not (
        system.is_root(address(best), LIQUID if dense else GAS, scratch)
        or system.is_root(address(best), GAS if dense else LIQUID, scratch)
    ):
        return
    if not is_solid(system, address(best)):
        if distance < test.least:
            test.least, test.trial_phase = distance, best
    elif distance < test.least_solid:
        test.least_solid, test.solid = distance, best


def _from_phase(
    system: System,
    test: TangentPlaneTestRef,
    x: cython.p_double,
    branch: cython.int,
    rich: cython.int,
    scratch: ScratchRef,
    trial: TrialRef,
) -> None:
    """Start with the fugacity coefficients of a phase. If `rich` is a component, the start stays rich in it."""
    log_W = declare(cython.double[MAX_COMPONENTS])
    if not system.fugacities(test.T, test.p, x, branch, False, scratch, trial):
        if rich < 0 or not system.fugacities(test.T, test.p, x, GAS, False, scratch, trial):
            return
    if rich < 0 and fabs(trial.phase.rho / test.known.rho - 1.0) < 1e-6:
        return
    for i in range(system.count):
        log_W[i] = test.plane[i] - trial.log_phi[i]
        if rich >= 0 and i != rich:
            log_W[i] = min(log_W[i], test.plane[rich] - trial.log_phi[rich] - 3.0)
    _descend(system, test, log_W, scratch, trial)


def _candidates(system: System, test: TangentPlaneTestRef) -> cython.uint:
    """A bit for each component that a new phase could be rich in."""
    chosen = declare(cython.uint, 0)
    log_p = log(test.p)
    likeliest, best = -1, LOG_ACTIVITY_OF_ANY
    dense: cython.bint = system.delta(test.known) > 0.5
    for i in range(system.count):
        leads = 0.0  # its largest fraction in a phase that a start of this kind would lead back to
        for k in range(test.count):
            if (dense and k != 1) or test.T > system.T_critical[i]:
                leads = max(leads, test.known[k].x[i])
        condenses: cython.bint = test.T < 1.1 * system.T_critical[i]
        if system.thorough or (not condenses and dense and 0.2 < leads < 0.98):
            chosen |= cython.cast(cython.uint, 1) << i
        elif condenses and (leads < 0.98 or system.count == 2):
            activity = test.plane[i] + log_p - liquid_fugacity(system, i, test.T, test.p)
            if activity > LOG_ACTIVITY_OF_RICH:
                chosen |= cython.cast(cython.uint, 1) << i
            elif activity > best:
                likeliest, best = i, activity
    # Wilson's liquid finds a condensate of many components, unless it is drawn to one that stands out, such as water.
    distracted: cython.bint = chosen != 0 or test.count > 1
    return chosen | (cython.cast(cython.uint, 1) << likeliest if likeliest >= 0 and distracted else 0)


def _is_near_critical(system: System, feed: PhaseRef, scratch: ScratchRef) -> bool:
    """Of the phase that was evaluated last: whether some change of its concentrations costs almost nothing."""
    n = system.count
    workspace = workspace_of(scratch)
    system.mixture.potentials(feed, scratch, True, workspace.found)
    for i in range(n):
        for j in range(n):
            workspace.matrix[i * n + j] = (i == j) + sqrt(feed.x[i] * feed.x[j]) * workspace.found[0].mu_n[i * n + j]
    return not exceeds(workspace.matrix, n, NEAR_CRITICAL_EIGENVALUE)


def is_unstable(system: System, state: StateRef, scratch: ScratchRef, test: TangentPlaneTestRef) -> bool:
    """Whether some other fluid phase would lower the Gibbs energy. The state learns of its frost.

    The starts are a vapour and a liquid by Wilson's estimate, the other branch of a lone phase, and pure components.
    """
    n = system.count
    trial = declare(Trial)
    feed = declare(Phase)
    log_W = declare(cython.double[MAX_COMPONENTS])
    x = declare(cython.double[MAX_COMPONENTS])
    test.count = 1 if state.phase != TWO_PHASE else 3 if state.third_share > 0.0 else 2
    test.known = address(state.first)
    test.T = state.T
    test.p = state.p
    soft: cython.bint = test.count == 1 and stiffness(test.known) < 2.0
    merging: cython.bint = test.count == 2 and fabs(log(state.first.rho / state.second.rho)) < 0.1
    test.least = -(ON_SOFT_PLANE if soft else 0.01 * ON_PLANE if merging else ON_PLANE)
    test.least_solid = -ON_PLANE
    threshold = test.least
    feed = state.second if test.count > 1 else state.first
    own = address(workspace_of(scratch).found[0])
    log_p = log(state.p)
    system.complete(address(feed), scratch, cython.NULL)
    system.mixture.potentials(address(feed), scratch, False, own)
    hot: cython.bint = True  # above every critical temperature, Wilson's estimate means nothing
    for i in range(n):
        test.plane[i] = log(feed.x[i] * feed.rho * feed.R * feed.T / state.p) + own.mu[i]
        hot = hot and feed.T > 1.1 * system.T_critical[i]
    near: cython.bint = test.count > 1 and stiffness(address(feed)) < 0.4 and system.delta(address(feed)) > 0.4
    test.near_critical = (
        system.thorough
        or near
        or merging
        or (
            soft and not hot and system.delta(address(feed)) > 0.4 and _is_near_critical(system, address(feed), scratch)
        )
    )
    trial.phase = feed
    dense: cython.bint = system.delta(address(feed)) > 1.0
    if not (hot):
        for side in range(2):
            towards = 1.0 if (side == 0) == dense else -1.0
            if test.least > -CLEARLY_UNSTABLE and (
                towards < 0.0 or system.thorough or system.delta(address(feed)) > 0.2
            ):
                trial.phase.x[0] = 2.0  # no composition is near this, so the search starts afresh
                for i in range(n):
                    log_W[i] = log(feed.x[i]) + towards * system.wilson(i, feed.T, log_p)
                _descend(system, test, log_W, scratch, address(trial))
    if test.near_critical and (not hot):  # nearer, and not led by a trace such as water
        for side in range(2):
            if test.least > -1e-9:
                trial.phase = feed
                for i in range(n):
                    log_W[i] = log(feed.x[i]) + (0.3 * side - 0.15) * min(
                        max(system.wilson(i, feed.T, log_p), -3.0), 3.0
                    )
                _descend(system, test, log_W, scratch, address(trial))
    if test.least > -CLEARLY_UNSTABLE and not hot:
        _from_phase(system, test, feed.x, GAS if dense else LIQUID, -1, scratch, address(trial))
    if (
        test.count > 1 and test.least > -CLEARLY_UNSTABLE and system.delta(address(feed)) > 0.3
    ):  # a liquid much like the vapour
        for i in range(n):
            x[i] = 0.75 * feed.x[i] + 0.25 * state.first.x[i]
        _from_phase(system, test, x, LIQUID, -1, scratch, address(trial))
    chosen = _candidates(system, test)
    for rich in range(n):
        if chosen >> rich & 1 and test.least > -CLEARLY_UNSTABLE and system.z[rich] > ABSENT:
            for i in range(n):
                x[i] = 1.0 if i == rich else ABSENT
            _from_phase(system, test, x, LIQUID, rich, scratch, address(trial))
    for i in range(n):
        x[i] = test.plane[i] + log_p
    note_frost(
        system,
        x,
        address(test.solid) if test.least_solid < -ON_PLANE else cython.NULL,
        test.least_solid,
        state,
    )
    return test.least < threshold
