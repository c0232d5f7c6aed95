"""The two optimisers: differential evolution over the exponents, then sequential quadratic programming over all."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.linalg import solve_triangular
from scipy.optimize import differential_evolution, minimize, nnls

from pyprops.fitting.objective import Objective

POPULATION = 16
# Weights of the penalties on the critical conditions and on the other constraints, which SQP keeps exactly.
CRITICAL_WEIGHT, PENALTY = 1e4, 1e3
AT_RISK = 120
SQP_STEPS = 30


def merit(objective: Objective, x: Any, hardness: float = 1.0) -> float:
    r, c, m = objective.residuals(x)
    return float(r @ r / hardness**2 + CRITICAL_WEIGHT**2 * (c @ c) + PENALTY**2 * (np.minimum(m, 0) ** 2).sum())


def _penalised_step(linear: list[tuple[Any, Any]]) -> Any:
    """The least of the linearised merit. Each constraint gets a slack variable that must not be negative."""
    (r, J), (c, A), (m, G) = linear
    Q, R = np.linalg.qr(np.vstack([J, CRITICAL_WEIGHT * A]))
    free = -Q.T @ np.append(r, CRITICAL_WEIGHT * c)
    # The dual problem is one of non-negative least squares, in the multipliers of the constraints at risk.
    B = solve_triangular(R, G.T, trans="T")
    margin = m + free @ B
    risky = np.argsort(np.minimum(m, margin))[:AT_RISK]
    dual = np.vstack([B[:, risky], np.eye(len(risky)) / PENALTY])
    multipliers = nnls(dual, np.append(np.zeros(len(R)), -PENALTY * margin[risky]), maxiter=100 * AT_RISK)[0]
    return solve_triangular(R, free + B[:, risky] @ multipliers)


def settle(objective: Objective, x: Any, steps: int, hardness: float = 1.0) -> tuple[Any, float]:
    """Gauss-Newton steps in the coefficients alone, on which the equation depends almost linearly.

    `hardness` multiplies the weights of all penalties.
    """
    parameters = objective.parameters
    least = merit(objective, x, hardness)
    for _ in range(steps):
        step = np.zeros(len(x))
        (r, J), *conditions = objective.linearised(x, parameters.linear)
        step[: parameters.linear] = _penalised_step([(r / hardness, J / hardness), *conditions])
        for share in 0.5 ** np.arange(8):
            trial = np.clip(x + share * step * parameters.scale, parameters.low, parameters.high)
            if (value := merit(objective, trial, hardness)) < least:
                x, least = trial, value
                break
    return x, least


def evolve(objective: Objective, x: Any, generations: int, seed: int, report: Callable[[str], None]) -> Any:
    """Each individual is a set of exponents, judged with the coefficients that suit it."""
    parameters = objective.parameters
    rng = np.random.default_rng(seed)
    first = parameters.linear
    best = [x, merit(objective, x)]
    if first == len(x) or not generations:
        return x

    def judge(exponents: Any) -> float:
        trial, value = settle(objective, np.concatenate([best[0][:first], exponents]), 2)
        if value < best[1]:
            best[:] = trial, value
        return value

    counter = iter(range(1, generations + 1))
    low, high = parameters.low[first:], parameters.high[first:]
    spread = (
        rng.normal(size=(POPULATION, len(low)))
        * np.geomspace(0.003, 0.3, POPULATION)[:, None]
        * parameters.scale[first:]
    )
    differential_evolution(
        judge,
        list(zip(low, high, strict=True)),
        init=np.clip(x[first:] + spread, low, high),
        maxiter=generations,
        seed=rng,
        tol=0,
        polish=False,
        callback=lambda *_, **__: report(f"generation {next(counter)} of {generations}: objective {best[1]:.5g}"),
    )
    return best[0]


def polish(objective: Objective, x0: Any) -> Any:
    """SLSQP, in variables that make the Gauss-Newton Hessian the identity, with which it starts."""
    parameters = objective.parameters
    R = np.linalg.qr(objective.linearised(x0, len(x0))[0][1], mode="r")
    to_scaled = solve_triangular(R, np.eye(len(x0)))
    to_x = parameters.scale[:, None] * to_scaled
    bounded = np.isfinite(parameters.low)
    last: dict[bytes, Any] = {}

    def at(z: Any) -> Any:
        return np.clip(x0 + to_x @ z, parameters.low, parameters.high)

    def linear(z: Any) -> Any:
        if z.tobytes() not in last:
            last.clear()
            last[z.tobytes()] = objective.linearised(at(z), len(z))
        return last[z.tobytes()]

    def slack(z: Any) -> Any:
        x = x0 + to_x @ z
        return np.append((x - parameters.low)[bounded], (parameters.high - x)[bounded])

    conditions = [
        {
            "type": kind,
            "fun": lambda z, k=k: objective.residuals(at(z))[k],
            "jac": lambda z, k=k: linear(z)[k][1] @ to_scaled,
        }
        for k, kind in ((1, "eq"), (2, "ineq"))
    ]
    bounds = {"type": "ineq", "fun": slack, "jac": lambda z: np.vstack([to_x[bounded], -to_x[bounded]])}
    found = minimize(
        lambda z: 0.5 * (objective.residuals(at(z))[0] ** 2).sum(),
        np.zeros(len(x0)),
        jac=lambda z: linear(z)[0][0] @ linear(z)[0][1] @ to_scaled,
        method="SLSQP",
        constraints=conditions + [bounds] * bool(bounded.any()),
        options={"maxiter": SQP_STEPS, "ftol": 1e-6},
    )
    return min(x0, settle(objective, at(found.x), 2)[0], key=lambda x: merit(objective, x))
