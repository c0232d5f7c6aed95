"""The pictures of the validation. Each is drawn if its comparisons were made."""

from collections.abc import Iterator, Sequence

import numpy as np
from pyprops.crosscheck.compare.limits import effective_limit
from pyprops.crosscheck.compare.sides import Side
from pyprops.crosscheck.core.comparison import COOLPROP, MEASURED, REFPROP_EQUIVALENT, SELF, Comparison, Samples
from pyprops.crosscheck.report.content import Picture, grouped
from pyprops.crosscheck.report.maps import maps
from pyprops.crosscheck.validation.suites import SUITES, debye_huckel, dilute, r1216, veos3

from pyprops.plots.figures import new_figure, render
from pyprops.resolve.fluid_strings import split_backend


def _joined(comparisons: Sequence[Comparison]) -> Samples:
    parts = [each.samples for each in comparisons if each.samples]
    at = {name: np.concatenate([part.at[name] for part in parts]) for name in ("T", "P")}
    ours, reference, deviations = (np.concatenate([part[k] for part in parts]) for k in (1, 2, 3))
    return Samples(at, ours, reference, deviations)


def _panel(each: Comparison) -> str:
    if each.subject.kind == SELF:
        return "Round trips, every pair"
    if each.subject.kind != COOLPROP or each.subject.inputs == "T, Q":
        return ""
    return "Against CoolProp, at (T, density)" if each.subject.inputs == "T, D" else "Against CoolProp, flashes"


def fluid_maps(comparisons: Sequence[Comparison]) -> Iterator[Picture]:
    mapped = [
        each
        for each in comparisons
        if each.section in (SUITES["helmholtz"], SUITES["if97"]) and each.samples and _panel(each)
    ]
    for fluid, group in grouped(mapped, lambda each: each.subject.fluid).items():
        panels = {title: _joined(some) for title, some in grouped(group, _panel).items()}
        caption = (
            f"{fluid}: the deviations of all compared properties, with the largest on top and explained ones included."
        )
        yield maps(f"Map of {fluid}", caption, panels, Side(fluid), fluid)


def veos3_limits(comparisons: Sequence[Comparison]) -> Iterator[Picture]:
    if not any(each.subject.source == veos3.PAPER for each in comparisons):
        return
    figure, axes = new_figure(1, 3, (4.0, 3.3))
    for axis, x, T_low in zip(axes, (1.0, 0.8, 0.0), (320, 600, 660), strict=True):
        T = np.linspace(T_low, 2000, 24)
        for k, (key, label) in enumerate((("D", "density"), ("speed_of_sound", "speed of sound"), ("H", "enthalpy"))):
            limits = np.array([effective_limit(f"VEOS3::{veos3.wet(x)}", veos3.wet(x), each, key).p for each in T])
            axis.plot(T, np.where(np.isfinite(limits), limits / 1e6, np.nan), color=f"C{k}", label=label)
            published = [anchor for anchor in veos3.ANCHORS if (anchor[0], anchor[2]) == (x, key)]
            axis.plot([each[1] for each in published], [each[3] for each in published], "o", color=f"C{k}")
        axis.set(xlabel="T / K", ylabel="1 % limit / MPa", title=veos3.wet(x), ylim=(0, 400))
    axes[0].legend()
    caption = (
        "The pressure up to which VEOS3 stays within 1 % of our HEOS, searched to 400 MPa. Dots are the paper's values."
    )
    yield Picture("VEOS3 limits", caption, render(figure))


def r1216_sets(comparisons: Sequence[Comparison]) -> Iterator[Picture]:
    chosen = [
        each
        for each in comparisons
        if each.section == SUITES["r1216"] and each.samples and each.subject.kind in (MEASURED, REFPROP_EQUIVALENT)
    ]
    for kind, group in grouped(chosen, lambda each: each.subject.kind).items():
        panels = grouped(group, lambda each: each.subject.source if each.subject.kind == MEASURED else each.quantity)
        figure, axes = new_figure(1, len(panels), (4.0, 3.3))
        for axis, (title, both) in zip(axes, panels.items(), strict=True):
            for each in reversed(both):
                assert each.samples
                label, colour = ("refitted", "C0") if each.subject.fluid == r1216.REFIT else ("as printed", "C3")
                axis.plot(
                    each.samples.at["T"], 100 * each.samples.deviations, ".", color=colour, markersize=4, label=label
                )
            axis.set_yscale("symlog", linthresh=1.0)
            axis.yaxis.set_major_formatter("{x:g}")
            axis.set(xlabel="T / K", ylabel="deviation / %", ylim=(-100, 100))
            axis.set_title(title, fontsize=10)
            axis.grid(color="0.9")
        axes[0].legend()
        against = "measurements, to which our set was fitted" if kind == MEASURED else "REFPROP-equivalent values"
        yield Picture(
            f"R1216 {kind}",
            f"R1216 as printed and refitted, against {against}. The scale is linear within 1 %.",
            render(figure),
        )


def slopes(comparisons: Sequence[Comparison]) -> Iterator[Picture]:
    study = [each for each in comparisons if each.subject.source == debye_huckel.STUDY]
    if study:
        panels = {
            key: _joined(group) for key, group in grouped(study, lambda each: each.quantity.partition(",")[0]).items()
        }
        caption = (
            "Permittivity and Debye-Hückel slopes from IF97 against those from IAPWS-95, on the paper's 531 states."
        )
        yield maps("Debye-Huckel slopes", caption, panels, Side("Water"))


def oxygen_and_co2(comparisons: Sequence[Comparison]) -> Iterator[Picture]:
    table = [
        each for each in comparisons if each.subject.source.endswith("Table 3") and each.section == SUITES["dilute"]
    ]
    if not table:
        return
    figure, axes = new_figure(1, 3, (4.0, 3.3))
    labels = ("viscosity / (µPa s)", "diffusion coefficient / (cm²/s)", "thermal diffusion factor")
    for axis, (key, unit), label in zip(axes, dilute.COLUMNS.values(), labels, strict=True):
        drawn = [
            (split_backend(each.subject.fluid, each.subject.fluid)[0], each.samples)
            for each in table
            if each.quantity == key and each.samples
        ]
        for (backend, samples), style in zip(drawn, ("-", "--"), strict=True):
            axis.plot(samples.at["T"], samples.ours / unit, style, label=backend)
        axis.plot(samples.at["T"], samples.reference / unit, "k.", label="the paper's Table 3")
        axis.set(xlabel="T / K", ylabel=label)
    axes[0].legend()
    caption = "Equimolar O2/CO2 at 101325 Pa against Wang et al. (2010). The gap in thermal diffusion is unexplained."
    yield Picture("O2 and CO2 transport", caption, render(figure))


PAINTERS = (fluid_maps, veos3_limits, r1216_sets, slopes, oxygen_and_co2)
