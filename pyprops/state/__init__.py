"""What stands behind an `AbstractState`: its model, its last state, and all that is read from those."""
