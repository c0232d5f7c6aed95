"""The solvers of a pure fluid, one for each input that is held while the other is met."""
