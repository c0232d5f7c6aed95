"""Large arrays on all cores, beside the same call on one."""

from collections.abc import Iterator

import numpy as np
from pyprops.crosscheck.bench import calls
from pyprops.crosscheck.bench.pure import FLUIDS, states_for
from pyprops.crosscheck.bench.timing import Row, Work, race

import pyprops

LARGER = 25  # times the points of the other groups


def _on(threads: int | None, work: Work) -> Work:
    def run() -> object:
        before = pyprops.get_threads()
        pyprops.set_threads(threads)
        try:
            return work[0]()
        finally:
            pyprops.set_threads(before)

    return run, work[1]


def rows(points: int, repeats: int) -> Iterator[Row]:
    threads = _on(None, (pyprops.get_threads, 1))[0]()
    for fluid in FLUIDS:
        for pair, output in (("TP", "D"), ("PH", "T")):
            states = {key: np.tile(values, LARGER) for key, values in states_for(fluid, pair, points).items()}
            work = calls.array(pyprops, output, pair, states, fluid, LARGER * points)
            label = f"array ({','.join(pair)}), {threads} threads"
            yield race(
                fluid,
                label,
                _on(None, work),
                _on(1, work),
                None if threads == 1 else 1.7,
                repeats,
                0.0,
                "pyprops, one thread",
            )
