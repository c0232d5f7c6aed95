"""From the bytes of a file to numbered rows of cells, in each way in which they might have been saved."""

import codecs
import csv
import io
import re
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple

from pyprops.errors import TableError

Rows = Iterator[tuple[int, list[str]]]
ALIGNED = "  "


class Reading(NamedTuple):
    delimiter: str
    """Empty where the cells come apart already."""
    rows: Callable[[], Rows]
    guess: str = ""
    """The code page, if it was guessed."""


MAX_UNPACKED = 4 * 10**9
MAX_ALIGNED = 100  # columns
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Digits are the same in all of these. A wrong one garbles a unit, which is then not recognised.
CODE_PAGES = ("cp1252", "cp850", "mac_roman", "gb18030", "shift_jis")


def _encodings(content: bytes) -> tuple[str, ...]:
    for mark, encoding in MARKS.items():
        if content.startswith(mark):
            return (encoding,)
    head = content[:4096]
    if head.count(0) > len(head) // 4:
        return ("utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be",)
    # Western words have few accented letters in a row, and East Asian text has bytes of every kind.
    words = re.findall(rb"[\x80-\xff]{3,}", content[: 10**6])
    cyrillic = words and all(re.fullmatch(rb"[\xa8\xc0-\xff][\xb8\xe0-\xff]+", word) for word in words)
    return ("utf-8", *(["cp1251"] if cyrillic else []), *CODE_PAGES)


def _under(line: str, pattern: str, spans: list[tuple[int, int]]) -> list[str]:
    """Each piece of a line goes to the column that it overlaps most, or else to the nearest."""
    cells = [""] * len(spans)
    for piece in islice(re.finditer(pattern, line), MAX_ALIGNED):
        overlaps = [min(end, piece.end()) - max(start, piece.start()) for start, end in spans]
        k = overlaps.index(max(overlaps))
        cells[k] = f"{cells[k]} {piece[0]}".lstrip()
    return cells


def _aligned(text: str) -> Rows:
    """Columns lie where the numbers of the fullest of the first rows do. Two spaces part the cells of a header."""
    starts_with_number = re.compile(r"\s*[-+]?[.,]?\d\S*\s+[-+]?[.,]?\d").match
    first = islice(filter(starts_with_number, islice(io.StringIO(text, newline=None), 2000)), 20)
    spans = max(([each.span() for each in re.finditer(r"\S+", line)] for line in first), key=len, default=[])
    if not 2 <= len(spans) <= MAX_ALIGNED:
        return
    for number, line in enumerate(io.StringIO(text, newline=None), 1):
        cells = line.split()
        if line.lstrip().startswith("#") or (len(cells) == len(spans) and starts_with_number(line)):
            yield number, cells
        else:
            yield number, _under(line, r"\S+" if starts_with_number(line) else r"\S+(?: \S+)*", spans)


def _delimited(text: str, delimiter: str) -> Rows:
    if delimiter == " ":
        for number, line in enumerate(io.StringIO(text, newline=None), 1):
            yield number, re.findall(r"\S+(?:\s*/\s*\S+|\s[(\[][^)\]]*[)\]]+)*", re.sub(r"^#\s+", "#", line))
        return
    # A quotation mark in a comment must not swallow the lines after it.
    lines = (line.replace('"', "") if line.startswith("#") else line for line in io.StringIO(text, newline=None))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        for cells in reader:
            yield reader.line_num, cells
    except csv.Error as error:
        raise TableError(f"row {reader.line_num}: {error}") from None


def _sheet(content: bytes, sheet: str | None) -> Rows:
    try:
        import openpyxl
    except ImportError:
        raise TableError("reading xlsx needs openpyxl; it comes with the extra pyprops[xlsx]") from None
    try:
        if sum(each.file_size for each in zipfile.ZipFile(io.BytesIO(content)).infolist()) > MAX_UNPACKED:
            raise TableError(f"it unpacks to more than the limit of {MAX_UNPACKED / 1e9:g} GB")
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        for each in book.worksheets:
            each.reset_dimensions()
        filled = [
            each.title for each in book.worksheets if any(map(any, each.iter_rows(max_row=200, values_only=True)))
        ]
        if sheet not in filled and (sheet is not None or len(filled) != 1):
            raise TableError(f"choose one of its sheets with the option sheet: {', '.join(map(repr, filled))}")
        for number, cells in enumerate(book[sheet or filled[0]].iter_rows(values_only=True), 1):
            yield number, ["" if cell is None else str(cell) for cell in cells]
    except TableError:
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        raise TableError(f"it is not a readable xlsx workbook ({error})") from None


def readings(content: bytes, encoding: str | None, sheet: str | None) -> Iterator[Reading]:
    if content.startswith(b"PK\x03\x04"):
        yield Reading("", partial(_sheet, content, sheet))
        return
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise TableError("it is in the old xls format; save it as xlsx or CSV")
    decoded = False
    for name in (encoding,) if encoding else _encodings(content):
        try:
            text = content.decode(name).lstrip("\ufeff").rstrip("\x1a\x00")
        except UnicodeError:
            continue
        except LookupError:
            raise TableError(f"there is no encoding {name!r}") from None
        decoded = True
        guess = "" if encoding or name.startswith("utf") else name
        for delimiter in "\t;,| ":
            yield Reading(delimiter, partial(_delimited, text, delimiter), guess)
        yield Reading(ALIGNED, partial(_aligned, text), guess)
        if name == "utf-8":
            return
    if not decoded:
        raise TableError("it is not text in that encoding, or is cut short; save it as UTF-8")
