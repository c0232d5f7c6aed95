"""pyprops table: sweeps and saturation tables."""

import csv
import json
import math
import sys
from typing import Any

from pyprops.cli.common import command
from pyprops.cli.values import MAX_ROWS, add_units_option, in_system, parse_sweeps
from pyprops.engine.target import find_target
from pyprops.errors import InputError

JSON_VERSION = 1
MAX_TEXT_ROWS = 100_000


def _columns(arguments: Any) -> list[tuple[str, str, Any]]:
    """Name, SI unit and values of each column."""
    import numpy as np

    fluid = find_target(arguments.fluid)
    sweeps = parse_sweeps(arguments.sweeps, fluid)
    if len(sweeps) + arguments.saturation != fluid.count or (arguments.saturation and fluid.count == 3):
        raise InputError(f"give {fluid.counted} inputs" + ", or one of T and P with --saturation" * (fluid.count == 2))
    limit = MAX_TEXT_ROWS if arguments.format == "text" else MAX_ROWS
    if math.prod(map(len, sweeps.values())) > limit:
        raise InputError(f"a table in {arguments.format} format has at most {limit} rows")
    grids = {key: grid.ravel() for key, grid in zip(sweeps, np.meshgrid(*sweeps.values(), indexing="ij"), strict=True)}
    inputs = list(map(fluid.key, sweeps))
    outputs = [row for row in map(fluid.key, (arguments.outputs or fluid.usual).split(",")) if row not in inputs]
    if not outputs:
        raise InputError("--outputs names nothing but the inputs")
    columns = [(row.name, row.unit, grid) for row, grid in zip(inputs, grids.values(), strict=True)]

    names = [row.name for row in outputs]
    more = {"_liquid": {"Q": 0.0}, "_vapour": {"Q": 1.0}} if arguments.saturation else {"": {}}
    tables = {suffix: fluid.call(names, grids | each).reshape(-1, len(names)) for suffix, each in more.items()}
    for k, row in enumerate(outputs):
        sides = {suffix: table[:, k] for suffix, table in tables.items()}
        if arguments.saturation and row.name in ("T", "P") and np.array_equal(sides["_liquid"], sides["_vapour"]):
            sides = {"": sides["_liquid"]}
        columns += [(row.name + suffix, row.unit, values) for suffix, values in sides.items()]
    return columns


def _table(arguments: Any) -> None:
    columns = [(name, *in_system(values, unit, arguments.units)[::-1]) for name, unit, values in _columns(arguments)]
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
    parser = command(
        commands, "table", _table, "Print a sweep or a saturation table.", "CO2 P=80bar,100bar T=20C:120C:11"
    )
    parser.add_argument("fluid", metavar="FLUID")
    parser.add_argument("sweeps", nargs="+", metavar="KEY=VALUES", help="a value, A,B,C or FROM:TO:COUNT[:log]")
    parser.add_argument("--saturation", action="store_true", help="both saturated phases, over T or P")
    parser.add_argument("--outputs", help="keys separated by commas (default: T,P,D,H,S; for HumidAir, T,W,R,B,D,H,V)")
    add_units_option(parser)
    parser.add_argument("--format", choices=["text", "csv", "json"], default="text")
