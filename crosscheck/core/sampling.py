"""Seeded states over a fluid's whole range, crowded where solvers go wrong."""

import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np

from pyprops import ModelWarning, PropsSI, RangeWarning, fluid_info
from pyprops.resolve.building import find_model

States = dict[str, Any]
"""Arrays by key: T, P, D, H, S, U and Q."""
KEYS = ("T", "P", "D", "H", "S", "U", "Q")


@contextmanager
def quiet() -> Iterator[None]:
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore", RangeWarning)
        warnings.simplefilter("ignore", ModelWarning)
        yield


def ours(outputs: Any, name1: str, values1: Any, name2: str, values2: Any, fluid: str) -> Any:
    """PropsSI with NaN for failures and no warnings; for several outputs, a row for each."""
    with quiet():
        table = PropsSI(outputs, name1, values1, name2, values2, fluid, errors="nan")
    return table if isinstance(outputs, str) else np.reshape(table, (-1, len(outputs))).T


def log_uniform(rng: np.random.Generator, low: float, high: float, count: int) -> Any:
    return np.exp(rng.uniform(np.log(low), np.log(high), count))


def complete(name1: str, values1: Any, name2: str, values2: Any, fluid: str, keys: Sequence[str] = KEYS) -> States:
    return dict(zip(keys, ours(keys, name1, values1, name2, values2, fluid), strict=True))


def select(states: States, mask: Any) -> States:
    return {key: values[mask] for key, values in states.items()}


def join(*parts: States) -> States:
    return {key: np.concatenate([part[key] for part in parts]) for key in parts[0]}


def spread(fluid: str, count: int, seed: int, two_phase: float = 0.2) -> States:
    """Liquid, gas, supercritical and two-phase states in shuffled order, evenly in ln T and ln p."""
    rng = np.random.default_rng(seed)
    T_min, T_max, T_critical, p_min, p_max = (PropsSI(key, fluid) for key in ("Tmin", "Tmax", "Tcrit", "pmin", "pmax"))
    wet = int(two_phase * count)
    p = log_uniform(rng, min(max(p_min, 1.0), 1e4), p_max, 4 * count)
    single = complete("T", log_uniform(rng, T_min, T_max, 4 * count), "P", p, fluid)
    parts = [select(single, np.flatnonzero(np.isfinite(single["D"]))[: count - wet])]
    if wet:
        parts.append(complete("T", rng.uniform(T_min, 0.999 * T_critical, wet), "Q", rng.uniform(0, 1, wet), fluid))
    states = join(*parts)
    return select(states, rng.permutation(len(states["T"])))


def crowded(fluid: str, count: int, seed: int) -> States:
    """States made from (T, density) and (T, Q), crowded at the critical point, saturation and the triple point."""
    rng = np.random.default_rng(seed)
    T_min, T_max, T_critical, rho_critical = (PropsSI(key, fluid) for key in ("Tmin", "Tmax", "Tcrit", "rhocrit"))
    p_min, p_max = PropsSI("pmin", fluid), PropsSI("pmax", fluid)
    n = count // 6 + 2

    def offsets(low: float, high: float) -> Any:
        return 1.0 + rng.choice([-1.0, 1.0], n) * log_uniform(rng, low, high, n)

    def on_curve() -> Any:
        span = T_critical - T_min
        near_ends = T_critical * (1 - log_uniform(rng, 1e-8, 0.05, n)), T_min + span * log_uniform(rng, 1e-9, 0.1, n)
        return np.maximum(np.choose(rng.integers(3, size=n), [rng.uniform(T_min, T_critical, n), *near_ends]), T_min)

    T_all, T_cold, T_edge = log_uniform(rng, T_min, T_max, 2 * n), T_min * rng.uniform(0.91, 1.1, n), on_curve()
    points = [
        (T_all, ours("D", "T", T_all, "P", log_uniform(rng, min(max(p_min, 1.0), 1e3), p_max, 2 * n), fluid)),
        (T_cold, ours("D", "T", T_cold, "P", log_uniform(rng, max(0.01 * p_min, 1e-3), p_max, n), fluid)),
        (T_critical * offsets(1e-8, 0.05), rho_critical * offsets(1e-4, 0.6)),
        (T_edge, ours("D", "T", T_edge, "Q", rng.integers(2, size=n), fluid) * offsets(1e-8, 1e-2)),
    ]
    by_density = complete(
        "T", np.concatenate([T for T, _ in points]), "D", np.concatenate([D for _, D in points]), fluid
    )
    # (T, density) extrapolates into the solid and below the range, where no other pair goes.
    with quiet():
        fluid_there = np.isfinite(ours("D", "T", by_density["T"], "P", by_density["P"], fluid)) | (by_density["Q"] >= 0)
        cold = by_density["T"] < T_min
        inside = (by_density["P"] <= p_max) & (by_density["T"] <= T_max) & ~(cold & (by_density["Q"] >= 0))
    if not _has_melting_line(fluid):
        inside &= ~(cold & (by_density["D"] > rho_critical))

    parts = [select(by_density, fluid_there & inside)]
    for _ in range(2):
        tiny = log_uniform(rng, 1e-9, 1e-2, n)
        Q = np.choose(rng.integers(6, size=n), [0.0, 1.0, tiny, 1.0 - tiny, *rng.uniform(0, 1, (2, n))])
        parts.append(complete("T", on_curve(), "Q", Q, fluid))
    states = join(*parts)
    return select(states, rng.permutation(len(states["T"]))[:count])


def is_blend(fluid: str) -> bool:
    """Whether a fluid is a blend that its equation treats as pure."""
    return "p_dew" in find_model(fluid).substance.auxiliary


def _has_melting_line(fluid: str) -> bool:
    return "melting" in fluid_info(fluid).citations


def noise(key: str, T: Any, D: Any, fluid: str) -> Any:
    """The rounding of an output, seen in second differences. It is large where terms cancel, as in R22's equation."""
    values = ours(key, "T|liquid", T[:, None], "D", D[:, None] * (1 + 1e-13 * np.arange(12)), fluid)
    return abs(np.diff(np.reshape(values, (len(T), 12)), 2)).max(1)
