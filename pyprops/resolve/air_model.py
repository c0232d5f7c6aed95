"""The model of humid air, put together from air, water and IF97, and its parsed calls."""

from functools import cache
from typing import Any

from pyprops.resolve import building, registry, settings

calls: dict[Any, Any] = {}
"""By outputs and input names. No setting changes humid air, so they are not in the cache of `settings`."""


@cache
def parts_and_model() -> tuple[Any, Any]:
    backend = registry.humid_air()
    heos = registry.find_backend("HEOS")
    air, water = heos.find("Air"), heos.find("Water")

    def transport() -> list[Any]:
        correlations = [each.correlations[name]() for each in (air, water) for name in ("viscosity", "conductivity")]
        return [building.pure_model(air).flash, *correlations]

    saturation = building.pure_model(water).flash.fluid.saturation
    parts = backend.Ingredients(air, water, saturation, registry.find_backend("IF97").find("Water").flash)
    return parts, backend.HumidAir(parts, transport)


def find_call(outputs: Any, name1: Any, name2: Any, name3: Any) -> Any:
    """`outputs` is one name or a tuple of names."""
    key = (outputs, name1, name2, name3)
    call = calls.get(key)
    if call is None:
        call = registry.humid_air().AirCall(
            parts_and_model()[1], outputs if isinstance(outputs, tuple) else (outputs,), key[1:]
        )
        settings.remember(calls, key, call)
    return call
