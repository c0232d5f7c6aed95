"""pyprops bench"""

import platform
import sys
from importlib import import_module
from typing import Any

from pyprops.cli.common import command, progress, whole_number

GROUPS = ("pure", "if97", "mixtures", "transport", "memory")
# The two libraries must agree on this share of the states; `crosscheck` examines the rest.
LEAST_AGREEMENT = 0.98


def _memory() -> str:
    from tabulate import tabulate

    from pyprops.crosscheck.bench.calls import scaling

    if not sys.platform.startswith("linux"):
        return "Peak memory is measured on Linux only."
    rows = [(f"{count:.0e}", *scaling(count)) for count in (10**5, 10**6, 10**7)]
    table = [(count, f"{seconds * 1e6:.3f}", f"{megabytes:.1f}") for count, seconds, megabytes in rows]
    return tabulate(table, ["CO2 (T,P) points", "us a point", "MB beyond inputs and outputs"], disable_numparse=True)


def _bench(arguments: Any) -> int:
    from tabulate import tabulate

    from pyprops.crosscheck.peer import MISSING, coolprop, coolprop_name

    if coolprop() is None:
        raise ValueError(MISSING)
    groups = arguments.only or GROUPS
    rows = []
    for group in (name for name in groups if name != "memory"):
        for row in import_module(f"pyprops.crosscheck.bench.{group}").rows(arguments.points, arguments.repeats):
            progress(f"{row.fluid}: {row.work}")
            rows.append(row)
    progress("")
    table = [
        [
            *(row.fluid, row.work, f"{row.ours * 1e6:.3f}", row.peer_name, f"{row.peer * 1e6:.3f}", f"{row.ratio:.3g}"),
            "{:.3g}-{:.3g}".format(*row.ratio_range),
            "" if row.target is None else f"{row.target:g} {'met' if row.ratio >= row.target else 'MISSED'}",
            "" if row.agreement is None else f"{row.agreement:.1%}",
        ]
        for row in rows
    ]
    print(
        f"{coolprop_name()}, Python {platform.python_version()}, {platform.machine()}; medians of {arguments.repeats}\n"
    )
    headers = ["fluid", "work", "ours / us", "peer", "peer / us", "ratio", "spread", "target", "same answer"]
    print(
        tabulate(table, headers, disable_numparse=True) + "\n" if rows else "",
        _memory() if "memory" in groups else "",
        sep="\n",
    )
    return int(any(row.agreement is not None and row.agreement < LEAST_AGREEMENT for row in rows))


def add_to(commands: Any) -> None:
    summary = "Time pyprops beside CoolProp; exit with 1 if their answers differ."
    parser = command(commands, "bench", _bench, summary, "--only pure")
    parser.add_argument("--only", action="append", choices=GROUPS, help="one group; may be repeated")
    parser.add_argument("--points", type=whole_number(100, 10**6), default=20000)
    parser.add_argument("--repeats", type=whole_number(1, 100), default=5)
