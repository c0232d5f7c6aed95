"""The benchmark of incompressible liquids."""

from collections.abc import Iterator

import numpy as np
from pyprops.crosscheck.bench import calls
from pyprops.crosscheck.bench.timing import Row, race
from pyprops.crosscheck.core.coolprop import coolprop

import pyprops


def rows(points: int, repeats: int) -> Iterator[Row]:
    rng = np.random.default_rng(1)
    for fluid, span in (("INCOMP::MEG-30%", (265, 360)), ("INCOMP::T66", (280, 600))):
        states = {"T": rng.uniform(*span, points), "P": rng.uniform(1e5, 2e6, points)}
        states["H"] = pyprops.PropsSI("H", "T", states["T"], "P", states["P"], fluid)
        for pair, output in (("TP", "H"), ("PH", "T")):
            for way in (calls.scalar, calls.array):
                mine, theirs = (way(each, output, pair, states, fluid, points) for each in (pyprops, coolprop()))
                yield race(fluid, f"{way.__name__} ({','.join(pair)})", mine, theirs, 8, repeats)
