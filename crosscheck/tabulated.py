"""A model against a user's table of measurements, or of values exported from another program."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from pyprops.crosscheck import humid, scales, zeros
from pyprops.crosscheck.comparison import TABLE, Subject, compare, skipped
from pyprops.crosscheck.models import check_tolerance
from pyprops.crosscheck.report.document import Report
from pyprops.crosscheck.report.maps import property_maps
from pyprops.crosscheck.sides import Progress, Side, silent

from pyprops import InputError, TableError
from pyprops.api.inspection import BY_NAME, find_output, of_key
from pyprops.api.subjects import is_humid_air
from pyprops.files import Path
from pyprops.tables import BadRow, Column, Table, read_table

# The columns that fix a state, in order of preference.
INPUTS = ("T", "P", "Dmass", "Dmolar", "Hmass", "Hmolar", "Smass", "Smolar", "Umass", "Umolar")
QUALITIES = ("Q", "Qmass")
# A tabulated pressure this close to the model's vapour pressure may lie on its other side.
NEAR_SATURATION = 0.02
MAX_SOURCES = 100
THIN = 1.0  # Pa, at which ideal-gas properties are read


class Part(NamedTuple):
    """Rows that are flashed alike, and the columns to compare there."""

    rows: Any
    inputs: tuple[str, Any, str, Any]
    columns: list[Column]


def _saturated(table: Table, columns: list[Column]) -> Iterator[Part]:
    for side, Q in (("liquid", 0.0), ("vapour", 1.0)):
        known = [table.find(key, side=each) for key in "TP" for each in (side, "", "saturation")]
        given = next(filter(None, known), None)
        here = [
            each
            for each in columns
            if each is not given and (each.side or "saturation") in (side, "saturation" if Q == 0 else side)
        ]
        if here:
            if given is None:
                raise TableError(f"{table.name}: a table of saturated phases needs a temperature or a pressure")
            yield Part(np.isfinite(given.values), (given.key, given.values, "Q", Q), here)


def _sides(table: Table, model: Side, T: Any, p: Any) -> Any:
    """ "liquid" or "gas" for rows at saturation whose phase the table names, or shows by the density; else empty."""
    sides = np.full(len(T), "", object)
    words, density = table.find("phase"), table.find("Dmass", "Dmolar")
    if not (words or density) or "&" in model.fluid or model.lacks("D", "T", "Q"):
        return sides
    p_saturation, liquid = model.values(("P", density.key if density else "D"), "T", T, "Q", 0.0)
    near = np.flatnonzero(abs(p / p_saturation - 1) < NEAR_SATURATION)
    if density:
        middle = np.sqrt(liquid[near] * model.values((density.key,), "T", T[near], "Q", 1.0)[0])
        sides[near[density.values[near] > middle]], sides[near[density.values[near] < middle]] = "liquid", "gas"
    for k in near if words else ():
        word = words.values[k].lower() if words else ""
        sides[k] = "liquid" if "liq" in word else "gas" if "vap" in word or "gas" in word else sides[k]
    return sides


def _parts(table: Table, model: Side, names: list[str] | None) -> Iterator[Part]:
    columns = [each for each in table.columns if each.key in BY_NAME]
    if not names and any(each.side for each in columns):
        yield from _saturated(table, columns)
        return
    by_key = {each.key: each for each in columns if not each.side}
    families = {scales.family(key)[0]: key for key in reversed(INPUTS) if key in by_key}
    chosen = names or [key for key in INPUTS if key in families.values()][:2]
    if len(chosen) != len(set(chosen) & set(by_key)):
        raise TableError(f"{table.name}: the inputs must be two of its columns, which are {', '.join(by_key)}")
    rest = np.ones(len(table.rows), bool)
    quality = table.find(*QUALITIES)
    if quality and not names and chosen:
        rest = ~((quality.values >= 0) & (quality.values <= 1))
        others = [each for each in by_key.values() if each.key not in (chosen[0], *QUALITIES)]
        yield Part(
            ~rest & np.isfinite(by_key[chosen[0]].values),
            (chosen[0], by_key[chosen[0]].values, quality.key, quality.values),
            others,
        )
        if not rest.any():
            return
    others = [each for each in by_key.values() if each.key not in (*chosen, *QUALITIES)]
    if chosen == ["T"] and all(each.key in ("surface_tension", "Cp0mass", "Cp0molar") for each in others):
        for each in others:
            second = ("Q", 0.0) if each.key == "surface_tension" else ("P", THIN)
            yield Part(np.isfinite(by_key["T"].values), ("T", by_key["T"].values, *second), [each])
        return
    if len(chosen) != 2 or not others:
        raise TableError(
            f"{table.name}: it needs two columns that fix a state and one to compare, and has {', '.join(by_key)}. "
            "Give a constant input, as in P=101325, or Q=0 for saturation"
        )
    first, second = (by_key[key].values for key in chosen)
    rest &= np.isfinite(first) & np.isfinite(second)
    sides = _sides(table, model, first, second) if chosen == ["T", "P"] else np.full(len(rest), "", object)
    for side in ("", "liquid", "gas"):
        yield Part(rest & (sides == side), (chosen[0] + (side and "|" + side), first, chosen[1], second), others)


def _with_constants(table: Table, given: Mapping[str, float]) -> Table:
    columns = list(table.columns)
    for name, value in given.items():
        key = find_output(name).name
        if key not in (*INPUTS, *QUALITIES) or table.find(key) or np.size(value) != 1:
            raise InputError(f"{name} must be one value of an input that the table does not have")
        columns.append(Column(name, key, "", np.full(len(table.rows), float(np.ravel(value)[0]))))
    return Table(table.name, tuple(columns), table.rows, table.bad_rows, table.ignored)


class Found(NamedTuple):
    """The model's values for one column, in the rows where it was asked, with the states there."""

    column: Column
    asked: Any
    values: Any
    states: Any
    inputs: list[str]


