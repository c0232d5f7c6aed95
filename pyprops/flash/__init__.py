"""Solvers that turn two inputs into a state, for any equation that meets the model contract."""
