"""One comparison of our values with a reference, and its verdict."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

# The kinds of reference, which are never mixed in one comparison.
COOLPROP = "CoolProp, run live"
PUBLISHED = "published table"
COMPUTED = "computed independently"
REFPROP_EQUIVALENT = "REFPROP-equivalent"
MEASURED = "measurement"
SELF = "self-consistency"

PASS, FAIL, KNOWN_GAP, INFORMATION, SKIPPED = "pass", "FAIL", "known gap", "information", "skipped"


@dataclass(frozen=True)
class Subject:
    """What is compared with what."""

    kind: str
    source: str
    fluid: str
    inputs: str


@dataclass
class Comparison:
    """Deviations are (ours - reference) / scale, where the scale is the reference unless that crosses zero."""

    subject: Subject
    quantity: str
    verdict: str
    points: int = 0
    aard: float | None = None
    bias: float | None = None
    maximum: float | None = None
    where: str = ""
    tolerance: float | None = None
    beyond: int = 0
    """Points past the tolerance, or refused by us alone, without an explanation."""
    explained: int = 0
    """Such points whose cause is in the note."""
    refused_ours: int = 0
    refused_reference: int = 0
    note: str = ""
    at: Mapping[str, Any] = field(default_factory=dict, repr=False)
    deviations: Any = field(default=None, repr=False)


def compare(
    subject: Subject,
    quantity: str,
    ours: Any,
    reference: Any,
    tolerance: Any,
    at: Mapping[str, Any],
    *,
    scale: Any = None,
    excuses: Mapping[str, Any] | None = None,
    max_aard: float | None = None,
    gap: str = "",
    note: str = "",
) -> Comparison:
    """Compare arrays in which inf and NaN mark refusals.

    `tolerance` is one number, one a point, or None for a comparison that only informs. `excuses` maps a cause to the
    points where it was shown to hold. `gap` describes a known disagreement, which is reported as such.
    """
    ours, reference = np.broadcast_arrays(np.atleast_1d(ours).astype(float), np.atleast_1d(reference).astype(float))
    at = {name: np.broadcast_to(values, ours.shape) for name, values in at.items()}
    we_have, they_have = np.isfinite(ours), np.isfinite(reference)
    both = we_have & they_have
    with np.errstate(all="ignore"):
        deviations = np.where(ours == reference, 0.0, (ours - reference) / abs(reference if scale is None else scale))
    deviations[~both] = np.nan
    result = Comparison(subject, quantity, INFORMATION, ours.size, at=at, deviations=deviations)
    result.refused_ours, result.refused_reference = int((~we_have).sum()), int((~they_have).sum())
    notes = [gap, note]

    rated = np.isfinite(deviations)
    if rated.any():
        worst = int(np.argmax(np.where(rated, abs(deviations), -1.0)))
        result.aard, result.bias = float(abs(deviations[rated]).mean()), float(deviations[rated].mean())
        result.maximum = float(abs(deviations[worst]))
        result.where = ", ".join(f"{name}={values[worst]:.7g}" for name, values in at.items())
    if tolerance is not None:
        result.tolerance = float(np.median(tolerance))
        beyond = they_have & ~(abs(deviations) <= tolerance)
        for cause, holds in (excuses or {}).items():
            count = int((beyond & holds).sum())
            notes.append(f"{count}: {cause}" if count else "")
            result.explained += count
            beyond &= ~holds
        result.beyond = int(beyond.sum())
        too_rough = max_aard is not None and not (result.aard is not None and result.aard <= max_aard)
        notes.append("" if max_aard is None else f"AARD must be below {max_aard:.2g}")
        result.verdict = FAIL if result.beyond or too_rough else PASS if they_have.any() else SKIPPED
    if gap:
        result.verdict = KNOWN_GAP if result.verdict != FAIL else FAIL
    result.note = "; ".join(filter(None, notes))
    return result


def skipped(subject: Subject, why: str) -> Comparison:
    return Comparison(subject, "-", SKIPPED, note=why)
