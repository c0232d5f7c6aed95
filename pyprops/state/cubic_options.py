"""Changes to the form of one state's components."""

from collections.abc import Sequence
from typing import Any

from pyprops.errors import NotAvailableError, unknown_name
from pyprops.properties.quantities import number
from pyprops.resolve import registry

ALPHAS = {"mc": "MC", "mathias-copeman": "MC", "twu": "Twu"}
CUBICS = {"SRK": "SRK", "Peng-Robinson": "PengRobinson"}


def _cubic(cursor: Any, what: str) -> Any:
    if cursor.components[0].backend not in ("SRK", "PR"):
        raise NotAvailableError(f"{what} belongs to the backends SRK and PR")
    return registry.particular(cursor.components[0].backend)


def _swap(cursor: Any, index: int, component: Any) -> None:
    cursor.set_components((*cursor.components[:index], component, *cursor.components[index + 1 :]))


def set_alpha(cursor: Any, index: int, form: str, values: Sequence[float]) -> None:
    if form.lower() not in ALPHAS:
        raise unknown_name("alpha function", form, ALPHAS.values())
    alpha = {"form": ALPHAS[form.lower()], "c": [number(each, "-", "A coefficient") for each in values]}
    _swap(cursor, index, _cubic(cursor, "An alpha function").altered(cursor.components[index], alpha=alpha))


def translation(cursor: Any, index: int, name: str) -> float:
    _cubic(cursor, "Volume translation")
    if name not in ("c", "cm", "c_m"):
        raise unknown_name("fluid parameter", name, ["cm"])
    return float((cursor.components[index].source or {}).get("shift", 0.0))


def set_translation(cursor: Any, index: int, name: str, value: float) -> None:
    translation(cursor, index, name)
    _swap(cursor, index, _cubic(cursor, "").altered(cursor.components[index], shift=number(value, "m^3/mol", name)))


def make_cubic(cursor: Any, index: int, name: str) -> None:
    if name not in CUBICS or cursor.components[0].backend != "HEOS":
        raise NotAvailableError("A component on HEOS can be changed to SRK or to Peng-Robinson, and to nothing else")
    base = registry.particular("HEOS").library.base_name(cursor.components[index])
    _swap(cursor, index, registry.find_components("HEOS", [f"{base}-{CUBICS[name]}"])[0])
