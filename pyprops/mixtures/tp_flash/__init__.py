"""The stable state of a mixture at given T and p: the tangent-plane test, and the phase split."""
