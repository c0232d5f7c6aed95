"""Charts: their lines hold their values, and their labels stay apart."""

import itertools
import re

import numpy as np
import pytest
from pytest import approx

import pyprops as pp
from pyprops import HAPropsSI, PropsSI
from pyprops.plots import chart, chart_data

pytestmark = pytest.mark.filterwarnings("ignore::pyprops.RangeWarning", "ignore::pyprops.ModelWarning")


def check_lines(fluid, kind):
    """Each point is solved again from its two coordinates."""
    data = chart_data(fluid, kind)
    assert len(data.isolines) > 12 and np.isfinite(data.boundaries[0].x).all()
    for line in data.isolines:
        shown = np.ones(len(line.x), bool)
        for axis, values in ((data.x, line.x), (data.y, line.y)):
            shown &= (axis.share(values) >= 0) & (axis.share(values) <= 1)
        if line.key == "Q" and data.critical:  # where the quality has no meaning
            shown &= abs(data.y.share(line.y) - data.y.share(data.critical[0][1])) > 0.01
        x_key, x = ("D", 1 / line.x) if data.x.key == "V" else (data.x.key, line.x)
        found = PropsSI(line.key, x_key, x[shown], data.y.key, line.y[shown], fluid, errors="nan")
        if fluid == "R1216-Liu2026":  # as printed, it has no stable states in a part of its critical region
            assert found[np.isfinite(found)] == approx(line.value, rel=1e-5) and np.isfinite(found).mean() > 0.5
            continue
        assert found == approx(line.value, rel=1e-5, abs=1e-6), (fluid, kind, line.key)
        inside = np.flatnonzero(shown)
        assert not inside.size or np.isfinite(line.x[inside[0] : inside[-1]]).all(), (fluid, kind, line.key, line.value)


@pytest.mark.parametrize("part", range(4))
def test_isolines_of_every_fluid_hold_their_values_without_gaps(part):
    for fluid in pp.fluid_names()[part::4]:
        for kind in ("ph", "Ts"):
            check_lines(fluid, kind)


@pytest.mark.parametrize(
    ("fluid", "kind"),
    [
        ("Water", "hs"),
        ("IF97::Water", "ph"),
        ("PR::Propane", "Ts"),
        ("Ammonia", "pv"),
        ("R454B.mix", "ph"),
        ("R407C.mix", "Ts"),
    ],
)
def test_isolines_of_other_models_and_charts(fluid, kind):
    check_lines(fluid, kind)


def test_the_psychrometric_chart_at_altitude():
    data = chart_data("HumidAir", "psychrometric", P=7e4)
    assert {line.key for line in data.isolines} == set("RBHV")
    for line in data.isolines:
        on = np.isfinite(line.x + line.y) & (abs(line.value - 273.15) > 1)
        assert HAPropsSI(line.key, "T", line.x[on], "W", line.y[on], "P", 7e4) == approx(line.value, rel=1e-6, abs=1e-4)


def test_binary_charts_show_an_azeotrope_and_close_at_a_critical_point():
    bubble, dew = chart_data("Ethanol&Water", "Txy").boundaries
    assert (bubble.x[np.argmin(bubble.y)], bubble.y.min()) == approx((0.89, 351.3), abs=0.15, rel=0)
    assert PropsSI("T", "P", 101325, "Q", 1, "Ethanol&Water", fractions=np.c_[dew.x, 1 - dew.x]) == approx(
        dew.y, rel=1e-8
    )
    bubble, dew = chart_data("Methane&Ethane", "pxy", T=230).boundaries
    assert np.nanmax(bubble.x) == approx(dew.x[np.nanargmax(dew.y)], abs=0.003)


@pytest.mark.parametrize(
    ("fluid", "kind", "units"),
    [("R134a", "ph", "engineering"), ("Water", "hs", "US"), ("HumidAir", "psychrometric", "SI")],
)
def test_labels_are_round_and_do_not_collide(fluid, kind, units):
    drawn = chart(fluid, kind, units=units)
    drawn.figure.draw_without_rendering()
    outlines = [
        each.get_bbox_patch().get_path().transformed(each.get_bbox_patch().get_transform()) for each in drawn.ax.texts
    ]
    assert len(outlines) > 0.6 * len(drawn.data.isolines)
    assert not any(a.intersects_path(b) for a, b in itertools.combinations(outlines, 2))
    assert all(len(re.sub(r"\D", "", each.get_text()).strip("0")) <= 3 for each in drawn.ax.texts)


def test_overlays_on_a_users_axes(state_at):
    from matplotlib.figure import Figure

    ax = Figure().add_subplot()
    drawn = chart("CO2", "ph", ax=ax, isolines={"T": [300, 320]}).compare("PR::CO2")
    assert [each.get_linestyle() for each in ax.lines if each.get_linewidth() < 1] == ["-", "-", "--", "--"]
    drawn.add_points([state_at("CO2", "T", 900, "P", 3e7)], ["$hot"])
    assert ax.get_ylim()[1] > 300 and ax.lines[-1].get_ydata()[0] == approx(300)
    drawn.add_cycle([{"P": 4e6, "Q": 1}, {"P": 1e7, "T": 350}, {"P": 1e7, "T": 300}])
    assert ax.lines[-3].get_ydata() == approx(100)
    ax.figure.draw_without_rendering()


@pytest.mark.parametrize(
    ("arguments", "options", "words"),
    [
        (("CO2", "xy"), {}, "kind of chart"),
        (("CO2", "ph"), {"T": (400, 300)}, "a low and a high"),
        (("CO2", "ph"), {"T": (10, 20)}, "has no states"),
        (("CO2", "ph"), {"isolines": {"T": np.arange(1, 999)}}, "limit is 200"),
        (("CO2", "Txy"), {}, "two components"),
        (("Methane&Ethane", "pxy"), {"T": 400}, "no bubble point"),
        (("CO2", "psychrometric"), {}, "HumidAir"),
        (("INCOMP::T66", "Ts"), {}, "both gas and liquid"),
    ],
)
def test_bad_requests(arguments, options, words):
    with pytest.raises(pp.PropsError, match=words):
        chart_data(*arguments, **options)


@pytest.mark.parametrize(("ending", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")])
def test_the_command(run_cli, tmp_path, ending, start):
    out = tmp_path / f"chart.{ending}"
    options = (
        "--isolines",
        "Q",
        "T=0C:80C:5",
        "--cycle",
        "P=3bar,Q=1",
        "P=12bar,T=60C",
        "P=12bar,Q=0",
        "--out",
        str(out),
    )
    assert run_cli("plot", "R134a", "ph", "T=-40C:120C", *options)[0] == 0 and out.read_bytes().startswith(start)


def test_units_on_the_command_line(run_cli):
    assert float(run_cli("props", "CO2", "D", "T=40C", "P=100bar")[1]) == approx(
        PropsSI("D", "T", 313.15, "P", 1e7, "CO2")
    )
    assert float(run_cli("props", "HumidAir", "W", "T=77F", "RH=50%", "P=1atm")[1]) == approx(0.009926, rel=1e-3)
    assert re.search(r"\b104\b.*°F", run_cli("state", "CO2", "T=40C", "P=100bar", "--units", "US")[1])
    assert len(run_cli("table", "CO2", "T=-20C:60C:5", "P=1bar")[1].splitlines()) == 2 + 5
    for value, words in (("P=5barg", "gauge"), ("P=5kg", "not a known unit")):
        code, _, error = run_cli("state", "CO2", "T=300", value)
        assert code == 2 and words in error
