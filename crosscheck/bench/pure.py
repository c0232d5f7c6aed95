"""The benchmark of pure fluids on HEOS."""

import statistics
from collections.abc import Iterator

import numpy as np
from pyprops.crosscheck.bench import calls
from pyprops.crosscheck.bench.timing import Row, Table, race
from pyprops.crosscheck.peer import coolprop
from pyprops.crosscheck.states import States, spread

import pyprops
from pyprops.api import metering

FLUIDS = ("CO2", "Water", "R134a")
# Inputs, the output read, and the least speed ratios aimed for: in general, and for R134a.
CASES = (
    ("TP", "D", 10, 6),
    ("PH", "T", 30, 20),
    ("PS", "T", 30, 20),
    ("HS", "T", 30, 20),
    ("DU", "T", None, None),
    ("PD", "T", None, None),
    ("DT", "P", 5, 5),
    ("PQ", "H", 3, 3),
    ("TQ", "H", 3, 3),
)


def states_for(fluid: str, pair: str, points: int) -> States:
    return spread(fluid, points, seed=1, two_phase=0.0 if pair == "TP" else 1.0 if "Q" in pair else 0.2)


def rows(points: int, repeats: int) -> Iterator[Row]:
    peer, few = coolprop(), points // 20
    for fluid in FLUIDS:
        dry = states_for(fluid, "TP", points)
        work = [
            calls.scalar(library, "D", "TP", dry, fluid, count) for library, count in ((pyprops, points), (peer, few))
        ]
        yield race(fluid, "scalar PropsSI (T,P)", work[0], work[1], 60, repeats)
        for pair, output, *targets in CASES:
            states = states_for(fluid, pair, points)
            # CoolProp does the first few of the shuffled states. It needs 5 ms for water at (h, s).
            share = few // 4 if pair == "HS" else few if pair in ("PH", "PS", "DU", "PD") else points // 2
            for way in (calls.array, calls.update):
                mine, theirs = (
                    way(library, output, pair, states, fluid, count)
                    for library, count in ((pyprops, points), (peer, share))
                )
                yield race(
                    fluid, f"{way.__name__} ({','.join(pair)})", mine, theirs, targets[fluid == "R134a"], repeats
                )
        too_hot = {"T": np.linspace(700, 800, few), "Q": np.zeros(few)}
        for way in (calls.scalar, calls.update):
            work = [way(library, "P", "TQ", too_hot, fluid, few) for library in (pyprops, peer)]
            yield race(fluid, f"{way.__name__} that raises", work[0], work[1], 1, repeats, tolerance=None)
    yield race(
        "CO2",
        "import and first call",
        calls.start_up("pyprops"),
        calls.start_up("CoolProp.CoolProp"),
        12,
        min(repeats, 3),
    )


def tables(points: int, repeats: int) -> Iterator[Table]:
    lines = []
    for fluid in FLUIDS:
        dry = states_for(fluid, "TP", points)
        seconds = statistics.median(metering.evaluation_time(fluid, dry["T"], dry["D"]) for _ in range(repeats))
        counts = []
        for pair, output, *_ in CASES:
            states = states_for(fluid, pair, points)
            counts.append(metering.evaluations(output, pair[0], states[pair[0]], pair[1], states[pair[1]], fluid))
        lines.append([fluid, f"{seconds * 1e6:.3f}", *(f"{count:.2f}" for count in counts)])
    yield Table(
        "Evaluations of the equation a flash",
        ["fluid", "us for one", *(f"({','.join(case[0])})" for case in CASES)],
        lines,
    )
