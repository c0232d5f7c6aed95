"""The parameters of entropy scaling, from the table that cites them into the fluid files."""

from functools import cache
from typing import Any

from pyprops.crosscheck.core.datasets import read_text

# Correlations that both the handbooks and entropy scaling show to be far off; see docs/transport.md.
REPLACED = {name: ["viscosity"] for name in ("n-Pentane", "Isopentane", "Cyclopentane", "R22")}
LIKE = {"OrthoHydrogen": "Hydrogen"}


@cache
def rows() -> dict[str, dict[str, Any]]:
    table, found = read_text("entropy_scaling_parameters.csv"), {}
    for n, name in enumerate(table["fluid"].tolist()):
        row: dict[str, Any] = {key: float(table[key][n]) for key in ("s_ref", "s_max", "T_lo", "T_hi")}
        row |= {
            letter: [float(column[n]) for key, column in table.items() if key[0] == letter and key[1:].isdigit()]
            for letter in "abvk"
        }
        row |= {key: str(table[key][n]) for key in ("origin_viscosity", "origin_conductivity")}
        found[name] = row | {key: each[name] for key, each in (("replaces", REPLACED), ("like", LIKE)) if name in each}
    return found


def add_scaling(data: dict[str, Any]) -> None:
    if data["name"] in rows():
        data["entropy_scaling"] = rows()[data["name"]]
