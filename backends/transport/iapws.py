"""The IAPWS releases on transport: R12-08 and R15-11 for water, and R17-20 and R18-21 for heavy water.

The figures were read from the iapws package; the tests prove them against the releases' verification values.
"""

from typing import Any

H = [
    [0.520094, 0.222531, -0.281378, 0.161913, -0.0325372],
    [0.0850895, 0.999115, -0.906851, 0.257399],
    [-1.08374, 1.88797, -0.772479],
    [-0.289555, 1.26613, -0.489837, 0, 0.0698452, 0, -0.00435673],
    [0, 0, -0.25704, 0, 0, 0.00872102],
    [0, 0.120573, 0, 0, 0, 0, -0.000593264],
]
L = [
    [1.60397357, -0.646013523, 0.111443906, 0.102997357, -0.0504123634, 0.00609859258],
    [2.33771842, -2.78843778, 1.53616167, -0.463045512, 0.0832827019, -0.00719201245],
    [2.19650529, -4.54580785, 3.55777244, -1.40944978, 0.275418278, -0.0205938816],
    [-1.21051378, 1.60812989, -0.621178141, 0.0716373224],
    [-2.720337, 4.57586331, -3.18369245, 1.1168348, -0.19268305, 0.012913842],
]
INDUSTRIAL = [
    [
        0.310559006,
        6.53786807199516,
        -5.61149954923348,
        3.39624167361325,
        -2.27492629730878,
        10.2631854662709,
        1.97815050331519,
    ],
    [
        0.776397516,
        6.52717759281799,
        -6.30816983387575,
        8.08379285492595,
        -9.82240510197603,
        12.1358413791395,
        -5.54349664571295,
    ],
    [
        1.242236025,
        5.35500529896124,
        -3.96415689925446,
        8.91990208918795,
        -12.033872950579,
        9.19494865194302,
        -2.16866274479712,
    ],
    [
        1.863354037,
        1.55225959906681,
        0.464621290821181,
        8.93237374861479,
        -11.0321960061126,
        6.1678099993336,
        -0.965458722086812,
    ],
    [
        10.0,
        1.11999926419994,
        0.595748562571649,
        9.8895256507892,
        -10.325505114704,
        4.66861294457414,
        -0.503243546373828,
    ],
]
HEAVY_H = [
    [0.510953, 0.275847, -0.228148, 0.0661035, -0.00481265],
    [0, 0.762957, -0.321497, 0.0449393],
    [-0.558947, 0, 0, 1.46667, -1.54571, 0.55308, -0.0650201],
    [-2.71882, 1.76034, 0, 0, -0.0570938],
    [0.48099, 0.0819086],
    [2.40451, 0, -2.3025, 0.938984, -0.0753783],
    [-1.82432, 1.41775, 0, -0.108354],
]
HEAVY_L = [
    [1.50933576, -0.65831078, 0.111174263, 0.140185152, -0.0656227722, 0.00785155213],
    [2.8414715, -2.9826577, 1.34357932, -0.599233641, 0.28116337, -0.0533292833],
    [4.86095723, -6.19784468, 2.20941867, 0.224691518, -0.322191265, 0.0596204654],
    [2.06156007, -3.48612456, 1.47962309, 0.625101458, -0.56123225, 0.0974446139],
    [-2.06105687, 0.416240028, 2.92524513, -2.81703583, 1.00551476, -0.127884416],
]


def _parts(
    point: dict[str, float], unit: float, above: list[float], below: list[float], step: int, matrix: Any
) -> dict[str, Any]:
    """The dilute value is sqrt(T) times a ratio of polynomials in T to the power `step`."""
    dilute = {
        "above": [[unit * n, 0.5 + k, 0] for k, n in enumerate(above)],
        "below": [[n, step * k, 0] for k, n in enumerate(below)],
    }
    rows = [[n, i, j] for i, row in enumerate(matrix) for j, n in enumerate(row) if n]
    return {
        "dilute": [{"form": "rational", "T0": point["T0"], **dilute}],
        "residual": [{"form": "iapws_residual", "T0": point["T0"], "rho0": point["rho0"], "rows": rows}],
    }


def water(M: float, R: float, industrial: bool) -> dict[str, Any]:
    """The industrial forms, for IF97, have no critical enhancement of viscosity and need no second state."""
    point = {"T0": 647.096, "rho0": 322.0 / M, "p0": 22.064e6}
    viscosity = _parts(point, 1e-4, [1.0], [1.67752, 2.20462, 0.6366564, -0.241605], -1, H)
    conductivity = _parts(point, 1e-3, [1.0], [2.443221e-3, 1.323095e-2, 6.770357e-3, -3.454586e-3, 4.096266e-4], -1, L)
    critical: dict[str, Any] = {
        "form": "iapws_critical_conductivity",
        **point,
        "amplitude": 177.8514e-9 * R / M / 461.51805,
        "cutoff": 1 / 0.4,
    }
    conductivity["critical"] = [critical | {"industrial": INDUSTRIAL} if industrial else critical]
    if not industrial:
        viscosity["critical"] = [
            {"form": "iapws_critical_viscosity", **point, "cutoff": 1 / 1.1, "short": 0.3817016416}
        ]
    return {"viscosity": viscosity, "conductivity": conductivity}


def heavy_water(M: float, R: float) -> dict[str, Any]:
    point = {"T0": 643.847, "rho0": 356.0 / M, "p0": 21.6618e6}
    above = [0.889754, 61.22217, -44.8866, 111.5812, 3.547412]
    below = [0.79637, 2.38127, -0.33463, 2.669, 0.000211366]
    viscosity = _parts(point, 1e-6, above, below, 1, HEAVY_H)
    viscosity["critical"] = [{"form": "iapws_critical_viscosity", **point, "cutoff": 1 / 0.4, "short": 0.03021806692}]
    above = [1.0, 3.3620798, -1.0191198, 2.8518117]
    below = [0.10779213, -0.034637234, 0.036603464, 0.0091018912]
    conductivity = _parts(point, 1e-3, above, below, 1, HEAVY_L)
    amplitude = 175.987e-9 * R / M / 415.15199
    conductivity["critical"] = [
        {"form": "iapws_critical_conductivity", **point, "amplitude": amplitude, "cutoff": 1 / 0.36}
    ]
    return {"viscosity": viscosity, "conductivity": conductivity}
