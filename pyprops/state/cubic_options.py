"""Changes to the form of one state's components."""

from collections.abc import Sequence
from typing import Any

from pyprops.errors import NotAvailableError, unknown_name
from pyprops.properties.quantities import number
from pyprops.resolve import registry

ALPHAS = {"mc": "MC", "mathias-copeman": "MC", "twu": "Twu"}
CUBICS = {"SRK": "SRK", "Peng-Robinson": "PengRobinson"}


def _cubic(core: Any, what: str) -> Any:
    if core.components[0].backend not in ("SRK", "PR"):
        raise NotAvailableError(f"{what} belongs to the backends SRK and PR")
    return registry.particular(core.components[0].backend)


def _swap(core: Any, index: int, component: Any) -> None:
    core.set_components((*core.components[:index], component, *core.components[index + 1 :]))


def set_alpha(core: Any, index: int, form: str, values: Sequence[float]) -> None:
    if form.lower() not in ALPHAS:
        raise unknown_name("alpha function", form, ALPHAS.values())
    alpha = {"form": ALPHAS[form.lower()], "c": [number(each, "-", "A coefficient") for each in values]}
    _swap(core, index, _cubic(core, "An alpha function").altered(core.components[index], alpha=alpha))


def translation(core: Any, index: int, name: str) -> float:
    _cubic(core, "Volume translation")
    if name not in ("c", "cm", "c_m"):
        raise unknown_name("fluid parameter", name, ["cm"])
    return float((core.components[index].source or {}).get("shift", 0.0))


def set_translation(core: Any, index: int, name: str, value: float) -> None:
    translation(core, index, name)
    _swap(core, index, _cubic(core, "").altered(core.components[index], shift=number(value, "m^3/mol", name)))


def make_cubic(core: Any, index: int, name: str) -> None:
    if name not in CUBICS or core.components[0].backend != "HEOS":
        raise NotAvailableError("A component on HEOS can be changed to SRK or to Peng-Robinson, and to nothing else")
    base = registry.particular("HEOS").library.base_name(core.components[index])
    _swap(core, index, registry.find_components("HEOS", [f"{base}-{CUBICS[name]}"])[0])
