"""The stable state of a mixture for the other pairs of inputs, by searches over flashes at (T, p)."""
