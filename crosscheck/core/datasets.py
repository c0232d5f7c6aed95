"""The reference tables that ship with pyprops. Each file says at its top where its figures come from."""

import csv
from pathlib import Path
from typing import Any

import numpy as np

FOLDER = Path(__file__).parents[1] / "data"


NOT_SHIPPED = "the measured data sets may not be redistributed; give their folder with --measurements"


def measured(folder: Path | None, name: str) -> Path | None:
    return (folder / name).resolve() if folder and (folder / name).is_file() else None


def read_text(name: str | Path) -> dict[str, Any]:
    """Columns by header, with their digits as printed. Users' tables go through pyprops.tables instead."""
    lines = (FOLDER / name).read_text("utf-8").splitlines()
    header, *rows = csv.reader(line for line in lines if not line.startswith("#"))
    return dict(zip(header, np.array(rows).T, strict=True))


def numbers(column: Any) -> Any:
    return np.array([float(cell or "nan") for cell in column])


def last_digit(column: Any) -> Any:
    """One unit in the last printed digit of each cell."""
    return np.array([10.0 ** -len(cell.partition(".")[2]) for cell in column])
