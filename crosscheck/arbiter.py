"""Where two libraries disagree on a flash, both answers are put back through the equation."""

from collections.abc import Callable
from typing import Any

import numpy as np
from pyprops.crosscheck.peer import theirs
from pyprops.crosscheck.scales import rounding_scale
from pyprops.crosscheck.states import ours, quiet

# An answer satisfies its inputs if it gives them back to this fraction of their scale.
FITS = 1e-9
OURS_ALONE = "our answer satisfies the inputs and CoolProp's does not"

Inputs = tuple[str, Any, str, Any, str]
"""Two keys with their values, and the fluid."""


def _at(library: Callable[..., Any], keys: Any, inputs: Inputs, answer: Any) -> Any:
    return library(keys, "T|gas" if "|" in inputs[0] + inputs[2] else "T", answer[0], "D", answer[1], inputs[4])


def _miss(library: Callable[..., Any], inputs: Inputs, answer: Any, rows: Any) -> Any:
    """By how much a (T, density) misses the inputs, on their scales; NaN outside `rows`."""
    miss, given = np.full(rows.size, np.nan), {inputs[k].partition("|")[0]: inputs[k + 1][rows] for k in (0, 2)}
    if rows.any():
        states = {"T": answer[0, rows], "D": answer[1, rows]} | given
        again = zip(given, _at(library, tuple(given), inputs, answer[:, rows]), strict=True)
        miss[rows] = np.max(
            [abs(found - given[key]) / rounding_scale(key, states, inputs[4]) for key, found in again], 0
        )
    return miss


class Ruling:
    """`mine` and `other` hold T and density as two rows. `their_inputs` differ if CoolProp has another zero of h."""

    def __init__(
        self, inputs: Inputs, mine: Any, other: Any, tolerance: float, their_inputs: Inputs | None = None
    ) -> None:
        self.inputs, self.other = inputs, other
        with quiet():
            gap = np.max(abs(mine / other - 1), 0)
            answered = np.isfinite(other).all(0)
            differ, wide = answered & ~(gap <= 0.01 * tolerance), answered & ~(gap <= tolerance)
            our_miss = _miss(ours, inputs, mine, differ)
            we_fit = our_miss < FITS
            bound = np.where(we_fit, np.maximum(10 * our_miss, 1e-3 * FITS), FITS)
            they_fit = _miss(ours, inputs, other, differ) < bound
            two_equations = ~they_fit & (_miss(theirs, their_inputs or inputs, other, differ) < bound)
        self.causes = {
            OURS_ALONE: we_fit & ~they_fit & ~two_equations,
            "both answers satisfy the inputs": we_fit & they_fit & wide,
        }
        rest = {
            "CoolProp's answer satisfies the inputs and ours does not": they_fit & ~we_fit,
            "CoolProp's answer satisfies its own equation but not ours, so the models differ": two_equations,
            "neither answer satisfies the inputs to 1e-9": ~they_fit & ~we_fit & ~two_equations,
        }
        self.note = "; ".join(f"{(wide & rows).sum()}: {words}" for words, rows in rest.items() if (wide & rows).any())

    def excuses(self, key: str, reference: Any, allowed: Any) -> dict[str, Any]:
        """The causes that are no fault of ours, where they account for a difference in this output.

        That is where we too have CoolProp's value, to within `allowed`, at the state that CoolProp found.
        """
        rows = np.any(list(self.causes.values()), 0)
        if rows.any() and key not in ("T", "D", "Dmass"):
            found = np.full(rows.size, np.nan)
            found[rows] = _at(ours, key, self.inputs, self.other[:, rows])
            rows = abs(found - reference) <= allowed
        return {cause: holds & rows for cause, holds in self.causes.items()}
