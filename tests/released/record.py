"""Describes the public surface, and stores one file of each format.

`python tests/released/record.py FOLDER` records a release. test_released.py then holds every later one to it.
"""

import argparse
import contextlib
import inspect
import io
import json
import pickle
import sys
from importlib import import_module
from pathlib import Path

MODULES = [
    "pyprops",
    *(f"pyprops.{name}" for name in "cli compat compat.CoolProp compat.HumidAirProp compat.constants".split()),
    *(f"pyprops.{name}" for name in "constants crosscheck errors fitting kinetic tables".split()),
    *(f"pyprops.{name}" for name in "functions plots compat.Plots compat.legacy".split()),
]


def parameters(function):
    """Name, kind and default of each; None for a method in C, whose arguments the differential test covers."""
    try:
        found = inspect.signature(function).parameters.values()
    except (ValueError, TypeError):
        return None
    plain = (int, float, str, tuple, type(None))
    return [
        [each.name, each.kind.name, None if each.default is each.empty else repr(each.default)[:80]]
        if each.default is each.empty or isinstance(each.default, plain)
        else [each.name, each.kind.name, "an object"]
        for each in found
    ]


def describe(name, value):
    if inspect.isclass(value) and not hasattr(value, "__members__"):
        own = [base for base in value.__mro__ if base.__module__.startswith("pyprops")]
        yield name, {"bases": [base.__name__ for base in value.__mro__[1:]], "parameters": parameters(value)}
        for member in sorted({key for base in own for key in vars(base) if key[0] != "_" and hasattr(value, key)}):
            yield f"{name}.{member}", {"parameters": parameters(getattr(value, member))}
    elif isinstance(value, int):
        yield name, int(value)
    else:
        yield name, {"parameters": parameters(value) if inspect.isroutine(value) else None}


def names():
    return {
        module: dict(
            row
            for name in import_module(module).__all__
            for row in describe(name, getattr(import_module(module), name))
        )
        for module in MODULES
    }


def flags():
    from pyprops.cli import COMMANDS

    commands = argparse.ArgumentParser().add_subparsers()
    for module in COMMANDS:
        module.add_to(commands)
    return {
        name: {
            flag: {"choices": action.choices and list(action.choices), "required": action.required}
            for action in parser._actions
            for flag in action.option_strings
        }
        for name, parser in commands.choices.items()
    }


def keys():
    import pyprops
    from pyprops.properties.catalog import BY_NAME

    return {name: [row.key, row.unit] for name, row in BY_NAME.items()} | {"fluids": pyprops.fluid_names(None)}


PRINTED = {
    "state.json": "state T 320 P 1e7 CO2 --format json --constants",
    "table.json": "table Water P=1e5,1e6 T=200:400:3 --format json",
}


def printed(command):
    from pyprops.cli import main

    with contextlib.redirect_stdout(io.StringIO()) as out:
        main(command.split())
    return out.getvalue()


def stored_states():
    from pyprops.backends.helmholtz import library

    import pyprops as pp
    from pyprops import compat, kinetic

    file = library.read("R32") | {"name": "Difluoromethane", "aliases": ["R 32", "R454B"], "identifiers": {}}
    pp.load_fluid(file)
    pp.set_reference_state("CO2", "ASHRAE")
    table = kinetic.use_integrals("MINE", kinetic.table2_integrals())
    states = []
    for kind, backend, fluid, inputs in (
        (pp.AbstractState, "HEOS", "Difluoromethane", (pp.PQ_INPUTS, 1e6, 0.3)),
        (compat.AbstractState, "HEOS", "CO2[0.8]&Water[0.2]", (pp.PT_INPUTS, 3e6, 400)),
        (pp.AbstractState, "HEOS", "CO2[1]&Water[0]", (pp.PT_INPUTS, 1e7, 320)),
        (pp.AbstractState, "PR", "Methane[0.5]&Ethane[0.5]", (pp.QT_INPUTS, 0.5, 200)),
        (pp.AbstractState, "IF97", "Water", (pp.HmassP_INPUTS, 3e6, 1e6)),
        (pp.AbstractState, "VEOS3", "CO2[0.8]&Water[0.2]", (pp.PT_INPUTS, 1e7, 1000)),
        (pp.AbstractState, table, "O2[0.5]&CO2[0.5]", (pp.PT_INPUTS, 1e5, 500)),
    ):
        state = kind(backend, fluid)
        if backend == "PR":
            state.set_binary_interaction_double(0, 1, "kij", 0.02)
        state.update(*inputs)
        values = {"T": state.T(), "p": state.p(), "rhomass": state.rhomass()}
        values |= {"viscosity": state.viscosity()} if backend == table else {"hmass": state.hmass()}
        states.append((state, state.get_mole_fractions(), values))
    return file, states


