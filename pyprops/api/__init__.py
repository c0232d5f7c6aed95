"""What the package exports: `PropsSI`, `AbstractState` and their kin. Nothing below imports from here."""
