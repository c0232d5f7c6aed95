"""VEOS3 against check values, the paper's limits, and virial coefficients."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from pyprops.crosscheck.compare.limits import effective_limit
from pyprops.crosscheck.core.comparison import (
    COMPUTED,
    FAIL,
    MEASURED,
    PASS,
    PUBLISHED,
    Comparison,
    Subject,
    compare,
    skipped,
)
from pyprops.crosscheck.core.datasets import NOT_SHIPPED, measured, numbers, read_text
from pyprops.crosscheck.core.sampling import ours
from pyprops.crosscheck.validation.suites import Job, Options

PAPER = "Wang et al. (2026), 1 % limits"
# CO2 fraction, T, output, and the published limit with its tolerance in MPa; then what we know of a difference.
ANCHORS = (
    (1.0, 2000, "D", 160, 1, ""),
    (0.0, 2000, "D", 272, 6, "2 % above the paper, unexplained"),
    (0.8, 1000, "D", 104, 1, ""),
    (0.8, 1000, "speed_of_sound", 74, 3, "the paper cuts a series for w after rho^2, and we use the exact form"),
    (0.8, 1000, "H", 196, 1, ""),
)


def wet(x: float) -> str:
    return "CO2" if x == 1 else "Water" if x == 0 else f"CO2[{x:g}]&Water[{1 - x:.12g}]"


def virials(T: Any) -> dict[str, Any]:
    """In cm3 and mol."""
    B, C = np.transpose(
        [ours(("Bvirial", "Cvirial"), "T|gas", T, "Dmolar", 1e-3, f"VEOS3::{wet(x)}") for x in (1, 0.5, 0)], (1, 0, 2)
    )
    return {
        "B11": 1e6 * B[0],
        "B12": 1e6 * (2 * B[1] - 0.5 * (B[0] + B[2])),
        "B22": 1e6 * B[2],
        "C111": 1e12 * C[0],
        "C222": 1e12 * C[2],
    }


def check_values() -> Iterator[Comparison]:
    subject = Subject(COMPUTED, "VEOS3 prototype", "VEOS3::CO2&Water", "T, P")
    table = {name: numbers(column) for name, column in read_text("veos3_check.csv").items()}
    x, T, p = (table.pop(name) for name in ("x", "T", "P"))
    for key, expected in table.items():
        found = [ours(key, "T|gas", T[k], "P", p[k], f"VEOS3::{wet(x[k])}") for k in range(len(x))]
        yield compare(subject, key, found, expected, 1e-7, {"T": T, "P": p})
    table = {name: numbers(column) for name, column in read_text("veos3_virials.csv").items()}
    for key, found in virials(table["T"]).items():
        yield compare(subject, key, found, table[key], 1e-7, {"T": table["T"]})


def anchors() -> Iterator[Comparison]:
    for x, T, key, published, tolerance, gap in ANCHORS:
        found = effective_limit(f"VEOS3::{wet(x)}", wet(x), T, key).p / 1e6
        subject = Subject(PUBLISHED, PAPER, f"VEOS3::{wet(x)}", f"T={T}")
        yield compare(
            subject, f"limit in {key}", found, published, tolerance / published, {}, gap=gap, note=f"{found:.1f} MPa"
        )
    for key in ("U", "S", "Cpmass"):
        holds = effective_limit(f"VEOS3::{wet(0.8)}", wet(0.8), 1000, key).p > 300e6
        yield Comparison(subject, f"limit in {key}", PASS if holds else FAIL, 1, note="must be above 300 MPa")


def cross_virial() -> Iterator[Comparison]:
    table = read_text("co2_h2o_b12_ab_initio.csv")
    T, expected = numbers(table["T_K"]), numbers(table["B12_cm3_mol"])
    T, expected = T[T >= 300], expected[T >= 300]
    subject = Subject(COMPUTED, "B12 from the potential of Wheatley and Harvey (2011)", "VEOS3::CO2&Water", "T")
    note = "in units of 100 cm3/mol, since it crosses zero; the row at 250 K is below the range"
    yield compare(subject, "B12", virials(T)["B12"], expected, 0.028, {"T": T}, scale=100.0, note=note)


def pure_virials(folder: Path | None) -> Iterator[Comparison]:
    path = measured(folder, "co2_h2o_pure_second_virial.csv")
    if path is None:
        yield skipped(Subject(MEASURED, "second virial coefficients", "VEOS3::CO2&Water", "T"), NOT_SHIPPED)
        return
    table = read_text(path)
    for source, fluid, max_aard in (
        ("Duschek1990", "CO2", 0.001),
        ("Holste1987", "CO2", 0.003),
        ("Kell1989", "Water", 0.011),
    ):
        T, expected = (numbers(table[name][table["source"] == source]) for name in ("T_K", "B_cm3_mol"))
        for name in (f"VEOS3::{fluid}", fluid):
            found = 1e6 * ours("Bvirial", "T|gas", T, "Dmolar", 1e-3, name)
            limits = {"tolerance": np.inf, "max_aard": max_aard} if name != fluid else {"tolerance": None}
            yield compare(Subject(MEASURED, source, name, "T"), "Bvirial", found, expected, at={"T": T}, **limits)


def jobs(options: Options) -> Iterator[Job]:
    fluids = ("CarbonDioxide", "Water")
    yield Job("VEOS3 check values", "VEOS3", fluids, check_values)
    yield Job("VEOS3 limits", "VEOS3", fluids, anchors)
    yield Job("VEOS3 cross virial coefficient", "VEOS3", fluids, cross_virial)
    yield Job("Measured second virial coefficients", "VEOS3", fluids, partial(pure_virials, options.measurements))