OIL_TABLE = """T (C),density (kg/m3),cp (J/kg/K),viscosity (Pa s),conductivity (W/m/K)
20,1008,1560,0.12,0.118
60,982,1700,0.012,0.116
100,955,1840,0.0036,0.114
140,928,1980,0.0017,0.111
180,899,2120,0.001,0.108
220,870,2270,0.0007,0.104
"""


def stored_liquid(folder):
    """Writes liquid.json, and returns what that liquid gives at 350 K and 2 bar."""
    import pyprops as pp
    from pyprops.fitting import fit_liquid

    table = folder / "oil.csv"
    table.write_text(OIL_TABLE)
    (folder / "liquid.json").write_text(json.dumps(fit_liquid(table, "StoredOil").data) + "\n")
    table.unlink()
    name = pp.load_fluid(folder / "liquid.json")
    return {key: pp.PropsSI(key, "T", 350, "P", 2e5, name) for key in ("D", "C", "H", "V", "L")}


def stored_functions():
    """Each with its inputs and its result, under settings that the pickle must carry."""
    import pyprops as pp

    pp.set_reference_state("R134a", "ASHRAE")
    pp.set_binary_parameters("PR::Methane&Ethane", kij=0.03)
    calls = (
        (pp.function("H", "T", "P", "R134a"), (300.0, 1e5)),
        (pp.function(["D", "V"], "P", "H", "IF97::Water"), (1e6, 3e6)),
        (pp.function("P", "T", "Q", "PR::Methane[0.5]&Ethane[0.5]"), (200.0, 0.0)),
        (pp.function("D", "T", "P", "INCOMP::StoredOil"), (350.0, 2e5)),
        (pp.function("W", "T", "P", "R", "HumidAir"), (300.0, 1e5, 0.5)),
    )
    return [(function, inputs, function(*inputs)) for function, inputs in calls]


def record(folder):
    from pyprops.crosscheck import compare_models

    folder.mkdir()
    rows = [
        f"{json.dumps(key)}: {json.dumps(each)}" for key, each in (names() | {"flags": flags(), "keys": keys()}).items()
    ]
    (folder / "surface.json").write_text("{\n" + ",\n".join(rows) + "\n}\n")
    for name, command in PRINTED.items():
        (folder / name).write_text(printed(command))
    report = compare_models("IF97::Water", "Water", {"T": [300, 400], "P": [1e5]}, outputs=["D", "H"], tolerance=1e-9)
    report.painters.clear()
    report.save(folder)
    for name in ("report.html", "report.md"):
        (folder / name).unlink()
    file, states = stored_states()
    (folder / "fluid.json").write_text(json.dumps(file) + "\n")
    (folder / "states.pickle").write_bytes(pickle.dumps(states))
    (folder / "liquid_values.json").write_text(json.dumps(stored_liquid(folder)) + "\n")
    (folder / "functions.pickle").write_bytes(pickle.dumps(stored_functions()))


if __name__ == "__main__":
    record(Path(sys.argv[1]))
