"""Transport correlations whose coefficients CoolProp has in its code and not in its data.

The figures are those of the papers that each fluid file cites, taken second-hand from CoolProp's published source.
"""

import math
from itertools import count
from typing import Any

from pyprops.compat.formats.blocks import (
    AVOGADRO,
    DENSE,
    RAINWATER_FRIEND,
    Part,
    form,
    inverse,
    log_series,
    rational,
    table,
)

from pyprops.resolve.registry import particular

Parts = dict[str, Part]
# Friend et al. (1989, 1991): one collision integral and one shape of residual viscosity for methane and ethane.
FRIEND_OMEGA = [
    -3.0328138281,
    16.918880086,
    -37.189364917,
    41.288861858,
    -24.615921140,
    8.9488430959,
    -1.8739245042,
    0.20966101390,
    -9.6570437074e-3,
]
FRIEND_T, FRIEND_D = [0, -1, 0, -1, -1.5, 0, -2, 0, -1], [1, 1, 2, 2, 2, 3, 3, 4, 4]


def _friend_dilute(scale: float) -> Any:
    return table(FRIEND_OMEGA, [k / 3 - 0.5 for k in range(9)], scale=scale)


def _friend_residual(scale: float, g: list[float]) -> dict[str, Any]:
    return {"above": table(g, FRIEND_T, FRIEND_D, scale), "below": table([1, *g[9:]], [0, 0, -1], [0, 1, 1])}


def _dense(T0: float, rho0: float, n: Any, t: Any, d: Any, below: Any = None) -> Part:
    return rational(T0, table(n, t, d, 1e-6, DENSE), rho0, below)


def _arrhenius(scale: float, exponent: list[float]) -> Part:
    return rational(1.0, [[1e-6 * scale, 0.5, 0]], exponent=table(inverse(exponent), [0, -1, -2]))


def _carbon_dioxide(M: float, R: float) -> dict[str, Parts]:
    a = [
        1749.354893188350,
        -369.069300007128,
        5423856.34887691,
        -2.21283852168356,
        -269503.247933569,
        73145.021531826,
        5.34368649509278,
    ]
    T_triple, rho_triple = 216.592, 1178.53
    scale = rho_triple ** (2 / 3) * math.sqrt(R * T_triple) / (M ** (1 / 6) * 84446887.43579945)
    dense = rational(T_triple, [[scale * 0.360603235428487, 1, 3]], rho_triple / M)
    dense += rational(
        T_triple,
        table([1, 1], 0, [2, 8.06282737481277], scale),
        rho_triple / M,
        [[1, 1, 0], [-0.121550806591497, 0, 0]],
    )
    below = table([0.0151874307, 0.0280674040, 0.0228564190, -0.00741624210], [0, -1, -2, -3])
    return {
        "viscosity": {"dilute": form("laesecke_dilute", scale=1.0055e-3, a=a), "residual": dense},
        "conductivity": {"dilute": rational(304.1282, [[1e-3, 0.5, 0]], below=below)},
    }


def _ethane(M: float, R: float) -> dict[str, Parts]:
    g = [
        0.47177003,
        -0.23950311,
        0.39808301,
        -0.27343335,
        0.35192260,
        -0.21101308,
        -0.00478579,
        0.07378129,
        -0.030435255,
        -0.30435286,
        0.001215675,
    ]
    internal = table([1.7104147, -0.6936482], [0, -1], scale=276.505)
    return {
        "viscosity": {
            "dilute": rational(245.0, _friend_dilute(12.0085e-6)),
            "residual": rational(305.33, rho0=6870.0, **_friend_residual(15.977e-6, g)),
        },
        "conductivity": {
            "dilute": form(
                "eucken", T0=245.0, translation=3.75 * 276.505, internal=internal, stretch=(305.33 / 305.322) ** 2
            )
        },
    }


def _methane(data: dict[str, Any]) -> Parts:
    T0, rho0, curve = 190.55, 10139.0, data["auxiliary"]["rho_vapour"]
    g = [
        0.41250137,
        -0.14390912,
        0.10366993,
        0.40287464,
        -0.24903524,
        -0.12953131,
        0.06575776,
        0.02566628,
        -0.03716526,
        -0.38798341,
        0.03533815,
    ]
    j = [2.4149207, 0.55166331, -0.52837734, 0.073809553, 0.24465507, -0.047613626]
    critical_T, critical_rho = data["reducing"]["T"], data["reducing"]["rhomolar"]
    vapour = {"T_curve": curve["T_reducing"], "ratio": curve["scale"] / critical_rho, "n": curve["n"], "t": curve["t"]}
    scaled = [0.355, -1.401, -6.098, 0.287, 3.352, 0.732, 0.535, 0.1133, 0.28631]
    return {
        "dilute": form(
            "friend_dilute",
            T0=174.0,
            viscosity=_friend_dilute(10.5 * 0.51828e-3),
            internal=table([1.458850, -0.4377162], [0, -1]),
        ),
        "residual": rational(T0, table(j, [0, 0, 0, -1, 0, -1], [1, 3, 4, 4, 5, 5], 6.29638e-3), rho0)
        + form(
            "friend_vapour",
            T0=critical_T,
            rho0=critical_rho,
            scale=6.29638e-3 * 1.5554612 * (critical_rho / rho0) ** 2,
            **vapour,
        ),
        "critical": form(
            "friend_critical",
            T0=T0,
            rho0=rho0,
            scale=91.855e-3,
            well=174.0,
            viscosity=_friend_dilute(10.5),
            **_friend_residual(12.149, g),
            damping=[2.646, 2.678, -0.637],
            scaled=scaled,
            stretch=[T0 / critical_T, critical_rho / rho0],
        ),
    }


