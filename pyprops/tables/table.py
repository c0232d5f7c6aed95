"""Finds the header of a table, and turns its columns into SI values."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice, zip_longest
from typing import Any, NamedTuple

import numpy as np

from pyprops.errors import InputError, TableError, quote
from pyprops.files import Path, read_bytes
from pyprops.tables.cells import Reading, readings
from pyprops.tables.headers import TEXT, Meaning, interpret
from pyprops.tables.numbers import decimal_mark, to_numbers

MAX_BYTES = 10**9
MAX_ROWS = 10**7
MAX_COLUMNS = 1000
HEADER_WITHIN = 1000  # rows
# What REFPROP writes for the quality of one phase.
ONE_PHASE = {
    "superheated",
    "subcooled",
    "supercritical",
    "superheated vapor",
    "subcooled liquid",
    "supercritical state",
}


class Column(NamedTuple):
    header: str
    key: str
    """The name of an output, or "weight", "source" or "phase"."""
    side: str
    """ "liquid" or "vapour" for a saturated phase, "saturation" for a vapour pressure, or empty."""
    values: Any
    """In SI units, with NaN for an empty cell; text for "source" and "phase"."""


class BadRow(NamedTuple):
    row: int
    problem: str


@dataclass(frozen=True)
class Table:
    """The good rows of a table. `rows` has their numbers in the file, counted from 1."""

    name: str
    columns: tuple[Column, ...]
    rows: Any
    bad_rows: tuple[BadRow, ...]
    ignored: tuple[str, ...]
    """Headers that name no known quantity."""

    def find(self, *keys: str, side: str = "") -> Column | None:
        """The column of the first of these keys that has one."""
        return next((each for key in keys for each in self.columns if (each.key, each.side) == (key, side)), None)

    def require_clean(self) -> None:
        if self.bad_rows:
            more = f" ({len(self.bad_rows) - 1} more rows are bad)" if self.bad_rows[1:] else ""
            raise TableError(f"{self.name}: row {self.bad_rows[0].row}, {self.bad_rows[0].problem}{more}")


class _Header(NamedTuple):
    score: tuple[bool, bool, int]
    """Whether it has two good columns, whether it is no comment, and its count of good columns."""
    reading: Reading
    row: int
    last_row: int
    cells: list[str]
    meanings: list[Meaning | None]


def _is_comment(cells: list[str]) -> bool:
    return cells[0].lstrip().startswith(("#", "//", "%", "!")) and cells[0].strip().lower() != "#n/a"


def _has_number(cells: list[str]) -> bool:
    return any(re.fullmatch(r"[\s'+\u2212-]*[.,]?\d[\d\s.,'eEdD+-]*", cell) for cell in cells)


def _candidates(reading: Reading) -> Iterable[_Header]:
    """Rows that name two quantities. Names and units may be spread over up to three rows, as REFPROP has them."""
    head = [(row, cells) for row, cells in islice(reading[1](), HEADER_WITHIN) if any(map(str.strip, cells))]
    for k, (row, cells) in enumerate(head):
        if not 2 <= len(cells) <= MAX_COLUMNS or _has_number(cells):
            continue
        for block in (head[k : k + size] for size in (1, 2, 3)):
            if _has_number(block[-1][1]):
                break
            joined = [
                " ".join(filter(None, map(str.strip, parts)))
                for parts in zip_longest(*(each for _, each in block), fillvalue="")
            ]
            joined[0] = joined[0].lstrip("#%!/ ")
            meanings = [interpret(cell) for cell in joined]
            good = sum(1 for each in meanings if each and each.key)
            if sum(map(bool, meanings)) >= 2:
                yield _Header((good >= 2, not _is_comment(cells), good), reading, row, block[-1][0], joined, meanings)
        following = [each for _, each in head[k + 1 : k + 2]]
        if following and not _is_comment(cells) and sum(_has_number([cell]) for cell in following[0]) >= 2:
            return


def _find_header(all_readings: Iterable[Reading]) -> _Header:
    best = None
    for reading in all_readings:
        if reading[0] == "\t" and best and best.score[0] and all(each.key for each in best.meanings if each):
            break  # no need for another code page
        for header in _candidates(reading):
            if (
                best is None
                or header.score > best.score
                or (header.score == best.score and header.reading is best.reading and header.last_row == best.last_row)
            ):
                best = header
    if best is None:
        raise TableError("it has no header that names two quantities with their units, as in 'T [K], p [MPa]'")
    seen: dict[tuple[str, str], int] = {}
    for j, meaning in enumerate(best.meanings, 1):
        where = f"row {best.row}, column {j} ({quote(best.cells[j - 1])})"
        if meaning and not meaning.key:
            raise TableError(f"{where}: {meaning.problem}")
        if meaning and seen.setdefault((meaning.key, meaning.side), j) != j:
            raise TableError(f"{where}: column {seen[meaning.key, meaning.side]} has the same quantity; remove one")
    return best


def _body(header: _Header) -> tuple[list[int], list[list[str]], dict[int, str]]:
    """Row numbers, the cells of each column, and the problems of rows that do not fit the header."""
    width = len(header.cells)
    needed = max(j for j, each in enumerate(header.meanings) if each and each.key not in TEXT) + 1
    numbers, flat, bad = [], [], {}
    for row, cells in header.reading[1]():
        if row <= header.last_row or not cells:
            continue
        if not cells[0][:1].isdigit():
            if _is_comment(cells) or not any(map(str.strip, cells)):
                continue
            if not _has_number(cells) and (
                sum(map(bool, map(str.strip, cells))) == 1
                or list(map(interpret, cells)) == header.meanings[: len(cells)]
            ):
                continue  # a footnote, or the header again
        if len(cells) != width:
            if any(map(str.strip, cells[width:])) or (len(cells) < needed and header.reading[0]):
                bad[row] = f"it has {len(cells)} cells, but the header has {width}"
                continue
            cells = (cells + [""] * width)[:width]
        numbers.append(row)
        flat += cells
        if len(numbers) > MAX_ROWS:
            raise TableError(f"it has more than the limit of {MAX_ROWS} rows")
    return numbers, [flat[j::width] for j in range(width)], bad


def _read(name: str, header: _Header, decimal: str | None) -> Table:
    numbers, cells, bad = _body(header)
    known = {j: each for j, each in enumerate(header.meanings) if each}
    numeric = [j for j, each in known.items() if each.key not in TEXT]

    def column_name(j: int) -> str:
        return f"column {j + 1} ({quote(header.cells[j])})"

    decimal = decimal or decimal_mark(
        [cells[j] for j in numeric], header.reading[0], lambda j, i: f"row {numbers[i]}, {column_name(numeric[j])}"
    )
    columns = []
    for j, meaning in known.items():
        if j in numeric:
            values, unreadable = to_numbers(cells[j], decimal)
            if meaning.key in ("Q", "Qmass"):
                unreadable = [i for i in unreadable if cells[j][i].strip(" #").lower() not in ONE_PHASE]
            values = values * meaning.factor + meaning.offset
            for i in unreadable:
                bad.setdefault(numbers[i], f"{column_name(j)}: {quote(cells[j][i])} is not a number")
            if meaning.key.startswith("1/"):
                values = 1 / np.where(values == 0, np.nan, values)
        else:
            values = np.array([" ".join(cell.split()) for cell in cells[j]], object)
        columns.append(Column(header.cells[j], meaning.key.removeprefix("1/"), meaning.side, values))
    rows = np.array(numbers, int)
    filled = np.any([~np.isnan(each.values) for each in columns if each.key not in TEXT], axis=0)
    keep = filled & ~np.isin(rows, list(bad))
    if not keep.any():
        raise TableError(f"it has no good row; row {min(bad)}, {bad[min(bad)]}" if bad else "it has no rows of data")
    # A volume beside a density adds nothing.
    order = sorted(zip(known.values(), columns, strict=True), key=lambda pair: not pair[0].key.startswith("1/"))
    chosen = {(each.key, each.side): each for _, each in order}
    return Table(
        name,
        tuple(each._replace(values=each.values[keep]) for each in columns if chosen[each.key, each.side] is each),
        rows[keep],
        tuple(BadRow(row, bad[row]) for row in sorted(bad)),
        tuple(cell for j, cell in enumerate(header.cells) if cell and j not in known),
    )


def read_table(
    path: Path, *, decimal: str | None = None, encoding: str | None = None, sheet: str | None = None
) -> Table:
    """Read a table whose headers carry units. The options settle what a file leaves in doubt."""
    if decimal not in (None, ".", ","):
        raise InputError(f"decimal must be '.' or ',', not {quote(decimal)}")
    content = read_bytes(path, MAX_BYTES, TableError)
    try:
        return _read(os.path.basename(path), _find_header(readings(content, encoding, sheet)), decimal)
    except TableError as error:
        raise TableError(f"{os.fspath(path)}: {error}") from None
