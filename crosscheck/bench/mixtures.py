"""The benchmark of wet CO2."""

from collections.abc import Iterator

import numpy as np
from pyprops.crosscheck.bench import calls
from pyprops.crosscheck.bench.timing import Row, race
from pyprops.crosscheck.core.coolprop import coolprop
from pyprops.crosscheck.core.sampling import log_uniform

import pyprops

FLUID = "CO2[0.8]&Water[0.2]"


def rows(points: int, repeats: int) -> Iterator[Row]:
    rng = np.random.default_rng(1)
    hot = {"T": rng.uniform(700, 2000, points), "P": log_uniform(rng, 1e4, 30e6, points)}
    theirs = calls.array(coolprop(), "D", ("T|gas", "P"), hot, FLUID, points // 20)
    mine = calls.array(pyprops, "D", "TP", hot, f"VEOS3::{FLUID}", points)
    yield race("VEOS3::CO2&Water", "array (T,P)", mine, theirs, 30, repeats, 0.005, "CoolProp HEOS, gas imposed")
    yield race(
        "CO2&Water",
        "array (T,P), gas imposed",
        calls.array(pyprops, "D", ("T|gas", "P"), hot, FLUID, points),
        theirs,
        None,
        repeats,
    )
    everywhere = {"T": log_uniform(rng, 280, 2000, points), "P": log_uniform(rng, 1e4, 1e8, points)}
    work = [calls.array(library, "D", "TP", everywhere, FLUID, points // 100) for library in (pyprops, coolprop())]
    yield race("CO2&Water", "array (T,P), full flash", work[0], work[1], 5, repeats)
