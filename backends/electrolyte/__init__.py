"""Water's permittivity and the Debye-Hückel slopes, on whichever model supplies the density."""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import Any

CITATION = "Archer and Wang, J. Phys. Chem. Ref. Data 19 (1990) 371"
OUTPUTS = ("dielectric_constant", "A_phi", "A_H", "A_V", "A_J")


def _build(which: int) -> Any:
    return import_module("pyprops.backends.electrolyte.archer_wang").ArcherWang(which)


def correlations() -> dict[str, Callable[[], Any]]:
    return {name: partial(_build, which) for which, name in enumerate(OUTPUTS)}
