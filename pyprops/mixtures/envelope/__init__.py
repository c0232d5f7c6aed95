"""Whole lines of a mixture: its phase envelope, lines of constant quality, and critical points."""
