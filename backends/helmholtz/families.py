"""The families of residual terms, by their `type` in a fluid file. A new one is a class in terms.py and a row here."""

from typing import Any, NamedTuple

from pyprops.backends.helmholtz import nonanalytic, terms

from pyprops.model.rules import Rule, columns, number

REAL, POSITIVE, NOT_NEGATIVE = number(), number(1e-300), number(0.0)
POWER, EXPONENT = number(0, 24, whole=True), number(-200, 200)
BELL = {"n": REAL, "t": EXPONENT, "d": POWER, "eta": NOT_NEGATIVE, "epsilon": REAL, "beta": REAL, "gamma": REAL}
POWERS = {"n": REAL, "t": EXPONENT, "d": POWER, "l": POWER}
CUSP = {"n": REAL} | dict.fromkeys(("a", "b", "beta", "A", "B", "C", "D"), POSITIVE)


class Family(NamedTuple):
    terms: Any
    schema: Rule


FAMILIES = {
    "power": Family(terms.PowerTerms, columns(POWERS, {"c": NOT_NEGATIVE}, 128)),
    "gaussian": Family(terms.GaussianTerms, columns(BELL, {}, 64)),
    "association": Family(terms.AssociationTerms, columns(BELL | {"b": POSITIVE}, {}, 64)),
    "double_exponential": Family(
        terms.DoubleExponentialTerms, columns(POWERS | {"c": NOT_NEGATIVE, "g": REAL, "m": EXPONENT}, {}, 64)
    ),
    "cubic": Family(terms.CubicTerms, columns({"n": REAL, "b": POSITIVE, "m": REAL, "d1": REAL, "d2": REAL}, {}, 1)),
    "non_analytic": Family(nonanalytic.NonAnalyticTerms, columns(CUSP, {}, 64)),
}
