"""Two models over a range of states."""

import math
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
from pyprops.crosscheck.compare import humid_air, reference_offsets
from pyprops.crosscheck.compare.sides import PREFIX, Progress, Side, silent
from pyprops.crosscheck.core import scales
from pyprops.crosscheck.core.arbiter import Ruling
from pyprops.crosscheck.core.comparison import COOLPROP, MODEL, Subject, compare, skipped
from pyprops.crosscheck.report.document import Report
from pyprops.crosscheck.report.maps import property_maps

from pyprops import InputError
from pyprops.engine.target import is_humid_air
from pyprops.properties.catalog import find_output, in_unit_of

OUTPUTS = ("T", "P", "Dmass", "Hmass", "Smass", "Cpmass", "speed_of_sound")
MAX_STATES = 10**7
MAX_OUTPUTS = 50
ANCHORS = 100
THIN_PRESSURES = (10.0, 1e3, 1e5, 1e7)  # Pa; some models have a lower limit
# Without a tolerance, flashes that differ by this much are put back through the equation.
DISAGREEMENT = 1e-6


def check_tolerance(tolerance: float | None) -> None:
    if tolerance is not None and not 0 < tolerance < math.inf:
        raise InputError(f"The tolerance must be a fraction above zero, not {tolerance!r}")


def _common_range(*sides: Side) -> dict[str, Any]:
    T_min = max(each.constant("Tmin") for each in sides)
    T_max = min(each.constant("Tmax") for each in sides)
    p_max = min(1e7 if each.is_liquid else each.constant("pmax") for each in sides)
    return {"T": np.geomspace(T_min, T_max, 60), "P": np.geomspace(min(1e4, 0.01 * p_max), p_max, 40)}


def _grid(inputs: Mapping[str, Any]) -> tuple[str, Any, str, Any]:
    if len(inputs) != 2:
        raise InputError("Give two inputs, as in T=300:400:11 P=1e5:1e7:9:log, or none for the whole common range")
    (name1, values1), (name2, values2) = (
        (name, np.asarray(in_unit_of(values, name), float).ravel()) for name, values in inputs.items()
    )
    if not 0 < values1.size * values2.size <= MAX_STATES:
        raise InputError(f"A comparison has from 1 to {MAX_STATES} states")
    first, second = np.meshgrid(values1, values2, indexing="ij")
    return name1, first.ravel(), name2, second.ravel()


