"""Round trips: every pair of a known state's variables must lead back to that state."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np
from pyprops.crosscheck.core.comparison import SELF, Comparison, Subject, compare
from pyprops.crosscheck.core.sampling import KEYS, States, complete, is_blend, noise, ours, quiet, select
from pyprops.crosscheck.core.scales import rounding_scale

from pyprops import PropsSI

PAIRS = [first + second for first, second in combinations(KEYS, 2) if first + second != "HU"]
# Pairs that more than one state can satisfy. The one of lowest pressure is returned; for PD, the warmest.
# In a pseudo-pure blend HS and SU can be too, and the single phase is returned.
AMBIGUOUS = {"TH", "TS", "TU", "PD", "DQ", "HQ", "SQ", "UQ"}
TOLERANCE = 1e-7
NEAR_CRITICAL_TOLERANCE = 1e-5  # within 0.01 % of the critical temperature
# Another root must give the inputs back to this fraction of their scale.
ROOT_TOLERANCE = 1e-9
# Inputs that differ by less than this fraction of their scale are the same to the rounding of the equation.
ROUNDING = 1e-13
# The same where the fits of the saturation curve are involved, whose scale is ten times larger.
SATURATION_ROUNDING = 1e-11
# One float of T moves the saturated phases by this much where they merge.
TOP_ROUNDING = 1e-7


@dataclass(frozen=True)
class Trip:
    """The outcome for one pair. Arrays run over the states that the pair can describe."""

    pair: str
    start: States
    back: States
    error: Any
    """The larger relative error of T and density; NaN for a failure."""
    tolerance: Any
    other_root: Any
    """Where another state that satisfies the inputs was rightly preferred."""
    unresolved: Any
    """Where the tolerance is missed because all states between the two have the same inputs, to rounding."""

    no_dome: Any
    """Where Q is given at the top of a blend's dome, where the phases are nearly one or another state fits too."""

    @property
    def missed(self) -> Any:
        return ~(self.error <= self.tolerance) & ~self.other_root & ~self.unresolved & ~self.no_dome


def gives_back(
    pair: str, start: States, back: States, fluid: str, tolerance: Any = ROOT_TOLERANCE, by: str = "D"
) -> Any:
    """Whether `back`, put through the equation from T and `by` (or a given Q), has the inputs of `start`."""
    second = "Q" if "Q" in pair else by
    again = complete("T", back["T"], second, back[second], fluid)
    fits = np.ones(len(start["T"]), bool)
    for key in pair:
        fits &= abs(again[key] - start[key]) <= tolerance * rounding_scale(key, start, fluid)
    return fits


def _cold_liquid(pair: str, start: States, back: States, missed: Any, fluid: str) -> Any:
    """At a vapour pressure of a few Pa, v dp is below the rounding of h and u. With s, they then leave open a trace of
    vapour, which has most of the volume, or a little pressure. Both states must have the inputs to that rounding."""
    found = missed & (abs(back["T"] / start["T"] - 1) < 1e-5) & (np.maximum(start["Q"], back["Q"]) < 1e-3)
    found &= np.maximum(start["P"], back["P"]) < 1e-2 * PropsSI("pcrit", fluid)
    here = select(start, found)
    rounding = noise("U", here["T"], ours("D", "T", here["T"], "Q", 0.0, fluid), fluid) / rounding_scale(
        "U", here, fluid
    )
    found[found] = gives_back(pair, here, select(back, found), fluid, SATURATION_ROUNDING + 10 * rounding)
    return found


def round_trip(fluid: str, states: States, pair: str, T_critical: float) -> Trip:
    wet = states["Q"] >= 0
    start = select(states, wet if "Q" in pair else ~wet if pair == "TP" else np.ones_like(wet))
    back = complete(pair[0], start[pair[0]], pair[1], start[pair[1]], fluid)
    near_critical = abs(start["T"] / T_critical - 1) < 1e-4
    with quiet():
        error = np.maximum(abs(back["T"] / start["T"] - 1), abs(back["D"] / start["D"] - 1))
        tolerance = np.where(near_critical, NEAR_CRITICAL_TOLERANCE, TOLERANCE)
        other = np.zeros(len(error), bool)
        if pair in AMBIGUOUS:
            preferred = back["T"] > start["T"] if pair == "PD" else back["P"] < start["P"]
            other = (error > tolerance) & preferred
            other[other] = gives_back(pair, select(start, other), select(back, other), fluid)
        if pair in ("HS", "SU") and is_blend(fluid):
            other = (error > tolerance) & (start["Q"] > 0) & (back["Q"] < 0)
            other[other] = gives_back(pair, select(start, other), select(back, other), fluid)
        unresolved = (error > tolerance) & ~other
        here, there = select(start, unresolved), select(back, unresolved)
        middle = {key: 0.5 * (here[key] + there[key]) for key in KEYS}
        unresolved[unresolved] = np.all([gives_back(pair, here, each, fluid, ROUNDING) for each in (there, middle)], 0)
        if pair in ("HS", "SU"):
            unresolved |= _cold_liquid(pair, start, back, (error > tolerance) & ~unresolved, fluid)
    no_dome = np.zeros(len(error), bool)
    if pair in ("DQ", "HQ", "SQ", "UQ") and is_blend(fluid):
        liquid, vapour = (ours("D", "T", start["T"], "Q", Q, fluid) for Q in (0.0, 1.0))
        closed = start["T"] > 0.999 * T_critical  # the closure adds a kink, and with it further roots
        no_dome = ((liquid < 1.01 * vapour) | closed) & gives_back(pair, start, back, fluid, TOP_ROUNDING)
    return Trip(pair, start, back, error, tolerance, other, unresolved, no_dome)


def summarise(fluid: str, trip: Trip) -> Comparison:
    return compare(
        Subject(SELF, "round trip", fluid, ", ".join(trip.pair)),
        "T and D",
        np.where(trip.other_root, 0.0, trip.error),
        0.0,
        trip.tolerance,
        {"T": trip.start["T"], "P": trip.start["P"]},
        scale=1.0,
        excuses={
            "the inputs do not fix the state more closely, to rounding": trip.unresolved,
            "Q does not fix a state where a blend's dome closes": trip.no_dome,
        },
        note=f"{trip.other_root.sum()} gave the documented one of several states" if trip.other_root.any() else "",
    )


def round_trips(fluid: str, states: States, T_critical: float, pairs: Sequence[str] = PAIRS) -> Iterator[Comparison]:
    return (summarise(fluid, round_trip(fluid, states, pair, T_critical)) for pair in pairs)
