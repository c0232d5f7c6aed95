"""A weighted sum of sums of terms as one sum, in which like terms stand once."""

from collections.abc import Iterable, Iterator
from typing import Any

Terms = list[dict[str, Any]]
# The families that merge, and the most terms that one part of the result may have.
SIZES = {"power": 128, "gaussian": 64}


def _parts(kind: str, keys: tuple[str, ...], terms: dict[tuple[float, ...], float]) -> Iterator[dict[str, Any]]:
    rows = [(*shape, n) for shape, n in sorted(terms.items())]
    for start in range(0, len(rows), SIZES[kind]):
        columns = zip(*rows[start : start + SIZES[kind]], strict=True)
        yield {"type": kind, **dict(zip((*keys, "n"), map(list, columns), strict=True))}


def fold(sums: Iterable[tuple[float, Terms]]) -> Terms:
    merged: dict[tuple[str, tuple[str, ...]], dict[tuple[float, ...], float]] = {}
    others = []
    for weight, families in sums:
        for data in families:
            if data["type"] not in SIZES:
                others.append(data | {"n": [weight * n for n in data["n"]]})
                continue
            keys = tuple(sorted(data.keys() - {"type", "n"}, key=lambda key: (key != "l", key)))
            terms = merged.setdefault((data["type"], keys), {})
            for shape, n in zip(zip(*(data[key] for key in keys), strict=True), data["n"], strict=True):
                terms[shape] = terms.get(shape, 0.0) + weight * n
    return [part for (kind, keys), terms in merged.items() for part in _parts(kind, keys, terms)] + others