def _evaluate(table: Table, model: Side, parts: list[Part], lacking: dict[str, str]) -> list[Found]:
    size, found = len(table.rows), {}
    for part in parts:
        name1, values1, name2, values2 = part.inputs
        lacking |= {
            key: model.lacks(key, name1, name2) for key in ("T", "P", "Dmass", *(each.key for each in part.columns))
        }
        keys = [
            key for key in dict.fromkeys(("T", "P", "Dmass", *(each.key for each in part.columns))) if not lacking[key]
        ]
        values1, values2 = values1[part.rows], np.broadcast_to(values2, size)[part.rows]
        answers = dict(zip(keys, model.values(keys, name1, values1, name2, values2), strict=True))
        answers |= {name1.partition("|")[0]: values1, name2: values2}
        states = np.array([answers.get(key, np.full(len(values1), np.nan)) for key in ("T", "P", "Dmass")])
        shared = np.full((3, size), np.nan)
        for column in part.columns:
            if (column.key, column.side) not in found:
                found[column.key, column.side] = Found(column, np.zeros(size, bool), np.full(size, np.nan), shared, [])
            each = found[column.key, column.side]
            each.asked[part.rows], each.values[part.rows] = True, answers.get(column.key, np.nan)
            each.states[:, part.rows] = states
            each.inputs.append(f"{name1.partition('|')[0]}, {name2}")
    return list(found.values())


