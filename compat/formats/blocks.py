"""Small builders of transport parts, whose forms are in pyprops.backends.transport."""

from collections.abc import Iterable, Sequence
from itertools import repeat
from typing import Any

Part = list[dict[str, Any]]
Table = list[list[float]]


def table(n: Iterable[float], t: Any = 0, d: Any = 0, scale: float = 1.0, shift: tuple[float, float] = (0, 0)) -> Table:
    """Rows of coefficient, power of T and power of density. Each power is a list or one for all, plus its shift."""
    t, d = (each if isinstance(each, Iterable) else repeat(each) for each in (t, d))
    return [[scale * c, i + shift[0], j + shift[1]] for c, i, j in zip(n, t, d, strict=False) if c]


def inverse(powers: Iterable[float]) -> list[float]:
    return [-each for each in powers]


def form(name: str, **coefficients: Any) -> Part:
    return [{"form": name, **{key: value for key, value in coefficients.items() if value is not None}}]


def rational(
    T0: float, above: Table, rho0: float | None = None, below: Table | None = None, exponent: Table | None = None
) -> Part:
    return form("rational", T0=T0, rho0=rho0, above=above, below=below, exponent=exponent) if above else []


def log_series(T0: float, scale: float, power: float, n: Sequence[float], t: Sequence[float]) -> Part:
    return form("log_series", T0=T0, scale=scale, power=power, n=list(n), t=list(t))


DENSE = (0.5, 2 / 3)
"""The shift of the common prefactor sqrt(T) density^(2/3)."""
RAINWATER_FRIEND = {
    "n": [-19.572881, 219.73999, -1015.3226, 2471.01251, -3375.1717, 2491.6597, -787.26086, 14.085455, -0.34664158],
    "t": [0, -0.25, -0.5, -0.75, -1.0, -1.25, -1.5, -2.5, -5.5],
}
AVOGADRO = 6.02214129e23  # of 2010, as CoolProp has it in these correlations
