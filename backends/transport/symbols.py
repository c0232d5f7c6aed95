"""Arithmetic that is recorded instead of done. Equal expressions are recorded once."""

import math
import operator
from collections.abc import Sequence
from typing import Any

FOLDED: dict[str, Any] = {
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "divide": operator.truediv,
    "abs": abs,
    "max": max,
    **{name: getattr(math, name) for name in ("exp", "log", "sqrt", "sin", "atan")},
}


class Symbol:
    def __init__(self, table: dict[Any, "Symbol"], operation: str, arguments: tuple[Any, ...] = ()) -> None:
        self.table = table
        self.operation = operation
        self.arguments = arguments

    def __add__(self, other: Any) -> Any:
        return self if other == 0 else apply("add", self, other)

    def __mul__(self, other: Any) -> Any:
        return self if other == 1 else 0.0 if other == 0 else apply("multiply", self, other)

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: Any) -> Any:
        return apply("subtract", self, other)

    def __rsub__(self, other: Any) -> Any:
        return apply("subtract", other, self)

    def __neg__(self) -> Any:
        return self * -1.0

    def __abs__(self) -> Any:
        return apply("abs", self)

    def __truediv__(self, other: Any) -> Any:
        return apply("divide", self, other) if isinstance(other, Symbol) else self * (1 / other)

    def __rtruediv__(self, other: Any) -> Any:
        return apply("divide", other, self)

    def __pow__(self, n: float) -> Any:
        """Whole powers, halves and quarters need no exp."""
        if n in (0, 1):
            return self if n else 1.0
        if n * 4 != int(n * 4) or abs(n) > 32:
            return exp(n * log(self))
        if n < 0:
            return (1 / self) ** -n
        if n != int(n):
            return self ** int(n) * sqrt(self) ** (2 * (n % 1))
        return self ** (n // 2) * self ** (n - n // 2)


def apply(operation: str, *arguments: Any) -> Any:
    table = next((each.table for each in arguments if isinstance(each, Symbol)), None)
    if table is None:
        return FOLDED[operation](*arguments)
    return table.setdefault((operation, arguments), Symbol(table, operation, arguments))


def exp(x: Any) -> Any:
    return apply("exp", x)


def log(x: Any) -> Any:
    return apply("log", x)


def sqrt(x: Any) -> Any:
    return apply("sqrt", x)


def sin(x: Any) -> Any:
    return apply("sin", x)


def atan(x: Any) -> Any:
    return apply("atan", x)


def larger(x: Any, y: Any) -> Any:
    return apply("max", x, y)


def if_positive(test: Any, then: Any, otherwise: Any) -> Any:
    return apply("if_positive", test, then, otherwise)


def polynomial(coefficients: Sequence[Any], x: Any) -> Any:
    total: Any = 0.0
    for c in reversed(coefficients):
        total = total * x + c
    return total


def powers(n: Sequence[float], x: Any, t: Sequence[float]) -> Any:
    return sum(c * x**k for c, k in zip(n, t, strict=True))


def surface(rows: Sequence[Sequence[float]], x: Any, y: Any) -> Any:
    """The sum of n x^t y^d over rows (n, t, d)."""
    return sum(n * x**t * y**d for n, t, d in rows)
