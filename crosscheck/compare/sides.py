"""A model of either library, as one side of a user's comparison."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from pyprops.crosscheck.core.coolprop import MISSING, coolprop, coolprop_name, theirs
from pyprops.crosscheck.core.sampling import ours, quiet

from pyprops import InputError, NotAvailableError, PropsSI

PREFIX = "coolprop:"
# Points between two reports of progress. CoolProp does not hear Ctrl-C within one call.
CHUNKS = {False: 50_000, True: 1000}
# A liquid has none. This one only sets the least scales of its h and s, at about 10 kJ/kg and 30 J/(kg K).
LIQUID_MOLAR_MASS = 0.25

Progress = Callable[[str], None]


def silent(_: str) -> None:
    pass


class Side:
    """`text` is a fluid string, with "coolprop:" before it for CoolProp's model."""

    def __init__(self, text: str, progress: Progress = silent) -> None:
        if not isinstance(text, str):
            raise TypeError(f"A model must be a str, not {type(text).__name__}")
        self.is_coolprop, self.progress = text.lower().startswith(PREFIX), progress
        self.fluid = text[len(PREFIX) :].lstrip(":") if self.is_coolprop else text
        if self.is_coolprop and coolprop() is None:
            raise NotAvailableError(MISSING)
        self.label = f"{self.fluid} in {coolprop_name()}" if self.is_coolprop else self.fluid
        self.call = coolprop().PropsSI if self.is_coolprop else PropsSI
        self.is_liquid = self.fluid.upper().startswith("INCOMP")
        try:
            self.molar_mass = self.constant("Tmin" if self.is_liquid else "molar_mass")
        except ValueError as error:
            raise (
                InputError(f"{coolprop_name()} cannot open {self.fluid!r}: {error}") if self.is_coolprop else error
            ) from None
        if self.is_liquid:
            self.molar_mass = LIQUID_MOLAR_MASS

    def constant(self, key: str) -> float:
        return float(self.call(key, "", 0.0, "", 0.0, self.fluid))

    def lacks(self, key: str, name1: str, name2: str) -> str:
        """Why the model has no such output in any state, if that is so."""
        try:
            if not self.is_coolprop:
                ours(key, name1, [np.nan], name2, np.nan, self.fluid)
            elif not key.startswith("d("):
                coolprop().get_parameter_index(key)
        except ValueError as error:
            if isinstance(error, InputError):
                raise
            return str(error)
        return ""

    def why_not(self, key: str, name1: str, value1: float, name2: str, value2: float) -> str:
        try:
            with quiet():
                self.call(key, name1, float(value1), name2, float(value2), self.fluid)
        except ValueError as error:
            return str(error)
        return ""

    def values(self, keys: Sequence[str], name1: str, values1: Any, name2: str, values2: Any) -> Any:
        """A row for each key, with NaN for a refusal. One phase has Q = -1."""
        values1, values2 = np.broadcast_arrays(np.atleast_1d(values1), values2)
        table, size = np.full((len(keys), len(values1)), np.nan), CHUNKS[self.is_coolprop]
        for start in range(0, len(values1), size):
            if len(values1) > size:
                self.progress(f"{self.label}: {start} of {len(values1)} states")
            part = slice(start, start + size)
            table[:, part] = (theirs if self.is_coolprop else ours)(
                keys, name1, values1[part], name2, values2[part], self.fluid
            )
        for row, key in zip(table, keys, strict=True):
            if key in ("Q", "Qmass"):
                row[(row < 0) | (row > 1)] = -1.0
        return table
