"""Transport correlations that CoolProp stores as formulas. Their coefficients are read, and put into our forms.

`c` holds the coefficients under CoolProp's names, which differ from fluid to fluid.
"""

from itertools import count
from typing import Any

from pyprops.compat.formats.blocks import DENSE, Part, form, inverse, log_series, rational, table

MICRO = 1e-6


def _first(c: Any, *names: str) -> Any:
    return next(c[name] for name in names if name in c)


def _dilute_viscosity(fluid: str, c: Any) -> Part:
    if "T_ref" in c:
        return log_series(
            c["T_ref"], c["eta_ref"] * (1 if fluid == "Krypton" else MICRO), 0, c["a"], _first(c, "ap", "p", "np")
        )
    if "Ceta" in c:
        scale = MICRO * c["Ceta"] / c["sigma"] ** 2
        if fluid == "Novec649":
            return form("lennard_jones", T0=c["epsilon_over_k"], scale=scale, wave=1.0)
        n, t = (c["s"], c["sp"]) if "s" in c else ([c["a0"], c["a1"]], [0, 1])
        return log_series(c["epsilon_over_k"], scale, 0.5, inverse(n), t)
    if fluid == "EthylBenzene":
        return rational(1.0, [[0.22115e-6, 0.5, 0]], exponent=table([c["A0"], c["B0"], c["C0"]], [0, -1, -2], scale=-1))
    below = table(c["m"], c["mp"]) if "m" in c else table([c["d0"], 1], [0, 1]) if "d0" in c else None
    return rational(c.get("Tc", c.get("T_red", 1.0)), table(c["n"], _first(c, "np", "p"), scale=MICRO), below=below)


def _initial_density(fluid: str, M: float, c: Any) -> Part:
    if fluid == "EthylBenzene":
        return rational(1.0, table([c["A1"], c["B1"], c["C1"]], [0, -1, -2], 1, MICRO), 1e3)
    if "N_A" in c:
        volume = c["N_A"] * c["sigma"] ** 3 * M / c.get("M", M)
    else:
        volume = 1e-3 * c["etaB2red"] * (c["sigma"] ** 3 if fluid == "R32" else 1)
    return form(
        "rainwater_friend", T0=c["epsilon_over_k"], volume=volume, n=_first(c, "b", "d"), t=_first(c, "bp", "e")
    )


def _residual_viscosity(fluid: str, M: float, c: Any) -> Part:
    if fluid == "Krypton":
        return form("plus_scaling", scale=c["f"], n=c["d"], t=c["dp"])
    T0, rho0 = _first(c, "T_red", "Tc"), _first(c, "rho_red", "rhoc")
    rho0 *= (
        1e3
        if fluid == "Nitrogen"
        else 1 / M
        if fluid in ("Ethylene", "Tetrahydrofuran", "n-Undecane", "PropyleneGlycol")
        else 1
    )

    def rows(name: str, scale: float = 1.0, shift: tuple[float, float] = (0, 0)) -> Any:
        return table(c[name], c.get(f"{name}t", 0), c[f"{name}d"], scale, shift)

    def dense(n: Any, t: Any = 0, d: Any = 0, **more: Any) -> Part:
        return rational(T0, table(n, t, d, MICRO, DENSE), rho0, **more)

    def plain(above: Any, **more: Any) -> Part:
        return rational(T0, above, rho0, **more)

    def thirds() -> Any:
        return table(c["c"], c["ct"], [d / 3 for d in c["cd"]], MICRO)

    def named(*names: str) -> list[float]:
        return [c[name] for name in names]

    layouts = {
        "Methane": lambda: (
            dense(c["p"], 0, c["pd"], below=[[1, 1, 0], [-1, 0, 1], [c["f3"], 0, 0]])
            + dense([c["f4"] * b for b in c["b"]], 0, c["bd"])
            + dense(c["b"], -1.48, c["bd"])
        ),
        "Ethylene": lambda: dense(c["a"], c["b"], c["c"]),
        "Novec649": lambda: dense([c["A"]]) + dense([c["B"]], below=rows("c")),
        "R245fa": lambda: plain(rows("n", MICRO)),
        "Ammonia": lambda: plain(rows("n", MICRO)),
        "EthylBenzene": lambda: (
            dense(
                named("D0", "E0", "D1", "E2", "D3", "E3", "D4"),
                [0, -c["k0"], 0, -c["k2"], 0, 1, 0],
                [*named("n0", "n0", "n1", "n2"), c["n3"] + 1, c["n3"], c["n4"]],
            )
            + plain(table(c["Eg"], inverse(c["kg"]), c["ng"], MICRO), exponent=[[1, 0, 2]])
        ),
        "R1234ze(E)": lambda: plain(thirds()),
        "R1234yf": lambda: plain(thirds(), below=rows("q")),
        "Xenon": lambda: dense(c["n"], c["t"], c["d"]),
        "Tetrahydrofuran": lambda: (
            dense(named("f0", "f1", "f2"), [0, 1, 0], [0, 0, 1])
            + dense(named("f3", "f4"), [0, 1], below=table([c["f5"], c["f6"], 1], 0, [0, 1, 2]))
        ),
        "R161": lambda: plain(rows("n", MICRO)) + plain(rows("p", MICRO), below=rows("q")),
        "Nitrogen": lambda: plain(table(c["N"], c["t"], c["d"], MICRO)),
        "n-Undecane": lambda: dense([c["num"]], below=rows("q")),
        "R32": lambda: plain(rows("c", MICRO, DENSE)),
        "PropyleneGlycol": lambda: dense(
            [c["eta_ref"]], exponent=table([c[f"c{k}"] for k in range(6)], [0, 0, -1, -2, 1, 2], [0, 1, 2, 3, 0, 0])
        ),
    }
    return layouts[fluid]()


def _conductivity(which: str, fluid: str, M: float, c: Any) -> Part:
    if which == "residual":
        scale = 1e-3 if fluid in ("Ethylene", "CycloHexane", "R161", "n-Undecane", "Propylene") else 1.0
        rho0 = c["rhoc"] * {"Xenon": 1, "Nitrogen": 1e3}.get(fluid, 1 / M)
        return rational(c["Tc"], table(c["B1"], 0, c["d"], scale) + table(c["B2"], 1, c["d"], scale), rho0)
    if fluid == "Xenon":
        return log_series(c["T_ref"], 1e-3 * c["lambda_ref"], 0, c["b"], c["p"])
    above, below, scale = (c["A"], c.get("a"), 1.0) if "A" in c else (c["a"], c["b"], 1e-3)
    return rational(c["Tc"], table(above, count(), scale=scale), below=below and table(below, count()))


def part(name: str, which: str, fluid: str, M: float, c: Any) -> Part:
    if name == "conductivity":
        return _conductivity(which, fluid, M, c)
    if which == "dilute":
        return _dilute_viscosity(fluid, c)
    return (_initial_density if which == "initial_density" else _residual_viscosity)(fluid, M, c)