def _helium(M: float, R: float) -> dict[str, Parts]:
    cold = [-0.135311743, 1.00347841, 1.20654649, -0.149564551, 0.012520841]
    rows = [
        [-47.5295259, 87.6799309, -42.0741589, 8.33128289, -0.589252385],
        [547.309267, -904.870586, 431.404928, -81.4504854, 5.37008433],
        [-1684.39324, 3331.08630, -1632.19172, 308.804413, -20.2936367],
    ]
    exponent = table([3.739232544, -26.20316969, 59.82252246, -49.26397634], [-1, -2, -3, -4])
    plain = [
        1.862970530e-4,
        -7.275964435e-7,
        -1.427549651e-4,
        3.290833592e-5,
        -5.213335363e-8,
        4.492659933e-8,
        -5.924416513e-9,
    ]
    with_log = table([7.087321137e-6, -6.013335678e-6, 8.067145814e-7, 3.995125013e-7], [0, 1 / 3, 2 / 3, -1], 2)
    peak = {
        "scale": 3.4685233e-17 * 3.726229668,
        "exponents": [0.3554, 1.1743, 4.304],
        "E": [2.8461, 0.27156],
        "x0": 0.392,
    }
    return {
        "viscosity": {
            "dilute": form("arp_dilute", cold=cold, hot=[196, 0.71938, -4.1249, 12.451, -295.67]),
            "residual": form("arp_residual", cold=cold, rho0=1e3 / M, rows=rows),
        },
        "conductivity": {
            "dilute": rational(1.0, [[2.7870034e-3, 0.7034007057, 0]], exponent=exponent),
            "residual": rational(1.0, table(plain, [0, 1, 1 / 3, 2 / 3, 0, 1 / 3, 2 / 3], [1, 1, 1, 1, 3, 3, 3]), 1 / M)
            + form("logarithmic", T0=1.0, rho0=1 / M, rho_zero=68 / M, above=with_log),
            "critical": form("hands_critical", T0=5.18992, rho0=69.158 / M, p0=2.2746e5, **peak),
        },
    }


def _methanol(M: float, R: float) -> dict[str, Parts]:
    well, sigma = 577.87, 0.3408e-9
    volume, a = AVOGADRO * sigma**3, [0.95976e-3, 0.10225, -0.97346, 0.10657, -0.34528, -0.44557, -2.58055]
    diameter = table(
        [-1.181909, 0.5031030, -0.6268461, 0.5169312, -0.2351349, 5.3980235e-2, -4.9069617e-3], count(0, -1)
    )
    diameter += table(
        [
            4.018368,
            -4.239180,
            2.245110,
            -0.5750698,
            2.3021026e-2,
            2.5696775e-2,
            -6.8372749e-3,
            7.2707189e-4,
            -2.9255711e-5,
        ],
        0,
        count(1),
    )
    core = 2 * math.pi / 3 * AVOGADRO * 0.7193422e-9**3
    parts = {
        "dilute": form("stockmayer", T0=well, scale=2.66957e-26 * math.sqrt(32.04216) / sigma**2, polarity=0.4575, a=a),
        "initial_density": form("rainwater_friend", T0=well, volume=volume, **RAINWATER_FRIEND),
        "residual": form(
            "xiang_residual",
            T0=512.6,
            rho0=273 / M,
            well=well,
            volume=volume,
            third=[1.86222085e-3, 9.990338],
            core=core,
            diameter=diameter,
        ),
    }
    return {"viscosity": parts}


def _r23(M: float, R: float) -> dict[str, Parts]:
    def dense(unit: float, limit: float, power: float, scale: float, energy: float, height: float) -> Parts:
        return {
            "residual": form(
                "shan_residual", rho0=1e3 * limit, power=power, scale=unit * scale * limit, energy=energy / 8.31451
            ),
            "critical": form("shan_critical", T0=299.2793, rho0=7511.4, height=unit * height),
        }

    scale, omega = (
        1.25e-6 * 0.021357 * math.sqrt(70.014) / 0.4278**2,
        [0.4425728, -0.5138403, 0.1547566, -0.02821844, 0.001578286],
    )
    return {
        "viscosity": {
            "dilute": log_series(243.91, scale, 0.5, inverse(omega), range(5)),
            **dense(1e-6, 32.174, 1.3163, 0.1832, 771.23, 3.967),
        },
        "conductivity": {
            "dilute": rational(1.0, table([-2.5370e-3, 0.05366e-3], [0, 1])),
            **dense(1e-3, 68.345, 0.94215, 0.14914, 2508.58, 25),
        },
    }


