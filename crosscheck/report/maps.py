"""Deviations on the T-p plane."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from pyprops.crosscheck.compare.sides import Side
from pyprops.crosscheck.core.comparison import Comparison, Samples
from pyprops.crosscheck.report.content import Picture, one_line

from pyprops.plots.figures import literal, new_figure, render

# A panel shows its worst points and a seeded sample of the rest.
MAX_WORST, MAX_SAMPLED = 2000, 8000
MAX_PANELS = 12
CAPTION = (
    "The line is saturation, and the ring the largest deviation. "
    "The model refuses the states with red crosses, and the reference those with grey."
)


def _shown(samples: Samples) -> Any:
    """Indices, in the order in which they are drawn: the worst last, so that they lie on top."""
    size = np.nan_to_num(abs(samples.deviations), nan=-1.0)
    order = np.argsort(size)
    if len(order) <= MAX_WORST + MAX_SAMPLED:
        return order
    some = np.sort(np.random.default_rng(0).choice(len(order) - MAX_WORST, MAX_SAMPLED, replace=False))
    return np.concatenate([order[some], order[-MAX_WORST:]])


def saturation_lines(side: Side) -> list[tuple[Any, Any]]:
    """T and p of the bubble and dew lines, as far as the model has them."""
    try:
        T_min = side.constant("Tmin")
        T_critical = side.constant("Tcrit") if "&" not in side.fluid else 1.3 * side.constant("T_reducing")
        T = T_critical - (T_critical - T_min) * np.linspace(1, 0, 100) ** 1.5
        return [(T, side.values(("P",), "T", T, "Q", Q)[0]) for Q in (0.0, 1.0)]
    except ValueError:
        return []


def _against_one(axis: Any, samples: Samples, shown: Any) -> None:
    """For states along one line."""
    name = next((name for name in ("T", "P") if np.unique(samples.at[name][shown]).size > 1), "T")
    axis.axhline(0.0, color="0.6", linewidth=0.8)
    axis.plot(samples.at[name][shown] / (1e6 if name == "P" else 1.0), 100 * samples.deviations[shown], ".")
    axis.set(xlabel="T / K" if name == "T" else "p / MPa", ylabel="deviation / %")


def draw_map(axis: Any, samples: Samples, lines: Sequence[tuple[Any, Any]]) -> None:
    from matplotlib.colors import LogNorm

    shown = _shown(samples)
    T, p, size = samples.at["T"][shown], samples.at["P"][shown] / 1e6, abs(samples.deviations[shown])
    rated = np.isfinite(size) & (p > 0)
    known = np.isfinite(T) & (p > 0)
    distinct = [np.unique(each[known]).size for each in (T, p)]
    if not rated.any() or min(distinct) < 2:
        _against_one(axis, samples, shown)
        return
    top = 10 ** np.ceil(np.log10(max(size[rated].max(), 1e-14)))
    bottom = 10 ** np.floor(np.log10(max(np.quantile(size[rated], 0.05), 1e-15)))
    marker = float(np.clip(2e4 / len(shown), 4, 30))
    for rows, colour in (
        (~np.isfinite(samples.reference[shown]), "0.6"),
        (~np.isfinite(samples.ours[shown]), "tab:red"),
    ):
        axis.scatter(T[rows & known], p[rows & known], marker, colour, marker="x", linewidths=0.6, zorder=2.5)
    norm = LogNorm(min(bottom, 0.1 * top), top)
    dots = axis.scatter(
        T[rated], p[rated], marker, np.maximum(size[rated], norm.vmin), cmap="viridis_r", norm=norm, linewidths=0
    )
    axis.figure.colorbar(dots, ax=axis, label="|deviation|").minorticks_off()
    axis.scatter(T[rated][-1], p[rated][-1], 90, facecolors="none", edgecolors="magenta", zorder=3)
    axis.set(xlabel="T / K", ylabel="p / MPa", yscale="log")
    if p[known].max() > 100 * p[known].min():  # minor ticks would take half of the time to draw
        axis.minorticks_off()
    axis.autoscale_view()
    axis.set_autoscale_on(False)
    for T_line, p_line in lines:
        axis.plot(T_line, p_line / 1e6, color="black", linewidth=0.6)


def maps(name: str, caption: str, panels: Mapping[str, Samples], side: Side, title: str = "") -> Picture:
    columns = len(panels) if len(panels) < 4 else 2 if len(panels) == 4 else 3
    figure, axes = new_figure(-(-len(panels) // columns), columns, (4.0, 3.1) if columns == 3 else (5.2, 3.6))
    lines = saturation_lines(side)
    if title:
        figure.suptitle(literal(title))
    for axis, (label, samples) in zip(axes, panels.items(), strict=False):
        draw_map(axis, samples, lines)
        axis.set_title(literal(one_line(label)[:60]), fontsize=10)
    for axis in axes[len(panels) :]:
        axis.remove()
    return Picture(name, f"{caption} {CAPTION}", render(figure))


def property_maps(comparisons: Sequence[Comparison], side: Side) -> Iterator[Picture]:
    panels = {each.quantity: each.samples for each in comparisons if each.samples}
    for start in range(0, len(panels), MAX_PANELS):
        some = dict(list(panels.items())[start : start + MAX_PANELS])
        yield maps(f"Deviations {start // MAX_PANELS + 1}", "Deviations of the model from the reference.", some, side)
