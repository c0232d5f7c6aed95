"""Properties and derivatives of a state, written once for all models."""
