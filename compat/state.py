"""AbstractState with CoolProp's lesser methods."""

import math
from dataclasses import dataclass, field
from typing import Any

from pyprops.compat.enums import phases
from pyprops.compat.information import get_fluid_param_string

import pyprops

_PHASES = tuple(phases)


@dataclass
class SimpleState:
    T: float = math.inf
    p: float = math.inf
    rhomolar: float = math.inf
    hmolar: float = math.inf
    smolar: float = math.inf


@dataclass
class GuessesStructure(SimpleState):
    """Taken by `update_with_guesses`, which reads T, p and rhomolar."""

    rhomolar_liq: float = math.inf
    rhomolar_vap: float = math.inf
    x: list[float] = field(default_factory=list)
    y: list[float] = field(default_factory=list)

    def clear(self) -> None:
        vars(self).update(vars(GuessesStructure()))


class AbstractState(pyprops.AbstractState):
    def phase(self) -> Any:
        return _PHASES[super().phase()]

    def fluid_param_string(self, name: str) -> str:
        return get_fluid_param_string(self.fluid_names()[0], name)

    def available_in_high_level(self) -> bool:
        return True

    def get_reducing_state(self) -> SimpleState:
        """What the model lacks is infinite."""
        values = []
        for key in (pyprops.iT_reducing, pyprops.iP_reducing, pyprops.irhomolar_reducing):
            try:
                values.append(self.trivial_keyed_output(key))
            except pyprops.NotAvailableError:
                values.append(math.inf)
        return SimpleState(*values)

    def true_critical_point(self) -> tuple[float, float]:
        return self.T_critical(), self.rhomolar_critical()

    def update_QT_pure_superanc(self, Q: float, T: float) -> None:
        self.update(pyprops.QT_INPUTS, Q, T)

    def mole_fractions_liquid_double(self) -> list[float]:
        return self.mole_fractions_liquid()

    def mole_fractions_vapor_double(self) -> list[float]:
        return self.mole_fractions_vapor()
