"""Warnings about range, and the habits of CoolProp that a process takes on under the alias."""

import warnings

from pyprops.errors import RangeWarning
from pyprops.model import surface
from pyprops.properties import evaluate

lenient = False
"""Whether the alias is installed."""
_given: set[str] = set()
NOTES = {
    "dome": "A property of one phase was read inside the two-phase region. As in CoolProp, it is the equation's at "
    "the bulk density, and has no physical meaning",
    "failed": "A state was read after its update had failed, which gives NaN",
}


def set_lenient(on: bool) -> None:
    global lenient
    lenient = on
    evaluate.set_lenient(on)
    surface.set_lenient(on)
    _given.clear()


def note(kind: str, text: str = "") -> None:
    """Once a process."""
    if kind not in _given:
        _given.add(kind)
        warnings.warn(f"{text or NOTES[kind]}. Further cases will pass without a warning", RangeWarning, stacklevel=2)


def warn(text: str) -> None:
    if lenient:
        note("dome" if text == NOTES["dome"] else "range", text)
    else:
        warnings.warn(text, RangeWarning, stacklevel=2)
