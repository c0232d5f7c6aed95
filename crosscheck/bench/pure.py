"""The benchmark of pure fluids on HEOS."""

from collections.abc import Iterator

import numpy as np
from pyprops.crosscheck.bench import calls
from pyprops.crosscheck.bench.timing import Row, race
from pyprops.crosscheck.peer import coolprop
from pyprops.crosscheck.states import select, spread

import pyprops

FLUIDS = ("CO2", "Water")
# Inputs, the output read, and the least speed ratio aimed for.
CASES = (
    ("TP", "D", 6),
    ("PH", "T", 15),
    ("PS", "T", 15),
    ("HS", "T", 15),
    ("DT", "P", None),
    ("PQ", "H", None),
    ("TQ", "H", None),
)


def rows(points: int, repeats: int) -> Iterator[Row]:
    peer = coolprop()
    for fluid in FLUIDS:
        everywhere = spread(fluid, points, seed=1)
        dry, wet = select(everywhere, everywhere["Q"] < 0), spread(fluid, points, seed=1, two_phase=1.0)
        few = points // 20
        work = [
            calls.scalar(library, "D", "TP", dry, fluid, count) for library, count in ((pyprops, points), (peer, few))
        ]
        yield race(fluid, "scalar PropsSI (T,P)", work[0], work[1], 30, repeats)
        for pair, output, target in CASES:
            states = dry if pair == "TP" else wet if "Q" in pair else everywhere
            share = few if "H" in pair or "S" in pair else points // 4
            for way in (calls.array, calls.update):
                mine, theirs = (
                    way(pyprops, output, pair, states, fluid, points),
                    way(peer, output, pair, states, fluid, share),
                )
                yield race(fluid, f"{way.__name__} ({','.join(pair)})", mine, theirs, target, repeats)
        too_hot = {"T": np.linspace(700, 800, few), "Q": np.zeros(few)}
        work = [calls.update(library, "P", "TQ", too_hot, fluid, few) for library in (pyprops, peer)]
        yield race(fluid, "update that raises", work[0], work[1], None, repeats, tolerance=None)
    yield race(
        "CO2",
        "import and first call",
        calls.start_up("pyprops"),
        calls.start_up("CoolProp.CoolProp"),
        8,
        min(repeats, 3),
    )
