"""Both sets of R1216 against check values, published anchors, measurements and REFPROP's equation."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
from pyprops.crosscheck.core.comparison import (
    COMPUTED,
    MEASURED,
    PUBLISHED,
    REFPROP_EQUIVALENT,
    Comparison,
    Subject,
    compare,
    skipped,
)
from pyprops.crosscheck.core.datasets import FOLDER, NOT_SHIPPED, measured, numbers, read_text
from pyprops.crosscheck.core.sampling import ours, quiet
from pyprops.crosscheck.validation.suites import Job, Options

from pyprops import PropsSI
from pyprops.fitting import read_measurements
from pyprops.tables import read_table

REFIT, PRINTED = "R1216", "R1216-Liu2026"
GAP = "the paper's coefficient table is faulty"
# File, source, and R1216's tolerances: on each point and on the AARD. Its fit used these data.
DATA = (
    ("r1216_psat.csv", "vapour pressures from eight sources", 0.045, 0.007),
    ("r1216_density_coquelet2010.csv", "Coquelet et al. (2010), densities", 0.03, 0.0015),
    ("r1216_density_isochoric.csv", "densities on near-isochores", 0.002, None),
)


def check_values(fluid: str) -> Iterator[Comparison]:
    table = read_text("r1216_check.csv")
    for second in ("Dmolar", "Q"):
        for key in list(table)[4:]:
            rows = (table["fluid"] == fluid) & (table["input"] == second) & (table[key] != "")
            if rows.any():
                T, value, expected = (numbers(table[name][rows]) for name in ("T", "value", key))
                subject = Subject(COMPUTED, "R1216 prototype", fluid, f"T, {second}")
                yield compare(subject, key, ours(key, "T", T, second, value, fluid), expected, 1e-7, {"T": T})


def anchors() -> Iterator[Comparison]:
    coquelet, liu = (
        Subject(PUBLISHED, source, REFIT, "-") for source in ("Coquelet et al. (2010)", "Liu et al. (2026)")
    )
    for key, value, tolerance in (
        ("Tcrit", 358.8, 0.15 / 358.8),
        ("pcrit", 3.129e6, 0.003),
        ("rhocrit", 579.03, 0.009),
    ):
        yield compare(coquelet, key, PropsSI(key, REFIT), value, tolerance, {})
    yield compare(liu, "boiling point", PropsSI("T", "P", 101325, "Q", 0, REFIT), 243.8, 0.25 / 243.8, {})
    yield compare(liu, "IIR h and s", PropsSI(["H", "S"], "T", 273.15, "Q", 0, REFIT), [200e3, 1e3], 1e-8, {})


def against_measurements(fluid: str, folder: Path | None) -> Iterator[Comparison]:
    for name, source, tolerance, max_aard in DATA:
        subject = Subject(MEASURED, source, fluid, "T, Q" if "psat" in name else "T, P")
        path = measured(folder, name)
        if path is None:
            yield skipped(subject, NOT_SHIPPED)
            continue
        with quiet():
            (data,) = read_measurements(path, PropsSI("molar_mass", fluid))
            values = data.calculate(fluid)
        key, at = "P" if "psat" in name else "D", {"T": data.T, "P": data.values if "psat" in name else data.p}
        if fluid == REFIT:
            yield compare(subject, key, values, data.values, tolerance, at, max_aard=max_aard, note="in-sample")
        else:
            yield compare(subject, key, values, data.values, None, at, gap=GAP)


def against_refprop_equation(fluid: str) -> Iterator[Comparison]:
    T, p, *columns = read_table(FOLDER / "r1216_refprop_equivalent.csv").columns
    subject = Subject(REFPROP_EQUIVALENT, "Zhou and Lemmon's equation, as listed by pychemqt", fluid, "T, P")
    for column, max_aard in zip(columns, (0.00285, 0.0205, 0.00575), strict=True):
        values, at = ours(column.key, "T", T.values, "P", p.values, fluid), {"T": T.values, "P": p.values}
        if fluid == REFIT:
            yield compare(subject, column.key, values, column.values, np.inf, at, max_aard=max_aard)
        else:
            yield compare(subject, column.key, values, column.values, None, at, gap=GAP)


def jobs(options: Options) -> Iterator[Job]:
    yield Job("R1216 anchors", "HEOS", (REFIT,), anchors)
    for fluid in (REFIT, PRINTED):
        names = (fluid, REFIT)
        yield Job(f"{fluid} check values", "HEOS", names, partial(check_values, fluid))
        yield Job(
            f"{fluid} against measurements", "HEOS", names, partial(against_measurements, fluid, options.measurements)
        )
        yield Job(f"{fluid} against REFPROP's equation", "HEOS", names, partial(against_refprop_equation, fluid))
