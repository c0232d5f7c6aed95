"""Where things lie among the columns of a call of some order.

Each output has its value, then its first derivatives, then the upper triangle of its second, row by row.
"""

from collections.abc import Sequence
from itertools import combinations_with_replacement
from typing import Any


def derivatives(inputs: int, order: int) -> list[tuple[int, ...]]:
    """For each column of one output, the places of the inputs by which it is taken."""
    return [each for n in range(order + 1) for each in combinations_with_replacement(range(inputs), n)]


class Layout:
    def __init__(self, outputs: Sequence[str], inputs: Sequence[str]) -> None:
        self.outputs, self.inputs = outputs, inputs

    def _columns(self, order: int) -> list[tuple[int, tuple[int, ...]]]:
        return [(k, by) for k in range(len(self.outputs)) for by in derivatives(len(self.inputs), order)]

    def places(self, order: int) -> tuple[Any, ...]:
        """For each output, the columns of its derivatives of this order: a number, a tuple, or a tuple of rows."""
        place = {each: k for k, each in enumerate(self._columns(order))}

        def nested(output: int, by: tuple[int, ...]) -> Any:
            if len(by) == order:
                return place[output, tuple(sorted(by))]
            return tuple(nested(output, (*by, j)) for j in range(len(self.inputs)))

        return tuple(nested(k, ()) for k in range(len(self.outputs)))

    def slopes(self, order: int) -> list[tuple[int, list[int]]]:
        """For each column: its place in the next order, and the places of its derivatives there."""
        place = {each: k for k, each in enumerate(self._columns(order + 1))}
        inputs = range(len(self.inputs))
        return [(place[k, by], [place[k, tuple(sorted((*by, j)))] for j in inputs]) for k, by in self._columns(order)]

    def labels(self, order: int) -> list[str]:
        def label(name: str, by: tuple[int, ...]) -> str:
            below = "".join(f"d({self.inputs[j]})" for j in by)
            return f"d{len(by) if by[1:] else ''}({name})/{below}" if by else name

        return [label(self.outputs[k], by) for k, by in self._columns(order)]
