"""pyprops table: sweeps and saturation tables."""

import csv
import json
import math
import sys
from typing import Any

from pyprops import PropsSI
from pyprops.api.inspection import find_output
from pyprops.cli.common import command
from pyprops.errors import InputError, quote

JSON_VERSION = 1
MAX_ROWS = 10_000_000
MAX_TEXT_ROWS = 100_000


def parse_sweep(text: str) -> tuple[str, Any]:
    """KEY=VALUE, KEY=A,B,C, KEY=FROM:TO:COUNT or KEY=FROM:TO:COUNT:log."""
    import numpy as np

    key, _, values = text.partition("=")
    parts = values.split(":")
    try:
        if len(parts) == 1:
            return key, np.array([float(value) for value in values.split(",")])
        low, high, count = float(parts[0]), float(parts[1]), int(parts[2])
        if parts[3:] not in ([], ["log"]) or not math.isfinite(high - low) or (parts[3:] and min(low, high) <= 0):
            raise ValueError
    except (ValueError, IndexError):
        raise InputError(f"{quote(text)} is not KEY=VALUE, KEY=A,B,C or KEY=FROM:TO:COUNT[:log]") from None
    if not 0 < count <= MAX_ROWS:
        raise InputError(f"The count in {quote(text)} must be from 1 to {MAX_ROWS}")
    return key, (np.geomspace if parts[3:] else np.linspace)(low, high, count)


def _columns(arguments: Any) -> list[tuple[str, str, Any]]:
    """Name, unit and values of each column."""
    import numpy as np

    sweeps = [parse_sweep(text) for text in arguments.sweeps]
    if len(sweeps) != (1 if arguments.saturation else 2):
        raise InputError("give two inputs, or one of T and P with --saturation")
    limit = MAX_TEXT_ROWS if arguments.format == "text" else MAX_ROWS
    if math.prod(len(values) for _, values in sweeps) > limit:
        raise InputError(f"a table in {arguments.format} format has at most {limit} rows")
    keys = [key for key, _ in sweeps]
    grids = [grid.ravel() for grid in np.meshgrid(*(values for _, values in sweeps), indexing="ij")]
    inputs = [find_output(key.partition("|")[0]) for key in keys]
    outputs = [row for row in map(find_output, arguments.outputs.split(",")) if row not in inputs]
    if not outputs:
        raise InputError("--outputs names nothing but the inputs")
    columns = [(row.name, row.unit, grid) for row, grid in zip(inputs, grids, strict=True)]

    names = [row.name for row in outputs]
    seconds = {"_liquid": ("Q", 0.0), "_vapour": ("Q", 1.0)} if arguments.saturation else {"": (keys[1], grids[1])}
    tables = {
        suffix: PropsSI(names, keys[0], grids[0], second[0], second[1], arguments.fluid).reshape(-1, len(names))
        for suffix, second in seconds.items()
    }
    for k, row in enumerate(outputs):
        sides = {suffix: table[:, k] for suffix, table in tables.items()}
        if arguments.saturation and row.name in ("T", "P") and np.array_equal(sides["_liquid"], sides["_vapour"]):
            sides = {"": sides["_liquid"]}
        columns += [(row.name + suffix, row.unit, values) for suffix, values in sides.items()]
    return columns


def _table(arguments: Any) -> None:
    columns = _columns(arguments)
    headers = [f"{name} [{unit}]" for name, unit, _ in columns]
    rows = ([float(x) if math.isfinite(x) else None for x in row] for row in zip(*(c[2] for c in columns), strict=True))
    if arguments.format == "json":
        head = {"format": "pyprops-table", "version": JSON_VERSION, "fluid": arguments.fluid}
        print(json.dumps(head | {"columns": [{"name": c[0], "unit": c[1]} for c in columns], "rows": list(rows)}))
    elif arguments.format == "csv":
        writer = csv.writer(sys.stdout, lineterminator="\n")
        writer.writerow(headers)
        writer.writerows(rows)
    else:
        from tabulate import tabulate

        print(tabulate(rows, headers, floatfmt=".7g", missingval="-"))
    empty = sum(int((~(abs(values) < math.inf)).sum()) for _, _, values in columns)
    if empty:
        print(f"pyprops: {empty} cells have no value; `pyprops props` gives the cause for any one", file=sys.stderr)


def add_to(commands: Any) -> None:
    parser = command(commands, "table", _table, "Print a sweep or a saturation table.", "CO2 P=8e6,1e7 T=300:400:11")
    parser.add_argument("fluid", metavar="FLUID")
    parser.add_argument("sweeps", nargs="+", metavar="KEY=VALUES", help="a value, A,B,C or FROM:TO:COUNT[:log]")
    parser.add_argument("--saturation", action="store_true", help="both saturated phases, over T or P")
    parser.add_argument("--outputs", default="T,P,D,H,S", help="keys separated by commas (default: %(default)s)")
    parser.add_argument("--format", choices=["text", "csv", "json"], default="text")
