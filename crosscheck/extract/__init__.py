"""Writes the library's data files from the coefficients in the installed CoolProp.

Run `python -m pyprops.crosscheck.extract backends` in a checkout.
"""
