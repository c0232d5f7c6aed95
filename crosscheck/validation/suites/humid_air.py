"""Humid air against published values and CoolProp, and back through every triple of inputs."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations
from typing import Any

import numpy as np
from pyprops.crosscheck.compare.humid_air import AIR, our_air, scale_of_air, their_air
from pyprops.crosscheck.core.comparison import (
    COMPUTED,
    COOLPROP,
    PUBLISHED,
    SELF,
    Comparison,
    Subject,
    compare,
    skipped,
)
from pyprops.crosscheck.core.coolprop import MISSING, coolprop, coolprop_name
from pyprops.crosscheck.core.datasets import last_digit, numbers, read_text
from pyprops.crosscheck.core.sampling import log_uniform, quiet
from pyprops.crosscheck.validation.suites import Job, Options

from pyprops import HAProps_Aux, InputError
from pyprops.engine.target import HUMID_AIR

T_TRIPLE = 273.16
MOISTURES = ("W", "Y", "P_w", "D")
# Between these, air below 3 bar has one state, but for the steps at the triple point.
EVERYDAY = ("T", *MOISTURES, "R", "B", "H", "V")
# Tolerances against CoolProp, in everyday air and over the whole range. Those of B and D are in K.
TOLERANCES = dict.fromkeys(
    ("V", "Vha", "H", "Hha", "U", "Uha", "S", "Sha", "Z", "C", "Cha", "CV", "CVha"), (1e-8, 1e-5)
)
TOLERANCES |= dict.fromkeys(("isentropic_exponent", "speed_of_sound", "Y", "P_w"), (1e-8, 1e-5))
TOLERANCES |= {"R": (1e-7, 1e-5), "M": (1e-9, 1e-5), "K": (1e-9, 1e-5), "B": (1e-5, 1e-4), "D": (1e-4, 1e-4)}
REGIONS = {"everyday air": ((233.0, 373.0), (6e4, 1.1e5)), "whole range": ((173.0, 623.0), (10.0, 1e7))}


def check_values() -> Iterator[Comparison]:
    table = read_text("humid_air.csv")
    for source in dict.fromkeys(table["source"].tolist()):
        for key in "WHSVCDBMK":
            rows = (table["source"] == source) & (table[key] != "")
            if not rows.any():
                continue
            given = str(table["key"][rows][0])
            at = {"T": numbers(table["T"][rows]), "P": numbers(table["P"][rows]), given: numbers(table["value"][rows])}
            expected, digit = numbers(table[key][rows]), last_digit(table[key][rows])
            if "200" in source:  # its enthalpies end in a zero that is no digit
                digit = digit * (5 if key == "H" else 0.5)
            allowed = 1e-7 if source == "computed" else digit / abs(expected) + (2e-6 if key == "W" else 3e-5)
            kind, name = (COMPUTED, "a prototype") if source == "computed" else (PUBLISHED, f"ASHRAE {source}")
            yield compare(Subject(kind, name, HUMID_AIR, ", ".join(at)), key, our_air(key, at), expected, allowed, at)
    T, p = np.array([213.15, 353.15, 213.15, 573.15]), np.array([101325, 101325, 1e7, 1e7])
    found = [HAProps_Aux("f", *each, 0.0)[0] for each in zip(T, p, strict=True)]
    subject, allowed = Subject(PUBLISHED, "ASHRAE RP-1485", HUMID_AIR, "T, P"), np.where(p < 1e6, 5e-6, 1.2e-4)
    yield compare(subject, "enhancement factor", found, [1.00708, 1.00573, 2.23918, 1.04804], allowed, {"T": T, "P": p})


def _unsaturated(T: Any, p: Any, R: Any) -> dict[str, Any]:
    """Above the boiling point, R is cut to what the pressure can hold."""
    saturated = our_air("Y", {"T": T, "P": p, "R": 1e-12}) / 1e-12
    state = {"T": T, "P": p, "Y": R * np.minimum(saturated, 0.94)}
    known = np.isfinite(our_air("S", state))
    return {key: values[known] for key, values in state.items()}


def _has_our_cp(state: dict[str, Any], tolerance: float) -> Any:
    H = {step: their_air("H", state | {"T": state["T"] + step}) for step in (-0.4, -0.2, 0.2, 0.4)}
    return abs((8 * (H[0.2] - H[-0.2]) - H[0.4] + H[-0.4]) / (2.4 * our_air("C", state)) - 1) < tolerance


def against_coolprop(region: str, points: int, seed: int) -> Iterator[Comparison]:
    subject, wide = partial(Subject, COOLPROP, coolprop_name(), HUMID_AIR), region == "whole range"
    if coolprop() is None:
        yield skipped(subject(""), MISSING)
        return
    rng, (T_span, p_span) = np.random.default_rng(seed), REGIONS[region]
    state = _unsaturated(rng.uniform(*T_span, points), log_uniform(rng, *p_span, points), rng.uniform(0.01, 1, points))
    at = {"T": state["T"], "P": state["P"], "W": our_air("W", state)}
    for key, allowed in TOLERANCES.items():
        mine, other = our_air(key, at), their_air(key, at)
        excuses = {}
        with quiet():
            if key in "MK":
                thin = (at["P"] < 21.1) & (abs(mine / other - 1) < 2e-4)
                excuses["below 21 Pa both libraries extrapolate saturated steam, each in its way; within 2e-4"] = thin
            if key[0] == "C" or key in ("isentropic_exponent", "speed_of_sound"):
                close = (abs(mine / other - 1) > allowed[wide]) & (abs(mine / other - 1) < 10 * allowed[wide])
                close[close] = _has_our_cp({name: each[close] for name, each in at.items()}, allowed[wide])
                excuses["rounding in CoolProp's finite differences; wider ones of its enthalpy give our cp"] = close
            if key in "BD":  # each library's bulb is put back through our direct formulas
                back = [our_air("W", {"T": at["T"], "P": at["P"], key: each}) / at["W"] - 1 for each in (mine, other)]
                fits = [abs(each) < (1e-8 if key == "D" else 1e-5) for each in back]
                two = fits[0] & fits[1] & ((mine <= T_TRIPLE) != (other <= T_TRIPLE)) & (abs(mine - other) < 3)
                excuses["there is one over ice and one over water, and we give the documented one"] = two
                if key == "D":
                    unconverged = fits[0] & ~fits[1] & (mine < 215) & (abs(mine - other) < 20)
                    excuses["below 215 K, CoolProp's frost point does not give the humidity back; ours does"] = (
                        unconverged
                    )
                    driest = our_air("W", {"T": at["T"], "P": at["P"], "D": 130.0})
                    excuses["the frost point is below 130 K, where CoolProp returns any number"] = np.isnan(mine) & (
                        at["W"] < driest
                    )
        scale = 1.0 if key in "BD" else scale_of_air(key, other)
        yield compare(
            subject("T, P, W"), f"{key}, {region}", mine, other, allowed[wide], at, scale=scale, excuses=excuses
        )

    few = {key: values[(at["T"] > 200) & (at["P"] > 1e3)][: max(points // 15, 8)] for key, values in at.items()}
    for pair in ("WR", "WB", "WH", "WS", "WV", "DH", "RB", "RH", "RS", "RV"):
        given = {"P": few["P"]} | {key: our_air(key, few) for key in pair}
        mine, other = our_air("T", given), their_air("T", given)
        yield compare(subject(", ".join(given)), f"T, {region}", mine, other, 1e-3 if wide else 1e-4, few, scale=1.0)


def crowded(count: int, seed: int) -> dict[str, Any]:
    """Unsaturated states over the whole range, crowded at 0 degrees Celsius, at saturation and at dryness."""
    rng = np.random.default_rng(seed)

    def choose(*choices: Any) -> Any:
        return np.choose(rng.integers(len(choices), size=count), choices)

    near = rng.choice([-1, 1], count) * log_uniform(rng, 1e-6, 8, count)
    T = choose(
        rng.uniform(130, 623.15, count), rng.uniform(233, 373, count), T_TRIPLE + near, 273.15 + near * (near > 0.01)
    )
    p = choose(101325.0, rng.uniform(6e4, 1.1e5, count), log_uniform(rng, 10, 1e7, count))
    tiny = log_uniform(rng, 1e-6, 0.1, count)
    return _unsaturated(T, p, choose(*rng.uniform(0, 1, (3, count)), 1.0, 1 - tiny, 1 - tiny, tiny, 0.0))


def _miss(key: str, state: dict[str, Any], value: Any) -> Any:
    """By how much a state misses an input. A bulb is turned into a humidity, since its own equation has two roots."""
    if key in "BD":
        W = our_air("W", state)
        return abs(our_air("W", {"T": state["T"], "P": state["P"], key: value}) - W) / (W + (1e-3 if key == "B" else 0))
    return abs(our_air(key, state) - value) / (scale_of_air(key, value) + 1e-300)


def round_trip(states: dict[str, Any], values: dict[str, Any], pair: tuple[str, str]) -> Comparison:
    rows = np.isfinite(values[pair[0]] + values[pair[1]])
    if "R" in pair and set(pair) & set(MOISTURES):
        rows &= states["Y"] > 0  # dry air has R = 0 at any temperature
    start = {key: each[rows] for key, each in states.items()}
    given = {"P": start["P"]} | {key: values[key][rows] for key in pair}
    with quiet():
        T, y = AIR.call(["T", "Y"], given, "nan").reshape(-1, 2).T
        error = np.maximum(abs(T / start["T"] - 1), abs(y - start["Y"]) / (start["Y"] + 1e-3))
        far = error > 1e-7

        def fits(share: float, tolerance: float) -> Any:
            state = {"T": T, "P": start["P"], "Y": y}
            state = {key: (share * each + (1 - share) * start[key])[far] for key, each in state.items()}
            found = far.copy()
            found[far] = np.maximum(*(_miss(key, state, given[key][far]) for key in pair)) < tolerance
            return found

        sound, flat = fits(1.0, 1e-8), fits(0.5, 1e-10)
        step = ((T > T_TRIPLE) != (start["T"] > T_TRIPLE)) & ("R" in pair) & (abs(T - start["T"]) < 0.2)
        preferred = y < start["Y"] if "T" in pair or not set(pair) & {"R", *MOISTURES} else T > start["T"]
        may_be_two = step | (start["P"] > 3e5) | (not set(pair) <= set(EVERYDAY))
        other = sound & preferred & may_be_two
    return compare(
        Subject(SELF, "round trip", HUMID_AIR, ", ".join(given)),
        "T and Y",
        np.where(other, 0.0, error),
        0.0,
        1e-7,
        start,
        scale=1.0,
        excuses={"the inputs do not fix the state more closely, to rounding": sound & flat},
        note=f"{other.sum()} gave the documented one of several states" if other.any() else "",
    )


def round_trips(count: int, seed: int) -> Iterator[Comparison]:
    states = crowded(count, seed)
    values = {key.name: our_air(key.name, states) for key in AIR.keys(False)[1:]}
    for first, second in combinations(values, 2):
        try:
            AIR.call(["T", "Y", "Z"], {"P": [], first: [], second: []})
        except InputError:
            continue  # they do not fix a state
        yield round_trip(states, values, (first, second))


def jobs(options: Options) -> Iterator[Job]:
    job = partial(Job, model=HUMID_AIR, fluids=(HUMID_AIR,))
    yield job("Humid air: check values", run=check_values)
    for region in REGIONS:
        yield job(
            f"Humid air against CoolProp, {region}",
            run=partial(against_coolprop, region, options.points // 3, options.seed),
        )
    yield job(
        "Humid air: round trips", run=partial(round_trips, options.points // (1 if options.full else 5), options.seed)
    )
