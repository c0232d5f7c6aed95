"""Places for the labels of isolines, so that none covers another or a boundary. Lengths are in points."""

from collections.abc import Sequence
from typing import Any

import numpy as np

SIZE = 7.0
GLYPH = 0.62 * SIZE
PLACES = 160


def _resampled(path: Any, corner: complex) -> tuple[Any, Any]:
    """Evenly spaced points of the part of a path that is on the axes, and its direction at each."""
    a, b = path[:-1], path[1:]
    whole = np.isfinite(a) & np.isfinite(b) & (a != b)
    a, step = a[whole], (b - a)[whole]
    counts = np.clip(abs(step) // 3 + 1, 1, PLACES).astype(int)
    k = np.repeat(np.arange(len(a)), counts)
    points = a[k] + step[k] * (np.arange(len(k)) - np.repeat(np.cumsum(counts) - counts, counts)) / counts[k]
    inside = (points.real > 0) & (points.real < corner.real) & (points.imag > 0) & (points.imag < corner.imag)
    return points[inside], (step / abs(step))[k][inside]


def place(
    paths: Sequence[Any], texts: Sequence[str], aims: Sequence[float], avoid: Sequence[Any], corner: complex
) -> list[Any]:
    """A point and an angle for each text, as near as can be to a share of its path's length; None if there is no room.

    Paths are complex arrays. A label is taken as a row of discs.
    """
    taken = np.concatenate([np.empty(0, complex), *(_resampled(each, corner)[0] for each in avoid)])
    found = []
    radii = np.full(len(taken), 0.5)
    for path, text, aim in zip(paths, texts, aims, strict=True):
        points, directions = _resampled(path, corner)
        half = 0.5 * GLYPH * len(text)
        spot = None
        along = np.append(0, np.cumsum(np.minimum(abs(np.diff(points)), 3)))[: len(points)]
        for k in np.argsort(abs(along - aim * along[-1:]))[:: max(len(points) // PLACES, 1)]:
            discs = points[k] + directions[k] * np.linspace(-half + 2, half - 2, len(text) + 1)
            edge = min(
                discs.real.min(), discs.imag.min(), corner.real - discs.real.max(), corner.imag - discs.imag.max()
            )
            straight = abs(discs[[0, -1], None] - points).min(axis=1).max() < 2.5
            if edge > 0.8 * SIZE and straight and (abs(discs[:, None] - taken) > radii + 0.62 * SIZE).all():
                angle = np.degrees(np.angle(directions[k]))
                spot = points[k], float((angle + 89) % 180 - 89)
                taken = np.append(taken, discs)
                radii = np.append(radii, np.full(len(discs), 0.62 * SIZE))
                break
        found.append(spot)
    return found
