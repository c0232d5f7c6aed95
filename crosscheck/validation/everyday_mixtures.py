"""Mixtures that users bring, and states of them that are crowded at the boundaries and the critical point."""

from typing import Any

import numpy as np
from pyprops.crosscheck.core.sampling import log_uniform

import pyprops as pp

LNG = "Methane[0.91]&Ethane[0.055]&Propane[0.02]&n-Butane[0.008]&Nitrogen[0.007]"
WET_GAS = (
    "Methane[0.82]&Ethane[0.08]&Propane[0.045]&n-Butane[0.02]&n-Pentane[0.01]&n-Hexane[0.005]&CO2[0.018]&Water[0.002]"
)
TWELVE = (
    "Methane[0.78]&Ethane[0.07]&Propane[0.04]&IsoButane[0.01]&n-Butane[0.015]&Isopentane[0.005]&n-Pentane[0.005]"
    "&n-Hexane[0.005]&n-Heptane[0.005]&n-Octane[0.005]&Nitrogen[0.03]&CO2[0.03]"
)
MIXED_REFRIGERANT = "Nitrogen[0.1]&Methane[0.4]&Ethane[0.35]&Propane[0.15]"
BLENDS = "R454B R448A R410A R407C R404A R507A R513A R452A R449A R455A R454C R450A R444B R436A"
MIXTURES = (
    *(f"{name}.mix" for name in f"{BLENDS} Amarillo GulfCoast Ekofisk HighN2 HighCO2 Air".split()),
    LNG,
    "Methane[0.99]&Nitrogen[0.01]",
    MIXED_REFRIGERANT,
    "Nitrogen[0.3]&Methane[0.25]&Ethane[0.2]&Propane[0.1]&IsoButane[0.15]",
    "CO2[0.96]&Nitrogen[0.04]",
    "CO2[0.9]&Nitrogen[0.04]&Oxygen[0.03]&Argon[0.03]",
    "CO2[0.98]&Hydrogen[0.02]",
    "CO2[0.9995]&Methane[0.0005]",
    "CO2[0.95995]&Nitrogen[0.04]&Water[0.00005]",
    "CO2[0.945]&Nitrogen[0.05]&Water[0.005]",
    "CO2[0.6]&Ethane[0.4]",
    "CO2[0.3]&Propane[0.7]",
    "Nitrogen[0.7808]&Oxygen[0.2095]&Argon[0.0093]&CO2[0.0004]",
    "Methane[0.8]&Hydrogen[0.2]",
    "Methane[0.85]&Ethane[0.05]&Hydrogen[0.1]",
    "Nitrogen[0.72]&CO2[0.09]&Water[0.16]&Oxygen[0.03]",
    WET_GAS,
    "Methane[0.6]&CO2[0.39]&Water[0.01]",
    "Ethanol[0.4]&Water[0.6]",
    "Isopentane[0.5]&IsoButane[0.5]",
    f"PR::{TWELVE}",
    f"PR::{WET_GAS}",
    f"SRK::{LNG}",
    "PR::CO2[0.96]&Nitrogen[0.04]",
    "PR::Methane[0.6]&n-Propane[0.3]&n-Decane[0.1]",
)


def crowded_states(fluid: str, points: int, rng: Any) -> tuple[Any, Any]:
    """T and p. Two fifths lie within 1e-7 to 3 % of the envelope, and one fifth as near to the critical point."""
    envelope = pp.phase_envelope(fluid)
    T_min = pp.PropsSI("Tmin", fluid)
    T = log_uniform(rng, max(T_min, 0.8 * envelope.T.min()), 1.4 * envelope.T.max(), points)
    p = log_uniform(rng, 1e4, min(pp.PropsSI("pmax", fluid), 4e7), points)
    kind, k = rng.integers(5, size=points), rng.choice(np.flatnonzero(envelope.p < 1e8), points)
    T_at, p_at = envelope.T[k], envelope.p[k]
    for critical in envelope.critical[:1]:
        T_at[kind == 2], p_at[kind == 2] = critical.T, critical.p
    off = log_uniform(rng, 1e-7, 0.03, points) * rng.uniform(-1, 1, (2, points))
    return np.where(kind < 3, np.maximum(T_at * (1 + off[0]), T_min), T), np.where(kind < 3, p_at * (1 + 5 * off[1]), p)
