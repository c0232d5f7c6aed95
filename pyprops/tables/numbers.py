"""Numbers as people type them. Which mark is the decimal one is decided for a whole table, never for one cell."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from pyprops.errors import TableError

MISSING = {"", "-", "--", "\u2014", "\u2013", "nan", "na", "n/a", "#n/a", "null", "none", "undefined", "infinite"}
_TIDY = str.maketrans({"\u2212": "-", "\xa0": " ", "\u202f": " ", "\u2009": " ", "'": " ", "\u2019": " "})
_TIDY |= {code: chr(code - 0xFEE0) for code in range(0xFF0B, 0xFF1A)}  # full-width digits and marks
_EITHER = r"[+-]?[1-9]\d{0,2}[.,]\d{3}"  # 1,234 or 1.234


def _form(decimal: str) -> re.Pattern[str]:
    group = "[ ,]" if decimal == "." else "[ .]"
    whole = rf"(?:\d+|[1-9]\d{{0,2}}(?:{group}\d{{3}})+)"
    return re.compile(rf"[+-]?(?:{whole}(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eEdD][+-]?\d+)?", re.A)


FORMS = {mark: _form(mark) for mark in ".,"}


def _tidy(cell: str) -> str:
    return (cell if cell.isascii() and "'" not in cell else cell.translate(_TIDY)).strip()


def decimal_mark(columns: Sequence[Sequence[str]], delimiter: str, locate: Any) -> str:
    """`locate(column, row)` names a cell."""
    if delimiter != ";" and not any("," in "".join(column) for column in columns):
        return "."
    proof: dict[str, str] = {}
    doubt: dict[str, str] = {}
    grouped = False
    for j, column in enumerate(columns):
        for i, cell in enumerate(map(_tidy, column)):
            fits = [mark for mark in FORMS if FORMS[mark].fullmatch(cell)]
            if len(fits) == 1:
                grouped = grouped or ("," if fits[0] == "." else ".") in cell
                if fits[0] not in proof:
                    proof[fits[0]] = f"{cell!r} in {locate(j, i)}"
            elif fits and re.fullmatch(_EITHER, cell) and cell[-4] not in doubt:
                doubt[cell[-4]] = f"{cell!r} in {locate(j, i)}"
    if len(proof) == 2:
        raise TableError(f"{proof['.']} has a decimal point, but {proof[',']} a decimal comma; use one of them")
    # A mark that could separate thousands is taken for that only if another cell shows that the table does so.
    unsettled = [where for mark, where in doubt.items() if mark not in proof and not grouped]
    if unsettled:
        raise TableError(f"the mark of {unsettled[0]} may be decimal or separate thousands; set the option decimal")
    return next(iter(proof), ".")


def to_numbers(cells: Sequence[str], decimal: str) -> tuple[Any, list[int]]:
    """Values, with NaN where there is none, and the places of cells that are neither a number nor missing."""
    if decimal == "." and not re.search(r"[^0-9.eE+\- ]", "".join(cells)):
        try:
            values = np.array(cells, float)
            if np.isfinite(values).all():
                return values, []
        except ValueError:
            pass  # some cell needs a closer look
    values = np.full(len(cells), np.nan)
    bad = []
    plain = str.maketrans({" ": "", ",": "", ".": "", "d": "e", "D": "e"} | {decimal: "."})
    for i, cell in enumerate(map(_tidy, cells)):
        if FORMS[decimal].fullmatch(cell) and abs(value := float(cell.translate(plain))) < np.inf:
            values[i] = value
        elif cell.lower() not in MISSING:
            bad.append(i)
    return values, bad
