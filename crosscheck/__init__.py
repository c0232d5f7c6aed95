"""Comparisons with CoolProp, published tables and measurements, and benchmarks."""
