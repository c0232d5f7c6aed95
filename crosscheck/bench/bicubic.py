"""CoolProp's interpolation tables beside our exact equations."""

import json
import tempfile
from collections.abc import Iterator
from typing import Any

import numpy as np
from pyprops.crosscheck.bench import calls
from pyprops.crosscheck.bench.pure import FLUIDS, states_for
from pyprops.crosscheck.bench.timing import Table, race
from pyprops.crosscheck.core.coolprop import coolprop
from pyprops.crosscheck.core.sampling import select

import pyprops

BACKEND = "BICUBIC&HEOS"
SET_UP = """
import json, time, {module} as library
{setting}
start = time.perf_counter()
library.AbstractState({backend!r}, {fluid!r}).update(library.PT_INPUTS, 1e6, 400)
print(json.dumps(time.perf_counter() - start))
"""


def _set_up(fluid: str, folder: str | None) -> float:
    """Seconds to the first state in a new process, without the import; with a folder, on CoolProp's tables."""
    setting = f"library.set_config_string(library.ALTERNATIVE_TABLES_DIRECTORY, {folder!r})" if folder else ""
    module, backend = ("CoolProp.CoolProp", BACKEND) if folder else ("pyprops", "HEOS")
    return float(
        json.loads(calls.in_new_process(SET_UP.format(module=module, setting=setting, backend=backend, fluid=fluid)))
    )


def _errors(found: Any, exact: Any) -> str:
    errors = abs(np.array(found) / exact - 1)
    return " / ".join(f"{value:.0e}" for value in np.quantile(errors[np.isfinite(errors)], [0.5, 0.99, 1.0]))


def tables(points: int, repeats: int) -> Iterator[Table]:
    peer, speeds, set_ups = coolprop(), [], []
    before = peer.get_config_string(peer.ALTERNATIVE_TABLES_DIRECTORY)
    with tempfile.TemporaryDirectory() as name:  # so that the user's own tables are neither used nor touched
        peer.set_config_string(peer.ALTERNATIVE_TABLES_DIRECTORY, f"{name}/")
        try:
            for fluid in FLUIDS:
                set_ups.append([fluid, *(f"{_set_up(fluid, folder):.3f}" for folder in (None, f"{name}/", f"{name}/"))])
                for pair, output in (("TP", "D"), ("PH", "T"), ("PS", "T")):
                    states, tabular = states_for(fluid, pair, points), f"{BACKEND}::{fluid}"
                    answered = np.isfinite(calls.update(peer, output, pair, states, tabular, points)[0]())
                    states, refused = select(states, answered), f"{np.mean(~answered):.1%}"
                    mine = calls.update(pyprops, output, pair, states, fluid, points)
                    theirs = calls.update(peer, output, pair, states, tabular, points)
                    row = race(fluid, "", mine, theirs, None, repeats, None)
                    # The states were made from T, and by us, so an exact density must come from elsewhere.
                    exact = (
                        states["T"] if output == "T" else calls.array(peer, output, pair, states, fluid, points)[0]()
                    )
                    errors = [_errors(each[0](), exact) for each in (mine, theirs)]
                    speeds.append(
                        [
                            fluid,
                            f"{output} from ({','.join(pair)})",
                            f"{row.ours * 1e6:.3f}",
                            f"{row.peer * 1e6:.3f}",
                            f"{row.ratio:.2f}",
                            *errors,
                            refused,
                        ]
                    )
        finally:
            peer.set_config_string(peer.ALTERNATIVE_TABLES_DIRECTORY, before)
    headers = [
        "fluid",
        "update and read",
        "ours / us",
        "tables / us",
        "ratio",
        "our error",
        "their error",
        "they refuse",
    ]
    yield Table(
        f"{BACKEND}, where it answers; errors are the median, the 99th percentile and the largest", headers, speeds
    )
    yield Table("Seconds to the first state", ["fluid", "ours", "building the tables", "loading them"], set_ups)
