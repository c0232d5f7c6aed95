"""The benchmark of IF97, beside CoolProp's and, where it is installed, seuif97."""

from collections.abc import Iterator
from importlib import import_module
from importlib.util import find_spec

from pyprops.crosscheck.bench import calls
from pyprops.crosscheck.bench.timing import Row, race
from pyprops.crosscheck.core.coolprop import coolprop
from pyprops.crosscheck.core.sampling import select, spread

import pyprops

FLUID = "IF97::Water"
# The peers stop at the backward equations, which are this far from the basic ones.
BACKWARD = 1e-4


def rows(points: int, repeats: int) -> Iterator[Row]:
    everywhere = spread(FLUID, points, seed=1)
    dry = select(everywhere, everywhere["Q"] < 0)
    for pair, output, states, target in (
        ("TP", "H", dry, 4),
        ("PH", "T", everywhere, 8),
        ("PS", "T", everywhere, None),
    ):
        mine = calls.array(pyprops, output, pair, states, FLUID, points)
        work = f"array ({','.join(pair)})"
        yield race(
            FLUID, work, mine, calls.array(coolprop(), output, pair, states, FLUID, points), target, repeats, BACKWARD
        )
        if find_spec("seuif97"):
            # It takes p first, in MPa, °C and kJ.
            other = pair.replace("P", "")
            function = getattr(import_module("seuif97"), f"p{other.lower()}2{output.lower()}")
            given = (
                (states["P"] / 1e6).tolist(),
                (states["T"] - 273.15 if other == "T" else states[other] / 1e3).tolist(),
            )
            theirs = (lambda function=function, given=given: list(map(function, *given)), len(given[0]))
            convert = (lambda h: 1e3 * h) if output == "H" else (lambda t: t + 273.15)
            yield race(FLUID, work, mine, theirs, target and 2, repeats, BACKWARD, "seuif97, a call", convert)
