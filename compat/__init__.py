"""The home of CoolProp's module layout and lesser functions."""