def _zero(model: Side, reference: Side, T: Any, choice: str) -> reference_offsets.Zero:
    """Both models are asked for the thinnest gas that they have, where little but their zeros can differ."""
    T = np.unique(T[np.isfinite(T)])
    T = T[:: len(T) // ANCHORS + 1]
    for p in THIN_PRESSURES:
        mine, other = (side.values(("H", "S", "D"), "T", T, "P", p) for side in (model, reference))
        alike = abs(np.log(other[2] / mine[2])) < 1  # not a liquid beside a gas
        if alike.any():
            break
    gaps = dict(zip("HS", np.where(alike, other[:2] - mine[:2], np.nan), strict=True))
    return reference_offsets.find_zero(model, gaps, T, mine[2], choice)


def compare_models(
    model: str,
    reference: str,
    inputs: Mapping[str, Any] | None = None,
    *,
    outputs: Sequence[str] | None = None,
    tolerance: float | None = None,
    reference_state: str = "auto",
    progress: Progress = silent,
) -> Report:
    """Compare two models at every combination of the values of two inputs; by default over their common range.

    Each model is a fluid string, with "coolprop:" before it for CoolProp's. A `reference` of "coolprop" alone is the
    same fluid string there. `tolerance` is a fraction; without one nothing is judged.

    >>> states = {"T": [300, 400], "P": [1e5, 1e7]}
    >>> report = compare_models("IF97::Water", "Water", states, outputs=["D"], tolerance=1e-3)
    >>> report.passed, report.comparisons[0].points
    (True, 4)
    """
    check_tolerance(tolerance)
    reference_offsets.check_choice(reference_state)
    if is_humid_air(str(model)):
        if str(reference).lower().replace(":", "") not in ("coolprop", "coolprophumidair"):
            raise InputError("Humid air is compared with coolprop, or with a table")
        return humid_air.with_coolprop(inputs, [outputs] if isinstance(outputs, str) else outputs, tolerance)
    first = Side(model, progress)
    second = Side(PREFIX + first.fluid if str(reference).lower() == PREFIX[:-1] else reference, progress)
    name1, values1, name2, values2 = _grid(inputs or _common_range(first, second))
    given = [find_output(name.partition("|")[0]).name for name in (name1, name2)]
    wanted = [outputs] if isinstance(outputs, str) else OUTPUTS if outputs is None else outputs
    keys = [key for key in dict.fromkeys(find_output(each).name for each in wanted) if key not in given]
    if not 0 < len(keys) <= MAX_OUTPUTS:
        raise InputError(f"Name from 1 to {MAX_OUTPUTS} outputs that are not inputs")
    subject = Subject(COOLPROP if second.is_coolprop else MODEL, second.label, first.label, f"{name1}, {name2}")
    lacking = {
        key: first.lacks(key, name1, name2) or second.lacks(key, name1, name2)
        for key in ("T", "P", "Dmass", "Hmass", *keys)
    }
    asked = [key for key, why in lacking.items() if not why and (key != "Hmass" or key in keys)]

    mine = dict(zip(asked, first.values(asked, name1, values1, name2, values2), strict=True))
    T, zero = mine["T"], reference_offsets.Zero()
    if not lacking["Hmass"] and any(map(reference_offsets.depends, (*keys, *given))):
        zero = _zero(first, second, T, reference_state)
    moved = [
        values + zero.shift(key, T, first.molar_mass) for key, values in zip(given, (values1, values2), strict=True)
    ]
    other = dict(zip(asked, second.values(asked, name1, moved[0], name2, moved[1]), strict=True))
    for side, found in ((first, mine), (second, other)):
        if not any(np.isfinite(found[key]).any() for key in asked if key in keys):
            why = lacking[keys[0]] or side.why_not(keys[0], name1, values1[0], name2, values2[0])
            raise InputError(f"{side.label} gives no value at any of these states. {why}")

    ruling, allowed = None, tolerance or DISAGREEMENT
    if second.is_coolprop and not first.is_coolprop and first.fluid == second.fluid and not first.is_liquid:
        answer, their_answer = (np.array([each["T"], each["Dmass"]]) for each in (mine, other))
        ours, theirs = (name1, values1, name2, values2, first.fluid), (name1, moved[0], name2, moved[1], first.fluid)
        ruling = Ruling(ours, answer, their_answer, allowed, theirs)
    at = {name: np.where(np.isnan(mine[name]), other[name], mine[name]) for name in ("T", "P")}
    at |= dict(zip(given, (values1, values2), strict=True))
    report = Report(f"{first.label} against {second.label}", remarks=[scales.NOTE, zero.remark])
    for key in keys:
        if lacking[key]:
            report.comparisons.append(skipped(subject, lacking[key], key))
            continue
        scale, note = scales.scale_for(key, other[key], at["T"], first.molar_mass)
        shift = zero.shift(key, T, first.molar_mass)
        values, notes, excuses = mine[key] + shift, [note], {}
        if ruling:
            excuses = ruling.excuses(key, other[key] - zero.shift(key, other["T"], first.molar_mass), allowed * scale)
            notes.append(ruling.note)
        if tolerance is None:  # nothing needs an excuse, but the reader wants the ruling
            wide = ~(abs(values - other[key]) <= allowed * scale)
            notes += [f"{(rows & wide).sum()}: {cause}" for cause, rows in excuses.items() if (rows & wide).any()]
        report.comparisons.append(
            compare(
                subject,
                key,
                values,
                other[key],
                tolerance,
                at,
                scale=scale,
                excuses=excuses,
                note="; ".join(filter(None, notes)),
            )
        )
    report.painters.append(
        partial(
            property_maps, report.comparisons, second if "&" not in second.fluid or not second.is_coolprop else first
        )
    )
    return report
