"""States of a pure fluid in every region with solid and beside them, and back through every pair."""

from collections.abc import Iterator
from itertools import combinations
from typing import Any

import numpy as np
from pyprops.crosscheck.core.comparison import SELF, Comparison, Subject, compare
from pyprops.crosscheck.core.sampling import States, complete, join, log_uniform, ours, select

from pyprops.model.physical_constants import GAS_CONSTANT
from pyprops.resolve.building import find_model

INPUTS = ("T", "P", "Dmolar", "Hmolar", "Smolar", "Umolar", "Q")
KEYS = (*INPUTS, "solid_fraction", "Phase")
PAIRS = [pair for pair in combinations(INPUTS, 2) if pair != ("Hmolar", "Umolar")]
SHARED = {
    ("T", "Hmolar"),
    ("T", "Smolar"),
    ("T", "Umolar"),
    ("P", "Dmolar"),
    ("Dmolar", "Hmolar"),
    *((key, "Q") for key in INPUTS[2:6]),
}
"""The pairs that several states may have."""
# Of T, relative, and of the solid's share.
TOLERANCE = 1e-7
TRIPLE = "at the triple point the pair does not fix the shares, and T is the same"
EARLIER = "another state has the same inputs, and comes first"
TRACE = "s with h or u fixes a low pressure only roughly: both come back to 1e-13, and the state to 1e-6"
LOW_PRESSURE = 1e4


def _shares(rng: Any, count: int) -> Any:
    """Two thirds lie within 1e-9 to 1e-2 of an end."""
    tiny = log_uniform(rng, 1e-9, 1e-2, count)
    return np.choose(rng.integers(3, size=count), [tiny, 1 - tiny, rng.random(count)])


def _pressures(rng: Any, low: float, high: float, count: int) -> Any:
    """Evenly in ln p, evenly in p, and crowded at the ends."""
    return np.choose(
        rng.integers(3, size=count),
        [log_uniform(rng, low, high, count), rng.uniform(low, high, count), low * (high / low) ** _shares(rng, count)],
    )


def solid_states(fluid: str, count: int, seed: int) -> States:
    """A sixth each: subliming, melting, at the triple point, solid anywhere, and solid and fluid beside a line."""
    rng, flash, n = np.random.default_rng(seed), find_model(fluid).flash, count // 6 + 1
    (_, highest), triple, T_min = flash.pressure_range(), flash.p_triple, flash.solid.T_min
    lowest = 1.01 * float(ours("P", "T", T_min, "Q", 1, fluid))
    p = np.concatenate([_pressures(rng, lowest, triple, n), _pressures(rng, triple, highest, n)])
    (T, _, _, h_solid, _), (_, _, _, h_fluid, _) = np.transpose([flash.coexisting(each) for each in p], (1, 2, 0))
    parts = [complete("P", p, "Hmolar", h_solid + _shares(rng, 2 * n) * (h_fluid - h_solid), fluid, KEYS)]

    corners = np.array([*flash.coexisting(triple), flash.coexisting(triple * (1 - 1e-15))[1]])
    vapour, liquid = _shares(rng, n), _shares(rng, n)
    weights = np.c_[(1 - vapour) * (1 - liquid), (1 - vapour) * liquid, vapour]
    v, u = weights @ (1 / corners[:, 2]), weights @ (corners[:, 3] - triple / corners[:, 2])
    parts.append(complete("Dmolar", 1 / v, "Umolar", u, fluid, KEYS))

    T, p = T[::2], p[::2]
    near = log_uniform(rng, 1e-9, 0.1, 2 * n).reshape(2, n)
    for own in (rng.uniform(T_min, T), np.maximum(T * (1 - near[0]), T_min), T * (1 + near[1])):
        boiling = abs(ours("P", "T", own, "Q", 0, fluid) / p - 1) < 2e-9  # where T and p fix no state
        parts.append(complete("T", own * (1 + 1e-8 * boiling), "P", p, fluid, KEYS))
    return join(*parts)


def _misses(pair: tuple[str, str], given: States, back: States) -> Any:
    """The larger relative difference in the two inputs."""
    floors = {"Hmolar": given["T"], "Umolar": given["T"], "Smolar": 1.0, "Q": 0.1}
    return np.maximum(
        *(abs(back[key] - given[key]) / (abs(given[key]) + GAS_CONSTANT * floors.get(key, 0.0)) for key in pair)
    )


def _is_a_state(fluid: str, back: States, where: Any) -> Any:
    """Whether an answer's density and u lead back to it. Only one stable state has those."""
    again = complete("Dmolar", np.where(where, back["Dmolar"], np.nan), "Umolar", back["Umolar"], fluid, KEYS)
    return _misses(("T", "Smolar"), back, again) < TOLERANCE


def _comes_first(pair: tuple[str, str], given: States, back: States) -> Any:
    """The lowest pressure, or at one pressure the highest temperature. For a quality, no solid comes before that."""
    by_place = back["T"] > given["T"] if pair[0] == "P" else back["P"] < given["P"] * (1 + TOLERANCE)
    same_kind = ((back["solid_fraction"] > 0) == (given["solid_fraction"] > 0)) | ("Q" not in pair)
    return np.where(same_kind, by_place, back["solid_fraction"] == 0)


def there_and_back(fluid: str, count: int, seed: int) -> Iterator[Comparison]:
    states = solid_states(fluid, count, seed)
    yield compare(
        Subject(SELF, "flash", fluid, "P, H; D, U; T, P"), "answered", 0 * states["T"], 0.0, 0.0, {}, scale=1.0
    )
    T_triple = find_model(fluid).flash.T_triple
    for pair in PAIRS:
        fixes = states["Q"] > 0 if "Q" in pair else states["Q"] < 0 if pair == ("T", "P") else np.isfinite(states["Q"])
        given = select(states, fixes)
        back = complete(pair[0], given[pair[0]], pair[1], given[pair[1]], fluid, KEYS)
        warming = abs(back["T"] / given["T"] - 1)
        errors = np.maximum(warming, abs(back["solid_fraction"] - given["solid_fraction"]))
        excuses = {}
        if pair[0] in ("T", "P") or pair == ("Hmolar", "Smolar"):
            near = abs(given["T"] / T_triple - 1) < (1e-11 if pair[0] in ("T", "P") else TOLERANCE)
            excuses[TRIPLE] = near & (warming < TOLERANCE) & (_misses(pair, given, back) < 1e-9)
        if pair in SHARED:
            sound = (_misses(pair, given, back) < TOLERANCE) & _is_a_state(fluid, back, errors > TOLERANCE)
            excuses[EARLIER] = sound & _comes_first(pair, given, back)
        if pair in (("Hmolar", "Smolar"), ("Smolar", "Umolar")):
            excuses[TRACE] = (given["P"] < LOW_PRESSURE) & (_misses(pair, given, back) < 1e-13) & (errors < 1e-6)
        subject, at = (
            Subject(SELF, "round trip", fluid, ", ".join(pair)),
            {key: given[key] for key in ("T", "P", "solid_fraction")},
        )
        yield compare(subject, "T and solid_fraction", errors, 0.0, TOLERANCE, at, scale=1.0, excuses=excuses)
