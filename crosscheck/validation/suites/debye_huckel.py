"""Water's permittivity and Debye-Hückel slopes: anchors, check values, and IF97 against IAPWS-95 densities."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from pyprops.crosscheck.core.comparison import COMPUTED, PUBLISHED, SELF, Comparison, Subject, compare
from pyprops.crosscheck.core.datasets import numbers, read_text
from pyprops.crosscheck.core.sampling import ours
from pyprops.crosscheck.validation.suites import Job, Options
from pyprops.crosscheck.validation.suites.if97 import FLUID, region_of

OUTPUTS = ("dielectric_constant", "A_phi", "A_H", "A_V", "A_J")
R = 6.0221367e23 * 1.380658e-23
STUDY = "Debye-Hückel slopes, IF97 against IAPWS-95"


def anchors(fluid: str) -> Iterator[Comparison]:
    table = read_text("archer_wang_anchors.csv")
    subject = Subject(PUBLISHED, "Archer and Wang (1990), second-hand", fluid, "T, P")
    for quantity, key in (("eps", "dielectric_constant"), ("A_phi", "A_phi")):
        T, p, value, tolerance = (
            numbers(table[name])[table["quantity"] == quantity] for name in ("T_K", "p_MPa", "value", "abs_tol")
        )
        yield compare(
            subject, key, ours(key, "T", T, "P", 1e6 * p, fluid), value, tolerance / value, {"T": T, "P": 1e6 * p}
        )


def check_values() -> Iterator[Comparison]:
    table = {name: numbers(column) for name, column in read_text("debye_huckel_check.csv").items()}
    T, p = table["T_K"], 1e6 * table["p_MPa"]
    expected = [
        table["rho"],
        table["eps"],
        table["A_phi"],
        table["A_H/RT"] * R * T,
        table["A_V"] * 1e-6,
        table["A_J/R"] * R,
    ]
    subject = Subject(COMPUTED, "Debye-Hückel prototype", FLUID, "T, P")
    for key, values in zip(("D", *OUTPUTS), expected, strict=True):
        yield compare(subject, key, ours(key, "T", T, "P", p, FLUID), values, 1e-6, {"T": T, "P": p})


def grid() -> tuple[Any, Any]:
    """The 531 states of the study: vapour up to 350 °C is left out."""
    celsius = [*range(0, 101, 5), 110, 120, 125, 130, 140, 150, 160, 170, 175, 180, 190, 200, *range(225, 551, 25)]
    T, p = (
        each.ravel()
        for each in np.meshgrid(
            np.array(celsius) + 273.15, 1e6 * np.array([0.1, 1, 5, 10, 20, 30, 40, 50, 60, 70, 80, 100])
        )
    )
    p[(T == 373.15) & (p == 1e5)] = 0.10142e6  # so that it is liquid
    keep = (T > 623.15) | (region_of(T, p) == 1)
    return T[keep], p[keep]


def study() -> Iterator[Comparison]:
    T, p = grid()
    regions = region_of(T, p)
    groups = {
        "1, to 373.15 K": (regions == 1) & (T <= 373.15),
        "1, above": (regions == 1) & (T > 373.15),
        "2": regions == 2,
        "3": regions == 3,
    }
    for key, a, b in zip(
        OUTPUTS, ours(OUTPUTS, "T", T, "P", p, FLUID), ours(OUTPUTS, "T", T, "P", p, "Water"), strict=True
    ):
        for label, rows in groups.items():
            note = f"median {np.median(abs(a / b - 1)[rows]):.1e}"
            subject = Subject(SELF, STUDY, FLUID, "T, P")
            yield compare(
                subject, f"{key}, region {label}", a[rows], b[rows], None, {"T": T[rows], "P": p[rows]}, note=note
            )


def jobs(options: Options) -> Iterator[Job]:
    for model in ("HEOS", "IF97"):
        yield Job(f"Permittivity anchors on {model}", model, ("Water",), partial(anchors, f"{model}::Water"))
    yield Job("Debye-Hückel check values", "IF97", ("Water",), check_values)
    yield Job(STUDY, "IF97", ("Water",), study)
