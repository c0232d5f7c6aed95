"""States of a pure fluid with its solid, in units of a fluid's (p, h) call; and what the prefix costs a fluid state."""

from collections.abc import Iterator

import numpy as np
from pyprops.crosscheck.bench import calls
from pyprops.crosscheck.bench.timing import Row, race
from pyprops.crosscheck.core.sampling import KEYS, complete, select, spread
from pyprops.crosscheck.validation.solid_round_trips import solid_states

import pyprops

PAIRS = ("PH", "PS", "DU", "TD", "HS", "SU")
MOST = 5


def rows(points: int, repeats: int) -> Iterator[Row]:
    for plain in ("CO2", "Water"):
        fluid, fluids = f"SOLIDS::{plain}", spread(plain, points, 1)
        found = solid_states(fluid, 2 * points, 1)
        chosen = np.random.default_rng(1).permutation(np.flatnonzero(found["solid_fraction"] > 0))[:points]
        found = select(found, chosen)
        frozen = complete("Dmolar", found["Dmolar"], "Umolar", found["Umolar"], fluid)
        unit = calls.scalar(pyprops, "T", "PH", fluids, plain, points)
        for pair in PAIRS:
            output = next(key for key in KEYS if key not in pair)
            mine = calls.scalar(pyprops, output, pair, frozen, fluid, points)
            yield race(
                fluid,
                f"scalar ({','.join(pair)}), with solid",
                mine,
                unit,
                1 / MOST,
                repeats,
                None,
                "ours at (P,H), fluid",
            )
        for way in (calls.scalar, calls.array):
            mine, theirs = (way(pyprops, "T", "PH", fluids, each, points) for each in (fluid, plain))
            yield race(
                fluid, f"{way.__name__} (P,H), no solid", mine, theirs, None, repeats, 1e-9, "ours without SOLIDS"
            )
