"""Supercritical CO2 from density and u, beside the JAX package co2-eos where that is installed."""

import time
from collections.abc import Iterator
from importlib import import_module
from importlib.util import find_spec
from typing import Any

import numpy as np
from pyprops.crosscheck.bench import calls
from pyprops.crosscheck.bench.timing import Row, race
from pyprops.crosscheck.core.sampling import States, complete, log_uniform

import pyprops

NAME = "co2-eos, CPU time"


def peer() -> Any:
    """The package, or None. Importing it turns JAX to double precision."""
    return import_module("co2_eos") if find_spec("co2_eos") else None


def supercritical(points: int) -> States:
    """Those of a power cycle, as far as co2-eos goes: it gives no temperature above 800 K."""
    rng = np.random.default_rng(1)
    return complete("T", log_uniform(rng, 306.0, 790.0, points), "P", rng.uniform(7.5e6, 30e6, points), "CO2")


def energy_offset(package: Any) -> float:
    """Its u less ours, since the two count from different states."""
    return float(package.state_from_PT(1e7, 400.0)["internal_energy"]) - pyprops.PropsSI("U", "P", 1e7, "T", 400, "CO2")


def rows(points: int, repeats: int) -> Iterator[Row]:
    package = peer()
    if package is None:
        return
    states = supercritical(5 * points)
    mine = calls.array(pyprops, "T", "DU", states, "CO2", 5 * points)
    theirs = calls.under_jax(package.temperature_from_rho_u, states["D"], states["U"] + energy_offset(package))
    yield race("CO2", "array (D,U), supercritical", mine, theirs, 3, repeats, peer_name=NAME, clock=time.process_time)
