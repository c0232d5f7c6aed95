"""The two-phase dome of a pure fluid or of a pseudo-pure blend."""
