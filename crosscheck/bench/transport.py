"""The benchmark of viscosity and conductivity."""

from collections.abc import Iterator

from pyprops.crosscheck.bench import calls
from pyprops.crosscheck.bench.timing import Row, race
from pyprops.crosscheck.peer import coolprop
from pyprops.crosscheck.states import spread

import pyprops


def rows(points: int, repeats: int) -> Iterator[Row]:
    for fluid in ("CO2", "Water"):
        states = spread(fluid, points, seed=1, two_phase=0.0)
        for output in ("viscosity", "conductivity"):
            mine, theirs = (
                calls.array(pyprops, output, "TP", states, fluid, points),
                calls.array(coolprop(), output, "TP", states, fluid, points // 4),
            )
            yield race(fluid, f"array {output}", mine, theirs, 5, repeats)
