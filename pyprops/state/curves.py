"""Published curves of a pure fluid: melting, sublimation and auxiliary saturation equations."""

from typing import Any

from pyprops import constants as k
from pyprops.engine.request import run_request
from pyprops.errors import InputError, NotAvailableError, StateError
from pyprops.properties.catalog import BY_KEY
from pyprops.properties.quantities import in_si, number

# Rounding may put a value this far, relatively, past the end of its curve.
END_TOLERANCE = 1e-9


def _ends(curve: Any, of_temperature: bool) -> list[float]:
    ends = [curve.T_min, curve.T_max]
    return ends if of_temperature else sorted(map(curve.value, ends))


def _read(label: str, curves: Any, wanted: int, given: int, value: float, key: int) -> float:
    """`key` as a function of T, or the reverse. Where several curves hold, the first."""
    if not curves:
        raise NotAvailableError(f"There is no {label}")
    if {wanted, given} != {k.iT, key}:
        raise InputError(f"The {label} gives one of T and {'p' if key == k.iP else 'density'} from the other")
    value = number(value, BY_KEY[given].unit, BY_KEY[given].name)
    spans = [_ends(curve, given == k.iT) for curve in curves]
    for curve, (low, high) in zip(curves, spans, strict=True):
        if low * (1 - END_TOLERANCE) <= value <= high * (1 + END_TOLERANCE):
            return curve.value(value) if given == k.iT else curve.temperature(value)
    for curve, (_, high), (low, _) in zip(curves, spans, spans[1:], strict=False):
        if high < value < low:  # published pieces meet only to their printed digits
            return curve.temperature(value)
    raise StateError(
        f"{value!r} is outside the {label}, which spans {min(spans)[0]:.8g} to {max(s[1] for s in spans):.8g}"
    )


def melting_line(substance: Any, wanted: int, given: int, value: float) -> float:
    limits = {k.iT_min: (True, min), k.iT_max: (True, max), k.iP_min: (False, min), k.iP_max: (False, max)}
    if wanted in limits and substance.melting:
        of_temperature, pick = limits[wanted]
        return pick(end for curve in substance.melting for end in _ends(curve, of_temperature))
    return _read(f"melting line of {substance.name}", substance.melting, wanted, given, value, k.iP)


def sublimation_line(substance: Any, wanted: int, given: int, value: float) -> float:
    curves = [substance.sublimation] if substance.sublimation else []
    return _read(f"sublimation line of {substance.name}", curves, wanted, given, value, k.iP)


def saturation_ancillary(model: Any, wanted: int, Q: int, given: int, value: float) -> float:
    """A pure fluid that has no auxiliary equations gets its exact saturation curve."""
    substance = model.substance
    if Q not in (0, 1):
        raise InputError(f"Q must be 0 or 1, not {Q!r}")
    key = k.iP if k.iP in (wanted, given) else k.iDmolar
    name = "p" if key == k.iP else "rho_vapour" if Q else "rho_liquid"
    if name == "p" and "p_dew" in substance.auxiliary:
        name = "p_dew" if Q else "p_bubble"
    if not (substance.auxiliary or substance.components) and {wanted, given} == {k.iT, key}:
        value = in_si(value, BY_KEY[given].unit, BY_KEY[given].name)
        return run_request(BY_KEY[wanted].name, BY_KEY[given].name, value, "Q", Q, model, "inf")
    curves = [substance.auxiliary[name]] if name in substance.auxiliary else []
    return _read(f"auxiliary equation for {name} of {substance.name}", curves, wanted, given, value, key)
