"""pyprops props, state, outputs and fluids."""

import json
import textwrap
import warnings
from typing import Any

from pyprops import PhaseSI, PropsSI, UndefinedError, fluid_info, fluid_names
from pyprops.api.inspection import ROWS
from pyprops.cli.common import command
from pyprops.errors import NotAvailableError, StateError

JSON_VERSION = 1


def _props(arguments: Any) -> None:
    if len(arguments.rest) not in (1, 5):
        raise ValueError("give OUTPUT NAME1 VALUE1 NAME2 VALUE2 FLUID, or OUTPUT FLUID for a constant")
    print(repr(PropsSI(arguments.output, *arguments.rest)))


def _state(arguments: Any) -> None:
    from tabulate import tabulate

    inputs = (arguments.name1, arguments.value1, arguments.name2, arguments.value2, arguments.fluid)
    PropsSI("Phase", *inputs)  # raises or warns for the state, once
    values = {}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        phase = PhaseSI(*inputs)
        for row in ROWS:
            try:
                if row.name != "Phase" and (arguments.constants or not row.is_constant):
                    values[row] = PropsSI(row.name, *inputs)
            except (NotAvailableError, StateError, UndefinedError):
                continue  # the model or the state has no such property
    if arguments.format == "json":
        found = {row.name: {"value": value, "unit": row.unit} for row, value in values.items()}
        head = {"format": "pyprops-state", "version": JSON_VERSION, "fluid": arguments.fluid, "phase": phase}
        print(json.dumps(head | {"properties": found}, indent=1))
    else:
        rows = [(row.name, f"{value:.10g}", row.unit, row.description) for row, value in values.items()]
        print(
            f"{arguments.fluid}: {phase}\n{tabulate(rows, ['key', 'value', 'unit', 'property'], disable_numparse=True)}"
        )


def _fluids(arguments: Any) -> None:
    from tabulate import tabulate

    if arguments.fluid:
        info = fluid_info(arguments.fluid)
        facts = {
            "name": f"{info.backend}::{info.name}",
            "aliases": ", ".join(info.aliases),
            **info.identifiers,
            "range": f"{info.T_min:g} to {info.T_max:g} K, up to {info.p_max / 1e6:g} MPa",
            **info.citations,
        }
        print(
            tabulate(
                [(key, textwrap.fill(text, 100)) for key, text in facts.items()],
                tablefmt="plain",
                disable_numparse=True,
            )
        )
        return
    rows = [
        (
            info.backend,
            info.name,
            f"{info.T_min:g}-{info.T_max:g}",
            f"{info.p_max / 1e6:g}",
            textwrap.fill(info.citations["eos"], 80),
        )
        for info in map(fluid_info, fluid_names(None))
    ]
    print(tabulate(rows, ["model", "fluid", "T / K", "p_max / MPa", "source"], disable_numparse=True))


def _outputs(arguments: Any) -> None:
    from tabulate import tabulate

    rows = [
        (row.name, " ".join(row.aliases), row.unit, row.description + " (also an input)" * row.is_input) for row in ROWS
    ]
    print(tabulate(rows, ["key", "aliases", "unit", "meaning"], tablefmt="github", disable_numparse=True))


def add_to(commands: Any) -> None:
    parser = command(commands, "props", _props, "Print one value; the arguments are PropsSI's.", "D T 320 P 1e7 CO2")
    parser.add_argument("output", metavar="OUTPUT")
    parser.add_argument("rest", nargs="+", metavar="ARG", help="NAME1 VALUE1 NAME2 VALUE2 FLUID, or FLUID alone")

    parser = command(commands, "state", _state, "Print every property of one state, with units.", "T 320 P 1e7 CO2")
    for name in ("name1", "value1", "name2", "value2", "fluid"):
        parser.add_argument(name, metavar=name.upper(), type=float if "value" in name else str)
    parser.add_argument("--constants", action="store_true", help="add the fluid's constants")
    parser.add_argument("--format", choices=["text", "json"], default="text")

    command(commands, "outputs", _outputs, "List the keys of all properties and constants.", "")
    parser = command(commands, "fluids", _fluids, "List the models with their range and source.", "CO2")
    parser.add_argument("fluid", nargs="?", metavar="FLUID", help="show all that is known of one fluid")
