"""One call of the flash, with all that the sweep needs to know of its result."""

import time
import warnings
from dataclasses import dataclass, field
from typing import Any

from pyprops.crosscheck.validation.random_streams.streams import Stream

import pyprops as pp
from pyprops.api.state import core_of
from pyprops.model.physical_constants import GAS_CONSTANT

VARIABLES = ("T", "P", "Dmolar", "Hmolar", "Smolar", "Umolar", "Q")
KEYS = {name: pp.get_parameter_index(name) for name in VARIABLES}
# So many announced states pay for the whole map, and for the proof of every cell that is visited.
MANY = 10**7
Inputs = dict[str, float]


@dataclass
class Answer:
    values: dict[str, float] = field(default_factory=dict)
    phases: list[Any] = field(default_factory=list)
    error: str = ""
    frosty: bool = False
    """A solid would form, and the call said so."""
    seconds: float = 0.0

    @property
    def has_vapour(self) -> bool:
        return len(self.phases) > 1 and self.phases[0].name == "gas"

    @property
    def fluids(self) -> list[Any]:
        return [each for each in self.phases if each.name != "solid"]

    @property
    def has_quality(self) -> bool:
        """Whether Q is the share of a phase. Beside a solid, a liquid's share does not count."""
        return len(self.phases) > 1 and (self.has_vapour or len(self.fluids) == len(self.phases))

    @property
    def kind(self) -> tuple[Any, ...]:
        """What changes at a phase boundary."""
        return self.frosty, tuple(each.name for each in self.phases)

    def scale(self, name: str) -> float:
        """The size against which a difference in a variable counts."""
        floor = {"Hmolar": self.values["T"], "Umolar": self.values["T"], "Smolar": 1.0}.get(name, 0.0) * GAS_CONSTANT
        if name == "P":  # that of a liquid is a small difference of terms the size of rho R T
            floor = 1e-3 * self.values["Dmolar"] * GAS_CONSTANT * self.values["T"]
        return 1.0 if name == "Q" else abs(self.values[name]) + floor

    def distance(self, other: "Answer", names: tuple[str, ...] = VARIABLES) -> float:
        """The largest relative difference; infinite if only one of the two was refused."""
        if self.error or other.error:
            return 0.0 if self.error and other.error else float("inf")
        return max(self._difference(other, name) for name in names)

    def _difference(self, other: "Answer", name: str) -> float:
        """One phase, whose Q is -1, is the limit of two as Q goes to 0 or to 1."""
        low, high = sorted((self.values[name], other.values[name]))
        if name == "Q" and low < 0 <= high:
            return min(high, 1 - high)
        return (high - low) / self.scale(name)


class Caller:
    """A model of one stream, which either never learns or has learnt all that it can."""

    def __init__(self, stream: Stream) -> None:
        self.state = pp.AbstractState(stream.prefix, "&".join(stream.names))
        self.state.set_mole_fractions(stream.fractions)
        self.flash = core_of(self.state).model().flash

    @classmethod
    def fresh(cls, stream: Stream) -> "Caller":
        caller = cls(stream)
        caller.flash.stay_fresh()
        return caller

    @classmethod
    def warm(cls, stream: Stream) -> "Caller":
        caller = cls(stream)
        caller.flash.expect(MANY)
        return caller

    def __call__(self, inputs: Inputs) -> Answer:
        (name1, value1), (name2, value2) = inputs.items()
        answer = Answer()
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            began = time.thread_time()
            try:
                self.state.update(*pp.generate_update_pair(KEYS[name1], value1, KEYS[name2], value2))
            except ValueError as error:
                answer.error = str(error).partition(" at ")[2].partition(": ")[2]
            answer.seconds = time.thread_time() - began
        answer.frosty = any("would freeze out" in str(each) for each in (answer.error, *(w.message for w in caught)))
        if not answer.error:
            answer.values = {name: self.state.keyed_output(key) for name, key in KEYS.items()}
            answer.phases = self.state.phases()
        return answer
