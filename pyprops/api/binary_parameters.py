"""Binary interaction parameters: a model's own, and those that users set."""

from collections.abc import Mapping, Sequence
from typing import Any

from pyprops.errors import InputError, NotAvailableError, quote, unknown_name
from pyprops.model.substance import Substance
from pyprops.properties.quantities import number
from pyprops.resolve import building, registry, settings
from pyprops.resolve.fluid_strings import split_backend, split_components

SPELLINGS = {"F": "Fij", "k_ij": "kij"}
UNITS = {"sigma": "m", "epsilon_over_k": "K"}


def changed(backend: str, pair: Mapping[str, Any], values: Mapping[str, float]) -> dict[str, Any]:
    known, found = registry.find_backend(backend).PARAMETERS, dict(pair)
    found.pop("model", None)  # a pair that has a model of its own becomes an ordinary one
    for given, value in values.items():
        name = SPELLINGS.get(given, given)
        if not known:
            raise NotAvailableError(f"The binary parameters of {backend} are fixed")
        if name not in known:
            raise unknown_name(f"binary parameter of {backend}", given, known)
        value = number(value, UNITS.get(name, "-"), name)
        if not known[name][0] <= value <= known[name][1]:
            raise InputError(f"{name} must be from {known[name][0]:g} to {known[name][1]:g}, not {quote(value)}")
        found[name] = value
    return found


def by_rule(first: Substance, second: Substance, rule: str) -> dict[str, Any]:
    return registry.find_backend(first.backend).simple_rule(first, second, rule)


class StatePairs:
    """The parameters of one AbstractState, by the places or the CAS numbers of its components."""

    def __init__(self, cursor: Any, i: Any, j: Any) -> None:
        self.cursor, self.backend = cursor, cursor.components[0].backend
        places = {
            key: k for k, each in enumerate(cursor.components) for key in (k, each.name, each.identifiers.get("CAS"))
        }
        if i not in places or j not in places or places[i] == places[j]:
            raise InputError(f"{quote(i)} and {quote(j)} are not two different components of this fluid")
        self.i, self.j = places[i], places[j]

    def _oriented(self, pair: dict[str, Any]) -> dict[str, Any]:
        return pair if self.i < self.j else registry.find_backend(self.backend).reverse(pair)

    def _read(self) -> dict[str, Any]:
        return self._oriented(self.cursor.binary(min(self.i, self.j), max(self.i, self.j)))

    def _write(self, pair: dict[str, Any]) -> None:
        self.cursor.set_pairs(self.cursor.pairs | {(min(self.i, self.j), max(self.i, self.j)): self._oriented(pair)})

    def get(self, name: str) -> Any:
        pair = self._read()
        if SPELLINGS.get(name, name) not in pair:
            raise unknown_name(f"binary parameter of {self.backend}", name, pair)
        return pair[SPELLINGS.get(name, name)]

    def set(self, name: str, value: float) -> None:
        self._write(changed(self.backend, self._read(), {name: value}))

    def choose(self, name: str, value: str) -> None:
        if name != "function" or self.backend != "HEOS":
            raise InputError(f"Only the departure function of a pair on HEOS can be chosen, not {quote(name)}")
        self._write(registry.particular("HEOS").mixing.with_function(self._read(), value))

    def apply(self, rule: str) -> None:
        kept = {
            key: value
            for key, value in self.cursor.pairs.get((min(self.i, self.j), max(self.i, self.j)), {}).items()
            if key in ("Fij", "function", "terms")
        }
        self._write(by_rule(self.cursor.components[self.i], self.cursor.components[self.j], rule) | kept)


def _two(fluids: str) -> Sequence[Substance]:
    backend, text = split_backend(fluids)
    components = registry.find_components(backend, split_components(text)[0])
    if len(components) != 2:
        raise InputError(f"{quote(fluids)} is not a pair such as CO2&Water or PR::CO2&Water")
    return components


def get_binary_parameters(fluids: str) -> dict[str, Any]:
    """The parameters of a pair, in the order in which it is written.

    >>> get_binary_parameters("CO2&Water")["betaT"]
    1.030538
    """
    return dict(building.current_pair(*_two(fluids)))


def set_binary_parameters(fluids: str, rule: str | None = None, **values: float) -> None:
    """Change a pair for the whole process. Existing AbstractState objects keep theirs.

    On HEOS, `rule` ("linear" or "Lorentz-Berthelot") starts from an estimate. With neither a rule nor values, the
    model's own parameters return.

    >>> set_binary_parameters("PR::CO2&Water", kij=0.1)
    >>> get_binary_parameters("PR::Water&CO2")
    {'kij': 0.1}
    >>> set_binary_parameters("PR::CO2&Water")
    """
    first, second = _two(fluids)
    pair = None
    if rule or values:
        pair = changed(first.backend, by_rule(first, second, rule) if rule else get_binary_parameters(fluids), values)
    settings.set_pair(first, second, pair)
