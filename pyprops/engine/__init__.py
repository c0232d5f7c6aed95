"""Runs a parsed call on numbers and arrays, and words its errors and warnings."""
