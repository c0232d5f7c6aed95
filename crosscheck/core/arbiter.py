"""Where two libraries disagree on a flash, both answers are put back through the equation."""

from collections.abc import Callable
from typing import Any

import numpy as np
from pyprops.crosscheck.core.coolprop import theirs
from pyprops.crosscheck.core.sampling import ours, quiet
from pyprops.crosscheck.core.scales import rounding_scale, scale_of

# An answer satisfies its inputs if it gives them back to this fraction of their scale.
FITS = 1e-9
# Phases coexist if their Gibbs energies differ by less than this many RT.
MAXWELL = 1e-9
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


def maxwell_miss(T: Any, p: Any, liquid: Any, vapour: Any, fluid: str) -> Any:
    """By how much CoolProp's equation says that a pressure and two densities are no saturation state."""
    p_vapour, g_vapour = theirs(("P", "G"), "T|gas", T, "D", vapour, fluid)
    p_liquid, g_liquid = theirs(("P", "G"), "T|liquid", T, "D", liquid, fluid)
    RT = scale_of("H", {"T": T, "H": 0.0}, fluid)
    with quiet():
        return np.max([abs(p_vapour / p - 1), abs(p_liquid - p) / (liquid * RT), abs(g_liquid - g_vapour) / RT], 0)


def _our_dome_holds(T: Any, rows: Any, fluid: str) -> Any:
    """Where CoolProp's equation bears out our saturated phases at T, with their h and s."""
    holds = np.zeros(rows.size, bool)
    if rows.any() and "&" not in fluid:
        T = T[rows]
        (p, liquid), (vapour, h, s) = (
            ours(("P", "D"), "T", T, "Q", 0.0, fluid),
            ours(("D", "H", "S"), "T", T, "Q", 1.0, fluid),
        )
        their_h, their_s = theirs(("H", "S"), "T|gas", T, "D", vapour, fluid)
        states = {"T": T, "H": h, "S": s}
        same_zero = (
            np.maximum(abs(their_h - h) / scale_of("H", states, fluid), abs(their_s - s) / scale_of("S", states, fluid))
            < 1e-6
        )
        published = abs(theirs("D", "T", T, "Q", 1.0, fluid) / vapour - 1) < FITS  # a blend's is not Maxwell's
        holds[rows] = same_zero & ((maxwell_miss(T, p, liquid, vapour, fluid) < MAXWELL) | published)
    return holds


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
            two_domes = _our_dome_holds(other[0], two_equations & we_fit, inputs[4])
            two_equations &= ~two_domes
        self.causes = {
            "CoolProp's flash draws the dome elsewhere than its own equation does, which bears out ours": two_domes,
            OURS_ALONE: we_fit & ~they_fit & ~two_equations & ~two_domes,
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
