"""Grids of exact states, from which the starts of Newton's method are interpolated."""
