"""What a fit gives: a fluid file, and how well it holds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from tabulate import tabulate

from pyprops.files import Path, write_json
from pyprops.fitting.diagnosis import Check
from pyprops.fitting.measurements import Measurements

ALL = "(all)"


@dataclass(frozen=True)
class Deviation:
    """Relative deviations of the equation from some of the data, from exact flashes."""

    property: str
    source: str
    fitted: bool
    """False for points that were left out of the fit."""
    points: int
    failed: int
    """Points at which the equation has no value. The statistics are of the others."""
    aard: float
    bias: float
    maximum: float


def deviations(data: Sequence[Measurements], model: Any) -> Iterator[Deviation]:
    for each in data:
        relative = each.calculate(model) / each.values - 1
        for fitted in (True, False):
            used = (each.weight > 0) == fitted
            sources = sorted(set(each.source[used]), key=str)
            for source in [ALL] * bool(sources) + sources:
                values = relative[used if source is ALL else used & (each.source == source)]
                good = values[np.isfinite(values)]
                figures = (abs(good).mean(), good.mean(), abs(good).max()) if good.size else (np.nan,) * 3
                yield Deviation(
                    each.property, str(source), fitted, values.size, values.size - good.size, *map(float, figures)
                )


@dataclass(frozen=True)
class FitResult:
    """A fitted equation of state, with its deviations from the measurements."""

    fluid: dict[str, Any]
    """The contents of a fluid file, which `load_fluid` takes."""
    deviations: list[Deviation]
    broken: list[str]
    """Constraints that the equation breaks, and checks of `diagnose` that it fails in its range."""
    notes: list[str]
    checks: list[Check]

    def aard(self, property: str, fitted: bool = True) -> float:
        """Over all sources."""
        for each in self.deviations:
            if (each.property, each.source, each.fitted) == (property, ALL, fitted):
                return each.aard
        raise ValueError(f"No points of {property} were {'in' if fitted else 'left out of'} the fit")

    def save(self, path: Path) -> None:
        """Write the fluid file."""
        write_json(path, self.fluid)

    def report(self) -> str:
        """The outcome of the fit, as text."""
        rows = [
            [
                *(each.property, " ".join(each.source.split())[:60], "fitted" if each.fitted else "left out"),
                *(each.points, each.failed, *(f"{100 * x:.3f}" for x in (each.aard, each.bias, each.maximum))),
            ]
            for each in self.deviations
        ]
        headers = ["property", "source", "use", "points", "failed", "AARD %", "bias %", "max %"]
        verdict = f"BROKEN: {'; '.join(self.broken)}" if self.broken else "All constraints hold, and diagnose passes."
        return "\n".join([tabulate(rows, headers, disable_numparse=True), "", *self.notes, verdict]) + "\n"
