"""Timing two implementations in turn."""

import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

Work = tuple[Callable[[], Any], int]
"""A function that returns its answers, and the number of points that it does."""


# Two libraries must agree on this share of the states; `crosscheck` examines the rest.
LEAST_AGREEMENT = 0.98


class Table(NamedTuple):
    title: str
    headers: list[str]
    lines: list[list[str]]


@dataclass(frozen=True)
class Row:
    """Times are medians, in seconds a point."""

    fluid: str
    work: str
    peer_name: str
    ours: float
    peer: float
    ratio: float
    ratio_range: tuple[float, float]
    agreement: float | None
    """The share of the peer's answers that equal ours."""
    target: float | None
    agrees: bool


def race(
    fluid: str,
    work: str,
    ours: Work,
    peer: Work,
    target: float | None,
    repeats: int,
    tolerance: float | None = 1e-6,
    peer_name: str = "CoolProp",
    to_si: Callable[[Any], Any] = np.asarray,
    clock: Callable[[], float] = time.perf_counter,
) -> Row:
    """The peer may do fewer points, which are then the first of ours. Failures count as disagreement."""
    times: tuple[list[float], list[float]] = ([], [])
    answers = [None, None]
    ours[0]()  # loads the fluid
    for _ in range(repeats):
        for side, (function, count) in enumerate((ours, peer)):
            start = clock()
            answers[side] = function()
            times[side].append((clock() - start) / count)
    agreement = None
    if tolerance is not None:
        mine, theirs = np.asarray(answers[0], float)[: peer[1]], to_si(np.asarray(answers[1], float))
        floor = 0.01 * np.median(abs(mine))
        agreement = float(np.mean(abs(mine - theirs) <= tolerance * np.maximum(abs(mine), floor)))
    ratios = [b / a for a, b in zip(*times, strict=True)]
    medians = statistics.median(times[0]), statistics.median(times[1]), statistics.median(ratios)
    agrees = agreement is None or agreement >= (LEAST_AGREEMENT if tolerance else 1.0)
    return Row(fluid, work, peer_name, *medians, (min(ratios), max(ratios)), agreement, target, agrees)
