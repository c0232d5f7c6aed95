"""The states of a pure fluid that hold its solid."""
