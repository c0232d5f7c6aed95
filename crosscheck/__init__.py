"""Comparisons with CoolProp, published tables and measurements, and benchmarks."""

from pyprops.crosscheck.limits import Limit, effective_limit

__all__ = ["Limit", "effective_limit"]