def _xylene(scale: float, residual: Part) -> Parts:
    initial = rational(1.0, table([13.2814, -10862.4, 1664060], [0, -1, -2], 1, 1e-6), 1e3)
    return {"dilute": _arrhenius(scale, [-1.4933, 473.2, -57033]), "initial_density": initial, "residual": residual}


def _viscosities(M: float) -> dict[str, Parts]:
    def alkane(c: list[float]) -> Any:
        return table([*c[:3], 1, c[3]], [0, 1, 0, 0, 1], [0, 0, 1, 2, 1])

    toluene, benzene, hexane, heptane = (
        (591.75, 291.987 / M),
        (562.02, 304.792 / M),
        (507.82, 233.182 / M),
        (540.13, 232 / M),
    )
    hydrogen = form(
        "muzny_residual",
        T0=33.145,
        rho0=1 / (0.011 * M),
        c=[6.43449673e-6, 4.56334068e-2, 2.32797868e-1, 9.58326120e-1, 1.27941189e-1, 3.63576595e-1],
    )
    residuals = {
        "Hydrogen": hydrogen,
        "ParaHydrogen": hydrogen,
        "Toluene": _dense(*toluene, [19.919216, -2.6557905, -10.113817], [-1, -1, 0], [1, 4, 1])
        + _dense(*toluene, [-135.904211], 0, 3, [[1, 0, 2], [-7.9962719, 0, 0], [-11.014795, 1, 0]]),
        "Benzene": _dense(*benzene, [-9.98945], 0, 2)
        + _dense(*benzene, [86.06260], 0, 1, [[2.74872, 0, 0], [1.11130, 1, 0], [-1, 0, 1]])
        + _dense(*benzene, [-134.1330, -352.473], 0, [1, 2], [[6.60989, 0, 0], [88.4174, 0, 2]]),
        "n-Hexane": _dense(*hexane, [2.53402335], -1, 0)
        + _dense(*hexane, [-9.724061002], 0, 0, [[0.469437316, 0, 0], [1, 1, 0], [158.5571631, 0, 2]])
        + _dense(*hexane, [72.42916856] * 2, 0, [0, 1], alkane([10.60751253, 8.628373915, -6.61346441, -2.212724566])),
        "n-Heptane": _dense(*heptane, [22.15, -15.0087, 3.71791], 0, [1, 2, 3])
        + _dense(*heptane, [77.72818], 0, 1, alkane([9.73449, 9.519, -6.34076, -2.51909])),
    }
    ortho = (
        [-2.05581e-3, 2.65651e-3, 2.38762, 1.77616e-12, 10.4497, -18.2446, 15.9587],
        [0, -0.8, 0, -4.4, 0, 1, 0],
        [10.3, 10.3, 3.3, 25, 1.7, 0.7, 0.4],
    )
    meta = (
        [-0.268950, 0.320971, -0.0290018, 1.72866e-10, 14.7728, -18.9852, 17.1128],
        [0, -0.3, 0, -3.2, 0, 1, 0],
        [6.8, 6.8, 3.3, 22, 1.6, 0.6, 0.4],
    )
    para = (
        [122.919, -282.329, 279.348, -146.776, 28.361, -0.004585, 15.337, -0.0004382, 0.00002307],
        [-0.5] * 6 + [-1] * 3,
        [1.5, 2, 3, 4, 5, 11, 1.5, 11, 15],
    )
    return {name: {"residual": part} for name, part in residuals.items()} | {
        "CycloHexane": {"dilute": _arrhenius(0.19592, [-1.5093, 364.87, -39537])},
        "o-Xylene": _xylene(0.22225, _dense(630.259, 2684.5, *ortho)),
        "m-Xylene": _xylene(0.22115, _dense(616.89, 2665.0, *meta)),
        "p-Xylene": _xylene(0.22005, _dense(616.168, 2693.92, *para)),
    }


def whole(name: str, data: dict[str, Any]) -> Parts:
    fluid, M, R = data["name"], data["molar_mass"], data["gas_constant"]
    both = {
        "CarbonDioxide": _carbon_dioxide,
        "Ethane": _ethane,
        "Helium": _helium,
        "Methanol": _methanol,
        "R23": _r23,
        "HeavyWater": particular("IF97").transport.heavy_water,
    }
    if fluid in both:
        return both[fluid](M, R)[name]
    if fluid == "Water":
        return particular("IF97").transport.water(M, R, industrial=False)[name]
    if fluid == "R123":
        point = {"T0": data["reducing"]["T"], "rho0": data["reducing"]["rhomolar"]}
        return {"critical": form("bell", **point, height=0.486742e-2, T_width=100.0, rho_width=7.08535)}
    return _methane(data) if fluid == "Methane" else _viscosities(M)[fluid]


def part(name: str, which: str, data: dict[str, Any]) -> Part:
    return whole(name, data)[which]
