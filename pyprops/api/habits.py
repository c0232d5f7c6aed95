"""Warnings about range."""

import warnings

from pyprops.errors import RangeWarning


def warn(text: str) -> None:
    warnings.warn(text, RangeWarning, stacklevel=2)