def compare_table(
    model: str,
    path: Path,
    *,
    inputs: tuple[str, str] | None = None,
    given: Mapping[str, float] | None = None,
    tolerance: float | None = None,
    reference_state: str = "auto",
    progress: Progress = silent,
    **table_options: Any,
) -> Report:
    """Compare a model with every column of a table that is not an input. See `compare_models` and `read_table`.

    `inputs` names the two columns that fix a state, and `given` adds constant columns in SI units.
    """
    check_tolerance(tolerance)
    zeros.check_choice(reference_state)
    if is_humid_air(str(model)):
        return humid.with_table(read_table(path, **table_options), inputs, given or {}, tolerance)
    side = Side(model, progress)
    progress("Reading the table")
    table = _with_constants(
        read_table(path, **table_options), {key: of_key(value, key) for key, value in (given or {}).items()}
    )
    parts = [
        each
        for each in _parts(table, side, inputs and [find_output(key).name for key in inputs])
        if each.rows.any() and each.columns
    ]
    if not parts:
        raise TableError(f"{table.name}: no row has two inputs and a value to compare")
    lacking: dict[str, str] = {}
    found = _evaluate(table, side, parts, lacking)
    if not any(np.isfinite(each.values).any() for each in found):
        name1, values1, name2, values2 = parts[0].inputs
        k = int(np.argmax(parts[0].rows))
        why = side.why_not(parts[0].columns[0].key, name1, values1[k], name2, np.broadcast_to(values2, len(values1))[k])
        raise InputError(f"{side.label} gives no value for any row of {table.name}. Row {table.rows[k]}: {why}")

    report = Report(f"{side.label} against {table.name}", remarks=[scales.NOTE])
    zero, caloric = zeros.Zero(), [each for each in found if zeros.depends(each.column.key)]
    if any(zeros.depends(name) for part in parts for name in part.inputs[::2]):
        if reference_state not in ("auto", "keep"):
            raise InputError("With h, s or u as an input, set the fluid's reference state with set_reference_state")
        report.remarks.append("An input depends on the reference state, which is taken to be the model's own.")
    elif caloric:
        thinnest = max(caloric, key=lambda each: each.column.side == "vapour")
        gaps = {
            each.column.key: each.column.values - each.values
            for each in caloric
            if each.column.side == thinnest.column.side
        }
        zero = zeros.find_zero(side, gaps, thinnest.states[0], thinnest.states[2], reference_state)
    report.remarks.append(zero.remark)
    imposed = sum(int(part.rows.sum()) for part in parts if "|" in part.inputs[0])
    if imposed:
        report.remarks.append(f"{imposed} rows near saturation were taken in the phase that the table shows.")
    if table.ignored:
        report.remarks.append(f"Columns that name no known quantity were ignored: {'; '.join(table.ignored)}")
    unused = table.rows[~np.any([each.asked for each in found], 0)]
    report.bad_rows = sorted([*table.bad_rows, *(BadRow(int(row), "an input is missing") for row in unused)])

    labels = table.find("source")
    sources = list(dict.fromkeys(labels.values.tolist())) if labels else []
    groups = (
        {f"{table.name}, {each or 'no source'}": labels.values == each for each in sources}
        if labels and 1 < len(sources) <= MAX_SOURCES
        else {}
    )
    for source, member in ({table.name: True} | groups).items():
        for column, asked, values, (T, p, _), pairs in found:
            subject = Subject(TABLE, source, side.label, "; ".join(dict.fromkeys(pairs)))
            quantity, rows = f"{column.key} {column.side}".strip(), asked & member & np.isfinite(column.values)
            if lacking[column.key]:
                report.comparisons += [skipped(subject, lacking[column.key], quantity)] * (member is True)
            elif rows.any():
                scale, note = scales.scale_for(column.key, column.values[rows], T[rows], side.molar_mass)
                moved = values[rows] + zero.shift(column.key, T[rows], side.molar_mass)
                at = {"row": table.rows[rows], "T": T[rows], "P": p[rows]}
                report.comparisons.append(
                    compare(subject, quantity, moved, column.values[rows], tolerance, at, scale=scale, note=note)
                )
    whole = [each for each in report.comparisons if each.subject.source == table.name]
    report.painters.append(partial(property_maps, whole, side))
    return report
