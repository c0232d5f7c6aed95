"""The schema of liquid files, which docs/liquids.md describes."""

from typing import Any

from pyprops.model.rules import Rule, check_version, fail, fluid_name, list_of, mapping, number, one_of, record, text
from pyprops.model.substance import SOLUTIONS

FORMAT, VERSION = "pyprops-liquid", 1
REAL, FRACTION = number(), number(0.0, 1.0)
POLYNOMIALS = ("chebyshev", "poly")
FORMS = (*POLYNOMIALS, "exp_poly", "antoine", "log_power")


def _span(rule: Rule) -> Rule:
    def check(value: Any, path: str) -> None:
        list_of(rule, 2, 2)(value, path)
        if not value[0] < value[1]:
            fail(path, "must rise")

    return check


T_SPAN = _span(number(1.0, 1e4, unit="K"))


def _fit(forms: tuple[str, ...], **more: Rule) -> Rule:
    fields = record(
        {"form": one_of(forms), "c": lambda *_: None}, {"T_span": T_SPAN, "x0": FRACTION, "warning": text} | more
    )

    def check(value: Any, path: str) -> None:
        fields(value, path)
        if value["form"] == "chebyshev" and "T_span" not in value:
            fail(f"{path}.T_span", "is missing")
        rule = list_of(REAL, 3, 3) if value["form"] in FORMS[3:] else list_of(list_of(REAL, 1, 12), 1, 12)
        rule(value["c"], f"{path}.c")

    return check


LIQUID = record(
    {
        "format": one_of([FORMAT]),
        "version": one_of([VERSION]),
        "name": fluid_name,
        "citations": mapping(text, required=["eos"]),
        "basis": one_of(["pure", *SOLUTIONS]),
        "T_range": T_SPAN,
        **dict.fromkeys(("density", "heat_capacity"), _fit(POLYNOMIALS)),
    },
    {
        "description": text,
        "x_range": _span(FRACTION),
        "T0": number(0.0, 1e4, unit="K"),
        "x0": FRACTION,
        **dict.fromkeys(("density_classic", "heat_capacity_classic"), _fit(POLYNOMIALS)),
        **dict.fromkeys(("viscosity", "conductivity"), _fit(FORMS)),
        "vapour_pressure": _fit(FORMS, above_T=number(0.0, 1e4, unit="K")),
        "freezing_point": _fit(("poly", "exp_poly")),
    },
)


def validate(data: Any) -> None:
    check_version(data, VERSION)
    LIQUID(data, "")
    if data["basis"] in SOLUTIONS and "x_range" not in data:
        fail("x_range", "is missing")
    if data["name"].endswith("%"):
        fail("name", "must not end in %, which marks a concentration")
    if len(data.get("freezing_point", {"c": [0]})["c"]) > 1:
        fail("freezing_point.c", "must have one row, since it depends on the concentration alone")
