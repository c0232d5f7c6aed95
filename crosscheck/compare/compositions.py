"""The fluid of each row of a table that has columns of fractions, and of each data set of a ThermoML file."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from pyprops.crosscheck.compare.sides import Progress, Side

from pyprops import InputError, PropsSI, TableError, fluid_info
from pyprops.resolve.fluid_strings import SUM_TOLERANCE, split_components
from pyprops.tables import Column, Table
from pyprops.tables.headers import FRACTIONS, MASS_FRACTION
from pyprops.tables.thermoml import Compound

MAX_COMPOSITIONS = 20_000


def _split(model: str) -> tuple[str, tuple[str, ...]]:
    """What stands before the components, and their names."""
    prefix, colon, names = model.rpartition(":")
    return prefix + colon, split_components(names)[0]


def _canonical(name: str) -> str:
    try:
        return fluid_info(name).name
    except ValueError:
        return name


def _place(table: Table, column: Column, names: Sequence[str]) -> int:
    known = [_canonical(each) for each in names]
    if column.side.isdecimal() and 1 <= int(column.side) <= len(names):
        return int(column.side) - 1
    if _canonical(column.side) not in known:
        raise TableError(f"{table.name}: {column.header!r} names none of the components {', '.join(names)}")
    return known.index(_canonical(column.side))


def _mole_fractions(table: Table, columns: list[Column], names: Sequence[str]) -> Any:
    """A row for each of the table's. One component may be left to make up the sum."""
    by_place = {_place(table, each, names): each.values for each in columns}
    if len({each.key for each in columns}) > 1 or len(by_place) < max(len(columns), len(names) - 1):
        raise TableError(
            f"{table.name}: give one fraction of each component, or of all but one, all by mole or by mass"
        )
    rest = 1 - np.sum(list(by_place.values()), 0)
    x = np.array([by_place.get(k, np.maximum(rest, 0)) for k in range(len(names))]).T
    wrong = (abs(x.sum(1) - 1) > SUM_TOLERANCE) | (x < 0).any(1)
    if wrong.any():
        raise TableError(f"{table.name}: row {table.rows[wrong][0]}, the fractions must be from 0 to 1 and add up to 1")
    if columns[0].key == MASS_FRACTION:
        x = x / [PropsSI("molar_mass", each) for each in names]
    return x / x.sum(1, keepdims=True)


def groups(model: str, table: Table, progress: Progress) -> tuple[str, list[tuple[Side, Any]], str]:
    """The model's label, the model of each composition with the places of its rows, and a remark."""
    columns = [each for each in table.columns if each.key in FRACTIONS]
    mixed = isinstance(model, str) and "&" in model
    if mixed and any(each.key == "Q" and each.header.lower().startswith("x") for each in table.columns):
        raise TableError(f"{table.name}: for a mixture x may be a quality or a mole fraction; call it Q or x1")
    if not (columns and mixed):
        side = Side(model, progress)
        remark = f"{columns[0].header!r} was ignored; to use it, name the components as in A&B." if columns else ""
        return side.label, [(side, np.arange(len(table.rows)))], remark
    prefix, names = _split(model)
    x = _mole_fractions(table, columns, names)
    filled = np.flatnonzero(np.isfinite(x).all(1))
    distinct, which = np.unique(x[filled], axis=0, return_inverse=True)
    if not 0 < len(distinct) <= MAX_COMPOSITIONS:
        raise TableError(f"{table.name}: a table has from 1 to {MAX_COMPOSITIONS} compositions")
    found = []
    for k, fractions in enumerate(distinct):
        present = {name: f"{name}[{each:.17f}]" for name, each in zip(names, fractions, strict=True) if each > 0}
        side = Side(prefix + "&".join(present.values() if len(present) > 1 else present), progress)
        found.append((side, filled[which.ravel() == k]))
    return prefix + "&".join(names), found, "The composition of each row is the table's."


def _is(compound: Compound, name: str) -> bool:
    try:
        key = fluid_info(name).identifiers.get("InChIKey")
    except ValueError:  # a blend or a liquid, which is no compound
        return False
    return key == compound.key if key and compound.key else _canonical(name) in map(_canonical, compound.names)


def model_of(model: str, compounds: Sequence[Compound]) -> tuple[str | None, str]:
    """The part of a model that has just these compounds, in their order; or else why there is none."""
    prefix, names = _split(model)
    chosen = []
    for compound in compounds:
        try:
            chosen.append(next(name for name in names if _is(compound, name)))
        except StopIteration:
            return None, f"the model has no {compound.names[0]}"
    if not chosen:
        raise InputError("A data set of the ThermoML file names no component")
    return prefix + "&".join(chosen), ""
