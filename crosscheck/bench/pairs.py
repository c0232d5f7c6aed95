"""Each pair of inputs against (p, h), and the pseudo-pure blends against nitrogen."""

import statistics
import time
from collections.abc import Iterator, Mapping
from typing import Any

from pyprops.crosscheck.bench import calls
from pyprops.crosscheck.bench.timing import Table, Work
from pyprops.crosscheck.core.sampling import quiet, spread

import pyprops

FLUIDS, YARDSTICK, BLENDS = ("CO2", "Water", "R134a", "IF97::Water"), "Nitrogen", ("Air", "R410A")
PAIRS = ("PH", "TP", "TD", "TH", "TS", "TU", "PD", "PS", "PU", "DH", "DS", "DU", "HS", "SU")
WET_PAIRS = (*(pair for pair in PAIRS if pair != "TP"), "PQ", "TQ")
LIMIT = 1.5


def _seconds(works: Mapping[Any, Work], repeats: int) -> dict[Any, list[float]]:
    """For a state, in each round. All take their turns within a round, so that a drift of the machine cancels."""
    times: dict[Any, list[float]] = {key: [] for key in works}
    for _ in range(repeats + 1):
        for key, (function, count) in works.items():
            start = time.thread_time()
            function()
            times[key].append((time.thread_time() - start) / count)
    return {key: each[1:] for key, each in times.items()}


def _cell(mine: list[float], yardstick: list[float]) -> str:
    ratio = statistics.median(a / b for a, b in zip(mine, yardstick, strict=True))
    return f"{ratio:.2f}{'*' if ratio > LIMIT else ''}"


def _table(title: str, pairs: tuple[str, ...], wet: float, points: int, repeats: int) -> Table:
    states, lines = {fluid: spread(fluid, points, 1, wet) for fluid in (*FLUIDS, YARDSTICK, *BLENDS)}, []
    for way, count in ((calls.array, points), (calls.update, points // 4)):
        works = {
            (fluid, pair): way(pyprops, next(key for key in "TPD" if key not in pair), pair, each, fluid, count)
            for pair in pairs
            for fluid, each in states.items()
        }
        times = _seconds(works, repeats)
        for fluid in (*FLUIDS, *BLENDS):
            against = [times[YARDSTICK, pair] if fluid in BLENDS else times[fluid, "PH"] for pair in pairs]
            cells = [_cell(times[fluid, pair], other) for pair, other in zip(pairs, against, strict=True)]
            lines.append([fluid, way.__name__, f"{statistics.median(times[fluid, 'PH']) * 1e6:.3f}", *cells])
    words = f"{title}: cost over that of (P,H), or for a blend over that of {YARDSTICK}; * is above {LIMIT}"
    return Table(words, ["fluid", "call", "(P,H) / us", *pairs], lines)


def tables(points: int, repeats: int) -> Iterator[Table]:
    with quiet():
        found = [_table("States in one phase", PAIRS, 0.0, points, repeats)]
        found.append(_table("States in two phases", WET_PAIRS, 1.0, points // 4, repeats))
    yield from found
