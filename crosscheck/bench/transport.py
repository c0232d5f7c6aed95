"""The benchmark of viscosity and conductivity."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from pyprops.crosscheck.bench import calls
from pyprops.crosscheck.bench.timing import Row, race
from pyprops.crosscheck.core.coolprop import coolprop
from pyprops.crosscheck.core.sampling import spread

import pyprops


def rows(points: int, repeats: int) -> Iterator[Row]:
    for fluid in ("CO2", "Water", "R134a"):
        states = spread(fluid, points, seed=1, two_phase=0.0)
        for output in ("viscosity", "conductivity", "Prandtl"):
            mine, theirs = (
                calls.array(pyprops, output, "TP", states, fluid, points),
                calls.array(coolprop(), output, "TP", states, fluid, points // 4),
            )
            yield race(fluid, f"array {output}", mine, theirs, 20, repeats)
    for fluid in ("R454B.mix", "R448A.mix", "Amarillo.mix"):
        inputs = ("T|gas", np.linspace(320, 400, max(points // 10, 10)), "P", 1e6, fluid)
        both, bare = ((partial(pyprops.PropsSI, keys, *inputs), len(inputs[1])) for keys in (["D", "V", "L"], "D"))
        yield race(
            fluid, "array density, viscosity and conductivity", both, bare, 1 / 3, repeats, None, "ours, density alone"
        )
